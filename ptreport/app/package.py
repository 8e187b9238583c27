"""The package of a project: its own chapters between those that every package has."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, get_args

from ptreport.app.chapters import basis, references, summary
from ptreport.app.chapters.presented import presented
from ptreport.core.words import say, shown
from ptreport.document.package import Chapter, Package, Part
from ptreport.document.renderer import Document, Renderer, bind
from ptreport.elements.index import elements_of
from ptreport.pipeline.results import Results

if TYPE_CHECKING:
    from ptreport.app.revisions.compare import Changes


def package_document(
    results: Results, renderer: Renderer, changes: "Changes | None", *, sealed: bool
) -> Document:
    chapters = _chapters(Package(results, renderer.printer), changes, sealed=sealed)
    return bind(
        renderer,
        chapters,
        _subtitle(results),
        [shown(pack.title) for pack in results.packs],
        results.verdict,
        sealed=sealed,
        complete=results.complete,
    )


def _chapters(package: Package, changes: "Changes | None", *, sealed: bool) -> Iterator[Chapter]:
    yield summary.chapter(package)
    if changes:
        from ptreport.app.chapters.changes import chapter

        yield chapter(package, changes)
    yield basis.chapter(package)
    own = (chapter for shown, working in presented(package) for chapter in shown.chapters(package, working))
    yield from sorted(own, key=lambda chapter: get_args(Part).index(chapter.part))
    yield references.chapter(package)
    if package.project.report.appendices:
        from ptreport.app.appendices.chapter import chapters

        yield from chapters(package.project, with_pages=sealed)


def _subtitle(results: Results) -> str:
    sections = results.project.sections
    has_record = bool(results.as_built)
    if not sections.get("beds"):
        if has_record:
            return say("Post-tensioning calculations and site record")
        return say("Post-tensioning calculations")
    if any(element.role == "design" and element.name != "beds" for element in elements_of(results.project)):
        return (
            say("Prestressing calculations and site record")
            if has_record
            else say("Prestressing calculations")
        )
    return (
        say("Pretensioning calculations and site record") if has_record else say("Pretensioning calculations")
    )
