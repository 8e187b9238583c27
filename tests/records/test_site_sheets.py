"""Holds, joints, stages, strands and measuring bases in the schedule, on paper and in the revision note."""

import math
import random
import re

import pytest

from ptreport.app.sheets.rows import stressing_sheets
from ptreport.core.printing import Printer
from ptreport.document.package import Package
from ptreport.elements.tendons import schedule
from tests.records.test_sheets import body_of, forms_of, pages_of, printed_pages, text_of
from tests.revisions.test_revision_note import CREW, note, rows
from tests.structure.probes import with_released_templates
from tests.support import NO_LOSSES, html_of, member, results_of, straight, tendon

JACKS = {
    "J": {"ram_area": "250 cm2", "stroke": "120 mm", "gauge_increment": "5 bar"},
    "long": {"ram_area": "250 cm2", "strand_length": "1 m"},
    "mono": {"ram_area": "25 cm2", "single_strand": True},
}
STAGES = [
    {"stage": "Pour 1", "concrete_strength": "25 MPa"},
    {"tendon": "T", "marks": ["T-1"]},
    {"hold": "<b>Review</b>"},
    {"tendon": "T", "marks": ["T-2"]},
    {"hold": "Cut the tails", "concrete_strength": "30 MPa"},
]


def holds(*forces, end="left"):
    steps = [{"end": end, "force": f"{force} kN", "lock_off": False} for force in forces]
    return [*steps[:-1], steps[-1] | {"lock_off": True}]


def project(sections=None, **changes):
    """Without friction, its 40 m stretch 0.2 mm for each kN, and 1 kN is 0.4 bar."""
    design = tendon(duct="free", jack="J") | changes
    return results_of(**{"code": "aci318-19", "jacks": JACKS, "tendons": {"T": design}} | (sections or {}))


def chapter_of(results):
    working = results.working["tendons"]
    package = Package(results, Printer(results.project.units))
    return schedule.chapter(package, working.schedule, working.limits).context


def cells(table):
    return [[" ".join(cell.split()) for cell in row.cells] for row in table.rows]


def columns_of(form):
    return {c.title: [" ".join(text.split()) for text in c.lines or c.dashes] for c in form.columns}


def test_the_schedule_follows_a_pull_from_its_one_datum():
    context = chapter_of(project(datum="10 %", stressing=holds(250, 500, 750, 1000)))
    assert cells(context["steps"]) == [
        ["T"],
        ["1", "left", "J", "250.0", "25 %", "hold", "40 bar", "100 bar", "1", "30", "", ""],
        ["2", "left", "J", "500.0", "50 %", "hold", "–", "200 bar", "1", "80", "", ""],
        ["3", "left", "J", "750.0", "75 %", "hold", "–", "300 bar", "2", "130", "", ""],
        ["4", "left", "J", "1000.0", "100 %", "lock off", "–", "400 bar", "2", "180", "168", "192"],
    ]
    assert "10 % of the force that is locked off" in text_of(" ".join(context["explanations"]))
    # This step, and the sum so far.
    assert [row[5:7] for row in cells(context["unrounded"])] == [
        ["30.00", "30.00"],
        ["50.00", "80.00"],
        ["50.00", "130.00"],
        ["50.00", "180.00"],
    ]


def test_a_let_down_lowers_the_reading_and_takes_no_stroke_back():
    (form,) = forms_of(project(stressing=holds(650, 500)))
    found = columns_of(form)
    assert found["Share, action"] == ["130 %: hold", "", "100 %: let down, lock off"]
    assert found["Elongation"] == ["130 mm", "", "100 mm"]
    assert found["Stroke no."] == ["1", "2", "2"]
    assert (found["Start of stroke"], found["After seating"]) == (["", "", "—"], ["—", "—", ""])


def test_each_tendon_takes_its_whole_pull_before_the_next():
    sheets = stressing_sheets(project(quantity=2, stressing=[*holds(500, 900), *holds(1000, end="right")]))
    assert [f"{row.mark}/{row.step}" for row in sheets.tendons] == (
        ["T-1/1", "T-1/2", "T-2/1", "T-2/2", "T-1/3", "T-2/3"]
    )


def test_each_end_has_its_own_force():
    results = project(duct="d", stressing=[{"end": "both", "force": "1000 kN", "right_force": "950 kN"}])
    assert [(row[4], row[5]) for row in cells(chapter_of(results)["steps"])] == [
        ("1000.0", "400 bar"),
        ("950.0", "380 bar"),
    ]
    assert all("raise both in proportion" in text for text in (html_of(results), body_of(results)))


@pytest.mark.parametrize(
    ("datum", "words"),
    [("100 kN", "a force of 100 kN on the whole tendon"), ("40 bar", "a gauge pressure")],
)
def test_a_datum_that_is_no_share_is_not_called_one(datum, words):
    results = project(datum=datum)
    for text in (text_of(" ".join(chapter_of(results)["explanations"])), text_of(body_of(results))):
        assert words in text and "step’s force" not in text
    assert cells(chapter_of(results)["steps"])[0][5:9] == ["40 bar", "400 bar", "2", "180"]


@pytest.mark.parametrize(("force", "lifts"), [(1000, True), (850, False)])
def test_a_joint_says_where_the_jack_stands_and_when_its_anchor_lifts(force, lifts):
    steps = [{"end": "right", "at": "10 m", "force": "800 kN"}, {"end": "right", "force": f"{force} kN"}]
    results = project(duct="d", stressing=steps)
    first, second = cells(chapter_of(results)["places"])
    assert first[3:5] == ["joint at 10.000 m", "0.000 m to 10.000 m"]
    # The friction exponent is 0.005 /m, over the 30 m from the jack to the joint.
    assert second[3:5] + second[6:] == [
        *("end anchor", "10.000 m to 40.000 m", "10.000 m", "800.0", f"{force * math.exp(-0.15):.1f}"),
        f"yes, from {800 * math.exp(0.15):.1f} kN" if lifts else "no",
    ]
    paper = text_of(body_of(results))
    assert ("joint at 10.000 m" in paper, "Earlier anchor lifts" in paper) == (True, lifts)


@pytest.mark.parametrize(("coupler", "cut"), [(True, "11.000 + 31.000"), (False, "41.000")])
def test_a_coupler_parts_the_cut_length(coupler, cut):
    first = {"end": "right", "at": "10 m", "force": "800 kN", "coupler": coupler}
    results = project(stressing=[first, *holds(800, end="right")], tails={"stressing_end": "1 m"})
    assert cells(chapter_of(results)["quantities"])[0][4] == cut


@pytest.mark.parametrize(
    ("measured", "target", "titles"),
    [
        # From 100 to 1000 kN: 180 mm in the tendon and 4.5 mm in the jack. The slip adds 2 mm to each.
        ("at_jack", "187 mm", ["At datum", "At full force", "Elongation found", "After seating"]),
        ("from_datum", "182 mm", ["At datum", "At full force", "Elongation found", "After seating"]),
        ("between_anchors", "202 mm", ["At datum", "At full force", "Elongation found", "After seating"]),
        ("after_seating", "176 mm", ["Elongation after seating"]),
    ],
)
def test_each_basis_has_its_target_its_columns_and_its_instructions(measured, target, titles):
    results = project(jack="long", datum="10 %", anchor_set="6 mm", dead_end_slip="2 mm", measured=measured)
    (form,) = forms_of(results)
    stated = [text_of(text) for text, _ in form.targets[1].lines]
    assert [column.title for column in form.columns[3:]] == [*titles, "Dead-end slip"]
    assert (stated[-2], "20 mm" in stated) == (target, measured == "between_anchors")
    for text in (text_of(" ".join(chapter_of(results)["explanations"])), text_of(body_of(results))):
        assert bool(re.search("includes? the strand in the jack", text)) == (measured == "at_jack")
        assert ("once the wedges are seated" in text) == (measured == "after_seating")
        assert "include 2 mm of slip" in text


def test_designs_that_are_read_otherwise_each_have_their_own_instructions():
    designs = {"A": tendon(datum="10 %"), "B": tendon(measured="after_seating", anchor_set="6 mm")}
    results = results_of(tendons=designs)
    first, second, *_ = stressing_sheets(results).notes
    assert first.startswith("A: The datum") and second.startswith("B: Mark the strand at the anchor")
    assert columns_of(forms_of(results)[0])["At full force"] == ["", "—"]


def test_a_single_strand_jack_gives_each_strand_a_line():
    (form,) = forms_of(project(jack="mono", strand_count=3, quantity=2, stressing=holds(300)))
    found = columns_of(form)
    assert (found["Mark"], found["Strand"]) == (["T-1"] * 3 + ["T-2"] * 3, list("123123"))


def test_stages_and_hold_points_stand_in_their_places():
    results = project({"sequence": STAGES}, quantity=2)
    texts = [
        "Stage: Pour 1. The concrete must have reached 25 MPa.",
        "HOLD POINT 1: <b>Review</b>",
        "HOLD POINT 2: Cut the tails. The concrete must have reached 30 MPa.",
    ]
    listed = [row[0] if len(row) == 1 else row[1] for row in cells(chapter_of(results)["steps"])]
    assert listed == [texts[0], "T-1", texts[1], "T-2", texts[2]]
    order = [
        f"{texts[0]} Strength tested (MPa) Checked by Date Pour 1 · ",
        f"{texts[1]} Released by Date Pour 1 · ",
        f"{texts[2]} Strength tested (MPa) Released by Date",
    ]
    pattern = ".* T-1 .*".join(map(re.escape, order[:2])) + ".* T-2 .*" + re.escape(order[2])
    assert re.search(pattern, text_of(body_of(results)))


def test_an_offices_old_templates_lose_no_hold_point():
    results = with_released_templates(project({"sequence": STAGES}, quantity=2, stressing=holds(500, 1000)))
    assert "Before step 1 of T-2. HOLD POINT 1" in text_of(body_of(results))
    assert "50 %: hold" in text_of(body_of(results))
    assert "HOLD POINT 2: Cut the tails" in text_of(html_of(results))


def random_site(seed):
    pick, designs, sequence = random.Random(seed), {}, []
    joint = {"end": "right", "at": "15 m", "force": "800 kN"}
    for name in "ABCD"[: pick.choice([1, 4])]:
        stressing = pick.choice(
            [
                holds(1000),
                holds(250, 500, 750, 1000, 1050, 1000, end="both"),
                [joint, *holds(500, 1100, end="right")],
            ]
        )
        designs[name] = tendon(
            quantity=pick.choice([1, 3, 20]),
            jack=pick.choice(list(JACKS)),
            measured=pick.choice(["at_jack", "between_anchors", "after_seating"]),
            datum=pick.choice(["0 %", "10 %"]),
            stressing=stressing,
        )
        hold = {
            "hold": "The engineer reviews the record. " * pick.choice([1, 9]),
            "concrete_strength": "25 MPa",
        }
        sequence += [*pick.choice([[], [{"stage": f"Pour {name}"}]]), name, *pick.choice([[], [hold]])]
    sections = {"units": pick.choice(["SI", "US"]), "report": {"detail": "summary"}}
    return results_of(jacks=JACKS, tendons=designs, sequence=sequence, **sections)


@pytest.mark.parametrize("seed", range(20))
def test_every_notice_is_printed_once_and_the_print_stays_legible(seed):
    results = random_site(seed)
    pieces = [piece for page in pages_of(results) for piece in page.pieces]
    typed = [entry for entry in results.project.sections["sequence"] if entry.is_milestone]
    assert sum(len(piece.before) + len(piece.after) for piece in pieces) == len(typed)
    assert min(column.size for piece in pieces for column in piece.form.columns) > 5.5


@pytest.mark.parametrize("seed", [0, 5, 7])
def test_no_page_runs_over(seed):
    results = random_site(seed)
    assert printed_pages(results) == len(pages_of(results))


def test_the_revision_note_tells_a_changed_hold_point_strength_and_basis():
    moved = [STAGES[0] | {"concrete_strength": "28 MPa"}, STAGES[2], STAGES[1], *STAGES[3:]]
    old = project({"sequence": STAGES}, quantity=2)
    new = project({"sequence": moved}, quantity=2, measured="from_datum")
    assert [row[1:] for row in rows(note(old, new), CREW)] == [
        ("How the elongation is read", "–", "at the anchor"),
        ("Stage 1: concrete strength", "25 MPa", "28 MPa"),
        ("Hold point 1", "<b>Review</b> (before step 1 of T-2)", "<b>Review</b> (before step 1 of T-1)"),
    ]


def test_the_revision_note_tells_a_lock_off_that_has_become_a_hold_and_a_joint_that_has_moved():
    old, new = project(stressing=[*holds(500), *holds(1000)]), project(stressing=holds(500, 1000))
    assert ("Step 1: action", "–", "hold") in [row[1:] for row in rows(note(old, new), CREW)]
    old, new = (
        project(stressing=[{"end": "right", "at": at, "force": "800 kN"}, *holds(800, end="right")])
        for at in ("10 m", "12 m")
    )
    changed = [row[1:] for row in rows(note(old, new), CREW)]
    assert ("Step 1: joint at which the jack stands", "10.000 m", "12.000 m") in changed


@pytest.mark.parametrize(
    ("let_down_to", "words"), [("datum", "down to the datum force"), ("zero", "all force off")]
)
def test_the_sheets_ask_for_the_reading_after_seating_that_the_record_expects(let_down_to, words):
    files, records = (
        {"r.csv": "mark,elongation (mm)\nT,205"},
        {"T": {"file": "r.csv", "let_down_to": let_down_to}},
    )
    results = results_of(files, jacks=JACKS, tendons={"T": tendon(jack="long")}, records=records)
    assert words in " ".join(stressing_sheets(results).notes)


def test_a_gauge_in_kilograms_has_its_own_datum_and_holds():
    # 1000 kN on 250 cm² is 407.9 kgf/cm².
    jacks = {"J": {"ram_area": "250 cm2", "gauge_unit": "kg/cm2", "gauge_increment": "2 kg/cm2"}}
    (form,) = forms_of(project({"jacks": jacks}, datum="50 kg/cm2", stressing=holds(500, 1000)))
    found = columns_of(form)
    assert [text.split(" ")[0] for text in (*found["Datum"], *found["Target pressure"])] == [
        "50",
        "",
        "204",
        "408",
    ]


def test_a_hold_changes_neither_the_limits_of_a_later_pull_nor_its_range():
    def last_pull(*forces):
        design = straight(40, 0.5, quantity=6, stressing=[*holds(500), *holds(*forces)])
        beam = member([40], losses=NO_LOSSES | {"elastic_shortening": "sequential"})
        results = results_of(tendons={"T": design}, members={"B": beam})
        (later,) = cells(chapter_of(results)["later_pulls"])
        return stressing_sheets(results).tendons[-1].printed, later[3:]

    assert last_pull(250, 750, 1000) == last_pull(1000)


@pytest.mark.parametrize(
    ("stressing", "said"),
    [
        ([*holds(500), *holds(1000)], "several pulls, their limits are a guide"),
        (holds(1000, end="both"), "both ends are pulled, their limits are a guide"),
        ([{"end": "right", "at": "10 m", "force": "1000 kN"}, *holds(1000, end="right")], "judged by itself"),
    ],
)
def test_the_notes_say_what_is_judged(stressing, said):
    (found,) = [text for text in stressing_sheets(project(stressing=stressing)).notes if "is judged" in text]
    assert said in found
    assert ("guide" in found) is ("guide" in said)


def test_a_long_title_is_shortened_beside_others():
    titles = {"A": "Web tendons of the north box girder", "B": "Deck"}
    designs = {name: tendon(title=title) for name, title in titles.items()}
    (form,) = forms_of(results_of(tendons=designs))
    assert columns_of(form)["Tendon"] == ["Web tendons of the…", "Deck"]
