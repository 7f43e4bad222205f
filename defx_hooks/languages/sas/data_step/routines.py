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
    """Each variable gets its own column of the data lines, if they fall into columns, and else all of them."""
    fields: list[tuple[str, list[str]]] = []
    for index, word in enumerate(statement.words[first + 1 :], first + 1):
        if word.isidentifier() and fields and statement.word(index - 1) == "-":
            fields += [(each, []) for each in NameList([fields[-1][0], "-", word]).spelled[1:]]
        elif word.isidentifier():
            fields.append((word, []))
        elif fields:
            fields[-1][1].append(word)
    options = " ".join(infile.words[1:]) if infile else ""
    delimiter = re.search(r"(?:DLM|DELIMITER) = ['\"](.)['\"]", options)
    separator = delimiter[1] if delimiter else "," if "DSD" in options else None
    rows = [row.split(separator) for row in lines.data_lines.splitlines() if row.strip()] if lines else []
    is_table = all(len(row) == len(fields) for row in rows)
    code = (*statement.code(), *(infile.code() if infile else ()))
    member = symbols.shown(_file(infile)).partition(".")[0]
    member = member if member.isidentifier() else UNRESOLVED
    found: list[Action] = []
    for position, (variable, informat) in enumerate(fields):
        cells = [row[position] if is_table else " ".join(row) for row in rows]
        data = at(lines.code(), text("\n".join(map(str.strip, cells)))) if lines else symbols.node(_file(infile))
        form = text(" ".join(word for word in informat if not re.fullmatch(r"[$:]|\d+\.", word)))
        source = f"{member}.{variable}" if not lines else ""
        place = MISSING if lines and is_table else number(position)
        found.append(Assign(name(variable), Node("read", "", (data, form, place), (), source), code))
    return found


def _file(infile: Statement | None) -> str:
    """Only the file's name counts, and not its folder."""
    word = infile.word(1) if infile else ""
    return re.split(r"[\\/]", lexer.string_parts(word)[0] if lexer.is_string(word) else word)[-1].upper()
