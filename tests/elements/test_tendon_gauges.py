"""The crew's pressures are steps of the dial, and rounding takes no force past a limit.

The ram has 200 cm², so each bar gives 2 kN. The code lets the plain tendon be jacked to 1476 kN.
"""

import random
import re

import pytest

from ptreport.core.printing import Dial
from ptreport.materials.equipment import dial_pressure
from ptreport.materials.model import Jack
from tests.support import html_of, results_of, run, tendon, warnings

RAM = {"ram_area": "200 cm2", "gauge_increment": "10 bar"}


def calibrated(*points):
    table = [{"pressure": f"{bar} bar", "force": f"{2 * bar} kN"} for bar in points]
    return {"calibration": table, "gauge_increment": "10 bar"}


def project(jack, force, **changes):
    design = tendon(jack="J", stressing=[{"end": "left", "force": f"{force} kN"}], **changes)
    return {"jacks": {"J": jack}, "tendons": {"T": design}}


def crew_reads(jack, force, **changes):
    steps = run(**project(jack, force, **changes))["working"]["tendons"]["schedule"]["designs"]["T"]["steps"]
    return steps[0]["pressures"]["left"]


@pytest.mark.parametrize(
    ("jack", "force", "bar"),
    [
        (RAM, 1008, 500),
        (RAM, 1012, 510),
        (RAM, 1475, 730),
        (RAM, 1495, 740),
        (RAM | {"capacity": "1019 kN"}, 1012, 500),
        (RAM | {"capacity": "1020 kN"}, 1012, 510),
        (calibrated(100, 508), 1012, 500),
        (calibrated(502, 700), 1008, 510),
        (RAM | {"single_strand": True, "ram_area": "20 cm2"}, 1475, 730),
    ],
)
def test_the_pressure_is_the_nearest_step_that_passes_no_limit(jack, force, bar):
    assert crew_reads(jack, force)["full"] == pytest.approx(bar * 1e5)


def test_the_datum_is_on_the_dial_too():
    assert crew_reads(RAM, 1060, datum="20 %")["datum"] == pytest.approx(110e5)


def test_the_package_prints_only_the_pressure_that_was_rounded_down():
    html = html_of(results_of(**project(RAM, 1475)))
    assert html.count("730\u00a0bar") >= 2
    assert "740\u00a0bar" not in html


@pytest.mark.parametrize(("force", "share"), [(1009, None), (409, "2.2"), (412, "1.9")])
def test_a_coarse_dial_is_warned_of(force, share):
    found = warnings(run(**project(RAM, force)))
    assert f"is missed by {share}\u00a0%" in found if share else found == ""


def test_rounding_is_within_a_step_and_never_up_past_the_limit():
    chance = random.Random(1)
    for _ in range(500):
        area, step = chance.uniform(0.002, 0.1), chance.choice([0.5, 1, 5, 20])
        force = area * chance.uniform(100e5, 700e5)
        limit = force * chance.uniform(1, 1.02)
        bar = dial_pressure(Jack(ram_area=area), force, Dial("bar", step), limit) / 1e5
        assert bar / step == pytest.approx(round(bar / step))
        assert force - step * 1e5 * area < bar * 1e5 * area <= limit * (1 + 1e-9)


@pytest.mark.parametrize(
    ("area", "titles"), [("200 cm2", ["jacks A and B"]), ("250 cm2", ["jack A", "jack B"])]
)
def test_two_jacks_that_are_alike_share_their_working(area, titles):
    design = tendon(jack="A", right_jack="B", stressing=[{"end": "both", "force": "1000 kN"}])
    jacks = {"A": {"ram_area": "200 cm2"}, "B": {"ram_area": area}}
    html = html_of(results_of(tendons={"T": design}, jacks=jacks))
    assert re.findall(r"Gauge and stroke of ([^<]*)", html) == titles
