"""Texts as specifications have them, against the usual ways to program their variables."""

import re
from pathlib import Path

import pytest
import yaml

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.study.model import Study
from defx_hooks.truth.comparing import statements
from defx_hooks.truth.model import first_difference

pytestmark = pytest.mark.quick_one_in(7)


def cases(*names):
    texts = (Path(__file__).with_name(f"{name}.yaml").read_text(encoding="utf-8") for name in names)
    return [case for text in texts for case in yaml.load(text, yaml.CSafeLoader)]


CASES = cases("specifications", "phrases", "look_alikes", "shared_methods")
CHOICE = re.compile(r"\{([^|{}]*)\|([^|{}]*)\}")
# Each of these that the code names has a tag too.
USUAL = """
    TRTSDT TRTEDT RANDDT ASTDT AENDT AVAL AVALC BASE CHG PCHG ANRLO ANRHI ABLFL ANL01FL PARAMCD AVISITN AGEGR1 TRT01P
    EOSSTT DTHDT EOSDT ADT STARTDT CNSR HEIGHTBL WEIGHTBL TRTEMFL AESTDTC AEENDTC TRTSDTM
"""
R_START = "".join(f"library({name})\n" for name in ("dplyr", "admiral", "lubridate", "stringr", "tidyr"))
R_INPUTS = ("dm", "ex", "ae", "rs", "suppdm", "adsl", "adin")
R_START += "".join(f'{name} <- haven::read_xpt("{name}.xpt")\n' for name in R_INPUTS)
PYTHON_START = 'import pandas as pd, numpy as np\nd = pd.read_sas("adin.xpt")\n'


def statements_for(case):
    dataset, variable = case["variable"].split(".")
    if "r" in case:
        file, tag = "a.R", "# DEFX | {} | x\n"
        code = f'{R_START}d <- {case["r"]}\nhaven::write_xpt(d, "adam/{dataset.lower()}.xpt")'
    elif "python" in case:
        file, tag = "a.py", "# DEFX | {} | x\n"
        code = f'{PYTHON_START}{case["python"]}\nd.to_csv("adam/{dataset.lower()}.csv")'
    else:
        file, tag, code = "a.sas", "/* DEFX | {} | x */\n", case["sas"]
    described = list({variable, *(name for name in USUAL.split() if name in re.findall(r"\w+", code.upper()))})
    study = Study.from_texts({file: "".join(tag.format(f"{dataset}.{name}") for name in described) + code})
    derivation = study_code(study).of(study.programs[0]).derivation(Subject(dataset, variable))
    return lambda text: statements(text, derivation, described)


def witness_for(case):
    compared = statements_for(case)

    def witness(text):
        found = first_difference(compared(text))
        return found.witness if found else ""

    return witness


def wrong_versions(text):
    return [CHOICE.sub(r"\1", text[: each.start()] + each[2] + text[each.end() :]) for each in CHOICE.finditer(text)]


@pytest.mark.parametrize("case", CASES, ids=[case.get("why", case["variable"]) for case in CASES])
def test_only_the_wrong_versions_are_reported(case):
    witness = witness_for(case)
    true_texts = [CHOICE.sub(r"\1", text) for text in case["texts"]]
    assert {text: found for text in true_texts if (found := witness(text))} == {}
    assert [wrong for text in case["texts"] for wrong in wrong_versions(text) if not witness(wrong)] == []


@pytest.mark.parametrize("case", cases("partly_true"), ids=lambda case: case["why"])
def test_a_text_that_is_only_partly_true_does_not_wholly_agree(case):
    compared = statements_for(case)
    assert [text for text in case["texts"] if {each.result for each in compared(text)} == {"agrees"}] == []


def test_the_wrong_end_of_a_range_is_the_one_that_is_named():
    sas = 'data adam.adae; merge adam.adin adam.adsl; if trtsdt <= astdt <= trtedt + 30 then trtemfl = "Y"; run;'
    witness = witness_for({"variable": "ADAE.TRTEMFL", "sas": sas})
    found = witness('"Y" if ASTDT is from ADSL.TRTSDT to 30 days after ADSL.RFENDT')
    assert found.startswith("the tag names ADSL.RFENDT, and the code reads ")


def test_a_word_is_not_taken_for_one_of_some_codes():
    case = next(each for each in CASES if each.get("why") == "a coded input is not a word")
    found = witness_for(case)(wrong_versions(case["texts"][0])[0])
    assert found == 'for AESER = "Yes" the tag gives "N", and the code gives a missing value'


def test_what_a_method_says_about_other_variables_is_shown_as_not_compared():
    compared = statements_for(next(each for each in CASES if each.get("why") == "two formulas that look alike"))
    found = compared("R2ANRLO = AVAL / ANRLO; R2ANRHI = AVAL / ANRHI")
    assert [each[:2] for each in found] == [
        ("R2ANRLO = AVAL / ANRLO", "not compared"),
        ("R2ANRHI = AVAL / ANRHI", "agrees"),
    ]


@pytest.mark.parametrize(("signs", "results"), [(1000, ["differs", "not compared"]), (1200, ["not compared"])])
def test_a_text_of_too_many_words_is_not_compared(signs, results):
    compared = statements_for({"variable": "ADLB.CHG", "sas": "data adam.adlb; set adam.a; chg = aval - base; run;"})
    assert [each.result for each in compared(f"BASE - AVAL. Note{' x' * signs}")] == results
