"""A box girder by its dimensions: its properties, its webs, its working, and what is refused."""

import math

import numpy as np
import pytest
from pytest import approx

from ptreport.elements.members import box_tables
from ptreport.elements.members.box import Box
from ptreport.elements.members.outline import web_centres
from ptreport.mechanics.section import from_outline, outline_fault
from tests.document.shapes import SHAPES, beam, mm, view_of
from tests.elements.boxes import BRIDGE, SLOPED, any_box, view_with
from tests.support import refusal

CLIMATE = {"humidity": "70 %", "age_at_stressing": "14 days", "curing": "7 days"}
DRYING = {"elastic_shortening": "none", "long_term": {"method": "zia"} | CLIMATE}


def test_a_sloped_box_by_hand():
    view = view_with(SLOPED, losses=DRYING)
    section = view.working.bays[0].section
    # Bottom slab, outer webs, inner webs, top slab, and each overhang below that slab: the 2.3 m beyond the
    # root, less the sliver that the leaning web has already.
    overhang = 2.3 * (0.05 + 0.2) / 2 - 0.15 * 0.2 / 2
    assert section.area == approx(8.15 * 0.2 + 2 * 0.5 * 1.6 + 2 * 0.3 * 1.6 + 15 * 0.2 + 2 * overhang)
    outside = 8 + 2 * 2 + 2 * math.hypot(2.3, 0.15) + 2 * 0.25 + 15
    cells = 6.7 + 9.1 + 4 * 1.6 + 2 * 2
    assert [line.value for line in view.working.worked.drying[:3]] == approx(
        [outside, cells, outside + cells]
    )
    assert view.working.volume_to_surface == approx(section.area / (outside + cells))
    # At the top slab the outer webs' centres are 4 + 1.35 - 0.25 from the middle, which the cells share.
    assert view.member.section.web_centres(1.8) == approx((-5.1, -1.7, 1.7, 5.1))
    assert view.member.section.web_centres(0.2) == approx((-3.9, -1.7, 1.7, 3.9))


def test_uneven_webs_leave_the_outer_cells_alike():
    shape = view_with(SLOPED | {"cells": 4, "web_spacing": ["1.5 m", "2.5 m"]}).member.section
    assert shape.web_centres(0.2) == approx((-3.9, -2, -0.5, 2, 3.9))


def test_a_plain_box_keeps_its_corners_and_its_layers():
    sizes = {"height": 1, "width": 2, "web_width": 0.25, "top_thickness": 0.25, "bottom_thickness": 0.125}
    outline, cell = Box(top_width=3, **sizes).section().outlines
    assert outline == ((1, 0), (1, 0.75), (1.5, 0.75), (1.5, 1), (-1.5, 1), (-1.5, 0.75), (-1, 0.75), (-1, 0))
    assert cell == ((0.75, 0.125), (0.75, 0.75), (-0.75, 0.75), (-0.75, 0.125))
    (worked,) = view_with(SHAPES["box"]["box"]).working.worked.properties
    assert worked.box is None and len(worked.layers) == 3


def test_a_bridge_matches_the_polygon_that_was_read_off_its_drawing():
    floor, ceiling = 7 / 12, 66.5 / 12
    right = [(22, 0), (24.6, 5.25), (29.4, 5.58), (29.4, 6.25)]
    cells = [
        [(side * a, floor), (side * b, floor), (side * c, ceiling), (side * a, ceiling)]
        for a, b, c in ((0.5, 11, 11), (12, 21.2, 23.6))
        for side in (1, -1)
    ]
    rings = [[*right, *((-x, y) for x, y in reversed(right))], *cells]
    outline, *voids = (tuple((0.3048 * x, 0.3048 * y) for x, y in ring) for ring in rings)
    assert view_with(BRIDGE).working.bays[0].section[:5] == approx(from_outline(outline, voids)[:5], rel=2e-3)


def by_counting(box):
    """Area, centroid and inertia from points that are each tested against the dimensions."""
    h, under = box.height, box.height - box.top_thickness
    tip, root = (
        (box.overhang.tip_thickness, box.overhang.root_thickness) if box.overhang else (h - under,) * 2
    )
    angle = math.atan2(box.web_slope.horizontal, box.web_slope.vertical) if box.web_slope else 0
    if box.width_under_deck:
        angle = math.atan2((box.width_under_deck - box.width) / 2, h - root)
    at_root = box.width / 2 + (h - root) * math.tan(angle)
    edge, outer = (box.top_width or 2 * at_root) / 2, box.outer_web_width or box.web_width
    reach = box.width / 2 + under * math.tan(angle) - outer / 2 / math.cos(angle)
    inner = np.linspace(-reach, reach, box.cells + 1)[1:-1]
    if box.web_spacing:
        inner = np.cumsum([0, *box.web_spacing]) - sum(box.web_spacing) / 2
    # A lattice whose points all differ in height and across, so that no edge runs along a row.
    count, step = 832040, 514229
    index = np.arange(count)
    x, y = edge * (2 * (index * step % count + 0.5) / count - 1), h * (index + 0.5) / count
    depth_in_web = (box.width / 2 - abs(x)) * math.cos(angle) + y * math.sin(angle)
    deck = np.interp(abs(x), [at_root, edge + 1e-9], [root, tip])
    is_inside = np.where(y < h - root, depth_in_web > 0, y > h - deck)
    to_webs = [(depth_in_web - outer) / math.cos(angle), *(abs(x - web) - box.web_width / 2 for web in inner)]
    to_web = np.min(to_webs, axis=0)
    is_void = (to_web > 0) & (y > box.bottom_thickness) & (y < under)
    for fillet, to_slab in (box.top_fillet, under - y), (box.bottom_fillet, y - box.bottom_thickness):
        if fillet:
            is_void &= to_web / fillet.width + to_slab / (fillet.height or fillet.width) > 1
    heights = y[is_inside & ~is_void]
    area = 2 * edge * h * len(heights) / count
    return area, heights.mean(), area * heights.var()


@pytest.mark.parametrize("seed", range(30))
def test_any_box_agrees_with_a_count_of_points_and_its_working_adds_up(seed):
    view = view_with(any_box(seed), losses=DRYING)
    box, (worked,) = view.member.section.box, view.working.worked.properties
    section = worked.section
    assert (section.area, section.centroid, section.inertia) == approx(by_counting(box), rel=1e-3)
    assert outline_fault(section.outlines[0], section.outlines[1:]) is None
    parts = [part.layer for part in worked.box.parts] if worked.box else worked.layers
    assert sum(part.area for part in parts) == approx(section.area)
    assert sum(part.area * part.centroid for part in parts) == approx(section.area * section.centroid)
    assert sum(part.inertia + part.moved for part in parts) == approx(section.inertia)
    assert view.working.worked.drying[-2].value == approx(section.perimeter)
    for height in (0, 0.4 * box.height, box.height):
        assert web_centres(section, height) == approx(box.web_centres(height), abs=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_each_term_is_a_listed_dimension_or_an_earlier_result(seed):
    worked = view_with(any_box(seed) | {"top_fillet": "100 mm"}, losses=DRYING).working.worked
    box = worked.properties[0].box
    known = {"A", *(given.symbol for given in box.dimensions)}
    for line in (*box.lines, *worked.drying):
        assert set(line.terms) <= known
        known.add(line.name)


def test_the_tables_list_what_was_typed_and_sum_as_printed():
    view = view_with(BRIDGE, units="US")
    (worked,) = view.working.worked.properties
    cells = {
        cell.replace("\xa0", " ") for row in box_tables.dimensions(view, worked).rows for cell in row.cells
    }
    assert {f"{size} in" for size in (75, 705.6, 528, 590.4, 8.5, 7, 12, 138, 8)} <= cells
    *rows, total = (row.cells for row in box_tables.parts(view, worked).rows)
    for column, within in (6, 0.2), (10, 3):
        *parts, whole = (float(row[column].replace(",", "").replace("−", "-")) for row in (*rows, total))
        assert sum(parts) == approx(whole, abs=within)


@pytest.mark.parametrize(
    ("shape", "centres"),
    [("rectangle", [0]), ("double tee", [-0.76, 0.76]), ("sloped box", [-1.329, 1.329]), ("properties", [])],
)
def test_the_webs_of_other_shapes(shape, centres):
    assert view_of(**beam(section=SHAPES[shape])).member.section.web_centres(0.2) == approx(centres, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (mm(width_under_deck=9000), "width_under_deck", "cannot stand beside"),
        (
            {"web_slope": None} | mm(width_under_deck=7000),
            "width_under_deck",
            "less than the width of the soffit",
        ),
        ({"web_slope": {"horizontal": 4, "vertical": 1}}, "top_width", "less than the width over the webs"),
        ({"cells": 1}, "outer_web_width", "inner webs"),
        ({"cells": 20}, "cells", "no width"),
        ({"cells": 2, "web_spacing": "3 m"}, "web_spacing", "no effect"),
        ({"cells": 4, "web_spacing": ["2 m"] * 4}, "web_spacing", "4 cells take 2"),
        ({"web_spacing": "7.1 m"}, "web_spacing", "no width"),
        ({"web_spacing": "300 mm"}, "web_spacing", "no width"),
        ({"top_width": None}, "top_width", "is missing"),
        (mm(top_width=10400), "overhang", "no length"),
        ({"overhang": mm(tip_thickness=400, root_thickness=250)}, "tip_thickness", "more than"),
        ({"overhang": mm(tip_thickness=250, root_thickness=1800)}, "root_thickness", "bottom slab"),
        (
            {"overhang": mm(tip_thickness=250, root_thickness=1600)} | mm(top_width=9000),
            "root_thickness",
            "break through",
        ),
        (mm(top_fillet=800, bottom_fillet=800), "top_fillet", "no web between"),
        ({"bottom_fillet": mm(width=950, height=100)}, "bottom_fillet", "narrowest cell"),
        ({"top_fillet": mm(width=1600, height=100)}, "top_fillet", "narrowest cell"),
        (mm(bottom_thickness=1800), "height", "no web"),
    ],
)
def test_impossible_dimensions_are_refused(changes, key, words):
    box = {name: value for name, value in (SLOPED | changes).items() if value is not None}
    message = str(refusal(**beam(section={"box": box})))
    assert words in message and f".{key}" in message
