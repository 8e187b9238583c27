"""A workbook in another language reads back as the English one does."""

import csv
import io
import shutil
import subprocess
import sys
from datetime import date

import pytest
from openpyxl import load_workbook

from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.core.language import speaking
from ptreport.core.resources import EXAMPLES
from ptreport.elements.records import wording
from ptreport.elements.records.dates import Dates
from ptreport.pipeline.catalogues import catalogue_of, shipped_catalogue
from ptreport.reading.cells import Cell
from tests.records.test_workbook import BED, recalculated
from tests.support import refusal, results_of, run, tendon, warnings

# Frictionless and 40 m long: each end gives 50 mm in step 1, and step 2 gives 100 mm. The bed gives 500 mm.
STEPS = [{"end": "both", "force": "500 kN"}, {"end": "left", "force": "1000 kN"}]
SECTIONS = {
    "code": "aci318-19",
    "jacks": {"J": {"ram_area": "250 cm2"}},
    "tendons": {"T": tendon(duct="free", jack="J", marks=["A", "B"], stressing=STEPS)},
    "beds": {"P": BED},
}
TENDONS = {"A": ("pass", 0.025), "B": ("fail", -0.105)}
STRANDS = {"G-1": ("pass", 0.001), "G-2": ("pass", 0.001), "G-3": ("fail", -0.059)}
GERMAN = {
    "Tendons": "Spannglieder: [alle]", "Beds": "Spannbetten", "No.": "#", "Tendon": "Spannglied",
    "Mark": "Nr. (Plan)", "Step": "Stufe", "End": "Ende", "Date": "Datum", "Found": "Ist",
    "Gauge reading": "Druck in", "Gauge unit": "Einheit", "Reading at datum": "Nullmessung",
    "Reading at initial force": "Nullmessung", "Reading at full force": "=Endmessung",
    "Reading after seating": "Nach Schlupf", "Verdict": "Urteil", "left": "links", "right": "rechts",
    "PASS": 'GUT "ja"', "FAIL": "SCHLECHT", "Remarks": "Bemerkung", "Bed": "Bett",
}  # fmt: skip
CATALOGUES = {
    "whole": GERMAN,
    "one word": {"Reading at datum": "Zero"},
    "only the ends": {"left": "north", "right": "south"},
    "swapped": {
        "Reading at datum": "Reading after seating",
        "Reading after seating": "Reading at datum",
        "left": "right",
        "right": "L",
    },
    "alike": {
        **dict.fromkeys(("Reading at datum", "Reading at full force", "Min", "Found"), "Wert"),
        **dict.fromkeys(("left", "right", "PASS", "FAIL", "Tendons", "Beds"), "X"),
    },
    "English for another": {"Target elongation": "Elongation", "Max": "Step 1", "Reading at datum": "Notes"},
}
needs_office = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def po(words):
    def quoted(text):
        return '"' + text.replace('"', '\\"') + '"'

    head = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'
    return head + "".join(f"msgid {quoted(a)}\nmsgstr {quoted(b)}\n\n" for a, b in words.items())


def office_words(words):
    return catalogue_of(results_of({"o.po": po(words)}, office={"catalogue": "o.po"}).project)


def filled(catalogue):
    """Typed in by the place of each column, as a crew that reads the headings would."""
    with speaking(catalogue):
        book = load_workbook(io.BytesIO(workbook_bytes(stressing_sheets(results_of(**SECTIONS)))))
    tendons, beds = (list(sheet.iter_rows()) for sheet in book)
    for row, found in zip(tendons[-6:], (48.5, 54, 45, 44, 102.5, 90), strict=True):
        row[12].value, row[18].value, row[19].value = date(2026, 3, 31), 20.5, 20.5 + found
    for row, net in zip(beds[-3:], (500.5, 500.5, 470.5), strict=True):
        row[17].value, row[18].value, row[19].value = 10, net + 16, net + 10
    return book


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def outcome(data, name="w.xlsx", records="TP", **sections):
    results = run({name: data}, records={key: {"file": name} for key in records}, **SECTIONS | sections)
    assert "not read" not in warnings(results)
    return {
        mark: (found["status"], round(found["deviation"], 6))
        for record in results["records"].values()
        for mark, found in record["marks"].items()
    }


def as_csv(sheet):
    """As a spreadsheet saves it where the decimal mark is a comma."""

    def text(value):
        if isinstance(value, date):
            return f"{value:%d/%m/%Y}"
        return str(value).replace(".", ",") if isinstance(value, float) else value

    written = io.StringIO()
    rows = (
        [None if cell.data_type == "f" else text(cell.value) for cell in row] for row in sheet.iter_rows()
    )
    csv.writer(written, delimiter=";").writerows(rows)
    return written.getvalue().encode()


def without_key(book):
    for sheet in book:
        for (cell,) in sheet.iter_rows(max_col=1):
            if sheet.row_dimensions[cell.row].hidden:
                cell.value = None
    return book


@pytest.mark.parametrize("name", CATALOGUES)
def test_an_offices_workbook_reads_back_even_without_its_catalogue(name):
    book = filled(office_words(CATALOGUES[name]))
    assert outcome(saved(book)) == TENDONS | STRANDS
    assert outcome(as_csv(book.worksheets[0]), "w.csv", "T") == TENDONS
    assert outcome(as_csv(book.worksheets[1]), "w.csv", "P") == STRANDS


@pytest.mark.parametrize("name", CATALOGUES)
def test_the_ends_are_not_taken_for_each_other(name):
    book = filled(office_words(CATALOGUES[name]))
    rows = list(book.worksheets[0].iter_rows())
    # Step 2 is pulled from the left alone.
    rows[-1][4].value = rows[-3][4].value
    records = {"T": {"file": "w.xlsx"}}
    assert "not pulled from the right" in refusal({"w.xlsx": saved(book)}, records=records, **SECTIONS)


@pytest.mark.parametrize("language", ["es", "en-GB", "en-US"])
def test_the_spanish_workbook_reads_back_in_any_language_and_without_its_key(language):
    book = filled(shipped_catalogue("es"))
    assert outcome(saved(book), language=language) == TENDONS | STRANDS
    assert outcome(as_csv(book.worksheets[0]), "w.csv", "T", language=language) == TENDONS
    assert outcome(saved(without_key(book)), language=language) == TENDONS | STRANDS


def test_no_spanish_word_needs_its_english_beside_it():
    cells = [cell.value for sheet in filled(shipped_catalogue("es")) for row in sheet for cell in row]
    assert [text for text in cells if " / " in str(text)] == []


def test_a_table_without_its_key_is_tried_in_the_shipped_languages(monkeypatch):
    german = office_words(GERMAN)
    data, records = saved(without_key(filled(german))), {"T": {"file": "w.xlsx"}}
    assert "no row names a mark" in refusal({"w.xlsx": data}, records=records, **SECTIONS)
    monkeypatch.setattr(wording, "shipped_catalogue", lambda _: german)
    assert outcome(data) == TENDONS | STRANDS


def test_ends_that_a_code_page_has_made_alike_are_refused():
    sheet = filled(office_words({"left": "左", "right": "右"})).worksheets[0]
    data = as_csv(sheet).decode().encode("cp1252", "replace")
    assert "is not an end" in refusal({"w.csv": data}, records={"T": {"file": "w.csv"}}, **SECTIONS)


def test_the_words_are_translated_and_english_has_no_key():
    book = filled(office_words(GERMAN))
    rows = list(book.worksheets[0].iter_rows(values_only=True))
    assert book.sheetnames == ["Spannglieder   alle", "Spannbetten"]
    assert (rows[-7][3], rows[-7][19], rows[-6][4]) == ("Stufe", "=Endmessung (mm)", "links")
    english = filled(shipped_catalogue("en-US"))
    assert [row for sheet in english for row in sheet.row_dimensions.values() if row.hidden] == []


def test_a_translated_heading_can_be_named_and_remarks_can_be_added():
    book = filled(office_words(GERMAN))
    sheet = book.worksheets[0]
    sheet.cell(sheet.max_row - 6, 26, "Bemerkung"), sheet.cell(sheet.max_row, 26, "Draht gerissen")
    record = {"file": "w.xlsx", "columns": {"date": "Datum"}}
    marks = run({"w.xlsx": saved(book)}, records={"T": record}, **SECTIONS)["records"]["T"]["marks"]
    assert (marks["B"]["status"], marks["B"]["remarks"]) == ("fail", "Draht gerissen")


@needs_office
@pytest.mark.parametrize(
    ("name", "good", "bad"), [("whole", 'GUT "ja"', "SCHLECHT"), ("alike", "X / PASS", "X / FAIL")]
)
def test_libreoffice_shows_the_verdicts_in_the_language_and_keeps_the_key(name, good, bad, tmp_path):
    data = recalculated(saved(filled(office_words(CATALOGUES[name]))), tmp_path)
    assert outcome(data) == TENDONS | STRANDS
    book = load_workbook(io.BytesIO(data), data_only=True)
    # The tendons' verdict stands before the two columns for broken steel.
    places = zip(book, (-3, -1), strict=True)
    assert [[row[at] for row in sheet.iter_rows(values_only=True)][-2:] for sheet, at in places] == [
        [good, bad]
    ] * 2
    assert outcome(as_csv(book.worksheets[0]), "w.csv", "T") == TENDONS


@pytest.mark.parametrize("text", ["4 ago 2026", "04-ago-26", "4 de agosto de 2026", "4 Aug 2026"])
def test_a_month_may_be_spanish(text):
    assert Dates([], None).read(Cell(text)) == date(2026, 8, 4)


def test_an_english_record_loads_no_catalogue():
    script = (
        "import sys, ptreport; ptreport.calculate(ptreport.load(sys.argv[1]));"
        "assert 'babel' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, str(EXAMPLES / "silo")], check=True, cwd=EXAMPLES.parent)


def test_the_headings_are_found_below_the_notes_of_many_beds():
    beds = {f"B{number}": BED for number in range(50)}
    data = workbook_bytes(stressing_sheets(results_of(tendons=None, beds=beds)))
    results = run({"w.xlsx": data}, tendons=None, beds=beds, records={"B49": {"file": "w.xlsx"}})
    assert len(results["records"]["B49"]["outstanding"]) == 3


def test_a_heading_that_is_english_for_another_is_not_misread_without_the_key():
    book = without_key(filled(office_words({"Target elongation": "Step 1", "Min": "Step 2"})))
    results = run({"w.xlsx": saved(book)}, records={"T": {"file": "w.xlsx"}}, **SECTIONS)
    assert results["records"]["T"]["marks"]["B"]["deviation"] == pytest.approx(-0.105)
