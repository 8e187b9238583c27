"""A small floor whose marks come from an office's spreadsheet."""

import io

import pytest
from openpyxl import Workbook

from ptreport import InputError
from tests.support import NO_LOSSES, open_text, text_of

HEADINGS = ["Mark", "Qty", "Length", "Color", "Pour", "Type", "Stress ends", "Req. force (kip)"]
BAND = ["101", 8, "214'-0\"", "Red", "1+2", "Band A", "L / CJ / R", 190]
ADDED = ["102", 2, "42'-0\"", "Blue", "1", "Added", "L", 48]
TITLE = [["Level 3 tendon schedule"], []]
FLOOR = {
    "title": "Level 3",
    "thickness": "8 in",
    "concrete": {"strength": "5000 psi", "strength_at_transfer": "3000 psi"},
    "losses": NO_LOSSES,
    "tendon": {
        "strand": "a416-270-0.5in",
        "duct": "sheath",
        "jacking": "31 kip",
        "anchor_set": "3/8 in",
        "jack": "J1",
        "tails": {"stressing_end": "18 in", "dead_end": "1 in"},
    },
    "profiles": {
        "Band": {
            "spans": ["32 ft", *["30 ft"] * 5, "32 ft"],
            "high": "7 in",
            "low": "1.25 in",
            "joints": "114 ft",
            "direction": "x",
        }
    },
    "schedule": "schedule.xlsx",
    "groups": {"A": {"tendons": ["101", "102"], "profile": "Band", "width": "14 ft"}},
}
MATERIALS = {
    "units": "US",
    "code": "aci318-19",
    "strands": None,
    "ducts": {"sheath": {"mu": 0.07, "wobble": "0.001 /ft", "bonded": False}},
    "jacks": {"J1": {"ram_area": "6.2 in2", "gauge_increment": "50 psi"}},
    "tendons": None,
}
FRICTIONLESS = {"ducts": {"sheath": {"mu": 0, "wobble": "0 /ft", "bonded": False}}}


def workbook(*rows, change=lambda sheet: None):
    book = Workbook()
    book.active.title = "Level 3"
    for row in rows or (*TITLE, HEADINGS, BAND, ADDED):
        book.active.append(row)
    change(book.active)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def floor_text(sections=None, **changes):
    floor = {key: value for key, value in (FLOOR | changes).items() if value is not None}
    return text_of(**MATERIALS | {"floors": {"L3": floor}} | (sections or {}))


def floor_project(table=None, sections=None, files=None, **changes):
    """A table that is text is read as schedule.csv."""
    name = "schedule.csv" if isinstance(table, str) else "schedule.xlsx"
    described = changes.pop("schedule", None)
    schedule = name if described is None else {"file": name} | described
    text = floor_text(sections, schedule=schedule, **changes)
    return open_text(text, {name: table or workbook(), **(files or {})})


def refused(table=None, **changes):
    with pytest.raises(InputError) as caught:
        floor_project(table, **changes)
    return str(caught.value)
