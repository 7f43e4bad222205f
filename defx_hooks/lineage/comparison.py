"""Whether two derivations differ."""

from __future__ import annotations

from typing import Protocol


class Digests(Protocol):
    """A derivation, or what the cache keeps of one."""

    @property
    def digest(self) -> str: ...
    @property
    def whole_digest(self) -> str: ...


def is_same(old: Digests, new: Digests) -> bool:
    return old.digest == new.digest or old.whole_digest == new.whole_digest
