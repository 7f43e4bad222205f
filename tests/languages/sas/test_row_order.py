"""Values that depend on the order of stacked datasets, on repeated rows, on REPLACE, or on a seed."""

import pytest

from tests.lineage.edits import changes, derivation, step

PARTS = "data b; set i.b; v = x; data c; set i.c; v = y; "
SWAPPED = PARTS + "data t; set «b c→c b»; "
PARAMETERS = "data b; set i.b; {}; data c; set i.c; {}; data adam.a; set «b c→c b»; by id paramcd; v = last.paramcd;"
OUTPUTS = "if p = 1 then do; v = x; output; end;", "if p = 2 then do; v = y; output; end;"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PARTS + "data adam.a; set «b c→c b»; by id; if last.id;", True),
        (SWAPPED + "proc sort; by id; data adam.a; set t; by id; if first.id;", True),
        (SWAPPED + "proc sort out=adam.a nodupkey; by id;", True),
        (SWAPPED + "data adam.a; set t; v = _n_;", True),
        ("data t; set «i.b i.c→i.c i.b»; v = x - y; proc sort out=adam.a nodupkey; by id;", True),
        (SWAPPED + "proc sort out=adam.a nodupkey; by _all_;", False),
        (PARAMETERS.format("paramcd = 'A'", "paramcd = 'B'"), False),
        (PARAMETERS.format("paramcd = 'A'", "paramcd = 'A'"), True),
        (PARAMETERS.format("paramcd = 1", "paramcd = 2"), False),
        (PARAMETERS.format("where paramcd = 'A'", "where paramcd in ('B', 'C')"), False),
        (PARAMETERS.format("where paramcd = 'A'", "where x"), True),
        ("data t; set i.b; «{0} {1}→{1} {0}» data adam.a; set t; by id; if first.id;".format(*OUTPUTS), False),
        (SWAPPED + "data adam.a; set t;", False),
        (SWAPPED + "proc sort out=adam.a; by id;", False),
        (SWAPPED + "proc sort; by id day; data adam.a; set t; by id day; if first.id;", True),
        (SWAPPED + "proc sort out=adam.a nodupkey; by id v;", False),
        (SWAPPED + "proc sql; create table adam.a as select id, max(v) as v from t group by id;", False),
        (PARTS + "data t; set b c; proc sort out=adam.a «→nodupkey»; by id;", True),
        (PARTS + "data t; set b(where=(«p→q»)) c; proc sort out=adam.a nodupkey; by id;", True),
    ],
)
def test_the_order_of_stacked_datasets_counts_where_it_decides_between_rows(text, expected):
    assert changes(text) is expected


@pytest.mark.parametrize(
    ("value", "joined", "expected"),
    [
        ("count(b.x)", "i.c", True),
        ("sum(b.x)", "i.c", True),
        ("max(b.x)", "i.c", False),
        ("count(distinct b.x)", "i.c", False),
        ("sum(b.x)", "adam.adsl", False),
        ("sum(b.x)", "(select id, max(day) as day from i.c group by id)", False),
    ],
)
def test_a_join_that_repeats_rows_counts_for_a_sum(value, joined, expected):
    query = f"select b.id, {value} as v from i.b left join {joined} c on b.id = c.id and c.day > «1→2» group by b.id"
    assert changes(f"proc sql; create table adam.a as {query};") is expected


@pytest.mark.parametrize(
    "query",
    [
        "sum(«→e.»exdose) as v from sdtm.dm b left join sdtm.ex e on b.id = e.id",
        "sum(b.x) as v from i.b «{0} {1}→{1} {0}»",
        "count(*) as v from i.b «{0} {1}→{1} {0}»",
    ],
)
def test_how_the_joins_are_written_does_not_count(query):
    query = query.format("left join i.p on b.k = p.k", "left join i.q on b.j = q.j")
    assert not changes(f"proc sql; create table adam.a as select b.id, {query} group by b.id;")


@pytest.mark.parametrize(("other", "expected"), [("sdtm.ae", True), ("sdtm.dm", False)])
def test_adsl_repeats_after_a_merge_with_many_rows(other, expected):
    merged = f"data s; merge adam.adsl(in=a) {other}; by id; if a;"
    query = "select b.id, sum(b.x) as v from i.b «→left join s on b.id = s.id» group by b.id"
    assert changes(f"{merged} proc sql; create table adam.a as {query};") is expected


def test_the_condition_of_replace_counts_for_the_variables_that_it_writes():
    text = "data adam.a; set i.b; v = 1; data adam.a; modify adam.a; {} = 2; if «p→q» then replace;"
    assert (changes(text.format("v")), changes(text.format("w"))) == (True, False)


def test_a_seed_counts_for_random_values_only():
    text = "call streaminit(«1→2»); v = {};"
    assert (changes(step(text.format("rand('normal')"))), changes(step(text.format("x")))) == (True, False)


def test_the_seed_is_no_variable():
    found = derivation(step("if _n_ = 1 then call streaminit(1); v = rand('normal', x);"))
    assert ([name for name in found.sources if "[" in name], found.dataset.table.names()) == ([], ["V"])


def test_a_descending_key_is_still_a_key():
    sort = "proc sort data=i.b out=t; by descending v day; where «p→q»;"
    assert not changes(f"{sort} proc sort data=t out=adam.a nodupkey; by descending v;")
