import itertools
import math
import re

import pytest

from ptreport.app.sheets.printed import sheets_body
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.document.renderer import Renderer
from ptreport.elements.records.results import RECORD_RESULTS
from tests.support import checks, html_of, refusal, results_of, run

STIFFNESS = 20e6  # EA of one strand
COLD = {"strand": "0 degC", "concrete": "22 degC"}


def bed(group=None, **changes):
    strands = {"strand": "s", "strand_count": 8, "initial_force": "15 kN", "design_force": "130 kN"} | (
        group or {}
    )
    if "harping" in strands:
        strands.setdefault("harp_depth", {"M": "0.6 m"})
    line = {
        "length": "100 m",
        "abutment_rotation": "10 mm",
        "dead_end_seating": "3 mm",
        "live_end_seating": "7 mm",
        "splice_seating": "5 mm",
        "members": {"M": {"quantity": 3, "length": "20 m", "harp_run": "8 m"}},
        "groups": {"G": strands},
    } | changes
    return {
        "code": "pci-mnl116",
        "tendons": None,
        "beds": {"B": {key: value for key, value in line.items() if value is not None}},
    }


def group_of(*given, **changes):
    return run(**bed(*given, **changes))["beds"]["B"]["groups"]["G"]


@pytest.mark.parametrize(
    ("harping", "jacking", "self_stressing", "warming"),
    list(
        itertools.product(
            [None, "before_tensioning", "after_tensioning"],
            ["single_strand", "multi_strand"],
            [False, True],
            [22, 5, -16.5],
        )
    ),
)
def test_what_is_pulled_less_what_is_taken_back_is_the_design_force(
    harping, jacking, self_stressing, warming
):
    form = (
        {"anchorage": "self_stressing", "abutment_rotation": None, "bed_shortening": "10 mm"}
        if self_stressing
        else {}
    )
    temperature = {"strand": f"{22 - warming} degC", "concrete": "22 degC", "heated": "60 %"}
    found = group_of(
        {"harping": harping} if harping else {}, jacking=jacking, temperature=temperature, **form
    )
    added = 6 * (math.hypot(8, 0.6) - 8)
    k = STIFFNESS / (100 + added * (harping == "before_tensioning"))
    single = jacking == "single_strand"
    thermal = 130e3 * 0.6 * warming / 550 * (abs(warming) >= 14 and not self_stressing)
    left = (
        found["gauge_force"]
        + k * added * (harping == "after_tensioning")
        - k * (0.007 + 0.010 / 2) * single
        - thermal
    )
    assert left == pytest.approx(130e3)
    # The ram stretches the strand to the gauge force, and takes up what slips or gives way meanwhile.
    giving = 0.003 + 0.005 + (0.010 / 8 * self_stressing if single else 0.007 + 0.010)
    assert found["gross_elongation"] == pytest.approx((found["gauge_force"] - 15e3) / k + giving)
    assert found["gross_elongation"] - found["net_elongation"] == pytest.approx(0.007)


def test_friction_at_hold_downs_raises_the_gauge_and_not_the_elongation():
    plain, rough = (
        group_of({"harping": "before_tensioning", **friction}) for friction in ({}, {"friction": "2 kN"})
    )
    assert (rough["gauge_force"] - plain["gauge_force"], rough["gross_elongation"]) == pytest.approx(
        (2e3, plain["gross_elongation"])
    )


@pytest.mark.parametrize(("strand", "corrected"), [("8 degC", True), ("8.1 degC", False), ("36 degC", True)])
def test_the_temperature_threshold(strand, corrected):
    assert (
        group_of(temperature=COLD | {"strand": strand})["gauge_force"] != group_of()["gauge_force"]
    ) is corrected


def test_the_cap_applies_after_harping():
    found = group_of({"harping": "after_tensioning", "design_force": "143 kN"})
    assert found["limits"]["gauge_force"][1] + found["final_force"] - found["gauge_force"] == pytest.approx(
        0.8 * 186e3
    )
    over = run(**bed({"harping": "after_tensioning", "design_force": "147 kN"}))
    assert over["beds"]["B"]["groups"]["G"]["gauge_force"] < 0.8 * 186e3
    assert checks(over, "strand-stress")[0]["status"] == "fail"


def test_the_card_covers_a_range_and_stops_above_the_cap():
    card = group_of({"design_force": "140 kN"}, temperature=COLD)["card"]
    assert {-10, 0, 8, 36, 40} <= {round(row["temperature"]) for row in card}
    assert all(row["allowed"] == (row["gauge_force"] <= 148.8e3) for row in card)
    assert not card[0]["allowed"]


def test_hardware_takes_the_sum_of_all_groups():
    sections = bed(
        {"harping": "after_tensioning"},
        hold_down_capacity="150 kN",
        capacity="2000 kN",
        hold_up_capacity="250 kN",
    )
    groups = sections["beds"]["B"]["groups"]
    groups["H"] = groups["G"] | {"strand_count": 4, "harp_depth": {"M": "0.3 m"}}
    results, force = run(**sections), 130e3 + STIFFNESS / 100 * 0.012
    values = {
        rule: (checks(results, rule)[0]["value"], checks(results, rule)[0]["status"])
        for rule in ("hold-down", "hold-up", "bed-capacity")
    }
    assert values == {
        "hold-down": (pytest.approx(force * 6 * (1 / 8 + 1 / 12)), "fail"),
        "hold-up": (pytest.approx(2 * force * 6 / 8), "pass"),
        "bed-capacity": (pytest.approx(12 * force), "pass"),
    }


def test_a_multi_strand_gauge_shows_all_strands():
    results = run(jacks={"J": {"ram_area": "400 cm2"}}, **bed(jacking="multi_strand", jack="J"))
    assert results["beds"]["B"]["groups"]["G"]["gauge_pressure"] == pytest.approx(8 * 130e3 / 0.04)


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        (bed(length="59 m"), "do not fit"),
        (bed({"harping": "after_tensioning", "harp_depth": {"M": "1.5 m"}}), "harping alone"),
        (bed({"harping": "after_tensioning", "harp_depth": {"N": "1 m"}}), "no member 'N'"),
        (bed({"initial_force": "130 kN"}), "not below the design force"),
        (bed(abutment_rotation=None), "abutment_rotation: is missing"),
        (bed() | {"code": "aci318-19"}, "give it its own code: pci-mnl116"),
    ],
)
def test_impossible_beds(sections, message):
    assert message in refusal(**sections)


# By hand, for strand harped afterwards or straight: k is 200 kN/m, so seating and abutments add 2.4 kN.
# Each degree below the concrete's 22 °C adds 130 kN / 550. At 0 °C the strand then holds 137.6 kN, and
# at -11 °C it holds 140.2 kN. Harping adds 200 kN/m times six slopes' extra length, after the pull.
CARD = COLD | {"card": ["-11 degC", "22 degC"]}
HARPING = 200e3 * 6 * (math.hypot(8, 0.6) - 8)
HARPED = {"harping": "after_tensioning"}


def calibrated(low, high):
    points = [{"pressure": f"{2 * force} bar", "force": f"{force} kN"} for force in (low, high)]
    return {"calibration": points}


def on_a_card(group=None, jack=None, **changes):
    if jack:
        return bed(group, temperature=CARD, jack="J", **changes) | {"jacks": {"J": jack}}
    return bed(group, temperature=CARD, **changes)


def rows_of(results, group="G"):
    return {round(row["temperature"]): row for row in results["beds"]["B"]["groups"][group]["card"]}


# Each capacity is reached when a strand holds 139 kN.
AT_139_KN = {
    "jack_capacity": on_a_card(jack={"ram_area": "50 cm2", "capacity": "139 kN"}),
    "jack_calibration": on_a_card(jack=calibrated(0, 139)),
    "bed_capacity": on_a_card(capacity="1112 kN"),
    "hold_down_capacity": on_a_card(HARPED, hold_down_capacity="139 kN"),
    "hold_down_capacity_per_strand": on_a_card(HARPED, hold_down_capacity_per_strand="17.375 kN"),
    "hold_up_capacity": on_a_card(HARPED, hold_up_capacity="166.8 kN"),
}


@pytest.mark.parametrize("name", AT_139_KN)
def test_each_capacity_stops_the_cold_row_and_cuts_the_others(name):
    results = run(**AT_139_KN[name])
    rows, later = rows_of(results), HARPING if name.startswith("hold") else 0.0
    assert (results["verdict"], rows[-11]["allowed"], rows[-11]["stopped_by"]) == ("pass", False, [name])
    assert (rows[0]["allowed"], rows[0]["stopped_by"], rows[0]["capped_by"]) == (True, [], name)
    design = results["beds"]["B"]["groups"]["G"]
    for limits in (rows[0]["limits"], design["limits"]):
        assert limits["gauge_force"] == pytest.approx([0.95 * (137.6e3 - later), 139e3 - later])


def test_a_row_exactly_on_a_capacity_is_allowed_and_a_roomy_one_is_not_cut():
    rows = rows_of(run(**on_a_card(capacity="1121.6 kN")))
    assert (rows[-11]["allowed"], rows[-11]["capped"], rows[22]["capped"]) == (True, True, False)
    assert rows[22]["limits"]["gauge_force"][1] == pytest.approx(1.05 * 132.4e3)


def test_a_multi_strand_jack_carries_all_strands():
    # Nothing is added for seating: 8 times 135.2 kN at 0 °C, and 8 times 137.8 kN at -11 °C.
    jack = {"ram_area": "400 cm2", "capacity": "1100 kN"}
    rows = rows_of(run(**on_a_card(jack=jack, jacking="multi_strand")))
    assert (rows[-11]["stopped_by"], rows[0]["limits"]["gauge_force"][1]) == (["jack_capacity"], 137.5e3)


def test_a_warm_row_below_the_calibration_stops():
    sections = on_a_card(jack=calibrated(130, 200))
    sections["beds"]["B"]["temperature"] = COLD | {"card": ["44 degC"]}
    rows = rows_of(run(**sections))
    assert (rows[44]["gauge_force"], rows[44]["stopped_by"]) == (pytest.approx(127.2e3), ["jack_calibration"])
    assert rows[22]["limits"]["gauge_force"][0] == 130e3


def test_a_row_takes_all_groups_at_its_temperature():
    # 16 strands give 2243.2 kN at -11 °C, but only 2222.4 kN if the other group stayed at 0 °C.
    sections = on_a_card(HARPED, capacity="2230 kN", hold_down_capacity="139 kN")
    groups = sections["beds"]["B"]["groups"]
    groups["S"] = {key: value for key, value in groups["G"].items() if not key.startswith("harp")}
    results = run(**sections)
    assert rows_of(results)[-11]["stopped_by"] == ["bed_capacity", "hold_down_capacity"]
    assert rows_of(results, "S")[-11]["stopped_by"] == ["bed_capacity"]
    assert rows_of(results, "S")[0]["limits"]["gauge_force"][1] == pytest.approx(2230e3 / 16)


def test_a_strand_pulled_warm_is_held_to_what_it_gains_as_it_cools():
    # Pulled to 127.2 kN, it rises to 130 kN, and the bed takes 133 kN for each strand.
    sections = bed(temperature={"strand": "44 degC", "concrete": "22 degC"}, capacity="1064 kN")
    assert rows_of(run(**sections))[44]["limits"]["gauge_force"][1] == pytest.approx(130.2e3)


def test_the_card_follows_an_office_that_derates_the_bed():
    pack = "format: 1\ntitle: Office\nextends: pci-mnl116\nrules:\n  bed-capacity: {max: 0.5 * F_bed}"
    results = run({"p.yaml": pack}, **on_a_card(capacity="2224 kN") | {"code": "p.yaml"})
    assert rows_of(results)[-11]["stopped_by"] == ["bed_capacity"]


def test_the_card_follows_an_office_that_uses_part_of_the_calibration():
    pack = "format: 1\ntitle: Office\nextends: pci-mnl116\nrules:\n  calibration-range: {max: 0.5 * F_high}"
    results = run({"p.yaml": pack}, **on_a_card(jack=calibrated(0, 278)) | {"code": "p.yaml"})
    assert rows_of(results)[-11]["stopped_by"] == ["jack_calibration"]


def test_the_most_loaded_member_governs_a_row():
    members = {mark: {"length": "20 m", "harp_run": "8 m"} for mark in "NM"}
    group = HARPED | {"harp_depth": {"N": "0.3 m", "M": "0.6 m"}}
    rows = rows_of(run(**on_a_card(group, members=members, hold_down_capacity="139 kN")))
    assert (rows[-11]["stopped_by"], rows[0]["allowed"]) == (["hold_down_capacity"], True)


def test_a_capacity_that_the_target_passes_leaves_the_band_for_a_waiver():
    limits = group_of(capacity="1000 kN")["limits"]["gauge_force"]
    assert limits == pytest.approx([0.95 * 132.4e3, 1.05 * 132.4e3])


def card_text(**sections):
    results = results_of(**sections)
    sheets = str(sheets_body(stressing_sheets(results), results, Renderer(results.project)))
    html = re.split('<div class="card[^>]*>', sheets)[1].split("<section")[0]
    return " ".join(re.sub("<[^>]*>", " ", html).split())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("jack_capacity", "the jack’s capacity"),
        ("jack_calibration", "the jack’s calibrated range"),
        ("bed_capacity", "the bed’s capacity"),
        ("hold_down_capacity", "a hold-down’s capacity"),
        ("hold_down_capacity_per_strand", "a hold-down’s capacity per strand"),
        ("hold_up_capacity", "a hold-up’s capacity"),
    ],
)
def test_the_printed_card_names_the_capacity(name, words):
    text = card_text(**AT_139_KN[name])
    assert re.search("11.0 STOP( .){6} [A-Z]", text)
    assert f"would go beyond {words}." in text
    assert f"is cut to stay within {words}." in text
    assert "DO NOT TENSION" not in text


def test_no_printed_force_is_rounded_past_a_capacity():
    # The target is 132 478.6 N, and the bed takes 132 478.8 N for each strand.
    text = card_text(**bed({"design_force": "130078.6 N"}, capacity="1059830.4 N"))
    assert "132 478" in text
    assert "132 479" not in text


def test_a_waived_capacity_still_shows_on_the_card():
    waiver = {"rule": "bed-capacity", "subject": "beds.B", "reason": "The abutment is propped."}
    assert "DO NOT TENSION" in card_text(**bed(capacity="1000 kN"))
    assert "STOP: ask the engineer first" in card_text(**bed(capacity="1000 kN"), waivers=[waiver])


def test_a_band_narrower_than_the_tape_is_said_to_be_so():
    # 40 kN stretches 4 m of strand by 8 mm, and 5 % of that is 0.4 mm.
    slips = dict.fromkeys(
        ("abutment_rotation", "dead_end_seating", "live_end_seating", "splice_seating"), "0 mm"
    )
    short = bed({"design_force": "55 kN"}, length="4 m", members=None, **slips)
    assert "narrower than the tape" in card_text(**short)
    assert "narrower than the tape" not in card_text(**bed())


@pytest.mark.parametrize(
    ("temperature", "gauge", "overloaded"), [(22, 133, False), (22, 136, True), (-11, 134, True)]
)
def test_a_recorded_pull_is_held_to_the_row_of_the_card(temperature, gauge, overloaded):
    # The bed allows each of the 8 strands 135 kN. The target is 132.4 kN, and 7.8 kN more at -11 °C.
    record = f"mark,elongation (mm),gauge (kN),temperature (degC)\nG-1,590,{gauge},{temperature}"
    line = bed(capacity="1080 kN", temperature={"strand": "22 degC", "concrete": "22 degC"})
    results = results_of({"r.csv": record}, records={"B": {"file": "r.csv"}}, **line)
    assert results[RECORD_RESULTS]["B"].overloaded == (("G-1",) if overloaded else ())
    assert any("overload" in warning.remedy for warning in results.warnings) is overloaded
    assert html_of(results).count("beyond what the card allows") == 2 * overloaded


def test_a_recorded_strand_that_was_pulled_warm_is_judged_after_it_cools():
    # 22 °C of cooling adds 4 % of the design force, 5.88 kN, to the 147 kN on the gauge.
    line = bed(
        {"design_force": "147 kN"},
        abutment_rotation="0 mm",
        live_end_seating="0 mm",
        temperature={"strand": "44 degC", "concrete": "22 degC"},
    )
    found = run(
        {"r.csv": "mark,elongation (mm),gauge (kN)\nG-1,660,147"}, records={"B": {"file": "r.csv"}}, **line
    )
    recorded = checks(found, "strand-stress")[-1]
    assert (recorded["value"], recorded["status"]) == (pytest.approx(1528.8e6), "fail")
