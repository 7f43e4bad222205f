"""The rule that holds a Predecessor against what the code copies."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from defx_hooks.code.program_code import Outcome, ProgramCode, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import listed
from defx_hooks.lineage.catalog import IDENTIFIERS, is_sdtm
from defx_hooks.rules.rule import RuleContext, rule
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.drafts import without_mark
from defx_hooks.tags.model import PREDECESSOR
from defx_hooks.workbook.spec import Row

_ONE_VARIABLE = re.compile(r"(?:\w+\.)?(\w+\.\w+)\.?", re.A)
_EXAMPLE = """
    data adam.adae;
      set adam.adsl;
      /* DEFX | ADAE.ASTDT | Predecessor | ADSL.TRTSDT */
      astdt = {};
    run;
    """


@rule("warning", bad=_EXAMPLE.format("trtedt"), good=_EXAMPLE.format("trtsdt"))
def predecessor_not_copied(study: Study, context: RuleContext) -> Iterator[Problem]:
    """A Predecessor names one variable, and the code certainly copies another, or computes the value.

    A reviewer would look at the wrong data. Renames, temporary copies, trimming and a copy through a third
    dataset are fine. Under `--submission`, the workbook's rows that have no tag are checked too.
    """
    for (tag, subject, code), outcome in study_code(study).described.items():
        if tag.kind == PREDECESSOR and (fault := _fault(study, tag.text, subject, code, outcome)):
            yield Problem(tag.place, f"{tag.name} {fault}", names=(tag.name,))
    for code, rows in _untagged_rows(study).items() if context.submission and study.workbook_file else ():
        subjects = list(map(study_code(study).subject_of, rows))
        for row, subject, outcome in zip(rows, subjects, code.outcomes(subjects), strict=True):
            if fault := _fault(study, row["Predecessor"], subject, code, outcome):
                yield Problem(row.place("Predecessor"), f"{row.name} {fault}", names=(row.name,))


def _untagged_rows(study: Study) -> dict[ProgramCode, list[Row]]:
    """The Predecessor variables of each dataset that just one program stores."""
    tagged = {row for tag in study.tags if tag.origin for row in study.rows(tag)}
    found: dict[ProgramCode, list[Row]] = {}
    for row in study.spec.tab("Variables"):
        if row["Origin"].lower() == "predecessor" and row not in tagged:
            producers = study_code(study).producers(row["Dataset"].upper())
            for code in producers if len(producers) == 1 else ():
                found.setdefault(code, []).append(row)
    return found


def _fault(study: Study, text: str, subject: Subject, code: ProgramCode, outcome: Outcome) -> str:
    sources, through, is_computed = outcome.copy
    named = _ONE_VARIABLE.fullmatch(without_mark(text).strip().upper())
    if not named or not (sources or is_computed):
        return ""
    dataset, variable = named[1].split(".")
    is_made_here = dataset == subject.dataset or dataset in code.summary.produces
    if (is_made_here and variable in through) or any(_may_be_the_same(study, named[1], each, code) for each in sources):
        return ""
    start = f"has the predecessor {named[1]}, but {code.program.path}"
    if sources:
        return f"{start} copies {listed(sources, 'or')}; correct the predecessor or the code"
    return f"{start} computes it; describe it as a Computation, or correct the code"


def _may_be_the_same(study: Study, predecessor: str, source: str, code: ProgramCode) -> bool:
    """Two variables differ for certain only when the trails of both can be followed to their ends."""
    trails = _trail(study, predecessor), _trail(study, source)
    if set(trails[0]) & set(trails[1]):
        return True
    (dataset, variable), (other_dataset, other_variable) = (trail[-1].split(".") for trail in trails)
    if dataset == other_dataset:
        return dataset.startswith("SUPP")
    if predecessor.partition(".")[0] == source.partition(".")[0]:
        return False
    if not all(
        is_sdtm(name) or _is_derived(study, end) for name, end in ((dataset, trails[0]), (other_dataset, trails[1]))
    ):
        return True
    return variable == other_variable and (
        variable in IDENTIFIERS or dataset in code.summary.inputs or not is_sdtm(other_dataset)
    )


def _trail(study: Study, name: str) -> list[str]:
    """A variable, its predecessor, and so on."""
    trail = [name]
    while True:
        rows = _rows(study, trail[-1])
        found = _ONE_VARIABLE.fullmatch(
            _tagged(study).get(trail[-1]) or (rows[0]["Predecessor"].upper() if rows else "")
        )
        if not found or found[1] in trail:
            return trail
        trail.append(found[1])


@once_per_study
def _tagged(study: Study) -> dict[str, str]:
    return {tag.name: without_mark(tag.text).upper() for tag in study.tags if tag.kind == PREDECESSOR}


def _rows(study: Study, name: str) -> Sequence[Row]:
    dataset, _, variable = name.partition(".")
    spec = study.spec_for(dataset)
    return spec.variable(dataset, variable) if spec else ()


def _is_derived(study: Study, trail: Sequence[str]) -> bool:
    """A derivation may be a plain copy too, so this is trusted only for a variable that is not reached by a trail."""
    return len(trail) == 1 and any(row["Origin"].lower() == "derived" for row in _rows(study, trail[0]))
