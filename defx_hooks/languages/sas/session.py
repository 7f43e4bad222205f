"""What a SAS step may use besides its datasets: the formats, functions and system options so far."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import chain

from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.lexer import SYMBOL_START, is_string, path_parts, string_parts
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.macros.variables import Variables
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.system_options import SystemOptions
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import Assumed, At, Call, If, Node, Term, Unread, all_of, listing, text
from defx_hooks.lineage.sites import Sites, Unknown

UserFormat = Callable[[Node, str], Node]  # takes a value, and what follows the format's name, such as "8."

_FORMAT = re.compile(r"(\$?(?:[A-Z_](?:\w*[A-Z_])?)?)(.*)", re.S)
_FORMAT_WORD = re.compile(r"[A-Z_]\w*\.\d*")
_DATASET_OPTIONS = ("KEEP", "DROP", "RENAME", "WHERE", "IN", "OBS", "LABEL")
_FORMAT_AS_TEXT = frozenset({"PUTN", "PUTC", "INPUTN", "INPUTC"})
_WITH_INFORMATS = frozenset({"INPUT", "INPUTN", "INPUTC", "INFORMAT", "INVALUE"})
_OTHER_NAMES = {f"IS8601{end}": f"E8601{end}" for end in ("DA", "DN", "DT", "DZ", "LZ", "TM", "TZ")}
_ANY_VALUE = Term("value")
_BUILT_IN_FORMAT = re.compile(
    r"\$?(?:|F|Z|D|E|BEST[DX]?|COMMAX?|DOLLARX?|PERCENTN?|PVALUE|CHAR|UPCASE|QUOTE|HEX|BINARY|OCTAL|ROMAN|WORD\w+|YEAR"
    r"|DATE(?:TIME|AMPM)?|TIME(?:AMPM)?|TOD|HHMM(?:SS)?|HOUR|MMSS|(?:YYMMDD|DDMMYY|MMDDYY|YYMM|MMYY|YYQR?)[BCDNPS]?"
    r"|MON(?:YY|NAME|TH)|YYMON|DAY|DOWNAME|WEEK\w+|QTRR?|JUL\w+|DT(?:DATE|MONYY|YEAR)|ANYDT\w+|YMDDTTM|MDYAMPM|STIMER"
    r"|(?:[BEN]|IS)8601\w*|NL\w+|NEGPAREN|NUMX|VARYING|FRACT|TRAILSGN|BZ|EURDF\w+|EUROX?|YEN|SSN|ODDSR|REVER[SJ]"
    r"|DT(?:WKDATX|YYQC)|ASCII|EBCDIC|FLOAT|P?IBR?|SIZEK(?:B|MG)?)"
)


@dataclass(frozen=True, eq=False)
class Session:
    """Each change makes a new session, so that a step which is followed later still sees its own."""

    symbols: Symbols
    elsewhere: Callable[[str, str], Session | None]  # reads the file that defines something, by its kind and name
    options: SystemOptions
    variables: Variables  # as they were for the latest step that reads any when it runs
    filerefs: Mapping[str, str] = field(default_factory=dict)  # the path of each
    fileref_code: Mapping[str, Sites] = field(default_factory=dict)
    formats: Mapping[tuple[str, str], UserFormat] = field(default_factory=dict)  # by kind and name; "" fits any name
    functions: Mapping[str, Node] = field(default_factory=dict)
    asked: Mapping[str, Dataset] = field(default_factory=dict)  # the program's own that EXIST or OPEN names

    def with_format(self, kind: str, name: str, definition: UserFormat, conditions: Sequence[Node]) -> Session:
        """Under an %IF that could not be decided, an earlier definition may still hold."""
        if conditions and (earlier := self.formats.get((kind, name))):
            definition = _either(all_of(conditions), definition, earlier)
        return replace(self, formats={**self.formats, (kind, name): definition})

    def with_function(self, name: str, definition: Node, conditions: Sequence[Node]) -> Session:
        if conditions and (earlier := self.functions.get(name)):
            definition = If(all_of(conditions), definition, earlier)
        return replace(self, functions={**self.functions, name: definition})

    def with_variables(self, variables: Variables) -> Session:
        return replace(self, variables=variables.frozen())

    def with_fileref(self, name: str, path: str, code: Sites = ()) -> Session:
        return replace(self, filerefs={**self.filerefs, name: path}, fileref_code={**self.fileref_code, name: code})

    def with_options(self, statement: Statement) -> Session:
        options = copy(self.options)
        options.set(statement)
        return replace(self, options=options)

    def find_files(self, words: Sequence[str]) -> None:
        """Look for the formats and functions that a statement names. A program uses their files in any case."""
        has_format_as_text = not _FORMAT_AS_TEXT.isdisjoint(words)
        for at, word in enumerate(words):
            if word == "(":
                has_options = words[at + 2 : at + 3] == ["="] and words[at + 1] in _DATASET_OPTIONS
                if words[at - 1].isidentifier() and words[at - 1] not in self.functions and not has_options:
                    self.elsewhere("function", words[at - 1])
            elif "." in word and _FORMAT_WORD.fullmatch(word) and "*" not in words[at + 1 : at + 2]:
                self._find_format("$" * (words[at - 1] == "$") + word, words)
            elif has_format_as_text and is_string(word) and words[at + 1 : at + 2] == [")"]:
                self._find_format(word.strip("'\"").upper(), words)

    def _find_format(self, word: str, statement: Sequence[str]) -> None:
        self._user_format(word, is_informat=False)
        if not _WITH_INFORMATS.isdisjoint(statement):
            self._user_format(word, is_informat=True)

    def file_name(self, statement: Statement, at: int) -> str:
        """That of a quoted path, a fileref, or a member such as `raw(dm.csv)`, in upper case and without its folder."""
        return self._path(statement, at)[-1]

    def shown_file_name(self, statement: Statement, at: int) -> str:
        return self.symbols.shown(self.file_name(statement, at)).upper()

    def folder(self, statement: Statement, at: int) -> list[Node]:
        """That of the same file, if the code gives one."""
        folders, code = self._path(statement, at)[:-1], self.fileref_code.get(statement.word(at), ())
        return [At((*code, *statement.code()), text(self.symbols.shown("/".join(folders))))] if folders else []

    def _path(self, statement: Statement, at: int) -> list[str]:
        words = [statement.word(at)]
        if statement.word(at + 1) == "(":
            words.append("".join(statement.words[at + 2 : statement.after_group(at + 1) - 1]))
        paths = (string_parts(word)[0] if is_string(word) else self.filerefs.get(word, word) for word in words)
        return path_parts("/".join(paths).upper())

    def macro_variable(self, name: str) -> Node | None:
        value = self.variables.get(name)
        return At(value.via, self.symbols.node(value.text)) if value else None

    def as_words(self, statement: Statement, first: int, end: int) -> Node:
        """Code that has no meaning here."""
        return At(statement.code(first, end), listing(map(self.symbols.node, statement.words[first:end])))

    def formatter(self, word: str, is_informat: bool, code: Sites) -> Callable[[Node], Node]:
        """What PUT or INPUT makes of a value, with a format such as `$SEX6.`."""
        if found := self._user_format(word, is_informat):
            return found
        format_ = self.format(word, is_informat, code)
        return lambda value: Call("INPUT" if is_informat else "PUT", value, format_)

    def format(self, word: str, is_informat: bool, code: Sites) -> Node:
        """The name of a user's format does not count, only its definition."""
        name, kind = _name_and_width(word)[0], "informat" if is_informat else "format"
        if SYMBOL_START in word:
            may_be_any = word.lstrip("$").startswith(SYMBOL_START)
            known = (self.formats[key](_ANY_VALUE, "") for key in sorted(self.formats) if may_be_any)
            return Assumed(Assumption.UNKNOWN_CODE, Call(kind, self.symbols.node(word)), *known)
        if found := self._user_format(word, is_informat):
            return Call(kind, found(_ANY_VALUE))
        if _BUILT_IN_FORMAT.fullmatch(name):
            word = _OTHER_NAMES.get(name, name) + word.removeprefix(name)
            return Term(kind, word, *self.options.changing(f"{kind} {word}"))
        if from_data := self.formats.get(("format", "")):
            return Call(kind, from_data(_ANY_VALUE, word))
        return Unread(Unknown(code[0], f"the {kind} {name} is not in the study"), Term(kind, word))

    def function(self, name: str) -> Node | None:
        """The definition of a function of the study, or the options that change one of SAS's own."""
        if options := self.options.changing(name):
            return Call(name, *options)
        owner = self if name in self.functions else self.elsewhere("function", name)
        return owner.functions.get(name) if owner else None

    def used_by(self, function: str, arguments: Sequence[str]) -> list[Node]:
        """The study's function and formats that a call in %SYSFUNC uses."""
        words = (each.upper() for each in arguments if _FORMAT_WORD.fullmatch(each.upper().lstrip("$")))
        formats = filter(None, (self._user_format(word, "INPUT" in function) for word in words))
        return [*filter(None, [self.function(function)]), *(each(_ANY_VALUE) for each in formats)]

    def _user_format(self, word: str, is_informat: bool) -> Callable[[Node], Node] | None:
        """A text format may be used without its dollar sign."""
        (name, width), kind = _name_and_width(word), "informat" if is_informat else "format"
        if SYMBOL_START in word or not name.strip("$"):
            return None
        names = list(dict.fromkeys([name, "$" + name.lstrip("$")]))
        is_built_in = _BUILT_IN_FORMAT.fullmatch(name)
        own = ((self, each) for each in (names[:1] if is_built_in else names))
        others = ((self.elsewhere(kind, each), each) for each in names if not is_built_in)
        for owner, each in chain(own, others):
            if owner and (found := owner.formats.get((kind, each))):
                return lambda value: found(value, width)
        return None


def compared_as(definition: Node) -> UserFormat:
    """A format whose values cannot be worked out."""
    return lambda value, width: Call("formatted", value, definition, text(width))


def _either(condition: Node, then: UserFormat, otherwise: UserFormat) -> UserFormat:
    return lambda value, width: If(condition, then(value, width), otherwise(value, width))


def _name_and_width(word: str) -> tuple[str, str]:
    """`$SEX6.` gives "$SEX" and "6."."""
    found = _FORMAT.fullmatch(word)
    assert found
    return found[1], found[2]
