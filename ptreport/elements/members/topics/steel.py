"""The prestressing steel's stress in service, and its cover."""

from collections.abc import Sequence

import numpy as np

from ptreport.core.words import Message
from ptreport.elements.members.effects import DEAD_LOAD, of_kind, stress_from, worst
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.prestress import SteelGroup
from ptreport.elements.members.review import Review, Topic
from ptreport.elements.members.targets import MEMBER_COVER, MEMBER_SERVICE_COMBINATION, MEMBER_TENDON_STRESS
from ptreport.elements.members.words import at_face
from ptreport.mechanics.beam import Field
from ptreport.reading.schema import Default
from ptreport.rules.check import Check
from ptreport.rules.judge import Judge
from ptreport.rules.model import Rule
from ptreport.rules.places import Locator
from ptreport.rules.unchecked import NOT_COVERED

_NO_COVER = Message("zero: the tendon must only stay inside the concrete")
_NO_DIAMETER = Message("zero: distances are measured from the duct's centre")
_NEEDS_DIAMETER = Message("needs the duct's diameter: it passes only as measured from the duct's centre")
_OF_EXTERNAL = {
    Message("Clearance and protection of external tendons"): Message("they have no cover to check"),
    Message("Deviators and free lengths of external tendons"): NOT_COVERED,
    Message("Second-order effects of external tendons"): Message(
        "their eccentricity is taken not to change as the member deflects"
    ),
}


def _run(review: Review) -> None:
    cover = review.member.cover
    if cover and all(group.external for group in review.steel.values()):
        what = Message("is not checked, since all tendons are external")
        review.judge.warn(("cover",), what, Message("delete it"))
    for name, group in review.steel.items():
        _check_stress(review, name, group)
        if group.external:
            _leave_external(review)
            continue
        if cover is None:
            review.judge.default(("cover",), _NO_COVER)
        if group.radius is None:
            review.judge.findings.defaults.append(Default(group.radius_input, _NO_DIAMETER))
        _check_cover(review, name, group, "top", cover.top if cover else 0.0)
        _check_cover(review, name, group, "bottom", cover.bottom if cover else 0.0)


def _leave_external(review: Review) -> None:
    for topic, why in _OF_EXTERNAL.items():
        review.judge.leave_unchecked(topic, why)


def stress_in_service(review: Review, name: str) -> tuple[Field, list[Field]]:
    """A design's stress without live load, and what each live load adds."""
    service, group = review.history["service"], review.steel[name]
    stress = service.steel_stresses[name]
    if not group.bonded:
        return stress, []
    # Bonded steel follows the concrete under the loads that come after transfer.
    combined, height = review.under(MEMBER_SERVICE_COMBINATION), group.height
    gain = group.strand.modulus / service.phase.modulus * group.present
    dead = stress_from(of_kind(combined.fixed, *DEAD_LOAD), height)
    stress = stress + gain * (dead - stress_from(review.history["transfer"].of(*DEAD_LOAD), height))
    return stress, [gain * effect.forces.stress(height) for effect in combined.optional]


def _check_stress(review: Review, name: str, group: SteelGroup) -> None:
    stress, live = stress_in_service(review, name)
    highest = review.history["service"].frame.beam.maximum(lambda read: worst(read, stress, live))
    where = [Locator("tendon", name, group.title or name), review.at(highest.x)]
    review.judge.check(MEMBER_TENDON_STRESS, highest.value, group.variables, where)


def _check_cover(review: Review, name: str, group: SteelGroup, face: Fibre, required: float) -> None:
    judge, frame = review.judge, review.history["service"].frame
    room = frame.top - group.centre if face == "top" else group.centre - frame.bottom
    tightest = frame.beam.maximum(lambda read: np.where(read(group.present) > 0.5, -read(room), -np.inf))
    to_centre, variables = -tightest.value, {"c_min": required}
    where = [Locator("tendon", name, group.title or name), at_face(face), review.at(tightest.x)]
    if group.radius is not None:
        judge.check(MEMBER_COVER, to_centre - group.radius, variables, where)
        return
    made = judge.check(MEMBER_COVER, to_centre, variables, where)
    doubt_duct_size(judge, made, judge.would_fail(MEMBER_COVER, to_centre - group.widest_radius, variables))


def doubt_duct_size(judge: Judge, made: Sequence[Check], at_risk: Sequence[Rule]) -> None:
    """Note each check that passes at the centre of a duct of unknown size, but might not at its wall."""
    passed = {check.rule for check in made if check.status == "pass"}
    for rule in at_risk:
        if rule.id in passed:
            judge.leave_unchecked(rule.title, _NEEDS_DIAMETER, incomplete=True)


STEEL = Topic(_run, expected={Message("Tendon stress in service"): [MEMBER_TENDON_STRESS]})
