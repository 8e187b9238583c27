import pytest

from ptreport.rules.model import Rule
from ptreport.rules.tolerance import Tolerance

RULE = Rule(
    id="r", origin="test", title="Title", clause="Clause", applies_to="tendon.elongation", confirmed={}
)


def seven_percent(rounding):
    return Tolerance(RULE, 0.07, 0.0, "max", 1.0, rounding)


@pytest.mark.parametrize(
    ("rounding", "target", "accepted", "narrow"),
    [
        ("inward", 24.0, (22.32, 25.68), False),  # Prints 23 to 25.
        ("nearest", 24.0, (22.0, 26.0), False),
        ("nearest", 20.0, (18.6, 21.4), False),  # Prints 19 to 21, inside the exact limits.
        ("inward", 10.0, (9.3, 10.7), True),  # Prints 10 to 10.
        ("inward", 10.5, (9.765, 11.235), False),  # Prints 10 to 11.
        ("inward", 5.6, (5.208, 6.0), True),  # No mark of the tape lies in 5.208 to 5.992.
        ("nearest", 5.6, (5.0, 6.0), True),  # Prints 5 to 6, but the band is only 0.784 wide.
    ],
)
def test_what_passes_and_what_the_tape_cannot_read(rounding, target, accepted, narrow):
    tolerance = seven_percent(rounding)
    assert tolerance.accepted(target) == pytest.approx(accepted)
    assert tolerance.too_narrow(target) is narrow
