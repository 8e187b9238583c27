"""A jack whose certificate gives a regression line."""

import re

import pytest

from tests.elements.test_beds import bed
from tests.support import checks, html_of, refusal, results_of, run, tendon

FORCE_LINE = {"slope": "2.5 kN/bar", "intercept": "-20 kN", "lowest": "50 bar", "highest": "600 bar"}
PRESSURE_LINE = {"slope": "0.04 MPa/kN", "intercept": "0.8 MPa", "lowest": "0 kN", "highest": "1480 kN"}


def jacked(line, force="1000 kN", **jack):
    pulled = tendon(jack="J", stressing=[{"end": "left", "force": force}])
    return {"jacks": {"J": {"regression": line} | jack}, "tendons": {"T": pulled}}


@pytest.mark.parametrize("line", [FORCE_LINE, PRESSURE_LINE])
def test_both_forms_of_one_line_give_the_hand_values(line):
    """(1000 + 20) / 2.5 is 408 bar, and 400 bar is 980 kN."""
    files = {"r.csv": "mark,elongation (mm),gauge (bar)\nT,180,400"}
    results = run(files, records={"T": {"file": "r.csv"}}, **jacked(line))
    assert results["tendons"]["T"]["steps"][0]["ends"]["left"]["gauge_pressure"] == pytest.approx(408e5)
    assert results["records"]["T"]["marks"]["T"]["force_by_gauge"] == pytest.approx(980e3)


@pytest.mark.parametrize(
    ("force", "status"), [("104 kN", "fail"), ("106 kN", "pass"), ("1479 kN", "pass"), ("1481 kN", "fail")]
)
def test_the_line_holds_only_over_the_calibrated_range(force, status):
    results = run(**jacked(FORCE_LINE, force))
    assert [check["status"] for check in checks(results, "calibration-range")] == [status]
    pressure = results["tendons"]["T"]["steps"][0]["ends"]["left"]["gauge_pressure"]
    assert (pressure is None) == (status == "fail")


@pytest.mark.parametrize(
    ("line", "jack", "cause"),
    [
        ({"intercept": "8 bar"}, {}, "intercept: is not a force"),
        ({"slope": "0.4 bar/kN"}, {}, "intercept: is not a pressure"),
        ({"slope": "2.5"}, {}, "It may also be a pressure per force"),
        ({"slope": "0 bar/kN"}, {}, "give a value above 0"),
        ({"highest": "100 kN"}, {}, "highest: is not above lowest"),
        ({"lowest": "0 bar"}, {}, "lowest: is where the line gives a negative force"),
        ({}, {"ram_area": "250 cm2"}, "regression: cannot stand beside 'ram_area'"),
        ({}, {"internal_friction": "2 %"}, "internal_friction: has no effect"),
        (
            {},
            {"calibration": [{"pressure": f"{n} bar", "force": f"{n} kN"} for n in (1, 2)]},
            "regression: cannot stand beside 'calibration'",
        ),
    ],
)
def test_a_line_that_cannot_be_right_is_refused(line, jack, cause):
    found = refusal(**jacked(FORCE_LINE | line, **jack))
    assert cause in found and "\n" not in found


def words(sections):
    return " ".join(re.sub("<[^>]*>", "", html_of(results_of(**sections))).split())


def test_the_package_gives_the_certificates_numbers_and_works_with_them():
    text = words(jacked(PRESSURE_LINE))
    assert "a slope of 0.04 MPa/kN = 0.4 bar/kN and an intercept of 0.8 MPa = 8 bar" in text
    assert "0.4 bar/kN × 1000 kN + 8 bar" in text


def test_a_bed_works_with_the_line():
    line = {"slope": "0.4 kN/bar", "intercept": "-1 kN", "lowest": "10 bar", "highest": "500 bar"}
    sections = bed(jack="J") | {"jacks": {"J": {"regression": line}}}
    ((group,),) = (found["groups"].values() for found in run(**sections)["beds"].values())
    assert group["gauge_pressure"] == pytest.approx((group["jack_force"] / 1e3 + 1) / 0.4 * 1e5)
    assert "slope of the jack’s regression line" in words(sections)
