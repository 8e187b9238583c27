"""A member's working: hand values for its lines and tables, and the results at named positions."""

import re

import pytest
from pytest import approx

from ptreport.elements.members.results import MEMBER_RESULTS
from tests.support import CONCRETE, html_of, member, refusal, results_of, run, straight

YOUNG = CONCRETE | {"strength_at_transfer": "30 MPa", "modulus_at_transfer": "25 GPa"}
LIVE = {"q": {"kind": "live", "uniform": "8 kN/m", "sustained": 0.25}}
GIVEN = {"method": "en1992", "creep_coefficient": 2, "shrinkage_strain": "0 microstrain"}


def project(design, spans, **changes):
    return {"tendons": {"T": design}, "members": {"M": member(spans, **{"concrete": YOUNG} | changes)}}


def worked(design, spans, **changes):
    return results_of(**project(design, spans, **changes)).working["members"]["M"].worked


def values(lines):
    return {line.name: line.value for line in lines}


def losses(shortening="sequential", **long_term):
    return {"elastic_shortening": shortening, "long_term": long_term or {"method": "none"}}


def test_the_three_moment_equation_with_unequal_spans_sections_and_a_cantilever():
    sections = [{"rectangle": {"width": f"{width} mm", "height": "1 m"}} for width in (400, 800, 400)]
    sections = project(straight(32, 0.3), [10, 10, 10], cantilevers={"left": "2 m"}, sections=sections)
    del sections["members"]["M"]["section"]
    found = results_of(**sections).working["members"]["M"].worked.secondary
    # A constant moment M has load terms of 3 M. Then 2 (10 + 5) X + 5 X = 600 (10 + 5).
    assert list(found.terms.values()) == [approx((-600e3, -600e3))] * 3
    lines, moment = values(found.solution), 600e3 * 15 / 35
    assert (lines["L_2_eq"], lines["M_s2"], lines["M_s3"]) == approx((5, moment, moment))
    assert [lines[f"R_s{n}"] for n in (1, 2, 3, 4)] == approx([sign * moment / 10 for sign in (1, -1, -1, 1)])


def test_elastic_shortening_by_sequence_counts_the_later_pulls():
    (found,) = worked(straight(10, 0.3, quantity=4), [10], losses=losses()).losses
    (pull,) = found.pulls
    # One tendon gives 2.5 MPa, and 200 kN·m × 0.2 m × 30 /m⁴ more.
    assert (pull.number, pull.force, pull.compression) == approx((1.5, 1e6, 3.7e6))
    assert values(found.losses)["Deltasigma_el"] == approx(8 * 1.5 * 3.7e6)


def test_the_concrete_stress_at_the_tendon():
    loads = LIVE | {"g": {"kind": "dead", "uniform": "4 kN/m"}}
    found = worked(straight(10, 0.3), [10], losses=losses("none", **GIVEN), loads=loads, report_at=["5 m"])
    lines = values(found.losses_there[0].losses)
    # The weight gives 125 kN·m against the tendon's 200, and 4 + 2 kN/m give 75 later.
    assert lines["sigma_c0"] == approx(2.5e6 + 75e3 * 0.2 * 30)
    assert lines["Deltasigma_c"] == approx(75e3 * 0.2 * 30)
    assert lines["omega"] == approx(1e-3 * (2.5 + 0.04 * 30))


def test_the_losses_are_worked_where_a_second_pull_has_not_taken_the_shortening_away():
    both = [{"end": end, "force": "1000 kN"} for end in ("left", "right")]
    design = straight(40, 0.5, quantity=3, stressing=both) | {"duct": "d"}
    (found,) = worked(design, [40], losses=losses(method="lump_sum", loss="100 MPa")).losses
    assert found.cut.x < 20 and values(found.losses)["Deltasigma_el"] > 15e6


def test_deflections_by_virtual_work():
    (span,) = worked(straight(10, 0.3), [10], loads=LIVE).deflections
    stiffness = 35e9 / 30
    camber, per_load = 200e3 * 10**2 / 8 / stiffness, -5 * 10**4 / 384 / stiffness
    assert span.sums[-1].total == approx(8e3 * per_load)
    assert values(span.lines)["Deltau"] == approx(4e3 * per_load)
    assert values(span.lines)["n"] == approx(10 / (-8e3 * per_load))
    assert values(span.lines)["u"] == approx(camber + 10e3 * per_load)


def test_a_peak_between_the_tenth_points_gets_a_row():
    rows = worked(straight(20, 0.5), [10, 10]).moment_rows
    peaks = [(row.cut.x, row.station.dead_moment) for row in rows if "dead_moment" in row.peaks]
    assert peaks == [approx((3.75, 9 / 128 * 1e6)), approx((10, -1e6 / 8))]


def test_friction_and_seating_are_those_of_the_tendons_own_steps():
    both = [{"end": end, "force": "1000 kN"} for end in ("left", "right")]
    design = straight(40, 0.5, stressing=both, anchor_set="0.5 mm") | {"duct": "d"}
    results = results_of(**project(design, [40]))
    own = results.working["members"]["M"].tendons["T"]
    _, second = results.to_dict()["tendons"]["T"]["steps"]
    # The last seating takes E a / L.
    assert (own.friction, own.seating) == approx((1000e6 - second["jacked"]["mean"], 200e9 * 0.5e-3 / 40))
    assert 1000e6 - own.friction - own.seating == approx(results[MEMBER_RESULTS]["M"].tendons["T"].seated)
    printed = [f">{stress / 1e6:.1f}<" for stress in (own.friction, own.seating)]
    chapters = re.findall(r"<h1 id.*?</section>", html_of(results), re.S)
    assert sum(all(number in chapter for number in printed) for chapter in chapters) == 2


def test_without_positions_there_are_no_entries():
    assert run(**project(straight(10, 0.3), [10]))["members"]["M"]["at"] == []


def test_the_results_at_a_position():
    changes = {"losses": losses(method="lump_sum", loss="100 MPa"), "loads": LIVE, "report_at": ["2.6 m"]}
    (at,) = run(**project(straight(10, 0.3, quantity=2), [10], **changes))["members"]["M"]["at"]
    elastic, per_load = 8 * 0.5 * 3.7e6, 2.6 * 7.4 / 2
    assert at["x"] == 2.6
    assert at["live"] == approx({"max_moment": 8e3 * per_load, "min_moment": 0})
    assert at["losses"] == approx({"elastic_shortening": elastic, "long_term": 100e6})

    def fibres(stress, load):
        force = 2e-3 * stress
        bending = 15 * (load * per_load - 0.2 * force)
        return -force / 0.4 - bending, -force / 0.4 + bending

    assert tuple(at["stress"]["transfer"].values()) == approx(fibres(1000e6 - elastic, 10e3))
    (top_max, bottom_min), (top_min, bottom_max) = (fibres(900e6 - elastic, load) for load in (10e3, 18e3))
    expected = {"top_max": top_max, "top_min": top_min, "bottom_max": bottom_max, "bottom_min": bottom_min}
    assert at["stress"]["service"] == approx(expected)


def test_positions_at_anchors_beyond_them_at_a_point_load_and_at_the_ends():
    point = {"Q": {"kind": "live", "points": [{"span": 1, "at": 0.5, "force": "100 kN"}]}}
    places = [f"{x} m" for x in (8, 2, 1, 5, 0, 10.001)]
    changes = {"tendons": [{"id": "T", "start": "2 m"}], "loads": point, "report_at": places}
    lump = losses("none", method="lump_sum", loss="100 MPa")
    results = results_of(**project(straight(6, 0.5), [10], losses=lump, **changes))
    found = results.to_dict()["members"]["M"]["at"]
    assert [at["x"] for at in found] == [8, 2, 1, 5, 0, 10]
    assert [at["losses"]["long_term"] for at in found] == approx([100e6, 100e6, None, 100e6, None, None])
    assert [at["live"]["max_moment"] for at in found] == approx([100e3, 100e3, 50e3, 250e3, 0, 0], abs=1e-3)
    top = [-2.5e6 - 15 * 80e3, -2.5e6 - 15 * 80e3, -15 * 45e3, -2.5e6 - 15 * 125e3, 0, 0]
    assert [at["stress"]["transfer"]["top"] for at in found] == approx(top, abs=1e-2)
    assert html_of(results).count("In service, max live moment: top") == 6


@pytest.mark.parametrize("widths", [(400, 800), (800, 400)])
def test_a_position_at_a_change_of_section_takes_the_weaker(widths):
    shapes = [{"rectangle": {"width": f"{width} mm", "height": "1 m"}} for width in widths]
    sections = project(straight(20, 0.5), [10, 10], sections=shapes, report_at=["10 m"])
    del sections["members"]["M"]["section"]
    (at,) = run(**sections)["members"]["M"]["at"]
    assert sum(at["stress"]["transfer"].values()) / 2 == approx(-1e6 / 0.4)


@pytest.mark.parametrize(("x", "end"), [("12.1 m", "right"), ("-1 m", "left")])
def test_a_position_off_the_member_is_refused(x, end):
    sections = project(straight(10, 0.3), [10], cantilevers={"right": "2 m"}, report_at=["11 m", x])
    message = refusal(**sections)
    assert "project.yaml:" in message and f"report_at.1: lies beyond the member's {end} end" in message
    assert "from 0 to 12 m" in message


def test_a_summary_package_has_the_results_at_positions_but_no_working():
    sections = project(straight(20, 0.3), [10, 10], loads=LIVE, losses=losses(), report_at=["4 m"])
    results = results_of(report={"detail": "summary"}, **sections)
    assert len(results[MEMBER_RESULTS]["M"].at) == 1
    html = html_of(results)
    assert "Prestress at the supports" in html and "worked sections" not in html
