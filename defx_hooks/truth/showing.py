"""Write values and tests as a message shows them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta

from defx_hooks.core.text import listed
from defx_hooks.lineage.evaluation import AnyValue, Value
from defx_hooks.lineage.nodes import MISSING, Constant, Node, Wrapper
from defx_hooks.truth.code.plain_calls import Date
from defx_hooks.truth.model import DAY_ZERO, is_date

_SIGNS = {
    "eq": "=", "ne": "ne", "lt": "<", "le": "<=", "gt": ">", "ge": ">=",
    "add": "+", "plus": "+", "sub": "-", "mul": "*", "div": "/", "pow": "**",
}  # fmt: skip
OPPOSITE = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt", "eq": "ne", "ne": "eq"}
MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le", "eq": "eq", "ne": "ne"}


def shown(value: Value, name: str = "") -> str:
    """A date is a number of days here, so the variable's name decides how a number is written."""
    if isinstance(value, float) and (is_date(name) or name.endswith("DAT")) and abs(value) < 40_000:
        return str(DAY_ZERO + timedelta(value))
    if isinstance(value, float):
        return f"{value:.6g}"
    return "a missing value" if value is None else f'"{value}"'


def any_of(values: Iterable[Value], name: str = "") -> str:
    return listed(sorted(shown(value, name) for value in values), "or", most=4)


def situation(inputs: Mapping[str, Value]) -> str:
    """The start of a witness: "for AGE = 62 "."""
    parts = []
    for name, value in inputs.items():
        if isinstance(value, AnyValue):
            parts.append(f"any other {name}")
        else:
            parts.append(f"a missing {name}" if value is None else f"{name} = {shown(value, name)}")
    return f"for {listed(parts)} " if parts else ""


def written(node: Node, name_for: Callable[[Node], str], is_inner: bool = False) -> str:
    """A formula or a comparison of the code."""
    while isinstance(node, Wrapper) and not name_for(node):
        node = node.value
    if isinstance(node, Constant):
        return shown(node.value, "DT" if isinstance(node, Date) else "")
    if node.op == "neg":
        return f"-{written(node.args[0], name_for, True)}"
    if name_for(node) or node.op not in _SIGNS:
        return name_for(node) or "..."
    if node.op in ("eq", "ne") and node.args[1] is MISSING:
        return f"{written(node.args[0], name_for)} is {'not ' * (node.op == 'ne')}missing"
    is_test = node.op in OPPOSITE
    text = f" {_SIGNS[node.op]} ".join(written(each, name_for, not is_test) for each in node.args)
    return f"({text})" if is_inner else text
