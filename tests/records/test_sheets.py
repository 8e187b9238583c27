"""What the crew carries on paper."""

import io
import random
import re
from html import unescape

import pikepdf
import pytest
from openpyxl import load_workbook

from ptreport import calculate, load
from ptreport.app.sheets.layout import LOWEST_ROW, ROOM, form_pages
from ptreport.app.sheets.order import tendon_forms
from ptreport.app.sheets.printed import sheets_body
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.core.printing import Dial, Printer
from ptreport.core.resources import EXAMPLES
from ptreport.document.pdf import PdfJob, render_pdf
from ptreport.document.renderer import Renderer
from ptreport.elements.beds.cards import CardGauge
from ptreport.elements.beds.working import GaugeBand
from tests.records.test_workbook import BED, rows_of
from tests.structure.probes import with_released_templates
from tests.support import html_of, results_of, tendon

JACKS = {
    "J": {"ram_area": "250 cm2", "stroke": "80 mm", "gauge_increment": "5 bar"},
    "mono": {"ram_area": "30 cm2", "gauge_increment": "10 bar"},
}


def steps(*ends):
    return [{"end": end, "force": f"{1000 * n // len(ends)} kN"} for n, end in enumerate(ends, 1)]


def body_of(results):
    return sheets_body(stressing_sheets(results), results, Renderer(results.project))


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())


def forms_of(results):
    rows = stressing_sheets(results).tendons
    return list(tendon_forms(results.project, rows, ROOM[results.project.paper][0]))


def pages_of(results):
    return form_pages(forms_of(results), stressing_sheets(results).notes, results.project.paper)


def printed_pages(results):
    document = Renderer(results.project).document(body_of(results), "Record", "sheets")
    with pikepdf.open(io.BytesIO(render_pdf(PdfJob(document.html, document.fonts, None)).pdf)) as pdf:
        return len(pdf.pages)


def test_the_silo_takes_four_pages_each_with_the_notes_the_targets_and_a_place_to_sign():
    results = calculate(load(EXAMPLES / "silo"))
    pages = body_of(results).split('class="form-page"')[1:]
    assert len(pages) == printed_pages(results) == 4
    for page in map(text_of, pages):
        assert all(
            words in page for words in ("its total is what is judged", "Step 6: left end", "Witnessed")
        )
        assert (page.count("2300.0 kN"), page.count("Elongation found")) == (2, 7)


def test_both_ends_share_a_line_and_each_stroke_has_its_columns():
    # Each end travels 100 mm, which takes two strokes of 80 mm.
    design = tendon(duct="free", jack="J", quantity=3, stressing=steps("both"))
    (form,) = forms_of(results_of(jacks=JACKS, tendons={"T": design}))
    end = ["Gauge reading", *(f"Stroke {n} {at}" for n in (1, 2) for at in ("start", "end"))]
    end += ["Elongation found", "After seating"]
    assert [column.title for column in form.columns] == ["Mark", "Reel", *end, *end, "Elongation found"]
    assert form.columns[0].lines == ["T-1", "T-2", "T-3"]
    assert [[text for text, _ in cell.lines] for cell in form.targets[1:]] == [
        ["left", "J", "1000.0\xa0kN", "400\xa0bar", "100\xa0mm", "85 to 115\xa0mm"],
        ["right", "J", "1000.0\xa0kN", "400\xa0bar", "100\xa0mm", "85 to 115\xa0mm"],
        ["", "", "", "", "200\xa0mm", "170 to 230\xa0mm"],
    ]


def test_a_list_states_once_what_its_lines_share():
    designs = {
        name: tendon(duct="free", path={"segments": [{"length": f"{length} m"}]})
        for name, length in (("A", 20), ("B", 40))
    }
    (form,) = forms_of(results_of(tendons=designs))
    assert "Target force: 1000.0 kN" in text_of(form.facts)
    columns = {column.title: column.lines for column in form.columns}
    assert "Target force" not in columns
    assert columns["Elongation"] == ["100\xa0mm", "200\xa0mm"]


@pytest.mark.parametrize(
    ("size", "words", "heavy"),
    [
        (1, "Take each tendon through", []),
        (2, "between two heavy lines", [1, 3]),
        (4, "Take all tendons", []),
    ],
)
def test_the_head_says_in_what_order_the_lines_are_worked(size, words, heavy):
    marks = list("DCBA")
    sequence = [{"tendon": "T", "marks": marks[start : start + size]} for start in range(0, 4, size)]
    design = tendon(marks=sorted(marks), stressing=steps("left", "right"))
    (form,) = forms_of(results_of(tendons={"T": design}, sequence=sequence))
    assert (words in form.facts, form.columns[0].lines) == (True, marks)
    assert [line for line, block in enumerate(form.blocks) if block.closes] == heavy


def random_project(seed):
    pick = random.Random(seed)
    designs = {}
    for number in range(pick.choice([1, 2, 7])):
        ends = [pick.choice(["left", "right", "both"]) for _ in range(pick.choice([1, 2, 5]))]
        designs[f"T{number}"] = tendon(
            marks=[
                f"{pick.choice(['', 'North-wing-level-3-beam-'])}{number}.{n}"
                for n in range(pick.choice([1, 3, 19]))
            ],
            path={"segments": [{"length": f"{pick.randint(10, 60)} m", "angle": "0.8 rad"}]},
            stressing=steps(*ends),
            **pick.choice([{}, {"jack": "J"}, {"jack": "J", "datum": "10 %"}]),
        )
    return results_of(jacks=JACKS, tendons=designs, units=pick.choice(["SI", "US"]))


def pulls_on(piece):
    """The mark and step of each pull that a page holds of a form."""
    texts = {}
    for column, text in zip(piece.form.columns, piece.texts, strict=True):
        titles = re.split(r"\s/\n", column.title)
        texts |= {title: text.split("\n")[n :: len(titles)] for n, title in enumerate(titles)}
    if piece.form.steps:
        numbers = re.findall(r"Step (\d+)", " ".join(cell.lines[0][0] for cell in piece.form.steps))
        return {(mark, int(number)) for number in numbers for mark in texts["Mark"]}
    shared = re.findall(r"Step\s(\d+):", piece.form.facts) * len(texts["Mark"])
    pairs = zip(texts["Mark"], texts.get("Step, end", shared), strict=False)
    return {(mark, int(step.split()[0])) for mark, step in pairs if mark}


@pytest.mark.parametrize("seed", range(25))
def test_every_pull_stands_on_one_page_with_room_to_write(seed):
    results = random_project(seed)
    pages = pages_of(results)
    found = [pull for page in pages for piece in page.pieces for pull in pulls_on(piece)]
    designs = results.project.sections["tendons"].values()
    assert sorted(found) == sorted(
        (m, n + 1) for d in designs for m in d.marks for n in range(len(d.stressing))
    )
    columns = [column for page in pages for piece in page.pieces for column in piece.form.columns]
    # 6 mm by 11 mm
    assert min(page.row for page in pages) >= LOWEST_ROW >= 17
    assert min(column.width for column in columns if not column.lines) > 31.2
    assert min(column.size for column in columns) > 5.5


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_no_page_runs_over(seed):
    results = random_project(seed)
    assert printed_pages(results) == len(pages_of(results))


def with_beds(**changes):
    groups = BED["groups"] | {"H": BED["groups"]["G"]}
    return results_of(jacks=JACKS, beds={"A": BED | {"groups": groups} | changes, "B": BED})


@pytest.mark.parametrize("templates", [lambda results: results, with_released_templates])
def test_a_beds_cards_come_ahead_of_its_record(templates):
    found = re.findall(r"Stressing record|Crew card: \w", text_of(body_of(templates(with_beds()))))
    record, card = "Stressing record", "Crew card: "
    assert found == [record, card + "G", card + "H", record, card + "G", record]


@pytest.mark.parametrize("front", [{}, {"status": "draft"}])
def test_a_failed_beds_cards_say_so_and_keep_to_a_page_each(front):
    temperatures = [f"{degrees} degC" for degrees in (*range(-20, 8, 3), 38, 40, 42, 44)]
    bed = BED | {"capacity": "100 kN", "temperature": BED["temperature"] | {"card": temperatures}}
    sections = {"office": {"paper": "Letter"}, "project": {"title": "Test", **front}}
    results = results_of(tendons=None, beds={"A": bed, "B": BED}, **sections)
    cards = body_of(results).split('<div class="card')[1:]
    assert ["DO NOT TENSION" in card for card in cards] == [True, False]
    assert printed_pages(results) == 4


def test_card_sheet_and_workbook_show_one_pressure_under_the_capacity():
    # 111.2 kN on 29.5 cm² is 376.9 bar, and the nearest mark, 380 bar, is 112.1 kN. 5 % less is 358.1 bar.
    jack = JACKS["mono"] | {"ram_area": "29.5 cm2", "capacity": "112 kN"}
    results = results_of(tendons=None, jacks={"mono": jack}, beds={"B": BED | {"jack": "mono"}})
    card, sheet = map(text_of, body_of(results).split('class="form-page"'))
    assert "Gauge 370 bar 360 to 370" in card
    assert "Target pressure: 370 bar · Limits on the gauge: 360 to 370 bar" in sheet
    book = load_workbook(io.BytesIO(workbook_bytes(stressing_sheets(results))))
    assert {row["Target pressure"].value for row in rows_of(book["Beds"])} == {370}


@pytest.mark.parametrize(
    ("band", "cells"),
    [
        ((324, 308, 339), ("320", "310", "330")),
        ((326, 308, 329), ("320", "310", "320")),
        ((321, 321, 339), ("330", "330", "330")),
        # No mark lies within these limits.
        ((64.2, 61.4, 67.6), ("64", "62", "67")),
        # With no limits, nothing says that the next mark is safe.
        ((328,), ("320", "–", "–")),
    ],
)
def test_a_gauges_limits_are_rounded_inward_and_hold_its_target(band, cells):
    gauge = CardGauge(Printer("SI"), Dial("bar", 10), "strand_force")
    assert gauge.cells(GaugeBand(*(1e5 * bar for bar in band))) == cells


def test_schedule_sheet_and_workbook_show_one_pressure_under_the_capacity():
    # 1000 kN on 251 cm² is 398.4 bar, and the nearest mark, 400 bar, is 1004 kN.
    jack = {"ram_area": "251 cm2", "gauge_increment": "5 bar", "capacity": "1002 kN"}
    results = results_of(jacks={"J": jack}, tendons={"T": tendon(jack="J")})
    for text in map(text_of, (body_of(results), html_of(results))):
        assert ("395 bar" in text, "400 bar" in text) == (True, False)
    book = load_workbook(io.BytesIO(workbook_bytes(stressing_sheets(results))))
    assert rows_of(book["Tendons"])[0]["Target pressure"].value == 395
