"""The numbers of the stressing schedule: each target with its printed limits, and the terms behind them."""

from collections.abc import Iterator, Mapping
from typing import Annotated, NamedTuple

from ptreport.core.kinds import Elongation, Length, Mass, Percent
from ptreport.core.printing import Printer
from ptreport.elements.tendons.later_pulls import LATER_PULLS, LaterPull, LaterPulls
from ptreport.elements.tendons.pools import Pool
from ptreport.elements.tendons.results import TENDON_RESULTS, DialPressures, TendonResult
from ptreport.mechanics.ends import End
from ptreport.pipeline.results import Results
from ptreport.rules.model import Scope
from ptreport.rules.tolerance import TapeBand, Tolerance, tape_band

# With more designs than this, the limits on each one's mean would bury the other notes.
FEW_DESIGNS = 6


class StepBands(NamedTuple):
    """`widened` are the ends whose limits cover a later pull's range. `total` is the running one.

    `pressures` are on the dial already.
    """

    ends: Mapping[End, TapeBand]
    widened: tuple[End, ...]
    total: TapeBand
    pressures: Mapping[End, DialPressures]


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
        later_pulls=tuple(_later_readings(tendons[pull.tendon], pull) for pull in later.noticeable),
        steel=SteelTotals(
            tendons=sum(len(tendon.marks) for tendon in tendons.values()),
            strand_length=sum(tendon.quantities.strand_length for tendon in tendons.values()),
            mass=sum(tendon.quantities.mass for tendon in tendons.values()),
        ),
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
    detail = tendon.detail
    for number, step in enumerate(tendon.steps, 1):
        ends: dict[End, TapeBand] = {}
        widened: list[End] = []
        for end, pulled in step.ends.items():
            target = pulled.expected
            tolerance, spread = detail.pull_tolerance(target), later.spread(detail.cable.name, number, end)
            ends[end] = tape_band(spread.band(pulled.reading, tolerance, target), target, tolerance)
            if any(spread):
                widened.append(end)
                # A later pull's band is widened by at least one step of the tape.
                ends[end] = ends[end]._replace(too_narrow=False)
        total = tape_band(
            step.total_reading, step.total_expected, detail.total_tolerance(step.total_expected)
        )
        pressures = {end: detail.pressures[number - 1].get(end, DialPressures()) for end in step.ends}
        yield StepBands(ends, tuple(widened), total, pressures)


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


def _later_readings(tendon: TendonResult, pull: LaterPull) -> LaterReadings:
    target = tendon.steps[pull.step - 1].ends[pull.end].expected
    tolerance = tendon.detail.pull_tolerance(target)

    def on_tape(value: float) -> float:
        return tolerance.nearest(value) if tolerance else value

    return LaterReadings(
        tendon=pull.tendon,
        step=pull.step,
        end=pull.end,
        target=on_tape(target),
        least=on_tape(pull.least),
        most=on_tape(pull.most),
        least_total=on_tape(pull.least_total),
        most_total=on_tape(pull.most_total),
        increment=tolerance.increment if tolerance else None,
    )
