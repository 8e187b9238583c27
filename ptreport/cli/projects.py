"""The commands that work on projects: init, check, build and diff."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ptreport.cli.progress import StatusLine
from ptreport.core.collector import paused_collector
from ptreport.core.errors import UserError

if TYPE_CHECKING:
    from ptreport.pipeline.results import Results

_PROJECT = "a folder that holds project.yaml, or a YAML file"
_STRICT = "exit with status 1 if the checks are incomplete, too"


def add_commands(commands: Any) -> None:
    init = commands.add_parser(
        "init", help="start a project", description="Start a project that builds at once."
    )
    init.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")
    init.add_argument(
        "--from",
        dest="example",
        metavar="EXAMPLE",
        default="tendon",
        help="the example to start from (default: tendon)",
    )
    init.set_defaults(run=_init)

    check = commands.add_parser(
        "check",
        help="validate, calculate and judge",
        description="Validate, calculate and judge. Writes no file.",
    )
    check.add_argument("project", metavar="PROJECT", type=Path, help=_PROJECT)
    check.add_argument("--json", action="store_true", help="print the results as JSON")
    check.add_argument("--strict", action="store_true", help=_STRICT)
    check.set_defaults(run=_check)

    build = commands.add_parser(
        "build",
        help="write the package",
        description="Write the sealed package, its results and the stressing sheets.",
    )
    build.add_argument("project", metavar="PROJECT", type=Path, help=_PROJECT)
    build.add_argument(
        "-o", "--output", metavar="DIR", type=Path, help="where to write (default: build/NAME)"
    )
    build.add_argument(
        "--html", action="store_true", help="write one self-contained HTML file instead of the PDF"
    )
    build.add_argument(
        "--watch", action="store_true", help="with --html: build again whenever an input file is saved"
    )
    build.add_argument(
        "--since", metavar="OLD", help="add a page of the changes since a folder, git revision or issued PDF"
    )
    build.add_argument("--timestamp", metavar="URL", help="have this RFC 3161 server date the seal")
    build.add_argument("--strict", action="store_true", help=_STRICT)
    build.set_defaults(run=_build)

    diff = commands.add_parser(
        "diff", help="compare two revisions", description="List the inputs, results and verdicts that differ."
    )
    revision = "a project, an issued PDF, or a git revision: REV, or REV:PROJECT"
    diff.add_argument("old", metavar="OLD", help=revision)
    diff.add_argument("new", metavar="NEW", help=revision)
    diff.add_argument(
        "--project",
        type=Path,
        help="the project that a bare git revision means (default: the other side's, or this folder)",
    )
    diff.set_defaults(run=_diff)


def _init(options: argparse.Namespace) -> int:
    from ptreport.app.scaffold import start_project

    start_project(options.folder, options.example)
    print(
        f"Wrote {options.folder / 'project.yaml'}. Edit it, then run: ptreport build {options.folder}",
        file=sys.stderr,
    )
    return 0


def _check(options: argparse.Namespace) -> int:
    with paused_collector(), StatusLine() as status:
        from ptreport.cli.verdicts import shortfalls, verdict_table

        results = _calculate(options.project, status)
        output = results.to_json(ascii_only=True) if options.json else verdict_table(results)
    _warn(results)
    for line in shortfalls(results) if options.json else ():
        print(line, file=sys.stderr)
    sys.stdout.write(output)
    return _status(results, strict=options.strict)


def _status(results: "Results", *, strict: bool) -> int:
    return int(results.verdict == "fail" or (strict and not results.complete))


def _build(options: argparse.Namespace) -> int:
    if options.html and options.timestamp:
        raise UserError("--timestamp dates the seal of a PDF; leave out --html")
    if not options.watch:
        return _build_once(options)[0]
    if not options.html:
        raise UserError("--watch rebuilds the preview; add --html")
    from ptreport.cli.watch import watch

    return watch(options.project, lambda: _build_once(options)[1])


def _build_once(options: argparse.Namespace) -> tuple[int, "Results"]:
    from ptreport.cli.verdicts import failures, shortfalls, verdict_line
    from ptreport.document.worker import workers

    with paused_collector(), StatusLine() as status, workers(html=options.html) as started:
        from ptreport.app.build import Request, write_package

        results = _calculate(options.project, status)
        request = Request(options.output, options.html, options.since, options.timestamp)
        written, remarks = write_package(results, request, started, status.show)
    _warn(results)
    print(
        *remarks,
        *failures(results),
        *shortfalls(results),
        *(f"Wrote {path}" for path in written),
        verdict_line(results),
        sep="\n",
        file=sys.stderr,
    )
    return _status(results, strict=options.strict), results


def _diff(options: argparse.Namespace) -> int:
    from ptreport.app.revisions.compare import compare
    from ptreport.app.revisions.snapshot import open_pair

    with paused_collector():
        print(compare(*open_pair(options.old, options.new, options.project)).as_text())
    return 0


def _calculate(path: Path, status: StatusLine) -> "Results":
    from ptreport.app.calculate import calculate
    from ptreport.app.load import load

    status.show("Reading the project")
    return calculate(load(path), progress=status.show)


def _warn(results: "Results") -> None:
    from ptreport.cli.verdicts import warnings

    for line in warnings(results):
        print(line, file=sys.stderr)
