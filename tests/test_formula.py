import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ptreport.core.formula import FormulaError, formula

KINDS = {"f_c": "stress", "L": "length", "r": "ratio"}


def test_units_inside_a_formula():
    assert formula("0.62 * sqrt(f_c / MPa) * MPa")({"f_c": 36e6}) == pytest.approx(3.72e6)
    assert formula("min(0.2 ksi, 2 MPa)")({}) == pytest.approx(1.378951e6)
    assert formula("-2^2 + 2 * pi")({}) == pytest.approx(2 * math.pi - 4)


def test_a_length_on_its_bound_is_on_it_in_any_unit():
    assert formula("L <= 50 ft")({"L": 15.240000000000002})
    assert not formula("L > 50 ft")({"L": 15.240000000000002})


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "f_c.real",
        "[1]",
        "'a'",
        "lambda: 1",
        "open(1)",
        "min(1)",
        "1 if r else 2",
        "1 +",
        "r # x",
        "1+" * 300 + "1",
        "-" * 50 + "1",
    ],
)
def test_only_the_whitelist_parses(text):
    with pytest.raises(FormulaError):
        formula(text)


@pytest.mark.parametrize("text", ["1400", "f_c + L", "sqrt(f_c)", "exp(L) * f_c", "f_c * L", "f_x"])
def test_dimensions_must_fit(text):
    with pytest.raises(FormulaError):
        formula(text).check_dimensions(KINDS, "stress")


@pytest.mark.parametrize("text", ["1 / r", "ln(r)", "(r - 1)^0.5", "9^9^9^9"])
def test_no_value_is_an_error(text):
    with pytest.raises(FormulaError, match="no value"):
        formula(text)({"r": 0.0})


TOKENS = st.sampled_from(
    [
        *"+-*/^(),<",
        "r",
        "L",
        "f_c",
        "MPa",
        "0",
        "2",
        "1e308",
        "sqrt(",
        "min(",
        " and ",
        "not ",
        "3 m",
        "True",
        "\0",
    ]
)


@given(st.lists(TOKENS, max_size=9).map("".join) | st.text(max_size=20))
def test_any_text_gives_a_finite_value_or_a_clear_error(text):
    try:
        parsed = formula(text)
        parsed.check_dimensions(KINDS, "ratio")
        assert math.isfinite(parsed({"f_c": 3e7, "L": 20.0, "r": 0.5}))
    except FormulaError as error:
        assert error.remedy
