"""What each kind of statement and procedure adds to the derivation of ADAM.A's variable V."""

import pytest

from tests.lineage.edits import changes, derivation, reasons, sides, step

HASH = "if _n_ = 1 then do; dcl hash h(dataset: \"{}\"); h.definekey('{}'); h.definedata({}); h.definedone(); end; {}"
CARDS = "data t; {} cards;\n{}\n; data adam.a; set t;"
WIDE = "proc transpose data=i.b out=t {}; {} data adam.a; merge sdtm.dm t; by usubjid; v = {};"
FORMAT = "proc format; {} " + step("v = {};")


@pytest.mark.parametrize(
    "text",
    [
        step("if length(d) = 7 then full = cats(d, '-«01→15»'); else full = d; v = input(full, ?? yymmdd10.);"),
        step("v = input(d, «yymmdd10.→date9.»);"),
        step("v = putn(d, «'best.'→'z2.'»);"),
        step("v = putn(d, «f→g»);"),
        step("v = compress(a, , «'kd'→'ka'»);"),
        step("substr(v, «1→2», 1) = 'Y';"),
        step("by id; retain c; if first.id then c = .; if x «→and y» then c = x; v = c;"),
        step("«retain c;→» if x then c = x; v = c;"),
        step("retain v «0→1»;"),
        step("retain a b (1 «2→3») v -1; v = v + b;"),
        step("retain v c d; v = c; c = d; d = «x→y»;"),
        step("«v + 1; if x;→if x; v + 1;»"),
        step("array q{*} q1 q2 «q3→q4»; v = sum(of q{*});"),
        step("v = mean(of q1-«q3→q4»);"),
        step("q1 = 1; q2 = «2→3»; v = max(of q:);"),
        step("array x{2} «a b→b a»; array y{2} v w; do i = 1 to dim(x); y{i} = x{i}; end;"),
        step("array x{0:1} w v; x{1} = «1→2»;"),
        step("array x[2, 2] a b v c; x[2, 1] = «1→2»;"),
        step("array x(2) w v; x(n) = «1→2»;"),
        step("array x{2} a «b→c»; v = x{n};"),
        step("array t{3} _temporary_ (2*5 «6→7»); v = t{3};"),
        step("array x a v; do over x; x = «1→2»; end;"),
        step("do i = «1→2» to n; v = sum(v, i); end;"),
        step("do v = 1, «2→3»; output; end;"),
        step("do i = 1 to 5 by «1→2»; v = i; output; end;"),
        step("do while (v < «9→8»); v = sum(v, 1); end;"),
        step("do until (n > 3); v = x; x = «y→z»; end;"),
        step("do i = 1 to 3; if «a→b» then leave; v = i; end;"),
        step("if «a→b» then return; v = 1;"),
        step("if «a→b» then goto done; v = 1; done: w = 1;"),
        step("link part; return; part: v = «1→2»; return;"),
        step("if «a→b» then do; v = 0; output; end; else do; v = 1; output; end;"),
        step("v = 1; if «a→b» then call missing(v, w);"),
        step("call catx(«','→';'», v, a);"),
        step("call sortn(v, «a→b»);"),
        step("x = «1→2»; rename x = v;"),
        step("x2 = «1→2»; rename x1-x2 = y1-y2; run; data adam.a; set adam.a(rename=(y2=v));"),
        "data adam.a; set i.b end=z; if z then v = «1→2»;",
        "data s; set i.c; x = «1→2»; keep x; data adam.a; if _n_ = 1 then set s; set i.b; v = x;",
        "data x1; v = 1; data x2; v = «1→2»; data adam.a; set x:;",
        "data x1; v = 1; data x2; v = «1→2»; data adam.a; set x1-x2;",
        "data; v = «1→2»; data adam.a; set;",
        "data p adam.a; set i.b; if x then do; v = «1→2»; output adam.a; end; else output p;",
        "data adam.a; merge i.b i.c(keep=id v obs=«1→2»); by id;",
        step(HASH.format("i.t(where=(s = '«A→B»'))", "k", "'k'", "v = h.check() = 0;")),
        step(HASH.format("i.t", "«k→j»", "'v'", "rc = h.find();")),
        step(HASH.format("i.t", "k", "'v'", "if h.find(key: «a→b») then w = 1;")),
        step(HASH.format("i.t(keep=k v a b where=(«a→b»))", "k", "all: 'y'", "h.find();")),
        CARDS.format("input w v;", "1 «2→3»"),
        CARDS.format("infile cards dsd; input w v $;", "1,«a→b»"),
        CARDS.format("input v 1-3 w $ 5-9;", "«1→2» x y"),
        "data adam.a; infile '«a→b».csv'; input v;",
        FORMAT.format("value g low-<«65→75» = 'A' other = 'B';", "put(age, g.)"),
        FORMAT.format("value $g 'a', 'b' = '«A→B»';", "put(x, $g.)"),
        FORMAT.format("invalue g 'a' = «-1→-2»;", "input(x, g.)"),
        "data c; set i.c; fmtname = 'g'; start = x; label = «y→z»; proc format cntlin=c; " + step("v = put(a, g.);"),
        "proc format cntlin=i.c(where=(«a→b»)); " + step("v = put(a, $any.);"),
        "proc fcmp; function f(x); return (x + «1→2»); endsub; " + step("v = f(a);"),
        "proc rank data=i.b out=adam.a groups=«4→5»; var a; ranks v;",
        "proc means data=i.b; var a «b→c»; output out=adam.a mean=w v;",
        "proc means data=i.b; class «k→j»; output out=adam.a min(a)=v;",
        "proc summary data=i.b; var «a→b»; output out=t sum= / autoname; data adam.a; set t; v = a_sum;",
        "proc freq data=i.b; tables «a→b» / out=adam.a(rename=(count=v));",
        "proc stdize data=i.b out=adam.a method=«mean→median»; var v;",
        "proc mixed data=i.b; model y = «a→b»; ods output lsmeans=t; data adam.a; set t; v = estimate;",
        "proc import datafile='x/«a→b».xlsx' out=t; data adam.a; set t; v = x;",
        "data t; v = «1→2»; proc append base=adam.a data=t;",
        "data a; x = «1→2»; proc datasets; modify a; rename x = v; run; copy out=adam; select a; quit;",
        "data t; v = «1→2»; proc datasets lib=work; change t = a; quit; proc copy in=work out=adam;",
        WIDE.format("", "where «a→b»; by usubjid; id t; var x;", "weight"),
        WIDE.format("", "by usubjid; id t; var «x→y»;", "weight"),
        WIDE.format("", "by usubjid; id t; var x;", "«weight→height»"),
        WIDE.format("", "by usubjid; var «x y→y x»;", "col1"),
        WIDE.format("name=n", "by usubjid; var «x→y»;", "n"),
    ],
)
def test_a_change(text):
    assert changes(text)


@pytest.mark.parametrize(
    "text",
    [
        step("«full→_d» = cats(d, '-01'); v = input(«full→_d», «→??» yymmdd10.); drop «full→_d»;"),
        step("v = 1; «→length v 8; label v = 'V'; format v 8.; put v=; retain id;»"),
        step("«→retain v;» v = x;"),
        step("«v = 1; if x;→if x; v = 1;»"),
        step("retain v c; if x then v = 1; c = «1→2»;"),
        step("array «x→y»{«2→3»} v w «→z»; do «i→j» = 1 to «2→3»; «x{i}→y[j]» = 0; end;"),
        step("array x{2} a «b→c»; array y{2} v w; do i = lbound(x) to hbound(x); y{i} = x{i}; end;"),
        step("«v = sum(a, b);→array q a b; v = sum(of q(*));»"),
        step("do i = 1 to 3; if «a→b» then continue; w = i; end; v = 1;"),
        step("if «a→b» then goto done; w = 1; done: v = 1;"),
        step("v = 1; call prxchange(p, «1→2», v, w);"),
        step("v = x; if «a→b» then output;"),
        step("set = «1→2»; data = 1; v = 1;"),
        "data «t→u»; set i.b; x = 1; «run; data t; set t;→» v = x; data adam.a; set «t→u»;",
        "data adam.a; merge i.b(in=«a→m») i.c(in=«b→f»); by id; if «a→m»; v = «b→f»;",
        "data adam.a; «→if 0 then set i.shell;» set i.b; v = x;",
        "data e; set i.shell(obs=0); data t; set i.b; v = 1; data adam.a; set «→e» t;",
        "data p adam.a; set i.b; v = 1; output adam.a; v = «2→3»; output p;",
        step("v = 1;") + "data qc; set adam.a; v = «1→2»; proc print; var v; proc compare base=adam.a compare=qc;",
        step(HASH.format("i.t", "«k→j»", "'w'", "rc = h.find(); v = x;")),
        CARDS.format("input w v;", "«1→5» 2"),
        FORMAT.format("value «g 1 = 'A' 2 = 'B'→h (notsorted) 2.0 = \"B\" 1 = 'A'»;", "put(x, «g→h».)"),
        FORMAT.format("value g 1 = 'A'; value h 1 = '«A→B»';", "put(x, g.)"),
        FORMAT.format("value g 1 = '«A→B»'; invalue g 'A' = 1;", "input(x, g.)"),
        "proc means data=i.b; var a «→b»; output out=adam.a mean=v «→w»;",
        "proc means data=i.b; var a «→b»; output out=adam.a mean(a)=v «→max(b)=w»;",
        "«proc means data=i.b; by k; output out=adam.a mean(a)=v;→"
        "proc sql; create table adam.a as select k, avg(a) as v from i.b group by k;»",
        WIDE.format("prefix=«p→q»", "by usubjid; id t; var x;", "«p→q»weight"),
        WIDE.format("", "where «a→b»; by usubjid; id t; var x;", "age"),
    ],
)
def test_no_change(text):
    assert not changes(text)


def query(text):
    return f"proc sql; create table adam.a as select {text}; quit;"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (query("case when a < «1→2» then 'x' else 'y' end as v from i.b"), True),
        (query("«case a when 1 then 'x' end→ifc(a = 1, 'x', '')» as v from i.b"), False),
        (query("a «→label='A' format=8.» as v «→length=8», «b→c» from i.b"), False),
        (query("«p.a→q.a» as v from i.b as «p→q»"), False),
        (query("a as v from i.b where «x→y» order by «1→a desc»"), False),
        (query("k, min(a) as v from i.b where «x→y» group by k"), True),
        (query("k, min(a) as v from i.b group by «k→1»"), False),
        (query("k, j, count(«→distinct» a) as v from i.b group by k, j"), True),
        (query("k, j, count(*) as v from i.b group by «k, j→j, k»"), False),
        (query("p.k, count(*) as v from i.b p left join i.w w on w.x > «1→2» group by p.k"), True),
        (query("k, min(a, b) as v from i.b where «x→y»"), False),
        (query("k, a as v from i.b group by k having d = «min→max»(d)"), True),
        (query("p.*, w.* from i.b p left join i.w(keep=lo hi v) w on w.lo <= p.d «<=→<» w.hi"), True),
        (query("p.v, w.x from i.b p left join i.w w on p.k = w.«k→j»"), False),
        (query("p.v from i.b p right join i.w w on p.k = w.«k→j»"), True),
        (query("w.v from i.b p, i.w w where p.k = w.«k→j»"), True),
        (query("w.v from i.b p, i.w w where p.k = w.k and p.x > «1→2»"), False),
        (query("w.v from i.b p inner join i.w w on «p.k = w.k→w.k = p.k»"), False),
        (
            query("w.v from i.b p left join (select k, max(x) as v from i.w where «a→b» group by k) w on p.k = w.k"),
            True,
        ),
        (query("p.*, w.x from i.b p left join i.w(keep=k x v) w on p.k = w.«k→x»"), False),
        (query("k in (select k from i.w where «a→b») as v from i.b"), True),
        (query("(select max(x) from i.w w where w.k = p.«k→j») as v from i.b p"), True),
        (query("not exists (select * from i.«w→u» w where w.k = p.k) as v from i.b p"), True),
        (query("x between 1 and «2→3» and y is not null as v from i.b"), True),
        (query("a as w, b as v from i.b union all select c, «d→e» from i.c"), True),
        (query("a as w, b as v from i.b outer union corr select c as v, «d→e» as w from i.c"), False),
        (query("count(*) as v from (select k from i.b except select k from i.«c→d»)"), True),
        ("data «t→u»; set i.w;" + query("k in (select k from «t→u») as v from i.b"), False),
        (
            "«data adam.a; merge i.b(in=m) i.w(keep=k v); by k; if m;→"
            + query("w.v from i.b p left join i.w w on p.k = w.k")
            + "»",
            False,
        ),
        (step("v = 1;") + "proc sql; update adam.a set w = 1, v = 2 where «a→b»;", True),
        (step("v = 1;") + "proc sql; update adam.a set w = «1→2»; delete from adam.a where «a→b»;", False),
        ("proc sql; insert into adam.a (w, v) values (0, «1→2»);", True),
        ("proc sql; insert into adam.a (w, v) values («0→2», 1);", False),
        ("proc sql; insert into adam.a (w, v) select a, «b→c» from i.b;", True),
        ("proc sql; create table adam.a (w num, v num); insert into adam.a set v = «1→2»;", True),
    ],
)
def test_sql(text, expected):
    assert changes(text) == expected
    assert reasons(sides(text)[1]) == []


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (step("v = a + * b;"), "this expression cannot be parsed"),
        (step("v = put(a, site.);"), "the format SITE is not in the study"),
        (step("v = sum(of a--z);"), "it is not known which variables this list holds"),
        (step("array n _numeric_; v = n{1};"), "it is not known which variables this array holds"),
        (step("array n _numeric_; do over n; n = 0; end;"), "it is not known which variables this array holds"),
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
        ("v = x;", "these statements stand in no DATA step"),
    ],
)
def test_what_cannot_be_followed_is_said(text, reason):
    assert reasons(text) == [reason]


def test_an_expression_that_cannot_be_parsed_is_still_compared():
    assert changes(step("x = «1→2»; v = x + * b;"))


@pytest.mark.parametrize(
    ("text", "is_there"),
    [
        (step("v = 1; keep w;"), False),
        (step("v = 1; keep v:;"), True),
        (step("v = 1; keep a--z;"), True),
        (step("v = 1; keep &list;"), True),
        (step("v = 1; drop v:;"), False),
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
