"""What goes to site: the floor's one schedule, and its materials by pour."""

from collections.abc import Iterator, Sequence

from ptreport.core.printing import ABSENT, NO_BREAK
from ptreport.core.words import listed, say
from ptreport.document.package import Package
from ptreport.document.readings import band_columns, length_cell, length_column, starred_cells
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.floors.results import AnchorKind, FloorResult, PourLength
from ptreport.elements.floors.words import ANCHORS
from ptreport.elements.floors.working import FloorWorking
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.schedule_notes import explanations
from ptreport.elements.tendons.schedule_steps import pressure_text
from ptreport.elements.tendons.working import TendonsWorking
from ptreport.mechanics.ends import End
from ptreport.rules.tolerance import TOO_NARROW


def jack_settings(package: Package, working: FloorWorking) -> dict[str, tuple[str, str]]:
    """The jack force and the gauge pressure of each design that has only one."""
    tendons: TendonsWorking = package.results.working[TENDONS.name]
    found = {}
    for name in working.plain:
        end, pulled = next(iter(package[TENDON_RESULTS][name].steps[0].ends.items()))
        pressure = tendons.schedule.designs[name].steps[0].pressures[end].full
        found[name] = (
            package.printer.quantity(pulled.jack_force, "force"),
            pressure_text(package, pulled.jack, pressure),
        )
    return found


def one_setting(package: Package, result: FloorResult, working: FloorWorking) -> tuple[str, str] | None:
    """That of all the floor's tendons, if they share it."""
    settings = set(jack_settings(package, working).values())
    return settings.pop() if len(settings) == 1 and len(working.plain) == len(result.tendons) else None


def schedule_table(package: Package, result: FloorResult, working: FloorWorking) -> Table:
    printer, anchors = package.printer, say("Anchors")
    unit, elongation = printer.unit("elongation"), say("Elongation")
    columns = [
        Column(say("Mark"), may_break=False),
        Column(say("Colour"), optional=True),
        numeric(say("Qty")),
        length_column(package, say("Cut length")),
        Column(say("Pour")),
        Column(say("Left"), group=anchors),
        Column(say("Right"), group=anchors),
        numeric(say("Jack force"), optional=True),
        numeric(say("Gauge"), optional=True),
        numeric(say("End 1"), unit, elongation, optional=True),
        numeric(say("End 2"), unit, elongation, optional=True),
        *band_columns(printer, elongation),
        Column(say("Effective force"), "force"),
    ]
    builder = package.builder(say("Tendon schedule: a row for each mark and pour, per tendon"), columns)
    settings = {} if one_setting(package, result, working) else jack_settings(package, working)
    plain = set(working.plain)
    for name, mark in result.tendons.items():
        design, cuts = package[TENDONS][name], package[TENDON_RESULTS][name].quantities.cut_lengths
        for index, (length, scheduled) in enumerate(
            zip(mark.lengths, working.marks[name].lengths, strict=True)
        ):
            has_two = name in plain and len(length.pulls) == 2
            ends = [printer.reading(pull, scheduled.total.increment) for pull in scheduled.pulls]
            builder.add(
                called(package, name) + ("" if name in plain else "‡"),
                design.paint,
                mark.quantity,
                "" if index else " + ".join(length_cell(package, cut) for cut in cuts),
                length.pour,
                _anchor(length, "left", length.left_anchor, is_numbered=has_two),
                _anchor(length, "right", length.right_anchor, is_numbered=has_two),
                *settings.get(name, (ABSENT, ABSENT)),
                *(ends if has_two else ("", "")),
                *starred_cells(printer, scheduled.total),
                length.effective_force,
            )
    return builder.done(" ".join(_notes(package, result, working)))


def _anchor(length: PourLength, end: End, kind: AnchorKind, *, is_numbered: bool) -> str:
    """A jack's place has the number of its pull where there are two."""
    ends = [pull.end for pull in length.pulls]
    if end not in ends:
        return say("Set before") if kind in ("intermediate", "coupler") else say(ANCHORS[kind])
    return say(ANCHORS[kind]) + (f"{NO_BREAK}({ends.index(end) + 1})" if is_numbered else "")


def _notes(package: Package, result: FloorResult, working: FloorWorking) -> Iterator[str]:
    lengths = [length for mark in result.tendons.values() for length in mark.lengths]
    if any(len(length.pulls) > 1 for name in working.plain for length in result.tendons[name].lengths):
        yield say(
            "Where both ends are stressed, (1) is pulled first and (2) second. Their sum is what is judged,"
            " and it is rounded by itself."
        )
    if len(lengths) > len(result.tendons):
        yield say("Each pour is judged by itself. An anchor that is ‘set before’ is that of an earlier pour.")
    without_tails = [called(package, name) for name in result.tendons if not package[TENDONS][name].tails]
    if len(without_tails) == len(result.tendons):
        yield say("No tails are given, so the cut lengths are net between the anchors: add the tails.")
    elif without_tails:
        yield say(
            "No tails are given for {names}, so add them to their cut lengths.",
            names=listed(without_tails),
        )
    else:
        yield say("The cut length is that between the anchors plus a tail at each end.")
    if len(working.plain) < len(result.tendons):
        yield say("‡ Stress these to the stressing schedule, which has their steps.")
    if any(length.total.too_narrow for mark in working.marks.values() for length in mark.lengths):
        yield say(TOO_NARROW)


def instructions(package: Package, working: FloorWorking) -> Sequence[str]:
    """How to measure, and what is accepted."""
    schedule = package.results.working[TENDONS.name].schedule
    own = {name: schedule.designs[name] for name in working.plain}
    return list(explanations(package, schedule._replace(designs=own), of_sums=False))


def material_table(package: Package, result: FloorResult, working: FloorWorking) -> Table:
    tendons, strand, anchors = say("Tendons"), say("Strand"), say("Anchors")
    columns = [
        Column(say("Pour")),
        numeric(say("Placed"), "", tendons),
        numeric(say("Stressed"), "", tendons),
        Column(say("Length"), "length", strand, extra=-3),
        Column(say("Mass"), "mass", strand),
        numeric(say(ANCHORS["stressing"]), "", anchors),
        numeric(say(ANCHORS["intermediate"]), "", anchors),
        numeric(say(ANCHORS["coupler"]), "", anchors, optional=True),
        numeric(say(ANCHORS["fixed"]), "", anchors),
    ]
    builder, totals = package.builder(say("Materials by pour"), columns), working.totals
    for name, pour in result.pours.items():
        counts = pour.stressing_anchors, pour.intermediate_anchors, pour.couplers or None, pour.fixed_anchors
        builder.add(name, pour.placed, pour.stressed, pour.strand_length, pour.mass, *counts)
    if len(result.pours) > 1:
        stressing, intermediate, couplers, fixed = totals.anchors
        counts = stressing, intermediate, couplers or None, fixed
        builder.add(
            say("Total"), totals.tendons, "", totals.strand_length, totals.mass, *counts, style="total"
        )
    notes = [
        say(
            "A strand is delivered whole with the first pour that it lies in, and an intermediate anchor with"
            " the earlier of its two. The mass is that of the steel, and no waste is included."
        )
    ]
    if len({package[TENDONS][name].strand for name in result.tendons}) > 1:
        notes.append(say("Different kinds of strand are added together."))
    return builder.done(" ".join(notes))
