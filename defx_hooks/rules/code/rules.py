"""Rules that hold tags against the code. When the code cannot be understood, they stay silent."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import groupby

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, listed
from defx_hooks.languages.program import Program
from defx_hooks.languages.summary import Summary, glimpse, summary
from defx_hooks.rules.code import stale
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMPUTATION, IMPUTATION, Tag
from defx_hooks.tags.targets import Target


@rule(
    "warning",
    bad="""
        --- adsl.sas (as committed)
        /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */
        if age < 65 then agegr1 = "<65";
        --- adsl.sas
        /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */
        if age < 70 then agegr1 = "<70";
    """,
    good="""
        --- adsl.sas (as committed)
        /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */
        if age < 65 then agegr1 = "<65";
        --- adsl.sas
        /* DEFX | ADSL.AGEGR1 | "<70" when AGE < 70 */
        if age < 70 then agegr1 = "<70";
    """,
)
def stale_tag(study: Study) -> Iterator[Problem]:
    """The code that sets a variable changed, and its tag did not.

    Define.xml would describe a derivation that is no longer the one in use. The program is compared with the last
    commit, or with the one that `--since` names. Spacing, comments, the case of names and moving the file do not count.
    """
    for tag, place in stale.tags(study):
        if place:
            change = f"the code that sets {tag.name} changed in line {place.line}"
        else:
            change = f"a statement that set {tag.name} was removed"
        message = f"{change}, and the tag did not; update the tag unless it is still true"
        yield Problem(tag.place, message, (place,) if place else (), (tag.name,))


@rule(
    "warning",
    bad="""
        data adam.adae;
          set adam.adsl;
          /* DEFX | ADAE.TRTEMFL | "Y" when ASTDT >= TRTSDT */
          if astdt >= trtsdt then trtemf = "Y";
        run;
    """,
    good="""
        data adam.adae;
          set adam.adsl;
          /* DEFX | ADAE.TRTEMFL | "Y" when ASTDT >= TRTSDT */
          if astdt >= trtsdt then trtemfl = "Y";
        run;
    """,
)
def variable_not_set(study: Study) -> Iterator[Problem]:
    """A Computation or Imputation tag is for a variable that its program never sets.

    The variable may be misspelt in the code, or its derivation may have moved and left the tag behind. The rule speaks
    only when the workbook or `sources` lists what each input holds, and no macro or transpose could set the variable.
    """
    elsewhere = study.computed(_written_elsewhere)
    for code in study.computed(_tagged_programs):
        for tag in code.tags:
            if tag.kind in (COMPUTATION, IMPUTATION) and tag not in elsewhere and code.never_sets(tag):
                target = study.targets[tag.name]
                near = code.likely_misspelling(target)
                remedy = f"is {near} in the code a misspelling?" if near else "move the tag to the program that does"
                message = f"this program never sets {target.variable}, and none of its inputs has it; {remedy}"
                yield Problem(tag.place, message, names=(tag.name,))


@rule(
    "warning",
    bad="""
        --- adae.sas
        /* DEFX | ADSL.SAFFL | "Y" when TRTSDT is not missing */
        data adam.adae; set sdtm.ae; run;
        --- adsl.sas
        data adam.adsl; set sdtm.dm; run;
    """,
    good="""
        --- adae.sas
        data adam.adae; set sdtm.ae; run;
        --- adsl.sas
        /* DEFX | ADSL.SAFFL | "Y" when TRTSDT is not missing */
        data adam.adsl; set sdtm.dm; run;
    """,
)
def dataset_not_written(study: Study) -> Iterator[Problem]:
    """A tag is for a dataset that its program does not write, while another program does.

    The tag was probably copied along with some code and still names the old dataset. Whoever changes the real
    derivation will not see it.
    """
    for tag, writers in study.computed(_written_elsewhere).items():
        dataset = study.targets[tag.name].dataset
        paths = listed(writer.path for writer in writers)
        message = f"this program does not write {dataset}, which {paths} {'does' if len(writers) == 1 else 'do'}"
        yield Problem(tag.place, f"{message}; move the tag there, or correct its dataset", names=(tag.name,))


class _Tagged:
    """A program with its tags whose names the workbook knows. It is read in full only when a glimpse leaves doubt."""

    def __init__(self, study: Study, program: Program, tags: list[Tag]) -> None:
        self.study, self.program, self.tags = study, program, tags
        targets = [study.targets[tag.name] for tag in tags]
        names = [name for target in targets for name in (target.dataset, target.variable) if name]
        self._glimpse = glimpse(program, names, study.cache)
        self._seen_set = set(self._glimpse.variables or ())

    def never_writes(self, dataset: str) -> bool:
        return dataset not in self._glimpse.stores and _lacks(self._summary.may_write, dataset)

    def never_sets(self, tag: Tag) -> bool:
        variable = self.study.targets[tag.name].variable
        if not variable or self._glimpse.variables is None or variable in self._seen_set:
            return False
        specs = ((dataset, self.study.spec_for(dataset)) for dataset in self._summary.inputs)
        return _lacks(self._summary.variables, variable) and all(
            spec and variable not in spec.variables[dataset] for dataset, spec in specs
        )

    def likely_misspelling(self, target: Target) -> str | None:
        near = self._speller.nearest(target.variable)
        spec = self.study.spec_for(target.dataset)
        return None if spec and near in spec.variables[target.dataset] else near

    @cached_property
    def _summary(self) -> Summary:
        return summary(self.program, self.study.cache)

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self._summary.variables or ())


def _tagged_programs(study: Study) -> list[_Tagged]:
    tags = (tag for tag in study.tags if not study.targets[tag.name].rule)
    return [_Tagged(study, program, list(own)) for program, own in groupby(tags, lambda tag: tag.program)]


def _written_elsewhere(study: Study) -> dict[Tag, list[Program]]:
    astray = {
        tag: dataset
        for code in study.computed(_tagged_programs)
        for tag in code.tags
        if (dataset := study.targets[tag.name].dataset) and code.never_writes(dataset)
    }
    makers = _makers(study, set(astray.values())) if astray else {}
    return {tag: makers[dataset] for tag, dataset in astray.items() if dataset in makers}


def _makers(study: Study, datasets: set[str]) -> dict[str, list[Program]]:
    """Only the programs that have one of the names are parsed."""
    names = re.compile("|".join(map(re.escape, datasets)), re.I)
    found: dict[str, list[Program]] = {}
    for program in study.programs:
        with suppress(DefxError):  # a Python file without tags may be anything
            for dataset in summary(program, study.cache).produces if names.search(program.text) else ():
                found.setdefault(dataset, []).append(program)
    return found


def _lacks(names: list[str] | None, name: str) -> bool:
    """Whether a sorted list is known, and does not have the name."""
    return names is not None and name not in names[(at := bisect_left(names, name)) : at + 1]
