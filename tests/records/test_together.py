"""The 5 % on all tendons together. Each tendon is 40 m long and should stretch by 200 mm."""

from pathlib import Path

import pytest
import yaml

from ptreport import calculate, load
from ptreport.app.sheets.rows import stressing_sheets
from tests.support import checks, html_of, member, results_of, straight

RULE = "group-elongation-tolerance"


def project(readings, *, designs="", files=None, record=None, changes=None, **sections):
    """`readings` has the elongations of each design that has a record, and None for one not yet stressed."""
    files = dict(files or {})
    tendons = {name: straight(40, 0.5) for name in designs}
    for name, values in readings.items():
        marks = [f"{name}{n}" for n in range(len(values))]
        tendons[name] = straight(40, 0.5, marks=marks) | (changes or {}).get(name, {})
        rows = (f"{mark},{value or ''}" for mark, value in zip(marks, values, strict=True))
        files[f"{name}.csv"] = "\n".join(["mark,elongation (mm)", *rows])
    records = {name: {"file": f"{name}.csv", **(record or {})} for name in readings}
    return results_of(files, tendons=tendons, records=records, **sections)


def pooled(results):
    return {
        check["subject"].removeprefix("records."): (
            check["status"],
            check["value"] and round(check["value"], 6),
        )
        for check in checks(results.to_dict(), RULE)
    }


def pack(**tolerance):
    rules = {RULE: {"tolerance": tolerance}}
    return {"p.yaml": yaml.safe_dump({"format": 1, "title": "O", "extends": "en1992-2004", "rules": rules})}


@pytest.mark.parametrize(
    ("readings", "expected"),
    [
        ({"A": [180], "B": [180]}, ("fail", 0.1)),
        ({"A": [180], "B": [200]}, ("pass", 0.05)),
        ({"A": [220, 220, 220], "B": [182]}, ("fail", 0.0525)),
        # An outstanding tendon may still read 170 to 230.
        ({"A": [170, 170], "B": [None]}, ("skipped", None)),
        ({"A": [170, 170, 170], "B": [None]}, ("fail", 0.075)),
        ({"A": [230, 230], "B": [230, None]}, ("fail", 0.075)),
    ],
)
def test_designs_are_judged_together(readings, expected):
    assert pooled(project(readings)) == {"A": expected, "B": expected}


def test_each_member_has_its_own_pool_and_the_rest_share_one():
    readings = {"A": [180], "B": [184], "C": [220], "D": [216], "E": [190], "F": [206]}
    members = {"M": member([40], tendons=["A", "B"]), "N": member([40], tendons=["C", "D"])}
    assert pooled(project(readings, members=members)) == (
        dict.fromkeys("ABCD", ("fail", 0.09)) | dict.fromkeys("EF", ("pass", 0.01))
    )


def test_a_design_under_another_code_is_not_in_the_pool():
    results = project({"A": [188], "B": [212]}, changes={"B": {"code": "aci318-19"}})
    assert pooled(results) == {"A": ("fail", 0.06)}


def test_a_design_without_a_record_is_left_out_and_named():
    results = project({"A": [180, 184]}, designs="B")
    assert pooled(results) == {"A": ("fail", 0.09)}
    assert "Elongation of B" in [entry["topic"] for entry in results.to_dict()["unchecked"]]
    assert results.to_dict()["complete"]


@pytest.mark.parametrize(("reading", "status"), [(190, "pass"), (189, "fail"), (211, "fail")])
def test_a_lone_tendon_is_held_to_the_limits_that_are_printed(reading, status):
    results = project({"A": [reading]})
    assert pooled(results) == {"A": (status, abs(reading - 200) / 200)}
    content, row = results.to_dict(), stressing_sheets(results).tendons[0]
    step = content["tendons"]["A"]["steps"][0]
    assert content["records"]["A"]["marks"]["A0"]["status"] == status
    assert step["total_limits"] == step["ends"]["left"]["limits"] == pytest.approx([0.17, 0.23])
    for band in (step["total_reading"], step["ends"]["left"]["reading"]):
        assert (band["low"], band["high"]) == pytest.approx((0.19, 0.21))
    assert (row.printed.low, row.printed.high, *row.total.limits) == pytest.approx((0.19, 0.21) * 2)
    assert "its tolerance decides" in html_of(results)


def test_a_tendon_with_company_keeps_its_own_limits():
    results = project({"A": [200], "B": [200]})
    assert results.to_dict()["tendons"]["A"]["steps"][0]["total_reading"]["low"] == pytest.approx(0.17)
    assert "all tendons of the project is ±5" in html_of(results)


def test_a_lone_tendon_takes_a_disposition_or_a_waiver():
    accepted = {"dispositions": {"A0": {"action": "accepted", "reason": "Checked."}}}
    waivers = [{"rule": RULE, "subject": "records.A", "reason": "Checked."}]
    for results in (project({"A": [180]}, record=accepted), project({"A": [180]}, waivers=waivers)):
        assert pooled(results) == {"A": ("waived", 0.1)}
        assert "FAIL" not in html_of(results)


def test_an_offices_group_is_one_design_of_several_tendons():
    results = project(
        {"A": [180], "B": [186, 186], "C": [220, None]}, files=pack(scope="group"), code="p.yaml"
    )
    assert pooled(results) == {"B": ("fail", 0.07), "C": ("skipped", None)}
    assert results.to_dict()["tendons"]["A"]["steps"][0]["total_reading"]["low"] == pytest.approx(0.17)


def test_a_design_with_another_percentage_is_not_in_the_pool():
    results = project({"A": [188], "B": [212]}, files=pack(percent="8 %"), changes={"B": {"code": "p.yaml"}})
    assert pooled(results) == {"A": ("fail", 0.06), "B": ("pass", 0.06)}


def test_the_tendons_of_a_wall_are_a_pool():
    silo = load(Path(__file__).parents[2] / "projects" / "silo" / "project.yaml")
    assert [check["where"] for check in checks(calculate(silo).to_dict(), RULE)] == [
        "64 tendons of Silo wall"
    ]
