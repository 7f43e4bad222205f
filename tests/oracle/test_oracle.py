"""Runs generated pipelines before and after an edit, and compares what really changed with what each reader says.

Where the value of a row differs, no language may answer "the same", unless the data broke an assumption that the
answer names. For more seeds, with each fault cut down to its fewest steps:

    python -m tests.oracle.test_oracle FIRST_SEED LAST_SEED
"""

import random
import sys
from collections import Counter
from difflib import ndiff
from typing import NamedTuple

import pytest

from defx_hooks.code.program_code import Subject
from defx_hooks.lineage.comparison import hidden_by, is_same
from tests.cases.harness import ENDINGS, OLD, Case, verdict_of
from tests.languages.r.programs import needs_grammar
from tests.oracle.pipelines import Pipeline, edited, make_pipeline, rewritten
from tests.oracle.running import DATA, run

pytestmark = needs_grammar


class Trial(NamedTuple):
    kind: str  # "change" or "rewrite"
    language: str
    old: Pipeline
    new: Pipeline
    wrong: dict  # the verdict of each column that the reader is wrong about

    def __str__(self):
        lines = ndiff(*(each.text(self.language).splitlines() for each in (self.old, self.new)))
        edit = "\n".join(line for line in lines if not line.startswith("?"))
        return f"{self.kind} in {self.language}, with {' '.join(self.old.tagged)} tagged: {self.wrong}\n{edit}"


def as_case(pipeline, language):
    first, *others = pipeline.tagged
    code = pipeline.text(language)
    return Case(language, code, dataset="ADLB", variable=first, described=" ".join(others), frame="<code>")


def derivations(pipeline, language):
    code = as_case(pipeline, language).program_code(OLD)
    return {name: code.derivation(Subject("ADLB", name)) for name in pipeline.tagged}


def results(pipeline):
    return [run(pipeline, data) for data in DATA]


def with_dependents(names, derived):
    """A tag that is reported stands for those of the variables that are made from it."""
    while more := {name for name in derived if {f"ADLB.{each}" for each in names} & set(derived[name].sources)} - names:
        names = names | more
    return names


def changes(old, new):
    """For each set of data on which values differ: those columns, and the assumptions that it broke."""
    pairs = [(before, after) for before, after in zip(old, new, strict=True) if before and after]
    found = [({name for name in a.values if a.differs(b, name)}, a.broken | b.broken) for a, b in pairs]
    return [(columns, broken) for columns, broken in found if columns]


def missed(old, new, changed):
    wrong = set()
    for columns, broken in changed:
        reported = {
            name for name in old if not is_same(old[name], new[name]) or broken & {*hidden_by(old[name], new[name])}
        }
        wrong |= columns - with_dependents(reported, new)
    return {name: verdict_of(old[name], new[name]) for name in sorted(wrong)}


def trials(seed):
    rng = random.Random(seed)
    old = make_pipeline(rng)
    if not any(values := results(old)):
        return
    before = {language: derivations(old, language) for language in old.languages}
    for new in [edited(old, rng) for _ in range(4)]:
        if changed := changes(values, results(new)):
            for language, derived in before.items():
                yield Trial("change", language, old, new, missed(derived, derivations(new, language), changed))
    new = rewritten(old, rng)
    assert results(new) == values, "the generator's rewrite changes values"
    for language, derived in before.items():
        after = derivations(new, language)
        stale = {name: "changed" for name in after if not is_same(derived[name], after[name])}
        yield Trial("rewrite", language, old, new, stale)


def shortened(trial):
    """The same miss, without the steps that it does not need."""
    for step in trial.old.steps[::-1] if trial.kind == "change" else ():
        if step not in trial.new.steps:
            continue
        old, new = (each.with_steps(at := each.steps.index(step), at + 1) for each in (trial.old, trial.new))
        made = " ".join(each.text("python") for each in old.steps)
        tagged = tuple(name for name in old.tagged if name in made)
        old, new = Pipeline(old.steps, tagged), Pipeline(new.steps, tagged)
        changed = changes(results(old), results(new))
        if changed and (wrong := missed(*(derivations(each, trial.language) for each in (old, new)), changed)):
            trial = trial._replace(old=old, new=new, wrong=wrong)
    return trial


@pytest.mark.parametrize("seeds", [range(start, start + 8) for start in range(0, 24, 8)], ids=str)
@pytest.mark.quick_one_in(3)
def test_no_changed_value_is_called_the_same_and_no_rewrite_is_called_a_change(seeds):
    found = [trial for seed in seeds for trial in trials(seed)]
    assert len({(trial.kind, trial.language) for trial in found}) == 6
    for trial in found:
        assert not trial.wrong, str(shortened(trial))


@pytest.mark.parametrize("language", ENDINGS)
@pytest.mark.slow
def test_the_check_reports_what_running_shows(folder, language):
    found = (trial for seed in range(24) for trial in trials(seed))
    _, _, old, new, _ = next(trial for trial in found if (trial.kind, trial.language) == ("change", language))
    folder.book(Variables=[{"Dataset": "ADLB", "Variable": name} for name in old.tagged])
    for pipeline in old, new:
        folder.commit()
        for path, text in as_case(pipeline, language).texts(OLD).items():
            folder.write(path, text)
    reported = {each["message"].partition(":")[0][5:] for each in folder.findings() if each["rule"] == "stale-tag"}
    assert with_dependents(reported, derivations(new, language)) >= changes(results(old), results(new))[0][0]


if __name__ == "__main__":
    counts = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        for trial in trials(seed):
            counts[trial.kind, trial.language, "wrong" if trial.wrong else "right"] += 1
            if trial.wrong:
                print(f"Seed {seed}: {shortened(trial)}\n", flush=True)
    for (kind, language, outcome), count in sorted(counts.items()):
        print(f"{kind:8}{language:7}{outcome:6}{count:6}")
