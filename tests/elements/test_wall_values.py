"""A wall's numbers against hand calculations. A ring of 1000 kN at 1 m gives 5 MPa in 200 mm."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from tests.support import NO_LOSSES, checks, refusal, run, tendon, walled

TWO_ZONES = [{"count": 4, "spacing": "0.25 m"}, {"count": 4, "spacing": "0.5 m"}]


def tank(segments=({"radius": "10.1 m", "angle": "360 deg"},), duct="free", quantity=8, **changes):
    ring = tendon(duct=duct, quantity=quantity, path={"segments": list(segments)})
    return walled(ring, **{"height": "4 m"} | changes)


def wall(**changes):
    return run(**tank(**changes))["walls"]["W"]


def test_hoop_force_leaves_out_the_laps():
    arc = [{"radius": "10.1 m", "angle": "200 deg"}]
    found = wall(segments=arc, duct="d", quantity=16, buttresses=4, tendons_per_ring=2, stagger=1)
    rate = 0.2 + 0.001 * 10.1
    first = 1e6 * math.exp(-rate * math.radians(10))
    middle, last = first * math.exp(-rate * math.pi / 2), first * math.exp(-rate * math.pi)
    # The next ring is a quarter turn on, so a tendon's middle lies beside the ends of others.
    assert found["hoop_force"] == approx(
        {"min": (middle + last) / 2, "max": (first + middle) / 2, "mean": (first - last) / (rate * math.pi)}
    )
    assert found["lap_angle"] == approx(math.radians(20))


def test_ring_heights_are_in_the_middle_of_their_spacing():
    heights = [ring["height"] for ring in wall(rings=TWO_ZONES)["rings"]]
    assert heights == approx([0.125, 0.375, 0.625, 0.875, 1.25, 1.75, 2.25, 2.75])


def test_the_radius_is_the_one_over_most_of_the_length():
    # 24 m of the 64 m are tighter, and 3 m flatter.
    arcs = [(10.05, 24), (10.1, 37), (30, 3)]
    segments = [{"radius": f"{radius} m", "angle": f"{length / radius} rad"} for radius, length in arcs]
    assert wall(segments=segments)["tendon_radius"] == approx(10.1)


@pytest.mark.parametrize(
    ("radius", "angle", "message"),
    [(10.51, 360, "between 10.000 and 10.200 m"), (10.1, 550, "serve 360 degrees, but it runs 550")],
)
def test_a_tendon_that_does_not_fit_the_wall(radius, angle, message):
    assert message in refusal(**tank([{"radius": f"{radius} m", "angle": f"{angle} deg"}]))


@pytest.mark.parametrize(
    ("level", "residuals"),
    [(3.8, [20e6 - 1.9e6, 10e6 - 1.4e6, -0.4e6]), (3, [20e6 - 1.5e6, 10e6 - 1e6])],
)
def test_liquid_above_the_last_ring_fails(level, residuals):
    # The rings end at 3 m. Each metre of liquid gives 10 kPa · 10 m / 0.2 m = 0.5 MPa.
    contents = {"liquid": {"unit_weight": "10 kN/m3", "level": f"{level} m"}}
    results = run(mean_prestress=True, **tank(rings=TWO_ZONES, contents=contents))
    found = checks(results, "residual-compression")
    assert [check["value"] for check in found] == approx(residuals)
    assert (found[-1]["status"] == "fail") == (level > 3)
    assert results["walls"]["W"]["service"]["least_residual_compression"] == approx(residuals[-1])


def test_rings_to_the_top_leave_no_bare_zone():
    pressures = [{"height": f"{height} m", "pressure": "50 kPa"} for height in (0, 4)]
    assert len(wall(contents={"pressures": pressures})["service"]["zones"]) == 1


def test_compression_without_losses_takes_the_upper_prestress():
    (found,) = checks(run(**tank(losses=None)), "wall-final-compression")
    assert (found["value"], found["status"]) == (approx(1.1 * 10e6), "pass")


def test_the_losses_of_a_zone_by_the_eurocode():
    given = {"method": "en1992", "creep_coefficient": 2, "humidity": "70 %"}
    given |= {"age_at_stressing": "7 days", "curing": "7 days"}
    (zone,) = wall(losses={"elastic_shortening": "sequential", "long_term": given})["service"]["zones"]
    # 10 MPa from eight rings: the first takes the shortening from seven. Ap/Ac is 0.01.
    n = 200 / 35
    shortening = 7 / 8 * n * 10e6
    steel = 1000e6 - shortening
    m = steel / 1860e6
    relaxation = steel * 0.66 * 2.5 * math.exp(9.1 * m) * 500 ** (0.75 * (1 - m)) * 1e-5
    # Both faces dry, so h0 is the thickness and k_h is 0.85.
    drying = 0.85 * 0.85e-6 * 660 * math.exp(-0.12 * 4.3) * 1.55 * (1 - 0.7**3)
    shrinkage = drying + 2.5e-6 * 25 * math.exp(-0.2 * math.sqrt(7))
    loss = (shrinkage * 200e9 + 0.8 * relaxation + n * 2 * 0.01 * steel) / (1 + n * 0.01 * (1 + 0.8 * 2))
    assert (zone["elastic_shortening"], zone["long_term_loss"]) == approx((shortening, loss))


def test_one_zone_that_loses_all_its_force_is_refused():
    # The average takes 7/16 · 200/35 of 20 MPa and of 10 MPa: 50 and 25 MPa.
    losses = {"elastic_shortening": "average", "long_term": {"method": "lump_sum", "loss": "960 MPa"}}
    assert "take all the force" in refusal(**tank(rings=TWO_ZONES, losses=losses))


def test_each_ring_loses_by_those_stressed_after_it():
    found = wall(losses=NO_LOSSES | {"elastic_shortening": "sequential"})
    assert found["elastic_shortening"] == approx([later / 8 * 200 / 35 * 10e6 for later in range(7, -1, -1)])


WATER = {"liquid": {"unit_weight": "10 kN/m3", "level": "4 m"}}


@pytest.mark.parametrize(
    ("changes", "rule", "where", "place"),
    [
        (
            {"contents": WATER},
            "residual-compression",
            "zone 1, lower prestress",
            {"zone": 1, "prestress": "lower"},
        ),
        ({}, "wall-final-compression", "empty, upper prestress", {"contents": "empty", "prestress": "upper"}),
        (
            {"losses": None},
            "wall-final-compression",
            "empty, even without losses, upper prestress",
            {"contents": "empty", "losses": "none", "prestress": "upper"},
        ),
    ],
)
def test_a_checks_place_is_data(changes, rule, where, place):
    (found,) = checks(run(**tank(**changes)), rule)
    assert (found["where"], found["place"]) == (where, place)


def test_the_working_holds_what_the_charts_show():
    losses = {"elastic_shortening": "average", "long_term": {"method": "lump_sum", "loss": "100 MPa"}}
    found = run(**tank(contents=WATER, losses=losses, residual_compression="1 MPa"))["working"]["walls"]["W"]
    assert (found["sector"], found["bay"]) == approx((2 * math.pi, 10.1 * math.pi))
    # The average takes 7/16 · 200/35 of 10 MPa: 25 MPa, or 25 kN.
    assert found["service"]["forces"] == approx(
        {"zone": 1, "jack": 1000e3, "seated": 1000e3, "at_transfer": 975e3, "effective": 875e3}
    )
    stresses = found["service"]["stresses"]
    tension = [0.5e6 * (4 - height) for height in stresses["heights"]]
    assert stresses["prestress"] == approx([0.9 * 8.75e6])
    assert stresses["tension"] == approx(tension)
    assert stresses["needed"] == approx([stress + 1e6 for stress in tension])


def test_the_working_shows_the_bare_zone_and_charts_one_with_rings():
    found = run(**tank(rings=TWO_ZONES, contents=WATER))["working"]["walls"]["W"]["service"]
    assert (found["zone"], found["forces"]["zone"]) == (3, 1)


def test_the_force_around_the_wall_follows_the_friction_equation():
    around = run(**tank(duct="d", stagger=0))["working"]["walls"]["W"]["around"]
    rate = 0.2 + 0.001 * 10.1
    assert around["average"] == approx([1e6 * math.exp(-rate * angle) for angle in around["angles"]])
    # Points that only rounding tells apart would make their number depend on the machine.
    assert min(after - before for before, after in pairwise(around["angles"])) > 1e-12
