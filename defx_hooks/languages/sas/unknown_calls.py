"""What a macro with no source, or an included file that is not in the study, may do to the datasets."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from functools import partial

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.later import Dataset, Later
from defx_hooks.languages.sas.macros.symbols import UnknownCall
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.model import WORK, DatasetUse
from defx_hooks.lineage.nodes import Call, Node
from defx_hooks.lineage.relations.columns import Input
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.table import Table

_OUTPUT_PARAMETER = re.compile(r"(?<!LAY)(?<!WITH)(?<!DROP)(?<!AB)OUT(?!ER|COME|LIER|E$|INE)|^_*(?:TARGET|DEST)")
_DATASET_PARAMETER = re.compile(r"(?=.)_*(?:IN|OUT)?_?(?:DATA|DS|DSN|DSET|DATASET)?_?(?:IN|OUT)?\d*")
_DATASET_KEYWORDS = ("DATA", "DS", "DSN", "INDS", "DSIN", "OUT", "OUTDS")
_READS_ONLY = re.compile(
    r"_*(?:BY|ID|KEY|SORT|ORDER|WHERE|COND|FROM|SOURCE|SRC|IN(?:VAR|PUT|DATE|DT|DTC|$)|KEEP|GROUP)"
)
_READING_VERBS = ("FROM", "JOIN", "SET", "MERGE")
_SEPARATORS = (",", "|", "#", "@", "~")
_FILE_ENDINGS = word_set("SAS LOG LST TXT CSV XLS XLSX XML XPT RTF PDF HTM HTML DOC DOCX JSON PNG ZIP SAS7BDAT XSL XSD")
_QUOTED_NAME = re.compile(r"(['\"])([\w\x01\x02]+\.[\w\x01\x02]+)\1")
_LONGEST_LIBREF = 8


class NamedVariables:
    """The variables that a call may set: those that it names, less those that it plainly only reads."""

    def __init__(self, unknown: UnknownCall, is_in_step: bool = False) -> None:
        """Within a DATA step, OUT= names a variable."""

        def may_set(key: str) -> bool:
            if _DATASET_PARAMETER.fullmatch(key):
                return is_in_step and key.strip("_0123456789") == "OUT"
            return not _READS_ONLY.match(key)

        arguments = [(keyword, lexer.words(text)) for keyword, text in unknown.arguments]
        own = (words for key, words in arguments if may_set(key))
        self.spelled = [word for words in own for word in words if word.isidentifier() and word not in IDENTIFIERS]
        self._prefixes = tuple(words[0] for key, words in arguments if "PREFIX" in key and words)

    def __contains__(self, name: object) -> bool:
        return name in self.spelled or str(name).startswith(self._prefixes)


def takes_dataset(unknown: UnknownCall) -> bool:
    return any(keyword in _DATASET_KEYWORDS for keyword, _ in unknown.arguments)


def is_given_dataset(unknown: UnknownCall, workspace: Workspace) -> bool:
    """Whether an argument is plainly a dataset, and no variable."""
    found = (each for key, text in unknown.arguments for each in _datasets(key, text, workspace))
    return any("." in word or workspace.has(name) for word, name in found)


def own_datasets(unknown: UnknownCall, workspace: Workspace) -> list[str]:
    """The words that name a dataset which the program has made."""
    found = (each for key, text in unknown.arguments for each in _datasets(key, text, workspace))
    return [word for word, name in found if workspace.has(name)]


def call_form(unknown: UnknownCall, workspace: Workspace, datasets: Container[DatasetName] = ()) -> Node:
    """The call, with each word as a name that may be a variable's. The names of these datasets do not count."""
    arguments = []
    for keyword, text in unknown.arguments:
        left_out = {word for word, name in _datasets(keyword, text, workspace) if name in datasets}
        words = [word for word in lexer.words(text) if word not in left_out]
        arguments += [Call(keyword, *map(workspace.symbols.name_or_node, words))] if words else []
    return Call(unknown.name, *sorted(arguments, key=lambda argument: argument.text))


def apply(unknown: UnknownCall, workspace: Workspace, own_step: DatasetName | None = None) -> None:
    """A call between steps. It may change each dataset that it names, and make any whose name is among its words.

    `own_step` is the result of a step that the call has begun, and that the program's statements went on with.
    """
    workspace.note_unknown_code(unknown.cause, _CallEffects(unknown, workspace, own_step).apply())
    for name, dataset in list(workspace.datasets.items()) if unknown.may_change_any_dataset else ():
        if name.library == WORK:
            workspace.datasets[name] = dataset.changed(lambda table: OpaqueStep(table, unknown.cause))


class _CallEffects:
    def __init__(self, unknown: UnknownCall, workspace: Workspace, own_step: DatasetName | None) -> None:
        self._unknown, self._workspace, self._latest = unknown, workspace, workspace.latest
        found = [(key, name) for key, text in unknown.arguments for _, name in _datasets(key, text, workspace)]
        found += _in_given_libraries(unknown, workspace)
        self._outputs = [name for keyword, name in found if _OUTPUT_PARAMETER.search(keyword)]
        inputs = [name for _, name in found if name not in self._outputs and self._exists(name)]
        datasets = [*inputs, *self._outputs] if self._outputs else [name for _, name in found]
        self._form, self._sets = call_form(unknown, workspace, datasets), NamedVariables(unknown)
        self._inputs = {name: workspace.dataset(name, unknown.code) for name in ([own_step] if own_step else inputs)}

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
    is_for_dataset = bool(_DATASET_PARAMETER.fullmatch(keyword))
    for word in _candidates(text, is_for_dataset):
        name = DatasetName.of(word, workspace.symbols)
        if "." not in word:
            is_dataset = is_for_dataset or workspace.has(name)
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


def _candidates(text: str, is_for_dataset: bool) -> list[str]:
    """All words of a list. Of code or prose, only those that follow a word such as FROM."""
    if quoted := _QUOTED_NAME.fullmatch(text):
        return [quoted[2].upper()]
    words = lexer.words(text)
    items = [word for word in _outside_parentheses(words) if word not in _SEPARATORS]
    is_prose = 3 <= sum("." not in word for word in items) < len(items) and not is_for_dataset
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
