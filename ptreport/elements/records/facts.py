"""The facts at the head of an as-built chapter: where the record is from, and what it is held to."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath

from ptreport.core.words import Joined, Message, say, shown
from ptreport.document.package import Package, mark_range, tolerance_text
from ptreport.elements.records.floor_working import FloorAsBuilt
from ptreport.elements.records.model import RECORDS, Record, Reel
from ptreport.elements.records.results import RECORD_RESULTS
from ptreport.elements.records.tables import signed
from ptreport.elements.records.working import PoolTolerance, RecordWorking
from ptreport.elements.tendons.model import TENDONS, MeasuringBasis
from ptreport.elements.tendons.schedule import pool_text

_BASES: Mapping[MeasuringBasis, Message] = {
    "at_jack": Message("the elongation from the datum force, with the strand in the jack"),
    "from_datum": Message("the elongation from the datum force, without the strand in the jack"),
    "between_anchors": Message("the whole elongation between the anchors"),
    "after_seating": Message("the elongation after seating"),
}
_SCHEDULED = Message("the elongation of the stressing schedule")
_NET = Message("the net elongation, or the gross where no seating was read")


def facts(package: Package, name: str, working: RecordWorking) -> Iterator[tuple[str, str | None]]:
    """Pairs of label and text. The template leaves out one without a text."""
    record = package[RECORDS][name]
    yield say("Record"), PurePath(record.file.name).name
    yield say("Worksheet"), record.sheet
    yield say("Measured by"), record.credit
    compared = _compared_with(package, name, working)
    if working.floor and working.floor.calculates_alike:
        compared = Message("{basis}; the record’s calculated values agree", basis=compared)
    yield say("Compared with"), compared
    if len(package[RECORD_RESULTS][name].theoretical_total_elongation) > 1:
        yield say("Read as"), _read_as(record, working)
    if record.let_down_to == "zero":
        yield say("Reading after seating"), say("with no force on the jack")
    if record.assumed_wobble is not None:
        yield say("Assumed wobble"), package.printer.given(record.assumed_wobble, "wobble")
    if working.tolerance:
        tolerance = tolerance_text(package, working.tolerance)
        if working.is_bed:
            yield say("Tolerance"), say("{tolerance} on each strand", tolerance=tolerance)
        else:
            yield say("Tolerance"), say("{tolerance} on each tendon", tolerance=tolerance)
    if working.floor:
        yield from _of_floor(package, working.floor)
    for pooled in working.pools:
        yield say("Tolerance together"), _together(package, pooled)
    if (deviation := package[RECORD_RESULTS][name].group_deviation) is not None:
        yield say("Mean deviation"), f"{signed(package, deviation)} %"
    if working.floor and (note := package[RECORD_RESULTS][name].fit_note):
        yield say("Friction"), say("not fitted: {reason}", reason=note)
    for reel_name, reel in record.reels.items():
        yield say("Reel {name}", name=reel_name), _reel(package, reel)


def _compared_with(package: Package, name: str, working: RecordWorking) -> Message:
    if working.is_bed:
        return _NET if working.basis == "after_seating" else _SCHEDULED
    designs = working.floor.tendons if working.floor else [name]
    bases = dict.fromkeys(package[TENDONS][design].measured for design in designs)
    return Joined((_basis(package[RECORDS][name].measured or each, each) for each in bases), "; ")


def _basis(read: MeasuringBasis, scheduled: MeasuringBasis) -> Message:
    if read == scheduled == "at_jack":
        return _SCHEDULED
    if scheduled == "at_jack":
        return _BASES[read]
    if read == scheduled:
        return Message("{basis}, as in the stressing schedule", basis=_BASES[read])
    return Message("{basis}, which is not that of the stressing schedule", basis=_BASES[read])


def _of_floor(package: Package, floor: FloorAsBuilt) -> Iterator[tuple[str, str | None]]:
    on_each, on_marks, on_groups = (
        [tolerance_text(package, terms) for terms in found]
        for found in (floor.on_each, floor.on_marks, floor.on_groups)
    )
    tolerances = [
        *(say("{tolerance} on each tendon, and on each length between joints", tolerance=t) for t in on_each),
        *(say("{tolerance} on the mean of each mark", tolerance=t) for t in on_marks),
        *(say("{tolerance} on the mean of each group", tolerance=t) for t in on_groups),
    ]
    yield say("Tolerance"), Joined(tolerances, "; ")
    yield say("Stressed"), _range([shown(day) for day in floor.dates])
    given = package.printer.given
    pressures, forces = (
        [given(p, "pressure") for p in floor.pressures],
        [given(f, "force") for f in floor.forces],
    )
    yield say("Gauge reading"), Joined([_range(pressures), _range(forces)], "; ")


def _range(ends: Sequence[str]) -> str | None:
    if len(set(ends)) < 2:
        return ends[0] if ends else None
    return say("{first} to {last}", first=ends[0], last=ends[1])


def _read_as(record: Record, working: RecordWorking) -> str:
    if record.readings == "totals":
        return say("running totals")
    if working.has_holds and working.runs_on:
        return say("running totals from the start of each pull")
    return say("each step’s own elongation")


def _together(package: Package, pooled: PoolTolerance) -> str:
    tolerance, tendons = tolerance_text(package, pooled.terms), pool_text(package, pooled.pool)
    if unrecorded := [name for name in pooled.pool.designs if name not in package[RECORD_RESULTS]]:
        return say(
            "{tolerance} on the mean of {tendons}. Left out, with no record: {names}",
            tolerance=tolerance,
            tendons=tendons,
            names=mark_range([package.project.called(f"tendons.{name}") for name in unrecorded]),
        )
    return say("{tolerance} on the mean of {tendons}", tolerance=tolerance, tendons=tendons)


def _reel(package: Package, reel: Reel) -> str:
    given = package.printer.given
    area = None if reel.area is None else say("area {area}", area=given(reel.area, "area"))
    modulus = (
        None if reel.modulus is None else say("modulus {modulus}", modulus=given(reel.modulus, "modulus"))
    )
    return Joined([area, modulus])
