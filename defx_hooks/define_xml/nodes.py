"""XML elements as plain values, each with the cell that it came from, and their OIDs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from defx_hooks.core.findings import Place


@dataclass(frozen=True, slots=True)
class XmlNode:
    """An attribute that is empty, or a child that is None, is not written. Names carry their prefix: "def:leaf"."""

    tag: str
    attributes: Mapping[str, str] = field(default_factory=dict)
    children: Sequence[XmlNode | None] = ()
    text: str = ""
    place: Place | None = None

    def __iter__(self) -> Iterator[XmlNode]:
        return (child for child in self.children if child is not None)

    @property
    def oid(self) -> str:
        return self.attributes.get("OID") or self.attributes.get("ID", "")


def non_empty(tag: str, children: Sequence[XmlNode]) -> XmlNode | None:
    """An element with these children, or None if there are none."""
    return XmlNode(tag, children=children) if children else None


class Oids:
    """Makes unique OIDs."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, prefix: str, name: str) -> str:
        """MT.X for an ID of X, and for an ID of MT.X too."""
        return self.unique(f"{prefix}.{name.removeprefix(f'{prefix}.')}")

    def leaf(self, name: str) -> str:
        """A leaf's ID is an XML name, so it allows fewer characters than an OID."""
        return self.new("LF", re.sub(r"[^\w.-]", "_", name, flags=re.A))

    def unique(self, wanted: str) -> str:
        oid = wanted
        if oid in self._taken:
            oid = next(other for number in count(2) if (other := f"{wanted}.{number}") not in self._taken)
        self._taken.add(oid)
        return oid
