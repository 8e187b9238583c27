"""The rows and notes of the blank stressing record."""

from collections.abc import Collection, Sequence

from ptreport.app.sheets.model import PourSheet, SheetRow, Sheets, narrow_notes
from ptreport.app.sheets.tendon_notes import limit_notes, measuring_notes
from ptreport.app.sheets.tendon_rows import designs_by_strand, tendon_rows
from ptreport.core.words import say
from ptreport.elements.tendons.results import TENDON_RESULTS
from ptreport.pipeline.results import Results


def stressing_sheets(results: Results) -> Sheets | None:
    """None for a project that has nothing to stress."""
    project, info = results.project, results.project.project
    by_strand = designs_by_strand(results)
    tendons = tuple(tendon_rows(results, by_strand))
    pours: tuple[PourSheet, ...] = ()
    if project.sections.get("floors"):
        from ptreport.app.sheets.pour_rows import pour_sheets

        pours = tuple(pour_sheets(results, tendons))
    in_pours = {line.mark for pour in pours for line in pour.lines}
    others, notes = (
        tuple(row for row in tendons if row.design not in in_pours),
        _notes(results, tendons, by_strand),
    )
    beds: tuple[SheetRow, ...] = ()
    about_beds: tuple[str, ...] = ()
    if project.sections.get("beds"):
        # Imported here, so that a project with no bed does not wait for their code.
        from ptreport.app.sheets.bed_rows import bed_notes, bed_rows

        beds = tuple(bed_rows(results))
        about_beds = bed_notes(results, beds)
    if not tendons and not beds:
        return None
    return Sheets(
        title=info.title,
        revision=info.current_revision,
        digest=project.source.digest,
        units=project.units,
        warning=_warning(results),
        tendon_notes=notes,
        bed_notes=about_beds,
        tendons=tendons,
        beds=beds,
        project=project,
        pours=pours,
        others=others,
        other_notes=_notes(results, others, by_strand) if pours else notes,
    )


def _notes(results: Results, rows: Sequence[SheetRow], by_strand: Collection[str]) -> tuple[str, ...]:
    designs = {row.design for row in rows}
    tendons = {name: tendon for name, tendon in results[TENDON_RESULTS].items() if name in designs}
    sides: tuple[str, ...] = ()
    if results.project.sections.get("floors"):
        from ptreport.app.sheets.pour_rows import side_notes

        sides = tuple(side_notes(results, tendons))
    return (
        *measuring_notes(results, tendons, by_strand),
        *sides,
        *limit_notes(results, tendons),
        *narrow_notes(rows),
    )


def _warning(results: Results) -> str | None:
    if results.design_has_failed:
        return say("A CHECK HAS FAILED: do not stress to these numbers")
    if results.project.project.status == "draft":
        return say("DRAFT: not for construction")
    return None
