"""A choice is the same in any letter case, and with spaces or hyphens for its underscores."""

import re
from collections.abc import Sequence

from ptreport.core.errors import one_of, suggest_same_size
from ptreport.core.units import UNITS

# The parts of a choice are its words, its numbers and its slashes.
_PARTS = re.compile(r"[^\W\d_]+|[0-9]+|[^\w\s-]")
_BETWEEN_PARTS = "[ _‑–^-]*"


def folded_choice(text: str) -> str:
    return re.sub(_BETWEEN_PARTS, "", " ".join(text.split())).replace("²", "2").lower()


def as_declared(text: str, choices: Sequence[str]) -> str:
    """The choice that the text spells, or else the text."""
    if text in choices:
        return text
    folded = folded_choice(text)
    return next((choice for choice in choices if folded_choice(choice) == folded), text)


def language_tag(text: str) -> str:
    """In its usual letter case, such as es or en-US."""
    match = re.fullmatch("([A-Za-z]{2,3})(?:[-_ ]([A-Za-z]{2}))?", text)
    if not match:
        return text
    return f"{match[1].lower()}-{match[2].upper()}" if match[2] else match[1].lower()


def choice_pattern(choices: Sequence[str]) -> str:
    """For an editor: what `as_declared` accepts, short of a gap within a word.

    JSON Schema has no flag to ignore case. Every run compiles these patterns, so they are kept plain.
    """

    def either_case(character: str) -> str:
        if character.isalpha():
            return f"[{character.upper()}{character}]"
        return "[2²]" if character == "2" else re.escape(character)

    spelt = (_PARTS.findall(choice.lower()) for choice in choices)
    patterns = (_BETWEEN_PARTS.join("".join(map(either_case, part)) for part in parts) for parts in spelt)
    return rf"^({'|'.join(patterns)})[ \n]*$"


def choice_remedy(text: str, choices: Sequence[str]) -> str:
    # MPa is the nearest spelling to kPa, and a thousand times as much.
    is_unit = all(choice in UNITS for choice in choices)
    return one_of(choices) if is_unit else suggest_same_size(text, choices)
