"""The tag or the variable that the cursor is on."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.history.seen import described_by_tag
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag
from defx_hooks.tags.targets import target_from_name

_QUALIFIED_NAME = re.compile(r"(?:(\w+)[.$])?(\w+)$")


@dataclass(frozen=True)
class Cursor:
    study: Study
    program: Program
    offset: int

    @cached_property
    def before(self) -> str:
        """The line, up to the cursor."""
        return self.program.text[self.program.text.rfind("\n", 0, self.offset) + 1 : self.offset]

    @cached_property
    def after(self) -> str:
        return self.program.text[self.offset :].partition("\n")[0]

    @cached_property
    def tag(self) -> Tag | None:
        """The tag that it is within."""
        own = (tag for tag in self.study.tags if tag.program is self.program)
        return next((tag for tag in own if any(line.start <= self.offset <= line.end for line in tag.lines)), None)

    @cached_property
    def mentioned(self) -> list[Subject]:
        """The described variable that it is on, in code or in the text of a tag. A macro may serve several datasets."""
        if self.tag and any(line.start <= self.offset <= line.offset + len(line.name) for line in self.tag.lines):
            return []
        rest = re.findall(r"^\w*(?:\.\w+)?" if self.tag else r"^\w*", self.after)[0]
        found = _QUALIFIED_NAME.search((self.before[-100:] + rest).upper())
        if not found or (self.program.layout.comment_at(self.offset) and not self.tag):
            return []
        qualifier, variable = found.groups("")
        for datasets in [qualifier], *self._nearby_datasets(bool(qualifier)):
            if described := [Subject(name, variable) for name in datasets if self._is_described(name, variable)]:
                return described
        return []

    @property
    def subjects(self) -> list[Subject]:
        """What is mentioned, or else what its tag describes."""
        if self.mentioned or not self.tag:
            return self.mentioned
        target = self.study.targets[self.tag.name]
        described = [each.subject for each in described_by_tag(self.study).get(self.tag, ())]
        rows = [row for row in self.study.rows(self.tag) if row["Variable"]]
        named = [Subject(target.dataset, target.variable)] if target.variable else []
        return described or list(map(study_code(self.study).subject_of, rows)) or named

    def _nearby_datasets(self, is_qualified: bool) -> list[list[str]]:
        """Those that a name may belong to, the likeliest first. In a tag, DM.AGE means DM's and no other."""
        if self.tag and is_qualified:
            return []
        code = study_code(self.study)
        own = code.of(self.program)
        users = [own, *(each for each in map(code.of, self.study.programs) if own.name in each.files)]
        tagged = [target_from_name(self.tag.name).dataset] if self.tag else []
        made = sorted({name for each in users for name in each.summary.produces})
        return [tagged, made, sorted({name for each in users for name in each.summary.inputs})]

    def _is_described(self, dataset: str, variable: str) -> bool:
        spec = self.study.spec_for(dataset)
        is_tagged = any((each.dataset, each.variable) == (dataset, variable) for each in self.study.targets.values())
        return bool(dataset) and (is_tagged or bool(spec and spec.variable(dataset, variable)))
