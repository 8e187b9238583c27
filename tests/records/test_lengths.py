"""Each length of a tendon through a joint is held against its own gauge, and its total follows from them."""

import pytest

from ptreport.rules.summary import governing
from tests.floors.support import mark
from tests.records.floor_reports import HEAD, TWO_ENDS, judged, marks_of, sections
from tests.records.test_floor_verdicts import chapter, text_of
from tests.records.test_verdicts import office
from tests.structure.test_traceable import untraced
from tests.support import checks, run

# 200 bar are the 100 kN that give 80 mm over the 16 m of pour 1, and 40 mm over the 8 m of pour 2.
JACKS = {"jacks": {"J": {"ram_area": "5000 mm2"}}}
GAUGED = "Mark,Pour,Total (mm),Gauge (bar)\n"


def gauged(*pours, **more):
    rows = "".join(f"101,{pour},{total},{gauge}\n" for pour, (total, gauge) in enumerate(pours, 1))
    return judged(GAUGED + rows, JACKS | more, steel={"jack": "J"})


def agreements(results):
    return [(c["where"], c["status"], c["value"]) for c in checks(results.to_dict(), "force-agreement")]


def off(where, status, value):
    return where, status, pytest.approx(value, abs=1e-5)


def test_a_long_first_pour_does_not_hide_a_low_gauge_in_the_second():
    results = gauged((80, 200), (39, 170))
    assert agreements(results) == [
        off("101-1, Pour 1", "pass", 0),
        off("101-1, Pour 2", "fail", 97.5 / 85 - 1),
    ]
    assert "Pour 2 Force by elongation against gauge −2.5 97.5 85.0 FAIL" in text_of(chapter(results))


def test_a_first_pour_is_judged_with_its_own_forces_before_the_second_is_stressed():
    results = gauged((82, 180))
    assert agreements(results) == [off("101-1, Pour 1", "fail", 102.5 / 90 - 1)]
    found = results.to_dict()["records"]["F"]["marks"]["101-1"]
    (length,) = found["lengths"]
    assert (found["status"], length["status"]) == ("fail", "fail")
    assert (length["force_by_elongation"], length["force_by_gauge"]) == pytest.approx((102.5e3, 90e3))


def test_a_length_without_a_gauge_reading_has_no_such_check():
    assert agreements(gauged((84, ""), (40, 200))) == [off("101-1, Pour 2", "pass", 0)]


def test_a_pull_that_lifts_the_joint_reads_what_the_first_pour_lacked():
    """99 kN in pour 1 leave 1 kN over 16 m to pour 2, which is 0.8 mm."""
    assert [value for *_, value in agreements(gauged((79.2, 198), (40.8, 200)))] == pytest.approx(
        [0, 0], abs=1e-5
    )


def test_one_total_keeps_the_one_check_and_its_gauge_holds_for_each_pull():
    results = judged("Mark,Total (mm),Gauge (bar)\n101,120,180\n", JACKS, steel={"jack": "J"})
    assert agreements(results) == [off("101-1", "fail", 1 / 9)]


def test_that_gauge_does_not_hold_for_a_pull_with_another_target():
    results = judged(
        "Mark,Total (mm),Gauge (bar)\nT,120,200\n", JACKS, tendons={"T": TWO_ENDS | {"jack": "J"}}
    )
    assert agreements(results) == [off("T-1", "pass", 0)]


@pytest.mark.parametrize("detail", ["standard", "full"])
@pytest.mark.parametrize(
    "pours", [[(82, 180)], [(80, 200), (39, 170)], [(79, 190), (44, 204)], [(60, ""), (41, 200)]]
)
def test_each_check_has_its_line(pours, detail, monkeypatch):
    results = gauged(*pours, report={"detail": detail})
    own = [check for check in results.checks if check.section == "records"]
    worked = own if detail == "full" else [row.check for row in governing(own)]
    assert untraced(results, worked, monkeypatch) == []


def test_a_full_package_lists_the_forces_of_each_length():
    text = text_of(chapter(gauged((82, 200), (39, 190), report={"detail": "full"})))
    assert "101-1 1 1 82.0 80.0 +2.5 100.0 102.5 2.5 Pass 101-1 2 2 39.0 40.0 −2.5 95.0 97.5 2.6 Pass" in text


@pytest.mark.parametrize(("second", "failed"), [(34, []), (33, ["101, Pour 2", "101"])])
def test_lengths_that_each_use_their_allowance_pass_together(second, failed):
    """6 mm on each length are 12 mm on the total, of which 7 % are only 8.4 mm."""
    pack = office(
        elongation_tolerance={"tolerance": {"percent": "7 %", "scope": "single", "allowance": "6 mm"}}
    )
    marks = {"101": mark(1, pour="1+2", ends="CJ / R", group="G")}
    marks |= {"201": mark(1, pour="1", group="H"), "7": mark(1, pour="2", group="K")}
    files = {"r.csv": HEAD + f"1,101,1,74,,\n1,101,2,{second},,\n", "p.yaml": pack}
    results = run(files, **sections(code="p.yaml", marks=marks))
    assert [c["where"] for c in checks(results, "elongation-tolerance") if c["status"] == "fail"] == failed
    assert marks_of(results)["101"] == ("fail" if failed else "pass")
