"""What a friction test's chart shows. The tendon turns 0.8 rad in 40 m, with a wobble of 0.001 /m."""

import math

import pytest
from pytest import approx

from tests.support import run, tendon


@pytest.mark.parametrize(("end", "far_end"), [("left", 40), ("right", 0)])
def test_the_measured_curve_ends_at_the_load_cell(end, far_end):
    results = run(
        tendons={"T": tendon(stressing=[{"end": end, "force": "1000 kN"}])},
        friction_tests={"A": {"tendon": "T", "jack": "1000 MPa", "dead_end": "750 MPa"}},
    )
    working = results["working"]["friction_tests"]
    curves = working["curves"]["T"]
    assert [line["value"] for line in working["lines"]] == approx([(math.log(1 / 0.75) - 0.04) / 0.8])
    assert curves["load_cells"] == [approx([far_end, 0.75])]
    assert min(curves["measured"][0], key=lambda point: point[1]) == approx([far_end, 0.75])
    assert min(curves["design"], key=lambda point: point[1]) == approx([far_end, math.exp(-0.2)])
