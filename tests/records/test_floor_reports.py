"""An inspector's report on a floor is read as it comes, and what stays ambiguous is refused."""

import io
import random

import pytest
from openpyxl import load_workbook

from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.elements.records.record_table import RecordTable
from tests.floors.support import monostrand, of_designs, without_none
from tests.records.floor_reports import (
    HEAD,
    POUR_1,
    POUR_2,
    TWO_ENDS,
    WHOLE,
    marks_of,
    millimetres,
    read,
    refused,
    said_of_record,
    sections,
    workbook,
)
from tests.support import in_its_language, results_of, run

ALL = {"101-1": 121, "101-2": 121, "201-1": 120, "201-2": 118, "201-3": 123, "7": 40}
SINGLE = "3,201,120\n4,201,118\n5,201,123\n6,7,40\n"
INCH = 0.0254


def test_a_report_as_it_comes():
    """At 5 mm/m, 40.64 m stretch 8 in. The second end of 209 adds the last 4 % of 12 in."""
    steps = [{"end": "left", "force": "96 kN"}, {"end": "right", "force": "100 kN"}]
    designs = {
        "101a": monostrand(40.64, 3),
        "111": monostrand(16.51, 1),
        "209": monostrand(60.96, 2, stressing=steps),
    }
    rows = [
        ["Post-tension elongation report, Level 3"],
        ["Jack 212, gauge G-88, 5350 psi"],
        [],
        ["Tendon #", "Mark", "Calc. elong.", "End 1", "End 2", "Total", "Gauge (psi)", "Remarks"],
        [1, "101a", '8"', '8 1/8"', None, '8 1/8"', 5350],
        [2, "101a", '8"', '7 1/8"', None, '7 1/8"', 5350, "Short"],
        [3, "101a", '8"', '8"', None, '8"', 5350],
        [4, "111", '3 1/4"', '3 3/8"', None, '3 3/8"', 5350],
        [5, "209", '12"', '11 5/8"', '1/2"', '12 1/8"', 5350],
        [6, "209", '12"', '11 3/8"', '1/2"', '11 7/8"', 5350],
    ]
    results = run(
        {"r.xlsx": workbook({"Sheet": rows})},
        **of_designs({name: design | {"jack": "J"} for name, design in designs.items()}),
        units="US",
        code="aci318-19",
        jacks={"J": {"ram_area": "4.2 in2"}},
        records={"F": {"file": "r.xlsx"}},
    )
    record = results["records"]["F"]
    assert list(results["records"]) == ["F"]
    inches = {name: value / INCH for name, value in marks_of(results, "measured").items()}
    assert inches == pytest.approx(
        {"101a-1": 8.125, "101a-2": 7.125, "101a-3": 8, "111": 3.375, "209-1": 12.125, "209-2": 11.875}
    )
    assert list(marks_of(results, "numbers").values()) == [[str(number)] for number in range(1, 7)]
    assert record["marks"]["209-1"]["steps"] == pytest.approx([11.625 * INCH, 0.5 * INCH])
    assert record["marks"]["111"]["force_by_gauge"] == pytest.approx(5350 * 4.2 * 4.448222)
    failed = {c["subject"] for c in results["checks"] if c["status"] == "fail" and "records" in c["subject"]}
    assert (failed, record["marks"]["101a-2"]["remarks"]) == ({"records.F.marks.101a-2"}, "Short")
    assert (record["fitted_mu"], record["calculated_differs"]) == (None, [])
    assert "step of the tape" in record["fit_note"]
    assert [said for said in said_of_record(results) if "209" not in said] == []


@pytest.mark.parametrize(
    "text",
    [
        WHOLE,
        HEAD + POUR_2 + "-,-,-,,,-\n7,-,,,,\n" + POUR_1,
        WHOLE.replace("1,101,1,", "1.0,101.0,1.0,"),
        HEAD + POUR_1 + "8,101,Pour 2,41,,\n9,101,pour #2,,39,39\n6,7,2,40,0,40\n",
        HEAD + POUR_1 + "2,101,2,39,,39\n1,101,2,41,,41\n6,7,2,,,40\nTotal,,,,,643\n",
        HEAD
        + "1,101,1+2,80,41,121\n2,101,,82,39,121\n"
        + SINGLE.replace(",1", ",,,,1").replace(",40", ",,,,40"),
        "No.,Mark,End 1 (mm)\nPour 1\n1,101,80\n2,101,82\n3,201,120\n4,201,118\n5,201,123\n"
        "Pour 2\n1,101,41\n2,101,39\n6,7,40\n",
        "Tendon,Mark,1st pull (mm),2nd pull (mm)\n1,101,80,41\n2,101,82,39\n" + SINGLE,
        "#,Tendon mark,End A (mm),End B (mm)\n1,101,80,41\n2,101,82,39\n" + SINGLE,
        "Item,Mk,Measured End 1 (mm),Measured End 2 (mm)\n1,101,80,41\n2,101,82,39\n" + SINGLE,
        "Tendon,End 1 (mm),End 2 (mm)\n101,80,41\n201-2,118\n101,82,39\n201,120\n201,123\n7,40\n",
        "mark,step 1 (mm),step 2 (mm)\n101-1,80,41\n101-2,82,39\n201-1,120\n201-2,118\n201-3,123\n7,40\n",
        "tendon,mark,step,elongation (mm)\n101,1,1,80\n101,1,2,41\n101,2,1,82\n101,2,2,39\n"
        "201,1,1,120\n201,2,1,118\n201,3,1,123\n7,7,1,40\n",
    ],
)
def test_forms_that_read_alike(text):
    results = read(text)
    assert millimetres(results) == ALL
    assert marks_of(results, "lengths")["101-2"][1]["measured"] == pytest.approx(0.039)
    assert (set(marks_of(results).values()), said_of_record(results)) == ({"pass"}, [])


def test_other_headings_are_named():
    text = "Nr,Pos,Takt,Soll,Erst,Zweit,Summe\n" + "".join(
        "{},{},{},,{},{},{}\n".format(*line.split(",")) for line in (POUR_1 + POUR_2).split()
    )
    columns = {"number": "Nr", "mark": "Pos", "pour": "Takt", "calculated": "Soll", "total": "Summe"}
    results = read(text, unit="mm", columns=columns | {"ends": ["Erst", "Zweit"]})
    assert (millimetres(results), said_of_record(results)) == (ALL, [])
    assert "there is no column 'Drei'" in refused(
        text, unit="mm", columns=columns | {"ends": ["Erst", "Drei"]}
    )


def test_sheets_that_are_named_after_their_pours_may_count_afresh():
    head = ["Tendon no.", "Mark", "Total (mm)"]
    first = [head, [1, 101, 80], [2, 101, 82], [3, 201, 120], [4, 201, 118], [5, 201, 123]]
    second = [head, [1, 7, 40], [2, 101, 41], [3, 101, 39]]
    data = workbook({"Level 3 pour 2": second, "Pour 1": first})
    results = read(data, file="r.xlsx")
    assert (millimetres(results), marks_of(results, "numbers")["101-1"]) == (ALL, ["1", "2"])
    accepted = {"2": {"action": "accepted", "reason": "Seen"}}
    assert "could be any of several tendons" in refused(data, file="r.xlsx", dispositions=accepted)
    twice = workbook({"Monday": first[:1] + first[3:], "Copy": first[:1] + first[3:]})
    assert "number 3 is given twice, first in row 2 of sheet 'Monday'" in refused(twice, file="r.xlsx")


def test_a_running_number_finds_its_tendon_in_the_next_pour():
    results = read(HEAD + POUR_1 + "2,101,2,39,,39\n")
    assert (millimetres(results)["101-1"], millimetres(results)["101-2"]) == (None, 121)


def test_rows_in_any_order_give_the_same():
    chance, rows = random.Random(3), (POUR_1 + POUR_2).split()
    for _ in range(5):
        chance.shuffle(rows)
        assert millimetres(read(HEAD + "\n".join(rows))) == ALL


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("9,201,1,120,,120\n", "row 10, column 'Mark': mark '201' has more rows than its 3 tendons"),
        ("9,999,1,120,,120\n", "row 10, column 'Mark': the floor has no mark '999'"),
        ("9,101b,2,40,,40\n", "write '101' and give the pour in a column 'Pour'"),
        ("4,201,1,120,,120\n", "row 10, column 'Tendon #': number 4 is given twice, first in row 5"),
        ("3,7,2,40,,40\n", "number 3 is given twice, first in row 4"),
        ("9,,1,120,,120\n", "row 10, column 'Mark': the mark is missing"),
        ("9,201,3,120,,120\n", "the floor has no pour '3'"),
        ("9,201,2,120,,120\n", "mark '201' is stressed with pour 1, not 2"),
    ],
)
def test_a_row_that_fits_no_tendon_is_refused(rows, message):
    assert message in refused(WHOLE + rows)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("3,201,1,120,,123\n", "row 2, column 'Total (mm)': is not the sum of the row's ends"),
        ("3,201,1,110,10,120\n", "column 'End 2 (mm)': has a further reading, but mark '201' has 1 pull"),
        ("1,101,1,75,5,80\n", "but mark '101' has 1 pull in pour 1"),
        ("3,201,1,-120,,\n", "the elongation is negative"),
        ("3,201,1,OK,,120\n", "row 2, column 'End 1 (mm)'"),
        ("1,101,,80,,\n2,101,,80,,\n3,101,,40,,\n", "tell the pour in a column 'Pour'"),
        ("1,101,,80,,\n1,101,,40,,\n", "tell each row's pour in a column 'Pour'"),
        ("1,201-1,1,120,,\n2,201-1,1,120,,\n", "'201-1' is given twice, first in row 2"),
    ],
)
def test_ambiguous_readings_are_refused(rows, message):
    assert message in refused(HEAD + rows)


def test_ends_are_the_pulls_in_order_and_a_blank_one_is_outstanding():
    results = read(HEAD + "1,T,1,108,12,120\n2,T,1,120,,120\n", tendons={"T": TWO_ENDS})
    assert marks_of(results, "steps")["T-1"] == pytest.approx([0.108, 0.012])
    assert [marks_of(results)[name] for name in ("T-1", "T-2")] == ["pass", "outstanding"]


def test_a_pull_at_both_ends_and_a_third_end():
    both = monostrand(24, 1, pour="1", stressing=[{"end": "both", "force": "100 kN"}])
    steps = [
        {"end": end, "force": f"{force} kN"} for end, force in (("left", 50), ("right", 80), ("left", 100))
    ]
    designs = {"B": both, "T": monostrand(24, 1, pour="1", stressing=steps)}
    results = read("Mark,End 1,End 2,End 3\nB,61,58\nT,60,36,25\n", tendons=designs, unit="mm")
    assert (millimetres(results)["B"], millimetres(results)["T"]) == (119, 121)


def test_a_total_alone_covers_the_pulls_of_its_pour():
    steps = [
        {"end": "right", "at": "16 m", "force": "100 kN", "pour": "1"},
        {"end": "right", "force": "50 kN", "pour": "2"},
        {"end": "right", "force": "100 kN", "pour": "2"},
    ]
    designs = {"T": monostrand(24, 1, measured="after_seating", stressing=steps)}
    results = read(HEAD + "1,T,2,,,41\n1,T,1,,,79\n", tendons=designs)
    assert [length["measured"] for length in marks_of(results, "lengths")["T"]] == pytest.approx(
        [0.079, 0.041]
    )
    assert said_of_record(results) == []
    assert "earlier pour is not fully recorded" in refused(HEAD + "1,T,2,,,41\n", tendons=designs)


def test_zeros_are_not_yet_stressed():
    results = read(HEAD + POUR_1 + "6,7,2,0,0,0\n")
    assert marks_of(results)["7"] == "outstanding"
    assert "taken as not yet stressed" in said_of_record(results)[0]


def test_a_column_that_is_not_read_is_named_once():
    for text in ("Mark,Total (mm),Tail\n201,120,5\n7,40,6\n", "mark,step 1 (mm),Tail\n201-1,120,5\n7,40,6\n"):
        (said,) = said_of_record(read(text))
        assert "column 'Tail': holds numbers that are not read" in said


@pytest.mark.parametrize("language", ["en-GB", "es"])
def test_the_general_workbook_reads_back_with_each_row_read_once(language, monkeypatch):
    held = [{"end": "left", "force": "50 kN", "lock_off": False}, {"end": "left", "force": "100 kN"}]
    given = {"tendons": {"T": monostrand(24, 2, pour="1", measured="after_seating", stressing=held)}}
    more = {"language": language}
    blank = results_of(**sections(**given) | more | {"records": None})
    book = load_workbook(io.BytesIO(in_its_language(blank, lambda r: workbook_bytes(stressing_sheets(r)))))
    sheet, english = book.active, load_workbook(io.BytesIO(workbook_bytes(stressing_sheets(blank)))).active
    titles = next([cell.value for cell in row] for row in english.iter_rows() if row[0].value == "No.")
    target, found = titles.index("Target elongation (mm)"), titles.index("Found (mm)")
    rows = [row for row in sheet.iter_rows() if isinstance(row[0].value, int)]
    for row in rows:
        row[found].value = row[target].value + 1
    buffer, sizes, start = io.BytesIO(), [], RecordTable.__init__
    book.save(buffer)
    monkeypatch.setattr(
        RecordTable,
        "__init__",
        lambda self, r, table, *rest: sizes.append(len(table.rows)) or start(self, r, table, *rest),
    )
    results = read(buffer.getvalue(), more, file="r.xlsx", **given)
    assert millimetres(results) == {"101-1": 122, "101-2": 122, "7": 41} | dict.fromkeys(
        ["201-1", "201-2", "201-3", "T-1", "T-2"], 121
    )
    assert (said_of_record(results), sum(sizes)) == ([], len(rows))


@pytest.mark.parametrize(
    ("more", "changes", "message"),
    [
        (
            {"records": {"F": {"file": "r.csv"}, "201": {"file": "r.csv"}}},
            {},
            "which the record '201' holds too",
        ),
        ({"tendons": {"F": monostrand(10, 1)}}, {}, "is the id of both a floor and a tendon"),
        (
            {"records": {"201": {"file": "r.csv", "columns": {"pour": "Pour"}}}},
            {},
            "only in the record of a floor",
        ),
        ({}, {"assumed_wobble": "0.001 /m"}, "no friction is fitted for a floor"),
        ({}, {"readings": "totals"}, "does not fit a table of ends"),
        (
            {},
            {"tendons": {"T": without_none(monostrand(9, None, pour="1", marks=["201-1"]))}},
            "shares the mark '201-1'",
        ),
    ],
)
def test_entries_that_are_refused(more, changes, message):
    assert message in refused(WHOLE, more, **changes)


def test_one_workbook_serves_a_floor_and_a_tendon_beside_it():
    beside = {"tendons": {"X": monostrand(10, 1)}}
    data = workbook_bytes(stressing_sheets(results_of(**sections() | beside | {"records": None})))
    book = load_workbook(io.BytesIO(data))
    for sheet in book:
        titles = next(
            [cell.value for cell in row] for row in sheet.iter_rows() if row[1].value in ("Mark", "Tendon")
        )
        source, entry = (
            titles.index(f"{title} (mm)")
            for title in (("Calculated", "End 1") if "Pour" in titles else ("Target elongation", "Found"))
        )
        for row in (row for row in sheet.iter_rows() if isinstance(row[0].value, int)):
            row[entry].value = row[source].value + 1
    buffer = io.BytesIO()
    book.save(buffer)
    records = {"records": {name: {"file": "r.xlsx"} for name in ("F", "X")}}
    results = read(buffer.getvalue(), beside | records, file="r.xlsx")
    assert (millimetres(results)["101-2"], said_of_record(results)) == (122, [])
    assert results["records"]["X"]["marks"]["X"]["measured"] == pytest.approx(0.051)


def test_the_sheets_own_numbers_name_their_tendons_though_a_row_is_missing():
    found = millimetres(read(HEAD + "4,201,1,118,,118\n5,201,1,123,,123\n"))
    assert [found[f"201-{number}"] for number in (1, 2, 3)] == [None, 118, 123]
    found = millimetres(read(HEAD + "14,201,1,118,,118\n15,201,1,123,,123\n"))
    assert [found[f"201-{number}"] for number in (1, 2, 3)] == [118, 123, None]


def test_an_end_that_gave_nothing_needs_no_unit():
    found = read("Tendon #,Mark,End 1,End 2,Total\n1,T,120 mm,0,120 mm\n", tendons={"T": TWO_ENDS})
    assert millimetres(found)["T-1"] == 120
