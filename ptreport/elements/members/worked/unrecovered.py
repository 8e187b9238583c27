"""What a tendon's last pull leaves of its earlier elastic shortening.

That pull raises any stress that lies below its friction curve. So each bonded tendon keeps the lesser of its
loss and the gap between its seated stress and that curve.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.members.placed import Placed
from ptreport.elements.members.worked.forces import Sections
from ptreport.elements.members.worked.pulls import PullAt, counts_between
from ptreport.elements.tendons.along import exponents
from ptreport.elements.tendons.hand_formulas import entering_stress
from ptreport.elements.tendons.shortening import units_stressed

# In Pa.
_ROUNDING = 5e3
_LEFT = Message("Earlier loss that the last pull does not recover")


def grading(sections: Sections, name: str, pulls: Sequence[PullAt]) -> str | None:
    """The text of the compression by which each tendon differs from the next, in the rows of these `pulls`.

    None unless the design is pulled twice, as whole tendons, and they all differ alike.
    """
    tendon = sections.steel[name]
    own = tendon.cable.design.pulls
    if len(own) != 2 or units_stressed(tendon.cable) > tendon.cable.design.count:
        return None
    felt = [counts_between(sections, name, mark, own[1].stop, 0.5) for mark in tendon.result.marks]
    rows = [(pull.design, pull.step) for pull in pulls]
    changes = {tuple(round(a.get(row, 0) - b.get(row, 0)) for row in rows) for a, b in pairwise(felt)}
    if len(changes) > 1:
        return None
    terms = (
        f"{'+' if more > 0 else '-'} {f'{abs(more)} * ' if abs(more) > 1 else ''}Deltasigma_{row}"
        for row, more in enumerate(next(iter(changes), ()), 1)
        if more
    )
    return " ".join(terms).removeprefix("+ ")


def add_unrecovered(
    working: Working, tendon: Placed, along: float, seated: str, left: float, graded: str | None
) -> None:
    """Add `Deltasigma_r` to a working that knows the moduli, `sigma_ce` and the `seated` stress.

    `left` is the engine's value, which is stated where the hand formula does not give it.
    """
    label = Message("Loss before the last pull")
    if tendon.cable.has_joints:
        label = Message("Loss before the last pull, had all parts been stressed")
    bound = working.derive("Deltasigma_e", "(E_p / E_ci) * sigma_ce", "stress", label)
    gap = _gap(working, tendon, along, seated) if tendon.bonded and _ends_on_one_curve(tendon) else None
    if gap and graded is not None:
        by_hand = _mean_of_the_lesser(gap.branch(N=(tendon.cable.design.count, "count")), graded)
        if abs(by_hand["Deltasigma_r"] - left) <= _ROUNDING:
            for line in (*gap.lines, *by_hand.lines):
                working.adopt(line)
            return
    # Seating can take a little more from a shortened tendon than either bound allows for.
    source = Message("Each tendon followed through its pulls")
    if left <= bound + _ROUNDING:
        source = Message("Each tendon followed through its pulls; at most the line above")
        if gap and left - _ROUNDING <= gap["Deltasigma_g"] < bound:
            working.adopt(gap.lines[0])
    working.state("Deltasigma_r", left, "stress", _LEFT, source)


def _ends_on_one_curve(tendon: Placed) -> bool:
    """Whether the last pull is one force on the tendon's own ends, with no let-down."""
    cable = tendon.cable
    highest = max(cable.jack_forces[index] for index in cable.pulls[-1])
    return not cable.has_joints and set(cable.end_forces[-1].values()) == {highest}


def _gap(working: Working, tendon: Placed, along: float, seated: str) -> Working:
    cable, exponent = tendon.cable, exponents(tendon.result)
    from_jack = {"left": exponent(along), "right": exponent(math.inf) - exponent(along)}
    gap = working.branch(
        sigma_j=(cable.jack_forces[-1] / cable.area, "stress"),
        eta=(cable.design.anchorage_friction, "percent"),
        g=(min(from_jack[end] for end in cable.design.stressing[-1].ends), "ratio"),
    )
    label = Message("Seated stress above the last pull’s friction curve")
    gap.derive("Deltasigma_g", f"{seated} - {entering_stress(cable)} * exp(-g)", "stress", label)
    return gap


def _mean_of_the_lesser(working: Working, graded: str) -> Working:
    label = Message("Step in that loss from one tendon to the next")
    is_graded = graded and working.derive("Deltasigma_d", f"(E_p / E_ci) * abs({graded})", "stress", label)
    mean = _series(working) if is_graded else "min(Deltasigma_e, Deltasigma_g)"
    working.derive("Deltasigma_r", mean, "stress", _LEFT)
    return working


def _series(working: Working) -> str:
    """The text of the mean: the losses are an arithmetic series, as far as they stay below the gap."""
    label = Message("Least loss of a tendon before the last pull")
    working.derive("Deltasigma_min", "Deltasigma_e - Deltasigma_d * (N - 1) / 2", "stress", label)
    label = Message("Rank at which the loss reaches the gap")
    rank = working.derive("k_g", "1 + (Deltasigma_g - Deltasigma_min) / Deltasigma_d", "ratio", label)
    label = Message("Tendons that recover nothing")
    source = Message("The whole part of the rank, from 0 to N")
    working.state("N_g", min(max(math.floor(rank), 0), working["N"]), "count", label, source)
    kept = "N_g * (Deltasigma_min + Deltasigma_d * (N_g - 1) / 2) + (N - N_g) * Deltasigma_g"
    return f"({kept}) / N" if working["N_g"] else "Deltasigma_g"
