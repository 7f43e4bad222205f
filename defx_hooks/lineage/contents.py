"""What a table certainly holds and what it certainly lacks."""

from __future__ import annotations

from collections.abc import Iterable

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.model import is_resolved
from defx_hooks.lineage.nodes import Named, Node, Source, Unread
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.stack import Choice
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites, overlap
from defx_hooks.lineage.walking import handed_on

_TYPES = dict.fromkeys(("number", "add", "sub", "mul", "div", "pow", "neg"), "number") | {
    "text": "text",
    "concat": "text",
}


def certain_names(table: Table, undecided: Sites = ()) -> list[str]:
    """Its variables, without those that code which cannot be read may have dropped. Nor those of `undecided` code."""
    names = (name for name in table.names() if name.isidentifier() and is_resolved(name))
    return [name for name in names if _is_certain(table, name, undecided)]


def _is_certain(table: Table, name: str, undecided: Sites) -> bool:
    if table.has(name) < Presence.YES or (undecided and overlap(setting_code(table.column(name), name), undecided)):
        return False
    for each in table.main_path():
        if isinstance(each, OpaqueStep) or (isinstance(each, Project) and _may_drop(each, name, undecided)):
            return False
        if isinstance(each, Choice) and any(one.has(name) < Presence.YES for one in each.made_of):
            return False
        if isinstance(each, Project) and isinstance(each.keep, Iterable) and name in list(each.keep):
            return True
        if each.source.has(name) < Presence.YES:
            break
    return not any(isinstance(node, Unread) for node in handed_on(table.column(name)))


def _may_drop(project: Project, name: str, undecided: Sites) -> bool:
    """An open list, such as `keep usubjid &others`, holds names that the code does not show."""
    is_spelled = isinstance(project.keep, Iterable) and name in list(project.keep)
    is_open = getattr(project.drop, "is_open", False) or (getattr(project.keep, "is_open", False) and not is_spelled)
    return bool(project.rule or is_open or overlap(project.lists, undecided))


def cut_of(table: Table, name: str) -> Project | None:
    """The last KEEP, DROP or RENAME that leaves a variable out, if the table certainly lacks it."""
    cuts = (each for each in table.main_path() if isinstance(each, Project) and each.leaves_out(name))
    return None if table.has(name) else next(cuts, None)


def setting_code(value: Node, name: str) -> Sites:
    """The last statement that sets a variable. Empty if it only comes along from an input."""
    own = (node for node in handed_on(value) if isinstance(node, Named) and node.text.upper() == name.upper())
    return next((node.code for node in own if node.code), ())


def is_brought_along(table: Table, name: str) -> bool:
    """Whether it probably comes from an input. A KEEP list that names it does not show that."""
    sources = (node for node in handed_on(table.column(name)) if isinstance(node, Source))
    return any(each.table.has(each.variable) >= Presence.LIKELY for each in sources)


def type_of(value: Node) -> str:
    """Whether its constants and operators make a value a "number" or a "text". Empty if they do not tell."""
    types = {_TYPES[node.op] for node in handed_on(value) if node.op in _TYPES}
    return types.pop() if len(types) == 1 else ""
