"""Read an R program into the model of code, one statement after another."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.r.column_types import as_stored
from defx_hooks.languages.r.conditions import with_tests_as_values
from defx_hooks.languages.r.control import Jump
from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import TooMuchWork
from defx_hooks.languages.r.files import statements, syntax_problem
from defx_hooks.languages.r.interpreter import Interpreter
from defx_hooks.languages.r.outline import empty_code, outline
from defx_hooks.languages.r.syntax import EMPTY, Argument, Expr, expressions_in, make_call
from defx_hooks.languages.r.values import Unreadable, Vector
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import UNRESOLVED, Code
from defx_hooks.lineage.nodes import FALSE, TRUE, At, Term, Unread, number, text
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Site, Unknown

_PARAMS = re.compile(r"\s*---[ \t\r]*\n(?:(?!---).*\n)*?params:.*\n((?:[ \t].*\n|\r?\n)+)")
_PARAM = re.compile(r"^([ \t]+)([\w.]+):(.*\n(?:\1[ \t-].*\n)*)", re.M)
_TRUTHS = {"true": TRUE, "yes": TRUE, "false": FALSE, "no": FALSE}


def read(file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
    if (program := statements(file)) is None:
        return outline(file, syntax_problem(file))
    code = empty_code(file)
    code.statements = [(each.site.start, each.site.end) for each in program if each.site]
    code.macros = {each.operand().text for each in filter(_defines_a_function, program)}
    run = Interpreter(file, files, catalog, code)
    if params := _parameters(file):
        run.globals.variables["params"] = params
    for statement in program:
        _read_statement(run, statement)
    for call in _calls_that_are_left(run, program):
        _read_statement(run, call)
    _name_the_results(code)
    return code


def _defines_a_function(statement: Expr) -> bool:
    return statement.is_call("<-") and statement.operand(1).kind == "function"


def _read_statement(run: Interpreter, statement: Expr) -> None:
    run.start_statement()
    try:
        if statement.kind == "empty":
            raise TooMuchWork
        run.evaluate(statement, run.globals)
    except Jump:
        pass
    except (TooMuchWork, RecursionError, Unreadable):
        _give_up(run, statement)


def _calls_that_are_left(run: Interpreter, program: list[Expr]) -> Iterator[Expr]:
    """A tagged program that makes no frame may define a function that does, for a main script to call."""
    if run.code.writes or "DEFX" not in run.file.text.upper():
        return
    run.code.may_write_anything = True
    definitions = list(filter(_defines_a_function, program))
    roots = (each.operand(1) if each in definitions else each for each in program)
    used = {expr.text for root in roots for expr in expressions_in(root)}
    for each in definitions:
        if (name := each.operand().text) not in used:
            needed = (own for own, default, _ in each.operand(1).args if default is EMPTY)
            call = Expr("call", name, tuple(Argument(own, Expr("name", own, package="caller")) for own in needed))
            yield make_call("<-", Expr("name", f"{name} result"), call, site=each.site)


def _parameters(file: ScannedFile) -> Vector | None:
    """The `params` in a document's header. Each is compared as it is written."""
    if not (block := _PARAMS.match(file.text)):
        return None
    items = []
    for found in _PARAM.finditer(file.text, *block.span(1)):
        words = " ".join(re.sub(r"(?m)\s#.*", "", found[3]).split())
        value = number(float(words)) if re.fullmatch(r"-?\d+(?:\.\d+)?", words) else text(words.strip("\"'"))
        value = _TRUTHS.get(words.lower(), value)
        is_plain = "\n" not in found[3].strip() and not words.startswith(("!", "[", "{", "- ", "value:"))
        code = (Site(file, found.start(2), found.start(3) + len(found[3].rstrip()), "value"),)
        items.append((found[2], At(code, value if is_plain else Term("code", words))))
    return Vector(tuple(items))


def _name_the_results(code: Code) -> None:
    """Where no file name tells the dataset, `advs_final` and whatever is stored are later states of `advs`."""
    inputs = {use.member for use in code.reads}
    latest: dict[str, Table] = {}
    writes = []
    for use in code.writes:
        assert use.table
        values = MapColumns(use.table, all_but(), lambda _, column: with_tests_as_values(column))
        writes.append(stored := use.with_table(as_stored(values)))
        if use.is_temporary and is_standard_name(use.member) and use.member not in inputs:
            latest[use.member] = use.table
        elif use.is_temporary:
            dataset = member_for(use.member)
            if dataset in latest and _goes_on_from(use.table, latest[dataset]):
                writes.append(stored._replace(member=dataset))
        elif use.member == UNRESOLVED:
            found = (name for name, table in reversed(latest.items()) if _goes_on_from(use.table, table))
            writes[-1] = stored._replace(member=next(found, UNRESOLVED))
    code.writes = writes


def _goes_on_from(table: Table, earlier: Table) -> bool:
    """A summary or a listing keeps few of the variables."""
    names = earlier.names()
    return earlier in table.main_path() and 2 * sum(bool(table.has(name)) for name in names) > len(names)


def _give_up(run: Interpreter, statement: Expr) -> None:
    """What the statement assigns is then compared by the statement's text."""
    assert statement.site
    site = statement.site
    cause = Unknown(site, "this statement is too long or too deeply nested to follow")
    run.code.unknowns.append(cause)
    if statement.is_call("<-") and statement.operand().kind == "name":
        words = " ".join(run.file.layout.without_comments(run.file.text)[site.start : site.end].split())
        run.globals.variables[statement.operand().text] = Unread(cause, Term("code", words, code=(site,)))
