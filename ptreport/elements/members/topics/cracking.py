"""The highest tension with the mean prestress, and the factors on live load at which the member cracks."""

import math
from typing import NamedTuple

import numpy as np

from ptreport.elements.members.combined import NO_STRESS, TENSION, Combined, Peak
from ptreport.elements.members.effects import stress_from, worst
from ptreport.elements.members.results import LoadFactor
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import MEMBER_SERVICE_COMBINATION
from ptreport.mechanics.beam import Extreme, Field, Sampler


class Cracking(NamedTuple):
    """`loaded` has the unpatterned live loads in place, and `unloaded` has no live load."""

    loaded: Peak
    unloaded: Peak
    cracking: LoadFactor | None
    decompression: LoadFactor | None
    uncracked_from: LoadFactor | None


def _run(review: Review) -> Cracking:
    service, strength = review.under(MEMBER_SERVICE_COMBINATION), review.concrete.tensile_strength
    as_loaded = service._replace(
        fixed=(*service.fixed, *(effect for effect in service.optional if effect.span is None)),
        optional=tuple(effect for effect in service.optional if effect.span is not None),
    )
    # The factors are on the live loads as they are given, whatever the combination puts on them.
    as_given = service._replace(optional=review.history["service"].of("live"))
    return Cracking(
        loaded=as_loaded.peak(TENSION),
        unloaded=service._replace(optional=()).peak(TENSION),
        cracking=_load_factor(as_given, strength),
        decompression=_load_factor(as_given, 0.0),
        uncracked_from=_relieving_factor(as_given, strength),
    )


def _load_factor(service: Combined, limit: float) -> LoadFactor | None:
    """The lowest factor on the optional loads that brings to `limit` a fibre whose tension they raise.

    Zero if such a fibre is beyond the limit already.
    """

    def negated_at(height: Field) -> Extreme:
        margin, nothing = limit - stress_from(service.fixed, height), np.zeros_like(height)
        live = [effect.forces.stress(height) for effect in service.optional]

        def negated(read: Sampler) -> Field:
            raised = worst(read, nothing, live)
            factor = np.maximum(read(margin), 0.0) / np.maximum(raised, NO_STRESS)
            # Among fibres that are beyond the limit, name the one that is furthest.
            return np.where(raised > NO_STRESS, -factor + np.maximum(-read(margin), 0.0), -np.inf)

        return service.maximum(negated)

    found = [Peak(*negated_at(height), fibre) for fibre, height in service.frame.fibres.items()]
    value, x, fibre = max(found, key=lambda peak: peak.value)
    return LoadFactor(max(-value, 0.0), x, fibre) if math.isfinite(value) else None


def _relieving_factor(service: Combined, limit: float) -> LoadFactor | None:
    """For a member that is beyond `limit` unloaded: the factor on all live load that brings it back."""

    def needed_at(height: Field) -> Extreme:
        excess, relief = stress_from(service.fixed, height) - limit, -stress_from(service.optional, height)

        def needed(read: Sampler) -> Field:
            factor = read(excess) / np.maximum(read(relief), NO_STRESS)
            return np.where(read(excess) > 0, np.where(read(relief) > NO_STRESS, factor, np.inf), -np.inf)

        return service.maximum(needed)

    found = [LoadFactor(*needed_at(height), fibre) for fibre, height in service.frame.fibres.items()]
    governing = max(found, key=lambda factor: factor.load_factor)
    return governing if math.isfinite(governing.load_factor) else None


CRACKING = Topic(_run)
