"""One chapter for all load-cell tests."""

from collections.abc import Iterator, Mapping

from ptreport.document.chart import DASHED, FINE, Axis, Figure
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS, FrictionTestResult
from ptreport.elements.tendons.charts import stress_outline
from ptreport.mechanics.pulling import pull

MOST_CHARTS = 12


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    tests: Mapping[str, FrictionTestResult] = package[FRICTION_TEST_RESULTS]
    columns = [
        Column("Test"),
        Column("Tendon"),
        Column("At the jack", "stress"),
        Column("At the far end", "stress"),
        Column("Loss", "percent"),
        Column("Measured", "ratio", "μ"),
        Column("Design", "ratio", "μ"),
        Column("Remark", optional=True),
    ]
    rows = (
        (
            name,
            t.tendon,
            t.jack_stress,
            t.dead_end_stress,
            t.loss,
            t.mu,
            t.design_mu,
            "; ".join(filter(None, [t.detail.test.description, t.note])),
        )
        for name, t in tests.items()
    )
    by_tendon: dict[str, dict[str, FrictionTestResult]] = {}
    for name, test in tests.items():
        if test.mu is not None:
            by_tendon.setdefault(test.tendon, {})[name] = test
    context = {
        "tests": package.table("Load-cell tests", columns, rows),
        "differing": [name for name, test in tests.items() if test.mu_differs],
        "lines": [line for test in tests.values() for line in test.detail.working],
        "charts": [_chart(package, name, found) for name, found in list(by_tendon.items())[:MOST_CHARTS]],
    }
    yield Chapter(
        "friction_tests",
        "Friction tests",
        [f"friction_tests.{name}" for name in tests],
        context,
        part="as_built",
    )


def _chart(package: Package, tendon: str, tests: Mapping[str, FrictionTestResult]) -> Figure:
    """As shares of the jack stress, so that tests at different stresses compare."""
    cable = next(iter(tests.values())).detail.cable
    end = cable.design.stressing[0].ends[0]
    chart = package.chart(
        Axis("Distance from the left end", "length", tight=True),
        Axis("Share of the jack stress", "percent"),
        half=True,
    )
    chart.line(stress_outline(pull(cable.slack(), end, cable.entering(1.0))[0], 1.0), "Design", DASHED)
    for index, test in enumerate(tests.values()):
        chart.line(
            stress_outline(pull(cable.slack(test.mu), end, cable.entering(1.0))[0], 1.0),
            "With the measured μ" * (not index),
            FINE,
        )
    chart.dots([(cable.path.length if end == "left" else 0.0, 1 - test.loss) for test in tests.values()])
    return chart.figure(
        f"Tendon {tendon}: force with the design and the measured coefficients. Dots are load cells."
    )
