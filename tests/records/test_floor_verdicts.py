"""What a floor's record is judged on, and what its chapter shows."""

import re
from itertools import pairwise, product

import pytest

from ptreport.rules.summary import governing
from tests.floors.support import mark
from tests.records.floor_reports import (
    HEAD,
    MARKS,
    POUR_1,
    POUR_2,
    TWO_ENDS,
    WHOLE,
    judged,
    marks_of,
    millimetres,
    read,
    refused,
    said_of_record,
)
from tests.structure.test_traceable import untraced
from tests.support import checks, html_of, in_its_language

SHORT = WHOLE.replace("118,,118", "100,,100")
ACCEPTED = {"action": "accepted", "reason": "Seen"}
CALCULATED = "No.,Mark,Pour,Calculated (mm),Total (mm)\n"
BROKEN = "Mark,Total (mm),Broken wires\n201,120,1\n201,120,0\n201,120,0\n7,40,0\n"


def chapter(results):
    html = in_its_language(results)
    return html[html.index('<div class="verdict', html.rindex("As built: F")) :]


def text_of(html):
    return " ".join(re.sub("<[^>]*>", " ", html).split())


def lines_of(html):
    """Each tendon's line of the tables of readings, after its mark, pour, calculated value and limits."""
    for table in html.split("<table")[1:]:
        heads = [text_of(head) for head in re.findall(r"(?s)<th(?: [^>]*)?>(.*?)</th>", table)]
        starts = [index for index, head in enumerate(heads) if head in ("No.", "Tendon")]
        for row in re.findall(r'(?s)<tr class="stacked">(.*?)</tr>', table):
            cells = [
                [text_of(line) for line in cell.split("\n")]
                for cell in re.findall("(?s)<td[^>]*>(.*?)</td>", row)
            ]
            lead = [cell[0] for cell in cells[: starts[0]]]
            for index, (start, stop) in product(range(len(cells[starts[0]])), pairwise([*starts, None])):
                if own := [cell[index] for cell in cells[start:stop] if cell[index:] and cell[index]]:
                    yield " ".join([*lead, *own])


def test_a_good_total_does_not_hide_a_short_first_pour():
    results = read(WHOLE.replace("80,,80", "74,,74").replace("41,,41", "42,,42"))
    (failed,) = [
        check for check in results["checks"] if check["status"] == "fail" and "records" in check["subject"]
    ]
    assert (failed["subject"], failed["where"]) == ("records.F.marks.101-1", "101-1, Pour 1")
    assert failed["value"] == pytest.approx(6 / 80)


def test_an_interim_report_is_one_quiet_line():
    results = judged(HEAD + POUR_1)
    found = results.to_dict()
    assert [entry["mark"] for entry in found["records"]["F"]["outstanding"]] == ["101-1", "101-2", "7"]
    assert (said_of_record(found), found["complete"]) == ([], False)
    assert sum("not yet fully stressed" in str(entry) for entry in found["unchecked"]) == 1
    assert "Pour Tendons Marks 2 3 101, 7" in text_of(chapter(results))


@pytest.mark.parametrize("key", ["201-2", "4", "No. 4", "#04"])
def test_a_disposition_names_the_tendon_or_its_running_number(key):
    assert marks_of(read(SHORT))["201-2"] == "fail"
    assert marks_of(read(SHORT, dispositions={key: ACCEPTED}))["201-2"] == "waived"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (["7"], "could be the mark '7', or the running number of '201-3'"),
        (["201"], "could be any of several tendons"),
        (["44"], "there is no mark or running number '44'"),
        (["4", "201-2"], "is the second one for '201-2'"),
    ],
)
def test_a_disposition_that_names_no_one_tendon_is_refused(keys, message):
    assert message in refused(WHOLE.replace("5,201", "7,201"), dispositions=dict.fromkeys(keys, ACCEPTED))


def test_the_two_ways_out_of_an_ambiguous_number():
    results = read(WHOLE.replace("5,201", "7,201"), dispositions={"7-1": ACCEPTED, "No. 7": ACCEPTED})
    assert [name for name, text in marks_of(results, "disposition").items() if text] == ["201-3", "7"]


@pytest.mark.parametrize(("key", "row"), [("201-2", "4,201-2 R,1,119,,"), ("4", "4R,201,1,119,,")])
def test_a_replacement_takes_the_tendons_place(key, row):
    replaced = {key: {"action": "replaced", "reason": "Broke"}}
    results = read(SHORT + row, dispositions=replaced)
    assert (millimetres(results)["201-2"], marks_of(results)["201-2"]) == (119, "pass")
    assert marks_of(results, "replacement")["201-2"]["first_elongation"] == pytest.approx(0.1)
    assert marks_of(read(SHORT, dispositions=replaced))["201-2"] == "outstanding"


def test_a_waiver_and_a_reel():
    waiver = {"rule": "elongation-tolerance", "subject": "records.F.marks.201-2", "reason": "Seen"}
    results = judged(SHORT, {"waivers": [waiver]}, reels={"R": {"modulus": "192 GPa", "marks": ["201"]}})
    assert marks_of(results.to_dict(), "theoretical")["201-3"] == pytest.approx(0.125)
    assert "PASS: no exception is left open" in chapter(results)


def test_each_group_is_one_pool():
    results = read(WHOLE.replace("120,,120", "135,,135").replace("118,,118", "130,,130"), code="en1992-2004")
    pooled = {c["where"]: (c["status"], c["value"]) for c in results["checks"] if "tendons" in c["place"]}
    assert pooled == {
        "2 tendons of group G": ("pass", pytest.approx(2 / 240)),
        "3 tendons of group H": ("fail", pytest.approx(28 / 360)),
    }


def test_broken_steel_is_a_share_of_its_group():
    found = {check["where"]: check["value"] for check in checks(read(BROKEN), "lost-steel")}
    assert found == pytest.approx({"group H": 1 / 21, "group K": 0})


def test_a_jack_is_checked_once_and_its_gauge_holds_for_the_row():
    jacks = {"jacks": {"J": {"ram_area": "5000 mm2", "calibrated": "2026-01-01"}}}
    text = "Mark,End 1 (mm),End 2 (mm),Gauge (bar),Date\n101,80,40,180,2026-01-11\n201,120,,200,2026-01-21\n"
    results = read(text, jacks, steel={"jack": "J"})
    assert [c["value"] / 86400 for c in checks(results, "calibration-age") if "records" in c["subject"]] == [
        20
    ]
    # Pour 2 stretches its 8 m, and the 16 m behind the joint by what it pulls beyond their 90 kN.
    assert pytest.approx(40) == (8 * 90 * 28 / 27 + 16 * 90 / 27) / 20
    assert [c["value"] for c in checks(results, "force-agreement")] == pytest.approx(
        [1 / 9, 1 / 27, 0], abs=1e-6
    )


def test_a_calculated_value_is_compared_for_the_same_length():
    rows = "1,101,1,81,80\n1,101,2,40,41\n3,201,1,130,130\n4,201,1,133,122\n6,7,2,39,41\n"
    results = judged(CALCULATED + rows)
    found = results.to_dict()
    (other,) = found["records"]["F"]["calculated_differs"]
    assert (other["mark"], other["in_record"], other["theoretical"]) == pytest.approx(("201", 0.133, 0.12))
    assert (marks_of(found)["201-1"], other["is_anchor_set"]) == ("fail", False)
    (said,) = said_of_record(found)
    assert "on 201 (133.0 mm against 120.0 mm on 201)" in said
    assert "Record F: the record’s calculated elongation is not" in html_of(results)
    assert "201 1 133 120.0" in text_of(chapter(results))


@pytest.mark.parametrize(("stated", "differs"), [(120, False), (80, False), (100, True)])
def test_the_one_row_of_a_tendon_through_a_joint_may_state_its_first_pour(stated, differs):
    results = read(f"Mark,Calculated (mm),End 1 (mm)\n101,{stated},80\n")
    assert bool(results["records"]["F"]["calculated_differs"]) is differs


@pytest.mark.parametrize(("stated", "differs"), [(118, True), (119, False), (121, False), (122, True)])
def test_one_step_from_the_printed_target_is_no_difference(stated, differs):
    results = read(CALCULATED + f"3,201,1,{stated},120\n", steel={"anchor_set": "0.3 mm"})
    assert bool(results["records"]["F"]["calculated_differs"]) is differs


@pytest.mark.parametrize(("stated", "is_set"), [(120, True), (100, False), (126, False)])
def test_a_difference_of_the_anchor_set_suggests_another_basis(stated, is_set):
    results = read(CALCULATED + f"3,201,1,{stated},110\n", steel={"anchor_set": "10 mm"})
    assert ("another measuring basis" in said_of_record(results)[0]) is is_set


@pytest.mark.parametrize(
    ("readings", "sign"),
    [
        ([120] * 7, None),
        ([120, 121, 120, 119] * 5, None),
        ([120] * 19 + [121], "19 of 20 readings equal the calculated elongation"),
        ([122] * 20, "all tendons of 201 have the same reading"),
        ([4.7, 4.8] * 10, "most readings are 96 % too short"),
    ],
)
def test_only_many_equal_readings_are_suspect(readings, sign):
    text = "Mark,Total (mm)\n" + "".join(f"201,{reading}\n" for reading in readings)
    found = read(text, marks=MARKS | {"201": mark(20, pour="1", group="H")})["records"]["F"]["suspect"]
    assert [each.startswith(sign) for each in found] == ([True] if sign else [])


def test_a_sign_on_several_marks_is_given_once():
    results = read(HEAD + "1,T,1,,12,\n2,U,1,,12,\n", tendons={"T": TWO_ENDS, "U": TWO_ENDS})
    assert results["records"]["F"]["suspect"] == [
        "a step is blank while a later one is filled in on T-1, U-1"
    ]


def test_the_one_table_has_every_reading():
    rows = (
        POUR_1.replace("80,,80", "70,,70")
        + POUR_2.replace("39,,39", "39.5,,")
        + "8,T,1,107,12,\n9,T,1,109,,\n"
    )
    html = chapter(judged(HEAD + rows, tendons={"T": TWO_ENDS}))
    assert list(lines_of(html)) == [
        "101 1 80.0 75 85 1 70 70 −12.5 FAIL",
        "101 1 80.0 75 85 2 82 82 +2.5 Pass",
        "101 2 40.0 38 42 1 41 41 +2.5 FAIL",
        "101 2 40.0 38 42 2 39.5 39.5 −1.3 Pass",
        "201 1 120.0 112 128 3 120 120 0.0 Pass",
        "201 1 120.0 112 128 4 118 118 −1.7 Pass",
        "201 1 120.0 112 128 5 123 123 +2.5 Pass",
        "7 2 40.0 38 42 6 40 40 0.0 Pass",
        "T 1 120.0 112 128 8 107 12 119 −0.8 Pass",
        "T 1 120.0 112 128 9 109 – – Outstanding",
    ]
    assert "101-1 (No. 1), Pour 1" in text_of(html)
    assert "Back-analysis" not in html


def test_a_record_without_an_open_exception_says_its_verdicts_once():
    assert "All pass. " in text_of(chapter(judged(WHOLE)))
    assert "All pass" not in chapter(judged(SHORT))
    html = chapter(judged(SHORT, dispositions={"201-2": ACCEPTED}))
    assert [line for line in lines_of(html) if "‡" in line] == ["201 1 120.0 112 128 4 100 −16.7‡"]
    assert "All pass but those marked ‡" in html


@pytest.mark.parametrize(("stated", "is_said"), [("120", True), ("", False), ("130", False)])
def test_calculated_values_that_agree_are_said_to(stated, is_said):
    html = chapter(judged(CALCULATED + f"3,201,1,{stated},119\n"))
    assert ("calculated values agree" in html) is is_said


@pytest.mark.parametrize("count", [1, 5])
def test_every_remark_is_printed_once_as_text(count):
    rows = "".join(f"{row},{f'<i>{n}' if n < count else ''}\n" for n, row in enumerate(POUR_1.split()))
    html = chapter(judged(HEAD.replace("\n", ",Remarks\n") + rows))
    assert re.findall("&lt;i&gt;(.)", html) == [str(n) for n in range(count)]


def test_a_total_over_two_pours_leaves_its_lengths_unchecked():
    results = judged("Mark,Total (mm)\n101,120\n101,121\n201,120\n201,120\n201,120\n7,40\n")
    assert results.to_dict()["complete"] is False
    assert "101 1+2 120.0 112 128 101-2 – 121 +0.8" in list(lines_of(chapter(results)))


@pytest.mark.parametrize("detail", ["standard", "full"])
@pytest.mark.parametrize("code", ["aci318-19", "en1992-2004", "aashto-lrfd"])
@pytest.mark.parametrize("text", [SHORT, BROKEN, HEAD + POUR_1])
def test_each_check_has_its_line(text, code, detail, monkeypatch):
    lift_off = {"201-2": {"action": "lift_off", "force": "98 kN", "reason": "Holds"}}
    results = judged(text, {"report": {"detail": detail}}, code=code, dispositions=lift_off)
    own = [check for check in results.checks if check.section == "records"]
    assert (
        untraced(results, own if detail == "full" else [row.check for row in governing(own)], monkeypatch)
        == []
    )


def test_a_summary_package_and_an_empty_file():
    assert "Measured elongations" not in chapter(judged(WHOLE, {"report": {"detail": "summary"}}))
    results = judged(HEAD)
    assert said_of_record(results.to_dict()) == [
        "holds no reading for F; check that it is the filled-in file"
    ]
    assert "6 of 6 tendons not yet fully stressed" in chapter(results)
