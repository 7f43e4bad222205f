"""A step is followed when its table is asked for. It must then see the session as it was where the step stands."""

import pytest

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.languages.sas.data_step import step as data_step
from defx_hooks.study.model import Study
from tests.lineage.edits import changes, program_code, reasons, step


def test_only_the_steps_that_lead_to_a_dataset_are_followed(monkeypatch):
    followed, follow = [], data_step.FollowedStep
    monkeypatch.setattr(data_step, "FollowedStep", lambda *given: followed.append(given[0].words[1]) or follow(*given))
    code = program_code("data b; set i.b; data unused; set i.c; data adam.a; set b; v = 1; data report; set adam.a;")
    assert (code.summary.inputs, followed) == (["B", "C"], [])
    assert code.derivation(Subject("A", "V"))
    assert followed == ["B", "ADAM.A"]


@pytest.mark.parametrize("name", ['"a"', 'cats("a", i)', 'compress(upcase("a" || i))'])
def test_a_step_is_not_followed_to_learn_how_a_macro_variable_starts(monkeypatch, name):
    monkeypatch.delattr(data_step, "FollowedStep")
    code = program_code(f"data _null_; set i.b; call symputx({name}, x); run; data adam.a; set i.c; run;")
    assert code.summary.inputs == ["B", "C"]


@pytest.mark.parametrize(
    "text",
    [
        "data adam.a; set i.b(keep=x); v = 2 * (x + 1); run;",
        "proc sql; create table adam.a as select b.* from i.b; quit;",
        "data b; x = 1; data adam.a; set b(keep=x); run;",
        "%macro m; 1 %mend; data adam.a; v = %m; run;",
    ],
)
def test_a_program_that_names_nothing_of_other_files_does_not_look_for_it(text):
    assert {kind for _, kind, _ in program_code(text).questions} <= {"options"}


@pytest.mark.parametrize(
    ("definition", "use"),
    [
        ("proc format; value yn 1 = '{}'; run;", "v = put(x, yn.);"),
        ("proc fcmp; function g(x); return('{}'); endsub; run;", "v = g(x);"),
        ("options missing = '{}';", "v = put(x, best.);"),
        ("%let m = {};", "v = symget('m');"),
        ("filename f '{}.csv';", "infile f; input v;"),
    ],
)
def test_a_later_definition_does_not_reach_back(definition, use):
    assert changes(definition.format("«A→B»") + step(use) + definition.format("C"))
    assert not changes(definition.format("C") + step(use) + definition.format("«A→B»"))


def test_a_later_reset_does_not_reach_back():
    query = "create table adam.a as select x as v from i.b;"
    assert not changes(f"proc sql; {query} reset outobs = «1→2»; quit;")


@pytest.mark.parametrize(
    ("use", "definition"),
    [
        ("v = put(x, $yn8.);", "proc format; value $yn 'a' = 'b'; run;"),
        ("v = putn(x, 'yn');", "proc format; value yn 1 = 'b'; run;"),
        ("v = input(x, yn.);", "proc format; invalue yn 'a' = 1; run;"),
        ("v = g(x);", "proc fcmp; function g(x); return(x); endsub; run;"),
        ("v = g(x = 1);", "proc fcmp; function g(x); return(x); endsub; run;"),
    ],
)
def test_the_files_of_a_program_are_known_before_any_step_is_followed(use, definition):
    assert program_code(step(use), {"shared.sas": definition}).files == ["shared.sas"]


@pytest.mark.parametrize(
    ("query", "inputs"),
    [
        ("select * from i.a, i.b(keep = x y) as t left join i.c on coalesce(x, y) = z order by x, y", "A B C"),
        ("select substring(x from y), (select max(z) from i.a) from (select p, q from i.b), i.c", "A B C"),
        ("select x from ((i.a join i.b on x) join i.c using (x, y)) union select y, z from i.d", "A B C D"),
        ("select * from connection to db (select x from remote), i.a where x in (select y from i.b)", "A B"),
    ],
)
def test_the_inputs_of_a_query(query, inputs):
    assert program_code(f"proc sql; create table t as {query};").summary.inputs == inputs.split()


def test_a_step_that_cannot_be_parsed_is_compared_word_by_word():
    broken = "proc sql; create table t as select «1→2» as v from i.b left join; quit; data adam.a; set t; run;"
    assert changes(broken)
    assert reasons(broken.replace("«1→2»", "1")) == ["this step cannot be parsed"]


def test_a_macro_variable_of_a_query_that_cannot_be_parsed():
    query = "proc sql; select «x→y» into :n from i.b left join; quit;"
    assert changes(query + step("v = &n;"))


def test_the_file_that_leaves_a_dataset_in_work_is_not_the_program_of_the_stored_one():
    texts = {"import.sas": "data dm; set raw.demog; run;", "map.sas": "data sdtm.dm; set dm; v = 1; run;"}
    assert [code.name for code in study_code(Study.from_texts(texts)).producers("DM")] == ["map.sas"]
