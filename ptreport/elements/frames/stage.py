"""The frame stage: the force that its tendons provide, and how evenly the webs take it."""

from collections.abc import Mapping
from itertools import accumulate

from ptreport.core.words import Message, listed
from ptreport.elements.frames import balance, targets
from ptreport.elements.frames.model import FRAMES, BridgeFrame
from ptreport.elements.frames.no_movement import mean_point, no_movement_of, plan_length, run_together
from ptreport.elements.frames.results import FRAME_RESULTS, FrameDetail, FramePull, FrameResult
from ptreport.elements.members.model import MEMBERS, Member
from ptreport.elements.tendons.results import TENDON_RESULTS, TendonResult
from ptreport.elements.tendons.sequence import ORDER
from ptreport.pipeline.graph import Inputs, Outcome, Stage, for_each
from ptreport.rules.judge import Judge
from ptreport.rules.places import Locator

# Two webs are mirror images if their offsets agree to this share of the outer web's.
OFF_CENTRE = 0.05


def _run(inputs: Inputs) -> Outcome[Mapping[str, FrameResult]]:
    def calculate(name: str, frame: BridgeFrame, judge: Judge) -> FrameResult:
        designs = set(frame.designs)
        tendons = {design: result for design, result in inputs[TENDON_RESULTS].items() if design in designs}
        member = _member_of(frame, inputs[MEMBERS])
        layout = _layout(tendons, member)
        webs = tuple(balance.web_results(frame, tendons))
        points = {
            design: no_movement_of(tendon, layout.starts[design])
            for design, tendon in tendons.items()
            if not tendon.detail.cable.has_joints
        }
        result = FrameResult(
            required=frame.jacking_force,
            provided=sum(web.jack_force for web in webs),
            strand_count=sum(web.strand_count for web in webs),
            webs=webs,
            pulls=tuple(balance.pull_by_pull(webs, inputs[TENDON_RESULTS], inputs[ORDER])),
            no_movement=mean_point(tendons, layout.starts, points),
            no_movement_by_design=points,
            detail=layout,
        )
        _check(result, judge)
        _warn(frame, result, tendons, judge)
        if member:
            _compare_with(member, frame, judge)
        return result

    return for_each(inputs, FRAMES, calculate)


def _member_of(frame: BridgeFrame, members: Mapping[str, Member]) -> Member | None:
    """The first that holds all of its tendons."""
    designs = set(frame.designs)
    return next((m for m in members.values() if designs <= {tendon.id for tendon in m.tendons}), None)


def _layout(tendons: Mapping[str, TendonResult], member: Member | None) -> FrameDetail:
    """The member's spans, or else those of the longest tendon."""
    given = {tendon.id: tendon.start for tendon in member.tendons} if member else {}
    starts = {}
    for name, tendon in tendons.items():
        path, start = tendon.detail.cable.path, given.get(name)
        own = path.points[0][0] if path.points and path.stationing == "x" else 0.0
        starts[name] = own if start is None else start
    if member:
        bays = filter(None, (member.cantilevers.left, *member.spans, member.cantilevers.right))
        return FrameDetail(starts, (0.0, *accumulate(bays)), tuple(member.bay_names))
    longest = max(tendons, key=lambda name: round(plan_length(tendons[name]), 6))
    profile = tendons[longest].detail.cable.path.profile
    inner = [starts[longest] + x for x in profile.span_ends[1:-1]] if profile else []
    supports = (min(starts.values()), *inner, max(starts[n] + plan_length(t) for n, t in tendons.items()))
    return FrameDetail(starts, supports, tuple(str(number) for number in range(1, len(supports))))


def _check(result: FrameResult, judge: Judge) -> None:
    largest = max(tendon.jack_force for web in result.webs for tendon in web.tendons)
    variables = {"P_req": result.required, "P_f": result.provided, "P_big": largest}
    judge.check(targets.FRAME_FORCE, result.provided, variables)
    if len(result.webs) == 1:
        return
    most, least = balance.extreme_webs(result.webs)
    where = [_between(most.name, least.name)]
    judge.check(targets.FRAME_WEB_RATIO, most.jack_force / least.jack_force, variables, where)
    judge.check(targets.FRAME_WEB_DIFFERENCE, most.jack_force - least.jack_force, variables, where)
    pull = balance.worst_lead(result.pulls)
    if lead := pull.lead:
        judge.check(targets.FRAME_LEAD, lead.share, variables, [_between(lead.web, lead.over), _after(pull)])
    pull = balance.most_eccentric(result.pulls)
    judge.check(targets.FRAME_ECCENTRIC_FORCE, abs(pull.eccentric_force), variables, [_after(pull)])


def _between(web: str, other: str) -> Locator:
    return Locator("web", web, Message("web {web} against {other}", web=web, other=other))


def _after(pull: FramePull) -> Locator:
    return Locator("mark", pull.mark, Message("after {mark}", mark=pull.mark))


def _warn(frame: BridgeFrame, result: FrameResult, tendons: Mapping[str, TendonResult], judge: Judge) -> None:
    if frame.ducts and result.provided < result.required * (1 - 1e-9):
        what = Message("is more than the ducts can give when they are full")
        judge.warn(("jacking_force",), what, Message("add a duct, or raise max_strands"))
    has_joints = any(tendon.detail.cable.has_joints for tendon in tendons.values())
    if has_joints or not run_together(tendons, result.detail.starts):
        what = Message(
            "has tendons that are stressed over only a part of its length, yet each counts in full,"
            " so the force and its balance are not those of every section"
        )
        judge.warn((), what, Message("give each length its own frame, or check its sections by hand"))


def _compare_with(member: Member, frame: BridgeFrame, judge: Judge) -> None:
    if others := sorted({tendon.id for tendon in member.tendons} - set(frame.designs)):
        what = Message("leaves out tendons that lie in the same member: {names}", names=listed(others))
        judge.warn((), what, Message("add them, unless the jacking force is meant without them"))
    sections = (member.section,) if member.section else member.sections
    for centres in {section.web_centres(0.0): None for section in sections if section.box}:
        if len(centres) != len(frame.webs):
            what = Message(
                "are {count}, but the member’s box has {webs}", count=len(frame.webs), webs=len(centres)
            )
            judge.warn(("webs",), what, Message("name every web"))
        elif any(
            abs(left + right) > OFF_CENTRE * centres[-1]
            for left, right in zip(centres, centres[::-1], strict=True)
        ):
            what = Message("are taken to lie symmetrically, but those of the member’s box do not")
            judge.warn(("webs",), what, Message("check the eccentric force by hand"))


STAGE = Stage(FRAME_RESULTS, (FRAMES, MEMBERS, TENDON_RESULTS, ORDER), _run)
