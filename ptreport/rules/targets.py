"""What a rule can apply to. Each element declares its own targets."""

from collections.abc import Collection, Mapping
from typing import Generic, Literal, NamedTuple, TypeVar

from ptreport.core.units import Kind
from ptreport.core.words import Message

# A rule on a `limit` has max or min.
Form = Literal["limit", "value", "tolerance", "combination"]
StateT = TypeVar("StateT", bound=str)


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


class CombinationTarget(Target, Generic[StateT]):
    """A load combination. `states` has the actions that act in each state of the element.

    `conditions` are names for `when` and for every factor. `of_action` has those that only the factor on
    one action may use, since they belong to its load cases.
    """

    def __init__(
        self,
        name: str,
        about: str,
        *,
        states: Mapping[StateT, Collection[str]],
        conditions: Mapping[str, Variable],
        of_action: Mapping[str, Mapping[str, Variable]],
    ) -> None:
        own = {key: variable for names in of_action.values() for key, variable in names.items()}
        super().__init__(name, "combination", "ratio", about, {**conditions, **own})
        self.states, self.conditions, self.of_action = states, conditions, of_action
