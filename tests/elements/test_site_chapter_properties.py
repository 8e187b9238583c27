"""For any way of stressing, each hand line gives the engine's number from terms that the chapter prints."""

import re
from itertools import pairwise

import pytest
from pytest import approx

from ptreport.elements.tendons.elongation_lines import elongation_lines
from ptreport.elements.tendons.notation import notation
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.seating_lines import seating_lines
from ptreport.elements.tendons.strides import strides_of
from ptreport.rules.summary import governing
from tests.elements.site_tendons import site_results
from tests.structure.test_traceable import untraced
from tests.support import html_of

SEEDS = range(90)
# A package in summary has no table along the tendon, and no lines.
WORKED = [seed for seed in SEEDS if seed % 3 < 2]
NAMES = {
    "DeltaL": "elongation",
    "DeltaL_d": "elongation_from_datum",
    "DeltaL_jack": "elongation_at_jack",
    "DeltaL_a": "elongation_after_seating",
    "DeltaL_c": "concrete_shortening",
    "DeltaL_t": "expected",
}


def found_in(seed):
    results = site_results(seed)
    return results[TENDON_RESULTS]["T"], results.working["tendons"].designs["T"]


def near(value):
    return approx(value, rel=1e-5, abs=1e-8)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_stride_is_worked_as_far_as_the_crews_reading(seed):
    tendon, _ = found_in(seed)
    circle, groups = elongation_lines(tendon, "SI")
    for stride, (_, lines) in zip(strides_of(tendon.detail.cable), groups, strict=True):
        steps = [tendon.steps[index] for index in stride]
        for end in steps[0].ends:
            other = "right" if end == "left" else "left"
            own = [line for line in lines if line.name in NAMES and not line.label.endswith(f", {other}")]
            for line in own:
                assert line.value == near(sum(getattr(step.ends[end], NAMES[line.name]) for step in steps))
            if own or not circle:
                assert own[-1].value == near(sum(step.ends[end].expected for step in steps))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_lost_area_gives_back_the_anchor_sets(seed):
    tendon, _ = found_in(seed)
    for index, step in enumerate(tendon.detail.steps):
        sets = {end: tendon.detail.cable.anchor_set(index, end) for end in step.seating}
        lines = seating_lines(tendon, index)
        assert step.seating or not lines
        for line in lines:
            if line.name == "a_check" and "l_z" not in line.terms:
                assert line.value == near(sum(sets.values()))
            elif line.name.startswith("a_check"):
                assert line.value == near(
                    sets["right"] if line.name[-1] == "R" else next(iter(sets.values()))
                )


@pytest.mark.parametrize("seed", WORKED)
def test_the_other_lines_give_the_results(seed):
    tendon, working = found_in(seed)
    ends = [pulled for step in tendon.steps for pulled in step.ends.values()]
    anchors = [anchor for step in tendon.steps for anchor in step.anchors]
    results = {
        "p": [pulled.gauge_pressure for pulled in ends],
        "p_d": [pulled.datum_pressure for pulled in ends],
        "N_a": [anchor.arriving for anchor in anchors],
        "N_m": [tendon.mean_force],
        "e": [tendon.efficiency],
    }
    for line in working.derivations.lines():
        if line.name in results:
            assert near(line.value) in results[line.name], line.name
        if line.name == "n_s":
            step = tendon.steps[int(re.search(r"\d+", line.label)[0]) - 1]
            assert max(1, -(-line.value // 1)) in [pulled.strokes for pulled in step.ends.values()]


@pytest.mark.parametrize("seed", WORKED)
def test_every_term_has_a_meaning_and_every_stress_and_exponent_is_a_cell(seed):
    tendon, working = found_in(seed)
    lines, along = list(working.derivations.lines()), working.along
    known = set(dict(notation(lines)))
    stresses = [stress for row in along.stresses for stress in row.stresses]
    means = [*along.means, *(mean for row in along.part_means for mean in row)]
    exponents = [row.exponent for row in along.stresses]
    cells = {"sigma_m_": means, "g_j": exponents, "g_n": exponents, "g_u": exponents, "g_i": exponents}
    cells |= dict.fromkeys(("sigma_L", "sigma_R", "sigma_x", "sigma_n", "sigma_h", "sigma_e"), stresses)
    cells |= dict.fromkeys(("sigma_u", "sigma_far"), stresses)
    for line in lines:
        known.add(line.name)
        assert {name if name in known else re.sub(r"_p\d+$", "_pi", name) for name in line.terms} <= known
        for name, value in ((line.name, line.value), *((name, t.value) for name, t in line.terms.items())):
            for start, column in cells.items():
                if name.startswith(start) and value:
                    assert near(value) in column, (line.label, name)
    for column, mean in enumerate(along.means):
        rows = [(row.distance, row.stresses[column] or 0.0) for row in along.stresses]
        area = sum((b - a) * (left + right) / 2 for (a, left), (b, right) in pairwise(rows))
        assert mean is None or area / tendon.length == approx(mean, rel=1e-3)
        assert (mean is None) == any(not stress for _, stress in rows)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_losses_lead_from_the_highest_jack_stress_to_the_mean_force(seed):
    tendon, working = found_in(seed)
    last = working.means[-1]
    assert last.jack == near(max(step.jack_stress for step in tendon.steps))
    assert last.jack - last.friction - last.seating == near(tendon.mean_force / tendon.steel_area)
    assert all(row.losses.friction > 0 and row.losses.seating > -1 for row in working.losses)


@pytest.mark.parametrize("seed", range(24))
def test_the_package_is_printed_with_every_check_traced(seed, monkeypatch):
    results = site_results(seed)
    detail = results.project.report.detail
    if detail == "summary":
        assert "Elongation by step" in html_of(results) or not results[TENDON_RESULTS]["T"].has_several_pulls
    else:
        checks = results.checks if detail == "full" else [row.check for row in governing(results.checks)]
        assert untraced(results, checks, monkeypatch) == []
    assert results.to_dict()["working"]["tendons"]
