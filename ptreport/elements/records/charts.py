"""A record's charts: deviations, their histogram, and the force with the fitted friction."""

import math
from collections import Counter
from itertools import pairwise

from ptreport.document.chart import DASHED, LIMIT, Axis, Figure
from ptreport.document.package import Package
from ptreport.document.svg import PALE, RED, shortened
from ptreport.elements.records.results import RecordResult
from ptreport.elements.tendons.charts import DISTANCE
from ptreport.elements.tendons.measured_mu import mean_design_mu
from ptreport.elements.tendons.results import TENDON_RESULTS


def deviation_chart(package: Package, result: RecordResult, noun: str) -> Figure | None:
    marks, tolerance = list(result.marks.items()), result.detail.tolerance
    points = [
        (n, mark.deviation, mark.status in ("fail", "waived"))
        for n, (_, mark) in enumerate(marks, 1)
        if mark.deviation is not None
    ]
    if not points:
        return None
    every = math.ceil(len(marks) * (min(max(len(name) for name, _ in marks), 12) + 2) / 105)
    ticks = [
        (0.0, ""),
        *((float(n), shortened(name, 12)) for n, (name, _) in list(enumerate(marks, 1))[::every]),
        (len(marks) + 1.0, ""),
    ]
    chart = package.chart(
        Axis(f"{noun.capitalize()}, in stressing order", "count", ticks=ticks),
        Axis("Deviation", "percent", from_zero=True),
    )
    if tolerance:
        # Each mark has its own band: the allowance and the rounding follow its reel, group and temperature.
        bands = [
            [limit / mark.theoretical - 1 for limit in tolerance.accepted(mark.theoretical)]
            for _, mark in marks
        ]
        edges = [0.0, *(n + 0.5 for n in range(1, len(marks))), len(marks) + 1.0]
        low, high = (
            [(x, band[side]) for band, span in zip(bands, pairwise(edges), strict=True) for x in span]
            for side in (0, 1)
        )
        chart.area([*low, *reversed(high)], PALE, "Tolerance")
        for outline in (low, high):
            chart.line(outline, "", LIMIT)
    chart.dots([(n, deviation) for n, deviation, outside in points if not outside], "Passes")
    chart.dots([(n, deviation) for n, deviation, outside in points if outside], "Exception", RED, 3)
    return chart.figure(f"Deviation of each {noun}’s total elongation from theory.")


def histogram(package: Package, result: RecordResult, noun: str) -> Figure | None:
    deviations = [mark.deviation for mark in result.marks.values() if mark.deviation is not None]
    if len(deviations) < 3:
        return None
    spread = max(max(deviations) - min(deviations), 1e-9)
    width = next(
        (w for w in (0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5) if spread / w <= 2 + math.sqrt(len(deviations))),
        spread / 8,
    )
    chart = package.chart(
        Axis("Deviation", "percent"), Axis(f"Number of {noun}s", "count", from_zero=True), half=True
    )
    for index, count in Counter(math.floor(deviation / width) for deviation in deviations).items():
        chart.bar(index * width, (index + 1) * width, 0, count)
    return chart.figure("Histogram of the deviations.")


def fitted_chart(package: Package, name: str, mu: float) -> Figure:
    tendon = package[TENDON_RESULTS][name]
    cable, chart = tendon.detail.cable, package.chart(DISTANCE, Axis("Force", "force"), height=160)
    chart.line(
        tendon.detail.final.outline(),
        f"Design, μ = {package.printer.number(mean_design_mu(cable), 'ratio')}",
        DASHED,
    )
    chart.line(
        cable.stress(cable.slack(mu))[-1].seated.outline(),
        f"Fitted, μ = {package.printer.number(mu, 'ratio')}",
    )
    return chart.figure("Final force with the fitted coefficient, beside the design.")
