"""A tendon pour by pour, and the materials that each pour takes."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise

from ptreport.elements.floors.completion import pour_of
from ptreport.elements.floors.results import (
    AnchorKind,
    ChairCount,
    FloorTendon,
    LengthPull,
    PourLength,
    PourMaterials,
)
from ptreport.elements.tendons.joints import couplers
from ptreport.elements.tendons.lengths import stressed_lengths
from ptreport.elements.tendons.parts import TendonPart, jack_distance, mean_stress
from ptreport.elements.tendons.results import TendonResult


def pour_lengths(tendon: TendonResult, lost: float) -> Iterator[PourLength]:
    """In the order of stressing. Each has the limits that a record holds it to. `lost` is a stress."""
    cable, anchors = tendon.detail.cable, _anchors(tendon)
    lengths = stressed_lengths(cable)
    for steps, start, stop in lengths:
        pulls = tuple(
            LengthPull(pull.stop, end, sum(tendon.steps[index].ends[end].expected for index in pull))
            for pull in cable.design.pulls
            if pull[0] in steps
            for end in cable.end_forces[pull[0]]
        )
        total = sum(pull.elongation for pull in pulls)
        tolerance = tendon.detail.length_tolerance(total, is_whole=len(lengths) == 1)
        seated = mean_stress(tendon, TendonPart(0, start, stop), tendon.detail.final)
        yield PourLength(
            pour=pour_of(cable.design, steps[0]),
            start=start,
            stop=stop,
            left_anchor=anchors.get(start, "intermediate"),
            right_anchor=anchors.get(stop, "intermediate"),
            seated_stress=seated,
            effective_force=(seated - lost) * tendon.steel_area,
            pulls=pulls,
            elongation=total,
            reading=tolerance.band(total) if tolerance else None,
        )


def _anchors(tendon: TendonResult) -> dict[float, AnchorKind]:
    """By distance along the tendon. Any other is an intermediate one."""
    cable = tendon.detail.cable
    jacked = {
        jack_distance(tendon, index, end) for index, ends in enumerate(cable.end_forces) for end in ends
    }
    anchors: dict[float, AnchorKind] = dict.fromkeys(couplers(cable.design, cable.path), "coupler")
    return anchors | {end: "stressing" if end in jacked else "fixed" for end in (0.0, tendon.length)}


def running_numbers(quantities: Mapping[str, int]) -> dict[str, range]:
    """Those of each mark's tendons on the sheets. They run through the floor in the order of its marks."""
    firsts = accumulate(quantities.values(), initial=1)
    return {name: range(*pair) for name, pair in zip(quantities, pairwise(firsts), strict=True)}


def materials(
    pour: str,
    marks: Mapping[str, FloorTendon],
    tendons: Mapping[str, TendonResult],
    chairs: tuple[ChairCount, ...],
) -> PourMaterials:
    """An inner anchor counts with the earlier of its two pours."""
    anchors: Counter[AnchorKind] = Counter()
    placed = stressed = 0
    strand = mass = 0.0
    for name, mark in marks.items():
        tendon, set_already = tendons[name], set[float]()
        for length in mark.lengths:
            for place, kind in ((length.start, length.left_anchor), (length.stop, length.right_anchor)):
                if length.pour == pour and place not in set_already:
                    anchors[kind] += mark.quantity
                set_already.add(place)
        share = _share_of_strand(pour, mark, tendon)
        strand += share * tendon.quantities.strand_length
        mass += share * tendon.quantities.mass
        placed += mark.quantity if mark.lengths[0].pour == pour else 0
        stressed += mark.quantity if any(length.pour == pour for length in mark.lengths) else 0
    return PourMaterials(
        placed=placed,
        stressed=stressed,
        strand_length=strand,
        mass=mass,
        stressing_anchors=anchors["stressing"],
        intermediate_anchors=anchors["intermediate"],
        couplers=anchors["coupler"],
        fixed_anchors=anchors["fixed"],
        chairs=chairs,
    )


def _share_of_strand(pour: str, mark: FloorTendon, tendon: TendonResult) -> float:
    """A strand runs through a joint, and a coupler starts another. Each comes with its first pour."""
    cuts = couplers(tendon.detail.cable.design, tendon.detail.cable.path)
    first_pours: dict[int, str] = {}
    for length in mark.lengths:
        first_pours.setdefault(sum(cut <= length.start for cut in cuts), length.pour)
    own = sum(tendon.quantities.cut_lengths[index] for index, first in first_pours.items() if first == pour)
    return own / tendon.quantities.cut_length
