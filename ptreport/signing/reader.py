"""A PDF reader that gives pyHanko's change analysis the same answers in less time.

For each signed revision the analysis lists every path to every object, and so walks each font's
table of widths once per page. Values that hold no reference add no path, so that walk is made over
a copy without them. All comparisons still see the whole objects.
"""

from typing import Any

from pyhanko.pdf_utils.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NullObject,
)
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader


class Reader(PdfFileReader):
    def get_historical_resolver(self, revision: int) -> HistoricalResolver:
        if revision not in self._historical_resolver_cache:
            self._historical_resolver_cache[revision] = _Revision(self, revision)
        return super().get_historical_resolver(revision)


class _Revision(HistoricalResolver):
    def _load_reverse_xref_cache(self) -> None:
        if self._indirect_object_access_cache is None:
            skeleton: Any = _Skeleton(self.reader, self.revision)
            skeleton._load_reverse_xref_cache()
            self._indirect_object_access_cache = skeleton._indirect_object_access_cache


class _Skeleton(HistoricalResolver):
    def _subsume_object(self, obj: Any) -> Any:
        if isinstance(obj, DictionaryObject):
            # The walk reads /Type to tell the nodes of the page and structure trees.
            return DictionaryObject(  # type: ignore[no-untyped-call]
                {
                    key: self._subsume_object(value)
                    for key, value in dict.items(obj)
                    if key == "/Type" or not _is_plain(value)
                }
            )
        if isinstance(obj, ArrayObject):
            return ArrayObject(() if _is_plain(obj) else map(self._subsume_object, obj))
        if isinstance(obj, IndirectObject):
            return IndirectObject(obj.idnum, obj.generation, self)  # type: ignore[no-untyped-call]
        return obj


def _is_plain(obj: object) -> bool:
    """Whether the object is sure to hold no reference."""
    if isinstance(obj, ArrayObject):
        return all(map(_is_plain, obj))
    return isinstance(obj, (int, str, bytes, FloatObject, NullObject))
