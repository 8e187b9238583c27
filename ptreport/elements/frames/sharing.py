"""Whole strands for each duct of each web, as even and as symmetric as can be."""

import math
from collections.abc import Sequence
from typing import NamedTuple

# So that a force of exactly so many strands does not ask for one more.
_ROUNDING = 1e-9


class DuctSize(NamedTuple):
    strand_force: float
    most_strands: int


def share_out(required: float, webs: int, ducts: Sequence[DuctSize]) -> list[list[int]]:
    """For each duct, its strands in each web. All ducts are full if they cannot give the force.

    The emptiest duct takes one more strand in every web, until fewer than that will do.
    """
    counts = [[1] * webs for _ in ducts]
    lacking = required * (1 - _ROUNDING) - webs * sum(duct.strand_force for duct in ducts)
    while lacking > 0:
        with_room = [index for index, duct in enumerate(ducts) if counts[index][0] < duct.most_strands]
        if not with_room:
            break
        emptiest = min(with_room, key=lambda index: counts[index][0])
        force = ducts[emptiest].strand_force
        for web in _spread(min(math.ceil(lacking / force), webs), webs):
            counts[emptiest][web] += 1
            lacking -= force
    return counts


def _spread(count: int, webs: int) -> list[int]:
    """So many webs, spaced evenly and in pairs. Without a middle web, an odd count gains one."""
    if webs % 2 == 0:
        count += count % 2
    left = [(2 * place + 1) * webs // (2 * count) for place in range(count // 2)]
    return [*left, *[webs // 2] * (count % 2), *(webs - 1 - web for web in left)]


def from_the_middle(webs: int) -> list[int]:
    """The webs in an order that keeps the force centred: outward, each followed by its mirror image."""
    return sorted(range(webs), key=lambda web: abs(2 * web - (webs - 1)))
