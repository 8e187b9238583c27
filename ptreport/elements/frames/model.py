"""A frame of a bridge, with the jacking force that its webs share."""

from collections.abc import Mapping
from dataclasses import field
from typing import Annotated, NamedTuple

from ptreport.core.errors import Problem, quoted
from ptreport.elements.tendons.model import folded
from ptreport.reading.faults import Faults, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_by_id
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    NOT_TYPED,
    Entries,
    Items,
    Longest,
    Number,
    Quantity,
    Refers,
    Title,
)
from ptreport.rules.model import OwnCode

LONGEST_DUCT_NAME = 19

_MostStrands = Annotated[int | None, Number(min=1, max=1000, usual=(1, 91))]


class Web(InputModel):
    """One web, or girder."""

    name: Annotated[str, Longest(20), MAIN_KEY]
    """Its name, such as G1."""
    marks: Annotated[tuple[Annotated[str, Longest(40)], ...], Items(most=100, lone=True)] = ()
    """Where you share the strands by hand: the marks of the tendons in it."""


class FrameDuct(InputModel):
    """A duct that every web has."""

    tendon: Annotated[str, Refers("tendons"), MAIN_KEY]
    """Id of its tendon design, which gives no strand count and no marks, and each pull as a stress."""
    max_strands: _MostStrands = None
    """The most strands that it takes, if that is not the frame's."""


class WebTendon(NamedTuple):
    """One tendon of a `design`, in the web of that index."""

    web: int
    design: str
    mark: str


class BridgeFrame(InputModel):
    """The tendons of one frame of a bridge, which must together give its jacking force.

    Give ducts to have the strands shared out, or else the marks in each web.
    """

    title: Title | None = None
    description: str | None = None
    """What the frame is."""
    code: OwnCode | None = None
    jacking_force: Annotated[float, Quantity("force", above=0, usual=("200 kN", "500 MN"))]
    """The force that the plans require of all tendons together, each counted once."""
    webs: Annotated[tuple[Web, ...], Items(most=40)]
    """From left to right. The centre line runs through the middle one, or between the middle two."""
    ducts: Annotated[Mapping[str, FrameDuct], Entries(most=20)] = field(default_factory=dict)
    """The ducts of each web by name. Duct T of web G1 gets the mark G1-T. Those that are listed first get the
    odd strands.
    """
    max_strands: _MostStrands = None
    """With ducts: the most strands that one takes."""
    # Web by web. The loader finds them, since that takes the designs.
    tendons: Annotated[tuple[WebTendon, ...], NOT_TYPED] = ()

    @property
    def designs(self) -> list[str]:
        return list(dict.fromkeys(tendon.design for tendon in self.tendons))

    def most_strands(self, duct: str) -> int:
        return self.ducts[duct].max_strands or self.max_strands or 0

    def faults(self) -> Faults:
        names = [folded(web.name) for web in self.webs]
        for index, web in enumerate(self.webs):
            if names[index] in names[:index]:
                what = f"{quoted(web.name)} is given twice"
                yield Problem(("webs", index), what, "give each web its own name")
        yield from self._sharing_faults() if self.ducts else self._faults_by_hand()

    def _sharing_faults(self) -> Faults:
        for index, web in enumerate(self.webs):
            if web.marks:
                remedy = "delete them to have the strands shared out, or else delete 'ducts'"
                yield Problem(("webs", index, "marks"), "cannot stand beside 'ducts'", remedy)
        if not all(map(self.most_strands, self.ducts)):
            yield Problem(("max_strands",), "is missing", "add the most strands that a duct takes")
        elif all(duct.max_strands for duct in self.ducts.values()):
            yield from unused(self, "since each duct gives its own", "max_strands")
        for name in self.ducts:
            if len(name) > LONGEST_DUCT_NAME:
                remedy = f"keep it to {LONGEST_DUCT_NAME} characters"
                yield Problem(("ducts", name), "is too long to end a mark", remedy)

    def _faults_by_hand(self) -> Faults:
        if not any(web.marks for web in self.webs):
            remedy = "add it to have the strands shared out, or else give each web its marks"
            yield Problem(("ducts",), "is missing", remedy)
            return
        yield from unused(self, "without ducts", "max_strands")
        for index, web in enumerate(self.webs):
            if not web.marks:
                remedy = f"give its marks, as in {{name: {web.name}, marks: [A, B]}}"
                yield Problem(("webs", index), "has no tendons", remedy)


FRAMES = section_by_id(
    "frames", BridgeFrame, "Frames of a bridge by id, each with its jacking force.", most=50
)
