"""What the friction test stage gives."""

from typing import NamedTuple

from ptreport.core.formula import Line
from ptreport.core.kinds import Percent, Ratio, Stress
from ptreport.pipeline.graph import results_by_id


class FrictionTestResult(NamedTuple):
    """`mu` is null, and `note` says why, where the test cannot determine it.

    `mu_differs` is true if `mu` is far from the design's.
    """

    tendon: str
    jack_stress: Stress
    dead_end_stress: Stress
    loss: Percent
    mu: Ratio | None
    design_mu: Ratio
    mu_differs: bool
    note: str | None
    # The line that works out mu. A straight tendon has none.
    detail: Line | None


FRICTION_TEST_RESULTS = results_by_id("friction_tests", FrictionTestResult)
