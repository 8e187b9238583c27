"""People copy what a hint offers, so none may change the size or the kind of what they typed."""

import random
import re

import pint
import pytest

from ptreport.core.units import KINDS, QuantityError, parse_quantity
from ptreport.generate.input_schemas import nodes
from ptreport.reading.scalars import other_form, read_scalar
from ptreport.reading.schema import load_schema
from tests.support import refusal, tendon

PINT = pint.UnitRegistry()
TONS = ["metric_ton_force", "short_ton_force", "long_ton_force"]
# What each spelling can honestly mean, in pint's words. A mass may mean its weight, and the other way round.
MEANINGS = {
    "": ["dimensionless"], "t": TONS, "tons": TONS, "Ton": TONS, "tonnes": TONS, "tf": TONS[:1],
    "t/ft": [f"{ton}/ft" for ton in TONS], "tonf/in2": [f"{ton}/inch**2" for ton in TONS],
    "kg": ["kgf"], "Kgs": ["kgf"], "lbm": ["lbf"], "kg/m": ["kgf/m"], "kg/m3": ["kgf/m**3"],
    "kg.m": ["kgf*m"], "lb/ft": ["pound/ft"], "lb/ft3": ["pound/ft**3"], "kgf/m3": ["kg/m**3"],
    "mPa": ["mPa"], "mN": ["mN"], "Mm": ["Mm"], "nm": ["nm"], "km": ["km"], "dm": ["dm"], "um": ["um"],
    "daN": ["daN"], "hPa": ["hPa"], "mbar": ["mbar"], "kbar": ["kbar"], "mrad": ["mrad"], "msi": [],
    "Mpa": ["MPa"], "MPA": ["MPa"], "KN": ["kN"], "kn/m": ["kN/m"], "MM": ["mm"], "PSI": ["psi"],
    "KSI": ["ksi"], "Bars": ["bar"], "metres": ["m"], "millimeters": ["mm"], "pounds": ["lbf", "pound"],
    "radians": ["rad"], "grados": ["degree"], "Grad": ["degree"], "yards": ["yard"], "min": ["minute"],
    "mins": ["minute"], "weeks": ["week"], "yrs": ["year"], "mil": [], "pis": [], "kis": [], "kpi": [],
    "m": ["m"], "mm": ["mm"], "kN": ["kN"], "MPa": ["MPa"], "psi": ["psi"], "deg": ["degree"],
    "days": ["day"], "%": ["percent"], "mm2": ["mm**2"], "kN/m2": ["kPa"], "/m": ["1/m"],
}  # fmt: skip
# One key for each way in which a quantity is declared.
KEYS = {
    tuple(sorted((name, str(node[name])) for name in node if name.startswith(("x-q", "x-o", "x-h")))): node
    for node in nodes(load_schema("project"))
    if "x-quantity" in node
}


def offers(remedy, number):
    """The values that a remedy offers. No other number may stand in it, but for the pounds in a ton."""
    values = re.findall(r"'(-?[0-9.][^']*)'", remedy)
    units = re.findall(r"did you mean '([^']*)'", remedy)
    rest = re.sub(r"'[^']*'|2000 lb|2240 lb", "", remedy)
    assert not re.search(r"(?<![A-Za-z])[0-9]", rest), remedy
    return [*values, *(f"{number} {unit}" for unit in units)]


def in_si(offer, schema):
    """Without the key's bounds, which are another matter."""
    unbounded = {name: value for name, value in schema.items() if name not in ("x-min", "x-max", "x-above")}
    value = read_scalar(offer, unbounded)[1]
    return other_form(value) or (value, schema["x-quantity"])


@pytest.mark.parametrize("unit", MEANINGS)
def test_a_hint_offers_what_was_typed_or_no_number(unit):
    chance = random.Random(unit)
    for schema in KEYS.values():
        number = f"{10 ** chance.uniform(-4, 7):.{chance.randint(1, 9)}g}"
        try:
            read_scalar(f"{number} {unit}", schema)
        except QuantityError as error:
            found = [] if "is not possible" in error.what else offers(error.remedy, number)
        else:
            continue
        meant = [(float(number) * PINT(same)).to_base_units() for same in MEANINGS[unit]]
        for offer in found:
            size, kind = in_si(offer, schema)
            dimension = PINT(KINDS[kind].si_unit.replace("µε", "ppm")).dimensionality
            assert any(
                one.dimensionality == dimension and one.magnitude == pytest.approx(size, rel=1e-12)
                for one in meant
            ), (number, unit, offer)


@pytest.mark.parametrize(
    ("text", "kind", "remedy"),
    [
        (
            "85 tons",
            "force",
            "is it '85 tf' (metric), '85 short ton' (US, 2000 lb) or '85 long ton' (2240 lb)?",
        ),
        ("85 tons", "days", "give a time, in a unit such as days"),
        ("77065 kg", "force", "for the weight of that mass write '77065 kgf'"),
        ("0.52 lb/ft", "mass_per_length", "for the mass of that weight write '0.52 lbm/ft'"),
        ("3 KN/metre", "line_load", "did you mean 'kN/m'?"),
        ("40 mPa", "stress", "give a stress, in a unit such as MPa or ksi"),
        ("0.006", "elongation", "add its unit, such as mm or in"),
        ("0.7", "percent", "add its unit, such as %. As it stands it equals '70 %'"),
    ],
)
def test_the_hint_for_a_common_slip(text, kind, remedy):
    with pytest.raises(QuantityError) as caught:
        parse_quantity(text, kind)
    assert caught.value.remedy == remedy


@pytest.mark.parametrize("unit", ["kPa", "ksi", "mbar"])
def test_no_other_gauge_unit_is_offered_as_meant(unit):
    assert "; use one of psi, bar, MPa" in refusal(jacks={"J": {"ram_area": "200 cm2", "gauge_unit": unit}})


def test_no_strand_of_another_size_is_offered_as_meant():
    assert "did you mean" not in refusal(tendons={"T": tendon(strand="a416-270-0.8in")})
    assert "did you mean 'a416-270-0.5in'" in refusal(tendons={"T": tendon(strand="A416-270-0.5")})


@pytest.mark.parametrize(("heading", "cell"), [("force (t)", "85"), ("force", "85 Tons")])
def test_a_table_asks_which_ton(heading, cell):
    table = {"file": "t.csv", "defaults": tendon()}
    found = refusal({"t.csv": f"id,stressing.0.{heading}\nA,{cell}\n"}, tendon_tables=[table])
    assert "t.csv:2" in found and "is it '85 tf' (metric)" in found
