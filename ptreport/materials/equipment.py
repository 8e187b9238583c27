"""What tendons and beds share: the steel as rules see it, and jacks with their gauges."""

from collections.abc import Sequence
from datetime import date

from ptreport.core.units import DAY
from ptreport.materials.model import Jack, Strand
from ptreport.materials.targets import (
    JACK_CALIBRATED_FORCE,
    JACK_CALIBRATION_AGE,
    JACK_CALIBRATION_INTERVAL,
    JACK_FORCE,
)
from ptreport.mechanics.path import interpolate
from ptreport.rules.judge import Judge

USUAL_PRESSURES = (10e5, 1200e5)


def steel_variables(strand: Strand) -> dict[str, float | None]:
    return {
        "f_pu": strand.tensile_strength,
        "f_pk": strand.tensile_strength,
        "f_py": strand.yield_strength,
        "f_p01k": strand.yield_strength,
        "low_relaxation": strand.relaxation in (None, "low"),
    }


def gauge_pressure(jack: Jack, force: float) -> float | None:
    """None outside the calibration, which is never extrapolated."""
    if jack.ram_area:
        return force / (jack.ram_area * (1 - (jack.internal_friction or 0.0)))
    return _within(force, [p.force for p in jack.calibration], [p.pressure for p in jack.calibration])


def force_at_pressure(jack: Jack, pressure: float) -> float | None:
    if jack.ram_area:
        return pressure * jack.ram_area * (1 - (jack.internal_friction or 0.0))
    return _within(pressure, [p.pressure for p in jack.calibration], [p.force for p in jack.calibration])


def _within(x: float, xs: Sequence[float], ys: Sequence[float]) -> float | None:
    return interpolate(x, xs, ys) if xs[0] * (1 - 1e-9) <= x <= xs[-1] * (1 + 1e-9) else None


def check_jack(
    judge: Judge, name: str, jack: Jack, forces: Sequence[float], stressing_date: date | None
) -> None:
    where = f"jack {name}"
    judge.check(JACK_FORCE, max(forces), {"F_cap": jack.capacity}, where)
    if (
        jack.ram_area
        and not USUAL_PRESSURES[0] <= (pressure := max(forces) / jack.ram_area) <= USUAL_PRESSURES[1]
    ):
        what = f"needs {pressure / 1e5:.0f} bar on jack {name}, which is far outside practice"
        judge.warn(("jack",), what, "check its ram_area and the unit")
    if jack.calibration:
        low, high = jack.calibration[0].force, jack.calibration[-1].force
        worst = min(forces) if min(forces) < low else max(forces)
        judge.check(JACK_CALIBRATED_FORCE, worst, {"F_low": low, "F_high": high}, where)
    check_calibration_age(judge, name, jack, stressing_date)


def check_calibration_age(judge: Judge, name: str, jack: Jack, stressing_date: date | None) -> None:
    where = f"jack {name}" + (f" on {stressing_date}" if stressing_date else "")
    interval = jack.calibration_interval
    if interval is None and (line := judge.value(JACK_CALIBRATION_INTERVAL, "t_valid", {})):
        interval = line.value
    age = (stressing_date - jack.calibrated).days * DAY if stressing_date and jack.calibrated else None
    lacks = "stressing_date" if jack.calibrated else "the jack's date of calibration"
    judge.check(JACK_CALIBRATION_AGE, age, {"t_valid": interval}, where, lacks=lacks)
