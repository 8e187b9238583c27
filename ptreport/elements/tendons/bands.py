"""The numbers of the stressing schedule: each target with its printed limits, and the terms behind them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Literal, NamedTuple

from ptreport.core.kinds import Elongation, Length, Mass, Percent
from ptreport.core.printing import Printer
from ptreport.elements.tendons.jack_places import JackPlace, jack_place
from ptreport.elements.tendons.later_pulls import LATER_PULLS, LaterPull, LaterPulls
from ptreport.elements.tendons.milestones import MILESTONES, Milestone
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TENDON_RESULTS, DialPressures, TendonResult
from ptreport.elements.tendons.running import running
from ptreport.mechanics.ends import End
from ptreport.pipeline.results import Results
from ptreport.rules.model import Scope
from ptreport.rules.tolerance import TapeBand, Tolerance, tape_band

# With more designs than this, the limits on each one's mean would bury the other notes.
FEW_DESIGNS = 6

Action = Literal["hold", "lock_off", "let_down_and_hold", "let_down_and_lock_off"]


class Hold(NamedTuple):
    """One end in a step of a pull with holds. Its force is a `share` of the one that is locked off."""

    share: Percent
    action: Action


class StepBands(NamedTuple):
    """`ends` and `strokes` run from the datum of the step's pull. Where the jack holds there are no limits.

    `widened` are the ends whose limits cover a later pull's range. `total` is the running one.
    `pressures` are on the dial already. `below_datum` is what the crew adds to a reading that is to run
    from zero force. Only a tendon with joints or couplers has `places`.
    """

    ends: Mapping[End, TapeBand]
    widened: tuple[End, ...]
    total: TapeBand
    pressures: Mapping[End, DialPressures]
    strokes: Mapping[End, int | None]
    holds: Mapping[End, Hold]
    below_datum: Mapping[End, Elongation]
    places: Mapping[End, JackPlace]


class StatedTolerance(NamedTuple):
    """`rule` is an id in the tendon's pack, and `pool` an index into the schedule's pools."""

    scope: Scope
    rule: str
    pool: int | None
    mean_limits: tuple[Elongation, Elongation] | None


class ScheduledDesign(NamedTuple):
    """`lone_decides` if the tendon is alone in a pool whose tolerance gives its printed limits.

    `tighter_agreement` is the limit on force agreement, where that is tighter than the printed limits.
    """

    steps: tuple[StepBands, ...]
    tolerances: tuple[StatedTolerance, ...]
    rounds_inward: bool
    lone_decides: bool
    tighter_agreement: Percent | None
    strand_mass: Annotated[float, "mass_per_length"]

    @property
    def total(self) -> TapeBand:
        return self.steps[-1].total

    @property
    def judges_steps(self) -> bool:
        return any(tolerance.scope == "step" for tolerance in self.tolerances)


class LaterReadings(NamedTuple):
    """A `LaterPull` beside its target, rounded to the tape's `increment` if there is one."""

    tendon: str
    step: int
    end: End
    target: Elongation
    least: Elongation
    most: Elongation
    least_total: Elongation
    most_total: Elongation
    increment: Elongation | None


class SteelTotals(NamedTuple):
    tendons: int
    strand_length: Length
    mass: Mass


class ScheduleWorking(NamedTuple):
    designs: Mapping[str, ScheduledDesign]
    pools: tuple[Pool, ...]
    later_pulls: tuple[LaterReadings, ...]
    steel: SteelTotals
    milestones: tuple[Milestone, ...]
    has_holds: bool


def schedule_working(results: Results) -> ScheduleWorking:
    tendons, later = results[TENDON_RESULTS], results[LATER_PULLS]
    # A pool may hold thousands of designs, so each design refers to it by number.
    pools = dict.fromkeys(pool for tendon in tendons.values() for pool in tendon.detail.pools)
    numbers = {pool: number for number, pool in enumerate(pools)}
    printer = Printer(results.project.units)
    last_digit = printer.to_si(10.0 ** -printer.decimals("elongation"), "elongation")
    mean_increment = last_digit if len(tendons) <= FEW_DESIGNS else None
    return ScheduleWorking(
        designs={
            name: _design(tendon, later, tuple(_stated(tendon, numbers, mean_increment)))
            for name, tendon in tendons.items()
        },
        pools=tuple(pools),
        later_pulls=tuple(_later_pulls(tendons, later)),
        steel=SteelTotals(
            tendons=sum(len(tendon.marks) for tendon in tendons.values()),
            strand_length=sum(tendon.quantities.strand_length for tendon in tendons.values()),
            mass=sum(tendon.quantities.mass for tendon in tendons.values()),
        ),
        milestones=results[MILESTONES],
        has_holds=any(tendon.detail.cable.design.has_holds for tendon in tendons.values()),
    )


def _design(tendon: TendonResult, later: LaterPulls, stated: tuple[StatedTolerance, ...]) -> ScheduledDesign:
    detail, agreement = tendon.detail, tendon.detail.agreement_limit
    on_total = detail.total_tolerance(tendon.steps[-1].total_expected)
    is_tighter = on_total is not None and agreement is not None and agreement < on_total.percent
    return ScheduledDesign(
        steps=tuple(_step_bands(tendon, later)),
        tolerances=stated,
        rounds_inward=on_total is not None and on_total.rounding == "inward",
        lone_decides=on_total is not None and on_total is detail.lone,
        tighter_agreement=agreement if is_tighter else None,
        strand_mass=tendon.quantities.mass / tendon.quantities.strand_length,
    )


def _step_bands(tendon: TendonResult, later: LaterPulls) -> Iterator[StepBands]:
    detail, cable = tendon.detail, tendon.detail.cable
    for index, step in enumerate(tendon.steps):
        ends: dict[End, TapeBand] = {}
        widened: list[End] = []
        so_far = {end: running(tendon, later, index, end) for end in step.ends}
        for end, (target, spread, *_) in so_far.items():
            tolerance = detail.pull_tolerance(target)
            band = spread.band(tolerance.band(target) if tolerance else None, tolerance, target)
            ends[end] = tape_band(band, target, tolerance)
            if not step.lock_off:
                ends[end] = TapeBand(ends[end].target, increment=ends[end].increment)
            if any(spread):
                widened.append(end)
                # A later pull's band is widened by at least one step of the tape.
                ends[end] = ends[end]._replace(too_narrow=False)
        total = tape_band(
            step.total_reading, step.total_expected, detail.total_tolerance(step.total_expected)
        )
        pull = cable.pulls[index]
        yield StepBands(
            ends,
            tuple(widened),
            total,
            pressures={end: detail.pressures[index].get(end, DialPressures()) for end in step.ends},
            strokes={end: so_far[end].strokes for end in step.ends},
            holds={end: _hold(tendon, index, end) for end in step.ends if len(pull) > 1},
            below_datum=_below_datum(tendon, index),
            places={end: jack_place(tendon, pull, end) for end in step.ends if cable.has_joints},
        )


def _hold(tendon: TendonResult, index: int, end: End) -> Hold:
    cable = tendon.detail.cable
    pull, forces = cable.pulls[index], cable.end_forces
    share = forces[index][end] / forces[pull[-1]][end]
    if index != pull[0] and forces[index][end] < forces[index - 1][end] * (1 - 1e-9):
        return Hold(share, "let_down_and_lock_off" if index == pull[-1] else "let_down_and_hold")
    return Hold(share, "lock_off" if index == pull[-1] else "hold")


def _below_datum(tendon: TendonResult, index: int) -> dict[End, float]:
    cable = tendon.detail.cable
    if cable.design.measured != "between_anchors" or not cable.design.datum or index != cable.pulls[index][0]:
        return {}
    below = {}
    for end, found in cable.elongations(index, tendon.detail.steps[index]).items():
        stretch = found.expected("between_anchors") - found.expected("from_datum")
        tolerance = tendon.detail.pull_tolerance(stretch)
        below[end] = tolerance.nearest(stretch) if tolerance else stretch
    return below


def _stated(
    tendon: TendonResult, pool_numbers: Mapping[Pool, int], mean_increment: float | None
) -> Iterator[StatedTolerance]:
    """Limits are given for a mean that is the design's own, unless there is no `mean_increment`."""
    detail = tendon.detail

    def mean_limits(tolerance: Tolerance) -> tuple[float, float] | None:
        if mean_increment is None:
            return None
        # Rounded inward at the last printed digit, so that a mean on a printed limit passes.
        printed = tolerance._replace(increment=mean_increment, rounding="inward")
        band = printed.band(tendon.steps[-1].total_expected)
        return band.low, band.high

    if single := detail.tolerances.get("single"):
        yield StatedTolerance("single", single.rule.id, pool=None, mean_limits=None)
    if step := detail.tolerances.get("step"):
        yield StatedTolerance("step", step.rule.id, pool=None, mean_limits=None)
    if len(tendon.marks) > 1 and (group := detail.tolerances.get("group")):
        yield StatedTolerance("group", group.rule.id, pool=None, mean_limits=mean_limits(group))
    if together := detail.tolerances.get("together"):
        is_own_mean = not detail.lone and all(len(pool.designs) == 1 for pool in detail.pools)
        limits = mean_limits(together) if is_own_mean else None
        for pool in detail.pools:
            yield StatedTolerance("together", together.rule.id, pool=pool_numbers[pool], mean_limits=limits)


def _later_pulls(tendons: Mapping[str, TendonResult], later: LaterPulls) -> Iterator[LaterReadings]:
    """Each whole pull, at its lock-off."""
    steps: dict[tuple[str, int, End], list[LaterPull]] = {}
    for pull in later.noticeable:
        key = pull.tendon, tendons[pull.tendon].detail.cable.pulls[pull.step - 1].stop, pull.end
        steps.setdefault(key, []).append(pull)
    for (name, step, end), found in steps.items():
        yield _later_readings(
            tendons[name], found, step, running(tendons[name], later, step - 1, end).expected
        )


def _later_readings(
    tendon: TendonResult, found: Sequence[LaterPull], step: int, target: float
) -> LaterReadings:
    """`found` are the steps of one pull that read otherwise than their targets."""
    pull = max(found, key=lambda each: each.step)
    others = target - sum(tendon.steps[each.step - 1].ends[each.end].expected for each in found)
    least, most = others + sum(each.least for each in found), others + sum(each.most for each in found)
    since = tendon.steps[step - 1].total_expected - tendon.steps[pull.step - 1].total_expected
    tolerance = tendon.detail.pull_tolerance(target)

    def on_tape(value: float) -> float:
        return tolerance.nearest(value) if tolerance else value

    return LaterReadings(
        tendon=pull.tendon,
        step=step,
        end=pull.end,
        target=on_tape(target),
        least=on_tape(least),
        most=on_tape(most),
        least_total=on_tape(pull.least_total + since),
        most_total=on_tape(pull.most_total + since),
        increment=tolerance.increment if tolerance else None,
    )
