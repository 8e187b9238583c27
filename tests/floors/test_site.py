"""What goes to site: cut lengths, materials and chairs, and how the package prints a floor."""

import re
from html import unescape
from itertools import pairwise
from math import atan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.floors.support import DRAPED, LEVEL, STEEL, floor, group, mark, monostrand, of_designs, run_floor
from tests.rules.cases.forms import ACI, INCH
from tests.support import html_of, results_of, run, tendon, warnings

TAILS = STEEL | {"tails": {"stressing_end": "500 mm", "dead_end": "100 mm"}}
TWO_POURS = {
    "line": LEVEL | {"joints": "10 m"},
    "tendon": TAILS,
    "marks": {
        "A": mark(pour="1+2", ends="CJ / R", colour="red"),
        "B": mark(3, pour=2, start="14 m", ends="both", color="<blue>"),
        "C": mark(2, stop="9 m", pour=1),
    },
}
CHAIRS = {"strand_diameter": "16 mm", "bar": "12 mm"}


def rows_of(sections, caption):
    """The cells of the table with that caption."""
    html = html_of(results_of(**sections))
    body = html[html.index(caption) :].split("<tbody>")[1].split("</tbody>")[0]
    return [
        [
            " ".join(unescape(re.sub("<[^>]*>", "", cell)).split())
            for cell in re.findall("<td.*?>(.*?)</td>", row)
        ]
        for row in body.split("</tr>")[:-1]
    ]


def chairs_of(found, row):
    return [each["chair"] and round(1000 * each["chair"], 6) for each in found["chair_rows"][row]["stations"]]


def test_materials_by_pour():
    first, second = run_floor(**TWO_POURS)["pours"].values()
    keys = ("placed", "stressed", "stressing_anchors", "intermediate_anchors", "fixed_anchors")
    assert [first[key] for key in keys] == [12, 12, 2, 10, 12]
    assert [second[key] for key in keys] == [3, 13, 16, 0, 0]
    assert (first["strand_length"], second["strand_length"]) == approx((10 * 24.6 + 2 * 9.6, 3 * 11))
    assert second["mass"] == approx(33 * 0.785)


def test_a_coupler_starts_a_strand_that_comes_with_its_own_pour():
    steps = [
        {"end": "right", "at": "8 m", "force": "100 kN", "coupler": True},
        {"end": "right", "force": "100 kN", "pour": 2},
    ]
    pours = run(**of_designs({"T": monostrand(20, 10, stressing=steps)}))["floors"]["F"]["pours"]
    assert [(round(pour["strand_length"], 9), pour["couplers"]) for pour in pours.values()] == [
        (80, 10),
        (120, 0),
    ]


def test_the_schedule_has_a_row_for_each_mark_and_pour():
    """7 % of 50, 70 and 45 mm, rounded inward."""
    assert rows_of(floor(**TWO_POURS) | {"code": ACI}, "Tendon schedule: a row") == [
        ["A", "red", "10", "24.600", "1", "Fixed", "Intermediate", "", "", "50", "47", "53", "100.0"],
        ["A", "red", "10", "", "2", "Set before", "Stressing", "", "", "70", "66", "74", "100.0"],
        [
            "B",
            "<blue>",
            "3",
            "11.000",
            "2",
            "Stressing (1)",
            "Stressing (2)",
            "50",
            "0",
            "50",
            "47",
            "53",
            "100.0",
        ],
        ["C", "", "2", "9.600", "1", "Stressing", "Fixed", "", "", "45", "42", "48", "100.0"],
    ]


def test_a_chair_is_the_height_less_the_radius_and_the_bar():
    """Span 2 at 1 m: 170, 142, 93, 58, 37 and 30 mm. The last two have no room for a bar."""
    found = run_floor(DRAPED, chairs=CHAIRS)
    assert [round(1000 * each["height"]) for each in found["chair_rows"][1]["stations"][:6]] == [
        170,
        142,
        93,
        58,
        37,
        30,
    ]
    assert chairs_of(found, 1) == [150, 120, 75, 40, 30, 20, 30, 40, 75, 120, 150]
    assert [each["has_bar"] for each in found["chair_rows"][1]["stations"][3:6]] == [True, False, False]
    assert chairs_of(found, 0)[0] is None


def test_chairs_come_in_the_sizes_that_are_made():
    sections = floor(
        DRAPED, chairs=CHAIRS | {"sizes": ["25 mm", "50 mm", "100 mm", "150 mm"], "spacing": "2.5 m"}
    )
    found = run(**sections)
    assert chairs_of(found["floors"]["F"], 1) == [150, 50, 25, 50, 150]
    assert "the nearest chair leaves the tendons of P up to" in warnings(found)
    assert warnings(run(**floor(DRAPED, chairs=CHAIRS))) == ""


def test_in_us_units_chairs_rise_by_a_quarter_inch():
    line = {"spans": "24 ft", "low": "1.75 in", "anchor": "4 in"}
    sections = floor(line, chairs={"strand_diameter": "0.6 in", "bar": "0.5 in"}) | {"units": "US"}
    stations = run(**sections)["floors"]["F"]["chair_rows"][0]["stations"]
    # 2.75, 2 and 1.75 in, less 0.8 in.
    assert [each["chair"] / INCH for each in stations[1:4]] == approx([2, 1.25, 1])


def test_chairs_are_counted_by_height_and_pour():
    """Level tendons on chairs every 2 m. A has 5 up to the joint and 6 beyond it. C shares the first 3."""
    given = TWO_POURS | {"marks": {"A": TWO_POURS["marks"]["A"], "C": mark(2, stop="8 m", pour=1)}}
    counted = run_floor(**given, chairs=CHAIRS | {"spacing": "2 m", "tendons_per_chair": 5})["pours"]
    assert counted["1"]["chairs"] == [{"height": approx(0.08), "quantity": 3 * 3 + 2 * 2}]
    assert counted["2"]["chairs"] == [{"height": approx(0.08), "quantity": 6 * 2}]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(0, 120), st.integers(140, 260), st.integers(5, 15))
def test_every_tendon_is_carried_within_the_spacing_and_near_its_height(start, stop, spacing):
    chairs = CHAIRS | {"spacing": f"{spacing / 10} m"}
    found = run_floor(
        DRAPED, marks={"A": mark(7, start=f"{start / 10} m", stop=f"{stop / 10} m")}, chairs=chairs
    )
    stations = {
        round(row["start"] + each["x"], 6): each for row in found["chair_rows"] for each in row["stations"]
    }
    places = sorted(stations)
    assert (places[0], places[-1]) == approx((start / 10, stop / 10))
    assert max(after - before for before, after in pairwise(places)) <= spacing / 10 + 1e-5
    for each in (stations[x] for x in places[1:-1]):
        assert each["chair"] + 0.008 + 0.012 * each["has_bar"] == approx(each["height"], abs=0.00601)
    assert sum(count["quantity"] for count in found["pours"]["1"]["chairs"]) == 7 * (len(places) - 2)


def test_the_end_of_an_added_tendon_has_chairs_of_its_own():
    rows = rows_of(
        floor(DRAPED, marks={"A": mark(), "B": mark(2, stop="10 m")}, chairs=CHAIRS), "Chair heights"
    )
    assert rows[-2][:7] == ["P", "B, from 8.000 m", "2 × 1.000", "Strand", "170", "153", "100"]
    assert rows[-1][3:7] == ["Chair", "150", "135", "–"]


def test_a_failure_is_marked_in_its_row():
    sections = floor(groups={"G": group(required=["900 kN", "1000.01 kN", "900 kN"])})
    rows = rows_of(sections, "Required against provided")
    assert [row[-1] for row in rows] == ["Pass", "FAIL", "Pass"]
    assert rows[1][4:6] == ["1000.01", "1000.00"]
    assert "Do not stress to these numbers" in html_of(results_of(**sections))


def test_the_package_says_whose_check_it_is_and_has_one_schedule():
    html = html_of(results_of(**floor(**TWO_POURS)))
    assert "supplier’s check of the forces on the structural drawings" in html
    assert "Stressing schedule" not in html and html.count('class="chapter tendon') == 1
    assert "<blue>" not in html


@pytest.mark.parametrize(
    "sections",
    [
        floor() | {"sequence": ["A"]},
        floor(LEVEL | {"joints": "10 m"}, marks={"A": mark(1, pour="1+2", ends="R")}),
        floor() | {"tendons": {"T": tendon()}},
        of_designs({"T": monostrand(20, 10, datum="20 %")}),
        of_designs({"T": monostrand(20, 10, stressing=[{"end": "both", "force": "100 kN"}])}),
    ],
)
def test_what_one_row_cannot_say_is_in_the_stressing_schedule(sections):
    assert "Stressing schedule" in html_of(results_of(**sections))


def test_marks_with_different_forces_each_have_theirs_in_the_schedule():
    weaker = monostrand(20, 2, stressing=[{"end": "left", "force": "90 kN"}])
    rows = rows_of(of_designs({"T": monostrand(20, 10), "U": weaker}), "Tendon schedule: a row")
    assert [row[6] for row in rows] == ["100.0 kN", "90.0 kN"]


def test_the_friction_table_has_each_pours_own_length_angle_and_stresses():
    """Without friction, 4 mm take 100 MPa off 8 m and 44.4 MPa off 18 m. The second pull lifts the joint."""
    steel = STEEL | {"anchor_set": "4 mm"}
    sections = floor(DRAPED | {"joints": "8 m"}, tendon=steel, marks={"A": mark(pour="1+2", ends="R")})
    first, second = rows_of(sections, "Friction, seating and elongation of one tendon")
    # A half span turns through 2 h / l from an anchor, and through twice that from a high point.
    end_span, inner = atan(2 * 0.05 / 4) + 2 * atan(2 * 0.12 / 4), 4 * atan(2 * 0.14 / 5)
    assert [float(first[4]), float(second[4])] == approx([end_span, end_span + inner], abs=1e-4)
    assert first[2] == "joint" and first[6:11] == ["1000.0", "1000.0", "900.0", "900.0", "900.0"]
    assert second[2] == "right" and second[6:11] == ["1000.0", "1000.0", "955.6", "1000.0", "955.6"]


def test_a_strip_prints_its_forces_per_width_too():
    (row,) = rows_of(floor(groups={"G": group(required="180 kN/m")}), "Required against provided")
    assert row[3:8] == ["5.000", "180.0", "200.0", "900.0", "1000.0"]
