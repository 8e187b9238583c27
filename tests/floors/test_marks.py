"""From profiles and marks to paths, pours and the order of stressing; and what is refused."""

import pytest
from pytest import approx

from tests.floors.support import (
    DRAPED,
    LEVEL,
    STEEL,
    floor,
    floor_refusal,
    group,
    mark,
    monostrand,
    of_designs,
    run_floor,
)
from tests.support import refusal, results_of, run, tendon, text_of, warnings

JOINTED = LEVEL | {"joints": "10 m"}
THREE_POURS = LEVEL | {"joints": ["6 m", "14 m"]}


def key_heights(line=DRAPED, **changes):
    """In metres and millimetres, from the tendon's own left end."""
    placing = run(**floor(line, marks={"A": mark(**changes)}))["tendons"]["A"]["placing"]
    return [(round(p["x"], 6), round(1000 * p["height"], 3)) for p in placing if p["note"]]


def lengths_of(line, **changes):
    """Each with its pour, anchors and elongations in millimetres."""
    pours = changes.pop("pours", None)
    found = run_floor(line, marks={"A": mark(**changes)}, pours=pours)["tendons"]["A"]["lengths"]
    return [
        (
            each["pour"],
            each["left_anchor"],
            each["right_anchor"],
            [(pull["end"], round(1000 * pull["elongation"], 6)) for pull in each["pulls"]],
        )
        for each in found
    ]


def test_a_line_has_its_anchors_at_mid_depth_and_its_low_points_at_midspan():
    assert key_heights() == [(0, 100), (4, 50), (8, 170), (13, 30), (18, 170), (22, 50), (26, 100)]


def test_heights_and_low_points_span_by_span():
    line = DRAPED | {"high": ["160 mm", "170 mm", "150 mm"], "low_at": [0.4, 0.5, 0.6], "anchor": "90 mm"}
    expected = [(0, 90), (3.2, 50), (8, 160), (13, 30), (18, 170), (22.8, 50), (26, 150), (28, 90)]
    assert key_heights(line | {"cantilevers": {"right": "2 m"}}) == expected


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ({"stop": "10 m"}, [(0, 100), (4, 50), (8, 170), (10, 100)]),
        ({"stop": "8 m"}, [(0, 100), (4, 50), (8, 100)]),
        # 70 mm take 0.84 m at 1 in 6, so a tail of 0.8 m would be too steep.
        ({"stop": "8.8 m"}, [(0, 100), (4, 50), (8.8, 100)]),
        ({"stop": "8.9 m"}, [(0, 100), (4, 50), (8, 170), (8.9, 100)]),
        ({"start": "6 m", "stop": "20 m"}, [(0, 100), (2, 170), (7, 30), (12, 170), (14, 100)]),
        ({"start": "5 m", "stop": "7 m"}, [(0, 100), (2, 100)]),
        ({"length": "10 m"}, [(0, 100), (4, 50), (8, 170), (10, 100)]),
        ({"length": "10 m", "ends": "R"}, [(0, 100), (2, 170), (6, 50), (10, 100)]),
        ({"length": "10 m", "stop": "26 m"}, [(0, 100), (2, 170), (6, 50), (10, 100)]),
        ({"start": "59.06 ft"}, [(0, 100), (4, 50), (8, 100)]),
    ],
)
def test_an_added_tendon_follows_its_line_and_leaves_it_for_its_anchor(place, expected):
    assert key_heights(**place) == expected


@pytest.mark.parametrize(
    "ends", ["both", "L / R", "l+r", "L-R", "Left and right", ["left", "right"], "Both ends"]
)
def test_both_ends_as_they_are_typed(ends):
    assert lengths_of(LEVEL, ends=ends) == [("1", "stressing", "stressing", [("left", 120), ("right", 0)])]


@pytest.mark.parametrize("ends", ["CJ / R", "R", "C.J., right"])
def test_a_tendon_through_a_joint_is_stressed_there_with_the_first_pour(ends):
    assert lengths_of(JOINTED, pour="1+2", ends=ends) == [
        ("1", "fixed", "intermediate", [("right", 50)]),
        ("2", "intermediate", "stressing", [("right", 70)]),
    ]


def test_the_ends_of_one_pour_are_pulled_in_the_order_in_which_they_are_named():
    assert lengths_of(JOINTED, pour=[1, 2], ends="L / CJ / R")[0][3] == [("left", 50), ("right", 0)]
    assert lengths_of(JOINTED, pour=[1, 2], ends="CJ / L / R")[0][3] == [("right", 50), ("left", 0)]


def test_the_right_pour_may_be_cast_first():
    expected = [
        ("B", "intermediate", "fixed", [("left", 70)]),
        ("A", "stressing", "intermediate", [("left", 50)]),
    ]
    assert lengths_of(JOINTED, pour="A+B", ends="L", pours=["B", "A"]) == expected


def test_three_pours_from_the_left_and_from_the_middle():
    in_turn = lengths_of(THREE_POURS, pour="1+2+3", ends="R")
    assert [(each[0], each[3]) for each in in_turn] == [
        ("1", [("right", 30)]),
        ("2", [("right", 40)]),
        ("3", [("right", 50)]),
    ]
    assert lengths_of(THREE_POURS, pour="2+1+3", ends="L / R") == [
        ("1", "intermediate", "intermediate", [("left", 40), ("right", 0)]),
        ("2", "stressing", "intermediate", [("left", 30)]),
        ("3", "intermediate", "stressing", [("right", 50)]),
    ]


def test_the_floor_is_stressed_pour_by_pour_after_any_other_tendons():
    marks = {
        "A": mark(pour="9+10", ends="L / CJ / R"),
        "B": mark(2, pour=10, start="16 m", ends="R"),
        "C": mark(2, pour=9, stop="8 m"),
    }
    results = results_of(**floor(JOINTED, marks=marks) | {"tendons": {"T": tendon()}})
    order = [(entry["tendon"], entry["step"]) for entry in results.to_dict()["sequence"]]
    assert order == [("T", 1), ("A", 1), ("C", 1), ("A", 2), ("A", 3), ("B", 1)]
    assert [entry.stage for entry in results.project.sections["sequence"] if entry.stage] == [
        "Pour 9",
        "Pour 10",
    ]


def test_a_tendon_design_names_its_pours():
    steps = [
        {"end": "right", "at": "8 m", "force": "100 kN"},
        {"end": "right", "force": "100 kN", "pour": "b"},
    ]
    found = run(**of_designs({"T": monostrand(20, 10, pour="a", stressing=steps)}))["floors"]["F"]
    assert [(each["pour"], each["elongation"]) for each in found["tendons"]["T"]["lengths"]] == [
        ("a", approx(0.04)),
        ("b", approx(0.06)),
    ]
    backwards = of_designs({"T": monostrand(20, 10, pour="c", stressing=steps)})
    assert "are not in the order of the pours" in refusal(**backwards)


def test_a_group_may_list_its_marks():
    found = run_floor(marks={"A": mark(group=None), "B": mark(2)}, groups={"G": group(tendons="A")})
    assert found["groups"]["G"]["quantity"] == 12


@pytest.mark.parametrize("jacking", ["100 kN", "1000 MPa", f"{1000 / 1860} fpu"])
def test_the_jack_force_as_a_force_a_stress_or_a_share(jacking):
    assert run_floor(tendon=STEEL | {"jacking": jacking})["tendons"]["A"]["effective_force"] == approx(1e5)


BAD_MARKS = [
    (LEVEL, {"ends": "north"}, "ends: 'north' is no place to stress"),
    (LEVEL, {"ends": "L / both"}, "names an end twice"),
    (LEVEL, {"ends": "L / CJ"}, "has a joint, but the mark has only one pour"),
    (LEVEL, {"pour": "1+2"}, "pour: must name a pour for each length between joints, and the tendon has 1"),
    (JOINTED, {}, "and the tendon has 2"),
    (JOINTED, {"pour": "1+1"}, "names a pour twice"),
    (JOINTED, {"pour": "1+2", "ends": "L / CJ"}, "leaves no end to stress in pour '2'; add R"),
    (THREE_POURS, {"pour": "1+3+2", "ends": "both"}, "has a pour between two earlier ones"),
    (LEVEL, {"stop": "25 m"}, "stop: takes the tendon beyond its line, which is 24 m"),
    (LEVEL, {"length": "25 m"}, "length: takes the tendon beyond its line"),
    (LEVEL, {"length": "9 m", "stop": "8 m"}, "length: takes the tendon beyond its line"),
    (LEVEL, {"length": "10 m", "ends": "both"}, "does not say where the tendon lies"),
    (LEVEL, {"start": "2 m", "stop": "10 m", "length": "9 m"}, "is not the distance from start to stop"),
    (LEVEL, {"start": "12 m", "stop": "10 m"}, "leaves the tendon no length"),
    (LEVEL, {"start": "30 m"}, "leaves the tendon no length"),
    (LEVEL, {"group": None}, "group: is missing"),
    (LEVEL, {"group": "H"}, "there is no group 'H'"),
    (LEVEL, {"profile": "Q"}, "there is no profile 'Q'"),
    (LEVEL, {"position": "2 m"}, "has no effect, since profile 'P' has no direction"),
    (LEVEL, {"spacing": "2 m"}, "has no effect without a position"),
    (LEVEL, {"colour": "red", "color": "blue"}, "cannot stand beside 'colour'"),
    (LEVEL | {"high": "200 mm"}, {}, "takes the strand out of the slab"),
    (LEVEL | {"low": "-1 mm"}, {}, "takes the strand out of the slab"),
    (LEVEL | {"high": ["1 mm"] * 4}, {}, "has 4 entries for 2 supports that the line passes over"),
    (LEVEL | {"low": ["1 mm"] * 2}, {}, "has 2 entries for 3 spans"),
    (LEVEL | {"low_at": 0.05}, {}, "leaves no room between an inflection point and the low point"),
    (LEVEL | {"joints": ["9 m", "8 m"]}, {}, "is out of order, or not on the line"),
    (LEVEL | {"joints": "24 m"}, {}, "is out of order, or not on the line"),
    ({"spans": ["8 m", "8 m"], "low": "50 mm"}, {}, "high: is missing"),
    (LEVEL | {"spans": "8 m"}, {}, "has no effect on one span without a cantilever"),
]


@pytest.mark.parametrize(("line", "changes", "message"), BAD_MARKS)
def test_a_mark_or_a_profile_that_cannot_be_meant(line, changes, message):
    assert message in floor_refusal(line, marks={"A": mark(**changes)})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tendon": None}, "tendon: is missing"),
        ({"groups": {"G": group(profile=None)}}, "profile: is missing"),
        ({"groups": {"G": group(), "H": group()}}, "groups.H: has no tendons"),
        ({"groups": {"G": group(), "H": group(tendons="A")}}, "is not 'H', which lists the mark"),
        ({"groups": {"G": group(tendons="A"), "H": group(tendons="A")}}, "'A' is in group 'G' already"),
        ({"groups": {"G": group(tendons="B")}}, "there is no 'B' in 'tendons'"),
        ({"groups": {"G": group(temperature=True)}}, "has no effect in a two-way slab"),
        ({"groups": {"G": group(required="5 MPa")}}, "It may also be a force"),
        ({"marks": {"A": mark(), "a": mark()}}, "is also the id of a mark of floor 'F'"),
        (
            {"marks": {"A": mark(pour=1), "B": mark(pour="Pour 1")}},
            "'Pour 1' is another spelling of pour '1'",
        ),
        ({"marks": {"A": mark(pour="p1"), "B": mark(pour="01")}}, "'01' is another spelling of pour 'p1'"),
        ({"marks": {"A": mark(pour=2), "B": mark()}}, "marks.B.pour: is missing"),
        ({"pours": [2]}, "the floor has no pour '1'"),
        ({"pours": [1, 2]}, "no tendon is in pour '2'"),
        ({"pours": [1, 1]}, "'1' is given twice"),
    ],
)
def test_a_floor_that_cannot_be_meant(changes, message):
    assert message in floor_refusal(**changes)


def test_a_mark_may_not_be_the_id_of_another_design_or_lie_in_another_floor():
    assert "is also the id of a tendon design" in refusal(**floor() | {"tendons": {"A": tendon()}})
    sections = floor()
    sections["floors"]["E"] = of_designs({"A": None})["floors"]["F"]
    assert "'A' is a mark of floor 'F'" in refusal(**sections)
    frame = {"jacking_force": "1 MN", "webs": ["G1"], "ducts": {"T": "A"}, "max_strands": 12}
    assert "whose strands a frame shares out" in refusal(**floor() | {"frames": {"B": frame}})


def test_a_fault_of_a_marks_design_is_told_where_it_was_typed():
    sections = floor(tendon=STEEL | {"anchor_set": "25 mm"}, marks={"A": mark(stop="4 m")})
    line = text_of(**sections).splitlines().index("      anchor_set: 25 mm") + 1
    assert refusal(**sections).startswith(f"project.yaml:{line}:")


def test_a_profile_without_tendons_is_warned_of():
    assert "has no tendons" in warnings(run(**floor(profiles={"P": LEVEL, "Q": DRAPED})))


@pytest.mark.parametrize(
    ("line", "other", "warning"),
    [
        (DRAPED, mark(2, stop="8.8 m"), "ends too near the support at 8.000"),
        (DRAPED, mark(2, stop="8.9 m"), None),
        (DRAPED, mark(2, stop="10 m", ends="R"), "has a jack inside the slab"),
        (JOINTED, mark(2, start="12 m", pour=1, ends="R"), "is 1 where mark A of the same group has 2"),
        (JOINTED, mark(2, start="10 m", pour=2, ends="L"), "has a jack at a joint, against pour 1"),
        (JOINTED, mark(2, start="10 m", pour=2, ends="R"), None),
        (JOINTED, mark(2, stop="10 m", pour=1, ends="R"), None),
    ],
)
def test_a_mark_that_is_probably_not_meant(line, other, warning):
    main = mark(pour="1+2", ends="R") if line is JOINTED else mark()
    found = warnings(run(**floor(line, marks={"A": main, "B": other})))
    assert warning in found if warning else found == ""


def test_a_group_that_is_probably_not_meant():
    assert "has no tendons over a part of its line" in warnings(run(**floor(marks={"A": mark(stop="16 m")})))
    listed = {"G": group(required=["900 kN", "900 kN", "0 kN"])}
    assert warnings(run(**floor(marks={"A": mark(stop="16 m")}, groups=listed))) == ""
    assert "is less than a third" in warnings(run(**floor(groups={"G": group(required="330 kN")})))
    assert warnings(run(**floor(groups={"G": group(required="340 kN")}))) == ""


def test_a_design_that_does_not_fit_its_floor():
    path = {"start": "100 mm", "spans": [{"length": "24 m", "shape": "straight", "end": "210 mm"}]}
    designs = {"T": monostrand(24, 2, path=path), "U": monostrand(24, 2, pour=1)}
    found = warnings(run(**floor(groups={"G": group(tendons="T")}) | {"tendons": designs}))
    assert "measured in different ways" in found and "rise above its slab: T" in found
    assert "the tendon is in no floor" in found


def test_a_joint_keeps_its_place_on_the_line_for_a_mark_that_starts_later():
    lengths = lengths_of(JOINTED, pour="1+2", ends="R", start="4 m", stop="18 m")
    assert [each[3] for each in lengths] == [[("right", 30)], [("right", 40)]]
