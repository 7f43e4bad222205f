"""The rule on variables that are not programmed yet."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.code import to_do
from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Finding, Place, Problem
from defx_hooks.core.text import count, listed
from defx_hooks.rules.rule import rule
from defx_hooks.rules.silencing import Silencer
from defx_hooks.study.model import Study, once_per_study

# How many of a dataset's variables must be to do before one with this lack is reported. The less sure, the more.
_LEAST = {to_do.MARKED: 1, to_do.ONLY_MISSING: 1, to_do.NEVER_SET: 2, to_do.NOT_NAMED: 3}
_EXAMPLE = """
    data adam.adlb;
      set sdtm.lb;
      /* DEFX | ADLB.AVAL | The numeric result, LB.LBSTRESN */
      {}
    run;
    """


class ToDo(NamedTuple):
    name: str  # of its tag, or else DATASET.VARIABLE
    subject: Subject
    place: Place
    lack: str


@rule(
    "warning",
    submission="error",
    bad=_EXAMPLE.format("call missing(aval); /* TODO */"),
    good=_EXAMPLE.format("aval = lbstresn;"),
)
def not_programmed(study: Study) -> Iterator[Problem]:
    """Variables of a dataset have no code yet.

    Such a variable is only made missing, on a line that says TODO, as `defx new` writes it, or although its tag
    describes a value. Several derived variables that nothing sets count too. A tag is not stale when its variable
    gets its first code. If a variable is meant to stay missing, delete the TODO and say so in its tag.
    """
    for (_, dataset), own in still_to_do(study).items():
        variables = list(dict.fromkeys(each.subject.variable for each in own))
        has_marks = any(each.lack == to_do.MARKED for each in own)
        remedy = "write the code in place of each TODO line" if has_marks else "write the code below each tag"
        message = f"{dataset} has {count(len(variables), 'variable')} still to do: {listed(variables, most=12)}"
        yield Problem(own[0].place, f"{message}; {remedy}", names=(dataset,))


@once_per_study
def still_to_do(study: Study) -> dict[tuple[ProgramCode, str], list[ToDo]]:
    """By program and dataset, from the top. A single variable that nothing sets is left to variable-not-set."""
    found: dict[tuple[ProgramCode, str], dict[Subject, ToDo]] = {}
    for code, each in (*_marked(study), *_tagged(study)):
        found.setdefault((code, each.subject.dataset), {}).setdefault(each.subject, each)
    lines = {}
    for key, own in found.items():
        variables = {subject.variable for subject in own}
        if sure := [each for each in own.values() if len(variables) >= _LEAST[each.lack]]:
            lines[key] = sorted(sure, key=lambda each: each.place.line)
    return lines


@once_per_study
def names_to_do(study: Study) -> set[str]:
    return {each.name for own in still_to_do(study).values() for each in own}


def _tagged(study: Study) -> Iterator[tuple[ProgramCode, ToDo]]:
    """Where variable-not-set was silenced, somebody knows better than we do."""
    silencer, is_off = Silencer(study), study.config.rules.get("variable-not-set") == "off"
    for (tag, subject, code), outcome in study_code(study).described.items():
        if outcome.lack not in _LEAST or not to_do.is_to_do(tag, outcome.lack) or study.targets[tag.name].rule:
            continue
        if outcome.lack != to_do.MARKED:
            as_not_set = Finding("variable-not-set", "warning", Problem(tag.place, "", names=(tag.name,)))
            if is_off or tag.origin != "Derived" or silencer.silences(as_not_set):
                continue
        yield code, ToDo(tag.name, subject, tag.place, outcome.lack)


def _marked(study: Study) -> Iterator[tuple[ProgramCode, ToDo]]:
    """The workbook's variables on lines that say TODO. They need no tag."""
    for program in study.programs if study.workbook_file else ():
        if b"todo" not in program.lower_data or (code := study_code(study).of(program)).summary.problem:
            continue
        lines: dict[str, Place] = {}
        for mark in to_do.MARK.finditer(program.text):
            place = program.place(mark.start(), len(mark[0]))
            lines |= dict.fromkeys(re.findall(r"\w+", program.line(place.line).upper()), place)
        for dataset in code.summary.produces:
            subjects = [Subject(dataset, name) for name in study.spec.variables.get(dataset, ()) if name in lines]
            for subject, outcome in zip(subjects, code.outcomes(subjects), strict=True):
                if outcome.lack == to_do.MARKED:
                    yield code, ToDo(f"{dataset}.{subject.variable}", subject, lines[subject.variable], outcome.lack)
