"""The input that a study varies, and its trial values."""

from typing import NamedTuple

from ptreport.core.errors import KeyPath, quoted
from ptreport.core.units import KINDS, Kind, QuantityError, from_si, kind_named, typed
from ptreport.elements.studies.model import Study
from ptreport.reading import tree
from ptreport.reading.scalars import OfStrength, Schema, other_form, read_scalar
from ptreport.reading.schema import load_schema, schema_at
from ptreport.rules.judge import Judge

_NOT_CALCULATED = (
    "format",
    "include",
    "project",
    "office",
    "report",
    "units",
    "studies",
    "waivers",
    "assumed",
    "references",
    "tendon_tables",
)


class NumberForm(NamedTuple):
    """How a number of the varied input is written. One that is `of_strength` is a share of fpu."""

    kind: Kind
    of_strength: bool = False

    def text(self, value: float) -> str:
        """The value as the project file would give it."""
        if self.kind == "count":
            return str(round(value))
        unit = KINDS[self.kind].si_unit
        number = from_si(value, unit, self.kind)
        digits = f"{number:.15g}" if abs(number) > 1e-12 else "0"
        return f"{digits} {'fpu' if self.of_strength else typed(unit)}".strip()


class TrialValue(NamedTuple):
    """`value` is a number in SI, a choice as it is declared, or else the `text` again.

    `form` is None for what is not a number."""

    text: str
    value: float | str
    form: NumberForm | None


class VariedInput(NamedTuple):
    """All the `values` are written in one `form`."""

    path: KeyPath
    form: NumberForm | None
    values: list[TrialValue]

    @property
    def numbers(self) -> list[float]:
        return [trial.value for trial in self.values if not isinstance(trial.value, str)]


def find_input(study: Study, root: tree.Mapping, judge: Judge) -> tuple[KeyPath, Schema]:
    """The path of the input in the project's tree, and the schema of one value of it."""
    written = study.vary
    parent, _, last = written.rpartition(".")
    path = tree.find_path(root, written)
    # A key that the file leaves out may be varied too.
    if (
        path is None
        and (above := tree.find_path(root, parent))
        and isinstance(tree.look_up(root, above), dict)
    ):
        path = (*above, last)
    schema = schema_at(load_schema("project"), path) if path else None
    if not path or not schema:
        raise judge.refuse(("vary",), f"{quoted(written)} names no input", tree.path_remedy(root, written))
    if not schema["is-scalar"] or path[0] in _NOT_CALCULATED or schema.get("x-open") == "file":
        what = f"{quoted(written)} is not a single value that is calculated with"
        raise judge.refuse(("vary",), what, "name one such value")
    # One value may stand for a list of one, or for one key of a mapping.
    return path, schema.get("items") or schema.get("properties", {}).get(schema.get("x-short"), schema)


def trial_values(
    study: Study, root: tree.Mapping, path: KeyPath, schema: Schema, judge: Judge
) -> VariedInput:
    """Those that the study lists, those of its range, or else the project's own value alone."""
    written = _as_written(study, tree.look_up(root, path), schema, judge)
    values = [_read(text, key, schema, judge) for key, text in written.items()]
    form = values[0].form
    if any(trial.form != form for trial in values):
        raise judge.refuse(
            list(written)[-1], "the values are not written alike", "give all in fpu, or all with a unit"
        )
    if form is None and (study.range or study.solve):
        raise judge.refuse(
            ("vary",), "is not a number, so it has no range or solution", "list its values instead"
        )
    varied = VariedInput(path, form, values)
    if study.range and form:
        start, end = varied.numbers
        return VariedInput(path, form, _spread(form, start=start, end=end, count=study.range.count))
    return varied


def _as_written(study: Study, own: object, schema: Schema, judge: Judge) -> dict[KeyPath, str]:
    """Each text, by the key of the study that answers for it. `own` is what the project gives."""
    if study.range:
        return {("range", "start"): study.range.start, ("range", "end"): study.range.end}
    if study.values:
        return {("values", index): text for index, text in enumerate(study.values)}
    if not own and schema["type"] == "number":
        return {("vary",): "1"}
    if not own or not isinstance(own, str):
        remedy = "add values or range: the project gives no value to start from"
        raise judge.refuse(("values",), "is missing", remedy)
    return {("vary",): own}


def _read(text: str, key: KeyPath, schema: Schema, judge: Judge) -> TrialValue:
    try:
        _, value = read_scalar(text, schema)
    except QuantityError as error:
        raise judge.refuse(key, error.what, error.remedy) from None
    if other := other_form(value):
        return TrialValue(text, other[0], NumberForm(other[1], of_strength=isinstance(value, OfStrength)))
    if "enum" in schema or schema.get("x-open") == "code":
        return TrialValue(text, value, None)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return TrialValue(text, text, None)
    if kind := kind_named(schema.get("x-quantity")):
        return TrialValue(text, float(value), NumberForm(kind))
    return TrialValue(text, value, NumberForm("count" if isinstance(value, int) else "ratio"))


def _spread(form: NumberForm, *, start: float, end: float, count: int) -> list[TrialValue]:
    """Evenly spaced values, each once."""
    values = [start + (end - start) * k / (count - 1) for k in range(count)]
    if form.kind == "count":
        values = [round(value) for value in values]
    return [TrialValue(form.text(value), value, form) for value in dict.fromkeys(values)]
