"""Every formula that the code derives adds up in its units. conftest.py checks each one as it runs."""

import ast

import pytest

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.core.formula import Working
from ptreport.core.resources import EXAMPLES, PACKAGE
from tests.elements import test_bed_chapter, test_friction_test_working
from tests.elements.site_tendons import site_results
from tests.elements.test_beds import bed
from tests.elements.test_force_coefficients import framed, pulls
from tests.elements.test_member_tracing import pulled_from_each_end, sections_of
from tests.floors.support import floor, mark
from tests.records import test_check_lines, test_site_lines
from tests.structure.dimensions import CHECKED_AT
from tests.support import CONCRETE, SLAB, member, results_of, straight, tendon, walled


def derivations():
    """The file and the lines of each call of `derive` in the source."""
    for file in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == "derive":
                yield file, range(node.lineno, node.end_lineno + 1)


def rarer_projects():
    """For the formulas that no example needs."""
    climate = {"humidity": "70 %", "age_at_stressing": "14 days", "curing": "7 days"}
    long_term = {"method": "en1992", "cement": "R", "service_life": "50 years"} | climate
    light = CONCRETE | {"unit_weight": "18 kN/m3", "strength_at_transfer": "12 MPa"}
    beam = member([10], concrete=light, losses={"elastic_shortening": "average", "long_term": long_term})
    points = [{"pressure": "100 bar", "force": "250 kN"}, {"pressure": "500 bar", "force": "1250 kN"}]
    yield {
        "jacks": {"J": {"calibration": points}},
        "tendons": {"T": straight(10, 0.2, quantity=2, jack="J")},
        "members": {"M": beam},
    }
    yield from map(sections_of, (0, 14))
    yield pulled_from_each_end("grouted")
    yield {"end_spans": {"S": SLAB | {"balance": "5 %"}}}
    grain = {"unit_weight": "9 kN/m3", "level": "10 m", "lateral_ratio": 0.5, "wall_friction": 0.4}
    yield walled(losses=None)
    yield walled(losses={"elastic_shortening": "average", "long_term": {"method": "none"}})
    yield walled(contents={"solid": grain | {"discharge_factor": 1.2}})
    form = {"anchorage": "self_stressing", "abutment_rotation": None, "bed_shortening": "10 mm"}
    for jacking in ("single_strand", "multi_strand"):
        yield bed(jacking=jacking, **form)
    yield test_friction_test_working.BY_FORCE
    for sections in (*test_bed_chapter.PROJECTS, *test_check_lines.PROJECTS, *test_site_lines.PROJECTS):
        yield sections | test_check_lines.FULL
    yield {"tendons": {"T": tendon(stressing=[{"end": "both", "force": "1000 kN", "right_force": "950 kN"}])}}
    yield framed(tendon(stressing=pulls("left", "right", right=990)))
    yield from paths_with_corners()
    marks = {"A": mark(required="900 kN"), "B": mark(2, stop="10 m")}
    yield floor(marks=marks, losses={"elastic_shortening": "sequential", "long_term": long_term})
    yield sloped_box({"method": "zia"} | climate)


def paths_with_corners():
    """A low point, a high point, and a corner in space."""
    for corner in (["9 m", "0 m", "0.2 m"], ["9 m", "0 m", "3 m"], ["9 m", "1.5 m", "0.5 m"]):
        points = [["0 m", "0 m", "2 m"], [*corner, "20 m"], ["30 m", "0 m", "1 m"]]
        yield {"tendons": {"T": tendon(path={"points": points})}} | test_check_lines.FULL


def sloped_box(long_term):
    box = {"height": "2 m", "width": "8 m", "top_width": "15 m", "cells": 3, "web_width": "300 mm"}
    box |= {"top_thickness": "200 mm", "bottom_thickness": "200 mm", "top_fillet": "100 mm"}
    section = {"box": box | {"web_slope": {"horizontal": 1, "vertical": 2}}}
    losses = {"elastic_shortening": "none", "long_term": long_term}
    return {
        "tendons": {"T": straight(30, 0.5)},
        "members": {"M": member([30], section=section, losses=losses)},
    }


def test_no_formula_escapes_the_check():
    CHECKED_AT.clear()
    for name in examples():
        calculate(load(EXAMPLES / name)).to_dict()
    for sections in rarer_projects():
        results_of(**sections).to_dict()
    for seed in range(20):
        # Past its cache, which another test may have filled.
        site_results.__wrapped__(seed).to_dict()
    unchecked = [
        f"{file.relative_to(PACKAGE)}:{lines[0]}"
        for file, lines in derivations()
        if not any((str(file), line) in CHECKED_AT for line in lines)
    ]
    assert unchecked == []


@pytest.mark.parametrize(("text", "kind"), [("P / L", "stress"), ("P + L", "force"), ("exp(L)", "ratio")])
def test_a_formula_with_the_wrong_dimensions_fails_any_test_that_derives_it(text, kind):
    with pytest.raises(AssertionError, match="x = "):
        Working(P=(1.0, "force"), L=(1.0, "length")).derive("x", text, kind, "Wrong")
