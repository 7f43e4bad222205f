"""What one program does, together with the files that it uses. The results that rules need are cached."""

from __future__ import annotations

import gc
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from types import FrameType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from defx_hooks.code.lookup import BY_PATH, EVERY, CodeVersion, Question
from defx_hooks.code.program_results import Knowledge, Needs, ProgramResults
from defx_hooks.code.to_do import lack_of, lack_without_dataset
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.program import Program

if TYPE_CHECKING:
    from defx_hooks.lineage.assumptions import Assumption
    from defx_hooks.lineage.derivation import Derivation, StoredDataset
    from defx_hooks.lineage.model import Code
    from defx_hooks.lineage.sites import Site

T = TypeVar("T")

ROWS = "(rows)"  # as a Subject's variable: which rows the dataset has
MODELS_KEPT = 8  # in memory
_DEEPEST_CALLS = 1000  # Python's own default, which is safe on every system


class Subject(NamedTuple):
    """What a tag describes."""

    dataset: str  # empty if neither the tag nor the workbook nor the program says
    variable: str
    codes: tuple[str, ...] = ()  # for a value level, its PARAMCD values
    without: tuple[str, ...] = ()  # for a variable, the PARAMCD values that have tags of their own


class Summary(NamedTuple):
    """Names are in upper case, and lists are sorted."""

    reads: list[list[str]]  # the library and member of each input outside WORK
    writes: list[list[str]]
    inputs: list[str]  # the members that it reads before it writes them, from any library
    produces: list[str]  # the members that it stores or, if it stores none, leaves in WORK
    may_write: list[str] | None  # the members that it may be writing in any way; None if that could be any
    calls: list[str]  # the macros that it uses and does not define
    macros: list[str]  # those that it defines
    problem: str  # why it cannot be read at all; empty if it can
    has_known_outputs: bool  # it stores datasets, and shows the name of each

    @property
    def needs(self) -> set[str]:
        """The WORK datasets that it reads before it makes them."""
        return set(self.inputs) - {member for _, member in self.reads}

    @property
    def is_whole_program(self) -> bool:
        """It needs no WORK dataset of another file, and shows what it writes."""
        return self.may_write is not None and not self.needs


class Outcome(NamedTuple):
    """One derivation, as far as the rules need it."""

    digest: str  # empty if the program shows no derivation
    is_constant: bool = False
    is_absent: bool = False  # the dataset certainly lacks the variable
    has_unknowns: bool = False
    copy: Sequence[Any] = ((), (), False)  # the fields of a Copy
    whole_digest: str = ""  # that does not stop at other described variables
    sites: str = "{}"  # its code, packed. With it, a change is shown without reading the earlier program again
    assumed: Mapping[str, str] = {}  # as `Derivation.assumed`
    stages: Sequence[str] = ("", "")  # as `Derivation.stages`
    subject: Sequence[Any] = ()  # the fields of its Subject
    lack: str = ""  # why it may not be programmed yet: see to_do.py
    is_set_for: Mapping[str, bool] = {}  # as `Derivation.is_set_for`


class ProgramCode:
    def __init__(self, version: CodeVersion, program: Program, knowledge: Knowledge, cache: Cache) -> None:
        self.version, self.program, self.knowledge, self.cache = version, program, knowledge, cache
        self.name = version.name_of(program)

    @property
    def code(self) -> Code:
        """The whole model. Only those of the last few programs are kept in memory."""
        return _read(self).code

    @cached_property
    def results(self) -> ProgramResults:
        return ProgramResults(self.version, self.program, self.knowledge, self.cache)

    @cached_property
    def summary(self) -> Summary:
        return self.cached("summary", lambda: _summarize(self.code), Summary._make)

    @property
    def questions(self) -> tuple[Question, ...]:
        """What its reader asked about other files."""
        _ = self.results.found or self.summary  # they are kept with its first result
        return self.results.needs.questions

    @property
    def files(self) -> list[str]:
        """The names of the other files that it uses."""
        return sorted({name for question in self.questions for name in self.version.answers(question)} - {self.name})

    def derivation(self, subject: Subject) -> Derivation | None:
        """None if the program has no dataset with this variable."""
        return _read(self).derivation(subject)

    def outcomes(self, subjects: Sequence[Subject]) -> list[Outcome]:
        return list(map(Outcome._make, self.each_cached("outcome", subjects, self._outcome)))

    def sites(self, outcome: Outcome) -> list[Site]:
        return self.unpacked(outcome.sites)

    def packed(self, sites: Iterable[Site]) -> str:
        """As one text for the cache, which is quick to pass over if it is not needed."""
        by_file: dict[str, list[Any]] = {}
        for site in sites:
            by_file.setdefault(self.version.name_of(site.file), []).append(site[1:] if site.role else site[1:3])
        return json.dumps(by_file, separators=(",", ":"))

    def unpacked(self, sites: str) -> list[Site]:
        from defx_hooks.lineage.sites import Site

        files = ((self.version.program(name), spans) for name, spans in json.loads(sites).items())
        return [Site(file, *span) for file, spans in files if file for span in spans]

    def hidden_sites(self, outcome: Outcome, assumptions: Sequence[Assumption]) -> list[Site]:
        """With the code that would count too, but for these assumptions. That is too much to keep in the cache."""
        derivation = self.derivation(Subject(*outcome.subject)) if outcome.subject else None
        return derivation.sites_hidden_by(assumptions) if derivation else []

    def cached(self, name: str, compute: Callable[[], T], load: Callable[[Any], T]) -> T:
        """`compute` gives JSON data from the model, and `load` turns that data back into its type."""
        if name not in self.results.found:
            result = compute()
            self.results.add(_read(self).needs, {name: result})
        return load(self.results.found[name])

    def each_cached(self, name: str, subjects: Sequence[Subject], compute: Callable[[Subject], object]) -> list[Any]:
        """The JSON data that `compute` gives for each subject."""
        keys, found = [ascii((name, *subject)) for subject in subjects], self.results.found
        if new := {key: compute(each) for key, each in zip(keys, subjects, strict=True) if key not in found}:
            self.results.add(_read(self).needs, new)
        return [found[key] for key in keys]

    def _outcome(self, subject: Subject) -> Outcome:
        from defx_hooks.lineage.copies import copy_of

        if not (derivation := self.derivation(subject)):
            return Outcome("", lack=lack_without_dataset(self.program, self.code, subject.variable))
        code = self.code
        write = code.final_write(subject.dataset)
        is_final = write and not code.unknowns and not (write.is_temporary and code.may_write_anything)
        is_absent = bool(is_final) and subject.variable != ROWS and derivation.is_absent
        has_unknowns = bool(derivation.unknowns or code.unknowns)
        facts = derivation.is_constant, is_absent, has_unknowns, copy_of(derivation)
        return Outcome(
            derivation.digest,
            *facts,
            derivation.whole_digest,
            self.packed(derivation.sites),
            derivation.assumed,
            derivation.stages,
            subject,
            lack_of(self.program, derivation, is_absent, self.knowledge.described.get(subject.dataset, ())),
            derivation.is_set_for,
        )


class _Reading:
    """One run of a language's reader. It is also the `StudyFiles` that the reader asks."""

    def __init__(self, owner: ProgramCode) -> None:
        from defx_hooks.lineage.catalog import Catalog
        from defx_hooks.lineage.model import Code

        self._owner = owner
        self._asked: dict[Question, None] = {}
        self._datasets: dict[tuple[str, object], StoredDataset] = {}
        self._derivations: dict[str, Derivation] = {}
        self._catalog = Catalog(owner.knowledge.inputs, owner.knowledge.makes_sdtm)
        try:
            with _same_room():
                self.code = owner.program.syntax.read(owner.program, self, self._catalog)
        except DefxError as error:
            self.code = Code("")
            self.code.problem = str(error).removeprefix(f"{owner.program.path}: ")

    @property
    def needs(self) -> Needs:
        """The datasets grow in number while derivations are worked out."""
        return Needs(tuple(self._asked), (*self._catalog.asked, *(name for name, _ in self._datasets)))

    def at_path(self, path: str, asking: ScannedFile) -> Program | None:
        return next(iter(self._ask((BY_PATH, self._owner.version.name_of(asking), path))), None)

    def defining(self, kind: str, name: str) -> Program | None:
        return next(iter(self._ask((self._owner.program.language, kind, name))), None)

    def all_defining(self, kind: str, name: str) -> list[Program]:
        return self._ask((EVERY, f"{self._owner.program.language} {kind}", name))

    def _ask(self, question: Question) -> list[Program]:
        self._asked[question] = None
        return self._owner.version.given(question)

    def derivation(self, subject: Subject) -> Derivation | None:
        """It is kept, because its outcome and its text both need its normal form."""
        if not (dataset := self._dataset(subject)):
            return None
        if subject.variable == ROWS:
            return dataset.derivation_of_rows()
        if (key := ascii(tuple(subject))) not in self._derivations:
            self._derivations[key] = dataset.derivation(subject.variable, subject.codes, subject.without)
        return self._derivations[key]

    def _dataset(self, subject: Subject) -> StoredDataset | None:
        from defx_hooks.lineage.derivation import StoredDataset

        if not (table := self.code.table_of(subject.dataset, subject.variable)):
            return None
        if (key := (subject.dataset, table)) not in self._datasets:
            described = frozenset(self._owner.knowledge.described.get(subject.dataset, ()))
            self._datasets[key] = StoredDataset(subject.dataset, table, described, self.code.dialect)
        return self._datasets[key]


_read = lru_cache(maxsize=MODELS_KEPT)(_Reading)


def forget_models() -> None:
    """A model is full of cycles. To collect it while the processor's cache has it takes a third of the time."""
    _read.cache_clear()
    gc.collect(0)


@contextmanager
def _same_room() -> Iterator[None]:
    """Whether code is nested too deeply must not depend on the command, or the process, that reads it."""
    limit = sys.getrecursionlimit()
    frame: FrameType | None = sys._getframe()
    depth = 0
    while frame:
        frame, depth = frame.f_back, depth + 1
    sys.setrecursionlimit(depth + _DEEPEST_CALLS)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


def _summarize(code: Code) -> Summary:
    from defx_hooks.lineage.model import UNRESOLVED, is_resolved

    inputs = {use.member for use in code.reads}
    stored = {use.member for use in code.writes if not use.is_temporary}
    left = {use.member for use in code.writes if use.is_temporary} - inputs
    continued = {use.member for use in code.writes} & {use.member for use in code.reads if use.is_temporary}
    guessed = {use.member for use in code.guessed_writes}
    is_open = code.problem or code.may_write_anything or not code.writes or not all(map(is_resolved, stored or left))
    return Summary(
        reads=sorted(map(list, {(use.library, use.member) for use in code.reads if not use.is_temporary})),
        writes=sorted(map(list, {(use.library, use.member) for use in code.writes if not use.is_temporary})),
        inputs=sorted(inputs),
        produces=sorted((stored or left) - {UNRESOLVED}),
        may_write=None if is_open else sorted(stored | left | continued | guessed),
        calls=sorted(code.calls),
        macros=sorted(code.macros),
        problem=code.problem,
        has_known_outputs=bool(stored) and all(map(is_resolved, stored)),
    )
