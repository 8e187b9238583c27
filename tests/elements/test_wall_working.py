"""A wall's working: each hand formula gives the engine's value, and each symbol has a meaning."""

import math
import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ptreport.document import environment
from ptreport.elements.walls.notation import MEANINGS
from tests.support import CONCRETE, FULL_CIRCLE, NO_LOSSES, checks, html_of, results_of, run, tendon, walled

CLIMATE = {"humidity": "70 %", "age_at_stressing": "14 days", "curing": "7 days"}
EUROCODE = {"elastic_shortening": "sequential", "long_term": {"method": "en1992"} | CLIMATE}
ZIA = {"elastic_shortening": "average", "long_term": {"method": "zia"} | CLIMATE}
SEQUENTIAL = NO_LOSSES | {"elastic_shortening": "sequential"}
WATER = {"liquid": {"unit_weight": "10 kN/m3", "level": "3 m"}}
GRAIN = {"unit_weight": "9 kN/m3", "level": "4 m", "lateral_ratio": 0.5, "wall_friction": 0.4}
RISING = {"pressures": [{"height": "0 m", "pressure": "10 kPa"}, {"height": "4 m", "pressure": "90 kPa"}]}
# The second zone is the more compressed, and the first has less left when the wall is full.
ZONES = [{"count": 4, "spacing": "0.5 m"}, {"count": 4, "spacing": "0.25 m"}]
MONO = {"mono": {"ram_area": "40 cm2", "single_strand": True}}
UNBONDED = {"d": {"mu": 0.1, "wobble": "0 /m", "bonded": False}}


def zoned(**changes):
    ring = tendon(quantity=8, path=FULL_CIRCLE, anchor_set="6 mm")
    return walled(ring, **{"height": "4 m", "rings": ZONES} | changes)


def working_of(sections):
    return run(**sections)["working"]["walls"]["W"]


def values(lines):
    return {line["symbol"]: line["value"] for line in lines}


def printed_lines(sections, monkeypatch, detail="full"):
    """Those of the wall's chapter, up to its checks."""
    results, printed, typeset = results_of(**sections, report={"detail": detail}), [], environment.typeset
    monkeypatch.setattr(
        environment, "typeset", lambda line, *more: printed.append(line) or typeset(line, *more)
    )
    html = html_of(results)
    first = next(index for index, line in enumerate(printed) if line.label == "Min force per ring")
    chapter = html[html.index("Wall: W</h1>") :].partition("Checks</h2>")[0]
    return results, printed[first : first + chapter.count('<td class="math">')], chapter


WALLS = {
    "liquid": zoned(losses=EUROCODE, contents=WATER),
    "solid": zoned(losses=ZIA, contents={"solid": GRAIN | {"discharge_factor": 1.2}}),
    "table": zoned(losses=SEQUENTIAL, contents=RISING),
    "unbonded": zoned(losses=ZIA, contents=WATER) | {"ducts": UNBONDED, "code": "aci318-19", "units": "US"},
    "light": zoned(
        concrete={"strength": "35 MPa", "strength_at_transfer": "12 MPa", "unit_weight": "18 kN/m3"},
        losses=EUROCODE | {"long_term": EUROCODE["long_term"] | {"service_life": "50 years"}},
    ),
    "lump sum": zoned(losses=NO_LOSSES | {"long_term": {"method": "lump_sum", "loss": "100 MPa"}}),
    "no losses": zoned(
        losses=None, thickness="400 mm", concrete=CONCRETE | {"strength_at_transfer": "30 MPa"}
    ),
}


@pytest.mark.parametrize("name", WALLS)
def test_each_term_is_an_earlier_result_or_has_a_meaning(name, monkeypatch):
    results, lines, html = printed_lines(WALLS[name], monkeypatch)
    known = {}
    for line in lines:
        for used, term in line.terms.items():
            if used in known and used != line.name:
                assert term.value == approx(known[used], rel=1e-6), (line.label, used)
            elif used != line.name:
                assert f"&nbsp;{MEANINGS[used]}" in html, (line.label, used)
        known[line.name] = line.value
    worked = [line.value for line in lines if line.name in ("sigma_ci", "sigma_cf", "sigma_res")]
    judged = [check for check in results.checks if check.subject == "walls.W" and check.status != "skipped"]
    assert judged and all(approx(check.value) in worked for check in judged)


def test_the_standard_chapter_works_out_the_zone_that_governs_each_check(monkeypatch):
    _, lines, html = printed_lines(WALLS["liquid"], monkeypatch, "standard")
    assert re.findall(r"<h3>(.*?)</h3>", html)[:2] == [
        "Zone 1, which has the least residual compression",
        "Zone 2, which has the greatest compression",
    ]
    assert Counter(line.name for line in lines)["sigma_res"] == 1
    assert "Max compression at transfer, zone 2" in [line.label for line in lines]


def test_the_inputs_of_the_losses_and_the_levels_are_listed():
    html = html_of(results_of(**WALLS["liquid"])).replace("\u00a0", " ")
    facts = dict(re.findall(r'<td class="key">(.*?)</td><td>(.*?)</td>', html[html.index("Wall: W</h1>") :]))
    assert {"70 %", "14 days", "7 days"} <= set(facts.values()) and "Cement" in facts
    assert facts["Level of the contents"] == "3.000 m"


def test_a_pressure_between_two_rows_is_interpolated():
    first, *_ = working_of(WALLS["table"])["service"]["zones"]
    # 50 kPa at the zone's top, on a radius of 10 m and a wall of 200 mm.
    assert values(first["full"]) | {"sigma_res": 0} == approx(
        {"h": 2, "p": 50e3, "sigma_t": 2.5e6, "sigma_res": 0}
    )


def test_the_meridians_of_a_wall_with_friction_alone():
    path = {"segments": [{"radius": "10.1 m", "angle": "200 deg"}]}
    found = working_of(walled(tendon(quantity=20, path=path), buttresses=4, tendons_per_ring=2))["meridians"]
    rate = 0.2 + 0.001 * 10.1
    for meridian, degrees in (("weakest", [100, 190]), ("strongest", [10, 100])):
        rings = sorted(found[meridian]["rings"], key=lambda ring: -ring["force"])
        for ring, angle in zip(rings, map(math.radians, degrees), strict=True):
            reach = {"end": "left", "distance": 10.1 * angle, "angle": angle, "exponent": rate * angle}
            assert (ring["law"], ring["entering"], ring["reach"]) == ("friction", 1e6, approx(reach))
    assert values(found["lines"])["N_max"] == approx(
        1e6 * (math.exp(-rate * math.radians(10)) + math.exp(-rate * math.radians(100))) / 2
    )


@pytest.mark.parametrize(
    ("seating", "law"),
    [("mirror", "mirror"), ("reverse_friction", "reverse_friction"), ("levelled", "diagram")],
)
def test_a_force_within_the_seating_length_names_its_formula(seating, law):
    path = {"segments": [{"radius": "10.1 m", "angle": "200 deg"}]}
    stressing = [{"end": "both", "force": "1000 kN"}]
    ring = tendon(quantity=20, path=path, anchor_set="6 mm", seating=seating, stressing=stressing)
    results = run(**walled(ring, buttresses=4, tendons_per_ring=2))
    found = results["working"]["walls"]["W"]["meridians"]
    assert [ring["law"] for ring in found["weakest"]["rings"]] == [law, "friction"]
    assert values(found["lines"])["N_min"] == approx(results["walls"]["W"]["hoop_force"]["min"])


def test_a_second_pull_without_friction_recovers_the_whole_loss():
    stressing = [{"end": "left", "force": f"{force} kN"} for force in (400, 1000)]
    ring = tendon(duct="free", quantity=10, path=FULL_CIRCLE, stressing=stressing)
    (zone,) = working_of(walled(ring, losses=SEQUENTIAL))["service"]["zones"]
    # The whole wall's 5 MPa would take 200/35 · 5 MPa · 1000 mm² from a tendon. Nine follow the first.
    whole = 200 / 35 * 5e3
    first, second = zone["shortening"]["waits"]
    assert first["following"] == [{"step": 1, "tendons": 9}] and first["added"] == approx(9 * 400e3)
    assert (first["lost"], second["lost"]) == approx((0.36 * whole, 0.54 * whole))
    assert second["moving"] == approx({"left": 1})
    assert (second["recovered"], second["locked_off"]) == approx((0.36 * whole, 1e6))
    assert values(zone["shortening"]["lines"])["Deltasigma_el"] == approx(0.54 * whole / 1e-3)


PULLS = st.lists(st.sampled_from(["left", "right", "both"]), min_size=1, max_size=3)


@settings(max_examples=25)
@given(
    PULLS,
    st.booleans(),
    st.sampled_from(["sequential", "average", "none"]),
    st.permutations(range(1, 9)),
    st.booleans(),
)
def test_the_hand_formula_gives_each_zones_shortening(ends, singly, method, order, one_by_one):
    stressing = [{"end": end, "force": f"{700 + 150 * index} kN"} for index, end in enumerate(ends)]
    sections = zoned(losses=NO_LOSSES | {"elastic_shortening": method})
    sections["tendons"]["T"] |= {"stressing": stressing} | ({"jack": "mono"} if singly else {})
    marks = [f"T-{number}" for number in order]
    batches = [[mark] for mark in marks] if one_by_one else [marks]
    results = run(**sections, jacks=MONO, sequence=[{"tendon": "T", "marks": batch} for batch in batches])
    worked = results["working"]["walls"]["W"]["service"]["zones"]
    by_hand = [values(zone["shortening"]["lines"])["Deltasigma_el"] for zone in worked]
    assert by_hand == approx(
        [zone["elastic_shortening"] for zone in results["walls"]["W"]["service"]["zones"]], abs=1
    )
    (final,) = checks(results, "wall-final-compression")
    assert max(zone["empty"]["value"] for zone in worked) == approx(final["value"])
