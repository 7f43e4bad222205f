"""The macro language, included files, and what cannot be expanded."""

import pytest

from defx_hooks.languages.sas.macros.functions import evaluate
from tests.lineage.edits import changes, derivation, lines, program_code, reasons, step

FLAG = """%macro flag(ds, var=, order=day);
proc sort data=&ds; by id &order;
data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
%mend;
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%let a = x; v = '&a' || \"&a.-&A\";", "v = '&a' || 'x-x';"),
        ("%let i = 2; %let x2 = b; v = &&x&i;", "v = b;"),
        ("%let p = x; %let x = b; v = &&&p;", "v = b;"),
        ("%let a = %str(v = 1;); &a", "v = 1;"),
        ('%let a = %nrstr(&b); v = "&a";', "v = '&b';"),
        ('v = "%str(it%\'s)";', "v = 'it''s';"),
        ("%let l = a b c; v = %scan(&l, 2) + %scan(&l, -1, %str( )) + %sysfunc(countw(&l));", "v = b + c + 3;"),
        ('v = "%upcase(ab)%substr(cdef, 2, 2)%length(xyz)%index(ab, b)";', "v = 'ABde32';"),
        ("v = %eval(7 / 2 + 1) + %sysevalf(1 / 4);", "v = 4 + 0.25;"),
        ("v = %sysfunc(tranwrd(a b, %str( ), +));", "v = a + b;"),
        ("%macro m(a, b=2); &a + &b %mend; v = %m(1) * %m(b=3, a=(x));", "v = 1 + 2 * (x) + 3;"),
        ("%macro m; x %mend; v = a_%m;", "v = a_x;"),
        (
            "%macro m(a); %if &a = %then 1; %else %if &a > 5 %then 2; %else 3; %mend; v = %m() + %m(10) * %m(2);",
            "v = 1 + 2 * 3;",
        ),
        ("%macro m; v = 0 %do i = 3 %to 1 %by -2; + x&i %end; ; %mend; %m", "v = 0 + x3 + x1;"),
        (
            "%macro m; %let i = 1; v = 0 %do %while (&i < 3); + &i %let i = %eval(&i + 1); %end; ; %mend; %m",
            "v = 0 + 1 + 2;",
        ),
        ("%macro m; %let i = 5; %do %until (&i > 1); v = &i; %end; %mend; %m", "v = 5;"),
        ("%let a = 1; %macro m; %local a; %let a = 2; %mend; %m v = &a;", "v = 1;"),
        ("%let a = 1; %macro m; %let a = 2; %mend; %m v = &a;", "v = 2;"),
        ("%macro m; %global g; %let g = 2; %mend; %m v = &g;", "v = 2;"),
        ("%macro m; v = 1; %if 1 %then %return; v = 2; %mend; %m", "v = 1;"),
        ("%macro m; %goto end; v = 2; %end: w = 1; %mend; v = 1; %m", "v = 1;"),
        ("%macro f(n); %if &n %then &n * %f(%eval(&n - 1)); %else 1; %mend; v = %f(2);", "v = 2 * 1 * 1;"),
        ("%macro m; %if 0 %then %do; v = 1; %end;; %else %do; v = 2; %end; %mend; %m;", "v = 2;"),
        ("%macro m / parmbuff; v = max&syspbuff; %mend; %m(a, b)", "v = max(a, b);"),
        ("%let n = m; %macro m; v = 1; %mend; %&n", "v = 1;"),
        ("%let a = 1; %if %symexist(a) %then %do; v = %superq(a) + symget('a'); %end;", "v = 1 + '1';"),
    ],
)
def test_expansion(text, expected):
    found = derivation(step(text))
    assert (found.digest, found.unknowns) == (derivation(step(expected)).digest, [])


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("a = a", 1),
        ("a = A", 0),
        ("= ", 1),
        ("a ne", 1),
        ('"x" = "x"', 1),
        ("10 > 9", 1),
        ("b > a", 1),
        ("1 - -1", 2),
        ("not (1 = 2) and (a b = a b)", 1),
        ("b in a b", 1),
        ("c in (a, b)", 0),
        ("0 or 0", 0),
        ("a", None),
        ("1 / 0", None),
        ("\x010\x02 = 1", None),
        ("\x010\x02 = 1 and 0", 0),
        ("a\x010\x02 =", 0),
        ("(1", None),
    ],
)
def test_conditions(expression, value):
    assert evaluate(expression) == value


def test_two_files_that_fit_equally_well_are_unknown():
    others = {"b/x.sas": "%macro m; v = 1; %mend;", "c/x.sas": "%macro m; v = 2; %mend;"}
    assert reasons(step("%m"), others)[0].startswith("%M is defined differently in b/x.sas and c/x.sas;")
    assert reasons(step("%include 'd/x.sas';"), others) == ["the included file d/x.sas is not in the study"]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("%include 'x.sas'; %setup " + step("v = 1;") + "%checklog", 0),
        ("data t; v = 1; data u; w = 1; run; %fix(u) data adam.a; set t;", 0),
        ("data t; v = 1; run; %fix(t) data adam.a; set t;", 1),
        ("data t; v = 1; %fix(data=t) data adam.a; set t;", 1),
        ("data t; v = 1; run; %fix(t) data adam.a; set t; v = 2;", 0),
        ("data t; set i.b; run; %fix(t) data adam.a; set t; if x then v = 2;", 1),
        ("data t; v = 1; run; %include 'x.sas'; data adam.a; set t;", 1),
        (step("v = 1; &more;"), 1),
    ],
)
def test_an_unknown_affects_only_what_passes_through_it(text, count):
    assert len(reasons(text)) == count


@pytest.mark.parametrize(
    ("text", "others", "reason"),
    [
        ("%macro m; v = 1; %m %m %mend; %m", {}, "too"),
        ("%macro m(n); v = 1; %if &n %then %do; %m(&n) %m(&n) %end; %mend; %m(&x)", {}, "calls itself too deeply"),
        ("%macro m; %do i = 1 %to 1000000000; v = &i; %end; %mend; %m", {}, "runs too often"),
        (
            "%macro m; %do i = 1 %to 400; %do j = 1 %to 400; %do k = 1 %to 400; %end; v = &j; %end; %end; %mend; %m",
            {},
            "runs too often",
        ),
        ("%macro m; %do %while (1); v = v + 1; %end; %mend; %m", {}, "how often"),
        ("%let a = x; " + "%let a = &a&a;" * 60 + "v = &a;", {}, "too long"),
        ("%include 'b.sas';", {"b.sas": "v = 1; %include 'c.sas';", "c.sas": "%include 'b.sas';"}, "includes itself"),
    ],
)
def test_endless_code_stops_and_is_unknown(text, others, reason):
    assert any(reason in each for each in reasons(step(text), others))


def test_code_keeps_its_place_and_the_call_that_it_came_through():
    found = derivation(
        "%let by = day;\ndata t; set i.b; run;\n%flag(t, var=v, order=&by)\ndata adam.a; set t;", {"m.sas": FLAG}
    )
    assert {(site.file.path, site.place.line, site.role) for site in found.sites} == {
        ("a.sas", 1, "value"), ("a.sas", 2, ""), ("a.sas", 3, "call"), ("m.sas", 2, ""), ("m.sas", 3, ""),
    }  # fmt: skip
    [statement] = found.statements
    assert [found.sites[0].role, statement.code[0].place.line, statement.code[-1].role] == ["value", 3, "call"]
    assert lines(found) == [1, 2, 3]


@pytest.mark.parametrize(
    "before",
    [
        ";;",
        "data x(label='a;b' keep=a) y / view=x; set b end=eof;",
        "%m(a) data x; set = 1;",
        "proc sql; select 1;",
        "%end; %mend;",
        "data x; set a1-a6; %if &a %then y = 1; ; run;",
        "options a=1; libname x 'y'; run;",
        "%macro m; %if &a %then %do; data x; %end; %else %do; data y; %end; run; %mend;",
        "data é; 年 = 1;",
    ],
)
def test_the_tree_has_the_step_after(before):
    code = program_code(before + "\n" + step("v = 1;"))
    assert (code.code.unknowns, code.summary.writes) == ([], [["ADAM", "A"]])


def test_a_word_in_an_unknown_call_is_no_source_unless_the_dataset_has_it():
    text = "data t; set i.b; x = y; run; %date(in=t, out=adam.a, from=x, to=v, day=FIRST)"
    assert [name for name in derivation(text).sources if name.endswith((".Y", ".FIRST"))] == ["B.Y"]


def test_a_long_argument_is_read_whole():
    words = "x" * 400
    assert changes(f"%macro m(a); {step('v = &a;')} %mend; %m('{words}«a→b»' || '{words}')")


def test_the_characters_of_a_mark_may_stand_in_a_program():
    assert derivation(step("v = '\x0112\x02' || x;")).sources == ["B.X"]


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("%do i = 1 %to 100; v = v + 1; %end;", "this %DO runs too often to follow"),
        ("%let i = 0; %do %while (&i < 100); %let i = %eval(&i + 1); v = v + 1; %end;", "how often this %DO runs"),
        ("%do i = 1 %to 100; %end; v = %one;", "comes after too much generated code to follow"),
    ],
)
def test_expansion_stops_at_its_limit(monkeypatch, body, reason):
    monkeypatch.setattr("defx_hooks.languages.sas.macros.processor.MOST_STATEMENTS", 50)
    found = derivation(f"%macro one; 1 %mend; %macro m; {step(body)} %mend; %m")
    assert any(reason in each.reason for each in found.unknowns)


def test_the_call_comes_last_among_the_code_of_a_statement():
    [statement] = derivation(f"%macro m; %let a = 1; {step('v = &a;')} %mend; %m").statements
    assert [site.role for site in statement.code] == ["", "value", "call"]
