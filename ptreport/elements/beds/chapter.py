"""A chapter for each bed, ending in a card for the crew for each group."""

from collections.abc import Iterator
from typing import Any

from ptreport.core.printing import plural
from ptreport.document.package import Chapter, Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.beds.capacities import STRAND
from ptreport.elements.beds.cards import capacities_text, crew_card, force_text, narrow_note
from ptreport.elements.beds.drawings import elevation
from ptreport.elements.beds.results import BED_RESULTS, BedResult, GroupResult
from ptreport.elements.tendons.schedule import band_cells

_HARPING = {
    None: "straight",
    "before_tensioning": "tensioned in the harped position",
    "after_tensioning": "tensioned straight, then harped",
}


def chapters(package: Package, working: None) -> Iterator[Chapter]:
    printer = package.printer
    for name, result in package[BED_RESULTS].items():
        bed, temperature = result.detail, result.detail.temperature
        self_stressing, multi = bed.anchorage == "self_stressing", bed.jacking == "multi_strand"
        sound = all(check.status != "fail" for check in package.checks_of.get(f"beds.{name}", ()))
        context = {
            "name": name,
            "description": bed.description,
            "facts": [
                ("Length", printer.quantity(bed.length, "length")),
                ("Anchorage", "self-stressing form" if self_stressing else "fixed abutments"),
                (
                    "Jacking",
                    ("all strands together" if multi else "strand by strand")
                    + f", jack {bed.jack}" * bool(bed.jack),
                ),
                (
                    "Shortening" if self_stressing else "Abutment rotation",
                    printer.given(bed.abutment_rotation or bed.bed_shortening or 0.0, "elongation")
                    + " in all",
                ),
                ("Strand temperature", temperature and printer.quantity(temperature.strand, "temperature")),
                (
                    "Concrete temperature",
                    temperature and printer.quantity(temperature.concrete, "temperature"),
                ),
            ],
            "elevation": elevation(bed, printer),
            "members": _members(package, result),
            "self_stressing": self_stressing,
            "derived": ["a self-stressing bed"] * self_stressing + ["a multi-strand jack"] * multi,
            "groups": [
                _group(package, group_name, group, sound=sound) for group_name, group in result.groups.items()
            ],
            "strand_count": result.strand_count,
            "total_force": result.total_force,
            "hardware": package.table(
                "Vertical loads from all strands",
                [
                    Column("Member"),
                    Column("At each end", "force"),
                    Column("On a hold-up", "force"),
                    Column("On a hold-down", "force"),
                ],
                (
                    (mark, loads.end_load, loads.hold_up_load, loads.hold_down_load)
                    for mark, loads in result.members.items()
                ),
                "With no gap between members, one hold-up is taken to serve two ends." * (not bed.gap),
            ),
            "checks": package.checks(f"beds.{name}"),
        }
        yield Chapter("bed", f"Bed {name}", [f"beds.{name}"], context)


def _members(package: Package, result: BedResult) -> Table:
    bed = result.detail
    harped = {name: group for name, group in bed.groups.items() if group.harping}
    columns = [
        Column("Member"),
        numeric("Number"),
        Column("Length", "length"),
        Column("Harp run", "length", optional=True),
        numeric("Hold-downs", optional=True),
    ]
    rows = (
        (
            mark,
            m.quantity,
            m.length,
            m.harp_run,
            m.harp_run and (1 if m.has_one_hold_down else 2),
            *(g.harp_depth.get(mark) for g in harped.values()),
        )
        for mark, m in bed.members.items()
    )
    return package.table(
        "Members", columns + [Column(name, "dimension", "Harp depth") for name in harped], rows
    )


def _group(package: Package, name: str, group: GroupResult, *, sound: bool) -> dict[str, Any]:
    setup, tensioning = group.detail.setup, group.detail.tensioning
    temperature = setup.bed.temperature
    return {
        "name": name,
        "about": (
            f"{plural(setup.group.strand_count, 'strand')} of {setup.group.strand},"
            f" {_HARPING[setup.group.harping]}."
        ),
        "basic": tensioning.basic,
        "corrections": [{"title": c.title, "lines": c.lines} for c in tensioning.corrections],
        "totals": tensioning.totals,
        "summary": _summary(package, group),
        "harped_afterwards": setup.harped_afterwards,
        "on_design_force": bool(
            temperature and temperature.basis == "design_force" and group.detail.target.corrected
        ),
        "harp_working": group.detail.harp_working,
        "card": crew_card(package, group, sound=sound),
    }


def _summary(package: Package, group: GroupResult) -> Table:
    setup, aim, printer = group.detail.setup, group.detail.target, package.printer
    columns = [
        Column(""),
        Column("Force", "strand_force"),
        Column("Gross elongation", "elongation"),
        Column("Net elongation", "elongation"),
    ]
    builder = package.builder("Force and elongation, per strand", columns)
    builder.add(
        "Design force; basic elongation", group.design_force, group.basic_elongation, group.basic_elongation
    )
    if setup.harped_afterwards:
        added = group.harped_length - group.strand_length
        builder.add("Added later by harping", -group.harping_force, -added, -added)
    for correction in group.corrections:
        builder.add(correction.name, correction.force, correction.gross_elongation, correction.net_elongation)
    builder.add("Total", group.gauge_force, group.gross_elongation, group.net_elongation, style="total")
    note = (
        "Gross elongation is the ram’s travel from the initial force."
        " Net is the movement of the strand’s mark after seating."
    )
    if (tolerance := setup.tolerance) and group.limits:
        gross, net = (
            band_cells(package, band, 0.0, tolerance) for band in (aim.gross_reading, aim.net_reading)
        )
        percent = printer.given(tolerance.percent, "percent")
        builder.add("Rounded", "", gross[0], net[0])
        low, high = group.limits.gauge_force
        is_raised = low > group.gauge_force * (1 - tolerance.percent)
        lower = f"Lower limit, −{percent}" + (", force raised to the calibration" if is_raised else "")
        builder.add(lower, low, gross[1], net[1])
        if aim.capped:
            cut = force_text(printer, high, "strand_force", toward=-1)
            builder.add(f"Upper limit, +{percent}, force cut", cut, gross[2], net[2])
        else:
            builder.add(f"Upper limit, +{percent}", high, gross[2], net[2])
        note += " Their limits are rounded inward." * (tolerance.rounding == "inward")
        uncut = printer.quantity(group.gauge_force * (1 + tolerance.percent), "strand_force")
        if aim.capped_by == STRAND:
            note += (
                f" The upper force limit is cut from {uncut},"
                f" so that the strand stays within {printer.quantity(setup.cap, 'strand_force')}"
            )
            note += (
                f" ({(setup.cap or 0.0) / setup.strand.area / setup.strand.tensile_strength:.2f}"
                f" fpu){' after harping' * setup.harped_afterwards}."
            )
        elif aim.capped_by:
            capacity = capacities_text([aim.capped_by])
            note += f" The upper force limit is cut from {uncut}, to stay within {capacity}."
        if narrow := narrow_note(package, group, [aim.gross_elongation, aim.net_elongation]):
            note += f" {narrow}"
    return builder.done(note)
