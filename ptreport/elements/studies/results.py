"""What the study stage gives."""

from typing import NamedTuple

from ptreport.core.units import Kind
from ptreport.pipeline.graph import results_by_id


class StudyRow(NamedTuple):
    """`failed` and `waived` list rules. `problem` says why a value could not be calculated."""

    value: float | str
    results: tuple[float | str | None, ...]
    failed: tuple[str, ...]
    waived: tuple[str, ...]
    problem: str | None


class StudyResult(NamedTuple):
    """`kind` is that of the values and `result_kinds` those of the results; a share of fpu is a `ratio`."""

    vary: str
    kind: Kind | None
    report: tuple[str, ...]
    result_kinds: tuple[Kind | None, ...]
    rows: tuple[StudyRow, ...]
    solution: float | None
    target: float | None


STUDY_RESULTS = results_by_id("studies", StudyResult)
