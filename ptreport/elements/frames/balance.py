"""The force in each web, pull by pull."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from ptreport.elements.frames.model import BridgeFrame
from ptreport.elements.frames.results import FramePull, Lead, TendonInWeb, WebResult
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.sequence import Operation

# Forces are compared to the millinewton, so that every machine finds the same first of equals.
_DIGITS = 3


def jacking_force(tendon: TendonResult) -> float:
    """The highest at which it is locked off. An overstress that is let down does not count."""
    cable = tendon.detail.cable
    return max(cable.jack_forces[pull[-1]] for pull in cable.design.pulls)


def web_results(frame: BridgeFrame, tendons: Mapping[str, TendonResult]) -> Iterator[WebResult]:
    for index, web in enumerate(frame.webs):
        own = tuple(
            TendonInWeb(
                mark, name, tendons[name].detail.cable.design.strand_count, jacking_force(tendons[name])
            )
            for place, name, mark in frame.tendons
            if place == index
        )
        yield WebResult(web.name, sum(t.strand_count for t in own), sum(t.jack_force for t in own), own)


def pull_by_pull(
    webs: Sequence[WebResult], tendons: Mapping[str, TendonResult], order: Iterable[Operation]
) -> Iterator[FramePull]:
    """A pull at the second end, to the force that the tendon has had, adds nothing and is left out."""
    reached = {(tendon.tendon, tendon.mark): 0.0 for web in webs for tendon in web.tendons}
    for operation in order:
        force = tendons[operation.tendon].steps[operation.step - 1].jack_force
        for mark in operation.marks:
            if round(force - reached.get((operation.tendon, mark), force), _DIGITS) <= 0:
                continue
            reached[operation.tendon, mark] = force
            forces = tuple(sum(reached[t.tendon, t.mark] for t in web.tendons) for web in webs)
            left, right = sides(len(webs))
            eccentric = round(sum(forces[web] for web in left) - sum(forces[web] for web in right), _DIGITS)
            yield FramePull(mark, operation.step, forces, _lead(webs, forces), float(eccentric))


def sides(webs: int) -> tuple[range, range]:
    """The webs to the left of the centre line, and those to its right."""
    return range(webs // 2), range(webs - webs // 2, webs)


def _lead(webs: Sequence[WebResult], forces: Sequence[float]) -> Lead | None:
    leads = [
        Lead(web.name, other.name, round(force - behind, _DIGITS) / web.jack_force)
        for pair in pairwise(zip(webs, forces, strict=True))
        for (web, force), (other, behind) in (pair, pair[::-1])
    ]
    return max(leads, key=lambda lead: round(lead.share, 9), default=None)


def worst_lead(pulls: Sequence[FramePull]) -> FramePull:
    return max(pulls, key=lambda pull: round(pull.lead.share, 9) if pull.lead else 0.0)


def most_eccentric(pulls: Sequence[FramePull]) -> FramePull:
    return max(pulls, key=lambda pull: abs(pull.eccentric_force))


def extreme_webs(webs: Sequence[WebResult]) -> tuple[WebResult, WebResult]:
    """Those with the most and the least force. They are two, even where all are equal."""
    rising = sorted(webs, key=lambda web: round(web.jack_force, _DIGITS))
    return max(rising[1:], key=lambda web: round(web.jack_force, _DIGITS)), rising[0]
