import json
import os
import subprocess
import sys
import zipfile

import pytest

from ptreport import cli
from ptreport.app.calculate import calculate
from ptreport.app.load import load
from ptreport.app.scaffold import examples
from ptreport.cli import main, watch
from ptreport.core.resources import EXAMPLES
from ptreport.elements.tendons.model import TENDONS
from tests.support import tendon, write_project


@pytest.mark.parametrize(("force", "status", "verdict"), [("1000 kN", 0, "pass"), ("1600 kN", 1, "fail")])
def test_check_prints_a_table_or_json_and_writes_nothing(
    tmp_path, monkeypatch, capsys, force, status, verdict
):
    monkeypatch.chdir(
        write_project(tmp_path, tendons={"T": tendon(stressing=[{"end": "left", "force": force}])})
    )
    assert main(["check", "."]) == status
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) == 4 and lines[1].lower().startswith(verdict) and "1476.0 MPa" in lines[1]
    assert main(["check", "project.yaml", "--json"]) == status
    assert json.loads(capsys.readouterr().out)["verdict"] == verdict
    assert [path.name for path in tmp_path.iterdir()] == ["project.yaml"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["build", "."],
        ["check", "missing"],
        ["build", ".", "--watch"],
        ["init", ".", "--from", "silos"],
        ["init", "."],
    ],
)
def test_bad_input_or_usage_exits_with_2_and_writes_nothing(tmp_path, monkeypatch, capsys, arguments):
    monkeypatch.chdir(write_project(tmp_path, units="metric"))
    assert main(arguments) == 2
    printed = capsys.readouterr()
    assert not printed.out and "; " in printed.err
    assert [path.name for path in tmp_path.iterdir()] == ["project.yaml"]


@pytest.mark.parametrize("name", examples())
def test_init_gives_a_project_that_stands_alone(tmp_path, name):
    assert main(["init", str(tmp_path / "new"), "--from", name]) == 0
    schema = (
        (tmp_path / "new/project.yaml").read_text(encoding="utf-8").splitlines()[0].partition("$schema=")[2]
    )
    assert json.loads((tmp_path / "new" / schema).read_text(encoding="utf-8"))["title"] == "ptreport project"
    assert load(tmp_path / "new")[TENDONS] == load(EXAMPLES / name)[TENDONS]


def test_watch_builds_on_each_save_and_survives_a_mistake(tmp_path, monkeypatch, capsys):
    write_project(tmp_path)
    saves = iter([{"units": "metric"}, None, {"project": {"title": "A later title"}}, None])
    titles = []

    def sleep(_):
        if (sections := next(saves, "stop")) == "stop":
            raise KeyboardInterrupt
        if sections:
            write_project(tmp_path, **sections)

    def build():
        results = calculate(load(tmp_path))
        titles.append(results.project.project.title)
        return results

    monkeypatch.setattr(watch.time, "sleep", sleep)
    assert watch.watch(tmp_path, build) == 0
    assert titles == ["Test", "A later title"]
    assert "'metric' is not a choice" in capsys.readouterr().err


def test_check_imports_nothing_heavy():
    script = (
        f"import sys; from ptreport.cli import main; main(['check', {str(EXAMPLES / 'silo')!r}]);"
        " print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "ptreport.elements.walls.stage" in loaded
    assert not {"numpy", "weasyprint", "jinja2", "pyhanko", "openpyxl"} & set(loaded)


def test_the_wheel_builds_a_package_away_from_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=EXAMPLES.parent,
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = (
        "from ptreport.cli import main; from ptreport.core import resources;"
        " assert resources.SCHEMAS.parent.name == '_data';"
        "main(['init', 'silo', '--from', 'silo']); raise SystemExit(main(['build', 'silo', '--html']))"
    )
    subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        check=True,
        capture_output=True,
    )
    assert "Ravenna" in (tmp_path / "build/silo/silo.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "variable", "shown"),
    [
        (["check", "x"], "0", False),
        (["check", "x", "--traceback"], "", True),
        (["--traceback", "check", "x"], "", True),
        (["check", "x"], "1", True),
    ],
)
def test_a_bug_shows_its_traceback_only_on_request(monkeypatch, capsys, arguments, variable, shown):
    monkeypatch.setattr("ptreport.app.load.load", lambda _: 1 / 0)
    monkeypatch.setattr(sys, "argv", ["ptreport", *arguments])
    monkeypatch.setenv("PTREPORT_TRACEBACK", variable)
    assert cli.run() == 2
    said = capsys.readouterr().err
    assert "ptreport has a fault (ZeroDivisionError" in said
    assert ("Traceback (most recent call last)" in said, "--traceback" in said) == (shown, not shown)
