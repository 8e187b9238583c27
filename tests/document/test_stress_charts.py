"""A curve on a member's charts crosses a limit where that check fails, and nowhere else."""

import random

import numpy as np
import pytest
from pytest import approx

from ptreport.elements.members.stress_charts import captioned_charts
from tests.document.drawn import faults
from tests.document.shapes import SHAPES, beam, draped, view_of
from tests.support import CONCRETE, straight

EN, ACI, AASHTO = "en1992-2004", "aci318-19", "aashto-lrfd"


def limits(chart):
    """The height of each limit and the ends of its stretches, by the check's title."""
    return {
        series.label.partition(":")[0]: (series.points[0][1], [x for x, _ in series.points])
        for series in chart.plot().series
        if series.form == "limit"
    }


def reach(chart, ends, sign):
    """How far any curve goes over these stretches, upward or downward."""
    xs, ys = np.concatenate([series.points for series in chart.plot().series if series.form == "line"]).T
    inside = [(xs >= a - 1e-9) & (xs <= b + 1e-9) for a, b in zip(ends[::2], ends[1::2], strict=True)]
    return (sign * ys[np.any(inside, axis=0)]).max()


@pytest.mark.parametrize("seed", range(12))
def test_the_curves_reach_each_checks_value_along_its_limit(seed):
    dice, code = random.Random(seed), (EN, ACI, AASHTO)[seed % 3]
    spans = [dice.randrange(12, 22) for _ in range(dice.choice([1, 2]))]
    tendon = draped(spans, low=dice.randrange(100, 350), quantity=dice.randrange(1, 4))
    section = SHAPES[dice.choice(["rectangle", "tee", "i"])]
    view = view_of(
        code=code, **beam(spans, {"T": tendon}, section=section, exposure=dice.choice(["mild", "severe"]))
    )
    checks = {check.title: check for check in view.package.checks_of["members.M"] if "fibre" in check.place}
    drawn = set()
    for chart, _ in captioned_charts(view):
        assert faults(chart.plot()) == []
        for title, (height, ends) in limits(chart).items():
            check, sign = checks[title], -1 if title.startswith("Compression") else 1
            assert height == approx(sign * check.limit / 1e6)
            assert reach(chart, ends, sign) == approx(check.value / 1e6, abs=0.02)
            drawn.add(title)
    assert drawn == set(checks) and len(drawn) >= 5


def aci_beam(**changes):
    return list(
        captioned_charts(view_of(code=ACI, **beam([16], {"T": straight(16, 0.2, quantity=2)}, **changes)))
    )


def test_the_limits_at_transfer_step_one_depth_from_the_ends_of_a_simple_span():
    (transfer, _), *_ = aci_beam()
    ends, middle = approx([0, 1, 15, 16]), approx([1, 15])
    assert limits(transfer) == {
        "Compression at transfer": (approx(-0.6 * 28), middle),
        "Compression at transfer, ends": (approx(-0.7 * 28), ends),
        "Tension at transfer": (approx(0.25 * 28**0.5), middle),
        "Tension at transfer, ends": (approx(0.5 * 28**0.5), ends),
    }
    # P / A is 5 MPa and P e / W is 9 MPa.
    notes = {series.label for series in transfer.plot().series if series.form == "note"}
    assert {"4.00\u00a0MPa: FAIL", "−14.00\u00a0MPa"} <= notes


def test_decompression_is_drawn_only_for_the_fibre_that_the_loads_stretch():
    _, (top, _), (bottom, _), _ = aci_beam(exposure="severe", aci_class="T")
    assert list(limits(top)) == ["Compression, sustained load"] and reach(top, [0, 16], 1) == approx(4)
    assert limits(bottom)["Decompression, sustained load"] == (0, approx([0, 16], abs=0.01))


def test_a_skipped_check_has_no_limit_and_the_caption_says_so():
    (transfer, caption), *_ = captioned_charts(view_of(code=AASHTO, **beam(concrete=CONCRETE)))
    assert "Compression at transfer" not in limits(transfer) and "Compression was not checked" in caption


def test_no_limit_or_curve_is_drawn_over_an_end_that_is_not_checked():
    sections = beam([16], {"T": straight(15, 0.4)})
    sections["members"]["M"]["tendons"] = [{"id": "T", "start": "0.5 m"}]
    sections["members"]["M"]["loads"] = {}
    for chart, _ in captioned_charts(view_of(**sections)):
        assert limits(chart) and all(ends == approx([0.5, 15.5]) for _, ends in limits(chart).values())
        # The tendon's 2.5 MPa outweighs the bending, which is all that the bare ends have.
        assert reach(chart, [0, 0.5, 15.5, 16], 1) < -0.5
