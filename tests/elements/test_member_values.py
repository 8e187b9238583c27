"""A member's numbers against hand calculations.

Unless a test says otherwise, A is 0.4 m², I is 1/30 m⁴, the weight is 10 kN/m and the force 1000 kN.
So P/A is 2.5 MPa, and 1 kN·m gives 15 kPa at a face.
"""

import math

import pytest
from pytest import approx

from tests.support import BASE, CONCRETE, checks, member, refusal, results_of, run, straight, tendon, warnings

EI = 35e9 / 30
LIVE = {"Q": {"kind": "live", "uniform": "8 kN/m"}}
LOADS = LIVE | {"G": {"kind": "dead", "uniform": "5 kN/m"}}
YOUNG = CONCRETE | {"strength_at_transfer": "30 MPa", "modulus_at_transfer": "35 GPa"}
FREE = BASE["ducts"]["free"]


def project(design, spans, ducts=None, **changes):
    return {
        "ducts": BASE["ducts"] | (ducts or {}),
        "tendons": {"T": design},
        "members": {"M": member(spans, **changes)},
    }


def beam(design, spans, **changes):
    return run(**project(design, spans, **changes))["members"]["M"]


def values(results, *rules):
    return [check["value"] for rule in rules for check in checks(results, rule)]


def draped(shape, length, low, count=1, **changes):
    """From the centroid down to `low` and back, in each span."""
    span = {"length": f"{length} m", "shape": shape, "low": f"{low} m", "end": "0.5 m"}
    path = {"start": "0.5 m", "spans": [dict(span) for _ in range(count)]}
    return tendon(duct="free", geometry="small_angle", path=path) | changes


def rectangles(*heights):
    return [{"rectangle": {"width": "400 mm", "height": f"{height} m"}} for height in heights]


def test_supports_and_stations_of_two_spans():
    found = beam(straight(20, 0.3), [10, 10], loads=LIVE)
    # The secondary moment is 1.5 Pe over the support.
    assert list(found["supports"][1].values()) == approx([10, -200e3, 300e3, 100e3, -60e3])
    assert [span["length"] for span in found["spans"]] == approx([10, 10])
    # At 4 m: prestress -200 + 120, and weight 10 (15 - 8). Live load is 8 (17.5 - 8) from this span and
    # -8 · 2.5 from the other. So the moment runs from -30 to 66 kN·m.
    expected = {
        "live_moment_max": 76e3,
        "live_moment_min": -20e3,
        "service_top_max": -2.5e6 + 15 * 30e3,
        "service_top_min": -2.5e6 - 15 * 66e3,
        "service_bottom_max": -2.5e6 + 15 * 66e3,
        "service_bottom_min": -2.5e6 - 15 * 30e3,
    }
    for station in (found["stations"][4], found["stations"][17]):
        assert {key: station[key] for key in expected} == approx(expected)


@pytest.mark.parametrize(("start", "forces"), [(0, [1e6, 0]), (10, [0, 1e6])])
def test_each_side_of_an_anchor_over_a_support(start, forces):
    found = beam(straight(10, 0.3), [10, 10], tendons=[{"id": "T", "start": f"{start} m"}])
    assert [station["force"] for station in found["stations"][10:12]] == approx(forces)
    assert found["supports"][1]["primary_moment"] == approx(-200e3)


def test_a_tendon_with_friction_that_starts_inside_the_span():
    found = beam(draped("parabola", 20, 0.2, duct="d"), [30], tendons=[{"id": "T", "start": "5 m"}])
    # The slope goes from -0.06 to 0.06, so the exponent is 0.2 · 0.006 + 0.001 for each metre.
    for station in found["stations"][2:9]:
        s = station["x"] - 5
        force = 1e6 * math.exp(-0.0022 * s)
        expected = force, -force * 0.003 * s * (20 - s)
        assert (station["force"], station["primary_moment"]) == approx(expected, rel=1e-5)
    far = 1e6 * math.exp(-0.044)
    left, right = found["equivalent_loads"]["concentrated"]
    assert list(left.values()) == approx([5, "anchor", -0.06 * 1e6, 1e6, 0], abs=1)
    assert list(right.values()) == approx([25, "anchor", -0.06 * far, -far, 0], abs=1)
    assert found["spans"][0]["uplift"] == approx(0.06 * (1e6 + far))


def test_mean_stresses_of_a_tendon_that_is_pulled_twice():
    pulls = [{"end": "left", "force": f"{force} kN"} for force in (600, 1000)]
    losses = {"elastic_shortening": "none", "long_term": {"method": "lump_sum", "loss": "100 MPa"}}
    design = straight(40, 0.5, duct="d", stressing=pulls, anchor_set="2 mm")
    mean = 1000e6 * (1 - math.exp(-0.04)) / 0.04
    seated = mean - 200e9 * 0.002 / 40
    assert list(beam(design, [40], losses=losses)["tendons"]["T"].values()) == approx(
        [1000e6, mean, seated, seated, seated - 100e6, (seated - 100e6) * 1e-3]
    )


def test_a_tendon_that_runs_askew_in_plan():
    corners = [(4, 0, 0.7), (14, 3, 0.2), (24, 3, 0.2)]
    path = {"points": [[f"{value} m" for value in corner] for corner in corners], "join": "straight"}
    found = beam(tendon(path=path, geometry="exact"), [30], ducts={"d": {"mu": 0.2, "wobble": "0 /m"}})
    leg = math.hypot(10, 3, 0.5)
    beyond = 1e6 * math.exp(-0.2 * math.acos(10 / leg))
    assert [station["force"] for station in found["stations"][2:8]] == approx(
        [1e6 * 10 / leg] * 3 + [beyond] * 3
    )
    assert found["tendons"]["T"]["effective_force"] == approx((1e6 * leg + beyond * 10) / (leg + 10))


def test_a_kink_balances_load_in_its_own_span_only():
    found = beam(draped("harped", 10, 0.3, count=2), [10, 10], loads=LOADS)
    # Each low point turns 2 · 0.2 / 5, under (10 + 5) · 10 kN.
    for span in found["spans"]:
        assert (span["uplift"], span["dead_load"], span["balanced"]) == approx((80e3, 150e3, 80 / 150))
    sources = [load["source"] for load in found["equivalent_loads"]["concentrated"]]
    assert sources == ["anchor", "kink", "kink", "kink", "anchor"]


def test_an_anchor_that_lifts_is_no_balanced_load():
    path = {"start": "0.3 m", "spans": [{"length": "5 m", "shape": "straight", "end": "0.6 m"}]}
    found = beam(straight(5, 0.3, path=path), [10], tendons=[{"id": "T", "start": "2 m"}])
    assert found["spans"][0]["uplift"] == approx(0, abs=1e-3)


def test_deflections_and_an_office_limit_on_them():
    pack = """
format: 1
title: Office
extends: en1992-2004
rules:
  sag: {title: Sag, clause: Office, applies_to: member.span_over_deflection, min: 500, confirmed: true}
"""
    sections = project(draped("parabola", 10, 0.2), [10], loads=LOADS)
    results = run({"office.yaml": pack}, code="office.yaml", **sections)
    # 5wL⁴/384EI, with an uplift of 8 · 1000 · 0.3 / 10² = 24 kN/m.
    unit = 5 * 1e3 * 10**4 / (384 * EI)
    assert list(results["members"]["M"]["spans"][0]["deflection"].values()) == approx(
        [unit * w for w in (24 - 10, 24, -15, -8, 24 - 15)]
    )
    assert values(results, "sag") == approx([10 / (8 * unit)])


@pytest.mark.parametrize(("bonded", "gain"), [(True, 200 / 35 * 162.5e3 * 0.2 * 30), (False, 0)])
def test_a_bonded_tendon_gains_stress_from_later_loads(bonded, gain):
    # (5 + 8) · 10² / 8 = 162.5 kN·m, at 0.2 m below the centroid.
    results = run(**project(straight(10, 0.3), [10], {"free": FREE | {"bonded": bonded}}, loads=LOADS))
    (found,) = (c for c in results["checks"] if c["clause"] == "EN 1992-1-1, 7.2(5)")
    assert found["value"] == approx(1000e6 + gain)


@pytest.mark.parametrize(
    ("shares", "frequent"), [({}, 0.5), ({"sustained": 0.8}, 0.8), ({"frequent": 0.7}, 0.7)]
)
def test_decompression_beside_the_duct_under_the_frequent_load(shares, frequent):
    ducts, loads = (
        {"free": FREE | {"diameter": "80 mm"}},
        {"Q": {"kind": "live", "uniform": "16 kN/m"} | shares},
    )
    results = results_of(**project(straight(10, 0.3), [10], ducts, loads=loads, exposure="severe"))
    # 200 + 40 + 25 mm below the centroid, with 0.9 of the prestress.
    moment = 125e3 + frequent * 200e3 - 0.9 * 200e3
    (found,) = (check for check in results.checks if "7.1N" in check.clause)
    assert found.value == approx(-0.9 * 2.5e6 + moment * 0.265 * 30)
    stated = [default.text for default in results.defaults if default.path[-1] == "frequent"]
    assert stated == ([] if "frequent" in shares else [str(frequent)])


def test_cover_is_to_the_widest_duct_where_it_really_lies():
    ducts = {
        "free": FREE | {"diameter": "80 mm", "strand_offset": "15 mm"},
        "thin": FREE | {"diameter": "60 mm"},
    }
    spans = [
        {"length": "10 m", "shape": "parabola", "low": "0.5 m", "end": "1.3 m"},
        {"length": "10 m", "shape": "parabola", "low": "0.3 m", "end": "0.7 m", "duct": "thin"},
    ]
    design = straight(20, 0, path={"start": "0.9 m", "spans": spans})
    shape = {"sections": rectangles(1.0, 1.4), "align": "top"}
    sections = project(design, [10, 10], ducts, cover={"top": "40 mm", "bottom": "50 mm"}, **shape)
    del sections["members"]["M"]["section"]
    # The first soffit is at 0.4 m. At the top and the bottom alike: 100 - 15 - 40 mm.
    found = checks(run(**sections), "cover")
    assert [(check["value"], check["status"]) for check in found] == [
        (approx(0.045), "pass"),
        (approx(0.045), "fail"),
    ]
    del sections["members"]["M"]["align"]
    assert "the sections differ in height" in refusal(**sections)


def test_aci_checks_the_ends_of_a_simple_span_apart_and_shows_each_stress():
    loads = {"Q": {"kind": "live", "uniform": "60 kN/m"}}
    results = results_of(code="aci318-19", **project(straight(10, 0.1), [10], concrete=YOUNG, loads=loads))
    # Pe is 400 kN·m. The weight gives 45 at one depth from the end, and 125 at midspan; live load 750.
    expected = {
        "transfer-compression": 2.5e6 + 15 * 355e3,
        "transfer-end-compression": 2.5e6 + 15 * 400e3,
        "transfer-tension": -2.5e6 + 15 * 355e3,
        "transfer-end-tension": -2.5e6 + 15 * 400e3,
        "sustained-compression": 2.5e6 + 15 * 400e3,
        "service-compression": 2.5e6 + 15 * 475e3,
        "service-tension": -2.5e6 + 15 * 475e3,
    }
    assert values(results.to_dict(), *expected) == approx(list(expected.values()))
    lines = results.working["members"]["M"].worked.fibres
    assert [line.value for line in lines] == approx(list(expected.values()))


@pytest.mark.parametrize("start", [0, 6])
def test_the_working_at_an_anchor_is_from_the_side_that_governs(start):
    placed = [{"id": "T", "start": f"{start} m"}]
    sections = project(straight(4, 0.9), [10], tendons=placed, concrete=YOUNG, loads=LIVE)
    lines = results_of(mean_prestress=True, **sections).working["members"]["M"].worked.fibres
    # At the inner anchor: Pe is 400 kN·m, the weight gives 120 and the live load 96. All of them sag.
    top, bottom = ([-2.5e6 + sign * 15 * m for m in (520e3, 548.8e3, 616e3)] for sign in (-1, 1))
    assert [line.value for line in lines] == approx([-top[0], bottom[0], -top[1], -top[2], bottom[2]])


@pytest.mark.parametrize(("span", "has_ends"), [(1.0, False), (1.1, True)])
def test_a_span_of_two_depths_has_no_ends_with_higher_limits(span, has_ends):
    sections = project(straight(span, 0.25), [span], concrete=YOUNG, section=rectangles(0.5)[0])
    assert bool(checks(run(code="aci318-19", **sections), "transfer-end-tension")) == has_ends


def test_the_live_load_that_closes_a_crack_from_prestress():
    design = draped("parabola", 10, 0.1, stressing=[{"end": "left", "force": "1400 kN"}])
    found = beam(design, [10], loads=LIVE, concrete=CONCRETE | {"tensile_strength": "2 MPa"})
    # Unloaded, the top has -3.5 + 0.015 (560 - 125) = 3.025 MPa. The live load takes 1.5 MPa off it.
    assert found["uncracked_from"] == approx({"load_factor": 1.025 / 1.5, "x": 5, "fibre": "top"})
    assert found["cracking"] == approx({"load_factor": (2 + 10.025) / 1.5, "x": 5, "fibre": "bottom"})
    assert beam(design, [10], loads=LOADS)["uncracked_from"] is None


def test_the_fibre_that_decompresses_first():
    # Two spans, no eccentricity: 166.7 kN·m decompresses. Weight and live load give 125 and 100 over the
    # support, against about 70 and 77 in the span.
    found = beam(straight(20, 0.5), [10, 10], loads=LIVE)["decompression"]
    assert found == approx({"load_factor": (2.5e6 / 15 - 125e3) / 100e3, "x": 10, "fibre": "top"})
    # Already in tension: the factor is zero, at the place that is furthest beyond.
    found = beam(straight(20, 0.5), [20], loads=LIVE)["decompression"]
    assert found == approx({"load_factor": 0, "x": 10, "fibre": "bottom"})


def test_each_design_of_a_mixed_member_has_its_own_scatter():
    sections = project(straight(10, 0.5), [10], {"greased": FREE | {"bonded": False}}, tendons=["T", "U"])
    sections["tendons"]["U"] = straight(10, 0.5, duct="greased")
    assert values(run(**sections), "service-tension") == approx([-(0.9 + 0.95) * 2.5e6 + 15 * 125e3])


def test_a_tendon_may_overshoot_by_rounding_only():
    def starting_at(start):
        return project(straight(10, 0.5), [10], tendons=[{"id": "T", "start": start}])

    assert run(**starting_at("4.9 mm"))["members"]["M"]["tendons"]["T"]["effective_force"] == approx(1e6)
    assert "past the member's right end" in refusal(**starting_at("5.1 mm"))


def test_one_span_without_length_is_refused():
    assert "shorter than 1 mm" in refusal(**project(straight(10, 0.3), [10, 0.0005]))


def test_one_duct_without_a_minimum_radius_is_listed():
    arcs = [{"radius": "20 m", "angle": "0.4 rad", "duct": duct} for duct in ("d", "free")]
    ducts = BASE["ducts"] | {"free": FREE | {"minimum_radius": "5 m"}}
    results = run(ducts=ducts, tendons={"T": tendon(path={"segments": arcs})})
    assert "Duct radius" in [entry["topic"] for entry in results["unchecked"]]


@pytest.mark.parametrize(("k", "warns"), [(0.0029, True), (0.003, False)])
def test_the_smallest_usual_unintended_angle(k, warns):
    results = run(ducts={"d": {"mu": 0.2, "unintended_angle": f"{k} rad/m"}})
    assert ("as small as the K" in warnings(results)) == warns


def test_both_ends_of_a_simple_span_are_one_depth_long():
    results = run(code="aci318-19", **project(straight(9.3, 0.1), [9.3], concrete=YOUNG))
    # The weight gives 10 · 1 · 8.3 / 2 at one depth from either end.
    assert values(results, "transfer-tension") == approx([-2.5e6 + 15 * (400e3 - 41.5e3)])


def test_the_highest_tendon_stress_is_where_the_seating_ends():
    # The set that reaches 7.3 m, for a force of P exp(-0.001 s).
    peak = 1e6 * math.exp(-0.0073)
    anchor_set = 2 * ((1e6 - peak) / 0.001 - peak * 7.3) / 200e6
    design = straight(20, 0.5, duct="d", anchor_set=f"{anchor_set:.12f} m")
    results = run(**project(design, [30], tendons=[{"id": "T", "start": "5.1 m"}]))
    (found,) = (c for c in results["checks"] if c["clause"] == "EN 1992-1-1, 7.2(5)")
    assert found["value"] == approx(peak / 1e-3)


def test_an_office_factor_on_bonded_tendons_alone():
    pack = """
format: 1
title: Office
extends: aci318-19
rules:
  r: {title: Low, clause: Own, applies_to: prestress.lower_factor, when: bonded, value: 0.8, confirmed: true}
"""
    sections = project(straight(10, 0.5), [10], {"greased": FREE | {"bonded": False}}, tendons=["T", "U"])
    sections["tendons"]["U"] = straight(10, 0.5, duct="greased")
    results = run({"office.yaml": pack}, code="office.yaml", **sections)
    assert values(results, "service-tension") == approx([-1.8 * 2.5e6 + 15 * 125e3])
    results = run({"office.yaml": pack}, code="office.yaml", mean_prestress=True, **sections)
    assert "Lower and upper prestress" in [entry["topic"] for entry in results["unchecked"]]


@pytest.mark.parametrize(("given", "stated"), [({}, ["U"]), ({"aci_class": "T"}, [])])
def test_the_aci_class_is_stated_when_it_is_assumed(given, stated):
    results = results_of(code="aci318-19", **project(straight(10, 0.5), [10], **given))
    assert [default.text for default in results.defaults if default.path[-1] == "aci_class"] == stated
