"""Runs generated programs before and after an edit, and compares what really changed with what the reader says.

For a longer run, with the rate of failures: python -m tests.languages.python.test_by_running FIRST_SEED LAST_SEED
"""

import random
import sys
from collections import Counter
from difflib import ndiff

import pytest

from defx_hooks.code.program_code import Subject
from defx_hooks.lineage.comparison import is_same
from tests.languages.python.generator import changed_columns, edited, make_program, rewritten, run
from tests.languages.python.programs import program_code


def derivations(program):
    code = program_code(program.text)
    return {name: code.derivation(Subject("ADLB", name)) for name in program.tagged}


def stale(old, new):
    return {name for name in old if not is_same(old[name], new[name])}


def with_dependents(names, new):
    while more := {name for name in new if {f"ADLB.{each}" for each in names} & set(new[name].sources)} - names:
        names = names | more
    return names


def cases(seed):
    """The kind of each case, the columns that the reader is wrong about, and the edit."""
    rng = random.Random(seed)
    program = make_program(rng)
    if not (values := run(program)):
        return
    before = derivations(program)
    for change in edited, edited, edited, edited, rewritten:
        other = change(program, rng)
        if other == program or not (new_values := run(other)):
            continue
        changed, edit = (
            changed_columns(values, new_values),
            "".join(ndiff(*(x.text.splitlines(True) for x in (program, other)))),
        )
        if change is rewritten:
            assert values == new_values, edit
            yield "rewrite", stale(before, derivations(other)), edit
        elif changed:
            after = derivations(other)
            yield "change", changed - with_dependents(stale(before, after), after), edit


@pytest.mark.parametrize("seeds", [range(start, start + 8) for start in range(0, 24, 8)], ids=str)
def test_each_changed_column_is_stale_and_no_rewrite_is(seeds):
    found = [case for seed in seeds for case in cases(seed)]
    assert {kind for kind, _, _ in found} == {"change", "rewrite"}
    for kind, wrong, edit in found:
        assert not wrong, f"{kind}:\n{edit}"


def test_the_check_reports_what_running_shows(folder):
    rng = random.Random(3)
    program = next(each for each in iter(lambda: make_program(rng), None) if run(each))
    edits = (each for each in iter(lambda: edited(program, rng), None) if run(each))
    other = next(each for each in edits if changed_columns(run(program), run(each)))
    folder.book(Variables=[{"Dataset": "ADLB", "Variable": name} for name in program.tagged])
    folder.write("adlb.py", program.text)
    folder.commit()
    folder.write("adlb.py", other.text)
    reported = {each["message"].partition(":")[0][5:] for each in folder.findings() if each["rule"] == "stale-tag"}
    assert with_dependents(reported, derivations(other)) >= changed_columns(run(program), run(other))


if __name__ == "__main__":
    counts = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        for kind, wrong, edit in cases(seed):
            counts.update([kind, *([f"{kind}, wrong"] if wrong else [])])
            print(f"Seed {seed}: {kind}, wrong about {sorted(wrong)}\n{edit}\n" if wrong else "", end="", flush=True)
    print(dict(counts))
