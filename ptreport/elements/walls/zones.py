"""One zone of a wall after losses, and its residual compression against the contents by membrane action."""

from ptreport.codes.long_term import LossPoint, Method
from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.walls.contents import peak_pressure
from ptreport.elements.walls.layout import ZoneRings
from ptreport.elements.walls.model import Contents, Wall
from ptreport.elements.walls.results import ZoneDetail, ZoneService
from ptreport.elements.walls.seated import SeatedWall


def empty_zone(seated: SeatedWall, zone: ZoneRings, method: Method, *, shortening: float) -> ZoneService:
    """The losses on the meridian with the least force. `shortening` is the elastic loss of stress."""
    tendon, force = seated.tendon, seated.hoop.min
    compression = force / seated.area_per_ring(zone)
    steel_ratio = tendon.steel_area / seated.area_per_ring(zone)
    long_term = method.loss_at(
        LossPoint(
            seated_stress=force / tendon.steel_area,
            shortening=shortening,
            from_seated=compression,
            at_transfer=compression - shortening * steel_ratio,
            relief=0.0,
            restraint=steel_ratio,
        )
    )
    working = Working(
        N_min=(force, "force"),
        A_p=(tendon.steel_area, "area"),
        b=(seated.wall.thickness, "dimension"),
        s=(zone.spacing, "dimension"),
        Deltasigma_el=(shortening, "stress"),
        Deltasigma_lt=(long_term.loss, "stress"),
    )
    label = Message("Effective force per ring")
    effective = working.derive("N_e", "N_min - (Deltasigma_el + Deltasigma_lt) * A_p", "force", label)
    label = Message("Hoop compression from prestress")
    prestress = working.derive("sigma_e", "N_e / (b * s)", "concrete_stress", label)
    return ZoneService(
        bottom=zone.bottom,
        top=zone.top,
        elastic_shortening=shortening,
        long_term_loss=long_term.loss,
        effective_force=effective,
        prestress=prestress,
        at=None,
        pressure=None,
        residual_compression=None,
        detail=ZoneDetail(
            long_term=long_term.lines,
            effective=working.take(),
            has_non_linear_creep=long_term.non_linear_creep is not None,
        ),
    )


def filled_zone(zone: ZoneService, wall: Wall, contents: Contents, *, lower_factor: float) -> ZoneService:
    """The same zone at its highest pressure. `lower_factor` is the lower prestress over the mean."""
    peak = peak_pressure(wall, contents, bottom=zone.bottom, top=zone.top)
    working = Working(
        sigma_e=(zone.prestress, "concrete_stress"),
        r_inf=(lower_factor, "ratio"),
        p=(peak.value, "area_load"),
        R_i=(wall.inner_radius, "length"),
        b=(wall.thickness, "dimension"),
    )
    prestress = "sigma_e" if lower_factor == 1 else "r_inf * sigma_e"
    label, source = Message("Hoop tension from the contents"), Message("Membrane action")
    working.derive("sigma_t", "p * R_i / b", "concrete_stress", label, source)
    label = Message("Residual compression")
    residual = working.derive("sigma_res", f"{prestress} - sigma_t", "concrete_stress", label)
    return zone._replace(
        at=peak.height,
        pressure=peak.value,
        residual_compression=residual,
        detail=zone.detail._replace(full=(*peak.lines, *working.take())),
    )


def bare_zone(wall: Wall, contents: Contents, *, bottom: float) -> ZoneService | None:
    """The wall above its last ring, if the contents press on it."""
    if (
        wall.height - bottom <= 1e-6
        or peak_pressure(wall, contents, bottom=bottom, top=wall.height).value <= 0
    ):
        return None
    unstressed = ZoneService(
        bottom=bottom,
        top=wall.height,
        elastic_shortening=0.0,
        long_term_loss=0.0,
        effective_force=0.0,
        prestress=0.0,
        at=None,
        pressure=None,
        residual_compression=None,
        detail=ZoneDetail(),
    )
    return filled_zone(unstressed, wall, contents, lower_factor=1.0)
