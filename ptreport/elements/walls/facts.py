"""A wall's inputs in words."""

from collections.abc import Iterator

from ptreport.core.printing import Printer
from ptreport.core.words import Counted, say
from ptreport.document.package import Package
from ptreport.elements.loss_inputs import Fact, concrete_facts, loss_facts
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.walls.model import Contents, Wall
from ptreport.elements.walls.results import WallResult
from ptreport.elements.walls.working import ServiceWorking
from ptreport.materials.model import STRANDS, Losses


def wall_facts(package: Package, wall: Wall, result: WallResult, *, is_staggered: bool) -> list[Fact]:
    """Its geometry, concrete and contents."""
    printer = package.printer
    rings = Counted(
        "{rings}, each of {count} tendon",
        "{rings}, each of {count} tendons",
        wall.tendons_per_ring,
        rings=len(result.rings),
    )
    stagger = Counted(
        "{count} buttress from ring to ring", "{count} buttresses from ring to ring", wall.stagger
    )
    facts = [
        (say("Inner radius"), printer.quantity(wall.inner_radius, "length")),
        (say("Height"), printer.quantity(wall.height, "length")),
        (say("Thickness"), printer.given(wall.thickness, "dimension")),
        (say("Buttresses"), str(wall.buttresses)),
        (say("Rings"), say(rings)),
        (say("Tendon design"), package.project.called(f"tendons.{wall.tendon}")),
        (say("Stagger"), say(stagger) if is_staggered else say("Not staggered")),
        (
            say("Tendon direction"),
            say("Opposed within each ring") if wall.opposed else say("Anticlockwise from the left end"),
        ),
    ]
    if wall.concrete:
        facts += concrete_facts(printer, wall.concrete)
    if wall.contents:
        facts += _contents(printer, wall.contents)
    if result.service and result.service.required_compression is not None:
        required = printer.given(result.service.required_compression, "concrete_stress")
        facts.append((say("Required residual compression"), required))
    return facts


def facts_of_losses(package: Package, wall: Wall, losses: Losses, working: ServiceWorking) -> list[Fact]:
    """What the losses start from."""
    printer, tendon = package.printer, package[TENDON_RESULTS][wall.tendon]
    strand = package[STRANDS][package[TENDONS][wall.tendon].strand]
    return [
        *loss_facts(printer, losses, [strand], wall.volume_to_surface),
        (say("Steel area per tendon"), printer.quantity(tendon.steel_area, "area")),
        (
            say("Mean seated force"),
            say("{force} per tendon", force=printer.quantity(tendon.mean_force, "force")),
        ),
        (say("Modulus of the steel"), printer.quantity(strand.modulus, "modulus")),
        (say("Tensile strength of the steel"), printer.given(strand.tensile_strength, "stress")),
        (say("Modulus at transfer"), printer.quantity(working.modulus_at_transfer, "modulus")),
        (say("Final modulus"), printer.quantity(working.modulus, "modulus")),
    ]


def _contents(printer: Printer, contents: Contents) -> Iterator[Fact]:
    stored, solid = contents.liquid or contents.solid, contents.solid
    if stored is None:
        yield say("The wall holds"), say("The pressures in the table below")
        return
    yield say("The wall holds"), say("A stored solid") if solid else say("A liquid")
    yield say("Level of the contents"), printer.quantity(stored.level, "length")
    yield say("Unit weight of the contents"), printer.given(stored.unit_weight, "unit_weight")
    if solid:
        yield say("Lateral pressure ratio"), printer.given(solid.lateral_ratio, "ratio")
        yield say("Wall friction coefficient"), printer.given(solid.wall_friction, "ratio")
        yield say("Discharge factor"), printer.given(solid.discharge_factor, "ratio")
