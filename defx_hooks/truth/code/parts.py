"""The names in a derivation, and the ways to walk to them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from defx_hooks.lineage.derivation import StoredDataset
from defx_hooks.lineage.model import spelling
from defx_hooks.lineage.nodes import Brought, FileField, If, Key, Named, Node, Over, Present, SameKey, Source
from defx_hooks.lineage.walking import outcomes, walk

Children = Callable[[Node], Sequence[Node]]


def value_parts(node: Node) -> Sequence[Node]:
    """What a value is made of, without the conditions that choose it."""
    if node.text == "imputed date":
        return node.args[:1]
    return node.values if isinstance(node, Over) else node.passed_on or node.in_the_row


def row_parts(node: Node) -> Sequence[Node]:
    """With the conditions in its own row."""
    return node.args if isinstance(node, If) else value_parts(node)


def tested_parts(node: Node) -> Sequence[Node]:
    """With the filters of other rows too."""
    return () if isinstance(node, (Key, SameKey)) else node.args


def without_rows(node: Node) -> Sequence[Node]:
    """With the keys of an aggregate, but not with what decides which rows it sees."""
    if isinstance(node, Over):
        return (*node.values, *node.context.args[1:3])
    return node.args if isinstance(node, (Brought, Present)) else row_parts(node)


def is_a_value(outcome: Node) -> bool:
    return outcome.op not in ("missing", "unset")


def values_given(value: Node) -> list[Node]:
    """Its outcomes, but for the missing ones."""
    return list(filter(is_a_value, outcomes(value)))


def name_of(node: Node) -> str:
    if isinstance(node, Source):
        return node.variable.upper().rpartition(".")[2]  # raw data may have IT.AETERM
    return node.text.upper() if isinstance(node, Named) else ""


@lru_cache(maxsize=256)
def names_within(value: Node) -> frozenset[str]:
    """Its own name, and those of the variables that it is made of."""
    return frozenset(filter(None, map(name_of, walk(value, value_parts))))


def origin_of(node: Node) -> str:
    """DATASET.VARIABLE of an input, or FILE.FIELD."""
    if isinstance(node, FileField):
        return node.source.upper()
    return node.text.upper() if isinstance(node, Source) else ""


def numbers_among(nodes: Iterable[Node]) -> list[float]:
    return [abs(float(node.text)) for node in nodes if node.op == "number"]


@lru_cache(maxsize=2)
def names_in_dataset(dataset: StoredDataset, described: tuple[str, ...]) -> dict[str, set[str]]:
    """Each name that these variables are made from, with the inputs that have it. Raw data has no list of its own."""
    table, found = dataset.table, dict[str, set[str]]()
    names = (spelling(table, name) for name in described)
    for node in walk(Node(*(table.column(name) for name in names if table.has(name))), row_parts):
        member, _, name = origin_of(node).partition(".")
        if name or (isinstance(node, Named) and node.code):
            found.setdefault(name or name_of(node), set()).add(member)
    return found
