"""Choose the program and the line that a row's tags go above."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.core.text import listed
from defx_hooks.languages.program import Program
from defx_hooks.lineage.derivation import SettingCode
from defx_hooks.lineage.sites import Site, Sites
from defx_hooks.study.model import Study
from defx_hooks.trace.tracer import mentions
from defx_hooks.workbook.spec import Row

_NO_PARAMETER = ("\0",)  # a PARAMCD that no branch is for


class TagPlace(NamedTuple):
    program: Program
    offset: int  # the start of a line
    setting: tuple[Site, ...]  # the statements and calls that set the variable; empty if this program has none


def places(study: Study, rows: Sequence[Row]) -> dict[Row, TagPlace | str]:
    """For each row its place, or else why it has none and what to do. Each program is read once."""
    found: dict[Row, TagPlace | str] = {}
    by_program: dict[ProgramCode, list[Row]] = {}
    for row in dict.fromkeys(rows):
        programs = study_producers(study).of(row["Dataset"].upper())
        if len(programs.first) != 1:
            found[row] = _why_no_program(row["Dataset"].upper(), programs.first)
            continue
        for code in programs.all:
            by_program.setdefault(code, []).append(row)
    candidates: dict[Row, dict[ProgramCode, TagPlace]] = {}
    for code, own in by_program.items():
        for row in own:
            candidates.setdefault(row, {})[code] = _place_in(study, code, study_code(study).subject_of(row))
    for row, by_code in candidates.items():
        in_order = [by_code[code] for code in study_producers(study).of(row["Dataset"].upper()).all]
        found[row] = next((place for place in in_order if place.setting), in_order[0])
    return found


def _why_no_program(dataset: str, codes: Sequence[ProgramCode]) -> str:
    last_resort = f"type one tag for {dataset} in the program that should get the tags"
    if codes:
        paths = listed(code.program.path for code in codes)
        return f"{paths} each write {dataset}; list the copies under `exclude` in .defx.yaml, or {last_resort}"
    return (
        f"no program writes {dataset}; start one with `defx new {dataset} --output {dataset.lower()}.sas`, check "
        f"`programs` and `exclude` in .defx.yaml or, if a macro hides the name, {last_resort}"
    )


def _place_in(study: Study, code: ProgramCode, subject: Subject) -> TagPlace:
    """The place above the code that sets the variable, or else above the dataset's step."""
    offset = _assignment(code, subject) if subject.variable else None
    if offset is None:
        return TagPlace(code.program, _line_above(study, code, _writing_step(code, subject.dataset)), ())
    sites = (site for each in _statements(code, subject) for site in each.code if site.role != "value")
    return TagPlace(code.program, _line_above(study, code, offset), tuple(sites))


def _assignment(code: ProgramCode, subject: Subject) -> int | None:
    """The offset of the first statement that does more than clear the variable. A value level prefers its branch."""
    statements = [each for each in _statements(code, subject) if _in_program(code, each.code)]
    if not statements:
        return None
    resets = {each.code for each in statements if each.is_reset}
    for_any_parameter = _statements(code, subject._replace(codes=_NO_PARAMETER)) if subject.codes else []
    common = {each.code for each in for_any_parameter}
    best = min((each.code for each in statements), key=lambda own: (own in resets, own in common))
    site = _clearest_site(code, best, subject)
    if branch := _line_with_parameter(site, subject.codes):
        return branch
    is_one_branch = bool(subject.codes) and best not in common
    return code.program.syntax.comment_offset(code.program, _first_part(code, best, site), is_one_branch)


def _statements(code: ProgramCode, subject: Subject) -> list[SettingCode]:
    """The statements that set the variable. If all stand under a condition that is never true, those count."""
    derivation = code.derivation(subject)
    if not derivation:
        return []
    return derivation.statements if derivation.statements or subject.codes else derivation.dead_statements


def _in_program(code: ProgramCode, sites: Sites) -> list[Site]:
    """The statement, and then the calls that led to it, as far as they are in the program's own file."""
    return [site for site in sites if site.file is code.program and site.role != "value"]


def _clearest_site(code: ProgramCode, sites: Sites, subject: Subject) -> Site:
    """The statement or call that names the parameter or the variable. A macro's own statement often names neither."""
    own = _in_program(code, sites)
    calls = [site for site in own if site.role == "call"]
    choices = (
        *(site for site in calls if any(mentions(site, parameter) for parameter in subject.codes)),
        *(site for site in own if mentions(site, subject.variable)),
        *(site for site in calls if "(" in site.file.text[site.start : site.end]),
    )
    return choices[0] if choices else own[0]


def _line_with_parameter(site: Site, parameters: Sequence[str]) -> int | None:
    """The offset of a parameter's branch, in an expression of several lines such as a CASE."""
    if site.role or not parameters:
        return None
    text = site.file.text
    pattern = re.compile(rf"""(["'])(?:{"|".join(map(re.escape, parameters))})\1""", re.I)
    found = pattern.search(text, site.start, site.end)
    return found.start() if found and "\n" in text[site.start : found.start()] else None


def _first_part(code: ProgramCode, sites: Sites, chosen: Site) -> int:
    """A macro call within an assignment cuts it into several parts. This is where the first one starts."""
    statements = code.code.statements
    index = bisect_right(statements, chosen.start, key=lambda span: span[0]) - 1
    start = statements[index][0] if index >= 0 and not chosen.role else chosen.start
    return min(site.start for site in _in_program(code, sites) if site.start >= min(start, chosen.start))


def _writing_step(code: ProgramCode, dataset: str) -> int:
    """The start of the step that writes the dataset or, if its name is hidden, of the last that writes anything."""
    model = code.code
    stored = [use for use in model.writes if not use.is_temporary]
    uses = [model.final_write(dataset), *reversed(stored), *reversed(model.writes), *reversed(model.guessed_writes)]
    for use in uses:
        if use and _in_program(code, use.code):
            site = _clearest_site(code, use.code, Subject(dataset, dataset))
            return _first_part(code, use.code, site)
    return next((start for start, end in reversed(model.statements) if end - start > 1), 0)


def _line_above(study: Study, code: ProgramCode, offset: int) -> int:
    """A `defx-ignore` comment applies to the line below it, so nothing is put between the two."""
    start = code.code.line_above(offset)
    for ignore in reversed(study.tag_scans[code.program].ignores):
        if ignore.offset < start and ignore.last_line == code.program.place(start).line:
            start = code.code.line_above(ignore.offset)
    return start
