"""Rounding the numbers that are printed before rounding gives those of the schedule."""

import math
import random
from fractions import Fraction

import pytest

from ptreport.core.printing import Printer
from ptreport.document.package import Package
from ptreport.elements.tendons.limit_tables import noted_lines, unrounded_table
from tests.support import EA, results_of, tendon

LENGTH = 40
# The tape's step in the printed unit, and that unit in metres.
TAPES = {"SI": (Fraction(1), 1e-3), "US": (Fraction(1, 8), 0.0254)}


def reading(target, units):
    """The results for a tendon without friction that reads this target, within ±7 %."""
    force = target * TAPES[units][1] * EA / LENGTH
    path, stressing = {"segments": [{"length": f"{LENGTH} m"}]}, [{"end": "left", "force": f"{force!r} N"}]
    design = tendon(duct="free", path=path, stressing=stressing)
    return results_of(code="aci318-19", units=units, tendons={"T": design})


@pytest.mark.parametrize("seed", range(24))
def test_a_number_just_beside_a_step_of_the_tape_has_the_digits_to_show_its_side(seed):
    chance, units = random.Random(seed), ("SI", "US")[seed % 2]
    step, hair = TAPES[units][0], 10 ** -chance.uniform(2, 5)
    mark = chance.randint(100, 150)
    steps = (mark + 0.5 - hair, (mark + hair) / 0.93, (mark - hair) / 1.07)[seed % 3]
    results = reading(steps * float(step), units)
    table = unrounded_table(Package(results, Printer(units)), results.working["tendons"].limits)
    target, low, high = (Fraction(cell) / step for cell in table.rows[0].cells[3:])
    assert (math.floor(target + Fraction(1, 2)), math.ceil(low), math.floor(high)) == (
        round(steps),
        math.ceil(0.93 * steps),
        math.floor(1.07 * steps),
    )


@pytest.mark.parametrize(("high", "note"), [(206.97, "More exactly 206.97\u00a0mm"), (206.6, "")])
def test_a_line_whose_result_would_round_otherwise_has_more_digits_beside_it(high, note):
    (worked,) = reading(high / 1.07, "SI").working["tendons"].limits.worked
    *_, line = noted_lines(Printer("SI"), worked)
    assert (line.name, line.reference) == ("DeltaL_max", note)


@pytest.mark.parametrize(("area", "printed"), [("250 cm2", "407.89"), ("250.239 cm2", "407.497")])
def test_a_pressure_stands_in_the_unit_of_its_dial(area, printed):
    # 1000 kN is 101 971.6 kgf.
    results = results_of(
        jacks={"J": {"ram_area": area, "gauge_unit": "kg/cm2"}}, tendons={"T": tendon(jack="J")}
    )
    table = unrounded_table(Package(results, Printer("SI")), results.working["tendons"].limits)
    assert table.rows[0].cells[3] == f"{printed}\u00a0kg/cm²"
