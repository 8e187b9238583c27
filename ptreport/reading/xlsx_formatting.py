"""What openpyxl's fast reader leaves out: merges, hidden rows and columns, strikes and comments."""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl.utils.cell import coordinate_to_tuple

from ptreport.core import limits
from ptreport.reading.cells import Address, Formatting, Merge, cleaned

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_TRUE = ("1", "true")


@dataclass
class _Found:
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[Address] = field(default_factory=set)
    formulas: set[Address] = field(default_factory=set)


class FormattingReader:
    """Reads the parts of one workbook's archive."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        book = next(iter(self._related("", "officeDocument").values()), "xl/workbook.xml")
        parts = self._related(book, "worksheet")
        self.parts = {
            sheet.get("name"): parts.get(sheet.get(_RELATION, ""), "")
            for sheet in self._root(book).iter(f"{_MAIN}sheet")
        }
        self.struck_styles = {
            index for part in self._related(book, "styles").values() for index in self._struck_styles(part)
        }
        self.struck_texts = {
            index
            for part in self._related(book, "sharedStrings").values()
            for index in self._struck_texts(part)
        }

    def read(self, name: str) -> tuple[Formatting, set[Address]]:
        """A sheet's formatting, and the cells that hold a formula."""
        found, number = _Found(), 0
        with self.archive.open(self.parts[name]) as source:
            for _, element in iterparse(source):
                if element.tag == f"{_MAIN}row":
                    number = int(float(element.get("r", number + 1)))
                    self._read_row(element, number, found)
                    element.clear()
                elif element.tag == f"{_MAIN}col" and _is_hidden(element, "width"):
                    last = min(int(element.get("max")), limits.TABLE_COLUMNS)
                    found.hidden_columns.update(range(max(int(element.get("min")) - 1, 0), last))
                elif element.tag == f"{_MAIN}mergeCell":
                    corners = element.get("ref").split(":")
                    found.merges.append(Merge(*_address(corners[0]), *_address(corners[-1])))
        comments = dict(self._comments(self.parts[name]))
        formatting = Formatting(found.merges, found.hidden_rows, found.hidden_columns, found.struck, comments)
        return formatting, found.formulas

    def _read_row(self, row: Element, number: int, found: _Found) -> None:
        if _is_hidden(row, "ht"):
            found.hidden_rows.add(number)
        column = -1
        for cell in row:
            column = _address(written)[1] if (written := cell.get("r")) else column + 1
            if cell.find(f"{_MAIN}f") is not None:
                found.formulas.add((number, column))
            if self._is_struck(cell):
                found.struck.add((number, column))

    def _is_struck(self, cell: Element) -> bool:
        if cell.get("s", "0") in self.struck_styles:
            return True
        if cell.get("t") == "s":
            return cell.findtext(f"{_MAIN}v") in self.struck_texts
        return _has_strike(cell)

    def _struck_styles(self, part: str) -> Iterator[str]:
        root = self._root(part)
        fonts = root.iterfind(f"{_MAIN}fonts/{_MAIN}font")
        struck = {str(index) for index, font in enumerate(fonts) if _has_strike(font)}
        styles = root.iterfind(f"{_MAIN}cellXfs/{_MAIN}xf")
        return (str(index) for index, style in enumerate(styles) if style.get("fontId") in struck)

    def _struck_texts(self, part: str) -> Iterator[str]:
        # Most workbooks have none, and are spared a second parse of all their text.
        if b"strike" in self.archive.read(part):
            yield from (str(index) for index, text in enumerate(self._root(part)) if _has_strike(text))

    def _comments(self, sheet: str) -> Iterator[tuple[Address, str]]:
        for part in self._related(sheet, "comments").values():
            for comment in self._root(part).iter(f"{_MAIN}comment"):
                text = "".join(run.text or "" for run in comment.iter(f"{_MAIN}t"))
                # Excel puts a paragraph of its own before a threaded comment.
                if text.startswith("[Threaded comment]"):
                    text = text.split("Comment:", 1)[-1]
                yield _address(comment.attrib["ref"].split(":")[0]), cleaned(text)

    def _related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part refers to, by the id of the reference."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        present = set(self.archive.namelist())
        targets = {
            link.attrib["Id"]: posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))[1:]
            for link in (self._root(listing) if listing in present else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }
        return {key: target for key, target in targets.items() if target in present}

    def _root(self, part: str) -> Element:
        root: Element = fromstring(self.archive.read(part))
        return root


def _address(written: str) -> Address:
    row, column = coordinate_to_tuple(written.replace("$", ""))
    return row, column - 1


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size, 1)) == 0


def _has_strike(element: Element) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in element.iter(f"{_MAIN}strike"))
