"""A variable that SET or MERGE reads is not reset for each row. It keeps a changed value until it is read again."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.sas.data_step import actions
from defx_hooks.languages.sas.data_step.actions import Action, Assign
from defx_hooks.languages.sas.data_step.arrays import variables_set
from defx_hooks.languages.sas.data_step.hashes import Hashes
from defx_hooks.languages.sas.data_step.inputs import Read, Runs, StepInputs
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, Aggregate, Name, Node
from defx_hooks.lineage.relations.join import Join, JoinPart, same_names
from defx_hooks.lineage.relations.shape import Extra
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import walk

_ADDING_UP = ("add", "sub", "mul", "div", "pow", "neg", "concat")


def kept_variables(body: Sequence[Action], inputs: StepInputs, hashes: Hashes) -> dict[str, bool]:
    """Those that the step changes and may not read anew for each row, each with whether that is plainly so."""
    if all(len(read.tables) == 1 and read.runs == Runs.ALWAYS for read in inputs.reads.values()):
        return {}
    looked_up = {name for each in hashes.values() for name in each.data}
    expressions: dict[str, dict[Node, None]] = {}  # the values and conditions of each variable's assignments
    for action, tests in actions.nested(body):
        if isinstance(action, Assign):
            for name in variables_set(action.target):
                expressions.setdefault(name, {}).update(dict.fromkeys([action.value, *tests]))
    found = {}
    for name in expressions.keys() - set(inputs.key_names):
        least = Presence.UNLIKELY if name in looked_up else Presence.LIKELY
        reads = [read for read in inputs.reads.values() if _has(read, name, least)]
        usual = [read for read in reads if read.runs >= Runs.SOMETIMES and _has(read, name, Presence.LIKELY)]
        if not usual:
            if any(read.runs < Runs.SOMETIMES for read in reads):
                found[name] = True
        elif (is_plain := _is_kept_by(usual[-1], name, inputs.key_names, list(expressions[name]))) is not None:
            found[name] = is_plain
    return found


def _has(read: Read, name: str, least: Presence) -> bool:
    return any(table.has(name) >= least for table in read.tables)


def _is_kept_by(read: Read, name: str, keys: Sequence[str], expressions: Sequence[Node]) -> bool | None:
    """None if each row reads the variable anew, and False if only the data can tell."""
    tables = [table for table in read.tables if table.rows is not MISSING]
    holder = next((table for table in tables if table.has(name) >= Presence.LIKELY), None)
    others = [table for table in tables if table.has(name) < Presence.LIKELY]
    if not others:
        return None
    if read.verb == "SET" or not holder:
        return any(table.has(name) <= Presence.UNLIKELY for table in others)
    repeats = {kind for table in others for kind in _repeats(holder, table, keys)} if keys else set()
    if Extra.REPEATED in repeats:
        return not all(_is_alike_in_group(each, holder, keys) for each in expressions)
    return False if Extra.MAY_BE_REPEATED in repeats else None


def _repeats(table: Table, other: Table, keys: Sequence[str]) -> list[Extra]:
    """How the other table repeats the rows of this one."""
    both = Join([JoinPart(table, is_main=True), JoinPart(other, keys=same_names(keys))])
    return [each.kind for each in both.shape.extra[len(table.shape.extra) :]]


def _is_alike_in_group(expression: Node, table: Table, keys: Sequence[str]) -> bool:
    """As `upcase(arm)` is: it reads only this table's row, and doing it again is taken to change nothing more."""
    for node in walk(expression, lambda node: node.args if node.unbound else ()):
        if isinstance(node, Name):
            if node.text not in keys and table.has(node.text) < Presence.LIKELY:
                return False
        elif isinstance(node, Aggregate) or node.op in _ADDING_UP or node.text == "SUM":
            return False
    return True
