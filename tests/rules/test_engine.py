"""How rules combine, round and are summed up, whatever the pack."""

import pytest
import yaml

from ptreport.elements.beds.targets import BED_STRAND_STRESS, BED_TEMPERATURE_ALLOWANCE
from ptreport.materials.targets import JACK_FORCE
from ptreport.rules.check import Check
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge
from ptreport.rules.model import Rule, ToleranceRule
from ptreport.rules.summary import element_named, governing
from ptreport.rules.tolerance import Tolerance
from ptreport.rules.unchecked import Unchecked, gap_lines, issued_unchecked
from ptreport.rules.waivers import Waiver, apply_waivers, is_waived
from tests.support import open_text, refusal, run, tendon, text_of

RULE = Rule(
    id="r", origin="test", title="Title", clause="Clause", applies_to="tendon.elongation", confirmed={}
)
NEW = {"title": "Office", "clause": "Office", "confirmed": True}


def office(rules, extends="aci318-19"):
    return {"p.yaml": yaml.safe_dump({"format": 1, "title": "Office", "extends": extends, "rules": rules})}


def judge_of(rules, extends="aci318-19"):
    project = open_text(text_of(code="p.yaml"), office(rules, extends))
    return Judge(project.rulebook, ("tendons", "T"), Findings())


def check(status="fail", sense="max", value=1.0, limit=0.0, subject="members.M"):
    return Check("r", subject, "Clause", "Title", status, "stress", sense, value, limit)


def test_the_lowest_limit_is_the_cap():
    judge = judge_of({"own": NEW | {"applies_to": "bed.strand_stress", "max": "0.75 * f_pu"}}, "pci-mnl116")
    assert judge.upper_limit(BED_STRAND_STRESS, {"f_pu": 2000e6}) == pytest.approx(1500e6)


def test_a_limit_that_is_switched_off_stays_unchecked_beside_another():
    own = NEW | {"applies_to": "jack.force", "max": "2 * F_cap"}
    judge = judge_of({"jack-capacity": {"enabled": False}, "own": own})
    judge.check(JACK_FORCE, 1.0, {"F_cap": 1.0})
    assert [(entry.topic, entry.required) for entry in judge.findings.unchecked] == [("Jack capacity", True)]


def test_a_value_is_not_worked_out_from_a_missing_input():
    judge = judge_of({}, "pci-mnl116")
    assert judge.value(BED_TEMPERATURE_ALLOWANCE, "r_T", {"DeltaT": None}) is None


def test_a_changed_limit_loses_its_source():
    rule = judge_of({"strand-stress": {"max": "0.85 * f_pu"}}, "pci-mnl116").pack.rules["strand-stress"]
    assert (rule.confirmed_by, rule.confirmed) == (None, {"both": False})


@pytest.mark.parametrize(
    ("rules", "extends", "message"),
    [
        ({"jacking-stress": {"max": {"SI": "0.7 * f_pu"}}}, "aci318-19", "US"),
        ({"jacking-stress": {"tolerance": {"allowance": "3 mm"}}}, "aci318-19", "percent: is missing"),
        ({}, "p.yaml", "in a circle"),
        ({}, "aci318", "there is no rule pack 'aci318'"),
    ],
)
def test_a_faulty_pack_is_refused(rules, extends, message):
    assert message in refusal(office(rules, extends), code="p.yaml")


def test_a_tendon_of_just_the_stated_length_gets_the_allowance():
    terms = ToleranceRule(percent=0.07, allowance=0.006, up_to_length=12.0)
    assert [Tolerance.of(RULE, terms, length, "SI").allowance for length in (12.0, 12.01)] == [0.006, 0.0]


def test_an_inch_tape_reads_sixteenths_unless_the_pack_says_otherwise():
    # 200 mm is 125.98 sixteenths, and 5 % either side is 119.7 to 132.3.
    band = run(units="US", tendons={"T": tendon(duct="free")})["tendons"]["T"]["steps"][0]["total_reading"]
    assert [band[key] / 0.0254 * 16 for key in ("low", "target", "high")] == pytest.approx([120, 126, 132])


def test_rounding_and_values_on_a_limit():
    tolerance = Tolerance(RULE, 0.05, 0.0, "max", 1.0, "inward")
    assert [tolerance.nearest(value) for value in (20.48, 20.5)] == [20, 21]
    assert (tolerance.band(20).low, tolerance.band(20).high) == (19, 21)
    assert [tolerance.accepts(value, 20) for value in (18.99, 19, 21, 21.01)] == [False, True, True, False]


def test_two_ends_on_their_printed_limits_pass_as_a_step():
    # Each end prints 22 to 26, while their sum of 48 would print 45 to 51.
    assert Tolerance(RULE, 0.07, 0.0, "max", 1.0, "nearest").accepted_sum([24, 24]) == (44, 52)


@pytest.mark.parametrize(
    ("sense", "pairs"), [("max", [(1, 0), (2, -3), (3, 0)]), ("min", [(-1, 0), (-7, -2), (-3, 0)])]
)
def test_without_a_utilisation_the_largest_excess_governs(sense, pairs):
    found = [check(sense=sense, value=value, limit=limit) for value, limit in pairs]
    assert governing(found) == [(found[1], 3)]


def test_a_part_belongs_to_its_element():
    assert element_named("beds.line-1.groups.top") == "beds.line-1"


def test_a_waiver_needs_both_its_rule_and_its_subject():
    named = [("r", "members.M"), ("r", "members.N"), ("other", "members.M")]
    waivers = [Waiver(rule=rule, subject=(subject,), reason="Why") for rule, subject in named]
    assert [is_waived(check(), [waiver]) for waiver in waivers] == [True, False, False]
    waived, warned = apply_waivers([check("pass"), check()], waivers[:1], ())
    assert ([each.status for each in waived], warned) == (["pass", "waived"], [])


def test_only_skipped_checks_make_an_old_package_incomplete():
    listed = [("a", "pass"), ("b", "skipped"), ("calibration-age", "skipped")]
    results = {"checks": [{"rule": rule, "title": rule, "status": status} for rule, status in listed]}
    assert [entry.topic for entry in issued_unchecked(results)] == ["b"]


def test_many_gaps_are_counted():
    lines = gap_lines(Unchecked(name, "Cover", "why", required=True) for name in "ABCDE")
    assert lines == ["INCOMPLETE A, B, C, D and 1 more: Cover was not checked: why"]
