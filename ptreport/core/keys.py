"""Names that carry a type, so that what one stage hands to the next is checked by mypy."""

from typing import Generic, TypeVar

T = TypeVar("T")


class Key(Generic[T]):
    """Names a value of type T. `absent` stands in for it where the project has none."""

    def __init__(self, name: str, absent: T) -> None:
        self.name, self.absent = name, absent

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.name!r})"
