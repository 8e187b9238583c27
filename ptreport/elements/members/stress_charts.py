"""The fibres' stresses against their limits. Each state has a chart, so no curve meets another's limit."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ptreport.core.printing import told_apart
from ptreport.core.words import Message, say, shown
from ptreport.document.chart import DASHED, SHADES, SOLID, Axis, Chart, Figure
from ptreport.document.svg import INK, XY
from ptreport.elements.members import targets
from ptreport.elements.members.curves import FibreCurves, StressRange, Stretches, Trace
from ptreport.elements.members.factors import factor_notes
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.targets import Loading
from ptreport.elements.members.view import MemberView
from ptreport.elements.tendons.charts import DISTANCE
from ptreport.mechanics.beam import SAME_PLACE
from ptreport.rules.check import Check
from ptreport.rules.targets import Target


class _Shown(NamedTuple):
    """A state, with the combination for each side of its range and the targets that limit that side."""

    title: Message
    for_tension: Loading
    tension: tuple[Target, ...]
    for_compression: Loading
    compression: Target


_TRANSFER = _Shown(
    Message("Stresses at transfer, with their limits."),
    targets.MEMBER_TRANSFER_COMBINATION,
    (targets.MEMBER_TRANSFER_TENSION,),
    targets.MEMBER_TRANSFER_COMBINATION,
    targets.MEMBER_TRANSFER_COMPRESSION,
)
_SUSTAINED = _Shown(
    Message("Stresses under sustained load, with their limits."),
    targets.MEMBER_SUSTAINED_COMBINATION,
    (targets.MEMBER_SUSTAINED_TENSION, targets.MEMBER_SUSTAINED_ZONE_TENSION),
    targets.MEMBER_SUSTAINED_COMBINATION,
    targets.MEMBER_SUSTAINED_COMPRESSION,
)
_SERVICE = _Shown(
    Message("Stresses in service, with their limits."),
    targets.MEMBER_TENSION_COMBINATION,
    (targets.MEMBER_SERVICE_TENSION,),
    targets.MEMBER_SERVICE_COMBINATION,
    targets.MEMBER_SERVICE_COMPRESSION,
)
_FIBRES: Mapping[Fibre, Message] = {"top": Message("Top fibre"), "bottom": Message("Bottom fibre")}
_PENS = {"top": SOLID, "bottom": DASHED}


def stress_charts(view: MemberView) -> Iterator[Figure]:
    for chart, caption in captioned_charts(view):
        yield chart.figure(caption)


def captioned_charts(view: MemberView) -> Iterator[tuple[Chart, str]]:
    """At transfer, under sustained load if the code limits a fibre's stress then, and in service."""
    curves = view.working.stress_curves
    states: dict[_Shown, dict[Fibre, StressRange]] = {
        _TRANSFER: {fibre: found.at_transfer for fibre, found in curves.items()},
        _SUSTAINED: {fibre: found.sustained for fibre, found in curves.items() if found.sustained},
        _SERVICE: {fibre: found.in_service for fibre, found in curves.items()},
    }
    for state, ranges in states.items():
        checks = [
            check
            for check in view.package.checks_of.get(view.subject, ())
            if _target(check) in (*state.tension, state.compression)
        ]
        if state is _SUSTAINED and not checks:
            continue
        # Each fibre has a tension zone of its own, and the other fibre is free to cross its limit.
        by_fibre = any(_target(check) is targets.MEMBER_SUSTAINED_ZONE_TENSION for check in checks)
        for part in [{fibre: found} for fibre, found in ranges.items()] if by_fibre else [ranges]:
            yield _chart(view, state, part, checks), " ".join(_caption(view, state, part, checks))


def _target(check: Check) -> Target | None:
    """None for a check that was skipped, and so has no limit to draw."""
    return check.detail.target if check.detail else None


def _chart(
    view: MemberView, state: _Shown, ranges: Mapping[Fibre, StressRange], checks: Sequence[Check]
) -> Chart:
    x, printer = view.working.x, view.package.printer
    chart = view.package.chart(DISTANCE, Axis(say("Stress, tension positive"), "concrete_stress"), height=170)
    for fibre, found in ranges.items():
        most, least = (
            _where_checked(x, side, view.working.stress_curves[fibre]) for side in (found.most, found.least)
        )
        chart.line(most, _FIBRES[fibre], _PENS[fibre])
        if least != most:
            chart.area([*most, *reversed(least)], SHADES[fibre == "top"])
            chart.line(least, pen=_PENS[fibre])
    for check in checks:
        assert check.value is not None and check.limit is not None
        sign = -1 if _target(check) is state.compression else 1
        value, limit = told_apart(
            printer, sign * check.value, sign * check.limit, "concrete_stress", differ=check.status != "pass"
        )
        # A least value is asked of the peak alone, so a line would say too much.
        if check.sense == "max":
            over = _where_it_holds(check, state, view.working.stress_curves[next(iter(ranges))])
            chart.limit(
                sign * check.limit, say("{check}: limit {stress}", check=check.title, stress=limit), over=over
            )
        if check.place["fibre"] in ranges and _is_worst_at_its_peak(check, checks):
            at = float(check.place["x"]), sign * check.value
            chart.dots([at], colour=INK)
            chart.note(*at, _with_verdict(value, check))
    return chart


def _where_checked(x: Trace, stresses: Trace, curves: FibreCurves) -> list[XY]:
    """Without the bare ends, where the beam formula does not hold."""
    points, start, end = list(zip(x, stresses, strict=True)), curves.checked[0][0], curves.checked[-1][1]
    # An anchor's place comes twice, with the stress on each side of it.
    first = max(index for index, at in enumerate(x) if at <= start + SAME_PLACE)
    last = min(index for index, at in enumerate(x) if at >= end - SAME_PLACE)
    return points[first : last + 1]


def _where_it_holds(check: Check, state: _Shown, curves: FibreCurves) -> Stretches:
    assert check.detail is not None
    if check.detail.target is targets.MEMBER_SUSTAINED_ZONE_TENSION:
        return curves.tension_zone
    if state is _TRANSFER:
        return curves.simple_ends if check.detail.variables["simple_end"] else curves.between_ends
    return curves.checked


def _is_worst_at_its_peak(check: Check, checks: Sequence[Check]) -> bool:
    """Several rules may limit one peak, which is marked once."""
    alike = [other for other in checks if (other.place, other.value) == (check.place, check.value)]
    return check is max(alike, key=lambda other: ("pass", "waived", "fail").index(other.status))


def _with_verdict(stress: str, check: Check) -> str:
    if check.status == "fail":
        return say("{stress}: FAIL", stress=stress)
    return say("{stress}: waived", stress=stress) if check.status == "waived" else stress


def _caption(
    view: MemberView, state: _Shown, ranges: Mapping[Fibre, StressRange], checks: Sequence[Check]
) -> Iterator[str]:
    yield shown(state.title)
    found, combinations = next(iter(ranges.values())), view.working.combinations
    compression = combinations[state.for_compression.name]
    tension = combinations.get(state.for_tension.name, compression)
    if not tension.is_like(compression):
        yield say(
            "Upper curves: {tension}. Lower curves: {compression}.",
            tension=tension.title,
            compression=compression.title,
        )
    elif state is not _TRANSFER:
        yield say("Loads: {combination}.", combination=compression.title)
    if state is not _SUSTAINED:
        yield from factor_notes(view)
    if any(compression.live.values()):
        yield say("Each band spans the patterns of live load.")
    if found.least_is_bounded:
        yield say("The lower or the upper prestress acts, whichever is worse.")
    elif found.most_is_bounded:
        yield say(
            "For tension the lower or the upper prestress acts, whichever is worse;"
            " for compression, the mean."
        )
    limited = {_target(check) for check in checks}
    if targets.MEMBER_SUSTAINED_ZONE_TENSION in limited:
        yield say("The limit on tension holds only in this fibre’s precompressed tension zone.")
    if state is not _SUSTAINED and limited.isdisjoint(state.tension):
        yield say("Tension was not checked.")
    if state is not _SUSTAINED and state.compression not in limited:
        yield say("Compression was not checked.")
    if view.working.has_bare_ends:
        yield say("The ends beyond the anchors are left out.")
    if checks:
        yield say("Dots mark the checked values.")
