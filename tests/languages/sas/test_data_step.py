"""The DATA step's less usual ways to a value: several SETs, UPDATE, hash objects, attributes and macro variables."""

import pytest

from tests.lineage.edits import changes, derivation, reasons, step

MADE = "data t; set i.b; v = {}; "
SHELL = "«→data e; length v 8; v = .; {} »" + MADE.format(1) + "data adam.a; set «→e» t;"
GROUPS = "proc format; value g low-«65→75» = 'A' other = 'B'; "


def hashed(arguments, statements, data="'v'"):
    declaration = f"dcl hash h({arguments}); h.definekey('k'); h.definedata({data}); h.definedone();"
    return step(f"if _n_ = 1 then do; {declaration} end; {statements}")


def with_macro_variable(statements, value="&m"):
    return f"data _null_; {statements} run; " + step(f"v = {value};")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (MADE.format("«1→2»") + "data adam.a; call missing(v); set t;", True),
        (MADE.format(1) + "data adam.a; v = «0→5»; set t;", False),
        (MADE.format(1) + "data u; w = 1; data adam.a; v = «0→5»; set t u;", True),
        (MADE.format(1) + "data adam.a; set t; if «a→b» then call missing(of _all_);", True),
        ("data s; set i.c; keep x; data adam.a; if _n_ = 1 then «set s;→do; set s; end;» set i.b; v = x + y;", False),
        ("data adam.a; if _n_ = 1 then set i.c(keep=x); set i.b; where «a→b»; v = x;", False),
        ("data adam.a; «→if 0 then do; set i.c; end;» set i.b; v = x;", False),
        (step("if «a→b» then set i.c(keep=v);"), True),
        (step("if «a→b» then do; set i.c(keep=v); end;"), True),
        (step("p = _n_ «+→-» 1; set i.b(keep=x rename=(x=v)) point=p;"), True),
        (step("set i.t(keep=k j v) key=«k→j» / unique;"), True),
        ("data t; set i.c; where «a→b»; " + step("if 0 then set t nobs=n; v = n;"), True),
        (
            "data adam.a; do until (last.id); set i.b; where «a→b»; by id; v = max(v, x); end;"
            "do until (last.id); set i.b; where c; by id; output; end;",
            True,
        ),
        ("data u; set i.c; keep id v; data adam.a; «update→merge» i.b(keep=id v) u; by id;", True),
        ("proc sort data=i.b out=b; by id «d→e»; data adam.a; update b(obs=0) b; by id; output;", True),
        ("data x; set i.c; v = y; where «a→b»; keep id v; data adam.a; merge x i.b; by id;", True),
        ("data x; set i.c; keep id w; data adam.a; merge x i.b; by id; where also id > «1→2»; v = y;", False),
        ("data s; set sdtm.suppae; v = qval; where «a→b»; data adam.a; merge s sdtm.ae; by usubjid;", True),
        ("data e; set sdtm.ae; where «a→b»; data adam.a; merge sdtm.suppae e; by usubjid; v = aeterm;", False),
        (
            "proc sql; create table s as select id, x as v from i.c where «a→b»; quit;"
            "data adam.a; merge i.b(in=a) s(in=b); by id; if a and b;",
            True,
        ),
        (SHELL.format("%attributes(a); stop;"), False),
        (SHELL.format("stop;"), False),
        (SHELL.format("delete;"), False),
        (SHELL.format("if 0;"), False),
        (SHELL.format("if 0 then set i.c; stop;"), False),
        (SHELL.format("output; stop;"), True),
    ],
)
def test_reading_rows(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (step("by id; «p = lag(x); if not first.id then v = p;→if not first.id then v = lag(x);»"), True),
        (step("if «a→b»; v = lag(x);"), True),
        (step("v = lag(x); if «a→b»;"), False),
        (step("«→retain usubjid v;» if x; v = y;"), False),
        (step("retain usubjid v; if «a→b»; v = y;"), False),
        (step("retain c; if «a→b»; v = c; c = y;"), True),
        (step("«→retain usubjid v;» v = upcase(v);"), False),
        (step("«→retain usubjid v;» if x then v = 1;"), True),
        (step("«→retain v;» v = max(v, x);"), True),
        (step("output; v = 'LOCF'; if x > «1→2» then output;"), True),
        (step("v = x; output; w = 'LOCF'; if x > «1→2» then output;"), False),
        (step("«retain;→» if x then c = 1; v = c;"), True),
        (step("«retain _all_;→» if x then c = 1; v = c;"), True),
        (step("if x then goto part; return; part: v = «1→2»;"), True),
        (step("if «x→y» then goto part; return; part: v = 1;"), True),
        (step("a = 1; b = «2→3»; c = 4; v = sum(of a--c);"), True),
        (step("a = 1; b = «2→3»; c = 4; array q a--c; v = q{n};"), True),
        (step("p = prxparse('/(a)/'); if prxmatch(p, «s→t») then w = 1; v = prxposn(p, 1, s);"), True),
        (
            "data t; set i.b; array k{1} _temporary_ (1); "
            "data adam.a; set t; array k{1} _temporary_ («2→3»); v = k{1};",
            True,
        ),
    ],
)
def test_what_a_value_keeps_from_earlier_statements_and_rows(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (hashed("dataset: 'i.t' «→, duplicate: 'r'»", "rc = h.find();"), True),
        (hashed("dataset: 'i.t' «→, hashexp: 8»", "rc = h.find();"), False),
        ("proc sort data=i.t out=t; by k «→descending» d; " + hashed("dataset: 't'", "rc = h.find();"), True),
        ("proc sort data=i.t out=t; by k «→descending» d; " + hashed("dataset: 't'", "v = h.check();"), False),
        (hashed("", "if h.check() then v = 'Y'; if «a→b» then h.add();", "'k'"), True),
        (hashed("dataset: 'i.t'", "rc = h.find(); v = x; x = «1→2»; h.replace();", "'x'"), True),
        ("data t; x = «1→2»; " + hashed("dataset: 't'", "dcl hiter it('h'); rc = it.first(); v = x;", "'x'"), True),
    ],
)
def test_hash_objects(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (step("length v $«20→3»; v = 'Completed';"), True),
        (step("attrib w v label='V' length=$«20→3»; v = 'Completed';"), True),
        (step("length w $3 v $«9→200»; v = 'Completed';"), False),
        (step("format x «date9.→yymmdd10.»; v = vvalue(x);"), True),
        (step("format x date9. y «8.→8.1»; v = vvalue(x);"), False),
        (step("x = 1; y = 1; array q{*} «x→y»; v = vname(q{1});"), True),
        (step("x = «1→2»; array q{*} x y; v = vname(q{n});"), False),
        (step("label x = '«A→B»'; v = vlabel(x);"), True),
        (step("x = «1→2»; v = vvaluex('x');"), True),
        (GROUPS + "data t; set i.b; format y g.; data adam.a; set t(rename=(y=x)); v = vvalue(x);", True),
        ("data adam.a; informat v «date9.→yymmdd10.»; infile 'f.csv'; input v;", True),
        ("data adam.a; informat v $«8.→20.»; infile 'f.csv'; input v :$«8.→20.»;", False),
        ("data adam.a; infile 'f.csv'; input v «2.→1.» w;", True),
        ("data adam.a; infile 'f.csv' firstobs=«2→3»; input v;", True),
        ("data adam.a; infile 'f.csv' dlm='«,→|»'; input v;", True),
        ("data adam.a; input; v = scan(_infile_, 2); cards;\na «1→2»\n;", True),
    ],
)
def test_attributes_and_text_files(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (with_macro_variable("set i.c; if t then call symputx('m', «x→y»); else call symputx('m', z);"), True),
        (with_macro_variable("set i.c; call symputx(cats('n', «t→u»), x);", "&n1"), True),
        (with_macro_variable("set i.c; call symputx(cats('n', t), «x→y»);", "symgetn(cats('n', t))"), True),
        ("proc sort data=i.c out=c; by «→descending» d; " + with_macro_variable("set c; call symput('m', x);"), True),
        ("«%let m = 1;→data _null_; call symputx('m', 1); run;»" + step("v = &m;"), False),
    ],
)
def test_macro_variables_from_data(text, expected):
    assert changes(text) == expected


def test_a_variable_that_only_data_names_is_unknown():
    assert reasons(step("v = vvaluex(name);")) == ["it is not known which variable VVALUEX reads"]


def test_a_row_that_modify_does_not_replace_keeps_its_value():
    assert changes("data adam.a; v = «1→3»; data adam.a; modify adam.a; v = 2; if x then replace;")


def test_a_temporary_array_is_no_part_of_the_dataset():
    table = derivation("data adam.a; array k{1} _temporary_ (1); v = k{1};").dataset.table
    assert table.names() == ["V"]


@pytest.mark.parametrize(
    "text",
    [
        step("array r{2, 3} a b c d e v; do k = 1 to dim(r, 2); r{2, k} = «1→2»; end;"),
        step("array r(k) a v; k = 2; r = «1→2»;"),
        "data _null_; set i.c; call symputx(cats('n', k), «x→y»); data adam.a; set i.b; v = symget(cats('n', k));",
        step("v = other.method(«1→2»);"),
    ],
)
def test_values_that_are_reached_through_an_index_or_a_name(text):
    assert changes(text)
