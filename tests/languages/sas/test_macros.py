"""The macro language, included files, and what cannot be expanded."""

import pytest

from defx_hooks.languages.sas.macros.functions import evaluate
from tests.lineage.edits import changes, derivation, lines, program_code, reasons, step

FLAG = """%macro flag(ds, var=, order=day);
proc sort data=&ds; by id &order;
data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
%mend;
"""
CALLS = "data t; set i.b; run; %flag(t, var=v{}) %flag(t, var=w{}) data adam.a; set t;"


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


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (FLAG + CALLS.format(", order=«→descending» day", ""), True),
        (FLAG + CALLS.format("", ", order=«→descending» day"), False),
        (FLAG.replace("=day", "=«day→week»") + CALLS.format("", ""), True),
        (FLAG.replace("ds", "«ds→data»") + CALLS.format("", ""), False),
        (step("«v = x + 1;→%macro m(a); &a = x + 1; %mend; %m(v)»"), False),
        ("%let «a→b» = 1;" + step("v = &«a→b»;"), False),
        (step("v = &«a→b»;"), True),
        (step("v = 1 %if &«x→y» %then + a; ;"), True),
        ("proc sql; create table adam.a as select a as v, b %if &«x→y» %then + 1; as w from i.b;", False),
        (step("%if &x = «1→2» %then %do; v = 1; %end;"), True),
        (step("v = 0; %if &x %then %do; w = 1; %end; %else %do; v = «1→2»; %end;"), True),
        (step("v = 0; %if &x = «1→2» %then %do; w = 1; %end;"), False),
        ("%if &x %then %let a = «1→3»; %else %let a = 2;" + step("v = &a;"), True),
        ("%if &x %then %do; data t; v = «1→3»; %end; %else %do; data t; v = 2; %end; data adam.a; set t;", True),
        ("data t; v = 1; run; %if &«x→y» %then %do; data t; set t; w = 2; run; %end; data adam.a; set t;", False),
        ("%macro m; %if &«x→y» %then %do; %put no; %return; %end;" + step("v = 1;") + "%mend; %m", False),
        (step("%macro m; %do i = 1 %to &n; v = &i + «1→2»; %end; %mend; %m"), True),
        ("data _null_; set i.c; call symputx('n', «x→y»); run;" + step("v = &n;"), True),
        ("data _null_; set i.c; call symputx('«n→m»', x); run;" + step("v = &«n→m»;"), False),
        ("data _null_; set i.c; call symput(cats('n', k), «x→y»); run;" + step('v = "&n1";'), True),
        ("proc sql; select min(x), max(x) into :lo, :hi trimmed from i.c where «a→b»;" + step("v = &hi;"), True),
        ("proc sql; select «min→n»(x), max(x) into :lo, :hi from i.c;" + step("v = &hi;"), False),
        ("proc sql; select «x→y» into :n1-:n9 from i.c;" + step("v = %eval(&n2 + 1);"), True),
        ("%macro m(out); data &out; v = «1→2»; run; %mend;", True),
    ],
)
def test_changes(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "others", "expected"),
    [
        (CALLS.format("", ""), {"lib/x.sas": FLAG.replace("'Y'", "«'Y'→'N'»")}, True),
        ("«" + FLAG + "→»" + CALLS.format("", ""), {"x.sas": "«→" + FLAG + "»"}, False),
        (FLAG + CALLS.format("", ""), {"x.sas": FLAG.replace("'Y'", "«'Y'→'N'»")}, False),
        (
            '%include "&root/B/Setup.sas";' + step("v = &n;"),
            {"b/setup.sas": "%let n = «1→2»;", "c/setup.sas": ""},
            True,
        ),
        (
            "%inc 'c:\\c\\setup.sas';" + step("v = &n;"),
            {"b/setup.sas": "%let n = «1→2»;", "c/setup.sas": "%let n = 1;"},
            False,
        ),
        (
            "filename f '/x/b'; %include f(one, two) / source2;" + step("v = &n;"),
            {"b/one.sas": "", "b/two.sas": "%let n = «1→2»; data i.x;"},
            True,
        ),
        ("data adam.a; set i.b; %include 'part.sas'; run;", {"part.sas": "v = «1→2»;"}, True),
        (step("v = &n;"), {"autoexec.sas": "%let m = «1→2»; %let n = &m;"}, True),
        (step("v = &n;"), {"other.sas": "%let n = «1→2»; data adam.b; run;"}, False),
        (step("v = put(x, $g.);"), {"formats.sas": "proc format; value $g 'a' = '«A→B»';"}, True),
        (step("v = f(x);"), {"functions.sas": "proc fcmp; function f(x); return («1→2»); endsub;"}, True),
    ],
)
def test_other_files(text, others, expected):
    assert changes(text, others) == expected


def test_two_files_that_fit_equally_well_are_unknown():
    others = {"b/x.sas": "%macro m; v = 1; %mend;", "c/x.sas": "%macro m; v = 2; %mend;"}
    assert reasons(step("%m"), others) == ["%M is not in the study"]
    assert reasons(step("%include 'd/x.sas';"), others) == ["the included file d/x.sas is not in the study"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%date(in=i.b, out=t, from=x, to=v, day=«FIRST→LAST») data adam.a; set t;", True),
        ("%date(in=i.b, out=t, from=x, to=w, day=«FIRST→LAST») data adam.a; set t; v = x;", False),
        ("%date(in=i.b, «out=t, to=v→to=v, out=u») data adam.a; set «t→u»;", False),
        ("data t; set i.b; x = «1→2»; run; %date(t, from=x, to=v) data adam.a; set t;", True),
        ("data t; set i.b; run; %date(t, prefix=v, day=«1→2») data adam.a; set t;", True),
        ("data t; v = «1→2»; run; %copy(t, u) data adam.a; set u;", True),
        ("data t; v = «1→2»; run; %include 'x.sas'; data adam.a; set u;", True),
        ("data t; v = «1→2»; run; %store(t, a)", True),
        (step("%day(date=x, var=v, base=«a→b»)"), True),
        (step("v = %day(«a→b»);"), True),
        ("data t(keep=k); set i.b; run; %stats(t) data adam.a; set t; v = «mean→max»;", True),
        ("proc mixed data=i.b; ods output lsmeans=t; data adam.a; set t; v = «estimate→stderr»;", True),
        (step("x = «1→2»; v = %day(x);"), True),
        (step("v = 1; «→%day(var=w)»"), False),
        (step("v = 1;") + "«→%checklog; %compare(base=adam.a, id=v)»", False),
        (step("v = 1; «if a then v = 2;→»") + "«→%checklog;»", True),
    ],
)
def test_a_macro_with_no_source(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("%include 'x.sas'; %setup" + step("v = 1;") + "%checklog", 0),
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


def test_of_two_files_that_define_a_macro_the_one_named_for_it_is_used():
    others = {"b/m.sas": "%macro m; v = «1→2»; %mend;", "b/old.sas": "%macro m; v = 0; %mend;"}
    assert changes(step("%m"), others)


@pytest.mark.parametrize("by", ["0", "&step"])
def test_a_loop_whose_step_is_zero_or_not_known_is_still_followed(by):
    text = f"%macro m; %do i = 1 %to 3 %by {by}; v = x + «1→2»; %end; %mend;" + step("%m")
    assert changes(text)


def test_a_word_in_an_unknown_call_is_no_source_unless_the_dataset_has_it():
    text = "data t; set i.b; x = y; run; %date(in=t, out=adam.a, from=x, to=v, day=FIRST)"
    assert [name for name in derivation(text).sources if name.endswith((".Y", ".FIRST"))] == ["B.Y"]
