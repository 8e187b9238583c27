"""A floor's stressing sheets by pour, on paper and as a workbook."""

import io
import re
import shutil
import subprocess

import pytest
from openpyxl import load_workbook

from ptreport import calculate
from ptreport.app.sheets.printed import sheets_body
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.document.pdf import PdfJob, render_pdf
from ptreport.document.renderer import Renderer
from tests.floors.office_floor import FLOOR, FRICTIONLESS, floor_project
from tests.records.test_translated_workbook import po
from tests.support import in_its_language, tendon

INCH = 0.0254
HEADINGS = [
    "Tendon no.", "Mark", "Colour", "Pour", "Calculated (in)", "Min (in)", "Max (in)", "Target pressure",
    "End 1 (in)", "End 2 (in)", "Total (in)", "Gauge reading (psi)", "Date", "Verdict", "Remarks",
]  # fmt: skip
TABLE = """Mark,Qty,Colour,Group,Pour,Ends,Length (ft)
101,{count},Red,A,1+2,CJ / L / R,
102,2,Blue,A,2,R,42
103,3,=Green,A,1,L,42
"""
OWN_DESIGN = tendon(strand="a416-270-0.5in", duct="sheath", stressing=[{"end": "left", "force": "200 kip"}])


def floor(sections=None, count=2, table=TABLE, files=None, **changes):
    changes = {"groups": {"A": {"profile": "Band", "width": "6 ft"}}} | changes
    sections = {"language": "en-GB"} | (sections or {})
    return calculate(floor_project(table.format(count=count), sections, files, **changes))


def paper(results):
    def render(results):
        return str(sheets_body(stressing_sheets(results), results, Renderer(results.project)))

    return in_its_language(results, render).split('<div class="form-page')[1:]


def printed_lines(page):
    """The texts of each line. Columns stand at least two spaces apart."""
    lines = re.search(r'<div class="across"[^>]*>(.*?)</div>', page, re.DOTALL)[1].split("\n")
    return [[" ".join(text.split()) for text in re.split(r"\s{2,}", line.strip())] for line in lines]


def book_of(results):
    return load_workbook(io.BytesIO(in_its_language(results, lambda r: workbook_bytes(stressing_sheets(r)))))


def rows_of(sheet):
    """Under the English headings, whatever the sheet's own are."""
    first = int(sheet.print_title_rows.split("$")[-1]) + 1
    return [dict(zip(HEADINGS, row, strict=True)) for row in sheet.iter_rows(min_row=first)]


def headings_of(sheet):
    return [cell.value for cell in sheet[rows_of(sheet)[0]["Mark"].row - 1]]


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def test_each_pour_has_its_page_and_a_tendon_keeps_its_number():
    first, second = paper(floor(FRICTIONLESS))
    for page, pour in ((first, "Level 3: Pour 1"), (second, "Level 3: Pour 2")):
        for words in (
            pour,
            "reached 3000 psi",
            "Strength tested (psi)",
            "31.0 kip",
            "5000 psi",
            "Mark the strand",
        ):
            assert words in " ".join(page.split())
    # 31 kip stretch 114 ft by 9.73 in, 100 ft by 8.53 in and 42 ft by 3.58 in. The set is 3/8 in.
    one, _, short, *_ = lines = printed_lines(first)
    assert [line[0] for line in lines] == ["1", "2", "5", "6", "7"]
    assert one[:6] + one[7:] == ["1", "101", "Red", "joint", "9 3/8", "left", "9 3/8", "8 3/4", "10"]
    assert short == ["5", "103", "=Green", "left", "3 1/4", "3 1/4", "3", "3 3/8"]
    assert ">\n\n—\n—\n—<" in first
    assert [line[:4] for line in printed_lines(second)][1:3] == [
        ["2", "101", "Red", "right"],
        ["3", "102", "Blue", "right"],
    ]


def test_a_script_that_runs_from_the_right_keeps_its_own_column():
    first = paper(floor(table=TABLE.replace("Red", "אדום")))[0]
    assert printed_lines(first)[0] == ["1", "101"] and ">אדום\nאדום\n=Green" in first


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_a_draft_is_upright_from_its_first_page_and_its_lines_keep_to_their_columns():
    results = floor({"project": {"title": "T", "status": "draft"}})
    renderer = Renderer(results.project)
    blank = renderer.document(sheets_body(stressing_sheets(results), results, renderer), "T", "sheets", None)
    pdf = render_pdf(PdfJob(blank.html, blank.fonts, None)).pdf
    boxes = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout.decode()
    assert re.findall(r'<page width="([0-9]+)', boxes) == ["612", "612"]
    words = re.findall(r'xMin="([0-9.]+)" [^>]+>([^<]+)<', boxes.split("</page>")[0])
    lefts = [float(left) for left, word in words if word in ("joint", "left")]
    # End 1 of five tendons, and End 2 of two.
    assert sum(abs(left - min(lefts)) < 0.3 for left in lefts) == 5


def test_the_workbook_has_the_results_own_numbers():
    results = floor()
    book, found = book_of(results), results.to_dict()["floors"]["L3"]["tendons"]
    assert book.sheetnames == ["Pour 1", "Pour 2"]
    assert [[row["Tendon no."].value for row in rows_of(sheet)] for sheet in book] == [
        [1, 2, 5, 6, 7],
        [1, 2, 3, 4],
    ]
    for sheet in book:
        assert headings_of(sheet) == HEADINGS
        for row in rows_of(sheet):
            (length,) = (
                each for each in found[row["Mark"].value]["lengths"] if each["pour"] == row["Pour"].value
            )
            shown = [row[title].value * INCH for title in HEADINGS[4:7]]
            assert shown == pytest.approx([length["reading"][key] for key in ("target", "low", "high")])
            assert (row["Target pressure"].value, row["Colour"].data_type) == (5000, "s")
            assert row["End 1 (in)"].number_format == row["End 2 (in)"].number_format == "# ??/??"


def test_si_has_millimetres_and_bar_and_a_floor_without_a_jack_has_its_force():
    jacks = {"J1": {"ram_area": "40 cm2"}}
    assert headings_of(book_of(floor({"units": "SI", "jacks": jacks})).active)[10:12] == [
        "Total (mm)",
        "Gauge reading (bar)",
    ]
    steel = {key: value for key, value in FLOOR["tendon"].items() if key != "jack"}
    sheet = book_of(floor({"jacks": None}, tendon=steel)).active
    assert headings_of(sheet)[11] == "Gauge reading (kip)"
    assert any("31.0" in str(cell.value) for cell in sheet["A"])


def test_a_length_between_two_joints_names_their_sides():
    profiles = {"Band": FLOOR["profiles"]["Band"] | {"joints": ["70 ft", "140 ft"]}}
    table = "Mark,Qty,Group,Pour,Ends\n101,{count},A,2+1+3,L / CJ / R\n"
    line = printed_lines(paper(floor(table=table, profiles=profiles))[0])[0]
    assert (line[2], line[4]) == ("left joint", "right joint")


@pytest.mark.parametrize("sequence", [None, [{"tendon": mark} for mark in ("101", "102", "103")]])
def test_the_left_end_of_a_tendon_that_runs_in_y(sequence):
    def note(direction):
        profiles = {"Band": FLOOR["profiles"]["Band"] | {"direction": direction}}
        return re.search("lower y: [^.]*", paper(floor({"sequence": sequence}, profiles=profiles))[0])

    assert note("x") is None
    assert note("y")[0] == ("lower y: 101, 102, 103" if sequence else "lower y: 101, 103")


def test_other_tendons_keep_their_form_in_the_same_files():
    results = floor({"tendons": {"T": OWN_DESIGN}})
    general, *pours = paper(results)
    assert "upright" not in general and "101" not in re.sub("<[^>]*>", "", general)
    assert "wedges are seated" not in general and all("wedges are seated" in page for page in pours)
    assert book_of(results).sheetnames == ["Tendons", "Pour 1", "Pour 2"]


def test_a_floor_with_a_sequence_of_its_own_has_the_general_form_with_colours():
    results = floor({"sequence": [{"tendon": mark} for mark in ("103", "101", "102")]})
    assert book_of(results).sheetnames == ["Tendons"]
    assert all(colour in "".join(paper(results)) for colour in ("Red", "Blue", "Green"))


def test_the_general_form_translates_a_floors_stages():
    own = OWN_DESIGN | {"strand_count": 7, "pour": 1}
    groups = {"A": {"profile": "Band", "width": "6 ft"}, "B": {"tendons": "T", "width": "6 ft"}}
    words = po({"Pour {name}": "Takt {name}"})
    sections = {"tendons": {"T": own}, "office": {"catalogue": "own.po"}}
    html = "".join(paper(floor(sections, files={"own.po": words}, groups=groups)))
    assert "upright" not in html and html.count("Takt 2") > 1 and "Pour 2" not in html


def test_many_tendons_take_a_page_for_each_thirty():
    assert len(paper(floor(count=600))) <= 2 * 20
