"""CALL routines and the INPUT statement, as assignments."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.data_step.actions import Action, Assign, SetMacroVariable
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.lineage.nodes import MISSING, Node, Sites, at, call, name, number, text

# The arguments that each routine sets, counted from 0. Any other routine may set all that are variables.
_SETS = {
    "CATS": (0,), "CATT": (0,), "CATX": (1,), "SCAN": (2, 3), "LABEL": (1,), "VNAME": (1,), "PRXSUBSTR": (2, 3),
    "PRXPOSN": (2, 3), "PRXNEXT": (1, 4, 5), "PRXCHANGE": (3, 4, 5, 6), "STREAMINIT": (), "EXECUTE": (), "SYSTEM": (),
    "PRXFREE": (), "SYMDEL": (), "SLEEP": (),
}  # fmt: skip


def call_routine(routine: str, arguments: Sequence[Node], code: Sites) -> list[Action]:
    if routine.startswith("SYMPUT") and len(arguments) > 1:
        return [SetMacroVariable(arguments[0], arguments[1], code)]
    positions = (2,) if routine == "PRXCHANGE" and len(arguments) == 3 else _SETS.get(routine, range(len(arguments)))
    targets = {at: arguments[at] for at in positions if at < len(arguments)}
    found: list[Action] = []
    for position, target in targets.items():
        variable = target.args[0] if target.op == "at" else target
        if variable.op in ("name", "element"):
            value = MISSING if routine == "MISSING" else call(routine, number(position), *arguments)
            found.append(Assign(variable, value, code))
    return found


def input_statement(
    statement: Statement, first: int, infile: Statement | None, lines: Statement | None, symbols: Symbols
) -> list[Action]:
    """From data lines, each variable gets its own column if they fall into columns, and else all of them."""
    fields, code = _fields(statement, first), (*statement.code(), *(infile.code() if infile else ()))
    rows = [row.split(_separator(infile)) for row in lines.data_lines.splitlines() if row.strip()] if lines else []
    is_table = bool(lines) and all(len(row) == len(fields) for row in rows)
    member = symbols.shown(_file(infile)).partition(".")[0]
    found: list[Action] = []
    for position, (variable, informat) in enumerate(fields.items()):
        cells = "\n".join((row[position] if is_table else " ".join(row)).strip() for row in rows)
        data = at(lines.code(), text(cells)) if lines else symbols.node(_file(infile))
        args = (data, text(" ".join(informat)), MISSING if is_table else number(position))
        source = "" if lines else f"{member if member.isidentifier() else UNRESOLVED}.{variable}"
        found.append(Assign(name(variable), Node("read", "", args, (), source), code))
    return found


def _fields(statement: Statement, first: int) -> dict[str, list[str]]:
    """Each variable, with its informat or its columns. What only says that it is text, or how long, is left out."""
    fields: dict[str, list[str]] = {}
    for index, word in enumerate(statement.words[first + 1 :], first + 1):
        if word.isidentifier():
            is_range = statement.word(index - 1) == "-"
            fields |= {each: [] for each in NameList(statement.words[index - 2 * is_range : index + 1])}
        elif fields and not re.fullmatch(r"[$:]|\d+\.", word):
            fields[next(reversed(fields))].append(word)
    return fields


def _separator(infile: Statement | None) -> str | None:
    options = " ".join(infile.words[1:]) if infile else ""
    delimiter = re.search(r"(?:DLM|DELIMITER) = ['\"](.)['\"]", options)
    return delimiter[1] if delimiter else "," if "DSD" in options else None


def _file(infile: Statement | None) -> str:
    """Only the file's name counts, and not its folder."""
    word = infile.word(1) if infile else ""
    return re.split(r"[\\/]", lexer.string_parts(word)[0] if lexer.is_string(word) else word)[-1].upper()
