"""From a Python program's syntax tree to its Code. Each variable stands for a WORK dataset, to follow frames by."""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from itertools import accumulate

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import Layout
from defx_hooks.languages.python.expressions import (
    Names,
    Value,
    called,
    indexes,
    literal,
    numbered,
    positional,
    root,
    walk,
)
from defx_hooks.languages.python.frames import Effects, condition
from defx_hooks.languages.python.scanning import is_tame
from defx_hooks.languages.python.subsets import Subsets
from defx_hooks.lineage import branches
from defx_hooks.lineage.code import UNKNOWN, WORK, Call, Code, Condition, Dataset, Flow, Shape, Step, is_resolved

_KNOWN_PACKAGES = sys.stdlib_module_names | {"pandas", "polars", "numpy", "pyreadstat"}
_ASSIGNMENTS = (cst.Assign, cst.AnnAssign, cst.AugAssign)


def read(text: str, layout: Layout) -> Code:
    unbroken = (*layout.strings, *((found.start(), found.end() + 1) for found in re.finditer(r"\\\n", text)))
    try:
        reader = _Reader(text, cst.parse_module(text)) if is_tame(text, layout) else None
    except (cst.ParserSyntaxError, cst.CSTValidationError, cst.CSTLogicError, UnicodeError, RecursionError, KeyError):
        reader = None  # when libcst's positions run out of stack, a KeyError is what comes out
    if not reader:
        return Code(text, unbroken=unbroken, understood=False)
    flows = tuple(flow for step in reader.steps for flow in step.flows)
    statements = tuple(span for step in reader.steps for span in step.statements)
    steps, names = tuple(reader.steps), frozenset(reader.frames)
    return Code(text, statements, steps, flows, tuple(reader.calls), unbroken=unbroken, names=names)


class _Reader:
    def __init__(self, text: str, module: cst.Module) -> None:
        self.positions = MetadataWrapper(module, unsafe_skip_copy=True).resolve(PositionProvider)
        self.line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        nodes = list(walk(module))
        self.places = Counter(name for node in nodes for name in _bound(node))
        passing = (name for node in nodes if isinstance(node, (cst.Lambda, cst.CompFor)) for name in _own_names(node))
        self.frames = (self.places - Counter(passing)).keys()  # a lambda's or a comprehension's variable is none
        self.functions = {node.name.value: node for node in nodes if isinstance(node, cst.FunctionDef)}
        self.imported = {name: origin for node in nodes for name, origin in _imports(node)}
        self.names = Names()
        self.names.lasting = {name: _body(function) for name, function in self.functions.items()}
        self.growing = {name.value for node in nodes if _extends(node) and (name := root(node))}
        self.function, self.locals = "", set[str]()
        self.subsets = Subsets(self.names)
        self.calls: list[Call] = []
        parts = []
        for statement in module.body:
            self.statements: list[Span] = []
            self.flows: list[Flow] = []
            self._statement(statement, None)
            parts.append((self.span(statement), tuple(self.statements), self.flows))
        self.steps = [
            Step("python", span, inner, tuple(map(self.subsets.placed, flows))) for span, inner, flows in parts
        ]

    def span(self, node: cst.CSTNode) -> Span:
        start, end = self.positions[node].start, self.positions[node].end
        return self.line_starts[start.line - 1] + start.column, self.line_starts[end.line - 1] + end.column

    def _statement(self, node: cst.CSTNode, under: Condition | None) -> None:
        if isinstance(node, cst.BaseSmallStatement):
            self._simple(node, under)
        elif isinstance(node, (cst.SimpleStatementLine, cst.BaseSuite)):
            for inner in node.body:
                self._statement(inner, under)
        elif isinstance(node, cst.If):
            self._if(node, under)
        elif isinstance(node, cst.FunctionDef):
            self._function(node, under)
        elif isinstance(node, cst.For):
            self._for(node, under)
        elif isinstance(node, (cst.BaseCompoundStatement, cst.Else, cst.Finally, cst.ExceptHandler, cst.MatchCase)):
            self.names.recent.clear()
            for child in node.children:
                if isinstance(child, (cst.BaseExpression, cst.WithItem)) and not isinstance(child, cst.Name):
                    self._simple(child, under)
                else:
                    self._statement(child, under)
            self.names.recent.clear()

    def _if(self, node: cst.If | cst.Else | None, under: Condition | None) -> None:
        while node:
            own = under
            if isinstance(node, cst.If):
                self._simple(node.test, under)
                if "__name__" not in self.names.form(node.test):
                    own = condition(self.names, node.test, self.span(node.test), under)
                    under = branches.opposite(own)
            self._statement(node.body, own)
            self.names.recent.clear()
            node = node.orelse if isinstance(node, cst.If) else None

    def _for(self, node: cst.For, under: Condition | None) -> None:
        self._simple(node.iter, under, [node.target])
        texts = self.names.texts(node.iter)
        self.names.recent.clear()
        name = node.target.value if isinstance(node.target, cst.Name) else ""
        if any(map(is_resolved, texts)):
            self.names.lasting[name] = Value(texts)
        self._statement(node.body, under)
        self.names.lasting.pop(name, None)
        self.names.recent.clear()
        if node.orelse:
            self._statement(node.orelse, under)

    def _function(self, node: cst.FunctionDef, under: Condition | None) -> None:
        """The function's name stands for what it returns, and for the frames that it was given and may change."""
        around = self.function, self.locals
        self.function, self.locals = node.name.value, set(_parameters(node))
        self.names.recent.clear()
        self._statement(node.body, under)
        given = tuple(map(self._frame, _parameters(node)))
        self.flows.append(Flow(self.span(node), given, (Dataset(WORK, self.function),), optional=True))
        self.names.recent.clear()
        self.function, self.locals = around

    def _simple(self, node: cst.CSTNode, under: Condition | None, targets: Sequence[cst.BaseExpression] = ()) -> None:
        span = self.span(node)
        self.statements.append(span)
        effects = Effects(self.names, self.span, under)
        nodes = [] if isinstance(node, (cst.Import, cst.ImportFrom)) else list(walk(node))
        effects.opaque = isinstance(node, cst.ImportFrom) and isinstance(node.names, cst.ImportStar)
        for call in (each for each in nodes if isinstance(each, cst.Call)):
            self._call(call, effects)
        if isinstance(node, _ASSIGNMENTS) and node.value:
            whole = [each.target for each in node.targets] if isinstance(node, cst.Assign) else [node.target]
            targets = [part for target in whole for part in _parts(target)]
            sign = type(node.operator).__name__ if isinstance(node, cst.AugAssign) else ""
            for target in targets:
                effects.assignment(target, node.value, node, sign)
        replaced = [] if isinstance(node, cst.AugAssign) else [each for each in targets if isinstance(each, cst.Name)]
        reads = self._frames_read(list(walk(effects.stored)) if effects.stored else nodes, replaced, effects)
        written = [name.value for target in targets for part in _parts(target) if (name := root(part))]
        if self.function:
            self.locals.update(name.value for name in replaced)
        for_effect = isinstance(node, cst.Expr) and not effects.writes
        if isinstance(node, cst.Expr) and for_effect:  # it may change any frame in it
            written = [each.value for each in nodes if isinstance(each, cst.Name) and self._is_changed(each, node)]
        writes = [*effects.writes, *map(self._frame, dict.fromkeys(written))]
        if isinstance(node, cst.Return):
            writes.append(Dataset(WORK, self.function))
        self._remember(node, targets, under)
        settings = tuple(branches.placed(effects.settings))
        optional = bool(under or self.function or for_effect)
        self.flows.append(Flow(span, (*effects.reads, *reads), tuple(writes), settings, (), effects.opaque, optional))
        if len(written) == 1:
            self.subsets.follow(
                self.flows[-1], written[0], node.value if replaced and isinstance(node, cst.Assign) else None
            )

    def _call(self, call: cst.Call, effects: Effects) -> None:
        name, owner = called(call), root(call)
        origin = self.imported.get(owner.value, "") if owner else ""
        effects.call(call, origin.rpartition(".")[2] if origin and isinstance(call.func, cst.Name) else name)
        functions = positional(call)[:1] if name in ("pipe", "apply", "transform") else []
        handed = [first.value for each in functions if (first := root(each))]
        origins = filter(None, [origin, *(self.imported.get(each, "") for each in handed)])
        if any(each.partition(".")[0] not in _KNOWN_PACKAGES for each in origins) or (name == "pipe" and not handed):
            self.calls.append(Call(name.upper(), self.span(call), self.names.form(call.func)))
            effects.opaque = True
        if isinstance(call.func, cst.Name) and name in self.functions:
            parameters = _parameters(self.functions[name])
            for position, given in enumerate(call.args):
                parameter = given.keyword.value if given.keyword else "".join(parameters[position : position + 1])
                frames = tuple(self._frames_read(list(walk(given)), [], None))
                self.flows.append(
                    Flow(self.span(given), frames, (Dataset(WORK, f"{name}:{parameter}"),), optional=True)
                )

    def _frames_read(
        self, nodes: list[cst.CSTNode], replaced: list[cst.Name], effects: Effects | None
    ) -> list[Dataset]:
        shapes: dict[cst.CSTNode, list[Shape]] = {}
        for node in nodes:
            if isinstance(node, cst.Subscript) and (chosen := indexes(node)[-1]):
                columns = [element.value for element in chosen.elements] if isinstance(chosen, cst.List) else [chosen]
                names = [(literal(each) if isinstance(each, cst.SimpleString) else None) or UNKNOWN for each in columns]
                names = [name.upper() for name in names]
                if UNKNOWN not in names and not (effects and any(each.variable in names for each in effects.settings)):
                    shapes[node.value] = [Shape(frozenset(names))]
        found = []
        for node in nodes:
            if isinstance(node, cst.Name) and node not in replaced and self._is_variable(node.value):
                renames = effects.renames.pop(node, None) if effects else None
                own = [*shapes.get(node, ()), *([Shape(renames=tuple(renames))] if renames else ())]
                found.append(Dataset(WORK, self._frame(node.value).member, tuple(own)))
        if effects:
            effects.settings += [rename for renames in effects.renames.values() for rename in renames]
        return found

    def _is_variable(self, name: str) -> bool:
        return name in self.frames or name in self.functions

    def _is_changed(self, name: cst.Name, statement: cst.Expr) -> bool:
        first = root(statement.value)
        return name.value in self.frames and bool(first and (name is first or first.value in self.functions))

    def _frame(self, name: str) -> Dataset:
        return Dataset(WORK, f"{self.function}:{name}" if name in self.locals else name)

    def _remember(self, node: cst.CSTNode, targets: Sequence[cst.BaseExpression], under: Condition | None) -> None:
        given = node.value if isinstance(node, (cst.Assign, cst.AnnAssign)) and len(targets) == 1 else None
        value = self.names.value(given) if given and isinstance(targets[0], cst.Name) else None
        for name in (target.value for target in targets if isinstance(target, cst.Name)):
            self.names.recent.pop(name, None)
            self.names.lasting.pop(name, None)
            if value and name in self.growing:
                value = value._replace(texts=[*value.texts, UNKNOWN])
            if value:
                (self.names.lasting if self.places[name] == 1 and not under else self.names.recent)[name] = value


def _body(function: cst.FunctionDef) -> Value:
    """In `adsl.AGE.apply(age_group)`, the function's code is part of the statement. Its docstring and names are not."""
    statements = function.body.body[function.get_docstring() is not None :]
    names = Names()
    own = dict.fromkeys(name for node in walk(function) for name in _bound(node))
    names.lasting = numbered(own)
    form = " ".join(map(names.form, (function.params, *statements)))
    return Value([UNKNOWN], sha256(form.encode(errors="replace")).hexdigest())


def _extends(node: cst.CSTNode) -> bool:
    return isinstance(node, cst.Call) and called(node) in ("append", "extend", "add")


def _parts(target: cst.BaseExpression) -> list[cst.BaseExpression]:
    if isinstance(target, (cst.Tuple, cst.List)):
        return [part for element in target.elements for part in _parts(element.value)]
    return [target]


def _parameters(function: cst.FunctionDef | cst.Lambda) -> list[str]:
    given = function.params
    return [each.name.value for each in (*given.posonly_params, *given.params, *given.kwonly_params)]


def _bound(node: cst.CSTNode) -> list[str]:
    """The variables that a node gives a value."""
    if isinstance(node, cst.Param):
        return [node.name.value]
    if isinstance(node, (cst.AssignTarget, cst.AnnAssign, cst.AugAssign, cst.For, cst.CompFor, cst.NamedExpr)):
        return [part.value for part in _parts(node.target) if isinstance(part, cst.Name)]
    return []


def _own_names(node: cst.Lambda | cst.CompFor) -> list[str]:
    return _parameters(node) if isinstance(node, cst.Lambda) else _bound(node)


def _imports(node: cst.CSTNode) -> Iterator[tuple[str, str]]:
    """Each name that an import binds, with the dotted name that it stands for."""
    if isinstance(node, cst.Import):
        for each in node.names:
            yield each.evaluated_alias or each.evaluated_name.partition(".")[0], each.evaluated_name
    elif isinstance(node, cst.ImportFrom) and not isinstance(node.names, cst.ImportStar):
        package = root(node.module) if node.module and not node.relative else None
        for each in node.names:
            yield (
                each.evaluated_alias or each.evaluated_name,
                f"{package.value if package else ''}.{each.evaluated_name}",
            )
