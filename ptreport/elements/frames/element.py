"""Frames as an element."""

from typing import Any

from ptreport.elements.element import Element, Presentation, nothing
from ptreport.elements.frames.expansion import with_frames_filled
from ptreport.elements.frames.model import FRAMES
from ptreport.elements.frames.results import FRAME_RESULTS
from ptreport.elements.frames.stage import STAGE
from ptreport.elements.frames.targets import TARGETS


def _presentation() -> Presentation[Any]:
    from ptreport.elements.frames.presentation import PRESENTATION

    return PRESENTATION


ELEMENT = Element(
    section=FRAMES,
    results=FRAME_RESULTS,
    role="design",
    stages=(STAGE,),
    targets=TARGETS,
    not_covered=(),
    unchecked=nothing,
    presentation=_presentation,
    complete=with_frames_filled,
)
