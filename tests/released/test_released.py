"""What was stored with a released version opens, whole, and its packages can be told from altered ones."""

import json
from pathlib import Path

import pytest

from ptreport import calculate, load
from ptreport.app.revisions.attachments import attachments_of
from ptreport.app.revisions.compare import changed_results, compare
from ptreport.app.revisions.differences import differences
from ptreport.app.revisions.recompute import recompute
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.cli import main
from ptreport.codes.packs import BUILT_IN, pack_files
from ptreport.rules.library import Library
from ptreport.rules.unchecked import issued_unchecked
from tests.rules.cases import beds
from tests.support import TARGETS, built_in, html_of, results_of
from tests.throwaway_key import PASSWORD, throwaway_key

RELEASE = Path(__file__).parent / "1.0.0"
PROJECTS = sorted(path.stem for path in (RELEASE / "results").glob("*.json"))
# Both fail with the lower or the upper prestress, as docs/upgrading.md says.
FAILING_TODAY = ("tank", "two-span-beam")


def issued(name):
    return json.loads((RELEASE / "results" / f"{name}.json").read_text(encoding="utf-8"))


def recomputed(name, results):
    source = load(RELEASE / "projects" / name).source
    return recompute(attachments_of(source, json.dumps(results).encode()))


def check_of(results, rule):
    return next(check for check in results["checks"] if check["rule"] == rule)


@pytest.mark.parametrize("name", PROJECTS)
def test_a_released_project_opens_and_keeps_its_keys_and_crew_numbers(name):
    results = calculate(load(RELEASE / "projects" / name))
    before, now = issued(name), results.to_dict()
    assert results.verdict == ("fail" if name in FAILING_TODAY else "pass")
    assert "Basis of design" in html_of(results)
    assert now["input"] == before["input"]
    for path, old, new in differences(before, now, relative=1e-6, absolute=1e-6):
        assert new is not None or isinstance(path[-1], int) or path[0] == "checks", path
        # A lone tendon under the Eurocode gets the tighter limits of all tendons together.
        if name == "two-span-beam" and path[-1] in ("low", "high"):
            continue
        assert old is None or path[0] not in ("tendons", "sequence", "beds", "end_spans", "records"), path


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_released_rule_id_is_kept(name):
    assert set(Library(None, pack_files("1.0.0"), TARGETS).shipped(name).rules) <= set(built_in(name).rules)


def test_a_released_workbook_is_read_with_no_warning_and_a_stale_waiver_is_no_error():
    results = calculate(load(RELEASE / "projects" / "site-record")).to_dict()
    assert results["records"]["T"]["marks"]["T-2"]["measured"] == pytest.approx(2.625 * 0.0254)
    assert [warning["key"] for warning in results["warnings"]] == ["waivers.0.subject"]


@pytest.mark.parametrize("name", PROJECTS)
def test_released_results_are_not_taken_for_altered_ones(name):
    found = recomputed(name, issued(name))
    assert (found.version, list(found.altered), found.fails_today) == ("1.0.0", [], name in FAILING_TODAY)
    assert bool(found.corrected) == (name in ("overpass", "silo", "site-record", *FAILING_TODAY))
    assert ("members.slab: elastic shortening" in found.unconfirmed) == (name == "overpass")


def scaled(*path):
    def alter(results):
        for key in path[:-1]:
            results = results[key]
        results[path[-1]] *= 1.01

    return alter


def changed(rule, **fields):
    return lambda results: check_of(results, rule).update(fields)


@pytest.mark.parametrize(
    ("name", "alter", "said"),
    [
        # Values that a corrected rule moves, which the earlier packs reproduce.
        ("tank", scaled("walls", "tank", "service", "least_residual_compression"), "least_residual"),
        ("tank", changed("residual-compression", value=2e6), "residual-compression"),
        ("two-span-beam", changed("service-tension", value=2e6, status="pass"), "service-tension"),
        ("two-span-beam", changed("transfer-tension", value=1e6), "transfer-tension"),
        ("two-span-beam", scaled("studies", "first-crack", "solution"), "solution"),
        ("tank", lambda r: r["checks"].remove(check_of(r, "wall-final-compression")), "wall-final"),
        ("tank", changed("wall-final-compression", status="skipped", limit=None), "wall-final"),
        # Beside values that a corrected method moves.
        ("overpass", scaled("tendons", "T", "steps", 0, "elongation"), "steps.0.elongation"),
        ("overpass", scaled("members", "slab", "stations", 3, "dead_moment"), "dead_moment"),
        ("overpass", changed("service-tension", limit=9e6), "service-tension"),
        ("overpass", changed("service-tension", value=9e6), "does not follow from its value"),
        ("overpass", lambda r: r["checks"].remove(check_of(r, "service-tension")), "service-tension"),
        ("overpass", lambda r: r.update(verdict="fail"), "verdict"),
        ("silo", lambda r: r["records"]["hoop"]["marks"].pop("24a"), "24a"),
        ("silo", lambda r: r.pop("records"), "records"),
        ("silo", lambda r: r.update(complete=True), "complete"),
        ("precast-bed", scaled("beds", "line-3", "groups", "top", "gauge_force"), "gauge_force"),
    ],
)
def test_an_altered_result_is_not_taken_for_a_corrected_one(name, alter, said):
    results = issued(name)
    alter(results)
    assert any(said in line for line in recomputed(name, results).altered)


def test_a_lower_limit_that_is_now_cut_to_the_calibration_is_no_alteration():
    calibration = [{"pressure": "260 bar", "force": "130 kN"}, {"pressure": "300 bar", "force": "150 kN"}]
    sections = beds.bed(130e3, jack="J") | {
        "code": "pci-mnl116",
        "jacks": {"J": {"calibration": calibration}},
    }
    results = results_of(**sections)
    old = results.to_dict() | {"program": "ptreport 1.0.0"}
    (group,) = old["beds"]["B"]["groups"].values()
    assert group["limits"]["gauge_force"][0] == pytest.approx(130e3)
    # Version 1.0.0 gave the whole 5 %.
    group["limits"]["gauge_force"][0] = 123_500.0
    found = recompute(attachments_of(results.project.source, json.dumps(old).encode()))
    assert not found.altered and found.corrected == 1


def test_the_states_that_a_released_member_lacks_are_no_change():
    project = load(RELEASE / "projects" / "two-span-beam")
    old, new = (
        Snapshot("", project, found) for found in (issued("two-span-beam"), calculate(project).to_dict())
    )
    assert "states" in new.results["members"]["beam"] and "states" not in compare(old, new).as_text()


@pytest.mark.parametrize("name", PROJECTS)
def test_no_key_that_a_released_project_lacks_is_a_change(name):
    now = calculate(load(RELEASE / "projects" / name)).to_dict()
    gained = [path for path, old, _ in changed_results(issued(name), now) if old is None]
    assert [path for path in gained if not isinstance(path[-1], int)] == []


def test_an_old_key_or_an_id_with_the_name_of_a_new_key_is_a_change():
    old = {"program": "ptreport 1.0.0", "tendons": {}, "walls": {"W": {"service": {"zones": [{"at": None}]}}}}
    new = {"tendons": {"anchors": {}}, "walls": {"W": {"service": {"zones": [{"at": 1.0}]}}}}
    assert [found.path[-1] for found in changed_results(old, new)] == ["anchors", "at"]


def test_another_version_is_named_and_not_excused():
    found = recomputed("tank", issued("tank") | {"program": "ptreport 9.0.0"})
    assert (found.version, found.knows_corrections) == ("9.0.0", False) and found.altered


def test_a_signed_package_verifies_recomputes_and_takes_another_signature(tmp_path, monkeypatch, capsys):
    pdf = tmp_path / "end-span.pdf"
    pdf.write_bytes((RELEASE / "end-span.pdf").read_bytes())
    monkeypatch.setenv("PTREPORT_KEY_PASSWORD", PASSWORD)
    assert (
        main(["sign", str(pdf), "--role", "checked", "--key", str(throwaway_key(tmp_path / "two.p12"))]) == 0
    )
    assert main(["verify", str(pdf), "--recompute"]) == 0
    said = capsys.readouterr().out
    assert (
        "Test key one" in said and "built by ptreport 1.0.0" in said and "gives the attached results" in said
    )
    assert main(["diff", str(pdf), str(RELEASE / "projects" / "end-span")]) == 0
    assert capsys.readouterr().out == "No changes.\n"


def test_a_signed_package_with_a_corrected_verdict_is_intact_but_fails_today(capsys):
    assert main(["verify", str(RELEASE / "tank.pdf")]) == 0
    assert main(["verify", str(RELEASE / "tank.pdf"), "--recompute"]) == 1
    said = "".join(capsys.readouterr())
    assert "CORRECTED" in said and "FAILS today" in said and "ALTERED" not in said
    assert (
        "residual-compression on walls.tank: pass" in said and "-> fail (0.595 MPa, limit 0.700 MPa)" in said
    )


@pytest.mark.parametrize(
    ("name", "topics"),
    [
        ("tank", []),
        ("silo", ["Residual hoop compression"]),
        ("two-span-beam", ["Compression at transfer", "Tension at transfer"]),
    ],
)
def test_a_signer_is_told_what_a_released_package_lacks(name, topics):
    assert [entry.topic for entry in issued_unchecked(issued(name))] == topics
