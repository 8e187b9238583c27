"""What a tendon's coordinates mean: along what its distances run, and from what its heights are measured."""

from collections.abc import Sequence
from dataclasses import replace

from ptreport.core.errors import KeyPath
from ptreport.core.printing import Amount
from ptreport.core.words import Message
from ptreport.elements.tendons.given_points import KEY
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.path_model import Coordinates
from ptreport.mechanics.path import Path, Point, Stationing
from ptreport.mechanics.plan import advances_in_plan, plan_stations, rises_in_x, runs_against_x, runs_one_way
from ptreport.rules.judge import Judge

# No tendon lies this far to one side of its member's axis, or wholly this far above or below its soffit.
FAR_ASIDE, FAR_ABOVE = 1000.0, 30.0
# Where the plan is longer than the run in x by this share, it matters which of the two is meant.
ASKEW = 0.005
_NO_HEIGHTS = (
    "has no effect, since the path stands upright or turns back in plan, and so has no placing table"
)


def is_far(points: Sequence[Point]) -> bool:
    return abs(points[0][1]) > FAR_ASIDE


def stationing_of(tendon: Tendon, points: Sequence[Point], judge: Judge) -> Stationing | None:
    """None for a path that has no profile, such as a hoop or an upright loop."""
    stated, rises = tendon.path.coordinates, rises_in_x(points)
    is_site = stated == "site"
    if stated is None and (is_far(points) or (not rises and runs_one_way(points))):
        is_site = True
        judge.default(("path", "coordinates"), Message("site coordinates"))
    if stated != "site" and not is_far(points) and runs_against_x(points):
        _query_falling_x(stated, judge)
    if tendon.geometry != "exact" and (is_site or not rises):
        what = "small_angle needs x to rise from point to point, along the member"
        raise judge.refuse(("geometry",), what, "use exact")
    if is_site:
        return "plan" if advances_in_plan(points) else None
    if rises and stated is None:
        _warn_if_askew(points, judge)
    return "x" if rises else None


def _query_falling_x(stated: Coordinates | None, judge: Judge) -> None:
    """A line that was drawn from right to left would be placed as its mirror image."""
    remedy = Message(
        "list them from the lowest x up, or say 'coordinates: site' if the first is the left end"
    )
    if stated == "member":
        raise judge.refuse(KEY, "run against x, and a member's x rises from its left end", remedy)
    judge.warn(KEY, Message("run against x, so the tendon’s left end is where x is greatest"), remedy)


def _warn_if_askew(points: Sequence[Point], judge: Judge) -> None:
    run, in_plan = points[-1][0] - points[0][0], plan_stations(points, smooth=False)[-1]
    if in_plan > run * (1 + ASKEW):
        what = Message(
            "run askew to x: the placing table’s distances are along x, and add up to {run}"
            " where the tendon is {length} long in plan",
            run=Amount(run, "length", judge.rulebook.units),
            length=Amount(in_plan, "length", judge.rulebook.units),
        )
        remedy = Message("say 'coordinates: site' for distances along the tendon, or 'coordinates: member'")
        judge.warn(KEY, what, remedy)


def measured_from_soffit(tendon: Tendon, path: Path, judge: Judge) -> Path:
    """The path with heights above the soffit if its level is known, and else marked as having levels."""
    given = tendon.path
    if path.profile is None:
        if given.soffit_level:
            raise judge.refuse(("path", "soffit_level"), _NO_HEIGHTS, "delete it, or check 'coordinates'")
        if tendon.placing_spacing:
            what = Message("is not used, since the path has no placing table")
            judge.warn(("placing_spacing",), what, Message("delete it, or check 'coordinates'"))
        return path
    if given.soffit_level:
        profile = path.profile.above(given.soffit_level[0], given.soffit_level[-1])
        if (height := max(map(profile.height_at, profile.key_points))) > FAR_ABOVE:
            what = Message(
                "puts the tendon {height} above the soffit",
                height=Amount(height, "length", judge.rulebook.units),
            )
            judge.warn(("path", "soffit_level"), what, Message("check the value and its unit"))
        return replace(path, profile=profile)
    is_high = given.coordinates is None and all(abs(z) > FAR_ABOVE for _, _, z in path.points)
    return replace(path, has_levels=path.stationing == "plan" or is_high)


def warn_if_below_soffit(tendon: Tendon, path: Path, key: KeyPath, judge: Judge) -> None:
    """It is the tendon that counts, and not a corner that its arc cuts off."""
    if path.profile is None or path.has_levels or tendon.external:
        return
    height, x = min((path.profile.height_at(x), x) for x in path.profile.key_points)
    if height < -1e-6:
        what = Message(
            "put the tendon {depth} below the soffit, at {place} from the left end",
            depth=Amount(-height, "dimension", judge.rulebook.units),
            place=Amount(x, "length", judge.rulebook.units),
        )
        remedy = Message("give heights up from the soffit, or with points give its level as 'soffit_level'")
        judge.warn(key, what, remedy)
