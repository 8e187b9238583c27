"""The printed working of records with holds, strands, slip, reels and broken steel."""

import random

import pytest

from tests.records.test_holds import JACK, JOINT, QUARTERS, STEP_RULE, UNEQUAL, lifted_at, pull
from tests.records.test_strands_and_steel import BROKEN, FLAT, MONO, REELS, by_strand, in_a_member
from tests.records.test_tendon_readings import TAPE, project
from tests.structure.test_traceable import untraced
from tests.support import html_of, results_of, run, tendon

FULL = {"report": {"detail": "full"}}
SLIPPED = project(
    "mark,50 % (mm),100 % (mm),dead end slip (mm),reel,gauge (kN)\nT,104,208,8,R1 (7) + R2 (3),1000",
    QUARTERS | {"dead_end_slip": "10 mm"},
    {"reels": REELS},
    STEP_RULE,
)
SHORTENED = project(
    "mark,total (mm),reel,gauge (kN)\nT,200,R1,1000",
    {"dead_end_slip": "5 mm", "concrete_shortening": {"area": "0.2 m2", "modulus": "25 GPa"}},
    {"reels": REELS},
)
TO_ZERO = project(
    f"mark,{TAPE},gauge (bar)\nT,30,190,179,400",
    {"jack": "J", "datum": "200 kN", "anchor_set": "6 mm"},
    {"let_down_to": "zero"},
    jacks=JACK,
)
STRANDS = project(
    by_strand(
        "210,400,R1,",
        "192,400,R2,1",
        "192,400,R2,",
        "160,400,R2,",
        head="total (mm),gauge (bar),reel,broken wires",
    ),
    FLAT | {"jack": "J"},
    {"reels": REELS},
    code="en1992-2004",
    jacks=MONO,
)
PROJECTS = [
    SLIPPED,
    SHORTENED,
    TO_ZERO,
    STRANDS,
    TO_ZERO | {"records": {"T": {"file": "r.csv"}}},
    project("mark,end,gauge (kN),elongation (mm)\nT,left,950,120\nT,right,980,60", UNEQUAL),
    project("mark,total (mm),broken strands,gauge (kN)\nT,220,1,1000"),
    project("mark,step 1 (mm),step 2 (mm)\nT,44,156", JOINT),
    lifted_at(at="10 m"),
    in_a_member(BROKEN.format(1, 1)),
]


def lines(sections, mark="T"):
    found = results_of(**sections | FULL).working["records"]["T"].lines.marks[mark]
    return {line.name: line for line in found}


@pytest.mark.parametrize("sections", PROJECTS)
def test_every_check_is_worked_out(sections, monkeypatch):
    results = results_of(**sections | FULL)
    assert (
        untraced(results, [check for check in results.checks if check.section == "records"], monkeypatch)
        == []
    )


def random_design(chance):
    def steps(end, top, **more):
        shares = chance.choice([(1,), (0.5, 1), (0.2, 0.6, 1), (0.5, 1.05, 1)])
        found = pull(*(round(share * top) for share in shares), end=end, **more)
        if end == "both":
            found = [
                step | {"right_force": f"{0.9 * share * top:.0f} kN"}
                for step, share in zip(found, shares, strict=True)
            ]
        return found

    stressing = chance.choice(
        [
            steps("left", 1000),
            steps("both", 1000),
            steps("left", 1000) + steps("right", 1000),
            steps("right", 1000, at="15 m", coupler=chance.random() < 0.5) + steps("right", 1000),
        ]
    )
    design = {"stressing": stressing, "duct": "d", "anchor_set": "6 mm", "jack": "J"}
    design["datum"] = chance.choice(["0 %", "20 %", "100 kN"])
    design["measured"] = chance.choice(["at_jack", "from_datum", "between_anchors", "after_seating"])
    if stressing[0]["end"] != "both" and chance.random() < 0.5:
        design["dead_end_slip"] = "5 mm"
    if chance.random() < 0.3:
        design["concrete_shortening"] = {"area": "0.5 m2", "modulus": "30 GPa"}
    return design


@pytest.mark.parametrize("seed", [*range(8), 12, 49, 70])
def test_a_site_that_reads_the_schedule_passes_and_shows_the_designs_friction(seed, monkeypatch):
    design = random_design(random.Random(seed))
    steps = run(tendons={"T": tendon() | design}, jacks=JACK)["tendons"]["T"]["steps"]
    rows = [
        f"T,{number},{end},{found['expected']:.9f},{found['jack_force']}"
        for number, step in enumerate(steps, 1)
        for end, found in step["ends"].items()
    ]
    content = "\n".join(["mark,step,end,elongation (m),gauge (N)", *rows])
    results = results_of(**project(content, design, jacks=JACK) | FULL)
    found = results.to_dict()
    record = found["records"]["T"]
    assert (record["marks"]["T"]["status"], record["suspect"], record["far_steps"]) == ("pass", [], [])
    assert (record["group_deviation"], record["fitted_mu"]) == pytest.approx((0, 0.2), abs=1e-4)
    assert (
        untraced(results, [check for check in results.checks if check.section == "records"], monkeypatch)
        == []
    )


def test_slip_and_reels_lead_from_the_schedule_to_the_target():
    found = {name: line.value for name, line in lines(SLIPPED).items()}
    expected = {"Delta_r": 0.208, "Delta_m": 0.2, "Delta_a": 0.21, "Delta_n": 0.2, "A_r": 101.2e-6}
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert found["Delta_c"] == pytest.approx(1e6 * 40 / (7 * 19e6 + 3 * 20.8e6))


def test_a_reel_changes_neither_the_slip_nor_the_shortening():
    # The concrete shortens by 1000 kN × 40 m / 5000 MN = 8 mm.
    found = lines(SHORTENED)
    assert found["Delta_c"].value == pytest.approx(0.2 / 0.95 + 0.013)
    assert not {"Delta_est", "P_est"} & set(found)


@pytest.mark.parametrize("line", [("2.5 kN/bar", "-10 kN"), ("0.4 bar/kN", "4 bar")])
def test_a_gauge_is_read_on_the_jacks_regression_line(line):
    regression = {"slope": line[0], "intercept": line[1], "lowest": "50 bar", "highest": "500 bar"}
    sections = project(
        "mark,total (mm),gauge (bar)\nT,200,400", {"jack": "J"}, jacks={"J": {"regression": regression}}
    )
    force = lines(sections)["P_1"]
    assert force.value == pytest.approx(990e3) and "m_cal" in force.terms


def test_the_whole_stretch_in_the_jack_has_its_line():
    found = lines(TO_ZERO)
    assert (found["w_j"].formula.text, found["w_j"].value) == ("P_s * L_j / (A_p * E)", pytest.approx(0.005))
    # 160 mm over 41 m needs 780.5 kN above the datum.
    assert found["P_e"].value == pytest.approx(200e3 + 0.160 * 200e6 / 41) and "P_est" not in found


def test_a_gauge_reading_is_quoted_in_the_unit_of_its_dial():
    jacks = {"J": {"ram_area": "250 cm2", "gauge_unit": "kg/cm2"}}
    sections = project("mark,elongation (mm),gauge (kg/cm2)\nT,200,407.5", {"jack": "J"}, jacks=jacks)
    assert "Record, row 2: 407.5 kg/cm²" in html_of(results_of(**sections))


def test_a_replacement_is_no_disposition_of_the_new_tendon():
    replaced = {"dispositions": {"T": {"action": "replaced", "reason": "It broke."}}}
    for reading, is_open in ((200, False), (150, True)):
        page = html_of(results_of(**project(f"mark,elongation (mm)\nT,90\nT R,{reading}", {}, replaced)))
        assert ("None yet for the new tendon" in page) is is_open
