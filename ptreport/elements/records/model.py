"""What was measured on site."""

from collections.abc import Mapping
from dataclasses import field
from datetime import date as Date
from typing import Annotated, Literal

from ptreport.elements.tendons.model import MeasuringBasis
from ptreport.mechanics.ends import End
from ptreport.reading.faults import Faults, needs, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    DecimalMark,
    Entries,
    Items,
    KeysOf,
    LeftOut,
    Prose,
    Quantity,
    TableFile,
    Title,
)

DispositionAction = Literal["lift_off", "restressed", "accepted"]
ReadingsKind = Literal["increments", "totals"]
DateOrder = Literal["day_first", "month_first"]

DEFAULT_READINGS: ReadingsKind = "increments"


class ColumnHeadings:
    """The file's heading for each column that can be read."""

    mark: str
    """The tendon's mark."""
    tendon: str
    """Id of the design, in a file that holds several."""
    steps: Annotated[tuple[str, ...], Items(most=50)]
    """With a column per step: their headings in order."""
    step: str
    """With a row per reading: the step's number."""
    end: str
    """The end, left or right."""
    elongation: str
    """The elongation."""
    datum_reading: str
    """The reading at the datum force."""
    full_reading: str
    """The reading at full force."""
    seated_reading: str
    """The reading after seating."""
    gauge: str
    """The gauge's pressure or force."""
    date: str
    """The date of stressing."""
    jack: str
    """The jack's id."""
    reel: str
    """The reel's id."""
    temperature: str
    """For a bed: the strand's temperature."""
    remarks: str
    """The crew's remarks, which are printed with the tendon."""


class Reel(InputModel):
    """The mill certificate of one reel."""

    area: Annotated[float | None, Quantity("area", above=0, usual=("10 mm2", "5000 mm2"))] = None
    """Actual area of one strand."""
    modulus: Annotated[float | None, Quantity("modulus", above=0, usual=("150 GPa", "220 GPa"))] = None
    """Actual modulus."""
    marks: Annotated[tuple[str, ...], Items(most=5000, lone=True)] = ()
    """The tendons cut from it, if the record has no reel column."""


class Disposition(InputModel):
    """The engineer's decision on one tendon."""

    action: DispositionAction
    """What was done."""
    reason: Prose
    """The result and the reasoning, as the package should print them."""
    force: Annotated[float | None, Quantity("force", above=0)] = None
    """lift_off: the force measured."""
    end: End | None = None
    """lift_off: where it was measured. Left out, the end pulled last, or the right one after a pull at both.
    """
    date: Date | None = None
    """Date of the decision."""

    def faults(self) -> Faults:
        if self.action == "lift_off":
            return needs(self, "a lift-off test", "force")
        return unused(self, "without a lift-off test", "force", "end")


class Record(InputModel):
    """The stressing record of one tendon design or bed. A blank reading means not yet stressed."""

    title: Title | None = None
    file: TableFile
    """The filled-in workbook that build wrote, or the site's own table."""
    sheet: str | None = None
    """Name of the worksheet, if the readings are not found by themselves."""
    credit: Prose | None = None
    """Who measured the data. It is printed with them."""
    readings: Annotated[ReadingsKind | None, LeftOut(DEFAULT_READINGS)] = None
    """Whether an elongation is that of its own step or the running total."""
    measured: MeasuringBasis | None = None
    """Which elongation the site measured. at_jack is the one that the stressing schedule asks for: from the
    datum force, with the strand in the jack. For a bed it is the gross elongation, and after_seating the net.
    Left out, at_jack; after_seating for a bed.
    """
    unit: str | None = None
    """Unit of the elongations, if neither headings nor cells say."""
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    """Needed only where a date such as 03/04/2026 could be read both ways."""
    columns: Annotated[Mapping[str, str | tuple[str, ...]], KeysOf(ColumnHeadings)] = field(
        default_factory=dict
    )
    """The file's headings, where they are not the usual ones. A unit in brackets may be left out."""
    reels: Annotated[Mapping[str, Reel], Entries(any_name=True)] = field(default_factory=dict)
    """Mill-certificate values by reel. The theory is corrected for them."""
    assumed_wobble: Annotated[float | None, Quantity("wobble", min=0)] = None
    """K per length, to split a fitted total coefficient into curvature and wobble."""
    dispositions: Annotated[Mapping[str, Disposition], Entries(most=5000, any_name=True)] = field(
        default_factory=dict
    )
    """The engineer's decision on each tendon that is out of tolerance, by mark."""


RECORDS = section_by_id(
    "records", Record, "What was measured on site, by the id of the tendon design or bed.", most=5000
)
