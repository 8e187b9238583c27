"""The dimensioned drawings: their labels touch nothing, and their numbers and arrows are true."""

import random
import re
from itertools import combinations, pairwise

import pytest
from matplotlib.path import Path
from matplotlib.transforms import Bbox
from pytest import approx

from ptreport.core.printing import Printer
from ptreport.document.callouts import Callout, with_callouts
from ptreport.document.profiles import profile_canvas
from ptreport.document.svg import Canvas, Pen, text_width
from ptreport.elements.end_spans.drawings import elevation_canvas as end_span_canvas
from ptreport.elements.end_spans.model import END_SPANS
from ptreport.elements.end_spans.results import END_SPAN_RESULTS
from ptreport.elements.members.drawings import elevation_canvas
from ptreport.elements.members.load_drawing import load_canvas
from ptreport.elements.members.section_drawing import section_canvas, section_drawings
from ptreport.mechanics.profile import Profile, draped_span
from tests.document.shapes import SHAPES, beam, corners, draped, mm, view_of
from tests.support import SLAB, results_of, straight

_TEXT = re.compile(r'<text x="([^"]+)" y="([^"]+)" text-anchor="(\w+)" font-size="([^"]+)"[^>]*>([^<]*)<')
_PATH = re.compile(r'<path d="([^"]+)" fill="([^"]+)"( [^>]*stroke=)?')
_GROUP = re.compile(r'(<g transform="translate\(0 [^)]+\)">|</g>)')


def read(drawing):
    """Each level text with its box, and each stroke, as the SVG has them."""
    texts, strokes, shifts = [], [], []
    for part in _GROUP.split(str(drawing.canvas.html())):
        if part == "</g>":
            shifts.pop()
        elif _GROUP.fullmatch(part):
            shifts.append(float(part.split()[-1].rstrip(')">')))
        down = sum(shifts)
        for x, y, anchor, size, text in _TEXT.findall(part):
            width, y = text_width(text, float(size)), float(y) + down
            left = float(x) - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
            texts.append((text, Bbox([(left, y - 0.7 * float(size)), (left + width, y + 0.1 * float(size))])))
        for outlines, _, is_stroked in _PATH.findall(part):
            for outline in outlines.split("M")[1:] if is_stroked else ():
                points = [tuple(map(float, point.split())) for point in outline.rstrip("Z").split("L")]
                strokes.append([(x, y + down) for x, y in points + points[:1] * outline.endswith("Z")])
    return texts, strokes


def words(drawing):
    return sorted(box.text for box in drawing.canvas.texts)


def collisions(drawing):
    texts, strokes = read(drawing)
    page, paths = Bbox([(0, 0), (drawing.canvas.width, drawing.canvas.height)]), list(map(Path, strokes))
    found = [f"{a} on {b}" for (a, one), (b, two) in combinations(texts, 2) if one.overlaps(two)]
    for text, box in texts:
        if not (page.contains(*box.min) and page.contains(*box.max)):
            found.append(f"{text} is clipped")
        if any(path.intersects_bbox(box, filled=False) for path in paths):
            found.append(f"{text} on a line")
    return found


def test_a_collision_is_found():
    canvas = Canvas(100, 40)
    canvas.text(50, 20, "one")
    canvas.text(55, 22, "two")
    canvas.text(99, 38, "three")
    canvas.line([(0, 14.6), (100, 14.6)], Pen())
    assert collisions(with_callouts(canvas, [])) == ["one on two", "one on a line", "three is clipped"]


def test_a_label_without_room_is_left_out_and_the_caption_says_so():
    drawing = with_callouts(Canvas(40, 20), [Callout((20, 10), f"Label {n}") for n in range(5)])
    assert collisions(drawing) == [] and drawing.left_out == 5 - len(words(drawing)) > 0
    assert "some labels are left out" in drawing.figure("Plan.").caption


@pytest.mark.parametrize("seed", range(12))
def test_every_height_of_any_profile_has_a_label_that_touches_nothing(seed):
    dice = random.Random(seed)
    ends, highs, lows, curves = [0.0], [dice.randrange(400, 600)], [], []
    for _ in range(dice.choice([1, 2, 5, 12, 25])):
        ends.append(ends[-1] + dice.uniform(3, 20))
        highs.append(dice.randrange(600, 990))
        lows.append(dice.randrange(20, 390))
        heights = [highs[-2] / 1000, lows[-1] / 1000, highs[-1] / 1000]
        curves += draped_span(*ends[-2:], heights, dice.uniform(0.2, 0.8), [dice.choice([0, 0.1])] * 2)
    drawing = profile_canvas(Profile(tuple(curves), tuple(ends)), ["left", "right"], Printer("SI"))
    assert collisions(drawing) == [] and drawing.left_out == 0
    assert {str(height) for height in (*highs, *lows)} <= set(words(drawing))


@pytest.mark.parametrize("seed", range(8))
def test_no_label_of_any_member_touches_anything(seed):
    dice = random.Random(seed)
    spans = [dice.randrange(8, 20) for _ in range(dice.choice([1, 2, 4, 7]))]
    left, right = dice.choice([0, 3]), dice.choice([0, 4])
    bays = [length for length in (left, *spans, right) if length]
    tendons = {
        "T": draped(bays, low=dice.randrange(100, 200)),
        "U": draped(bays[:1], low=dice.randrange(100, 300)),
    }
    points = [{"span": 1, "at": dice.random(), "force": "50 kN"} for _ in range(3)]
    sections = beam(
        spans,
        tendons,
        section=dice.choice(list(SHAPES.values())),
        cantilevers={"left": f"{left} m", "right": f"{right} m"},
        loads={"P": {"kind": "dead", "points": points}},
    )
    view = view_of(units=dice.choice(["SI", "US"]), **sections)
    cuts = [section_canvas(view, drawn) for drawn in view.working.pictured.sections]
    for drawing in (elevation_canvas(view), load_canvas(view), *cuts):
        assert collisions(drawing) == [] and drawing.left_out == 0


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("balance", [5, 40, 60, 75, 83, 150])
def test_the_end_spans_labels_touch_nothing(balance, units):
    results = results_of(units=units, end_spans={"S": SLAB | {"balance": f"{balance} %"}})
    parts = results[END_SPANS], results[END_SPAN_RESULTS], results.working["end_spans"]
    drawing = end_span_canvas(Printer(units), *(part["S"] for part in parts))
    assert collisions(drawing) == [] and drawing.left_out == 0


def cut(shape, tendons=None, **sections):
    view = view_of(**beam(section=SHAPES[shape], tendons=tendons), **sections)
    return view, view.working.pictured.sections


@pytest.mark.parametrize(
    ("shape", "sizes", "centroid"),
    [
        ("rectangle", [400], 500),
        ("slab", [12000], 500),
        ("tee", [1800, 350, 150, 850], (270 * 925 + 297.5 * 425) / 567.5),
        ("wide tee", [6000, 450, 150, 850], (900 * 925 + 382.5 * 425) / 1282.5),
        ("i", [900, 180, 600, 140, 640, 220], (126 * 930 + 115.2 * 540 + 132 * 110) / 373.2),
        ("box", [3400, 2000, 300, 1400, 300, 180, 660, 160], (612 * 910 + 396 * 490 + 320 * 80) / 1328),
        ("voided", [3000, 3000, 300, 600, 200, 600, 200], 500),
        ("ledge", [400, 650, 700, 300], (280 * 650 + 195 * 150) / 475),
        ("properties", [], 560),
    ],
)
def test_a_section_shows_each_of_its_sizes_and_no_other(shape, sizes, centroid):
    view, (lowest, _) = cut(shape)
    expected = [f"{size:,}".replace(",", "\u202f" if size >= 1e4 else "") for size in (1000, *sizes)]
    assert words(section_canvas(view, lowest)) == sorted(
        [*expected, f"centroid {centroid:.0f}", "2 × T: 120"]
    )


def test_each_width_of_an_i_stands_at_its_own_part():
    view, (lowest, _) = cut("i")
    texts, strokes = read(section_canvas(view, lowest))
    down = {text: box.y0 for text, box in texts}
    assert down["900"] < down["140"] < down["180"] < down["220"] < down["600"]
    # The line nearest to each width is that long, to the scale of the depth.
    scale = max(abs(a[1] - b[1]) for stroke in strokes for a, b in pairwise(stroke)) / 1000
    level = [
        (a[1], abs(b[0] - a[0]))
        for a, b, *more in strokes
        if not more and a[1] == b[1] and abs(b[0] - a[0]) > 9
    ]
    for width in (900, 180, 600):
        _, length = min(level, key=lambda line: abs(line[0] - down[str(width)] - 3))
        assert length == approx(width * scale, abs=0.2)


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("shape", SHAPES)
def test_ducts_lie_in_the_concrete_and_apart_and_no_label_touches_anything(shape, units):
    view, sections = cut(
        shape, {"T": draped((16, 20), quantity=5), "U": draped((16, 20), low=150)}, units=units
    )
    assert [(drawn.extremity, drawn.x) for drawn in sections] == [
        ("lowest", approx(8)),
        ("highest", approx(16)),
    ]
    assert [[ducts.height for ducts in drawn.ducts] for drawn in sections] == [
        approx([0.12, 0.15]),
        approx([0.85] * 2),
    ]
    for drawn in sections:
        drawing = section_canvas(view, drawn)
        assert collisions(drawing) == [] and drawing.left_out == 0
        centres = [complex(x, ducts.height) for ducts in drawn.ducts for x in ducts.across]
        assert len(centres) >= 2 and all(abs(a - b) >= 0.08 - 1e-9 for a, b in combinations(centres, 2))
        rims = [centre + 0.0399 * 1j ** (k / 3) for centre in centres for k in range(12)]
        for rim in rims if drawn.sizes else ():
            assert (
                sum(Path(ring).contains_point((rim.real, rim.imag)) for ring in drawn.section.outlines) == 1
            )


def test_a_duct_is_drawn_to_size_at_its_own_centre():
    sections = beam()
    sections["ducts"] = {"round": sections["ducts"]["round"] | mm(strand_offset=15)}
    view = view_of(**sections)
    lowest, highest = (section_canvas(view, drawn) for drawn in view.working.pictured.sections)
    assert "2 × T: 105" in words(lowest) and "2 × T: 865" in words(highest)
    strokes = read(lowest)[1]
    circle = Path(next(stroke for stroke in strokes if len(stroke) > 15)).get_extents()
    outline = Bbox.union([Path(stroke).get_extents() for stroke in strokes[:4]])
    assert circle.height / outline.height == approx(0.08, abs=0.002)
    assert (outline.y1 - circle.y1) / outline.height == approx(0.065, abs=0.002)


@pytest.mark.parametrize(
    "section",
    [
        SHAPES["wide tee"],
        {"rectangle": mm(width=60, height=1000)},
        {"polygon": {"points": corners((0, 0), (900, 0), (450, 1000))}},
    ],
    ids=["on the centre line", "wider than the web", "without a web"],
)
def test_a_lone_duct_is_always_drawn(section):
    view = view_of(**beam(section=section, tendons={"T": draped((16, 20), quantity=1)}))
    for drawn in view.working.pictured.sections:
        assert sum(len(stroke) > 15 for stroke in read(section_canvas(view, drawn))[1]) == 1


def test_the_caption_says_when_ducts_do_not_fit():
    view, (lowest, _) = cut("rectangle", {"T": draped((16, 20), quantity=6)})
    assert len(lowest.ducts[0].across) == 5 and "do not all fit" in section_drawings(view)[0].caption
    assert "do not all fit" not in section_drawings(cut("rectangle")[0])[0].caption


def test_a_shallower_section_measures_from_its_own_soffit():
    sections = beam(tendons={"T": straight(36, 0.7)}, align="top")
    del sections["members"]["M"]["section"]
    sections["members"]["M"]["sections"] = [SHAPES["tee"], {"rectangle": mm(width=400, height=1200)}]
    drawn = view_of(**sections).working.pictured.sections
    assert [(one.bays, one.ducts[0].height) for one in drawn] == [
        (("1",), approx(0.5)),
        (("2",), approx(0.7)),
    ]


def arrows(drawing, length):
    """The tip of each arrowhead of about this length, and the way that it points, with y downward."""
    found = []
    for outlines, fill, is_stroked in _PATH.findall(str(drawing.canvas.html())):
        for outline in outlines.split("M")[1:] if fill != "none" and not is_stroked else ():
            tip, *barbs = (complex(*map(float, point.split())) for point in outline.rstrip("Z").split("L"))
            way = tip - sum(barbs) / 2
            if abs(abs(tip - barbs[0]) - length) < 0.3:
                found.append((tip, complex(round(way.real / abs(way)), round(way.imag / abs(way)))))
    return found


def test_a_parabola_lifts_the_span_and_its_anchors_push_down_and_inward():
    tendon = draped([20], low=100, duct="free", quantity=1, geometry="small_angle")
    drawing = load_canvas(view_of(**beam([20], {"T": tendon})))
    # 8 P a / L² and 4 P a / L.
    assert set(words(drawing)) == {"8.00", "V = 80.0", "H = 1000.0", "span 1"}
    assert {way for _, way in arrows(drawing, 3.8)} == {-1j}
    assert [way for _, way in arrows(drawing, 5)] == [1j, 1, 1j, -1]


def test_an_anchor_below_the_centroid_turns_each_end_so_that_the_span_hogs():
    drawing = load_canvas(view_of(**beam([20], {"T": straight(20, 0.3)})))
    assert words(drawing) == ["H = 1000.0", "H = 1000.0", "M = 200.0", "M = 200.0", "span 1"]
    (left, _), (left_turn, _), (right, _), (right_turn, _) = arrows(drawing, 5)
    # The arcs pass over the member, so the anticlockwise one ends to the left of its anchor.
    assert left_turn.real < left.real < right.real < right_turn.real


def test_many_spans_are_drawn_in_rows_with_every_load_labelled():
    view = view_of(**beam([8] * 14))
    drawing, printer = load_canvas(view), view.package.printer
    assert drawing.strips > 1 and collisions(drawing) == []
    loads = [
        printer.number(abs(load.uplift), "line_load") for load in view.working.equilibrium.loads.distributed
    ]
    assert len(loads) >= 54 and [text for text in words(drawing) if text[0].isdigit()] == sorted(loads)


def test_no_leader_is_level_where_it_would_read_as_a_minus_sign():
    canvas = Canvas(100, 14)
    canvas.box(42, 0, 58, 14, "#fff", Pen())
    assert with_callouts(canvas, [Callout((50, 7), "1000")]).left_out == 1
