"""A small floor and reports on it. Without friction or anchor set, a strand stretches 5 mm for each metre."""

import io

from openpyxl import Workbook

from tests.floors.support import LEVEL, STEEL, floor, group, mark, monostrand
from tests.support import refusal, results_of

HEAD = "Tendon #,Mark,Pour,End 1 (mm),End 2 (mm),Total (mm)\n"
# 101 runs through a joint: 80 mm in pour 1, and 40 mm in pour 2. 201 gives 120 mm and 7 gives 40 mm.
MARKS = {
    "101": mark(2, pour="1+2", ends="CJ / R", group="G"),
    "201": mark(3, pour="1", group="H"),
    "7": mark(1, pour="2", group="K"),
}
# 108 mm at the left, and then 12 mm at the right.
TWO_ENDS = monostrand(
    24,
    2,
    pour="1",
    measured="after_seating",
    stressing=[{"end": "left", "force": "90 kN"}, {"end": "right", "force": "100 kN"}],
)
POUR_1 = "1,101,1,80,,80\n2,101,1,82,,82\n3,201,1,120,,120\n4,201,1,118,,118\n5,201,1,123,,123\n"
POUR_2 = "1,101,2,41,,41\n2,101,2,39,,39\n6,7,2,40,,40\n"
WHOLE = HEAD + POUR_1 + POUR_2


def sections(tendons=None, marks=MARKS, steel=None, code="aci318-19", **record):
    forces = {"G": "80 kN", "H": "120 kN", "K": "40 kN"}
    groups = {name: group(profile=name, width="0.3 m", required=force) for name, force in forces.items()}
    if tendons:
        groups["T"] = group(profile=None, width="0.3 m", required="80 kN", tendons=list(tendons))
    profiles = {"G": LEVEL | {"joints": "16 m"}, "H": LEVEL, "K": LEVEL | {"spans": ["4 m", "4 m"]}}
    given = floor(marks=marks, groups=groups, profiles=profiles, tendon=STEEL | (steel or {}))
    return given | {"tendons": tendons, "code": code, "records": {"F": {"file": "r.csv"} | record}}


def judged(text, more=None, **changes):
    return results_of({changes.get("file", "r.csv"): text}, **sections(**changes) | (more or {}))


def read(text, more=None, **changes):
    return judged(text, more, **changes).to_dict()


def refused(text, more=None, **changes):
    return refusal({changes.get("file", "r.csv"): text}, **sections(**changes) | (more or {}))


def marks_of(results, key="status"):
    return {name: found[key] for name, found in results["records"]["F"]["marks"].items()}


def millimetres(results):
    return {name: value and round(1000 * value, 6) for name, value in marks_of(results, "measured").items()}


def said_of_record(results):
    """The warnings, of which the floor itself gives none."""
    return [" ".join(warning["message"].split()) for warning in results["warnings"]]


def workbook(sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
