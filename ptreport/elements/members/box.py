"""A box girder by the dimensions of its typical section. Places are measured from its centre line."""

import math
from itertools import accumulate, pairwise
from typing import Annotated

from ptreport.core.errors import Problem
from ptreport.mechanics.section import Corner, CrossSection, Outline, from_outline
from ptreport.reading.faults import Faults, given
from ptreport.reading.input_model import InputModel
from ptreport.reading.vocabulary import MAIN_KEY, UNLISTED, Items, Number, Quantity

Size = Annotated[float, Quantity("dimension", above=0, usual=("25 mm", "40 m"))]
MOST_CELLS = 20
# Lengths that differ by less were typed as the same one.
_SAME = 1e-9


class WebSlope(InputModel):
    """How the outer webs lean out towards the top, as on a drawing's slope triangle."""

    horizontal: Annotated[float, Number(min=0)]
    """The triangle's level side: 1 for webs that lean out by 1 in a rise of 2."""
    vertical: Annotated[float, Number(above=0)]
    """Its upright side: 2 for those webs."""


class Overhang(InputModel):
    """The deck outside the outer webs, if it is not as thick as the top slab. Its underside is straight."""

    tip_thickness: Size
    """Thickness at the deck's edge."""
    root_thickness: Size
    """Thickness at the outer face of the web."""


class Fillet(InputModel):
    """A triangle of concrete between a web and a slab. One length stands for both of its sides."""

    width: Annotated[Size, MAIN_KEY]
    """How far it runs along the slab, from the face of the web."""
    height: Size | None = None
    """Its height, measured vertically. Left out, its width."""


class Box(InputModel):
    """A box of one or more cells, with a level deck and soffit. Its outer webs may slope."""

    height: Size
    """Overall height."""
    width: Size
    """Width of the soffit, over the outer webs."""
    web_width: Size
    """Thickness of each web, measured square to the web."""
    top_thickness: Size
    """Thickness of the top slab."""
    bottom_thickness: Size
    """Thickness of the bottom slab."""
    top_width: Size | None = None
    """Width of the top slab, if it overhangs."""
    cells: Annotated[int, Number(min=1, max=MOST_CELLS), UNLISTED] = 1
    """Number of cells. There is one web more."""
    outer_web_width: Size | None = None
    """Thickness of the two outer webs if it differs, measured square to the web and not horizontally."""
    web_slope: WebSlope | None = None
    width_under_deck: Size | None = None
    """Width over the outer webs where they meet the overhangs. An alternative to `web_slope`."""
    web_spacing: Annotated[tuple[Size, ...], Items(most=MOST_CELLS, lone=True)] = ()
    """Between the centre lines of the inner webs, from the left, or one value for all. The two outer cells
    share the rest equally. Left out, all webs are evenly spaced at the underside of the top slab."""
    overhang: Overhang | None = None
    top_fillet: Fillet | None = None
    """In both upper corners of each cell. One length stands for both of its sides."""
    bottom_fillet: Fillet | None = None
    """In both lower corners of each cell. One length stands for both of its sides."""

    @property
    def is_plain(self) -> bool:
        """Whether it is one rectangular cell under a deck of one thickness."""
        return self.cells == 1 and not (self.lean or self.overhang or self.top_fillet or self.bottom_fillet)

    @property
    def ceiling(self) -> float:
        """The height of the top slab's underside."""
        return self.height - self.top_thickness

    @property
    def root_level(self) -> float:
        """The height at which an outer web's face meets the deck."""
        return self.height - self.overhang.root_thickness if self.overhang else self.ceiling

    @property
    def lean(self) -> float:
        """How far an outer web moves out for each unit of height."""
        if self.width_under_deck and abs(self.width_under_deck - self.width) > _SAME:
            return (self.width_under_deck - self.width) / 2 / self.root_level
        return self.web_slope.horizontal / self.web_slope.vertical if self.web_slope else 0.0

    @property
    def outer_web_run(self) -> float:
        """The thickness of an outer web, measured horizontally."""
        return (self.outer_web_width or self.web_width) * math.hypot(1, self.lean)

    @property
    def deck_width(self) -> float:
        return self.top_width or 2 * self.outer_face(self.root_level)

    def outer_face(self, height: float) -> float:
        return self.width / 2 + self.lean * height

    def web_centres(self, height: float) -> tuple[float, ...]:
        """Each web's centre line at a height above the soffit, from the left, also within the slabs."""
        outer, at_top = (self.outer_face(level) - self.outer_web_run / 2 for level in (height, self.ceiling))
        if self.cells == 1:
            return -outer, outer
        steps = self.web_spacing or (2 * at_top / self.cells,)
        if len(steps) == 1:
            steps *= self.cells - 2
        return -outer, *accumulate(steps, initial=-sum(steps) / 2), outer

    def section(self) -> CrossSection:
        tip = self.height - self.overhang.tip_thickness if self.overhang else self.ceiling
        root, edge = (self.outer_face(self.root_level), self.root_level), self.deck_width / 2
        right = (self.width / 2, 0.0), root, (edge, tip), (edge, self.height)
        outline = (*right, *((-x, y) for x, y in reversed(right)))
        return from_outline(outline, tuple(self._cell(index) for index in range(self.cells)))

    def cell_sides(self, height: float) -> list[tuple[float, float]]:
        """The left and right side of each cell, without fillets."""
        runs = self.outer_web_run, *[self.web_width] * (self.cells - 1), self.outer_web_run
        webs = zip(self.web_centres(height), runs, strict=True)
        return [(left + a / 2, right - b / 2) for (left, a), (right, b) in pairwise(webs)]

    def _cell(self, index: int) -> Outline:
        def side(which: int, inwards: int) -> list[Corner]:
            def corner(height: float, along: float = 0.0) -> Corner:
                return self.cell_sides(height)[index][which] + inwards * along, height

            floor, ceiling = self.bottom_thickness, self.ceiling
            (low_run, low_rise), (high_run, high_rise) = legs(self.bottom_fillet), legs(self.top_fillet)
            below = corner(floor, low_run), corner(floor + low_rise)
            above = corner(ceiling - high_rise), corner(ceiling, high_run)
            return list(dict.fromkeys((*below, *above)))

        return (*side(1, -1), *reversed(side(0, 1)))

    def faults(self) -> Faults:
        # Each step relies on the dimensions that those before it have passed.
        for step in (self._key_faults, self._height_faults, self._deck_faults, self._cell_faults):
            if found := list(step()):
                yield from found
                return

    def _key_faults(self) -> Faults:
        if self.web_slope and self.width_under_deck:
            yield Problem(("width_under_deck",), "cannot stand beside 'web_slope'", "keep one of them")
        if self.outer_web_width and self.cells == 1:
            remedy = "give their thickness as 'web_width' alone, or give the number of 'cells'"
            yield Problem(("outer_web_width",), "is for a box that has inner webs too", remedy)
        if self.web_spacing and self.cells < 3:
            remedy = "delete it, or check the number of 'cells'"
            yield Problem(("web_spacing",), "has no effect with fewer than two inner webs", remedy)
        elif len(self.web_spacing) > 1 and len(self.web_spacing) != self.cells - 2:
            yield Problem(
                ("web_spacing",),
                f"has {len(self.web_spacing)} values, but {self.cells} cells take {self.cells - 2}",
                "leave out the two outer cells, whose widths follow from the others",
            )
        if self.overhang and not self.top_width:
            yield Problem(("top_width",), "is missing", "add the deck's width: 'overhang' needs it")

    def _height_faults(self) -> Faults:
        clear = self.ceiling - self.bottom_thickness
        if clear <= 0:
            yield Problem(("height",), "leaves no web between the flanges", "check the thicknesses")
        elif (fillets := given(self, "top_fillet", "bottom_fillet")) and (
            legs(self.top_fillet)[1] + legs(self.bottom_fillet)[1] > clear - _SAME
        ):
            yield Problem((fillets[0],), "leaves no web between the fillets", "check the fillets' heights")
        if self.overhang and self.root_level < self.bottom_thickness + _SAME:
            remedy = "measure it down from the top of the deck"
            yield Problem(("overhang", "root_thickness"), "reaches down to the bottom slab", remedy)
        elif self.overhang and self.overhang.tip_thickness > self.overhang.root_thickness + _SAME:
            remedy = "check both values, or give the section as a 'polygon'"
            yield Problem(("overhang", "tip_thickness"), "is more than the thickness at the root", remedy)

    def _deck_faults(self) -> Faults:
        reach = self.deck_width / 2 - self.outer_face(self.root_level)
        if self.lean < 0:
            remedy = "give the soffit's width as 'width'; webs that lean inwards need a 'polygon'"
            yield Problem(("width_under_deck",), "is less than the width of the soffit", remedy)
        elif reach < -_SAME:
            remedy = "check the widths and the webs' slope" if self.lean else "check both values"
            yield Problem(("top_width",), "is less than the width over the webs", remedy)
        elif self.overhang and reach < _SAME:
            yield Problem(
                ("overhang",), "has no length, since the deck ends at the webs", "check 'top_width'"
            )
        elif self.overhang and self._web_at_the_deck() < _SAME:
            remedy = "check the overhang's thicknesses, and the webs' slope"
            yield Problem(("overhang", "root_thickness"), "lets the outer cells break through", remedy)

    def _web_at_the_deck(self) -> float:
        """The least concrete beside an outer cell. Above a deep root, the cell leans on outwards."""
        assert self.overhang
        tip = self.height - self.overhang.tip_thickness
        root, edge = self.outer_face(self.root_level), self.deck_width / 2
        if self.ceiling <= self.root_level:
            return self.outer_web_run
        share = 1.0 if self.ceiling >= tip else (self.ceiling - self.root_level) / (tip - self.root_level)
        return root + share * (edge - root) - self.cell_sides(self.ceiling)[-1][1]

    def _cell_faults(self) -> Faults:
        floor, ceiling = (
            min(right - left for left, right in self.cell_sides(level))
            for level in (self.bottom_thickness, self.ceiling)
        )
        if self.cells == 1 and floor < (-_SAME if self.is_plain else _SAME):
            yield Problem(("web_width",), "is too wide for the section", "check the widths")
        elif self.cells > 1 and floor < _SAME:
            key = "web_spacing" if self.web_spacing else "cells"
            remedy = "check the soffit's width, and the webs' number, spacing, thickness and slope"
            yield Problem((key,), "leaves a cell with no width at the bottom slab", remedy)
        else:
            for key, clear in ("bottom_fillet", floor), ("top_fillet", ceiling):
                if (fillet := getattr(self, key)) and 2 * fillet.width > clear + _SAME:
                    yield Problem((key,), "is wider than half of the narrowest cell", "check its width")


def legs(fillet: Fillet | None) -> tuple[float, float]:
    """Its width and height."""
    return (fillet.width, fillet.height or fillet.width) if fillet else (0.0, 0.0)
