"""The less usual inputs of the loss methods, against the formulas written out."""

import math

import pytest
from pytest import approx

from ptreport.elements.members.results import MEMBER_RESULTS
from tests.support import BASE, CONCRETE, member, refusal, results_of, run, straight, warnings

CLIMATE = {"humidity": "70 %", "age_at_stressing": "7 days", "curing": "7 days"}
PROPERTIES = {"properties": {"area": "0.4 m2", "inertia": "0.03 m4", "height": "1 m", "centroid": "0.5 m"}}


def project(long_term=None, shortening="none", design=None, **changes):
    losses = {"elastic_shortening": shortening, "long_term": long_term or {"method": "none"}}
    return {
        "tendons": {"T": straight(10, 0.5, **(design or {}))},
        "members": {"M": member([10], losses=losses) | changes},
    }


def terms(**sections):
    """Every symbol in the working of the tendon's losses."""
    lines = results_of(**sections)[MEMBER_RESULTS]["M"].detail.analysis.prestressing.losses["T"].worked.lines
    given = {name: term.value for line in lines for name, term in line.terms.items()}
    return given | {line.name: line.value for line in lines}


def test_a_short_service_life_counts_from_stressing():
    given = {"method": "en1992", "service_life": "100 days", "volume_to_surface": "200 mm"} | CLIMATE
    found = terms(**project(given))
    m = 1000 / 1860
    assert found["rho"] == approx(0.66 * 2.5e-5 * math.exp(9.1 * m) * (93 * 24 / 1000) ** (0.75 * (1 - m)))
    assert found["epsilon_ca"] == approx(2.5e-6 * 25 * (math.exp(-0.2 * math.sqrt(7)) - math.exp(-2)))
    # Table 3.3, halfway between 300 and 500 mm.
    assert found["k_h"] == approx(0.725)


def test_creep_of_lightweight_concrete_with_a_given_shrinkage():
    given = {"method": "en1992", "shrinkage_strain": "300 microstrain", "volume_to_surface": "100 mm"}
    light = CONCRETE | {"density": "1760 kg/m3", "unit_weight": "19 kN/m3"}
    humidity = (1 + (35 / 43) ** 0.7 * 0.3 / (0.1 * 200 ** (1 / 3))) * (35 / 43) ** 0.2
    normal = humidity * 16.8 / math.sqrt(43) / (0.1 + 7**0.2)
    assert terms(**project(given | CLIMATE, concrete=light))["phi"] == approx(normal * (1760 / 2200) ** 2)


def test_volume_over_surface_of_unequal_spans():
    sections = project({"method": "zia"} | CLIMATE, spans=["4 m", "6 m"], align="soffit")
    beam = sections["members"]["M"]
    beam["sections"] = [beam.pop("section"), {"rectangle": {"width": "300 mm", "height": "800 mm"}}]
    assert terms(**sections)["VS"] == approx((0.4 * 4 + 0.24 * 6) / (2.8 * 4 + 2.2 * 6))


@pytest.mark.parametrize("method", ["zia", "en1992"])
def test_a_section_without_an_outline_needs_its_volume_over_surface(method):
    given = {"method": method} | CLIMATE
    assert "has no outline" in refusal(**project(given, section=PROPERTIES))
    assert terms(**project(given | {"volume_to_surface": "120 mm"}, section=PROPERTIES))["VS"] == approx(0.12)


@pytest.mark.parametrize("strength", [1030, 1860])
def test_zia_relaxation_of_bars(strength):
    bar = {"relaxation": "bar", "tensile_strength": f"{strength} MPa", "yield_strength": "835 MPa"}
    sections = project(
        {"method": "zia"} | CLIMATE, design={"stressing": [{"end": "left", "force": "700 kN"}]}
    )
    found = terms(strands={"s": BASE["strands"]["s"] | bar}, **sections)
    assert (found["K_re"], found["J"]) == approx((6000 * 6894.757, 0.05))


@pytest.mark.parametrize(("age", "warns"), [(7.5, True), (8, False)])
def test_zia_needs_a_day_of_drying(age, warns):
    given = {"method": "zia"} | CLIMATE | {"age_at_stressing": f"{age} days"}
    assert ("less than a day" in warnings(run(**project(given)))) == warns


@pytest.mark.parametrize(("strength", "warns"), [(11.9, True), (12, False)])
def test_the_weakest_concrete_of_annex_b(strength, warns):
    sections = project({"method": "en1992"} | CLIMATE, concrete=CONCRETE | {"strength": f"{strength} MPa"})
    assert ("outside 12 to 90" in warnings(run(**sections))) == warns


@pytest.mark.parametrize("given", [{"method": "none"}, {"method": "lump_sum", "loss": "0 MPa"}])
def test_no_long_term_loss_is_listed_as_unchecked(given):
    results = results_of(**project(given))
    assert "Long-term losses" in [entry.topic for entry in results.unchecked]
    assert not {"cement", "service_life", "volume_to_surface"} & {d.path[-1] for d in results.defaults}


@pytest.mark.parametrize(
    ("method", "pulls", "added"),
    [
        ("average", [("both", 1000)], 1000e3),
        ("average", [("left", 400), ("right", 1000)], 1000e3),
        ("sequential", [("right", 400), ("right", 1000)], 600e3),
    ],
)
def test_a_single_strand_jack_at_one_end_makes_each_strand_a_pull(method, pulls, added):
    jacks = {"multi": {"ram_area": "300 cm2"}, "mono": {"ram_area": "30 cm2", "single_strand": True}}
    stressing = [{"end": end, "force": f"{force} kN"} for end, force in pulls]
    design = {"jack": "multi", "right_jack": "mono", "stressing": stressing}
    found = run(jacks=jacks, **project(shortening=method, design=design))["members"]["M"]
    # (N - 1) / 2N for ten strands. By sequence, the second pull takes up all that the first one lost.
    assert found["elastic_shortening"] == approx([9 / 20 * 200 / 35 * added / 0.4])


def test_later_pulls_are_the_same_under_either_method():
    design = {"quantity": 2, "stressing": [{"end": "left", "force": f"{f} kN"} for f in (400, 1000)]}
    average, sequential = (
        run(**project(shortening=method, design=design))["members"]["M"]["later_pulls"]
        for method in ("average", "sequential")
    )
    assert average == sequential != []


STEPS = [{"end": "left", "force": f"{force} kN"} for force in (400, 1000)]
STEP_BY_STEP = [{"tendon": "T", "steps": [step]} for step in (1, 2)]


def test_every_strand_loses_by_the_next_tendon():
    jacks = {"mono": {"ram_area": "30 cm2", "single_strand": True}}
    sections = project(shortening="sequential", design={"jack": "mono", "quantity": 2, "stressing": STEPS})
    found = run(jacks=jacks, sequence=STEP_BY_STEP, **sections)["members"]["M"]["elastic_shortening"]
    assert found == approx([share * 200 / 35 * 600e3 / 0.4 for share in (1 + 9 / 20, 9 / 20)])


def test_a_later_pull_takes_up_the_shortening_along_a_parabola():
    path = {
        "start": "0.5 m",
        "spans": [{"length": "8 m", "shape": "parabola", "low": "0.1 m", "end": "0.5 m"}],
    }
    design, placed = {"quantity": 2, "stressing": STEPS, "path": path}, [{"id": "T", "start": "2 m"}]
    sections = project(shortening="sequential", design=design, tendons=placed)
    (found,) = results_of(sequence=STEP_BY_STEP, **sections)[MEMBER_RESULTS]["M"].later_pulls
    # One tendon has waited for 400 kN and the other for 600. The mean of e² is 8/15 of the drape squared.
    per_force = 8 * (1 / 0.4 + 8 / 15 * 0.4**2 * 30) / 35e9
    taken_up = [reading - 600e3 * 8 / 200e6 for reading in (found.least, found.most)]
    assert taken_up == approx([400e3 * per_force, 600e3 * per_force], rel=1e-3)


def test_the_average_counts_only_the_tendons_that_overlap():
    placed = [{"id": "T", "start": f"{start} m"} for start in (0, 10)]
    sections = project(shortening="average", design={"quantity": 2}, tendons=placed, spans=["20 m"])
    assert run(**sections)["members"]["M"]["elastic_shortening"] == approx([1 / 4 * 200 / 35 * 5e6] * 4)


def test_a_modulus_that_the_pack_does_not_give_is_refused():
    rule = "concrete-modulus: {value: 0 MPa, confirmed: true}"
    pack = f"format: 1\ntitle: Office\nextends: aci318-19\nrules:\n  {rule}\n"
    sections = project(concrete={key: value for key, value in CONCRETE.items() if key != "modulus"})
    assert "gives no value" in refusal({"o.yaml": pack}, code="o.yaml", **sections)
