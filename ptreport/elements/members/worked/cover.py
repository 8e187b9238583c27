"""The least cover to each design, at the top and at the bottom."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ptreport.core.formula import Line, Working
from ptreport.core.words import Message
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.targets import MEMBER_COVER
from ptreport.elements.members.worked.forces import Sections
from ptreport.elements.members.worked.stresses import on_target
from ptreport.mechanics.beam import Field, Sampler
from ptreport.rules.check import Check


class CoverAt(NamedTuple):
    """Heights are above the lowest soffit. `offset` is that of the duct's centre above the steel."""

    tendon: str
    face: Fibre
    x: float
    face_height: float
    steel_height: float
    offset: float
    diameter: float | None
    line: Line


def covers(sections: Sections, checks: list[Check]) -> Iterator[CoverAt]:
    for check, value, x in on_target(checks, MEMBER_COVER):
        yield _cover(sections, check, value, x)


def _cover(sections: Sections, check: Check, value: float, x: float) -> CoverAt:
    name = str(check.place["tendon"])
    face: Fibre = "top" if check.place["face"] == "top" else "bottom"
    tendon, height = sections.steel[name], sections.frame.fibres[face]

    def found(read: Sampler) -> Field:
        to_centre = read(height - tendon.centre) * (1 if face == "top" else -1)
        return np.where(read(tendon.present) > 0.5, to_centre - (tendon.radius or 0.0), np.inf)

    read = sections.reader(sections.giving(x, value, found))
    working = Working(
        y_f=(read(height), "dimension"),
        y_p=(read(tendon.height), "dimension"),
        e_d=(read(tendon.centre - tendon.height), "dimension"),
        d_d=(2 * (tendon.radius or 0.0), "dimension"),
    )
    centre = "(y_p + e_d)" if abs(working["e_d"]) > 1e-9 else "y_p"
    formula = f"y_f - {centre}" if face == "top" else f"{centre} - y_f"
    label = Message("Cover: {place}", place=check.where)
    working.derive("c_p", formula + (" - d_d / 2" if tendon.radius else ""), "dimension", label)
    return CoverAt(
        tendon=name,
        face=face,
        x=x,
        face_height=working["y_f"],
        steel_height=working["y_p"],
        offset=working["e_d"],
        diameter=working["d_d"] or None,
        line=working.lines[0],
    )
