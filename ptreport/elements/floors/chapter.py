"""Two chapters for each floor: its forces, and what goes to site. They work no number out."""

from collections.abc import Iterator, Mapping
from typing import Any

from ptreport.core.formula import TitledLines
from ptreport.core.words import Message, say
from ptreport.document.package import Chapter, Checks, Package
from ptreport.elements.floors import chair_tables, inputs, schedule, tables
from ptreport.elements.floors.model import FLOORS, Floor
from ptreport.elements.floors.plan_drawing import plan_figure
from ptreport.elements.floors.results import FLOOR_RESULTS
from ptreport.elements.floors.working import FloorWorking
from ptreport.elements.loss_inputs import concrete_lines
from ptreport.elements.symbols import given_symbols
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.notation import notation
from ptreport.labels.names import element_name
from ptreport.rules.summary import Governing, element_of, governing

_MEANINGS = {
    "b": Message("width of slab that the group serves"),
    "h": Message("its thickness"),
    "N": Message("number of tendons in the group"),
    "A_p": Message("steel area of one tendon"),
    "E_p": Message("modulus of the steel"),
    "f_pu": Message("its tensile strength"),
    "f_c": Message("strength of the concrete"),
    "f_ci": Message("its strength at transfer"),
    "t_0": Message("age at stressing"),
    "t_s": Message("age when drying starts"),
    "t_r": Message("time under stress"),
    "VS": Message("volume over surface"),
    "RH": Message("relative humidity"),
    "f_pi": Message("tendon stress after seating"),
    "ES": Message("elastic shortening"),
    "f_cpa": Message("the mean precompression after seating"),
    "f_cir": Message("the mean precompression after seating"),
    "f_cds": Message("what later loads take off it, which is left out"),
    "f_ck": Message("strength of the concrete"),
    "sigma_pm0": Message("stress after seating, less elastic shortening"),
    "Deltasigma_c": Message("relief by later loads, which is left out"),
    "sigma_p1": Message("seated stress in the first pour, and so on"),
    "P_later": Message("force that is stressed after a tendon, as a mean over the mark and along the group"),
    "w_req": Message("force per width that is required"),
    "P_req": Message("force that is required"),
    "sigma_min": Message("the min precompression"),
}


def chapters(package: Package, workings: Mapping[str, FloorWorking]) -> Iterator[Chapter]:
    """They fill templates/chapters/floor.html and floor_schedule.html."""
    for name, floor in package[FLOORS].items():
        title, working = element_name(package.project, "floors", name), workings[name]
        yield Chapter("floor", title, [f"floors.{name}"], _forces(package, name, floor, working))
        keys = ["schedule"] if name == next(iter(workings)) and not _tendons(package).has_schedule else []
        site = _site(package, name, floor, working)
        title = say("Tendon schedule: {name}", name=package.project.called(f"floors.{name}"))
        yield Chapter("floor_schedule", title, keys, site, part="site")


def _tendons(package: Package) -> Any:
    return package.results.working[TENDONS.name]


def _forces(package: Package, name: str, floor: Floor, working: FloorWorking) -> dict[str, Any]:
    result = package[FLOOR_RESULTS][name]
    losses, forces = list(_losses(package, floor, working)), list(_spans(package, floor, working))
    loss_lines = [*working.coefficients, *(line for part in losses for line in part.lines)]
    concrete = concrete_lines(working.concrete, loss_lines, always=())
    values = [
        TitledLines(say("Mark {name}", name=called(package, mark)), lines) for mark, lines in working.values
    ]
    checks = _checks(package, name, working)
    return {
        "description": floor.description,
        "facts": list(inputs.facts(package, floor, working)),
        "profiles": inputs.profile_table(package, floor, working),
        "inputs": [inputs.mark_table(package, floor), *inputs.design_tables(package, floor, working)],
        "plan": plan_figure(package, name, working.plan),
        "friction": tables.friction_table(package, working),
        "worked_marks": [
            called(package, mark) for mark in _tendons(package).designs if mark in result.tendons
        ],
        "losses": tables.loss_table(package, floor, result, working),
        "notation": given_symbols(
            _MEANINGS, [*concrete, *loss_lines, *(line for part in forces for line in part.lines)]
        ),
        "coefficients": [*concrete, *working.coefficients],
        "loss_working": losses,
        "forces": [
            tables.force_table(package, name, floor, result, working),
            tables.own_force_table(package, name, result),
        ],
        "force_working": forces,
        "value_notation": list(notation([*(line for part in values for line in part.lines), *checks.limits])),
        "values": values,
        "checks": checks,
    }


def _numbered(package: Package, floor: Floor, group: str, title: str) -> str:
    """The lines number a group's marks."""
    marks = ", ".join(
        f"{n}: {called(package, mark)}" for n, mark in enumerate(floor.groups[group].tendons, 1)
    )
    return say("{title} (marks {numbered})", title=title, numbered=marks)


def _losses(package: Package, floor: Floor, working: FloorWorking) -> Iterator[TitledLines]:
    for group, worked in working.groups.items():
        if worked.precompression:
            yield TitledLines(_numbered(package, floor, group, group), worked.precompression)
        yield from (
            TitledLines(say("Mark {name}", name=called(package, m)), lines) for m, lines in worked.marks
        )


def _spans(package: Package, floor: Floor, working: FloorWorking) -> Iterator[TitledLines]:
    for group, worked in working.groups.items():
        yield from (
            TitledLines(_numbered(package, floor, group, title), lines) for title, lines in worked.spans
        )


def _checks(package: Package, name: str, working: FloorWorking) -> Checks:
    """The worst case of each rule, and every check on a tendon that does not pass."""
    of_tendons = [check for mark in working.plain for check in package.checks_of.get(f"tendons.{mark}", [])]
    exceeded = [check for check in of_tendons if check.status in ("fail", "waived")]
    rows = [
        *governing(package.checks_of.get(f"floors.{name}", [])),
        *(Governing(check, 1) for check in exceeded),
        *governing(check for check in of_tendons if check.status in ("pass", "skipped")),
    ]
    limits = {
        (line.label, line.value): line
        for element in dict.fromkeys(element_of(row.check) for row in rows)
        for line in package.results.limit_working.get(element, ())
    }
    table = package.check_table(say("Checks: the worst case of each rule"), rows, with_element=True)
    return Checks(list(limits.values()), table)


def _site(package: Package, name: str, floor: Floor, working: FloorWorking) -> dict[str, Any]:
    result, strength = package[FLOOR_RESULTS][name], floor.concrete.strength_at_transfer
    force, gauge = schedule.one_setting(package, result, working) or ("", "")
    return {
        "failed": package.results.design_has_failed,
        "has_joints": any(len(mark.lengths) > 1 for mark in result.tendons.values()),
        "runs_in_y": any(line.direction == "y" for line in floor.profiles.values()),
        "in_pour_order": floor.in_pour_order,
        "facts": [
            (say("Jack force"), force),
            (say("Gauge"), gauge if any(package[TENDONS][mark].jack for mark in result.tendons) else ""),
            (say("Pours, in order"), ", ".join(floor.pours)),
            (
                say("Strength for stressing"),
                package.printer.given(strength, "concrete_stress") if strength else "",
            ),
        ],
        "schedule": schedule.schedule_table(package, result, working),
        "instructions": schedule.instructions(package, working),
        "materials": schedule.material_table(package, result, working),
        "chair_facts": list(chair_tables.chair_facts(package, floor.chairs)),
        "heights": chair_tables.height_table(package, floor, result, working),
        "chair_counts": list(chair_tables.count_tables(package, result, working)),
    }
