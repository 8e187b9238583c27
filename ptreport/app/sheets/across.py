"""Several printed columns as one line of text, spaced out to their places.

Each line of each column costs as much to lay out as a whole line, and a floor has thousands of them.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile

from ptreport.app.sheets.forms import PADDING, FormColumn
from ptreport.core.printing import FIGURE_SPACE
from ptreport.document.typefaces import ems

# From the widest to a fiftieth of an em.
_SPACES = (FIGURE_SPACE, " ", "\u2009", "\u200a")
# Other scripts are not as wide as their letters together, or run from the right and would swap the columns.
_PLAIN = re.compile("[ -\u02ff\u0370-\u052f\u2007\u2010-\u2015\u202f\u2212]*")


def joined_columns(columns: Sequence[FormColumn]) -> list[FormColumn]:
    """The leading ones that can share a line."""
    return list(
        takewhile(
            lambda column: (
                column.lines
                and column.size == columns[0].size
                and not column.is_stacked
                and all(map(_PLAIN.fullmatch, set(column.lines)))
            ),
            columns,
        )
    )


def line_across(columns: Sequence[FormColumn], line: int) -> str:
    parts: list[str] = []
    edge = used = 0.0
    for column in columns:
        text = column.lines[line]
        spare = column.width - PADDING - column.size * ems(text)
        start = edge + PADDING / 2 + (spare if column.is_number else 0.0)
        gap = _gap(round((start - used) / column.size, 2))
        parts += (gap, text)
        used += column.size * (ems(gap) + ems(text))
        edge += column.width
    return "".join(parts).rstrip()


@lru_cache(maxsize=1024)
def _gap(width: float) -> str:
    """In ems."""
    gap = ""
    for space in _SPACES:
        gap += space * max(int((width - ems(gap)) / ems(space)), 0)
    return gap
