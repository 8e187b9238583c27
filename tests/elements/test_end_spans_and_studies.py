import math

import pytest

from ptreport.app.calculate import run_project
from ptreport.app.load import interpret
from tests.support import SLAB, checks, member, open_text, refusal, run, straight, tendon, text_of, warnings

SECONDARY = "members.M.supports.1.secondary_moment"
BEAM = {"tendons": {"T": straight(40, 0.3)}, "members": {"M": member([20, 20])}}


def slab(**changes):
    results = run(tendons=None, end_spans={"S": SLAB | changes})
    return results, results["end_spans"]["S"]


def test_the_profile_passes_through_both_ends_with_the_wanted_curvature():
    _, found = slab(placing_spacing="1 m")
    heights = {round(point["x"], 6): point["height"] for point in found["placing"]}
    assert (heights[0], heights[8], 300e3 * (heights[1] - 2 * heights[2] + heights[3])) == pytest.approx(
        (0.11, 0.19, 4200)
    )
    assert found["uplift_check"] == pytest.approx({"anchor_side": 4200, "support_side": 4200})
    low = found["low_point_height"]
    assert found["with_low_point_at_midspan"] == pytest.approx(
        {"anchor_side": 6e5 * (0.11 - low) / 16, "support_side": 6e5 * (0.19 - low) / 16}
    )


def test_the_largest_share_and_the_least_force_just_reach_the_cover():
    results, found = slab(balance="90 %")
    assert results["verdict"] == "fail"
    for changes in (
        {"balance": f"{100 * found['largest_balance']!r} %"},
        {"balance": "90 %", "force": f"{found['least_force']!r} N/m"},
    ):
        results, fitting = slab(**changes)
        assert (fitting["low_point_height"], checks(results, "low-point-cover")[0]["status"]) == (
            pytest.approx(0.03),
            "pass",
        )


def test_no_low_point_inside_the_span():
    results, found = slab(balance="10 %")
    assert (found["low_point_from_support"], found["low_point_height"]) == (None, None)
    assert "no low point" in warnings(results)


def test_the_working_places_the_low_point_from_the_anchor():
    # At midspan the slope is the chord's, 80 mm in 8 m. It falls by 4.2 / 300 with each metre before that.
    found = slab()[0]["working"]["end_spans"]["S"]
    assert (found["low_point_from_anchor"], found["half_span"]) == pytest.approx((4 - 0.01 / 0.014, 4))
    assert (found["is_too_low"], slab(balance="90 %")[0]["working"]["end_spans"]["S"]["is_too_low"]) == (
        False,
        True,
    )


def test_without_a_low_point_the_cover_is_checked_at_the_anchor():
    (found,) = checks(slab(balance="10 %")[0], "low-point-cover")
    assert (found["value"], found["where"], found["place"]) == (
        pytest.approx(0.11),
        "at the anchor",
        {"point": "anchor"},
    )


def study(sections=None, **given):
    results = run(studies={"S": given}, **(sections or {}))
    return results, results["studies"]["S"]


def test_a_study_tabulates_solves_and_leaves_the_verdict_alone():
    results, found = study(
        BEAM,
        vary="tendons.T.stressing.0.force",
        values=["500 kN", "1500 kN"],
        report=SECONDARY,
        solve={"result": SECONDARY, "equals": "240 kNm"},
    )
    assert [(row["value"], *row["results"]) for row in found["rows"]] == [
        (5e5, pytest.approx(150e3)),
        (15e5, pytest.approx(450e3)),
    ]
    assert found["solution"] == pytest.approx(800e3)
    assert "jacking-stress" in found["rows"][1]["failed"]
    assert results["checks"] == run(**BEAM)["checks"]


def test_a_solution_beyond_the_range_and_none_at_all():
    far = "tendons.T.steps.0.jacked.right"
    _, found = study(
        vary="ducts.d.mu",
        range={"start": 0.1, "end": 0.2, "count": 3},
        solve={"result": far, "equals": "700 MPa"},
    )
    assert found["solution"] == pytest.approx((-math.log(0.7) - 0.04) / 0.8)
    results, found = study(vary="ducts.d.mu", values=[0.1, 0.2], solve={"result": far, "equals": "1200 MPa"})
    assert found["solution"] is None and "no value was found" in warnings(results)


def test_counts_choices_and_impossible_trials():
    _, found = study(
        vary="tendons.T.strand_count",
        range={"start": 5, "end": 15, "count": 3},
        solve={"result": "tendons.T.steps.0.jack_stress", "equals": "1300 MPa"},
    )
    assert found["solution"] == 8
    _, found = study(
        {"tendons": {"T": tendon(anchor_set="6 mm")}},
        vary="tendons.T.seating",
        values=["mirror", "levelled", "other"],
        report="tendons.T.efficiency",
    )
    assert [(row["value"], row["problem"] is None) for row in found["rows"]] == [
        ("mirror", True),
        ("levelled", True),
        ("other", False),
    ]


def test_only_the_stages_downstream_run_again():
    text = text_of(**BEAM, end_spans={"S": SLAB})
    base = run_project(open_text(text))

    def rerun(old, new):
        changed = interpret(open_text(text.replace(old, new)).source, base.project.library)
        return [stage.gives.name for stage in run_project(changed, base).calculated]

    assert rerun("400 mm", "500 mm") == ["pools", "member_analyses", "members", "shortened_pulls"]
    assert rerun("100 mm2", "99 mm2") == [
        "tendons",
        "member_analyses",
        "members",
        "shortened_pulls",
        "later_pulls",
    ]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"vary": "ducts.d.muu"}, "did you mean 'mu'"),
        ({"report": "tendons.T.eficiency"}, "did you mean 'efficiency'"),
        ({"values": ["1 m"]}, "not a number"),
        ({"vary": "ducts.d"}, "single value"),
        ({"report": "working.tendons.T"}, "'working.tendons.T' names no result"),
        ({"solve": {"result": "working.limits", "equals": "1"}}, "'working.limits' names no result"),
    ],
)
def test_a_faulty_study(changes, message):
    assert message in refusal(
        studies={"S": {"vary": "ducts.d.mu", "values": [0.1], "report": "tendons.T.efficiency"} | changes}
    )


def test_a_study_can_report_checks_and_the_verdict():
    goal = {"result": "checks.0.value", "equals": "1200 MPa"}
    _, found = study(
        vary="tendons.T.stressing.0.force",
        values=["1000 kN", "1500 kN"],
        report=["verdict", "checks.0.value"],
        solve=goal,
    )
    assert [row["results"] for row in found["rows"]] == [
        ["pass", pytest.approx(1e9)],
        ["fail", pytest.approx(1.5e9)],
    ]
    assert found["solution"] == pytest.approx(1200e3)
