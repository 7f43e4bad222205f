"""The functions of a study. A call is followed into the function's body, with its arguments."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

import libcst as cst

from defx_hooks.languages.python.expressions import ExpressionReader
from defx_hooks.languages.python.operators import stored_as
from defx_hooks.languages.python.places import Places
from defx_hooks.languages.python.session import UNKNOWN_KEYWORDS, PyCall
from defx_hooks.languages.python.unknown_calls import unknown_call
from defx_hooks.languages.python.values import (
    Literal,
    Namespace,
    Opaque,
    PartialCall,
    PyDict,
    PyList,
    PyValue,
    Series,
    Slot,
    StudyFunction,
    node_of,
)
from defx_hooks.lineage.nodes import At, Call, Term, Unread
from defx_hooks.lineage.sites import Sites, Unknown

_DEEPEST_CALLS, _DEEPEST_RECURSION = 16, 2
_Definition = cst.Lambda | cst.FunctionDef


def make_function(
    definition: _Definition, owner: ExpressionReader, run_body: Callable[[Places, Namespace], PyValue]
) -> PyValue:
    parsed, session = owner.places.parsed, owner.session
    kind = owner.variables if owner.variables.kind == "class" else None
    outer = kind.parent if kind else owner.variables
    defaults = {
        each.name.value: stored_as(each.name.value, owner.evaluate(each.default), owner.places.statement)
        for each in _parameters(definition)
        if each.default
    }
    words = "".join(re.sub(r"#.*", "", parsed.text(definition.body)).split())
    named = definition if isinstance(definition, cst.FunctionDef) else None

    def run(given: PyCall) -> PyValue:
        running = session.running
        if len(running) >= _DEEPEST_CALLS or running.count(definition) >= _DEEPEST_RECURSION:
            return unknown_call(Call(words), given)
        variables = Namespace("function", outer, parsed.local_names(named) if named else None)
        for name, value in _bind_arguments(definition, defaults, given):
            session.memory.bind(variables.slot(name), value, replace(value) if isinstance(value, Series) else value)
        if kind:
            variables.slots["super"] = Slot(StudyFunction(lambda _: _inherited(kind, given), 0, "super"))
        session.called.add(definition)
        running.append(definition)
        try:
            result = run_body(Places(parsed, _calls(given, parsed.file)), variables)
        finally:
            running.pop()
        return stored_as("", result, (parsed.site(named),)) if named else result

    decorators = tuple(parsed.text(each.decorator) for each in named.decorators) if named else ()
    needed = sum(not each.default for each in (*definition.params.posonly_params, *definition.params.params))
    return StudyFunction(run, needed, words, decorators)


def _inherited(kind: Namespace, method: PyCall) -> Namespace:
    """What `super()` gives in a method: those of the base classes, for the same instance."""
    found, base = Namespace("module"), kind.base
    while isinstance(base, Namespace):
        for name, slot in base.slots.items():
            found.slots.setdefault(name, Slot(slot.value and PartialCall(slot.value, method.args[:1])))
        base = base.base
    return found


def _calls(given: PyCall, file: object) -> Sites:
    """The calls that lead to a function's code. One like `main()`, and one that a library makes, says nothing."""
    site, *outer = given.code
    is_shown = given.is_written and (given.args or given.keywords or site.file is not file)
    return (site._replace(role="call"), *outer) if is_shown else tuple(each for each in outer if each.role == "call")


def _parameters(definition: _Definition) -> list[cst.Param]:
    own = definition.params
    return [*own.posonly_params, *own.params, *own.kwonly_params]


def _bind_arguments(
    definition: _Definition, defaults: dict[str, PyValue], given: PyCall
) -> Iterator[tuple[str, PyValue]]:
    own, keywords = definition.params, dict(given.keywords)
    positional = len(own.posonly_params) + len(own.params)
    unknown_keywords = keywords.get(UNKNOWN_KEYWORDS)
    for position, parameter in enumerate(_parameters(definition)):
        name = parameter.name.value
        value = given.args[position] if position < min(positional, len(given.args)) else keywords.pop(name, None)
        if value is None and (unknown_keywords or name not in defaults):
            cause = Unknown(given.code[0], f"the value of the parameter {name} is not known")
            default = [node_of(each) for each in (defaults.get(name), unknown_keywords) if each]
            value = Opaque(At((), Unread(cause, Term("parameter", str(position), *default)), name))
        yield name, value or defaults[name]
    if isinstance(own.star_arg, cst.Param):
        yield own.star_arg.name.value, PyList(given.args[positional:], "tuple")
    if own.star_kwarg:
        yield own.star_kwarg.name.value, PyDict((Literal(key), value) for key, value in keywords.items())
