"""`verify --recompute` runs on other machines, whose mathematical functions round differently."""

import math

import pytest

from ptreport import calculate, load
from ptreport.app.revisions.issued import result_differences
from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES
from tests.support import run, tendon

# Three parabolas that meet in kinks.
KINKED = {
    "start": "550 mm",
    "spans": [
        {"length": f"{length} m", "shape": "parabola", "low": "100 mm", "end": f"{end} mm"}
        for length, end in ((8, 667), (11, 550), (8, 551))
    ],
}


def rounding_otherwise(function):
    def other(*arguments):
        value = function(*arguments)
        return value if value in (0, 1) or hash(arguments) % 3 else math.nextafter(value, 0)

    return other


@pytest.mark.parametrize("name", [*examples(), "kinked"])
def test_the_last_bit_of_a_function_alters_no_result_and_no_working(name, monkeypatch):
    def results():
        if name == "kinked":
            return run(tendons={"T": tendon(path=KINKED, anchor_set="6 mm")})
        return calculate(load(EXAMPLES / name)).to_dict()

    here = results()
    for function in ("exp", "expm1", "log", "sin", "cos", "atan", "asinh"):
        monkeypatch.setattr(math, function, rounding_otherwise(getattr(math, function)))
    assert list(result_differences(here, results(), with_new_keys=True)) == []


def test_the_angle_after_a_kink_includes_it():
    along = run(tendons={"T": tendon(path=KINKED)})["working"]["tendons"]["designs"]["T"]["along"]
    turned = [
        sum(row["angle"] for row in along["segments"][:count]) for count in range(len(along["stresses"]))
    ]
    assert [row["angle"] for row in along["stresses"]] == pytest.approx(turned, abs=1e-8)
