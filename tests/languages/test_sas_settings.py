"""Which statements set which variables, under what, and which of them reach a dataset."""

import pytest

from tests.languages.test_code import program, texts


def in_step(text):
    return program(text if text.startswith(("proc", "data", "%macro")) else f"data a; {text}").code


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("x = 1; n + 1; 'a b'n = 2; end = 3; top: y = 1; substr(z, 1, 1) = 'a'; first.k = 1;", "X,N,A B,END,Y,Z"),
        ("if a = 1; where (b) = 1; put c=; length d 8; label e = 'x'; retain f; format g 8.;", ""),
        ("retain a b 0 c d 'x' e -1 f (1) g;", "A,B,C,D,E,F"),
        ("array; call missing(of); do i = 1 to 3; end; do while (j = 1); end; end;", "I"),
        ("set b(rename=(p=x q1-q2=y1-y2)); rename r = z;", "X,Y1,Y2,Z"),
        ("array v{*} $ 8 x y1-y2; v{i} = w{i};", "X,Y1,Y2"),
        ("array v{2} x y; v[2] = 1;", "Y"),
        ("array v(2); array t{2} _temporary_ (1, 2); t{1} = 0; v(i) = 1;", "V1,V2"),
        ("array v x y (1, 2); array w z; do over w; w = 1; end;", "X,Y,Z"),
        (
            "array v{*} p q; call missing(x, of y1-y2, of v{*}); call symputx('a', b); call catx(s, z, t);",
            "X,Y1,Y2,P,Q,Z",
        ),
        ("input x $ y1-y3 8. @5 z : date9.;", "X,Y1,Y2,Y3,Z"),
        ("%let v = x; &v = 1;", "X"),
        ("proc sql; create table a as select k, b.j as j, 1 as x, max(y) z, w label='l' from b;", "X,Z"),
        (
            "proc sql; create table a as select calculated k, group, case when a then 1 end, 1 len=8 as x from b;",
            "X",
        ),
        (
            "proc sql; create table a as (select 1 as x from b) union select 2 as y from (select 3 as z from c);",
            "X,Y,Z",
        ),
        (
            "proc sql; update a set x = 1, a.y = 2 where k = 1; insert into a (z) values (1); select 1 as q from a;",
            "X,Y,Z",
        ),
        ("proc means data=a; var v; output out=b(drop=_type_) n=x mean(v w)=y z max=;run;", "X,Y,Z"),
        ("proc rank data=a out=b; var v; ranks x; run; proc freq; tables v / out=c;", "X,COUNT,PERCENT"),
        ("proc datasets lib=adam; modify a; rename p = x; quit;", "X"),
        ("%macro piece; rename a = y; x = 1; %mend;", "Y,X"),
    ],
)
def test_variables_that_are_set(text, variables):
    code = in_step(text)
    assert ",".join(code.settings) == variables
    assert not any(flow.opaque for flow in code.flows)


@pytest.mark.parametrize(
    "text",
    [
        "%derive(x)",
        "%include 'more.sas';",
        "x&i = 1;",
        "&statements;",
        "%scan(&names, 1) = 1;",
        "rename &pairs;",
        "retain &starts;",
        "set b(&options);",
        "set b(rename=(&pairs));",
        "v{i} = 1;",
        "array v{*} _numeric_; v{i} = 0;",
        "call missing(of x:);",
        "call execute('x');",
        "proc transpose data=a out=b; id k; run;",
        "proc means data=a; output out=b mean= / autoname;",
        "proc means data=a; output out=b mean=&name;",
        "proc iml; quit;",
        "proc mixed data=a; ods output lsmeans=b;",
        "proc sql; create table a as select k, &more from b;",
        "proc sql; create table a as select 1 as &name from b;",
        "proc sql; create table a as &query;",
        "proc sql; insert into a values (1);",
    ],
)
def test_code_that_may_set_anything(text):
    assert any(flow.opaque for flow in in_step(text).flows)


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        ("if a then y = 1; x = 1;", []),
        ("if a then y = 1; else if b then x = 1;", ["a", "b"]),
        ("if a then if b then y = 1; else y = 2; else x = 1;", ["a"]),
        ("if a then do; if b then y = 1; end; else do; x = 1; end;", ["a"]),
        ("if a then; else x = 1;", ["a"]),
        ("if a then y = 1; %m(1) x = 1;", []),
        ("select (k); when (1, 2) y = 1; when (3) do; y = 2; end; otherwise x = 1; end;", ["1, 2", "3"]),
        ("select; when (a) y = 1; end; do until (b); x = 1; end;", ["do until (b);"]),
        ("%if &a %then %do; y = 1; %end; %else %do; if b then x = 1; %end;", ["&a", "b"]),
        ("proc sql; create table a as select case when c then 1 end as x from b where d group by e;", list("cbde")),
    ],
)
def test_conditions(text, conditions):
    code = in_step(text)
    assert texts(code, code.settings["X"][0].conditions) == conditions


@pytest.mark.parametrize(
    ("text", "branches"),
    [
        ("if paramcd = 'ALT' then x = 1; else if 'ast' eq paramcd then x = 2; else x = 3;", ["ALT", "AST", ""]),
        ("if (upcase(paramcd) in ('A' 'B')) and y then do; if paramcd = 'A' then x = 1; else x = 2; end;", ["A", "B"]),
        ("if paramcd = 'A' or paramcd = 'B' then x = 1; if paramcd = 'A' or y then x = 2;", ["A B", ""]),
        ("if paramcd not in ('A') then x = 1; else x = 2; if paramcd = y then x = 3;", ["", "A", ""]),
        ("select (paramcd); when ('A', 'B') x = 1; otherwise x = 2; end;", ["A B", ""]),
        ("where paramcd = 'A'; x = 1;", ["A"]),
        ("set b(where=(paramcd = 'A')); x = 1;", ["A"]),
        ("where paramcd = 'WEIGHT'; x = 1; paramcd = 'BMI';", ["BMI"]),
        ("paramcd = 'A'; x = 1; output; x = 2; paramcd = 'B'; output;", ["A", "B"]),
        ("if lbtestcd = 'GLUC' then do; paramcd = 'GLU'; if y then x = 1; end;", ["GLU"]),
        ("proc sql; create table a as select case paramcd when 'A' then 1 else 2 end as x from b;", ["A", ""]),
        ("proc sql; create table a as select 'A' as paramcd, 1 as x from b union select p, 2 from b;", ["A", ""]),
        ("proc sql; update a set x = (case when y then 1 end) where b.paramcd = 'A';", ["A"]),
    ],
)
def test_branches(text, branches):
    assert [" ".join(sorted(setting.paramcds)) for setting in in_step(text).settings["X"]] == branches


@pytest.mark.parametrize(
    ("text", "feeding"),
    [
        ("data a; x=1; data qc; set a; x=2; data adam.adsl; set a; data adsl; set a; x=3;", ["x=1;"]),
        ("data a; x=1; data a; x=2; proc sort; by k; data adsl; set;", ["x=2;"]),
        ("data a; x=1; drop x; data b; x=2; data c; x=3; data adsl; merge a b(keep=k) c(keep=x:);", ["x=3;"]),
        ("data a; x=1; y=2; data adsl; set a(rename=(x=old y=x));", ["y=2;", "y=x"]),
        ("data a; x=1; data adsl; set a; rename x=y;", []),
        ("data a; x=1; data b; x=2; proc sql; create table adsl as select a.*, b.k from a, b;", ["x=1;"]),
        ("data a; x=1; proc sql; create table adsl as select k from a where k in (select x from a);", []),
        ("data a; x=1; %tidy(a, out=b) data adsl; set b;", ["x=1;"]),
        ("%macro m; x=1; %mend; %macro qc; x=2; %mend; data adsl; %m run;", ["x=1;"]),
        ("%macro m; data adsl; set a; run; %mend; data a; x=1; run; data qc; x=2; run; %m", ["x=1;"]),
        ("%if &a %then %do; data adsl; x=1; run; %end; %else %do; data adsl; x=2; run; %end;", ["x=1;", "x=2;"]),
        ("data adsl; x=1; data b; x=2; proc append base=adsl data=b;", ["x=1;", "x=2;"]),
        ("data a; x=1; data qc; x=2; proc datasets; change a=adsl; copy out=adam; select adsl; quit;", ["x=1;"]),
        ("data a; x=1; data final; x=2;", ["x=1;", "x=2;"]),
    ],
)
def test_settings_that_reach_a_dataset(text, feeding):
    found = program(text)
    assert texts(found.code, [setting.span for setting in found.lineage.feeding("ADSL", "X")]) == feeding
