"""A tendon's tables: segments, stresses and steps."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value, numeric
from ptreport.elements.tendons.results import TendonResult
from ptreport.mechanics.diagram import Diagram

MOST_ROWS = {"summary": 30, "standard": 40, "full": 400}
STAGES_PER_TABLE = 8


def stages_of(tendon: TendonResult) -> list[tuple[str, str, Diagram]]:
    """Step, state and diagram. Without anchor set, seating changes nothing and is left out."""
    states = ("jacked", "seated") if tendon.detail.cable.design.anchor_set else ("jacked",)
    return [
        (f"Step {n}", state, getattr(step, state))
        for n, step in enumerate(tendon.detail.steps, 1)
        for state in states
    ]


def segment_tables(package: Package, tendon: TendonResult) -> Iterator[Table]:
    """The geometry by segment. The stresses stand beside it if they fit, and else apart."""
    cable, stages = tendon.detail.cable, stages_of(tendon)
    segments = cable.path.segments
    size = -(-len(segments) // MOST_ROWS[package.detail])
    chunks = [segments[first : first + size] for first in range(0, len(segments), size)]
    ends = list(accumulate(sum(s.length for s in chunk) for chunk in chunks))
    # A segment that is followed by a kink ends before the jump.
    places = [(0.0, True), *((end, bool(chunk[-1].length)) for end, chunk in zip(ends, chunks, strict=True))]
    beside = len(stages) <= 4 and len(segments) > 1
    columns = [
        Column("No."),
        Column("Shape"),
        Column("Duct", optional=True),
        Column("Length", "length"),
        Column("Drape", "dimension", optional=True),
        Column("Angle", "angle"),
        Column("Running length", "length"),
        Column("Exponent g", "ratio", extra=1),
    ]
    builder = package.builder(
        "Segments" + ", and the stress at the right end of each" * beside,
        columns + _stage_columns(stages) * beside,
    )
    stresses = [
        [diagram.at(s, before=before) / cable.area for _, _, diagram in stages] for s, before in places
    ]
    if beside:
        builder.add("", "left end", "", "", "", "", 0.0, 0.0, *stresses[0])
    exponent = 0.0
    for index, chunk in enumerate(chunks):
        exponent += sum(
            cable.ducts[s.duct].mu * s.angle + cable.ducts[s.duct].per_length * s.length for s in chunk
        )
        first = index * size + 1
        builder.add(
            str(first) if len(chunk) == 1 else f"{first}–{first + len(chunk) - 1}",
            ", ".join(dict.fromkeys(s.shape for s in chunk)),
            ", ".join(dict.fromkeys(s.duct for s in chunk)) * (len(cable.ducts) > 1),
            sum(s.length for s in chunk),
            chunk[0].drape if size == 1 else None,
            sum(s.angle for s in chunk),
            ends[index],
            exponent,
            *stresses[index + 1] * beside,
        )
    means = [diagram.mean / cable.area for _, _, diagram in stages]
    if len(segments) > 1:
        builder.add(
            "",
            "Total; mean" if beside else "Total",
            "",
            tendon.length,
            "",
            tendon.angle_change,
            "",
            "",
            *means * beside,
            style="total",
        )
        yield builder.done()
    if not beside:
        yield from _stress_tables(
            package,
            tendon,
            stages,
            places if len(places) > 3 else [(tendon.length * k / 8, True) for k in range(9)],
        )


def _stage_columns(stages: Sequence[tuple[str, str, Diagram]]) -> list[Column]:
    if all(state == "jacked" for _, state, _ in stages):
        return [Column(step, "stress") for step, _, _ in stages]
    return [Column(state.capitalize(), "stress", step) for step, state, _ in stages]


def _stress_tables(
    package: Package,
    tendon: TendonResult,
    stages: Sequence[tuple[str, str, Diagram]],
    places: Sequence[tuple[float, bool]],
) -> Iterator[Table]:
    for first in range(0, len(stages), STAGES_PER_TABLE):
        shown, area, path = (
            stages[first : first + STAGES_PER_TABLE],
            tendon.steel_area,
            tendon.detail.cable.path,
        )
        builder = package.builder(
            "Stress along the tendon",
            [Column("Distance", "length"), Column("Angle turned", "angle"), *_stage_columns(shown)],
        )
        for s, before in places:
            angle = path.angle_at(s - 1e-9 * before)
            builder.add(s, angle, *(diagram.at(s, before=before) / area for _, _, diagram in shown))
        builder.add("Mean", "", *(diagram.mean / area for _, _, diagram in shown), style="total")
        yield builder.done()


def seated_table(package: Package, tendon: TendonResult) -> Table:
    has_set = bool(tendon.detail.cable.design.anchor_set)
    columns = [
        numeric("Step"),
        Column("End"),
        *(Column(title, "force", "Force locked in") for title in ("Left", "Right", "Least", "Mean")),
        *(Column(title, "length", "Seating length", optional=True) for title in ("Left", "Right")),
        Column("Stress", "stress", "Peak"),
        Column("At", "length", "Peak"),
    ]
    rows: list[Sequence[Value]] = []
    for number, step in enumerate(tendon.steps, 1):
        seated = step.seated
        forces = (
            stress * tendon.steel_area for stress in (seated.left, seated.right, seated.min, seated.mean)
        )
        lengths = (
            step.ends[end].seating_length if has_set and end in step.ends else None
            for end in ("left", "right")
        )
        rows.append((number, step.end, *forces, *lengths, seated.max, seated.max_at))
    return package.table("After each step is locked off", columns, rows)


def step_table(package: Package, tendon: TendonResult) -> Table:
    columns = [
        numeric("Step"),
        Column("End"),
        Column("Jack force", "force"),
        Column("Jack stress", "stress"),
        Column("Length that moves", "length"),
        Column("Whole tendon"),
        Column("Inversion point", "length", optional=True),
        Column("This step", "elongation", "Between anchors"),
        Column("Total", "elongation", "Between anchors"),
    ]
    rows = [
        (
            n,
            s.end,
            s.jack_force,
            s.jack_stress,
            s.moving_length,
            "yes" if s.whole_tendon_moves else "no",
            s.inversion_point,
            s.elongation,
            s.total_elongation,
        )
        for n, s in enumerate(tendon.steps, 1)
    ]
    return package.table("Elongation by step, before seating", columns, rows)


def reading_table(package: Package, tendon: TendonResult) -> Table:
    """Empty where all four elongations are the same, and the table of steps has them."""
    rows = [
        (n, end, e.elongation, e.elongation_from_datum, e.elongation_at_jack, e.elongation_after_seating)
        for n, step in enumerate(tendon.steps, 1)
        for end, e in step.ends.items()
    ]
    differ = any(len(set(row[2:])) > 1 for row in rows) or len(rows) > len(tendon.steps)
    titles = ("Between anchors", "From the datum", "With the strand in the jack", "After seating")
    note = (
        "The third is what the crew measures. The fourth is the second less the anchor set:"
        " the movement of a mark at the anchor head."
    )
    return package.table(
        "The elongation at each end, under its four names",
        [numeric("Step"), Column("End"), *(Column(t, "elongation") for t in titles)],
        rows * differ,
        note,
    )
