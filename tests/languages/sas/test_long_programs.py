"""Nothing recurses on the length of a chain."""

import pytest

from tests.lineage.edits import changes, program_code, reasons, step


def chain(test):
    branches = " %else ".join(f"%if {test} = {number} %then %let n = v{number};" for number in range(999))
    return f"%macro pick; %global n; {branches} %else %let n = «1→2»; %mend;"


def test_a_thousand_branches_that_are_decided():
    assert changes("%pick " + step("v = &n;"), {"pick.sas": chain("none")})


@pytest.mark.slow
def test_a_thousand_branches_that_are_not_decided():
    assert changes(chain("&sysparm") + "%pick " + step("v = &n;"))


def test_a_condition_far_up_a_chain_counts():
    branches = (f"%if &sysparm = {at or '«0→A»'} %then %do; w = 1; %end; %else" for at in range(50))
    assert changes(f"%macro pick; {step(' '.join(branches) + ' %do; v = 1; %end;')} %mend; %pick")


@pytest.mark.slow
def test_six_hundred_unions():
    queries = " union all ".join(f"select {number} as v from i.b" for number in range(600))
    assert changes(f"proc sql; create table adam.a as select «1→2» as v from i.b union all {queries}; quit;")


def test_code_that_is_nested_too_deeply_says_so():
    nested = "%do; " * 3000 + step("v = 1;") + "%end; " * 3000
    assert program_code(nested).summary.problem == "its code is nested too deeply"


@pytest.mark.slow
def test_a_condition_far_up_a_chain_of_outputs_counts():
    branches = (f"if x > {at or '«0→-1»'} then do; w = 1; output; end; else" for at in range(150))
    assert changes(step(" ".join(branches) + " do; v = 1; output; end;"))


@pytest.mark.slow
def test_each_of_many_steps_uses_a_macro_variable_of_the_one_before():
    steps = "data _null_; set i.b; if x > &n then call symputx('n', x); run; " * 600
    assert changes(f"%let n = «1→2»; {steps} " + step("v = &n;"))


def test_a_step_that_is_nested_too_deeply_says_so():
    nested = step("if x then do; " * 600 + "v = 1; " + "end; " * 600)
    assert program_code(nested).summary.problem == "its code is nested too deeply"


@pytest.mark.slow
def test_each_of_many_queries_uses_the_count_of_the_one_before():
    queries = "create table t as select * from i.b where x > &sqlobs; " * 600
    assert not reasons(f"proc sql; create table t as select * from i.b; {queries} quit; " + step("v = &sqlobs;"))
