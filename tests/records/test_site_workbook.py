"""The workbook and the package agree on holds, strands, slip, joints and each measuring basis."""

import io
import shutil

import pytest
from openpyxl import load_workbook

from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.core.language import ENGLISH, speaking
from tests.records.test_site_sheets import JACKS, holds
from tests.records.test_translated_workbook import GERMAN, as_csv, office_words, saved
from tests.records.test_workbook import OFFICE, recalculated, rows_of
from tests.support import results_of, run, tendon, warnings

needs_office = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
DATUM, FULL, SEATED = "Reading at datum (mm)", "Reading at full force (mm)", "Reading after seating (mm)"
FOUND, SLIP, GAUGE = "Found (mm)", "Dead-end slip (mm)", "Gauge reading"
PASS, FAIL = ("PASS", "pass"), ("FAIL", "fail")
JOINT = [{"end": "right", "at": "10 m", "force": "1000 kN"}, *holds(1000, end="right")]
# Without friction, 40 m stretch 0.2 mm for each kN, and the limits are 7 % to either side. Each design has
# its changes, and for each mark the entries of its rows and the verdicts of the workbook and the package.
DESIGNS = {
    # 80 and 180 mm from the datum: 168 to 192.
    "H": (
        {"datum": "10 %", "stressing": holds(500, 1000)},
        {
            "on the limit": ([{DATUM: 20, FULL: 60}, {FULL: 212}], PASS),
            "over": ([{DATUM: 20, FULL: 100}, {FULL: 213}], FAIL),
            "gauge off at a hold": ([{DATUM: 20, FULL: 110, GAUGE: 215}, {FULL: 200, GAUGE: 400}], PASS),
            "hold not read": ([{DATUM: 20}, {FULL: 200}], PASS),
            "strokes added": ([{FOUND: 80}, {FOUND: 180}], PASS),
            "on the jack": ([{DATUM: 20, FULL: 100}, {}], (None, "outstanding")),
        },
    ),
    # Each end: 110 mm, and 100 mm once it is let down.
    "D": (
        {"stressing": holds(1100, 1000, end="both")},
        {
            "let down": ([{DATUM: 5, FULL: 115}, {DATUM: 0, FULL: 110}, {FULL: 105}, {FULL: 100}], PASS),
            "left up": ([{DATUM: 5, FULL: 115}, {DATUM: 0, FULL: 110}, {FULL: 115}, {FULL: 110}], FAIL),
        },
    ),
    # 150 mm: 140 to 160. A gauge 4 % low gives 192 mm before seating, and 7 % more leaves 155.4 after it.
    "P": (
        {"measured": "after_seating", "anchor_set": "50 mm"},
        {
            "paint": ([{SEATED: 140}], PASS),
            "short paint": ([{SEATED: 139}], FAIL),
            "low gauge": ([{SEATED: 155, GAUGE: 384}], PASS),
            "disagrees": ([{SEATED: 156, GAUGE: 384}], ("check gauge", "fail")),
        },
    ),
    "Q": (
        {"measured": "after_seating", "anchor_set": "6 mm", "stressing": holds(500, 1000)},
        {"paint with a hold": ([{FULL: 100}, {SEATED: 194}], PASS)},
    ),
    "Z": (
        {"measured": "between_anchors", "datum": "10 %"},
        {"from zero": ([{FULL: 200}], PASS), "nothing added": ([{FULL: 180}], FAIL)},
    ),
    # 205 mm: 191 to 219.
    "S": (
        {"dead_end_slip": "5 mm"},
        {
            "as assumed": ([{DATUM: 0, FULL: 219}], PASS),
            "slipped": ([{DATUM: 0, FULL: 225, SLIP: 11}], PASS),
            "slipped less": ([{DATUM: 0, FULL: 225, SLIP: 10}], FAIL),
            "slip on a sum": ([{FOUND: 225, SLIP: 11}], PASS),
            # One strand of all in the project is within the code's limit, which only the package knows.
            "broken": ([{FOUND: 205, "Broken strands": 1}], ("check steel", "pass")),
        },
    ),
    "F": (
        {"jack": "mono", "strand_count": 2, "stressing": holds(200)},
        {
            "flat": ([{FOUND: 186}, {FOUND: 214}], PASS),
            "good on average": ([{FOUND: 180}, {FOUND: 220}], FAIL),
        },
    ),
    # 50 mm, 47 to 53, and then 150 mm, 140 to 160.
    "J": (
        {"stressing": JOINT},
        {
            "two pours": ([{FOUND: 47}, {FOUND: 160}], PASS),
            "short first pour": ([{FOUND: 46}, {FOUND: 154}], FAIL),
            "long second pour": ([{FOUND: 50}, {FOUND: 161}], FAIL),
            "short before the next pour": ([{FOUND: 46}, {}], FAIL),
            # Beyond 1000 kN the joint lifts, so 155 mm take 1025 kN. 7 % over the gauge are 1027 kN.
            "low gauge in one pour": ([{FOUND: 50, GAUGE: 400}, {FOUND: 155, GAUGE: 384}], PASS),
            "one pour disagrees": (
                [{FOUND: 50, GAUGE: 400}, {FOUND: 156, GAUGE: 384}],
                ("check gauge", "fail"),
            ),
            "disagrees before the next pour": ([{FOUND: 52, GAUGE: 384}, {}], (None, "fail")),
            "good before the next pour": ([{FOUND: 50}, {}], (None, "outstanding")),
        },
    ),
    # The office judges each pull to 20 %, and a hold is no pull.
    "O": (
        {"code": "p.yaml", "stressing": [*holds(250, 500), *holds(1000)]},
        {
            "odd hold": ([{FOUND: 20}, {FOUND: 100}, {FOUND: 100}], PASS),
            "short pull": ([{FOUND: 50}, {FOUND: 79}, {FOUND: 119}], FAIL),
        },
    ),
}
ENTRIES = {mark: entry for _, marks in DESIGNS.values() for mark, entry in marks.items()}
SECTIONS = {
    "code": "aci318-19",
    "jacks": JACKS,
    "tendons": {
        name: tendon(duct="free", jack="J", marks=list(marks)) | changes
        for name, (changes, marks) in DESIGNS.items()
    },
    "sequence": [
        {"stage": "=Pour 1", "concrete_strength": "25 MPa"},
        *list(DESIGNS)[:2],
        {"hold": "Review", "concrete_strength": "25 MPa"},
        *list(DESIGNS)[2:],
        {"hold": "Cut the tails"},
    ],
}
STATUSES = {mark: verdicts[1] for mark, (_, verdicts) in ENTRIES.items()}


def blank(catalogue=ENGLISH, **sections):
    with speaking(catalogue):
        sheets = stressing_sheets(results_of({"p.yaml": OFFICE}, **sections))
        return load_workbook(io.BytesIO(workbook_bytes(sheets)))


def filled(catalogue=ENGLISH):
    """Each entry goes into a shaded cell, which is found by its place in the English workbook."""
    rows, book = rows_of(blank(**SECTIONS).active), blank(catalogue, **SECTIONS)
    shift = book.active.max_row - rows[-1]["No."].row
    for mark, (entries, _) in ENTRIES.items():
        for row, entry in zip((row for row in rows if row["Mark"].value == mark), entries, strict=True):
            for title, value in entry.items():
                assert title == FOUND or row[title].fill.fgColor.rgb.endswith("FFF9E0")
                book.active.cell(row[title].row + shift, row[title].column).value = value
    for cell in (cell for row in rows if row["No."].value == "#" for cell in row.values()):
        if cell.fill.fgColor.rgb.endswith("FFF9E0"):
            book.active.cell(cell.row + shift, cell.column).value = 27.5
    return book


def statuses(data, name="w.xlsx"):
    records = {design: {"file": name} for design in DESIGNS}
    results = run({"p.yaml": OFFICE, name: data}, records=records, **SECTIONS)
    assert "not read" not in warnings(results)
    return {mark: found["status"] for r in results["records"].values() for mark, found in r["marks"].items()}


def test_a_blank_workbook_has_everything_outstanding():
    assert set(statuses(saved(blank(**SECTIONS))).values()) == {"outstanding"}


def test_a_filled_workbook_reads_back():
    assert statuses(saved(filled())) == STATUSES


def test_a_translated_one_reads_back():
    words = {"Strand": "Litze", "Action": "Vorgang", "Share of lock-off force": "Anteil"}
    words |= {"Dead-end slip": "Schlupf am Festanker", "Broken strands": "Gerissene Litzen"}
    book = filled(office_words(GERMAN | words))
    assert statuses(saved(book)) == STATUSES


@needs_office
def test_libreoffice_shows_the_verdicts_of_the_package(tmp_path):
    data = recalculated(saved(filled()), tmp_path)
    sheet = load_workbook(io.BytesIO(data), data_only=True).active
    shown = {
        row["Mark"].value: row["Verdict"].value or None for row in rows_of(sheet) if row["No."].value != "#"
    }
    assert shown == {mark: verdicts[0] for mark, (_, verdicts) in ENTRIES.items()}
    first_pour = next(row for row in rows_of(sheet) if row["Mark"].value == "disagrees before the next pour")
    assert first_pour["Verdict"].value == "check gauge"
    assert statuses(data) == STATUSES
    assert statuses(as_csv(sheet), "w.csv") == STATUSES


def test_a_project_without_these_has_none_of_their_columns():
    titles = set(rows_of(blank().active)[0])
    assert not titles & {"Strand", "Action", "Share of lock-off force (%)", SLIP}


def test_a_hold_point_is_text_between_the_rows():
    rows = rows_of(blank(**SECTIONS).active)
    notices = [
        (n, row["Tendon"]) for n, row in enumerate(rows) if row["No."].value == "#" and row["Tendon"].value
    ]
    assert [cell.value[:14] for _, cell in notices] == ["Stage: =Pour 1", "HOLD POINT 1: ", "HOLD POINT 2: "]
    assert (rows[notices[1][0] - 1]["Tendon"].value, rows[notices[1][0] + 2]["Tendon"].value) == ("D", "P")


@needs_office
def test_a_perfect_slab_tendon_that_is_read_after_seating_lies_within_its_limits(tmp_path):
    # 33 kip on 0.153 in², with a friction exponent of 0.061, stretch 40 ft by 3.524 in. The set is 1/4 in.
    strand = {
        "area": "0.153 in2",
        "modulus": "28500 ksi",
        "tensile_strength": "270 ksi",
        "yield_strength": "243 ksi",
    }
    design = tendon(
        strand_count=1,
        anchor_set="1/4 in",
        measured="after_seating",
        marks=["perfect", "before seating"],
        path={"segments": [{"length": "40 ft", "angle": "0.3 rad"}]},
        stressing=[{"end": "left", "force": "33 kip"}],
    )
    sections = {"units": "US", "code": "aci318-19", "strands": {"s": strand}, "tendons": {"T": design}}
    sections["ducts"] = {"d": {"mu": 0.07, "wobble": "0.001 /ft", "bonded": False}}
    book = blank(**sections)
    for row, reading in zip(rows_of(book.active), (3.274, 3.524), strict=True):
        assert [title for title in row if title.startswith("Reading")] == ["Reading after seating (in)"]
        assert (row["Min (in)"].value, row["Max (in)"].value) == (3.125, 3.5)
        row["Reading after seating (in)"].value = reading
    data = recalculated(saved(book), tmp_path)
    shown = rows_of(load_workbook(io.BytesIO(data), data_only=True).active)
    marks = run({"w.xlsx": data}, records={"T": {"file": "w.xlsx"}}, **sections)["records"]["T"]["marks"]
    assert [(row["Verdict"].value, marks[row["Mark"].value]["status"]) for row in shown] == [PASS, FAIL]


def test_a_force_that_ends_in_five_is_rounded_as_on_paper():
    book = blank(tendons={"T": tendon(stressing=holds(900.25))})
    assert rows_of(book.active)[0]["Target force (kN)"].value == 900.3
