"""CALL routines and the INPUT statement, as assignments."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.data_step.actions import Action, Assign, SetMacroVariable
from defx_hooks.languages.sas.data_step.attributes import Attributes
from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.lineage.nodes import MISSING, At, Call, FileField, Name, Node, Sites, number, text

# The arguments that each routine sets, counted from 0. Any other routine may set all that are variables.
_SETS = {
    "CATS": (0,), "CATT": (0,), "CATX": (1,), "SCAN": (2, 3), "LABEL": (1,), "VNAME": (1,), "PRXSUBSTR": (2, 3),
    "PRXPOSN": (2, 3), "PRXNEXT": (1, 4, 5), "PRXCHANGE": (3, 4, 5, 6), "EXECUTE": (), "SYSTEM": (),
    "PRXFREE": (), "SYMDEL": (), "SLEEP": (),
}  # fmt: skip
SEED = Name("RAND[]")  # what RAND reads besides its arguments


def call_routine(routine: str, arguments: Sequence[Node], code: Sites, workspace: Workspace) -> list[Action]:
    if routine.startswith("SYMPUT") and len(arguments) > 1:
        return [SetMacroVariable(arguments[0], arguments[1], code)]
    if routine == "STREAMINIT":
        return [Assign(SEED, Call(routine, *arguments), code)]
    positions = (2,) if routine == "PRXCHANGE" and len(arguments) == 3 else _SETS.get(routine, range(len(arguments)))
    targets = {at: arguments[at] for at in positions if at < len(arguments)}
    own = None if routine in _SETS or routine == "MISSING" else workspace.function(routine)
    found: list[Action] = []
    for position, target in targets.items():
        variable = target.args[0] if target.op == "at" else target
        if variable.op in ("name", "element"):
            value = MISSING if routine == "MISSING" else Call(routine, number(position), *arguments)
            found.append(Assign(variable, Call("", own, *value.args) if own else value, code))
    return found


def input_statement(
    statement: Statement,
    first: int,
    infile: Statement | None,
    lines: Statement | None,
    attributes: Attributes,
    workspace: Workspace,
) -> list[Action]:
    """From data lines, each variable gets its own column if they fall into columns, and else all of them."""
    fields, code = (
        _fields(statement, first) or {"_INFILE_": []},
        (*statement.code(), *(infile.code() if infile else ())),
    )
    rows = [row.split(_separator(infile)) for row in lines.data_lines.splitlines() if row.strip()] if lines else []
    is_table = bool(lines) and all(len(row) == len(fields) for row in rows)
    member = workspace.symbols.shown(_file(infile)).partition(".")[0]
    found: list[Action] = []
    for position, (variable, informat) in enumerate(fields.items()):
        cells = "\n".join((row[position] if is_table else " ".join(row)).strip() for row in rows)
        data = At(lines.code(), text(cells)) if lines else workspace.symbols.node(_file(infile))
        declared = attributes.own("INFORMAT", variable)
        how = informat or [each for each in [declared.text.lstrip("$") if declared else ""] if each[:1].isalpha()]
        layout = MISSING if is_table else Call(_separator(infile) or "", number(position))
        args = (data, text(" ".join(how)), layout, text(_first_line(infile)))
        source = "" if lines else f"{member if member.isidentifier() else UNRESOLVED}.{variable}"
        found.append(Assign(Name(variable), FileField(source, *args), code))
    return found


def _fields(statement: Statement, first: int) -> dict[str, list[str]]:
    """Each variable, with its informat or its columns. What only says that it is text, or how long, is left out."""
    fields: dict[str, list[str]] = {}
    for index, word in enumerate(statement.words[first + 1 :], first + 1):
        before = statement.word(index - 1)
        if word.isidentifier():
            fields |= {each: [] for each in NameList(statement.words[index - 2 * (before == "-") : index + 1])}
        elif fields and word not in ("$", ":") and not (before in ("$", ":") and re.fullmatch(r"\d+\.", word)):
            fields[next(reversed(fields))].append(word)
    return fields


def _separator(infile: Statement | None) -> str | None:
    options = " ".join(infile.words[1:]) if infile else ""
    delimiter = re.search(r"(?:DLM|DELIMITER) = ['\"](.)['\"]", options)
    return delimiter[1] if delimiter else "," if "DSD" in options else None


def _first_line(infile: Statement | None) -> str:
    span = infile.options().get("FIRSTOBS") if infile else None
    return infile.word(span.start) if infile and span else "1"


def _file(infile: Statement | None) -> str:
    """Only the file's name counts, and not its folder."""
    word = infile.word(1) if infile else ""
    return re.split(r"[\\/]", lexer.string_parts(word)[0] if lexer.is_string(word) else word)[-1].upper()
