"""A key is declared once, and a declaration that cannot be used is refused."""

import json
import pickle
import shutil
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import FrozenInstanceError, field, replace
from typing import Annotated, Literal, NamedTuple

import jsonschema
import pytest

from ptreport.core.kinds import Length
from ptreport.core.resources import PACKAGE, SCHEMAS, TEMPLATES
from ptreport.elements.members.model import Cover, PartialLoad, PlacedTendon
from ptreport.generate.declarations import DeclarationError
from ptreport.generate.input_schemas import input_schema
from ptreport.generate.results_schema import result_schema
from ptreport.pipeline.plain import plain
from ptreport.reading.files import InputFile
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import UNLISTED, Items, KeysOf, LeftOut, Number, Quantity, Refers
from tests.support import SLAB, open_text, tendon, text_of

NEW_KEY = '''
    camber: Annotated[float, Quantity("dimension", min=0)] = 0.012
    """Rise of the soffit at midspan."""

    def faults('''
READ_IT = """
import json
from ptreport import load
from ptreport.elements.end_spans.model import END_SPANS
project = load("project.yaml")
cambers = {name: span.camber for name, span in project[END_SPANS].items()}
print(json.dumps([cambers, project.source.defaults]))
"""


def test_a_new_field_is_a_key_of_the_schema_the_reference_and_the_loaded_model(tmp_path):
    for folder in (PACKAGE, SCHEMAS, TEMPLATES):
        shutil.copytree(folder, tmp_path / folder.name)
    (tmp_path / "docs").mkdir()
    model = tmp_path / "ptreport" / "elements" / "end_spans" / "model.py"
    model.write_text(model.read_text("utf-8").replace("\n    def faults(", NEW_KEY), "utf-8")
    project = text_of(end_spans={"given": SLAB | {"camber": "1 in"}, "left-out": SLAB})
    (tmp_path / "project.yaml").write_text(project, "utf-8")

    def python(*arguments):
        return subprocess.run([sys.executable, *arguments], cwd=tmp_path, stdout=subprocess.PIPE, check=True)

    python("-m", "ptreport.generate")
    schema = json.loads((tmp_path / "schemas" / "project.schema.json").read_text("utf-8"))
    camber = schema["properties"]["end_spans"]["additionalProperties"]["properties"]["camber"]
    assert (camber["x-quantity"], camber["x-min"], camber["default"]) == ("dimension", 0, "12 mm")
    row = "| `camber` | a length | Rise of the soffit at midspan. Left out, 12 mm. |"
    assert row in (tmp_path / "docs" / "project-file.md").read_text("utf-8")
    cambers, defaults = json.loads(python("-c", READ_IT).stdout)
    assert cambers == {"given": pytest.approx(0.0254), "left-out": 0.012}
    assert [entry for entry in defaults if "camber" in entry[0]] == [
        [["end_spans", "left-out", "camber"], "12 mm"]
    ]


def test_the_defaults_that_are_listed_read_as_they_would_be_typed():
    defaults = open_text(text_of(tendons={"T": tendon(geometry="exact")})).source.defaults
    listed = {default.path[-1]: default.text for default in defaults}
    assert listed == {"seating": "mirror", "anchorage_friction": "0 %", "datum": "0 %"}


def schema_of(hint, *default):
    """The schema of a model whose one key has this type, and perhaps a default."""

    class Model(InputModel):
        """A model."""

        key: hint = default[0] if default else field()
        """About it."""

    return input_schema(Model, "")["properties"]["key"]


@pytest.mark.parametrize(
    ("declaration", "message"),
    [
        ((float,), "a float needs a Quantity or a Number"),
        ((Length,), "a float needs a Quantity or a Number"),
        ((Annotated[float, Quantity("lenght")],), "no kind of quantity"),
        ((Annotated[float, Quantity("length", usual=("1 m", "2 kN"))],), "is not a length"),
        ((Annotated[float, Quantity("length", min=1)],), "has no unit"),
        ((Annotated[float, Quantity("length"), Number()],), "Number has no effect"),
        ((Annotated[int, Quantity("count")],), "Quantity has no effect"),
        ((Annotated[str, Items(most=2)],), "Items has no effect"),
        ((Annotated[str, "About it."],), "str has no effect"),
        ((tuple[Annotated[bool, Refers("ducts")], ...],), "Refers has no effect"),
        ((Annotated[str, Refers("duct")],), "no section 'duct'"),
        ((Annotated[str | None, UNLISTED], None), "Flag has no effect"),
        ((Annotated[str, LeftOut("a")], "b"), "LeftOut has no effect"),
        ((Annotated[Literal["a"] | None, LeftOut("b")], None), "cannot be its default"),
        ((Annotated[float, Quantity("length", above=0)], 0.0), "is not possible"),
        ((tuple[str, ...], ("a",)), "cannot be its default"),
        ((Mapping[str, str], field(default_factory=lambda: {"a": "b"})), "cannot be its default"),
        ((Annotated[str, KeysOf(Cover)],), "KeysOf is for a Mapping"),
        ((InputFile,), "lacks an option"),
        ((list[str],), "cannot be read"),
        ((str | bool,), "the only union"),
    ],
)
def test_a_declaration_that_cannot_be_used_is_refused(declaration, message):
    with pytest.raises(DeclarationError, match=message):
        schema_of(*declaration)


def test_a_key_needs_a_docstring_that_leaves_the_default_to_the_field():
    class Undescribed(InputModel):
        """A model."""

        key: str

    class Repeated(InputModel):
        """A model."""

        key: int = 1
        """A count. Left out, 2."""

    with pytest.raises(DeclarationError, match="needs a docstring"):
        input_schema(Undescribed, "")
    with pytest.raises(DeclarationError, match="repeats the default"):
        input_schema(Repeated, "")


def test_a_model_behaves_as_a_frozen_dataclass():
    load = PartialLoad(span="1", load=2.0)
    assert repr(load) == "PartialLoad(span='1', load=2.0, start=0.0, end=1.0)"
    assert load == pickle.loads(pickle.dumps(load)) != replace(load, end=0.5)
    assert len({load, PartialLoad(load=2.0, span="1", end=1.0)}) == 1
    assert Cover(top=1, bottom=2) != PlacedTendon(id=1, start=2)
    with pytest.raises(FrozenInstanceError):
        load.end = 0.5
    with pytest.raises(FrozenInstanceError):
        del load.end
    with pytest.raises(TypeError, match="needs 'load'"):
        PartialLoad(span="1")
    with pytest.raises(TypeError, match="no field 'stat'"):
        PartialLoad(span="1", load=2.0, stat=0.1)


class Outcome(NamedTuple):
    status: Literal["pass", "fail"]
    end: Literal["left", "right"] | None
    lengths: tuple[Length, ...]
    detail: object


def test_the_results_schema_has_the_choices_and_the_fields_of_a_named_tuple():
    schema = result_schema(Outcome)
    assert schema["properties"] == {
        "status": {"type": "string", "enum": ["pass", "fail"]},
        "end": {"type": ["string", "null"], "enum": ["left", "right", None]},
        "lengths": {"type": "array", "items": {"type": "number", "x-quantity": "length"}},
    }
    jsonschema.validate(plain(Outcome("pass", None, (1.0,), object())), schema)
