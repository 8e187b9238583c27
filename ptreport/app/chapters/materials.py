"""The tables of steel, ducts and jacks in the basis of design."""

from collections.abc import Iterator, Sequence

from ptreport.app.chapters.presented import presented
from ptreport.core.printing import ABSENT
from ptreport.core.units import Kind
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.materials.model import DUCTS, JACKS, MATERIALS, STRANDS


def material_tables(package: Package) -> Iterator[Table]:
    """Those in use: an office file may define many more."""
    project, given = package.project, package.printer.given
    in_use = {path for shown, working in presented(package) for path in shown.materials(package, working)}
    strands, ducts, jacks = (
        {str(name) for key, name in in_use if key == section.name} for section in MATERIALS
    )

    def number(value: float | None, kind: Kind) -> str:
        return given(value, kind).split("\u00a0")[0]

    def overridden(keys: Sequence[str]) -> str:
        return f"; {', '.join(key.replace('_', ' ') for key in keys)} from the project" * bool(keys)

    properties: tuple[tuple[str, Kind], ...] = (
        ("Area", "area"),
        ("Modulus", "modulus"),
        ("Tensile strength", "stress"),
        ("Yield strength", "stress"),
    )
    yield package.table(
        "Prestressing steel, per strand",
        [
            Column("Strand"),
            Column("Description", optional=True),
            *(Column(title, kind) for title, kind in properties),
        ],
        (
            (
                name,
                (s.description or "") + overridden(s.overridden),
                number(s.area, "area"),
                number(s.modulus, "modulus"),
                number(s.tensile_strength, "stress"),
                number(s.yield_strength, "stress"),
            )
            for name, s in project[STRANDS].items()
            if name in strands
        ),
    )
    yield package.table(
        "Ducts",
        [
            Column("Duct"),
            Column("Description", optional=True),
            Column("μ", "ratio"),
            Column("Wobble K", "wobble", optional=True),
            Column("Unintended angle k", "curvature", optional=True),
            Column("Diameter", "dimension", optional=True),
            Column("Strand offset", "dimension", optional=True),
            Column("Least radius", "length", optional=True),
            Column("Grouted", optional=True),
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
                None if d.bonded is None else "yes" if d.bonded else "no",
            )
            for name, d in project[DUCTS].items()
            if name in ducts
        ),
        "With k, the wobble per length is K = μ k."
        * any(project[DUCTS][name].unintended_angle for name in ducts),
    )
    used = {name: jack for name, jack in project[JACKS].items() if name in jacks}
    yield package.table(
        "Jacks",
        [
            Column("Jack"),
            Column("Description", optional=True),
            numeric("Ram area", package.printer.unit("area"), optional=True),
            Column("Own friction", "percent", optional=True),
            Column("Capacity", "force", optional=True),
            Column("Stroke", "dimension", optional=True),
            Column("Strand inside", "dimension", optional=True),
            Column("Calibrated", optional=True),
        ],
        (
            (
                name,
                j.description,
                number(j.ram_area, "area"),
                j.internal_friction,
                j.capacity,
                j.stroke,
                j.strand_length,
                str(j.calibrated or ABSENT),
            )
            for name, j in used.items()
        ),
    )
    for name, jack in used.items():
        unit = jack.dial(project.units)
        for first in range(0, len(jack.calibration), 10):
            points = jack.calibration[first : first + 10]
            yield package.table(
                f"Calibration of jack {name}" + ", continued" * bool(first),
                [
                    Column(f"Gauge ({unit})"),
                    *(numeric(package.printer.gauge(point.pressure, unit)) for point in points),
                ],
                [
                    (
                        f"Force ({package.printer.unit('force')})",
                        *(number(point.force, "force") for point in points),
                    )
                ],
            )
