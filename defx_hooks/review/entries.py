"""Collect all that is known about one row of the workbook, or about a tag that has no row."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from defx_hooks.adopt.rows import described_rows
from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Finding
from defx_hooks.history import contradictions, methods
from defx_hooks.history.reviews import TagReview
from defx_hooks.review.model import CellDifference, ReviewEntry, WorkbookText
from defx_hooks.rules.code.to_do import names_to_do
from defx_hooks.rules.code.wrong_words import tag_contradicts_code
from defx_hooks.study.model import Study
from defx_hooks.sync.model import Change, cell_matches
from defx_hooks.sync.skipped import planned, skipped
from defx_hooks.tags.model import ASSIGNED, COMMENTS, COMPUTATION, PREDECESSOR, Tag
from defx_hooks.trace.model import Trace
from defx_hooks.truth.model import NOT_COMPARED, TextStatement
from defx_hooks.workbook.spec import Row
from defx_hooks.workbook.terms import origin

_LEVELS = {"Datasets": "dataset", "Variables": "variable", "ValueLevel": "value"}
_POINTERS = ("Method", "Comment")


class EntryBuilder:
    def __init__(self, study: Study, findings: Sequence[Finding]) -> None:
        self.study = study
        self._code = study_code(study)
        self._described: dict[str, dict[Subject, None]] = {}  # by the name of the tag
        for tag, subject, _ in self._code.described:
            self._described.setdefault(tag.name, {})[subject._replace(without=())] = None
        self.rows = described_rows(study.spec) if study.workbook_file else []
        self.without_row: dict[str, list[Tag]] = {}  # the tags that describe no row, by name
        self._tags: dict[Row, list[Tag]] = {}
        for tag in study.tags:
            for row in study.rows(tag):
                self._tags.setdefault(row, []).append(tag)
            if not study.rows(tag):
                self.without_row.setdefault(tag.name, []).append(tag)
        self._changes: dict[Tag | None, list[Change]] = {}
        self._unsynced = {tag for tag in study.tags if tag.name in skipped(study)}
        if study.workbook_file:
            plan = planned(study)
            self._unsynced.update(filter(None, (change.tag for change in plan.blocked)))
            for change in (*plan.changes, *plan.blocked):
                self._changes.setdefault(change.tag, []).append(change)
        self._unreadable = {each.path for each in study.programs if self._code.of(each).summary.problem}
        self._findings: dict[object, list[Finding]] = {}
        for finding in findings:
            place = finding.place
            is_of_a_row = place.tab and finding.rule != tag_contradicts_code.name  # a method may fit its other users
            for key in [(place.path, place.tab, place.line)] if is_of_a_row else finding.problem.names:
                self._findings.setdefault(key, []).append(finding)

    def subjects(self) -> list[Subject]:
        """All whose derivations the entries show."""
        rows = (self._code.subject_of(row) for row in self.rows if row["Variable"])
        return [*rows, *(subject for name in self.without_row for subject in self._subjects_of(name))]

    def of_row(self, row: Row, traces: Mapping[Subject, Trace]) -> ReviewEntry:
        tags = sorted(self._tags.get(row, ()), key=lambda tag: not tag.origin)
        tag_origin = next((tag.origin for tag in tags if tag.origin), "")
        cells = [(each.tab.path, each.tab.name, each.number) for each in (row, *self._texts(row).values())]
        differences = tuple(dict.fromkeys(found for tag in tags for found in self._differences(row, tag)))
        entry = ReviewEntry(
            name=row.name.partition(" where ")[0],
            level=_LEVELS[row.tab.role],
            where=self._where(row),
            label=row["Label"],
            origin=tag_origin or origin(row["Origin"]),
            tags=tuple(tags),
            untagged=tuple(self._untagged(row, tags)),
            statements=self._statements(tags),
            traces=(traces[self._code.subject_of(row)],) if row["Variable"] else (),
            findings=self._about(row.name, *(tag.name for tag in tags), *cells),
            differences=differences,
            covered=bool(tag_origin) or self._is_covered_by_levels(row),
            is_to_do=not names_to_do(self.study).isdisjoint([row.name, *(tag.name for tag in tags)]),
            agrees=bool(tags) and not differences and self._unsynced.isdisjoint(tags),
        )
        if method := methods.untagged_methods(self.study).get(row):
            line = methods.confirmation_of(self.study, method)
            reviews = (TagReview(line, True, "is of a method with no tag"),) if line else ()
            entry = replace(entry, statements=tuple(methods.all_statements(self.study)[method]), reviews=reviews)
        elif (text := self._texts(row).get("Method")) and not tag_origin:
            entry = replace(entry, statements=(TextStatement(text.text("Description"), NOT_COMPARED),))
        return replace(entry, concerns=(*self._concerns(entry, row), *self._concerns_of_code(entry)))

    def of_tags(self, name: str, traces: Mapping[Subject, Trace]) -> ReviewEntry:
        """Unless its name breaks a rule, there is no workbook, no ValueLevel row yet, or a more exact tag."""
        tags, target = self.without_row[name], self.study.targets[name]
        entry = ReviewEntry(
            name=name,
            level=target.level,
            origin=next((tag.origin for tag in tags if tag.origin), ""),
            in_workbook=False,
            tags=tuple(tags),
            statements=self._statements(tags),
            traces=tuple(traces[subject] for subject in self._subjects_of(name)),
            findings=self._about(name),
            concerns=("Not in the workbook",) if target.rule else (),
        )
        return replace(entry, concerns=(*entry.concerns, *self._concerns_of_code(entry)))

    def _statements(self, tags: Sequence[Tag]) -> tuple[TextStatement, ...]:
        return tuple(each for tag in tags for each in contradictions.statements_of(self.study, tag))

    def _subjects_of(self, name: str) -> list[Subject]:
        target = self.study.targets[name]
        return list(self._described.get(name, ())) or [Subject(target.dataset, target.variable)] * bool(target.variable)

    def _concerns(self, entry: ReviewEntry, row: Row) -> tuple[str, ...]:
        concerns = {
            "Not programmed yet": entry.is_to_do,
            "Workbook differs": bool(entry.differences),
            "Sync skips the tag": not self._unsynced.isdisjoint(entry.tags),
            "Derived, with no tag": entry.origin == "Derived" and not entry.covered,
            "No predecessor named": entry.origin == PREDECESSOR and not (entry.covered or self._names_source(row)),
            "No origin": entry.level != "dataset" and not (entry.origin or self._inherits_origin(row)),
        }
        return tuple(concern for concern, applies in concerns.items() if applies)

    def _concerns_of_code(self, entry: ReviewEntry) -> tuple[str, ...]:
        """A program that cannot be read may be the one that makes a dataset which no other program makes."""
        programs = {path for trace in entry.traces for path in trace.programs}
        if entry.traces and not self._unreadable.isdisjoint([*programs, *(tag.program.path for tag in entry.tags)]):
            return ("Its program cannot be read",)
        if entry.traces and self._unreadable and not programs:
            return ("Its program may be one that cannot be read",)
        return ()

    def _about(self, *keys: object) -> tuple[Finding, ...]:
        return tuple(dict.fromkeys(finding for key in keys for finding in self._findings.get(key, ())))

    def _texts(self, row: Row) -> dict[str, Row]:
        """The row's method and its comment, by the column that refers to each."""
        spec = self.study.spec
        return {column: used for column in _POINTERS for used in spec.tab(f"{column}s").find(row[column])[:1]}

    def _where(self, row: Row) -> str:
        """The clause in words, because in the older layout the cell has only an ID."""
        conditions = self.study.resolver.conditions(row) if row["Where Clause"] else ()
        words = (f"{each.variable} {each.comparator} {', '.join(each.values)}" for each in conditions)
        return " and ".join(words) or row["Where Clause"]

    def _untagged(self, row: Row, tags: Sequence[Tag]) -> Iterator[WorkbookText]:
        kinds, texts = {tag.kind for tag in tags}, self._texts(row)
        if row["Predecessor"] and not any(tag.origin and tag.text for tag in tags):
            yield WorkbookText(PREDECESSOR, row.text("Predecessor"), row.place("Predecessor"))
        if (method := texts.get("Method")) and not any(tag.origin and tag.text for tag in tags):
            yield WorkbookText(method["Type"] or COMPUTATION, method.text("Description"), method.place("Description"))
        if (comment := texts.get("Comment")) and COMMENTS not in kinds:
            yield WorkbookText(COMMENTS, comment.text("Description"), comment.place("Description"))

    def _differences(self, row: Row, tag: Tag) -> Iterator[CellDifference]:
        """The ID in a cell does not matter here, only the text that it refers to."""
        if tag.kind not in (PREDECESSOR, ASSIGNED):
            column = "Method" if tag.origin else "Comment"
            found = self.study.spec.tab(f"{column}s").find(row[column])
            if not found:
                yield CellDifference(row.place(column), column, "", tag.text)
            for used in found:
                if not cell_matches(used.text("Description"), tag.text):
                    yield CellDifference(used.place("Description"), "Description", used.text("Description"), tag.text)
                if tag.origin and used["Type"].lower() != tag.kind.lower():
                    yield CellDifference(used.place("Type"), "Type", used["Type"], tag.kind)
        for change in self._changes.get(tag, ()):
            if change.row is row and not (change.column in _POINTERS and change.new):
                yield CellDifference(change.place, change.column, change.old, change.new)

    def _levels(self, row: Row) -> Sequence[Row]:
        return self.study.spec.values.get(row.name, ())

    def _is_covered_by_levels(self, row: Row) -> bool:
        """As for the rule untagged-variable: some of its value levels have tags, and all those that need one."""
        untagged = [each for each in self._levels(row) if not any(tag.origin for tag in self._tags.get(each, ()))]
        need_a_tag = (each for each in untagged if origin(each["Origin"]) in ("Derived", ""))
        return len(untagged) < len(self._levels(row)) and not any(need_a_tag)

    def _names_source(self, row: Row) -> bool:
        return bool(row["Predecessor"] or self._levels(row))

    def _inherits_origin(self, row: Row) -> bool:
        """A variable may leave its origin to its value levels, and a value level to its variable."""
        if row.tab.role == "Variables":
            return bool(self._levels(row))
        parents = self.study.spec.variable(row["Dataset"].upper(), row["Variable"].upper())
        return any(each["Origin"] or any(tag.origin for tag in self._tags.get(each, ())) for each in parents)
