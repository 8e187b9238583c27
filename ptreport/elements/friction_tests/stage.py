"""The friction coefficient from a load cell at each end."""

from collections.abc import Mapping

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.friction_tests.model import FRICTION_TESTS, FrictionTest
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS, FrictionTestResult
from ptreport.elements.friction_tests.tested import tested_length
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.measured_mu import mean_design_mu, mu_differs
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.sources import BURNS
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.reading.scalars import AsForce, OfStrength
from ptreport.rules.judge import Judge

# A tendon that turns less than this, in radians, is straight.
STRAIGHT = 1e-6

_IS_STRAIGHT = Message(
    "the tendon is straight, so all its loss is wobble and the friction coefficient cannot be determined"
)
_ALL_WOBBLE = Message(
    "the assumed wobble alone would lose more than was measured,"
    " so the friction coefficient cannot be determined"
)


def _run(inputs: Inputs) -> Outcome[Mapping[str, FrictionTestResult]]:
    def calculate(name: str, test: FrictionTest, judge: Judge) -> FrictionTestResult:
        return _calculate(name, test, inputs[TENDON_RESULTS][test.tendon].detail.cable, judge)

    return for_each(inputs, FRICTION_TESTS, calculate)


def _calculate(name: str, test: FrictionTest, cable: Cable, judge: Judge) -> FrictionTestResult:
    jack, dead_end = _stress(test.jack, cable), _stress(test.dead_end, cable)
    if dead_end > jack:
        raise judge.refuse(
            ("dead_end",), "is above the stress at the jack", "check that the two are not swapped"
        )
    tested = tested_length(cable)
    line = None if tested.angle < STRAIGHT else _mu(test.title or name, cable, jack=jack, dead_end=dead_end)
    mu = note = None
    if line is None:
        note = _IS_STRAIGHT
        judge.warn((), note, Message("test a curved tendon"))
    elif line.value < 0:
        note = _ALL_WOBBLE
        judge.warn((), note, Message("check the wobble and the readings"))
    else:
        mu = line.value
    return FrictionTestResult(
        tendon=test.tendon,
        jack_stress=jack,
        dead_end_stress=dead_end,
        loss=1 - dead_end / jack,
        mu=mu,
        design_mu=cable.main_duct.mu,
        # Where the duct changes, a sound test gives their mean and not the main duct's value.
        mu_differs=mu_differs(mu, cable.main_duct.mu) and mu_differs(mu, mean_design_mu(cable)),
        note=note,
        detail=line,
    )


def _mu(name: str, cable: Cable, *, jack: float, dead_end: float) -> Line:
    """The friction equation solved for mu, with the ducts' wobble held. Terms that are zero are left out."""
    path = tested_length(cable)
    # Where the duct changes, each counts by its length. A duct gives its wobble under one convention.
    stretches = [(cable.ducts[duct], length) for duct, length in path.ducts]
    wobble = sum(duct.wobble * length for duct, length in stretches if duct.wobble)
    unintended = sum(duct.unintended_angle * length for duct, length in stretches if duct.unintended_angle)
    working = Working(
        f_J=(jack, "stress"),
        f_H=(dead_end, "stress"),
        K=(wobble / path.length, "wobble"),
        k=(unintended / path.length, "curvature"),
        L=(path.length, "length"),
        alpha=(path.angle, "angle"),
        eta=(cable.design.anchorage_friction, "percent"),
    )
    lost = "ln((1 - eta) * f_J / f_H)" if cable.design.anchorage_friction else "ln(f_J / f_H)"
    by_curvature = f"{lost} - K * L" if wobble else lost
    turned = "alpha + k * L" if unintended else "alpha"
    label = Message("Friction coefficient of test {name}", name=name)
    working.derive("mu", f"({by_curvature}) / ({turned})", "ratio", label, BURNS.equation("1.2"))
    (line,) = working.take()
    return line


def _stress(given: float | OfStrength | AsForce, cable: Cable) -> float:
    return given.force / cable.area if isinstance(given, AsForce) else cable.strand.stress(given)


STAGE = Stage(gives=FRICTION_TEST_RESULTS, needs=(FRICTION_TESTS, TENDON_RESULTS), run=_run)
