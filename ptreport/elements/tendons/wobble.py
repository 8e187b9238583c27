"""Catch one convention for wobble typed under the key of the other. They differ by a factor of mu."""

import math
from collections.abc import Iterator

from ptreport.core.errors import Problem
from ptreport.core.units import FOOT, parse_unit, split_quantity
from ptreport.core.words import Message
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.pipeline.results import Results
from ptreport.reading import tree

# The Eurocode's k runs from 0.005 to 0.01 rad/m. K for grouted ducts is about a fifth of that.
LEAST_USUAL_ANGLE, MOST_USUAL_WOBBLE = 0.005, 0.003


def wobble_warnings(results: Results) -> Iterator[Problem]:
    tendons = results[TENDON_RESULTS]
    used = {name: duct for tendon in tendons.values() for name, duct in tendon.detail.cable.ducts.items()}
    for name, duct in used.items():
        path = ("ducts", name, "wobble")
        is_large = duct.wobble is not None and duct.wobble >= LEAST_USUAL_ANGLE * (1 - 1e-9)
        # A value per foot comes from US practice, whose K reaches 0.002 per foot.
        if is_large and not _is_per_foot(tree.look_up(results.project.source.tree, path)):
            what = Message(
                "is as large as the Eurocode's k, which is an angle and counts only μ times as much"
            )
            yield Problem(path, what, Message("if it is that k, give it as unintended_angle, in rad/m"))
        if duct.unintended_angle and duct.unintended_angle < MOST_USUAL_WOBBLE:
            what = Message("is as small as the K of US practice, and would count only μ times as much")
            remedy = Message("if it is that K, give it as wobble")
            yield Problem(("ducts", name, "unintended_angle"), what, remedy)


def _is_per_foot(typed: str) -> bool:
    _, unit = split_quantity(typed)
    return math.isclose(parse_unit(unit).factor, 1 / FOOT)
