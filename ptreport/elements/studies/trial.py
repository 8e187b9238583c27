"""One calculation of the project, as a study sees it: its published results, its checks and its verdict.

The `working` of results.json is no part of that. It serves the package, and its keys may change.
"""

from dataclasses import replace
from typing import Any

from ptreport.core.errors import KeyPath, quoted, suggest
from ptreport.core.units import Kind, kind_named
from ptreport.pipeline.graph import Published, Run
from ptreport.pipeline.plain import plain
from ptreport.pipeline.results import kind_of_result
from ptreport.reading import tree
from ptreport.rules.check import Status
from ptreport.rules.judge import Judge
from ptreport.rules.waivers import is_waived


class Trial:
    def __init__(self, run: Run) -> None:
        self._published = {
            key.name: value for key, value in run.products.items() if isinstance(key, Published)
        }
        waivers = run.project.waivers
        self._checks = [
            replace(check, status="waived") if check.status == "fail" and is_waived(check, waivers) else check
            for outcome in run.outcomes.values()
            for check in outcome.findings.checks
        ]

    def rules_with(self, status: Status) -> tuple[str, ...]:
        """The id of each rule that has a check with this status."""
        return tuple(dict.fromkeys(check.rule for check in self._checks if check.status == status))

    def find_result(self, written: str, key: KeyPath, judge: Judge) -> KeyPath:
        """The path of the one result that is `written` with dots. Anything else is refused at `key`."""
        section = written.partition(".")[0]
        results = {section: self._section(section)}
        if results[section] is None:
            remedy = suggest(section, [*self._published, "checks", "verdict"])
            raise judge.refuse(key, f"{quoted(written)} names no result", remedy)
        path = tree.find_path(results, written)
        # A result that is null in the project itself may still exist in a trial.
        above, _, last = written.rpartition(".")
        parent = tree.find_path(results, above)
        if path is None and parent and tree.look_up(results, parent) is None:
            path = (*parent, last)
        if path is None or isinstance(tree.look_up(results, path), dict | list):
            remedy = tree.path_remedy(results, written) if path is None else "name one value"
            raise judge.refuse(key, f"{quoted(written)} names no single result", remedy)
        return path

    def result(self, path: KeyPath) -> float | str | None:
        """The value at a path, as results.json would hold it. True and false come as text."""
        found = tree.look_up(self._section(str(path[0])), path[1:])
        return str(found).lower() if isinstance(found, bool) else found

    def kind_of(self, path: KeyPath) -> Kind | None:
        """The kind of the result at a path. None if it is not a number."""
        if path[0] == "checks" and path[-1] in ("value", "limit"):
            return kind_named(self.result((*path[:-1], "kind")))
        return kind_of_result(path)

    def _section(self, name: str) -> Any:
        if name == "checks":
            return plain(self._checks)
        if name == "verdict":
            return "fail" if self.rules_with("fail") else "pass"
        return plain(self._published.get(name))
