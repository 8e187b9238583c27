"""What the summary says of the friction tests."""

from collections.abc import Iterator

from ptreport.core.words import say
from ptreport.document.package import Caveat, Package
from ptreport.elements.friction_tests.results import FRICTION_TEST_RESULTS
from ptreport.elements.friction_tests.working import FrictionTestWorking
from ptreport.elements.tendons.summary import friction_differs


def caveats(package: Package, working: FrictionTestWorking) -> Iterator[Caveat]:
    """One for each tendon whose measured friction is far from its design's."""
    found: dict[tuple[str, float], list[float]] = {}
    for test in package[FRICTION_TEST_RESULTS].values():
        if test.mu_differs and test.mu is not None:
            found.setdefault((test.tendon, test.design_mu), []).append(test.mu)
    for (name, design), measured in found.items():
        lead, text = friction_differs(package, name, design, measured)
        tests = sum(test.tendon == name for test in package[FRICTION_TEST_RESULTS].values())
        if tests > len(measured):
            share = say("That holds for {some} of its {all} tests.", some=len(measured), all=tests)
            text = f"{text} {share}"
        yield Caveat(lead, text)
