"""The basis of design and the studies, in words."""

import re

from ptreport import calculate, load
from ptreport.core.resources import EXAMPLES
from tests.labels.tables import plain, rows
from tests.labels.test_no_keys_printed import project
from tests.support import html_of, member, results_of, straight, tendon


def test_a_warning_has_its_place_in_words_and_the_packages_units_but_no_remedy():
    results = results_of(tendons={"T": tendon(title="Web tendon", anchor_set="2 in")}, language="en-GB")
    place, what = rows(html_of(results), "Warnings")[0]
    assert place == "Web tendon: anchor set"
    assert re.fullmatch(r"50\.8 mm is far outside practice \(\d+ mm to \d+ mm\)", what)
    assert results.to_dict()["warnings"][0]["message"].startswith("2 in is far outside")


def test_a_warning_on_a_table_says_which_file_holds_it():
    found = rows(html_of(project("a wall and its record")), "Warnings")
    assert "Record: T, readings from the site" in [place for place, what in found if "weather" in what]


def test_a_waiver_lists_what_it_waived_and_not_its_pattern():
    failing = {"stressing": [{"end": "left", "force": "1500 kN"}]}
    results = results_of(
        tendons={"T1": tendon(**failing), "T2": tendon(), "T3": tendon(title="Edge", **failing)},
        waivers=[{"rule": "jacking-stress", "subject": "tendons.T*", "reason": "Agreed."}],
    )
    assert rows(html_of(results), "Waivers") == [
        ("Stress at the jack", "EN 1992-1-1, 5.10.2.1(1)", "Tendon: T1; Edge", "Agreed.")
    ]


def test_an_override_shows_the_parts_that_change():
    found = {
        row[0].split(" (")[0]: row[1:4]
        for row in rows(html_of(project("overrides and waivers")), "Overrides")
    }
    assert found["Characteristic combination"] == ("Load factors", "live load: 1", "live load: 1.1")
    assert found["Stress after anchoring"] == ("Rule in force", "yes", "no")
    assert found["Elongation of one tendon"][1] == "percentage: 15 %"
    assert "tape increment, in US units: 3.175 mm" in found["Elongation of one tendon"][2]
    assert found["Duct d"][1:] == (
        "As in the office file",
        "Friction coefficient: 0.2; wobble coefficient: 0.001 m⁻¹",
    )


def test_the_summary_counts_the_rows_that_the_basis_prints():
    html = html_of(project("overrides and waivers"))
    unconfirmed = rows(html, "values for the engineer to confirm")
    counts = (
        f"{len(unconfirmed)} values for the engineer to confirm, {len(rows(html, 'Overrides'))} overrides"
    )
    assert counts in plain(html)


def test_each_file_is_named_by_what_it_holds():
    assert [row[:2] for row in rows(html_of(project("overrides and waivers")), "Input files")] == [
        ("Project file", "project.yaml"),
        ("Office file", "office.yaml"),
        ("Design rules of the office", "pack.yaml"),
    ]


def test_an_assumed_input_shows_its_value_or_its_chapter():
    assumed = {"members.M.section": "Scaled.", "members.M": "An example.", "tendons.T.strand": "Usual."}
    beam = member([10, 10, 10, 10, 10, 10], title="Roof beam")
    results = results_of(units="US", tendons={"T": straight(60, 0.4)}, members={"M": beam}, assumed=assumed)
    assert [row[:2] for row in rows(html_of(results), "Assumed inputs")] == [
        ("Roof beam: cross-section", "Rectangle (width: 15.75 in; height: 39.37 in)"),
        ("Roof beam", "As listed in the chapter ‘Roof beam’"),
        ("Tendon: T, strand", "s"),
    ]


def test_a_default_is_a_choice_in_words():
    found = rows(html_of(project("a wall and its record")), "Defaults that were used")
    assert ("Tendon: T", "Seating method", "Mirror method") in found
    assert ("Wall: W", "Every second tendon reversed", "No") in found


def test_a_catalogue_strand_keeps_its_whole_name():
    html = html_of(results_of(tendons={"T": tendon(strand="y1860s7-15.7mm")}))
    assert "Strand y1860s7-15.7mm" in [row[0] for row in rows(html, "Defaults that were used")]


def test_a_study_without_title_or_labels_gets_them_from_its_input_and_results():
    html = html_of(project("studies"))
    assert "Varying ‘Seating method’" in html
    assert "The input that varies is ‘Tendon: T, step 1, jack force’" in plain(html)
    assert rows(html, "Trials")[1] == (
        "reverse friction",
        "yes",
        "Stress at the jack",
        "Tendon: T",
        "pass",
        "Pass",
    )


def test_a_studys_own_title_and_labels_win():
    study = {
        "title": "Friction",
        "vary": "ducts.d.mu",
        "values": [0.1, 0.2],
        "report": "tendons.T.mean_force",
        "labels": ["Our mu", "Our force"],
    }
    html = html_of(results_of(studies={"s": study}))
    assert "Our mu</th>" in html and "Our force<br>" in html and "Varying" not in html


def test_the_values_to_confirm_explain_their_symbols():
    html = html_of(calculate(load(EXAMPLES / "overpass")))
    note = (
        html.partition("Not verified against the standard")[2]
        .partition('<p class="note">')[2]
        .partition("</p>")[0]
    )
    assert "<i>ψ</i><sub>2</sub>&nbsp;the live load&#39;s sustained share" in note


def test_the_summary_says_how_many_of_a_tendons_tests_differ():
    assert "0.390, but its forces are calculated with 0.250. That holds for 1 of its 4 tests." in html_of(
        calculate(load(EXAMPLES / "laboratory"))
    )
