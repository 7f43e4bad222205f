"""Read an R program into the model of code, one statement after another."""

from __future__ import annotations

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.r.control import Jump
from defx_hooks.languages.r.evaluation import TooMuchWork
from defx_hooks.languages.r.interpreter import Interpreter, statements
from defx_hooks.languages.r.outline import empty_code, outline
from defx_hooks.languages.r.syntax import Expr, RSyntaxError
from defx_hooks.languages.r.values import Unreadable
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import Node, Unknown, unknown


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
    return code


def _give_up(run: Interpreter, statement: Expr) -> None:
    """What the statement assigns is then compared by the statement's text."""
    assert statement.site
    site = statement.site
    cause = Unknown(site, "this statement is too long or too deeply nested to follow")
    run.code.unknowns.append(cause)
    if statement.is_call("<-") and statement.operand().kind == "name":
        words = " ".join(run.file.layout.without_comments(run.file.text)[site.start : site.end].split())
        run.globals.variables[statement.operand().text] = unknown(cause, Node("code", words, (), (site,)))
