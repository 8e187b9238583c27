"""A frame's strands are shared out in whole numbers, and everything that names its designs follows."""

import math
import random
from io import BytesIO

import pytest
from openpyxl import load_workbook

from ptreport import InputError, calculate
from ptreport.app.revisions.compare import compare
from ptreport.app.revisions.crew.numbers import crew_numbers
from ptreport.app.revisions.crew.reader import RevisionReader
from ptreport.app.revisions.snapshot import snapshot_of
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.elements.frames.sharing import DuctSize, share_out
from tests.records.test_workbook import rows_of
from tests.rules.cases.frames import frame as by_hand
from tests.support import (
    checks,
    html_of,
    member,
    open_text,
    refusal,
    results_of,
    run,
    straight,
    tendon,
    text_of,
    warnings,
)

KN = 1e3
WEBS = ["G1", "G2", "G3", "G4", "G5"]
BOTH_IN_TURN = [{"end": "left", "stress": "1000 MPa"}, {"end": "right", "stress": "1000 MPa"}]


def uncounted(**changes):
    """100 kN to the strand."""
    design = straight(40, 0.4, stressing=BOTH_IN_TURN[:1]) | changes
    return {key: value for key, value in design.items() if key != "strand_count" or key in changes}


def shared(design=None, **changes):
    """30,720 kN is 307.2 strands: 21 in each top duct, 20 in each bottom one, and both in the middle."""
    frame = {
        "jacking_force": "30720 kN",
        "webs": WEBS,
        "ducts": {"T": "top", "M": "mid", "B": "low"},
        "max_strands": 22,
    } | changes
    return {
        "tendons": {name: design or uncounted() for name in ("top", "mid", "low")},
        "frames": {"F": {key: value for key, value in frame.items() if value is not None}},
    }


def strands(results):
    return [[tendon["strand_count"] for tendon in web["tendons"]] for web in results["frames"]["F"]["webs"]]


def order(results):
    return [(mark, entry["step"]) for entry in results["sequence"] for mark in entry["marks"]]


def test_the_force_is_shared_in_whole_strands():
    results = run(**shared())
    frame = results["frames"]["F"]
    assert strands(results) == [[21, 21, 20], [21, 20, 20], [21, 21, 20], [21, 20, 20], [21, 21, 20]]
    assert (frame["strand_count"], frame["provided"]) == (308, pytest.approx(30_800 * KN))
    assert {name: design["marks"] for name, design in results["tendons"].items() if "mid" in name} == {
        "mid": ["G3-M", "G1-M", "G5-M"],
        "mid-20": ["G2-M", "G4-M"],
    }
    assert results["tendons"]["mid-20"]["steps"][0]["jack_force"] == pytest.approx(2000 * KN)
    assert (results["verdict"], results["complete"], warnings(results)) == ("pass", True, "")


def test_a_force_of_exactly_so_many_strands_takes_no_more():
    assert run(**shared(jacking_force="30000 kN"))["frames"]["F"]["strand_count"] == 300


@pytest.mark.parametrize("seed", range(200))
def test_sharing_is_enough_even_symmetric_and_least(seed):
    chance = random.Random(seed)
    webs, most = chance.randint(1, 12), [chance.randint(4, 31) for _ in range(chance.randint(1, 5))]
    needed = chance.uniform(webs * len(most), webs * sum(most))
    counts = share_out(needed * 195e3, webs, [DuctSize(195e3, size) for size in most])
    by_web = [sum(web) for web in zip(*counts, strict=True)]
    # Only pairs can be symmetric where there is no middle web.
    assert sum(by_web) == (math.ceil(needed) if webs % 2 else 2 * math.ceil(needed / 2))
    assert max(by_web) - min(by_web) <= 1
    assert all(row == row[::-1] and max(row) <= size for row, size in zip(counts, most, strict=True))
    with_room = [min(row) for row, size in zip(counts, most, strict=True) if min(row) < size]
    assert max(map(max, counts)) - min(with_room, default=math.inf) <= 1


def test_a_small_duct_fills_and_each_duct_counts_with_its_own_stress():
    sections = shared(ducts={"T": {"tendon": "top", "max_strands": 7}, "B": "low"}, jacking_force="9500 kN")
    sections["tendons"] = {
        "top": uncounted(),
        "low": uncounted(stressing=[{"end": "left", "stress": "1200 MPa"}]),
    }
    assert strands(run(**sections)) == [[7, 10]] * 5  # 5 × (700 + 1200) kN


def test_an_overstress_that_is_let_down_does_not_count():
    steps = [{"end": "left", "stress": "1100 MPa", "lock_off": False}, {"end": "left", "stress": "1000 MPa"}]
    frame = run(**shared(uncounted(stressing=steps)))["frames"]["F"]
    assert (frame["strand_count"], frame["provided"]) == (308, pytest.approx(30_800 * KN))


def test_ducts_that_are_too_small_fail_and_say_why():
    results = run(**shared(max_strands=20))
    (check,) = checks(results, "frame-force")
    assert (check["status"], check["value"]) == ("fail", pytest.approx(30_000 * KN))
    assert "more than the ducts can give" in warnings(results)


def test_strands_shared_by_hand_get_the_same_checks():
    counts = {"top": (21, [3, 2, 4, 1, 5]), "mid": (21, [3, 1, 5]), "few": (20, [2, 4])}
    counts["low"] = 20, [3, 2, 4, 1, 5]
    ducts = {"top": "T", "mid": "M", "few": "M", "low": "B"}
    tendons = {
        name: uncounted(strand_count=count, marks=[f"G{web}-{ducts[name]}" for web in webs])
        for name, (count, webs) in counts.items()
    }
    webs = [{"name": web, "marks": [f"{web}-{duct}" for duct in "TMB"]} for web in WEBS]
    own = run(tendons=tendons, frames={"F": {"jacking_force": "30720 kN", "webs": webs}})

    def of_frame(results):
        return [check for check in results["checks"] if check["subject"] == "frames.F"]

    assert of_frame(own) == of_frame(run(**shared())) and len(of_frame(own)) == 5


def test_the_balance_after_each_pull():
    sections = by_hand(
        [[1000 * KN, 500 * KN], [2000 * KN], [600 * KN, 900 * KN]], ["C1", "A1", "B1", "A2", "C2"]
    )
    sections["tendons"]["B1"]["stressing"] = [
        {"end": "left", "force": "800 kN"},
        {"end": "left", "force": "2000 kN"},
        {"end": "right", "force": "1900 kN"},
    ]
    pulls = run(**sections)["frames"]["F"]["pulls"]
    assert [(p["mark"], p["step"], [round(f / KN) for f in p["web_forces"]]) for p in pulls] == [
        ("C1", 1, [0, 0, 600]),
        ("A1", 1, [1000, 0, 600]),
        ("B1", 1, [1000, 800, 600]),
        ("B1", 2, [1000, 2000, 600]),
        ("A2", 1, [1500, 2000, 600]),
        ("C2", 1, [1500, 2000, 1500]),
    ]
    assert [p["eccentric_force"] / KN for p in pulls] == pytest.approx([-600, 400, 400, 400, 900, 0])
    assert [p["lead"]["web"] + p["lead"]["over"] for p in pulls] == ["CB", "AB", "AB", "BC", "BC", "BA"]
    shares = [600 / 1500, 1000 / 1500, 200 / 1500, 1400 / 2000, 1400 / 2000, 500 / 2000]
    assert [p["lead"]["share"] for p in pulls] == pytest.approx(shares)


def test_the_right_side_ahead_is_as_eccentric_as_the_left():
    results = run(
        **by_hand([[500 * KN] * 4, [500 * KN] * 4], ["B1", "B2", "A1", "A2", "A3", "B3", "A4", "B4"])
    )
    (check,) = checks(results, "eccentric-force")
    assert (check["value"], check["status"], check["where"]) == (pytest.approx(1000 * KN), "fail", "after B2")


def test_the_sequence_keeps_its_order_however_the_split_falls():
    held = [{"end": "left", "stress": "500 MPa", "lock_off": False}, *BOTH_IN_TURN]
    picked = ["G1-M", "G2-M", "G5-M"]
    sequence = [
        {"stage": "All"},
        {"tendon": "mid", "marks": picked},
        {"tendon": "mid", "marks": ["G4-M", "G3-M"], "steps": [1, 2]},
        "top",
        {"tendon": "mid", "marks": ["G3-M", "G4-M"], "steps": 3},
        "low",
    ]
    sections = shared(uncounted(stressing=held)) | {"sequence": sequence}
    split = order(run(**sections))
    assert split[:8] == [*((mark, step) for step in (2, 3) for mark in picked), ("G4-M", 2), ("G3-M", 2)]
    sections["frames"]["F"]["jacking_force"] = "30000 kN"
    assert split == order(run(**sections))


def test_a_design_named_alone_is_stressed_from_the_middle_outward():
    found = order(run(**shared(), sequence=["mid", "top", "low"]))
    assert [mark for mark, _ in found[:5]] == ["G3-M", "G2-M", "G4-M", "G1-M", "G5-M"]


def test_a_member_takes_both_parts_of_a_design():
    results = run(**shared(), members={"M": member([40], tendons=["top", "mid", "low"])})
    assert list(results["members"]["M"]["tendons"]) == ["top", "mid", "mid-20", "low"]


def test_one_record_serves_both_parts():
    # 1000 MPa over 40 m at 200 GPa.
    rows = "".join(f"{web}-M,{160 if web == 'G4' else 200}\n" for web in WEBS)
    record = {
        "file": "r.csv",
        "reels": {"R": {"modulus": "200 GPa", "marks": ["G1-M", "G2-M"]}},
        "dispositions": {"G4-M": {"action": "accepted", "reason": "Reviewed."}},
    }
    results = run({"r.csv": "mark,elongation (mm)\n" + rows}, **shared(), records={"mid": record})
    read = {mark: m["measured"] for own in results["records"].values() for mark, m in own["marks"].items()}
    assert read == pytest.approx({f"{web}-M": 0.16 if web == "G4" else 0.2 for web in WEBS})
    assert "waived" in [c["status"] for c in results["checks"] if c["subject"].startswith("records.mid-20")]


def test_each_part_keeps_what_the_record_says_of_its_own_marks():
    rows = "".join(f"{mark},200\n" for mark in ("G1-M", "G2-M", "G3-M", "G4-M R", "G5-M"))
    record = {
        "file": "r.csv",
        "reels": {
            "R": {"modulus": "190 GPa", "strands": {"G2-M": 5}},
            "S": {"modulus": "210 GPa", "strands": {"G2-M": 15}},
        },
        "dispositions": {"G4-M": {"action": "replaced", "reason": "A strand broke."}},
    }
    results = run({"r.csv": "mark,elongation (mm)\nG4-M,120\n" + rows}, **shared(), records={"mid": record})
    assert (results["verdict"], results["complete"]) == ("pass", True)
    assert results["records"]["mid-20"]["marks"]["G2-M"]["theoretical"] == pytest.approx(
        0.2 * 200 / 205, 3e-3
    )


def test_the_filled_workbook_reads_back_under_the_typed_ids():
    book, saved = load_workbook(BytesIO(workbook_bytes(stressing_sheets(results_of(**shared()))))), BytesIO()
    for row in rows_of(book["Tendons"]):
        row["Reading at datum (mm)"].value, row["Reading at full force (mm)"].value = 20, 220
    book.save(saved)
    records = {name: {"file": "w.xlsx"} for name in ("top", "mid", "low")}
    results = run({"w.xlsx": saved.getvalue()}, **shared(), records=records)
    assert [own["count"] for own in results["records"].values()] == [5, 3, 2, 5]
    assert (results["verdict"], results["complete"]) == ("pass", True)


def test_a_study_shares_the_strands_anew():
    study = {
        "vary": "frames.F.jacking_force",
        "values": ["15000 kN", "30110 kN"],
        "report": "frames.F.strand_count",
    }
    rows = run(**shared(), studies={"S": study})["studies"]["S"]["rows"]
    assert [row["results"] for row in rows] == [[150], [302]]


def test_a_revision_lists_the_typed_change_and_the_crews_new_strands():
    old, new = (snapshot_of(results_of(**shared(jacking_force=f)), f) for f in ("30000 kN", "30720 kN"))
    assert len(compare(old, new).inputs) == 1
    numbers = crew_numbers(RevisionReader(new, False, True))["frames", "F"]
    assert numbers["Web G2: marks and strands"].text == "G2-T (21), G2-M (20), G2-B (20)"


def test_the_parts_of_a_design_are_told_apart_by_their_webs():
    project = open_text(text_of(**shared(uncounted(title="Tendons"))))
    titles = [project.called(f"tendons.{name}") for name in ("top", "mid", "mid-20")]
    assert titles == ["Tendons", "Tendons (G1, G3, G5)", "Tendons (G2, G4)"]


def test_a_problem_is_placed_where_it_was_typed():
    text = text_of(**shared(), sequence=["mid", "top", {"tendon": "low", "marks": ["G9-B"]}])
    with pytest.raises(InputError) as caught:
        calculate(open_text(text))
    (problem,) = caught.value.problems
    assert problem.path == ("sequence", 2, "marks")
    assert "marks" in text.split("\n")[problem.place.line - 1]
    source = open_text(text).source
    assert source.spot(("tendons", "mid-20", "path")) == source.spot(("tendons", "mid", "path"))


def marked(*webs):
    frame = {"jacking_force": "1000 kN", "webs": [{"name": f"W{n}", "marks": m} for n, m in enumerate(webs)]}
    return {"tendons": {"T": tendon(marks=["A", "B"])}, "frames": {"F": frame}}


BAD = [
    (shared(uncounted(strand_count=20)), "strand_count: cannot be given, since frame 'F' shares"),
    (shared(uncounted(quantity=5)), "quantity: cannot be given"),
    (shared(uncounted(stressing=[{"end": "left", "force": "900 kN"}])), "force: cannot be given"),
    (shared(ducts={"T": "top", "M": "mid"}), "tendons.low.strand_count: is missing"),
    (shared(ducts={"T": "tpo"}), "there is no 'tpo' in 'tendons'"),
    (shared(ducts=["top"]), "frames.F.ducts: found a list"),
    (shared(max_strands=None), "max_strands: is missing"),
    (shared(webs=["G1", "g1"]), "'g1' is given twice"),
    (shared(webs=[{"name": "G1", "marks": "A"}]), "cannot stand beside 'ducts'"),
    (shared() | {"tendons": shared()["tendons"] | {"mid-20": tendon()}}, "mid-20: is the id that"),
    (shared() | {"frames": dict.fromkeys("FG", shared()["frames"]["F"])}, "lies in frame 'F' already"),
    (marked("A", "C"), "there is no mark 'C'"),
    (marked(["A", "B"], "A"), "'A' lies in web W0 already"),
    (marked("A"), "leaves out mark 'B' of T"),
    (marked("A", "B") | {"tendons": dict.fromkeys("TU", tendon(marks=["A", "B"]))}, "of both T and U"),
    ({"frames": {"F": {"jacking_force": "900 kN", "webs": ["A"]}}}, "ducts: is missing"),
    ({"frames": {"F": None}}, "frames.F: found no value"),
    ({"tendons": {"T": uncounted()}}, "tendons.T.strand_count: is missing; add it"),
]


@pytest.mark.parametrize(("sections", "told"), BAD, ids=[told for _, told in BAD])
def test_bad_input_is_refused(sections, told):
    assert told in refusal(**sections)


def test_what_the_checks_do_not_see_gets_a_warning():
    sections = shared()
    sections["tendons"] |= {"low": uncounted(path=straight(20, 0.4)["path"]), "T": straight(40, 0.4)}
    box = {"height": "2 m", "width": "12 m", "top_width": "14 m", "web_width": "300 mm", "cells": 3}
    box |= {"top_thickness": "200 mm", "bottom_thickness": "200 mm"}
    sections["members"] = {"M": member([40], tendons=["top", "mid", "low", "T"], section={"box": box})}
    told = warnings(run(**sections))
    assert "only a part of its length" in told and "same member: T" in told and "box has 4" in told


@pytest.mark.parametrize("detail", ["summary", "full"])
@pytest.mark.parametrize(("webs", "ducts"), [(1, 1), (2, 7), (12, 3)])
def test_any_frame_prints(webs, ducts, detail):
    sections = shared(webs=[f"G{n}" for n in range(webs)], ducts={f"D{n}": "top" for n in range(ducts)})
    sections["tendons"] = {"top": uncounted(title="Top")}
    sections["frames"]["F"]["jacking_force"] = f"{1030 * webs * ducts} kN"
    html = html_of(results_of(**sections, report={"detail": detail}))
    assert "Strands by web and duct" in html and ("Balance during stressing" in html) == (webs > 1)


@pytest.mark.parametrize("names", [("top", "MID", "low"), ("",), ("other",)])
def test_every_part_of_a_design_finds_its_points(names):
    lengths = {"MID": 30, "": 30, "other": 30}
    rows = [f"{name},{x},0.4" for name in names for x in (0, lengths.get(name, 40))]
    files = {"points.csv": "\n".join(["tendon,x (m),z (m)", *rows])}
    tendons = run(files, **shared(uncounted(path={"points": {"file": "points.csv"}})))["tendons"]
    assert [tendons[part]["length"] for part in ("mid", "mid-20")] == pytest.approx([30, 30])


@pytest.mark.parametrize("governing", ["top", "mid"])
def test_the_parts_of_a_design_print_their_shared_tables_once(governing):
    # The chapter of the one that governs has a row more, for its hand formulas.
    project = shared(jacking_force="30300 kN")
    for index, name in enumerate(project["tendons"]):
        steps = [{"end": "left", "stress": "1100 MPa" if name == governing else "1000 MPa"}]
        span = {"length": f"{40 + index} m", "shape": "parabola", "low": "0.1 m", "end": "1.5 m"}
        path = {"start": "1.5 m", "spans": [span]}
        project["tendons"][name] = uncounted(duct="d", anchor_set="3 mm", stressing=steps, path=path)
    page = html_of(results_of(code="aci318-19", **project))
    assert page.count("Stress along the tendon</div>") == page.count("Placing: heights") == 3
    assert page.count("are those of mid. Their tables are in that chapter") == 1


def test_a_design_with_other_stresses_keeps_its_tables():
    tendons = {name: straight(40, 0.4, duct="d", anchor_set=f"{mm} mm") for name, mm in (("A", 3), ("B", 4))}
    assert html_of(results_of(tendons=tendons)).count("Stress along the tendon</div>") == 2


def test_the_marks_that_a_frame_gives_are_listed_in_full():
    assert "5: G3-T, G2-T, G4-T, G1-T, G5-T" in html_of(results_of(**shared()))
