"""Whether a measured friction coefficient is far from the design's."""

from collections.abc import Sequence

from ptreport.pipeline.tendons.cable import Cable

FAR_SHARE, FAR_DIFFERENCE = 0.25, 0.03


def mean_design_mu(cable: Cable) -> float:
    """The one coefficient that stands for all the ducts: each counts by the angle turned in it."""
    if len({duct.mu for duct in cable.ducts.values()}) == 1 or not cable.path.angle:
        return cable.main_duct.mu
    return sum(cable.ducts[s.duct].mu * s.angle for s in cable.path.segments) / cable.path.angle


def mu_differs(measured: float | None, design: float, interval: Sequence[float] | None = None) -> bool:
    """A fit with a confidence `interval` differs only if the design's value lies outside it."""
    if measured is None or (interval and interval[0] <= design <= interval[1]):
        return False
    return abs(measured - design) > max(FAR_SHARE * design, FAR_DIFFERENCE)
