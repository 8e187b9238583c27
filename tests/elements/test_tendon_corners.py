"""Corners that are rounded by circles, and the external tendons that have them."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from ptreport.app.revisions.corrections import corrections
from ptreport.elements.members.outline import beside_the_webs
from ptreport.elements.members.sections import Box, Tee
from tests.structure.test_traceable import worked_lines
from tests.support import checks, html_of, member, refusal, results_of, run, run_tendon, tendon, warnings

TURN = math.atan(1.3 / 9)
TANGENT = 60 * math.tan(TURN / 2)
LOOSE = {
    "d": {"mu": 0.2, "wobble": "0 /m", "bonded": False},
    "free": {"mu": 0, "wobble": "0 /m", "bonded": False},
}


def typed(*points, **keys):
    return {"points": [[f"{value} m" for value in point] for point in points]} | keys


def trough(low=0.2, radius=60, **keys):
    return typed((0, 0, low + 1.3), (9, 0, low, radius), (21, 0, low, radius), (30, 0, low + 1.3), **keys)


def harped(low="0.2 m", **keys):
    span = {"length": "30 m", "shape": "harped", "low": low, "low_at": [0.3, 0.7], "end": "1.5 m"}
    return {"start": "1.5 m", "spans": [span | keys.pop("span", {})]} | keys


def height_in_trough(x):
    x = min(x, 30 - x)
    if x < 9 - TANGENT * math.cos(TURN):
        return 1.5 - 1.3 * x / 9
    return 60.2 - math.sqrt(60**2 - max(9 + TANGENT - x, 0) ** 2)


def designs(path, **changes):
    return {"tendons": {"T": tendon(path=path, **changes)}}


@pytest.mark.parametrize(
    "path",
    [
        trough(),
        trough(join="straight"),
        typed((0, 0, 1.5), (9, 0, 0.2), (21, 0, 0.2), (30, 0, 1.5), deviator_radius="60 m"),
        harped(deviator_radius="60 m"),
        harped(deviator_radius="5 m", span={"low_radius": "60 m"}),
    ],
)
def test_two_arcs_between_three_straights(path):
    results = run(**designs(path, placing_spacing="0.5 m"))
    found = results["tendons"]["T"]
    length = 2 * math.hypot(9, 1.3) + 12 - 4 * TANGENT + 120 * TURN
    assert (found["length"], found["angle_change"], found["least_radius"]) == approx((length, 2 * TURN, 60))
    xs = [point["x"] for point in found["placing"]]
    assert [point["height"] for point in found["placing"]] == approx(
        list(map(height_in_trough, xs)), abs=1e-5
    )
    assert [p["x"] for p in found["placing"] if p["note"] == "low point"] == approx(
        [9 + TANGENT, 21 - TANGENT]
    )
    assert approx(9 - TANGENT * math.cos(TURN)) in xs and warnings(results) == ""


def finely(points, radii):
    """The path as a fine polyline, with each arc swung about its centre."""
    line = [points[0]]
    for before, corner, after, radius in zip(points, points[1:], points[2:], radii, strict=False):
        back, on = ((other - corner) / np.linalg.norm(other - corner) for other in (before, after))
        inside = math.acos(back @ on)
        centre = corner + (back + on) / np.linalg.norm(back + on) * radius / math.sin(inside / 2)
        first, last = (corner + way * radius / math.tan(inside / 2) - centre for way in (back, on))
        spokes = np.linspace(first, last, 2000)
        line += list(centre + radius * spokes / np.linalg.norm(spokes, axis=1)[:, None])
    return np.array([*line, points[-1]])


@pytest.mark.parametrize("seed", range(12))
def test_corners_in_space_agree_with_a_fine_polyline(seed):
    dice, is_site = random.Random(seed), seed % 2
    points = np.array([(12.0 * n, dice.uniform(-2, 2), dice.uniform(0.5, 3)) for n in range(5)]).round(3)
    radii = [round(dice.uniform(2, 12), 1) for _ in range(3)]
    given = [(*point, radius) for point, radius in zip(points.tolist(), [0, *radii, 0], strict=True)]
    found = run_tendon(path=typed(*given, coordinates="site" if is_site else "member"), placing_spacing="1 m")
    line = finely(points, radii)
    chords = np.diff(line, axis=0)
    lengths = np.linalg.norm(chords, axis=1)
    ways = chords / lengths[:, None]
    angles = np.cumsum([0, *np.linalg.norm(np.diff(ways, axis=0), axis=1)])
    assert (found["length"], found["angle_change"]) == approx((lengths.sum(), angles[-1]), rel=1e-6)
    assert found["least_radius"] == min(radii)
    force = np.exp(-0.2 * angles - 0.001 * (np.cumsum(lengths) - lengths / 2))
    assert found["steps"][0]["elongation"] == approx(force @ lengths / 200, rel=2e-5)
    stations = np.cumsum([0, *np.hypot(*chords[:, :2].T)]) if is_site else line[:, 0]
    xs, heights = zip(*((point["x"], point["height"]) for point in found["placing"]), strict=True)
    assert xs[-1] == approx(stations[-1]) and heights == approx(np.interp(xs, stations, line[:, 2]), abs=1e-5)


def test_an_upright_loop_has_its_length_and_no_placing_table():
    results = results_of(**designs(typed((0, 0, 10), (0, 0, 0, 1.5), (0, 3, 0, 1.5), (0, 3, 10))))
    found = results.to_dict()["tendons"]["T"]
    assert (found["length"], found["angle_change"]) == approx((17 + 1.5 * math.pi, math.pi))
    assert found["placing"] == [] and "Elevation to scale, with y to the right" in html_of(results)


def test_a_duct_changes_in_the_middle_of_an_arc():
    found = run_tendon(path=trough(duct_changes=[{"point": 2, "duct": "free"}]))
    length = math.hypot(9, 1.3) - TANGENT + 30 * TURN
    assert found["steps"][0]["seated"]["right"] == approx(1e9 * math.exp(-0.1 * TURN - 0.001 * length))


@pytest.mark.parametrize(("corner", "is_below"), [(-0.1, False), (-0.7, True)])
def test_only_the_arc_must_stay_above_the_soffit(corner, is_below):
    # The arc passes 30 (sec − 1) above the corner: 0.17 m and 0.32 m.
    results = run(**designs(typed((0, 0, 1.5), (15, 0, corner, 30), (30, 0, 1.5))))
    lowest = corner + 30 * (math.hypot(15, 1.5 - corner) / 15 - 1)
    assert min(point["height"] for point in results["tendons"]["T"]["placing"]) == approx(lowest)
    assert ("below the soffit" in warnings(results)) is is_below


@pytest.mark.parametrize(
    ("points", "warning", "radius"),
    [
        ([(0, 0, 2, 5), (9, 0, 1, 60), (30, 0, 2)], "radius at point 1, an anchor", 60),
        ([(0, 0, 2), (9, 0, 1), (21, 0, 1, 60), (30, 0, 2)], "no radius at point 2", 0),
        ([(0, 0, 2), (9, 0, 1, 0), (21, 0, 1, 60), (30, 0, 2)], "", 0),
        ([(0, 0, 3), (5, 0, 2), (10, 0, 1, 9), (30, 0, 2)], "", 9),
        ([(0, 0, 2), (0, 0, 1, 1.001), (2, 0, 1, 1.001), (2, 0, 2)], "radii are cut by 0.1", 1),
    ],
)
def test_radii_at_the_ends_left_out_and_just_too_large(points, warning, radius):
    results = run(**designs(typed(*points)))
    assert warning in warnings(results) if warning else warnings(results) == ""
    assert results["tendons"]["T"]["least_radius"] == approx(radius)


@pytest.mark.parametrize(
    ("path", "changes", "message"),
    [
        (trough(radius=90), {}, "need 12.933 m of the 12.000 m between points 2 and 3"),
        (harped(span={"low_radius": "90 m"}), {}, "spans.0.low_radius: the arcs need"),
        (trough(radius=-60), {}, "radius of point 2 is negative"),
        (trough(join="smooth"), {}, "join: cannot be smooth"),
        (trough(thinning="2 mm"), {}, "thinning: has no effect"),
        (trough(), {"geometry": "small_angle"}, "cannot round a corner"),
        (harped(span={"end_radius": "5 m"}), {}, "no effect at an anchor"),
        (harped(deviator_radius="5 m", span={"shape": "parabola", "low_at": 0.5}), {}, "is curved"),
        (harped(), {"external": True}, "an external tendon is not"),
    ],
)
def test_refusals(path, changes, message):
    assert message in refusal(**designs(path, **changes))


def test_the_kink_between_two_spans_is_rounded():
    spans = [
        {"length": "20 m", "shape": "straight", "end": "2.5 m", "end_radius": "8 m"},
        {"length": "20 m", "shape": "straight", "end": "0.5 m"},
    ]
    found = run_tendon(path={"start": "0.5 m", "spans": spans})
    (high,) = (point for point in found["placing"] if point["note"] == "high point")
    assert (high["x"], high["height"]) == approx((20, 2.5 - 8 * (math.hypot(1, 0.1) - 1)))


@pytest.mark.parametrize("aside", [0, 1.5])
def test_the_printed_corner_is_the_computed_one(aside, monkeypatch):
    ducts = {"d": {"mu": 0.2, "wobble": "0 /m", "minimum_radius": "25 m"}}
    results = results_of(ducts=ducts, **designs(typed((0, 0, 2), (9, aside, 0.5, 20), (30, 0, 1))))
    a, b = np.array([9, aside, -1.5]), np.array([21, -aside, 0.5])
    angle = math.acos(a @ b / np.linalg.norm(a) / np.linalg.norm(b))
    lines = {line.name: line.value for line in worked_lines(results, monkeypatch)}
    expected = [angle, 20 * math.tan(angle / 2), 20 * angle, 20]
    assert [lines[name] for name in ("theta_c", "t_c", "L_c", "R")] == approx(expected)
    assert [check["status"] for check in checks(results.to_dict(), "duct-radius")] == ["fail"]


def test_recomputing_knows_that_a_column_of_radii_is_now_read():
    def moved(heading):
        files = {"p.csv": f"x (m),z (m),{heading}\n0,0.9,0\n15,0.2,60\n30,0.9,0"}
        results = results_of(files, members={"M": member([30])}, **designs({"points": "p.csv"}))
        return {found.element for found in corrections(results)}

    assert {"tendons.T", "members.M"} <= moved("R (m)") and moved("Other (m)") == set()


def underslung(**changes):
    path = typed((0, 0, 0.5), (10, 0, -0.5, 20), (20, 0, 0.5))
    return {"ducts": LOOSE, **designs(path, duct="free", **changes), "members": {"M": member([20])}}


def test_an_external_tendon_may_lie_below_the_member_and_has_no_cover_check():
    results = results_of(**underslung(external=True))
    found = results.to_dict()
    assert checks(found, "cover") == [] and warnings(found) == ""
    topics = " ".join(item["topic"] for item in found["unchecked"])
    assert "Deviators" in topics and "Second-order effects" in topics
    middle = found["members"]["M"]["stations"][5]
    assert middle["primary_moment"] == approx(1e6 * (-1 + 20 * (math.hypot(1, 0.1) - 1)))
    assert "external, and so unbonded" in html_of(results)
    assert "fail" in [check["status"] for check in checks(run(**underslung()), "cover")]


def test_only_the_internal_tendon_of_two_is_checked_for_cover_and_decompression():
    project = underslung(external=True)
    project["ducts"] = LOOSE | {"grouted": {"mu": 0, "wobble": "0 /m"}}
    project["tendons"]["I"] = tendon(duct="grouted", path=typed((0, 0, 0.4), (20, 0, 0.4)))
    project["members"]["M"]["tendons"] = ["T", "I"]
    results = results_of(**project)
    beside = [check for check in results.checks if {"face", "side"} & set(check.place)]
    assert len(beside) == 3 and {check.place["tendon"] for check in beside} == {"I"}
    assert "drawn clear of the webs" in html_of(results)


def test_an_external_tendon_with_a_curved_profile_or_a_cover_is_queried():
    project = underslung(external=True)
    span = {"length": "20 m", "shape": "parabola", "low": "0.1 m", "end": "0.5 m"}
    project["tendons"]["T"]["path"] = {"start": "0.5 m", "spans": [span]}
    project["members"]["M"]["cover"] = {"top": "30 mm", "bottom": "30 mm"}
    found = warnings(run(**project))
    assert "straight between deviators" in found and "all tendons are external" in found


def test_external_tendons_are_drawn_in_the_cell_or_beside_the_web():
    box = Box(width=3.0, height=2.0, web_width=0.25, top_thickness=0.2, bottom_thickness=0.2).section()
    tee = Tee(height=1.0, web_width=0.3, flange_width=1.5, flange_thickness=0.2).section()
    for section, apart in ((box, 2.5 - 0.2), (tee, 0.3 + 0.2)):
        left, right = beside_the_webs(section, [0.5], 0.05, 2)
        assert right - left == approx(apart)


@pytest.mark.parametrize("inflection", [0.1, "L/10", [0.1], ["L/10", "0.1 L"]])
def test_one_inflection_holds_for_both_sides(inflection):
    span = {"length": "20 m", "shape": "reversed_parabola", "low": "0.1 m", "end": "0.9 m", "low_at": "L/2"}
    path = {"start": "0.9 m", "spans": [span | {"inflection": inflection}]}
    # Each of the four parabolas turns 2 × 0.8 / 10.
    assert run_tendon(path=path, geometry="small_angle")["angle_change"] == approx(0.64)
    path["spans"] = [span | {"low_at": 0.7, "inflection": 0.35}]
    assert "inflection: lies at or beyond the low point; keep it below 0.3" in refusal(**designs(path))
