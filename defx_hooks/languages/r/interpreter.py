"""Find the function that a call names, and call it: the program's own, one that is understood, or an unknown one."""

from __future__ import annotations

from importlib import import_module

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.r.calls import FUNCTIONS, SYNTAX, RCall, kept
from defx_hooks.languages.r.control import finish
from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import Arguments, REvaluator
from defx_hooks.languages.r.files import in_library, library_sources, statements
from defx_hooks.languages.r.storage import frame_from
from defx_hooks.languages.r.syntax import EMPTY, Expr
from defx_hooks.languages.r.unknown_calls import unknown_call, with_unknown_arguments
from defx_hooks.languages.r.unused_arguments import unused_by_handler, unused_by_library, with_unused
from defx_hooks.languages.r.values import (
    Closure,
    Environment,
    Promise,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    Vector,
    as_role,
    bare,
    is_op,
    with_code,
)
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import At, Node
from defx_hooks.lineage.sites import Site

# With the modules that they import, these fill FUNCTIONS and SYNTAX.
for _module in ("assignments", "expressions", "mapping", "pharmaverse", "reshaping", "rows", "texts", "verbs"):
    import_module(f"{__package__}.{_module}")

_DEEPEST = 24  # calls of the program's functions within each other
_NAMESAKES = {"lag": "stats", "filter": "stats", **dict.fromkeys(("mutate", "summarise", "summarize"), "plyr")}
_LIBRARY = Environment(is_library=True)


class Interpreter(REvaluator):
    def __init__(self, file: ScannedFile, files: StudyFiles, catalog: Catalog, code: Code) -> None:
        super().__init__(file, files, catalog, code)
        self._active: list[Expr] = []
        self._inputs: dict[object, RFrame] = {}
        self._elsewhere: dict[tuple[str, str], Value | Promise | None] = {}

    def call(self, expr: Expr, env: Environment, piped: Promise | None = None) -> Value:
        call = RCall(self, expr.text, [("", piped)] if piped else [], env, expr.site)
        try:
            if expr.text in SYNTAX and not piped:
                return SYNTAX[expr.text](self, expr, env)
            call.arguments += self.arguments(expr.args, env)
        except Unreadable as error:
            call.arguments += ((name, Promise(Quoted(value, env))) for name, value, _ in expr.args)
            return self._failed(call, error)
        if expr.body:
            return self.apply(self.evaluate(expr.body, env), call.arguments, env, expr.site)
        own = None if expr.package else self._own_function(expr.text, env)
        if package := self._other_package(expr, env):
            call.name = f"{package}::{expr.text}"
        if not (own or expr.package or env.is_library) and _is_of_the_pharmaverse(expr.text):
            own = self._in_another_file(expr.text)
        return self._dispatch(call, own)

    def apply(self, function: Value, arguments: Arguments, env: Environment, site: Site | None) -> Value:
        if isinstance(function, Quoted) and function.expr.is_call("~"):
            inner = function.env.child()
            for names, (_, argument) in zip(((".", ".x", "..1"), (".y", "..2")), arguments, strict=False):
                inner.variables.update(dict.fromkeys(names, argument))
            return finish(self, function.expr.args[-1].value, inner)
        if isinstance(function, Closure):
            return self._dispatch(RCall(self, function.name, arguments, env, site), function)
        if isinstance(function, Quoted):
            return self.apply(self.evaluate(function.expr, function.env), arguments, env, site)
        node = bare(self.node(function))
        node = node.args[0] if node.op == "unknown" else node
        if node.op not in ("object", "text"):
            call = RCall(self, "", [*arguments, ("function", Promise(Quoted(EMPTY, env), node))], env, site)
            return self._failed(call, Unreadable("is of a function that is not known"))
        own = self._own_function(node.text, env) if node.op == "text" else None
        return self._dispatch(RCall(self, node.text, arguments, env, site), own)

    def frame(self, value: Value, env: Environment, site: Site | None) -> RFrame:
        if isinstance(value, RFrame):
            return value
        node = self.node(value)
        key = bare(node).text if is_op(node, "object") else bare(node)
        if key not in self._inputs:
            self._inputs[key] = frame_from(RCall(self, "", [], env, site), node)
        return self._inputs[key]

    def predefined(self, name: str) -> Value | None:
        """admiralonco has its own events under two of admiral's names."""
        own = f"{name}.admiralonco" if "admiralonco" in self.file.text else name
        found = (in_library(own) or in_library(name)) if "_" in name else None  # others need not be parsed
        return self.evaluate(found, _LIBRARY) if found and found.kind == "call" else None

    def _other_package(self, expr: Expr, env: Environment) -> str:
        """The package whose function is called, if it has the name of one of dplyr's and does something else."""
        if expr.text not in _NAMESAKES or env.is_library:
            return ""
        other = _NAMESAKES[expr.text]
        last = next((each for each in reversed(self.attached) if each in (other, "dplyr")), "")
        return other if expr.package == other or (not expr.package and last == other != "stats") else ""

    def _own_function(self, name: str, env: Environment) -> Value | None:
        """R skips variables that are no functions. After `round <- round_half_up`, the first is the second."""
        for each in env.chain():
            if (found := each.variables.get(name)) is None:
                continue
            if isinstance(value := self.force(found), Closure):
                return value
            if is_op(value, "unknown") and not _is_known(name):
                return value
            other = bare(self.node(value)).text if is_op(value, "object") else name
            if other != name and (not _is_known(name) or (_is_known(other) and not each.is_library)):
                return value
        return None

    def _dispatch(self, call: RCall, own: Value | None) -> Value:
        if own is not None and not isinstance(own, Closure):
            return self.apply(own, call.arguments, call.env, call.site)
        try:
            if not own and call.name in FUNCTIONS:
                handler, parameters = FUNCTIONS[call.name]
                call.match(parameters)
                result = handler(call)
                return with_unused(call, result, unused_by_handler(call))
            if closure := own or _library_function(call.name, call.arguments) or self._in_another_file(call.name):
                is_ours = closure.env is _LIBRARY and not call.env.is_library
                return self._enter_library(call, closure) if is_ours else self._enter(call, closure)
        except Unreadable as error:
            return self._failed(call, error)
        return with_unused(call, unknown_call(call, f"the function {call.name}() is not known"), [])

    def _enter_library(self, call: RCall, closure: Closure) -> Value:
        """An argument that the definition lacks, as one of a later release, is added to its result."""
        parameters = [each.name for each in closure.expr.args]
        call.match([*parameters, "..."])
        unknown = [] if "..." in parameters else call.dots
        known = RCall(self, call.name, [each for each in call.arguments if each not in unknown], call.env, call.site)
        result = self._enter(known, closure)
        result = with_unused(known, result, unused_by_library(known, closure.expr))
        return with_unknown_arguments(known, result, unknown) if unknown else result

    def _failed(self, call: RCall, error: Unreadable) -> Value:
        """What fails within the library makes the program's whole call unknown."""
        if call.env.is_library and self._active:
            raise error
        subject = f"{call.name}()" if call.name[:1].isalpha() else "this code"
        return unknown_call(call, f"{subject} {error}")

    def _enter(self, call: RCall, closure: Closure) -> Value:
        expr, is_library = closure.expr, closure.env.is_library
        if len(self._active) > _DEEPEST or (not is_library and self._active.count(expr) > 2):
            raise Unreadable("calls itself, or is nested too deeply")
        if expr.site and expr.site.file is not self.file and closure.name:
            self.code.calls.add(closure.name)
        env = _parameters(call, closure)
        outer = self.library_call
        if is_library and call.site:
            self.library_call = call.site
        self._active.append(expr)
        try:
            value = finish(self, expr.body or EMPTY, env)
        finally:
            self._active.pop()
            self.library_call = outer
        if isinstance(value, Node) and expr.site and closure.name and not is_op(value, "null", "stopped"):
            return At(env.code(expr.site), value)
        return value

    def constant_elsewhere(self, name: str) -> Value | None:
        found = None if is_standard_name(member_for(name)) else self._defined_elsewhere("constant", name)
        if not isinstance(found, Promise):
            return None
        return with_code(self.force(found), as_role(found.code.env.code(found.code.site), "value"))

    def _in_another_file(self, name: str) -> Closure | None:
        found = self._defined_elsewhere("function", name)
        return found if isinstance(found, Closure) else None

    def _defined_elsewhere(self, kind: str, name: str) -> Value | Promise | None:
        """What just one file of the study defines. That file's other functions and constants go with it."""
        if (kind, name) not in self._elsewhere:
            file = self.files.defining(kind, name)
            found = statements(file) if file and file not in self.open_files else None
            self._elsewhere[kind, name] = _definitions(found or [], self.globals).get(name)
        return self._elsewhere[kind, name]


def _definitions(program: list[Expr], outer: Environment) -> dict[str, Value | Promise]:
    """A function sees the whole file, and a constant what is above it."""
    whole, above = Environment(outer), Environment(outer)
    for each in program:
        if each.is_call("<-"):
            value, own = each.operand(1), each.operand().text
            is_function = value.kind == "function"
            found = Closure(value, whole, own) if is_function else Promise(Quoted(value, above, each.site))
            whole.variables[own] = found
            above = Environment(outer, variables={**above.variables, own: found})
    return whole.variables


def _parameters(call: RCall, closure: Closure) -> Environment:
    is_library = closure.env.is_library
    env = Environment(
        closure.env, call.code if is_library else as_role(call.code, "call"), is_library, None, closure.name
    )
    call.match([each.name for each in closure.expr.args])
    for name, default, _ in closure.expr.args:
        env.variables[name] = call.named.get(name) or Promise(Quoted(default, env), is_default=True)
    if "..." in env.variables:
        env.variables["..."] = Vector(tuple((name, kept(each)) for name, each in call.dots))
    return env


def _is_known(name: str) -> bool:
    return name in FUNCTIONS or name in library_sources()


def _is_of_the_pharmaverse(name: str) -> bool:
    """A study may keep its own version of such a function."""
    return name.startswith(("derive_", "compute_", "convert_", "create_", "impute_", "format_", "get_"))


def _library_function(name: str, arguments: Arguments) -> Closure | None:
    """An entry may be another name for a function, and NAME.old has the arguments of an earlier release."""
    expr = in_library(name)
    if expr and expr.kind == "name":
        return _library_function(expr.text, arguments)
    if not (expr and expr.kind == "function"):
        return None
    if old := in_library(f"{name}.old"):
        replaced = {each.name for each in old.args} - {each.name for each in expr.args}
        expr = old if any(own in replaced for own, _ in arguments) else expr
    return Closure(expr, _LIBRARY, name)
