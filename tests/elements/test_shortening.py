"""Elastic shortening by sequence, against closed forms and a fine-grid tendon."""

import re

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from ptreport.app.sheets.rows import stressing_sheets
from ptreport.elements.records.results import RECORD_RESULTS
from tests.oracles import GridTendon
from tests.support import (
    EA,
    FULL_CIRCLE,
    NO_LOSSES,
    html_of,
    member,
    results_of,
    run,
    straight,
    tendon,
    walled,
)

RATIO = 200 / 35
MONO = {"mono": {"ram_area": "50 cm2", "single_strand": True}}
TWO_ENDS = [{"end": "left", "force": "1000 kN"}, {"end": "right", "force": "1000 kN"}]


def beam(design, method="sequential", span=20, **sections):
    given = member([span], losses=NO_LOSSES | {"elastic_shortening": method})
    return run(tendons={"T": design}, members={"M": given}, **sections)["members"]["M"]


def ring_wall(design, method, **sections):
    losses = NO_LOSSES | {"elastic_shortening": method}
    given = walled(design | {"path": FULL_CIRCLE}, design["quantity"], buttresses=1, losses=losses)
    return run(**given, **sections)["walls"]["W"]


def parabola(**changes):
    path = {
        "start": "0.5 m",
        "spans": [{"length": "40 m", "shape": "parabola", "low": "0.1 m", "end": "0.5 m"}],
    }
    return tendon(path=path, geometry="small_angle", **changes)


def on_a_grid(stretch, count, ends, anchor_set, seating, felt):
    """Each tendon's final force and what each reads in the last step. `felt` turns added force into loss."""

    def pull(grid, end):
        before = grid.force.copy()
        area = grid.pull(end, 1e6)
        grid.seat(end, anchor_set * EA, seating)
        return area / EA, grid.force - before

    designed, grids = GridTendon([stretch]), [GridTendon([stretch]) for _ in range(count)]
    for end in ends:
        loss, readings = felt(designed.s, pull(designed, end)[1]), []
        for grid in grids:
            readings.append(pull(grid, end)[0])
            for other in grids:
                if other is not grid and other.force.any():
                    other.force -= loss
    return designed.force, [grid.force for grid in grids], readings


@pytest.mark.parametrize("method", ["sequential", "average"])
def test_a_single_strand_jack_shortens_the_concrete_strand_by_strand(method):
    # Twenty strands in all: the mean one feels 19/40 of the 5 MPa.
    found = beam(straight(20, 0.5, quantity=2, jack="mono"), method, jacks=MONO)["elastic_shortening"]
    assert np.mean(found) == pytest.approx(19 / 40 * RATIO * 5e6)
    if method == "sequential":
        assert found == pytest.approx([14.5 / 20 * RATIO * 5e6, 4.5 / 20 * RATIO * 5e6])


@pytest.mark.parametrize("method", ["sequential", "average"])
def test_a_wall_is_shortened_strand_by_strand_too(method):
    found = ring_wall(tendon(duct="free", quantity=2, jack="mono"), method, jacks=MONO)["elastic_shortening"]
    assert np.mean(found) == pytest.approx(19 / 40 * RATIO * 5e6)


def test_a_second_pull_strand_by_strand_recovers_the_first():
    steps = [{"end": "left", "force": "600 kN"}, {"end": "left", "force": "1000 kN"}]
    found = beam(straight(20, 0.5, jack="mono", stressing=steps), jacks=MONO)
    # Only the last 400 kN is felt. The first strand has lost 0.9 of step 1 by then, the last 0.9 of step 2.
    assert found["elastic_shortening"] == pytest.approx([9 / 20 * RATIO * 1e6])
    (later,) = found["later_pulls"]
    assert (later["least"], later["most"]) == pytest.approx(
        (20 * (2e-3 + 0.9 * 1e6 / 35e9), 20 * (2e-3 + 0.9 * 1.5e6 / 35e9))
    )


@pytest.mark.parametrize(("bonded", "squared"), [(True, 0.16), (False, 8 / 15 * 0.16)])
def test_an_unbonded_tendon_takes_the_mean_by_sequence(bonded, squared):
    ducts = {"free": {"mu": 0, "wobble": "0 /m", "bonded": bonded}}
    found = beam(parabola(duct="free", quantity=2), span=40, ducts=ducts)
    first_loses = RATIO * 1e6 * (2.5 + 30 * squared) * 1e-3
    assert found["stations"][5]["force"] == pytest.approx(2e6 - first_loses)


@settings(max_examples=8)
@given(st.integers(2, 5), st.integers(0, 8), st.sampled_from(["mirror", "reverse_friction"]), st.booleans())
def test_a_later_pull_meets_the_shortened_diagram(count, millimetres, seating, bonded):
    def felt(s, added):
        local = RATIO * 1e-3 * added * (2.5 + 30 * (0.4 * (1 - (s / 20 - 1) ** 2)) ** 2)
        return local if bonded else local.mean()

    design = parabola(quantity=count, anchor_set=f"{millimetres} mm", seating=seating, stressing=TWO_ENDS)
    found = beam(design, span=40, ducts={"d": {"mu": 0.2, "wobble": "0.004 /m", "bonded": bonded}})
    designed, forces, readings = on_a_grid(
        (40, 0.2 * 0.08 + 0.16), count, ("left", "right"), millimetres / 1000, seating, felt
    )
    expected = [(designed - force).mean() / 1e-3 for force in forces]
    assert found["elastic_shortening"] == pytest.approx(expected, abs=0.05e6)
    (later,) = found["later_pulls"]
    assert (later["tendon"], later["step"], later["end"]) == ("T", 2, "right")
    assert (later["least"], later["most"]) == pytest.approx((min(readings), max(readings)), abs=2e-5)
    total = np.sum(forces, axis=0)
    assert [s["force"] for s in found["stations"][1:10]] == pytest.approx(total[4000::4000], rel=3e-4)
    # No cliff where the second pull stops, so no load but the anchors'.
    assert [load["source"] for load in found["equivalent_loads"]["concentrated"]] == ["anchor", "anchor"]


def test_a_later_pull_passes_the_anchor_of_a_shorter_tendon():
    steps = [{"end": "left", "force": "600 kN"}, {"end": "left", "force": "1000 kN"}]
    tendons = {"T": straight(20, 0.5, stressing=steps), "S": straight(8, 0.5)}
    given = member([20], tendons=["T", "S"], losses=NO_LOSSES | {"elastic_shortening": "sequential"})
    found = run(tendons=tendons, members={"M": given})["members"]["M"]
    assert found["later_pulls"][0]["most"] == pytest.approx(20 * 2e-3 + 8 * 2.5e6 / 35e9)
    assert found["elastic_shortening"] == pytest.approx([0, RATIO * 1e6], abs=100)


@pytest.mark.parametrize("method", ["sequential", "average"])
def test_later_pulls_in_a_wall(method):
    length = 2 * np.pi * 10.1
    found = ring_wall(tendon(quantity=4, anchor_set="6 mm", stressing=TWO_ENDS), method)
    designed, forces, readings = on_a_grid(
        (length, 0.4 * np.pi + 0.001 * length),
        4,
        ("left", "right"),
        0.006,
        "mirror",
        lambda _, added: RATIO * 1e-3 * added.mean() / (4 * 0.2),
    )
    (later,) = found["later_pulls"]
    assert (later["least"], later["most"]) == pytest.approx((min(readings), max(readings)), abs=2e-5)
    if method == "sequential":
        expected = [(designed - force).mean() / 1e-3 for force in forces]
        assert found["elastic_shortening"] == pytest.approx(expected, abs=0.02e6)


def test_the_range_is_given_with_the_average_but_not_without_shortening():
    design = parabola(quantity=3, stressing=TWO_ENDS)
    ranges = {m: beam(design, m, span=40)["later_pulls"] for m in ("sequential", "average", "none")}
    assert ranges["average"] == ranges["sequential"] != ranges["none"] == []


def staged(readings=None, **rules):
    """Step 2 is 40 mm, and 20 m x 6 x 1.5 MPa / 35 GPa = 5.1 mm more on the first of 7 tendons."""
    steps = [{"end": "left", "force": "600 kN"}, {"end": "left", "force": "1000 kN"}]
    pack = {"format": 1, "title": "Office", "extends": "aci318-19", "rules": rules}
    files, records = {"pack.yaml": yaml.safe_dump(pack)}, None
    if readings:
        rows = "".join(f"\n{mark},60,{reading}" for mark, reading in enumerate(readings, 1))
        files["r.csv"], records = f"mark,step 1 (mm),step 2 (mm){rows}", {"T": {"file": "r.csv"}}
    return results_of(
        files,
        code="pack.yaml",
        tendons={"T": straight(20, 0.5, quantity=7, stressing=steps)},
        members={"M": member([20], losses=NO_LOSSES | {"elastic_shortening": "sequential"})},
        records=records,
    )


def test_the_crew_is_told_the_range_of_a_later_pull():
    results = staged()
    text = " ".join(re.sub("<[^>]*>", " ", html_of(results)).split())
    # The last tendon has felt step 2 of the others: 43.4 mm. 7 % on 40 and on 45.1 gives 38 to 48.
    assert "left † 1000.0 40 38 48" in text and "T 2 left 40 43 45 103 105" in text
    sheets = stressing_sheets(results)
    assert sheets.tendons[-1].printed[:3] == pytest.approx((0.040, 0.038, 0.048))
    assert sheets.tendons[-1].limits == pytest.approx((0.93 * 0.040, 1.07 * 0.045143), abs=1e-6)
    assert any("later pull" in note for note in sheets.notes)


def test_a_step_is_judged_by_the_range_that_is_printed():
    by_step = {"title": "Step", "clause": "Office", "applies_to": "tendon.elongation", "confirmed": True}
    found = staged([48, 49, 38, 37], step=by_step | {"tolerance": {"percent": "7 %", "scope": "step"}})
    second = [c.status for c in found.checks if c.rule == "step" and c.where.endswith("step 2")]
    assert second == ["pass", "fail", "pass", "fail"]


def test_a_step_is_far_only_beyond_that_range():
    # A tenth of the 100 mm total, beyond 45.1 mm.
    assert [step.mark for step in staged([55, 56])[RECORD_RESULTS]["T"].far_steps] == ["T-2"]


def test_a_record_is_warned_where_recovery_uses_half_the_tolerance():
    def said(percent):
        results = staged([45], **{"elongation-tolerance": {"tolerance": {"percent": f"{percent} %"}}})
        return any("up to 5.1 % more" in warning.what for warning in results.warnings)

    assert said(10) and not said(11)


def test_the_summary_names_a_far_pull():
    assert "Record T: a pull is far from its target on T-2." in html_of(staged([55, 56]))
