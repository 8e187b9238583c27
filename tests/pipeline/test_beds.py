import itertools
import math

import pytest

from tests.support import checks, refusal, run

STIFFNESS = 20e6  # EA of one strand
COLD = {"strand": "0 degC", "concrete": "22 degC"}


def bed(group=None, **changes):
    strands = {"strand": "s", "strand_count": 8, "initial_force": "15 kN", "design_force": "130 kN"} | (
        group or {}
    )
    if "harping" in strands:
        strands.setdefault("harp_depth", {"M": "0.6 m"})
    line = {
        "length": "100 m",
        "abutment_rotation": "10 mm",
        "dead_end_seating": "3 mm",
        "live_end_seating": "7 mm",
        "splice_seating": "5 mm",
        "members": {"M": {"quantity": 3, "length": "20 m", "harp_run": "8 m"}},
        "groups": {"G": strands},
    } | changes
    return {
        "code": "pci-mnl116",
        "tendons": None,
        "beds": {"B": {key: value for key, value in line.items() if value is not None}},
    }


def group_of(*given, **changes):
    return run(**bed(*given, **changes))["beds"]["B"]["groups"]["G"]


@pytest.mark.parametrize(
    ("harping", "jacking", "self_stressing", "warming"),
    list(
        itertools.product(
            [None, "before_tensioning", "after_tensioning"],
            ["single_strand", "multi_strand"],
            [False, True],
            [22, 5, -16.5],
        )
    ),
)
def test_what_is_pulled_less_what_is_taken_back_is_the_design_force(
    harping, jacking, self_stressing, warming
):
    form = (
        {"anchorage": "self_stressing", "abutment_rotation": None, "bed_shortening": "10 mm"}
        if self_stressing
        else {}
    )
    temperature = {"strand": f"{22 - warming} degC", "concrete": "22 degC", "heated": "60 %"}
    found = group_of(
        {"harping": harping} if harping else {}, jacking=jacking, temperature=temperature, **form
    )
    added = 6 * (math.hypot(8, 0.6) - 8)
    k = STIFFNESS / (100 + added * (harping == "before_tensioning"))
    single = jacking == "single_strand"
    thermal = 130e3 * 0.6 * warming / 550 * (abs(warming) >= 14 and not self_stressing)
    left = (
        found["gauge_force"]
        + k * added * (harping == "after_tensioning")
        - k * (0.007 + 0.010 / 2) * single
        - thermal
    )
    assert left == pytest.approx(130e3)
    # The ram stretches the strand to the gauge force, and takes up what slips or gives way meanwhile.
    giving = 0.003 + 0.005 + (0.010 / 8 * self_stressing if single else 0.007 + 0.010)
    assert found["gross_elongation"] == pytest.approx((found["gauge_force"] - 15e3) / k + giving)
    assert found["gross_elongation"] - found["net_elongation"] == pytest.approx(0.007)


def test_friction_at_hold_downs_raises_the_gauge_and_not_the_elongation():
    plain, rough = (
        group_of({"harping": "before_tensioning", **friction}) for friction in ({}, {"friction": "2 kN"})
    )
    assert (rough["gauge_force"] - plain["gauge_force"], rough["gross_elongation"]) == pytest.approx(
        (2e3, plain["gross_elongation"])
    )


@pytest.mark.parametrize(("strand", "corrected"), [("8 degC", True), ("8.1 degC", False), ("36 degC", True)])
def test_the_temperature_threshold(strand, corrected):
    assert (
        group_of(temperature=COLD | {"strand": strand})["gauge_force"] != group_of()["gauge_force"]
    ) is corrected


def test_the_cap_applies_after_harping():
    found = group_of({"harping": "after_tensioning", "design_force": "143 kN"})
    assert found["limits"]["gauge_force"][1] + found["final_force"] - found["gauge_force"] == pytest.approx(
        0.8 * 186e3
    )
    over = run(**bed({"harping": "after_tensioning", "design_force": "147 kN"}))
    assert over["beds"]["B"]["groups"]["G"]["gauge_force"] < 0.8 * 186e3
    assert checks(over, "strand-stress")[0]["status"] == "fail"


def test_the_card_covers_a_range_and_stops_above_the_cap():
    card = group_of({"design_force": "140 kN"}, temperature=COLD)["card"]
    assert {-10, 0, 8, 36, 40} <= {round(row["temperature"]) for row in card}
    assert all(row["allowed"] == (row["gauge_force"] <= 148.8e3) for row in card)
    assert not card[0]["allowed"]


def test_hardware_takes_the_sum_of_all_groups():
    sections = bed(
        {"harping": "after_tensioning"},
        hold_down_capacity="150 kN",
        capacity="2000 kN",
        hold_up_capacity="250 kN",
    )
    groups = sections["beds"]["B"]["groups"]
    groups["H"] = groups["G"] | {"strand_count": 4, "harp_depth": {"M": "0.3 m"}}
    results, force = run(**sections), 130e3 + STIFFNESS / 100 * 0.012
    values = {
        rule: (checks(results, rule)[0]["value"], checks(results, rule)[0]["status"])
        for rule in ("hold-down", "hold-up", "bed-capacity")
    }
    assert values == {
        "hold-down": (pytest.approx(force * 6 * (1 / 8 + 1 / 12)), "fail"),
        "hold-up": (pytest.approx(2 * force * 6 / 8), "pass"),
        "bed-capacity": (pytest.approx(12 * force), "pass"),
    }


def test_a_multi_strand_gauge_shows_all_strands():
    results = run(jacks={"J": {"ram_area": "400 cm2"}}, **bed(jacking="multi_strand", jack="J"))
    assert results["beds"]["B"]["groups"]["G"]["gauge_pressure"] == pytest.approx(8 * 130e3 / 0.04)


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        (bed(length="59 m"), "do not fit"),
        (bed({"harping": "after_tensioning", "harp_depth": {"M": "1.5 m"}}), "harping alone"),
        (bed({"harping": "after_tensioning", "harp_depth": {"N": "1 m"}}), "no member 'N'"),
        (bed({"initial_force": "130 kN"}), "not below the design force"),
        (bed(abutment_rotation=None), "abutment_rotation: is missing"),
        (bed() | {"code": "aci318-19"}, "give it its own code: pci-mnl116"),
    ],
)
def test_impossible_beds(sections, message):
    assert message in refusal(**sections)
