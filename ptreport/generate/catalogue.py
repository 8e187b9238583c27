"""The gettext template of every sentence that a package can print."""

import ast
import io
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po
from jinja2.ext import babel_extract

from ptreport.codes.packs import pack_files
from ptreport.core.language import NOTATION
from ptreport.core.resources import PACKAGE, TEMPLATES
from ptreport.elements.index import built_in_library
from ptreport.rules.library import WORDED_KEYS

# The functions that take a sentence, and how many forms of it each takes.
_FORMS = {"say": 1, "Message": 1, "Counted": 2}
_HEADER = (
    "# The words of ptreport's packages. `make generate` writes this file from the code, templates and packs."
)


class Sentence(NamedTuple):
    """`forms` is the sentence, or its singular and plural."""

    forms: tuple[str, ...]
    file: Path


def catalogue_template() -> Catalog:
    """Without line numbers or the time, so that it changes only when the words do."""
    never = datetime(2000, 1, 1, tzinfo=UTC)
    catalog = Catalog(
        project="ptreport", header_comment=_HEADER, creation_date=never, fuzzy=False, charset="utf-8"
    )
    for context, texts in NOTATION.items():
        for text in texts:
            catalog.add(text, context=context, locations=[("notation", 1)])
    for forms, file in (*_in_code(), *_in_templates(), *_in_packs()):
        folder = next(folder for folder in (PACKAGE, TEMPLATES) if file.is_relative_to(folder))
        place = file.relative_to(folder.parent).as_posix()
        catalog.add(forms if len(forms) > 1 else forms[0], locations=[(place, 1)])
    for message in catalog:
        # Babel takes "5 % of" for a conversion. Templates, which use that syntax, name their arguments.
        if "%(" not in str(message.id):
            message.flags.discard("python-format")
    return catalog


def as_text(catalog: Catalog) -> str:
    written = io.BytesIO()
    write_po(written, catalog, width=110, sort_by_file=True, include_lineno=False)
    return written.getvalue().decode()


def _in_code() -> Iterator[Sentence]:
    for file in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in _FORMS:
                given = node.args[: _FORMS[node.func.id]]
                if any(isinstance(form, ast.JoinedStr | ast.BinOp | ast.IfExp) for form in given):
                    raise ValueError(f"{file}:{node.lineno}: write the sentence whole, with named arguments")
                if forms := tuple(str(form.value) for form in given if isinstance(form, ast.Constant)):
                    yield Sentence(forms, file)


def _in_templates() -> Iterator[Sentence]:
    options = {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}
    for file in sorted(TEMPLATES.rglob("*.html")):
        with file.open("rb") as stream:
            for _, _, found, _ in babel_extract(stream, ("_", "gettext", "ngettext"), (), options):
                if forms := (found,) if isinstance(found, str) else tuple(filter(None, found or ())):
                    yield Sentence(forms, file)


def _in_packs() -> Iterator[Sentence]:
    library = built_in_library()
    for name, file in pack_files().items():
        pack = library.shipped(name)
        yield Sentence((str(pack.title),), file)
        for rule in (rule for rule in pack.rules.values() if rule.origin == name):
            yield from (Sentence((str(text),), file) for key in WORDED_KEYS if (text := getattr(rule, key)))
