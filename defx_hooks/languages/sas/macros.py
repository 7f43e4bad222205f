"""The macro language: the values of simple %LET variables, and calls."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from defx_hooks.core.findings import Span
from defx_hooks.languages.sas import datasets
from defx_hooks.languages.sas.guard import MACRO_STATEMENTS
from defx_hooks.languages.sas.words import Allowance, Words
from defx_hooks.lineage.code import Call, Dataset, Flow

# The macro language's own words and functions, and the autocall macros that come with SAS.
_SASS_OWN = frozenset(
    """BQUOTE BY CMPRES COMPSTOR DATATYP DS2CSV EVAL INDEX KCMPRES KINDEX KLEFT KLENGTH KLOWCASE KSCAN KSUBSTR KTRIM
    KUPCASE KVERIFY LEFT LENGTH LOWCASE NRBQUOTE NRQUOTE NRSTR QCMPRES QKCMPRES QKLEFT QKLOWCASE QKSCAN QKSUBSTR QKTRIM
    QKUPCASE QLEFT QLOWCASE QSCAN QSUBSTR QSYSFUNC QTRIM QUOTE QUPCASE SCAN STPBEGIN STPEND STR SUBSTR SUPERQ SYMEXIST
    SYMGLOBL SYMLOCAL SYSEVALF SYSFUNC SYSGET SYSMACEXEC SYSMACEXIST SYSMEXECDEPTH SYSMEXECNAME SYSPROD SYSRC TO TRIM
    TSLIT UNQUOTE UNTIL UPCASE VERIFY WHILE ANNOMAC DCLANNO MODSTYLE SGANNO SGARROW SGIMAGE SGLINE SGOVAL SGPOLYCONT
    SGPOLYGON SGPOLYLINE SGRECTANGLE SGTEXT SGTEXTCONT""".split()  # noqa: SIM905
) | {word.upper() for word in MACRO_STATEMENTS}

_REFERENCE = re.compile(r"&&|&(\w+)\.?")
_GIVEN = re.compile(r"%(?:let|do)\s+(\w+)\s*=", re.I)
_GIVEN_AT_RUN_TIME = re.compile(r"symputx?\s*\(\s*['\"](\w+)|(?:\binto|,)\s*:\s*(\w+)", re.I)
_LET = re.compile(r"%let\s+(\w+)\s*=([^;]*);?", re.I)
_WRAPPED = re.compile(r"%(?:str|q?upcase|q?trim|q?left)\(([^()%]*)\)", re.I)
_CALL_IN_STRING = re.compile(r"%([A-Za-z_]\w*)\(")
_OUTPUT_PARAMETER = re.compile(r"(?<!LAY)(?<!WITH)(?<!DROP)(?<!AB)OUT(?!ER|COME|LIER|E$|INE)|^_*(?:TARGET|DEST)")
_DATASET_PARAMETER = re.compile(r"(?=.)_*(?:IN|OUT)?_?(?:DATA|DS|DSN|DSET|DATASET)?_?(?:IN|OUT)?\d*")
_QUOTING = ("%STR", "%NRSTR", "%QUOTE", "%BQUOTE", "%NRBQUOTE")
_DELIMITERS = ("(", ",", "|", "#", "@", "~")
_READING_VERBS = ("FROM", "JOIN", "SET", "MERGE")
_NO_LIBREF = ("FIRST", "LAST")
_FILE_ENDINGS = frozenset(
    "SAS LOG LST TXT CSV XLS XLSX XML XPT RTF PDF HTM HTML DOC DOCX JSON PNG ZIP SAS7BDAT XSL XSD".split()  # noqa: SIM905
)
_LONGEST_VALUE, _LONGEST_LIBREF = 1000, 8


class Values:
    """What is known of macro variables, as the statements go by.

    A value holds until the macro language next branches, loops or calls. It holds for good when nothing else in the
    program gives that variable a value.
    """

    def __init__(self, code: str, constants: Mapping[str, str]) -> None:
        self._places = Counter(name.upper() for name in _GIVEN.findall(code))
        self._never = (
            {(one or other).upper() for one, other in _GIVEN_AT_RUN_TIME.findall(code)} if self._places else ()
        )
        self._given_later = constants
        self._characters_left = Allowance(len(code) + 100 * _LONGEST_VALUE)
        self._scopes: list[tuple[set[str], dict[str, str]]] = []  # each open macro's parameters and lasting values
        self._recent: dict[str, str] = {}
        self.constants: dict[str, str] = {}
        self.missed: set[str] = set()  # asked for within a macro, and not known

    def let(self, statement: str, conditional: bool) -> None:
        if not (found := _LET.match(statement)):
            return self.branch()
        name, value = found[1].upper(), _WRAPPED.sub(r"\1", self.resolve(found[2])).strip()
        self._recent.pop(name, None)
        if name in self._never or len(value) > _LONGEST_VALUE or re.search(r"[&%]\w", value):
            return None
        self._recent[name] = value
        if self._places[name] == 1 and not conditional:
            (self._scopes[-1][1] if self._scopes else self.constants)[name] = value
        return None

    def branch(self) -> None:
        self._recent.clear()

    def enter(self, parameters: Sequence[str]) -> None:
        self.branch()
        self._scopes.append((set(parameters), {}))

    def leave(self) -> None:
        self.branch()
        self._scopes.pop()

    def resolve(self, text: str) -> str:
        """The text with each known reference replaced, and the others as they were."""
        if not self._places:
            return text
        resolved = _REFERENCE.sub(self._value, text)
        if "&&" not in resolved:
            return resolved
        indirect = _REFERENCE.sub(self._value, resolved.replace("&&", "&"))
        return text if "&" in indirect else indirect

    def _value(self, reference: re.Match[str]) -> str:
        name = (reference[1] or "").upper()
        value = self._recent.get(name)
        if value is None and self._scopes:
            parameters, lasting = self._scopes[-1]
            value = lasting.get(name)
            if value is None and name not in parameters:
                value = self.constants.get(name, self._given_later.get(name))
                if value is None:
                    self.missed.add(name)
        elif value is None:
            value = self.constants.get(name)
        return value if value is not None and self._characters_left.grants(len(value)) else reference[0]


def calls(words: Words) -> Iterator[tuple[Call, Flow]]:
    """Each call in a statement, and what it may do with the datasets that its arguments name."""
    taken = 0  # a call within another's arguments has no flow of its own
    quotes = "\"'" if "EXECUTE" in words or "DOSUBL" in words else '"'
    for index, word in enumerate(words):
        if word[0] in quotes:
            for name in _CALL_IN_STRING.findall(word.upper()):
                if name not in _SASS_OWN:
                    yield Call(name, words.whole, name), Flow(words.whole)
        elif word[0] == "%" and (name := _called(word)) and not (index == 0 and words[1:] == [":"]):
            end = words.after(index + 1) if words.at(index + 1) == "(" and index >= taken else index + 1
            span, taken = words.span(index, end), max(taken, end)
            yield Call(name, span, words.form(index, end)), _flow(words, index + 2, end - 1, span)


def is_function(word: str) -> bool:
    return word[1:] in _SASS_OWN and word[1:].lower() not in MACRO_STATEMENTS


def _called(word: str) -> str:
    name = word[1:] if "&" in word else word[1:].partition(".")[0]
    return name if name and name not in _SASS_OWN and (name[0].isalpha() or name[0] in "_&") else ""


def _flow(words: Words, start: int, end: int, span: Span) -> Flow:
    """`lib.name` is an input, or an output if its parameter is named like one. A bare name may be either, in WORK."""
    reads: list[Dataset] = []
    writes: list[Dataset] = []
    for first, last in words.split(start, end, ","):
        keyword = words[first] if words.at(first + 1) == "=" else ""
        is_output = bool(_OUTPUT_PARAMETER.search(keyword))
        takes_dataset = bool(_DATASET_PARAMETER.fullmatch(keyword))
        names = _names(words, first + 2 * bool(keyword), last, takes_dataset)
        for dataset in filter(None, (_argument(name, takes_dataset) for name in names)):
            if is_output or dataset.temporary:
                writes.append(dataset)
            if not is_output:
                reads.append(dataset)
    return Flow(span, tuple(reads), tuple(writes), opaque=True, optional=True)


def _names(words: Words, start: int, end: int, takes_dataset: bool) -> list[str]:
    """The words of an argument that may name datasets: all of a list, and of code or prose those that a verb leads."""
    if words.at(start) in _QUOTING and words.after(start + 1) == end:
        start, end = start + 2, end - 1
    if end - start == 1 and re.fullmatch(r"(['\"])[\w&]+\.+[\w&.]+\1", words[start]):
        return [words[start][1:-1].upper()]
    items = [words[at] for at in words.top(start, end) if words[at] not in _DELIMITERS]
    bare = sum("." not in word and "&" not in word for word in items)
    is_prose = 3 <= bare < len(items) and not takes_dataset
    if all(word[0].isalpha() or word[0] in "_&" for word in items) and not is_prose and "FROM" not in items:
        return items
    return [
        words[at]
        for at in range(start + 1, min(end, len(words)))
        if words[at - 1] in _READING_VERBS or words[at - 2 : at] == ["DATA", "="]
    ]


def _argument(word: str, takes_dataset: bool) -> Dataset | None:
    """The dataset that a word may name. File names, formats and BY flags have dots too."""
    library, member = datasets.split(word) or ("", "")
    if not (library or (member and takes_dataset)) or library in _NO_LIBREF or member in _FILE_ENDINGS:
        return None
    if (len(library) > _LONGEST_LIBREF and "&" not in library) or ("." in member and "&" not in member):
        return None
    return Dataset(library, member)
