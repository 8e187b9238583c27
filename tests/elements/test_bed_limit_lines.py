"""The working of the limits on a crew's card, and of its temperatures in either system of units."""

import math
import re

import pytest

from ptreport.core.printing import Printer
from ptreport.document.typeset import typeset
from ptreport.elements.beds.results import BED_RESULTS
from tests.elements.test_bed_limits_and_readings import BEFORE, COLD, SLOPES, project
from tests.support import results_of

RANGE = {
    "calibration": [{"pressure": "400 bar", "force": "1000 kN"}, {"pressure": "424 bar", "force": "1060 kN"}]
}
NARROW_JACK = project(jack=RANGE, jacking="multi_strand")
NEAR_LIMIT = {"design_force": "145 kN"}


def limits_of(sections):
    results = results_of(**sections)
    (block,) = results.working["beds"]["B"].lines.limits
    found = {line.name: line.value for line in block.lines}
    return found | dict(zip(("p_lo", "p_hi"), block.pressures, strict=False)), results[BED_RESULTS][
        "B"
    ].groups["G"]


# The strand may carry 0.8 × 1860 MPa × 100 mm² = 148.8 kN. Eight strands at 0.6 in 8 put 78 kN on hardware.
@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        (project(), {"P_lo": 123.5e3, "P_hi": 136.5e3, "w_net": 0.02875}),
        (project(live_end_seating="10 mm"), {"P_hi": 138.6e3, "w_gross": 0.02925, "w_net": 0.02875}),
        (project(NEAR_LIMIT), {"P_hi": 148.8e3}),
        (project(NEAR_LIMIT | BEFORE | {"harping": "after_tensioning"}), {"P_hi": 148.8e3 - 200e3 * SLOPES}),
        (project(capacity="1064 kN"), {"P_hi": 133e3}),
        (project(BEFORE, hold_down_capacity="79.2 kN"), {"P_hi": 132e3}),
        (project(BEFORE, hold_up_capacity="79.8 kN"), {"P_hi": 133e3}),
        (project(BEFORE, hold_down_capacity_per_strand="9.9 kN"), {"P_hi": 132e3}),
        (project(jack={"ram_area": "50 cm2", "capacity": "134 kN"}), {"p_hi": 268e5, "p_lo": 247e5}),
        (NARROW_JACK, {"P_lo": 125e3, "P_hi": 132.5e3, "p_lo": 400e5, "p_hi": 424e5}),
    ],
)
def test_the_limits_on_the_gauge_are_worked_whatever_cuts_them(sections, expected):
    found, group = limits_of(sections)
    assert {name: found[name] for name in expected} == pytest.approx(expected)
    assert (found["P_lo"], found["P_hi"]) == pytest.approx(group.limits.gauge_force)


@pytest.mark.parametrize(("combine", "width"), [("max", 0.04), ("sum", 0.06875)])
def test_an_allowance_on_the_elongation_is_in_the_working(combine, width):
    tolerance = f"{{percent: 5 %, allowance: 40 mm, combine: {combine}}}"
    rule = f"tensioning-tolerance: {{tolerance: {tolerance}}}"
    pack = f"format: 1\ntitle: P\nextends: pci-mnl116\nrules:\n  {rule}\n"
    found, _ = limits_of(project() | {"code": "p.yaml", "files": {"p.yaml": pack}})
    assert found["w_net"] == pytest.approx(width)


@pytest.mark.parametrize("edition", ["SI", "US"])
@pytest.mark.parametrize(("units", "degrees"), [("SI", ["22 °C", "5.5 °C"]), ("US", ["39.6 °F", "9.9 °F"])])
def test_the_temperature_allowance_is_printed_in_one_kind_of_degree(units, degrees, edition):
    results = results_of(**project(temperature=COLD, units=units) | {"code_units": edition})
    pull = results[BED_RESULTS]["B"].groups["G"].detail.tensioning
    (line,) = (line for line in pull.thermal.lines if line.name == "r_T")
    printed = typeset(line, Printer(units)).numbers.replace("\u00a0", " ")
    assert re.findall(r"[\d.]+ °[CF]", printed) == degrees
    assert math.isclose(pull.gauge_force, 130e3 * 1.04, rel_tol=1e-12)
