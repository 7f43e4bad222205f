"""The OPTIONS and MISSING statements, and the options of files. An option is part of whatever it can change."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.nodes import NOTHING, At, Call, If, Node, all_of, listing

ROWS_READ, SORTING = "(rows)", "(sort)"
_TWO_DIGIT_YEARS = r"informat (?:DATE|YY|DD|MM|MON|JUL|ANYDT|NLDAT|MDY|YMD|WEEK|EURDF).*|MDY|YYQ|DATEJUL|INPUT[NC]"
_LOCAL = r"(?:in)?format \$?(?:NL|ANYDT|EURDF).*|INPUT[NC]|PUT[NC]"
# What each option changes: formats, informats and functions by their names, the rows that are read, or sorting.
_CHANGES = {
    "YEARCUTOFF": _TWO_DIGIT_YEARS,
    "DATESTYLE": r"informat ANYDT.*|INPUT[NC]",
    "LOCALE": _LOCAL,
    "DFLANG": _LOCAL,
    "MISSING": r"format [^$].*|CAT[QSTX]?|VVALUEX?|PUTN",
    "MISSING STATEMENT": r"informat [^$].*|INPUTN",
    "INVALIDDATA": r"informat [^$].*|INPUTN",
    "INTERVALDS": r"INT[A-Z]+",
    "TIMEZONE": r"(?:in)?format .*8601.[XZ].*|TZONE\w+|TODAY|DATE|TIME|DATETIME",
    "DECIMALCONV": r"format [^$].*",
    "OBS": re.escape(ROWS_READ),
    "FIRSTOBS": re.escape(ROWS_READ),
    "SORTSEQ": re.escape(SORTING),
    "SORTEQUALS": re.escape(SORTING),
    "SORTDUP": re.escape(SORTING),
}
_USUAL_ENGINES = ("BASE", "V9", "V8", "V7", "CLEAR", "LIST")
_DEFAULTS = {"MISSING": ["."], "OBS": ["MAX"], "FIRSTOBS": ["1"], "SORTEQUALS": ["SORTEQUALS"]}


def sets_followed_option(code: str) -> bool:
    """Whether some code in upper case may set an option of which it is known what it changes."""
    return bool(re.search(rf"\bOPTIONS?\s[^;]*\b(?:NO)?(?:{'|'.join(_CHANGES)})\b|;\s*MISSING\s", f";{code}"))


class SystemOptions:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._values: dict[str, Node] = {}
        self._of_files: dict[tuple[str, str], dict[str, Node]] = {}  # by LIBNAME or FILENAME, and the name it gives
        self._unclear: dict[str, Node] = {}  # of the files that were used, and from PROC OPTLOAD; by their words

    def changing(self, what: str) -> list[Node]:
        """The options that change a function such as "MDY", a format such as "informat DATE7.", or ROWS_READ."""
        return [
            value for name, value in self._values.items() if name in _CHANGES and re.fullmatch(_CHANGES[name], what)
        ]

    def followed(self) -> list[Node]:
        """Those of which it is known what they change."""
        return [value for name, value in self._values.items() if name in _CHANGES]

    def others(self) -> list[Node]:
        """Those of which it is not known what they change."""
        own = (value for name, value in self._values.items() if name not in _CHANGES)
        return [*own, *(self._unclear[words] for words in sorted(self._unclear))]

    def set_for_file(self, statement: Statement) -> None:
        """The options of a LIBNAME or FILENAME statement, and a list of files. They count once the name is used."""
        key = statement.words[0], self._symbols.shown(statement.word(1))
        found = self._of_files[key] = self._of_files.get(key, {}) if statement.conditions else {}
        for first, end in statement.settings(2):
            words = statement.words[first:end]
            if words[1:2] == ["="] and words[0] not in harmless.FILE_OPTIONS:
                found[" ".join(words)] = At(statement.code(first, end), listing(map(self._symbols.node, words)))
        engine = statement.word(2) if statement.word(3) != "=" else ""
        is_unusual = engine.isidentifier() and engine not in _USUAL_ENGINES
        if engine == "(" or is_unusual:
            words = statement.words[2 : statement.after_group(2)]
            names = (lexer.path_parts(word.rstrip("'\"\\/"))[-1] for word in words)  # of joined libraries, in order
            found[" ".join(words)] = At(statement.code(), listing(map(self._symbols.node, names)))
        paths = lexer.strings_in(statement.words[: statement.find("=")])
        others = paths if statement.conditions else paths[1:]  # the reader follows the first, of the last statement
        for path in others if key[0] == "FILENAME" or is_unusual else ():
            file = lexer.path_parts(path)[-1]
            found[file] = At(statement.code(), listing([self._symbols.node(file), *statement.conditions]))

    def use_file(self, verb: str, name: str) -> None:
        self._unclear |= self._of_files.get((verb, self._symbols.shown(name)), {})

    def load(self, settings: Node) -> None:
        self._unclear["OPTLOAD"] = listing([self._unclear.get("OPTLOAD", NOTHING), settings])

    def set(self, statement: Statement) -> None:
        for name, words, first, end in self._settings(statement):
            value: Node = NOTHING
            if words != _DEFAULTS.get(name):
                value = At(statement.code(first, end), Call(name, *map(self._symbols.node, words)))
            if statement.conditions and value is not self._values.get(name, NOTHING):
                value = If(all_of(statement.conditions), value, self._values.get(name, NOTHING))
            values = {**self._values, name: value}
            self._values = {each: values[each] for each in sorted(values) if values[each] is not NOTHING}

    def _settings(self, statement: Statement) -> Iterator[tuple[str, list[str], int, int]]:
        """Each option that is not harmless, with its value and the extent of its words."""
        if statement.words[0] == "MISSING":
            yield "MISSING STATEMENT", sorted(statement.words[1:]), 0, len(statement.words)
            return
        for first, end in statement.settings(1):
            word, *rest = statement.words[first:end]
            is_added = word in ("APPEND", "INSERT")  # to what the option in its parentheses already has
            name = self._symbols.shown(" ".join(rest) if is_added else word)
            words = [lexer.without_quotes(each).strip() for each in rest[1:]]
            if not harmless.is_system_option(name) and (name != "VALIDVARNAME" or words == ["ANY"]):
                yield (name, words, first, end) if rest else (name.removeprefix("NO"), [word], first, end)
