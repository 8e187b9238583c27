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
    Longest,
    Number,
    Prose,
    Quantity,
    TableFile,
    Title,
)

DispositionAction = Literal["lift_off", "restressed", "accepted", "replaced"]
ReadingsKind = Literal["increments", "totals"]
DateOrder = Literal["day_first", "month_first"]

LetDown = Literal["datum", "zero"]

DEFAULT_READINGS: ReadingsKind = "increments"
DEFAULT_LET_DOWN: LetDown = "datum"
DEFAULT_WIRES = 7
FLOOR_COLUMNS = ("number", "pour", "ends", "calculated")


class ColumnHeadings:
    """The file's heading for each column that can be read."""

    mark: str
    """The tendon's mark."""
    tendon: str
    """Id of the design, in a file that holds several."""
    strand: str
    """With a row per strand: its number within the tendon."""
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
    dead_end_slip: str
    """The slip at the dead end, which is taken off the reading."""
    broken_wires: str
    """The number of wires that broke, in strands that still hold."""
    broken_strands: str
    """The number of strands that broke."""
    gauge: str
    """The gauge's pressure or force."""
    date: str
    """The date of stressing."""
    jack: str
    """The jack's id."""
    reel: str
    """The reel's id, or several, as in R1 (7) + R2 (5)."""
    temperature: str
    """For a bed: the strand's temperature."""
    remarks: str
    """The crew's remarks, which are printed with the tendon."""
    total: str
    """The elongation of all the row's pulls together."""
    number: str
    """For a floor: the inspector's running number of the tendon."""
    pour: str
    """For a floor: the pour that the row was stressed with."""
    ends: Annotated[tuple[str, ...], Items(most=9)]
    """For a floor: the headings of the row's first pull, its second and so on."""
    calculated: str
    """For a floor: the inspector's calculated elongation, which is compared with the package's."""


class Reel(InputModel):
    """The mill certificate of one reel."""

    area: Annotated[float | None, Quantity("area", above=0, usual=("10 mm2", "5000 mm2"))] = None
    """Actual area of one strand."""
    modulus: Annotated[float | None, Quantity("modulus", above=0, usual=("150 GPa", "220 GPa"))] = None
    """Actual modulus."""
    marks: Annotated[tuple[str, ...], Items(most=5000, lone=True)] = ()
    """The tendons cut from it, if the record has no reel column."""
    strands: Annotated[
        Mapping[str, Annotated[int, Number(min=1, max=1000)]], Entries(most=5000, any_name=True)
    ] = field(default_factory=dict)
    """For tendons from several reels: by mark, how many of the strands are from this one."""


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
    at: Annotated[float | None, Quantity("length", min=0)] = None
    """lift_off: the joint where it was measured, as the tendon's steps give it, before the next length was
    stressed.
    """
    new_mark: Annotated[str | None, Longest(40)] = None
    """replaced: the mark of the new tendon's rows in the record. Left out, the old mark followed by R. Give
    the old mark itself if its rows are those of the new tendon.
    """
    date: Date | None = None
    """Date of the decision."""

    def faults(self) -> Faults:
        if self.action == "lift_off":
            yield from needs(self, "a lift-off test", "force")
        else:
            yield from unused(self, "without a lift-off test", "force", "end", "at")
        if self.action != "replaced":
            yield from unused(self, "unless the tendon was replaced", "new_mark")


class Record(InputModel):
    """The stressing record of one tendon design, bed or floor. A blank reading means not yet stressed."""

    title: Title | None = None
    file: TableFile
    """The filled-in workbook that build wrote, or the site's own table."""
    sheet: str | None = None
    """Name of the worksheet, if the readings are not found by themselves."""
    credit: Prose | None = None
    """Who measured the data. It is printed with them."""
    readings: Annotated[ReadingsKind | None, LeftOut(DEFAULT_READINGS)] = None
    """Whether an elongation is that of its own step or the running total. Without this key, one that is
    headed by a share such as 50 % runs from the start of its pull.
    """
    measured: MeasuringBasis | None = None
    """Which elongation the site measured. Left out, the one that the tendon names. For a bed, at_jack is
    the gross elongation, and after_seating the net, which is taken if it is left out.
    """
    let_down_to: Annotated[LetDown | None, LeftOut(DEFAULT_LET_DOWN)] = None
    """The jack's force at the reading after seating. With zero, the anchor set is the reading at full force,
    less that after seating, less the whole stretch in the jack, as on the Oregon DOT form.
    """
    wires_per_strand: Annotated[int | None, Number(min=1, max=100), LeftOut(DEFAULT_WIRES)] = None
    """To count broken wires as lost steel."""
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
    """The engineer's decision on each tendon that is out of tolerance, by mark. On a floor, the inspector's
    running number will do.
    """

    @property
    def new_marks(self) -> dict[str, str]:
        """For each mark that was replaced, the mark of the new tendon's rows."""
        return {
            mark: disposition.new_mark or f"{mark} R"
            for mark, disposition in self.dispositions.items()
            if disposition.action == "replaced"
        }


RECORDS = section_by_id(
    "records", Record, "What was measured on site, by the id of the tendon design, bed or floor.", most=5000
)
