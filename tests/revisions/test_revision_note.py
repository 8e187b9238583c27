"""The chapter on changes."""

import copy
import random

import pytest

from ptreport import calculate
from ptreport.app.chapters.revision_note.changed_numbers import changed_crew_numbers
from ptreport.app.package import package_document
from ptreport.app.revisions.compare import compare
from ptreport.app.revisions.crew.numbers import READERS, WITHOUT_NUMBERS
from ptreport.app.revisions.snapshot import Snapshot, open_revision, snapshot_of
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.core.resources import EXAMPLES
from ptreport.document.renderer import Renderer
from ptreport.elements.index import ELEMENTS
from ptreport.labels.names import NAMED
from tests.labels.tables import plain, rows
from tests.labels.test_no_keys_printed import BED
from tests.support import SLAB, html_of, member, results_of, straight, tendon, walled

CREW = "with their limits in brackets"
STAY_VALID = "the sheets that are on site stay valid"
REVISIONS = [
    {"revision": "A", "date": "2026-03-04", "description": "First issue"},
    {"revision": "B", "date": "2026-04-01", "description": "More force"},
]


def note(old, new):
    before = old if isinstance(old, Snapshot) else snapshot_of(old, "/home/us/issued/a.pdf")
    changes = compare(before, snapshot_of(new, "new"))
    html = package_document(new, Renderer(new.project), changes, sealed=False).html
    return html.split("Changes since the last revision</h1>")[-1].split("</section>")[0]


def pulled(force, **changes):
    """Without friction, 40 m of it stretches 0.2 mm for each kN."""
    return tendon(duct="free", stressing=[{"end": "left", "force": f"{force} kN"}]) | changes


def test_it_names_the_revision_and_tells_inputs_crews_numbers_and_verdicts():
    jacks = {"J": {"ram_area": "30000 mm2", "gauge_increment": "5 bar"}}
    old, new = (
        results_of(
            project={"title": "T", "revisions": REVISIONS[:count]},
            jacks=jacks,
            tendons={"T": pulled(force, title="Web", jack="J")},
        )
        for count, force in ((1, 1000), (2, 1400))
    )
    html = note(old, new)
    assert "Compared with revision A of 4 Mar 2026" in plain(html) and "More force" in html
    assert "a.pdf" not in html and "First issue" not in html
    assert rows(html, "Inputs that changed") == [("Web", "Step 1: jack force", "1000 kN", "1400 kN")]
    assert rows(html, CREW) == [
        ("Web", "Step 1: jack force", "1000.0 kN", "1400.0 kN"),
        # 333.3 and 466.7 bar. A tendon alone has the 5 % of a group.
        ("Web", "Step 1: gauge pressure", "335 bar", "465 bar"),
        ("Web", "Step 1: elongation", "200 mm (190 to 210)", "280 mm (266 to 294)"),
    ]
    assert rows(html, "Verdicts that changed")[:2] == [
        ("The package as a whole", "", "Pass", "FAIL"),
        (
            "Stress after anchoring",
            "Web, step 1",
            "Pass: 1000.0 MPa, limit ≤ 1394.0 MPa",
            "FAIL: 1400.0 MPa, limit ≤ 1394.0 MPa",
        ),
    ]
    assert "do not work to its sheets" in html


def test_a_change_that_the_tape_cannot_show_leaves_the_sheets_valid():
    old, new = (
        results_of(tendons={"T": tendon()}, ducts={"d": {"mu": mu, "wobble": "0.001 /m"}})
        for mu in (0.2, 0.20001)
    )
    html = note(old, new)
    assert rows(html, "Inputs that changed") == [("Duct d", "Friction coefficient", "0.2", "0.20001")]
    assert rows(html, CREW) == [] and STAY_VALID in html


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("unfit", [{"project": {"title": "T", "status": "draft"}}, {"code": "pack.yaml"}])
def test_sheets_of_a_draft_or_of_a_failing_design_are_never_called_valid(side, unfit):
    pack = "{format: 1, title: Ours, extends: en1992-2004, rules: {jacking-stress: {max: 0.1 * f_pu}}}"
    pair = [results_of(), results_of()]
    pair[side] = results_of({"pack.yaml": pack}, **unfit)
    html = note(*pair)
    assert "None of the crew’s numbers has changed" in html and STAY_VALID not in html


def test_a_list_that_is_cut_short_is_not_the_list_of_what_to_replace(monkeypatch):
    old, new = (results_of(tendons={"T": pulled(force), "U": pulled(force)}) for force in (900, 1000))
    assert "of the elements listed below" in note(old, new)
    monkeypatch.setattr("ptreport.app.chapters.changes.MOST_CREW_NUMBERS", 2)
    assert "Replace all earlier sheets" in note(old, new)


def test_an_added_or_removed_element_has_one_line():
    old = results_of(tendons={"T": tendon(), "U": tendon(title="Gone")})
    html = note(old, results_of(end_spans={"S": SLAB}))
    assert [row[:2] for row in rows(html, "Inputs that changed")] == [
        ("Gone", "Removed"),
        ("End span: S", "Added"),
    ]
    assert {("Gone", "All are withdrawn"), ("End span: S", "All are new")} <= {
        r[:2] for r in rows(html, CREW)
    }


def with_bed(**changes):
    return {"tendons": None, "code": "pci-mnl116", "beds": {"B": BED | changes}}


def in_beam(start):
    tendons = [{"id": "T", "start": f"{start} m"}]
    return {"tendons": {"T": straight(10, 0.3)}, "members": {"M": member([12], tendons=tendons)}}


TWO = {"T": tendon(), "U": tendon()}
WARM = {"strand": "20 degC", "concrete": "20 degC"}
TAILS = {"stressing_end": "1 m"}


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (
            {"tendons": {"T": tendon(tails=TAILS)}},
            {"tendons": {"T": tendon(tails={"stressing_end": "1.2 m"})}},
            "Cut length",
        ),
        (
            {"tendons": {"T": straight(10, 0.3)}},
            {"tendons": {"T": straight(10, 0.31)}},
            "Placing heights: 11",
        ),
        ({"tendons": {"T": tendon(marks=["a", "b"])}}, {"tendons": {"T": tendon(marks=["b", "a"])}}, "Marks"),
        ({"tendons": TWO}, {"tendons": TWO, "sequence": [{"tendon": "U"}, {"tendon": "T"}]}, "Operation 1"),
        (
            {"tendons": {"T": pulled(900)}},
            {"tendons": {"T": pulled(900, stressing=[{"end": "right", "force": "900 kN"}])}},
            "stressing end",
        ),
        ({"end_spans": {"S": SLAB}}, {"end_spans": {"S": SLAB | {"balance": "70 %"}}}, "Placing heights"),
        (walled(), walled(stagger=0), "Places of the rings"),
        (with_bed(), with_bed(live_end_seating="12 mm"), "Group top: gross elongation"),
        (with_bed(temperature=WARM), with_bed(temperature=WARM | {"card": ["0 degC"]}), "strand temperature"),
        (in_beam(0), in_beam(1), "left end of"),
    ],
)
def test_whatever_the_crew_works_to_is_told(old, new, told):
    html = note(results_of(**old), results_of(**new))
    assert any(told in row[1] for row in rows(html, CREW)), rows(html, CREW)
    assert STAY_VALID not in html


def test_a_beds_gauge_is_told_as_its_card_has_it_and_so_is_a_new_stop():
    jacks = {"J": {"ram_area": "4000 mm2", "gauge_increment": "10 bar"}}
    card = WARM | {"card": ["-10 degC", "20 degC"]}
    old = results_of(jacks=jacks, **with_bed(jack="J", temperature=card))
    new = results_of(jacks=jacks, **with_bed(jack="J", temperature=card, live_end_seating="70 mm"))
    found = {row[1]: row[2:] for row in rows(note(old, new), CREW)}
    for results, told in zip((old, new), found["Group top: gauge pressure"], strict=True):
        row = stressing_sheets(results).beds[0]
        marks = [round(value / 1e5) for value in (row.printed_pressure, *row.printed_gauge_limits)]
        assert told == "{} bar ({} to {})".format(*marks)
    assert found["Group top: strand temperatures at which to stop"] == ("–", "−10.0 °C")


def test_the_limits_of_a_later_pull_are_the_schedules_own():
    steps = [{"end": "left", "force": "1000 kN"}, {"end": "right", "force": "1000 kN"}]
    losses = {"elastic_shortening": "sequential", "long_term": {"method": "none"}}
    old, new = (
        results_of(
            tendons={"T": straight(40, 0.3, duct="d", quantity=count, stressing=steps)},
            members={"M": member([40], losses=losses)},
            sequence=[{"tendon": "T", "steps": [1]}, {"tendon": "T", "steps": [2]}],
        )
        for count in (2, 6)
    )
    later = rows(html_of(new), "Stressing steps in order")[1]
    target, low, high = later[-6:-3]
    assert "right †" in later
    assert f"{target} mm ({low} to {high})" in [row[3] for row in rows(note(old, new), CREW)]


@pytest.mark.parametrize("name", ["tank", "end-span"])
def test_a_package_of_1_0_0_with_the_same_input_changes_no_input_and_no_crews_number(name):
    issued = open_revision(str(EXAMPLES.parent / "tests/released/1.0.0" / f"{name}.pdf"), None)
    html = note(issued, calculate(issued.project))
    assert "No input has changed" in html and rows(html, CREW) == []


def test_a_damaged_part_of_the_earlier_results_is_no_crash():
    results = results_of(**walled() | {"beds": {"B": BED | {"temperature": WARM}}, "end_spans": {"S": SLAB}})
    sound, chance = snapshot_of(results, "old"), random.Random(12)
    assert changed_crew_numbers(sound, sound) == {}
    for _ in range(60):
        damaged = copy.deepcopy(sound.results)
        holder, key = damaged, chance.choice(["tendons", "walls", "beds", "end_spans", "sequence"])
        while holder[key] and isinstance(holder[key], dict | list) and chance.random() < 0.8:
            holder = holder[key]
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        holder[key] = chance.choice([None, "x", [], {"a": 1}, [1], True])
        changed_crew_numbers(Snapshot("old", sound.project, damaged), sound)


def test_every_element_has_a_name_and_says_whether_a_crew_works_to_it():
    assert sorted([*READERS, *WITHOUT_NUMBERS]) == sorted(ELEMENTS)
    assert set(ELEMENTS) <= NAMED.keys()
