"""The verification manual, for an office's quality file."""

import json
import platform
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from markupsafe import Markup

from ptreport.app.build import refuse_signed, seal_package
from ptreport.app.revisions.attachments import attachments_of
from ptreport.core.atomic import write_files
from ptreport.core.printing import Printer, with_unit
from ptreport.document.package import Chapter, status_text
from ptreport.document.pdf import PdfJob, render_pdf
from ptreport.document.renderer import Renderer, bind
from ptreport.document.tables import Column, Table, numeric, table
from ptreport.elements.index import built_in_library
from ptreport.pipeline.front_matter import Info
from ptreport.pipeline.project import Project
from ptreport.reading import tree
from ptreport.reading.files import Files, Memory
from ptreport.reading.source import Source
from ptreport.rules.model import GENERAL
from ptreport.verification.cases import Comparison, PublishedCases, case_files, example, run_publication
from ptreport.version import __version__

PRINTER = Printer("SI")


def write_manual(folder: Path) -> tuple[Path, bool]:
    """The manual's path, and whether every value agrees."""
    target = folder / "verification.pdf"
    refuse_signed(target)
    publications = [run_publication(path) for path in case_files()]
    comparisons = [found for publication in publications for found in publication.comparisons]
    verdict = "pass" if all(found.agrees for found in comparisons) else "fail"
    renderer = Renderer(_project(publications))
    document = bind(
        renderer, _chapters(publications), "Published examples, recalculated", [], verdict, sealed=True
    )
    results = json.dumps(
        {"verdict": verdict, "comparisons": [asdict(found) for found in comparisons]}, indent=1
    )
    rendered = render_pdf(
        PdfJob(document.html, document.fonts, None, attachments_of(renderer.project.source, results.encode()))
    )
    write_files({target: seal_package(rendered, None)})
    return target, verdict == "pass"


def _project(publications: Sequence[PublishedCases]) -> Project:
    """A project without elements, whose digest covers the cases and the examples that they run."""
    contents = {path.name: path.read_bytes() for path in case_files()}
    for name in (name for publication in publications for name in publication.examples):
        contents |= {
            f"{name}-{path}": file.data
            for path, file in example(name).source.inputs.items()
            if "/" not in path
        }
    files = Files(Memory(contents))
    for name in contents:
        files.read(name, ".")
    source = Source("verification", "", files, tree.Mapping())
    library = built_in_library()
    return Project(
        source=source,
        library=library,
        format=1,
        project=Info(title=f"Verification manual of ptreport {__version__}", revision=__version__),
        units="SI",
        code=library.shipped(GENERAL),
    )


def _chapters(publications: Sequence[PublishedCases]) -> Iterator[Chapter]:
    counts = [
        (
            p.title,
            len(p.comparisons),
            sum(not c.agrees for c in p.comparisons),
            sum(bool(c.finding) for c in p.comparisons) + len(p.remarks),
        )
        for p in publications
    ]
    columns = [
        Column("Publication"),
        numeric("Values compared"),
        numeric("Outside tolerance"),
        numeric("Errata"),
    ]
    summary = {
        "failed": sum(row[2] for row in counts),
        "total": sum(row[1] for row in counts),
        "counts": table(PRINTER, "Publications", columns, counts),
        "platform": f"Python {platform.python_version()} on {platform.system()}",
    }
    yield Chapter("verification_summary", "Summary", [], summary)
    for publication in publications:
        reasons = list(dict.fromkeys(found.because for found in publication.comparisons))
        cases = dict.fromkeys(found.case for found in publication.comparisons if not found.finding)
        context = {
            "source": publication.source,
            "tables": [
                _values(
                    case, [c for c in publication.comparisons if c.case == case and not c.finding], reasons
                )
                for case in cases
            ],
            "reasons": reasons,
            "errata": _errata(publication),
        }
        yield Chapter("verification", publication.title, [], context)


def _shown(found: Comparison, number: float) -> str:
    return PRINTER.digits(number, found.decimals + 1)


def _values(case: str, comparisons: Sequence[Comparison], reasons: Sequence[str]) -> Table:
    columns = [
        Column("Value"),
        Column("Unit"),
        *map(numeric, ("Printed", "Ours", "Difference", "Tolerance", "Reason")),
        Column("Verdict"),
    ]
    rows = (
        (
            c.what,
            c.unit,
            PRINTER.digits(c.expected, c.decimals),
            _shown(c, c.ours),
            _shown(c, c.ours - c.expected),
            f"±{c.within:g}",
            reasons.index(c.because) + 1,
            status_text("pass" if c.agrees else "fail"),
        )
        for c in comparisons
    )
    return table(PRINTER, case, columns, rows)


def _errata(publication: PublishedCases) -> Table:
    rows = [
        (
            c.what,
            c.printed,
            Markup("{} {}").format(
                with_unit(_shown(c, c.ours), c.unit), "" if c.agrees else status_text("fail")
            ),
            c.finding,
        )
        for c in publication.comparisons
        if c.finding
    ]
    rows += [
        (remark["what"], remark["printed"], Markup.escape(remark["ours"]), remark["finding"])
        for remark in publication.remarks
    ]
    return table(
        PRINTER,
        "Where the print is wrong or unclear",
        [Column("Item"), Column("Printed"), Column("Ours"), Column("Finding")],
        rows,
    )
