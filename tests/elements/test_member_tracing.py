"""Members made from a seed: each line gives what the engine found, from terms that are explained."""

import copy
import random
import re
from functools import cache

import numpy as np
import pytest
from pytest import approx

from ptreport import calculate, load
from ptreport.core.resources import EXAMPLES
from ptreport.elements.members import notation
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.members.view import MemberView
from tests.rules.cases.combinations import with_office
from tests.support import BASE, CONCRETE, html_of, member, results_of, tendon

CLIMATE = {"humidity": "60 %", "age_at_stressing": "15 days", "curing": "7 days"}
LONG_TERM = [
    {"method": "zia"} | CLIMATE,
    {"method": "en1992", "service_life": "50 years"} | CLIMATE,
    {"method": "lump_sum", "loss": "120 MPa"},
]
CODES = ["en1992-2004", "aci318-19", "aashto-lrfd"]
SLIM = {"mu": 0.15, "wobble": "0.002 /m", "diameter": "60 mm"}
DUCTS = {"grouted": SLIM | {"bonded": True, "strand_offset": "8 mm"}, "greased": SLIM | {"bonded": False}}
JACKS = {"mono": {"ram_area": "5000 mm2", "single_strand": True}}
SEEDS = range(18)
# These get both kinds of tendon, an office's factors, and as many designs and loads as a line can hold.
MIXED, FACTORED, CROWDED = (0, 3), (0, 4, 13), (5, 14)
each_seed = pytest.mark.parametrize("seed", SEEDS)


def design(dice, spans):
    shape = dice.choice(["parabola", "harped"])
    path = [
        {"length": f"{span} m", "shape": shape, "low": "0.3 m", "low_at": 0.45, "end": "0.75 m"}
        for span in spans
    ]
    ends = dice.choice([["left"], ["both"], ["left", "right"]])
    return tendon(
        duct=dice.choice(list(DUCTS)),
        quantity=dice.randint(1, 3),
        anchor_set="4 mm",
        geometry=dice.choice(["exact", "small_angle"]),
        path={"start": "0.6 m", "spans": path},
        stressing=[{"end": end, "force": "1200 kN"} for end in ends],
    ) | dice.choice([{}, {"jack": "mono"}])


def loads(dice, count):
    point = {"span": dice.randint(1, count), "at": 0.37, "force": "60 kN"}
    cases = {
        "early": {"kind": "dead", "uniform": "3 kN/m", "at_transfer": True},
        "later": {"kind": "dead", "uniform": "6 kN/m"},
        "crowd": {"kind": "live", "uniform": "9 kN/m"},
        "crane": {"kind": "live", "points": [point], "pattern": False, "sustained": 0.1},
    }
    return {name: case for name, case in cases.items() if dice.random() < 0.75}


def sections_of(seed):
    dice = random.Random(seed)
    spans = [dice.randint(9, 16) for _ in range(dice.choice([1, 2, 3, 4]))]
    left, right = (dice.choice([0, 0, 2]) for _ in range(2))
    tendons = {"T": design(dice, spans), "U": design(dice, spans[:1])}
    tendons = dict(list(tendons.items())[: 2 if seed in MIXED else dice.randint(1, 2)])
    if seed in MIXED:
        tendons = {
            name: own | {"duct": duct} for (name, own), duct in zip(tendons.items(), DUCTS, strict=True)
        }
    more = {}
    if seed in CROWDED:
        tendons = {f"T{n}": tendons["T"] | {"quantity": 1} for n in range(7)}
        more = {
            f"q{n}": {"kind": "live", "uniform": "1 kN/m", "sustained": 0.01 * n + 0.1} for n in range(20)
        }
    placed = [{"id": name, "start": f"{left} m"} for name in tendons]
    sizes = [(dice.choice([400, 600]), dice.choice([1000, 1100])) for _ in spans]
    beam = member(
        spans,
        cantilevers={"left": f"{left} m", "right": f"{right} m"},
        sections=[{"rectangle": {"width": f"{b} mm", "height": f"{h} mm"}} for b, h in sizes],
        align="top",
        exposure=dice.choice(["moderate", "severe"]),
        concrete=CONCRETE | {"strength_at_transfer": "28 MPa"},
        minimum_precompression="1 MPa",
        tendons=placed,
        losses={
            "elastic_shortening": ["sequential", "average"][seed % 2],
            "long_term": LONG_TERM[seed // 2 % 3],
        },
        loads=more or loads(dice, len(spans)),
        report_at=[f"{left + share * spans[0]:.3f} m" for share in (0.313, 1)],
    )
    del beam["section"]
    sections = {
        "code": CODES[seed // 6 % 3],
        "units": dice.choice(["SI", "US"]),
        "ducts": BASE["ducts"] | DUCTS,
        "jacks": JACKS,
        "tendons": tendons,
        "members": {"M": beam},
        "report": {"detail": "full"},
    }
    own = {"factors": {"primary": 0.9, "secondary": 1.2, "dead": 1.1}}
    rules = {"transfer-combination": own, "service-combination": copy.deepcopy(own)}
    return with_office(sections["code"], rules, sections) if seed in FACTORED else sections


@cache
def calculated(seed):
    return results_of(**sections_of(seed))


def parts(seed):
    results = calculated(seed)
    return results[MEMBER_RESULTS]["M"], results.working["members"]["M"].worked


def last(lines, *names):
    return [line.value for line in lines if line.name in names][-1]


@each_seed
def test_every_check_is_the_result_of_a_line(seed):
    _, worked = parts(seed)
    lines = [*(line for block in worked.stresses for line in block.lines), *worked.cover]
    for check in calculated(seed).checks:
        if check.subject == "members.M":
            found = [line.value for line in lines if line.kind == check.kind]
            near = 1e-9 if check.kind == "dimension" else 1
            if "side" in check.place:
                # Beside a duct and between two nodes, the check interpolates stress and the line its terms.
                near = 2e3
            assert approx(check.value, rel=1e-6, abs=near) in found, check


@each_seed
def test_the_lines_of_the_losses_give_the_engines(seed):
    result, worked = parts(seed)
    sections = {section.cut: section for section in worked.sections}
    for found in (*worked.losses, *worked.losses_there):
        steel, mean = sections[found.cut].steel[found.design], result.tendons[found.design]
        is_bonded = result.detail.analysis.prestressing.steel[found.design].bonded
        expected = (
            (steel.elastic, steel.stresses["service"])
            if is_bonded
            else (mean.seated - mean.at_transfer, mean.effective)
        )
        lines = found.losses
        assert (last(lines, "ES", "Deltasigma_el"), last(lines, "sigma_pe")) == approx(expected, abs=2e4)
        known = {own.symbol: own.mean for own in found.means}
        for line in lines:
            for name, term in line.terms.items():
                if name in known and name != line.name:
                    assert term.value == approx(
                        known[name],
                        rel=1e-4,
                        abs=2e4 if term.kind == "stress" else 100 * (term.kind != "ratio"),
                    ), (line, name)
            known[line.name] = line.value
        for own in found.means:
            at_section = [
                value
                for row in own.rows
                for x, value in zip(row.stretch.places, row.values, strict=True)
                if x == approx(found.cut.x)
            ]
            if at_section:
                assert (
                    approx(last(found.local, own.symbol), rel=1e-3, abs=100 * (own.kind != "ratio"))
                    in at_section
                )
            weighted = sum(row.mean * (row.stretch.end - row.stretch.start) for row in own.rows)
            assert weighted / (own.rows[-1].stretch.end - own.rows[0].stretch.start) == approx(
                own.mean, rel=5e-3, abs=2e3 * (own.kind != "ratio")
            )


@each_seed
def test_the_three_moment_equation_gives_the_secondary_moments(seed):
    result, worked = parts(seed)
    if len(result.supports) == 2:
        assert worked.secondary is None
        return
    lines = {line.name: line.value for line in worked.secondary.solution}
    for number, support in enumerate(result.supports, 1):
        assert lines.get(f"M_s{number}", 0) == approx(support.secondary_moment, abs=1e-2)
        assert lines[f"R_s{number}"] == approx(support.secondary_reaction, abs=1e-2)
    largest = max(abs(moment) for row in worked.secondary.stretches for moment in row.moment)
    by_simpson = last(worked.secondary.example, "DeltaM_b")
    assert approx(by_simpson, abs=5e-3 * largest) in [row.right for row in worked.secondary.stretches]


@each_seed
def test_virtual_work_gives_the_deflections(seed):
    result, worked = parts(seed)
    for span, found in zip(result.spans, worked.deflections, strict=True):
        sums = {summed.cause: summed.total for summed in found.sums}
        given = span.deflection.at_transfer, span.deflection.permanent, span.deflection.live
        assert (sums["transfer"], last(found.lines, "u"), sums.get("live", 0)) == approx(given, abs=1e-6)


@each_seed
def test_the_lines_give_the_load_factors_and_the_stresses_at_the_positions(seed):
    result, worked = parts(seed)
    factors = [line.value for block in worked.factors for line in block.lines if line.name == "k_q"]
    for factor in filter(None, (result.decompression, result.cracking)):
        assert approx(factor.load_factor, rel=1e-6, abs=1e-9) in factors
    for at, block in zip(result.at, worked.positions, strict=True):
        printed = [line.value for line in block.lines if line.name in ("sigma_top", "sigma_bottom")]
        service = at.stress.service
        expected = (
            *at.stress.transfer,
            service.top_min,
            service.bottom_max,
            service.top_max,
            service.bottom_min,
        )
        assert printed == approx(expected[: len(printed)], abs=1) and len(printed) >= 4


@each_seed
def test_every_symbol_is_a_result_or_is_explained(seed):
    results = calculated(seed)
    working = results.working["members"]["M"]
    worked, explained = working.worked, notation.symbols(MemberView(None, "", None, None, working))
    losses = [line for own in (*worked.losses, *worked.losses_there) for line in (*own.local, *own.losses)]
    lines = [*losses, *(line for own in (*worked.stresses, *worked.factors) for line in own.lines)]
    known = {line.name for line in (*lines, *working.scatter)}
    known |= {name for part in ("sections", "losses", "stresses") for name, _ in explained[part]}

    def kind(name):
        return re.sub(r"(?<=_q)\d+$|(?<=_)\d+$|_[bu]$", "", name)

    assert {kind(name) for line in lines for name in line.terms} - set(map(kind, known)) == set()


@pytest.mark.parametrize("seed", [0, 2, 5, 9, 15])
def test_the_chapter_is_printed(seed):
    assert "Worked sections" in html_of(calculated(seed))


@each_seed
def test_the_schedules_greatest_shortfall_is_worked_out(seed):
    _, worked = parts(seed)
    rows = calculated(seed).working["tendons"].limits.later.rows
    most = max(rows, key=lambda row: row.reading - row.target, default=None)
    if most is None or most.shortfall <= 0:
        return
    assert last(worked.shortfall.lines, "Deltasigma_s") == approx(most.shortfall, rel=5e-3)
    points = [value for row in worked.shortfall.mean.rows for value in row.values]
    assert approx(last(worked.shortfall.local, "sigma_cn"), rel=1e-3) in points


@each_seed
def test_the_lines_give_the_largest_equivalent_loads(seed):
    loads, _, _, worked = calculated(seed).working["members"]["M"].equilibrium
    spread = max(abs(load.uplift) for load in loads.distributed)
    assert abs(last(worked.lines, "q_p")) == approx(spread, rel=1e-5)
    point = max(abs(load.uplift) for load in loads.concentrated)
    assert abs(last(worked.lines, "F_p")) == approx(point, rel=1e-5)
    for couple in (line.value for line in worked.lines if line.name == "C_p"):
        assert approx(couple, abs=1) in [load.couple for load in loads.distributed]


@each_seed
def test_a_force_and_a_pulls_load_terms_are_those_of_the_tables(seed):
    _, worked = parts(seed)
    if worked.secondary is None:
        return
    forces = [force for row in worked.secondary.stretches for force in row.force]
    assert approx(last(worked.point_force.lines, "P"), rel=1e-5) in forces
    if own := worked.secondary.of_pull:
        (state,) = (state for state in worked.secondary.others if state.pull == own.pull)
        sums = sum(row.left for row in own.stretches), sum(row.right for row in own.stretches)
        assert approx(sums, abs=1) in state.terms
        assert approx(last(own.lines, "P_m"), rel=1e-4) in [row.force.middle for row in own.stretches]


def test_an_unbonded_design_that_does_not_govern_has_its_results():
    sections = sections_of(2)
    greased = sections["tendons"]["T"] | {"duct": "greased"}
    sections["tendons"] = {"T": greased, "U": greased}
    beam = sections["members"]["M"]
    beam["tendons"] = [beam["tendons"][0] | {"id": name} for name in "TU"]
    del beam["report_at"]
    results = results_of(**sections | {"report": {"detail": "standard"}})
    (other,) = results.working["members"]["M"].worked.losses_of_others
    effective = results[MEMBER_RESULTS]["M"].tendons[other.design].effective
    assert last(other.losses, "sigma_pe") == approx(effective, abs=2e4)
    assert "for the other unbonded designs" in html_of(results)


def pulled_from_each_end(duct, **changes):
    """Four tendons in two spans. The second pull meets the first over the support."""
    span = {"length": "20 m", "shape": "parabola", "low": "0.3 m", "end": "0.75 m"}
    steps = [{"end": end, "force": "1200 kN"} for end in ("left", "right")]
    path = {"start": "0.6 m", "spans": [span | {"length": "18 m"}, span | {"length": "22 m"}]}
    own = tendon(duct=duct, quantity=4, anchor_set="1 mm", path=path, stressing=steps)
    losses = {"elastic_shortening": "sequential", "long_term": LONG_TERM[0]}
    beam = member([18, 22], losses=losses, report_at=["17.5 m", "16 m"])
    sections = {"ducts": BASE["ducts"] | DUCTS, "jacks": JACKS, "members": {"M": beam}}
    return sections | {"tendons": {"T": own | changes}}


@pytest.mark.parametrize("changes", [{}, {"jack": "mono"}])
@pytest.mark.parametrize("duct", DUCTS)
def test_the_unrecovered_loss_lies_under_the_printed_bounds(duct, changes):
    results = results_of(**pulled_from_each_end(duct, **changes))
    worked = results.working["members"]["M"].worked
    found = [own for own in (*worked.losses, *worked.losses_there) if not own.from_first]
    assert found and "Earlier pulls" in html_of(results)
    for own in found:
        lines = {line.name: line.value for line in own.losses}
        assert 0 < lines["Deltasigma_r"] <= min(lines.get("Deltasigma_g", 1e9), lines["Deltasigma_e"]) + 5e3
        if not changes:
            # Of four tendons, one feels on average 1.5 pulls of each step between its own two.
            assert [pull.earlier for pull in own.pulls] == approx([1.5, 1.5])


@pytest.mark.parametrize("changes, count", [({}, 3), ({"jack": "mono"}, 3.9)])
@pytest.mark.parametrize("duct", DUCTS)
def test_the_first_tendon_falls_short_by_the_first_pulls_of_the_others(duct, changes, count):
    """Its first strand, if they are pulled one by one, also feels its other nine."""
    results = results_of(**pulled_from_each_end(duct, **changes))
    found = results.working["members"]["M"].worked.shortfall
    assert (found.mark, [(pull.step, pull.number) for pull in found.pulls]) == ("T-1", [(1, approx(count))])
    in_schedule = results.working["tendons"].limits.later.rows[0].shortfall
    assert last(found.lines, "Deltasigma_s") == approx(in_schedule, rel=1e-3)


def test_near_the_inversion_point_the_friction_curve_bounds_the_unrecovered_loss():
    """Three of the four lose more than the gap, and are raised to the curve. The last loses next to none."""
    sections = pulled_from_each_end("grouted")
    span = {"length": "40 m", "shape": "parabola", "low": "0.3 m", "end": "0.6 m"}
    sections["tendons"]["T"]["path"] = {"start": "0.6 m", "spans": [span]}
    sections["members"]["M"]["report_at"] = ["19 m"]
    (found,) = results_of(**sections).working["members"]["M"].worked.losses_there
    assert last(found.losses, "Deltasigma_r") / last(found.losses, "Deltasigma_g") == approx(3 / 4, abs=0.02)


def test_the_chart_of_losses_splits_friction_and_seating_as_the_tables_do():
    working = calculate(load(EXAMPLES / "overpass")).working["members"]["slab"]
    curves, row = working.loss_curves["T"], working.tendons["T"]
    jacked, seated = (np.trapezoid(y, curves.x) / np.ptp(curves.x) for y in (curves.jacked, curves.seated))
    # The anchor set of 1/2 in over 272.5 ft, at 28,000 ksi.
    seating = 0.5 / (272.5 * 12) * 28_000 * 6.894757e6
    assert (jacked - seated, row.seating) == approx((seating, seating), rel=0.01)
