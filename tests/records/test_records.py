import io
import math
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from ptreport import InputError
from tests.support import EA, checks, refusal, run, tendon, warnings

# Without friction each step stretches it by 100 mm.
STEPS = [{"end": "left", "force": "500 kN"}, {"end": "left", "force": "1000 kN"}]
DESIGN = {"T": tendon(duct="free", marks=["1a", "2.b", "Ü3"], stressing=STEPS)}
CLEAN = "mark,step 1 (mm),step 2 (mm)\n1a,101.5,99\n2.b,98,103.25\nÜ3,100,97\n"
EXPECTED = {"1a": 0.2005, "2.b": 0.20125, "Ü3": 0.197}


def judged(content, name="r.csv", sections=None, **record):
    return run(
        {name: content},
        **({"tendons": DESIGN, "records": {"T": {"file": name, **record}}} | (sections or {})),
    )


def measured(*given, **record):
    return {
        mark: found["measured"] for mark, found in judged(*given, **record)["records"]["T"]["marks"].items()
    }


def refused(content, name="r.csv", **record):
    return refusal({name: content}, tendons=DESIGN, records={"T": {"file": name, **record}})


def workbook(rows):
    book, buffer = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace(",", ";").replace(".5", ",5").replace(".25", ",25"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Stressing record, pier 4\n\n" + CLEAN.replace("\n", "\n,,\n"),
        CLEAN.upper().replace(",", " ,  ").replace("STEP 1", "Step_1"),
        CLEAN.replace("101.5", '"101,5"').replace("103.25", '"103,25"'),
        "mark,step 1,step 2\n1a,10.15 cm,99mm\n2.b,98 mm,103 1/4 mm\nÜ3,0.1 m,97 mm",
        "Step,Mark,Elongation [mm]\n1,1a,101.5\n1,2.b,98\n1,Ü3,100\n2,1a,99\n2,2.b,103-1/4\n2,Ü3,97",
    ],
    ids=range(11),
)
def test_files_as_people_save_them(content):
    assert measured(content) == pytest.approx(EXPECTED)


def test_own_headings_running_totals_and_a_workbook():
    rows = [
        ["Site 4"],
        ["Cable", "Half", "Full"],
        ["1a", 101.5, 200.5],
        ["2.b", 98, 201.25],
        ["Ü3", 100, 197],
    ]
    record = {"columns": {"mark": "cable", "steps": ["Half", "Full"]}, "readings": "totals", "unit": "mm"}
    assert measured(workbook(rows), "r.xlsx", **record) == pytest.approx(EXPECTED)


@pytest.mark.parametrize("text", ["3 1/8", '"3-1/8"""', "3⅛", "3.125"])
def test_fractions_of_an_inch(text):
    assert measured(f"mark,step 1 (in),step 2 (in)\n1a,{text},4")["1a"] == pytest.approx(7.125 * 0.0254)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-31",
        "31.03.2026",
        "3/31/26",
        "31/3/2026",
        "31-Mar-26",
        '"March 31, 2026"',
        "2026-03-31 14:05",
        "46112",
    ],
)
def test_date_spellings(text):
    assert (
        judged(f"mark,step,elongation (mm),date\n1a,1,100,{text}")["records"]["T"]["marks"]["1a"]["date"]
        == "2026-03-31"
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace(" (mm)", ""), "r.csv:2:2: row 2, column 'step 1': '101.5' has no unit"),
        (
            'mark,step 1 (mm)\n1a,"1,250"',
            "r.csv:2:2: row 2, column 'step 1 (mm)': the comma in '1,250' could mark decimals or thousands",
        ),
        (CLEAN.replace("101.5", "101,5"), "more values than headings"),
        (CLEAN.replace("1a", "1c"), "has no mark '1c'"),
        (CLEAN + "1A,1,1", "given twice, first in row 2"),
        ("mark,step,elongation (mm)\n1a,1,100\n1a,1,99", "given twice, first in row 2"),
        ("mark,step,elongation (mm)\n1a,3,100", "no step 3"),
        ("mark,step,end,elongation (mm)\n1a,1,right,100", "not pulled from the right"),
        (CLEAN.replace("99", "-99"), "negative"),
        (CLEAN.replace("99", "1.//"), "r.csv:2:3"),
        ("mark,step,elongation (mm),date\n1a,1,100,03/04/2026", "date_order"),
        ("cable,pull\n1a,100", "under 'columns'"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named(content, message):
    assert message in refused(content)


def test_a_fraction_that_excel_turned_into_a_date():
    assert "Excel may have turned a fraction" in refused(
        workbook([["mark", "step 1 (in)"], ["1a", datetime(2026, 3, 8)]]), "r.xlsx"
    )
    assert "never calculated" in refused(workbook([["mark", "step 1 (in)"], ["1a", "=1+2"]]), "r.xlsx")
    assert "not a readable" in refused(b"PK\x03\x04broken", "r.xlsx")


def test_the_user_settles_the_decimal_mark():
    content = 'mark,step 1 (in),step 2 (in)\n1a,"3,125",4'
    assert measured(content, decimal="comma")["1a"] == pytest.approx(7.125 * 0.0254)
    assert measured(content.replace("(in),s", "(mm),s"), decimal="point")["1a"] == pytest.approx(
        3.125 + 0.1016
    )


@settings(max_examples=200)
@given(st.data())
def test_a_damaged_record_gives_results_or_a_clear_error(data):
    clean = data.draw(
        st.sampled_from(
            [
                CLEAN,
                "mark,step,end,reading at datum (mm),reading at full force"
                " (mm),date\n1a,1,left,10,110,2026-03-31\n",
            ]
        )
    ).encode()
    start = data.draw(st.integers(0, len(clean)))
    noise = data.draw(st.binary(max_size=3) | st.text(',;"\n\t/-.0()', max_size=4).map(str.encode))
    try:
        assert judged(clean[:start] + noise + clean[start + data.draw(st.integers(0, 6)) :])["verdict"] in (
            "pass",
            "fail",
        )
    except InputError as error:
        assert all(problem.place and problem.remedy for problem in error.problems)


def test_a_blank_is_outstanding_and_never_zero():
    results = judged("mark,step 1 (mm),step 2 (mm)\n1a,104,100\n2.b,98,\nÜ3,,")
    record = results["records"]["T"]
    assert record["outstanding"] == [{"mark": "2.b", "steps": [2]}, {"mark": "Ü3", "steps": [1, 2]}]
    assert (record["count"], record["complete"], record["marks"]["2.b"]["measured"], results["verdict"]) == (
        2,
        False,
        None,
        "pass",
    )
    assert record["mean_total_elongation"] == pytest.approx([0.101, 0.204])
    assert checks(results, "group-elongation-tolerance")[0]["status"] == "skipped"


def test_a_group_can_fail_while_each_tendon_passes():
    results = judged("mark,step 1 (mm),step 2 (mm)\n1a,107,107\n2.b,106,106\nÜ3,108,108")
    assert [check["rule"] for check in results["checks"] if check["status"] == "fail"] == [
        "group-elongation-tolerance"
    ]


def test_single_steps_are_judged_only_if_the_pack_says_so():
    content = "mark,step 1 (mm),step 2 (mm)\n1a,130,70"
    rule = (
        "steps: {title: Step, clause: Office, applies_to: tendon.elongation, tolerance: {percent: 10 %,"
        " scope: step}, confirmed: true}"
    )
    files = {"r.csv": content, "p.yaml": f"format: 1\ntitle: Office\nextends: aci318-19\nrules:\n  {rule}"}
    assert judged(content)["verdict"] == "pass"
    assert run(files, code="p.yaml", tendons=DESIGN, records={"T": {"file": "r.csv"}})["verdict"] == "fail"


@pytest.mark.parametrize(
    ("disposition", "status"),
    [
        (None, "fail"),
        ({"action": "accepted"}, "waived"),
        ({"action": "lift_off", "force": "980 kN"}, "waived"),
        ({"action": "lift_off", "force": "800 kN"}, "fail"),
    ],
)
def test_an_exception_gives_its_force_and_takes_a_disposition(disposition, status):
    record = {"dispositions": {"1a": disposition | {"reason": "Checked."}}} if disposition else {}
    results = judged("mark,step 1 (mm),step 2 (mm)\n1a,80,80", **record)
    mark = results["records"]["T"]["marks"]["1a"]
    assert (mark["force_by_elongation"], mark["status"], results["verdict"] == "fail") == (
        pytest.approx(800e3),
        status,
        status == "fail",
    )


def test_reel_gauge_and_anchor_set():
    content = (
        "mark,reel,gauge reading (bar),reading at datum (mm),reading at full force (mm),reading after"
        " seating (mm)\nT,r7,360,10,220,209"
    )
    sections = {
        "code": "aci318-19",
        "jacks": {"J": {"ram_area": "250 cm2"}},
        "tendons": {"T": tendon(duct="free", jack="J", anchor_set="6 mm")},
    }
    results = judged(content, sections=sections, reels={"R7": {"modulus": "190 GPa"}})
    mark = results["records"]["T"]["marks"]["T"]
    assert [
        mark[key] for key in ("theoretical", "force_by_gauge", "force_by_elongation", "anchor_set")
    ] == pytest.approx([0.2 / 0.95, 900e3, 997.5e3, 0.011])
    assert [check["rule"] for check in results["checks"] if check["status"] == "fail"] == [
        "force-agreement",
        "measured-anchor-set",
    ]


def test_the_fit_recovers_mu_and_splits_it():
    exponent = 0.31 * 0.8 + 0.04
    exact = 1e9 * 40 / EA * (1 - math.exp(-exponent)) / exponent
    content = f"mark,step 1 (mm)\n1,{exact + 1:.6f}\n2,{exact - 1:.6f}\n3,{exact:.6f}"
    record = judged(content, sections={"tendons": {"T": tendon(quantity=3)}}, assumed_wobble="0.002 /m")[
        "records"
    ]["T"]
    analysis = record["back_analysis"]
    assert (record["fitted_mu"], analysis["total_mu"], analysis["curvature_mu"]) == pytest.approx(
        (0.31, 0.36, 0.26), abs=1e-5
    )
    assert analysis["interval"][0] < 0.31 < analysis["interval"][1]


def test_a_straight_tendon_cannot_determine_mu():
    sections = {
        "tendons": {"T": tendon(path={"segments": [{"length": "40 m"}]})},
        "friction_tests": {"F": {"tendon": "T", "jack": "1000 kN", "dead_end": "950 MPa"}},
    }
    results = judged("mark,step 1 (mm)\nT,195", sections=sections)
    assert (results["records"]["T"]["fitted_mu"], results["friction_tests"]["F"]["mu"]) == (None, None)
    assert "straight" in results["records"]["T"]["fit_note"]


def test_a_load_cell_test_under_the_eurocodes_wobble():
    results = run(
        ducts={"d": {"mu": 0.2, "unintended_angle": "0.005 rad/m"}},
        friction_tests={"F": {"tendon": "T", "jack": "1000 kN", "dead_end": "750 kN"}},
    )
    assert results["friction_tests"]["F"]["mu"] == pytest.approx(math.log(4 / 3))


def test_suspect_data():
    same = "mark,step 1 (mm)\n" + "\n".join(f"{n},180" for n in range(1, 6))
    assert "same reading on all 5" in warnings(judged(same, sections={"tendons": {"T": tendon(quantity=5)}}))
    assert "running totals" in warnings(judged("mark,step 1 (mm),step 2 (mm)\n1a,100,200"))
    assert warnings(judged(CLEAN)) == ""


def test_a_row_of_units_a_footer_and_totals_alone():
    dressed = CLEAN.replace(" (mm)", "").replace("\n", "\n,mm,mm\n", 1) + "Mean,99.8,99.75\nSigned:,X\n"
    assert measured(dressed) == pytest.approx(EXPECTED)
    assert measured("mark,total (mm)\n1a,200.5\n2.b,201.25\nÜ3,197") == pytest.approx(EXPECTED)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("2.b,98,103.25", "2.b; 60; 20"), "has no mark"),
        ("mark,step 1 (mm),step 2 (mm),total (mm)\n1a,100,100,150", "does not agree with the steps"),
        ("mark,step 1 (in)\n1a,07-Aug", "Excel may have turned a fraction"),
    ],
)
def test_nothing_that_was_measured_is_dropped_silently(content, message):
    assert message in refused(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("step 2", "stp 2"), "numbers that are not read"),
        ("mark,step 1 (mm)\n1a,50", "so far is outside the tolerance on 1a"),
        ("mark,step 1 (mm)\n1a,", "holds no reading"),
        ("mark,step,target force (kN),elongation (mm)\n1a,1,540,100", "another revision"),
    ],
)
def test_what_the_engineer_should_look_into(content, message):
    assert message in warnings(judged(content))


def test_a_recorded_overstress_fails():
    results = judged("mark,step 1 (mm),step 2 (mm),gauge (kN)\n1a,100,200,1500")
    assert [check["status"] for check in checks(results, "jacking-stress")] == ["pass", "fail"]
