"""Hold the results that a package was issued with against those that its input gives."""

from collections.abc import Iterator, Sequence
from typing import Any

from ptreport.app.revisions.compare import checks_by_key
from ptreport.app.revisions.corrections import ANY, CorrectedMethod
from ptreport.app.revisions.differences import Difference, differences, is_number
from ptreport.core.errors import KeyPath, dotted, printable
from ptreport.core.units import STRESSES
from ptreport.elements.index import ELEMENTS
from ptreport.pipeline.results import WORKING, Results
from ptreport.rules.summary import element_named

# Wording, which a later version may improve without changing a result.
_WORDING = frozenset(
    [
        "program",
        "warnings",
        "title",
        "clause",
        "where",
        "reason",
        "note",
        "fit_note",
        "suspect",
        "problem",
        "disposition",
        "topic",
        "why",
    ]
)
# The tolerance allows for another platform's rounding, and is far below anything printed.
NOISE = 1e-6

Json = dict[str, Any]


def result_differences(issued: Json, found: Json, *, with_new_keys: bool) -> Iterator[Difference]:
    """`with_new_keys` is for a package of this version. Another may arrange its working otherwise."""
    if not with_new_keys:
        issued, found = (
            {key: part for key, part in side.items() if key != WORKING} for side in (issued, found)
        )
    for difference in differences(issued, found, relative=NOISE, absolute=NOISE):
        path, old, new = difference
        is_wording = path[0] in _WORDING or (
            any(key in _WORDING for key in path[2:]) and isinstance(old or new, str)
        )
        if not is_wording and (with_new_keys or not _is_new_key(issued, path)):
            yield difference


def _is_new_key(issued: Json, path: KeyPath) -> bool:
    """A key that a later version adds. An element or a mark that the package lacks is none."""
    if len(path) == 2 or (path[0] in ELEMENTS and len(path) == 1) or path[-2:-1] in (("marks",), ("groups",)):
        return False
    parent: Any = issued
    for key in path[:-1]:
        parent = parent[key]
    return isinstance(parent, dict) and path[-1] not in parent


def keyed(results: Json) -> Json:
    """With the checks by name, so that one more or fewer does not shift the rest."""
    checks = checks_by_key(results)
    return results | {"checks": {f"{rule} on {subject} ({n})": c for (rule, subject, n), c in checks.items()}}


def examine(issued: Json, results: Results, known: Sequence[CorrectedMethod]) -> tuple[list[str], list[str]]:
    """What was altered, and what only a corrected method explains."""
    then = results.to_dict()
    for check, listed in zip(results.checks, then["checks"], strict=True):
        listed["bounded"] = bool(check.detail and check.detail.bounded)
    before, after = keyed(issued), keyed(then)
    altered = list(_contradictions(issued))
    unconfirmed: dict[str, None] = {}
    has_decided = any(check["bounded"] for check in then["checks"])
    for difference in result_differences(before, after, with_new_keys=False):
        path, cause = difference.path, None
        if path[0] == "checks" and len(path) > 1:
            old, new = before["checks"].get(path[1]), after["checks"].get(path[1])
            if _was_not_made(old, new, then) and path[2:] != ("value",):
                continue
            cause = _moves_check(known, old, new, path[2:])
        elif path[0] == "studies" and (known or (has_decided and {"failed", "waived"} & set(path))):
            cause = CorrectedMethod(dotted(path[:2]), "the trials follow the corrections", ANY)
        elif path[0] != "verdict":
            cause = next((c for c in known if _moves_result(c, path)), None)
        if cause:
            unconfirmed[f"{cause.element}: {cause.what}"] = None
        elif path[0] != "verdict":
            altered.append(told(difference))
    return altered, [printable(line) for line in unconfirmed]


def _was_not_made(old: Json | None, new: Json | None, then: Json) -> bool:
    """A check that the earlier version skipped for an input that cannot change it, or left out of a wall."""
    if new is None:
        return False
    if old is not None:
        return old["status"] == "skipped" and bool(new["bounded"])
    section, _, name = new["subject"].partition(".")
    return section == "walls" and (new["status"] == "skipped" or then["walls"][name]["service"] is None)


def _moves_check(
    known: Sequence[CorrectedMethod], old: Json | None, new: Json | None, field: KeyPath
) -> CorrectedMethod | None:
    element = element_named(str((old or new or {}).get("subject")))
    # A rule with two sides reports the nearer one.
    changed_side = bool(old and new and old.get("sense") != new["sense"])
    for correction in known:
        if not correction.fields or correction.element not in (element, element.partition(".")[0]):
            continue
        if correction.rule not in (None, (old or new or {}).get("rule")):
            continue
        if correction.fields is ANY or changed_side or (field and field[0] in correction.fields):
            return correction
    return None


def _moves_result(correction: CorrectedMethod, path: KeyPath) -> bool:
    if correction.element not in (dotted(path[:2]), path[0]):
        return False
    return correction.keys is ANY or any(key in correction.keys for key in path[2:])


def _contradictions(issued: Json) -> Iterator[str]:
    """Statuses that do not follow from the package's own numbers."""
    for check in issued["checks"]:
        value, limit = check.get("value"), check.get("limit")
        if check["status"] == "skipped" and limit is None:
            continue
        if is_number(value) and is_number(limit):
            margin = limit - value if check.get("sense") == "max" else value - limit
            statuses = ("pass",) if margin > 0 else ("fail", "waived")
            if check["status"] in statuses or abs(margin) <= NOISE * max(abs(limit), _scale(check)):
                continue
        name = f"{check['rule']} on {check['subject']}"
        yield printable(
            f"{name}: its status {check['status']!s:.20} does not follow from its value and limit"
        )
    failed = any(check["status"] == "fail" for check in issued["checks"])
    if issued.get("verdict") != ("fail" if failed else "pass"):
        yield "verdict: it does not follow from the checks"


def _scale(check: Json) -> float:
    """Against a limit of zero."""
    return 1e3 if check.get("kind") in STRESSES else 1e-3


def told(difference: Difference) -> str:
    path, old, new = difference
    return printable(f"{dotted(path)}: the package has {old!s:.60}, the input gives {new!s:.60}")
