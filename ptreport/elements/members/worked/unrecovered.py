"""What a tendon's last pull leaves of its earlier elastic shortening, between bounds that a pencil gives."""

import math

from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.members.placed import Placed
from ptreport.elements.tendons.along import exponents
from ptreport.elements.tendons.hand_formulas import entering_stress

# In Pa.
_ROUNDING = 5e3


def state_unrecovered(working: Working, tendon: Placed, along: float, seated: str, left: float) -> None:
    """Add `Deltasigma_r` to a working that knows the moduli, `sigma_ce` and the `seated` stress."""
    label = Message("Loss before the last pull")
    bound = working.derive("Deltasigma_e", "(E_p / E_ci) * sigma_ce", "stress", label)
    # Seating can take a little more from a shortened tendon than either bound allows for.
    source = Message("Each tendon followed through its pulls")
    if left <= bound + _ROUNDING:
        source = Message("Each tendon followed through its pulls; at most the line above")
        if tendon.bonded:
            _below_seated(working, tendon, along, seated, left)
    label = Message("Earlier loss that the last pull does not recover")
    working.state("Deltasigma_r", left, "stress", label, source)


def _below_seated(working: Working, tendon: Placed, along: float, seated: str, left: float) -> None:
    """The last pull raises any stress that lies below its friction curve, so no more than the gap is left."""
    cable, exponent = tendon.cable, exponents(tendon.result)
    from_jack = {"left": exponent(along), "right": exponent(math.inf) - exponent(along)}
    trial = working.branch(
        sigma_j=(cable.jack_forces[-1] / cable.area, "stress"),
        eta=(cable.design.anchorage_friction, "percent"),
        g=(min(from_jack[end] for end in cable.design.stressing[-1].ends), "ratio"),
    )
    label = Message("Seated stress above the last pull’s friction curve")
    gap = trial.derive("Deltasigma_g", f"{seated} - {entering_stress(cable)} * exp(-g)", "stress", label)
    if left - _ROUNDING <= gap < working["Deltasigma_e"]:
        working.adopt(trial.lines[0])
