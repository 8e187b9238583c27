"""The office's own table of a floor's marks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from ptreport.reading.faults import Faults, length_unit
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import MAIN_KEY, DecimalMark, Items, KeysOf, TableFile


@dataclass(frozen=True)
class MarkHeadings:
    """The file's heading for each column that can be read."""

    mark: str
    """The mark."""
    description: str
    """What the tendons are."""
    profile: str
    """Name of the profile."""
    group: str
    """Name of the group."""
    quantity: str
    """Number of tendons."""
    colour: str
    """The paint that tells them apart."""
    color: str
    """The same as colour."""
    pour: str
    """The pour, or the pours as in 1+2."""
    ends: str
    """Where it is stressed."""
    start: str
    """Place of the left anchor."""
    stop: str
    """Place of the right anchor."""
    length: str
    """Distance in plan between the anchors, which is not the cut length."""
    required: str
    """Effective force required of the mark's tendons together."""
    position: str
    """The coordinate across the line."""
    spacing: str
    """The distance from each tendon to the next."""


class ScheduleFile(InputModel):
    """A spreadsheet with a row for each mark. An entry under marks may add keys to a row."""

    file: Annotated[TableFile, MAIN_KEY]
    """The table."""
    sheet: str | None = None
    """Name of the worksheet, if there are several."""
    columns: Annotated[Mapping[str, str], KeysOf(MarkHeadings)] = field(default_factory=dict)
    """The file's headings, where they are not the usual ones. A unit in brackets may be left out."""
    ignore: Annotated[tuple[str, ...], Items(most=200, lone=True)] = ()
    """Headings of columns that are not to be read, and need no warning."""
    unit: str | None = None
    """Unit of the lengths, if neither heading nor cell says, as in Length (ft)."""
    decimal: DecimalMark | None = None

    def faults(self) -> Faults:
        return length_unit(self.unit)
