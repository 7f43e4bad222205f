"""The datasets that a SAS program has so far, and the record of those that it reads and writes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count
from typing import NamedTuple

from defx_hooks.languages.sas.attributes import given_by
from defx_hooks.languages.sas.dataset_options import depending_on, with_options
from defx_hooks.languages.sas.later import Dataset, Later
from defx_hooks.languages.sas.lexer import SYMBOL_START, path_parts, strings_in
from defx_hooks.languages.sas.librefs import Librefs
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.macros.variables import Variables
from defx_hooks.languages.sas.names import DatasetName, DatasetReference
from defx_hooks.languages.sas.pending import PendingSteps, with_note
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.system_options import ROWS_READ, SystemOptions
from defx_hooks.languages.sas.views import View, Views, words_of
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Catalog, has_many_rows_per_subject, has_one_row_per_subject
from defx_hooks.lineage.model import UNRESOLVED, WORK, Code, DatasetUse
from defx_hooks.lineage.nodes import Aggregate, At, Node, all_of
from defx_hooks.lineage.relations.columns import Input
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.stack import Choice, Stack
from defx_hooks.lineage.sites import Sites, Unknown

_DESCRIBES_DATASETS = re.compile(r"DICTIONARY\.(?:TABLES|COLUMNS|MEMBERS)|SASHELP\.V(?:TABLE|COLUMN|MEMBER|STABLE)")
_READS_MACRO_VARIABLES = frozenset({"SYMGET", "SYMGETN", "RESOLVE"})
_USES_THE_SESSION = _READS_MACRO_VARIABLES | {"INFILE", "EXIST", "OPEN"}
_ONLY_TEXT = re.compile(rf"""\( (['"])([^{SYMBOL_START}]*)\1 [,)]""")
ANY_FILEREF = "?"  # the file of each that no FILENAME statement defines


class _Either(NamedTuple):
    """A dataset that was written where an %IF could not be decided."""

    conditions: tuple[Node, ...]
    then: Dataset
    otherwise: Dataset


class Workspace(PendingSteps):
    def __init__(
        self,
        code: Code,
        catalog: Catalog,
        variables: Variables,
        symbols: Symbols,
        elsewhere: Callable[[str, str], Workspace | None],
    ) -> None:
        """`elsewhere` reads the other file of the study that defines something, by its kind and name."""
        super().__init__(variables, symbols)
        self.code, self.catalog = code, catalog

        def session_of(kind: str, name: str) -> Session | None:
            return other.session if (other := elsewhere(kind, name)) else None

        self.session = Session(symbols, session_of, SystemOptions(symbols), Variables(symbols))
        self._elsewhere = elsewhere
        self.is_a_program = True  # and no file of macros, which are run only to see what they do
        self.datasets: dict[DatasetName, Dataset] = {}
        self.librefs = Librefs()
        self.written_files: dict[str, list[Dataset]] = {}  # by name, what the program has put into each
        self._unnamed = (f"DATA{number}" for number in count(1))
        self._exports: list[DatasetUse] = []
        self._choices: dict[Dataset, _Either] = {}
        self._views = Views()
        self.ods_outputs: list[DatasetReference] = []  # that the next procedure will write
        self.last = DatasetName(WORK, "_LAST_")
        self.unread: dict[DatasetName, None] = {}  # in WORK, written and not read since
        self.maybe_made: dict[DatasetName, Callable[[], Dataset]] = {}  # by unknown code that was given this name
        self.unknown_code: tuple[Unknown, Dataset | None] | None = None  # the latest, and what it probably went on with

    @property
    def latest(self) -> Dataset | None:
        """The dataset that the program is working on."""
        return self.datasets.get(next(reversed(self.unread), self._names(self.last)[-1][1]))

    def session_for(self, statements: Iterable[Statement]) -> Session:
        """What these statements will be followed in. The files and datasets that they ask for are noted now."""
        for statement in statements:
            words = statement.words
            self.session.find_files(words)
            if self._counted and SYMBOL_START in statement.text:
                self._used_by_macro_code(self._counted.pop())
            for at in range(len(words)) if not _USES_THE_SESSION.isdisjoint(words) else ():
                if words[at] in _READS_MACRO_VARIABLES:
                    self.session = self.session.with_variables(self.variables)
                elif words[at] == "INFILE":
                    self.session.options.use_file("FILENAME", statement.word(at + 1))
                elif words[at] in ("EXIST", "OPEN") and (name := _only_text(statement, at + 1)):
                    self._ask_about(name, statement.code())
        return self.session

    def _ask_about(self, name: str, code: Sites) -> None:
        if self.exists(name, code) and (dataset := self.find(name, code)):
            self.session = replace(self.session, asked={**self.session.asked, name.strip(): dataset})

    def unnamed(self) -> str:
        """The name that SAS makes up for a dataset: DATA1, DATA2 and so on."""
        return next(self._unnamed)

    def note_unknown_code(self, cause: Unknown, given: Dataset | None) -> None:
        """While the program has work that it has not stored, unknown code may be what stores it."""
        self.unknown_code = cause, given
        self.code.may_write_anything |= bool(self.unread)

    def take_ods_outputs(self) -> list[DatasetReference]:
        found, self.ods_outputs = self.ods_outputs, []
        return found

    def read(self, reference: DatasetReference) -> Dataset:
        code, name = reference.statement.code(reference.first, reference.end), reference.name
        if reference.is_prefix:
            in_library = (each for each in self.datasets if each.library == name.library)
            own = [each for each in in_library if each.member.startswith(name.member)]
            unnamed = name._replace(member=name.member + UNRESOLVED)
            parts = [self.dataset(each, code) for each in own or [unnamed]]
            dataset: Dataset = Later(lambda: Stack([each() for each in parts]), parts)
        else:
            dataset = self.dataset(name, code)
        for path in strings_in([reference.statement.word(reference.first)]) if name not in self.datasets else ():
            dataset = self.noted(dataset, [At(code, self.symbols.node("/".join(path_parts(path.upper())[:-1])))])
        if _DESCRIBES_DATASETS.fullmatch(".".join(name)) and self._may_describe_own(reference.statement):
            cause = Unknown(code[0], f"what {'.'.join(name)} says about the program's own datasets is not followed")
            dataset = dataset.changed(lambda table: OpaqueStep(table, cause))
        if limits := self.session.options.changing(ROWS_READ):
            dataset = dataset.changed(lambda table: Filter(table, Aggregate("position", *limits, is_ordered=True)))
        return self._with_options(dataset, reference)

    def dataset(self, name: DatasetName, code: Sites) -> Dataset:
        if name.member == "_LAST_":
            given = self.variables.get("SYSLAST")
            name = DatasetName.of(given.text.upper(), self.symbols) if given else self.last
        *others, (_, found) = [(tests, self._dataset(each, code)) for tests, each in self._under_each_name(name)]
        for tests, other in reversed(others):
            found = _choice(_Either(tests, other, found)) if other is not found else found
        return found

    def has(self, name: DatasetName) -> bool:
        """Whether the program may have made this dataset."""
        return any(each in self.datasets for _, each in self._names(name))

    def exists(self, name: str, code: Sites) -> bool:
        """Whether the program has made this dataset. A stored one that it asks about counts as an input."""
        dataset = DatasetName.of(name.strip().upper(), self.symbols)
        if dataset not in self.datasets and dataset.library != WORK:
            self.code.reads.append(DatasetUse(*dataset, code))
        return dataset in self.datasets

    def find(self, word: str, code: Sites) -> Dataset | None:
        """For macro code to look at. None if it is neither stored nor made by the program."""
        name = DatasetName.of(word.strip().upper(), self.symbols)
        if not (name.member.isidentifier() and (name in self.datasets or name.library != WORK)):
            return None
        dataset = self.datasets.get(name) or Later(lambda: Input(*name, code, self.catalog))
        self._used_by_macro_code(dataset)
        return dataset

    def write(self, reference: DatasetReference, dataset: Dataset) -> None:
        statement = reference.statement
        span = reference.options.get("LABEL")
        label = given_by("label", statement.word(span.start) if span else "", ())["label"].value
        self.store(reference.name, self._with_options(dataset, reference), statement.code(), label=label or "")

    def add_view(
        self, reference: DatasetReference, statements: Iterable[Statement], run: Callable[[], Dataset]
    ) -> None:
        """It has just been written. `run` gives it anew, from the datasets as they are at that time."""
        view = View(lambda: self._with_options(run(), reference), self.conditions, words_of(statements))
        self._views.add(reference.name, view)

    def write_file(self, file: str, dataset: Dataset, is_added: bool) -> None:
        self.written_files[file] = [*self.written_files.get(file, ()), dataset] if is_added else [dataset]

    def written_to(self, statement: Statement, at: int) -> list[Dataset]:
        """What the program may have put into the file that this word names."""
        word, file = statement.word(at), self.session.shown_file_name(statement, at)
        may_be_any = file == word and not word.startswith(("DATALINES", "CARDS"))
        return self.written_files.get(file) or self.written_files.get(ANY_FILEREF if may_be_any else file, [])

    def export(self, file: str, dataset: Dataset, code: Sites) -> None:
        self._exports.append(DatasetUse("", file.partition(".")[0], code, self._as_stored(dataset), file))

    def store_exports(self) -> None:
        """A file that is named after a stored dataset is another copy of it. The dataset itself stays the final one."""
        for use in self._exports:
            if (final := self.code.final_write(use.member)) and not final.is_temporary:
                self.code.writes.insert(self.code.writes.index(final), use._replace(library=final.library))

    def delete(self, names: Iterable[DatasetName]) -> None:
        for name in list(names):
            self.datasets.pop(name, None)
            self.unread.pop(name, None)

    def store(self, name: DatasetName, dataset: Dataset, code: Sites, is_listed: bool = True, label: str = "") -> None:
        if name.member == "_NULL_":
            return
        for _, each in self._under_each_name(name):
            own = self._put(each, dataset)
            if each.library == WORK:
                self.unread[each] = None
            if is_listed:
                self.session.options.use_file("LIBNAME", each.library)
                folder = self.librefs.folders.get(each.library, "")
                undecided = (*self.conditions, *self.open_jumps)
                self.code.writes.append(DatasetUse(*each, code, self._as_stored(own), folder, label, undecided))
        self.last = name
        self.variables.scopes[0].pop("SYSLAST", None)

    def _put(self, name: DatasetName, dataset: Dataset) -> Dataset:
        if self.conditions:
            earlier = self.datasets.get(name)
            dataset = self._under_conditions(dataset, earlier) if earlier else self._perhaps_written(dataset)
        self._views.note_write(name)
        self.datasets[name] = dataset
        return dataset

    def _run_view(self, name: DatasetName, view: View) -> None:
        outer, self.conditions = self.conditions, view.conditions
        self._put(name, view.run())
        self._views.add(name, view)
        self.conditions = outer

    def _dataset(self, name: DatasetName, code: Sites) -> Dataset:
        name = self.librefs.as_written(name, self.datasets)
        if name in self.datasets and (view := self._views.take_outdated(name)):
            self._run_view(name, view)
        self.unread.pop(name, None)
        self.session.options.use_file("LIBNAME", name.library)
        if name in self.maybe_made and name not in self.datasets:
            self.datasets[name] = self.maybe_made.pop(name)()
        if dataset := self.datasets.get(name):
            while dataset in self._choices and (branch := self._decided(self._choices[dataset])):
                dataset = branch
            return dataset
        return self._from_outside(name._replace(library=self.librefs.copies.get(name.library, name.library)), code)

    def _from_outside(self, name: DatasetName, code: Sites) -> Dataset:
        self.code.reads.append(DatasetUse(*name, code))
        where = [*self.symbols.behind(name.member), *self.librefs.folder_of(name)]
        dataset = self.noted(Later(lambda: Input(*name, code, self.catalog)), where)
        if file := self.librefs.workbooks.get(name.library):
            return dataset.changed(lambda table: depending_on(table, [file]))
        if name.library not in (WORK, ""):
            return dataset
        cause, earlier = self.unknown_code or (Unknown(code[0], f"no step makes the dataset {name.member}"), None)
        unknown = (earlier or dataset).changed(lambda table: OpaqueStep(table, cause))
        if self.unknown_code or not self.is_a_program:
            return unknown
        left = self._left_by_another_file(name) or unknown
        return Later(lambda: Input("", name.member, code, self.catalog) if self._is_input(name) else left(), [left])

    def _is_input(self, name: DatasetName) -> bool:
        """A WORK dataset that is named as one of SDTM or ADaM is that dataset, unless this is the program for it."""
        stored = {use.member for use in self.code.writes if not use.is_temporary}
        is_own = name.member in (stored or {use.member for use in self.code.writes})
        return not is_own and (has_one_row_per_subject(name.member) or has_many_rows_per_subject(name.member))

    def _may_describe_own(self, statement: Statement) -> bool:
        """It does unless the statement names a library, and that is one in which the program has made nothing."""
        texts = map(str.upper, strings_in(statement.words))
        libraries = {name.library for name in self.datasets}
        return bool(libraries) and ("LIBNAME" not in statement.words or not libraries.isdisjoint(texts))

    def _left_by_another_file(self, name: DatasetName) -> Dataset | None:
        """Programs may be run one after another in one session."""
        other = self._elsewhere("dataset", name.member)
        if not (other and other.is_a_program and name in other.datasets) or other.code.unknowns or other.code.problem:
            return None
        return other._as_stored(other.datasets[name])

    def _with_options(self, dataset: Dataset, reference: DatasetReference) -> Dataset:
        if reference.end <= reference.first + 2:
            return dataset
        session = self.session
        return self.made_by([reference.statement], lambda: with_options(dataset(), reference, session), [dataset])

    def _names(self, name: DatasetName) -> list[tuple[tuple[Node, ...], DatasetName]]:
        """Each name that undecided %IF statements may have given a dataset, with its conditions."""
        if not (choices := self.symbols.choices(name.member)):
            return [((), name)]
        names = [(tests, DatasetName.of(word.upper(), self.symbols, name.library or WORK)) for tests, word in choices]
        return names if all(each.member.isidentifier() for _, each in names) else [((), name)]

    def _under_each_name(self, name: DatasetName) -> Iterator[tuple[tuple[Node, ...], DatasetName]]:
        """As `_names`. The conditions of each hold until the next one is asked for."""
        outer = self.conditions
        for tests, each in self._names(name):
            self.conditions = (*outer, *(test for test in tests if test not in outer))
            yield tests, each
        self.conditions = outer

    def _as_stored(self, dataset: Dataset) -> Dataset:
        """A system option that has no meaning here is taken to change nothing, and so an edit of it gets a note."""
        for assumption, code in self.variables.noted.items():
            dataset = self.noted(dataset, list(code), assumption)
        return self.noted(dataset, self.session.options.others())

    def _decided(self, either: _Either) -> Dataset | None:
        """Within the branch that wrote a dataset, or within that branch's ELSE, it is clear which version is read."""
        if all(condition in self.conditions for condition in either.conditions):
            return either.then
        is_excluded = any(each.op == "not" and each.args[0] in either.conditions for each in self.conditions)
        return either.otherwise if is_excluded else None

    def _perhaps_written(self, dataset: Dataset) -> Dataset:
        """With no other version, it is taken to be written. An edit of the %IF around it gets a note."""
        noted = dataset.changed(partial(with_note, assumption=Assumption.SAME_BRANCH, code=[all_of(self.conditions)]))
        self._choices[noted] = _Either(self.conditions, dataset, dataset)
        return noted

    def _under_conditions(self, then: Dataset, otherwise: Dataset) -> Dataset:
        if (first := self._choices.get(otherwise)) and first.then is first.otherwise:
            otherwise = self._decided(first) or otherwise
        while (earlier := self._choices.get(otherwise)) and earlier.conditions == self.conditions:
            otherwise = earlier.otherwise
        either = _Either(self.conditions, then, otherwise)
        self._choices[dataset := _choice(either)] = either
        return dataset


def _only_text(statement: Statement, bracket: int) -> str:
    """The first argument of a call, if it is a text that is known."""
    found = _ONLY_TEXT.fullmatch(" ".join(statement.words[bracket : bracket + 3]))
    return found[2] if found else ""


def _choice(either: _Either) -> Dataset:
    conditions, then, otherwise = either
    return Later(lambda: Choice(all_of(conditions), then(), otherwise()), [then, otherwise])
