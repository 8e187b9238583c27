"""The working of a record's checks. Without friction, 1000 kN stretches 40 m of the tendon by 200 mm."""

import json
import math
import random

import pytest

from ptreport.core.printing import Printer
from ptreport.document.package import Package
from ptreport.elements.records import summary
from tests.elements.test_bed_limits_and_readings import BEFORE, COLD, SLOPES, project
from tests.support import html_of, results_of, tendon

FULL = {"report": {"detail": "full"}}
CALIBRATED = {
    "calibration": [
        {"pressure": "0 bar", "force": "0 kN"},
        {"pressure": "200 bar", "force": "600 kN"},
        {"pressure": "400 bar", "force": "1400 kN"},
    ],
    "calibrated": "2026-01-01",
    "strand_length": "500 mm",
}
TWO_STEPS = [{"end": "left", "force": "600 kN"}, {"end": "right", "force": "1000 kN"}]
SOFT_REEL = {"reels": {"R": {"modulus": "160 GPa", "marks": "A"}}}
TAPE = "reading at datum (mm),reading at full force (mm),reading after seating (mm)"


def recorded(table, design=None, record=None, **sections):
    return {
        "files": {"r.csv": table},
        "code": "aci318-19",
        "tendons": {"T": tendon(duct="free", marks=["A", "B"]) | (design or {})},
        "records": {"T": {"file": "r.csv", **(record or {})}},
    } | sections


def values(sections, mark="A", record="T"):
    lines = results_of(**sections | FULL).working["records"][record].lines.marks[mark]
    return {line.name: line.value for line in lines}


def assert_values(found, **expected):
    assert {name: found.get(name) for name in expected} == pytest.approx(expected)


GAUGED = recorded(
    f"mark,{TAPE},gauge (bar),date\nA,0,190,180,310,2026-02-01",
    {"jack": "J", "datum": "20 %", "anchor_set": "6 mm"},
    jacks={"J": CALIBRATED},
)
LIFTED = recorded(
    "mark,total (mm)\nA,200\nB,200",
    record=SOFT_REEL | {"dispositions": {"A": {"action": "lift_off", "force": "970 kN", "reason": "Near"}}},
)
COLD_STRAND = project(
    readings=f"mark,{TAPE},gauge (bar),temperature (degC)\nG-1,0,700,694,272,0",
    record={"reels": {"R": {"modulus": "160 GPa", "marks": "G-1"}}},
    jack={"ram_area": "400 cm2"},
    jacking="multi_strand",
    temperature=COLD | {"strand": "22 degC"},
)


def test_a_pressure_is_followed_to_the_force_and_the_anchor_set():
    # 310 bar is 600 + 800 × 110 / 200 kN. From 200 to 1000 kN, 40.5 m stretch by 162 mm, 2 mm in the jack.
    assert_values(
        values(GAUGED),
        P_1=1040e3,
        Delta_c=0.162,
        r_e=28 / 162,
        P_e=1000e3 * 190 / 162,
        r_f=1000 * 190 / 162 / 1040 - 1,
        f_pj=1040e6,
        a_m=0.008,
    )


def test_a_reel_and_a_lift_off_are_worked():
    assert_values(values(LIFTED), Delta_n=0.2, Delta_c=0.25, r_e=0.2, P_e=800e3, P_a=1000e3, r_L=0.03)


def test_a_beds_strand_is_worked_at_its_own_temperature_and_with_its_reel():
    # 22 °C adds 4 % of 130 kN. The reel takes 160 N/mm, so 120.2 kN stretch it by 751.25 mm.
    assert_values(
        values(COLD_STRAND, "G-1", "B"),
        P_gauge=135.2e3,
        Delta_r=0.694,
        Delta_c=0.75125,
        P_m=136e3,
        r_g=0.8 / 135.2,
        r_f=136 / 135.2 - 694 / 751.25,
        f_max=1360e6,
        a_m=0.006,
    )


def test_friction_at_the_hold_downs_does_not_stretch_a_reels_strand():
    # 115 kN stretch it, and the slopes add to its length.
    sections = project(
        BEFORE | {"friction": "4 kN"},
        readings="mark,elongation (mm)\nG-1,700",
        record={"reels": {"R": {"modulus": "160 GPa", "marks": "G-1"}}},
    )
    assert_values(values(sections, "G-1", "B"), Delta_c=115e3 * (100 + SLOPES) / 16e6)


# The gauge reads 0.4 % high, which counts as on target. The elongation may be 5 % short.
WIDENED = project(readings="mark,elongation (mm),gauge (kN)\nG-1,500,130.52")


def test_a_widened_limit_on_agreement_is_worked():
    assert_values(values(WIDENED, "G-1", "B"), r_f_lim=0.054)
    on_tendon = recorded("mark,total (mm),gauge (kN)\nA,180,1004")
    assert values(on_tendon)["r_f_lim"] == pytest.approx(1 - 0.93 / 1.004)


def test_the_package_prints_the_symbol_of_a_coefficient_that_cannot_be_fitted():
    assert "cannot determine μ." in html_of(results_of(**recorded("mark,total (mm)\nA,210")))


def test_a_standard_package_works_only_the_worst_mark():
    results = results_of(**recorded("mark,total (mm)\nA,204\nB,190"))
    assert list(results.working["records"]["T"].lines.marks) == ["B"]
    assert "Tendon B</h3>" in html_of(results)


def test_a_mean_of_several_records_is_worked_once():
    table = "tendon,mark,total (mm)\nT,A,204\nT,B,200\nU,C,208"
    sections = recorded(table, code="en1992-2004")
    sections["tendons"]["U"] = tendon(duct="free", marks=["C"])
    sections["records"]["U"] = {"file": "r.csv"}
    results = results_of(**sections)
    (first,), (second,) = (results.working["records"][name].lines.means for name in "TU")
    assert [line.value for line in first.lines] == pytest.approx([0.612, 0.6, 0.02])
    assert (second.first, second.lines) == ("T", ())
    assert html_of(results).count("is worked with the record of T") == 1


def test_the_summary_counts_waived_marks_apart_from_failed_ones():
    accepted = {"dispositions": {"A": {"action": "accepted", "reason": "Reviewed"}}}
    waiver = {"rule": "elongation-tolerance", "subject": "records.T.marks.B", "reason": "Reviewed"}
    design = {"marks": ["A", "B", "C", "D"], "title": "Main cables"}
    results = results_of(
        **recorded("mark,total (mm)\nA,170\nB,170\nC,170\nD,200", design, accepted, waivers=[waiver])
    )
    (table,) = summary.tables(Package(results, Printer("SI")), results.working["records"])
    row = dict(zip((head.title for head in table.heads), table.rows[0].cells, strict=True))
    assert (row["Record"], row["Failed"], row["Waived"]) == ("Main cables", "1", "2")


def random_tendon_record(seed):
    chance = random.Random(seed)
    steps = chance.choice(
        [[{"end": "left", "force": "1000 kN"}], [{"end": "both", "force": "1000 kN"}], TWO_STEPS]
    )
    is_single = chance.random() < 0.3
    jack = (
        {"ram_area": "40 cm2", "internal_friction": "2 %", "single_strand": True} if is_single else CALIBRATED
    )
    rows = [f"mark,step,end,{TAPE},gauge (bar),date"]
    for mark in "AB" if chance.random() < 0.7 else "A":
        for number, step in enumerate(steps, 1):
            for end in ("left", "right") if step["end"] == "both" else (step["end"],):
                full = (
                    chance.uniform(60, 130)
                    if steps[0]["end"] == "both" or len(steps) > 1
                    else chance.uniform(120, 220)
                )
                gauge = f"{chance.uniform(240, 330):.0f}" if chance.random() < 0.7 else ""
                rows.append(f"{mark},{number},{end},0,{full:.0f},{full - 7:.0f},{gauge},2026-03-01")
    record = {"measured": chance.choice(["at_jack", "from_datum", "between_anchors", "after_seating"])}
    design = {
        "duct": "d",
        "stressing": steps,
        "jack": "J",
        "anchor_set": chance.choice(["0 mm", "6 mm"]),
        "datum": "10 %",
    }
    sections = recorded(
        "\n".join(rows),
        design,
        record | chance.choice([{}, SOFT_REEL]),
        jacks={"J": jack},
        units=chance.choice(["SI", "US"]),
    )
    tolerance = {"percent": "5 %", "allowance": "8 mm", "scope": chance.choice(["step", "group"])}
    rule = {
        "title": "Extra",
        "clause": "Office",
        "applies_to": "tendon.elongation",
        "tolerance": tolerance,
        "confirmed": False,
    }
    code = chance.choice(["aci318-19", "en1992-2004", "aashto-lrfd"])
    sections["files"]["p.yaml"] = (
        f"format: 1\ntitle: P\nextends: {code}\nrules:\n  extra: {json.dumps(rule)}\n"
    )
    return sections | {"code": "p.yaml"}


def random_bed_record(seed):
    chance = random.Random(seed)
    group = chance.choice([{}, BEFORE | {"friction": "2 kN"}, BEFORE | {"harping": "after_tensioning"}])
    rows = [f"mark,{TAPE},gauge (kN),temperature (degC)"]
    for number in (1, 2):
        full = chance.uniform(350, 650)
        seated, degrees = chance.choice(["", f"{full - 5:.0f}"]), chance.choice(["", 0, 20, 45])
        rows.append(f"G-{number},0,{full:.0f},{seated},{chance.uniform(110, 140):.1f},{degrees}")
    record = chance.choice(
        [{}, {"measured": "at_jack"}, {"reels": {"R": {"area": "98 mm2", "marks": "G-1"}}}]
    )
    return project(group, readings="\n".join(rows), record=record, temperature=COLD, live_end_seating="5 mm")


# Between them they derive every formula of a record's working.
RANDOM = [*map(random_tendon_record, range(24)), *map(random_bed_record, range(10))]
PROJECTS = [GAUGED, LIFTED, COLD_STRAND, WIDENED, *RANDOM]


@pytest.mark.parametrize("sections", PROJECTS)
def test_every_check_of_a_record_is_the_result_of_a_formula(sections):
    results = results_of(**sections | FULL)
    ((name, working),) = results.working["records"].items()
    shared = [*working.lines.calibrations, *(line for mean in working.lines.means for line in mean.lines)]
    made = [check for check in results.checks if check.section == "records" and check.status != "skipped"]
    assert made
    for check in made:
        lines = working.lines.marks[check.place["mark"]] if "mark" in check.place else shared
        derived = [line.value for line in lines if line.formula.text != line.name and line.kind == check.kind]
        assert any(math.isclose(value, check.value, rel_tol=1e-5, abs_tol=5e-7) for value in derived), check
    assert f"As built: {name}" in html_of(results)
