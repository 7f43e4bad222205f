"""Whether a variable is a plain copy of another."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.lineage.catalog import Presence, is_raw
from defx_hooks.lineage.conditions import passed_on
from defx_hooks.lineage.derivation import Derivation
from defx_hooks.lineage.model import WORK, is_resolved
from defx_hooks.lineage.nodes import Node, walk

# A reader gives these names to the functions of its language that only remove blanks, or take the first of some values.
_SAME_VALUE = frozenset({"STRIP", "TRIM", "TRIMN", "LEFT", "COMPBL", "KSTRIP", "KTRIM", "KLEFT", "BTRIM", "CATS"})
_FIRST_OF = frozenset({"COALESCE", "COALESCEC"})
_MAY_BE_A_COPY = frozenset({"unknown", "hidden", "over", "carried", "element of", "words", "converted", "read"})


class Copy(NamedTuple):
    """All is empty when the code does not show where the value comes from."""

    sources: list[str]  # the variables of inputs that it is a copy of, as DATASET.VARIABLE
    through: list[str]  # the names that the value has on its way
    is_computed: bool  # at least on some rows


def copy_of(derivation: Derivation) -> Copy:
    nodes = list(walk(derivation.value, _copied))
    ends = [node for node in nodes if not _copied(node) and node.op not in ("missing", "unset")]
    if any(node.op in _MAY_BE_A_COPY for node in nodes) or any(_is_guess(node, derivation) for node in ends):
        return Copy([], [], False)
    sources = sorted({node.text for node in ends if node.op == "source"})
    through = sorted({node.text.upper() for node in nodes if node.op == "named"})
    return Copy(sources, through, any(node.op != "source" for node in ends))


def _copied(node: Node) -> tuple[Node, ...]:
    if node.op == "call" and (node.text in _FIRST_OF or (node.text in _SAME_VALUE and len(node.args) == 1)):
        return node.args
    return node.args if node.op == "list" else passed_on(node)


def _is_guess(node: Node, derivation: Derivation) -> bool:
    """An input that is not known, or a variable that it is only assumed to have because no code sets it."""
    if node.op != "source":
        return False
    table, variable = node.ref, node.text.rpartition(".")[2]
    is_assumed = variable == derivation.variable and table.has(variable) < Presence.LIKELY
    return is_assumed or table.library == WORK or is_raw(table.library) or not is_resolved(table.member)
