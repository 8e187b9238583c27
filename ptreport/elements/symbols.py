"""The list of symbols above an element's lines of working."""

from collections.abc import Mapping, Sequence

from ptreport.core.formula import Line, names_used
from ptreport.core.words import Message, say


def given_symbols(meanings: Mapping[str, Message], lines: Sequence[Line]) -> list[tuple[str, str]]:
    """The symbols that the lines use and do not derive, each with its meaning."""
    used = names_used(lines) - {line.name for line in lines}
    return [(name, say(meaning)) for name, meaning in meanings.items() if name in used]
