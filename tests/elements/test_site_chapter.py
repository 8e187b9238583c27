"""The tendon's chapter for holds, let-downs, unlike ends and joints, against closed forms.

The plain tendon is 40 m long with EA = 200 MN, and its friction exponent is 0.005 per metre.
"""

import math
import re

import pytest
from pytest import approx

from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS
from tests.elements.test_tendon_chapters import JACKS, designs_of, values
from tests.elements.test_wall_working import SEQUENTIAL
from tests.support import CONCRETE, EA, FULL_CIRCLE, html_of, member, results_of, straight, tendon, walled

C = 0.005


def step(end, force, *, holds=False, **more):
    return {"end": end, "force": f"{force} kN", "lock_off": not holds} | more


def worked(*steps, **changes):
    results = results_of(
        code="aci318-19", jacks=JACKS, tendons={"T": tendon(stressing=list(steps), **changes)}
    )
    return designs_of(results)["T"], words_of(results)


def words_of(results):
    return re.sub(r"\s+", " ", re.sub("<[^>]*>", " ", html_of(results)))


def stretch(force, length):
    return force * (1 - math.exp(-C * length)) / C / EA


def test_a_pull_with_holds_is_worked_once_and_its_readings_add_up():
    holds = [step("left", force, holds=True) for force in (250, 500, 750)]
    found, text = worked(*holds, step("left", 1000), anchor_set="6 mm", datum="100 kN", jack="J")
    ((title, lines), _), whole = found.derivations.elongation, stretch(1000e3, 40)
    assert title == "Steps 1 to 4: 1000.0\u00a0kN from the left"
    at_jack = whole + 1000e3 * 0.4 / EA
    assert values(lines) == approx({"DeltaL": whole, "DeltaL_d": 0.9 * whole, "DeltaL_jack": 0.9 * at_jack})
    shares = (0.15, 0.4, 0.65, 0.9)
    assert [row.in_pull for row in found.readings[:4]] == approx([share * at_jack for share in shares])
    assert [state.step for state in found.along.states] == [row.step for row in found.locked] * 2 == [4, 4]
    assert "Seating of step 4 at the left" in text and "Seating of step 1" not in text


@pytest.mark.parametrize("end", ["left", "right"])
@pytest.mark.parametrize("method", ["mirror", "reverse_friction"])
def test_a_let_down_has_its_own_lines(end, method):
    found, _ = worked(step(end, 1100, holds=True), step(end, 1000), seating=method, anchorage_friction="2 %")
    ((_, lines),), held, eased = found.derivations.let_downs, 1100e6 * 0.98, 1000e6 / 0.98
    there = (held + eased) / 2 if method == "mirror" else math.sqrt(held * eased)
    exponent = math.log(held / there)
    place = exponent if end == "left" else 0.2 - exponent
    assert values(lines) == approx({"sigma_e": eased, "sigma_u": there, "g_u": place})


def test_a_let_down_that_reaches_the_dead_end():
    found, _ = worked(step("left", 1400, holds=True), step("left", 700), seating="reverse_friction")
    assert values(found.derivations.let_downs[0].lines)["sigma_far"] == approx(700e6 * math.exp(0.2))


@pytest.mark.parametrize("method", ["mirror", "levelled"])
def test_seating_after_a_let_down_mirrors_the_overstress(method):
    # A mirror over the length l loses 2 P ((1 − exp(−c l)) / c − l exp(−c l)).
    def lost(reach):
        return 2 * (stretch(1100e3, reach) - 1100e3 * reach * math.exp(-C * reach) / EA)

    steps = step("left", 1100, holds=True), step("left", 1100 * (2 * math.exp(-C * 10) - 1))
    found, text = worked(*steps, anchor_set=f"{1000 * (lost(20) - lost(10))!r} mm", seating=method)
    lines, there = values(found.derivations.seating[0].lines), 1100e6 * math.exp(-C * 20)
    assert (lines["sigma_a"], lines["sigma_L"]) == approx((there, 2 * there - 1100e6))
    assert lines["a_check"] == approx(lost(20) - lost(10))
    assert "the jack lets down before the wedges seat" in text
    if method == "mirror":
        (losses,) = found.means
        assert losses.friction == approx(1100e6 - stretch(1100e3, 40) * 200e9 / 40)
        assert losses.seating == approx(lost(20) * 200e9 / 40)


def test_a_set_over_the_whole_length_after_a_let_down():
    found, _ = worked(step("left", 1100, holds=True), step("left", 1000), duct="free", anchor_set="6 mm")
    assert values(found.derivations.seating[0].lines)["sigma_R"] == approx(1000e6 - 200e9 * 0.006 / 40)


def test_two_unlike_jacks_meet_at_the_geometric_mean():
    both = step("both", 1000, right_stress="950 MPa")
    found, text = worked(both, anchor_set="1 mm", right_anchor_set="2 mm")
    assert values(found.derivations.friction)["sigma_mid"] == approx(
        math.sqrt(1000e6 * 950e6 * math.exp(-0.2))
    )
    assert values(found.derivations.seating[0].lines)["a_check"] == approx(0.003)
    for words in ("left to 1000 kN and right to 950 MPa", "1 mm at the left end; 2 mm at", "1000.0 / 950.0"):
        assert words in text


def test_a_jack_that_the_other_overruns_moves_nothing():
    found, _ = worked(step("both", 700, right_force="1000 kN"))
    assert values(found.derivations.friction)["sigma_far"] == approx(1000e6 * math.exp(-0.2))


@pytest.mark.parametrize(
    ("basis", "of_strand", "shortened"),
    [
        ("at_jack", 0.16 + 0.0016, 0.16),
        ("from_datum", 0.16, 0.16),
        ("between_anchors", 0.2, 0.2),
        ("after_seating", 0.154, 0.16),
    ],
)
def test_each_basis_is_worked_to_the_crews_number(basis, of_strand, shortened):
    terms = {"dead_end_slip": "3 mm", "concrete_shortening": {"area": "0.5 m2", "modulus": "40 GPa"}}
    given = {"duct": "free", "anchor_set": "6 mm", "jack": "J", "datum": "80 bar", "measured": basis}
    found, text = worked(step("left", 1000), **given, **terms)
    lines = values(found.derivations.elongation[0].lines)
    assert (lines["P_d"], lines["DeltaL_t"]) == approx((200e3, of_strand + 0.003 + 0.01 * shortened))
    assert ("Scheduled" in text) == ("T: the elongation is measured" in text) == (basis != "at_jack")
    assert "Slip at the dead end 3 mm" in text and "0.5 m²; 40" in text


@pytest.mark.parametrize(("second", "lifts"), [(1000, False), (1200, True)])
def test_an_inner_anchor_says_what_it_holds_and_what_arrives(second, lifts):
    found, text = worked(step("right", 1000, at="15 m", coupler=True), step("right", second))
    arriving = second * 1e3 * math.exp(-C * 25)
    assert values(found.derivations.anchors) == approx({"N_h": 1000e3, "N_a": arriving})
    (arrival,) = found.joints.anchors[0].arrivals
    assert arrival == approx((2, 1000e3, arriving, lifts, 15 if lifts else None))
    for words in ("LIFTS", "so it lifts", "a later pull lifts an inner anchor"):
        assert (words in text) == lifts
    first, last = (values(lines)["DeltaL"] for _, lines in found.derivations.elongation)
    regained = stretch(arriving - 1000e3, 15) if lifts else 0.0
    assert (first, last) == approx((stretch(1000e3, 15), stretch(second * 1e3, 25) + regained))


def test_no_mean_or_minimum_includes_slack_strand():
    found, text = worked(step("right", 1000, at="15 m"), step("right", 1000))
    mean = stretch(1000e3, 15) * EA / 15
    assert (found.locked[0].least, found.locked[0].mean) == approx((1000e3 * math.exp(-C * 15), mean))
    assert found.along.means[0] is None and found.means[0].jacked == approx(mean / 1e-3)
    assert min(stress for _, points in found.stress_curves.curves for _, stress in points) > 800e6
    assert "jack at 15 m" in text


def test_the_anchorage_check_is_traced_to_the_inner_anchor_that_governs():
    found, _ = worked(step("right", 1300, at="15 m"), step("right", 1000))
    (line,) = (line for line in found.derivations.values if line.name == "sigma_anc")
    terms = {name: term.value for name, term in line.terms.items()}
    assert terms == approx({"sigma_L": 1300e6 * math.exp(-C * 15), "sigma_n": 1300e6})


def test_a_coupler_parts_the_strand_and_a_joint_does_not():
    steps = step("right", 1000, at="10 m"), step("right", 1000, at="25 m", coupler=True), step("right", 1000)
    found, _ = worked(*steps, tails={"stressing_end": "1 m", "dead_end": "0.2 m"})
    assert [strand.cut_length for strand in found.joints.strands] == approx([26.2, 16.2])


def test_the_total_to_measure_adds_whole_pulls():
    steps = [step("left", 400), step("both", 700, holds=True), step("both", 1000)]
    results = results_of(code="aci318-19", tendons={"T": tendon(duct="free", stressing=steps)})
    terms = results.working["tendons"].limits.worked[0].lines[0].terms
    assert [term.value for term in terms.values()] == approx([0.08, 0.06, 0.06])


def test_a_friction_test_takes_the_part_that_is_stressed_first():
    design = tendon(stressing=[step("left", 1000, at="30 m"), step("left", 1000)])
    test = {"tendon": "T", "jack": "1000 MPa", "dead_end": f"{1000 * math.exp(-0.3 * 0.2 - 0.01)!r} MPa"}
    results = results_of(tendons={"T": design}, friction_tests={"F": test})
    assert results[FRICTION_TEST_RESULTS]["F"].mu == approx(0.3)
    curves = results.working["friction_tests"].curves["T"]
    assert curves.measured[0][-1] == approx(curves.load_cells[0]) and curves.design[0] == approx((30, 1))


def test_holds_share_what_a_later_pull_takes_up():
    def excesses(*second):
        ring = tendon(quantity=10, path=FULL_CIRCLE, stressing=[step("left", 1000), *second])
        rows = results_of(**walled(ring, losses=SEQUENTIAL)).working["tendons"].limits.later.rows
        return [(row.by_hand - row.target, row.reading - row.target) for row in rows if row.mark == "T-1"]

    ((_, at_once),) = excesses(step("right", 1000))
    in_two = excesses(step("right", 500, holds=True), step("right", 1000))
    assert [sum(column) for column in zip(*in_two, strict=True)] == approx([at_once] * 2, rel=0.02)


def test_a_later_pull_at_a_joint_takes_up_the_shortening_from_its_own_jack():
    first, again = step("left", 700, at="10 m"), step("left", 1000, at="10 m")
    design = straight(40, 0.5, quantity=4, stressing=[first, again, step("left", 1000)])
    beam = member([40], concrete=CONCRETE, losses=SEQUENTIAL)
    rows = results_of(tendons={"T": design}, members={"M": beam}).working["tendons"].limits.later.rows
    most = next(row for row in rows if row.step == 2)
    # Three other pulls of 700 kN on 0.4 m², at a modular ratio of 200/35.
    assert (most.designed, most.shortfall) == approx((30, 3 * 700e3 / 0.4 * 200 / 35), rel=0.01)
    assert most.by_hand == approx(most.reading, rel=1e-3)
