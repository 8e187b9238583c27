import io
import shutil
import subprocess
from datetime import date

import pytest
from openpyxl import load_workbook

from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.untouched import is_untouched
from ptreport.app.sheets.workbook import workbook_bytes
from tests.support import results_of, run, tendon

STEPS = [{"end": "both", "force": "500 kN"}, {"end": "left", "force": "1000 kN"}]
BED = {
    "code": "pci-mnl116",
    "length": "100 m",
    "abutment_rotation": "0 mm",
    "dead_end_seating": "0 mm",
    "live_end_seating": "6 mm",
    "temperature": {"strand": "20 degC", "concrete": "22 degC"},
    "groups": {"G": {"strand": "s", "strand_count": 3, "initial_force": "10 kN", "design_force": "110 kN"}},
}
SECTIONS = {
    "project": {"title": "=1+1"},
    "code": "aci318-19",
    "jacks": {"J": {"ram_area": "250 cm2"}},
    "tendons": {"T": tendon(duct="free", jack="J", marks=["=A1", "007", "3-4"], stressing=STEPS)},
    "beds": {"B": BED},
}
RECORDS = {"T": {"file": "w.xlsx"}, "B": {"file": "w.xlsx"}}


@pytest.fixture(scope="module")
def blank():
    return workbook_bytes(stressing_sheets(results_of(**SECTIONS)))


def rows_of(sheet):
    rows = list(sheet.iter_rows())
    start = next(index for index, row in enumerate(rows) if row[0].value == "No.")
    return [
        {head.value: cell for head, cell in zip(rows[start], row, strict=True)} for row in rows[start + 1 :]
    ]


@pytest.fixture(scope="module")
def filled(blank):
    """The first tendon is exactly 7 % long, the second 8 % short, and the third not finished."""
    book, buffer = load_workbook(io.BytesIO(blank)), io.BytesIO()
    for row in rows_of(book["Tendons"]):
        factor = {"=A1": 1.07, "007": 0.92, "3-4": 1}[row["Mark"].value]
        if (row["Mark"].value, row["Step"].value) != ("3-4", 2):
            row["Reading at datum (mm)"].value, row["Reading at full force (mm)"].value = (
                20,
                20 + factor * row["Target elongation (mm)"].value,
            )
            row["Date"].value = date(2026, 3, 31)
    # The second strand is pulled at 0 °C, where the target is 4 % of 110 kN, or 22 mm, more.
    for row, (net, degrees) in zip(rows_of(book["Beds"]), [(500, None), (522, 0), (470, None)], strict=True):
        (
            row["Reading at initial force (mm)"].value,
            row["Reading at full force (mm)"].value,
            row["Reading after seating (mm)"].value,
        ) = 0, net + 6, net
        row["Strand temperature (degC)"].value = degrees
    book.save(buffer)
    return buffer.getvalue()


def outcome(workbook):
    records = run({"w.xlsx": workbook}, records=RECORDS, **SECTIONS)["records"]
    return {
        mark: (found["status"], found["deviation"] and round(found["deviation"], 6))
        for record in records.values()
        for mark, found in record["marks"].items()
    }


def test_rows_come_in_stressing_order_and_text_stays_text(blank):
    sheet = load_workbook(io.BytesIO(blank))["Tendons"]
    rows = rows_of(sheet)
    assert [(r["Mark"].value, r["Step"].value, r["End"].value) for r in rows[1:3] + rows[-1:]] == [
        ("=A1", 1, "right"),
        ("007", 1, "left"),
        ("3-4", 2, "left"),
    ]
    assert (rows[0]["Target pressure"].value, rows[0]["Min (mm)"].value, rows[0]["Max (mm)"].value) == (
        200,
        47,
        53,
    )
    assert (sheet["A1"].data_type, rows[0]["Mark"].data_type) == ("s", "s")


def test_a_blank_workbook_has_everything_outstanding(blank):
    assert set(outcome(blank).values()) == {("outstanding", None)}


def test_a_filled_workbook_reads_back(filled):
    assert outcome(filled) == {
        "=A1": ("pass", 0.07),
        "007": ("fail", -0.08),
        "3-4": ("outstanding", None),
        "G-1": ("pass", 0),
        "G-2": ("pass", 0),
        "G-3": ("fail", -0.06),
    }


def test_only_a_workbook_that_nobody_saved_is_untouched(blank, filled):
    assert [is_untouched(data) for data in (blank, filled, b"junk")] == [True, False, False]


def recalculated(workbook, folder):
    (folder / "w.xlsx").write_bytes(workbook)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, folder / "w.xlsx"], check=True, capture_output=True)
    return (folder / "out" / "w.xlsx").read_bytes()


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_shows_the_same_verdicts_and_saves_the_same_readings(filled, tmp_path):
    saved = recalculated(filled, tmp_path)
    assert outcome(saved) == outcome(filled)
    book = load_workbook(io.BytesIO(saved), data_only=True)
    assert [row["Verdict"].value or None for row in rows_of(book["Tendons"])[-3:]] == ["PASS", "FAIL", None]
    assert [row["Verdict"].value for row in rows_of(book["Beds"])] == ["PASS", "PASS", "FAIL"]


def test_a_sum_typed_over_the_formula_is_read(blank):
    book, buffer = load_workbook(io.BytesIO(blank)), io.BytesIO()
    for row in rows_of(book["Tendons"]):
        row["Found (mm)"].value = 0.7 * row["Target elongation (mm)"].value
    book.save(buffer)
    assert outcome(buffer.getvalue())["007"] == ("fail", -0.3)


def test_the_sheets_say_that_both_ends_are_one_pull_only_where_they_are():
    both, single = (" ".join(stressing_sheets(results_of(**given)).notes) for given in (SECTIONS, {}))
    assert "jack both ends at the same time" in both
    assert "at the same time" not in single


OFFICE = """
format: 1
title: Office
extends: aci318-19
rules:
  elongation-tolerance: {tolerance: {rounding: nearest}}
  steps:
    {title: Step, clause: Office, applies_to: tendon.elongation, confirmed: true,
     tolerance: {percent: 20 %, scope: step}}
"""
# Left and right end of step 1, step 2, and the last gauge reading. The targets are 10, 10 and 20 mm at
# 400 bar, and the total prints as 37 to 43.
ENTRIES = {
    "on the limit": ((11, 11, 21, 400), "PASS", "pass"),
    "over": ((11, 11, 22, 400), "FAIL", "fail"),
    "uneven ends": ((7, 13, 20, None), "PASS", "pass"),
    "short step": ((7, 8, 24, None), "FAIL", "fail"),
    "disagrees": ((11, 11, 20, 384), "check gauge", "fail"),
    "agrees": ((10, 10, 19, 384), "PASS", "pass"),
    "lone": ((10, 10, 23, None), "FAIL", "fail"),
}


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_the_workbook_and_the_package_agree_at_the_limits(tmp_path):
    short = tendon(duct="free", jack="J", stressing=STEPS, path={"segments": [{"length": "8 m"}]})
    tendons = {
        "T": short | {"marks": list(ENTRIES)[:-1], "code": "p.yaml"},
        "L": short | {"marks": ["lone"], "code": "en1992-2004"},
    }
    sections = SECTIONS | {"tendons": tendons}
    book = load_workbook(
        io.BytesIO(workbook_bytes(stressing_sheets(results_of({"p.yaml": OFFICE}, **sections))))
    )
    for row in rows_of(book["Tendons"]):
        left, right, second, gauge = ENTRIES[row["Mark"].value][0]
        row["Found (mm)"].value = left if row["End"].value == "left" else right
        if row["Step"].value == 2:
            row["Found (mm)"].value, row["Gauge reading"].value = second, gauge
    # The bed's target is 500 mm at 111.2 kN. The first two strands are 4 % long.
    for row, (net, gauge) in zip(
        rows_of(book["Beds"]), [(520, 111200), (520, 107e3), (500, 1e5)], strict=True
    ):
        row["Found (mm)"].value, row["Gauge reading"].value = net, gauge
    buffer = io.BytesIO()
    book.save(buffer)
    saved = recalculated(buffer.getvalue(), tmp_path)
    shown = load_workbook(io.BytesIO(saved), data_only=True)
    verdicts = {row["Mark"].value: row["Verdict"].value for page in shown for row in rows_of(page)}
    records = {name: {"file": "w.xlsx"} for name in "TLB"}
    results = run({"p.yaml": OFFICE, "w.xlsx": saved}, records=records, **sections)["records"]
    assert {
        mark: (verdicts[mark], found["status"])
        for r in results.values()
        for mark, found in r["marks"].items()
    } == {mark: entry[1:] for mark, entry in ENTRIES.items()} | {
        "G-1": ("PASS", "pass"),
        "G-2": ("check gauge", "fail"),
        "G-3": ("FAIL", "fail"),
    }
