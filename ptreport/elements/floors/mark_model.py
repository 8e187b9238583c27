"""A floor's marks, and the steel that they share."""

import re
from datetime import date
from typing import Annotated, Literal

from ptreport.core.errors import Problem, quoted
from ptreport.elements.tendons.model import Colour, MeasuringBasis, PourName, Tails, one_colour
from ptreport.mechanics.seating import SeatingMethod
from ptreport.reading.faults import Faults, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import AsForce, OfStrength
from ptreport.reading.vocabulary import UNLISTED, Items, Longest, Number, Quantity, Refers

StressingPoint = Literal["left", "joint", "right"]

DEFAULT_POUR = "1"
_POINTS: dict[str, tuple[StressingPoint, ...]] = {
    **dict.fromkeys(("l", "left"), ("left",)),
    **dict.fromkeys(("r", "right"), ("right",)),
    **dict.fromkeys(("cj", "j", "joint", "i", "int", "intermediate"), ("joint",)),
    **dict.fromkeys(("both", "lr"), ("left", "right")),
}
_BETWEEN_ENDS = re.compile(r"[\s/,;+&-]+")
_BETWEEN_POURS = re.compile(r"\s*[+/,;&]\s*")

_Jacking = Quantity("stress", above=0, hint="A force will do too")


def spread_of(position: float, quantity: int, spacing: float) -> tuple[float, float]:
    """The positions of a mark's first tendon and its last."""
    half = (quantity - 1) * spacing / 2
    return position - half, position + half


class FloorSteel(InputModel):
    """What all of the floor's marks share. Each tendon is one strand."""

    strand: Annotated[str, Refers("strands")]
    """Id of the strand, or a catalogue name."""
    duct: Annotated[str, Refers("ducts")]
    """Id of the duct, which is the greased sheath."""
    jacking: Annotated[float | OfStrength | AsForce, _Jacking]
    """Jack force on one tendon, a stress, or a share of the strength such as 0.8 fpu."""
    anchor_set: Annotated[float, Quantity("elongation", min=0, usual=("0 mm", "25 mm"))]
    """Draw-in of the wedges at lock-off."""
    seating: SeatingMethod = "mirror"
    """How the anchor set is spread along the tendon."""
    anchorage_friction: Annotated[float, Quantity("percent", min=0, max="50 %", usual=("0 %", "8 %"))] = 0.0
    """Share of the jack force lost in the anchorage."""
    measured: MeasuringBasis = "after_seating"
    """The elongation that the crew reads, as for a tendon."""
    jack: Annotated[str | None, Refers("jacks")] = None
    """Id of the jack."""
    stressing_date: date | None = None
    """Planned date of the last stressing, to check the jack's calibration."""
    tails: Tails | None = None


class FloorMark(InputModel):
    """Identical tendons on one line. They become a tendon design that has the mark as its id."""

    description: str | None = None
    """What the tendons are, such as Band A."""
    profile: Annotated[str | None, Longest(40)] = None
    """Name of the profile. Left out, that of its group."""
    group: Annotated[str | None, Longest(40)] = None
    """Name of its group, unless the group lists it."""
    quantity: Annotated[int, Number(min=1, max=5000, usual=(1, 200))]
    """Number of tendons."""
    colour: Colour | None = None
    color: Colour | None = None
    """The same as colour."""
    pour: Annotated[tuple[PourName, ...], Items(most=21, lone=True)] = ()
    """Its pour. Through construction joints, its pours from the left, as in 1+2. A floor of one pour
    needs none.
    """
    ends: Annotated[tuple[Annotated[str, Longest(60)], ...], Items(most=22, lone=True)]
    """Where it is stressed, within a pour in that order: left, right, both, or such as L / CJ / R. A joint
    between two of its pours is always stressed, with the earlier one.
    """
    start: Annotated[float | None, Quantity("length", min=0)] = None
    """Place of its left anchor on the line. Left out, the line's left end."""
    stop: Annotated[float | None, Quantity("length", above=0)] = None
    """Place of its right anchor. Left out, the line's right end."""
    length: Annotated[float | None, Quantity("length", above=0)] = None
    """Distance in plan between its anchors, instead of start or stop. With neither, it runs from the end of
    the line at which it is stressed.
    """
    required: Annotated[float | None, Quantity("force", above=0)] = None
    """Effective force that the drawings require of this mark's tendons together."""
    position: Annotated[float | None, Quantity("length")] = None
    """For the plan: the coordinate of the middle of its tendons, across the line."""
    spacing: Annotated[float, Quantity("length", min=0, usual=("0 m", "3 m")), UNLISTED] = 0.0
    """For the plan: the distance from each of its tendons to the next."""

    @property
    def paint(self) -> str | None:
        return self.colour or self.color

    @property
    def pours(self) -> tuple[str, ...]:
        names = (name for typed in self.pour for name in _BETWEEN_POURS.split(typed))
        return tuple(filter(None, names)) or (DEFAULT_POUR,)

    @property
    def stressed_at(self) -> tuple[StressingPoint, ...]:
        return tuple(point for word in self._end_words() for point in _POINTS.get(word, ()))

    def _end_words(self) -> list[str]:
        words = (word for typed in self.ends for word in _BETWEEN_ENDS.split(typed.lower().replace(".", "")))
        return [word for word in words if word not in ("", "and", "end", "ends")]

    def faults(self) -> Faults:
        yield from one_colour(self)
        points, unknown = self.stressed_at, [word for word in self._end_words() if word not in _POINTS]
        if unknown or not points:
            what = f"{quoted((unknown or self.ends)[0])} is no place to stress"
            yield Problem(("ends",), what, "write left, right or both, or L, R and CJ as in L / CJ / R")
        elif max(points.count("left"), points.count("right")) > 1:
            yield Problem(("ends",), "names an end twice", "name each end once")
        elif "joint" in points and len(self.pours) == 1:
            remedy = "give both pours, as in 1+2; or, if the tendon ends at the joint, write L or R"
            yield Problem(("ends",), "has a joint, but the mark has only one pour", remedy)
        if len(set(self.pours)) < len(self.pours):
            yield Problem(("pour",), "names a pour twice", "give each length between joints its own pour")
        if self.position is None and self.spacing:
            yield from unused(self, "without a position", "spacing")
