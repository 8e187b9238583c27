"""Which of the workbook's columns a row uses."""

from collections.abc import Iterator, Mapping, Sequence

from ptreport.app.sheets.model import SheetRow
from ptreport.core.words import say
from ptreport.elements.records.wording import Field

# A sheet has these only if one of its rows uses them.
_OPTIONAL: tuple[Field, ...] = ("strand", "share", "action", "datum", "full", "seated", "slip")


def unused_fields(row: SheetRow) -> set[Field]:
    """Of a tendon's row."""
    is_mark = row.basis == "after_seating"
    used: dict[Field, bool] = {
        "strand": row.strand is not None,
        "share": row.hold is not None,
        "action": row.hold is not None or row.place is not None,
        "datum": has_datum_reading(row) and not row.holds,
        "full": not (is_mark and row.locks_off),
        "seated": row.locks_off,
        "slip": row.slip > 0,
    }
    return {field for field in _OPTIONAL if not used[field]}


def has_datum_reading(row: SheetRow) -> bool:
    """Whether its pull has one. On the other bases the tape starts from nothing."""
    return row.basis in ("at_jack", "from_datum")


def fields_left_out(rows: Sequence[SheetRow]) -> set[Field]:
    return set(_OPTIONAL).intersection(*map(unused_fields, rows))


def entry_notes(rows: Sequence[SheetRow], titles: Mapping[Field, str]) -> Iterator[str]:
    """What the workbook asks for that the paper does not."""
    sentences = []
    if any(row.hold for row in rows):
        sentences.append(
            say(
                "At a hold, type the reading under ‘{column}’."
                " A sum of strokes runs from the start of the pull.",
                column=titles["full"],
            )
        )
    if any(row.below_datum is not None for row in rows):
        sentences.append(
            say(
                "Where a tendon is read from zero force,"
                " type its readings with the stretch below the datum added."
            )
        )
    if sentences:
        yield " ".join(sentences)
