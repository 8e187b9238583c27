'''How a key of an input file is declared: as one field of an `InputModel`, with a docstring below it.

    thickness: Annotated[float, Quantity("dimension", above=0, usual=("75 mm", "1500 mm"))]
    """Thickness of the slab."""

`make generate` writes the JSON Schemas and the reference pages from these, and fails on anything that
it cannot use. The field's type says most of it:

    str, int, bool, date    text, a whole number, true or false, a date
    float                   needs a `Quantity` or a `Number`; `| OfStrength` also allows 0.75 fpu
    Literal[...]            a choice, which may be typed in any letter case
    tuple[X, ...]           a list
    Mapping[str, X]         entries under ids of the user's choice
    another InputModel      keys below this one; its docstring serves where the field has none

A field without a default is required. A default other than None or an empty collection is printed as
"Left out, ..." in the reference. If it belongs to an element or a material, the package lists it where used.
'''

from typing import Annotated, Literal

from ptreport.core.units import Kind
from ptreport.reading.files import InputFile

# A bound on a quantity is written with its unit, unless it is zero.
_Bound = Literal[0] | str


class Quantity:
    """A number with a unit. A value outside `usual` gets a warning, and a wrong unit gets the `hint`."""

    def __init__(
        self,
        kind: Kind,
        *,
        min: _Bound | None = None,
        max: _Bound | None = None,
        above: _Bound | None = None,
        usual: tuple[str, str] | None = None,
        hint: str | None = None,
    ) -> None:
        self.kind, self.usual, self.hint = kind, usual, hint
        self.min, self.max, self.above = min, max, above


class Number:
    """A number without a unit. A value outside `usual` gets a warning."""

    def __init__(
        self,
        *,
        min: float | None = None,
        max: float | None = None,
        above: float | None = None,
        usual: tuple[float, float] | None = None,
    ) -> None:
        self.min, self.max, self.above, self.usual = min, max, above, usual


class Longest:
    """The most characters of a text, instead of 300. None is for paragraphs."""

    def __init__(self, characters: int | None) -> None:
        self.characters = characters


class Refers:
    """Text that must name an entry of this section."""

    def __init__(self, section: str) -> None:
        self.section = section


class Suffixes:
    """Those that the name of an `InputFile` may end in."""

    def __init__(self, *suffixes: str) -> None:
        self.suffixes = suffixes


class Items:
    """How long a list may be. With `lone`, one value may stand for a list of one."""

    def __init__(self, *, least: int = 1, most: int = 1000, lone: bool = False) -> None:
        self.least, self.most, self.lone = least, most, lone


class Entries:
    """How many entries a mapping may have. With `any_name`, their names may be long and hold dots."""

    def __init__(self, *, most: int = 500, any_name: bool = False) -> None:
        self.most, self.any_name = most, any_name


class KeysOf:
    """A mapping that holds any of the keys that `model` declares. None of them is required or filled in."""

    def __init__(self, model: type) -> None:
        self.model = model


class LeftOut:
    """What the calculation takes for a field that stays None, so that it can tell that none was given."""

    def __init__(self, value: str | float | bool) -> None:
        self.value = value


class About:
    """The description of a type that several keys share, or of a list's items."""

    def __init__(self, text: str) -> None:
        self.text = text


class Flag:
    """An option that takes no arguments."""


# The field is no key: the program sets it.
NOT_TYPED = Flag()
# The field stands for the top-level keys that materials and elements bring with them.
SECTIONS = Flag()
# A lone value may stand for the whole object, and is then that of this key.
MAIN_KEY = Flag()
# The key may be left out though the field has no default, since the loader finds its value elsewhere.
FILLED_IN = Flag()
# The package's table of defaults leaves this one out.
UNLISTED = Flag()
# The number is a share of a span, so L/10, 0.1 L and 10 % also stand for 0.1.
OF_SPAN = Flag()
# A class such as C50/60 may stand for the cylinder strength.
OR_CLASS = Flag()

Prose = Annotated[str, Longest(None)]
Title = Annotated[str, Longest(80), About("Its name in the package and on the sheets. Left out, its id.")]
Share = Annotated[float, Number(min=0, max=1)]
SpanShare = Annotated[Share, OF_SPAN]
Picture = Annotated[InputFile, Suffixes(".svg", ".png", ".jpg", ".jpeg")]
TableFile = Annotated[InputFile, Suffixes(".csv", ".txt", ".tsv", ".xlsx")]
FileFormat = Annotated[Literal[1], About("Version of the file format. Always 1.")]
DecimalMark = Annotated[
    Literal["point", "comma"],
    About("The file's decimal mark. Needed only where a number such as 1,250 could be read both ways."),
]
