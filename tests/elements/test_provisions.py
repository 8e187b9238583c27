"""Code provisions that change a method, and the warnings where one is outside its range."""

import math

import pytest

from ptreport.app.revisions.corrections import corrections
from ptreport.elements.members.results import MEMBER_RESULTS
from tests.support import (
    CONCRETE,
    NO_LOSSES,
    checks,
    html_of,
    member,
    refusal,
    results_of,
    run,
    straight,
    tendon,
    walled,
)

RATIO = 200 / 35
CLIMATE = {"humidity": "70 %", "age_at_stressing": "10 days", "curing": "3 days"}
FIXED = {
    "method": "en1992",
    "creep_coefficient": 2,
    "shrinkage_strain": "0 microstrain",
    "relaxation_loss": "0 %",
}


def beam(design=None, span=10, **changes):
    return {"tendons": {"T": design or straight(span, 0.5)}, "members": {"M": member([span], **changes)}}


def long_term(**given):
    return NO_LOSSES | {"long_term": given}


def wall(**changes):
    return walled(count=50, **{"thickness": "400 mm", "buttresses": 1} | changes)


def warned(**sections):
    return [warning["key"] for warning in run(**sections)["warnings"]]


def working(name, **sections):
    lines = results_of(**sections)[MEMBER_RESULTS]["M"].detail.analysis.prestressing.losses["T"].worked.lines
    return next(line.value for line in lines if line.name == name)


def test_one_key_sets_both_prestress_factors_to_one_and_is_printed():
    project = beam(straight(10, 0.2), concrete=CONCRETE | {"strength_at_transfer": "30 MPa"})
    by_code, at_mean = run(**project), results_of(mean_prestress=True, **project)
    # At the ends the top fibre has -2.5 + 4.5 MPa, and the bottom one -7 MPa.
    for rule, value, factor in (
        ("transfer-tension", 2e6, 1.1),
        ("service-tension", 2e6, 1.1),
        ("service-compression", 7e6, 1.1),
        ("transfer-compression", 7e6, 1.0),
    ):
        assert checks(by_code, rule)[0]["value"] == pytest.approx(factor * value)
        assert checks(at_mean.to_dict(), rule)[0]["value"] == pytest.approx(value)
    assert by_code["members"] == at_mean.to_dict()["members"]
    assert at_mean.complete
    html = html_of(at_mean)
    assert "1.0 and 1.0" in html and "Both factors on the prestress are set to 1.0" in html
    assert "1.0 and 1.0" not in html_of(results_of(mean_prestress=True, code="aci318-19", **project))


def test_each_tendon_takes_the_factor_of_its_own_bond():
    ducts = {"free": {"mu": 0, "wobble": "0 /m"}, "greased": {"mu": 0, "wobble": "0 /m", "bonded": False}}
    tendons = {"T": straight(10, 0.5), "U": straight(10, 0.5, duct="greased")}
    found = run(ducts=ducts, tendons=tendons, members={"M": member([10], tendons=["T", "U"])})
    assert checks(found, "service-tension")[0]["value"] == pytest.approx(1.875e6 - (0.9 + 0.95) * 2.5e6)
    assert len(checks(found, "decompression")) == 1


@pytest.mark.parametrize(
    ("strength", "factor"), [(25, 1.0), (20, math.exp(1.5 * 0.05)), (16, math.exp(1.5 * 0.175))]
)
def test_creep_is_not_linear_above_045_of_the_strength_at_transfer(strength, factor):
    concrete = CONCRETE | {"strength_at_transfer": f"{strength} MPa", "modulus_at_transfer": "35 GPa"}
    results = results_of(**beam(straight(10, 0.5, quantity=4), concrete=concrete, losses=long_term(**FIXED)))
    # 10 MPa at the centroid, where the steel is 1 % of the section.
    phi = 2 * factor
    loss = RATIO * phi * 10e6 / (1 + RATIO * 0.01 * (1 + 0.8 * phi))
    assert results[MEMBER_RESULTS]["M"].tendons["T"].effective == pytest.approx(1000e6 - loss)
    assert [line.label for line in results.constants] == (["Non-linear creep"] if factor > 1 else [])


def test_later_load_can_make_creep_non_linear():
    # At the tendon: 4 x (2.5 + 1.2) MPa, and 200 kNm of hogging at midspan adds 1.2 MPa.
    loads = {"G": {"kind": "dead", "uniform": "-26 kN/m"}}
    project = beam(straight(10, 0.3, quantity=4), losses=long_term(**FIXED), loads=loads)
    assert working("k_s", **project) == pytest.approx(16 / 35)


@pytest.mark.parametrize(("strength", "creep", "drying"), [(20, 1.0, 1.2), (16, 1.3, 1.5)])
def test_lightweight_concrete_creeps_and_dries_by_section_11(strength, creep, drying):
    def values(**concrete):
        given = {"strength": f"{strength} MPa", "unit_weight": "25 kN/m3"} | concrete
        project = beam(concrete=given, losses=long_term(method="en1992", **CLIMATE))
        return working("phi", **project), working("epsilon_cd", **project)

    normal, light = values(), values(density="1650 kg/m3")
    assert light == pytest.approx((normal[0] * creep * 0.75**2, normal[1] * drying))


def test_a_density_needs_a_unit_weight_that_fits_it():
    assert "unit_weight: is missing" in refusal(
        **beam(concrete={"strength": "35 MPa", "density": "1800 kg/m3"})
    )
    heavy = {"strength": "35 MPa", "density": "1900 kg/m3", "unit_weight": "18 kN/m3"}
    assert "heavier than the unit weight" in refusal(**beam(concrete=heavy))
    assert "leaves no weight" in refusal(**beam(concrete={"strength": "35 MPa", "unit_weight": "1 kN/m3"}))


TEE = {"tee": {"height": "1 m", "web_width": "0.4 m", "flange_width": "2 m", "flange_thickness": "0.2 m"}}


@pytest.mark.parametrize(
    ("changes", "size"),
    [
        ({"type": "beam"}, 0.4 / 2.8),
        ({"type": "one_way_slab"}, 0.5),
        ({"type": "two_way_slab"}, 0.5),
        ({"type": "one_way_slab", "section": TEE}, 0.72 / 5.6),
    ],
)
def test_a_slab_strip_does_not_dry_through_its_cut_edges(changes, size):
    project = beam(losses=long_term(method="en1992", **CLIMATE), **changes)
    assert working("h_0", **project) == pytest.approx(2 * size)


def with_bare_ends(stub, **changes):
    placed = [{"id": "T", "start": f"{stub} m"}]
    return results_of(code="aci318-19", **beam(straight(10 - 2 * stub, 0.5), tendons=placed, **changes))


def test_a_short_bare_end_governs_no_check_and_is_listed():
    results = with_bare_ends(0.3, type="two_way_slab", loads={"Q": {"kind": "live", "uniform": "2 kN/m"}})
    found = results.to_dict()
    assert checks(found, "two-way-tension")[0]["value"] == pytest.approx(2.25e6 - 2.5e6)
    assert checks(found, "precompression")[0]["value"] == pytest.approx(2.5e6)
    assert found["members"]["M"]["decompression"]["load_factor"] == pytest.approx(0.625 / 0.375)
    assert "The ends beyond the outermost anchors" in [entry.topic for entry in results.unchecked]


def test_a_bare_end_counts_if_it_is_longer_than_the_depth_or_cracks():
    long = with_bare_ends(1.1)
    assert checks(long.to_dict(), "service-tension")[0]["value"] == pytest.approx(5e3 * 1.1 * 8.9 * 15)
    assert "The ends beyond the outermost anchors" not in [entry.topic for entry in long.unchecked]
    load = {"G": {"kind": "dead", "points": [{"span": 1, "at": 0.09, "force": "300 kN"}]}}
    cracked = checks(with_bare_ends(0.9, loads=load).to_dict(), "service-tension")[0]
    assert cracked["value"] == pytest.approx((5e3 + 30e3) * 0.9 * 9.1 * 15)


@pytest.mark.parametrize(("tip", "counts"), [(10, False), (20, True)])
def test_a_bare_overhang_counts_unless_it_carries_next_to_nothing(tip, counts):
    load = {"G": {"kind": "dead", "points": [{"span": "left", "at": 0, "force": f"{tip} kN"}]}}
    project = beam(tendons=[{"id": "T", "start": "0.9 m"}], cantilevers={"left": "0.9 m"}, loads=load)
    tension = checks(run(code="aci318-19", **project), "service-tension")[0]["value"]
    # A tenth of the tensile strength is 0.3 MPa.
    assert (tension == pytest.approx((tip * 900 + 4050) * 15)) is counts


def test_non_linear_creep_is_shown_though_the_loss_is_largest_elsewhere():
    # The concrete is most compressed at the eccentric far end, but relaxation peaks at the jack.
    path = {"start": "0.5 m", "spans": [{"length": "10 m", "shape": "straight", "end": "0.4 m"}]}
    concrete = CONCRETE | {"strength_at_transfer": "18 MPa"}
    losses = long_term(method="en1992", creep_coefficient=0.5, shrinkage_strain="0 microstrain")
    design = tendon(path=path, quantity=2, stressing=[{"end": "left", "force": "1500 kN"}])
    results = results_of(**beam(design, concrete=concrete, losses=losses))
    assert results[MEMBER_RESULTS]["M"].detail.analysis.prestressing.losses["T"].worked.x < 5
    assert [line.label for line in results.constants] == ["Non-linear creep"]
    assert "at x = 10.000\u00a0m, where creep is furthest from linear" in html_of(results)
    assert ("members.M", "long-term losses") in [found[:2] for found in corrections(results)]


@pytest.mark.parametrize(
    ("rules", "is_said"),
    [
        ("{}", True),
        ("{service-tension: {max: 0}}", False),
        ("{decompression: {when: bonded}}", False),
        ("{decompression: {when: bonded, max: 1 MPa}}", True),
    ],
)
def test_the_chapter_tells_a_limit_on_decompression_by_its_value_and_not_by_its_id(rules, is_said):
    pack = f"format: 1\ntitle: Office\nextends: aashto-lrfd\nrules: {rules}\n"
    html = html_of(results_of({"office.yaml": pack}, code="office.yaml", **beam()))
    assert ("set no limit here on these: decompression" in html) == is_said


def test_aci_decompression_looks_only_at_the_precompressed_tension_zone():
    # The top is in tension at the ends, but loads never put it there. The bottom has -7 + 1.875 MPa.
    found = run(code="aci318-19", **beam(straight(10, 0.2), aci_class="T", exposure="severe"))
    (check,) = checks(found, "decompression")
    assert (check["value"], check["status"]) == (pytest.approx(-5.125e6), "pass")


@pytest.mark.parametrize(
    ("given", "key"),
    [
        ({"method": "zia", "volume_to_surface": "6 in"}, None),
        ({"method": "zia", "volume_to_surface": "6.1 in"}, "method"),
        ({"method": "zia", "age_at_stressing": "4 days"}, None),
        ({"method": "zia", "age_at_stressing": "3 days"}, "age_at_stressing"),
        ({"method": "en1992", "volume_to_surface": "15 in", "humidity": "40 %"}, None),
        ({"method": "en1992", "humidity": "39 %"}, "humidity"),
        ({"method": "en1992", "shrinkage_strain": "0.0003 microstrain"}, "shrinkage_strain"),
        ({"method": "en1992", "shrinkage_strain": "0 microstrain"}, None),
    ],
)
def test_a_loss_method_warns_outside_its_range(given, key):
    expected = [f"members.M.losses.long_term.{key}"] if key else []
    assert warned(**beam(losses=long_term(**CLIMATE | given))) == expected


@pytest.mark.parametrize(("strength", "keys"), [(90, []), (91, ["members.M.concrete.strength"])])
def test_the_eurocode_gives_no_creep_above_c90(strength, keys):
    concrete = CONCRETE | {"strength": f"{strength} MPa"}
    assert warned(**beam(concrete=concrete, losses=long_term(method="en1992", **CLIMATE))) == keys


def test_a_strain_without_a_unit_is_offered_in_microstrain():
    losses = long_term(**FIXED | {"shrinkage_strain": 0.0003})
    assert "it equals '300 microstrain'" in refusal(**beam(losses=losses))


def test_zia_is_not_for_walls_and_its_constants_are_listed():
    results = results_of(**wall(losses=long_term(method="zia", volume_to_surface="100 mm", **CLIMATE)))
    assert [warning.key for warning in results.warnings] == ["walls.W.losses.long_term.method"]
    listed = html_of(results).partition("standard: values for the engineer")[2].partition("</table>")[0]
    assert "Creep coefficient, post-tensioned" in listed and "1.600" in listed and "0.770" in listed


@pytest.mark.parametrize(("level", "keys"), [(40, []), (39, ["walls.W.contents.solid"])])
def test_janssen_warns_in_a_squat_silo(level, keys):
    solid = {"unit_weight": "8 kN/m3", "lateral_ratio": 0.5, "wall_friction": 0.4, "discharge_factor": 1.15}
    assert warned(**wall(contents={"solid": solid | {"level": f"{level} m"}})) == keys


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({"height": "60 m"}, []),
        ({"height": "61 m"}, ["walls.W.rings"]),
        # Here the bending length governs: 0.76 x root(10.6 x 1.2) = 2.71 m.
        (
            {
                "thickness": "1.2 m",
                "rings": [{"count": 49, "spacing": "0.9 m"}, {"count": 1, "spacing": "2.7 m"}],
            },
            [],
        ),
        (
            {
                "thickness": "1.2 m",
                "rings": [{"count": 49, "spacing": "0.9 m"}, {"count": 1, "spacing": "2.72 m"}],
            },
            ["walls.W.rings.1.spacing"],
        ),
    ],
)
def test_rings_too_far_apart_are_no_membrane(changes, keys):
    assert [w["key"] for w in run(**wall(**changes))["warnings"] if "membrane" in w["message"]] == keys


@pytest.mark.parametrize(
    ("key", "value", "warns"),
    [
        ("wobble", "0.005 /m", True),
        ("wobble", "0.0046 /m", False),
        ("wobble", "0.002 /ft", False),
        ("unintended_angle", "0.00066 rad/m", True),
        ("unintended_angle", "0.005 rad/m", False),
        ("unintended_angle", "0 rad/m", False),
    ],
)
def test_one_convention_for_wobble_typed_as_the_other(key, value, warns):
    ducts = {"d": {"mu": 0.19, key: value}, "unused": {"mu": 0.19, "wobble": "0.01 /m"}}
    assert warned(ducts=ducts) == ([f"ducts.d.{key}"] if warns else [])
