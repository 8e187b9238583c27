"""What a friction test's chart shows. The tendon turns 0.8 rad in 40 m, with a wobble of 0.001 /m."""

import math

import pytest
from pytest import approx

from tests.support import html_of, results_of, run, tendon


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


BY_FORCE = {
    "friction_tests": {
        "near": {"tendon": "T", "jack": "1000 MPa", "dead_end": "820 MPa"},
        "far": {"title": "Second pull", "tendon": "T", "jack": "1200 kN", "dead_end": "840 kN"},
    }
}


def test_the_test_furthest_from_the_design_is_worked_from_its_forces():
    results = results_of(**BY_FORCE)
    lines = results.working["friction_tests"].lines
    assert [line.value for line in lines] == approx([1200e6, 840e6, (math.log(1 / 0.7) - 0.04) / 0.8])
    assert "Friction coefficient of test Second pull" in html_of(results)


def test_a_full_package_works_every_test():
    lines = results_of(**BY_FORCE, report={"detail": "full"}).working["friction_tests"].lines
    assert [line.name for line in lines] == ["mu", "f_J", "f_H", "mu"]
