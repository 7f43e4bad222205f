"""A draft never contradicts the code that it was written from, and does contradict that code once it is changed."""

import random

import pytest

from defx_hooks.adopt.drafts.draft import draft_of
from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.study.model import Study
from defx_hooks.truth.comparing import statements
from defx_hooks.truth.model import first_difference

SUBJECT = Subject("ADLB", "X")
NAMES = ("LBSTRESN", "LBDY", "LBSEQ")


def contradiction(text, derivation):
    return first_difference(statements(text, derivation))


def formula(chance, depth=2):
    if not depth or chance.random() < 0.2:
        return chance.choice([*NAMES, *NAMES, "2", "10"])
    return f"({formula(chance, depth - 1)} {chance.choice('+-*/')} {formula(chance, depth - 1)})"


def condition(chance, is_r, depth=1):
    if depth and chance.random() < 0.4:
        one, other = (condition(chance, is_r, depth - 1) for _ in range(2))
        return f"{chance.choice(['', '', '!' if is_r else 'not '])}({one} {chance.choice('&|')} {other})"
    name = chance.choice(NAMES)
    others = [f"is.na({name})", 'LBCAT == "A"', 'LBCAT %in% c("A", "B")'] if is_r else []
    others = others or [f"missing({name})", 'LBCAT = "A"', 'LBCAT in ("A", "B")']
    limit = f"{name} {chance.choice(['<', '<=', '>', '>='])} {chance.randrange(1, 99)}"
    return chance.choice([*others, limit, limit, limit])


def program(seed, first_result):
    chance = random.Random(seed)
    is_r = seed % 2
    tests = [condition(chance, is_r) for _ in range(chance.randrange(1, 4))]
    results = [formula(chance) if chance.random() < 0.4 else str(chance.randrange(9)) for _ in range(len(tests) + 1)]
    clauses = list(zip(tests, [first_result, *results[1:]], strict=False))
    if is_r:
        cases = ", ".join(f"{test} ~ {result}" for test, result in [*clauses, ("TRUE", results[-1])])
        return "a.R", f'read_xpt("lb.xpt") |> mutate(X = case_when({cases})) |> write_xpt("adlb.xpt")'
    chain = " else ".join(f"if {test} then _x = {result};" for test, result in clauses)
    return "a.sas", f"data adam.adlb; set sdtm.lb; {chain} else _x = {results[-1]}; x = _x; run;"


def code_of(name, text):
    study = Study.from_texts({name: text})
    return study_code(study).of(study.programs[0])


@pytest.mark.parametrize("first_seed", [0, 1000])
@pytest.mark.slow
def test_drafts_against_their_code(first_seed):
    caught = 0
    for seed in range(first_seed, first_seed + 60):
        code = code_of(*program(seed, "100"))
        text = draft_of(code, SUBJECT).text
        assert "_X" not in text.upper()
        assert contradiction(text, code.derivation(SUBJECT)) is None, (text, code.program.text)
        caught += bool(contradiction(text, code_of(*program(seed, "200")).derivation(SUBJECT)))
    assert caught >= 50
