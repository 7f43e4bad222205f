"""INPUT, with its INFILE statement or its data lines."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.data_step.actions import Assign
from defx_hooks.languages.sas.data_step.hashes import Unchanged
from defx_hooks.languages.sas.data_step.variables import StepVariables, implied
from defx_hooks.languages.sas.lengths import width_of
from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.lineage.nodes import (
    MISSING,
    Aggregate,
    Assumed,
    At,
    Call,
    FileField,
    Name,
    Node,
    Unclear,
    listing,
    number,
    text,
)
from defx_hooks.lineage.relations.describe import NUMBER, TEXT
from defx_hooks.lineage.sites import Sites

_SPELLINGS = {"DELIMITER": "DLM", "DLMSTR": "DLM"}
# These change nothing where each of the data lines has one value for each variable.
_ONLY_FOR_SHORT_LINES = ("DLM", "DSD", "MISSOVER", "TRUNCOVER", "FLOWOVER", "STOPOVER", "PAD", "LRECL", "EXPANDTABS")
_TAKES_A_VARIABLE = re.compile(r"[@+#(]|VARYING\d*\.")
_POINTER = "INPUT[]"  # a variable that stands for where the earlier INPUT statements have ended
_GIVE_A_VALUE = ("END", "EOV", "LENGTH", "COLUMN", "COL", "LINE", "FILENAME")
_PLAIN = re.compile(r"\$\d*\.?|(?:BEST)?\d*\.|")


@dataclass
class _Field:
    before: list[str]  # what decides where it starts: earlier fields, and pointer controls such as @10 and /
    words: list[str] = field(default_factory=list)  # after its name

    @property
    def informat(self) -> str:
        return "".join(word for word in self.words if word == "$" or "." in word)

    @property
    def layout(self) -> str:
        """How it moves the pointer. A field that ends at a delimiter does so whatever its width."""
        is_delimited = ":" in self.words
        own = (word for word in self.words if word not in ("$", ":", "?") and "." not in word)
        return " ".join([*own, *([] if is_delimited else [width_of(self.informat)])])

    @property
    def length(self) -> str:
        columns = [int(word) for word in self.words if word.isdecimal()]
        return str(columns[-1] - columns[0] + 1) if columns else width_of(self.informat) or "8"


def input_statement(
    statement: Statement,
    first: int,
    infile: Statement | None,
    lines: Statement | None,
    variables: StepVariables,
    session: Session,
    assigned: Container[str],
) -> list[Assign]:
    """From data lines, each variable gets its own column if they fall into columns, and else all of them.

    Earlier statements have `assigned` some variables. These may hold the line, the name of the file or a position.
    """
    fields = _fields(statement, first) or {"_INFILE_": _Field([])}
    options = _options(infile) if infile else {}
    code = (*statement.code(), *(infile.code() if infile else ()))
    separator = options.get("DLM") or ("," if "DSD" in options else None)
    rows = [row.split(separator) for row in lines.data_lines.splitlines() if row.strip()] if lines else []
    is_table = bool(rows) and all(len(row) == len(fields) for row in rows)
    counted = (
        f"{name}={options[name]}" for name in sorted(options) if not (is_table and name in _ONLY_FOR_SHORT_LINES)
    )
    held = "" if is_table else "".join(word for word in statement.words[-2:] if word == "@")
    has_groups = any(pair == (")", "(") for pair in pairwise(statement.words))  # as in (a b) ($2.)
    how = session.symbols.node(" ".join([*counted, held, *(statement.words if has_groups else ())]))
    file = session.file_name(infile, 1) if infile else ""
    folder = session.folder(infile, 1) if infile else []
    member = session.symbols.shown(file).partition(".")[0]
    steering = [options.get("_INFILE_", "_INFILE_"), options.get("FILEVAR", "")]
    steering += [word for before, word in pairwise(statement.words) if _TAKES_A_VARIABLE.fullmatch(before)]
    changed = [Unchanged(_POINTER), *(Name(each) for each in filter(None, steering) if each in assigned)]
    found = []
    for position, (name, each) in enumerate(fields.items()):
        cells = "\n".join((row[position] if is_table else (separator or " ").join(row)).strip() for row in rows)
        data = At(lines.code(), text(cells)) if lines else session.symbols.node(file)
        place = MISSING if is_table else session.symbols.node(" ".join([*each.before, each.layout]))
        width = text(each.layout if is_table and any(len(row[position]) > int(each.length) for row in rows) else "")
        source = "" if lines else f"{member if member.isidentifier() else UNRESOLVED}.{name}"
        variables.add_name(name)
        variables.settle(name, implied(TEXT if "$" in each.words else NUMBER, each.length, code))
        details = listing([how, width, text(variables.type_of(name) or ""), *changed])
        value = FileField(source, data, place, details, _informat(name, each, variables, session, code))
        found.append(Assign(Name(name), Assumed(Assumption.SAME_SETTINGS, value, *folder) if folder else value, code))
    moves = session.symbols.node(" ".join([*each.before, each.layout, held]))
    return [*found, Assign(Name(_POINTER), Call("INPUT", moves, *changed), code)]


def lines_read(statements: Sequence[Statement], session: Session) -> Node:
    """What decides the rows of a step that reads them with INPUT."""
    found: list[Node] = [number(len(each.data_lines.strip().splitlines())) for each in statements if each.data_lines]
    for infile in (each for each in statements if each.words[0] == "INFILE"):
        limits = (f"{name}={value}" for name, value in sorted(_options(infile).items()) if name.endswith("OBS"))
        file = session.file_name(infile, 1)
        found += map(session.symbols.node, [*([] if found else [file]), *limits])
    return Call("lines", *found)


def infile_variables(infile: Statement) -> dict[str, Node]:
    """Those that options such as END= name."""
    own = ((option, span) for option, span in infile.options().items() if option in _GIVE_A_VALUE)
    return {infile.word(span.start): At(infile.code(), Aggregate(option, is_ordered=True)) for option, span in own}


def whole_line(fields: Sequence[Assign]) -> Assign:
    """An INPUT statement that reads these fields also sets _INFILE_."""
    return Assign(Name("_INFILE_"), Unclear("line", "", *(each.value for each in fields)), fields[0].code)


def _informat(name: str, own: _Field, variables: StepVariables, session: Session, code: Sites) -> Node:
    """One that only says that the field is text, or how long it is, is left out."""
    declared = variables.attributes.of(name).get("informat")
    word = own.informat if "." in own.informat or not declared else declared.value or declared.written
    return MISSING if _PLAIN.fullmatch(word) else session.format(word, True, code)


def _fields(statement: Statement, first: int) -> dict[str, _Field]:
    fields: dict[str, _Field] = {}
    before: list[str] = []
    last, index = _Field([]), first + 1
    while word := statement.word(index):
        end = index + 1
        if word in ("@", "+", "#", "/"):
            end = end if word == "/" else statement.after_group(end)
            is_absolute = word == "@" and statement.word(index + 1).isdecimal()
            before = [each for each in before if each[:1] in ("/", "#")] if is_absolute else before
            before = [*before, "".join(statement.words[index:end])]
        elif word.isidentifier() and not statement.word(index - 1).startswith("VARYING"):
            end += 2 * (statement.word(end) == "-")
            for name in NameList(statement.words[index:end]):
                last = fields[name] = _Field(before)
                before = [*before, ","]
        else:
            last.words.append(word)
            before = [*last.before, f",{last.layout}"]
            if word.isdecimal():  # it names its columns
                last.before = [each for each in last.before if each[:1] in ("/", "#")]
        index = end
    return fields


def _options(infile: Statement) -> dict[str, str]:
    """Those that may change what is read, each with its value."""
    found = {}
    for start, end in infile.settings(infile.after_group(2) if infile.word(2) == "(" else 2):
        name, value = infile.words[start], " ".join(infile.words[start + 2 : end])
        if name not in harmless.INFILE_OPTIONS:
            is_tab = value.upper() in ("'09'X", '"09"X')
            found[_SPELLINGS.get(name, name)] = "\t" if is_tab else lexer.without_quotes(value)
    if found.get("DLM") == "," and "DSD" in found:
        del found["DLM"]
    return found
