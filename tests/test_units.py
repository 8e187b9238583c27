import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ptreport.core.printing import Printer, told_apart
from ptreport.core.units import KINDS, QuantityError, parse_number, parse_quantity, typed

PINT = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("text", "kind", "same"),
    [
        ("17.25 m", "length", "17.25 m"),
        ("23'-4\"", "length", "280 inch"),
        ("23′ 4 1/2″", "length", "280.5 inch"),
        ("23 ft 4 in", "length", "280 inch"),
        ("3/8 in", "length", "0.375 inch"),
        ("1 1/8 in", "length", "1.125 inch"),
        ('3-1/8"', "length", "3.125 inch"),
        ("1½ in", "length", "1.5 inch"),
        ("−6\u00a0mm", "length", "-6 mm"),
        ("1e3mm", "length", "1 m"),
        ("139 mm²", "area", "139 mm**2"),
        ("0.153 in^2", "area", "0.153 inch**2"),
        ("21831 in4", "inertia", "21831 inch**4"),
        ("200000 N/mm2", "stress", "200 GPa"),
        ("270 ksi", "stress", "270 ksi"),
        ("400 bar", "pressure", "400 bar"),
        ("152 psf", "area_load", "152 lbf/ft**2"),
        ("21 kip/ft", "line_load", "21 kip/ft"),
        ("150 pcf", "unit_weight", "150 lbf/ft**3"),
        ("12 kip-ft", "moment", "12 kip*ft"),
        ("5 kNm", "moment", "5 kN*m"),
        ("190 deg", "angle", "190 degree"),
        ("0.0002 /ft", "wobble", "0.0002 /ft"),
        ("0.0002 1/ft", "wobble", "0.0002 /ft"),
        ("0.3 deg/m", "curvature", "0.3 degree/m"),
        ("0.52 lbm/ft", "mass_per_length", "0.52 pound/ft"),
        ("142 h", "hours", "142 hour"),
        ("77.065 tf", "force", "77.065 metric_ton_force"),
        ("77 Tonf", "force", "77 metric_ton_force"),
        ("77 metric tons", "force", "77 metric_ton_force"),
        ("85 short tons", "force", "85 short_ton_force"),
        ("85 US ton", "force", "85 short_ton_force"),
        ("85 long tons", "force", "85 long_ton_force"),
        ("100 long ton/in2", "stress", "100 long_ton_force/inch**2"),
        ("77065 kgf", "force", "77065 kgf"),
        ("476 kgf/cm2", "pressure", "476 kgf/cm**2"),
        ("476 Kg/Cm²", "pressure", "476 kgf/cm**2"),
        ("476 kg/sq.cm", "pressure", "476 kgf/cm**2"),
        ("190 kg/mm2", "stress", "190 kgf/mm**2"),
        ("250 kg/m2", "area_load", "250 kgf/m**2"),
        ("3 t/m", "line_load", "3 metric_ton_force/m"),
        ("3 tf/m", "line_load", "3 metric_ton_force/m"),
        ("0.5 T/m²", "area_load", "0.5 metric_ton_force/m**2"),
        ("2.5 t/m3", "unit_weight", "2.5 metric_ton_force/m**3"),
        ("12 tf.m", "moment", "12 metric_ton_force*m"),
        ("12 ton-m", "moment", "12 metric_ton_force*m"),
        ("1.8 t/m3", "density", "1.8 tonne/m**3"),
        ("1.1 kg/m", "mass_per_length", "1.1 kg/m"),
        ("1.62 kN/bar", "force_per_pressure", "1.62 kN/bar"),
        ("0.16 tf/(kg/cm2)", "force_per_pressure", "0.16 metric_ton_force/(kgf/cm**2)"),
        ("6.2 (kgf/cm2)/tf", "pressure_per_force", "6.2 kgf/cm**2/metric_ton_force"),
        ("50 gon", "angle", "50 grade"),
        ("50 grad", "angle", "45 degree"),
        ("0.3 gon/m", "curvature", "0.3 grade/m"),
        ("12°30'15\"", "angle", "45015 arcsecond"),
        ("12º 30′ 15.5″", "angle", "45015.5 arcsecond"),
        ("12°30’15’’", "angle", "45015 arcsecond"),
        ("12d30m15s", "angle", "45015 arcsecond"),
        ("12 deg 30'", "angle", "750 arcminute"),
        ("-0°30.5'", "angle", "-30.5 arcminute"),
    ],
)
def test_quantities_agree_with_pint(text, kind, same):
    assert parse_quantity(text, kind) == pytest.approx(PINT(same).to_base_units().magnitude, rel=1e-12)


def test_a_temperature_has_a_zero_and_a_difference_has_none():
    assert parse_quantity("50 degF", "temperature") == pytest.approx(10)
    assert parse_quantity("18 °F", "temperature_change") == pytest.approx(10)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("6", "no unit"),
        ("6 kN", "not a length"),
        ("1,250 mm", "comma"),
        ("1 250 mm", "more than one number"),
        ("10³ mm", "not a known unit|more than one"),
        ("nan m", "not a number"),
        ("1e400 m", "beyond any real value"),
        ("3/0 in", "proper fraction"),
        ("5'-14\"", "12 inches"),
        ("6 MM", "did you mean 'mm'"),
    ],
)
def test_a_bad_length_names_its_cause(text, cause):
    with pytest.raises(QuantityError, match=cause):
        parse_quantity(text, "length")


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("12°60'", "angle", "60 minutes"),
        ("12°30'60\"", "angle", "60 minutes or seconds"),
        ("12°30.5'15\"", "angle", "both decimal minutes and seconds"),
        ("12d30m", "days", "not a time"),
        ("30'", "angle", "not an angle"),
        ("12 Grad", "angle", "not a known unit; give an angle"),
        ("100 tonf/in2", "stress", "which ton"),
        ("2 t/ft", "line_load", "which ton"),
        ("2 tf/m3", "density", "not a mass per volume"),
    ],
)
def test_what_could_be_read_two_ways_is_refused(text, kind, cause):
    with pytest.raises(QuantityError, match=cause):
        parse_quantity(text, kind)


@given(
    st.text("0123456789 ./-'\"eEmkNinft²^*%,½−", max_size=14) | st.text(max_size=20),
    st.sampled_from(list(KINDS)),
)
def test_any_text_gives_a_finite_value_or_a_clear_error(text, kind):
    for read in (lambda: parse_quantity(text, kind), lambda: parse_number(text)):
        try:
            assert abs(read()) <= 1e15
        except QuantityError as error:
            assert error.what and error.remedy


@pytest.mark.parametrize("system", ["SI", "US"])
def test_every_printed_unit_can_be_typed(system):
    printer = Printer(system)
    for kind in (kind for kind in KINDS if printer.unit(kind)):
        assert printer.convert(
            parse_quantity(f"2.5 {typed(printer.unit(kind))}", kind), kind
        ) == pytest.approx(2.5)


def test_printing():
    si, us = Printer("SI"), Printer("US")
    assert si.number(-5.6e-17, "force") == "0.0"
    assert si.number(0.00125, "elongation") == "1.3"
    assert us.quantity(4448.2216152605 * 12345, "force") == "12,345.0\u00a0kip"
    assert us.reading(0.0254 * 1.3125, 0.0254 / 16) == "1\u20075/16"
    assert us.reading(0.0254 * 0.5, 0.0254 / 8) == "1/2"
    assert si.reading(0.316, 0.001) == "316"
    assert told_apart(si, 1394.02e6, 1394e6, "stress", differ=True) == (
        "1394.02\u00a0MPa",
        "1394.00\u00a0MPa",
    )
