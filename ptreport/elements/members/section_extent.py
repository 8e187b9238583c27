"""How much of a section is drawn, and which of its widths are written."""

from collections.abc import Sequence
from itertools import pairwise

from ptreport.elements.members.outline import Run
from ptreport.elements.members.pictured import DrawnSection

# A section that is wider than so many times its depth is drawn in part, if the rest repeats that part.
WIDEST = 4.0
# One with several webs that is wider still is drawn across the page.
WIDEST_IN_A_PAIR = 5.0
# With more webs, a width that repeats is written once.
MOST_WEBS = 3


def drawn_width(drawn: DrawnSection) -> Run:
    """The part of the concrete that is drawn, and any external tendons beside it."""
    start, end = _concrete_width(drawn)
    external = [ducts for ducts in drawn.ducts if ducts.is_external]
    edges = [x + way * ducts.radius for ducts in external for x in ducts.across for way in (-1, 1)]
    return min([start, *edges]), end if is_cut(drawn) else max([end, *edges])


def _concrete_width(drawn: DrawnSection) -> Run:
    """All of it, or some bays of a wide slab, or the left half of a wide section that is symmetric."""
    depth, sizes = drawn.section.height, drawn.sizes
    if sizes is None:
        half = max([0.3 * depth, *(abs(x) + 2 * ducts.radius for ducts in drawn.ducts for x in ducts.across)])
        return -half, half
    left, right = sizes.overall
    if right - left <= WIDEST * depth or not sizes.is_symmetric:
        return left, right
    if not is_slab(drawn):
        return left, (left + right) / 2
    places = sorted({x for ducts in drawn.ducts for x in ducts.across})
    # The break falls between two ducts, with one of each design before it.
    least = max([left + WIDEST * depth, *(ducts.across[0] for ducts in drawn.ducts if ducts.across)])
    gaps = [(a + b) / 2 for a, b in pairwise(places)] if places else [least]
    return left, next((gap for gap in gaps if gap >= least), right)


def is_wide(drawn: DrawnSection) -> bool:
    """Whether it has several webs, which half of the page's width would make too small to read."""
    sizes = drawn.sizes
    if sizes is None or len(sizes.webs) < 2:
        return False
    return sizes.overall[1] - sizes.overall[0] > WIDEST_IN_A_PAIR * drawn.section.height


def is_slab(drawn: DrawnSection) -> bool:
    sizes = drawn.sizes
    return (
        sizes is not None
        and len(sizes.levels) == 2
        and not _is_narrower(sizes.top, sizes.overall)
        and not _is_narrower(sizes.soffit, sizes.overall)
    )


def _is_narrower(runs: Sequence[Run], overall: Run) -> bool:
    return not runs or runs[-1][1] - runs[0][0] < overall[1] - overall[0] - 1e-4


def needs_overall(drawn: DrawnSection) -> bool:
    """Whether neither face gives the whole width as one dimension."""
    sizes = drawn.sizes
    return sizes is not None and all(
        _is_narrower(face[:1], sizes.overall) for face in (sizes.top, sizes.soffit)
    )


def is_cut(drawn: DrawnSection) -> bool:
    return drawn.sizes is not None and _concrete_width(drawn) != drawn.sizes.overall
