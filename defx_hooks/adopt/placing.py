"""Choose the program and the line that a row's tags go above."""

from __future__ import annotations

import re

from defx_hooks.adopt.producers import Sites
from defx_hooks.core.text import listed
from defx_hooks.languages.program import Program
from defx_hooks.lineage.code import Setting
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Row

_HEAD = re.compile(r"\b(?:case(?:\s+[\w.]+)?|select\s*(?:\([^;]*\))?\s*;)\s*\Z", re.I)  # just before a WHEN


def place(study: Study, row: Row) -> tuple[Program, int] | str:
    """The start of that line; or else why there is none, and what to do."""
    sites, dataset = study.computed(Sites), row["Dataset"].upper()
    makers = sites.makers(dataset)
    if not makers.first:
        return (
            f"no program writes {dataset}; check `programs` and `exclude` in .defx.yaml or, if a macro hides the "
            f"name, type one tag for {dataset} in the program that is to hold them"
        )
    if len(makers.first) > 1:
        return (
            f"{listed(each.path for each in makers.first)} each write {dataset}; list the copies under `exclude` in "
            f".defx.yaml, or type one tag for {dataset} in the program that is to hold them"
        )
    for program in (*makers.first, *makers.later):
        if settings := sites.settings(program, row):
            telling = min(settings, key=lambda each: _least_telling(each, row))
            is_own_branch = row.tab.role == "ValueLevel" and telling.paramcds
            return program, _above(study, program, telling.span[0] if is_own_branch else _opening(program, telling))
    program = makers.first[0]
    return program, _above(study, program, _step(program, dataset))


def _least_telling(setting: Setting, row: Row) -> tuple[bool, bool]:
    """Clearing a variable, or starting it off, is no derivation; and a value level belongs in its own branch."""
    prepares = setting.literal in ("", ".") or setting.form.startswith("RETAIN ")
    return prepares, row.tab.role == "ValueLevel" and not setting.paramcds


def _opening(program: Program, setting: Setting) -> int:
    """Where the setting starts or, if it is the first arm of a CASE, a SELECT or an `np.where`, where that does."""
    start = setting.span[0]
    if program.language == "python":
        statement, _ = program.code.around(start)
        is_arm = statement and any(statement[0] < begin and end <= statement[1] for begin, end in setting.conditions)
        return statement[0] if statement and is_arm else start
    before, _ = program.code.around(start)
    head = (
        _HEAD.search(program.text, before[0], start)
        if before and program.text[start : start + 4].lower() == "when"
        else None
    )
    return head.start() if head else start


def _step(program: Program, dataset: str) -> int:
    """The start of the step that writes the dataset; where that is hidden, of the last that writes anything."""
    code = program.code
    for flow in program.lineage.writers(dataset) or [each for each in reversed(code.flows) if each.writes]:
        step = code.step_at(flow.span[0])
        is_one_of_many = not step or len(step.flows) > 1 or program.language == "python"
        return step.span[0] if step and not is_one_of_many else flow.span[0]
    return code.statements[-1][0] if code.statements else 0


def _above(study: Study, program: Program, offset: int) -> int:
    """A `defx-ignore` comment speaks of the line below it, so nothing is put between the two."""
    start = program.code.above(offset)
    for ignore in reversed(study.tag_scans[program].ignores):
        if ignore.offset < start and ignore.last_line == program.place(start).line:
            start = program.code.above(ignore.offset)
    return start
