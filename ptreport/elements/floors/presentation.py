"""Floors in the package. Only a command that shows or writes the working imports this."""

from ptreport.codes.choose import loss_sources
from ptreport.elements.element import Presentation, nothing
from ptreport.elements.floors import chapter, summary
from ptreport.elements.floors.model import FLOORS
from ptreport.elements.floors.plan_dxf import floor_plans
from ptreport.elements.floors.working import work_out

# The floor's tendon designs name the materials.
PRESENTATION = Presentation(
    working=work_out,
    chapters=chapter.chapters,
    summary=summary.tables,
    caveats=summary.caveats,
    sources=lambda package, _: loss_sources(floor.losses for floor in package[FLOORS].values()),
    materials=nothing,
    plans=floor_plans,
)
