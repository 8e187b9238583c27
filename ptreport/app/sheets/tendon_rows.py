"""The tendons in the blank stressing record: a row for each tendon, step and end, in stressing order."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ptreport.app.sheets.model import Agreement, Length, PassRange, SheetRow, Total, agreement_around
from ptreport.core import limits
from ptreport.elements.tendons.later_pulls import LATER_PULLS
from ptreport.elements.tendons.lengths import steps_by_length
from ptreport.elements.tendons.milestones import MILESTONES, by_place
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.running import running
from ptreport.elements.tendons.sequence import ORDER
from ptreport.elements.tendons.working import TendonsWorking
from ptreport.pipeline.results import Results
from ptreport.reading.cells import HEADER_ROWS
from ptreport.rules.tolerance import NO_ELONGATION, TapeBand, Tolerance

# The change of a jack force by which its effect on the elongation is found.
_NUDGE = 0.01


def designs_by_strand(results: Results) -> Mapping[str, int]:
    """Those whose strands are pulled and recorded one by one, each with the number of its strands.

    There are none if the workbook would then be too long to read back.
    """
    found, rows = {}, HEADER_ROWS + len(results[MILESTONES])
    for name, tendon in results[TENDON_RESULTS].items():
        cable = tendon.detail.cable
        jacks = [cable.jack(end) for step in tendon.steps for end in step.ends]
        if cable.design.strand_count > 1 and all(jack and jack.single_strand for jack in jacks):
            found[name] = cable.design.strand_count
        rows += len(tendon.marks) * len(jacks) * found.get(name, 1)
    return found if rows <= limits.TABLE_ROWS else {}


def tendon_rows(results: Results, by_strand: Mapping[str, int]) -> list[SheetRow]:
    rows: list[SheetRow] = []
    pulls: dict[tuple[str, int], list[SheetRow]] = {}
    order, milestones = results[ORDER], by_place(results[MILESTONES])
    for index, operation in enumerate(order):
        name, first = operation.tendon, len(rows)
        if (pull := pulls.get((name, operation.step))) is None:
            pull = [row for step in operation.steps for row in _step_rows(results, name, step)]
            pulls[name, operation.step] = pull
        strands: Sequence[int | None] = range(1, by_strand[name] + 1) if name in by_strand else [None]
        rows += (r._replace(mark=mark, strand=n) for mark in operation.marks for n in strands for r in pull)
        rows[first] = rows[first]._replace(before=milestones.get(index, ()))
    if rows:
        rows[-1] = rows[-1]._replace(after=milestones.get(len(order), ()))
    return rows


def _step_rows(results: Results, name: str, number: int) -> Iterator[SheetRow]:
    """A row for each end, which holds for any mark of the design. It prints the schedule's own limits."""
    working: TendonsWorking = results.working[TENDONS.name]
    scheduled, index = working.schedule.designs[name].steps, number - 1
    tendon, bands = results[TENDON_RESULTS][name], scheduled[index]
    detail, step, cable = tendon.detail, tendon.steps[index], tendon.detail.cable
    pull = cable.pulls[index]
    step_limits = _limits_of_sum(results, tendon, detail.tolerances.get("step"), range(index, number))
    for end, pulled in step.ends.items():
        jack = cable.jack(end)
        target, spread, slip, strokes = running(tendon, results[LATER_PULLS], index, end)
        tolerance = detail.pull_tolerance(target) if step.lock_off else None
        ends_step = end == list(step.ends)[-1]
        ends_tendon = ends_step and number == len(tendon.steps)
        force, opens = cable.ram_force(end, pulled.jack_force), index == pull[0]
        yield SheetRow(
            design=name,
            mark="",
            step=number,
            end=end,
            force=force,
            printed_force=force,
            datum_force=cable.ram_force(end, cable.datum_force(index, end)) if opens else 0.0,
            pressure=pulled.gauge_pressure,
            printed_pressure=bands.pressures[end].full,
            datum_pressure=bands.pressures[end].datum,
            jack=pulled.jack,
            dial=jack.dial(results.project.units) if jack else None,
            strokes=strokes,
            printed=bands.ends[end],
            limits=spread.accepted(tolerance, target) if tolerance else None,
            agreement=agreement_of(results, tendon, [[n] for n in range(number)]) if ends_step else None,
            step_limits=step_limits if ends_step else None,
            length=_length(results, tendon, number) if ends_step else None,
            is_last=ends_tendon,
            total=_total(tendon, bands.total) if ends_tendon else None,
            is_per_strand=bool(jack and jack.single_strand),
            reads_more=step.lock_off and any(spread),
            holds=index - pull[0],
            locks_off=step.lock_off,
            hold=bands.holds.get(end),
            first_stroke=1 if opens else scheduled[index - 1].strokes[end] or 1,
            basis=cable.design.measured,
            below_datum=bands.below_datum.get(end),
            slip=slip if step.lock_off else 0.0,
            place=bands.places.get(end),
            colour=cable.design.paint,
        )


def _limits_of_sum(
    results: Results, tendon: TendonResult, tolerance: Tolerance | None, indices: range
) -> PassRange | None:
    """On all ends together of the pulls that lock off in these steps."""
    ends = [
        running(tendon, results[LATER_PULLS], index, end)
        for index in indices
        if tendon.steps[index].lock_off
        for end in tendon.steps[index].ends
    ]
    if tolerance is None or sum(end.expected for end in ends) <= NO_ELONGATION:
        return None
    least, most = zip(*(end.spread.around(end.expected) for end in ends), strict=True)
    return tolerance.accepted_sum(least)[0], tolerance.accepted_sum(most)[1]


def _length(results: Results, tendon: TendonResult, last_step: int) -> Length | None:
    for steps in steps_by_length(tendon.detail.cable):
        if steps.stop == last_step:
            found = _limits_of_sum(results, tendon, tendon.detail.tolerances.get("single"), steps)
            return Length(range(steps.start + 1, last_step + 1), found) if found else None
    return None


def agreement_of(results: Results, tendon: TendonResult, gauged: Sequence[Sequence[int]]) -> Agreement | None:
    """Of the length that ends with the last of `gauged`, if any does.

    `gauged` has the indices of the steps that each gauge reading so far stands for.
    """
    detail, stop = tendon.detail, gauged[-1][-1] + 1
    tolerance, limit = (
        detail.tolerances.get("single") or detail.tolerances.get("step"),
        detail.agreement_limit,
    )
    if tolerance is None or limit is None:
        return None
    if lengths := steps_by_length(detail.cable):
        steps = next((steps for steps in lengths if steps.stop == stop), None)
        accepted = _limits_of_sum(results, tendon, tolerance.held_to(limit), steps) if steps else None
        return _length_agreement(tendon, steps, gauged, accepted, limit) if steps and accepted else None
    if stop < len(tendon.steps):
        return None
    return agreement_around(tendon.steps[-1].total_expected, tolerance, limit, _weights(tendon, gauged))


def _length_agreement(
    tendon: TendonResult, steps: range, gauged: Sequence[Sequence[int]], accepted: PassRange, limit: float
) -> Agreement:
    """An earlier length's gauge has a weight where this one lifts its anchor."""
    target = _elongation_if_higher(tendon, steps, ())
    low, high = (_elongation_if_higher(tendon, steps, steps, by) for by in (-limit, limit))
    limits = min(low, accepted[0]), max(high, accepted[1])
    return Agreement(target, limits, _weights_over(tendon, steps, gauged, target), steps.start)


def _weights(tendon: TendonResult, gauged: Sequence[Sequence[int]]) -> tuple[float, ...]:
    """None are needed where the elongation goes with the last force."""
    cable, target = tendon.detail.cable, tendon.steps[-1].total_expected
    design = cable.design
    has_fixed_terms = (
        design.measured == "after_seating" or design.dead_end_slip or not isinstance(design.datum, float)
    )
    if target <= NO_ELONGATION or not (has_fixed_terms or design.has_holds):
        return ()
    return _weights_over(tendon, range(len(tendon.steps)), gauged, target)


def _weights_over(
    tendon: TendonResult, steps: range, gauged: Sequence[Sequence[int]], target: float
) -> tuple[float, ...]:
    def weight(nudged: Collection[int]) -> float:
        return (_elongation_if_higher(tendon, steps, nudged) / target - 1) / _NUDGE

    earlier = [weight(each) for each in gauged if each[0] not in steps]
    own = [weight(each) for each in gauged if each[0] in steps]
    # A pull that alone is harder takes up strand that another would have, so the parts overstate the whole.
    scale = weight(steps) / sum(own) if len(own) > 1 and sum(own) > 0 else 1.0
    return (*earlier, *(scale * each for each in own))


def _elongation_if_higher(
    tendon: TendonResult, steps: range, nudged: Collection[int], by: float = _NUDGE
) -> float:
    """Over these steps, if those of the `nudged` indices are pulled harder by that share."""
    cable = tendon.detail.cable
    forces = [force * (1 + by * (n in nudged)) for n, force in enumerate(cable.jack_forces[: steps.stop])]
    stressed = cable.stress(cable.slack(), forces)
    return sum(
        found.expected(cable.design.measured)
        for index in steps
        for found in cable.elongations(index, stressed[index], forces).values()
    )


def _total(tendon: TendonResult, printed: TapeBand) -> Total | None:
    target, band = tendon.steps[-1].total_expected, tendon.steps[-1].total_reading
    tolerance = tendon.detail.total_tolerance(target)
    if band is None or tolerance is None:
        return None
    if steps_by_length(tendon.detail.cable) and "single" in tendon.detail.tolerances:
        # The tolerance on one tendon has been put on each length.
        tolerance = tendon.detail.lone
    return Total(printed, tolerance.accepted(target) if tolerance else None)
