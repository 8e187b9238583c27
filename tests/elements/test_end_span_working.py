"""What an end span's chapter works out beside its results."""

import pytest
from pytest import approx

from tests.support import SLAB, html_of, results_of


def slab(**changes):
    return results_of(code="aci318-19", end_spans={"S": SLAB | changes})


def test_the_precompression_is_the_force_over_the_thickness():
    (line,) = slab().working["end_spans"]["S"].precompression
    assert line.value == approx(300e3 / 0.22)


@pytest.mark.parametrize("balance", ["5 %", "60 %"])
def test_the_worked_height_lies_on_the_parabola_from_the_anchor_to_the_support(balance):
    sag = float(balance[:-2]) / 100 * 7 * 0.8 * 7.2 / (2 * 300)
    line = slab(balance=balance).working["end_spans"]["S"].heights[-1]
    assert line.terms["x"].value == approx(0.8) and line.value == approx(0.11 + 0.08 / 10 - sag)


def test_without_a_low_point_the_anchors_height_is_worked_out():
    assert slab(balance="5 %").working["end_spans"]["S"].heights[0].value == approx(0.11)


def test_a_default_and_a_skipped_check_name_no_key():
    html = html_of(slab(force="100 kN/m"))
    assert "whether the slab is two-way" in html
    assert "two_way_slab" not in html and "top_cgs" not in html
