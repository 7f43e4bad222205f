"""One call with its arguments, and the register of the functions that are understood."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import Arguments, REvaluator, given, labelled
from defx_hooks.languages.r.harmless import USUAL_VALUES
from defx_hooks.languages.r.nodes import Unassigned
from defx_hooks.languages.r.syntax import EMPTY, Expr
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
    constant,
    is_op,
    text_of,
    texts_of,
    with_code,
)
from defx_hooks.lineage.model import WORK, DatasetUse
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.sites import Site, Unknown


class RCall:
    def __init__(self, run: REvaluator, name: str, arguments: Arguments, env: Environment, site: Site | None) -> None:
        self.run, self.name, self.arguments, self.env, self.site = run, name, arguments, env, site
        self.code = env.code(site)
        self.named: dict[str, Promise] = {}
        self.dots: Arguments = []

    def match(self, parameters: Sequence[str]) -> None:
        """As R does: by the whole name, then by the start of a name, then by position."""
        self.named = {name: each for name, each in self.arguments if name in parameters}
        self.dots = []
        before_dots = parameters[: parameters.index("...")] if "..." in parameters else parameters
        free, rest = [name for name in before_dots if name not in self.named], []
        for name, each in (argument for argument in self.arguments if argument[0] not in self.named):
            fits = [own for own in free if own.startswith(name)] if name else []
            if len(fits) == 1:
                self.named[free.pop(free.index(fits[0]))] = each
            else:
                rest.append((name, each))
        for name, each in rest:
            if free and not name:
                self.named[free.pop(0)] = each
            elif "..." in parameters:
                self.dots.append((name, each))
            else:
                raise unknown_argument(name)

    def has(self, name: str) -> bool:
        return name in self.named

    def value(self, name: str) -> Value:
        return self.run.force(self.named.get(name, NULL))

    def kept(self, name: str) -> Value:
        """The argument as code, if it was given as code."""
        return kept(self.named[name]) if name in self.named else NULL

    def node(self, name: str) -> Node:
        return self.run.node(self.value(name))

    def frame(self, name: str) -> RFrame:
        return self.as_frame(self.value(name))

    def as_frame(self, value: Value) -> RFrame:
        return self.run.frame(value, self.env, self.site)

    def text(self, name: str, default: str = "") -> str:
        value = self.value(name)
        found = default if is_op(value, "null") else text_of(value)
        if found is None:
            raise Unreadable(f"depends on `{name}`, whose value is not known")
        return found

    def texts(self, name: str) -> list[str]:
        if (found := texts_of(self.value(name))) is None:
            raise Unreadable(f"depends on `{name}`, whose value is not known")
        return found

    def flag(self, name: str, default: bool = False) -> bool:
        return self.text(name, "1" if default else "0") != "0"

    def values(self) -> list[Value]:
        """Of the arguments that `...` took."""
        return [self.run.force(each) for _, each in self.dots]

    def items(self) -> list[tuple[str, Value]]:
        """The same, with their names."""
        return [(name, self.run.force(each)) for name, each in self.dots]

    def kept_items(self) -> list[tuple[str, Value]]:
        """The same, as code."""
        return [(name, kept(each)) for name, each in self.dots]

    def nodes(self, arguments: Arguments | None = None) -> tuple[Node, ...]:
        """The arguments as they are compared: the order of the named ones does not count, and nor do usual defaults."""
        ordered = sorted(self.arguments if arguments is None else arguments, key=lambda argument: argument[0])
        nodes = ((name, self.run.node(self.run.force(each))) for name, each in ordered)
        return tuple(labelled(name, node) for name, node in nodes if not is_usual(name, node))

    def apply(self, function: Value, *values: Value, more: Arguments | None = None) -> Value:
        return self.run.apply(function, [*map(given, values), *(more or ())], self.env, self.site)

    def cause(self, reason: str) -> Unknown:
        return Unknown(self.code[0] if self.code else Site(self.run.file, 0, 0), reason)


Handler = Callable[[RCall], Value]
H = TypeVar("H", bound=Handler)
Syntax = Callable[[REvaluator, Expr, Environment], Value]
FUNCTIONS: dict[str, tuple[Handler, list[str]]] = {}
SYNTAX: dict[str, Syntax] = {}


def function(names: str, parameters: str = "...") -> Callable[[H], H]:
    """Register what some R functions do. Names and parameters are separated by spaces."""

    def register(handler: H) -> H:
        FUNCTIONS.update(dict.fromkeys(names.split(), (handler, parameters.split())))
        return handler

    return register


def syntax(names: str) -> Callable[[Syntax], Syntax]:
    """Register a part of the language that takes its operands as they are written."""

    def register(handler: Syntax) -> Syntax:
        SYNTAX.update(dict.fromkeys(names.split(), handler))
        return handler

    return register


def unknown_argument(name: str) -> Unreadable:
    return Unreadable(f"has an argument that is not known, `{name}`" if name else "has an argument that is not known")


def is_usual(argument: str, value: Value) -> bool:
    return argument in USUAL_VALUES and (is_op(value, "null") or constant(value) in USUAL_VALUES[argument])


def kept(argument: Promise) -> Value:
    argument.is_used = True
    return argument.code if argument.code.expr is not EMPTY else argument.value or NULL


def in_table(run: REvaluator, value: Value, env: Environment) -> Value:
    """Evaluate an argument among the current table's columns. The caller shows its code, unless that is the library."""
    if not isinstance(value, Quoted):
        return value
    return run.unquote(value) if env.is_library else run.evaluate(value.expr, value.env.child(run.table))


def bind(call: RCall, env: Environment, name: str, value: Value) -> None:
    if isinstance(value, RFrame) and env is call.run.globals:
        call.run.code.writes.append(DatasetUse(WORK, name.upper(), call.code, value.table))
    if isinstance(value, Closure):
        value = replace(value, name=name)
    env.variables[name] = value if env.is_library else with_code(value, as_role(call.code, "value"))


def is_input(value: Value) -> bool:
    """A dataset's name that nothing has assigned, or one that a package holds."""
    if not isinstance(value, Unassigned):
        return False
    return is_standard_name(member_for(value.text) if value.package else value.text)
