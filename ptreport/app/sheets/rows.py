"""The rows and notes of the blank stressing record."""

from ptreport.app.sheets.model import SheetRow, Sheets, narrow_notes
from ptreport.app.sheets.tendon_notes import limit_notes, measuring_notes
from ptreport.app.sheets.tendon_rows import designs_by_strand, tendon_rows
from ptreport.core.words import say
from ptreport.pipeline.results import Results


def stressing_sheets(results: Results) -> Sheets | None:
    """None for a project that has nothing to stress."""
    project, info = results.project, results.project.project
    by_strand = designs_by_strand(results)
    tendons = tuple(tendon_rows(results, by_strand))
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
        tendon_notes=(*measuring_notes(results, by_strand), *limit_notes(results), *narrow_notes(tendons)),
        bed_notes=about_beds,
        tendons=tendons,
        beds=beds,
        project=project,
    )


def _warning(results: Results) -> str | None:
    if results.design_has_failed:
        return say("A CHECK HAS FAILED: do not stress to these numbers")
    if results.project.project.status == "draft":
        return say("DRAFT: not for construction")
    return None
