"""What the summary says of the tendons."""

from collections.abc import Iterator, Sequence

from ptreport.document.package import Caveat, Package
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.schedule import gauge_text, total_cells


def tables(package: Package, working: None) -> Iterator[Table]:
    length, band = package.printer.unit("elongation"), ("Target", "Min", "Max")
    yield package.table(
        "Tendons: the last step’s jack force, and the elongation to measure over all steps, per tendon",
        [
            Column("Tendon"),
            numeric("Number"),
            numeric("Strands"),
            numeric("Steps"),
            Column("Length", "length"),
            Column("Jack force", "force"),
            numeric("Gauge", optional=True),
            *(numeric(title, length, "Total elongation") for title in band),
            Column("Mean seated force", "force"),
        ],
        _tendon_rows(package),
    )


def _tendon_rows(package: Package) -> Iterator[Sequence[Value]]:
    for name, tendon in package[TENDON_RESULTS].items():
        last, cable = tendon.steps[-1], tendon.detail.cable
        gauge = " / ".join(
            dict.fromkeys(
                gauge_text(package, cable.jack(end), pulled.gauge_pressure)
                for end, pulled in last.ends.items()
            )
        )
        elongation = total_cells(package, tendon)
        yield (
            name,
            len(tendon.marks),
            cable.design.strand_count,
            len(tendon.steps),
            tendon.length,
            last.jack_force,
            gauge,
            *elongation,
            tendon.mean_force,
        )


def friction_differs(package: Package, name: str, design: float, measured: Sequence[float]) -> Caveat:
    """For a design whose measured coefficient is far from its own."""
    ends = dict.fromkeys(package.printer.number(mu, "ratio") for mu in (min(measured), max(measured)))
    text = (
        f"Tendon {name}: μ was measured as {' to '.join(ends)},"
        f" but its forces are calculated with {package.printer.number(design, 'ratio')}."
    )
    return Caveat("Friction differs from the design.", text)
