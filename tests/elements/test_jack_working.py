"""The lines for a jack's pressure and for the age of its calibration."""

from datetime import date

import pytest

from ptreport.core.formula import Working
from ptreport.core.units import DAY
from ptreport.elements.jack_working import calibration_age, derive_pressure, jack_notation
from ptreport.materials.model import CalibrationPoint, Jack
from ptreport.materials.regression import Regression
from ptreport.reading.scalars import AsForce, AsPressure, PerForce

POINTS = [(100e5, 240e3), (300e5, 760e3), (500e5, 1260e3)]
CALIBRATED = Jack(calibration=tuple(CalibrationPoint(pressure=p, force=f) for p, f in POINTS))
# 2.5 kN/bar less 20 kN, and 0.4 bar/kN plus 8 bar.
FORCE_LINE = Jack(regression=Regression(slope=0.025, intercept=-20e3, lowest=104e5, highest=512e5))
PRESSURE_LINE = Jack(
    regression=Regression(
        slope=PerForce(40), intercept=AsPressure(8e5), lowest=AsForce(240e3), highest=AsForce(1260e3)
    )
)


@pytest.mark.parametrize(
    ("jack", "force", "bar"),
    [
        (Jack(ram_area=0.02), 1000e3, 500),
        (Jack(ram_area=0.02, internal_friction=0.2), 1000e3, 625),
        (CALIBRATED, 240e3, 100),
        (FORCE_LINE, 980e3, 400),
        (PRESSURE_LINE, 1000e3, 408),
        (CALIBRATED, 500e3, 200),
        (CALIBRATED, 1010e3, 400),
        (CALIBRATED, 1260e3, 500),
    ],
)
def test_the_pressure_is_the_hand_value_and_every_term_has_a_meaning(jack, force, bar):
    working = Working(F=(force, "force"))
    assert derive_pressure(working, jack) == pytest.approx(bar * 1e5)
    assert set(working.lines[0].terms) == {"F", *dict(jack_notation(working.lines))}


@pytest.mark.parametrize("force", [239e3, 1261e3])
@pytest.mark.parametrize("jack", [CALIBRATED, FORCE_LINE, PRESSURE_LINE])
def test_a_calibration_is_not_extrapolated(jack, force):
    working = Working(F=(force, "force"))
    assert derive_pressure(working, jack) is None
    assert working.lines == []


@pytest.mark.parametrize(
    ("calibrated", "stressed", "days"),
    [
        (date(2026, 3, 1), date(2026, 4, 2), 32),
        (date(2027, 12, 30), date(2028, 3, 1), 62),
        (date(2028, 12, 31), date(2029, 1, 1), 1),
        (date(2027, 1, 2), date(2026, 12, 31), -2),
    ],
)
def test_the_age_is_the_days_between_the_dates(calibrated, stressed, days):
    (line,) = calibration_age("J", Jack(ram_area=0.02, calibrated=calibrated), stressed)
    assert line.value == days * DAY
