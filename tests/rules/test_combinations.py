"""What an office can do to the load combinations, and what it cannot."""

import re

import pytest
from pytest import approx

from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION
from ptreport.rules.combinations import load_combinations
from ptreport.rules.findings import Findings
from ptreport.rules.judge import Judge
from tests.rules.cases import members
from tests.rules.cases.combinations import LIMIT, PROBES, office_rule, probed, with_office
from tests.rules.cases.forms import AASHTO, ACI, EN, GENERAL, MPA, Factors
from tests.support import checks, html_of, refusal, results_of, run, warnings

OWN = {"primary": 0.9, "secondary": 1.2, "dead": 1.1}
PLAIN = {"primary": 1, "secondary": 1, "dead": 1, "live": 1}
# An even 2 MPa of prestress. At midspan the weight gives 1.875 MPa, and the live load 3.
LOADED = members.beam(loads=members.LIVE, concrete=members.METRIC | {"modulus_at_transfer": "30 GPa"})


def probe(case, rules):
    return checks(run(**probed(case, LIMIT, rules)), "probe")[0]["value"]


def loaded(extends, rules):
    return with_office(extends, rules, LOADED | {"mean_prestress": True})


def text_of(html):
    return " ".join(re.sub("<[^>]*>", " ", html).split())


@pytest.mark.parametrize("rule", PROBES)
def test_each_factor_reaches_its_action(rule):
    if rule == "transfer-combination":
        case, factors = Factors(AASHTO, rule, "transfer", live=0, **OWN), OWN
    else:
        case, factors = Factors(AASHTO, rule, "service", live=0.7, **OWN), OWN | {"live": 0.7}
    assert probe(case, {rule: {"factors": factors}}) == approx(LIMIT)


@pytest.mark.parametrize("action", PLAIN)
def test_a_wrong_factor_would_be_noticed(action):
    case = Factors(ACI, "service-combination", "service", live=1)
    assert probe(case, {case.rule: {"factors": {action: 1.01}}}) != approx(LIMIT, rel=1e-4)


def test_an_override_changes_only_the_factors_that_it_gives():
    case = Factors(GENERAL, "sustained-combination", "service", live=(0.25 + 0.6) / 2)
    assert probe(case, {case.rule: {"factors": {"live": "(psi_1 + psi_2) / 2"}}}) == approx(LIMIT)


@pytest.mark.parametrize(("when", "live"), [("mild", 1.3), ("severe", 1)])
def test_an_added_combination_counts_where_its_condition_holds(when, live):
    own = office_rule("member.service_combination", when=when, state="service", factors=PLAIN | {"live": 1.3})
    assert probe(Factors(EN, "service-combination", "service", live=live), {"own": own}) == approx(LIMIT)


@pytest.mark.parametrize(
    ("extends", "service", "on_tension", "live"),
    [
        (ACI, 1.2, None, 1.2),
        (ACI, 1.2, 0.5, 0.6),
        (GENERAL, 1, 0.8, 0.8),
        # Service III stands apart from Service I.
        (AASHTO, 1.2, None, 1),
        (AASHTO, 1.2, 0.8, 0.8),
    ],
)
def test_the_live_load_for_tension(extends, service, on_tension, live):
    rules = {"service-combination": {"factors": {"live": service}}}
    if on_tension:
        rules["own"] = office_rule("member.tension_live_factor", value=on_tension)
    assert probe(Factors(extends, "tension-combination", "service", live=live), rules) == approx(LIMIT)


def test_the_lower_and_upper_prestress_take_the_factor_too():
    rules = {"service-combination": {"factors": {"primary": 0.5}}}
    results = run(**with_office(EN, rules, LOADED))
    assert members.value_of(results, "service-tension") == approx(1.875 + 3 - 0.5 * 0.9 * 2)


def test_the_stresses_follow_the_factors_and_the_forces_do_not():
    rules = {"service-combination": {"factors": {"dead": 1.2, "live": 1.5}}}
    found, plain = (run(**loaded(ACI, given))["members"]["M"] for given in (rules, {}))
    highest = (1.2 * 1.875 + 1.5 * 3 - 2) * MPA
    assert (found["max_tension"], found["stations"][5]["service_bottom_max"]) == approx((highest, highest))
    assert found["cracking"]["load_factor"] == approx((3 + 2 - 1.2 * 1.875) / 3)
    assert (found["states"], found["spans"]) == (plain["states"], plain["spans"])


def test_bonded_steel_follows_the_factors_on_the_loads():
    rules = {"service-combination": {"factors": {"dead": 1.2, "live": 1.5}}}
    results = run(**with_office(AASHTO, rules, members.beam(height=0.3, loads=members.LIVE)))
    gain = 200 / 35 * 0.4 * (0.2 * 1.875 + 1.5 * 3)
    assert members.value_of(results, "tendon-service-stress") == approx(800 + gain)


def test_a_changed_factor_shows_in_the_package():
    rules = {"service-combination": {"factors": {"live": 1.15}, "note": "For the crane"}}
    text = text_of(html_of(results_of(**loaded(ACI, rules))))
    assert "(ACI 318-19, 24.5.4.1) Load factors live load: 1 live load: 1.15 For the crane" in text
    changed = "Prestress and total load ACI 318-19, 24.5.4.1, as the office changes it"
    assert f"{changed} service 1 1 1 1.15" in text and f"{changed} 1 × primary prestress" in text
    # Under both charts of stress, and under their table.
    assert text.count("1 on dead load and 1.15 on live load.") == 3
    assert "with factors of" not in html_of(results_of(**loaded(ACI, {})))


def test_the_charts_have_a_curve_for_tension_where_its_factors_differ():
    def curves(rules):
        return results_of(**loaded(AASHTO, rules)).working["members"]["M"].stress_curves["bottom"]

    assert max(curves({}).in_service.most) == approx((1.875 + 3 - 2) * MPA)
    reduced = curves({"tension-live-factor": {"value": 0.8}})
    assert max(reduced.in_service.most) == approx((1.875 + 2.4 - 2) * MPA)


@pytest.mark.parametrize(
    ("rule", "keys", "message"),
    [
        ("service", {"factors": {"snow": 1}}, "there is no action 'snow'"),
        ("service", {"factors": {"live": "psi2"}}, "did you mean 'psi_2'"),
        ("service", {"factors": {"dead": "psi_2"}}, "'psi_2' is not known here"),
        ("service", {"factors": {"live": "gamma_LL"}}, "'gamma_LL' is not known here"),
        ("service", {"factors": {"dead": "1 MPa"}}, "factors.dead: '1 MPa' is not"),
        ("service", {"factors": {"dead": "2 > 1"}}, "cannot hold a comparison"),
        ("service", {"factors": [1, 1]}, "factors"),
        ("service", {"when": "psi_2 > 0"}, "'psi_2' is not known here"),
        ("service", {"state": "final"}, "cannot take the state 'final'; use service"),
        ("service", {"state": "transfer", "factors": {"live": 0}}, "cannot take the state 'transfer'"),
        ("service", {"max": "1"}, "give state and factors and no other"),
        ("transfer", {"factors": {"live": 0.2}}, "there is no action 'live' in the state transfer"),
        ("transfer", {"state": "service", "factors": {"live": 0}}, "cannot take the state 'service'"),
        ("own", office_rule("member.service_combination", factors=PLAIN), "give state and factors"),
        (
            "own",
            office_rule("member.service_combination", state="service", factors={"live": 1}),
            "lacks primary",
        ),
        ("own", office_rule("member.service_tension", max="f_ct", factors=PLAIN), "does not fit"),
    ],
)
def test_a_malformed_combination_is_refused_at_its_line(rule, keys, message):
    found = refusal(**loaded(ACI, {f"{rule}-combination": keys}))
    assert message in found and "pack.yaml:" in found


@pytest.mark.parametrize("rule", PROBES)
@pytest.mark.parametrize(
    "keys", [{"enabled": False}, {"factors": {"dead": "-1"}}, {"factors": {"dead": "1 / 0"}}]
)
def test_a_combination_that_is_off_or_has_no_usable_factor_is_refused(rule, keys):
    found = refusal(**probed(Factors(AASHTO, rule, "service", live=1), LIMIT, {rule: keys}))
    assert "members.M" in found and (rule in found or "leaves no load combination" in found)


def test_a_condition_cannot_leave_a_member_without_its_combination():
    found = refusal(**loaded(ACI, {"sustained-combination": {"when": "severe"}}))
    assert "leaves no load combination on member.sustained_combination" in found


def test_a_combination_that_is_switched_off_for_another_leaves_the_package_incomplete():
    own = office_rule("member.service_combination", state="service", factors=PLAIN)
    results = run(**loaded(ACI, {"service-combination": {"enabled": False}, "own": own}))
    assert [e["topic"] for e in results["unchecked"] if e["required"]] == ["Prestress and total load"]


def test_combinations_alone_do_not_cover_a_member():
    own = office_rule("member.service_combination", state="service", factors=PLAIN)
    assert "no rule of pack.yaml covers this member" in refusal(**loaded(GENERAL, {"own": own}))


def test_several_on_one_target_are_all_given_as_strength_needs_them():
    factored = {"primary": 0, "secondary": 1, "dead": 1.2, "live": 1.6}
    own = office_rule("member.service_combination", state="service", factors=factored)
    rulebook = results_of(**loaded(ACI, {"own": own})).project.rulebook
    found = load_combinations(Judge(rulebook, ("members", "M"), Findings()), MEMBER_SERVICE_COMBINATION, {})
    assert [{action: one.factor(action, {}) for action in PLAIN} for one in found] == [PLAIN, factored]


@pytest.mark.parametrize(
    ("extends", "rules", "share", "complete"),
    [
        (ACI, {"usual-sustained-share": {"value": 0.6}}, 0.6, True),
        (ACI, {"own": office_rule("member.sustained_share", value=0.4)}, 0.4, True),
        (AASHTO, {"permanent-live-share": {"value": 0.2}}, 0.2, True),
        (AASHTO, {"permanent-live-share": {"enabled": False}}, 0.3, False),
    ],
)
def test_the_sustained_share_that_a_load_leaves_out(extends, rules, share, complete):
    results = run(**loaded(extends, rules))
    assert (members.sustained_share(results), results["complete"]) == (approx(share), complete)


def test_a_share_that_nothing_gives_is_refused():
    found = refusal(**loaded(ACI, {"usual-sustained-share": {"enabled": False}}))
    assert "loads.Q.sustained: is missing, and pack.yaml gives no value" in found


def test_only_the_shares_that_are_used_are_listed():
    def listed(extends, rules):
        return {rule.id for rule in results_of(**loaded(extends, rules)).rules if "usual" in rule.id}

    assert listed(AASHTO, {}) == set()
    assert listed(ACI, {}) == {"usual-sustained-share"}
    assert "usual-frequent-share" in listed(ACI, {"sustained-combination": {"factors": {"live": "psi_1"}}})


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"usual-sustained-share": {"value": 30}}, "gives 30, which is no share"),
        ({"own": office_rule("member.tension_live_factor", value=-1)}, "give a factor of zero or more"),
    ],
)
def test_an_impossible_share_or_factor_is_refused(rules, message):
    assert message in refusal(**loaded(ACI, rules))


@pytest.mark.parametrize(("frequent", "warned"), [(0.5, True), (0.8, False)])
def test_a_frequent_share_below_the_sustained_one_is_queried(frequent, warned):
    loads = {"Q": {"kind": "live", "uniform": "5 kN/m", "sustained": 0.8, "frequent": frequent}}
    assert ("is below the sustained share" in warnings(run(**members.beam(loads=loads)))) is warned


def test_only_the_combination_that_counts_is_listed_and_the_summary_names_an_offices():
    own = office_rule("member.service_combination", state="service", factors=PLAIN | {"live": 0})
    results = results_of(**loaded(ACI, {"own": own}))
    assert [r.id for r in results.rules if r.applies_to == "member.service_combination"] == ["own"]
    assert f"Load factors set by the office. Member M: {own['title']}." in text_of(html_of(results))
    assert "set by the office" not in html_of(
        results_of(**loaded(ACI, {"service-combination": {"confirmed": True}}))
    )


def test_an_older_packs_limit_keeps_an_id_that_a_combination_has_taken_since():
    own = office_rule("member.service_tension", max="9 MPa")
    results, plain = run(**loaded(ACI, {"service-combination": own})), run(**loaded(ACI, {"own": own}))
    assert [check["limit"] for check in checks(results, "service-combination")] == [approx(9 * MPA)]
    assert results["members"] == plain["members"]
