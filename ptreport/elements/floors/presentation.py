"""Floors in the package. Only a command that shows or writes the working imports this."""

from ptreport.elements.element import Presentation, nothing

PRESENTATION: Presentation[object] = Presentation(
    working=lambda _: {},
    chapters=nothing,
    summary=nothing,
    caveats=nothing,
    sources=nothing,
    materials=nothing,
)
