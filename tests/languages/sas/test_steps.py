"""What a step cannot follow, and whether a variable reaches its dataset."""

import pytest

from defx_hooks.lineage.nodes import At, KeptRows
from defx_hooks.lineage.walking import unwrapped, walk
from tests.lineage.edits import derivation, reasons, step


def query(text):
    return f"proc sql; create table adam.a as select {text}; quit;"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (step("v = a + * b;"), "this expression cannot be parsed"),
        (step("v = put(a, site.);"), "the format SITE is not in the study"),
        (step("array n{*}; v = n{1};"), "it is not known which variables this array holds"),
        (
            step("dcl hash h(); h.definekey('k'); h.definedata('v'); h.find();"),
            "this hash object is filled while the step runs",
        ),
        ("data adam.a; set i.b point=p;", "the rows that POINT= picks are not followed"),
        ("data adam.a; set nowhere;", "no step makes the dataset NOWHERE"),
        ("proc stdize data=i.b out=adam.a;", "what PROC STDIZE computes is not followed"),
        (
            step("v = 1;") + "data _null_; call execute('data adam.a; run;');",
            "the code that this statement generates is not followed",
        ),
        (step("if a then; v = 1; else v = 2;"), "it is not known which IF this ELSE belongs to"),
        (
            "proc univariate data=i.b; var x; output out=adam.a pctlpts=1 to 9 pctlpre=v;",
            "what PROC UNIVARIATE computes is not followed",
        ),
        ("v = x;", "these statements stand in no DATA step"),
    ],
)
def test_what_cannot_be_followed_is_said(text, reason):
    assert reasons(text) == [reason]


@pytest.mark.parametrize(
    ("text", "is_there"),
    [
        (step("v = 1; keep w;"), False),
        (step("v = 1; keep v:;"), True),
        (step("v = 1; keep a--z;"), True),
        (step("v = 1; keep &list;"), True),
        (step("v = 1; drop v:;"), False),
        (step("v = 1; drop _numeric_;"), False),
        (step("v = 1; keep _character_;"), False),
        (step("v = 1; keep _numeric_;"), True),
        (step("v = 1; rename v = w;"), False),
        ("data adam.a(keep=w rename=(w=v)); w = 1;", True),
        ("data adam.a; set i.b(in=v);", False),
        (query("a, b from i.b"), False),
        (query("a &more from i.b"), True),
        (step("v = 1;") + "proc sql; alter table adam.a drop v;", False),
    ],
)
def test_whether_the_variable_reaches_the_dataset(text, is_there):
    assert bool(derivation(text).presence) == is_there


@pytest.mark.parametrize(("operator", "test"), [("intersect", "brought"), ("except", "not")])
def test_intersect_keeps_the_rows_that_the_other_query_has_and_except_the_others(operator, test):
    rows = derivation(query(f"v from i.b {operator} all select v from i.c")).dataset.table.rows
    [kept] = (node for node in walk(rows) if isinstance(node, KeptRows))
    assert unwrapped(kept.condition, At).op == test
