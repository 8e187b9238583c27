"""The tables of steel, ducts, jacks and concrete classes in the basis of design."""

import math
from collections.abc import Iterable, Iterator
from functools import partial

from ptreport.app.chapters.presented import presented
from ptreport.core.printing import ABSENT, NO_BREAK, Printer, decimals_for, with_unit
from ptreport.core.units import Kind, from_si, split_quantity, to_si
from ptreport.core.words import Joined, Message, say, shown
from ptreport.document.package import Package
from ptreport.document.readings import dial_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.jack_working import line_terms
from ptreport.labels.paths import input_label
from ptreport.labels.values import choice_words
from ptreport.materials.model import DUCTS, JACKS, MATERIALS, STRANDS, Jack, Strand
from ptreport.materials.regression import Regression
from ptreport.reading import tree
from ptreport.reading.scalars import unquoted
from ptreport.reading.schema import load_schema, scalars_of
from ptreport.reading.strength_classes import class_strength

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
    project, number = package.project, partial(_number, package.printer)
    in_use = {path for shown, working in presented(package) for path in shown.materials(package, working)}
    strands, ducts, jacks = (
        {str(name) for key, name in in_use if key == section.name} for section in MATERIALS
    )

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
        _dial_note(package, used.values()),
    )
    for name, jack in used.items():
        yield from _calibration_tables(package, name, jack)
    yield _class_table(package)


def _dial_note(package: Package, jacks: Iterable[Jack]) -> str:
    """The working gives pressures in the package's unit, which a dial in kilograms misses by only 2 %."""
    printer = package.printer
    units = (jack.dial(printer.system).unit for jack in jacks)
    if not (unit := next((unit for unit in units if unit.startswith("kg")), None)):
        return ""
    pressure = printer.trimmed(printer.convert(to_si(1, unit, "pressure"), "pressure"), 6)
    return say(
        "On the dial, 1 {unit} is {pressure}.",
        unit=unit,
        pressure=with_unit(pressure, printer.unit("pressure")),
    )


def _calibration_tables(package: Package, name: str, jack: Jack) -> Iterator[Table]:
    printer = package.printer
    unit = jack.dial(printer.system).unit
    # The end of a line may be worked out from a force, and is then no reading of the dial.
    decimals = 2 if jack.regression else 1
    for first in range(0, len(jack.calibration), 10):
        points = jack.calibration[first : first + 10]
        pressures = (printer.trimmed(from_si(point.pressure, unit, "pressure"), decimals) for point in points)
        forces = (_number(printer, point.force, "force") for point in points)
        yield package.table(
            say("Calibration of jack {name}, continued", name=name)
            if first
            else say("Calibration of jack {name}", name=name),
            [Column(say("Gauge ({unit})", unit=unit)), *map(numeric, pressures)],
            [(say("Force ({unit})", unit=printer.unit("force")), *forces)],
            _line_note(package, name, jack.regression) if jack.regression else "",
        )


def _line_note(package: Package, name: str, line: Regression) -> str:
    """The coefficients as the certificate has them, and as the working does."""
    printer = package.printer

    def words(key: str, value: float, kind: Kind) -> str:
        text = tree.look_up(package.project.source.tree, ("jacks", name, "regression", key))
        number, unit = split_quantity(unquoted(text))
        converted = printer.convert(value, kind)
        certified, own = (
            with_unit(printer.trimmed(size, decimals_for(size, 6)), its_unit)
            for size, its_unit in ((number, unit.replace("m2", "m²")), (converted, printer.unit(kind)))
        )
        return own if math.isclose(number, converted) else f"{certified} = {own}"

    slope, intercept = (
        words(key, *term) for key, term in zip(("slope", "intercept"), line_terms(line).values(), strict=True)
    )
    if line.gives_pressure:
        return say(
            "The certificate’s regression line is pressure = slope × force + intercept, with a slope of"
            " {slope} and an intercept of {intercept}. It is used only between these two points, which"
            " lie on it.",
            slope=slope,
            intercept=intercept,
        )
    return say(
        "The certificate’s regression line is force = slope × pressure + intercept, with a slope of {slope}"
        " and an intercept of {intercept}. It is used only between these two points, which lie on it.",
        slope=slope,
        intercept=intercept,
    )


def _class_table(package: Package) -> Table:
    """What each strength that was given as a class is taken to be."""
    project = package.project
    rows = (
        (
            input_label(project, path).whole,
            strength.name,
            _number(package.printer, strength, "concrete_stress"),
        )
        for path, text, schema in scalars_of(project.source.tree, load_schema("project"))
        if "x-or-class" in schema and (strength := class_strength(unquoted(text)))
    )
    return package.table(
        say("Strength classes of concrete"),
        [
            Column(say("Input")),
            Column(say("Strength class")),
            Column(say("Cylinder strength"), "concrete_stress"),
        ],
        rows,
        say("A class names the cylinder strength and the cube strength, in MPa. Only the first is used."),
    )


def _number(printer: Printer, value: float | None, kind: Kind) -> str:
    return printer.given(value, kind).split(NO_BREAK)[0]
