"""The lengths of a tendon with joints or couplers, which are stressed and judged one after the other."""

from itertools import pairwise

from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.joints import AT_THE_END


def steps_by_length(cable: Cable) -> list[range]:
    """The indices of the steps of each. A length begins with a pull that reaches slack strand.

    Empty for a tendon that is one length.
    """
    if not cable.has_joints:
        return []
    starts: list[int] = []
    stressed: list[tuple[float, float]] = []
    for pull in cable.design.pulls:
        bounds = cable.bounds[pull[0]]
        first, last = bounds.get("left", 0.0), bounds.get("right", cable.path.length)
        covered_to = first
        for start, end in sorted(stressed):
            if start <= covered_to + AT_THE_END:
                covered_to = max(covered_to, end)
        if covered_to < last - AT_THE_END:
            starts.append(pull[0])
        stressed.append((first, last))
    lengths = [range(*pair) for pair in pairwise([*starts, len(cable.bounds)])]
    return lengths if len(lengths) > 1 else []
