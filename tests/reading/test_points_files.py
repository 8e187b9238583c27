"""Files of points as programs export them."""

import io
import math

import openpyxl
import pytest
from pytest import approx

from ptreport.elements.tendons import points_table
from ptreport.reading.cells import Cell, Row
from ptreport.reading.unit_rows import units_in
from tests.support import html_of, member, refusal, results_of, run, tendon, warnings

SAGS = {"W1": 0.3, "W2": 0.6}


def level(station, sag):
    """A parabola of 24 m over a soffit that rises by 2 % from 87 m."""
    return 87.9 + 0.02 * station - sag * (1 - (station / 12 - 1) ** 2)


def in_plan(station, bearing, radius):
    """Along a circle that starts at that bearing from the x axis."""
    half = station / radius / 2
    chord, heading = 2 * radius * math.sin(half), math.radians(bearing) + half
    return 631_400 + chord * math.cos(heading), 5_812_300 + chord * math.sin(heading)


def export(bearing=200, radius=1e9, decimals=6, count=13):
    stations = [24 * n / (count - 1) for n in range(count)]
    rows = [
        [name, str(number), *(f"{v:.{decimals}f}" for v in (*in_plan(s, bearing, radius), level(s, sag)))]
        for name, sag in SAGS.items()
        for number, s in enumerate(stations, 1)
    ]
    return "\n".join(map(",".join, [["Tendon", "Point", "X (m)", "Y (m)", "Z (m)"], *rows]))


def design(file=None, **keys):
    return tendon(path={"points": {"file": "p.csv"} | (file or {})} | keys)


def read(text, file=None, **keys):
    return run({"p.csv": text}, tendons={"T": design(file, **keys)})


def refused(text, file=None, **keys):
    return refusal({"p.csv": text}, tendons={"T": design(file, **keys)})


def heights(found):
    return [point["height"] for point in found["placing"]]


@pytest.mark.parametrize("bearing", [0, 30, 90, 200])
@pytest.mark.parametrize("radius", [1e9, 80])
def test_site_coordinates_get_stations_along_the_plan(bearing, radius):
    results = run({"p.csv": export(bearing, radius)}, tendons={"W1": design(), "w2": design()})
    assert warnings(results) == ""
    for found, sag in zip(results["tendons"].values(), SAGS.values(), strict=True):
        stations = {round(point["x"], 3) for point in found["placing"]}
        # The level is lowest where the parabola's slope cancels the grade.
        assert stations == {round(x, 3) for x in (*(2.4 * n for n in range(11)), 12 - 1.44 / sag)}
        assert heights(found) == approx([level(point["x"], sag) for point in found["placing"]], abs=1e-5)
        assert found["angle_change"] == approx(24 * math.hypot(2 * sag / 144, 1 / radius), rel=0.005)


def test_the_package_says_what_the_heights_are_measured_from():
    files = {"p.csv": export()}
    as_levels = html_of(results_of(files, tendons={"W1": design()}))
    assert "Placing: levels, at stations along the tendon in plan" in as_levels and "88.380" in as_levels
    results = results_of(files, tendons={"W1": design(soffit_level=["87 m", "87.48 m"])})
    assert "Placing: heights above the soffit, at stations" in html_of(results)
    parabola = [0.6 + 0.3 * (n / 5 - 1) ** 2 for n in range(11)]
    assert heights(results.to_dict()["tendons"]["W1"]) == approx(parabola, abs=1e-5)


def test_chainages_with_levels_are_not_called_heights():
    files = {"p.csv": "Chainage (m),Level (m)\n1200,87.9\n1230,87.5"}
    assert "Placing: levels, at distances" in html_of(results_of(files, tendons={"T": design()}))


def test_an_easting_that_rises_near_the_origin_is_queried_until_the_project_says():
    text = "x (m),y (m),z (m)\n100,200,1\n130,240,1"
    assert "run askew to x" in warnings(read(text))
    for coordinates, length in (("member", 30), ("site", 50)):
        results = read(text, coordinates=coordinates)
        assert (results["tendons"]["T"]["placing"][-1]["x"], warnings(results)) == (approx(length), "")


def test_large_coordinates_make_no_kinks_on_a_straight_line():
    rows = (f"{631400.1 + 0.03 * n:.2f},{5812300.7 + 0.04 * n:.2f},87" for n in range(30))
    found = read("\n".join(["x (m),y (m),z (m)", *rows]), join="straight")["tendons"]["T"]
    assert (found["least_radius"], found["length"]) == (None, approx(1.45))


def test_a_member_takes_site_coordinates_only_with_a_soffit_and_a_plan_that_is_nearly_straight():
    def project(radius, **keys):
        placed = design({"tendon": "W1"}, **keys) | {"duct": "free"}
        return {
            "files": {"p.csv": export(radius=radius)},
            "tendons": {"T": placed},
            "members": {"M": member([24])},
        }

    soffit = ["87 m", "87.48 m"]
    results = run(**project(200, soffit_level=soffit))
    moments = [station["primary_moment"] for station in results["members"]["M"]["stations"]]
    assert moments == approx([1e6 * (0.1 + 0.3 * (n / 5 - 1) ** 2) for n in range(11)], rel=2e-3)
    assert "Effects of curvature or skew in plan" in [item["topic"] for item in results["unchecked"]]
    assert "T has levels, and no heights above the soffit" in refusal(**project(200))
    assert "T bows 0.719 m in plan" in refusal(**project(100, soffit_level=soffit))


@pytest.mark.parametrize("thinning", [None, "0 mm"])
def test_rounded_levels_make_no_false_high_point(thinning):
    keys = {"thinning": thinning} if thinning else {}
    found = read(export(decimals=3, count=241), {"tendon": "W1"}, **keys)["tendons"]["T"]
    assert {point["note"] for point in found["placing"]} == {"anchor", "low point", None}
    assert heights(found) == approx([level(point["x"], 0.3) for point in found["placing"]], abs=2.5e-3)


def test_thinning_keeps_the_heights_of_a_straight_between_two_curves():
    def height(x):
        return 0.2 + 0.05 * max(abs(x - 15) - 12, 0) ** 2 + 0.01 * x

    text = "\n".join(["x (m),z (m)", *(f"{n / 10},{height(n / 10):.3f}" for n in range(301))])
    found = read(text, thinning="2 mm")["tendons"]["T"]
    assert heights(found) == approx([height(point["x"]) for point in found["placing"]], abs=2.6e-3)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        # The parabola through these is 0.2 − 1.3 × 36 / 189 in the middle.
        ("0,1.5\n9,0.2\n21,0.2\n30,1.5", "overshoots them by 248 mm, at 15.000 m"),
        ("0,0.5\n10,0.5\n20,0.5\n30,0.8", "overshoots them by 22 mm"),
        ("\n".join(f"{x},{0.2 + 0.004 * (x - 14) ** 2:.3f}" for x in range(0, 29, 4)), ""),
    ],
)
def test_a_smooth_curve_that_overshoots(rows, message):
    found = warnings(read(f"x (m),z (m)\n{rows}", join="smooth")).replace("\u00a0", " ")
    assert message in found if message else found == ""


@pytest.mark.parametrize(
    ("text", "file"),
    [
        ("x (m),z (m)\n0,1\n3,5", {}),
        ("Easting (m),Northing (m),Level (m)\n0,0,1\n3,0,5", {}),
        ("Tendon,x,y,z\nText,m,m,m\nT1,0,0,1\nT1,3,0,5", {}),
        ("Tendon,x,z\n(Bezeichnung),[mm],[mm]\nT1,0,1000\nT1,3000,5000", {}),
        ('Point,x (m),y (m),z (m)\n1.0,0,"5,812,316.1",1\n2.0,0,"5,812,319.1",5', {}),
        ("x (m);y (m);z (m)\n0;5.812.316,1;1,000\n0;5 812 319,100;5,000", {}),
        ("x (m),y (m)\n0,1\n3,5", {"columns": {"z": "y"}}),
        (
            "Kabel;S (m);H (m)\nA;0;0\nA;9;0\nT;0;1\nT;3;5",
            {"columns": {"tendon": "Kabel", "x": "s", "z": "H (m)"}},
        ),
        ("Tendon,x (m),z (m)\nA,0,0\n,9,0\nT,0,1\n,3,5", {}),
        ("Tendon,x (m),z (m)\nA\n,0,0\n,9,0\nT\n,0,1\n,3,5", {}),
        ("Name,x (m),z (m)\nA,0,0\nA,9,0\nB,0,1\nB,3,5", {"tendon": "b"}),
        ("Cable,No.,x (m),z (m)\nT,1,0,1\nA,1,0,0\nT,2,3,5\nA,2,9,0", {}),
        ("x (m),z (m),R (m),Layer\n0,1,7,a\n3,5,7,a", {"ignore": ["R", "Layer"]}),
    ],
)
def test_shapes_of_file_that_read_alike(text, file):
    results = read(text, file)
    assert (results["tendons"]["T"]["length"], warnings(results)) == (approx(5), "")


@pytest.mark.parametrize(
    ("text", "file", "message"),
    [
        (export(), {}, "'p.csv' has no tendon 'T', only 'W1', 'W2'; name one with the key 'tendon'"),
        ("Tendon,x (m),z (m)\nA,0,1\nA,3,5", {"tendon": "B"}, "has no tendon 'B', only 'A'"),
        ("x (m),z (m)\n0,1\n3,5", {"tendon": "B"}, "no column of 'p.csv' names a tendon"),
        (
            "Tendon,x (m),z (m)\nT,0,1\nT,3,1\nA,0,0\nA,1,0\nT,4,1\nT,9,1",
            {},
            "p.csv:6:1: row 6: this tendon's",
        ),
        ("Tendon,x (m),z (m)\nT,0,1\nT,3,1\nt,4,1\nt,9,1", {}, "has both 'T' and 't'"),
        ("Point,x (m),z (m)\n1,0,1\n2,3,1\n1,4,1\n2,9,1", {}, "point 1 is in row 2 too"),
        ("Tendon,x (m),z (m)\n,0,1\nT,3,1\nT,4,1", {}, "row 2, column 'Tendon': is empty"),
        ("x (m),z (m)\n0,1\n3,1\n0,1\n3,2", {}, "p.csv:4:1: tendons.T.path.points: the path doubles back"),
        ("x (m),z (m),R (m)\n0,1,0\n3,0,99\n6,1,0", {}, "p.csv:3:1: tendons.T.path.points: the arcs need"),
        ("x (m),z (m),R (m),Radius (m)\n0,1,0,0\n6,1,0,0", {}, "is a second column for the radius"),
        ("x (m),Hoehe (m)\n0,1\n3,5", {"columns": {"z": "Hohe (m)"}}, "did you mean 'Hoehe (m)'"),
        ("x (m),z (m)\n0,1\n3,5", {"columns": {"y": "x", "x": "x"}}, "is named for both x and y"),
        ("x,y,z\nm,m,cubits\n0,0,1\n3,0,5", {"unit": "m"}, "cubits"),
    ],
)
def test_files_that_are_refused(text, file, message):
    assert message in refused(text, file)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x (m),Offset (m),z (m)\n0,0,1\n3,1,5", "column 'Offset (m)': holds numbers that are not read"),
        ("Name,x (m),z (m)\nstart,0,1\nend,3,5", "column 'Name': holds text that is not read"),
        ("Tendon,x (m),z (m)\nT,0,1\nT,3,5\nTotal", "'Total' is not read"),
        ("Tendon,x (m),z (m)\nT,0,1\nT,3,1\nTT,5,1", "'TT' has only this point"),
        ("Point,x (m),z (m)\n1,0,1\n3,3,1\n2,5,1", "the numbers are not in order"),
    ],
)
def test_what_is_not_read_gets_a_warning(text, message):
    assert message in warnings(read(text))


def test_a_sheet_is_named_and_a_merged_name_holds_for_its_rows():
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for sheet, rise in ((workbook.active, 0), (workbook.create_sheet("Rev B"), 4)):
        for row in (["Tendon", "x (m)", "z (m)"], [1, 0, 0], [None, 9, 0], [2, 0, 1], [None, 3, 1 + rise]):
            sheet.append(row)
        sheet.merge_cells("A4:A5")
    workbook.save(saved)
    chosen = design({"file": "p.xlsx", "sheet": "rev b", "tendon": "2"})
    assert run({"p.xlsx": saved.getvalue()}, tendons={"T": chosen})["tendons"]["T"]["length"] == approx(5)


def test_a_shared_file_is_read_and_warned_of_once(monkeypatch):
    opened, read_sheets = [], points_table.read_sheets
    monkeypatch.setattr(points_table, "read_sheets", lambda *given: opened.append(1) or read_sheets(*given))
    text = "Tendon,x (m),z (m),Once\nA,0,1,x\nA,3,1\nB,0,1\nB,5,1"
    results = run({"p.csv": text}, tendons={"A": design(), "B": design()})
    assert (len(opened), len(results["warnings"])) == (1, 1)


@pytest.mark.parametrize(
    ("cells", "units"),
    [
        (["Text", "Unitless", "MM", "kN/m"], {2: "mm", 3: "kN/m"}),
        (["Units:", "dd/mm/yyyy", "in"], {2: "in"}),
        (["Text", "Text"], {}),
        (["A", "s", "d"], None),
        (["T1", "m", "m"], None),
        (["A", "5 m", "m"], None),
        (["A", "left"], None),
        (["No"], None),
    ],
)
def test_a_row_of_units_is_told_from_an_entry(cells, units):
    assert units_in(Row(2, list(map(Cell, cells)))) == units


def test_a_row_of_units_with_text_in_a_tendon_table_and_a_record():
    files = {
        "t.csv": "id,path.segments.0.length\nText,m\nA,40",
        "r.csv": "Mark,Elongation,Remarks\nText,mm,Text\nA,196,",
    }
    table = {"file": "t.csv", "defaults": {key: value for key, value in tendon().items() if key != "path"}}
    results = run(files, tendons=None, tendon_tables=[table], records={"A": {"file": "r.csv"}})
    assert results["tendons"]["A"]["length"] == 40 and warnings(results) == ""
    assert results["records"]["A"]["marks"]["A"]["measured"] == approx(0.196)


def test_a_tendon_table_gives_each_design_its_points_and_its_soffit():
    files = {"p.csv": export(), "t.csv": "id,path.points.tendon,path.soffit_level\nA,W2,87 m; 87.48 m"}
    found = run(files, tendons=None, tendon_tables=[{"file": "t.csv", "defaults": design()}])["tendons"]["A"]
    assert heights(found)[::5] == approx([0.9, 0.3, 0.9], abs=1e-5)
