"""What the summary says of the tendons."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ptreport.core.words import say
from ptreport.document.package import Caveat, Package
from ptreport.document.readings import band_columns, starred_cells
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.schedule_steps import pressure_text
from ptreport.elements.tendons.tables import by_end
from ptreport.elements.tendons.words import MEASURED
from ptreport.elements.tendons.working import TendonsWorking
from ptreport.rules.tolerance import TOO_NARROW

MOST_NAMED = 6


def tables(package: Package, working: TendonsWorking) -> Iterator[Table]:
    columns = [
        Column(say("Tendon")),
        numeric(say("Number")),
        numeric(say("Strands")),
        numeric(say("Steps")),
        Column(say("Length"), "length"),
        Column(say("Jack force"), "force"),
        numeric(say("Gauge"), optional=True),
        *band_columns(package.printer, say("Total elongation")),
        Column(say("Mean seated force"), "force"),
    ]
    caption = say(
        "Tendons: the last step’s jack force, and the elongation to measure over all steps, per tendon"
    )
    builder, scheduled = package.builder(caption, columns), working.schedule.designs
    elsewhere = set(working.elsewhere)
    tendons = {name: tendon for name, tendon in package[TENDON_RESULTS].items() if name not in elsewhere}
    for name, tendon in tendons.items():
        last = tendon.steps[-1]
        pressures = scheduled[name].steps[-1].pressures
        gauges = (
            pressure_text(package, pulled.jack, pressures[end].full) for end, pulled in last.ends.items()
        )
        builder.add(
            called(package, name),
            len(tendon.marks),
            package[TENDONS][name].strand_count,
            len(tendon.steps),
            tendon.length,
            by_end(package, last, "force"),
            " / ".join(dict.fromkeys(gauges)),
            *starred_cells(package.printer, scheduled[name].total),
            tendon.mean_force,
        )
    notes = [say(TOO_NARROW)] if any(scheduled[name].total.too_narrow for name in tendons) else []
    yield builder.done(" ".join([*notes, *_notes(package, tendons)]))


def _notes(package: Package, tendons: Mapping[str, TendonResult]) -> Iterator[str]:
    """What the table's numbers would mislead without."""
    designs = {name: package[TENDONS][name] for name in tendons}

    def listed(names: Iterable[str]) -> str:
        found = [called(package, name) for name in names]
        if len(found) > MOST_NAMED:
            return say(
                "{names} and {count} more", names=", ".join(found[:MOST_NAMED]), count=len(found) - MOST_NAMED
            )
        return ", ".join(found)

    for basis, words in MEASURED.items():
        if basis != "at_jack" and (
            names := listed(n for n, design in designs.items() if design.measured == basis)
        ):
            yield say("{names}: the elongation is measured {basis}.", names=names, basis=words)
    if names := listed(n for n, tendon in tendons.items() if tendon.lets_down):
        yield say("{names}: a higher force is held and let down before the lock-off.", names=names)
    if names := listed(n for n, tendon in tendons.items() if tendon.steps[-1].anchors):
        yield say("{names}: stressed in parts, whose elongations add up to the total.", names=names)
    anchors = {
        n: [anchor for step in tendon.steps for anchor in step.anchors] for n, tendon in tendons.items()
    }
    if names := listed(n for n, own in anchors.items() if any(anchor.lifts for anchor in own)):
        yield say("{names}: a later pull lifts an inner anchor.", names=names)


def friction_differs(package: Package, name: str, design: float, measured: Sequence[float]) -> Caveat:
    """For a design whose measured coefficient is far from its own."""
    least, most, assumed = (
        package.printer.number(mu, "ratio") for mu in (min(measured), max(measured), design)
    )
    tendon = package.project.title_of(f"tendons.{name}") or say("Tendon {name}", name=name)
    if least == most:
        text = say(
            "{name}: μ was measured as {measured}, but its forces are calculated with {design}.",
            name=tendon,
            measured=least,
            design=assumed,
        )
    else:
        text = say(
            "{name}: μ was measured as {least} to {most}, but its forces are calculated with {design}.",
            name=tendon,
            least=least,
            most=most,
            design=assumed,
        )
    return Caveat(say("Friction differs from the design."), text)
