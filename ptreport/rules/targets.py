"""What a rule can apply to. Each element declares its own targets."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from ptreport.core.units import Kind
from ptreport.core.words import Message

# A rule on a `limit` has max or min.
Form = Literal["limit", "value", "tolerance"]


class Variable(NamedTuple):
    """A name that formulas may use. `about` names the input where there is one: a skipped check quotes it."""

    kind: Kind
    about: Message


class Target:
    """Packs know it by its `name`.

    A package is incomplete if a rule on a `required` target is skipped or switched off.
    """

    def __init__(
        self,
        name: str,
        form: Form,
        kind: Kind,
        about: str,
        variables: Mapping[str, Variable],
        *,
        required: bool = True,
    ) -> None:
        self.name, self.about, self.variables, self.required = name, about, variables, required
        self.form: Form = form
        self.kind: Kind = kind

    def __repr__(self) -> str:
        return f"Target({self.name!r})"
