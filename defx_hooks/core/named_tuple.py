"""`typing.NamedTuple`, less its checks of the fields' types, which take a twentieth of a check. mypy makes those."""

from __future__ import annotations

from collections import namedtuple
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from typing import NamedTuple as NamedTuple  # noqa: TID251
else:

    class _MakesNamedTuples(type):
        def __new__(cls, name: str, bases: tuple[type, ...], body: dict[str, Any]) -> type:
            if not bases:
                return super().__new__(cls, name, bases, body)
            fields = body.get("__annotations__", {})
            made = namedtuple(name, fields, defaults=[body[field] for field in fields if field in body])
            for key in body.keys() - fields:
                setattr(made, key, body[key])
            return made

    class NamedTuple(metaclass=_MakesNamedTuples):
        """A module that uses it needs `from __future__ import annotations`."""
