"""Put together all that is known of one row of the workbook, or of a tag that has none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from defx_hooks.adopt.producers import Sites
from defx_hooks.adopt.rows import described_rows
from defx_hooks.core.findings import Finding
from defx_hooks.languages.program import Program
from defx_hooks.review.excerpts import excerpt
from defx_hooks.review.model import Difference, ReviewEntry, Untagged
from defx_hooks.study.model import Study
from defx_hooks.sync.model import Change, cell_matches
from defx_hooks.sync.skipped import planned, skipped
from defx_hooks.tags.model import ASSIGNED, COMMENTS, COMPUTATION, PREDECESSOR, Tag
from defx_hooks.workbook.spec import Row
from defx_hooks.workbook.terms import origin

_LEVELS = {"Datasets": "dataset", "Variables": "variable", "ValueLevel": "value"}
_POINTERS = ("Method", "Comment")


class Entries:
    def __init__(self, study: Study, findings: Sequence[Finding]) -> None:
        self.study = study
        self.sites = study.computed(Sites)
        self.rows = described_rows(study.spec) if study.workbook_file else []
        self.homeless: dict[str, list[Tag]] = {}  # the tags that describe no row, by name
        self._tags: dict[Row, list[Tag]] = {}
        for tag in study.tags:
            for row in study.rows(tag):
                self._tags.setdefault(row, []).append(tag)
            if not study.rows(tag):
                self.homeless.setdefault(tag.name, []).append(tag)
        self._changes: dict[Tag | None, list[Change]] = {}
        self._unsynced = {tag for tag in study.tags if tag.name in study.computed(skipped)}
        if study.workbook_file:
            plan = study.computed(planned)
            self._unsynced.update(filter(None, (change.tag for change in plan.blocked)))
            for change in (*plan.changes, *plan.blocked):
                self._changes.setdefault(change.tag, []).append(change)
        self._findings: dict[object, list[Finding]] = {}
        for finding in findings:
            place = finding.place
            for key in [(place.path, place.tab, place.line)] if place.tab else finding.problem.names:
                self._findings.setdefault(key, []).append(finding)

    def of_row(self, row: Row) -> ReviewEntry:
        tags = sorted(self._tags.get(row, ()), key=lambda tag: not tag.origin)
        level, said = _LEVELS[row.tab.role], next((tag.origin for tag in tags if tag.origin), "")
        cells = [(each.tab.path, each.tab.name, each.number) for each in (row, *self._texts(row).values())]
        differences = tuple(dict.fromkeys(found for tag in tags for found in self._differences(row, tag)))
        unsynced = not self._unsynced.isdisjoint(tags)
        entry = ReviewEntry(
            name=row.name.partition(" where ")[0],
            level=level,
            where=self._where(row),
            label=row["Label"],
            origin=said or origin(row["Origin"]),
            tags=tuple(tags),
            untagged=tuple(self._untagged(row, tags)),
            findings=self._about(row.name, *(tag.name for tag in tags), *cells),
            differences=differences,
            covered=bool(said) or self._is_covered_by_levels(row),
            agrees=bool(tags) and not (differences or unsynced),
        )
        concerns = {
            "Workbook differs": bool(differences),
            "Sync leaves the tag out": unsynced,
            "Derived, with no tag": entry.origin == "Derived" and not entry.covered,
            "No predecessor named": entry.origin == PREDECESSOR and not (entry.covered or self._names_source(row)),
            "No origin": level != "dataset" and not (entry.origin or self._inherits_origin(row)),
        }
        entry = replace(entry, concerns=tuple(concern for concern, holds in concerns.items() if holds))
        return entry if level == "dataset" else self._with_code(entry, row)

    def of_tags(self, name: str) -> ReviewEntry:
        tags, target = self.homeless[name], self.study.targets[name]
        programs = dict.fromkeys(tag.program for tag in tags)
        settings = {program: program.lineage.feeding(target.dataset, target.variable) for program in programs}
        is_lost = bool(target.rule)  # else there is no workbook, no ValueLevel row yet, or every row has a closer tag
        return ReviewEntry(
            name=name,
            level=target.level,
            origin=next((tag.origin for tag in tags if tag.origin), ""),
            in_workbook=False,
            tags=tuple(tags),
            excerpts=tuple(excerpt(program, found) for program, found in settings.items() if found),
            findings=self._about(name),
            concerns=("Not in the workbook",) if is_lost else (),
        )

    def _about(self, *keys: object) -> tuple[Finding, ...]:
        return tuple(dict.fromkeys(finding for key in keys for finding in self._findings.get(key, ())))

    def _texts(self, row: Row) -> dict[str, Row]:
        """The row's method and its comment, by the column that points at each."""
        spec = self.study.spec
        return {column: used for column in _POINTERS for used in spec.tab(f"{column}s").find(row[column])[:1]}

    def _where(self, row: Row) -> str:
        """The clause spelled out, since the older layout's cell holds only an ID."""
        conditions = self.study.resolver.conditions(row) if row["Where Clause"] else ()
        spelled = (f"{each.variable} {each.comparator} {', '.join(each.values)}" for each in conditions)
        return " and ".join(spelled) or row["Where Clause"]

    def _untagged(self, row: Row, tags: Sequence[Tag]) -> Iterator[Untagged]:
        kinds, texts = {tag.kind for tag in tags}, self._texts(row)
        if row["Predecessor"] and not any(tag.origin and tag.text for tag in tags):
            yield Untagged(PREDECESSOR, row.text("Predecessor"), row.place("Predecessor"))
        if (method := texts.get("Method")) and not any(tag.origin and tag.text for tag in tags):
            yield Untagged(method["Type"] or COMPUTATION, method.text("Description"), method.place("Description"))
        if (comment := texts.get("Comment")) and COMMENTS not in kinds:
            yield Untagged(COMMENTS, comment.text("Description"), comment.place("Description"))

    def _differences(self, row: Row, tag: Tag) -> Iterator[Difference]:
        """Which ID a cell holds is sync's affair: what counts here is the text that it leads to."""
        if tag.kind not in (PREDECESSOR, ASSIGNED):
            column = "Method" if tag.origin else "Comment"
            found = self.study.spec.tab(f"{column}s").find(row[column])
            if not found:
                yield Difference(row.place(column), column, "", tag.text)
            for used in found:
                if not cell_matches(used.text("Description"), tag.text):
                    yield Difference(used.place("Description"), "Description", used.text("Description"), tag.text)
                if tag.origin and used["Type"].lower() != tag.kind.lower():
                    yield Difference(used.place("Type"), "Type", used["Type"], tag.kind)
        for change in self._changes.get(tag, ()):
            if change.row is row and not (change.column in _POINTERS and change.new):
                yield Difference(change.place, change.column, change.old, change.new)

    def _levels(self, row: Row) -> Sequence[Row]:
        return self.study.spec.values.get(row.name, ())

    def _is_covered_by_levels(self, row: Row) -> bool:
        """As for the rule untagged-variable: some of its value levels have tags, and all those that need one."""
        untagged = [each for each in self._levels(row) if not any(tag.origin for tag in self._tags.get(each, ()))]
        wanting = (each for each in untagged if origin(each["Origin"]) in ("Derived", ""))
        return len(untagged) < len(self._levels(row)) and not any(wanting)

    def _names_source(self, row: Row) -> bool:
        return bool(row["Predecessor"] or self._levels(row))

    def _inherits_origin(self, row: Row) -> bool:
        """A variable may leave its origin to its value levels, and a value level to its variable."""
        if row.tab.role == "Variables":
            return bool(self._levels(row))
        parents = self.study.spec.variable(row["Dataset"].upper(), row["Variable"].upper())
        return any(each["Origin"] or any(tag.origin for tag in self._tags.get(each, ())) for each in parents)

    def _with_code(self, entry: ReviewEntry, row: Row) -> ReviewEntry:
        dataset = row["Dataset"].upper()
        makers = self.sites.makers(dataset)
        programs: list[Program] = [*makers.first, *makers.later]
        # A tag with a bare name may stand in any dataset's program, whose code says nothing of this one.
        programs += [tag.program for tag in entry.tags if self.study.targets[tag.name].dataset or not makers.first]
        settings = {program: self.sites.settings(program, row) for program in dict.fromkeys(programs)}
        if excerpts := tuple(excerpt(program, found) for program, found in settings.items() if found):
            return replace(entry, excerpts=excerpts)
        if not programs:
            return replace(entry, remark=f"No program writes {dataset}.")
        if unread := [each.path for each in settings if not each.code.understood]:
            return replace(entry, remark=f"The code of {unread[0]} cannot be parsed.")
        return replace(entry, remark="No statement sets it by name.")
