"""How the schedule's targets and limits come about, before they are rounded to the tape."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.kinds import Elongation
from ptreport.core.words import Message
from ptreport.elements.tendons.hand_formulas import indexed
from ptreport.elements.tendons.later_pulls import LATER_PULLS, LaterPulls
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.running import has_several_readings, running
from ptreport.elements.tendons.take_up import TakeUps, take_ups
from ptreport.mechanics.ends import End
from ptreport.pipeline.results import Results
from ptreport.rules.tolerance import Tolerance


class ExactBand(NamedTuple):
    target: Elongation
    low: Elongation | None = None
    high: Elongation | None = None
    increment: Elongation | None = None
    rounds_inward: bool = False


class ExactPull(NamedTuple):
    """One end in one step, counted from 1. A lock-off's last end has the running `total`.

    `pull` runs from the datum. In a pull with holds, it is the sum of each step's `own` elongation.
    """

    tendon: str
    step: int
    end: End
    pull: ExactBand
    total: ExactBand | None
    own: Elongation | None


class WorkedLimits(NamedTuple):
    tendon: str
    lines: tuple[Line, ...]
    band: ExactBand


class LimitWorking(NamedTuple):
    """`worked` has the lines for a design's total: once for each form of tolerance, or for all in full."""

    pulls: tuple[ExactPull, ...]
    worked: tuple[WorkedLimits, ...]
    later: TakeUps


def limit_working(results: Results, names: Sequence[str]) -> LimitWorking:
    tendons, in_full = results[TENDON_RESULTS], results.project.report.detail == "full"
    worked: dict[str, WorkedLimits] = {}
    for name in names:
        tendon = tendons[name]
        total = tendon.steps[-1].total_expected
        if tolerance := tendon.detail.total_tolerance(total):
            limits = WorkedLimits(name, _lines(tendon, tolerance), _band(total, tolerance, total, total))
            worked.setdefault(name if in_full else _half_width(tolerance, total), limits)
    pulls = (pull for name in names for pull in _pulls(name, tendons[name], results[LATER_PULLS]))
    return LimitWorking(tuple(pulls), tuple(worked.values()), take_ups(tendons, results[LATER_PULLS]))


def _pulls(name: str, tendon: TendonResult, later: LaterPulls) -> Iterator[ExactPull]:
    for number, step in enumerate(tendon.steps, 1):
        so_far = step.total_expected
        total = _band(so_far, tendon.detail.total_tolerance(so_far), so_far, so_far)
        for end, pulled in step.ends.items():
            target, spread, *_ = running(tendon, later, number - 1, end)
            band = _band(target, tendon.detail.pull_tolerance(target), *spread.around(target))
            if not step.lock_off:
                band = band._replace(low=None, high=None)
            has_total = step.lock_off and has_several_readings(tendon) and end == list(step.ends)[-1]
            own = pulled.expected if len(tendon.detail.cable.pulls[number - 1]) > 1 else None
            yield ExactPull(name, number, end, band, total if has_total else None, own)


def _band(target: float, tolerance: Tolerance | None, least: float, most: float) -> ExactBand:
    if tolerance is None:
        return ExactBand(target)
    low, high = tolerance.limits(least)[0], tolerance.limits(most)[1]
    return ExactBand(target, low, high, tolerance.increment, tolerance.rounding == "inward")


def _half_width(tolerance: Tolerance, total: float) -> str:
    """After seating, a mark on a short tendon can end up behind its start."""
    share = "t * abs(DeltaL_run)" if total < 0 else "t * DeltaL_run"
    if not tolerance.allowance:
        return share
    return f"{share} + c" if tolerance.combine == "sum" else f"max({share}, c)"


def _lines(tendon: TendonResult, tolerance: Tolerance) -> tuple[Line, ...]:
    last, total = tendon.steps[-1], tendon.steps[-1].total_expected
    working = Working(
        DeltaL_run=(total, "elongation"),
        t=(tolerance.percent, "percent"),
        c=(tolerance.allowance, "elongation"),
    )
    lower = "max(DeltaL_run - w, 0)" if tolerance.half_width(total) > total >= 0 else "DeltaL_run - w"
    formulas = [
        ("w", _half_width(tolerance, total), Message("Tolerance"), tolerance.rule.clause),
        ("DeltaL_min", lower, Message("Min"), ""),
        ("DeltaL_max", "DeltaL_run + w", Message("Max"), ""),
    ]
    if has_several_readings(tendon):
        first = tendon.detail.cable.pulls[-1][0]
        terms = {"DeltaL_0": tendon.steps[first - 1].total_expected} if first else {}
        for end in last.ends:
            terms[indexed("DeltaL", end)] = sum(step.ends[end].expected for step in tendon.steps[first:])
        for name, elongation in terms.items():
            working.know(name, elongation, "elongation")
        formulas.insert(0, ("DeltaL_run", " + ".join(terms), Message("Total to measure"), ""))
    for name, text, label, clause in formulas:
        working.derive(name, text, "elongation", label, clause)
    return working.take()
