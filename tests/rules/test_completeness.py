"""Silence is not a pass."""

import json
import re
from dataclasses import replace
from html import unescape

import pytest
import yaml

from ptreport import calculate, load
from ptreport.app.scaffold import examples
from ptreport.cli import main
from ptreport.core.keys import Key
from ptreport.core.resources import EXAMPLES
from ptreport.elements.tendons import element as tendons_element
from ptreport.elements.tendons.model import TENDONS
from ptreport.pipeline.graph import Outcome, Published, Stage
from ptreport.rules.check import Check
from ptreport.rules.findings import Findings
from tests.support import (
    CONCRETE,
    NO_LOSSES,
    SLAB,
    checks,
    html_of,
    member,
    refusal,
    results_of,
    run,
    straight,
    tendon,
    walled,
    warnings,
    write_project,
)
from tests.throwaway_key import PASSWORD, throwaway_key

KNOWN = CONCRETE | {"strength_at_transfer": "30 MPa"}
JACK = {"ram_area": "300 cm2", "capacity": "2000 kN"}


def beam(height=0.5, quantity=1, **changes):
    return {
        "tendons": {"T": straight(10, height, quantity=quantity)},
        "members": {"M": member([10], **changes)},
    }


def wall(**changes):
    return walled(**{"height": "5 m", "buttresses": 1, "concrete": None, "losses": None} | changes)


def office(rules, extends="en1992-2004"):
    pack = {"format": 1, "title": "Office", "rules": rules} | ({"extends": extends} if extends else {})
    return {"files": {"pack.yaml": yaml.safe_dump(pack)}, "code": "pack.yaml"}


def missing(results):
    return [(entry["subject"], entry["topic"]) for entry in results["unchecked"] if entry["required"]]


def topics(results):
    return {entry["topic"] for entry in results["unchecked"] if not entry["required"]}


def summary(results):
    page = html_of(results).split('<section class="chapter')[1]
    return " ".join(unescape(re.sub("<[^>]*>", " ", page)).split())


@pytest.mark.parametrize("name", examples())
def test_the_examples_pass_and_are_complete(name):
    results = calculate(load(EXAMPLES / name))
    assert (results.verdict, results.complete) == ("pass", True)


def test_a_skipped_check_makes_the_package_incomplete_and_is_named():
    results = results_of(**beam())
    assert (results.verdict, results.complete) == ("pass", False)
    assert missing(results.to_dict()) == [("members.M", "Compression at transfer")]
    text = summary(results)
    assert "INCOMPLETE" in text and "PASS" not in text
    assert "Compression at transfer Member: M Needs the concrete's strength at transfer" in text
    assert "INCOMPLETE: see the summary" in html_of(results)
    complete = results_of(**beam(concrete=KNOWN))
    assert complete.complete and "INCOMPLETE" not in html_of(complete) and "PASS: no" in summary(complete)


@pytest.mark.parametrize(("jack", "complete"), [(JACK, True), ({"ram_area": "300 cm2"}, False)])
def test_a_missing_calibration_date_alone_leaves_it_complete(jack, complete):
    found = run(jacks={"J": jack}, tendons={"T": tendon(jack="J")})
    assert checks(found, "calibration-age")[0]["status"] == "skipped"
    assert found["complete"] is complete and "Age of the calibration" in topics(found)


@pytest.mark.parametrize(
    ("project", "rule", "status", "limit"),
    [
        # Tension of 1.1 x 3.5 MPa is above the 28-day strength; none at all passes at any age.
        (beam(0.1), "transfer-tension", "fail", 3e6),
        (beam(0.2), "transfer-tension", "skipped", None),
        (beam(0.5), "transfer-tension", "pass", 8 / 43 * 3e6),
        (beam(0.5, 8), "transfer-compression", "fail", 21e6),
        (beam(0.5, 7), "transfer-compression", "skipped", None),
        (wall(concrete={"strength": "16 MPa"}), "wall-initial-compression", "fail", 9.6e6),
        (wall(concrete={"strength": "16 MPa"}, losses=NO_LOSSES), "wall-initial-compression", "fail", 9.6e6),
        (wall(concrete={"strength": "17 MPa"}), "wall-initial-compression", "skipped", None),
        # 1.1 x 10 MPa passes even before the losses, or else needs them.
        (wall(concrete={"strength": "25 MPa"}), "wall-final-compression", "pass", 11.25e6),
        (wall(concrete={"strength": "24 MPa"}), "wall-final-compression", "skipped", None),
    ],
)
def test_a_bound_decides_where_it_can(project, rule, status, limit):
    (check,) = checks(run(**project), rule)
    assert (check["status"], check["limit"]) == (status, pytest.approx(limit))


@pytest.mark.parametrize(("force", "status"), [("300 kN/m", "pass"), ("150 kN/m", "skipped")])
def test_a_slab_of_no_stated_type_passes_a_limit_that_it_meets_anyway(force, status):
    found = run(code="aci318-19", tendons=None, end_spans={"S": SLAB | {"force": force, "balance": "40 %"}})
    assert checks(found, "end-span-precompression")[0]["status"] == status
    assert found["complete"] is (status == "pass")


@pytest.mark.parametrize(("day", "status"), [("2026-02-28", "fail"), ("2026-03-02", "skipped")])
def test_a_jack_used_before_its_calibration_fails_whatever_the_interval(day, status):
    found = run(
        jacks={"J": JACK | {"calibrated": "2026-03-01"}}, tendons={"T": tendon(jack="J", stressing_date=day)}
    )
    assert checks(found, "calibration-age")[0]["status"] == status


def test_an_office_formula_with_no_value_at_zero_is_skipped_and_not_refused():
    rules = {"transfer-compression": {"max": "ln(f_ci / MPa) * MPa"}}
    assert checks(run(**office(rules), **beam()), "transfer-compression")[0]["status"] == "skipped"


@pytest.mark.parametrize("code", ["en1992-2004", "aci318-19", "aashto-lrfd"])
@pytest.mark.parametrize("given", [{}, {"concrete": KNOWN}, {"concrete": KNOWN, "losses": NO_LOSSES}])
def test_a_wall_with_no_contents_is_incomplete(code, given):
    found = run(code=code, **wall(**given))
    assert ("walls.W", "Residual hoop compression") in missing(found)
    assert ("Hoop compression at transfer" in topics(found)) == (code == "aashto-lrfd")


@pytest.mark.parametrize(("strength", "complete"), [(17, True), (16, False)])
def test_a_wall_with_no_limit_is_incomplete_if_it_is_highly_compressed(strength, complete):
    # 10 MPa against 0.6 of the strength at transfer.
    concrete = CONCRETE | {"strength_at_transfer": f"{strength} MPa"}
    contents = {"liquid": {"unit_weight": "10 kN/m3", "level": "4 m"}}
    found = run(code="aashto-lrfd", **wall(concrete=concrete, losses=NO_LOSSES, contents=contents))
    assert found["complete"] is complete


@pytest.mark.parametrize(
    ("changes", "diameter", "lacking"),
    [
        # 1000 mm² is a bar of 35.7 mm, so the duct is taken to reach up to 44.6 mm from its centre.
        ({"cover": {"top": "455 mm", "bottom": "0 mm"}}, None, []),
        ({"cover": {"top": "456 mm", "bottom": "0 mm"}}, None, ["Cover to the tendon"]),
        ({"cover": {"top": "456 mm", "bottom": "0 mm"}}, "60 mm", []),
        ({"cover": {"top": "501 mm", "bottom": "0 mm"}}, None, []),
        # 2.25 MPa over 69.6 mm x 30 / m⁴ is 1078 kNm, or 76.2 kN/m besides self weight.
        ({"loads": {"G": {"kind": "dead", "uniform": "76 kN/m"}}}, None, []),
        ({"loads": {"G": {"kind": "dead", "uniform": "77 kN/m"}}}, None, ["Decompression, quasi-permanent"]),
        ({"loads": {"G": {"kind": "dead", "uniform": "77 kN/m"}}}, "60 mm", []),
    ],
)
def test_a_pass_that_rests_on_a_duct_of_no_size_is_incomplete(changes, diameter, lacking):
    duct = {"mu": 0, "wobble": "0 /m"} | ({"diameter": diameter} if diameter else {})
    found = run(ducts={"free": duct}, **beam(concrete=KNOWN, **changes))
    assert [topic for _, topic in missing(found)] == lacking


def test_an_element_with_no_check_to_run_is_incomplete():
    rule = {"title": "Long", "clause": "Office", "applies_to": "tendon.length", "confirmed": True}
    found = run(**office({"long": rule | {"when": "not bonded", "max": "50 m"}}, extends=None))
    assert (found["checks"], missing(found)) == ([], [("tendons.T", "Everything")])


def test_an_interim_record_is_incomplete():
    project = {"code": "aci318-19", "tendons": {"T": tendon(quantity=2)}, "records": {"T": {"file": "r.csv"}}}
    assert missing(run({"r.csv": "mark,step 1 (mm)\n1,181"}, **project)) == [
        ("records.T", "Measured elongation")
    ]
    assert run({"r.csv": "mark,step 1 (mm)\n1,181\n2,182"}, **project)["complete"]


@pytest.mark.parametrize(
    ("rule", "topic"),
    [
        ("service-tension", "Tension, characteristic"),
        ("decompression", "Decompression, quasi-permanent"),
        ("lower-prestress", "Lower prestress, bonded"),
        ("elongation-tolerance", "Elongation of one tendon"),
        ("decompression-frequent", None),
        ("wall-final-compression", None),
    ],
)
def test_a_rule_that_is_switched_off_shows_where_it_would_apply(rule, topic):
    results = results_of(**office({rule: {"enabled": False}}), **beam(concrete=KNOWN))
    assert [found for _, found in missing(results.to_dict())] == ([topic] if topic else [])
    assert ("rules switch it off" in summary(results)) == bool(topic)


def test_a_value_that_the_office_replaces_leaves_nothing_open():
    own = {"title": "Ours", "clause": "Annex", "applies_to": "prestress.lower_factor", "confirmed": True}
    rules = {"lower-prestress": {"enabled": False}, "ours": own | {"value": "0.92"}}
    assert run(**office(rules), **beam(concrete=KNOWN))["complete"]


def test_only_the_topics_of_this_structure_are_listed():
    assert topics(run()) == {
        "Anchorage zones",
        "Concrete stresses and losses after seating",
        "Duct radius",
        "Jack capacity and calibration",
    }
    of_beam, of_slab, of_wall = (topics(run(**p)) for p in (beam(), beam(type="two_way_slab"), wall()))
    assert of_slab - of_beam == {"Punching"}
    assert {"Shear", "Required cover", "Deflection"} <= of_beam - of_wall
    assert "Bending in the wall" in of_wall - of_beam
    assert not {"Concrete stresses and losses after seating", "Duct radius"} & of_beam
    assert topics(run(code="aci318-19", **beam())) - of_beam == {"Tendon stress in service"}
    assert of_beam - topics(run(**beam(cover={"top": "30 mm", "bottom": "30 mm"}))) == {"Required cover"}


def test_the_summary_shows_waivers_losses_and_friction():
    text = summary(
        results_of(
            **beam(0.1, concrete=KNOWN),
            waivers=[
                {"rule": rule, "subject": "members.M", "reason": "Bars <carry> it."}
                for rule in ("transfer-tension", "service-tension")
            ],
        )
    )
    assert "PASS, with 2 failed checks waived" in text
    assert "Failed, and waived: tension at transfer. Member: M. Bars <carry> it." in text
    assert "Losses that are switched off. Elastic shortening; long-term losses (Member: M)." in text
    losses = {"elastic_shortening": "average", "long_term": {"method": "lump_sum", "loss": "100 MPa"}}
    assert "switched off" not in summary(results_of(**beam(losses=losses)))
    # ln(1000 / 698) is 0.04 + 0.8 x 0.40, and ln(1000 / 819) gives the design's 0.20.
    far, near = (
        summary(
            results_of(friction_tests={"F": {"tendon": "T", "jack": "1000 kN", "dead_end": f"{force} kN"}})
        )
        for force in (697.68, 819)
    )
    assert "Tendon T: μ was measured as 0.400, but its forces are calculated with 0.200" in far
    assert "Friction differs" not in near


def test_the_end_span_says_that_no_stress_was_checked():
    results = results_of(tendons=None, end_spans={"S": SLAB})
    assert (
        results.complete
        and "No stress was checked. Fibre stresses and tendon stress (End span: S)" in summary(results)
    )


def test_a_waiver_of_a_rule_that_does_not_apply_is_a_warning():
    waiver = {"rule": "decompression", "subject": "members.M", "reason": "More cover."}
    project = {"code": "aci318-19", **beam(exposure="severe")}
    assert "does not apply to members.M" in warnings(run(waivers=[waiver], **project))
    assert "has no check on" in refusal(waivers=[waiver | {"subject": "members.N"}], **project)


@pytest.mark.parametrize("command", [["check"], ["check", "--json"], ["build", "--html"]])
def test_strict_turns_incomplete_into_exit_status_1(tmp_path, monkeypatch, capsys, command):
    monkeypatch.chdir(write_project(tmp_path, **beam()))
    assert (main([*command, "."]), main([*command, ".", "--strict"])) == (0, 1)
    assert "INCOMPLETE members.M: Compression at transfer was not checked" in "".join(capsys.readouterr())
    write_project(tmp_path, **beam(concrete=KNOWN))
    assert main([*command, ".", "--strict"]) == 0
    assert "INCOMPLETE" not in "".join(capsys.readouterr())


def test_sign_says_incomplete_and_names_what_is_missing(tmp_path, monkeypatch, capsys):
    slab = SLAB | {"force": "150 kN/m", "balance": "25 %"}
    monkeypatch.chdir(write_project(tmp_path, code="aci318-19", tendons=None, end_spans={"S": slab}))
    monkeypatch.setenv("PTREPORT_KEY_PASSWORD", PASSWORD)
    assert main(["build", ".", "-o", "out"]) == 0
    assert json.loads((tmp_path / "out/results.json").read_bytes())["complete"] is False
    capsys.readouterr()
    pdf, key = next((tmp_path / "out").glob("*.pdf")), throwaway_key(tmp_path / "a.p12")
    assert main(["sign", str(pdf), "--role", "prepared", "--key", str(key)]) == 0
    said = capsys.readouterr().err
    assert "INCOMPLETE end_spans.S: Precompression" in said and "the package is INCOMPLETE" in said


def failing_stage(_):
    check = Check("new-rule", "tendons.T", "None", "New", "fail", "ratio", "max", 2.0, 1.0)
    return Outcome({}, Findings(checks=[check]))


def test_a_new_stage_cannot_lose_its_failed_checks(monkeypatch):
    def add(key):
        added = replace(element, stages=(*element.stages, Stage(key, (TENDONS,), failing_stage)))
        monkeypatch.setattr(tendons_element, "ELEMENT", added)

    element = tendons_element.ELEMENT
    add(Key("new", None))
    assert run()["verdict"] == "fail"
    add(Published("tendons", {}, Check))
    with pytest.raises(ValueError, match="two stages give 'tendons'"):
        run()
