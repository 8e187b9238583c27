"""The floor stage: losses and effective forces, the checks of each group, and what goes to site."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ptreport.elements.floors.chairs import chair_plan
from ptreport.elements.floors.forces import GroupJudge, check_mark, governing_span, tendons_needed
from ptreport.elements.floors.layout import layout_of
from ptreport.elements.floors.losses import AfterLosses, Slab
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.plan_warnings import warn_of_unplaced_marks
from ptreport.elements.floors.pours import materials, pour_lengths
from ptreport.elements.floors.results import (
    FLOOR_RESULTS,
    FloorDetail,
    FloorGroupDetail,
    FloorResult,
    FloorTendon,
    GroupForce,
)
from ptreport.elements.floors.review import review_floor
from ptreport.elements.tendons.pools import POOLS
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER, Operation
from ptreport.materials.concrete import complete_concrete
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge


def _run(inputs: Inputs) -> Outcome[Mapping[str, FloorResult]]:
    tendons = inputs[TENDON_RESULTS]
    # Each group is a pool, so a design in more pools than floors lies in a member or a wall too.
    elsewhere = Counter(design for pool in inputs[POOLS] for design in pool.designs)
    elsewhere.subtract(design for floor in inputs[FLOORS].values() for design in floor.designs)

    def calculate(name: str, floor: Floor, judge: Judge) -> FloorResult:
        review_floor(floor, tendons, judge)
        warn_of_unplaced_marks(floor, judge)
        slab = Slab(floor, complete_concrete(floor.concrete, judge), judge)
        homes = {design: group for group, given in floor.groups.items() for design in given.tendons}
        orders: dict[str, list[Operation]] = {group: [] for group in floor.groups}
        for operation in (operation for operation in inputs[ORDER] if operation.tendon in homes):
            orders[homes[operation.tendon]].append(operation)
        found: dict[str, FloorTendon] = {}
        groups = {}
        for group, order in orders.items():
            groups[group], own = _group(slab, group, tendons, order)
            found |= own
        marks = {design: found[design] for design in floor.designs}
        chairs = chair_plan(floor, marks, tendons, judge)
        plain = [n for n, mark in marks.items() if not elsewhere[n] and _is_plain(tendons[n], mark)]
        return FloorResult(
            tendons=marks,
            groups=groups,
            pours={pour: materials(pour, marks, tendons, chairs.counts[pour]) for pour in floor.pours},
            chair_rows=chairs.rows,
            detail=FloorDetail(slab.concrete, tuple(plain)),
        )

    return for_each(inputs, FLOORS, calculate)


def _group(
    slab: Slab, name: str, all_tendons: Mapping[str, TendonResult], order: Sequence[Operation]
) -> tuple[GroupForce, dict[str, FloorTendon]]:
    floor, judge = slab.floor, slab.judge
    layout = layout_of(floor, name, judge)
    tendons = {design: all_tendons[design] for design in floor.groups[name].tendons}
    losses = slab.losses(name, layout, tendons, order)
    marks = {design: _mark(floor, name, tendons[design], losses.marks[design], judge) for design in tendons}
    group_judge = GroupJudge(floor, name, marks, judge)
    spans = tuple(group_judge.spans(layout))
    group_judge.doubt_unplaced_designs(spans, {design: tendon.length for design, tendon in tendons.items()})
    group_judge.doubt_small_forces(spans)
    worst = governing_span(spans)
    group = GroupForce(
        required=worst.required,
        provided=worst.provided,
        status=worst.status,
        quantity=worst.quantity,
        needed=worst.needed,
        precompression=min(span.precompression for span in spans),
        mean_precompression=losses.precompression,
        spans=spans,
        detail=FloorGroupDetail(losses.lines, layout.runs_through),
    )
    return group, marks


def _mark(floor: Floor, group: str, tendon: TendonResult, losses: AfterLosses, judge: Judge) -> FloorTendon:
    name, seated, area = tendon.detail.cable.name, tendon.steps[-1].seated, tendon.steel_area
    lost = losses.shortening + losses.long_term
    lengths = tuple(pour_lengths(tendon, lost))
    provided = len(tendon.marks) * min(length.effective_force for length in lengths)
    required = floor.marks[name].required if name in floor.marks else None
    return FloorTendon(
        group=group,
        quantity=len(tendon.marks),
        seated_stress=seated.mean,
        elastic_shortening=losses.shortening,
        long_term_loss=losses.long_term,
        effective_stress=seated.mean - lost,
        effective_force=(seated.mean - lost) * area,
        least_force=(seated.min - lost) * area,
        required=required,
        provided=provided,
        status=None if required is None else check_mark(name, required, provided, judge),
        needed=None if required is None else tendons_needed(required, provided / len(tendon.marks)),
        lengths=lengths,
        detail=losses.detail,
    )


def _is_plain(tendon: TendonResult, mark: FloorTendon) -> bool:
    """Whether one row for each pour says all that the crew must know: one jack, one force, no hold."""
    cable, design = tendon.detail.cable, tendon.detail.cable.design
    forces = {force for ends in cable.end_forces for force in ends.values()}
    has_more = (
        design.has_holds or design.datum or design.right_jack or design.dead_end_slip or design.path.points
    )
    one_by_one = all(step.end != "both" for step in design.stressing) and design.strand_count == 1
    each_end_once = all(len({pull.end for pull in each.pulls}) == len(each.pulls) for each in mark.lengths)
    one_length_a_pour = len({length.pour for length in mark.lengths}) == len(mark.lengths)
    # Limits on a step, or a tighter one on the sum of all pours, have no place in such a row.
    by_total = "step" not in tendon.detail.tolerances and not (tendon.detail.lone and len(mark.lengths) > 1)
    return (
        len(forces) == 1 and not has_more and one_by_one and each_end_once and one_length_a_pour and by_total
    )


STAGE = Stage(FLOOR_RESULTS, (FLOORS, TENDON_RESULTS, ORDER, POOLS), _run)
