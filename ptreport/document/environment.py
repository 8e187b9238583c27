"""Jinja, sandboxed and strict, with the office's templates ahead of the built-in ones."""

import base64
import io
import re
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from jinja2 import ChoiceLoader, FileSystemLoader, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import escape

from ptreport.core.errors import InputError, KeyPath, Place, Problem, quoted, refuse, suggest
from ptreport.core.language import language
from ptreport.core.printing import Printer, plural
from ptreport.core.resources import TEMPLATES
from ptreport.core.words import Message, shown, together
from ptreport.document.typeset import symbol, typeset
from ptreport.pipeline.project import Project
from ptreport.reading.files import InputFile
from ptreport.reading.text import decode

MAX_PIXELS = 40_000_000
_ENTITY_OR_ARGUMENT = r"&\w+;|%\(\w+\)s|%%"


class Entry(NamedTuple):
    level: int
    number: str
    title: str
    anchor: str


@dataclass
class Outline:
    """Numbers headings, tables and figures as the templates reach them."""

    entries: list[Entry] = field(default_factory=list)
    chapters: int = 0
    chapter: str = "0"
    counts: dict[str, int] = field(default_factory=dict)

    def heading(self, level: int, title: str, letter: str | None = None) -> Entry:
        if level == 1:
            self.chapters, self.counts = self.chapters + 1, {}
            self.chapter = letter or str(self.chapters)
        number = self.chapter if level == 1 else self.number("section")
        self.entries.append(Entry(level, number, title, f"s{number.replace('.', '-')}"))
        return self.entries[-1]

    def number(self, what: str) -> str:
        self.counts[what] = self.counts.get(what, 0) + 1
        return f"{self.chapter}.{self.counts[what]}"


class _Sandbox(ImmutableSandboxedEnvironment):
    # Templates lay out and do no arithmetic; these two could also exhaust memory.
    intercepted_binops = frozenset(("*", "**"))

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        raise SecurityError(f"templates cannot use '{operator}'")


def template_names() -> list[str]:
    return sorted(path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.html"))


def _said(value: object) -> object:
    return value.said() if isinstance(value, Message) else value


def _as_markup(translated: str, *english: str) -> str:
    """Jinja takes a translation for HTML and for a format. All but its tags and arguments must stay text."""
    if translated in english:
        return translated
    tags = [re.escape(tag) for form in english for tag in re.findall("<[^<>]+>", form)]
    parts = re.split(f"({'|'.join([*tags, _ENTITY_OR_ARGUMENT])})", translated)
    return "".join(part if n % 2 else str(escape(part)).replace("%", "%%") for n, part in enumerate(parts))


def make_environment(printer: Printer, project: Project | None = None) -> ImmutableSandboxedEnvironment:
    own = project.office.templates if project else {}
    if strangers := [name for name in own if name not in template_names()]:
        raise InputError(
            Problem(
                ("office", "templates", name),
                f"there is no template {quoted(name)}",
                suggest(name, template_names()),
            )
            for name in strangers
        )

    def office_template(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        return (
            (decode(own[name].data, own[name].name, []), own[name].name, lambda: True)
            if name in own
            else None
        )

    def built_in(name: str) -> str | None:
        # Under this prefix an office's template can extend or include the one that it replaces.
        plain = name.removeprefix("built-in/")
        return (TEMPLATES / plain).read_text(encoding="utf-8") if plain in template_names() else None

    loader = ChoiceLoader(
        [FunctionLoader(office_template), FileSystemLoader(TEMPLATES), FunctionLoader(built_in)]
    )
    environment = _Sandbox(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_said,
        extensions=["jinja2.ext.i18n"],
    )
    environment.policies["ext.i18n.trimmed"] = True
    environment.install_gettext_callables(  # type: ignore[attr-defined]
        lambda sentence: _as_markup(language().gettext(sentence), sentence),
        lambda one, many, count: _as_markup(language().ngettext(one, many, count), one, many),
        newstyle=True,
    )
    environment.filters |= {
        "said": shown,
        "together": lambda parts: together(parts).said(),
        "q": printer.quantity,
        "given": printer.given,
        "plural": plural,
        "symbol": symbol,
        "typeset": lambda line: typeset(line, printer),
        "paragraphs": lambda text: [part for part in text.split("\n\n") if part.strip()],
    }
    outline = Outline()
    environment.globals |= {"heading": outline.heading, "number": outline.number, "contents": outline.entries}
    return environment


@contextmanager
def office_faults(project: Project) -> Iterator[None]:
    """Whatever goes wrong inside an office's template is its author's to mend, so it gets a place."""
    names = {file.name for file in project.office.templates.values()}
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if not names:
            raise
        places = [
            Place(f.filename, f.lineno or 1, 1)
            for f in traceback.extract_tb(error.__traceback__)
            if f.filename in names
        ]
        if isinstance(error, TemplateSyntaxError) and error.filename in names:
            places = [Place(error.filename, error.lineno, 1)]
        what = f"the template fails: {str(error) or type(error).__name__}"
        raise refuse(
            () if places else ("office", "templates"),
            what,
            "compare it with the built-in one",
            places[-1] if places else None,
        ) from None


def data_url(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def image_url(file: InputFile, path: KeyPath) -> str:
    """The renderer drops a picture that it cannot read without a word, so it is read here first."""
    try:
        if file.suffix == ".svg":
            from defusedxml.ElementTree import fromstring

            root = fromstring(file.data)
            links = [
                value
                for node in root.iter()
                if not node.tag.endswith("}a")
                for key, value in node.attrib.items()
                if key.endswith("href")
            ]
            if not root.tag.endswith("svg"):
                raise ValueError
        else:
            from PIL import Image

            with Image.open(io.BytesIO(file.data), formats=("PNG", "JPEG")) as image:
                if image.width * image.height > MAX_PIXELS:
                    raise ValueError
                image.load()
                return data_url(file.data, f"image/{(image.format or '').lower()}")
    except Exception:  # the XML and image parsers each have errors of their own
        remedy = f"save it again as plain SVG, or as PNG or JPEG of at most {MAX_PIXELS // 10**6} megapixels"
        raise refuse(path, f"{quoted(file.name)} is not a readable picture", remedy) from None
    if outside := [link for link in links if not link.startswith(("#", "data:"))]:
        raise refuse(
            path,
            f"{quoted(file.name)} links to {quoted(outside[0])}, which is not fetched",
            "embed it in the SVG",
        )
    return data_url(file.data, "image/svg+xml")
