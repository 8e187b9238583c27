import math

import pytest

from ptreport import calculate, load
from ptreport.core.keys import Key
from ptreport.core.resources import EXAMPLES
from ptreport.elements.tendons.model import TENDONS
from ptreport.pipeline.graph import Outcome, Stage, in_order, run_stages
from tests.support import (
    EA,
    NO_LOSSES,
    checks,
    refusal,
    results_of,
    run,
    run_tendon,
    tendon,
    walled,
    warnings,
)

TABLE = [
    {"pressure": f"{bar} bar", "force": f"{force} kN"} for bar, force in ((50, 150), (200, 800), (400, 1600))
]


def with_jack(jack, **changes):
    return run(jacks={"J": jack}, tendons={"T": tendon(jack="J", **changes)})


def first_end(results):
    return results["tendons"]["T"]["steps"][0]["ends"]["left"]


def test_both_wobble_conventions():
    by_angle = run(ducts={"d": {"mu": 0.2, "unintended_angle": "0.005 rad/m"}})["tendons"]["T"]
    for found in (by_angle, run_tendon()):
        assert found["steps"][0]["jacked"]["right"] == pytest.approx(1000e6 * math.exp(-0.2))


def test_each_elongation_under_its_name():
    jack = {"ram_area": "250 cm2", "internal_friction": "2 %", "stroke": "80 mm", "strand_length": "500 mm"}
    end = first_end(with_jack(jack, datum="20 %", anchor_set="6 mm", anchorage_friction="3 %"))
    whole = 0.97e6 * 40 / EA * (1 - math.exp(-0.2)) / 0.2
    names = ("elongation", "elongation_from_datum", "elongation_at_jack", "elongation_after_seating")
    assert [end[name] for name in names] == pytest.approx(
        [whole, 0.8 * whole, 0.8 * (whole + 0.0025), 0.8 * whole - 0.006]
    )
    assert (end["gauge_pressure"], end["datum_pressure"], end["strokes"]) == pytest.approx(
        (400e5 / 0.98, 80e5 / 0.98, 3)
    )


def test_a_single_strand_jack_carries_one_strand():
    assert first_end(with_jack({"ram_area": "25 cm2", "single_strand": True}))[
        "gauge_pressure"
    ] == pytest.approx(400e5)


def test_a_calibration_is_interpolated_and_never_extrapolated():
    assert first_end(with_jack({"calibration": TABLE}))["gauge_pressure"] == pytest.approx(250e5)
    beyond = with_jack({"calibration": TABLE[:2]})
    assert (first_end(beyond)["gauge_pressure"], checks(beyond, "calibration-range")[0]["status"]) == (
        None,
        "fail",
    )
    assert "below the calibration" in warnings(with_jack({"calibration": TABLE}, datum="10 %"))


@pytest.mark.parametrize(
    ("day", "status"),
    [("2026-06-30", "pass"), ("2026-07-01", "fail"), ("2025-12-31", "fail"), (None, "skipped")],
)
def test_a_jack_out_of_calibration(day, status):
    jack = {
        "ram_area": "250 cm2",
        "calibrated": "2026-01-01",
        "calibration_interval": "180 days",
        "capacity": "999 kN",
    }
    results = with_jack(jack, **({"stressing_date": day} if day else {}))
    assert [checks(results, rule)[0]["status"] for rule in ("calibration-age", "jack-capacity")] == [
        status,
        "fail",
    ]


def test_pulls_that_gain_little_or_nothing_are_pointed_out():
    def second(force, length):
        steps = [{"end": "left", "force": "1000 kN"}, {"end": "right", "force": force}]
        return warnings(
            run(
                tendons={
                    "T": tendon(
                        anchor_set="6 mm",
                        stressing=steps,
                        path={"segments": [{"length": length, "angle": "0.2 rad"}]},
                    )
                }
            )
        )

    assert "nothing moves" in second("500 kN", "40 m")
    assert "gains less" in second("950 kN", "40 m")
    assert second("1000 kN", "100 m") == ""


def test_quantities_and_relaxation():
    found = run_tendon(
        duct="free", quantity=3, tails={"stressing_end": "1 m", "dead_end": "0.2 m"}, time_to_grouting="100 h"
    )
    assert found["quantities"].pop("cut_lengths") == pytest.approx([41.2])
    assert found["quantities"] == pytest.approx(
        {"cut_length": 41.2, "strand_length": 1236, "mass": 1236 * 0.785}
    )
    assert found["relaxation"]["at_mean"] == pytest.approx(1000e6 * 2 / 45 * (1000 / 1640 - 0.55))


def test_the_order_across_designs():
    two = [{"end": "left", "force": "500 kN"}, {"end": "left", "force": "900 kN"}]
    tendons = {"A": tendon(quantity=2, stressing=two), "B": tendon()}

    def order(**sections):
        return [(o["tendon"], o["step"], *o["marks"]) for o in run(tendons=tendons, **sections)["sequence"]]

    assert order() == [("A", 1, "A-1", "A-2"), ("B", 1, "B"), ("A", 2, "A-1", "A-2")]
    assert order(sequence=[{"tendon": "A", "marks": "A-2"}, "B", {"tendon": "A", "marks": ["A-1"]}])[1:3] == [
        ("A", 2, "A-2"),
        ("B", 1, "B"),
    ]
    assert "leaves out step 1 of B" in refusal(tendons=tendons, sequence=["A"])
    assert "but step 1 comes next" in refusal(
        tendons=tendons, sequence=[{"tendon": "A", "steps": [2, 1]}, "B"]
    )


def test_stages_run_in_order_of_need_and_only_when_called_for():
    a, b, c, x = (Key(name, None) for name in "abcx")
    stages = [Stage(c, (b,), print), Stage(a, (x,), print), Stage(b, (a,), print)]
    assert [stage.gives for stage in in_order(stages)] == [a, b, c]
    assert [key.name for key in results_of().products] == ["tendons", "sequence", "milestones", "later_pulls"]


def test_a_stage_reads_only_what_it_declares():
    stage = Stage(Key("peek", None), (), lambda inputs: Outcome(inputs[TENDONS]))
    with pytest.raises(LookupError, match="not among its needs"):
        run_stages([stage], results_of().project)


def test_the_ring_average_of_the_silo():
    wall = calculate(load(EXAMPLES / "silo")).to_dict()["walls"]["silo"]

    def force(degrees):
        return 2300e3 * math.exp(-0.28 * math.radians(degrees))

    assert (wall["hoop_force"]["min"], wall["hoop_force"]["max"]) == pytest.approx(
        (force(50), (force(5) + force(95)) / 2), rel=1e-5
    )
    assert wall["zones"][0]["balanced_pressure"] == pytest.approx(force(50) / 17, rel=1e-5)
    assert [
        (t["left_buttress"], t["right_buttress"]) for ring in wall["rings"][:2] for t in ring["tendons"]
    ] == [(1, 3), (1, 3), (2, 4), (2, 4)]


def test_residual_compression_by_zone_against_a_liquid():
    losses = {"elastic_shortening": "none", "long_term": {"method": "lump_sum", "loss": "100 MPa"}}
    rings = [{"count": 6, "spacing": "0.5 m"}, {"count": 4, "spacing": "1.75 m"}]
    results = run(
        **walled(rings=rings, losses=losses, contents={"liquid": {"unit_weight": "10 kN/m3", "level": "9 m"}})
    )
    found = checks(results, "residual-compression")
    assert [check["value"] for check in found] == pytest.approx([0.9 * 9e6 - 4.5e6, 0.9 * 900e3 / 0.35 - 3e6])
    assert [check["status"] for check in found] == ["pass", "fail"]


def test_janssen_and_a_table_of_pressures():
    solid = {
        "unit_weight": "15 kN/m3",
        "level": "10 m",
        "lateral_ratio": 0.5,
        "wall_friction": 0.4,
        "discharge_factor": 1.15,
    }
    table = [{"height": f"{h} m", "pressure": f"{p} kPa"} for h, p in ((0, 20), (4, 70), (10, 0))]
    zones = [
        run(**walled(contents=contents))["walls"]["W"]["service"]["zones"][0]
        for contents in ({"solid": solid}, {"pressures": table})
    ]
    assert zones[0]["pressure"] == pytest.approx(
        1.15 * 15e3 * 20 / (4 * 0.4) * (1 - math.exp(-4 * 0.5 * 0.4 * 10 / 20))
    )
    assert (zones[1]["at"], zones[1]["residual_compression"]) == pytest.approx((4, 0.9 * 5e6 - 3.5e6))


def test_elastic_shortening_in_a_wall():
    full = 200 / 35 * 5e6
    for method, expected in (
        ("sequential", [full * (9 - k) / 10 for k in range(10)]),
        ("average", [full * 0.45] * 10),
    ):
        found = run(**walled(losses=NO_LOSSES | {"elastic_shortening": method}))["walls"]["W"][
            "elastic_shortening"
        ]
        assert found == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"inner_radius": "12 m"}, "arc that lies in the wall"),
        ({"tendons_per_ring": 2}, "would serve 180"),
        ({"rings": [{"count": 9, "spacing": "1 m"}]}, "has 10 marks"),
    ],
)
def test_a_wall_and_its_tendon_must_agree(changes, message):
    assert message in refusal(**walled(**changes))
