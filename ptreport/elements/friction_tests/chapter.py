"""One chapter for all load-cell tests."""

from collections.abc import Iterator

from ptreport.core.words import Joined, Message, say
from ptreport.document.chart import DASHED, FINE, Axis, Figure
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table
from ptreport.elements.far_friction import far_means
from ptreport.elements.friction_tests.model import FRICTION_TESTS, FrictionTest
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS
from ptreport.elements.friction_tests.working import FrictionCurves, FrictionTestWorking
from ptreport.elements.tendons.charts import DISTANCE
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.reading.scalars import AsForce

_MEANINGS = {
    "f_J": Message("stress at the jack"),
    "f_H": Message("stress at the far end"),
    "P_J": Message("force at the jack"),
    "P_H": Message("force at the far end"),
    "A_p": Message("steel area of the tendon"),
    "L": Message("length of the tendon"),
    "alpha": Message("total angle change"),
    "K": Message("wobble"),
    "k": Message("unintended angle"),
    "eta": Message("anchorage friction"),
}


def chapters(package: Package, working: FrictionTestWorking) -> Iterator[Chapter]:
    """It fills templates/chapters/friction_tests.html."""
    tests = package[FRICTION_TEST_RESULTS]
    context = {
        "tests": _table(package),
        "tendons": _tendons(package, working),
        "notation": [
            (name, meaning.said())
            for name, meaning in _MEANINGS.items()
            if any(name in line.terms for line in working.lines)
        ],
        "every_test": len(tests) == sum(line.name == "mu" for line in working.lines),
        "differing": [
            package.project.called(f"friction_tests.{name}")
            for name, test in tests.items()
            if test.mu_differs
        ],
        "far_means": far_means(package.printer),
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
        Column(say("Force at the jack"), "force", optional=True),
        Column(say("Force at the far end"), "force", optional=True),
        Column(say("At the jack"), "stress"),
        Column(say("At the far end"), "stress"),
        Column(say("Loss"), "percent"),
        Column(say("Measured"), "ratio", group="μ"),
        Column(say("Design"), "ratio", group="μ"),
        Column(say("Remark"), optional=True),
    ]
    rows = [
        (
            package.project.called(f"friction_tests.{name}"),
            package.project.called(f"tendons.{test.tendon}"),
            *_forces(package[FRICTION_TESTS][name]),
            test.jack_stress,
            test.dead_end_stress,
            test.loss,
            test.mu,
            test.design_mu,
            Joined([package[FRICTION_TESTS][name].description, test.note], "; "),
        )
        for name, test in package[FRICTION_TEST_RESULTS].items()
    ]
    note = say("The loss is the fall in stress to the far end, as a share of the stress at the jack.")
    return package.table(say("Load-cell tests"), columns, rows, note)


def _forces(test: FrictionTest) -> list[float | None]:
    return [given.force if isinstance(given, AsForce) else None for given in (test.jack, test.dead_end)]


def _tendons(package: Package, working: FrictionTestWorking) -> Table:
    columns = [
        Column(say("Tendon")),
        Column(say("Steel area"), "area", optional=True),
        Column(say("Length"), "length"),
        Column(say("Angle change"), "angle"),
        Column(say("Wobble"), "wobble", optional=True),
        Column(say("Unintended angle"), "curvature", optional=True),
        Column(say("Anchorage friction"), "percent", optional=True),
    ]
    rows = ((package.project.called(f"tendons.{name}"), *terms) for name, terms in working.tendons.items())
    notes = [say("Where the duct changes, its wobble is the mean by length.")]
    if any(package[TENDON_RESULTS][name].steps[-1].anchors for name in working.tendons):
        notes.append(
            say(
                "A tendon that is stressed in parts is taken as tested over the part of its first pull, which"
                " alone has both ends free for a load cell. The length and the angle are those of that part."
            )
        )
    return package.table(say("Tested tendons"), columns, rows, " ".join(notes))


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
            "{name}: force with the design and the measured coefficients. Dots are load cells.",
            name=package.project.title_of(f"tendons.{tendon}") or say("Tendon {name}", name=tendon),
        )
    )
