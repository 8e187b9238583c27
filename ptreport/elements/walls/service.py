"""A wall in service: the losses of each zone, then its checks when empty and when full."""

from collections.abc import Sequence
from typing import NamedTuple

from ptreport.codes.choose import long_term_method, note_unconfirmed, refuse_total_loss
from ptreport.codes.long_term import KEY
from ptreport.core.words import Message
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.walls.checks import check_empty, check_full, skip_full, wall_variables
from ptreport.elements.walls.contents import warn_if_squat
from ptreport.elements.walls.results import ServiceDetail, WallService
from ptreport.elements.walls.seated import SeatedWall
from ptreport.elements.walls.shortening import WallShortening, wall_shortening
from ptreport.elements.walls.zones import bare_zone, empty_zone, filled_zone
from ptreport.materials.concrete import complete_concrete
from ptreport.materials.model import Concrete, Losses
from ptreport.materials.scatter import Scatter
from ptreport.rules.judge import Judge


class WallAfterLosses(NamedTuple):
    shortening: WallShortening
    service: WallService


def after_losses(
    seated: SeatedWall,
    losses: Losses,
    given: Concrete,
    order: Sequence[Operation],
    scatter: Scatter,
    judge: Judge,
) -> WallAfterLosses:
    """Work out and judge a wall whose losses and concrete are given."""
    wall = seated.wall
    warn_if_squat(wall, judge)
    if losses.long_term.method == "zia":
        what = Message("is not meant for special structures, such as tanks and silos")
        judge.warn((*KEY, "method"), what, Message("use en1992, or a lump sum"))
    concrete = complete_concrete(given, judge)
    method = long_term_method(
        losses.long_term, seated.tendon.detail.cable, concrete, wall.volume_to_surface, judge
    )
    shortening = wall_shortening(seated, losses, concrete, order)
    lost = dict(zip(shortening.shares, shortening.stresses, strict=True))
    zones = [
        empty_zone(seated, zone, method, shortening=max(lost[mark] for mark in zone.marks))
        for zone in seated.zones
    ]
    if min(zone.effective_force for zone in zones) <= 0:
        raise refuse_total_loss(judge, wall.tendon)
    note_unconfirmed(
        [*method.coefficients, *(line for zone in zones for line in zone.detail.long_term)], judge
    )

    variables = wall_variables(wall, concrete)
    check_empty(seated, zones, concrete, scatter, judge)
    if wall.contents is None:
        full = None
        skip_full(variables, judge)
    else:
        zones = [filled_zone(zone, wall, wall.contents, lower_factor=scatter.lower) for zone in zones]
        if bare := bare_zone(wall, wall.contents, bottom=zones[-1].top):
            zones.append(bare)
        full = check_full(wall, zones, variables, scatter, judge)
    service = WallService(
        zones=tuple(zones),
        required_compression=full.required if full else None,
        least_residual_compression=full.least if full else None,
        detail=ServiceDetail(
            concrete=concrete,
            coefficients=method.coefficients,
            is_lightweight=method.is_lightweight,
            shares=shortening.shares,
        ),
    )
    return WallAfterLosses(shortening, service)
