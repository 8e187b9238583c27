import math
from itertools import accumulate

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from ptreport.elements.members.results import MEMBER_RESULTS
from tests.oracles import stiffness_beam
from tests.support import CONCRETE, checks, member, refusal, results_of, run, straight, tendon

EI = 35e9 / 30
HEIGHTS = st.integers(550, 900)
SPANS = st.lists(
    st.tuples(
        st.integers(8, 25),
        st.sampled_from(["parabola", "harped", "reversed_parabola"]),
        st.integers(100, 400),
        HEIGHTS,
    ),
    min_size=1,
    max_size=3,
)


def draped(spans, start=500, lift=None, **changes):
    """`lift` raises each support's height in mm, and the low points with it."""
    lift = lift or [0] * (len(spans) + 1)
    listed = [
        {
            "length": f"{length} m",
            "shape": shape,
            "low": f"{low + (lift[i] + lift[i + 1]) / 2} mm",
            "end": f"{end + lift[i + 1]} mm",
        }
        | ({"inflection": [0.1, 0.15]} if shape == "reversed_parabola" else {})
        for i, (length, shape, low, end) in enumerate(spans)
    ]
    return tendon(path={"start": f"{start} mm", "spans": listed}, **changes)


def beam(design, spans, **changes):
    return run(tendons={"T": design}, members={"M": member(spans, **changes)})["members"]["M"]


@settings(max_examples=20)
@given(SPANS, HEIGHTS, st.sampled_from(["exact", "small_angle"]))
@example(2 * [(11, "reversed_parabola", 100, 759)], 664, "small_angle")
def test_equivalent_loads_balance_and_give_the_total_moment(spans, start, geometry):
    design = draped(spans, start, anchor_set="6 mm", geometry=geometry)
    found = results_of(tendons={"T": design}, members={"M": member([s[0] for s in spans])})[MEMBER_RESULTS][
        "M"
    ]
    loads, supports = found.equivalent_loads, [0, *accumulate(s[0] for s in spans)]
    assert (loads.total_uplift, loads.moment_at(supports[-1] + 1)) == pytest.approx((0, 0), abs=20)
    *_, reactions = stiffness_beam(
        supports,
        supports[-1],
        lambda x: EI,
        [(load.x, load.uplift) for load in loads.concentrated],
        [(load.x, load.couple) for load in loads.concentrated],
        [
            (load.start, load.end, load.uplift, load.couple / (load.end - load.start))
            for load in loads.distributed
        ],
    )
    # Clear of supports and kinks, where the force and so the moment jumps.
    for station in (s for index, s in enumerate(found.stations) if index % 11 in (1, 3, 7, 9)):
        from_supports = sum(
            r * (station.x - x) for x, r in zip(supports, reactions, strict=True) if x < station.x
        )
        total = station.primary_moment + station.secondary_moment
        # Each load is the mean over a short length, so the moment inside that length is a little off.
        assert loads.moment_at(station.x) + from_supports == pytest.approx(total, rel=2e-4, abs=30)
    assert [s.secondary_reaction for s in found.supports] == pytest.approx(list(reactions), abs=5)


@settings(max_examples=15)
@given(
    st.lists(
        st.tuples(st.integers(8, 25), st.just("harped"), st.integers(100, 400), HEIGHTS),
        min_size=3,
        max_size=3,
    ),
    st.integers(-90, 90),
    st.integers(-90, 90),
)
def test_moving_a_tendon_over_interior_supports_keeps_the_total_moment(spans, first, second):
    def totals(lift):
        found = beam(draped(spans, lift=lift, duct="free", geometry="small_angle"), [s[0] for s in spans])
        return [station["primary_moment"] + station["secondary_moment"] for station in found["stations"]]

    assert totals([0, first, second, 0]) == pytest.approx(totals(None), abs=1)


@settings(max_examples=10)
@given(SPANS)
def test_a_single_span_has_no_secondary_moment(spans):
    length = sum(span[0] for span in spans)
    found = beam(draped(spans, anchor_set="6 mm"), [length - 3], cantilevers={"left": "1 m", "right": "2 m"})
    assert {station["secondary_moment"] for station in found["stations"]} == {0}
    assert any(station["primary_moment"] for station in found["stations"])


def test_a_partial_tendon_by_the_force_method():
    found = beam(straight(20, 0.3), [20, 20], tendons=[{"id": "T", "start": "20 m"}])
    assert found["supports"][1]["secondary_moment"] == pytest.approx(0.75 * 1e6 * 0.2)


def test_varying_sections_cantilevers_and_loads_agree_with_the_stiffness_method():
    sections = [{"rectangle": {"width": "400 mm", "height": f"{height} mm"}} for height in (1000, 1400)]
    loads = {
        "G": {
            "kind": "dead",
            "factor": 2,
            "partial": [{"span": 2, "load": "7 kN/m", "start": 0.25, "end": 0.75}],
            "points": [{"span": "left", "at": 0, "force": "30 kN"}],
        }
    }
    given = member([12, 16], sections=sections, align="soffit", cantilevers={"left": "3 m"}, loads=loads)
    del given["section"]
    found = run(tendons={"T": straight(31, 0.5)}, members={"M": given})["members"]["M"]
    spread = [(0, 15, -10e3, 0), (15, 31, -14e3, 0), (19, 27, -14e3, 0)]
    nodes, deflections, reactions = stiffness_beam(
        [3, 15, 31], 31, lambda x: EI * (1.4**3 if x > 15 else 1), [(0, -60e3)], [], spread, 400
    )
    assert found["stations"][21]["dead_moment"] == pytest.approx(
        reactions[0] * 12 - 60e3 * 15 - 10e3 * 15**2 / 2, rel=1e-5
    )
    expected = [deflections[0], deflections[nodes > 15].min()]
    assert [found["spans"][index]["deflection"]["dead"] for index in (0, 2)] == pytest.approx(
        expected, rel=1e-3
    )


def test_patterning_and_extremes_between_stations():
    def live(**case):
        return beam(straight(20, 0.5), [10, 10], loads={"Q": {"kind": "live", "uniform": "40 kN/m", **case}})

    assert live()["stations"][4]["live_moment_max"] == pytest.approx(40e3 * (7 / 16 * 10 * 4 - 8))
    assert live(pattern=False)["stations"][4]["live_moment_max"] == pytest.approx(40e3 * (3 / 8 * 10 * 4 - 8))
    found = beam(
        straight(10, 0.5),
        [10],
        loads={"Q": {"kind": "live", "partial": [{"span": 1, "load": "100 kN/m", "end": 0.37}]}},
    )
    reaction = 50e3 + 370e3 * (1 - 0.185)
    assert found["max_tension"] == pytest.approx(reaction**2 / (2 * 110e3) * 15 - 2.5e6, rel=1e-6)


def test_load_factors_camber_and_balance_of_a_simple_span():
    design = draped([(20, "parabola", 100, 500)], duct="free", geometry="small_angle")
    found = beam(design, [20], loads={"Q": {"kind": "live", "uniform": "2 kN/m"}})
    span = found["spans"][0]
    assert (span["balanced"], span["deflection"]["prestress"]) == pytest.approx(
        (0.8, 5 * 8e3 * 20**4 / 384 / EI)
    )
    # At midspan 1.0 MPa of compression is left, and the live load adds 1.5 MPa.
    assert found["decompression"] == {
        "load_factor": pytest.approx(1 / 1.5),
        "x": pytest.approx(10),
        "fibre": "bottom",
    }
    assert found["cracking"]["load_factor"] == pytest.approx(4 / 1.5)


def test_exact_geometry_takes_the_horizontal_component():
    design = tendon(
        duct="free",
        path={"start": "0.1 m", "spans": [{"length": "4 m", "shape": "straight", "end": "0.9 m"}]},
    )
    assert beam(design, [4])["supports"][1]["primary_moment"] == pytest.approx(
        1e6 * 0.4 * math.cos(math.atan(0.2))
    )


@pytest.mark.parametrize(
    ("code", "units", "modulus"),
    [("en1992-2004", "SI", 34077e6), ("aci318-19", "SI", 4700e6 * 35**0.5), ("aci318-19", "US", 28001e6)],
)
def test_the_modulus_comes_from_the_code(code, units, modulus):
    results = results_of(
        code=code,
        units=units,
        tendons={"T": straight(10, 0.5)},
        members={"M": member([10], concrete={"strength": "35 MPa"})},
    )
    assert results[MEMBER_RESULTS]["M"].detail.analysis.concrete.modulus == pytest.approx(modulus, rel=1e-4)


def test_checks_are_skipped_fail_or_pass_as_the_input_demands():
    def judged(height, **changes):
        return run(tendons={"T": straight(10, height)}, members={"M": member([10], **changes)})

    (skipped,) = checks(judged(0.5), "transfer-compression")
    assert (skipped["status"], skipped["reason"]) == ("skipped", "needs the concrete's strength at transfer")
    (tension,) = checks(
        judged(0.1, concrete=CONCRETE | {"strength_at_transfer": "27 MPa"}), "transfer-tension"
    )
    assert (tension["value"], tension["limit"], tension["status"]) == (
        pytest.approx(1.1 * 3.5e6),
        pytest.approx(35 / 43 * 3e6),
        "fail",
    )
    assert [(c["value"], c["status"]) for c in checks(judged(1.05), "cover")] == [
        (pytest.approx(-0.05), "fail"),
        (pytest.approx(1.05), "pass"),
    ]
    assert (
        checks(judged(0.5, minimum_precompression="2.6 MPa"), "project-precompression")[0]["status"] == "fail"
    )
    loaded = judged(0.5, loads={"G": {"kind": "dead", "uniform": "60 kN/m"}})
    assert checks(loaded, "decompression")[0]["value"] == pytest.approx(-0.9 * 2.5e6 + 875e3 * 0.025 * 30)


@pytest.mark.parametrize(
    ("design", "changes", "message"),
    [
        (tendon(), {}, "has no heights"),
        (straight(11, 0.5), {}, "1.000 m past"),
        (
            straight(10, 0.5),
            {"loads": {"Q": {"kind": "live", "points": [{"span": 2, "at": 0.5, "force": "1 kN"}]}}},
            "no span '2'",
        ),
        (
            straight(10, 0.5),
            {"losses": {"elastic_shortening": "none", "long_term": {"method": "zia"}}},
            "humidity: is missing",
        ),
        (
            straight(10, 0.5),
            {
                "losses": {
                    "elastic_shortening": "none",
                    "long_term": {"method": "lump_sum", "loss": "1200 MPa"},
                }
            },
            "take all the force",
        ),
    ],
)
def test_impossible_members(design, changes, message):
    assert message in refusal(tendons={"T": design}, members={"M": member([10], **changes)})


def test_points_keep_their_place_along_the_member():
    path = {"points": [[f"{x} m", "0 m", "0.3 m"] for x in (20, 40)]}
    found = beam(tendon(duct="free", path=path), [20, 20])
    assert (found["supports"][1]["secondary_moment"], found["stations"][5]["force"]) == pytest.approx(
        (150e3, 0)
    )


def test_one_design_in_two_places():
    found = beam(straight(20, 0.3), [20, 20], tendons=["T", {"id": "T", "start": "20 m"}])
    assert found["supports"][1]["secondary_moment"] == pytest.approx(1.5 * 1e6 * 0.2)


def test_uplift_is_counted_between_the_inflection_points_of_a_smooth_path():
    xs = [2.5 * n for n in range(17)]
    points = [[f"{x} m", "0 m", f"{0.5 + 0.3 * math.cos(math.pi * x / 10):.6f} m"] for x in xs]
    found = beam(
        tendon(duct="free", geometry="small_angle", path={"points": points, "join": "smooth"}), [20, 20]
    )
    assert found["spans"][0]["uplift"] == pytest.approx(2 * 1e6 * 0.03 * math.pi, rel=0.1)
