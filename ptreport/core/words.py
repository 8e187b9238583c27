"""The package's words: whole sentences with named arguments, which a gettext catalogue can translate.

A calculation hands over a `Message`. It is a string that reads as English, for results.json and the
terminal, and it remembers its sentence and arguments. The package prints it with `say`. A message that
is glued to other text is a plain string again, and stays English.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any, Self

from ptreport.core.language import date_text, decimal_mark, language

_ARGUMENT = re.compile(r"\{(\w+)\}")


class Message(str):
    """Such as `Message("Step {step} is short", step=2)`. An argument may be a message too."""

    sentence: str
    arguments: Mapping[str, object]

    def __new__(cls, sentence: str, /, **arguments: object) -> Self:
        message = super().__new__(cls, sentence.format_map(arguments) if arguments else sentence)
        message.sentence, message.arguments = sentence, arguments
        return message

    def said(self) -> str:
        return _filled(language().gettext(self.sentence), self.arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), str(self), self.__dict__)


class Counted(Message):
    """Such as `Counted("{count} tendon", "{count} tendons", 3)`. The catalogue chooses the form."""

    many: str
    number: int

    def __new__(cls, one: str, many: str, count: int, /, **arguments: object) -> Self:
        message = super().__new__(cls, one if count == 1 else many, count=count, **arguments)
        message.sentence, message.many, message.number = one, many, count
        return message

    def said(self) -> str:
        return _filled(language().ngettext(self.sentence, self.many, self.number), self.arguments)


class Joined(Message):
    """A list of names or of whole messages. Empty ones are left out."""

    parts: Sequence[str]
    separator: str

    def __new__(cls, parts: Iterable[str | None], separator: str = ", ") -> Self:
        kept = [part for part in parts if part]
        message = super().__new__(cls, separator.join(kept))
        message.parts, message.separator = kept, separator
        return message

    def said(self) -> str:
        return self.separator.join(map(shown, self.parts))


class Lowered(Message):
    """A title as it stands inside a sentence."""

    def __new__(cls, title: str) -> Self:
        message = super().__new__(cls, title[:1].lower() + title[1:])
        message.arguments = {"title": title}
        return message

    def said(self) -> str:
        title = shown(self.arguments["title"])
        return title[:1].lower() + title[1:]


def say(sentence: str, /, **arguments: object) -> str:
    """The sentence or message in the package's language, with its arguments filled in."""
    if isinstance(sentence, Message):
        return sentence.said()
    return _filled(language().gettext(sentence), arguments)


def shown(value: object) -> str:
    """A message, date or number in the package's language. The user's own text stays as it is."""
    if isinstance(value, str):
        return value.said() if isinstance(value, Message) else value
    if isinstance(value, date):
        return date_text(value)
    return str(value).replace(".", decimal_mark()) if isinstance(value, float) else str(value)


def listed(names: Sequence[str], most: int = 8) -> Message:
    """The first few names, and how many more there are."""
    if len(names) <= most:
        return Joined(names)
    return Message("{names} and {count} more", names=Joined(names[:most]), count=len(names) - most)


def together(parts: Iterable[str]) -> Message:
    """Such as "A and B". Each is named once."""
    *firsts, last = list(dict.fromkeys(parts)) or [""]
    return Message("{first} and {last}", first=together(firsts), last=last) if firsts else Joined([last])


def _filled(sentence: str, arguments: Mapping[str, object]) -> str:
    # Not `str.format`, with which a catalogue could reach into an argument.
    if not arguments:
        return sentence
    if any(hasattr(value, "__html__") for value in arguments.values()):
        from markupsafe import Markup, escape

        return Markup(_ARGUMENT.sub(lambda name: escape(_argument(name, arguments)), escape(sentence)))
    return _ARGUMENT.sub(lambda name: _argument(name, arguments), sentence)


def _argument(name: re.Match[str], arguments: Mapping[str, object]) -> str:
    return shown(arguments.get(name[1], name[0]))


def _restored(kind: type[Message], english: str, state: dict[str, Any]) -> Message:
    message = str.__new__(kind, english)
    message.__dict__.update(state)
    return message
