"""Whether a measured friction coefficient is far from the design's."""

from collections.abc import Sequence

from ptreport.elements.tendons.cable import Cable

FAR_SHARE, FAR_DIFFERENCE = 0.20, 0.03
# The modulus of the strand and the tape alone move an elongation by this much.
USUAL_SCATTER = 0.02


def mean_design_mu(cable: Cable) -> float:
    """The one coefficient that stands for all the ducts: each counts by the angle turned in it."""
    if len({duct.mu for duct in cable.ducts.values()}) == 1 or not cable.path.angle:
        return cable.main_duct.mu
    return sum(cable.ducts[s.duct].mu * s.angle for s in cable.path.segments) / cable.path.angle


def mu_differs(measured: float | None, design: float) -> bool:
    return measured is not None and abs(measured - design) > max(FAR_SHARE * design, FAR_DIFFERENCE)


def fit_differs(fitted: float | None, design: float, interval: Sequence[float] | None, ratio: float) -> bool:
    """A fit differs only if the data tell it apart. `ratio` is its total elongation over the design's."""
    if abs(ratio - 1) <= USUAL_SCATTER or (interval and interval[0] <= design <= interval[1]):
        return False
    return mu_differs(fitted, design)
