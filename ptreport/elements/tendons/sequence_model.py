"""The order of stressing as it is typed."""

from typing import Annotated

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults, exactly_one, unused
from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_as_list
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    OR_CLASS,
    Items,
    Longest,
    Number,
    Quantity,
    Refers,
)


class SequenceEntry(InputModel):
    """Each entry names a design, and may pick some of its tendons and steps. Or it starts a stage, or is a
    hold point.
    """

    tendon: Annotated[str | None, Refers("tendons"), MAIN_KEY] = None
    """Id of the tendon design."""
    marks: Annotated[tuple[str, ...], Items(most=5000, lone=True)] = ()
    """Which of its tendons. Left out, all."""
    steps: Annotated[tuple[Annotated[int, Number(min=1)], ...], Items(lone=True)] = ()
    """Which steps, counted from 1. Left out, all."""
    stage: Annotated[str | None, Longest(80)] = None
    """Name of the stage that starts here, such as Pour 1."""
    hold: Annotated[str | None, Longest(300)] = None
    """A hold point: what must be done before the crew goes on. The sheets have a place to sign it off."""
    concrete_strength: Annotated[
        float | None, Quantity("concrete_stress", above=0, usual=("5 MPa", "150 MPa")), OR_CLASS
    ] = None
    """With stage or hold: the cylinder strength that the concrete must have before the crew goes on."""

    @property
    def is_milestone(self) -> bool:
        """Whether it is a stage or a hold point, which stresses nothing."""
        return self.stage is not None or self.hold is not None

    def faults(self) -> Faults:
        yield from exactly_one(self, "tendon", "stage", "hold")
        if self.is_milestone:
            yield from unused(self, "on a stage or a hold point", "marks", "steps")
        elif self.concrete_strength is not None:
            remedy = "give it in an entry of its own, as in {stage: Pour 1, concrete_strength: 25 MPa}"
            yield Problem(("concrete_strength",), "belongs to a stage or a hold point", remedy)
        for key, text in (("stage", self.stage), ("hold", self.hold)):
            if text is not None and not text.strip():
                yield Problem((key,), "is blank", "give the words that the crew is to read")


SEQUENCE = section_as_list(
    "sequence",
    SequenceEntry,
    "Stressing order across tendon designs, with its stages and hold points. Every step of every tendon must"
    " come once. Left out, all tendons go through one pull, in file order, before any takes the next.",
    most=20_000,
)
