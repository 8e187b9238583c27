"""A table's cells as values of the project's tree, which the schema then reads like typed ones."""

import re
from typing import Any

from ptreport.core.errors import KeyPath
from ptreport.core.units import split_quantity
from ptreport.reading import tree
from ptreport.reading.cells import Cell
from ptreport.reading.scalars import Schema
from ptreport.reading.schema import load_schema, schema_at
from ptreport.reading.tabular import Heading, Numbers

PLAIN_FOOTER = re.compile(r"((grand |sub ?)?totals?|sum|mean|average|avg):?|signed\b.*", re.IGNORECASE)


def key_schema(path: KeyPath) -> Schema:
    """Empty for a key that a project cannot have."""
    return schema_at(load_schema("project"), path) or {}


def is_numeric(schema: Schema) -> bool:
    value = schema.get("items", schema)
    return "x-quantity" in value or "string" not in value["type"]


def cell_value(cell: Cell, heading: Heading, schema: Schema, numbers: Numbers, spot: tree.Spot) -> Any:
    if "items" in schema and "x-short" not in schema:
        items = tree.Sequence()
        # A space before a unit parts no numbers.
        separator = r"\s*;\s*|\s+(?=[-+.0-9]|L/)" if is_numeric(schema) else r"\s*[,;]\s*"
        for part in filter(None, re.split(separator, cell.text)):
            items.add(cell_value(Cell(part, cell.typed), heading, schema["items"], numbers, spot), spot)
        return items
    if not is_numeric(schema):
        return cell.text.lower() if "enum" in schema else cell.text
    text = numbers.plain(cell)
    return f"{text} {heading.unit}" if heading.unit and not split_quantity(text)[1] else text
