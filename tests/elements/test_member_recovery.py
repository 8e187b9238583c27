"""The working of a partly recovered elastic shortening, of Zia's entries, and of loads that do not act."""

import pytest
from pytest import approx

from ptreport.codes.zia.tables import c_entries
from tests.elements.test_member_tracing import last, pulled_from_each_end
from tests.support import html_of, results_of


def long_span(count, **changes):
    sections = pulled_from_each_end("grouted", quantity=count, **changes)
    span = {"length": "40 m", "shape": "parabola", "low": "0.3 m", "end": "0.6 m"}
    sections["tendons"]["T"]["path"] = {"start": "0.6 m", "spans": [span]}
    del sections["members"]["M"]["report_at"]
    return sections


def partly_recovered(results):
    worked = results.working["members"]["M"].worked
    found = worked.recovery or next(own for own in worked.losses if own.is_partly_recovered)
    return found, next(own for own in worked.sections if own.cut == found.cut).steel["T"]


@pytest.mark.parametrize("count", [2, 4, 7])
def test_each_tendon_keeps_the_lesser_of_its_loss_and_the_gap(count):
    results = results_of(**long_span(count))
    found, by_engine = partly_recovered(results)
    terms = next(line for line in found.losses if line.name == "Deltasigma_e").terms
    first, second = (terms["E_p"].value / terms["E_ci"].value * pull.compression for pull in found.pulls)
    gap = last(found.losses, "Deltasigma_g")
    kept = [min((count - 1 - before) * first + before * second, gap) for before in range(count)]
    assert 0 < last(found.losses, "N_g") < count
    assert last(found.losses, "Deltasigma_r") == approx(sum(kept) / count)
    assert last(found.losses, "ES") == approx(by_engine.elastic, abs=5e3)
    assert "keeps the lesser of its earlier loss and the gap" in html_of(results)


def test_a_lone_tendon_keeps_the_gap_where_another_design_takes_more():
    sections = long_span(1)
    sections["tendons"]["U"] = sections["tendons"]["T"] | {"stressing": [{"end": "left", "force": "900 kN"}]}
    sections["members"]["M"]["tendons"] = ["T", "U"]
    results = results_of(**sections)
    found, by_engine = partly_recovered(results)
    line = next(line for line in found.losses if line.name == "Deltasigma_r")
    assert line.value == line.terms["Deltasigma_g"].value < line.terms["Deltasigma_e"].value
    assert last(found.losses, "ES") == approx(by_engine.elastic, abs=5e3)


def test_strands_that_are_pulled_one_by_one_get_the_place_and_its_bounds():
    found, by_engine = partly_recovered(results_of(**long_span(4, jack="mono")))
    assert "N_g" not in {line.name for line in found.losses}
    assert last(found.losses, "ES") == approx(by_engine.elastic, abs=5e3)


def test_a_single_pull_recovers_nothing():
    results = results_of(**long_span(4, stressing=[{"end": "left", "force": "1200 kN"}]))
    assert results.working["members"]["M"].worked.recovery is None
    assert "keeps the lesser" not in html_of(results)


@pytest.mark.parametrize(
    "lowest, highest, steel, factors",
    [
        (0.674, 0.701, "low", [0.61, 0.66, 0.70, 0.75, 0.80]),
        (0.745, 0.79, "normal", [1.36, 1.45]),
        (0.5, 0.59, "low", []),
    ],
)
def test_the_entries_enclose_the_range(lowest, highest, steel, factors):
    assert list(c_entries(lowest, highest, steel).values()) == factors


def test_every_entry_that_a_line_takes_is_in_the_table():
    results = results_of(**pulled_from_each_end("grouted", stressing=[{"end": "left", "force": "1400 kN"}]))
    worked = results.working["members"]["M"].worked
    lines = [line for own in (*worked.losses, *worked.losses_elsewhere) for line in own.losses]
    taken = {line.terms[name].value for line in lines for name in ("C_1", "C_2") if name in line.terms}
    assert len(taken) > 2 and taken <= set(worked.relaxation["low"].values())
    assert "Relaxation factor C" in html_of(results)


def test_a_live_load_that_does_not_act_is_not_written():
    sections = pulled_from_each_end("grouted")
    sections["members"]["M"]["loads"] = {"Q": {"kind": "live", "uniform": "5 kN/m", "pattern": False}}
    worked = results_of(**sections).working["members"]["M"].worked
    terms = [line.terms for own in (*worked.stresses, *worked.positions) for line in own.lines]
    moments = [own["M_q"].value for own in terms if "M_q" in own]
    assert moments and all(moments)


@pytest.mark.parametrize("start, is_said", [("0 m", False), ("1 m", True)])
def test_placing_distances_are_explained_where_an_anchor_lies_inside(start, is_said):
    sections = long_span(2)
    sections["tendons"]["T"]["path"]["spans"][0]["length"] = "39 m"
    sections["members"]["M"]["tendons"] = [{"id": "T", "start": start}]
    assert ("from its left anchor" in html_of(results_of(**sections))) == is_said
