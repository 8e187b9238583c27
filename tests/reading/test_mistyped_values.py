"""Values that are nearly right, where a careless reading or hint would change their size."""

import pytest

from ptreport.core.errors import QuantityError
from ptreport.reading.strength_classes import class_strength
from tests.support import refusal, run, tendon, warnings


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ({"stress": "0.85 fpy"}, "share of the yield strength"),
        ({"stress": "90 % fp0.1k"}, "share of the yield strength"),
        ({"stress": "14000 ksc"}, "did you mean 'kgf/cm2'"),
        ({"force": "80 tonne-force"}, "which ton is meant"),
    ],
)
def test_a_hint_keeps_the_size_of_a_step(step, message):
    found = refusal(tendons={"T": tendon(stressing=[{"end": "left"} | step])})
    assert message in found and "write fpu" not in found


def test_a_bare_angle_is_not_led_to_radians():
    path = {"segments": [{"length": "30 m", "angle": 12}]}
    assert "such as deg or rad" in refusal(tendons={"T": tendon(path=path)})


@pytest.mark.parametrize("strength", ["40/50 MPa", "C40-50", "C40/50 MPa"])
def test_a_class_is_not_read_as_a_fraction(strength):
    with pytest.raises(QuantityError, match="looks like a strength class"):
        class_strength(strength)


@pytest.mark.parametrize(("slope", "is_unusual"), [("2 kN/bar", False), ("2 kN/MPa", True)])
def test_a_regression_whose_slope_has_the_wrong_unit(slope, is_unusual):
    line = {"slope": slope, "intercept": "0 kN", "lowest": "50 kN", "highest": "3000 kN"}
    results = run(jacks={"J": {"regression": line}}, tendons={"T": tendon(jack="J")})
    assert ("check its slope" in warnings(results)) is is_unusual
