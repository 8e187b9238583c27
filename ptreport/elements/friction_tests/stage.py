"""The friction coefficient from a load cell at each end."""

from collections.abc import Mapping

from ptreport.core.formula import Working
from ptreport.elements.friction_tests.model import FRICTION_TESTS, FrictionTest
from ptreport.elements.friction_tests.results import (
    FRICTION_TEST_RESULTS,
    FrictionTestDetail,
    FrictionTestResult,
)
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.measured_mu import mean_design_mu, mu_differs
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.reading.scalars import AsForce, OfStrength
from ptreport.rules.judge import Judge

STRAIGHT = 1e-6


def _run(inputs: Inputs) -> Outcome[Mapping[str, FrictionTestResult]]:
    tendon_results = inputs[TENDON_RESULTS]
    return for_each(
        inputs,
        FRICTION_TESTS,
        lambda _, test, judge: _calculate(test, tendon_results[test.tendon].detail.cable, judge),
    )


def _calculate(test: FrictionTest, cable: Cable, judge: Judge) -> FrictionTestResult:
    jack, dead_end = _stress(test.jack, cable), _stress(test.dead_end, cable)
    if dead_end > jack:
        raise judge.refuse(
            ("dead_end",), "is above the stress at the jack", "check that the two are not swapped"
        )
    path = cable.path
    # Where the duct changes, each wobble counts by its length.
    wobble = sum((cable.ducts[s.duct].wobble or 0.0) * s.length for s in path.segments) / path.length
    unintended = (
        sum((cable.ducts[s.duct].unintended_angle or 0.0) * s.length for s in path.segments) / path.length
    )
    working = Working(
        f_J=(jack, "stress"),
        f_H=(dead_end, "stress"),
        K=(wobble, "wobble"),
        k=(unintended, "curvature"),
        L=(path.length, "length"),
        alpha=(path.angle, "angle"),
        eta=(cable.design.anchorage_friction, "percent"),
    )
    mu = note = None
    if path.angle < STRAIGHT:
        note = "the tendon is straight, so all its loss is wobble and mu cannot be determined"
    else:
        ratio = "(1 - eta) * f_J / f_H" if cable.design.anchorage_friction else "f_J / f_H"
        text = f"(ln({ratio}){' - K * L' * bool(wobble)}) / (alpha{' + k * L' * bool(unintended)})"
        mu = working.derive("mu", text, "ratio", f"Test {judge.path[-1]}", "Burns and Quade, Eq. 1.2")
        if mu < 0:
            mu, note = (
                None,
                "the assumed wobble alone would lose more than was measured, so mu cannot be determined",
            )
    if note:
        judge.warn(
            (), note, "test a curved tendon" if path.angle < STRAIGHT else "check the wobble and the readings"
        )
    detail = FrictionTestDetail(test, cable, working.take())
    # Where the duct changes, a sound test gives their mean and not the main duct's value.
    differs = mu_differs(mu, cable.main_duct.mu) and mu_differs(mu, mean_design_mu(cable))
    return FrictionTestResult(
        test.tendon, jack, dead_end, 1 - dead_end / jack, mu, cable.main_duct.mu, differs, note, detail
    )


def _stress(given: float | OfStrength | AsForce, cable: Cable) -> float:
    return given.force / cable.area if isinstance(given, AsForce) else cable.strand.stress(given)


STAGE = Stage(
    FRICTION_TEST_RESULTS,
    (
        FRICTION_TESTS,
        TENDON_RESULTS,
    ),
    _run,
)
