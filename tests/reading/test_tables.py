"""Workbooks as people save them: merged, hidden, struck through, and with more than is read."""

import io
import zipfile

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from ptreport import InputError
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.core import limits
from ptreport.elements.tendons.model import TENDONS
from tests.elements.test_beds import COLD, bed
from tests.records.test_remarks import remarks
from tests.support import open_text, results_of, run, tendon, text_of, warnings

# Without friction each step stretches it by 100 mm.
STEPS = [{"end": "left", "force": "500 kN"}, {"end": "left", "force": "1000 kN"}]
DESIGN = {"T": tendon(duct="free", marks=["A", "B"], stressing=STEPS)}
WIDE = [["mark", "step 1 (mm)", "step 2 (mm)"], ["A", 101, 98], ["B", 99, 103]]
LONG = [["mark", "step", "elongation (mm)"], ["A", 1, 101], ["A", 2, 98], ["B", 1, 99], ["B", 2, 103]]
TOTALS = {"A": 0.199, "B": 0.202}
POINTS = [["x (m)", "y (m)", "z (m)"], [0, 0, 0], [10, 0, 0], [30, 0, 0]]
DESIGNS = [["id", "strand_count", "anchor_set (mm)"], ["A", 10, 6], ["B", 12, 8]]


def book(rows, *merges):
    workbook = Workbook()
    workbook.active.title = "Site"
    for row in rows:
        workbook.active.append(row)
    for merge in merges:
        workbook.active.merge_cells(merge)
    return workbook


def with_sheet(workbook, rows, state):
    sheet = workbook.create_sheet("Other")
    sheet.sheet_state = state
    for row in rows:
        sheet.append(row)
    return workbook


def with_column(rows, *values):
    return [[*row, value] for row, value in zip(rows, values, strict=True)]


def saved(workbook):
    if isinstance(workbook, bytes):
        return workbook
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def edited(workbook, part, old, new, added=None):
    """For what other programs write and openpyxl does not."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(workbook))) as source, zipfile.ZipFile(buffer, "w") as target:
        assert old.encode() in source.read(part)
        parts = {name: source.read(name) for name in source.namelist()} | (added or {})
        parts[part] = parts[part].replace(old.encode(), new.encode())
        for name, data in parts.items():
            target.writestr(name, data)
    return buffer.getvalue()


def as_record(workbook, **keys):
    return run({"t.xlsx": saved(workbook)}, tendons=DESIGN, records={"T": {"file": "t.xlsx", **keys}})


def as_points(workbook):
    design = tendon(path={"points": {"file": "t.xlsx"}, "join": "straight"})
    return run({"t.xlsx": saved(workbook)}, tendons={"T": design})


def tendon_table(**keys):
    return {"tendons": None, "tendon_tables": [{"file": "t.xlsx", "defaults": tendon(), **keys}]}


def as_designs(workbook, **keys):
    return run({"t.xlsx": saved(workbook)}, **tendon_table(**keys))


def marks(results, key="measured"):
    return {mark: found[key] for mark, found in results["records"]["T"]["marks"].items()}


def refused(read, workbook):
    with pytest.raises(InputError) as caught:
        read(workbook)
    return str(caught.value)


every_table = pytest.mark.parametrize(
    ("read", "rows"),
    [(as_record, WIDE), (as_record, LONG), (as_points, POINTS), (as_designs, DESIGNS)],
    ids=["wide record", "long record", "points", "designs"],
)


@every_table
def test_a_plain_table_under_a_merged_title_has_no_warning(read, rows):
    workbook = book([["Pier 4"], [], *rows], "A1:F2")
    workbook.active["B4"].font = Font(strike=False, bold=True)
    assert warnings(read(with_sheet(workbook, [["lists"]], "hidden"))) == ""


@every_table
@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_skipped_with_a_warning(read, rows, state):
    results = read(with_sheet(book(rows), rows, state))
    assert "sheet 'Other' is hidden, so its table is not read" in warnings(results)
    assert results["checks"] == read(book(rows))["checks"]


@every_table
def test_a_table_on_a_hidden_sheet_alone_is_refused(read, rows):
    message = refused(read, edited(book(rows), "xl/workbook.xml", '"visible"', '"hidden"'))
    assert "t.xlsx:1:1: sheet 'Site' is hidden" in message
    assert "'sheet'" in message


def test_a_hidden_sheet_is_read_if_it_is_named():
    results = as_record(with_sheet(book([WIDE[0], ["A", 1, 1]]), WIDE, "hidden"), sheet="other")
    assert (marks(results), warnings(results)) == (pytest.approx(TOTALS), "")
    assert set(as_designs(with_sheet(book([]), DESIGNS, "hidden"), sheet="Other")["tendons"]) == {"A", "B"}


@every_table
def test_a_sheet_without_the_headings_is_named(read, rows):
    assert "sheet 'Other' is not read" in warnings(read(with_sheet(book(rows), rows[1:], "visible")))


@every_table
def test_hidden_rows_and_columns_are_read_with_a_warning(read, rows):
    workbook = book(rows)
    workbook.active.row_dimensions[3].hidden = True
    workbook.active.column_dimensions.group("B", "C", hidden=True)
    results = read(workbook)
    assert results["checks"] == read(book(rows))["checks"]
    assert [warning["message"].split(": is hidden")[0] for warning in results["warnings"]] == [
        *(f"sheet 'Site', row 1, column '{heading}'" for heading in rows[0][1:]),
        "sheet 'Site', row 3",
    ]


def test_a_row_of_no_height_is_hidden_and_a_fault_in_it_says_so():
    workbook = edited(book([*WIDE, WIDE[1]]), "xl/worksheets/sheet1.xml", '<row r="4"', '<row r="4" ht="0"')
    assert "first in row 2 (the cell is hidden" in refused(as_record, workbook)


@every_table
def test_a_struck_value_and_a_comment_get_a_warning(read, rows):
    workbook = book(rows)
    workbook.active["C3"].font = Font(strike=True)
    workbook.active["B2"].comment = Comment("Wire broke", "Site")
    found = warnings(read(workbook))
    assert f"row 3, column '{rows[0][2]}': '{rows[2][2]}' is struck through" in found
    assert "the comment 'Wire broke' on cell B2 is not read" in found


def test_text_that_is_struck_in_part():
    workbook = book(WIDE)
    workbook.active["B3"] = CellRichText("99", TextBlock(InlineFont(strike=True), " 1/2"))
    assert "'99 1/2' is struck through" in warnings(as_record(workbook))
    workbook.active["B3"] = CellRichText(TextBlock(InlineFont(strike=True), "89"), " 99")
    assert "struck through" in refused(as_record, workbook)


def test_struck_text_as_excel_stores_it():
    main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    texts = f'<sst xmlns="{main}"><si><r><t>9</t></r><r><rPr><strike/></rPr><t>9</t></r></si></sst>'
    data = edited(book(WIDE), "xl/worksheets/sheet1.xml", 't="n"><v>99<', 't="s"><v>0<')
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    entry = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    data = edited(data, "[Content_Types].xml", "</Types>", entry, {"xl/sharedStrings.xml": texts})
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"
    link = f'<Relationship Id="s" Type="{kind}" Target="sharedStrings.xml"/></Relationships>'
    data = edited(data, "xl/_rels/workbook.xml.rels", "</Relationships>", link)
    assert "row 3, column 'step 1 (mm)': '99' is struck through" in warnings(as_record(data))


@every_table
@pytest.mark.parametrize(
    ("heading", "message"),
    [(None, "row 1: column D has no heading and holds text"), ("?", "row 1, column '{}': holds text")],
)
def test_no_column_is_dropped_without_a_word(read, rows, heading, message):
    heading = heading and ("Remarks" if read is as_designs else "Crew")
    values = [heading, "north", *[None] * (len(rows) - 2)]
    assert message.format(heading) in warnings(read(book(with_column(rows, *values))))


@pytest.mark.parametrize(
    ("read", "rows", "heading"),
    [
        (as_points, POINTS, "Offset (m)"),
        (as_record, WIDE, "Gauge"),
        (as_record, WIDE, "Target reached (mm)"),
        (as_record, WIDE, "Elongation (mm)"),
        (as_record, WIDE, "Temperature (degC)"),
        (as_record, LONG, "Total (mm)"),
    ],
)
def test_numbers_under_a_heading_that_means_nothing_here(read, rows, heading):
    found = warnings(read(book(with_column(rows, heading, *[-20] * (len(rows) - 1)))))
    assert f"column '{heading}': holds numbers that are not read" in found


def test_the_second_of_two_duct_columns_is_named():
    rows = with_column(with_column(POINTS, "duct", "d", None, None), "Duct", "free", None, None)
    assert "column 'Duct': holds text that is not read" in warnings(as_points(book(rows)))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([*WIDE, ["Note: wires broke"]], "row 4: 'Note: wires broke' is not read"),
        ([*WIDE, ["Jack leaked all day"]], "row 4: 'Jack leaked all day' is not read"),
        ([[*WIDE[0], "Remarks"], WIDE[1], [None, None, None, "Blowout"]], "row 3: 'Blowout' is not read"),
        ([WIDE[1], WIDE[0], WIDE[2]], "row 1: 'A, 101, 98' is not read"),
        ([[*WIDE[0], "gauge (kN)"], WIDE[1], ["B", None, None, 1500]], "row 3, column 'gauge (kN)': is not"),
    ],
)
def test_no_row_of_a_record_is_dropped_without_a_word(rows, message):
    assert message in warnings(as_record(book(rows)))


def test_a_design_that_reads_as_a_total_is_named():
    found = warnings(as_designs(book([*DESIGNS, ["total-left", 3], ["Total", 14]])))
    assert ("row 4: 'total-left, 3' is not read" in found, "row 5" in found) == (True, False)


@every_table
def test_a_number_merged_over_several_entries_is_refused(read, rows):
    message = refused(read, book(rows, "C2:C3"))
    assert f"t.xlsx:2:3: sheet 'Site', row 2, column '{rows[0][2]}': one value is merged" in message


@pytest.mark.parametrize("heading", ["gauge (kN)", "reading at datum (mm)", "reading after seating (mm)"])
def test_any_measured_number_is_refused_when_merged(heading):
    rows = with_column(LONG, heading, 500, None, None, None)
    assert "merged over D2:D3" in refused(as_record, book(rows, "D2:D3"))


def test_a_number_merged_over_two_steps_is_refused():
    assert "merged over B2:C2" in refused(as_record, book(WIDE, "B2:C2"))
    assert "merged over C2:C3" in refused(as_record, book(LONG, "A2:A3", "C2:C3"))


def test_labels_are_filled_down():
    rows = with_column(LONG, "reel", "R1", None, None, None)
    rows = with_column(rows, "date", "2026-03-31", None, None, None)
    rows.insert(3, [None, "Total", 199])
    results = as_record(book(rows, "A2:A4", "A5:A6", "D2:D6", "E2:E6"), reels={"R1": {"area": "100 mm2"}})
    assert (marks(results), warnings(results)) == (pytest.approx(TOTALS), "")
    assert (marks(results, "reel")["B"], marks(results, "date")["B"]) == ("R1", "2026-03-31")


def test_a_merged_remark_is_about_each_mark_and_a_merged_mark_takes_each_remark():
    rows = with_column(WIDE, "Remarks", "Rain", None)
    assert remarks(saved(book(rows, "D2:D3")), "r.xlsx") == {"A": "Rain", "B": "Rain"}
    rows.insert(2, [None, None, None, "Wire broke"])
    workbook = book(rows, "A2:A3", "B2:B3", "C2:C3")
    assert remarks(saved(workbook), "r.xlsx") == {"A": "Rain; Wire broke"}
    assert marks(as_record(workbook)) == pytest.approx(TOTALS)


def test_one_temperature_holds_for_the_strands_that_it_is_merged_over():
    rows = [["mark", "elongation (mm)", "temperature (degC)"], ["G-1", 590, 20], ["G-2", 590]]
    sections = bed(temperature=COLD) | {"records": {"B": {"file": "t.xlsx"}}}
    found = run({"t.xlsx": saved(book(rows, "C2:C3"))}, **sections)["records"]["B"]["marks"]
    # At 20 °C nothing is added for temperature: 115 kN / 200 kN/m, and 5 + 3 + 5 mm of slips.
    assert found["G-2"]["theoretical"] == pytest.approx(0.588)


def test_a_merged_label_of_a_design_replaces_the_default():
    workbook = book(with_column(DESIGNS, "duct", "free", None), "D2:D3")
    assert open_text(text_of(**tendon_table()), {"t.xlsx": saved(workbook)})[TENDONS]["B"].duct == "free"


def test_a_label_merged_over_two_columns_is_named():
    rows = with_column(with_column(WIDE, "reel", "R1", "R1"), "remarks", None, None)
    assert "is read for its first column only" in warnings(as_record(book(rows, "D2:E2")))


@pytest.mark.parametrize(
    ("rows", "merges"),
    [
        ([["mark", "step 1", "step 2"], [None, "mm", "mm"], *WIDE[1:]], ["A1:A2"]),
        ([["mark", "Pulls"], [None, *WIDE[0][1:]], *WIDE[1:]], ["A1:A2", "B1:C1"]),
        ([[a, b, None, c] for a, b, c in WIDE], ["B1:C1", "B2:C2", "B3:C3"]),
        ([*WIDE[:2], [], WIDE[2]], ["A2:A3", "B2:B3", "C2:C3"]),
        ([*WIDE, ["Total", 401], ["Signed: J. Doe"]], ["B4:C4", "A5:C5"]),
        (with_column(WIDE, "gauge (kN)", "n/a", None), ["D2:D3"]),
    ],
    ids=["units", "two tiers", "wide cells", "tall cells", "footer", "blank"],
)
def test_merges_that_only_lay_out_the_page(rows, merges):
    results = as_record(book(rows, *merges))
    assert (marks(results), warnings(results)) == (pytest.approx(TOTALS), "")


def test_a_value_left_under_a_merged_cell_is_not_read():
    merge = '</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>'
    workbook = edited(book(WIDE), "xl/worksheets/sheet1.xml", "</sheetData>", merge)
    assert "'A' is given twice" in refused(as_record, workbook)
    rows = [[*WIDE[0], "old"], [*WIDE[1], 7], WIDE[2]]
    workbook = edited(book(rows), "xl/worksheets/sheet1.xml", "</sheetData>", merge.replace("A2:A3", "C2:D2"))
    assert warnings(as_record(workbook)) == ""


def test_a_total_under_a_merged_design_is_still_a_footer():
    rows = [["tendon", *WIDE[0]], ["T", *WIDE[1]], [None, *WIDE[2]], [None, "Total", 200, 201]]
    assert marks(as_record(book(rows, "A2:A4"))) == pytest.approx(TOTALS)


def test_a_hidden_row_with_nothing_measured_gets_no_warning():
    workbook = book([*WIDE[:2], ["B"]])
    workbook.active.row_dimensions[3].hidden = True
    assert warnings(as_record(workbook)) == ""


def test_a_merge_over_the_rest_of_the_sheet_adds_no_rows():
    merge = '</sheetData><mergeCells><mergeCell ref="D2:XFD1048576"/></mergeCells>'
    rows = with_column(WIDE, "reel", "R1", None)
    workbook = edited(book(rows), "xl/worksheets/sheet1.xml", "</sheetData>", merge)
    assert marks(as_record(workbook), "reel") == {"A": "R1", "B": "R1"}


def test_the_size_limits_hold(monkeypatch):
    assert "more than" in refused(as_record, book([*WIDE, [1] * 201]))
    monkeypatch.setattr(limits, "TABLE_ROWS", 4)
    assert "more than 4 rows" in refused(as_record, book(LONG))


def test_many_warnings_of_one_kind_are_counted():
    workbook = book([POINTS[0], *([x, 0, 0] for x in range(30))])
    workbook.active.row_dimensions.group(2, 26, hidden=True)
    results = as_points(workbook)
    assert (len(results["warnings"]), "and 15 more" in warnings(results)) == (10, True)


def test_designs_that_share_a_file_get_its_warning_once():
    rows = [["tendon", "mark", "total (mm)", "Crew"], ["T", "T", 200, "north"], ["U", "U", 201, "north"]]
    designs = dict.fromkeys("TU", tendon(duct="free"))
    results = run(
        {"t.xlsx": saved(book(rows))}, tendons=designs, records={d: {"file": "t.xlsx"} for d in "TU"}
    )
    assert warnings(results).count("'Crew'") == 1


@pytest.mark.parametrize("units", ["SI", "US"])
def test_no_column_of_the_blank_workbook_gets_a_warning(units):
    line = bed(temperature=COLD, jack="J", code="pci-mnl116")["beds"]
    jacks = {"J": {"ram_area": "100 cm2", "stroke": "1 m"}}
    sections = {"units": units, "jacks": jacks, "tendons": {"T": tendon(jack="J")}, "beds": line}
    workbook = load_workbook(io.BytesIO(workbook_bytes(stressing_sheets(results_of(**sections)))))
    for sheet in workbook:
        header = next(row for row in sheet.iter_rows() if row[0].value == "No.")
        for cell in header:
            for start, value in (("Reading at", 1), ("Reading at full", 8), ("Jack", "J"), ("Gauge", "7")):
                if cell.value.startswith(start) and cell.value not in ("Gauge reading", "Gauge unit"):
                    sheet.cell(cell.row + 1, cell.column, value)
    results = run({"t.xlsx": saved(workbook)}, records={d: {"file": "t.xlsx"} for d in "TB"}, **sections)
    assert (results["records"]["T"]["count"], results["records"]["B"]["count"]) == (1, 1)
    assert "sheet '" not in warnings(results)
