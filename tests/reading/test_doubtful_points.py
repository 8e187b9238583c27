"""Points that are rounded, mirrored or in the wrong unit, and the headings of other programs."""

import math

import pytest
from pytest import approx

from tests.reading.test_points_files import design, heights, read, refused
from tests.support import refusal, run, tendon, warnings

CORNERS = "0,1.5,\n9,0.2,60\n21,0.2,60\n30,1.5,"


def trough(radius, spacing, decimals):
    """Two straights of 20 m in all, at 0.25 rad, with an arc between them. It turns 0.5 rad."""

    def height(x):
        beyond = max(abs(x - 10) - radius * math.sin(0.25), 0)
        return 0.2 + radius - math.sqrt(radius**2 - (abs(x - 10) - beyond) ** 2) + beyond * math.tan(0.25)

    places = [n * spacing for n in range(round(20 / spacing) + 1)]
    return "\n".join(["x (m),z (m)", *(f"{x:.{decimals}f},{height(x):.{decimals}f}" for x in places)])


@pytest.mark.parametrize(
    ("radius", "decimals", "status", "is_doubted"),
    [(8, 3, "fail", True), (8, 7, "pass", False), (7.3, 3, "fail", False), (10, 3, "pass", False)],
)
def test_a_radius_that_fails_by_rounding_alone_is_told_from_one_that_is_too_tight(
    radius, decimals, status, is_doubted
):
    ducts = {"tight": {"mu": 0.2, "wobble": "0 /m", "minimum_radius": "7.5 m"}}
    files = {"p.csv": trough(radius, 0.25, decimals)}
    results = run(files, ducts=ducts, tendons={"T": design() | {"duct": "tight"}})
    assert [check["status"] for check in results["checks"] if check["rule"] == "duct-radius"] == [status]
    assert ("which alone could take the radius" in warnings(results)) is is_doubted


@pytest.mark.parametrize(("spacing", "decimals"), [(0.5, 2), (0.25, 2), (1, 3), (0.1, 3), (0.25, 7)])
def test_rounding_that_adds_much_angle_gets_a_warning(spacing, decimals):
    results = read(trough(8, spacing, decimals))
    is_wrong = abs(results["tendons"]["T"]["angle_change"] - 0.5) > 0.05
    assert ("elongation too short" in warnings(results)) is is_wrong is (decimals == 2)


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("x (m),z (m)\n30,1\n0,0.5", {}, "run against x"),
        ("x (m),z (m)\n30,1\n0,0.5", {"coordinates": "site"}, ""),
        ("x (m),y (m),z (m)\n30,0,1\n0,30,0.5", {}, ""),
        ("x (m),y (m),z (m)\n0,1,0\n15,0.2,0\n30,1,0", {"join": "smooth"}, "sag in y"),
        ("x (m),y (m),z (m)\n0,1,1\n15,0.2,1\n30,1,1", {"join": "smooth"}, ""),
        ("x (m),z (m)\n0,612.8\n30,613", {"soffit_level": "61.2 m"}, "551.800\u00a0m above the soffit"),
        (f"x (m),z (m),R (mm)\n{CORNERS}", {}, "radius of 0.060\u00a0m, which is far outside practice"),
    ],
)
def test_points_that_are_probably_not_meant_so(text, keys, message):
    found = warnings(read(text, **keys))
    assert message in found if message else found == ""


@pytest.mark.parametrize(
    ("text", "file", "keys", "message"),
    [
        ("x (m),z (m)\n30,1\n0,0.5", {}, {"coordinates": "member"}, "list them from the lowest x up"),
        ("x (m),z (m)\nm,mm\n0,9\n30,5", {}, {}, "the unit 'mm' is not that of the heading"),
        (
            "x,z\n0,1\n30,1",
            {"unit": "metres"},
            {},
            "unit: 'metres' is not a known unit of length; did you mean 'm'",
        ),
        ("x (m),y (m),z (m)\n0,,1\n30,0,1", {}, {}, "is empty; give the point's y"),
        ("Station (m),z (m)\n10+05,1\n11+05,1", {}, {}, "is neither 12+34 in ft nor 1+234 in m"),
    ],
)
def test_refusals(text, file, keys, message):
    assert message in refused(text, file, **keys)


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ("Station (ft),z (ft)\n9+50.25,1\n10+50.75,1", 100.5 * 0.3048),
        ("Chainage (m);z (m)\n0+990,5;1\n1+020;1", 29.5),
        ("Tendon,XGlobal,YGlobal,ZGlobal\nText,m,m,m\nT,0,0,1\nT,24,0,8", 25),
    ],
)
def test_stations_and_global_axes(text, length):
    assert read(text)["tendons"]["T"]["length"] == approx(length)


def test_the_radius_under_other_headings():
    assert read(f"x (m),z (m),Fillet radius (m)\n{CORNERS}")["tendons"]["T"]["least_radius"] == 60
    both = "x(m),z(m),R(m),r(m)\n" + CORNERS.replace("60", "60,5")
    assert read(both, {"columns": {"radius": "R(m)"}, "ignore": "r(m)"})["tendons"]["T"]["least_radius"] == 60


def test_typed_points_may_be_x_and_z_alone():
    points = [["0 m", "0.9 m"], ["15 m", "0.15 m"], ["30 m", "0.9 m"]]
    found = run(tendons={"T": tendon(path={"points": points})})["tendons"]["T"]
    assert heights(found) == approx([0.15 + 0.03 * (n - 5) ** 2 for n in range(11)])
    points[1].append("60 m")
    assert "a corner as [x, y, z, R]" in refusal(tendons={"T": tendon(path={"points": points})})


@pytest.mark.parametrize(
    ("head", "unit", "is_overruled"),
    [("x (m),z (m)", "mm", True), ("x (m),z", "mm", False), ("x (ft),z (ft)", "feet", False)],
)
def test_a_unit_that_the_headings_overrule(head, unit, is_overruled):
    assert ("is not used" in warnings(read(f"{head}\n0,1\n30,1", {"unit": unit}))) is is_overruled
