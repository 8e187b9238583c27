"""The table of heights for the placing crew."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import accumulate, pairwise

from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.profiles import level_text
from ptreport.document.readings import length_cell, length_column
from ptreport.document.tables import Column, Table, Value, numeric, side_by_side
from ptreport.elements.tendons.drawn_path import SettingOut
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS, PlacingNote, PlacingPoint
from ptreport.materials.model import DUCTS

_NOTES: Mapping[PlacingNote, Message] = {
    "anchor": Message("anchor"),
    "span end": Message("span end"),
    "interior support": Message("interior support"),
    "high point": Message("high point"),
    "low point": Message("low point"),
}
_FROM_SOFFIT = SettingOut()


def placing_heights(
    package: Package,
    points: Sequence[PlacingPoint],
    caption: str,
    note: str = "",
    span_ends: Sequence[float] = (),
    setting_out: SettingOut = _FROM_SOFFIT,
) -> Table:
    """In two halves side by side, once it is long. Every row names its span, since a page may break there."""
    printer = package.printer
    unit = printer.unit("length" if setting_out.has_levels else "dimension")
    height = partial(level_text, printer) if setting_out.has_levels else printer.height
    columns = [
        Column(say("Span"), optional=True),
        length_column(package, say("Distance")),
        numeric(say("Strands"), unit),
        numeric(say("Duct centre"), unit, optional=True),
        Column(say("Place"), optional=True),
    ]
    rows: list[Sequence[Value]] = [
        (
            _spans_at(point.x, span_ends) if len(span_ends) > 2 else None,
            length_cell(package, point.x),
            height(point.height),
            height(point.duct_height),
            _place(point, setting_out),
        )
        for point in points
    ]
    if len(rows) > 8:
        columns, rows = side_by_side(columns, rows)
    return package.table(caption, columns, rows, note)


def _place(point: PlacingPoint, setting_out: SettingOut) -> Message | None:
    if point.note:
        return _NOTES[point.note]
    return Message("end of arc") if any(abs(point.x - x) < 1e-3 for x in setting_out.tangent_points) else None


def design_placing(
    package: Package, name: str, duct: str, setting_out: SettingOut, shared_by: Sequence[str] = ()
) -> Table:
    """A design's table. Outside its chapter, the caption names the designs that it is `shared_by`."""
    offset = package[DUCTS][duct].strand_offset
    if offset is None:
        note = say(
            "The duct states no strand offset, so only the heights of the strands’ centroid are given."
        )
    else:
        note = say(
            "Stressed strand lies on the inside of each bend, so the duct’s centre is {offset} below the"
            " strands’ centroid at low points and as much above it at high points,"
            " with no offset at the anchors. Between them the offset changes in proportion to the height.",
            offset=package.printer.given(offset, "dimension"),
        )
    how = _how_measured(setting_out)
    caption = say("Placing: {how}", how=how)
    if shared_by:
        names = ", ".join(called(package, other) for other in shared_by)
        caption = say("Placing of {names}: {how}", names=names, how=how)
    if setting_out.has_levels:
        datum = say("Levels are above the datum of the points, and are not heights above the soffit.")
        note = f"{datum} {note}"
    span_ends = [0.0, *accumulate(span.length for span in package[TENDONS][name].path.spans)]
    points = package[TENDON_RESULTS][name].placing
    return placing_heights(package, points, caption, "" if shared_by else note, span_ends, setting_out)


def _how_measured(setting_out: SettingOut) -> Message:
    if setting_out.stationing == "plan":
        distances = Message("at stations along the tendon in plan, from its first point")
    elif setting_out.is_askew:
        distances = Message("at distances along x from the left end")
    else:
        distances = Message("at distances in plan from the left end")
    return Joined(
        [Message("levels") if setting_out.has_levels else Message("heights above the soffit"), distances]
    )


def _spans_at(x: float, span_ends: Sequence[float]) -> str:
    """Such as 1–2, where two spans meet."""
    spans = enumerate(pairwise(span_ends), 1)
    return "–".join(str(number) for number, (start, end) in spans if start - 1e-3 <= x <= end + 1e-3)
