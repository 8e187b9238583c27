"""Force coefficients and the point of no movement, against closed forms."""

import math
import random

import pytest

from ptreport.elements.frames.results import FRAME_RESULTS
from ptreport.elements.frames.working import work_out
from tests.support import EA, member, results_of, run, straight, tendon

# The tendon of `tendon()`: 40 m and 0.8 rad, so that the exponent grows by 0.005 in each metre.
RATE, LENGTH = 0.005, 40


def pulls(*ends, **forces):
    return [{"end": end, "force": f"{forces.get(end, 1000)} kN"} for end in ends]


def framed(*designs, **sections):
    tendons = {f"T{number}": design for number, design in enumerate(designs)}
    frame = {"jacking_force": "900 kN", "webs": [{"name": "G", "marks": list(tendons)}]}
    return {"tendons": tendons, "frames": {"F": frame}} | sections


def worked(*designs, **sections):
    results = run(**framed(*designs, **sections))
    return results["frames"]["F"], results["working"]["frames"]["F"]["coefficients"]


def point(x, jacked, seated=None):
    return pytest.approx({"x": x, "coefficient": jacked, "seated_coefficient": seated or jacked}, abs=1e-9)


@pytest.mark.parametrize(("end", "x"), [("left", LENGTH), ("right", 0)])
def test_from_one_end_it_is_the_dead_end(end, x):
    frame, working = worked(tendon(stressing=pulls(end), anchorage_friction="3 %"))
    assert frame["no_movement"] == point(x, 0.97 * math.exp(-0.2))
    assert working["lines"][-1]["value"] == pytest.approx(0.97 * math.exp(-0.2))


@pytest.mark.parametrize("seed", range(20))
def test_from_two_ends_it_is_where_the_friction_curves_cross(seed):
    chance = random.Random(seed)
    angle, left, right = chance.uniform(0.6, 1.2), chance.randint(980, 1020), chance.randint(980, 1020)
    ends = chance.choice([("left", "right"), ("right", "left")])
    # All the curvature lies in the first 30 m, and so does the crossing.
    path = {"segments": [{"length": "30 m", "angle": f"{angle} rad"}, {"length": "30 m"}]}
    frame, working = worked(tendon(path=path, stressing=pulls(*ends, left=left, right=right)))
    exponent = (0.2 * angle + 0.06 + math.log(left / right)) / 2
    coefficient = left / max(left, right) * math.exp(-exponent)
    assert frame["no_movement"] == point(exponent / (0.2 * angle / 30 + 0.001), coefficient)
    assert [line["value"] for line in working["lines"][1:]] == pytest.approx(
        [exponent, exponent, coefficient]
    )


def test_without_friction_it_is_the_middle():
    assert worked(straight(40, 0.4, stressing=pulls("both")))[0]["no_movement"] == point(20, 1)


def mirrored(x, reach):
    """The friction curve from the left, mirrored about its level where the seating ends."""
    return min(math.exp(-RATE * x), 2 * math.exp(-RATE * reach) - math.exp(-RATE * x))


def anchor_set(reach):
    lost = 2 * ((1 - math.exp(-RATE * reach)) / RATE - reach * math.exp(-RATE * reach))
    return f"{1e3 * 1e6 * lost / EA} mm"


def test_the_tenth_points_after_each_end():
    _, working = worked(tendon(anchor_set=anchor_set(14), stressing=pulls("left", "right")))
    assert [station["together"] for station in working["stations"]] == [
        pytest.approx(
            {
                "x": x,
                "first_jacked": math.exp(-RATE * x),
                "first_seated": mirrored(x, 14),
                "jacked": math.exp(-RATE * min(x, LENGTH - x)),
                "seated": mirrored(min(x, LENGTH - x), 14),
            }
        )
        for x in range(0, 41, 4)
    ]


def test_seating_that_reaches_the_point_lowers_only_its_seated_coefficient():
    frame, _ = worked(tendon(anchor_set="50 mm"))
    # The whole curve is mirrored, about the level that takes the set's area away.
    mean = (1 - math.exp(-0.2)) / 0.2
    level = mean - 0.05 * EA / 1e6 / LENGTH / 2
    assert frame["no_movement"] == point(LENGTH, math.exp(-0.2), 2 * level - math.exp(-0.2))


def test_tendons_count_by_their_force():
    free = tendon(duct="free", strand_count=30, stressing=pulls("left", left=3000))
    frame, working = worked(tendon(), free)
    assert frame["no_movement"] == point(LENGTH, (math.exp(-0.2) + 3) / 4)
    middle = working["stations"][5]
    assert middle["together"]["seated"] == pytest.approx((math.exp(-0.1) + 3) / 4)
    assert middle["by_path"] == pytest.approx([math.exp(-0.1), 1])


def test_tendons_that_are_pulled_from_opposite_ends_have_no_common_point():
    frame, _ = worked(tendon(), tendon(stressing=pulls("right")))
    assert frame["no_movement"] is None
    assert [own["x"] for own in frame["no_movement_by_design"].values()] == pytest.approx([LENGTH, 0])


def test_places_are_those_of_the_member():
    placed = [{"id": "T0", "start": "1 m"}, {"id": "T1", "start": "13 m"}]
    members = {"M": member([20, 10], cantilevers={"left": "2 m"}, tendons=placed)}
    frame, working = worked(straight(31, 0.4), straight(10, 0.4), members=members)
    seated = {round(s["together"]["x"], 6): s["together"]["seated"] for s in working["stations"]}
    assert [seated[x] for x in (1, 12, 14, 22, 24, 32)] == pytest.approx([0.5, 0.5, 1, 1, 0.5, 0.5])
    assert working["supports"] == pytest.approx([2, 22])
    assert (frame["no_movement"], frame["no_movement_by_design"]["T1"]["x"]) == (None, pytest.approx(23))


def test_a_tendon_with_a_joint_has_no_such_point():
    steps = [{"end": "right", "force": "1000 kN", "at": "20 m"}, *pulls("right")]
    results = results_of(**framed(tendon(stressing=steps)))
    assert results[FRAME_RESULTS]["F"].no_movement_by_design == {}
    assert len(work_out(results)["F"].coefficients.stations) == 11


def test_the_anchor_set_does_not_move_the_point():
    # Seated, the force is least at the anchors.
    frame, _ = worked(tendon(anchor_set=anchor_set(14), stressing=pulls("left", "right", right=990)))
    exponent = (0.2 + math.log(1000 / 990)) / 2
    assert frame["no_movement"] == point(exponent / RATE, math.exp(-exponent))


def test_each_tendon_of_a_design_counts():
    sections = framed(tendon(), tendon(duct="free", marks=["A", "B", "C"]))
    sections["frames"]["F"]["webs"][0]["marks"] = ["T0", "A", "B", "C"]
    assert run(**sections)["frames"]["F"]["no_movement"] == point(LENGTH, (math.exp(-0.2) + 3) / 4)
