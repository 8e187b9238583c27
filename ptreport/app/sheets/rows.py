"""The rows and notes of the blank stressing record."""

from ptreport.app.sheets.model import SheetRow, Sheets
from ptreport.app.sheets.tendon_rows import limit_notes, measuring_notes, tendon_rows
from ptreport.core.words import say, shown
from ptreport.pipeline.results import Results
from ptreport.rules.tolerance import TOO_NARROW


def stressing_sheets(results: Results) -> Sheets | None:
    """None for a project that has nothing to stress."""
    project, info = results.project, results.project.project
    tendons, notes = tuple(tendon_rows(results)), list(measuring_notes(results))
    beds: tuple[SheetRow, ...] = ()
    if project.sections.get("beds"):
        # Imported here, so that a project with no bed does not wait for their code.
        from ptreport.app.sheets.bed_rows import bed_rows, temperature_notes

        beds = tuple(bed_rows(results))
        notes += temperature_notes(results)
    if not tendons and not beds:
        return None
    notes += limit_notes(results)
    if any(row.has_narrow_band for row in (*tendons, *beds)):
        notes.append(shown(TOO_NARROW))
    return Sheets(
        title=info.title,
        revision=info.current_revision,
        digest=project.source.digest,
        units=project.units,
        warning=_warning(results),
        notes=tuple(notes),
        tendons=tendons,
        beds=beds,
    )


def _warning(results: Results) -> str | None:
    if results.design_has_failed:
        return say("A CHECK HAS FAILED: do not stress to these numbers")
    if results.project.project.status == "draft":
        return say("DRAFT: not for construction")
    return None
