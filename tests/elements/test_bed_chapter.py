"""A bed's chapter: the lines of its checks, its drawing, and the numbers of its cards."""

import math
import random
import re

import pytest

from ptreport.core.printing import Printer
from ptreport.document.package import Package
from ptreport.elements.beds import chapter
from tests.elements.test_bed_limits_and_readings import BEFORE, COLD, MEMBER, group, project
from tests.support import html_of, refusal, results_of

FULL = {"report": {"detail": "full"}}
CAPACITIES = {
    "capacity": "9000 kN",
    "hold_down_capacity": "900 kN",
    "hold_down_capacity_per_strand": "30 kN",
    "hold_up_capacity": "900 kN",
}


def context_of(sections):
    results = results_of(**sections)
    package = Package(results, Printer(results.project.units))
    return next(chapter.chapters(package, results.working["beds"])).context


def lines_of(results):
    lines = results.working["beds"]["B"].lines
    blocks = (*lines.strands, *lines.hardware)
    return [*lines.total, *lines.calibration, *(line for block in blocks for line in block.lines)]


def test_the_loads_are_worked_with_the_force_of_warm_strand_once_it_has_cooled():
    # Pulled to 124.8 kN, it cools to 130 kN. The slope is 0.6 in 8, and two ends share a hold-up.
    sections = project(
        BEFORE, temperature=COLD | {"strand": "44 degC"}, members={"M": MEMBER | {"quantity": 2}}
    )
    found = {line.name: line.value for line in lines_of(results_of(**sections))}
    expected = {
        "P_max": 130e3,
        "f_max": 1300e6,
        "F_tot": 1040e3,
        "V_end_1": 9750,
        "R_down": 78e3,
        "R_up": 156e3,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_a_hold_up_is_worked_with_the_heavier_of_two_neighbours():
    # 1040 kN at slopes of 0.2, 0.4 and 0.8 in 8 give 26, 52 and 104 kN at each end.
    harped = BEFORE | {"harp_depth": {"L": "0.2 m", "M": "0.4 m", "N": "0.8 m"}}
    results = results_of(**project(harped, members=dict.fromkeys("LMN", MEMBER)) | FULL)
    found = [line.value for line in lines_of(results) if line.name == "R_up"]
    assert found == pytest.approx([78e3, 156e3, 156e3])


def test_the_gauge_of_a_multi_strand_jack_is_worked_for_the_whole_group():
    results = results_of(**project(jack={"ram_area": "400 cm2"}, jacking="multi_strand"))
    found = {line.name: line.value for line in lines_of(results)}
    assert (found["F"], found["p"], found["p_0"]) == pytest.approx((1040e3, 260e5, 30e5))


def test_like_groups_share_the_derivation_of_the_most_highly_stressed():
    groups = {"low": group(design_force="90 kN"), "high": group(), "harped": group(**BEFORE)}
    html = html_of(results_of(**project(groups=groups)))
    assert re.findall(r"</span> Group: (\w+)</h2>", html) == ["high", "harped"]
    forces, elongations = context_of(project(groups=groups))["by_group"]
    assert (forces.rows[0].cells[-1], elongations.rows[0].cells[-1]) == ("90\u202f000", "375.0")


def random_bed(seed):
    chance = random.Random(seed)
    members = {
        mark: MEMBER | {"quantity": chance.randint(1, 2), "harp_run": chance.choice(["8 m", "10 m"])}
        for mark in "MN"
    }
    groups = {}
    for number in range(chance.choice([1, 3, 30])):
        depths = {mark: chance.choice(["0 m", "0.3 m", "0.6 m"]) for mark in members}
        harping = chance.choice([None, "before_tensioning", "after_tensioning"])
        groups[f"G{number}"] = group(
            strand_count=chance.randint(1, 4),
            design_force=f"{chance.uniform(100, 140):.1f} kN",
            **({"harping": harping, "harp_depth": depths} if harping else {}),
            **chance.choice([{}, {"height": f"{chance.randint(650, 900)} mm"}]),
        )
    points = [{"pressure": "100 bar", "force": "60 kN"}, {"pressure": "500 bar", "force": "600 kN"}]
    return project(
        jack={"calibration": points, "capacity": "700 kN", "calibrated": "2026-01-01"},
        stressing_date="2026-03-01",
        jacking=chance.choice(["single_strand", "multi_strand"]),
        temperature=COLD | {"strand": f"{chance.choice([0, 20, 44])} degC"},
        gap=chance.choice(["0 m", "1 m"]),
        members=members,
        groups=groups,
        **CAPACITIES,
    )


PROJECTS = [random_bed(seed) for seed in range(12)]


@pytest.mark.parametrize("sections", PROJECTS)
def test_every_check_of_a_bed_is_the_result_of_a_formula(sections):
    results = results_of(**sections | FULL)
    derived = [line for line in lines_of(results) if line.formula.text != line.name]
    for check in results.checks:
        assert any(math.isclose(line.value, check.value, rel_tol=1e-9) for line in derived), check


def drawn(sections):
    """The soffit's level, and the levels along each strand."""
    svg = str(context_of(sections)["elevation"].svg)
    strokes = re.findall(r'<path d="([^"]*)" fill="none" stroke="(#\w+)" stroke-width="1.1"', svg)
    levels = [([float(y) for y in re.findall(r" ([\d.]+)", path)], colour) for path, colour in strokes]
    (soffit,) = (ys[0] for ys, colour in levels if colour == "#1c2430")
    return soffit, [ys for ys, colour in levels if colour != "#1c2430"], svg


def test_strands_are_drawn_at_their_heights_to_one_scale():
    groups = {"top": group(height="800 mm", **BEFORE), "bottom": group(height="100 mm")}
    soffit, (bottom, top), _ = drawn(project(groups=groups))
    per_metre = (soffit - min(top)) / 0.8
    assert [(soffit - y) / per_metre for y in (max(top), bottom[0])] == pytest.approx([0.2, 0.1], abs=0.003)


def test_a_group_without_a_height_is_drawn_above_the_bed_and_said_to_have_none():
    _, (loose, placed), svg = drawn(project(groups={"top": group(height="800 mm"), "loose": group(**BEFORE)}))
    assert max(loose) < min(placed) - 24
    assert "No height is given" in svg
    assert "No height is given" not in drawn(project({"height": "50 mm"}))[2]


def test_a_height_that_the_harp_would_use_up_is_refused():
    assert "would reach the soffit" in refusal(**project(BEFORE | {"height": "600 mm"}))


def test_a_crew_gets_fractions_and_feet_and_inches():
    sections = project({"height": "2.25 in"}, units="US", length="300.5 ft")
    context = context_of(sections | {"report": {"feet_and_inches": True}})
    assert "2\u20071/4" in context["group_inputs"].rows[0].cells
    assert "300′\u20116″" in context["elevation"].svg


def test_the_package_keeps_the_numbers_of_the_card_but_not_the_card():
    # At 0 °C: 135.2 kN on 50 cm² is 270.4 bar, and 120.2 kN stretch the strand by 601 mm.
    jack = {"ram_area": "50 cm2", "gauge_increment": "5 bar"}
    sections = project(jack=jack, temperature=COLD | {"strand": "22 degC", "card": ["0 degC"]})
    context = context_of(sections)
    cold = ["G", "0.0", "5200", "135\u202f200", "270", "260", "280", "601", "601", "571", "631"]
    assert context["temperatures"].rows[0].cells == cold
    assert context["targets"].rows[0].cells == ["G", "30", "260", "250", "270", *["575", "547", "603"] * 2]
    html = html_of(results_of(**sections))
    assert 'class="card"' not in html
    assert "The first corrected row of group G" in html


def test_a_failed_bed_says_so_above_its_targets():
    assert "DO NOT TENSION" in html_of(results_of(**project(capacity="1000 kN")))
    assert "DO NOT TENSION" not in html_of(results_of(**project(capacity="1100 kN")))
