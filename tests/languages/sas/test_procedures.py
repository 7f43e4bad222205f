"""The options and clauses of procedures that change a value, and those that do not."""

import pytest

from tests.lineage.edits import changes, derivation, program_code, reasons, step

GROUPS = "proc format; value g low-«65→75» = 'A' other = 'B'; "
MERGED = "data adam.a; merge i.m t(keep=k v); by k;"
JOINED = "create table adam.a as select a.k, t.v from i.b a left join t on a.k = t.k"


def query(text):
    return f"proc sql; create table adam.a as select {text}; quit;"


def means(options, statements, statistic="mean"):
    return f"proc means data=i.b {options}; var x; {statements} output out=t {statistic}=v; {MERGED}"


def transposed(options, statements, value="wt"):
    return f"proc transpose data=c out=t {options}; by k; {statements} data adam.a; set t; v = {value};"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (query("count(*) as v from (select k from i.b union «→all» select k from i.c)"), True),
        (query("k, count(«*→1») as v from i.b group by k"), False),
        (query("b.v from i.b a natural left join i.c(keep=k v «→j») b"), True),
        (query("b.v from (i.b a left join i.c b on a.k = b.«k→j») left join i.d c on a.k = c.k"), True),
        (query("b.v from «→((»i.b a left join i.c b on a.k = b.k«→)» left join i.d c on a.k = c.k«→)»"), False),
        (query("c.v from i.b a inner join (i.c b left join i.d c on b.j = c.«j→m») on a.k = b.k"), True),
        (query("t.v from ((select «x→y» as v from i.b) union (select x from i.c)) t"), True),
        (query("t.v from ((select «x→y» as v from i.b)) t"), True),
        (query("exdose as v from sdtm.dm, sdtm.ex where dm.usubjid = ex.usubjid and extrt = '«A→B»'"), True),
        (query("age as v from sdtm.dm, sdtm.ex where dm.usubjid = ex.usubjid and extrt = '«A→B»'"), False),
        (query("x as v from i.b a where d = (select «max→min»(d) from i.b b where a.k = b.k)"), True),
        (query("k as v from i.b a where d = (select «max→min»(d) from i.b b where a.k = b.k)"), False),
        (query("x as v from i.b a where d > (select «max→min»(d) from i.c)"), False),
        (
            query("a.x as v from i.b a, (select k, «max→min»(d) as m from i.b group by k) t where a.k = t.k and d = m"),
            True,
        ),
        ("data adam.a; v = «1→2»; proc sql; alter table adam.a drop w modify v format=8.;", True),
        ("data t; v = «1→2»;" + query("t.*, 0 as v from t"), True),
        ("data t; v = «1→2»;" + query("0 as v, t.* from t"), False),
        ("data t; v = «1→2»;" + query("*, 0 as v from t(drop=v)"), False),
        (query("b.v from i.b a join i.c b using («k→j»)"), True),
        (query("b.v from i.b a left join «i.c b on b.t = 1 and→i.c(where=(t = 1)) b on» a.k = b.k"), False),
        (query("b.v from i.b a left join i.c b on a.k = b.k and b.t = «1→2»"), True),
        (f"proc sql; create table t as select distinct k, v «→, w» from i.c; {JOINED};", False),
        (f"proc sql; create table t as select distinct k, v from i.c where «a→b»; {JOINED};", True),
        (f"proc sql; create table t as select distinct k, v «→, w» from i.c; quit; {MERGED}", False),
        (
            "proc sql; create table t as select distinct k, x «→, w» from i.c;"
            + query("a.k, sum(t.x) as v from i.b a left join t on a.k = t.k group by a.k"),
            True,
        ),
        (
            "proc sql; create table t as select distinct b.*, «x→y» + 1 as w from i.b b; data adam.a; set t; v = _n_;",
            False,
        ),
        ("proc sql; select x into :m from i.c order by d «→desc»; quit;" + step("v = &m;"), True),
        ("proc sql; select x into :m separated by '«,→;»' from i.c; quit;" + step('v = "&m";'), True),
        ("proc sql; create table t as select * from i.c where «a→b»; quit;" + step("v = &sqlobs;"), True),
    ],
)
def test_sql(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (means("«→nway»", "class k;"), True),
        (means("«→nway»", "by k;"), False),
        (means("nway «→missing»", "class k;"), True),
        (means("nway", "class k «→/ missing»;"), True),
        (means("", "class k j; types «k→j»;"), True),
        (means("«→vardef=n»", "by k;", "std"), True),
        (means("«→vardef=n alpha=0.1 qntldef=4»", "by k;"), False),
        (means("«→alpha=0.1»", "by k;", "lclm"), True),
        (means("«→qntldef=4»", "by k;", "median"), True),
        (GROUPS + means("nway", "class k; format k g.;"), True),
        (means("nway", "class k; format k «date9.→yymmdd10.»;"), False),
        ("data b; set i.b; v = «1→2»; proc means data=b; by k; output out=adam.a mean=;", True),
        ("proc freq data=i.b; tables k / out=adam.a(rename=(count=v)); «→weight w;»", True),
        ("proc freq data=i.b; tables k / out=adam.a(rename=(percent=v)) «→missing»;", True),
        ("proc freq data=i.b; tables k * j / out=t(rename=(count=v)) «→sparse»; " + MERGED, True),
        ("data t; v = «1→2»; proc summary data=t; by descending v; var x; output out=adam.a mean=;", True),
        ("data t; v = «1→2»; proc freq data=t; by descending v; tables k / out=adam.a;", True),
        ("data t; k2 = «1→2»; proc means data=t; class k1-k3; var x; output out=adam.a(rename=(k2=v)) n=;", True),
        ("proc means data=i.b; var x; «→weight w;» output out=adam.a(rename=(x_stddev=v)) std= / autoname;", True),
        ("proc rank data=i.b out=adam.a «→fraction»; var x; ranks v;", True),
    ],
)
def test_statistics(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("proc means data=i.b; output out=adam.a n=v;", "what PROC MEANS computes is not followed"),
        (
            "proc means data=i.b; class a--z; var x; output out=adam.a mean=;",
            "what PROC MEANS computes is not followed",
        ),
        ("proc transpose data=i.b out=adam.a; by a--z; var x;", "it is not known which variables this list holds"),
    ],
)
def test_a_list_that_is_not_known_may_hold_the_variable(text, reason):
    assert derivation(text).presence
    assert reasons(text) == [reason]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("data c; set i.c; x = «1→2»; keep k p x;" + transposed("", "id p;"), True),
        ("data c; set i.c;" + transposed("«→suffix=n»", "id p; var x;"), True),
        ("proc sort data=i.c out=c; by k «→descending» d;" + transposed("let", "id p; var x;"), True),
        ("proc sort data=i.c out=c; by k «→descending» d;" + transposed("", "id p; var x;"), False),
        ("data c; set i.c;" + transposed("", "var «x→y»:;", "col1"), True),
        ("data c; a = 1; b = «1→2»; d = 1;" + transposed("", "var a--d;", "col1"), True),
        (GROUPS + "data c; set i.c;" + transposed("", "id p; format p g.; var x;"), True),
        ("data c; set i.c; label x = '«A→B»';" + transposed("", "var x y;", "_label_"), True),
        ("data c; set i.c; label x = '«A→B»';" + transposed("", "var x y;", "_name_"), False),
        ("proc sort data=i.b out=b; key k; key d «→/ descending»; data adam.a; set b; v = _n_;", True),
        ("proc sort data=i.b out=b «→sortseq=linguistic»; by k d; data adam.a; set b; by k; v = first.k;", True),
        ("data x; v = 1; data y; v = 2; «→proc datasets; exchange x = y; quit;» data adam.a; set x;", True),
    ],
)
def test_moving_rows(text, expected):
    assert changes(text) == expected


CONTROL = "data f; set i.c; fmtname = 'g'; start = k; {} proc format cntlin=f; "


@pytest.mark.parametrize(
    ("definition", "statement", "expected"),
    [
        ("proc format; value a 1 = '«x→y»'; value b other = [a.];", "v = put(x, b.);", True),
        ("proc format; invalue s «→(upcase)» 'MILD' = 1;", "v = input(x, s.);", True),
        (CONTROL.format("type = 'c'; label = «x→y»;"), "v = put(k, $g.);", True),
        (CONTROL.format("type = 'i'; label = «x→y»;"), "v = input(k, g.);", True),
        (CONTROL.format("label = x; «→eexcl = 'Y';»"), "v = put(k, g.);", True),
        ("proc fcmp; subroutine s(a, b); outargs b; b = a + «1→2»; endsub;", "call s(x, v);", True),
        (
            "proc fcmp; function g(a); return (a * «2→3»); endsub; function f(a); return (g(a)); endsub;",
            "v = f(x);",
            True,
        ),
        (GROUPS + "proc fcmp; function f(a) $; return (put(a, g.)); endsub;", "v = f(x);", True),
        ("proc fcmp; function f(«a→x»); «b→y» = «a→x» + 1; return («b→y»); endsub;", "v = f(x);", False),
        ("proc fcmp; function f(«a, b→b, a»); return (a - b); endsub;", "v = f(x, y);", True),
    ],
)
def test_formats_and_functions(definition, statement, expected):
    assert changes(f"{definition} run; {step(statement)}") == expected


def test_a_create_statement_that_is_cut_short_does_no_harm():
    assert changes(step("v = «1→2»;") + "proc sql; create table; quit;")


@pytest.mark.parametrize(("statistics", "has_names"), [("", True), ("mean=", False)])
def test_only_the_default_statistics_have_a_variable_that_names_them(statistics, has_names):
    table = derivation(f"proc means data=i.b; var v; output out=adam.a {statistics};").dataset.table
    assert ("_STAT_" in table.names()) == has_names


@pytest.mark.parametrize(("base", "reads"), [("adam.a", [["ADAM", "A"], ["I", "B"]]), ("a", [["I", "B"]])])
def test_append_reads_a_stored_base_and_makes_a_new_one_in_work(base, reads):
    text = f"proc append base={base} data=i.b; run;"
    assert (program_code(text).summary.reads, reasons(text)) == (reads, [])


def test_a_transposed_column_is_looked_for_where_the_code_mentions_its_name():
    part = "proc transpose data=i.{0} out={0}; by id; id code; var x; where code = '{1}';"
    text = part.format("b", "W") + part.format("c", "V") + "data adam.a; merge i.d b c; by id;"
    assert {name.partition(".")[0] for name in derivation(text).sources} == {"C"}
