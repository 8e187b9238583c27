"""The chapter that lists every design of a large job."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

from ptreport.core.printing import told_apart
from ptreport.core.words import say, shown
from ptreport.document.package import Chapter, Package, status_text, used_text
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.tendons.inputs import design_inputs, path_text
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.naming import called
from ptreport.elements.tendons.placing import design_placing
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.elements.tendons.working import TendonsWorking
from ptreport.rules.check import Check
from ptreport.rules.summary import STATUS_ORDER, Governing, severity


def overview(package: Package, working: TendonsWorking) -> Chapter:
    exceeded = [
        Governing(check, 1)
        for check in package.results.checks
        if check.section == "tendons" and check.status in ("fail", "waived")
    ]
    noted = {note.chapter for note in package.project.report.notes}
    context = {
        "count": len(package[TENDON_RESULTS]),
        "shown": [called(package, name) for name in working.designs],
        "noted": any(f"tendons.{name}" in noted for name in working.designs),
        "overview": _designs(package),
        "failures": package.check_table(
            say("Every check on a tendon that fails or is waived"), exceeded, with_element=True
        ),
        "others": list(_others(package, working)),
    }
    return Chapter("tendon_overview", say("Tendons"), [], context)


def _designs(package: Package) -> Table:
    columns = [
        Column(say("Tendon")),
        numeric(say("Strands")),
        Column(say("Length"), "length"),
        Column(say("Angle"), "angle"),
        Column(say("Jack stress"), "stress"),
        *(Column(title, "stress", say("After seating")) for title in (say("Max"), say("Min"), say("Mean"))),
        numeric(say("Utilization"), "%"),
        Column(say("Verdict")),
    ]
    builder = package.builder(say("All tendon designs, with the highest utilization of any check"), columns)
    for name, tendon in package[TENDON_RESULTS].items():
        seated, worst = tendon.steps[-1].seated, _worst(package.checks_of.get(f"tendons.{name}", []))
        builder.add(
            called(package, name),
            package[TENDONS][name].strand_count,
            tendon.length,
            tendon.angle_change,
            max(step.jack_stress for step in tendon.steps),
            seated.max,
            seated.min,
            seated.mean,
            used_text(worst) if worst else None,
            status_text(worst.status) if worst else None,
        )
    return builder.done()


def _worst(checks: Sequence[Check]) -> Check | None:
    return min(checks, key=lambda check: (STATUS_ORDER.index(check.status), -severity(check)), default=None)


def _others(package: Package, working: TendonsWorking) -> Iterator[Table]:
    """The inputs, the checks and the placing heights of the designs that have no chapter."""
    if not working.listed:
        return
    yield from input_tables(package, working.listed)
    yield _checks(package, list(working.listed))
    alike: dict[object, list[str]] = {}
    for name, ducts in working.listed.items():
        placing = package[TENDON_RESULTS][name].placing, working.setting_out[name]
        alike.setdefault((*placing, ducts[0]), []).append(name)
    for names in alike.values():
        first = names[0]
        yield design_placing(package, first, working.listed[first][0], working.setting_out[first], names)


def input_tables(package: Package, listed: Mapping[str, Sequence[str]]) -> Iterator[Table]:
    """Of these designs, each with its ducts. What all have in common is said once."""
    designs = {name: package[TENDONS][name] for name in listed}
    given = {name: list(design_inputs(package, designs[name], listed[name])) for name in designs}
    common = [pair for pair in next(iter(given.values())) if all(pair in own for own in given.values())]
    caption = say("Inputs that the designs without a chapter share")
    yield package.table(caption, [Column(say("Input")), Column(say("Value"))], common)
    columns = [Column(say("Tendon")), Column(say("Path")), Column(say("Other inputs"), optional=True)]
    builder = package.builder(say("Their own inputs"), columns)
    for name, pairs in given.items():
        own = ". ".join(f"{key}: {value}" for key, value in pairs if (key, value) not in common)
        builder.add(called(package, name), path_text(package, designs[name]), own)
    yield builder.done()


def _checks(package: Package, names: Sequence[str]) -> Table:
    """A row for each design, and a column for each rule."""
    found = {name: package.checks_of.get(f"tendons.{name}", []) for name in names}
    titles = list(
        dict.fromkeys(c.title for checks in found.values() for c in checks if c.status != "skipped")
    )
    columns = [Column(say("Tendon")), *(Column(shown(title)) for title in titles)]
    builder = package.builder(say("Their checks: each value against its limit"), columns)
    for name, checks in found.items():
        worst = (_worst([check for check in checks if check.title == title]) for title in titles)
        builder.add(called(package, name), *(_cell(package, check) if check else None for check in worst))
    return builder.done()


def _cell(package: Package, check: Check) -> str:
    if check.status == "skipped":
        return status_text(check.status)
    passes = check.status == "pass"
    value, limit = told_apart(package.printer, check.value, check.limit, check.kind, differ=not passes)
    if passes:
        return f"{value} {'≤' if check.sense == 'max' else '≥'}\u00a0{limit}"
    sign = ">" if check.sense == "max" else "<"
    return Markup("{} {}\u00a0{} {}").format(value, sign, limit, status_text(check.status))
