"""Which results of version 1.0.0 a corrected method can have moved.

Corrected rules need no entry: that version's packs are kept, and give its limits again.
"""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ptreport.elements.beds.model import BEDS
from ptreport.elements.beds.results import BED_RESULTS, Aim
from ptreport.elements.beds.targets import BED_STRAND_STRESS
from ptreport.elements.index import ELEMENTS
from ptreport.elements.members.model import MEMBERS
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.elements.records.model import RECORDS
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.coordinates import is_far
from ptreport.elements.tendons.path_model import PointsFile
from ptreport.elements.tendons.points_table import points_table
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.shortening import units_stressed
from ptreport.elements.tendons.targets import RECORD_FORCE_AGREEMENT, TENDON_JACKING_STRESS
from ptreport.elements.walls.model import WALLS
from ptreport.elements.walls.results import WALL_RESULTS
from ptreport.elements.walls.targets import WALL_FINAL_COMPRESSION
from ptreport.materials.model import Losses
from ptreport.mechanics.path import Path
from ptreport.pipeline.results import Results
from ptreport.reading.files import InputFile
from ptreport.reading.tabular import read_sheets
from ptreport.rules.bands import AS_ELONGATION, AS_PRINTED
from ptreport.rules.summary import element_of

# Under an element: the results that hang on the force after losses, and on the places that are checked.
_EXTREMES = ("max_tension", "max_tension_unloaded", "cracking", "decompression", "uncracked_from")
_AFTER_LOSSES = (
    *_EXTREMES,
    "elastic_shortening", "service", "supports", "equivalent_loads", "uplift", "balanced", "at_transfer",
    "prestress", "permanent", "effective", "effective_force", "force", "primary_moment", "secondary_moment",
    "transfer_top", "transfer_bottom", "service_top_max", "service_top_min", "service_bottom_max",
    "service_bottom_min",
)  # fmt: skip
_VALUE, _LIMIT = ("value", "utilisation", "status"), ("limit", "utilisation", "status")
ANY = ("*",)


class CorrectedMethod(NamedTuple):
    """In this element it may move the results under any of `keys`, and these `fields` of a check.

    With a `rule`, it moves only the checks of that one.
    """

    element: str
    what: str
    keys: Collection[str]
    fields: Collection[str] = ()
    rule: str | None = None


def corrections(results: Results) -> list[CorrectedMethod]:
    """`results` are those of today's methods under the earlier version's packs."""
    found = [*_members(results), *_walls(results), *_records(results), *_gauges(results)]
    found += [*_workbooks(results), *_paths(results)]
    for name, bed in results[BED_RESULTS].items():
        rows = [row for group in bed.groups.values() for row in (group.detail.target, *group.card)]
        if any(row.capped or not row.allowed or _has_raised_limit(row) for row in rows):
            keys = ("allowed", "capped", "limits", "pressure_limits")
            found.append(CorrectedMethod(f"beds.{name}", "capacities on the crew's card", keys))
    return found


def _has_raised_limit(row: Aim) -> bool:
    """Whether the gauge's lower limit was cut, as it is to the foot of a calibration."""
    if row.limits is None:
        return False
    low, high = row.limits.gauge_force
    return not math.isclose(row.gauge_force - low, high - row.gauge_force, rel_tol=1e-6)


def _members(results: Results) -> Iterator[CorrectedMethod]:
    for name, result in results[MEMBER_RESULTS].items():
        analysis, element = result.detail.analysis, f"members.{name}"
        member, cables = analysis.member, [tendon.cable for tendon in analysis.prestressing.steel.values()]
        long_term = member.losses.long_term
        unbonded = member.losses.elastic_shortening == "sequential" and not all(c.bonded for c in cables)
        if unbonded or any(_shortens_otherwise(member.losses, cable) for cable in cables):
            yield CorrectedMethod(element, "elastic shortening", _AFTER_LOSSES, _VALUE)
        is_strip = member.type != "beam" and long_term.method in ("zia", "en1992")
        losses = analysis.prestressing.losses.values()
        creeps_otherwise = any(tendon.has_non_linear_creep or tendon.is_lightweight for tendon in losses)
        if (is_strip and long_term.volume_to_surface is None) or creeps_otherwise:
            yield CorrectedMethod(element, "long-term losses", _AFTER_LOSSES, _VALUE)
        if not result.detail.review.checked.all():
            yield CorrectedMethod(element, "the ends beyond the anchors", _EXTREMES, _VALUE)


def _walls(results: Results) -> Iterator[CorrectedMethod]:
    for check in results.checks:
        if check.detail and check.detail.target is WALL_FINAL_COMPRESSION:
            yield CorrectedMethod(check.subject, "compression after losses", (), _VALUE, check.rule)
    for name, result in results[WALL_RESULTS].items():
        losses, element = results[WALLS][name].losses, f"walls.{name}"
        if losses and _shortens_otherwise(losses, results[TENDON_RESULTS][result.tendon].detail.cable):
            yield CorrectedMethod(element, "elastic shortening", _AFTER_LOSSES, _VALUE)
        if service := result.service:
            is_non_linear = any(zone.detail.has_non_linear_creep for zone in service.zones)
            if is_non_linear or service.detail.is_lightweight:
                yield CorrectedMethod(element, "long-term losses", _AFTER_LOSSES, _VALUE)


def _shortens_otherwise(losses: Losses, cable: Cable) -> bool:
    by_strand = losses.elastic_shortening != "none" and units_stressed(cable) > cable.design.count
    return by_strand or (losses.elastic_shortening == "sequential" and len(cable.design.stressing) > 1)


def _records(results: Results) -> Iterator[CorrectedMethod]:
    warmed = {f"records.{name}" for name, bed in results.project[BEDS].items() if bed.temperature}
    stresses = (c for c in results.checks if c.detail and c.detail.target is BED_STRAND_STRESS)
    for element, rule in dict.fromkeys((element_of(check), check.rule) for check in stresses):
        if element in warmed:
            yield CorrectedMethod(element, "strand that was pulled warm", ("status",), _VALUE, rule)
    widened = (check for check in results.checks if check.reason in (AS_PRINTED, AS_ELONGATION))
    waived = (check for check in results.checks if check.status == "waived" and check.kind == "percent")
    for element in dict.fromkeys(
        element_of(check) for check in (*widened, *waived) if check.section == RECORDS.name
    ):
        yield CorrectedMethod(element, "limits as printed", ("status", "force_by_elongation"), _LIMIT)


def _gauges(results: Results) -> Iterator[CorrectedMethod]:
    for check in results.checks:
        if check.section == RECORDS.name and check.detail and check.detail.target is TENDON_JACKING_STRESS:
            element = element_of(check)
            # A floor is no design, and version 1.0.0 had none.
            tendon = results[TENDON_RESULTS].get(element.partition(".")[2])
            if tendon and any(step.end == "both" for step in tendon.steps):
                yield CorrectedMethod(element, "each gauge of two jacks", ("status",), ANY, check.rule)
    for check in results.checks:
        if check.detail and check.detail.target is RECORD_FORCE_AGREEMENT and check.value == 1:
            what = "a reading that no force explains"
            yield CorrectedMethod(element_of(check), what, ("force_by_elongation",), _VALUE, check.rule)


def _paths(results: Results) -> Iterator[CorrectedMethod]:
    for name, tendon in results[TENDON_RESULTS].items():
        cable, element = tendon.detail.cable, f"tendons.{name}"
        path, source = cable.path, cable.design.path.points
        if isinstance(source, PointsFile) and (path.corners or len(points_table(source).tendons) > 1):
            what = "radii and names in a file of points"
            yield CorrectedMethod(element, what, ANY, ANY)
            yield CorrectedMethod("sequence", what, ANY, ANY)
            yield from (CorrectedMethod(user, what, ANY, ANY) for user in _users(results, name))
        elif path.points and is_far(path.points):
            # Rounding made kinks of the points on a straight line.
            yield CorrectedMethod(
                element, "site coordinates", ("placing", "least_radius"), ANY, "duct-radius"
            )
        elif path.stationing == "plan":
            yield CorrectedMethod(element, "site coordinates", ("placing",))
        elif path.points and _has_other_heights(path):
            what = "heights between rounded points"
            yield CorrectedMethod(element, what, ("placing",))
            members = (user for user in _users(results, name) if user.startswith("members."))
            yield from (CorrectedMethod(member, what, ANY, ANY) for member in members)


def _has_other_heights(path: Path) -> bool:
    """Whether the profile keeps points that thinning drops, or passes over ripples."""
    profile = path.profile
    return profile is not None and (
        len(profile.curves) >= len(path.points)
        or profile.turning_points != replace(profile, rounding=0.0).turning_points
    )


def _users(results: Results, design: str) -> Iterator[str]:
    """The elements whose results follow from a design's."""
    for name, member in results.project[MEMBERS].items():
        if any(tendon.id == design for tendon in member.tendons):
            yield f"members.{name}"
    yield from (f"walls.{name}" for name, wall in results.project[WALLS].items() if wall.tendon == design)
    # A record may name its designs only in its file.
    yield from (RECORDS.name, "friction_tests")


def _workbooks(results: Results) -> Iterator[CorrectedMethod]:
    project, what = results.project, "hidden sheets and merged cells"
    for name, record in project[RECORDS].items():
        if _reads_otherwise(record.file):
            yield CorrectedMethod(f"records.{name}", what, ANY, ANY)
    listed: Any = project.source.tree.get("tendon_tables") or ()
    tables = {table["file"] for table in listed}
    if any(_reads_otherwise(file) for name, file in project.source.inputs.items() if name in tables):
        for section in (*ELEMENTS, "sequence"):
            yield CorrectedMethod(section, what, ANY, ANY)


def _reads_otherwise(file: InputFile) -> bool:
    return any(
        sheet.is_skipped or any(merge.bottom > merge.top for merge in sheet.formatting.merges)
        for sheet in read_sheets(file, None, [])
    )
