"""The vertical loads of one harped strand: Appendix F, examples 5M and 6M."""

from typing import NamedTuple

from ptreport.codes.pci_mnl116.elongation import Slopes
from ptreport.codes.pci_mnl116.sources import EXAMPLE_5M, EXAMPLE_6M
from ptreport.core.formula import Line, Working
from ptreport.core.words import Message


class DeflectionLoads(NamedTuple):
    end: Line
    hold_down: Line


def deflection_loads(
    force: float, slopes: Slopes, *, member_length: float, one_hold_down: bool, harped_afterwards: bool
) -> DeflectionLoads:
    """The largest loads at a member's end and on its hold-down, for the strand's final `force`."""
    mark = slopes.mark
    working = Working(
        P_final=(force, "strand_force"),
        d=(slopes.depth, "dimension"),
        a=(slopes.run, "length"),
        l=(member_length, "length"),
    )
    label = Message("{mark}: load at each end", mark=mark)
    working.derive("V_end", "P_final * d / a", "strand_force", label, EXAMPLE_5M)
    if one_hold_down:
        label = Message("{mark}: load on the central hold-down", mark=mark)
        working.derive("V_down", "2 * V_end", "strand_force", label, EXAMPLE_5M)
    elif harped_afterwards:
        label = Message("{mark}: load on the first hold-down while it alone is deflected", mark=mark)
        working.derive("V_down", "P_final * (d / a + d / (l - a))", "strand_force", label, EXAMPLE_6M)
    else:
        label = Message("{mark}: load on each of the two hold-downs", mark=mark)
        working.derive("V_down", "V_end", "strand_force", label, EXAMPLE_5M)
    return DeflectionLoads(*working.take())
