import math

import numpy as np
import pytest

from ptreport.elements.members.box import Box
from ptreport.elements.members.sections import IShape, Tee
from ptreport.mechanics.fitting import fit, student_t95
from ptreport.mechanics.path import Path, point_segments
from ptreport.mechanics.section import from_outline, outline_fault
from tests.support import checks, refusal, run, run_tendon, tendon, warnings


def through(points, smooth=True):
    return Path(tuple(point_segments(points, ["d"] * (len(points) - 1), smooth=smooth, exact=True)))


def spans(*listed, start="0.9 m"):
    return {"start": start, "spans": list(listed)}


def test_points_on_a_circle_are_exact():
    path = through([(10 * math.sin(t), 10 * math.cos(t), 0.0) for t in np.linspace(0, 2, 9)])
    assert (path.angle, path.length) == pytest.approx((2, 20))


@pytest.mark.parametrize("smooth", [True, False])
def test_the_angle_of_a_helix_converges(smooth):
    exact = 3 * 10 / math.hypot(10, 2)
    errors = [
        abs(
            through(
                [(10 * math.cos(t), 10 * math.sin(t), 2 * t) for t in np.linspace(0, 3, count)], smooth
            ).angle
            - exact
        )
        for count in (6, 24, 96)
    ]
    assert errors[0] > 3 * errors[1] > 9 * errors[2]
    assert errors[2] < (1e-4 if smooth else 0.04)


def test_plan_and_vertical_turns_at_different_places_add():
    points = [(0, 0, 0), (10, 0, 0), (20, 3, 0), (30, 6, 4)]
    assert through(points, smooth=False).angle == pytest.approx(
        math.atan(0.3) + math.atan(4 / math.hypot(10, 3))
    )


def test_an_exact_parabola_agrees_with_fine_integration():
    found = run_tendon(
        path=spans({"length": "12 m", "shape": "parabola", "low": "0.2 m", "end": "3.2 m"}, start="3.2 m")
    )
    x = np.linspace(0, 12, 200_001)
    slope = (x - 6) / 6
    s = np.concatenate(([0], np.cumsum(np.diff(x) * np.hypot(1, (slope[1:] + slope[:-1]) / 2))))
    force = 1e6 * np.exp(-0.2 * (np.arctan(slope) + math.pi / 4) - 0.001 * s)
    assert (found["length"], found["angle_change"], found["least_radius"]) == pytest.approx(
        (s[-1], math.pi / 2, 6)
    )
    assert found["steps"][0]["elongation"] == pytest.approx(np.trapezoid(force, s) / 200e6, rel=1e-5)


def test_one_parabola_puts_its_vertex_by_aalamis_eq_2():
    found = run_tendon(
        path=spans({"length": "30 m", "shape": "parabola", "low": "0.1 m", "end": "0.5 m"}, start="0.2 m")
    )
    (low,) = (point for point in found["placing"] if point["note"] == "low point")
    assert (low["x"], low["height"]) == pytest.approx((30 * 0.5 / 1.5, 0.1))


def test_the_duct_lies_below_the_strand_at_low_points_and_above_at_high_points():
    span = {
        "length": "20 m",
        "shape": "reversed_parabola",
        "low": "0.1 m",
        "low_at": 0.5,
        "end": "0.9 m",
        "inflection": [0.1, 0.1],
    }
    ducts = {"d": {"mu": 0.2, "wobble": "0 /m", "strand_offset": "20 mm", "minimum_radius": "13 m"}}
    results = run(
        ducts=ducts,
        tendons={"T": tendon(path=spans(span, span), geometry="small_angle", placing_spacing="2 m")},
    )
    offsets = {
        round(p["x"]): round(p["duct_height"] - p["height"], 9) for p in results["tendons"]["T"]["placing"]
    }
    assert [offsets[x] for x in (0, 10, 20, 30, 40)] == [0, -0.02, 0.02, -0.02, 0]
    (radius,) = checks(results, "duct-radius")
    # The reverse curve drops 0.16 m in 2 m.
    assert (radius["value"], radius["status"]) == (pytest.approx(2**2 / (2 * 0.16)), "fail")


def test_points_from_a_file_match_inline_points_and_change_duct():
    rows = [(0, 0, 0.9), (10, 0.5, 0.2), (20, 2, 0.4), (30, 4.5, 0.9)]
    inline = {
        "points": [[f"{v} m" for v in row] for row in rows],
        "duct_changes": [{"point": 3, "duct": "free"}],
    }
    table = "X [mm];Y [mm];Z [mm];Duct\n" + "\n".join(
        f"{x * 1e3:g};{y * 1e3:g};{z * 1e3:g};{'free' * (x == 20)}" for x, y, z in rows
    )
    from_file = run({"p.csv": table}, tendons={"T": tendon(path={"points": "p.csv"})})["tendons"]["T"]
    assert from_file["efficiency"] == pytest.approx(run_tendon(path=inline)["efficiency"])
    assert from_file["efficiency"] > run_tendon(path={"points": inline["points"]})["efficiency"]


def test_coinciding_points_are_refused():
    assert "points 1 and 2 coincide" in refusal(tendons={"T": tendon(path={"points": [["0 m"] * 3] * 2})})


def test_sections_agree_with_the_parallel_axis_theorem():
    tee = Tee(height=1.0, web_width=0.3, flange_width=1.5, flange_thickness=0.2).section()
    centroid = (0.24 * 0.4 + 0.3 * 0.9) / 0.54
    inertia = (
        0.3 * 0.8**3 / 12 + 0.24 * (centroid - 0.4) ** 2 + 1.5 * 0.2**3 / 12 + 0.3 * (0.9 - centroid) ** 2
    )
    assert (tee.area, tee.centroid, tee.inertia, tee.perimeter) == pytest.approx(
        (0.54, centroid, inertia, 5.0)
    )
    slabs = {"height": 2.0, "top_thickness": 0.2, "bottom_thickness": 0.2}
    box = Box(width=3.0, web_width=0.25, **slabs).section()
    i_shape = IShape(web_width=0.5, top_width=3.0, bottom_width=3.0, **slabs).section()
    assert box.inertia == pytest.approx((3 * 2**3 - 2.5 * 1.6**3) / 12) == i_shape.inertia
    triangle = from_outline(((0, 5), (1, 8), (2, 5)))
    assert (triangle.area, triangle.centroid, triangle.inertia) == pytest.approx((3, 1, 2 * 27 / 36))


def test_outlines_that_are_no_section():
    square = ((0, 0), (2, 0), (2, 2), (0, 2))
    assert outline_fault(square, ()) is None
    assert "cross" in outline_fault(((0, 0), (3, 2), (2, 0), (0, 2)), ())
    assert "not inside" in outline_fault(square, (((5, 5), (6, 5), (6, 6)),))


def test_fitting_a_mean_gives_the_textbook_interval_of_the_cluster_means():
    means = np.array([1.0, 1.4, 0.7, 1.2, 0.9])
    found = fit(lambda value: [[mean - value] * 6 for mean in means], 0.5, 0, 2)
    assert found == pytest.approx((means.mean(), 2.776 * means.std(ddof=1) / math.sqrt(5)), rel=1e-5)
    assert [student_t95(n) for n in (11, 30, 63)] == pytest.approx([2.201, 2.042, 1.998], abs=1e-3)


def parabola(count, decimals):
    return [
        [f"{x:.6f} m", "0 m", f"{0.2 + 0.007 * (x - 10) ** 2:.{decimals}f} m"]
        for x in np.linspace(0, 20, count)
    ]


@pytest.mark.parametrize(
    ("count", "decimals", "thinned"), [(21, 3, False), (201, 9, False), (201, 3, True), (801, 3, True)]
)
def test_rounding_in_close_points_adds_no_angle(count, decimals, thinned):
    results = run(tendons={"T": tendon(path={"points": parabola(count, decimals)})})
    assert results["tendons"]["T"]["angle_change"] == pytest.approx(2 * math.atan(0.14), rel=0.02)
    assert ("thinned" in warnings(results)) is thinned


def test_points_that_mislead():
    peaks = [[f"{10 * n} m", "0 m", f"{0.2 + n % 2} m"] for n in range(5)]
    assert "do not fix the curve" in warnings(
        run(tendons={"T": tendon(path={"points": peaks, "join": "smooth"})})
    )
    assert "doubles back" in refusal(tendons={"T": tendon(path={"points": [peaks[n] for n in (0, 2, 1, 3)]})})
