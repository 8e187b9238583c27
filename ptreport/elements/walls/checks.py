"""A wall's hoop compression against the rules: not too much when empty, and enough when full."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.core.words import Message
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.results import ZoneService
from ptreport.elements.walls.seated import SeatedWall
from ptreport.elements.walls.targets import (
    WALL_FINAL_COMPRESSION,
    WALL_INITIAL_COMPRESSION,
    WALL_REQUIRED_COMPRESSION,
    WALL_RESIDUAL_COMPRESSION,
)
from ptreport.materials.concrete import ConcreteProperties, any_age
from ptreport.materials.scatter import Scatter
from ptreport.rules.check import Variables
from ptreport.rules.judge import Judge
from ptreport.rules.places import Bound, Locator, with_prestress
from ptreport.rules.unchecked import NO_RULE

# The share of the strength at transfer that EN 1992-1-1 allows; ACI allows less.
HIGH_COMPRESSION = 0.6

EMPTY = Locator("contents", "empty", Message("empty"))
WITHOUT_LOSSES = Locator("losses", "none", Message("even without losses"))


class ResidualCompression(NamedTuple):
    """What every zone must keep when the wall is full, and the least that any does."""

    required: float
    least: float


def wall_variables(wall: Wall, concrete: ConcreteProperties) -> Variables:
    """The wall under the names that a rule's formula may use."""
    return concrete.variables | {"liquid": bool(wall.contents and wall.contents.liquid)}


def check_empty(
    seated: SeatedWall,
    zones: Sequence[ZoneService],
    concrete: ConcreteProperties,
    scatter: Scatter,
    judge: Judge,
) -> None:
    """Check the greatest compression, at transfer and after losses."""
    variables, hoop = wall_variables(seated.wall, concrete), seated.hoop
    unknown = any_age(concrete.strength)
    judge.check(WALL_INITIAL_COMPRESSION, seated.peak_compression, variables, [EMPTY], unknown=unknown)
    # The strongest meridian loses no less than the weakest, so this errs on the high side.
    final = scatter.upper * max(
        (zone.effective_force + hoop.max - hoop.min) / seated.area_per_ring(rings)
        for zone, rings in zip(zones, seated.zones, strict=True)
    )
    judge.check(WALL_FINAL_COMPRESSION, final, variables, [EMPTY, _bound("upper", scatter.upper)])
    _note_missing_limits(seated, variables, judge)


def check_full(
    wall: Wall, zones: Sequence[ZoneService], variables: Variables, scatter: Scatter, judge: Judge
) -> ResidualCompression:
    """Check the residual compression of each zone, which must have been worked out."""
    required = _required_compression(wall, variables, judge)
    residuals = []
    for number, zone in enumerate(zones, 1):
        assert zone.residual_compression is not None
        residuals.append(zone.residual_compression)
        in_zone = Locator("zone", number, Message("zone {number}", number=number))
        judge.check(
            WALL_RESIDUAL_COMPRESSION,
            zone.residual_compression,
            {**variables, "f_res": required},
            [in_zone, _bound("lower", scatter.lower)],
        )
    return ResidualCompression(required=required, least=min(residuals))


def skip_full(variables: Variables, judge: Judge) -> None:
    """Note that the residual compression cannot be checked without the contents."""
    # Any value of f_res keeps it out of the list of missing inputs.
    known = {**variables, "f_res": 0.0}
    judge.check(WALL_RESIDUAL_COMPRESSION, None, known, lacks=Message("the wall's contents"))


def check_without_losses(seated: SeatedWall, scatter: Scatter, judge: Judge) -> None:
    """Check what the seated force decides by itself, since losses only lower it."""
    given = seated.wall.concrete
    variables: dict[str, float | None] = {"liquid": None}
    if given:
        variables |= {
            "f_c": given.strength,
            "f_ck": given.strength,
            "f_ci": given.strength_at_transfer,
            "f_ct": given.tensile_strength,
        }
    unknown = any_age(given.strength) if given else None
    judge.check(WALL_INITIAL_COMPRESSION, seated.peak_compression, variables, [EMPTY], unknown=unknown)
    highest = scatter.upper * seated.peak_compression
    limit = judge.upper_limit(WALL_FINAL_COMPRESSION, variables)
    if limit is not None and highest <= limit:
        where = [EMPTY, WITHOUT_LOSSES, _bound("upper", scatter.upper)]
        judge.check(WALL_FINAL_COMPRESSION, highest, variables, where)
    else:
        judge.check(WALL_FINAL_COMPRESSION, None, variables, [EMPTY], lacks=Message("the wall's losses"))
    _note_missing_limits(seated, variables, judge)
    skip_full(variables, judge)


def _bound(bound: Bound, factor: float) -> Locator | None:
    return with_prestress(None if factor == 1 else bound)


def _required_compression(wall: Wall, variables: Variables, judge: Judge) -> float:
    if wall.residual_compression is not None:
        return wall.residual_compression
    if line := judge.value(WALL_REQUIRED_COMPRESSION, "f_res", variables):
        judge.default(("residual_compression",), Message("by {clause}", clause=line.reference))
        return line.value
    judge.default(("residual_compression",), Message("zero: no hoop tension"))
    return 0.0


def _note_missing_limits(seated: SeatedWall, variables: Variables, judge: Judge) -> None:
    """Without a limit, a compression that other codes would not allow still needs a check."""
    if not judge.has_rule(WALL_INITIAL_COMPRESSION, variables):
        topic = Message("Hoop compression at transfer")
        strength = variables.get("f_ci") or variables.get("f_c")
        if strength is not None and seated.peak_compression > HIGH_COMPRESSION * strength:
            why = Message(
                "the design rules set no limit, and the stress is above {share} of the concrete's strength",
                share=HIGH_COMPRESSION,
            )
            judge.leave_unchecked(topic, why, incomplete=True)
        else:
            judge.leave_unchecked(topic, NO_RULE)
    if not judge.has_rule(WALL_FINAL_COMPRESSION, variables):
        judge.leave_unchecked(Message("Hoop compression after losses"), NO_RULE)
