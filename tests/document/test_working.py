"""Every printed substitution, read back as printed, gives the printed result."""

import math
import re
from dataclasses import replace
from html import unescape

import pint
import pytest

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.core.formula import Working
from ptreport.core.printing import Printer
from ptreport.core.resources import EXAMPLES
from ptreport.document.typeset import typeset
from ptreport.elements.tendons.elongation_lines import elongation_lines
from ptreport.elements.tendons.hand_formulas import hand_formulas
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.seating_check import seating_check
from tests.support import html_of, member, results_of, straight, tendon

PINT = pint.UnitRegistry()
UNITS = {
    "kN/bar": "kN/bar",
    "kip/psi": "kip/psi",
    "kN·m": "kN*m",
    "kip·ft": "kip*ft",
    "kN/m³": "kN/m**3",
    "kN/m": "kN/m",
    "kip/ft": "kip/ft",
    "N/mm": "N/mm",
    "lbf/in": "lbf/inch",
    "rad/m": "1/m",
    "rad/ft": "1/ft",
    "m⁻¹": "1/m",
    "ft⁻¹": "1/ft",
    "mm²": "mm**2",
    "in²": "inch**2",
    "m²": "m**2",
    "m⁴": "m**4",
    "in⁴": "inch**4",
    "psf": "lbf/ft**2",
    "pcf": "lbf/ft**3",
    "kcf": "kip/ft**3",
    "°C": "delta_degC",
    "°F": "delta_degF",
    "µε": "1e-6",
    "%": "0.01",
    "rad": "1",
    "days": "day",
    "in": "inch",
    "h": "hour",
} | {name: name for name in ("MPa", "kPa", "ksi", "psi", "bar", "kip", "lbf", "kN", "mm", "ft", "N", "m")}
QUANTITY = re.compile(rf"(?:(\d[\d.]*)\s?)?(?<![a-z])({'|'.join(map(re.escape, UNITS))})(?![a-zA-Z])")
FUNCTIONS = {
    "min": min,
    "max": max,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "cos": math.cos,
    "tan": math.tan,
    "atan": math.atan,
    "root": lambda x: x**0.5,
}


def read_back(html):
    """Turn the printed HTML into arithmetic with pint, knowing nothing of the tree that made it."""
    text = unescape(html).replace("\u202f", "").replace(",", "").replace("−", "-")
    text = re.sub(r'<span class="tall">(.)</span>', r"\1", text).replace('<sup class="high">', "<sup>")
    text = (
        re.sub(r'<span class="frac"><span>', "((", text)
        .replace('<span class="whole">', "(")
        .replace('</span><span class="below">', ")/(")
        .replace('√<span class="root">', "root(")
    )
    text = re.sub(r"</span>", ")", text).replace("<sup>", "**(").replace("</sup>", ")")
    # A unit beside its number binds first, unless that number closes an exponent or a root.
    text = QUANTITY.sub(lambda m: f"({m[1]}*U('{UNITS[m[2]]}'))" if m[1] else f"@U('{UNITS[m[2]]}')", text)
    text = (
        re.sub(r"(?<=\()@", "", text)
        .replace("@", "*")
        .replace("×", "*")
        .replace(";", ",")
        .replace("\u00a0", " ")
    )
    return PINT.Quantity(1) * eval(text, {"U": PINT, **FUNCTIONS})


def assert_reads_back(numbers, result):
    digits = re.match(r"[−\d,\u202f.]+", result)[0]
    unit = read_back("1" + result.removeprefix(digits))
    half = 0.5 * 10 ** -len(digits.partition(".")[2])
    assert abs(((read_back(numbers) - read_back(result)) / unit).to("").magnitude) <= half * (1 + 1e-6), (
        numbers,
        result,
    )


def printed_lines(html):
    return re.findall(r'<span class="numbers">(.*?)</span> =&nbsp;<b class="result">(.*?)</b>', html)


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", examples())
def test_every_substitution_in_the_examples(name, units):
    project = load(EXAMPLES / name)
    lines = printed_lines(
        html_of(
            calculate(replace(project, units=units, sections={**project.sections, "studies": {}}, waivers=()))
        )
    )
    assert len(lines) >= 10
    for numbers, result in lines:
        assert_reads_back(numbers, result)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_substitutions_that_no_example_prints(units):
    long_term = {
        "method": "en1992",
        "humidity": "55 %",
        "age_at_stressing": "9 days",
        "curing": "3 days",
        "cement": "S",
        "service_life": "50 years",
    }
    table = [
        {"pressure": f"{bar} bar", "force": f"{force} kN"} for bar, force in ((0, 0), (210, 790), (400, 1530))
    ]
    results = results_of(
        units=units,
        code="aci318-19",
        jacks={"J": {"calibration": table}},
        tendons={"T": straight(20, 0.3, quantity=3, jack="J")},
        members={
            "M": member(
                [20],
                concrete={"strength": "31 MPa", "strength_at_transfer": "23 MPa"},
                losses={"elastic_shortening": "average", "long_term": long_term},
            )
        },
    )
    lines = printed_lines(html_of(results))
    assert len(lines) >= 30
    for numbers, result in lines:
        assert_reads_back(numbers, result)


@pytest.mark.parametrize(
    "text",
    [
        "a * (b + c)",
        "a - (b - c)",
        "a / (b / c)",
        "(a / b) / c",
        "-a^2",
        "(-a)^2",
        "a * -b",
        "(a * b)^2 / c",
        "exp(-a / b * c)",
        "c^2 - b / (a * c)",
        "a - b * c",
    ],
)
def test_brackets_survive_printing(text):
    working = Working(a=(1.7, "ratio"), b=(0.0014, "ratio"), c=(-2.3e-3, "ratio"))
    working.derive("x", text, "ratio", "")
    line = typeset(working.lines[0], Printer("SI"))
    assert_reads_back(str(line.numbers), line.result)
    assert read_back(line.result).magnitude == pytest.approx(working["x"], rel=5e-3)


def test_the_reader_notices_a_wrong_line():
    with pytest.raises(AssertionError):
        assert_reads_back("2 × 3\u00a0mm + 1\u00a0mm", "8.0\u00a0mm")


@pytest.mark.parametrize("mu", [0.1, 0.28])
@pytest.mark.parametrize("anchor_set", ["0 mm", "6 mm"])
def test_the_hand_formulas_give_what_the_engine_gives(mu, anchor_set):
    steps = [
        {"end": end, "force": f"{force} kN"}
        for force, end in ((400, "right"), (400, "left"), (900, "right"), (1300, "both"))
    ]
    design = tendon(
        anchor_set=anchor_set,
        anchorage_friction="2 %",
        datum="15 %",
        jack="J",
        stressing=steps,
        path={"segments": [{"radius": "17 m", "angle": "190 deg"}]},
    )
    jacks = {"J": {"ram_area": "300 cm2", "internal_friction": "2 %", "strand_length": "500 mm"}}
    found = results_of(ducts={"d": {"mu": mu, "wobble": "0.001 /m"}}, jacks=jacks, tendons={"T": design})[
        TENDON_RESULTS
    ]["T"]
    working, (circle, steps) = hand_formulas(found), elongation_lines(found, "SI")
    assert working.friction[-1].value == pytest.approx(found.steps[0].jacked.left)
    for number, ((_, lines), step) in enumerate(zip(steps, found.steps, strict=True), 1):
        values, end = {line.name: line.value for line in lines}, list(step.ends.values())[-1]
        if circle:
            assert values[f"DeltaL_tot_{number}"] == pytest.approx(step.total_elongation)
        else:
            assert values.get("DeltaL_both", values["DeltaL"]) == pytest.approx(step.elongation)
        assert values["DeltaL_jack"] == pytest.approx(end.elongation_at_jack)
    assert working.final[1].value == pytest.approx(found.efficiency)


def test_the_pti_formulas_agree_where_the_loss_is_nearly_straight():
    found = results_of(tendons={"T": tendon(anchor_set="6 mm")})[TENDON_RESULTS]["T"]
    _, length, loss = seating_check(found, "SI").lines
    assert (length.value, loss.value) == pytest.approx(
        (found.steps[0].seating_length, 1000e6 - found.steps[0].seated.left), rel=0.02
    )
