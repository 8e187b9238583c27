"""A record's charts: deviations, their histogram, and the force with the fitted friction."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ptreport.core.words import say
from ptreport.document.chart import DASHED, LIMIT, Axis, Chart, Figure
from ptreport.document.package import Package
from ptreport.document.svg import FULL_WIDTH, GREY, PALE, RED, shortened, text_width
from ptreport.elements.records.results import RecordResult
from ptreport.elements.records.working import DeviationLimits, RecordWorking
from ptreport.elements.tendons.charts import DISTANCE

# In characters: of one mark, and of all that fit along the axis.
LONGEST_MARK = 12
# In points: the chart less its upright axis, and the gap between two names.
AXIS_LENGTH, GAP = FULL_WIDTH - 50, 8


def deviation_chart(package: Package, result: RecordResult, working: RecordWorking) -> Figure | None:
    """Each mark's deviation within its limits. None until a mark is finished."""
    passing: list[tuple[float, float]] = []
    exceptions: list[tuple[float, float]] = []
    strands: list[tuple[float, float]] = []
    for number, mark in enumerate(result.marks.values(), 1):
        if mark.deviation is not None:
            series = exceptions if mark.status in ("fail", "waived") else passing
            series.append((number, mark.deviation))
        strands += [(number, each.deviation) for each in mark.strands if each.deviation is not None]
    if not passing and not exceptions:
        return None
    if working.is_bed:
        title = say("Strand, in stressing order")
        caption = say("Deviation of each strand’s total elongation from theory.")
    else:
        title = say("Tendon, in stressing order")
        caption = say("Deviation of each tendon’s total elongation from theory.")
    chart = package.chart(
        Axis(title, "count", ticks=_ticks(list(result.marks))),
        Axis(say("Deviation"), "percent", from_zero=True),
    )
    if working.limits:
        _draw_limits(chart, [working.limits[mark] for mark in result.marks])
    chart.dots(strands, say("One strand"), GREY, 4)
    chart.dots(passing, say("Passes"))
    chart.dots(exceptions, say("Exception"), RED, 3)
    return chart.figure(caption)


def _ticks(marks: Sequence[str]) -> list[tuple[float, str]]:
    """As many marks as fit, with a blank place at each end."""
    named = [(float(number), shortened(mark, LONGEST_MARK)) for number, mark in enumerate(marks, 1)]
    every = math.ceil(len(marks) * (max(text_width(name) for _, name in named) + GAP) / AXIS_LENGTH)
    return [(0.0, ""), *named[::every], (len(marks) + 1.0, "")]


def _draw_limits(chart: Chart, limits: Sequence[DeviationLimits]) -> None:
    """Each mark's limits reach halfway to its neighbours."""
    edges = [0.0, *(number + 0.5 for number in range(1, len(limits))), len(limits) + 1.0]
    corners = [(x, band) for band, span in zip(limits, pairwise(edges), strict=True) for x in span]
    low, high = [(x, band.low) for x, band in corners], [(x, band.high) for x, band in corners]
    chart.area([*low, *reversed(high)], PALE, say("Tolerance"))
    for outline in (low, high):
        chart.line(outline, "", LIMIT)


def histogram(package: Package, working: RecordWorking) -> Figure | None:
    """None for too few marks."""
    if not working.histogram:
        return None
    title = say("Number of strands") if working.is_bed else say("Number of tendons")
    chart = package.chart(Axis(say("Deviation"), "percent"), Axis(title, "count", from_zero=True), half=True)
    for bar in working.histogram:
        chart.bar(bar.low, bar.high, 0, bar.marks)
    return chart.figure(say("Histogram of the deviations."))


def fitted_chart(package: Package, result: RecordResult, working: RecordWorking) -> Figure | None:
    """The final force with the design's friction and with the fitted one, if there is a fit."""
    if working.force is None:
        return None
    design_mu, fitted_mu = (
        package.printer.number(mu, "ratio") for mu in (result.design_mu, result.fitted_mu)
    )
    chart = package.chart(DISTANCE, Axis(say("Force"), "force"), height=160)
    chart.line(working.force.design, say("Design, μ = {mu}", mu=design_mu), DASHED)
    chart.line(working.force.fitted, say("Fitted, μ = {mu}", mu=fitted_mu))
    return chart.figure(say("Final force with the fitted coefficient, beside the design."))
