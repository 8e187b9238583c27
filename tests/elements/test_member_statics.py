"""The working of a member's section, of the moments from its loads, and of its earlier states."""

from itertools import pairwise

import pytest
from pytest import approx

from ptreport.elements.members.worked.three_moments import spans_of
from tests.elements.test_member_tracing import each_seed, last, parts
from tests.elements.test_member_working import LIVE, losses, project, values, worked
from tests.support import html_of, results_of, straight

ZIA = {"method": "zia", "humidity": "60 %", "age_at_stressing": "21 days", "curing": "7 days"}


def residuals(spans, terms, moments):
    """Clapeyron's equation at each inner support, as a moment."""
    flexible = [span.length / span.section.inertia for span in spans]
    for n, ((before, (_, right)), (after, (left, _))) in enumerate(
        pairwise(zip(flexible, terms, strict=True))
    ):
        far_left, here, far_right = moments[n : n + 3]
        yield 2 * here + (before * (far_left + right) + after * (far_right + left)) / (before + after)


def test_two_equal_spans_under_their_weight_and_a_patterned_load():
    found = worked(straight(20, 0.3), [10, 10], loads=LIVE, report_at=["5 m"]).loads
    weight, first, second = (row.moments[1] for row in found.supports)
    assert (weight, first, second) == approx((-10e3 * 100 / 8, -8e3 * 100 / 16, -8e3 * 100 / 16))
    lines = values((*found.terms_lines, *found.support_lines, *found.section_lines))
    assert lines == approx({"M_a": 250e3, "M_2": -125e3, "M_0": 125e3, "M_g0": 62.5e3})


@pytest.mark.parametrize(
    ("load", "terms", "simple"),
    [
        # F a b (L + b) / L² and F a b (L + a) / L²; 30 kN at the right support.
        ({"points": [{"span": 1, "at": 0.3, "force": "100 kN"}]}, (357e3, 273e3), 30e3 * 5),
        # On the left half: 9 w L² / 64 and 7 w L² / 64; w L² / 16 at midspan.
        ({"partial": [{"span": 1, "end": 0.5, "load": "64 kN/m"}]}, (900e3, 700e3), 400e3),
        # Centred, of length c: w c (3 L² - c²) / (8 L); and w c (2 L - c) / 8.
        ({"partial": [{"span": 1, "start": 0.3, "end": 0.7, "load": "20 kN/m"}]}, (284e3, 284e3), 160e3),
    ],
)
def test_the_lines_of_a_local_load(load, terms, simple):
    found = worked(straight(20, 0.3), [10, 10], loads={"Q": {"kind": "dead"} | load}, report_at=["5 m"]).loads
    assert found.loads[-1].terms == approx(terms)
    assert (last(found.terms_lines, "M_a"), last(found.terms_lines, "M_b")) == approx(terms)
    assert last(found.section_lines, "M_0") == approx(simple)


@each_seed
def test_every_row_of_support_moments_satisfies_the_three_moment_equation(seed):
    result, found = parts(seed)
    if not found.secondary:
        return
    spans = spans_of(result.detail.analysis.history["service"].frame)
    rows = [(state.terms, state.moments) for state in found.secondary.others]
    assert any(state.stage == "transfer" for state in found.secondary.others)
    for case, on, moments in found.loads.supports:
        own = [load for load in found.loads.loads if load.case == case and on in (None, load.span.name)]
        sums = [[sum(o.terms[end] for o in own if o.span is span) for end in (0, 1)] for span in spans]
        rows.append((sums, moments))
    for terms, moments in rows:
        assert list(residuals(spans, terms, moments)) == approx([0] * (len(spans) - 1), abs=1e-2)
    (line,) = (line for line in found.loads.support_lines if line.kind == "moment")
    assert approx(line.value) in found.loads.supports[0].moments
    for line in found.loads.section_lines:
        if line.name == "M_g0":
            assert approx(line.value, abs=1e-2) in [section.self_weight for section in found.sections]


def test_the_secondary_moment_at_transfer():
    lump = losses("none", method="lump_sum", loss="100 MPa")
    found = worked(straight(20, 0.3), [10, 10], losses=lump).secondary
    # A constant moment P e over two equal spans gives 1.5 P e.
    assert (last(found.at_transfer, "M_s2"), last(found.solution, "M_s2")) == approx((300e3, 270e3))
    assert sum(row.right for row in found.earlier["transfer"] if row.span == "1") == approx(-600e3)


def test_without_losses_transfer_is_not_worked_out_again():
    results = results_of(**project(straight(20, 0.3), [10, 10], losses=losses("none")))
    assert "these hold at transfer too" in html_of(results) and "In the other states" not in html_of(results)


@each_seed
def test_each_bonded_design_has_its_losses_at_every_section(seed):
    result, found = parts(seed)
    every = {
        (own.design, own.cut): own for own in (*found.losses, *found.losses_there, *found.losses_elsewhere)
    }
    for section in found.sections:
        for name, steel in section.steel.items():
            if result.detail.analysis.prestressing.steel[name].bonded:
                lines = every[name, section.cut].losses
                printed = last(lines, "ES", "Deltasigma_el"), last(lines, "sigma_pe")
                assert printed == approx((steel.elastic, steel.stresses["service"]), abs=2e4)


def test_a_rectangle_and_its_drying():
    found = worked(straight(10, 0.3), [10], losses=losses("none", **ZIA))
    (own,) = found.properties
    assert values(own.lines) == approx({"A": 0.4, "I": 1 / 30, "w": 10e3})
    assert values(found.drying) == approx({"p_d": 2.8, "VS": 1 / 7})
    # Four tenths of the way from 0.73 at 10 days to 0.64 at 20.
    assert values(found.losses[0].losses)["K_sh"] == approx(0.694)


@pytest.mark.parametrize(
    ("corners", "voids", "area", "inertia"),
    [
        ([(0, 0), (600, 0), (300, 900)], [], 0.27, 0.6 * 0.9**3 / 36),
        (
            [(0, 0), (800, 0), (800, 1000), (0, 1000)],
            [[(400, 200), (600, 500), (400, 800), (200, 500)]],
            0.8 - 0.12,
            0.8 / 12 - 0.4 * 0.6**3 / 48,
        ),
    ],
)
def test_the_layers_add_up_to_the_section(corners, voids, area, inertia):
    points, *rings = ([[f"{x} mm", f"{y} mm"] for x, y in ring] for ring in (corners, *voids))
    section = {"polygon": {"points": points} | ({"voids": rings} if rings else {})}
    (own,) = worked(straight(10, 0.1), [10], section=section).properties
    assert sum(layer.area for layer in own.layers) == approx(area)
    assert sum(layer.inertia + layer.moved for layer in own.layers) == approx(inertia)
