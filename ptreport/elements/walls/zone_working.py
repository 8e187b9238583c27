"""The working of a wall's zones: the compression when empty, and each zone from its losses on."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, Working, names_used
from ptreport.core.units import Kind
from ptreport.core.words import Message
from ptreport.elements.walls.layout import ZoneRings
from ptreport.elements.walls.results import ZoneService
from ptreport.elements.walls.seated import SeatedWall
from ptreport.elements.walls.shortening_working import ZoneShortening
from ptreport.materials.scatter import Scatter

# What the methods for long-term losses take from the wall, by their own symbols.
_LOSS_TERMS: Mapping[str, tuple[str, Kind, Message]] = {
    "sigma_pm0": ("N_min / A_p - Deltasigma_el", "stress", Message("Tendon stress at transfer")),
    "sigma_c0": (
        "(N_min - Deltasigma_el * A_p) / (b * s)",
        "concrete_stress",
        Message("Concrete compression at transfer"),
    ),
    "omega": ("A_p / (b * s)", "ratio", Message("Steel ratio")),
    "f_pi": ("N_min / A_p", "stress", Message("Tendon stress after seating")),
    "ES": ("Deltasigma_el", "stress", Message("Elastic shortening")),
    "f_cir": ("N_min / (b * s)", "concrete_stress", Message("Concrete compression after seating")),
    "f_cpa": ("N_min / (b * s)", "concrete_stress", Message("Concrete compression after seating")),
}
_RELIEFS = ("Deltasigma_c", "f_cds")


class ZoneWorking(NamedTuple):
    """`losses` lead from the elastic shortening to the effective prestress.

    `empty` is the line of the greatest compression after losses, and `full` are those of the residual one.
    Above the last ring there is only `full`.
    """

    shortening: ZoneShortening | None
    losses: tuple[Line, ...]
    empty: Line | None
    full: tuple[Line, ...]

    def value_of(self, *names: str) -> float | None:
        """The result of the first line with one of these symbols."""
        lines = (*(self.shortening.lines if self.shortening else ()), *self.losses, *self.full)
        return next((line.value for line in lines if line.name in names), None)


def compression_at_transfer(seated: SeatedWall, number: int) -> Line:
    """In the zone of that number."""
    working = _given(seated, seated.zones[number - 1])
    label = Message("Max compression at transfer, zone {number}", number=number)
    working.derive("sigma_ci", "N_max / (b * s)", "concrete_stress", label)
    return working.take()[0]


def compression_without_losses(at_transfer: Line, scatter: Scatter) -> Line:
    """What the compression after losses cannot exceed."""
    working = Working(sigma_ci=(at_transfer.value, "concrete_stress"), r_sup=(scatter.upper, "ratio"))
    label = Message("Upper bound on the compression after losses")
    working.derive(
        "sigma_cf", "sigma_ci" if scatter.upper == 1 else "r_sup * sigma_ci", "concrete_stress", label
    )
    return working.take()[0]


def zone_workings(
    seated: SeatedWall, zones: Sequence[ZoneService], shortenings: Sequence[ZoneShortening], scatter: Scatter
) -> tuple[ZoneWorking, ...]:
    """For each of the `zones`, of which the last may have no rings."""
    with_rings = [
        _with_rings(_given(seated, rings), zone, shortening, scatter)
        for rings, zone, shortening in zip(seated.zones, zones, shortenings, strict=False)
    ]
    return (*with_rings, *(_bare(zone) for zone in zones[len(with_rings) :]))


def _given(seated: SeatedWall, zone: ZoneRings) -> Working:
    return Working(
        N_min=(seated.hoop.min, "force"),
        N_max=(seated.hoop.max, "force"),
        A_p=(seated.tendon.steel_area, "area"),
        b=(seated.wall.thickness, "dimension"),
        s=(zone.spacing, "dimension"),
    )


def _with_rings(
    working: Working, zone: ZoneService, shortening: ZoneShortening, scatter: Scatter
) -> ZoneWorking:
    working.let(
        Deltasigma_el=(zone.elastic_shortening, "stress"),
        N_e=(zone.effective_force, "force"),
        r_sup=(scatter.upper, "ratio"),
    )
    used = names_used(zone.detail.long_term)
    for name, (text, kind, label) in _LOSS_TERMS.items():
        if name in used:
            working.derive(name, text, kind, label)
    for name in used.intersection(_RELIEFS):
        label = Message("Relief from later loads")
        working.state(name, 0.0, "concrete_stress", label, Message("The wall is empty"))
    if not zone.detail.long_term:
        source = Message("Lump sum") if zone.long_term_loss else Message("Left out")
        working.state("Deltasigma_lt", zone.long_term_loss, "stress", Message("Long-term loss"), source)
    losses = (*working.take(), *zone.detail.long_term, *zone.detail.effective)
    strongest = "(N_e + N_max - N_min) / (b * s)"
    text = strongest if scatter.upper == 1 else f"r_sup * ({strongest})"
    working.derive("sigma_cf", text, "concrete_stress", Message("Max compression after losses, empty"))
    return ZoneWorking(shortening, losses, working.take()[0], _when_full(zone))


def _bare(zone: ZoneService) -> ZoneWorking:
    working = Working()
    label = Message("Hoop compression from prestress")
    working.state("sigma_e", 0.0, "concrete_stress", label, Message("No rings"))
    return ZoneWorking(None, (), None, (*working.take(), *_when_full(zone)))


def _when_full(zone: ZoneService) -> tuple[Line, ...]:
    if zone.at is None:
        return ()
    working = Working()
    working.state("h", zone.at, "length", Message("Level of the zone’s highest pressure"), "")
    return (*working.take(), *zone.detail.full)
