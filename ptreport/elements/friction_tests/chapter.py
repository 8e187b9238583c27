"""One chapter for all load-cell tests."""

from collections.abc import Iterator

from ptreport.core.words import Joined, say
from ptreport.document.chart import DASHED, FINE, Axis, Figure
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table
from ptreport.elements.friction_tests.model import FRICTION_TESTS
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS
from ptreport.elements.friction_tests.working import FrictionCurves, FrictionTestWorking
from ptreport.elements.tendons.charts import DISTANCE


def chapters(package: Package, working: FrictionTestWorking) -> Iterator[Chapter]:
    """It fills templates/chapters/friction_tests.html."""
    tests = package[FRICTION_TEST_RESULTS]
    context = {
        "tests": _table(package),
        "differing": [name for name, test in tests.items() if test.mu_differs],
        "lines": working.lines,
        "charts": [_chart(package, tendon, curves) for tendon, curves in working.curves.items()],
    }
    yield Chapter(
        template="friction_tests",
        title=say("Friction tests"),
        keys=[f"friction_tests.{name}" for name in tests],
        context=context,
        part="as_built",
    )


def _table(package: Package) -> Table:
    columns = [
        Column(say("Test")),
        Column(say("Tendon")),
        Column(say("At the jack"), "stress"),
        Column(say("At the far end"), "stress"),
        Column(say("Loss"), "percent"),
        Column(say("Measured"), "ratio", group="μ"),
        Column(say("Design"), "ratio", group="μ"),
        Column(say("Remark"), optional=True),
    ]
    rows = [
        (
            name,
            test.tendon,
            test.jack_stress,
            test.dead_end_stress,
            test.loss,
            test.mu,
            test.design_mu,
            Joined([package[FRICTION_TESTS][name].description, test.note], "; "),
        )
        for name, test in package[FRICTION_TEST_RESULTS].items()
    ]
    return package.table(say("Load-cell tests"), columns, rows)


def _chart(package: Package, tendon: str, curves: FrictionCurves) -> Figure:
    chart = package.chart(
        DISTANCE,
        Axis(say("Share of the jack stress"), "percent"),
        half=True,
    )
    chart.line(curves.design, say("Design"), DASHED)
    for index, measured in enumerate(curves.measured):
        # The legend names them once.
        chart.line(measured, say("With the measured μ") if index == 0 else "", FINE)
    chart.dots(curves.load_cells)
    return chart.figure(
        say(
            "Tendon {name}: force with the design and the measured coefficients. Dots are load cells.",
            name=tendon,
        )
    )
