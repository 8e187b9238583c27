"""The tables of steel, ducts and jacks in the basis of design."""

from collections.abc import Iterator

from ptreport.app.chapters.presented import presented
from ptreport.core.printing import ABSENT
from ptreport.core.units import Kind, from_si
from ptreport.core.words import Joined, Message, say, shown
from ptreport.document.package import Package
from ptreport.document.readings import dial_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.labels.values import choice_words
from ptreport.materials.model import DUCTS, JACKS, MATERIALS, STRANDS, Strand

_PROPERTIES = {
    "area": Message("area"),
    "modulus": Message("modulus"),
    "tensile_strength": Message("tensile strength"),
    "yield_strength": Message("yield strength"),
}


def _described(strand: Strand) -> Message:
    if not strand.overridden:
        return Joined([strand.description])
    own = Joined(_PROPERTIES[key] for key in strand.overridden)
    return Joined([strand.description, Message("{properties} from the project", properties=own)], "; ")


def material_tables(package: Package) -> Iterator[Table]:
    """Those in use: an office file may define many more."""
    project, given = package.project, package.printer.given
    in_use = {path for shown, working in presented(package) for path in shown.materials(package, working)}
    strands, ducts, jacks = (
        {str(name) for key, name in in_use if key == section.name} for section in MATERIALS
    )

    def number(value: float | None, kind: Kind) -> str:
        return given(value, kind).split("\u00a0")[0]

    properties: tuple[tuple[str, Kind], ...] = (
        (say("Area"), "area"),
        (say("Modulus"), "modulus"),
        (say("Tensile strength"), "stress"),
        (say("Yield strength"), "stress"),
    )
    yield package.table(
        say("Prestressing steel, per strand"),
        [
            Column(say("Strand")),
            Column(say("Description"), optional=True),
            *(Column(title, kind) for title, kind in properties),
            Column(say("Mass"), "mass_per_length", optional=True),
            Column(say("Relaxation"), optional=True),
        ],
        (
            (
                name,
                _described(s),
                number(s.area, "area"),
                number(s.modulus, "modulus"),
                number(s.tensile_strength, "stress"),
                number(s.yield_strength, "stress"),
                s.mass,
                s.relaxation and choice_words(("relaxation",), s.relaxation),
            )
            for name, s in project[STRANDS].items()
            if name in strands
        ),
    )
    yield package.table(
        say("Ducts"),
        [
            Column(say("Duct")),
            Column(say("Description"), optional=True),
            Column("μ", "ratio"),
            Column(say("Wobble K"), "wobble", optional=True),
            Column(say("Unintended angle k"), "curvature", optional=True),
            Column(say("Diameter"), "dimension", optional=True),
            Column(say("Strand offset"), "dimension", optional=True),
            Column(say("Min radius"), "length", optional=True),
            Column(say("Grouted"), optional=True),
        ],
        (
            (
                name,
                d.description,
                number(d.mu, "ratio"),
                number(d.wobble, "wobble"),
                number(d.unintended_angle, "curvature"),
                d.diameter,
                d.strand_offset,
                d.minimum_radius,
                None if d.bonded is None else say("yes") if d.bonded else say("no"),
            )
            for name, d in project[DUCTS].items()
            if name in ducts
        ),
        say("With k, the wobble per length is K = μ k.")
        if any(project[DUCTS][name].unintended_angle for name in ducts)
        else "",
    )
    used = {name: jack for name, jack in project[JACKS].items() if name in jacks}
    yield package.table(
        say("Jacks"),
        [
            Column(say("Jack")),
            Column(say("Description"), optional=True),
            numeric(say("Ram area"), package.printer.unit("area"), optional=True),
            Column(say("Own friction"), "percent", optional=True),
            Column(say("Capacity"), "force", optional=True),
            Column(say("Stroke"), "dimension", optional=True),
            Column(say("Strand inside"), "dimension", optional=True),
            numeric(say("Dial read to"), optional=True),
            Column(say("Calibrated"), optional=True),
            Column(say("Calibration interval"), "days", optional=True),
        ],
        (
            (
                name,
                Joined([j.description, Message("one strand at a time") if j.single_strand else None], "; "),
                number(j.ram_area, "area"),
                j.internal_friction,
                j.capacity,
                j.stroke,
                j.strand_length,
                j.gauge_increment and dial_text(package.printer, j.gauge_increment, j.dial(project.units)),
                shown(j.calibrated or ABSENT),
                j.calibration_interval,
            )
            for name, j in used.items()
        ),
    )
    for name, jack in used.items():
        unit = jack.dial(project.units).unit
        for first in range(0, len(jack.calibration), 10):
            points = jack.calibration[first : first + 10]
            yield package.table(
                say("Calibration of jack {name}, continued", name=name)
                if first
                else say("Calibration of jack {name}", name=name),
                [
                    Column(say("Gauge ({unit})", unit=unit)),
                    *(
                        numeric(package.printer.trimmed(from_si(point.pressure, unit, "pressure"), 1))
                        for point in points
                    ),
                ],
                [
                    (
                        say("Force ({unit})", unit=package.printer.unit("force")),
                        *(number(point.force, "force") for point in points),
                    )
                ],
            )
