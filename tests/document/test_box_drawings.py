"""A box girder's drawings are to scale and readable, and its ducts lie in its webs."""

import pytest
from matplotlib.path import Path
from pytest import approx

from ptreport.document.svg import FULL_WIDTH
from ptreport.elements.members.box_drawing import box_canvas
from ptreport.elements.members.section_drawing import section_canvas, section_rows
from tests.document.shapes import SHAPES, beam, draped, mm, view_of
from tests.document.test_drawings import collisions, read, words
from tests.elements.boxes import BRIDGE, SLOPED, any_box, view_with
from tests.support import html_of, results_of


def typical(view):
    return box_canvas(view.package.printer, view.member.section.box)


def test_the_typical_section_is_to_scale_with_each_of_its_sizes():
    drawing = typical(view_with(SLOPED | {"top_fillet": mm(width=450, height=150)}))
    over, under = ["15\u202f000", "2400", "2400", *["3400"] * 3], ["8000", *["1200", "2300"] * 2]
    others = ["2000", "200", "200", "400", "300", "250", "400", "450 × 150", "3 H : 4 V"]
    assert words(drawing) == sorted([*over, *under, *others])
    outline = Path(read(drawing)[1][0]).get_extents()
    assert outline.width > 400 and outline.width / outline.height == approx(7.5, rel=0.005)


@pytest.mark.parametrize("seed", range(30))
def test_any_box_has_every_label_clear_and_its_ducts_on_the_webs_centre_lines(seed):
    box = any_box(seed)
    tendons = {"T": draped((16, 20), low=400, high=1000, quantity=box["cells"] + 1)}
    view = view_with(box, tendons, units=("SI", "US")[seed % 2])
    drawings = [typical(view)]
    for drawn in view.working.pictured.sections:
        (ducts,) = drawn.ducts
        assert ducts.across == approx(view.member.section.web_centres(ducts.height), abs=1e-6)
        drawings.append(section_canvas(view, drawn, FULL_WIDTH, is_bare=True))
    for drawing in drawings:
        assert collisions(drawing) == [] and drawing.left_out == 0


def test_ducts_in_the_slabs_stay_on_the_lines_of_leaning_webs():
    view = view_with(SLOPED, {"T": draped((16, 20), low=100, high=1900, quantity=4)})
    lowest, highest = (drawn.ducts[0].across for drawn in view.working.pictured.sections)
    # Near the soffit's corner a duct may keep off the face, by less than its radius.
    assert lowest == approx((-3.825, -1.7, 1.7, 3.825), abs=0.04)
    assert highest == approx((-5.175, -1.7, 1.7, 5.175))


def test_slabs_are_named_where_the_cells_are_too_low_for_their_numbers():
    sizes = mm(height=1500, width=30000, top_thickness=200, bottom_thickness=160, web_width=300)
    drawing = typical(view_with(sizes | {"cells": 12}))
    assert {"top slab 200", "bottom slab 160"} <= set(words(drawing)) and collisions(drawing) == []


def test_a_lone_duct_is_in_the_half_that_is_drawn():
    view = view_of(**beam(section=SHAPES["sloped box"], tendons={"T": draped((16, 20), quantity=1)}))
    for drawn in view.working.pictured.sections:
        assert sum(len(stroke) > 15 for stroke in read(section_canvas(view, drawn))[1]) == 1


@pytest.mark.parametrize(
    ("section", "rows"),
    [
        ({"box": BRIDGE}, ["Typical", "Section", "Section"]),
        ({"box": SHAPES["box"]["box"] | mm(top_fillet=100)}, ["Typical", 2]),
        (SHAPES["sloped box"], ["Section", "Section"]),
        (SHAPES["box"], [2]),
        (SHAPES["wide tee"], [2]),
    ],
)
def test_only_wide_sections_with_several_webs_take_the_whole_page(section, rows):
    found = section_rows(view_of(**beam(section=section)))
    assert [row.wide.caption.split()[0] if row.wide else len(row.pair) for row in found] == rows


def test_the_chapter_has_the_typical_section_and_the_tables_of_a_box():
    html = html_of(results_of(**beam(section={"box": BRIDGE})))
    assert all(text in html for text in ("Typical section", "Dimensions of the box", "by its parts"))
    assert "in layers" not in html
