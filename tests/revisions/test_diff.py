import shutil
import subprocess

import pytest

import ptreport
from ptreport.cli import main
from tests.support import member, straight, tendon, write_project

HARDER = {"T": tendon(stressing=[{"end": "left", "force": "1450 kN"}])}
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


def diff(capsys, *arguments):
    assert main(["diff", *map(str, arguments)]) == 0
    return capsys.readouterr().out


def git(folder, *arguments):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    return subprocess.run(
        ["git", "-C", folder, *identity, *arguments], check=True, capture_output=True, text=True
    ).stdout.strip()


@pytest.fixture
def repository(tmp_path):
    write_project(tmp_path / "p", {"../office/o.yaml": "office: {name: Us}"}, include="../office/o.yaml")
    for command in (["init"], ["add", "."], ["commit", "-m", "A"]):
        git(tmp_path, *command)
    return tmp_path


def preview(project, **options):
    return ptreport.build(
        ptreport.calculate(ptreport.load(project)), project.parent / "out", html=True, **options
    ).read_text(encoding="utf-8")


def test_other_units_and_spelt_out_defaults_are_no_change(tmp_path, capsys):
    same = {"T": tendon(seating="mirror", path={"segments": [{"length": "40000 mm", "angle": "0.8 rad"}]})}
    assert (
        diff(capsys, write_project(tmp_path / "a"), write_project(tmp_path / "b", tendons=same))
        == "No changes.\n"
    )


def test_inputs_results_and_verdicts(tmp_path, capsys):
    text = diff(capsys, write_project(tmp_path / "a"), write_project(tmp_path / "b", tendons=HARDER))
    assert "tendons.T.stressing.0.force: 1000 kN -> 1450 kN" in text
    assert "tendons.T.steps.0.elongation: 181.27 mm -> 262.84 mm" in text
    assert "seated-stress on tendons.T: pass" in text and "jacking-stress" not in text


def test_the_forces_of_a_members_states_are_counted_and_not_listed(tmp_path, capsys):
    def loaded(load):
        given = member([10], loads={"G": {"kind": "dead", "uniform": f"{load} kN/m"}})
        return write_project(tmp_path / str(load), tendons={"T": straight(10, 0.3)}, members={"M": given})

    # The shear is zero at midspan, and the moment at both ends.
    lines = [line.strip() for line in diff(capsys, loaded(2), loaded(4)).splitlines() if "states" in line]
    assert lines == ["members.M.states: 19 values changed"]


def test_a_changed_record_file_is_a_changed_input(tmp_path, capsys):
    folders = [
        write_project(
            tmp_path / str(mm), {"r.csv": f"mark,step 1 (mm)\nT,{mm}"}, records={"T": {"file": "r.csv"}}
        )
        for mm in (180, 185)
    ]
    assert "file r.csv: content" in diff(capsys, *folders)


def test_an_issued_pdf_against_a_folder(tmp_path, capsys):
    pdf = ptreport.build(
        ptreport.calculate(ptreport.load(write_project(tmp_path / "a", report={"detail": "summary"}))),
        tmp_path / "b",
    )
    resubmitted = write_project(tmp_path / "b", tendons=HARDER, report={"changes_since": "a.pdf"})
    assert "1000 kN -> 1450 kN" in diff(capsys, pdf, resubmitted)
    assert "Changes since the last revision" in preview(resubmitted)


@needs_git
def test_git_revisions(repository, capsys, monkeypatch):
    write_project(repository / "p", include="../office/o.yaml", tendons=HARDER)
    assert "1000 kN -> 1450 kN" in diff(capsys, "HEAD", repository / "p")
    git(repository, "commit", "-am", "B")
    monkeypatch.chdir(repository)
    for pair in (("HEAD~1", "HEAD"), ("HEAD~1:p", "HEAD:p/project.yaml")):
        assert "1000 kN -> 1450 kN" in diff(capsys, *pair)
    assert (
        "1450\u00a0kN"
        in preview(repository / "p", since="HEAD~1").split("Changes since the last revision")[2]
    )
    assert main(["diff", "nowhere", "p"]) == 2


@needs_git
def test_the_package_names_its_commit_and_uncommitted_changes(repository):
    clean = preview(repository / "p")
    assert git(repository, "rev-parse", "HEAD") in clean and "uncommitted" not in clean
    (repository / "office/o.yaml").write_text("office: {name: Them}")
    assert "with uncommitted changes</b> in o.yaml" in preview(repository / "p")


@needs_git
def test_a_repository_cannot_have_git_run_its_commands(repository):
    marker = (repository / "ran").as_posix()
    for key in ("core.fsmonitor", "filter.x.clean"):
        git(repository, "config", key, f"touch '{marker}'")
    (repository / ".gitattributes").write_text("* filter=x")
    write_project(repository / "p", tendons=HARDER)
    assert "uncommitted" in preview(repository / "p", since="HEAD")
    assert not (repository / "ran").exists()
