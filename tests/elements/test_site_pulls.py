"""Holds, unequal ends, datums, joints and the measured elongation, from the project file on."""

import math

import pytest
from pytest import approx

from tests.support import (
    FULL_CIRCLE,
    checks,
    html_of,
    member,
    refusal,
    results_of,
    run,
    run_tendon,
    straight,
    tendon,
    walled,
    warnings,
)

# Without friction, 1000 kN stretches these 40 m by 200 mm, and the strand in the jack by 4 mm.
FREE = {"duct": "free", "anchor_set": "6 mm"}
JACKS = {"J": {"ram_area": "20000 mm2", "strand_length": "800 mm", "stroke": "110 mm"}}


def steps(*forces, end="left", **keys):
    """One pull, in kN."""
    held = [{"end": end, "force": f"{force} kN", "lock_off": False} | keys for force in forces]
    return [*held[:-1], held[-1] | {"lock_off": True}]


def jacked(**changes):
    return run(jacks=JACKS, tendons={"T": tendon(**FREE | {"jack": "J"} | changes)})["tendons"]["T"]


def refused(**changes):
    return refusal(jacks=JACKS, tendons={"T": tendon(**FREE | changes)})


def in_mm(result, key):
    return [1e3 * step[key] for step in result["steps"]]


def test_the_strand_in_the_jack_and_the_set_count_once_in_a_pull():
    result = jacked(stressing=steps(250, 500, 750, 1000))
    assert in_mm(result, "total_expected") == approx([51, 102, 153, 204])
    assert [step["seated"]["mean"] / 1e6 for step in result["steps"]] == approx([250, 500, 750, 970])
    assert [step["ends"]["left"]["strokes"] for step in result["steps"]] == [1, 1, 2, 2]


@pytest.mark.parametrize("datum", ["20 %", "200 kN", "100 bar"])
def test_a_pull_has_one_datum_as_a_share_a_force_or_a_pressure(datum):
    result = jacked(stressing=steps(200, 500, 1050, 1000), datum=datum)
    assert in_mm(result, "total_expected") == approx([0, 61.2, 173.4, 163.2], abs=1e-9)
    pressures = [step["ends"]["left"]["datum_pressure"] for step in result["steps"]]
    assert pressures == [approx(100e5), None, None, None]


def test_a_datum_pressure_on_a_single_strand_jack_is_that_of_each_strand():
    jacks = {"J": {"ram_area": "2000 mm2", "single_strand": True}}
    result = run(jacks=jacks, tendons={"T": tendon(**FREE, jack="J", datum="100 bar")})["tendons"]["T"]
    assert in_mm(result, "total_expected") == approx([160])


def test_a_let_down_has_limits_on_both_sides():
    low, high = jacked(stressing=steps(1100, 1000))["steps"][1]["ends"]["left"]["limits"]
    assert (low, high) == approx((-0.0204 * 1.15, -0.0204 * 0.85))


def test_the_anchorage_friction_turns_round_as_the_jack_lets_down():
    result = run_tendon(duct="free", anchorage_friction="2 %", stressing=steps(1100, 1000))
    assert result["mean_force"] == approx(1e6 / 0.98)
    held = run_tendon(duct="free", anchorage_friction="2 %", stressing=steps(1020, 1000))
    assert held["mean_force"] == approx(1020e3 * 0.98)


def test_only_the_jacking_limit_holds_while_the_jack_does():
    results = run(tendons={"T": tendon(**FREE, stressing=steps(1470, 1300))})
    assert [check["value"] for check in checks(results, "jacking-stress")] == approx([1470e6])
    assert [check["value"] for check in checks(results, "seated-stress")] == approx([1270e6])


def test_the_two_ends_may_differ_in_force_and_set():
    # g is 0.005 for each metre. The curves cross where the left has lost ln(10/9) more than the right.
    pull = {"end": "both", "force": "1000 kN", "right_stress": "900 MPa"}
    step = jacked(duct="d", anchor_set="1 mm", right_anchor_set="0.2 mm", stressing=[pull])["steps"][0]
    left, right = step["ends"].values()
    assert step["inversion_point"] == approx((0.2 + math.log(10 / 9)) / 0.01)
    assert (left["gauge_pressure"], right["gauge_pressure"]) == approx((500e5, 450e5))
    assert right["elongation"] == approx(0.9 * (1 - math.exp(-(0.2 - math.log(10 / 9)) / 2)))
    assert right["elongation_at_jack"] - right["elongation"] == approx(0.0036)
    assert [end["elongation"] - end["elongation_after_seating"] for end in (left, right)] == approx(
        [1e-3, 2e-4]
    )


def test_a_datum_force_under_two_unequal_jacks_leaves_each_its_own_length():
    # The right jack moves the last 9.46 m, which the datum had stressed from that end too.
    pull = {"end": "both", "force": "1000 kN", "right_force": "900 kN"}
    right = run_tendon(datum="500 kN", stressing=[pull])["steps"][0]["ends"]["right"]
    assert right["expected"] == approx(0.4 * (1 - math.exp(-(0.2 - math.log(10 / 9)) / 2)))


@pytest.mark.parametrize(
    ("basis", "expected"),
    [("at_jack", 163.2), ("from_datum", 160), ("between_anchors", 200), ("after_seating", 154)],
)
def test_the_limits_follow_what_is_measured(basis, expected):
    step = jacked(measured=basis, datum="20 %")["steps"][0]
    assert 1e3 * step["total_expected"] == approx(expected)
    assert [1e3 * limit for limit in step["ends"]["left"]["limits"]] == approx(
        [0.85 * expected, 1.15 * expected]
    )
    assert 1e3 * step["total_reading"]["target"] == approx(round(expected))


def test_slip_grows_with_the_first_pull_and_the_concrete_shortens_with_every_one():
    # The concrete is 50 times as stiff as the steel.
    concrete = {"area": "0.4 m2", "modulus": "25 GPa"}
    stressing = [*steps(400, 800), *steps(1000, end="right")]
    result = run_tendon(duct="free", stressing=stressing, dead_end_slip="5 mm", concrete_shortening=concrete)
    assert in_mm(result, "total_expected") == approx([81.6 + 2.5, 163.2 + 5, 204 + 5])
    assert in_mm(result, "total_elongation") == approx([80, 160, 200])


def two_pours(second, **joint):
    return [*steps(1000, end="right", at="10 m", **joint), *steps(second, end="right")]


def test_an_anchor_that_holds_keeps_the_later_pull_to_its_own_length():
    # The joint holds 1000 kN less 6 mm on 10 m, which is 880 kN.
    first, second = run_tendon(**FREE, stressing=two_pours(850))["steps"]
    assert (first["elongation"], second["elongation"]) == approx((0.05, 0.1275))
    assert (second["seated"]["left"], second["seated"]["right"]) == approx((880e6, 810e6))
    (anchor,) = second["anchors"]
    assert (anchor["held"], anchor["arriving"], anchor["lifts"]) == (approx(880e3), approx(850e3), False)
    assert (first["inversion_point"], second["inversion_point"]) == (None, None)


def test_an_anchor_lifts_under_more_than_it_holds_and_seating_stops_at_it():
    second = run_tendon(**FREE, stressing=two_pours(1000))["steps"][1]
    assert second["elongation"] == approx(0.15 + 0.006)
    assert (second["seated"]["left"], second["seated"]["right"]) == approx((1000e6, 960e6))
    assert second["anchors"][0]["lifts"]


def test_efficiency_is_no_share_of_a_force_that_was_let_down_to_or_that_stressed_one_part():
    assert run_tendon(duct="free", stressing=steps(1100, 1000))["efficiency"] == approx(1000 / 1100)
    assert run_tendon(duct="free", stressing=two_pours(600))["efficiency"] == approx(0.7)


def test_a_joint_may_have_a_set_of_its_own():
    first = run_tendon(**FREE, stressing=two_pours(850, anchor_set="2 mm"))["steps"][0]
    assert first["seated"]["left"] == approx(960e6)


def test_an_inner_anchor_can_govern_the_stress_at_an_anchorage():
    results = run(code="aci318-19", tendons={"T": tendon(stressing=two_pours(600))})
    assert [check["value"] for check in checks(results, "anchorage-stress")] == approx([1000e6])


@pytest.mark.parametrize(("coupler", "lengths"), [(False, [41.3]), (True, [11.3, 31.3])])
def test_a_strand_runs_through_a_joint_and_ends_at_a_coupler(coupler, lengths):
    tails = {"stressing_end": "1 m", "dead_end": "0.3 m"}
    result = run_tendon(**FREE, tails=tails, dead_end_slip="3 mm", stressing=two_pours(850, coupler=coupler))
    assert result["quantities"]["cut_lengths"] == approx(lengths)
    assert result["quantities"]["cut_length"] == approx(sum(lengths))
    slips = [step["ends"]["right"]["dead_end_slip"] for step in result["steps"]]
    assert slips == approx([0.003, 0.003 * coupler])


def test_a_joint_lies_in_plan_on_a_profile():
    path = {"start": "0 m", "spans": [{"length": "40 m", "shape": "straight", "end": "30 m"}]}
    first = run_tendon(duct="free", path=path, stressing=two_pours(850))["steps"][0]
    assert (first["moving_length"], first["anchors"][0]["at"]) == approx((12.5, 10))


def test_a_middle_pour_comes_first_with_two_places():
    middle = steps(1000, end="both", at=["10 m", "30 m"])
    result = run_tendon(duct="free", stressing=[*middle, *steps(800), *steps(900, end="right")])
    assert in_mm(result, "elongation") == approx([100, 40, 45])


def test_seating_that_unloads_an_inner_anchor_is_warned_of():
    stressing = [*two_pours(1000), *steps(1010)]
    assert "would draw through" in warnings(run(tendons={"T": tendon(**FREE, stressing=stressing)}))
    assert "draw through" not in warnings(run(tendons={"T": tendon(**FREE, stressing=two_pours(1000))}))


def test_holds_below_lift_off_are_no_cause_for_a_warning():
    stressing = [*steps(1000), *steps(250, 500, 1100, end="right")]
    assert warnings(run(tendons={"T": tendon(**FREE, stressing=stressing)})) == ""


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stressing": steps(500, 1000)[:1]}, "leaves the tendon on the jack"),
        ({"stressing": [steps(500, 1000)[0], *steps(1000, end="right")]}, "whose jack still holds"),
        ({"stressing": [steps(500, 1000, at="9 m")[0], *steps(1000)]}, "whose jack still holds"),
        ({"stressing": two_pours(900)[:1]}, "slack beyond 10 m"),
        ({"stressing": [two_pours(900)[0], *steps(900)]}, "slack beyond 10 m"),
        ({"stressing": [two_pours(900)[0], *steps(900, at="20 m")]}, "slack beyond 10 m"),
        ({"stressing": two_pours(900)[::-1]}, "stressed already"),
        ({"stressing": [two_pours(900)[0], *steps(900, at="10 m")]}, "stressed already"),
        ({"stressing": [two_pours(900)[0], *steps(900, end="both")]}, "anchor between its two jacks"),
        ({"stressing": steps(900, end="both", at="10 m")}, "one place for two jacks"),
        ({"stressing": steps(900, at=["20 m", "10 m"])}, "not beyond the first"),
        ({"stressing": steps(900, end="right", at="41 m")}, "between 0 and 40 m"),
        ({"stressing": steps(900, at="40 m")}, "between 0 and 40 m"),
        ({"stressing": steps(900, end="right", at="40 m", coupler=True)}, "tendon's own end"),
        ({"stressing": steps(900, coupler=True)}, "a coupler needs it"),
        ({"stressing": steps(900, anchor_set="3 mm")}, "no effect without at"),
        ({"stressing": steps(900, right_force="800 kN")}, "unless both ends are pulled"),
        ({"right_anchor_set": "3 mm"}, "unless the right end is pulled"),
        ({"stressing": steps(900, end="both"), "dead_end_slip": "3 mm"}, "has no effect"),
        ({"stressing": steps(100, 1000), "datum": "20 %"}, "not below the force of step 1"),
        ({"datum": "1000 kN"}, "not below the force of step 1"),
        ({"datum": "50 bar"}, "a datum pressure needs it"),
    ],
)
def test_stressing_that_cannot_be_done_is_refused_with_its_line(changes, words):
    message = refused(**changes)
    assert words in message
    assert message.startswith("project.yaml:")


def test_each_tendon_goes_through_its_whole_pull_before_the_next():
    design = tendon(quantity=2, stressing=[*steps(500, 1000), *steps(500, 1100, end="right")])
    order = run(tendons={"T": design})["sequence"]
    assert [(entry["holds"], entry["step"]) for entry in order] == [([1], 2), ([3], 4)]
    parted = [{"tendon": "T", "steps": [1, 2, 3]}, {"tendon": "T", "steps": 4}]
    assert "the jack still holds" in refusal(tendons={"T": design}, sequence=parted)


SEQUENTIAL = {"elastic_shortening": "sequential", "long_term": {"method": "none"}}


def in_member(stressing, **changes):
    design = straight(40, 0.5, quantity=2, stressing=stressing) | changes
    ducts = {"free": {"mu": 0, "wobble": "0 /m"}, "greased": {"mu": 0, "wobble": "0 /m", "bonded": False}}
    ducts["d"] = {"mu": 0.2, "wobble": "0.003 /m"}
    return results_of(ducts=ducts, tendons={"T": design}, members={"M": member([40], losses=SEQUENTIAL)})


def test_a_member_with_joints_says_that_transfer_is_not_checked_by_stage():
    topic = "Transfer at each stage of construction"
    assert topic in html_of(in_member(two_pours(900)))
    assert topic not in html_of(in_member(steps(900)))


@pytest.mark.parametrize("duct", ["free", "greased"])
@pytest.mark.parametrize("stressing", [two_pours(800), [*steps(1000, at="30 m"), *steps(800)]])
def test_each_pour_shortens_only_its_own_length(duct, stressing):
    # The first tendon loses Ep/Ec × P/A in each pour: 1000 kN on 10 m, and 800 kN on 30 m.
    results = in_member(stressing, duct=duct).to_dict()["members"]["M"]
    assert results["elastic_shortening"] == approx([200 / 35 * 850e3 / 0.4, 0], abs=1e3)


def test_holds_change_no_loss_in_a_member():
    direct, held = (
        in_member([*steps(*first), *steps(*second, end="right")], duct="d", anchor_set="6 mm").to_dict()
        for first, second in (([1000], [1100]), ([300, 600, 1000], [500, 990, 1100]))
    )
    assert held["members"]["M"]["elastic_shortening"] == approx(
        direct["members"]["M"]["elastic_shortening"], abs=1
    )
    for key in ("least_total", "most_total"):
        assert held["members"]["M"]["later_pulls"][-1][key] == approx(
            direct["members"]["M"]["later_pulls"][0][key]
        )


def test_holds_change_no_loss_in_a_wall():
    def wall(first, second):
        ring = tendon(quantity=10, path=FULL_CIRCLE, stressing=[*steps(*first), *steps(*second, end="right")])
        return run(**walled(ring, losses=SEQUENTIAL))["walls"]["W"]["elastic_shortening"]

    assert wall([300, 1000], [200, 700, 1000]) == approx(wall([1000], [1000]))


def test_a_hoop_cannot_have_a_joint():
    ring = tendon(quantity=10, path=FULL_CIRCLE, stressing=two_pours(1000))
    assert "which a hoop cannot be" in refusal(**walled(ring))


def test_a_table_of_tendons_takes_holds_joints_and_their_units():
    table = (
        "id,stressing.0.at,stressing.0.lock_off,stressing.1.at (m),datum\n"
        "A,10m 30m,no,10 30,200 kN\n"
        "B,10 m 30 m,no,10 30,20 %\n"
    )
    stressing = [
        {"end": "both", "force": "500 kN"},
        *steps(1000, end="both"),
        *steps(900),
        *steps(900, end="right"),
    ]
    defaults = tendon(duct="free", stressing=stressing)
    results = run({"t.csv": table}, tendons=None, tendon_tables=[{"file": "t.csv", "defaults": defaults}])
    for name in "AB":
        assert in_mm(results["tendons"][name], "total_expected")[:2] == approx([30, 80])
