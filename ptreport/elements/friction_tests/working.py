"""Every number that the friction tests' chapter shows beside the input and the results."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.friction_tests.model import FRICTION_TESTS
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS, FrictionTestResult
from ptreport.elements.friction_tests.tested import tested_length
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.mechanics.joints import portion
from ptreport.mechanics.pulling import pull
from ptreport.pipeline.results import Results
from ptreport.reading.scalars import AsForce

MOST_CHARTS = 12

# Points of a distance from the left end, and the share of the jack stress there.
Shares = tuple[tuple[float, float], ...]


class FrictionCurves(NamedTuple):
    """One tendon's force as shares of the jack stress, so that tests at different stresses compare."""

    design: Shares
    measured: tuple[Shares, ...]
    load_cells: Shares


class TendonTerms(NamedTuple):
    """The terms of the friction equation that a tendon's tests share. One that is left out is None."""

    area: float | None
    length: float
    angle: float
    wobble: float | None
    unintended_angle: float | None
    anchorage_friction: float | None


class FrictionTestWorking(NamedTuple):
    """`curves` are by tendon, for the first few that have a measured coefficient."""

    tendons: dict[str, TendonTerms]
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
        tendons={test.tendon: _tendon(results, test) for test in tests},
        lines=tuple(line for name in _worked(results) for line in _lines(results, name)),
        curves={
            tendon: _curves(results[TENDON_RESULTS][tendon].detail.cable, its_tests)
            for tendon, its_tests in islice(by_tendon.items(), MOST_CHARTS)
        },
    )


def _tendon(results: Results, test: FrictionTestResult) -> TendonTerms:
    cable = results[TENDON_RESULTS][test.tendon].detail.cable
    terms = {name: term.value for name, term in test.detail.terms.items()} if test.detail else {}
    has_forces = any(
        isinstance(given, AsForce)
        for other in results[FRICTION_TESTS].values()
        if other.tendon == test.tendon
        for given in (other.jack, other.dead_end)
    )
    area, path = cable.area if has_forces else None, tested_length(cable)
    return TendonTerms(area, path.length, path.angle, terms.get("K"), terms.get("k"), terms.get("eta"))


def _worked(results: Results) -> list[str]:
    """All tests in a full package, and else the one of each tendon that is furthest from the design."""
    tests = results[FRICTION_TEST_RESULTS]
    distances = {name: abs(test.detail.value - test.design_mu) for name, test in tests.items() if test.detail}
    if results.project.report.detail == "full":
        return list(distances)
    furthest = {tests[name].tendon: name for name in sorted(distances, key=distances.__getitem__)}
    return [name for name in distances if furthest[tests[name].tendon] == name]


def _lines(results: Results, name: str) -> tuple[Line, ...]:
    test, found = results[FRICTION_TESTS][name], results[FRICTION_TEST_RESULTS][name]
    cable, called = results[TENDON_RESULTS][test.tendon].detail.cable, test.title or name
    working = Working(A_p=(cable.area, "area"))
    for end, given, label in (
        ("J", test.jack, Message("Stress at the jack in test {name}", name=called)),
        ("H", test.dead_end, Message("Stress at the far end in test {name}", name=called)),
    ):
        if isinstance(given, AsForce):
            working.know(f"P_{end}", given.force, "force")
            working.derive(f"f_{end}", f"P_{end} / A_p", "stress", label)
    assert found.detail
    return (*working.take(), found.detail)


def _curves(cable: Cable, tests: Sequence[FrictionTestResult]) -> FrictionCurves:
    end, tested = cable.design.stressing[0].ends[0], tested_length(cable)
    far_end = tested.start + (tested.length if end == "left" else 0.0)

    def shares(mu: float | None) -> Shares:
        """None stands for the design's coefficients."""
        diagram, _ = pull(portion(cable.slack(mu), cable.bounds[0]).diagram, end, cable.entering(1.0))
        return tuple((tested.start + distance, share) for distance, share in diagram.outline())

    return FrictionCurves(
        design=shares(None),
        measured=tuple(shares(test.mu) for test in tests),
        load_cells=tuple((far_end, 1 - test.loss) for test in tests),
    )
