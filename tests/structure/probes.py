"""Ways to look at how a package was made."""

import re
from dataclasses import fields, is_dataclass, replace
from html.parser import HTMLParser

from ptreport.core.language import speaking
from ptreport.core.resources import EXAMPLES
from ptreport.core.units import UNITS
from ptreport.pipeline.graph import Published
from ptreport.pipeline.plain import DETAIL
from ptreport.reading.files import InputFile
from ptreport.reading.schema import load_schema
from tests.support import html_of

RELEASED_TEMPLATES = EXAMPLES.parent / "tests" / "released" / "1.0.0" / "templates"
_NOT_WORDS = {
    *UNITS,
    "ptreport",
    "exp",
    "min",
    "max",
    "log",
    "sin",
    "cos",
    "tan",
    "atan",
    "fpu",
    "fpk",
    "SI",
    "US",
    "RH",
    "ES",
    "EN",
    "PCI",
    "MNL",
    "Zia",
    "et",
    "al",
    "Aalami",
    "Janssen",
}
_KEPT = re.compile(r"(\{\w+\}|%\(\w+\)s|%%|<[^>]*>|&\w+;)")


class Unpublished:
    """Stands where results.json has nothing."""

    def _refuse(self, *_):
        raise AssertionError("a chapter reads what results.json does not hold")

    __getattr__ = __iter__ = __bool__ = __getitem__ = __len__ = _refuse


def _published(value):
    if isinstance(value, dict):
        return {key: _published(inner) for key, inner in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        bare = object.__new__(type(value))
        for name in (field.name for field in fields(value)):
            object.__setattr__(
                bare, name, Unpublished() if name == DETAIL else _published(getattr(value, name))
            )
        return bare
    if hasattr(value, "_make"):
        return value._make(
            Unpublished() if name == DETAIL else _published(getattr(value, name)) for name in value._fields
        )
    return type(value)(map(_published, value)) if type(value) in (tuple, list) else value


def as_published(results):
    """The results without any of the engine's own objects."""
    products = {
        key: _published(product) if isinstance(key, Published) else Unpublished()
        for key, product in results.products.items()
    }
    bare = replace(results, products=products, workings={})
    vars(bare)["working"] = _published(results.working)
    return bare


def with_released_templates(results):
    """As if the office had replaced every template with that of version 1.0.0."""
    names = [path.relative_to(RELEASED_TEMPLATES).as_posix() for path in RELEASED_TEMPLATES.rglob("*.html")]
    templates = {name: InputFile(f"old/{name}", (RELEASED_TEMPLATES / name).read_bytes()) for name in names}
    stylesheet = InputFile("old/style.css", (RELEASED_TEMPLATES / "style.css").read_bytes())
    office = replace(results.project.office, templates=templates, stylesheet=stylesheet)
    return replace(results, project=replace(results.project, office=office))


class Foreign:
    """A catalogue that turns every letter into a Cyrillic one, and notes what it was asked for."""

    def __init__(self):
        self.asked = set()

    def gettext(self, sentence):
        self.asked.add(sentence)
        return self._foreign(sentence)

    def _foreign(self, sentence):
        parts = _KEPT.split(sentence)
        return "".join(part if n % 2 else re.sub("[A-Za-z]", "ж", part) for n, part in enumerate(parts))

    def ngettext(self, one, many, count):
        return self.gettext(one)

    def pgettext(self, context, text):
        return self._foreign(text) if context == "month" else text


class _Texts(HTMLParser):
    """All text but symbols, formulas and what is marked as not to be translated."""

    def __init__(self, html):
        super().__init__()
        self.texts, self._open = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag not in ("br", "wbr", "col", "meta", "img"):
            is_notation = tag in ("style", "i", "sub") or given.get("class") == "math"
            self._open.append(is_notation or given.get("translate") == "no")

    def handle_startendtag(self, tag, attributes):
        pass

    def handle_endtag(self, tag):
        self._open.pop()

    def handle_data(self, text):
        if not any(self._open):
            self.texts.append(text)


def _typed_texts(node, schema):
    """The user's own names and texts. Keys and choices are the program's words."""
    if isinstance(node, dict):
        keys = schema.get("properties", {})
        for key, inner in node.items():
            if key not in keys:
                yield key
            yield from _typed_texts(inner, keys.get(key) or schema["additionalProperties"])
    elif isinstance(node, list):
        for inner in node:
            yield from _typed_texts(inner, schema["items"])
    elif node and "enum" not in schema and "boolean" not in schema["type"]:
        yield node


def english_left(results, render=html_of):
    """The texts of a package in a foreign language that still hold English, and the sentences asked for."""
    catalogue = Foreign()
    with speaking(catalogue):
        texts = _Texts(render(results)).texts
    source = results.project.source
    own = [*_typed_texts(source.tree, load_schema("project")), *source.inputs]
    own += (file.data.decode("utf-8", "ignore") for file in source.inputs.values() if file.suffix == ".csv")
    allowed = _NOT_WORDS | set(re.findall("[A-Za-z]+", " ".join(own)))
    left = {}
    for text in texts:
        plain = re.sub(r"\b[0-9a-f]{10,}\b", "", text)
        if words := [word for word in re.findall("[A-Za-z]{2,}", plain) if word not in allowed]:
            left[" ".join(text.split())] = words
    return left, catalogue.asked
