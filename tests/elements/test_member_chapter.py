"""What a member's chapter says of joints, let-downs and designs that are alike."""

import re

import numpy as np
import pytest
from pytest import approx

from ptreport.elements.members import charts, steps, tables
from ptreport.elements.members.drawings import elevation_canvas
from ptreport.elements.members.load_drawing import load_canvas
from ptreport.elements.members.section_drawing import section_canvas
from tests.document.shapes import view_of
from tests.document.test_drawings import collisions, words
from tests.support import CONCRETE, NO_LOSSES, html_of, member, results_of, run, straight

DUCTS = {"free": {"mu": 0, "wobble": "0 /m", "bonded": True, "diameter": "60 mm"}}
BY_SEQUENCE = {"elastic_shortening": "sequential", "long_term": {"method": "none"}}
BY_AVERAGE = BY_SEQUENCE | {"elastic_shortening": "average"}
# The middle pour is stressed first. Less arrives from outside than its anchors hold, so they never lift.
THREE_POURS = [
    {"end": "both", "at": ["10 m", "20 m"], "force": "1200 kN"},
    {"end": "left", "force": "1000 kN"},
    {"end": "right", "force": "1100 kN"},
]


def beam(tendons, losses=BY_SEQUENCE, **changes):
    concrete = CONCRETE | {"modulus_at_transfer": "25 GPa"}
    placed = member([30], tendons=list(tendons), losses=losses, concrete=concrete, **changes)
    return {"ducts": DUCTS, "tendons": tendons, "members": {"M": placed}}


def poured(stressing=THREE_POURS, **changes):
    return beam({"T": straight(30, 0.5, quantity=3, stressing=stressing)}, **changes)


def test_joints_are_drawn_and_listed_and_transfer_is_said_to_be_unstaged():
    view = view_of(**poured())
    drawing = elevation_canvas(view)
    assert [re.sub(r"\s", " ", text) for text in words(drawing) if "joint" in text] == [
        "joint at 10.000 m",
        "joint at 20.000 m",
    ]
    assert collisions(drawing) == []
    assert "10.000; 20.000" in tables.tendons(view).rows[0].cells
    _, concentrated = tables.equivalent(view)
    assert [row.cells[1] for row in concentrated.rows] == ["anchor", "joint", "joint", "anchor"]
    unstaged = "Transfer is not checked at each stage"
    assert unstaged in html_of(results_of(**poured()))
    assert unstaged not in html_of(results_of(**poured([{"end": "left", "force": "1000 kN"}])))


def test_parts_that_are_each_pulled_once_recover_nothing():
    view = view_of(**poured())
    said = " ".join([tables.losses(view).note, *(figure.caption for figure in charts.loss_charts(view))])
    assert "each part counts" in said
    assert not re.search("second-end|recover", said)


def test_each_part_counts_the_pulls_after_its_own():
    """At the centroid, each of the (3 − 1)/2 later pulls takes 200/25 × P/0.4 m² from its own part."""
    worked = view_of(**poured(report_at=["4 m", "15 m", "26 m"])).working.worked
    found = {
        round(own.cut.x): (own.since, {line.name: line.value for line in own.losses})
        for own in (*worked.losses, *worked.losses_there)
    }
    for x, step, force in ((4, 2, 1000e3), (15, 1, 1200e3), (26, 3, 1100e3)):
        since, lines = found[x]
        assert (since, lines["Deltasigma_el"]) == (step, approx(8 * force / 0.4))
        assert "Deltasigma_r" not in lines


def test_the_chart_has_each_part_before_its_own_seating():
    sections = poured()
    sections["tendons"]["T"]["anchor_set"] = "2 mm"
    curves = view_of(**sections).working.loss_curves["T"]
    assert np.interp([5, 15, 25], curves.x, curves.jacked) == approx([1000e6, 1200e6, 1100e6])


def test_a_let_down_counts_as_seating_in_the_chart_as_in_the_table():
    eased = [{"end": "left", "force": "1200 kN", "lock_off": False}, {"end": "left", "force": "1100 kN"}]
    view = view_of(**poured(eased))
    assert view.working.loss_curves["T"].jacked == approx([1200e6] * len(view.working.loss_curves["T"].x))
    assert view.working.tendons["T"].seating == approx(100e6)
    assert "let-down counts as seating" in tables.losses(view).note


def rows(*forces):
    """Two designs on one path, and a third below them."""
    places = zip("abc", ("Inner", "Outer", "Lower"), (0.4, 0.4, 0.3), forces, strict=True)
    return {
        name: straight(30, height, title=title, stressing=[{"end": "left", "force": f"{force} kN"}])
        for name, title, height, force in places
    }


def test_drawings_name_designs_by_title_and_one_path_has_one_line():
    view = view_of(**beam(rows(1000, 1000, 1000)))
    assert {"Inner; Outer", "Lower"} <= set(words(elevation_canvas(view)))
    section = section_canvas(view, view.working.pictured.sections[0])
    assert {"1 × Inner: 400", "1 × Lower: 300"} <= set(words(section))
    assert collisions(load_canvas(view)) == []


@pytest.mark.parametrize(("detail", "count"), [("standard", 2), ("full", 3)])
def test_designs_within_two_percent_share_a_chart(detail, count):
    view = view_of(**beam(rows(1000, 1010, 1200), BY_AVERAGE), report={"detail": detail})
    captions = [figure.caption for figure in charts.loss_charts(view)]
    assert len(captions) == count
    assert all(title in " ".join(captions) for title in ("Inner", "Outer", "Lower"))


def test_one_table_has_the_results_of_all_designs_and_what_they_share_once():
    view = view_of(**beam(rows(1000, 1000, 1000), BY_AVERAGE, report_at=["4 m"]))
    (table,) = (s.table for s in steps.of_all_losses(view) if s.table and "same lines" in s.table.caption)
    assert [row.cells[3] for row in table.rows if "<sub>cgp" in row.cells[1]] == ["Inner", "Outer", "Lower"]
    assert [row.cells[3] for row in table.rows if row.cells[0].startswith("Factor")] == ["all"]


def test_the_cover_check_names_the_face_in_print_alone():
    results = results_of(**beam({"top": straight(30, 0.5)}, NO_LOSSES))
    assert "top, top face, x" in html_of(results)
    assert any(check.where.startswith("top, top, x") for check in results.checks if check.rule == "cover")


def test_no_cover_is_missed_where_all_tendons_are_external():
    def misses_cover(**changes):
        ducts = {"free": DUCTS["free"] | {"bonded": False}}
        found = run(**beam({"T": straight(30, 0.5, **changes)}) | {"ducts": ducts})
        return "Required cover" in str(found)

    assert misses_cover()
    assert not misses_cover(external=True)
