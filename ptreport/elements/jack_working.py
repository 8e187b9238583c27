"""Lines of working for a jack: the pressure that gives a force, and the values of its checks."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from ptreport.core.formula import Line, Working, names_used
from ptreport.core.units import DAY, Kind
from ptreport.core.words import Message
from ptreport.materials.equipment import gauge_pressure
from ptreport.materials.model import CalibrationPoint, Jack
from ptreport.materials.regression import Regression

_MEANINGS = {
    "A_ram": Message("ram area"),
    "eta_jack": Message("internal friction of the jack"),
    "F_a": Message("force at the calibration point below"),
    "p_a": Message("pressure at the calibration point below"),
    "F_b": Message("force at the calibration point above"),
    "p_b": Message("pressure at the calibration point above"),
    "m_cal": Message("slope of the jack’s regression line"),
    "b_cal": Message("intercept of the jack’s regression line"),
    "d_1": Message("day of the year of the calibration"),
    "d_2": Message("day of the year of the stressing"),
    "d_y": Message("days from the start of the one year to the start of the other"),
}


def derive_ram_force(working: Working, text: str, label: Message | None = None, name: str = "F") -> float:
    """The value of the checks on a jack's capacity and calibrated range, from a formula such as `n * P`."""
    return working.derive(name, text, "force", label or Message("Force on the jack"))


def derive_pressure(
    working: Working, jack: Jack, force: str = "F", label: Message | None = None, name: str = "p"
) -> float | None:
    """The gauge pressure for the term named `force`. Outside the calibration there is no line."""
    if gauge_pressure(jack, working[force]) is None:
        return None
    if jack.ram_area:
        working.let(A_ram=(jack.ram_area, "area"), eta_jack=(jack.internal_friction or 0.0, "percent"))
        text = f"{force} / (A_ram * (1 - eta_jack))" if jack.internal_friction else f"{force} / A_ram"
        source = Message("Ram area")
    elif line := jack.regression:
        working.let(**line_terms(line))
        text = f"m_cal * {force} + b_cal" if line.gives_pressure else f"({force} - b_cal) / m_cal"
        source = Message("Regression line")
    else:
        points = jack.calibration
        above = next((i for i in range(1, len(points)) if points[i].force >= working[force]), len(points) - 1)
        let_between(working, points[above - 1], points[above])
        text = f"p_a + (p_b - p_a) * (({force} - F_a) / (F_b - F_a))"
        source = Message("Calibration points {below} and {above}", below=above, above=above + 1)
    return working.derive(name, text, "pressure", label or Message("Gauge pressure"), source)


def force_formula(working: Working, jack: Jack, pressure: str) -> str:
    """For the force on the ram under the term named `pressure`. The working then knows the jack's terms."""
    if jack.ram_area:
        working.let(A_ram=(jack.ram_area, "area"), eta_jack=(jack.internal_friction or 0.0, "percent"))
        return f"{pressure} * A_ram * (1 - eta_jack)" if jack.internal_friction else f"{pressure} * A_ram"
    if line := jack.regression:
        working.let(**line_terms(line))
        return f"({pressure} - b_cal) / m_cal" if line.gives_pressure else f"m_cal * {pressure} + b_cal"
    points, read = jack.calibration, working[pressure]
    above = next((i for i in range(1, len(points)) if points[i].pressure >= read), len(points) - 1)
    let_between(working, points[above - 1], points[above])
    return f"F_a + (F_b - F_a) * (({pressure} - p_a) / (p_b - p_a))"


def line_terms(line: Regression) -> dict[str, tuple[float, Kind]]:
    """The slope and the intercept, under their symbols."""
    slope, intercept = line.coefficients
    if line.gives_pressure:
        return {"m_cal": (slope, "pressure_per_force"), "b_cal": (intercept, "pressure")}
    return {"m_cal": (slope, "force_per_pressure"), "b_cal": (intercept, "force")}


def let_between(working: Working, low: CalibrationPoint, high: CalibrationPoint) -> None:
    """Name the two points of a calibration between which a line interpolates."""
    working.let(
        p_a=(low.pressure, "pressure"),
        p_b=(high.pressure, "pressure"),
        F_a=(low.force, "force"),
        F_b=(high.force, "force"),
    )


def calibration_age(name: str, jack: Jack, stressing_date: date | None) -> tuple[Line, ...]:
    """The value of the check on the calibration's age. There is no line without both dates."""
    if jack.calibrated is None or stressing_date is None:
        return ()
    first, last = (date(day.year, 1, 1) for day in (jack.calibrated, stressing_date))
    working = Working(
        d_1=(((jack.calibrated - first).days + 1) * DAY, "days"),
        d_2=(((stressing_date - last).days + 1) * DAY, "days"),
        d_y=((last - first).days * DAY, "days"),
    )
    label = Message(
        "Age of the calibration of jack {name}, from {calibrated} to {stressed}",
        name=name,
        calibrated=jack.calibrated,
        stressed=stressing_date,
    )
    working.derive("t_cal", "d_2 - d_1" if first == last else "d_y + d_2 - d_1", "days", label)
    return working.take()


def jack_notation(lines: Iterable[Line]) -> Iterator[tuple[str, str]]:
    """The symbols of this module that the lines use, each with its meaning."""
    used = names_used(lines)
    return ((name, meaning.said()) for name, meaning in _MEANINGS.items() if name in used)


def numbered_notation(meanings: Mapping[str, Message], lines: Sequence[Line]) -> list[tuple[str, str]]:
    """The symbols that these lines use, the jack's among them. `P_i` stands for `P_1`, `P_2` and so on."""
    used = {re.sub(r"_[1-9]\d*$", "_i", name) for name in names_used(lines)}
    return [
        *((name, meaning.said()) for name, meaning in meanings.items() if name in used),
        *jack_notation(lines),
    ]
