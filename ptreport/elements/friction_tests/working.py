"""Every number that the friction tests' chapter shows beside the input and the results."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS, FrictionTestResult
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.mechanics.pulling import pull
from ptreport.pipeline.results import Results

MOST_CHARTS = 12

# Points of a distance from the left end, and the share of the jack stress there.
Shares = tuple[tuple[float, float], ...]


class FrictionCurves(NamedTuple):
    """One tendon's force as shares of the jack stress, so that tests at different stresses compare."""

    design: Shares
    measured: tuple[Shares, ...]
    load_cells: Shares


class FrictionTestWorking(NamedTuple):
    """`curves` are by tendon, for the first few that have a measured coefficient."""

    lines: tuple[Line, ...]
    curves: dict[str, FrictionCurves]


def work_out(results: Results) -> FrictionTestWorking:
    """The working of all the tests, which share one chapter."""
    tests = results[FRICTION_TEST_RESULTS].values()
    by_tendon: dict[str, list[FrictionTestResult]] = {}
    for test in tests:
        if test.mu is not None:
            by_tendon.setdefault(test.tendon, []).append(test)
    return FrictionTestWorking(
        lines=tuple(test.detail for test in tests if test.detail),
        curves={
            tendon: _curves(results[TENDON_RESULTS][tendon].detail.cable, its_tests)
            for tendon, its_tests in islice(by_tendon.items(), MOST_CHARTS)
        },
    )


def _curves(cable: Cable, tests: Sequence[FrictionTestResult]) -> FrictionCurves:
    end = cable.design.stressing[0].ends[0]
    far_end = cable.path.length if end == "left" else 0.0

    def shares(mu: float | None) -> Shares:
        """None stands for the design's coefficients."""
        diagram, _ = pull(cable.slack(mu), end, cable.entering(1.0))
        return tuple(diagram.outline())

    return FrictionCurves(
        design=shares(None),
        measured=tuple(shares(test.mu) for test in tests),
        load_cells=tuple((far_end, 1 - test.loss) for test in tests),
    )
