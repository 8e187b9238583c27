"""What tendons and beds share: the steel as rules see it, and jacks with their gauges."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache

from ptreport.core.printing import Amount, Dial, on_dial
from ptreport.core.units import DAY, to_si
from ptreport.core.words import Message
from ptreport.materials.model import DEFAULT_RELAXATION, Jack, Strand
from ptreport.materials.targets import (
    JACK_CALIBRATED_FORCE,
    JACK_CALIBRATION_AGE,
    JACK_CALIBRATION_INTERVAL,
    JACK_FORCE,
)
from ptreport.mechanics.path import interpolate
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator, Where
from ptreport.rules.tolerance import ON_THE_LIMIT

BAR = 1e5
LOWEST_USUAL_PRESSURE = 10 * BAR
HIGHEST_USUAL_PRESSURE = 1200 * BAR

_NO_STRESSING_DATE = Message("the date of stressing")
_NO_CALIBRATION_DATE = Message("the jack's date of calibration")
_RAM_REMEDY = Message("check its ram_area and the unit")
_SLOPE_REMEDY = Message("check its slope and the unit")


def steel_variables(strand: Strand) -> dict[str, float | None]:
    """The strand under the names that a rule's formula may use."""
    return {
        "f_pu": strand.tensile_strength,
        "f_pk": strand.tensile_strength,
        "f_py": strand.yield_strength,
        "f_p01k": strand.yield_strength,
        "low_relaxation": (strand.relaxation or DEFAULT_RELAXATION) == "low",
    }


def gauge_pressure(jack: Jack, force: float) -> float | None:
    """The pressure that gives a force. None outside the calibration, which is never extrapolated."""
    if jack.ram_area:
        return force / (jack.ram_area * _efficiency(jack))
    return _within(force, [p.force for p in jack.calibration], [p.pressure for p in jack.calibration])


def force_at_pressure(jack: Jack, pressure: float) -> float | None:
    """The force that a pressure gives. None outside the calibration."""
    if jack.ram_area:
        return pressure * jack.ram_area * _efficiency(jack)
    return _within(pressure, [p.pressure for p in jack.calibration], [p.force for p in jack.calibration])


def dial_pressure(jack: Jack, force: float, dial: Dial, most_force: float | None = None) -> float | None:
    """The pressure that the crew is given for a force on the ram: the nearest step of the dial.

    It is the step below, where the nearest lies above and would pass `most_force`, the jack's capacity
    or the top of its calibration. None outside the calibration.
    """
    exact = gauge_pressure(jack, force)
    if exact is None:
        return None
    below, nearest, above = (to_si(on_dial(exact, dial, way), dial.unit, "pressure") for way in (-1, 0, 1))

    def is_allowed(pressure: float) -> bool:
        reached = force_at_pressure(jack, pressure)
        limits = (limit for limit in (most_force, jack.capacity) if limit is not None)
        return reached is not None and all(reached <= limit * (1 + ON_THE_LIMIT) for limit in limits)

    # The step above serves only where the nearest lies under the calibration.
    return next(filter(is_allowed, (nearest, below, above)), below)


def _efficiency(jack: Jack) -> float:
    return 1.0 if jack.internal_friction is None else 1 - jack.internal_friction


def _within(x: float, xs: Sequence[float], ys: Sequence[float]) -> float | None:
    return interpolate(x, xs, ys) if xs[0] * (1 - 1e-9) <= x <= xs[-1] * (1 + 1e-9) else None


def check_jack(
    judge: Judge, name: str, jack: Jack, forces: Sequence[float], stressing_date: date | None
) -> None:
    """Hold the forces that a jack pulls to its capacity and to its calibration."""
    where = _on_jack(name, None)
    judge.check(JACK_FORCE, max(forces), {"F_cap": jack.capacity}, where)
    if jack.ram_area:
        _warn_of_unusual_pressure(judge, name, max(forces) / jack.ram_area, _RAM_REMEDY)
    elif jack.regression and (pressure := gauge_pressure(jack, max(forces))) is not None:
        _warn_of_unusual_pressure(judge, name, pressure, _SLOPE_REMEDY)
    if jack.calibration:
        low, high = jack.calibration[0].force, jack.calibration[-1].force
        worst = min(forces) if min(forces) < low else max(forces)
        judge.check(JACK_CALIBRATED_FORCE, worst, {"F_low": low, "F_high": high}, where)
    check_calibration_age(judge, name, jack, stressing_date)


def check_calibration_age(judge: Judge, name: str, jack: Jack, stressing_date: date | None) -> None:
    """Check that the calibration still holds on the day of stressing. It is skipped without both dates."""
    interval = jack.calibration_interval
    if interval is None and (line := judge.value(JACK_CALIBRATION_INTERVAL, "t_valid", {})):
        interval = line.value
    age = (stressing_date - jack.calibrated).days * DAY if stressing_date and jack.calibrated else None
    lacks = _NO_STRESSING_DATE if jack.calibrated else _NO_CALIBRATION_DATE
    judge.check(JACK_CALIBRATION_AGE, age, {"t_valid": interval}, _on_jack(name, stressing_date), lacks=lacks)


def _warn_of_unusual_pressure(judge: Judge, name: str, pressure: float, remedy: Message) -> None:
    if not LOWEST_USUAL_PRESSURE <= pressure <= HIGHEST_USUAL_PRESSURE:
        what = Message(
            "needs {pressure} on jack {name}, which is far outside practice",
            pressure=Amount(pressure, "pressure", judge.rulebook.units),
            name=name,
        )
        judge.warn(("jack",), what, remedy)


# Thousands of tendons share a few jacks and days.
@lru_cache(maxsize=256)
def _on_jack(name: str, day: date | None) -> Where:
    if day is None:
        return (Locator("jack", name, Message("jack {name}", name=name)),)
    # One phrase names both, so the date has no words of its own.
    words = Message("jack {name} on {date}", name=name, date=day)
    return Locator("jack", name, words), Locator("date", day.isoformat(), "")
