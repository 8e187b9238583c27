"""Put the chapters together as one self-contained HTML document."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from jinja2 import Environment
from markupsafe import Markup, escape

from ptreport.core.printing import Printer
from ptreport.core.resources import TEMPLATES
from ptreport.core.words import say, shown
from ptreport.document.chart_boxes import fill_html, take_plots
from ptreport.document.environment import data_url, image_url, make_environment, office_faults
from ptreport.document.fonts import faces_for
from ptreport.document.package import Chapter
from ptreport.document.svg import FONTS, shortened
from ptreport.document.tables import Column, Table, table
from ptreport.document.typefaces import Face
from ptreport.pipeline.project import Project
from ptreport.reading.git import Commit
from ptreport.reading.text import decode
from ptreport.version import __version__

COVER_REVISIONS = 5
STYLESHEETS = ("style.css", "sheets.css")


@dataclass(frozen=True)
class Document:
    """HTML that names its fonts by URL and has an empty box for each chart. `plots` are those, as JSON."""

    html: str
    faces: Sequence[Face]
    plots: Sequence[str]

    @property
    def fonts(self) -> Mapping[str, bytes]:
        return {_font_url(index): face.data for index, face in enumerate(self.faces)}

    def self_contained(self, charts: Sequence[bytes]) -> str:
        """With the fonts inside, and the plots as they were drawn in SVG."""
        head, style_end, body = fill_html(self.html, charts).partition("</style>")
        for url, data in self.fonts.items():
            head = head.replace(f'"{url}"', f'"{data_url(data, "font/ttf")}"')
        return head + style_end + body


class Renderer:
    """Renders a project's documents in its house style."""

    def __init__(self, project: Project, commit: Commit | None = None) -> None:
        self.project, self.printer = project, Printer(project.units)
        self.environment: Environment = make_environment(self.printer, project)
        info, office = project.project, project.office
        self.environment.globals |= {
            "info": info,
            "office": {"name": office.name, "address": office.address},
            "logo": image_url(office.logo, ("office", "logo")) if office.logo else None,
            "short_title": shortened(info.title, 48 if info.status == "draft" else 75),
            "short_job": shortened(info.job or "", 20),
            "program": f"ptreport {__version__}",
            "digest": project.source.digest,
            "commit": commit,
            "paper": project.paper,
            "units": project.units,
            "language": project.tongue,
            "with_working": project.report.detail != "summary",
        }

    def render(self, template: str, **context: Any) -> Markup:
        with office_faults(self.project):
            return Markup(self.environment.get_template(template).render(context))

    def document(self, body: Markup, title: str, kind: str, flag: str | None = None) -> Document:
        """The body as a whole page, with the stylesheets and the fonts that its text needs."""
        info, (boxed, plots) = self.project.project, take_plots(body)
        body = Markup(boxed)
        faces = faces_for(body + escape(f"{title} {info.job} {info.current_revision}"), self.project)
        style = self._stylesheet(faces)
        page = self.render("document.html", body=body, style=style, title=title, kind=kind, flag=flag)
        return Document(str(page), faces, plots)

    def _stylesheet(self, faces: Sequence[Face]) -> Markup:
        rules = [
            "@font-face"
            f' {{ font-family: "{face.family}"; font-weight: {face.weight};'
            f' font-style: {face.style}; src: url("{_font_url(index)}") }}'
            for index, face in enumerate(faces)
        ]
        families = ", ".join(f'"{family}"' for family in FONTS.split(", "))
        rules += [f"html {{ font-family: {families} }}", f"@page {{ size: {self.project.paper} }}"]
        built_in = "".join((TEMPLATES / name).read_text(encoding="utf-8") for name in STYLESHEETS)
        rules.append(built_in.replace("PAPER", self.project.paper).replace("PAGE_NUMBER", _page_number()))
        if own := self.project.office.stylesheet:
            # Escaped as CSS, so that a stylesheet cannot close its element and add markup.
            rules.append(decode(own.data, own.name, []).replace("<", r"\3c "))
        return Markup("\n".join(rules))


def _page_number() -> str:
    """The footer's sentence as CSS `content`, with counters in place of its arguments."""
    counters = {"{page}": "counter(page)", "{pages}": "counter(pages)"}
    parts = re.split(r"(\{pages?\})", say("Page {page} of {pages}"))
    return " ".join(counters.get(part) or _css_string(part) for part in parts if part)


def _css_string(text: str) -> str:
    return '"' + "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text) + '"'


def _font_url(index: int) -> str:
    return f"font:{index}"


def bind(
    renderer: Renderer,
    chapters: Iterable[Chapter],
    subtitle: str,
    codes: Sequence[str],
    verdict: str,
    *,
    sealed: bool,
    complete: bool = True,
) -> Document:
    """The chapters behind a cover and their contents."""
    project = renderer.project
    rendered = [
        renderer.render(
            "chapter.html", chapter=chapter, notes=list(_notes(project, chapter.keys)), **chapter.context
        )
        for chapter in chapters
    ]
    cover = {
        "subtitle": subtitle,
        "codes": codes,
        "verdict": verdict,
        "complete": complete,
        "revisions": _revisions(renderer),
        "sealed": sealed,
    }
    return renderer.document(
        renderer.render("package.html", chapters=rendered, **cover), project.project.title, "package"
    )


def _notes(project: Project, keys: Sequence[str]) -> Iterator[dict[str, str | None]]:
    for index, note in enumerate(project.report.notes):
        if note.chapter in keys:
            picture = image_url(note.figure, ("report", "notes", index, "figure")) if note.figure else None
            yield {"heading": note.heading, "text": note.text, "picture": picture, "caption": note.caption}


def _revisions(renderer: Renderer) -> Table:
    history = renderer.project.project.revisions
    rows = [
        (entry.revision, shown(entry.date), shortened(entry.description, 90))
        for entry in history[-COVER_REVISIONS:]
    ]
    caption = say("Revision history")
    if len(history) > COVER_REVISIONS:
        caption = say("Revision history: the last {shown} of {all}", shown=COVER_REVISIONS, all=len(history))
    columns = [Column(say("Revision")), Column(say("Date")), Column(say("Description"))]
    return replace(table(renderer.printer, caption, columns, rows), percent=100)
