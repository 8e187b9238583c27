"""The plan of a floor's tendons: its geometry, its figure and its DXF file."""

import io
import os
import random
import subprocess
import sys
from itertools import combinations

import pytest
from pytest import approx

import ptreport
from ptreport.app.plans import clear_earlier_plans, plan_files
from ptreport.cli import main
from ptreport.core.atomic import write_files
from ptreport.core.printing import Printer
from ptreport.document.cad import new_drawing
from ptreport.document.package import Package
from ptreport.document.plot_labels import Extent
from ptreport.elements.floors.plan import floor_plan
from ptreport.elements.floors.plan_drawing import plan_canvas, plan_figure
from ptreport.elements.floors.plan_dxf import floor_plans
from ptreport.elements.floors.plan_layout import plan_layout
from ptreport.elements.floors.plan_space import extent_around
from tests.support import CONCRETE, NO_LOSSES, in_its_language, results_of, warnings, write_project

# From x = 100 m to 122 m, with supports at 102, 112 and 122 m, and a joint at 114 m.
ALONG = {
    "spans": ["10 m", "10 m"],
    "cantilevers": {"left": "2 m"},
    "high": "220 mm",
    "low": "30 mm",
    "joints": "14 m",
    "direction": "x",
    "origin": "100 m",
}
# From y = -3 m to 5 m.
ACROSS = {"spans": "8 m", "low": "30 mm", "direction": "y", "origin": "-3 m"}
MARKS = {
    "A": {
        "quantity": 3,
        "colour": "Red",
        "pour": "1+2",
        "ends": "CJ / R",
        "position": "1 m",
        "spacing": "0.5 m",
    },
    "B": {"quantity": 1, "pour": "2", "ends": "R", "length": "6 m", "position": "3 m"},
    "C": {"profile": "across", "quantity": 2, "ends": "L", "position": "105 m", "spacing": "2 m"},
}
UNPLACED = {"quantity": 1, "ends": "L", "length": "9 m"}


def floor(marks=MARKS, **changes):
    """Each mark is a group of its own."""
    return {
        "thickness": "250 mm",
        "concrete": CONCRETE,
        "losses": NO_LOSSES,
        "tendon": {"strand": "s", "duct": "sheath", "jacking": "130 kN", "anchor_set": "0 mm"},
        "profiles": {"along": ALONG, "across": ACROSS},
        "marks": {
            name: {"profile": "along", "group": name, "pour": "1"} | mark for name, mark in marks.items()
        },
        "groups": {name: {"width": "5 m", "required": "50 kN"} for name in marks},
    } | changes


def sections(floors=None, **changes):
    ducts = {"sheath": {"mu": 0.05, "wobble": "0.001 /m", "bonded": False}}
    return {"tendons": None, "ducts": ducts, "floors": floors or {"F": floor()}} | changes


def calculated(marks=MARKS, **changes):
    return results_of(**sections({"F": floor(marks)}, **changes))


def figure_of(results):
    return plan_figure(Package(results, Printer(results.project.units)), "F", floor_plan(results, "F"))


def read_back(content):
    new_drawing("SI")  # imports ezdxf without its search for fonts
    from ezdxf import read

    drawing = read(io.StringIO(content.decode()))
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    return drawing


def drawing_of(results, warning=None):
    return read_back(floor_plans(results, warning)["F"])


def lines_on(drawing, layer):
    lines = drawing.modelspace().query(f'LINE[layer=="{layer}"]')
    return sorted((*line.dxf.start.vec2, *line.dxf.end.vec2) for line in lines)


def texts_of(drawing):
    return [text.plain_text() for text in drawing.modelspace().query("TEXT")]


def test_anchors_lie_at_their_places_in_plan_and_not_along_the_tendon():
    plan = floor_plan(calculated(), "F")
    assert {mark.name: list(mark.anchors) for mark in plan.marks} == {
        "A": [
            ("fixed", "1", approx(100, abs=1e-5), -1),
            ("intermediate", "1", approx(114, abs=1e-5), 1),
            ("stressing", "2", approx(122, abs=1e-5), 1),
        ],
        "B": [("fixed", "2", approx(116, abs=1e-5), -1), ("stressing", "2", approx(122, abs=1e-5), 1)],
        "C": [("stressing", "1", approx(-3, abs=1e-5), -1), ("fixed", "1", approx(5, abs=1e-5), 1)],
    }
    assert dict(plan.pours) == {"1": approx((100, -3, 114, 5)), "2": approx((114, 0.5, 122, 3))}
    assert plan.bounds == approx((100, -3, 122, 5))


def test_the_anchor_at_a_joint_belongs_to_the_pour_that_is_cast_first():
    marks = {"A": MARKS["A"] | {"pour": "2+1", "ends": "CJ / L"}}
    (mark,) = floor_plan(calculated(marks), "F").marks
    assert [length.pour for length in mark.lengths] == ["2", "1"]
    found = [(anchor.kind, anchor.pour, anchor.faces) for anchor in mark.anchors]
    assert found == [("stressing", "2", -1), ("intermediate", "1", -1), ("fixed", "1", 1)]


def test_a_joint_is_not_drawn_across_tendons_that_have_none():
    marks = {
        "A": MARKS["A"],
        "M": {"profile": "whole", "quantity": 1, "ends": "L", "position": "4 m"},
        "Z": MARKS["A"] | {"position": "7 m"},
    }
    whole = {key: value for key, value in ALONG.items() if key != "joints"}
    results = results_of(**sections({"F": floor(marks, profiles={"along": ALONG, "whole": whole})}))
    plan = floor_plan(results, "F")
    assert sorted(plan.joints) == [("x", 114, 0.5, 1.5), ("x", 114, 6.5, 7.5)]
    assert sorted(plan.supports) == [("x", at, 0.5, 7.5) for at in (102, 112, 122)]


def test_without_positions_there_is_no_plan_and_no_warning():
    results = calculated({"U": UNPLACED})
    assert figure_of(results) is None and floor_plans(results, None) == {}
    assert "position" not in warnings(results.to_dict()) + warnings(calculated().to_dict())


def test_marks_without_a_position_are_named():
    results = calculated(MARKS | {f"U{n}": UNPLACED for n in range(10)})
    assert "has 10 marks without a position" in warnings(results.to_dict())
    note = "Not shown, for lack of a position: U0, U1, U2, U3, U4, U5, U6, U7 and 2 more."
    assert note in figure_of(results).caption and note in texts_of(drawing_of(results))


@pytest.mark.parametrize(("units", "metres"), [("SI", 1.0), ("US", 0.3048)])
@pytest.mark.parametrize("names", ["ABC", "C"])
def test_the_axes_of_the_figure_give_the_tendons_their_true_places(names, units, metres):
    """Mark C alone is drawn turned."""
    marks = {name: MARKS[name] | {"spacing": "0 m"} for name in names}
    plan = floor_plan(calculated(marks), "F")
    canvas, view = plan_canvas(Printer(units), plan).canvas, plan_layout(plan).view
    assert view.turned == (names == "C")
    numbers = [
        (float(box.text.replace("−", "-")) * metres, Extent(*box[1:]).centre)
        for box in canvas.texts
        if box.text[-1].isdigit() and box.text[0] != "P"
    ]
    # Only the numbers of x are above 50 m.
    on_page = 0 if view.turned else 1
    (y0, first), *_, (y1, last) = [(value, centre[on_page]) for value, centre in numbers if value < 50]
    ends = [first + (last - first) * (y - y0) / (y1 - y0) for y in (-3, 5)]
    assert ends[0] > ends[1], "y rises up the page, or to the left"
    assert any([point[on_page] for point in stroke] == approx(ends) for stroke in canvas.strokes)
    (x0, y0), (x1, y1) = view.point(0, 0), view.point(1, 0)
    assert (x1 - x0, y1 - y0) == approx((0, -view.scale) if view.turned else (view.scale, 0))


def test_the_figure_names_marks_and_only_the_symbols_that_it_shows():
    def words(marks):
        return {
            box.text for box in plan_canvas(Printer("SI"), floor_plan(calculated(marks), "F")).canvas.texts
        }

    only_with_a = {"A (3) Red", "Intermediate anchor", "Construction joint", "Pour 2"}
    assert only_with_a | {"B (1)", "C (2)", "Stressing end", "Fixed end", "Support line"} <= words(MARKS)
    assert not only_with_a & words({"C": MARKS["C"]})


def test_the_axes_take_the_decimal_mark_of_the_language():
    results = calculated({"B": MARKS["B"] | {"length": "3 m"}}, language="es")
    assert ">120,5<" in in_its_language(results, figure_of).svg


@pytest.mark.parametrize(("seed", "count"), list(enumerate([1, 2, 5, 12, 30, 60, 260])))
def test_any_plan_fits_a_page_and_no_label_hides_another_or_an_anchor(seed, count):
    dice, marks, profiles = random.Random(seed), {}, {}
    size = 10 + count
    for number in range(count):
        spans, direction = [f"{dice.randint(5, 9)} m"] * dice.randint(2, 4), dice.choice("xy")
        origin = f"{dice.randint(-size, size) // 2} m"
        profiles[f"p{number}"] = ACROSS | {
            "spans": spans,
            "high": "200 mm",
            "direction": direction,
            "origin": origin,
        }
        marks[f"M{number}"] = {
            "profile": f"p{number}",
            "quantity": dice.randint(1, 6),
            "colour": dice.choice(["Red", "Amarillo con franjas negras"]),
            "pour": f"{dice.randint(1, 7)}",
            "ends": dice.choice(["L", "R", "both"]),
            "position": f"{dice.uniform(-size, size) / 2:.2f} m",
            "spacing": dice.choice(["0 m", "0.1 m", "0.9 m"]),
        }
    plan = floor_plan(results_of(**sections({"F": floor(marks, profiles=profiles)})), "F")
    drawing, view = plan_canvas(Printer(dice.choice(["SI", "US"])), plan), plan_layout(plan).view
    canvas = drawing.canvas
    boxes = [Extent(*box[1:]) for box in canvas.texts]
    anchors = [extent_around(view.symbol(mark, anchor)) for mark in plan.marks for anchor in mark.anchors]
    assert canvas.height < 590
    assert all(0 <= box.left < box.right <= canvas.width and 0 <= box.bottom < canvas.height for box in boxes)
    assert not any(one.overlaps(two) for one, two in combinations(boxes, 2))
    assert not any(box.overlaps(anchor) for box in boxes for anchor in anchors)
    named = {box.text.split()[0] for box in canvas.texts} & set(marks)
    assert len(named) == count - drawing.left_out > 0.6 * count


def test_the_dxf_has_every_tendon_and_anchor_at_its_place():
    drawing = drawing_of(calculated())
    assert drawing.header["$INSUNITS"] == 4
    band = (500, 1000, 1500)
    assert lines_on(drawing, "PT-TENDON-1") == [
        *((100_000, y, 114_000, y) for y in band),
        *((x, -3000, x, 5000) for x in (104_000, 106_000)),
    ]
    assert lines_on(drawing, "PT-TENDON-2") == [
        *((114_000, y, 122_000, y) for y in band),
        (116_000, 3000, 122_000, 3000),
    ]
    assert [(x0, x1) for x0, _, x1, _ in lines_on(drawing, "PT-JOINT")] == [(114_000, 114_000)]
    supports = {x0 if x0 == x1 else y0 for x0, y0, x1, _ in lines_on(drawing, "PT-SUPPORT")}
    assert supports == {102_000, 112_000, 122_000, -3000, 5000}
    anchors = drawing.modelspace().query('INSERT[layer!="PT-NOTES"]')
    assert sorted((a.dxf.layer, *a.dxf.insert.vec2, a.dxf.rotation) for a in anchors) == [
        *(("PT-FIXED-1", 100_000, y, 180) for y in band),
        *(("PT-FIXED-1", x, 5000, 90) for x in (104_000, 106_000)),
        ("PT-FIXED-2", 116_000, 3000, 180),
        *(("PT-INTERMEDIATE-1", 114_000, y, 0) for y in band),
        *(("PT-STRESSING-1", x, -3000, 270) for x in (104_000, 106_000)),
        *(("PT-STRESSING-2", 122_000, y, 0) for y in (*band, 3000)),
    ]
    assert all(a.dxf.name == f"PT-ANCHOR-{a.dxf.layer.split('-')[1]}" for a in anchors)
    assert {"A (3) Red", "B (1)", "C (2)"} <= set(texts_of(drawing))
    low, high = drawing.header["$EXTMIN"], drawing.header["$EXTMAX"]
    assert 99_000 < low[0] < 100_000 and 122_000 < high[0] < 127_000 and -15_000 < low[1] < -3000


def test_a_dxf_in_us_units_is_in_inches():
    drawing = drawing_of(
        calculated({"C": MARKS["C"] | {"position": "20 ft", "spacing": "30 in"}}, units="US")
    )
    assert (drawing.header["$INSUNITS"], drawing.header["$MEASUREMENT"]) == (1, 0)
    assert lines_on(drawing, "PT-TENDON-1") == [(x, -118.11, x, 196.85) for x in (225, 255)]


def test_the_users_text_is_no_code_in_the_dxf():
    marks = {
        "%%c1^J": MARKS["C"] | {"colour": r"\U+0041 {\P}", "pour": "a:b"},
        "Ñ": MARKS["C"] | {"position": "110 m", "pour": "A*B"},
    }
    drawing = drawing_of(calculated(marks, project={"title": "Two\nlines, 5 %"}))
    assert {r"% %c1^J (2) \ U+0041 {\P}", "Ñ (2)", "Two lines, 5 %"} <= set(texts_of(drawing))
    layers = {line.dxf.layer for line in drawing.modelspace().query("LINE") if "TENDON" in line.dxf.layer}
    assert layers == {"PT-TENDON-A-B", "PT-TENDON-a-b_2"}


def test_each_floor_has_a_safe_file_name_of_its_own(tmp_path):
    names = ["L/1", "l:1", "<?>", "Sótano 2"]
    floors = {name: floor({f"C{index}": MARKS["C"]}) for index, name in enumerate(names)}
    files = plan_files(results_of(**sections(floors)), tmp_path, None)
    assert list(files) == [tmp_path / f"test-{part}-plan.dxf" for part in ("L-1", "l-1_2", "0", "Sótano-2")]


def rebuilt(folder, floor_id):
    files = plan_files(results_of(**sections({floor_id: floor()})), folder, None)
    write_files(files)
    return list(clear_earlier_plans("test", folder, files)), sorted(path.name for path in folder.iterdir())


def test_a_rebuild_removes_a_stale_plan_but_keeps_a_drafters_work(tmp_path):
    assert rebuilt(tmp_path, "F") == rebuilt(tmp_path, "F") == ([], ["test-F-plan.dxf"])
    remarks, names = rebuilt(tmp_path, "G")
    assert names == ["test-G-plan.dxf"] and remarks[0].startswith(f"Removed {tmp_path / 'test-F-plan.dxf'}")
    plan = tmp_path / "test-G-plan.dxf"
    plan.write_bytes(edited := plan.read_bytes().replace(b"Red", b"Tan"))
    for _ in range(2):
        remarks, names = rebuilt(tmp_path, "G")
        assert names == ["test-G-plan-2.dxf", "test-G-plan.dxf"] and plan.read_bytes() == edited
        assert remarks == [f"Kept {plan}, which has been edited; it is not the plan of this build"]


def test_the_plan_of_a_project_with_a_like_name_is_left_alone(tmp_path):
    project = write_project(tmp_path / "test-annex", **sections())
    files = plan_files(ptreport.calculate(ptreport.load(project)), tmp_path, None)
    write_files(files)
    assert list(clear_earlier_plans("test", tmp_path, [])) == []
    assert (tmp_path / "test-annex-F-plan.dxf").exists()


def test_build_writes_the_plan_with_its_issue_and_the_sheets_warning(tmp_path):
    info = {"title": "Quay", "status": "draft", "revision": "B"}
    project, out = write_project(tmp_path / "quay", **sections(project=info)), tmp_path / "out"
    assert main(["build", str(project), "-o", str(out), "--html"]) == 0
    assert not list(out.glob("*.dxf"))
    assert main(["build", str(project), "-o", str(out)]) == 0
    digest = ptreport.load(project).source.digest[:12]
    wanted = {"Quay", f"Revision B, input {digest}.", "DRAFT: not for construction"}
    assert wanted <= set(texts_of(read_back((out / "quay-F-plan.dxf").read_bytes())))
    failing = (
        floor({"U": UNPLACED}),
        floor({"C": MARKS["C"]}, groups={"C": {"width": "1 m", "required": "9 MN"}}),
    )
    write_project(project, **sections({"F": failing[0], "G": failing[1]}))
    assert main(["build", str(project), "-o", str(out)]) == 1
    (plan,) = out.glob("*.dxf")
    assert "A CHECK HAS FAILED: do not stress to these numbers" in texts_of(read_back(plan.read_bytes()))


_WRITE_PLANS = """
import sys, ptreport
from pathlib import Path
from ptreport.app.plans import plan_files
files = plan_files(ptreport.calculate(ptreport.load(sys.argv[1])), Path(), None)
assert ("ezdxf" in sys.modules) == bool(files)
sys.stdout.buffer.write(b"".join(files.values()))
"""


def test_any_run_gives_the_same_bytes_and_leaves_the_users_folders_alone(tmp_path):
    (home := tmp_path / "home").mkdir()
    folders = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"), str(home))

    def written(project, seed):
        environment = os.environ | folders | {"PYTHONHASHSEED": seed}
        command = [sys.executable, "-c", _WRITE_PLANS, str(project)]
        return subprocess.run(command, env=environment, capture_output=True, check=True).stdout

    project = write_project(tmp_path / "quay", **sections())
    assert written(project, "1") == written(project, "4") != b""
    assert written(write_project(tmp_path / "none", **sections({"F": floor({"U": UNPLACED})})), "1") == b""
    assert not list(home.iterdir())
