"""A wall after losses: its residual hoop compression against what it holds, by membrane action."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ptreport.codes.choose import long_term_method, note_unconfirmed, refuse_total_loss
from ptreport.codes.long_term import KEY, LossPoint, Method
from ptreport.core.formula import Line, Working
from ptreport.core.kinds import AreaLoad, ConcreteStress, Force, Length, Stress
from ptreport.elements.tendons.later_pulls import LaterPull
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation
from ptreport.elements.walls.contents import peak_pressure, pressure_at, warn_if_squat
from ptreport.elements.walls.model import Wall
from ptreport.elements.walls.shortening import wall_shortening
from ptreport.elements.walls.targets import (
    WALL_FINAL_COMPRESSION,
    WALL_INITIAL_COMPRESSION,
    WALL_REQUIRED_COMPRESSION,
    WALL_RESIDUAL_COMPRESSION,
)
from ptreport.materials.concrete import ConcreteProperties, any_age, complete_concrete
from ptreport.materials.scatter import Scatter, scatter_of
from ptreport.rules.judge import Judge, Variables
from ptreport.rules.unchecked import NO_RULE

# The share of the strength at transfer that EN 1992-1-1 allows; ACI allows less.
HIGH_COMPRESSION = 0.6


class ZoneRings(NamedTuple):
    """A zone of equal spacing, with the marks in it."""

    bottom: float
    top: float
    spacing: float
    marks: tuple[str, ...]


@dataclass(frozen=True)
class ZoneService:
    """On the meridian with the least force, at the height `at` where the zone's pressure peaks.

    `prestress` is from the mean force, and `residual_compression` from the lower one where the code has it.
    """

    bottom: Length
    top: Length
    elastic_shortening: Stress
    long_term_loss: Stress
    effective_force: Force
    prestress: ConcreteStress
    at: Length | None
    pressure: AreaLoad | None
    residual_compression: ConcreteStress | None
    detail: tuple[Line, ...]


@dataclass(frozen=True)
class ServiceDetail:
    concrete: ConcreteProperties
    coefficients: tuple[Line, ...]
    scatter: Scatter


@dataclass(frozen=True)
class WallService:
    zones: tuple[ZoneService, ...]
    required_compression: ConcreteStress | None
    least_residual_compression: ConcreteStress | None
    detail: ServiceDetail


def wall_service(
    wall: Wall,
    tendon: TendonResult,
    order: Sequence[Operation],
    bands: Sequence[ZoneRings],
    hoop: tuple[float, float],
    judge: Judge,
) -> tuple[tuple[float, ...] | None, tuple[LaterPull, ...], WallService | None]:
    """The elastic shortening of each tendon in stressing order, its later pulls, and the zones."""
    scatter = scatter_of(judge, bonded=tendon.detail.cable.bonded)
    seated = hoop[1] / (wall.thickness * min(band.spacing for band in bands))
    if not wall.losses or not wall.concrete:
        _check_without_losses(wall, seated, scatter, judge)
        return None, (), None
    warn_if_squat(wall, judge)
    if wall.losses.long_term.method == "zia":
        what = "is not meant for special structures, such as tanks and silos"
        judge.warn((*KEY, "method"), what, "use en1992, or a lump sum")
    concrete = complete_concrete(wall.concrete, judge)
    method = long_term_method(wall.losses.long_term, tendon.detail.cable, concrete, wall.thickness / 2, judge)
    ratio = tendon.detail.cable.strand.modulus / concrete.modulus_at_transfer
    full_loss = {
        mark: ratio * tendon.mean_force / (wall.thickness * band.spacing) * tendon.steel_area
        for band in bands
        for mark in band.marks
    }
    shares, later_pulls = wall_shortening(wall.losses.elastic_shortening, tendon, order, full_loss)
    shortening = tuple(share * full_loss[mark] / tendon.steel_area for mark, share in shares.items())
    zones = [
        _zone(
            wall, tendon, concrete, method, band, hoop[0], max(shares[mark] for mark in band.marks), scatter
        )
        for band in bands
    ]
    if min(zone.effective_force for zone in zones) <= 0:
        raise refuse_total_loss(judge, wall.tendon)
    note_unconfirmed([*method.coefficients, *(line for zone in zones for line in zone.detail)], judge)
    variables = concrete.variables | {"liquid": bool(wall.contents and wall.contents.liquid)}
    unknown = any_age(concrete.strength)
    judge.check(WALL_INITIAL_COMPRESSION, seated, variables, "empty", unknown=unknown)
    # The strongest meridian loses no less than the weakest, so this errs on the high side.
    final = scatter.upper * max(
        (zone.effective_force + hoop[1] - hoop[0]) / (wall.thickness * band.spacing)
        for zone, band in zip(zones, bands, strict=True)
    )
    judge.check(WALL_FINAL_COMPRESSION, final, variables, _with_bound("empty", "upper", scatter.upper))
    _note_unruled(variables, seated, judge)
    required = least = None
    if wall.contents is None:
        _skip_residual(variables, judge)
    else:
        if wall.height - bands[-1].top > 1e-6 and peak_pressure(wall, bands[-1].top, wall.height)[1] > 0:
            zones.append(_bare_zone(wall, bands[-1].top))
        required = _required(wall, variables, judge)
        for number, zone in enumerate(zones, 1):
            judge.check(
                WALL_RESIDUAL_COMPRESSION,
                zone.residual_compression,
                variables | {"f_res": required},
                _with_bound(f"zone {number}", "lower", scatter.lower),
            )
        least = min(zone.residual_compression or 0.0 for zone in zones)
    return (
        shortening,
        later_pulls,
        WallService(tuple(zones), required, least, ServiceDetail(concrete, method.coefficients, scatter)),
    )


def _check_without_losses(wall: Wall, seated: float, scatter: Scatter, judge: Judge) -> None:
    """What the seated force decides by itself, since losses only lower it."""
    given, variables = wall.concrete, dict[str, float | None](liquid=None)
    if given:
        variables |= {"f_c": given.strength, "f_ck": given.strength, "f_ci": given.strength_at_transfer}
        variables["f_ct"] = given.tensile_strength
    unknown = any_age(given.strength) if given else None
    judge.check(WALL_INITIAL_COMPRESSION, seated, variables, "empty", unknown=unknown)
    limit = judge.upper_limit(WALL_FINAL_COMPRESSION, variables)
    if limit is not None and scatter.upper * seated <= limit:
        where = _with_bound("empty, even without losses", "upper", scatter.upper)
        judge.check(WALL_FINAL_COMPRESSION, scatter.upper * seated, variables, where)
    else:
        judge.check(WALL_FINAL_COMPRESSION, None, variables, "empty", lacks="the wall's losses")
    _note_unruled(variables, seated, judge)
    _skip_residual(variables, judge)


def _skip_residual(variables: Variables, judge: Judge) -> None:
    judge.check(WALL_RESIDUAL_COMPRESSION, None, {**variables, "f_res": 0.0}, lacks="the wall's contents")


def _note_unruled(variables: Variables, seated: float, judge: Judge) -> None:
    """Without a limit, a compression that other codes would not allow still needs a check."""
    strength = variables.get("f_ci") or variables.get("f_c")
    is_high = strength is not None and seated > HIGH_COMPRESSION * strength
    topics = {
        WALL_INITIAL_COMPRESSION: "Hoop compression at transfer",
        WALL_FINAL_COMPRESSION: "Hoop compression after losses",
    }
    for target, topic in topics.items():
        if judge.has_rule(target, variables):
            continue
        if is_high and target is WALL_INITIAL_COMPRESSION:
            why = f"{NO_RULE}, and the stress is above {HIGH_COMPRESSION} of the concrete's strength"
            judge.leave_unchecked(topic, why, incomplete=True)
        else:
            judge.leave_unchecked(topic, NO_RULE)


def _with_bound(where: str, bound: str, factor: float) -> str:
    return where if factor == 1 else f"{where}, {bound} prestress"


def _zone(
    wall: Wall,
    tendon: TendonResult,
    concrete: ConcreteProperties,
    method: Method,
    band: ZoneRings,
    force: float,
    share: float,
    scatter: Scatter,
) -> ZoneService:
    area = tendon.steel_area
    working = Working(
        N_min=(force, "force"),
        N_m=(tendon.mean_force, "force"),
        A_p=(area, "area"),
        b=(wall.thickness, "dimension"),
        s=(band.spacing, "dimension"),
        E_p=(tendon.detail.cable.strand.modulus, "modulus"),
        E_ci=(concrete.modulus_at_transfer, "modulus"),
        j=(share, "ratio"),
    )
    shortening = working.derive(
        "Deltasigma_el", "j * (E_p / E_ci) * (N_m / (b * s))", "stress", "Elastic shortening"
    )
    seated = force / (wall.thickness * band.spacing)
    restraint = area / (wall.thickness * band.spacing)
    losses = method.at(
        LossPoint(force / area, shortening, seated, seated - shortening * restraint, 0.0, restraint)
    )
    working.lines += losses.lines
    working.let(Deltasigma_lt=(losses["Deltasigma_lt"], "stress"))
    effective = working.derive(
        "N_e", "N_min - (Deltasigma_el + Deltasigma_lt) * A_p", "force", "Effective force per ring"
    )
    prestress = working.derive(
        "sigma_e", "N_e / (b * s)", "concrete_stress", "Hoop compression from prestress"
    )
    against: tuple[float | None, float | None, float | None] = (
        _against_contents(wall, working, band.bottom, band.top, scatter.lower)
        if wall.contents
        else (None, None, None)
    )
    return ZoneService(
        band.bottom,
        band.top,
        shortening,
        working["Deltasigma_lt"],
        effective,
        prestress,
        *against,
        working.take(),
    )


def _bare_zone(wall: Wall, bottom: float) -> ZoneService:
    working = Working(sigma_e=(0.0, "concrete_stress"), b=(wall.thickness, "dimension"))
    against = _against_contents(wall, working, bottom, wall.height, 1.0)
    return ZoneService(bottom, wall.height, 0.0, 0.0, 0.0, 0.0, *against, working.take())


def _against_contents(
    wall: Wall, working: Working, bottom: float, top: float, lower: float
) -> tuple[float, float, float]:
    height, pressure = peak_pressure(wall, bottom, top)
    working.lines += pressure_at(wall, height).lines
    working.let(p=(pressure, "area_load"), R_i=(wall.inner_radius, "length"), r_inf=(lower, "ratio"))
    prestress = "sigma_e" if lower == 1 else "r_inf * sigma_e"
    residual = working.derive(
        "sigma_res",
        f"{prestress} - p * R_i / b",
        "concrete_stress",
        "Residual compression",
        "Membrane action",
    )
    return height, pressure, residual


def _required(wall: Wall, variables: dict[str, float | None], judge: Judge) -> float:
    if wall.residual_compression is not None:
        return wall.residual_compression
    line = judge.value(WALL_REQUIRED_COMPRESSION, "f_res", variables)
    judge.default(("residual_compression",), f"by {line.reference}" if line else "zero: no hoop tension")
    return line.value if line else 0.0
