"""Whether a variable is a plain copy of another."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.lineage.catalog import Presence, may_hold_raw_data
from defx_hooks.lineage.conditions import meaning_of
from defx_hooks.lineage.derivation import Derivation
from defx_hooks.lineage.model import WORK, is_resolved
from defx_hooks.lineage.nodes import Carried, Named, Node, Over, Source, Unclear, Unread
from defx_hooks.lineage.walking import walk


class Copy(NamedTuple):
    """All is empty when the code does not show where the value comes from."""

    sources: list[str]  # the variables of inputs that it is a copy of, as DATASET.VARIABLE
    through: list[str]  # the names that the value has on its way
    is_computed: bool  # at least on some rows


def copy_of(derivation: Derivation) -> Copy:
    """To remove blanks, or to take the first of some values that is not missing, is still to copy."""

    def copied(node: Node) -> tuple[Node, ...]:
        meaning = meaning_of(node, derivation.dataset.dialect)
        is_trimmed = meaning in ("trim", "as text") and len(node.args) == 1
        return node.args if is_trimmed or meaning == "first present" else node.passed_on

    nodes = list(walk(derivation.value, copied))
    ends = [node for node in nodes if not copied(node) and node.op not in ("missing", "unset")]
    sources = [node for node in ends if isinstance(node, Source)]
    is_unclear = any(isinstance(node, (Unclear, Unread, Over, Carried)) for node in nodes)
    if is_unclear or any(_is_guess(source, derivation) for source in sources):
        return Copy([], [], False)
    through = sorted({node.text.upper() for node in nodes if isinstance(node, Named)})
    return Copy(sorted({source.text for source in sources}), through, len(sources) < len(ends))


def _is_guess(source: Source, derivation: Derivation) -> bool:
    """An input that is not known, or a variable that it is only assumed to have because no code sets it."""
    table = source.table
    is_assumed = source.variable == derivation.variable and table.has(source.variable) < Presence.LIKELY
    return is_assumed or table.library == WORK or may_hold_raw_data(table.library) or not is_resolved(table.member)
