"""A wall's drawings against closed forms: the geometry in metres, and what reaches the page."""

import math
import re
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ptreport import calculate, load
from ptreport.core.resources import EXAMPLES
from ptreport.document.svg import ACCENT, INK, PALE, RULE, WARM
from ptreport.mechanics.rings import RingLayout
from tests.support import html_of, results_of, run, tendon, walled

RADIUS = 10.1


def hoops(arc, left=0.0, right=0.0, *, per_ring=2, rings=4, **changes):
    segments = [{"length": f"{left} m"}] * bool(left) + [{"radius": f"{RADIUS} m", "angle": f"{arc} deg"}]
    segments += [{"length": f"{right} m"}] * bool(right)
    ring = tendon(quantity=rings * per_ring, path={"segments": segments})
    return walled(ring, rings, **{"buttresses": 2 * per_ring, "tendons_per_ring": per_ring} | changes)


def plan_of(sections):
    return run(**sections)["working"]["walls"]["W"]["plan"]


def flat(radius, angle):
    return complex(radius * math.cos(angle), radius * math.sin(angle))


@cache
def tank():
    return html_of(calculate(load(EXAMPLES / "tank")))


def drawing(html, caption):
    return next(found for found in re.findall(r"<figure>.*?</figure>", html, re.S) if caption in found)


def shapes(svg, fill):
    """The corners of each shape of that colour, with y upward."""
    paths = "".join(re.findall(rf'<path d="([^"]*)" fill="{fill}"', svg))
    return [
        [complex(float(x), -float(y)) for x, y in re.findall(r"(-?[\d.]+) (-?[\d.]+)", shape)]
        for shape in paths.split("Z")[:-1]
    ]


def centres(svg, fill, corners):
    return [sum(shape) / corners for shape in shapes(svg, fill) if len(shape) == corners]


@given(
    st.integers(1, 6), st.integers(1, 4), st.integers(0, 5), st.booleans(), st.floats(0, 3), st.floats(0, 3)
)
def test_each_end_is_a_tangent_and_the_tendon_keeps_its_length(per_ring, reach, ring, opposed, left, right):
    layout = RingLayout(RADIUS, per_ring * reach, per_ring, 1, opposed and per_ring % 2 == 0)
    length = math.tau * RADIUS / per_ring + 2
    for position in range(per_ring):
        first, last = layout.run_outs(ring, position, length, left=left, right=right)
        runs = []
        for end, turning in ((first, -1j), (last, 1j)):
            on_ring = flat(RADIUS, end.leaves)
            runs.append((flat(*end.anchor) - on_ring) / (turning * on_ring / RADIUS))
        assert runs == approx([right, left] if layout.opposed and position % 2 else [left, right], abs=1e-9)
        assert RADIUS * (last.leaves - first.leaves) + left + right == approx(length)
        # Each end runs on for half the lap beyond its buttress, measured along the tendon.
        buttress = math.tau * (ring % reach + position * reach) / (per_ring * reach)
        assert first.leaves - runs[0].real / RADIUS == approx(buttress - 1 / RADIUS)


@pytest.mark.parametrize(("per_ring", "buttresses"), [(1, 1), (1, 3), (2, 4), (2, 6), (3, 6), (4, 4)])
def test_every_buttress_has_an_anchor_on_each_side_face(per_ring, buttresses):
    plan = plan_of(hoops(360 / per_ring - 10, 2.5, 2.5, per_ring=per_ring, buttresses=buttresses))
    beyond = math.atan(2.5 / RADIUS) - math.radians(5)
    assert plan["clearance"] == approx(math.hypot(RADIUS, 2.5) - 10.2)
    assert plan["width"] == approx(2 * math.hypot(RADIUS, 2.5) * math.sin(beyond))
    assert len(plan["buttresses"]) == buttresses
    for index, buttress in enumerate(plan["buttresses"]):
        for face, sense in (("clockwise", -1), ("anticlockwise", 1)):
            _, foot, anchor, corner = (flat(**point) for point in buttress[face])
            centre = math.tau * index / buttresses
            assert anchor == approx(flat(math.hypot(RADIUS, 2.5), centre + sense * beyond))
            assert abs(foot) == approx(10.2)
            # The face is square to the tendon, and so parallel to the radius where that leaves the ring.
            outward = flat(1, centre - sense * math.radians(5))
            for side in (anchor - foot, corner - anchor):
                assert side / abs(side) == approx(outward)


def test_opposed_tendons_bring_like_ends_to_one_buttress():
    plan = plan_of(hoops(170, 3, 2, opposed=True, stagger=0))
    radii = [[face[2]["radius"] for face in buttress.values()] for buttress in plan["buttresses"]]
    assert (radii[0], radii[2]) == (approx([math.hypot(RADIUS, 3)] * 2), approx([math.hypot(RADIUS, 2)] * 2))


def test_a_buttress_between_anchors_without_a_lap_still_has_a_width():
    (buttress, *_) = plan_of(hoops(180))["buttresses"]
    assert [face[2]["angle"] * RADIUS for face in buttress.values()] == approx([-0.1, 0.1])


@pytest.mark.parametrize(
    ("sections", "said"),
    [
        (hoops(170, 2.5, 3), "anchors lie at least 205\u00a0mm outside"),
        (hoops(180, 1, 1), "ends 51\u00a0mm inside the wall’s outer face"),
        (hoops(190), "ends 100\u00a0mm inside the wall’s outer face"),
    ],
)
def test_the_chapter_says_whether_the_anchors_clear_the_wall(sections, said):
    assert said in html_of(results_of(**sections))


def test_a_curve_at_an_anchorage_is_not_taken_for_the_ring():
    flare = {"radius": "4 m", "angle": "0.5 rad"}
    path = {"segments": [flare, {"radius": f"{RADIUS} m", "angle": "355 deg"}, flare]}
    plan = plan_of(walled(tendon(quantity=10, path=path)))
    assert (plan["left"], plan["on_ring"], plan["has_curved_ends"]) == (2, approx(math.radians(355)), True)


def test_the_tanks_plan_turns_the_second_ring_by_one_buttress():
    svg = drawing(tank(), "Plan from above")
    beyond = math.degrees(math.atan(3 / 15.2)) - 6
    walls = shapes(svg, PALE)[::2]
    # The first tendon of each ring.
    anchors = centres(svg, ACCENT, 4)
    for wall, ends, start in zip(walls, (anchors[:2], anchors[2:]), (0, 90), strict=True):
        xs, ys = [point.real for point in wall], [point.imag for point in wall]
        centre, outer = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2, (max(xs) - min(xs)) / 2
        for end, angle in zip(ends, (start - beyond, start + 180 + beyond), strict=True):
            assert (end - centre) / abs(end - centre) == approx(flat(1, math.radians(angle)), abs=0.004)
            assert abs(end - centre) > outer + 3


def test_the_tanks_buttress_is_drawn_to_one_scale():
    svg = drawing(tank(), "Buttress 1 at ring 1")
    (first,), (second,) = centres(svg, ACCENT, 4), centres(svg, WARM, 4)
    leaves = centres(svg, "#fff", 10)
    scale = abs(first - leaves[0]) / 3
    width = 2 * math.hypot(15.2, 3) * math.sin(math.atan(3 / 15.2) - math.radians(6))
    assert abs(first - second) / scale == approx(width, abs=0.005)
    assert abs(leaves[0] - leaves[1]) / scale == approx(2 * 15.2 * math.sin(math.radians(6)), abs=0.005)
    assert f"{width:.3f}\u00a0m between anchors" in svg


def test_the_tanks_anchors_lie_on_the_edges_of_the_unrolled_buttresses():
    svg = drawing(tank(), "The wall unrolled")
    edges = {corner.real for band in shapes(svg, RULE) for corner in band}
    anchors = centres(svg, INK, 4)
    assert len(anchors) == 2 * 48 and len(edges) == 10
    assert max(min(abs(anchor.real - edge) for edge in edges) for anchor in anchors) < 0.15


def test_the_tanks_section_has_each_ring_and_the_water_in_its_place():
    svg = drawing(tank(), "Section through the wall")
    ((top_left, _, bottom_right, _),) = shapes(svg, PALE)
    wide, tall = (bottom_right - top_left).real, (top_left - bottom_right).imag
    rings = centres(svg, ACCENT, 10)
    zones = ((0, 11, 0.3), (3.3, 8, 0.41), (6.58, 5, 0.684))
    levels = [bottom + (k + 0.5) * spacing for bottom, count, spacing in zones for k in range(count)]
    assert [10 * (ring - bottom_right).imag / tall for ring in rings] == approx(levels, abs=0.01)
    assert [0.3 * (ring - top_left).real / wide for ring in rings] == approx([0.2] * 24, abs=0.002)
    ((tip, *_),) = shapes(svg, "#fff")
    assert 10 * (tip - bottom_right).imag / tall == approx(9.6, abs=0.01)
    labels = re.findall(r">([^<>]+)</text>", svg.replace("\u00a0", " "))
    assert {"300 mm", "+6.580 m", "Zone 2: 8 × 410 mm", "Pressure 96.00 kPa"} <= set(labels)
