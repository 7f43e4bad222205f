"""What a macro with no source, or an included file that is not in the study, may do to the datasets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.later import Dataset, Later
from defx_hooks.languages.sas.macros.symbols import UnknownCall
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.model import WORK, DatasetUse
from defx_hooks.lineage.nodes import Call, Name, Node
from defx_hooks.lineage.relations.columns import Input
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.table import Table

_OUTPUT_PARAMETER = re.compile(r"(?<!LAY)(?<!WITH)(?<!DROP)(?<!AB)OUT(?!ER|COME|LIER|E$|INE)|^_*(?:TARGET|DEST)")
_DATASET_PARAMETER = re.compile(r"(?=.)_*(?:IN|OUT)?_?(?:DATA|DS|DSN|DSET|DATASET)?_?(?:IN|OUT)?\d*")
_READS_ONLY = re.compile(
    r"_*(?:BY|ID|KEY|SORT|ORDER|WHERE|COND|FROM|SOURCE|SRC|IN(?:VAR|PUT|DATE|DT|DTC|$)|KEEP|GROUP)"
)
_READING_VERBS = ("FROM", "JOIN", "SET", "MERGE")
_SEPARATORS = (",", "|", "#", "@", "~")
_FILE_ENDINGS = frozenset(
    "SAS LOG LST TXT CSV XLS XLSX XML XPT RTF PDF HTM HTML DOC DOCX JSON PNG ZIP SAS7BDAT XSL XSD".split()  # noqa: SIM905
)
_QUOTED_NAME = re.compile(r"(['\"])([\w\x01\x02]+\.[\w\x01\x02]+)\1")
_LONGEST_LIBREF = 8


class NamedVariables:
    """The variables that a call may set: those that it names, less those that it plainly only reads."""

    def __init__(self, unknown: UnknownCall) -> None:
        arguments = [(keyword, lexer.words(text)) for keyword, text in unknown.arguments]
        own = (words for key, words in arguments if not (_READS_ONLY.match(key) or _DATASET_PARAMETER.fullmatch(key)))
        self.spelled = [word for words in own for word in words if word.isidentifier() and word not in IDENTIFIERS]
        self._prefixes = tuple(words[0] for key, words in arguments if "PREFIX" in key and words)

    def __contains__(self, name: object) -> bool:
        return name in self.spelled or str(name).startswith(self._prefixes)


def call_form(unknown: UnknownCall, workspace: Workspace) -> Node:
    """The call, with each word as a name that may be a variable's. The names of datasets do not count."""

    def word_node(word: str) -> Node:
        return Name(word) if word.isidentifier() else workspace.symbols.node(word)

    arguments = []
    for keyword, text in unknown.arguments:
        datasets = {word for word, _ in _datasets(keyword, text, workspace)}
        words = [word for word in lexer.words(text) if word not in datasets]
        arguments += [Call(keyword, *map(word_node, words))] if words else []
    return Call(unknown.name, *sorted(arguments, key=lambda argument: argument.text))


def apply(unknown: UnknownCall, workspace: Workspace) -> None:
    """A call between steps. It may change each dataset that it names, and make any whose name is among its words."""
    workspace.note_unknown_code(unknown.cause, _CallEffects(unknown, workspace).apply())
    for name, dataset in list(workspace.datasets.items()) if unknown.may_change_any_dataset else ():
        if name.library == WORK:
            workspace.datasets[name] = dataset.changed(lambda table: OpaqueStep(table, unknown.cause))


class _CallEffects:
    def __init__(self, unknown: UnknownCall, workspace: Workspace) -> None:
        self._unknown, self._workspace, self._latest = unknown, workspace, workspace.latest
        self._form, self._sets = call_form(unknown, workspace), NamedVariables(unknown)
        found = [(key, name) for key, text in unknown.arguments for _, name in _datasets(key, text, workspace)]
        found += _in_given_libraries(unknown, workspace)
        self._outputs = [name for keyword, name in found if _OUTPUT_PARAMETER.search(keyword)]
        inputs = [name for _, name in found if name not in self._outputs and self._exists(name)]
        self._inputs = {name: workspace.dataset(name, unknown.code) for name in inputs}

    def apply(self) -> Dataset | None:
        """Returns the first dataset that the call was given."""
        workspace, code = self._workspace, self._unknown.code
        for name in self._outputs:
            workspace.store(name, self._made(name), code)
        for name, dataset in () if self._outputs else self._inputs.items():
            if workspace.has(name):
                workspace.store(name, self._hidden(dataset), code)
        words = (word for _, text in self._unknown.arguments for word in lexer.words(text))
        for name in (DatasetName(WORK, word) for word in words if word.isidentifier()):
            if name not in workspace.datasets:
                workspace.maybe_made[name] = partial(self._made, name)
            guess = self._hidden(self._latest) if self._latest and not self._inputs else self._made(name)
            workspace.code.guessed_writes.append(DatasetUse(*name, code, guess))
        return next(iter(self._inputs.values()), self._latest)

    def _exists(self, name: DatasetName) -> bool:
        return name.library != WORK or name in self._workspace.datasets or name in self._workspace.maybe_made

    def _hidden(self, dataset: Dataset) -> Dataset:
        cause, code = self._unknown.cause, self._unknown.code
        return dataset.changed(lambda table: OpaqueStep(table, cause, self._form, self._sets, code))

    def _made(self, name: DatasetName) -> Dataset:
        """A dataset that the call makes holds the variables of the datasets that it is given."""
        code, workspace, inputs = self._unknown.code, self._workspace, list(self._inputs.values())
        if not inputs:
            return self._hidden(workspace.datasets.get(name) or Later(lambda: Input(*name, code, workspace.catalog)))

        def joined() -> Table:
            parts = enumerate(inputs)
            return Join([JoinPart(each(), is_main=not at, code=code, has_one_partner=True) for at, each in parts])

        return self._hidden(Later(joined, inputs) if len(inputs) > 1 else inputs[0])


def _datasets(keyword: str, text: str, workspace: Workspace) -> Iterator[tuple[str, DatasetName]]:
    """The words of an argument that name datasets. File names, formats and BY flags have dots too."""
    takes_dataset = bool(_DATASET_PARAMETER.fullmatch(keyword))
    for word in _candidates(text, takes_dataset):
        name = DatasetName.of(word, workspace.symbols)
        if "." not in word:
            is_dataset = takes_dataset or workspace.has(name)
        else:
            is_libref = len(name.library) <= _LONGEST_LIBREF or "&" in name.library
            is_dataset = is_libref and word.count(".") == 1 and name.library not in ("FIRST", "LAST")
        if is_dataset and name.member[:1].strip("0123456789") and name.member not in _FILE_ENDINGS:
            yield word, name


def _in_given_libraries(unknown: UnknownCall, workspace: Workspace) -> list[tuple[str, DatasetName]]:
    """The program's datasets whose library is one argument, and whose name is another."""
    texts = [text.upper() for _, text in unknown.arguments]
    names = (DatasetName(library, member) for library in texts for member in texts)
    return [("", name) for name in names if name in workspace.datasets]


def _candidates(text: str, takes_dataset: bool) -> list[str]:
    """All words of a list. Of code or prose, only those that follow a word such as FROM."""
    if quoted := _QUOTED_NAME.fullmatch(text):
        return [quoted[2].upper()]
    words = lexer.words(text)
    items = [word for word in _outside_parentheses(words) if word not in _SEPARATORS]
    is_prose = 3 <= sum("." not in word for word in items) < len(items) and not takes_dataset
    if all(map(lexer.as_name, items)) and not is_prose and "FROM" not in items:
        return items
    led = (at for at in range(1, len(words)) if words[at - 1] in _READING_VERBS or words[at - 2 : at] == ["DATA", "="])
    return [words[at] for at in led if lexer.as_name(words[at])]


def _outside_parentheses(words: list[str]) -> Iterator[str]:
    depth = 0
    for word in words:
        depth += word == "("
        if depth <= 0:
            yield word
        depth -= word == ")"
