"""The American catalogue, which follows from the British one by its spelling and a little notation."""

import re

from babel.messages.catalog import Catalog

_HEADER = "# American spelling and notation. `make generate` writes this file from generate/american.py."
# The start of a British word, and what takes its place.
SPELLINGS = {
    "analyse": "analyze", "behaviour": "behavior", "catalogue": "catalog", "centred": "centered",
    "centreline": "centerline", "centre": "center", "colour": "color", "favour": "favor", "fibre": "fiber",
    "grey": "gray", "judgement": "judgment", "labelled": "labeled", "licence": "license", "metre": "meter",
    "millimetre": "millimeter", "modelled": "modeled", "mould": "mold", "neighbour": "neighbor",
    "per cent": "percent", "second moment of area": "moment of inertia", "self weight": "self-weight",
    "storey": "story", "unfavour": "unfavor", "utilis": "utiliz", "anticlockwise": "counterclockwise",
}  # fmt: skip
_NOTATION = {
    ("between arguments", ";"): ",",
    ("date", "{day} {month} {year}"): "{month} {day}, {year}",
    ("unit", "lbm"): "lb",
    ("unit", "lbm/ft"): "lb/ft",
    ("unit", "lbm/ft³"): "lb/ft³",
    ("symbol", "f_c"): "f′_c",
    ("symbol", "f_ci"): "f′_ci",
}
# An argument is matched too, so that its name is passed over. "Analyses" is the plural of "analysis".
_BRITISH = re.compile(rf"\{{\w+\}}|%\(\w+\)s|\banalyses\b|\b({'|'.join(SPELLINGS)})", re.IGNORECASE)


def american(template: Catalog) -> Catalog:
    """It holds only the entries that differ."""
    catalog = Catalog(
        locale="en_US",
        project=template.project,
        header_comment=_HEADER,
        creation_date=template.creation_date,
        revision_date=template.creation_date,
        fuzzy=False,
        charset="utf-8",
    )
    for (context, text), written in _NOTATION.items():
        catalog.add(text, written, context=context)
    for entry in template:
        forms = entry.id if isinstance(entry.id, str) else tuple(entry.id)
        spelt = _respelt(forms) if isinstance(forms, str) else tuple(map(_respelt, forms))
        if entry.id and not entry.context and spelt != forms:
            catalog.add(forms, spelt).flags = set(entry.flags)
    return catalog


def _respelt(sentence: str) -> str:
    def word(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        spelling = SPELLINGS[found[1].lower()]
        return spelling.capitalize() if found[1][0].isupper() else spelling

    return _BRITISH.sub(word, sentence)
