"""Evaluate R expressions without data. A column's name gives the node that is its value at that place in the code."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.r.nodes import Unassigned
from defx_hooks.languages.r.syntax import EMPTY, Argument, Expr
from defx_hooks.languages.r.values import (
    NULL,
    Closure,
    Environment,
    Promise,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    as_role,
    bare,
    is_op,
    items_of,
    text_of,
    with_code,
)
from defx_hooks.languages.r.whole_frames import frame_node
from defx_hooks.lineage.catalog import Catalog, Presence
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import FALSE, MISSING, TRUE, Node, Term, Unread, Unset, number, text
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Site, Unknown

Arguments = list[tuple[str, Promise]]
_PREDEFINED = {
    **dict.fromkeys(("T", "TRUE"), TRUE),
    **dict.fromkeys(("F", "FALSE"), FALSE),
    **dict.fromkeys(("NA_Date_", "NA_POSIXct_"), MISSING),
    **{each: Term(each) for each in ("NaN", "pi", "LETTERS", "letters", "month.abb", "month.name")},
}
_MOST_STEPS = 150_000  # for one statement; all the statements of a program get three times as many


class TooMuchWork(Exception):
    """A statement takes too many steps to read."""


class EarlyExit(NamedTuple):
    """A `return`, `next` or `break` under a condition that only the data can decide."""

    kind: str
    condition: Node
    value: Value
    variables: dict[str, Value | Promise]


class REvaluator(ABC):
    def __init__(self, file: ScannedFile, files: StudyFiles, catalog: Catalog, code: Code) -> None:
        self.file, self.files, self.catalog, self.code = file, files, catalog, code
        self.globals = Environment()
        self.table: Table | None = None  # the rows that aggregates run over, inside a verb such as mutate()
        self.target: Expr = EMPTY  # what the current statement assigns to
        self.library_call: Site | None = None  # the program's call of the library function that is being read
        self.exits: list[EarlyExit] = []
        self.may_fail: list[Node] = []  # the calls so far whose values are not used, and the conditions that stop
        self.open_files = [file]
        self.settings: dict[str, Value] = {}  # options and environment variables that the program sets
        self.attached: dict[str, None] = {}  # the packages, in the order of their first `library()`
        self._steps, self._limit = 0, _MOST_STEPS

    @abstractmethod
    def call(self, expr: Expr, env: Environment, piped: Promise | None = None) -> Value: ...

    @abstractmethod
    def apply(self, function: Value, arguments: Arguments, env: Environment, site: Site | None) -> Value: ...

    @abstractmethod
    def frame(self, value: Value, env: Environment, site: Site | None) -> RFrame:
        """A value that is used as a data frame."""

    @abstractmethod
    def predefined(self, name: str) -> Value | None:
        """An object of the library."""

    @abstractmethod
    def constant_elsewhere(self, name: str) -> Value | None:
        """A constant that just one other file of the study sets."""

    def start_statement(self) -> None:
        self._limit = min(self._steps + _MOST_STEPS, max(3 * _MOST_STEPS, self._steps + 100))
        self.table, self.target = None, EMPTY
        self.exits.clear()

    def evaluate(self, expr: Expr, env: Environment) -> Value:
        self._steps += 1
        if self._steps > self._limit:
            raise TooMuchWork
        kind = expr.kind
        if kind == "name":
            return self._lookup(expr, env)
        if kind in ("call", "operator"):
            return self.call(expr, env)
        if kind == "pipe":
            return self._pipe(expr, env)
        if kind == "function":
            return Closure(expr, env)
        if kind == "text":
            return text(expr.text)
        if kind == "number":
            return _PREDEFINED.get(expr.text) or number(float(expr.text))
        return MISSING if kind == "missing" else NULL

    def force(self, value: Value | Promise) -> Value:
        if not isinstance(value, Promise):
            return value
        value.is_used = True
        if value.value is None:
            value.value = self.evaluate(value.code.expr, value.code.env)
        return value.value

    @contextmanager
    def within(self, table: Table | None) -> Iterator[None]:
        outer, self.table = self.table, table
        try:
            yield
        finally:
            self.table = outer

    def unquote(self, code: Quoted) -> Value:
        """Evaluate kept code among the current table's columns. It is shown, unless it is part of the current call."""
        value = self.evaluate(code.expr, code.env.child(self.table) if self.table else code.env)
        site, outer = code.site or code.expr.site, self.library_call
        is_inside = site and outer and site.file is outer.file and outer.start <= site.start < outer.end
        return with_code(value, as_role(code.env.code(site), "value")) if site and not is_inside else value

    def node(self, value: Value) -> Node:
        """Any value, in the form in which it is compared."""
        if isinstance(value, Node):
            return value
        if isinstance(value, Quoted):
            if value.expr.is_call("~"):
                return Term("formula", "", *(self.node(Quoted(each.value, value.env)) for each in value.expr.args))
            return self.node(self.unquote(value))
        if isinstance(value, RFrame):
            return frame_node(value.table)
        if isinstance(value, Closure):
            places = [given(Term("parameter", str(position))) for position in range(len(value.expr.args))]
            return Term("function", "", self.node(self.apply(value, places, value.env, None)))
        parts = tuple(labelled(name, self.node(each)) for name, each in value.items)
        if not parts:
            return NULL
        return parts[0] if len(parts) == 1 else Term("vector", "", *parts)

    def written(self, code: Quoted) -> Quoted:
        """The code that `{{ x }}`, `!!x` or a parameter of the library stands for."""
        for _ in range(50):
            expr, env = code.expr, code.env
            found: Value | Promise | None = None
            if expr.is_call("!!"):
                found = self.evaluate(expr.operand(), env)
            elif expr.is_call("{{") or (expr.kind == "name" and env.is_library):
                found = env.find(expr.operand().text or expr.text)
            if isinstance(found, Promise):
                found = found.code if found.code.expr is not EMPTY else found.value
            if isinstance(found, Quoted):
                code = found
            else:
                return Quoted(Expr("text", name), env) if is_op(found, "text") and (name := text_of(found)) else code
        return code

    def symbol(self, value: Value) -> str:
        """The column that a piece of code or a text names. Empty if it is anything else."""
        if not isinstance(value, Quoted):
            return bare(self.node(value)).text if is_op(value, "text") else ""
        code = self.written(value)
        expr = code.expr
        if expr.is_call("$", "[[") and expr.operand().text == ".data":
            return expr.operand(1).text if expr.text == "$" else self.symbol(self.evaluate(expr.operand(1), code.env))
        return expr.text if expr.kind in ("name", "text") else ""

    def interpolate(self, template: str, env: Environment) -> str:
        """A name such as "{prefix}DT" or "{{ var }}_N"."""

        def part(found: re.Match[str]) -> str:
            value = env.find(name := found[2].strip())
            if isinstance(value, Promise):
                value = value.code if len(found[1]) == 2 and value.code.expr is not EMPTY else self.force(value)
            if value is None or (known := self.symbol(value) or text_of(value)) is None:
                raise Unreadable(f"names a variable by `{name}`, whose value is not known")
            return known

        return re.sub(r"(\{\{?)([^{}]*)\}\}?", part, template)

    def arguments(self, written: Sequence[Argument], env: Environment) -> Arguments:
        """With `...` and `!!!` spread out, and with the names that `:=` gives."""
        found: Arguments = []
        for name, expr, site in written:
            if expr.kind == "name" and expr.text == "...":
                found += map(as_argument, items_of(self.force(env.find("...") or NULL)))
            elif expr.is_call("!!!"):
                spliced = self.evaluate(expr.operand(), env)
                if isinstance(spliced, Node) and not is_op(spliced, "null", "text", "number"):
                    raise Unreadable("is given a list of arguments that is not known")
                found += map(as_argument, items_of(spliced))
            elif expr.is_call(":="):
                found.append((self._new_name(expr.operand(), env), Promise(Quoted(expr.operand(1), env, site))))
            else:
                found.append((name, Promise(Quoted(expr, env, site))))
        return found

    def _new_name(self, expr: Expr, env: Environment) -> str:
        name = self.interpolate(expr.text, env) if expr.kind == "text" else self.symbol(Quoted(expr, env))
        if not name:
            raise Unreadable("sets a variable whose name is not known")
        return name

    def _lookup(self, expr: Expr, env: Environment) -> Value:
        name, mask = expr.text, None
        for each in () if expr.package else env.chain():
            if (found := each.variables.get(name)) is not None:
                return self._parameter(found) if mask and each.is_library else self.force(found)
            if each.mask and not (each.is_library and each.find(name)) and each.mask.has(name) >= Presence.LIKELY:
                return each.mask.column(name)
            mask = mask or each.mask
        return self._unassigned(expr, env, mask)

    def _unassigned(self, expr: Expr, env: Environment, mask: Table | None) -> Value:
        """A name that no variable has, and that is not known to be a column."""
        name = expr.text
        if name == ".N":
            return self.apply(text("n"), [], env, expr.site)
        if known := _PREDEFINED.get(name) or self.predefined(name):
            return known
        is_column = mask and name != name.lower() and not _is_named_like_a_constant(name)
        if not (is_column or expr.package or env.is_library) and (found := self.constant_elsewhere(name)):
            return found
        if not mask or expr.package:
            return Unassigned(name, expr.package)
        if is_column or mask.has(name) >= Presence.POSSIBLE or not expr.site:
            column = mask.column(name)
            return Unset(column, is_guess=False) if column is MISSING else column  # a test of it still counts
        return Unread(Unknown(expr.site, f"no code that was read sets `{name}`"), Unassigned(name))

    def _parameter(self, found: Value | Promise) -> Value:
        """In the library, a parameter that is used among columns is evaluated among them, as if it had `{{ }}`."""
        if not isinstance(found, Promise) or found.code.expr is EMPTY or isinstance(found.value, RFrame | Closure):
            return self.force(found)
        return self.unquote(found.code)

    def _pipe(self, pipe: Expr, env: Environment) -> Value:
        first = pipe.operand()
        piped = Promise(Quoted(first, env))
        for operator, step, _ in pipe.args[1:]:
            value = self._step(operator, step, piped, env)
            piped = piped if operator == "%T>%" else Promise(Quoted(EMPTY, env), value)
        return self.force(piped)

    def _step(self, operator: str, step: Expr, piped: Promise, env: Environment) -> Value:
        mark = "_" if operator == "|>" else "."
        inner = env.child()
        inner.variables[mark] = piped
        if operator == "%$%":
            with self.within(self.frame(self.force(piped), env, step.site).table):
                return self.unquote(Quoted(step, inner))
        if step.kind != "call" or step.is_call("("):
            return self.apply(self.evaluate(step, env), [("", piped)], env, step.site)
        if step.is_call("{", "$") or any(each.value.kind == "name" and each.value.text == mark for each in step.args):
            return self.call(step, inner)
        return self.call(step, inner, piped)


def _is_named_like_a_constant(name: str) -> bool:
    """No variable of SDTM or ADaM has such a name."""
    return len(name) > 8 or "_" in name


def given(value: Value, name: str = "") -> tuple[str, Promise]:
    """An argument whose value is already known."""
    return name, Promise(Quoted(EMPTY, _NOWHERE), value)


def labelled(name: str, node: Node) -> Node:
    return Term("argument", name, node) if name else node


def as_argument(item: tuple[str, Value]) -> tuple[str, Promise]:
    name, value = item
    return (name, Promise(value)) if isinstance(value, Quoted) else given(value, name)


_NOWHERE = Environment()
