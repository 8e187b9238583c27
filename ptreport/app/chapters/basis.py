"""The basis of design: rules, materials, methods, assumptions, and every default and override."""

from collections.abc import Iterator

from ptreport.app.chapters import caveats, inputs, rules_used
from ptreport.app.chapters.materials import material_tables
from ptreport.app.chapters.overrides import override_table
from ptreport.app.revisions.attachments import attachment_names
from ptreport.core.words import say, shown
from ptreport.document.package import Chapter, Package
from ptreport.elements.index import ELEMENTS
from ptreport.elements.tendons.inputs import uses_seating
from ptreport.elements.tendons.model import TENDONS
from ptreport.elements.tendons.results import TENDON_RESULTS


def chapter(package: Package) -> Chapter:
    results, project = package.results, package.project
    has_editions = any(
        "SI" in getattr(rule, key) for rule in results.rules for key in ("max", "min", "value")
    )
    context = {
        "packs": [
            {
                "title": p.title,
                "extends": [shown(title) for title in p.extends],
                "edition": project.rulebook.edition if has_editions else None,
            }
            for p in results.packs
        ],
        "warnings": inputs.warning_table(package),
        "unconfirmed": rules_used.unconfirmed_table(package),
        "confirmed": rules_used.confirmed_table(package),
        "has_secondary": any(rule.confirmed_by == "secondary" for rule in results.rules),
        "missing": caveats.unchecked_table(
            package, say("Checks that are missing, which make this package incomplete"), required=True
        ),
        "unchecked": caveats.unchecked_table(package, say("Topics that were not checked"), required=False),
        "overrides": override_table(package),
        "waivers": rules_used.waiver_table(package),
        "materials": list(material_tables(package)),
        "uses": {section: bool(project.sections.get(section)) for section in ELEMENTS},
        "seating": {tendon.seating for tendon in project[TENDONS].values() if uses_seating(tendon)},
        "stressing": set(_ways_of_stressing(package)),
        "geometry": {tendon.geometry for tendon in project[TENDONS].values()},
        "assumed": inputs.assumed_table(package),
        "defaults": inputs.default_table(package),
        "files": inputs.file_table(package),
        "file_names": attachment_names(project.source.inputs),
    }
    return Chapter("basis", say("Basis of design"), ["basis"], context)


def _ways_of_stressing(package: Package) -> Iterator[str]:
    """Those that need more of a method than a pull to its lock-off does."""
    for name, design in package.project[TENDONS].items():
        if design.has_holds:
            yield "holds"
        if package[TENDON_RESULTS][name].lets_down:
            yield "let_downs"
        if design.names_jack_places:
            yield "joints"
