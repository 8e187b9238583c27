"""Cross-sections as the user describes them."""

from typing import Annotated

from ptreport.core.errors import Problem
from ptreport.elements.members.box import Box, Size
from ptreport.elements.members.outline import web_centres
from ptreport.mechanics.section import CrossSection, from_outline, outline_fault, stacked
from ptreport.reading.faults import Faults, exactly_one
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import (
    About,
    Items,
    Quantity,
)

_Coordinate = Annotated[float, Quantity("dimension")]
_Corner = Annotated[tuple[_Coordinate, _Coordinate], About("Across and up.")]
GivenOutline = Annotated[tuple[_Corner, ...], Items(least=3, most=100), About("Corners in order.")]


class Rectangle(InputModel):
    """A rectangle or slab strip."""

    width: Size
    """Width."""
    height: Size
    """Height."""

    def section(self) -> CrossSection:
        return from_outline(stacked((self.width, self.height)))


class Tee(InputModel):
    """A T with its flange on top."""

    height: Size
    """Overall height."""
    web_width: Size
    """Width of the web."""
    flange_width: Size
    """Width of the flange."""
    flange_thickness: Size
    """Thickness of the flange."""

    def section(self) -> CrossSection:
        web = (self.web_width, self.height - self.flange_thickness)
        return from_outline(stacked(web, (self.flange_width, self.flange_thickness)))

    def faults(self) -> Faults:
        return _web_faults(self.height - self.flange_thickness, self.flange_width - self.web_width)


class IShape(InputModel):
    """An I."""

    height: Size
    """Overall height."""
    web_width: Size
    """Width of the web."""
    top_width: Size
    """Width of the top flange."""
    top_thickness: Size
    """Thickness of the top flange."""
    bottom_width: Size
    """Width of the bottom flange."""
    bottom_thickness: Size
    """Thickness of the bottom flange."""

    def section(self) -> CrossSection:
        web = (self.web_width, self.height - self.top_thickness - self.bottom_thickness)
        top, bottom = ((self.top_width, self.top_thickness), (self.bottom_width, self.bottom_thickness))
        return from_outline(stacked(bottom, web, top))

    def faults(self) -> Faults:
        overhang = min(self.top_width, self.bottom_width) - self.web_width
        return _web_faults(self.height - self.top_thickness - self.bottom_thickness, overhang)


class Polygon(InputModel):
    """Any outline, taken to bend about its horizontal axis."""

    points: GivenOutline
    """[across, up] for each corner in order. The lowest corner is the soffit."""
    voids: Annotated[tuple[GivenOutline, ...], Items(most=20)] = ()
    """Outlines of the voids."""

    def section(self) -> CrossSection:
        return from_outline(self.points, self.voids)

    def faults(self) -> Faults:
        if fault := outline_fault(self.points, self.voids):
            yield Problem((), fault, "list the corners in order around each outline")


class Properties(InputModel):
    """Given properties."""

    area: Annotated[float, Quantity("section_area", above=0)]
    """Area."""
    inertia: Annotated[float, Quantity("inertia", above=0)]
    """Second moment of area about the centroid."""
    height: Size
    """Overall height."""
    centroid: Size
    """Height of the centroid above the soffit."""

    def section(self) -> CrossSection:
        return CrossSection(self.area, self.inertia, self.height, self.centroid)

    def faults(self) -> Faults:
        if self.centroid >= self.height:
            yield Problem(("centroid",), "is not below the top", "measure it from the soffit")
        elif self.inertia > self.area * self.centroid * (self.height - self.centroid):
            yield Problem(
                ("inertia",), "is more than any section of this area and height has", "check its unit"
            )


class SectionShape(InputModel):
    """A cross-section. Give exactly one shape."""

    rectangle: Rectangle | None = None
    tee: Tee | None = None
    i: IShape | None = None
    box: Box | None = None
    polygon: Polygon | None = None
    properties: Properties | None = None

    def section(self) -> CrossSection:
        shape = self.rectangle or self.tee or self.i or self.box or self.polygon or self.properties
        assert shape is not None
        return shape.section()

    def web_centres(self, height: float) -> tuple[float, ...]:
        """Each web's offset from the centre line, from the left, at a height above the soffit.

        A section that is given by its properties has none.
        """
        if self.box:
            return self.box.web_centres(height)
        return () if self.properties else web_centres(self.section(), height)

    def faults(self) -> Faults:
        return exactly_one(self, "rectangle", "tee", "i", "box", "polygon", "properties")


def _web_faults(clear_height: float, overhang: float) -> Faults:
    if clear_height <= 0:
        yield Problem(("height",), "leaves no web between the flanges", "check the thicknesses")
    if overhang < 0:
        yield Problem(("web_width",), "is too wide for the section", "check the widths")
