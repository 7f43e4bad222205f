"""A base for classes whose fields never change.

It replaces `dataclass(frozen=True, eq=False)`, and leaves it to mypy to check the arguments. Importing dataclasses,
and compiling its methods for each class, takes a twelfth of a check. Code that no commit runs uses dataclasses.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, NoReturn

if TYPE_CHECKING:
    from typing_extensions import Self, dataclass_transform
else:

    def dataclass_transform(**_: bool) -> Any:
        return lambda cls: cls


@dataclass_transform(frozen_default=True, eq_default=False)
class Frozen:
    """Each annotated name of a subclass is a field. Two objects are equal only if they are the same one."""

    _fields: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls._fields = (*cls._fields, *cls.__annotations__)

    def __init__(self, *values: Any, **named: Any) -> None:
        self.__dict__.update(zip(self._fields, values, strict=False), **named)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"the {name} of a {type(self).__name__} cannot be changed")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in self._fields)})"

    def changed(self, **changes: Any) -> Self:
        """A new object with other values in these fields. It has none of this one's cached properties."""
        if others := changes.keys() - self._fields:
            raise TypeError(f"{type(self).__name__} has no field {min(others)}")
        return type(self)(**{name: getattr(self, name) for name in self._fields} | changes)
