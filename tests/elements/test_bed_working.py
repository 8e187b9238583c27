"""The method of PCI MNL-116 by itself, and what a bed hands to the package and the site sheets."""

import subprocess
import sys

import pytest

from ptreport.app.sheets.pages import sheet_pages
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.codes.pci_mnl116 import corrections as pci
from ptreport.codes.pci_mnl116.deflection import deflection_loads
from ptreport.codes.pci_mnl116.elongation import Slopes, basic_elongation, before_harping
from ptreport.core.printing import Printer
from ptreport.core.resources import EXAMPLES
from ptreport.document.package import Package
from ptreport.elements.beds import aims, stage, summary
from ptreport.elements.beds.results import BED_RESULTS
from ptreport.elements.beds.tensioning import tension
from ptreport.rules.tolerance import TOO_NARROW
from tests.elements.test_bed_limits_and_readings import BEFORE, COLD, project
from tests.support import checks, results_of, run

# One strand takes 200 N/mm.
STRAND = {"area": 100e-6, "modulus": 200e9, "bed_length": 100, "initial_force": 15e3, "design_force": 130e3}
# A slope of 9 in 40 is 41 long, so each member adds 2 × 0.1 m.
SLOPES = Slopes("M", quantity=1, run=4.0, depth=0.9)
# 8.05 mm of elongation, whose ±5 % holds only one mark of the tape.
SHORT = {"length": "1.4 m", "members": {}}


def test_the_corrections_add_to_the_force_and_the_elongation():
    basic = basic_elongation(**STRAND)
    corrections = [
        pci.abutment_rotation(basic, 0.008, multi_strand=False),
        pci.dead_end_seating(0.003),
        pci.live_end_seating(basic, 0.010, multi_strand=False),
        pci.splice_seating(0.002),
        pci.hold_down_friction(1e3),
    ]
    pull = pci.with_corrections(basic, corrections)
    assert pull.gauge_force == pytest.approx(130e3 + 200 * 4 + 200 * 10 + 1e3)
    assert (pull.gross_elongation, pull.net_elongation) == pytest.approx((0.594, 0.584))


def test_harping_afterwards_brings_the_strand_to_its_design_force():
    basic = before_harping(basic_elongation(**STRAND, slopes=[SLOPES]))
    pull = pci.with_corrections(basic, [pci.live_end_seating(basic, 0.0, multi_strand=False)])
    assert (pull.gauge_force, pull.final_force, pull.net_elongation) == pytest.approx((90e3, 130e3, 0.375))


def test_a_sum_too_long_to_write_out_has_the_same_value():
    basic = basic_elongation(**STRAND, slopes=[SLOPES] * 13, in_harped_position=True)
    assert basic.length == pytest.approx(102.6)


@pytest.mark.parametrize(
    ("length", "one", "afterwards", "load"),
    [(8, True, False, 45e3), (13, False, False, 22.5e3), (13, False, True, 32.5e3)],
)
def test_the_load_on_a_hold_down(length, one, afterwards, load):
    # 100 kN × 0.9 / 4 from the near end, and 100 kN × 0.9 / 9 from the far one.
    loads = deflection_loads(
        100e3, SLOPES, member_length=length, one_hold_down=one, harped_afterwards=afterwards
    )
    assert (loads.end.value, loads.hold_down.value) == pytest.approx((22.5e3, load))


def test_each_row_of_the_card_is_computed_once(monkeypatch):
    temperatures = []

    def counted(setup, warming):
        temperatures.append(warming.strand)
        return tension(setup, warming)

    monkeypatch.setattr(stage, "tension", counted)
    monkeypatch.setattr(aims, "tension", counted)
    card = run(**project(temperature=COLD))["beds"]["B"]["groups"]["G"]["card"]
    assert sorted(temperatures) == [row["temperature"] for row in card]


def test_the_results_hold_no_judge():
    assert "Judge" not in repr(results_of(**project(temperature=COLD))[BED_RESULTS])


def test_a_record_does_not_list_the_beds_switched_off_rule_again():
    readings = "mark,elongation (mm),temperature (degC)\nG-1,575,3"
    sections = project(temperature=COLD, readings=readings) | {"code": "p.yaml"}
    pack = "format: 1\ntitle: P\nextends: pci-mnl116\nrules:\n  temperature-allowance: {enabled: false}\n"
    sections["files"]["p.yaml"] = pack
    unchecked = run(**sections)["unchecked"]
    assert [each["subject"] for each in unchecked if each["topic"] == "Temperature allowance"] == ["beds.B"]


def test_a_checks_place_is_data():
    results = run(**project(BEFORE | {"harping": "after_tensioning"}, hold_up_capacity="100 kN"))
    (stress,), (hold_up,) = checks(results, "strand-stress"), checks(results, "hold-up")
    assert (stress["where"], stress["place"]) == (
        "G, after harping",
        {"group": "G", "state": "after_harping"},
    )
    assert hold_up["place"] == {"member": "M"}


def test_the_working_holds_what_the_card_and_the_drawing_show():
    bed = run(**project(BEFORE, jacking="multi_strand"))["working"]["beds"]["B"]
    gauge = bed["groups"]["G"]["target"]["gauge"]
    assert gauge == pytest.approx({"target": 1040e3, "low": 988e3, "high": 1092e3})
    assert bed["layout"]["to_harp_points"] == {"stations": [40, 48, 52, 60], "lengths": [8, 4, 8]}
    assert bed["hold_downs"] == {"M": 2}


@pytest.mark.parametrize(("detail", "has_lines"), [("summary", False), ("full", True)])
def test_only_lines_that_are_printed_are_in_the_working(detail, has_lines):
    results = run(**project(BEFORE), report={"detail": detail})
    lines = results["working"]["beds"]["B"]["groups"]["G"]["lines"]
    assert {bool(part) for part in lines.values()} == {has_lines}


@pytest.mark.parametrize(("changes", "note"), [(SHORT, TOO_NARROW), ({}, "")])
def test_the_summary_explains_its_own_star(changes, note):
    results = results_of(**project(**changes))
    (table,) = summary.tables(Package(results, Printer("SI")), results.working["beds"])
    assert (table.note, table.rows[0].cells[-1].endswith("*")) == (note, bool(note))


@pytest.mark.parametrize(("changes", "note"), [(SHORT, TOO_NARROW), ({}, "")])
def test_a_later_page_of_the_record_explains_a_narrow_band(changes, note):
    sheets = stressing_sheets(results_of(**project({"strand_count": 30}, **changes)))
    assert [page.note for page in sheet_pages(sheets, Printer("SI"))] == ["", note]


def test_the_sheets_of_a_project_with_no_bed_import_none():
    script = (
        "import sys, ptreport; from ptreport.app.sheets.rows import stressing_sheets;"
        "assert stressing_sheets(ptreport.calculate(ptreport.load(sys.argv[1])));"
        "assert 'ptreport.elements.beds.results' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, str(EXAMPLES / "tendon")], check=True, cwd=EXAMPLES.parent)
