"""Other spellings of an input give the results of the plain one, and an editor flags none of them."""

import io
import json
import random
import re

import jsonschema
import pytest
import yaml
from openpyxl import load_workbook

from ptreport.app.revisions.compare import typed_inputs
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.app.sheets.workbook import workbook_bytes
from ptreport.core.resources import SCHEMAS
from ptreport.core.units import QuantityError
from ptreport.generate.input_schemas import nodes
from ptreport.reading.scalars import read_scalar
from ptreport.reading.schema import load_schema
from ptreport.reading.shares import span_share
from tests.records.test_workbook import rows_of
from tests.support import (
    CONCRETE,
    html_of,
    member,
    open_text,
    refusal,
    results_of,
    run,
    straight,
    tendon,
    text_of,
)

STORED = json.loads((SCHEMAS / "project.schema.json").read_text(encoding="utf-8"))


def beam(end="left", stress="0.7 fpu", method="small_angle", shortening="none", **concrete):
    pulled = straight(10, 0.3, geometry=method, stressing=[{"end": end, "stress": stress}])
    losses = {"elastic_shortening": shortening, "long_term": {"method": shortening}}
    concrete = CONCRETE | {"strength": "50 MPa", "strength_at_transfer": "30 MPa"} | concrete
    return {"tendons": {"T": pulled}, "members": {"M": member([10], concrete=concrete, losses=losses)}}


def calculated(files=None, **sections):
    return {key: value for key, value in run(files, **sections).items() if key != "input"}


TYPED = beam("Left", "70 %", "Small angle", "NONE", strength="C50/60", strength_at_transfer="c 30/37") | {
    "units": "si",
    "code": "EN 1992-2004",
}


def test_other_spellings_give_the_same_results_and_are_no_change():
    assert calculated(**TYPED) == calculated(**beam())
    assert typed_inputs(open_text(text_of(**TYPED))) == typed_inputs(open_text(text_of(**beam())))
    assert typed_inputs(open_text(text_of(**beam(strength="C45/55")))) != typed_inputs(
        open_text(text_of(**beam()))
    )


def test_an_editor_flags_none_of_them():
    jsonschema.validate(yaml.safe_load(text_of(**TYPED)), STORED)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(yaml.safe_load(text_of(**beam("lefty"))), STORED)


def test_every_choice_is_read_in_any_case_just_where_an_editor_accepts_it():
    chance = random.Random(1)
    for schema in (node for node in nodes(load_schema("project")) if "enum" in node):
        pattern = schema["anyOf"][1]["pattern"]
        for choice in schema["enum"]:
            text = "".join(
                chance.choice(" -_") if letter == "_" else chance.choice((letter.lower(), letter.upper()))
                for letter in choice
            )
            assert read_scalar(text, schema)[1] == choice and re.search(pattern, text)
            assert read_scalar(f"{text}q", schema)[1] == f"{text}q" and not re.search(pattern, f"{text}q")


def test_a_choice_in_another_case_overrides_nothing_in_an_office_file():
    files = {"o.yaml": "units: Si\ncode: EN1992-2004\nlanguage: ES"}
    project = open_text(text_of(include="o.yaml", units="si", language="es"), files)
    assert (project.source.overrides, project.units, project.tongue) == ((), "SI", "es")


def test_a_table_of_tendons_takes_the_same_spellings():
    headings = "id,stressing.0.end,stressing.0.stress (%),geometry,anchor_set (mm)"
    files = {"t.csv": f'{headings}\nT,RIGHT,70,Small-Angle,"6,500"'}
    table = {"file": "t.csv", "decimal": "Comma", "defaults": tendon()}
    plain = tendon(
        geometry="small_angle", anchor_set="6.5 mm", stressing=[{"end": "right", "stress": "0.7 fpu"}]
    )
    assert run(files, tendons=None, tendon_tables=[table])["tendons"] == run(tendons={"T": plain})["tendons"]


@pytest.mark.parametrize(
    ("vary", "typed", "values"),
    [
        ("tendons.T.stressing.0.end", ["Left", "RIGHT"], ["left", "right"]),
        ("tendons.T.stressing.0.stress", ["70 %", "0.6 fpu"], [0.7, 0.6]),
        ("members.M.concrete.strength", ["C40/50", "45 MPa"], [40e6, 45e6]),
        ("code", ["ACI 318-19"], ["aci318-19"]),
    ],
)
def test_a_study_takes_the_same_spellings(vary, typed, values):
    study = {"vary": vary, "values": typed, "report": ["verdict"]}
    rows = run(studies={"S": study}, **beam())["studies"]["S"]["rows"]
    assert [(row["value"], row["problem"]) for row in rows] == [(value, None) for value in values]


@pytest.mark.parametrize("text", ["80 %", "80%", "80 % fpu", "80% of fpk", "0.8 f_pu", "80 % GUTS"])
def test_a_share_of_the_strength(text):
    step = run(**beam(stress=text))["tendons"]["T"]["steps"][0]
    assert step["jack_force"] == pytest.approx(0.8 * 1860e3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"stress": "120 %"}, "not a share of the strength"),
        ({"strength": "C50/55"}, "not a strength class"),
        ({"strength": "C60/50"}, "not a strength class"),
        ({"strength": "LC50/60"}, "not a strength class"),
        ({"strength": "C50"}, "a cube strength or a cylinder strength"),
        ({"strength": "M 40"}, "a cube strength or a cylinder strength"),
        ({"tensile_strength": "C50/60"}, "is not a number"),
        ({"strength": "LC50/55"}, "density: is missing; add it: a lightweight class"),
        ({"strength": "LC50/55", "density": "2400 kg/m3"}, "too high for a lightweight class"),
    ],
)
def test_what_is_no_share_or_class_is_refused(changes, cause):
    assert cause in refusal(**beam(**changes))


def test_a_lightweight_class_is_its_cylinder_strength():
    light = {"density": "1.8 t/m3", "unit_weight": "19.5 kN/m3"}
    assert calculated(**beam(strength="LC50/55", **light)) == calculated(**beam(**light))


def test_the_package_says_what_a_class_is_taken_to_be():
    html = html_of(results_of(assumed={"members.M.concrete.strength": "Not ordered yet"}, **TYPED))
    text = " ".join(re.sub("<[^>]*>", " ", html).split())
    assert "C50/60 50 " in text and "C30/37 30 " in text and "C50/60 (50 MPa)" in text


@pytest.mark.parametrize(
    "text", ["0.375", "3L/8", "3 l / 8", "3/8", "3/8 L", "0.375 L", "0.75*L/2", "37.5 %"]
)
def test_a_share_of_a_span(text):
    assert span_share(text) == 0.375


def test_shares_of_a_span_in_a_project_a_table_and_a_study():
    def draped(**span):
        span |= {"length": "20 m", "shape": "reversed_parabola", "low": "0.2 m", "end": "1 m"}
        return tendon(path={"start": "0.6 m", "spans": [span]})

    plain = run(tendons={"T": draped(low_at=0.4, inflection=[0.1, 0.125])})["tendons"]
    typed = {"T": draped(low_at="2L/5", inflection=["10 %", "L/8"])}
    jsonschema.validate(yaml.safe_load(text_of(tendons=typed)), STORED)
    assert run(tendons=typed)["tendons"] == plain
    files = {"t.csv": "id;path.spans.0.low_at;path.spans.0.inflection\nT;0,4;L/10 L/8"}
    assert (
        run(files, tendons=None, tendon_tables=[{"file": "t.csv", "defaults": draped()}])["tendons"] == plain
    )
    study = {"vary": "tendons.T.path.spans.0.low_at", "values": ["L/2", "0.45"], "report": ["verdict"]}
    assert [row["value"] for row in run(tendons=typed, studies={"S": study})["studies"]["S"]["rows"]] == [
        0.5,
        0.45,
    ]
    assert "give a value of at most 1" in refusal(tendons={"T": draped(low_at="5L/4", inflection=[0.1, 0.1])})


@pytest.mark.parametrize("text", ["L", "L/0", "10/L", "L/10 m", "2 m", "L-10", "L/1,5"])
def test_what_is_no_share_of_a_span_is_refused(text):
    with pytest.raises(QuantityError):
        span_share(text)


@pytest.mark.parametrize("unit", ["kg/cm2", "Kgf/cm²"])
def test_a_dial_in_kilograms_goes_through_the_workbook_and_back(unit):
    """100 tf on 200 cm2 is 500 kgf/cm2."""
    sections = {
        "jacks": {"J": {"ram_area": "200 cm2", "gauge_unit": unit}},
        "tendons": {"T": tendon(jack="J", stressing=[{"end": "left", "force": "100 tf"}])},
    }
    book, saved = (
        load_workbook(io.BytesIO(workbook_bytes(stressing_sheets(results_of(**sections))))),
        io.BytesIO(),
    )
    (row,) = rows_of(book["Tendons"])
    assert (row["Target pressure"].value, row["Gauge unit"].value) == (500, unit.lower().replace("2", "²"))
    row["Reading at datum (mm)"].value, row["Reading at full force (mm)"].value = 0, 178
    row["Gauge reading"].value = 510
    book.save(saved)
    record = run({"w.xlsx": saved.getvalue()}, records={"T": {"file": "w.xlsx"}}, **sections)["records"]["T"]
    assert record["marks"]["T"]["force_by_gauge"] == pytest.approx(510 * 200 * 9.80665)
