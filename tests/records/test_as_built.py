"""What an as-built chapter shows beside the results. Without friction, 1000 kN stretches 40 m by 200 mm."""

import math
import subprocess
import sys

import pytest

from ptreport.core.resources import EXAMPLES
from ptreport.elements.tendons.cable import Cable
from tests.support import html_of, results_of, tendon

RULE = "elongation-tolerance"


def judged(readings, design=None, record=None, **sections):
    """Under ACI 318, which allows 7 % on each tendon. `readings` are by mark, in mm."""
    content = "\n".join(["mark,total (mm)", *(f"{mark},{value}" for mark, value in readings.items())])
    return results_of(
        {"r.csv": content},
        code="aci318-19",
        tendons={"T": tendon(duct="free", marks=list(readings)) | (design or {})},
        records={"T": {"file": "r.csv", **(record or {})}},
        **sections,
    )


def working(results):
    return results.to_dict()["working"]["records"]["T"]


def test_each_mark_has_the_limits_of_its_own_reel():
    # At 160 GPa the tendon stretches by 250 mm.
    results = judged({"A": 200, "B": 250}, record={"reels": {"R": {"modulus": "160 GPa", "marks": "B"}}})
    seven_percent = pytest.approx({"low": -0.07, "high": 0.07})
    assert working(results)["limits"] == {"A": seven_percent, "B": seven_percent}
    assert working(results)["exceptions"] == {}


def test_the_histogram_counts_each_deviation_once():
    # The deviations are -1.5, 0.5, 1.5 and 4.5 %. Four bars at most must span them, so each is 2 % wide.
    bars = working(judged({"A": 197, "B": 201, "C": 203, "D": 209}))["histogram"]
    assert [(round(100 * bar["low"]), round(100 * bar["high"]), bar["marks"]) for bar in bars] == [
        (-2, 0, 1),
        (0, 2, 2),
        (4, 6, 1),
    ]


def test_a_waiver_of_the_project_closes_an_exception():
    waiver = {"rule": RULE, "subject": "records.T.marks.A", "reason": "Checked by lift-off"}
    shown = working(judged({"A": 180, "B": 182, "C": 200, "D": ""}, waivers=[waiver]))
    assert {mark: (e["status"], e["disposition"]) for mark, e in shown["exceptions"].items()} == {
        "A": ("waived", "Checked by lift-off"),
        "B": ("fail", None),
    }
    assert (shown["finished"], shown["open_failures"]) == (3, 1)
    assert (shown["too_short"], shown["too_long"]) == (True, False)


def test_the_fitted_force_falls_by_the_friction_that_the_elongation_shows():
    # With an exponent g over the length, the elongation is 200 mm × (1 - exp(-g)) / g.
    exponent = 0.24
    results = judged({"A": f"{200 * (1 - math.exp(-exponent)) / exponent:.6f}"})
    force = working(results)["force"]
    assert force["design"][-1] == pytest.approx([40, 1000e3])
    assert force["fitted"][-1] == pytest.approx([40, 1000e3 * math.exp(-exponent)], rel=1e-5)
    assert "Note: one tendon alone gives no confidence interval." in html_of(results)


def test_a_check_names_its_mark_and_end_as_data():
    lift_off = {"action": "lift_off", "force": "990 kN", "reason": "As calculated"}
    results = judged({"A": 200, "B": 180}, record={"dispositions": {"B": lift_off}})
    found = [
        (c["where"], c["place"]) for c in results.to_dict()["checks"] if c["subject"] == "records.T.marks.B"
    ]
    assert found == [("B", {"mark": "B"}), ("B, left end", {"mark": "B", "end": "left"})]


def test_like_tendons_are_stressed_no_more_often_than_one(monkeypatch):
    calls = []
    stress = Cable.stress
    monkeypatch.setattr(Cable, "stress", lambda *given: calls.append(1) or stress(*given))

    def stressings(count):
        calls.clear()
        judged({f"M{number}": 190 for number in range(count)})
        return len(calls)

    assert stressings(40) == stressings(1)


def test_a_record_of_tendons_does_not_import_the_beds_calculation():
    script = (
        "import sys, ptreport; ptreport.calculate(ptreport.load(sys.argv[1]));"
        " print(*(name for name in sys.modules if name.startswith('ptreport.elements.beds.')))"
    )
    command = [sys.executable, "-c", script, str(EXAMPLES / "silo" / "project.yaml")]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert imported == ["ptreport.elements.beds.handover"]
