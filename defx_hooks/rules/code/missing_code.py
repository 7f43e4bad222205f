"""Rules on tags that have no code beside them. They fire only when the code leaves no doubt."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.stored import sets
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, listed
from defx_hooks.rules.code.to_do import names_to_do
from defx_hooks.rules.rule import RuleContext, rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

_SETS = """
    data adam.adae;
      set adam.adsl;
      /* DEFX | ADAE.TRTEMFL | "Y" when ASTDT >= TRTSDT */
      if astdt >= trtsdt then {} = "Y";
    run;
    """
_TAG = '/* DEFX | ADSL.SAFFL | "Y" when TRTSDT is not missing */\n'
_WRITES = "--- adae.sas\n{}data adam.adae; set sdtm.ae; run;\n--- adsl.sas\n{}data adam.adsl; set sdtm.dm; run;"


@rule("warning", bad=_SETS.format("trtemf"), good=_SETS.format("trtemfl"))
def variable_not_set(study: Study, context: RuleContext) -> Iterator[Problem]:
    """A Computation or Imputation tag is for a variable that its program never sets, or does not keep.

    The variable may be misspelt in the code, or left out by a KEEP or DROP, or its derivation may have moved and left
    the tag behind. Unless a KEEP or DROP settles it, the workbook or `sources` must list what each input holds.
    """
    in_one_line = names_to_do(study) if context.is_on("not-programmed") else ()
    for each, outcome in study_code(study).described.items():
        is_own = each.code.program is each.tag.program and each.tag.name not in in_one_line
        if is_own and outcome.is_absent and each.tag.origin == "Derived" and not study.targets[each.tag.name].rule:
            yield Problem(each.tag.place, _why_absent(study, each), names=(each.tag.name,))


@rule("warning", bad=_WRITES.format(_TAG, ""), good=_WRITES.format("", _TAG))
def dataset_not_written(study: Study) -> Iterator[Problem]:
    """A tag is for a dataset that its program does not write, while another program does.

    The tag was probably copied along with some code and still names the old dataset. Whoever changes the real
    derivation will not see it.
    """
    for tag in study.tags:
        if writers := _other_writers(study, tag):
            dataset, paths = study.targets[tag.name].dataset, listed(code.program.path for code in writers)
            message = f"this program does not write {dataset}, which {paths} {'does' if len(writers) == 1 else 'do'}"
            yield Problem(tag.place, f"{message}; move the tag there, or correct its dataset", names=(tag.name,))


def _other_writers(study: Study, tag: Tag) -> list[ProgramCode]:
    target, code = study.targets[tag.name], study_code(study)
    own = code.of(tag.program)
    if not target.dataset or target.rule or own.summary.may_write is None or target.dataset in own.summary.may_write:
        return []
    writers = code.producers(target.dataset)
    return [] if any(own.name in each.files for each in writers) else writers


_CUT = "a KEEP, DROP, RENAME or other selection"


class _Absence(NamedTuple):
    is_left_out: bool  # it is there, until a KEEP, DROP or RENAME
    has_keep_list: bool
    near: str  # a name in the code that may be a misspelling of it
    line: int  # where the program sets it in any table; 0 if nowhere


def _why_absent(study: Study, described: Described) -> str:
    _, (dataset, variable, *_), code = described
    absence = code.cached(f"absent {described.subject!a}", lambda: _absence(described), _Absence._make)
    if absence.is_left_out:
        return f"{variable} is not in {dataset}, because {_CUT} leaves it out; keep it, or delete the tag"
    if absence.line:
        remedy = "keep it in each step on the way, or delete the tag"
        return f"line {absence.line} sets {variable}, but it does not reach {dataset}; {remedy}"
    cause = f"{_CUT} would leave it out" if absence.has_keep_list else "none of its inputs has it"
    return f"this program never sets {variable}, and {cause}; {_remedy(study, described, absence.near)}"


def _remedy(study: Study, described: Described, near: str) -> str:
    (_, subject, code), whole = described, study_code(study)
    producers = whole.producers(subject.dataset) if whole.may_be_set_elsewhere(code, subject) else ()
    others = (each for each in producers if each is not code)
    if setters := [each.program.path for each in others if sets(each, subject.dataset, subject.variable)]:
        return f"move the tag to {listed(setters, 'or')}, where it is set"
    if near:
        return f"is {near} in the code a misspelling?"
    inputs = (name for name in code.summary.inputs if name != subject.dataset)
    if holders := [name for name in inputs if subject.variable in code.knowledge.inputs.get(name, ())]:
        return f"{listed(holders)} has it, so copy it from there, or write the code that derives it"
    return f"write its code or, if {subject.dataset} does not need it, delete the tag and its row in the workbook"


def _absence(described: Described) -> _Absence:
    from defx_hooks.lineage.catalog import Presence
    from defx_hooks.lineage.relations.columns import Project

    _, (dataset, variable, *_), code = described
    table = code.code.table_of(dataset, variable)
    assert table
    cuts = [each for each in table.main_path() if isinstance(each, Project) and each.leaves_out(variable)]
    others = {name.upper() for each in table.main_path() for name in each.names()}
    near = Speller(others - {*code.knowledge.described.get(dataset, ()), variable}).nearest(variable)
    is_left_out = any(each.source.has(variable) >= Presence.LIKELY for each in cuts)
    return _Absence(is_left_out, bool(cuts), near or "", 0 if is_left_out else _line_that_sets(code, variable))


def _line_that_sets(code: ProgramCode, variable: str) -> int:
    from defx_hooks.lineage.contents import setting_code
    from defx_hooks.lineage.relations.columns import Compute

    tables = dict.fromkeys(each for write in code.code.writes if write.table for each in write.table.main_path())
    values = (each.values[variable] for each in tables if isinstance(each, Compute) and variable in each.values)
    sites = (site for value in values for site in setting_code(value, variable))
    return next((site.place.line for site in sites if site.file is code.program), 0)
