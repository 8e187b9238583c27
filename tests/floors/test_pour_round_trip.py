"""A floor's workbook, filled in: its own verdicts, and those of the package that reads it back."""

import io
import random
import shutil

import pytest
from openpyxl import load_workbook

from ptreport.app.sheets.rows import stressing_sheets
from tests.floors.office_floor import FLOOR
from tests.floors.test_pour_sheets import INCH, OWN_DESIGN, TABLE, book_of, floor, rows_of, saved
from tests.records.test_translated_workbook import po
from tests.records.test_workbook import recalculated

needs_office = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
END_1, END_2, TOTAL, GAUGE = "End 1 (in)", "End 2 (in)", "Total (in)", "Gauge reading (psi)"
RECORDS = {"records": {"L3": {"file": "w.xlsx"}}}
GERMAN = {"Tendon no.": "Lfd. Nr.", "Mark": "Pos.", "End 1": "Ende 1", "End 2": "Ende 2", "Total": "Summe",
          "Pour": "Takt", "Calculated": "Soll (rechn.)", "Colour": "Farbe", "Remarks": "Notiz"}  # fmt: skip


def has_two_pulls(row):
    return (row["Mark"].value, row["Pour"].value) == ("101", "1")


def enter(row, total, second=0.5):
    row[END_1].value = total - second * has_two_pulls(row)
    row[END_2].value = second if has_two_pulls(row) else None


def read_back(data, sections=None, files=None, **changes):
    results = floor(RECORDS | (sections or {}), files={"w.xlsx": data, **(files or {})}, **changes).to_dict()
    return results["records"]["L3"]["marks"], [warning["message"] for warning in results["warnings"]]


def tendon_names(count):
    return [f"{mark}-{n + 1}" for mark, own in (("101", count), ("102", 2), ("103", 3)) for n in range(own)]


def live_verdicts(data, count):
    found = {name: [] for name in tendon_names(count)}
    for sheet in load_workbook(io.BytesIO(data), data_only=True):
        for row in rows_of(sheet):
            found[tendon_names(count)[row["Tendon no."].value - 1]].append(row["Verdict"].value or None)
    return found


@pytest.mark.parametrize(
    ("sections", "files"),
    [
        ({}, {}),
        ({"language": "en-US"}, {}),
        ({"language": "es"}, {}),
        ({"units": "SI", "jacks": {"J1": {"ram_area": "40 cm2"}}}, {}),
        ({"office": {"catalogue": "o.po"}}, {"o.po": po(GERMAN)}),
        ({"tendons": {"T": OWN_DESIGN}}, {}),
    ],
)
def test_the_workbook_reads_back_without_a_warning(sections, files):
    book = book_of(floor(sections, files=files))
    for sheet in book.worksheets[-2:]:
        sheet.cell(rows_of(sheet)[0]["Mark"].row - 4, 4).value = 3400
        for row in rows_of(sheet):
            number = row["Tendon no."].value
            enter(row, row["Calculated (in)"].value * {3: 0.85, 6: 1.02}.get(number, 1))
            row[GAUGE].value = row["Target pressure"].value
            row["Remarks"].value = "Wedge reset" if number == 3 else None
    marks, warnings = read_back(saved(book), sections, files)
    assert [name for name, mark in marks.items() if mark["status"] != "pass"] == ["102-1"]
    assert (list(marks), marks["102-1"]["remarks"]) == (tendon_names(2), "Wedge reset")
    assert not [warning for warning in warnings if "sheet" in warning]


@needs_office
def test_blank_pulls_wrong_entries_and_the_gauge(tmp_path):
    book = book_of(floor(count=3))
    first, second = ({row["Tendon no."].value: row for row in rows_of(sheet)} for sheet in book)
    for row in (*first.values(), *second.values()):
        enter(row, row["Calculated (in)"].value)
    first[1][END_1].value, first[1][END_2].value = first[1]["Calculated (in)"].value, None
    first[2][GAUGE].value = 4500
    first[3][END_2].value = "see remark"
    first[6][END_1].value, first[6][END_2].value = None, first[6][END_1].value
    first[7][END_2].value = 0.25
    first[8][END_1].value, first[8][TOTAL].value = None, first[8]["Max (in)"].value + 0.125
    data = recalculated(saved(book), tmp_path)
    found = live_verdicts(data, 3)
    assert [verdicts[0] for verdicts in found.values()] == [
        *(None, "check gauge", None),
        *("PASS", "PASS"),
        *("PASS", None, "FAIL"),
    ]
    totals = [row[TOTAL].value for row in rows_of(load_workbook(io.BytesIO(data), data_only=True).active)]
    assert [index for index, total in enumerate(totals) if total == "check entry"] == [2, 4]


@needs_office
@pytest.mark.parametrize("measured", ["after_seating", "at_jack"])
def test_the_workbook_and_the_package_agree_around_the_limits(tmp_path, measured):
    count, chance, steel = 150, random.Random(14), FLOOR["tendon"] | {"measured": measured}
    book, gauged = book_of(floor(count=count, tendon=steel)), set()
    for row in (row for sheet in book for row in rows_of(sheet)):
        limit = row[chance.choice(["Min (in)", "Max (in)"])].value
        enter(row, limit + chance.choice([-2, -1, 0, 0, 0, 1, 2]) / 16)
        if row["Tendon no."].value % 2:
            row[GAUGE].value = chance.choice([4900, 5000, 5000, 5100])
            gauged.add(tendon_names(count)[row["Tendon no."].value - 1])
    data = recalculated(saved(book), tmp_path)
    results, seen = floor(RECORDS, count, files={"w.xlsx": data}, tendon=steel).to_dict(), set()
    # The workbook's force by elongation is a linear estimate, good to a fifth of a percent.
    failed = {
        check["subject"].rpartition(".")[2]
        for check in results["checks"]
        if check["status"] == "fail"
        and (check["rule"] != "force-agreement" or check["value"] > check["limit"] + 0.002)
    }
    for name, verdicts in live_verdicts(data, count).items():
        worst = next(verdict for verdict in ("FAIL", "check gauge", "PASS") if verdict in verdicts)
        seen.add(worst)
        if worst == "check gauge":
            assert name in gauged
        else:
            assert (name in failed) == (worst == "FAIL"), (name, verdicts)
    assert seen == {"FAIL", "check gauge", "PASS"}


def test_a_tendon_whose_total_has_tighter_limits_than_its_pours_gets_the_general_form():
    """Eurocode 2 allows each length 15 %, and a tendon that is alone in its group 5 %."""
    sheets = stressing_sheets(floor({"code": "en1992-2004"}, count=1, table=TABLE.split("102")[0]))
    last = sheets.tendons[-1].total
    assert not sheets.pours and last.limits[1] == pytest.approx(1.05 * last.printed.target, rel=0.01)


def test_the_gauges_together_move_the_elongation_before_seating_in_proportion():
    """The first pour has two pulls, each of which loses 3/8 in to its wedges whatever the force."""
    first = next(row for row in stressing_sheets(floor()).tendons if row.design == "101" and row.agreement)
    target = first.agreement.target
    assert first.step == 2
    assert sum(first.agreement.weights) == pytest.approx((target + 0.75 * INCH) / target, rel=0.01)


@needs_office
@pytest.mark.parametrize("pour", [0, 1])
def test_each_pour_is_held_against_its_own_gauge(tmp_path, pour):
    """A gauge that is 4 % low and an elongation that is 6 % long are each within their own limits."""
    book = book_of(floor())
    for index, sheet in enumerate(book):
        for row in rows_of(sheet):
            is_off = (index, row["Tendon no."].value) == (pour, 1)
            enter(row, row["Calculated (in)"].value * (1.06 if is_off else 1))
            row[GAUGE].value = 4800 if is_off else 5000
    data = recalculated(saved(book), tmp_path)
    assert live_verdicts(data, 2)["101-1"][: pour + 1] == ["PASS"] * pour + ["check gauge"]
    lengths = read_back(data)[0]["101-1"]["lengths"]
    assert [each["status"] for each in lengths][: pour + 1] == ["pass"] * pour + ["fail"]


def test_two_floors_read_their_own_sheets_of_one_workbook():
    own = OWN_DESIGN | {"strand_count": 1, "jack": "J1", "marks": ["north", "south"]}
    own["stressing"] = [{"end": "left", "force": "30 kip"}]
    slab = {key: FLOOR[key] for key in ("thickness", "concrete", "losses")}
    floors = {
        "L3": FLOOR | {"schedule": "schedule.csv", "groups": {"A": {"profile": "Band", "width": "6 ft"}}},
        "L4": slab | {"groups": {"B": {"tendons": "T", "width": "1 ft"}}},
    }
    sections = {"floors": floors, "tendons": {"T": own}}
    book = book_of(floor(sections))
    assert book.sheetnames == ["L3 Pour 1", "L3 Pour 2", "L4 Pour 1"]
    for row in (row for sheet in book for row in rows_of(sheet)):
        is_short = (row["Mark"].value, row["Tendon no."].value) == ("T", 2)
        enter(row, row["Calculated (in)"].value * (0.8 if is_short else 1))
    sections["records"] = {name: {"file": "w.xlsx"} for name in floors}
    records = floor(sections, files={"w.xlsx": saved(book)}).to_dict()["records"]
    assert {mark["status"] for mark in records["L3"]["marks"].values()} == {"pass"}
    assert {name: mark["status"] for name, mark in records["L4"]["marks"].items()} == {
        "north": "pass",
        "south": "fail",
    }


@pytest.mark.parametrize(
    "changes", [{"title": "Level 4"}, {"sections": {"project": {"title": "Another job"}}}]
)
def test_the_workbook_of_another_floor_or_job_is_warned_of(changes):
    data = saved(book_of(floor()))
    assert any("is not this project’s floor" in warning for warning in read_back(data, **changes)[1])
    assert not any("is not this project’s floor" in warning for warning in read_back(data)[1])
