"""Speed and memory against their targets, as ratios measured in one run. docs/speed.md has the method."""

import compileall
import csv
import os
import platform
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import dropwhile
from pathlib import Path
from typing import NamedTuple

import yaml

from ptreport.app.scaffold import examples
from ptreport.core.resources import EXAMPLES, PACKAGE
from ptreport.signing.names import ROLES
from tests.throwaway_key import PASSWORD, throwaway_key

PTREPORT = [sys.executable, "-m", "ptreport"]
MEGABYTE = 1024 * 1024

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float = 0.0
    processor_seconds: float = 0.0


class Row(NamedTuple):
    what: str
    figures: str
    value: float
    target: float


def tendon_project(count: int) -> str:
    """Different ten-segment tendons, each stressed from both ends in turn."""
    chance = random.Random(count)
    lines = [
        "format: 1", "project: {title: Many tendons}", "units: SI", "code: en1992-2004",
        "ducts: {duct: {mu: 0.19, unintended_angle: 0.005 rad/m}}", "tendons:",
    ]  # fmt: skip
    for number in range(count):
        lines += [f"  T{number}:", "    strand: y1860s7-15.7mm", f"    strand_count: {chance.randint(4, 19)}"]
        lines += ["    duct: duct", "    anchor_set: 6 mm", "    path:", "      segments:"]
        lines += [
            f"        - {{length: {chance.uniform(3, 9):.3f} m, drape: {chance.uniform(50, 400):.0f} mm}}"
            for _ in range(10)
        ]
        lines += [
            "    stressing:",
            *(f"      - {{end: {end}, stress: 0.74 fpu}}" for end in ("left", "right")),
        ]
    return "\n".join(lines) + "\n"


def larger_floor(folder: Path, times: int) -> Path:
    """The example floor with so many wings side by side. Each has marks, groups and readings of its own."""
    example = EXAMPLES / "floor"
    shutil.copytree(EXAMPLES / "office", folder / "office")
    shutil.copytree(example, folder / "floor")
    project = yaml.safe_load((example / "project.yaml").read_text(encoding="utf-8"))
    floor, wings = project["floors"]["L3"], range(times)
    # Each wing has other high points, so that no two share a path.
    floor["profiles"] = {
        f"{name} {wing}": line
        | {"high": f"{float(line['high'].split()[0]) - 0.02 * wing:g} in"}
        | (
            {"origin": f"{float(line.get('origin', '0').split()[0]) + 90 * wing} ft"}
            if line["direction"] == "y"
            else {}
        )
        for wing in wings
        for name, line in floor["profiles"].items()
    }
    floor["groups"] = {
        f"{name} {wing}": group | {"profile": f"{group['profile']} {wing}"}
        for wing in wings
        for name, group in floor["groups"].items()
    }
    record = project["records"]["L3"]
    record["dispositions"] = {
        f"{wing or ''}{mark}": dict(decision)
        for wing in wings
        for mark, decision in record["dispositions"].items()
    }
    (folder / "floor/project.yaml").write_text(yaml.safe_dump(project, sort_keys=False), encoding="utf-8")

    def in_wing(row: dict[str, str], wing: int) -> dict[str, str]:
        changed = {"Mark": f"{wing or ''}{row['Mark']}"}
        if "Group" in row:
            across = float(row["Position (ft)"]) + 90 * wing * row["Group"].startswith("Band")
            return row | changed | {"Group": f"{row['Group']} {wing}", "Position (ft)": str(across)}
        return row | changed | {"Tendon #": str(int(row["Tendon #"]) + 1000 * wing)}

    for table in (folder / "floor").glob("*.csv"):
        lines = table.read_text(encoding="utf-8").splitlines()
        rows = list(csv.DictReader(dropwhile(lambda line: "Mark," not in line, lines)))
        with table.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(in_wing(row, wing) for wing in wings for row in rows)
    return folder / "floor"


def _resident(pid: int) -> int:
    """Bytes of a process and its children. Linux only; elsewhere memory is not measured."""
    try:
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except (OSError, AttributeError):
        return 0
    return own + sum(_resident(int(child)) for child in children)


def run(command: Command) -> Cost:
    start, before, peak = time.perf_counter(), os.times(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        with ThreadPoolExecutor(1) as waiter:
            ended = waiter.submit(lambda: (process.wait(), time.perf_counter()))
            # Sampling more often takes a measurable share of a core from the command.
            while wait([ended], timeout=0.05).not_done:
                peak = max(peak, _resident(process.pid))
        status, end = ended.result()
    if status:
        raise SystemExit(f"exit {status}: {' '.join(map(str, command))}")
    after = os.times()
    processor = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(end - start, peak / MEGABYTE, processor)


def in_turn(repeats: int, *commands: Command) -> list[Cost]:
    """The best time and the worst memory of each. They take turns, so that load hits all alike."""
    rounds = [[run(command) for command in commands] for _ in range(repeats)]
    return [
        min(costs)._replace(megabytes=max(c.megabytes for c in costs)) for costs in zip(*rounds, strict=True)
    ]


def ratio(what: str, ours: Cost, baseline: Cost, target: float) -> Row:
    return Row(
        what,
        f"{ours.seconds:.2f} s against {baseline.seconds:.2f} s",
        ours.seconds / baseline.seconds,
        target,
    )


def measure(work: Path) -> Iterator[Row]:
    silo, python = EXAMPLES / "silo", [sys.executable, "-c"]
    check, overpass, imports = in_turn(
        9,
        [*PTREPORT, "check", silo],
        [*PTREPORT, "check", EXAMPLES / "overpass"],
        [*python, "import numpy, yaml, jsonschema"],
    )
    yield ratio("check on the silo / importing numpy, yaml, jsonschema", check, imports, 1.2)
    yield ratio("check on the overpass / the same imports", overpass, imports, 1.5)

    run([*PTREPORT, "build", silo, "--html", "-o", work])
    build, stock = in_turn(
        5,
        [*PTREPORT, "build", silo, "-o", work],
        [sys.executable, "-m", "weasyprint", work / "silo.html", work / "stock.pdf"],
    )
    row = ratio("build of the silo / stock WeasyPrint on its HTML", build, stock, 1)
    used = f"; processor time {build.processor_seconds:.2f} s against {stock.processor_seconds:.2f} s"
    yield row._replace(figures=row.figures + used)
    yield Row("its peak memory, MB", "all processes", build.megabytes, 450)

    floor, wall, tenfold = in_turn(
        3,
        *(
            [*PTREPORT, "build", project, "-o", work]
            for project in (EXAMPLES / "floor", silo, larger_floor(work / "wings", 10))
        ),
    )
    yield ratio("build of the floor / of the silo", floor, wall, 1.5)
    yield ratio("floor with ten times the marks and tendons / the floor", tenfold, floor, 5)

    for count in (50, 500, 2000):
        (work / f"t{count}.yaml").write_text(tendon_project(count), encoding="utf-8")
    # The load alone, timed inside its process: starting Python would flatter the ratio.
    script = (
        "import sys, time, yaml; t = time.perf_counter(); yaml.load(open(sys.argv[1]),"
        " yaml.CSafeLoader); print(time.perf_counter() - t)"
    )
    loads = [float(subprocess.check_output([*python, script, work / "t2000.yaml"])) for _ in range(3)]
    (many,) = in_turn(3, [*PTREPORT, "check", work / "t2000.yaml"])
    yield ratio("check on 2000 tendons / loading them with libyaml", many, Cost(min(loads)), 2)
    yield Row("its peak memory, MB", "", many.megabytes, 300)

    large, small = (run([*PTREPORT, "build", work / f"t{count}.yaml", "-o", work]) for count in (500, 50))
    yield ratio("package for 500 tendons / for 50", large, small, 10)
    yield Row("its peak memory, MB", "all processes", large.megabytes, 1024)

    for name in examples():
        run([*PTREPORT, "build", EXAMPLES / name, "-o", work / name])
    largest = max(examples(), key=lambda name: (work / name / f"{name}.pdf").stat().st_size)
    signed = Path(shutil.copy(work / largest / f"{largest}.pdf", work / "signed.pdf"))
    for role in ROLES:
        run([*PTREPORT, "sign", signed, "--role", role, "--key", throwaway_key(work / f"{role}.p12")])
    verify, rebuild = in_turn(
        3, [*PTREPORT, "verify", signed], [*PTREPORT, "build", EXAMPLES / largest, "-o", work / largest]
    )
    yield ratio(f"verify with four signatures / build, {largest}", verify, rebuild, 0.25)


def main() -> int:
    print(
        f"Python {platform.python_version()}, {platform.system()} {platform.machine()},"
        f" {os.cpu_count()} cores"
    )
    # As after any install, so that both sides run from bytecode.
    compileall.compile_dir(PACKAGE, quiet=1)
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"PTREPORT_CONFIG_DIR": str(Path(folder, "config")), "PTREPORT_KEY_PASSWORD": PASSWORD}
        for what, figures, value, target in measure(Path(folder)):
            missed += value > target
            verdict = "not measured" if not value else "ok" if value <= target else "MISSED"
            print(
                f"{what:<58}{value:>8.{0 if value > 50 else 2}f}  target {target:<6g}{verdict:<8}{figures}",
                flush=True,
            )
    return int(missed > 0)


if __name__ == "__main__":
    raise SystemExit(main())
