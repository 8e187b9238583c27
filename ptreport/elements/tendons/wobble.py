"""Catch one convention for wobble typed under the key of the other. They differ by a factor of mu."""

from collections.abc import Iterator

from ptreport.core.errors import Problem
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.pipeline.results import Results
from ptreport.reading import tree

# The Eurocode's k runs from 0.005 to 0.01 rad/m. K for grouted ducts is about a fifth of that.
LEAST_USUAL_ANGLE, MOST_USUAL_WOBBLE = 0.005, 0.003


def wobble_warnings(results: Results) -> Iterator[Problem]:
    project, tendons = results.project, results[TENDON_RESULTS]
    used = {name: duct for tendon in tendons.values() for name, duct in tendon.detail.cable.ducts.items()}
    for name, duct in used.items():
        path = ("ducts", name, "wobble")
        # A value per foot comes from US practice, whose K reaches 0.002 per foot.
        per_foot = "f" in str(tree.look_up(project.source.tree, path))
        if duct.wobble and duct.wobble >= LEAST_USUAL_ANGLE * (1 - 1e-9) and not per_foot:
            what = "is as large as the Eurocode's k, which is an angle and counts only mu times as much"
            yield Problem(path, what, "if it is that k, give it as unintended_angle, in rad/m")
        if duct.unintended_angle and duct.unintended_angle < MOST_USUAL_WOBBLE:
            what = "is as small as the K of US practice, and would count only mu times as much"
            yield Problem(("ducts", name, "unintended_angle"), what, "if it is that K, give it as wobble")
