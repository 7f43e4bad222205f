"""Choosing columns, as `select()` and `across()` do."""

from __future__ import annotations

import re
from collections.abc import Callable

from defx_hooks.languages.r.calls import RCall, kept
from defx_hooks.languages.r.column_selection import ColumnSelection, SelectionStep
from defx_hooks.languages.r.column_types import TYPE_TESTS, type_of
from defx_hooks.languages.r.syntax import Expr
from defx_hooks.languages.r.values import Quoted, Unreadable, Value, Vector, is_op, items_of, texts_of
from defx_hooks.languages.r.whole_frames import columns_in_order
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Assumed, Node, Term, text
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import walk

_PATTERNS = {"starts_with": "^{}", "ends_with": "{}$", "contains": "{}", "matches": ""}


def selected(call: RCall, table: Table, value: Value) -> ColumnSelection:
    reader = _SelectionReader(call, table)
    reader.add(value, True)
    return reader.selection


def selected_by_dots(call: RCall, table: Table) -> ColumnSelection:
    return selected(call, table, Vector(tuple(call.kept_items())))


def symbols(call: RCall, value: Value) -> list[str]:
    """The columns in `exprs(A, B = ...)` or `c("A", "B")`."""
    names = [name or call.run.symbol(each) for name, each in items_of(value)]
    if not all(names):
        raise Unreadable("is given a list of variables that is not known")
    return names


class _SelectionReader:
    def __init__(self, call: RCall, table: Table) -> None:
        self._call, self._run, self._table = call, call.run, table
        self.selection = ColumnSelection()

    def add(self, value: Value, includes: bool, new_name: str = "") -> None:
        if isinstance(value, Quoted):
            self._add_code(self._run.written(value), includes, new_name)
        elif isinstance(value, Vector) or is_op(value, "null"):
            for name, each in items_of(value):
                self.add(each, includes, name or new_name)
        elif name := self._run.symbol(value):
            self._add_name(name, includes, new_name)
        elif new_name and is_op(value, "number"):
            raise Unreadable("renames a column by its position")
        else:
            rule = self._run.node(value)
            is_a_position = is_op(rule, "number") or any(each.text == "last_col" for each in walk(rule))
            self.selection.rules.append(self._by_position(rule) if is_a_position else rule)
            self._add_unknown(includes)

    def _add_name(self, name: str, includes: bool, new_name: str) -> None:
        self.selection.choices.append(SelectionStep(includes, name))
        if new_name:
            self.selection.renames[new_name] = name

    def _add_test(self, includes: bool, test: Callable[[str], object]) -> None:
        self.selection.choices.append(SelectionStep(includes, "", test))

    def _add_unknown(self, includes: bool) -> None:
        self.selection.is_exact = False
        self._add_test(includes, lambda _: includes)

    def _add_code(self, code: Quoted, includes: bool, new_name: str) -> None:
        expr, env = code.expr, code.env
        name = self._run.symbol(code)
        held = self._run.evaluate(expr, env) if expr.kind == "name" and env.find(name) else None
        is_variable = isinstance(held, Vector) or is_op(held, "text")
        if name and not (is_variable and self._table.has(name) < Presence.LIKELY):
            self._add_name(name, includes, new_name)
        elif expr.is_call("-", "!"):
            first = len(self.selection.rules)
            self.add(Quoted(expr.operand(), env), not includes)
            self.selection.rules[first:] = (Term("all but", "", each) for each in self.selection.rules[first:])
        elif expr.is_call("c", "vars", "(", "|"):
            for own, each in self._run.arguments(expr.args, env):
                self.add(kept(each), includes, own or new_name)
        elif expr.is_call("&"):
            left, right = (selected(self._call, self._table, Quoted(each.value, env)) for each in expr.args)
            self.selection.rules += [*left.rules, *right.rules]
            self.selection.is_exact &= left.is_exact and right.is_exact
            self._add_test(includes, lambda name: name in left and name in right)
        elif expr.is_call(":"):
            self._add_range(expr.operand().text, expr.operand(1).text, includes)
        elif not self._add_helper(code, includes, new_name):
            self.add(self._run.evaluate(expr, env), includes, new_name)

    def _add_range(self, first: str, last: str, includes: bool) -> None:
        """The order of the columns is not followed, so the columns between the two are not known."""
        self.selection.rules.append(self._by_position(Term("range", f"{first} {last}")))
        self._add_unknown(includes)
        for name in first, last:
            if name[:1].isalpha():
                self._add_name(name, includes, "")

    def _by_position(self, rule: Node) -> Node:
        """An edit of the columns or their order gets a note."""
        names = columns_in_order(self._table)
        return Assumed(Assumption.SAME_COLUMNS, rule, text(" ".join(names))) if names else rule

    def _add_helper(self, code: Quoted, includes: bool, new_name: str) -> bool:
        expr = code.expr
        if expr.is_call("everything"):
            self._add_test(includes, lambda _: True)
        elif expr.is_call("where") and (kind := self._run.symbol(Quoted(expr.operand(), code.env))) in TYPE_TESTS:
            self.selection.rules.append(Term("type", kind))
            self._add_test(includes, lambda name: type_of(self._table, name) == TYPE_TESTS[kind])
        elif expr.is_call("all_of"):
            self.add(self._run.evaluate(expr.operand(), code.env), includes, new_name)
        elif expr.is_call("any_of", "one_of"):
            for name, each in items_of(self._run.evaluate(expr.operand(), code.env)):
                if (old := self._run.symbol(each)) and not name and self._table.has(old) < Presence.LIKELY:
                    self._add_test(includes, old.__eq__)
                else:
                    self.add(each, includes, name)
        elif expr.is_call(*_PATTERNS) and len(expr.args) == 1:
            self._add_pattern(expr, self._run.evaluate(expr.operand(), code.env), includes)
        else:
            return False
        return True

    def _add_pattern(self, expr: Expr, value: Value, includes: bool) -> None:
        form, texts = _PATTERNS[expr.text], texts_of(value)
        self.selection.rules.append(Term("pattern", expr.text, self._run.node(value)))
        # A pattern that repeats a group may take very long to match.
        if not texts or (not form and any(re.search(r"\)[*+{]|\[\[:", each) for each in texts)):
            self._add_unknown(includes)
            return
        try:
            pattern = re.compile("|".join(form.format(re.escape(each)) if form else each for each in texts), re.I)
            self._add_test(includes, pattern.search)
        except re.error:
            self._add_unknown(includes)
