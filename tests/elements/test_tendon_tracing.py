"""The working behind the crew's numbers and a wall's layout, against closed forms."""

import math

import pytest
from pytest import approx

from ptreport.elements.tendons.results import TENDON_RESULTS
from tests.elements.test_tendon_chapters import designs_of, pulls, random_results, values
from tests.elements.test_wall_working import SEQUENTIAL, WALLS, printed_lines
from tests.support import BASE, EA, FULL_CIRCLE, html_of, results_of, tendon, walled

# The friction exponent of the plain duct around the whole ring, and its length.
RING, AROUND = (0.2 + 0.001 * 10.1) * math.tau, 10.1 * math.tau
# The whole wall's compression takes this share of a tendon's mean force: 200/35 · 1000 mm² / 0.2 m².
WHOLE = 200 / 35 / 200


def derivations_of(design, **sections):
    return designs_of(results_of(tendons={"T": design}, **sections))["T"].derivations


def hoops(*steps, **changes):
    ring = tendon(quantity=10, path=FULL_CIRCLE, stressing=pulls(*steps), **changes)
    return results_of(**walled(ring, losses=SEQUENTIAL))


@pytest.mark.parametrize("second", ["left", "right"])
def test_a_later_pull_takes_up_an_even_loss_over_the_length_that_moves(second):
    results = hoops(("right" if second == "left" else "left", 1000), (second, 1000))
    later = results.working["tendons"].limits.later
    most, least = later.rows
    # Nine first pulls follow the first tendon, and nine second pulls come before the last one's.
    one_end, two_ends = (1000e3 * (1 - math.exp(-g)) / g for g in (RING, RING / 2))
    assert (most.mark, least.mark) == ("T-1", "T-10")
    for row, added in ((most, one_end), (least, two_ends - one_end)):
        lost = 0.9 * WHOLE * added
        # P exp(−g) meets P exp(g − RING) − lost.
        share = lost / 1000e3
        met = -math.log((math.sqrt(share**2 + 4 * math.exp(-RING)) - share) / 2) / RING * AROUND
        assert (row.designed, row.shortened, row.shortfall) == approx((AROUND / 2, met, lost / 1e-3))
        assert row.by_hand - row.target == approx(lost * (AROUND / 2 + met) / 2 / EA)
        assert row.reading - row.target == approx(row.by_hand - row.target, rel=1e-3)
    assert values(later.lines)["DeltaL_e"] == most.by_hand
    at_the_meeting = 1000e6 * math.exp(-RING * most.shortened / AROUND)
    meeting = values(later.meeting)
    assert (meeting["sigma_i"], meeting["sigma_check"]) == approx((at_the_meeting, at_the_meeting))
    assert "Expected reading of T-1 in step\xa02" in html_of(results)


def test_a_wall_works_the_shortfall_of_each_tendon_that_sets_a_limit():
    results = hoops(("left", 300), ("left", 1400), ("left", 1450))
    setters = [setter.shortening for setter in results.working["walls"]["W"].service.limit_setters]
    by_hand = {found.mark: [step.shortfall for step in found.recoveries] for found in setters}
    # Nine pulls of 1100 kN come between the last tendon's first two, and between the first one's last two.
    lost = 0.9 * WHOLE * 1100e3 * (1 - math.exp(-RING)) / RING / 1e-3
    assert (by_hand["T-10"][0], by_hand["T-1"][1]) == approx((lost, lost))
    assert html_of(results).count("the shortfall for the schedule") == 1


def test_a_hand_formula_that_does_not_hold_is_left_out():
    # Without friction the design's second pull moves nothing, and the shortened tendon's moves all of it.
    results = hoops(("left", 1000), ("right", 1000), duct="free")
    later = results.working["tendons"].limits.later
    assert later.rows[0].reading == approx(0.9 * WHOLE * 1000e3 * AROUND / EA)
    assert (later.rows[0].by_hand, later.lines) == (None, ())
    html = html_of(results)
    assert "too rough" in html and "Force recovered by tendon" not in html


def test_a_pull_regains_only_the_losses_that_no_pull_has_moved_since():
    results = hoops(("left", 800), ("right", 800), ("both", 1400))
    shortening = results.working["walls"]["W"].service.zones[0].shortening
    (first, second, third), (half, whole) = shortening.waits, shortening.recoveries
    assert (half.designed, half.mean) == approx((0.5, 0.505), abs=0.005)
    assert [*whole.regained[0], *whole.regained[1]] == approx([first.lost, 1 - half.mean, second.lost, 1])
    assert (half.force, whole.force) == approx((second.recovered, third.recovered), rel=1e-3)
    assert "Force recovered by tendon T-1" in html_of(results)


def test_a_placing_height_and_its_duct_are_worked():
    span = {"length": "20 m", "shape": "parabola", "low": "100 mm", "end": "600 mm"}
    ducts = {"d": BASE["ducts"]["d"] | {"strand_offset": "20 mm"}}
    found = derivations_of(tendon(path={"start": "600 mm", "spans": [span]}), ducts=ducts)
    # At 2 m, 0.8² of the drape is left.
    assert values(found.placing) == approx({"y": 0.42, "y_d": 0.42 - 0.36 * 0.02})


@pytest.mark.parametrize(("start", "end", "expected"), [(600, 100, {"y": 0.55}), (300, 300, {})])
def test_a_straight_span_is_worked_unless_it_is_level(start, end, expected):
    span = {"length": "20 m", "shape": "straight", "end": f"{end} mm"}
    found = derivations_of(tendon(path={"start": f"{start} mm", "spans": [span]}))
    assert values(found.placing) == approx(expected)


@pytest.mark.parametrize("seed", range(30))
def test_the_lines_give_the_placing_table_and_the_elongation_from_the_datum(seed):
    results = random_results(seed)
    found, lines = results[TENDON_RESULTS]["T"], list(designs_of(results)["T"].derivations.lines())
    cells = {
        "y": [point.height for point in found.placing],
        "DeltaL_d": [end.elongation_from_datum for step in found.steps for end in step.ends.values()],
    }
    assert all(approx(line.value, abs=1e-9) in cells[line.name] for line in lines if line.name in cells)


def test_a_datum_that_lifts_the_wedges_in_a_later_step_is_taken_off():
    design = tendon(duct="free", datum="20 %", stressing=pulls(("left", 100), ("left", 1000)))
    *_, (_, lines) = derivations_of(design).elongation
    assert values(lines) == approx({"DeltaL": 900e3 * 40 / EA, "DeltaL_d": 800e3 * 40 / EA})


@pytest.mark.parametrize("ends", [("left", "right"), ("right", "left")])
def test_the_stress_at_the_inversion_point(ends):
    design = tendon(anchor_set="1 mm", stressing=pulls((ends[0], 1000), (ends[1], 950)))
    *_, (_, lines) = derivations_of(design).elongation
    # Two friction curves cross at the geometric mean of their ends.
    assert values(lines)["sigma_i"] == approx(math.sqrt(1000e6 * 950e6 * math.exp(-0.2)))


@pytest.mark.parametrize("end", ["left", "right", "both"])
def test_levelled_seating_proves_its_length(end):
    design = tendon(anchor_set="3 mm", seating="levelled", stressing=pulls((end, 1000)))
    ((_, lines),) = derivations_of(design).seating
    assert values(lines)["a_check"] == approx(0.003)


def test_an_arc_has_its_length_from_its_radius_and_not_the_reverse():
    lines = values(derivations_of(tendon(path=FULL_CIRCLE)).lines())
    assert lines["L_s"] == approx(AROUND) and "R" not in lines


def test_a_tendon_without_jack_or_datum_speaks_of_neither():
    html = html_of(results_of(tendons={"T": tendon(anchor_set="6 mm")}))
    assert "After seating is" in html and "strand in the jack" not in html and "rom the datum" not in html


def test_the_eurocode_symbols_of_a_limit_have_meanings_and_the_jack_stress_is_worked_once():
    html = html_of(results_of(tendons={"T": tendon()}))
    assert "<sub>pk</sub>&nbsp;tensile strength" in html and html.count("Jack stress in step\xa01") == 1


def test_the_anchors_of_a_hoop_and_the_angles_from_its_middle():
    path = {"segments": [{"length": "3 m"}, {"radius": "10.1 m", "angle": "170 deg"}, {"length": "3 m"}]}
    sections = walled(tendon(quantity=20, path=path), buttresses=2, tendons_per_ring=2)
    working = results_of(**sections).working["walls"]["W"]
    assert values(working.plan.lines) == approx({"c_a": 10.1 / math.cos(math.atan(3 / 10.1)) - 10.2})
    found = (*working.meridians.weakest.from_middle, *working.meridians.strongest.from_middle)
    assert found == approx((-math.pi / 2, math.pi / 2))


def test_a_wall_works_only_the_properties_that_it_uses_under_one_symbol_each(monkeypatch):
    sections = WALLS["liquid"]
    concrete = {"strength": "35 MPa", "strength_at_transfer": "28 MPa"}
    sections = sections | {"walls": {"W": sections["walls"]["W"] | {"concrete": concrete}}}
    _, lines, _ = printed_lines(sections, monkeypatch)
    assert values(lines)["E_cm"] == approx(22e9 * 4.3**0.3)
    assert not {"f_ct", "w_c", "E_c", "f_c"} & {name for line in lines for name in (line.name, *line.terms)}
