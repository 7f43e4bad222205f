"""Whether two derivations differ. The answer is "changed", "the same", or "the same, if" an assumption holds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Protocol

from defx_hooks.lineage.assumptions import Assumption


class Digests(Protocol):
    """A derivation, or what the cache keeps of one."""

    @property
    def digest(self) -> str: ...
    @property
    def whole_digest(self) -> str: ...
    @property
    def stages(self) -> Sequence[str]: ...
    @property
    def assumed(self) -> Mapping[str, str]: ...
    @property
    def is_set_for(self) -> Mapping[str, bool]: ...


def is_same(old: Digests, new: Digests) -> bool:
    """Whether they are the same, if the assumptions hold.

    Another variable may gain or lose statements before this one reads it, or after, but not both.
    """
    if any(old.is_set_for.get(parameter, is_set) != is_set for parameter, is_set in new.is_set_for.items()):
        return False
    reads_same_values = any(then == now for then, now in zip(old.stages, new.stages, strict=True))
    return (old.digest == new.digest and reads_same_values) or old.whole_digest == new.whole_digest


def hidden_by(old: Digests, new: Digests) -> list[Assumption]:
    """For two derivations that are the same: the assumptions without which they would differ."""
    return [each for each in Assumption if old.assumed.get(each.name) != new.assumed.get(each.name)]
