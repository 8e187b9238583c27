"""The order of stressing as it is typed."""

from typing import Annotated

from ptreport.reading.input_model import InputModel
from ptreport.reading.sections import section_as_list
from ptreport.reading.vocabulary import (
    MAIN_KEY,
    Items,
    Number,
    Refers,
)


class SequenceEntry(InputModel):
    """Each entry names a design, and may pick some of its tendons and steps."""

    tendon: Annotated[str, Refers("tendons"), MAIN_KEY]
    """Id of the tendon design."""
    marks: Annotated[tuple[str, ...], Items(most=5000, lone=True)] = ()
    """Which of its tendons. Left out, all."""
    steps: Annotated[tuple[Annotated[int, Number(min=1)], ...], Items(lone=True)] = ()
    """Which steps, counted from 1. Left out, all."""


SEQUENCE = section_as_list(
    "sequence",
    SequenceEntry,
    "Stressing order across tendon designs. Every step of every tendon must come once. Left out, all tendons"
    " go through one step, in file order, before any takes the next.",
    most=20_000,
)
