"""What a stage needs to calculate the project again with other input, as a study does."""

from collections.abc import Callable
from typing import NamedTuple

from ptreport.core.keys import Key
from ptreport.pipeline.graph import Run
from ptreport.reading import tree


class Trials(NamedTuple):
    """`rerun` validates and calculates a changed copy of the project's tree."""

    base: Run
    rerun: Callable[[tree.Mapping], Run]


# A stage that needs this runs after all others, and is no part of the runs that it makes.
TRIALS: Key[Trials | None] = Key("trials", None)
