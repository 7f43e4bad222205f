"""Read an R program into the model of code, one statement after another."""

from __future__ import annotations

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.r.control import Jump
from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import TooMuchWork
from defx_hooks.languages.r.interpreter import Interpreter, statements
from defx_hooks.languages.r.outline import empty_code, outline
from defx_hooks.languages.r.syntax import Expr, RSyntaxError
from defx_hooks.languages.r.values import Unreadable
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import UNRESOLVED, Code
from defx_hooks.lineage.nodes import Node, Unknown, unknown
from defx_hooks.lineage.tables import Table


def read(file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
    try:
        program = statements(file)
    except RSyntaxError as error:
        return outline(file, f"it has a syntax error in line {file.place(error.offset).line}")
    code = empty_code(file)
    code.statements = [(each.site.start, each.site.end) for each in program if each.site]
    code.macros = {each.operand().text for each in program if each.is_call("<-") and each.operand(1).kind == "function"}
    run = Interpreter(file, files, catalog, code)
    for statement in program:
        run.start_statement()
        try:
            if statement.kind == "empty":
                raise TooMuchWork
            run.evaluate(statement, run.globals)
        except Jump:
            continue
        except (TooMuchWork, RecursionError, Unreadable):
            _give_up(run, statement)
    _name_the_results(code)
    return code


def _name_the_results(code: Code) -> None:
    """Where no file name tells the dataset, `advs_final` and whatever is stored are later states of `advs`."""
    inputs = {use.member for use in code.reads}
    latest: dict[str, Table] = {}
    writes = []
    for use in code.writes:
        writes.append(use)
        assert use.table
        if use.is_temporary and is_standard_name(use.member) and use.member not in inputs:
            latest[use.member] = use.table
        elif use.is_temporary:
            dataset = member_for(use.member)
            if dataset in latest and _goes_on_from(use.table, latest[dataset]):
                writes.append(use._replace(member=dataset))
        elif use.member == UNRESOLVED:
            found = (name for name, table in reversed(latest.items()) if _goes_on_from(use.table, table))
            writes[-1] = use._replace(member=next(found, UNRESOLVED))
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
        run.globals.variables[statement.operand().text] = unknown(cause, Node("code", words, (), (site,)))
