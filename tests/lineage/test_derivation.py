"""Where a derivation stops, what it shows, and which rows a value depends on."""

import pytest

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.lineage.comparison import is_same
from tests.lineage.edits import changes, derivation, lines, program_code, reasons, sides, step

SIDE = "data s; set i.c; where {where}; {more} keep id x; run; data adam.a; merge i.b(in=m) s(in=f); by id; {main}"
PICK = "proc sort data=i.b out=s; by id {order}; data adam.a; set s; by id; {statements} run;"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (step("w = «1→2»; v = w + 1;"), False),
        (step("x = «1→2»; w = x; v = w + 1;"), False),
        (step("x = «1→2»; w = x; v = x + 1;"), True),
        (step("w = «1→2»; v = w + 1; w = 3;"), True),
        (step("w = «1→2»; v = w + 1; w = w * 2;"), False),
        (step("w = a; v = w + 1; «→w = w * 2;»"), False),
        (step("w = a; «v = w + 1; w = w * 2;→w = w * 2; v = w + 1;»"), True),
        (step("w = a; «v = w; if b then w = 0;→if b then w = 0; v = w;»"), True),
        (step("«→if b then c = 1;» w = a «→+ c»; if d then w = 0; v = w;"), False),
        (step("x = «1→2»; v = x + 1; rename x = w;"), False),
        (step("w = a; v = «w→a»;"), False),
        (step("retain v; w = a + «1→2»; if w then v = b;"), False),
        ("data s(keep=id v); set i.c; w = «1→2»; v = w; data adam.a; merge i.b s; by id; w = 5;", True),
        ("data t; set i.b; w = «1→2»; data s; set t; rename w = v; keep id w; data adam.a; merge t s; by id;", False),
        ("data s; set i.c(where=(x > «0→1»)); w = x; keep id w; data adam.a; merge i.b s; by id; v = w;", False),
        ("proc sql; create table adam.a as select a + «1→2» as w, calculated w * 2 as v from i.b;", False),
    ],
)
def test_it_stops_at_another_described_variable(text, expected):
    assert changes(text, described="V W") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SIDE.format(where="x > «0→1»", more="", main="v = x;"), True),
        (SIDE.format(where="x > «0→1»", more="", main="v = y;"), False),
        (SIDE.format(where="x > «0→1»", more="", main="v = f;"), True),
        (SIDE.format(where="x > «0→1»", more="", main="if m; v = m;"), False),
        (SIDE.format(where="x > «0→1»", more="", main="if f; v = x;"), False),
        (SIDE.format(where="x > «0→1»", more="", main="if m and f; v = x;"), True),
        (SIDE.format(where="x > «0→1»", more="", main="if m and f; v = y;"), False),
        (SIDE.format(where="x > «0→1»", more="", main="if m and f; v = _n_;"), True),
        (SIDE.format(where="x > «0→1»", more="", main="if not f then delete; v = x;"), False),
        (SIDE.format(where="x > «0→1»", more="", main="if f = 0 then delete; v = x;"), False),
        (SIDE.format(where="x > «0→1»", more="", main="v = x; if f then output;"), False),
        (SIDE.format(where="«x > 0→y»", more="«if y;→if x <= 0 then delete;»", main="v = x;"), False),
        (SIDE.format(where="x > 0", more="z = «1→2»;", main="v = x;"), False),
        ("data adam.a; merge i.b i.c(keep=id k x); by id «→k»; v = x;", True),
        ("data adam.a; merge i.b i.c(keep=id k x); by id «→k»; v = y;", False),
        ("data adam.a; merge i.b «→i.c»; by id; v = y;", False),
        ("data adam.a; merge i.b(keep=id v) «→i.c(keep=id v)»; by id;", True),
        ("data t; set i.b; v = 1; data s; set t; if «a→b»; data adam.a; merge t s; by id;", False),
        ("data adam.a; merge sdtm.lb sdtm.ex(where=(«a→b»)); by id; v = exdose;", True),
        ("data adam.a; merge sdtm.lb sdtm.ex(where=(«a→b»)); by id; v = lbstresn;", False),
        ("data adam.a; merge sdtm.lb adam.adsl(where=(«a→b»)); by id; v = trtsdt;", True),
        ("data adam.a; merge sdtm.lb sdtm.dm(where=(«a→b»)); by id; v = studyid;", False),
        ("data s; merge i.c(where=(«a→b») keep=id h) i.d(keep=id v); by id; data adam.a; merge i.b s; by id;", False),
        ("data s; merge i.c(in=k where=(«a→b»)) i.d(keep=id v); by id; if k; data adam.a; merge i.b s; by id;", True),
        (step("where «a→b»; v = c;"), False),
        (step("where «a→b»; v = lag(c);"), True),
        ("data adam.a; set «i.b→o.b»; v = c;", False),
        ("data adam.a; set «i.b→i.c»; v = c;", True),
    ],
)
def test_rows_count_only_for_a_value_that_comes_from_other_rows(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("order", "statements", "expected"),
    [
        ("«→descending» d", "v = first.id;", True),
        ("«→descending» d", "v = x;", False),
        ("«→descending» d", "if first.id; v = x;", True),
        ("«→descending» d", "if first.id; v = 'Y';", False),
        ("«→descending» d", "if first.id; v = id;", False),
        ("d", "«if first.id; v = x + 1;→v = x + 1; if first.id then output;»", False),
        ("d", "v = x; if «first→last».id;", True),
        ("«→descending» d", "if first.id then n = 0; n + 1; if n = 1; v = x;", True),
    ],
)
def test_a_row_that_is_picked(order, statements, expected):
    assert changes(PICK.format(order=order, statements=statements)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("proc sort data=i.b out=s; by id «d→e»; proc sort data=s out=adam.a nodupkey; by id;", True),
        ("proc sort data=i.b out=s; by «d→e» id; proc sort data=s out=adam.a nodupkey; by id;", True),
        ("proc sort data=i.b out=adam.a nodupkey; by id «d→e»;", True),
        ("proc sort data=adam.adsl out=s; by usubjid «d→e»; proc sort out=adam.a nodupkey; by usubjid;", False),
        ("proc sort data=i.b out=s; by «d→e»; proc sort; by id; data adam.a; set s; v = _n_;", True),
    ],
)
def test_an_earlier_sort_decides_the_ties_of_a_later_one(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("data p; set i.b; v = 0; data q; set i.c; v = 1; data adam.a; set «p q→q p»;", False),
        ("data p; set i.b; v = «0→1»; data q; set i.c; v = «1→0»; data adam.a; set p q;", True),
        ("data p; set i.b; v = «0→1»; data q; set i.b; v = «1→0»; data adam.a; set p q;", True),
        ("data p; set i.b; v = 0; data q; set i.c; w = 1; data adam.a; set p «→q»;", True),
        ("data p; set i.b; where «a→b»; v = 0; data q; set i.c; v = 1; data adam.a; set p q;", False),
        (step("paramcd = 'A'; v = «x→y»; if v then output; paramcd = 'B'; v = «y→x»; if v then output;"), True),
        (step("«paramcd='A'; v=x; output;→» paramcd='B'; v=y; output; «→paramcd='A'; v=x; output;»"), False),
        ("data adam.a; set i.b(in=f) i.c(in=g); v = «f→g»;", True),
    ],
)
def test_stacked_parts(text, expected):
    assert changes(text) == expected


BRANCHES = "if t = 'x' then do; paramcd = 'ALT'; v = {}; end; else if t = {} then do; paramcd = 'AST'; v = {}; end;"
PARTS = "data p; set i.b; {} v = {}; data q; set i.b; {} v = {}; data adam.a; set p q;"


@pytest.mark.parametrize(
    ("text", "of_alt", "of_the_rest"),
    [
        (step(BRANCHES.format("«1→2»", "'y'", 3)), True, False),
        (step(BRANCHES.format(1, "'y'", "«3→4»")), False, True),
        (step(BRANCHES.format(1, "«'y'→'z'»", 3)), False, True),
        (step("if upcase(lbtestcd) in ('ALT') then v = «1→2»; else v = 3;"), True, False),
        (step("if paramcd = 'ALT' or paramcd = 'AST' then v = «1→2»;"), True, True),
        (step("if paramcd ne 'ALT' then v = «1→2»;"), False, True),
        (step("v = «1→2»; if paramcd = 'ALT' then v = v * 2;"), True, True),
        (step("paramcd = 'ALT'; v = «1→2»; output; paramcd = 'AST'; v = 3; output;"), True, False),
        (step("paramcd = 'ALT'; v = 1; output; paramcd = 'AST'; v = «3→4»; output;"), False, True),
        (PARTS.format("where paramcd = 'ALT';", "«1→2»", "where paramcd = 'AST';", 3), True, False),
        (PARTS.format("where paramcd = 'ALT';", 1, "where paramcd = 'AST';", "«3→4»"), False, True),
        (PARTS.format("where paramcd = '«A→B»'; paramcd = 'ALT';", "x * 2", "", "x"), True, False),
        (PARTS.format("where paramcd = 'A' and x > «0→1»; paramcd = 'ALT';", "x * 2", "", "x"), False, False),
        (PARTS.format("where paramcd = '«A→B»'; paramcd = 'AST';", "x * 2", "", "x"), False, True),
    ],
)
def test_a_value_level_has_its_own_branch(text, of_alt, of_the_rest):
    assert (changes(text, codes=("ALT",)), changes(text, without=("ALT",))) == (of_alt, of_the_rest)


def test_what_it_shows():
    found = derivation(
        """proc sort data=sdtm.ex out=ex;
          where exdose > 0;
          by usubjid exstdtc;
        data first(keep=usubjid exstdtc);
          set ex;
          by usubjid;
          other = 1;
          if first.usubjid;
        data adam.a;
          merge sdtm.dm first;
          by usubjid;
          w = age * 12;
          if sex = 'F' then z = 1;
          else if sex = 'M' then v = input(exstdtc, yymmdd10.) + w;
        """,
        described="V W",
    )
    assert found.sources == ["A.W", "DM.SEX", "EX.EXDOSE", "EX.EXSTDTC", "EX.USUBJID"]
    assert lines(found) == [1, 2, 3, 6, 8, 10, 11, 14]
    assert found.unknowns == []


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("data adam.a; merge i.b i.c; by id; v = x;", ["?.X"]),
        ("data adam.a; set &input; v = x;", ["?.X"]),
        ("data adam.a; set nowhere; v = x;", ["?.X"]),
        ("data adam.a; set i.b i.c; v = x;", ["B.X", "C.X"]),
        ('data adam.a; infile "&folder/vs.csv"; input x; v = x;', ["VS.X"]),
    ],
)
def test_a_dataset_that_cannot_be_told(text, sources):
    assert derivation(text).sources == sources


PARTS = "data x; set i.b; where {}; v = 'PRE'; data y; set i.b; where {}; v = 'POST'; data adam.a; set x y;"
WIDE = "proc transpose data=i.c out=s; by id; id p; var x; where {}; data adam.a; merge i.b s(keep=id wt); by id; v=wt;"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PARTS.format("d «<→<=» 1", "d «>=→>» 1"), True),
        (PARTS.format("p = '«A→C»'", "p = 'B'"), True),
        (PARTS.format("p = 'A' «→and x > .»", "p = 'B'"), False),
        (PARTS.format("p = 'A' and x > «0→1»", "p = 'B' and x > «0→1»"), False),
        (PARTS.format("p = '«A→C»'", "p = 'B'").replace("POST", "PRE"), False),
    ],
)
def test_filters_that_share_out_rows_are_conditions(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("p in ('WT' «→, 'HT'»)", False),
        ("p = 'WT' «→or p = 'HT'»", False),
        ("p in ('«WT→BMI»', 'HT')", True),
        ("p in ('WT', 'HT') and x > «0→1»", True),
        ("p = 'WT' or x > «0→1»", False),
        ("p = 'HT' or x > «0→1»", True),
    ],
)
def test_a_transposed_column_does_not_depend_on_which_others_are_made(where, expected):
    assert changes(WIDE.format(where)) == expected


@pytest.mark.parametrize(("dataset", "expected"), [("ADSL", True), ("ADDS", False)])
@pytest.mark.parametrize("merge", ["sdtm.dm(in=a) x(in=b); by usubjid; if a and b", "x sdtm.dm; by usubjid"])
def test_in_adsl_a_filter_on_many_rows_picks_the_value(merge, dataset, expected):
    text = f"data x; set sdtm.ds; v = dsdecod; where dscat = '«A→B»'; data adam.{dataset}; merge {merge};"
    old, new = (program_code(side).derivation(Subject(dataset, "V")) for side in sides(text))
    assert is_same(old, new) != expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("data adam.a; merge sdtm.ae(in=a) adam.adsl(in=b); by usubjid; if a «→and b»; v = trtsdt;", False),
        ("data adam.a; merge sdtm.ae(in=a) adam.adsl«→(where=(age > 1))»; by usubjid; if a; v = trtsdt;", True),
        ("data adam.a; merge sdtm.ae(in=a) adam.adsl; by «usubjid→subjid»; if a; v = trtsdt;", True),
        (
            "proc sql; create table adam.a as select v from i.b left join"
            " (select distinct id, min(x) as v, max(«x→y») as w from i.c group by id) as s on b.id = s.id;",
            False,
        ),
        ("data k; v = 1; output; v = 2; output; data s; set i.b; v = x > «0→1»; data adam.a; merge k s; by v;", True),
        ("data k; set i.c; v = 1; data s; set i.b; v = x > «0→1»; data adam.a; merge k(in=m) s; by v; if m;", False),
        (
            "proc means data=i.b; class id; var v; output out=s; data adam.a; set s; if _stat_ = '«MEAN→MAX»';",
            True,
        ),
        (
            "proc sort data=i.b out=b; by id p q;"
            " proc sql; create table s as select * from b outer union corr select * from i.c order by id, d «→desc»;"
            " data adam.a; set s; by id; if first.id; v = x;",
            True,
        ),
    ],
)
def test_merges_and_summaries(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "%copy(inset=a); data &domain; set a_1; v = «1→2»; run; %store(inset=&domain);",
        "data a; set raw.a; run; data sdtm.&domain; set a; v = «1→2»; run;",
    ],
)
def test_a_dataset_whose_name_is_set_elsewhere(text):
    assert changes(text)


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("v = '«a→a »' || x;", True),
        ("v = compress(x, '«-→- »');", True),
        ("v = catx('«,→, »', a, b);", True),
        ("v = tranwrd(x, '«UN→UN »', '01');", True),
        ("v = '«a→a »';", False),
        ("v = x || '«→ »' || y;", False),
        ("v = x in ('«a→a »', 'b');", False),
        ("v = cat(x, ifc(y, '«a→a »', 'b') = z);", False),
    ],
)
def test_blanks_at_the_end_of_a_text(statement, expected):
    assert changes(step(statement)) == expected


def test_a_format_in_a_variable_is_an_unknown():
    assert reasons(step("v = putn(x, f);")) == ["this format is chosen when the program runs"]


SORTED = "proc sort data=i.b out=t; by id «d→e»; proc sort data=i.c out=c; by id p q r; data adam.a; {}; by id; v + 1;"
TOP = "proc sql outobs=«1→2»; create table t as select x from i.c order by d; data adam.a; set t; v + x;"
TOTALS = "proc means data=i.b; class k; var x; output out=t mean=v; data adam.a; set t; where _type_ = «1→0»;"


@pytest.mark.parametrize("text", [SORTED.format("set t c"), SORTED.format("merge t c(keep=id z)"), TOTALS, TOP])
def test_an_order_or_a_level_that_is_easy_to_lose(text):
    assert changes(text)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("«nmiss(a, b) = 0→not missing(a) and b ne .»", False),
        ("«n(a, b) = 2→a > . and . < b»", False),
        ("n(a, b) = «2→1»", True),
        ("nmiss(a, b) = «0→1»", True),
        ("a «>→>=» .", True),
        ("«min(a, b)→min(b, a)»", False),
        ("«min→max»(a, b)", True),
        ("«sum(a, a, b)→sum(a, b)»", True),
        ("«strip(a)→trim(left(a))»", False),
    ],
)
def test_other_spellings(expression, expected):
    assert changes(step(f"v = ({expression});")) == expected


@pytest.mark.parametrize(
    "text",
    [
        "data adam.a; set i.b; %macro m; %if &u = 1 and 1 %then v = «1→2»; %else v = 3;; %mend; %m run;",
        "data adam.a; set i.b; %macro m; %if &u = 1 and 1 %then v = 1; %else v = «3→4»;; %mend; %m run;",
        "proc sql; create table adam.a as select * from i.b; quit; v = 5; data t; set adam.a; w = «1→2»;"
        " data adam.a; set t; v = w;",
        "data x; set i.b(keep=v); data y; set i.«c→d»(keep=v); data adam.a; set x y sdtm.ae(keep=aeseq);",
        "data x; set sdtm.ae; data y; set sdtm.«dm→adsl»; data adam.a; set x y; v = usubjid;",
        "data t; set i.b; format d «date9.→yymmdd10.»; data adam.a; set t; v = vvalue(d);",
    ],
)
def test_a_change_that_one_branch_or_an_earlier_step_holds(text):
    assert changes(text)


def test_a_value_level_that_both_branches_give():
    text = step("if c then do; paramcd = 'ALT'; v = 1; end; else do; paramcd = 'ALT'; v = «2→3»; end;")
    assert changes(text, codes=("ALT",))


def test_append_with_no_data_takes_the_last_dataset():
    assert changes("data t; set i.b; v = «1→2»; run; proc append base=adam.a; run;")


@pytest.mark.parametrize("first", ["id", "site"])
def test_an_earlier_sort_decides_which_row_is_first(first):
    text = f"proc sort data=i.b out=t; by {first} «d→e»; proc sort; by id; data adam.a; set t; by id; v = first.id;"
    assert changes(text)


def test_the_stored_dataset_counts_and_not_a_later_one_of_its_name_in_work():
    assert changes("data adam.a; set i.b; v = «1→2»; data a; set i.c; v = 3;")


@pytest.mark.parametrize(
    "text",
    [
        "data t; set i.b; s = '«A→B»'; proc sort; by s id d; data adam.a; set t; by s id; v = first.id;",
        "data t; set i.b; s = '«A→B»'; proc transpose out=adam.a(rename=(col1=v)); by s id; var x y;",
        "data x; set i.c; id = cats(a, «b→c»); data t; merge i.b x; by id; data adam.a; merge t i.d(keep=id v); by id;",
    ],
)
def test_a_key_that_cannot_change_the_value(text):
    assert not changes(text)


HASH = (
    "data adam.a; if _n_ = 1 then do; declare hash h(dataset: 'i.c{}'); h.definekey('id'); h.definedata('x');"
    " h.definedone(); call missing(x); end; set i.b; where {}; rc = h.find(); v = x;"
)


def test_the_first_row_that_sets_up_a_hash_does_not_tie_a_value_to_the_rows():
    assert not changes(HASH.format("", "«a→b»"))
    assert not changes(HASH.format("", "«a→b»").replace("definedata('x')", "definedata(all: 'yes')"))
    assert changes(HASH.format("(where=(«a→b»))", "c"))


def test_a_misspelt_descending_is_no_variable():
    text = "proc sort data=i.b out=t; by id «{}» d; data adam.a; set t; by id; v = first.id;"
    assert (changes(text.format("decending→")), changes(text.format("decending→descending"))) == (True, False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%macro m; data adam.a; set i.b; %goto on; v = 5; %on: v = «1→2»; run; %mend; %m", True),
        ("%macro m; data adam.a; set i.b; v = 1; %goto on; v = «5→6»; %on: run; %mend; %m", False),
        ("data t; set i.c; where «0→1»; keep id v; data adam.a; merge i.b t; by id;", True),
        (
            "data s; set i.c; v = «1→2»; data adam.a; if _n_ = 1 then do; declare hash h(dataset: 's');"
            " h.definekey('id'); h.definedata(all: 'yes'); h.definedone(); declare hiter i('h'); end; r = i.first();",
            True,
        ),
        (
            "data x; set i.c; where «a→b»; keep id w; data y; set i.d; keep id v;"
            " data t; merge x(in=m) y; by id; if m; data adam.a; merge i.b t; by id;",
            True,
        ),
    ],
)
def test_jumps_constant_filters_and_chained_lookups(text, expected):
    assert changes(text) == expected


@pytest.mark.parametrize(("statements", "expected"), [("if x > «0→1»; v = 1;", True), ("if x > 0; v = «1→2»;", False)])
def test_the_rows_of_a_dataset_have_a_derivation(statements, expected):
    old, new = (program_code(side).outcomes([Subject("A", ROWS)])[0] for side in sides(step(statements)))
    assert is_same(old, new) != expected
