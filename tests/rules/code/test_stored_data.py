"""The workbook against what the programs store."""

import pytest

from defx_hooks.code import program_code
from tests import books

RULES = ("not-in-workbook", "variable-not-kept", "value-not-in-workbook", "attribute-differs")
ALL = "usubjid astdt ady trtemfl"
NY = {"Codelists": [{"ID": "NY", "Term": "N"}, {"ID": "NY", "Term": "Y / Yes"}, {"ID": "DAY", "Term": "1.0"}]}


def found(study, code, name="adae.sas"):
    study.write(name, code)
    return [each["message"].partition(";")[0] for each in study.findings(*(f"--select={rule}" for rule in RULES))]


def step(statements, dataset="adae"):
    return f"data adam.{dataset}; set sdtm.ae; {statements} run;"


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("adae.sas", step("_tmp = 1;")),
        ("adae.sas", "data a; set sdtm.ae; run; %hidden(a) " + step(f"keep {ALL} _tmp;").replace("sdtm.ae", "a")),
        ("adae.R", 'readRDS("sdtm/ae.rds") |> dplyr::mutate(`_tmp` = 1) |> saveRDS("adam/adae.rds")'),
        ("adae.py", 'import pandas as pd\nae = pd.read_csv("ae.csv")\nae["_tmp"] = 1\nae.to_csv("adam/adae.csv")'),
    ],
)
def test_a_stored_variable_that_the_workbook_lacks(study, name, code):
    assert found(study, code, name) == ["ADAE is stored with _TMP, which the Variables tab does not have"]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("adae.sas", step("_tmp = 1; drop _:;")),
        ("adae.sas", step("_tmp = 1; keep &wanted;")),
        ("adae.sas", step("_tmp = 1; drop &unwanted;")),
        ("adae.sas", step("_tmp = 1; %keep_list(adae);")),
        ("adae.sas", "data a; set sdtm.ae; _tmp = 1; run; %finish(a) data adam.adae; set a; run;"),
        ("adae.sas", "data a; set sdtm.ae; _tmp = 1; run; %finish(a, out=adam.adae)"),
        ("adae.sas", "data adae; set sdtm.ae; _tmp = 1; run;"),
        ("adae.sas", "/* DEFX | ADAE.NEW | One */" + step("new = 1;")),
        ("adae.R", 'readRDS("ae.rds") |> mutate(X = 1) |> select(all_of(wanted)) |> saveRDS("adam/adae.rds")'),
        ("adae.R", 'readRDS("ae.rds") |> mutate(X = 1) |> drop_unspec_vars(spec) |> saveRDS("adam/adae.rds")'),
        ("adae.R", 'adae <- readRDS("ae.rds") |> mutate(X = 1)\nsave_by_spec(adae, "adam/adae.rds", spec)'),
        ("adae.py", 'import pandas as pd\nae = pd.read_csv("ae.csv")\nae["X"] = 1\nae[wanted()].to_csv("adae.csv")'),
    ],
)
def test_a_variable_that_may_be_dropped_is_not_reported(study, name, code):
    assert found(study, code, name) == []


@pytest.mark.parametrize(
    ("call", "is_stored"),
    [
        ('drop(cs.starts_with("_"))', False),
        ("select(cs.string())", False),
        ('select(pl.exclude("_X"))', False),
        ('select(pl.col("^[A-Z].*$"))', False),
        ('select(pl.exclude("_Y"))', True),
    ],
)
def test_polars_chooses_columns_by_a_rule(study, call, is_stored):
    start = 'import polars as pl, polars.selectors as cs\npl.read_csv("ae.csv").with_columns(_X=pl.lit(1))'
    expected = ["ADAE is stored with _X, which the Variables tab does not have"] * is_stored
    assert found(study, f'{start}.{call}.write_csv("adae.csv")', "adae.py") == expected


def test_a_dataset_with_no_rows_of_variables_gets_one_finding(study):
    study.book(Datasets=[*books.USUAL["Datasets"], {"Dataset": "ADEG"}])
    assert found(study, step("a = 1;\nb = 2;", "adeg")) == [
        "ADEG is stored with A and B, which the Variables tab does not have"
    ]


def test_a_dataset_that_two_programs_store_is_not_judged(study):
    study.write("later.sas", "data adam.adae; set adam.adae; drop x; run;")
    assert found(study, step("x = 1;")) == []


@pytest.mark.parametrize(
    ("stored", "is_reported"), [("adam.adeg", True), ("qc.adeg", False), ("adam.t14_1", False), ("adam.dm", False)]
)
def test_a_dataset_that_the_workbook_lacks(study, stored, is_reported):
    study.write("other.sas", f"data {stored}; set sdtm.eg; run;")
    assert found(study, step("")) == ["ADEG is stored here, and the workbook does not have it"] * is_reported


def test_variables_that_are_not_kept(study):
    assert found(study, step("keep usubjid ady;")) == [
        "ADAE is stored without ASTDT and TRTEMFL, which the Variables tab has"
    ]
    study.book({"ADAE.ASTDT": {"Has No Data": "Yes"}})
    assert found(study, "/* DEFX | ADAE.TRTEMFL | Y */" + step("keep usubjid ady;")) == []
    assert found(study, step("keep usubjid &others;")) == []


@pytest.mark.parametrize(
    ("statements", "values"),
    [
        ('if a then trtemfl = "Y"; else if b then trtemfl = "U"; else trtemfl = "";', ['TRTEMFL can be "U"']),
        ('x = "y"; trtemfl = x; drop x;', ['TRTEMFL can be "y"']),
        ("ady = 1; if a then ady = 2;", ["ADY can be 2"]),
        ('trtemfl = "U"; trtemfl = "Y";', []),
        ('if a then trtemfl = "U"; if trtemfl = "U" then trtemfl = "N";', []),
        ('if a then trtemfl = "U"; else trtemfl = "Y"; if trtemfl ne "U";', []),
        ('if a then trtemfl = "U"; else trtemfl = "Y"; if a then delete;', []),
        ('x = "y"; trtemfl = upcase(x); drop x;', []),
        ('where a ne ""; if not missing(a) then trtemfl = "U";', ['TRTEMFL can be "U"']),
        ('if a >= 65 and a < b and b > 0 then trtemfl = "U";', ['TRTEMFL can be "U"']),
        ('if 1 = 0 then trtemfl = "U";', []),
        ('trtemfl = coalescec(aeser, "U");', ['TRTEMFL can be "U"']),
        ('if a < 5 then trtemfl = "Y"; else if a >= 5 then trtemfl = "N"; else trtemfl = "U";', []),
        ('if a < 5 then trtemfl = "Y"; else if a >= 6 then trtemfl = "N"; else trtemfl = "U";', ['TRTEMFL can be "U"']),
        ("if . < a < 5 then ady = 1; else if a >= 5 then ady = 1; else ady = 9;", ["ADY can be 9"]),
        ('if a in ("x", "y") then select (a); when ("x", "y") ady = 1; otherwise ady = 9; end;', []),
        ('select (a); when ("x") ady = 1; when ("y", "") ady = 1; otherwise ady = 9; end;', ["ADY can be 9"]),
    ],
)
def test_constants_against_the_codelist(study, statements, values):
    study.book({"ADAE.TRTEMFL": {"Codelist": "NY"}, "ADAE.ADY": {"Codelist": "DAY"}}, **NY)
    assert [each.partition(",")[0] for each in found(study, step(statements))] == [f"ADAE.{each}" for each in values]


U = 'trtemfl = "U";'
CAN_BE_U = ['ADAE.TRTEMFL can be "U", which is not in the codelist NY']


@pytest.fixture
def with_codelist(study):
    study.book({"ADAE.TRTEMFL": {"Codelist": "NY", "Length": 1}}, **NY)
    return study


@pytest.mark.parametrize(
    ("code", "is_stored"),
    [
        (step(f'if a then trtemfl = "Y"; else do; {U} abort cancel; end;'), False),
        (step(f'{U} if a then trtemfl = "Y"; if trtemfl = "U" then abort;'), False),
        (step(f'{U} select (a); when (1) trtemfl = "Y"; end;'), False),
        (step(f"if a then {U}") + 'data _null_; set adam.adae; if trtemfl = "U" then abort abend 3; run;', False),
        (step("") + "data _null_; abort cancel; run;" + step(f"{U} x = 1;"), False),
        (step(f"if a then {U} if b then abort;"), True),
        (step(f'where b = 1; if a then {U} if trtemfl = "U" then abort;'), False),
        (step(f"if a then {U}") + 'data _null_; set adam.adae; where b; if trtemfl = "U" then abort; run;', True),
        (step(f'{U} select (a); when (1) trtemfl = "Y"; otherwise; end;'), True),
        ("data _null_; set errors; abort cancel; run;" + step(U), True),
        ("%if &failed %then %do; data _null_; abort cancel; run; %end;" + step(U), True),
    ],
)
def test_nothing_is_stored_where_the_program_fails(with_codelist, code, is_stored):
    assert found(with_codelist, code) == CAN_BE_U * is_stored


def perhaps(code):
    return f"%if &debug = Y %then %do; {code} %end;"


@pytest.mark.parametrize(
    "code",
    [
        step(perhaps(f"x = 1; {U}")),
        step(U + perhaps('trtemfl = "Y";')),
        step(perhaps("drop ady;")),
        step(perhaps("rename ady = x;")),
        step(perhaps('label ady = "Day"; length trtemfl $5;')),
        step(f"x = 1; keep {ALL} %if &debug = Y %then x;;"),
        step("", "adae %if &debug = Y %then (drop=ady);"),
        step("") + perhaps(step(U) + step("", "addebug")),
        "%let flag = Y;" + perhaps("%let flag = U;") + step('trtemfl = "&flag";'),
    ],
)
def test_an_undecided_if_settles_nothing(with_codelist, code):
    assert found(with_codelist, f"%macro make; {code} %mend; %make") == []


@pytest.mark.parametrize(
    "code",
    [
        step(U + perhaps("put a=; ady = 1;")),
        step(U + perhaps('if a then trtemfl = "Y";')),
        perhaps(step(U)),
        step(U) + perhaps("data adam.adae; merge adam.adae sdtm.dm; by usubjid; run;"),
    ],
)
def test_what_holds_whichever_way_it_is_decided(with_codelist, code):
    assert found(with_codelist, f"%macro make; {code} %mend; %make") == CAN_BE_U


SKIP, RETURN = "%if &debug = N %then %goto skip;", "%if &debug = N %then %return;"
AGAIN = "data adam.adae; set adam.adae; {} run;"


@pytest.mark.parametrize(
    "code",
    [
        step(f"{SKIP} x = 1; {U} drop ady; length trtemfl $5; %skip:"),
        step("") + RETURN + AGAIN.format(f"x = 1; {U}"),
        RETURN + step("", "addebug"),
        f"data a; set sdtm.ae; run; {SKIP} data a; set a; x = 1; {U} run; %skip: data adam.adae; set a; run;",
        "%macro inner; %skip: %mend;" + step(f"{SKIP} %inner {U} %skip:"),
    ],
)
def test_what_an_undecided_jump_may_pass_over_settles_nothing(with_codelist, code):
    assert found(with_codelist, f"%macro make; {code} %mend; %make") == []


@pytest.mark.parametrize(
    "code",
    [
        RETURN + step(U),
        step(U) + RETURN + AGAIN.format("x = 1;"),
        step(f"{SKIP} x = 1; %skip: {U}"),
        f"%macro inner; {RETURN} %mend; {step('')} %inner {AGAIN.format(U)}",
    ],
)
def test_what_holds_whether_or_not_it_jumps(with_codelist, code):
    assert found(with_codelist, f"%macro make; {code} %mend; %make") == CAN_BE_U


def pandas(statements):
    return f'import pandas as pd\nae = pd.read_csv("ae.csv")\nae["TRTEMFL"] = "U"\n{statements}\nae.to_csv("adae.csv")'


@pytest.mark.parametrize(
    ("one", "other", "is_left"),
    [
        ("ae.A > 1", "~(ae.A > 1)", False),
        ('ae.A == "x"', 'ae.A != "x"', False),
        ("ae.A == ae.B", "ae.A != ae.B", False),
        ('ae.A.str.upper().str.contains("x")', 'ae.A.str.upper().str.contains("x") == False', False),
        ("(ae.A > ae.B) & ae.C.isna()", "~(ae.A > ae.B) | ae.C.notna()", False),
        ("ae.A - ae.B > 3", "~(ae.A - ae.B > 3)", False),
        ("ae.A < 5", "(ae.A >= 5) | ae.A.isna()", False),
        ('ae.duplicated("A")', '~ae.duplicated("A")', False),
        ('ae.duplicated("A")', '~ae.duplicated("B")', True),
        ('ae.duplicated("A")', '~ae.duplicated("A", keep="last")', True),
        ('ae.groupby("A").cumcount() == 0', 'ae.groupby("A").cumcount() != 0', False),
        ('ae.B == ae.groupby("A").B.transform("max")', 'ae.B != ae.groupby("A").B.transform("max")', False),
        ("ae.A < 5", "ae.A >= 5", True),  # for a missing value
        ("ae.A > ae.B", "(ae.A < ae.B) | ae.A.isna() | ae.B.isna()", True),
        ('ae.A.str.contains("x")', '~ae.A.str.contains("y")', True),
    ],
)
def test_a_first_value_that_two_masks_replace(with_codelist, one, other, is_left):
    code = pandas(f'ae.loc[{one}, "TRTEMFL"] = "Y"\nae.loc[{other}, "TRTEMFL"] = "N"')
    assert found(with_codelist, code, "adae.py") == CAN_BE_U * is_left


@pytest.mark.parametrize(
    ("statements", "is_left"),
    [
        ('ae = ae.replace({"TRTEMFL": "U"}, "N")', False),
        ('ae = ae.replace(to_replace={"TRTEMFL": "U", "A": 1}, value={"TRTEMFL": "N"})', False),
        ('ae[ae.columns] = ae.replace("U", "N")', False),
        ('texts = ae.select_dtypes("object").columns\nae[texts] = ae[texts].replace("U", "N")', False),
        ('flags = [c for c in ae.columns if c.endswith("FL")]\nae.loc[:, flags] = ae[flags].replace("U", "N")', False),
        ('import polars.selectors as cs\nae = ae.with_columns(cs.string().replace("U", "N"))', False),
        ('ae = ae.replace({"ADY": "U"}, "N")', True),
        ('days = [c for c in ae.columns if c.endswith("DY")]\nae[days] = ae[days].replace("U", "N")', True),
    ],
)
def test_a_replace_over_many_columns(with_codelist, statements, is_left):
    assert found(with_codelist, pandas(statements), "adae.py") == CAN_BE_U * is_left


@pytest.mark.parametrize(
    ("name", "check", "is_stored"),
    [
        ("adae.R", 'if (any(ae$TRTEMFL == "U")) stop("unknown")', False),
        ("adae.R", 'stopifnot(all(ae$TRTEMFL %in% c("Y", "N")))', False),
        ("adae.R", 'if (any(ae$TRTEMFL == "U")) warning("unknown")', True),
        ("adae.R", 'if (all(ae$TRTEMFL == "U")) stop("unknown")', True),
        ("adae.py", 'if (ae.TRTEMFL == "U").any(): raise ValueError', False),
        ("adae.R", 'stopifnot(all(dplyr::filter(ae, B == 1)$TRTEMFL == "Y"))', True),
        ("adae.R", 'ae <- dplyr::filter(ae, B == 1)\nstopifnot(all(ae$TRTEMFL == "Y"))', False),
        ("adae.py", 'if (ae[ae.B == 1].TRTEMFL == "U").any(): raise ValueError', True),
        ("adae.py", 'ae = ae[ae.B.isin(wanted)]\nif (ae.TRTEMFL == "U").any(): raise ValueError', False),
        ("adae.py", "if ae.empty: raise ValueError", True),
        ("adae.py", 'assert ae.TRTEMFL.isin(["Y", "N"]).all(), "unknown"', False),
        ("adae.py", 'assert not (ae.TRTEMFL == "U").any()', False),
        ("adae.py", 'assert (ae.TRTEMFL == "Y").any()', True),
        ("adae.py", "assert ae.TRTEMFL.notna().all()", True),
    ],
)
def test_a_check_that_stops_an_r_or_python_program(with_codelist, name, check, is_stored):
    programs = {
        "adae.R": f'ae <- readRDS("ae.rds")\nae$TRTEMFL <- ifelse(ae$A, "Y", "U")\n{check}\nsaveRDS(ae, "adae.rds")',
        "adae.py": pandas(f'ae.loc[ae.A > 1, "TRTEMFL"] = "Y"\n{check}'),
    }
    assert found(with_codelist, programs[name], name) == CAN_BE_U * is_stored


def test_a_dictionary_has_no_terms_to_compare_with(study):
    study.book({"ADAE.TRTEMFL": {"Codelist": "MEDDRA"}}, **NY)
    assert found(study, step('trtemfl = "U";')) == []


def test_a_parameter_with_no_value_level(study):
    def parameters(*codes):
        return step("".join(f'paramcd = "{code}"; output;' for code in codes), "adlb")

    assert found(study, parameters("ALT", "AST", "GGT")) == [
        'ADLB.PARAMCD can be "GGT", which has no value level, while other parameters have one'
    ]
    assert found(study, parameters("ALT", "GGT", "HGB")) == []
    others = {"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAMCD NOTIN (ALT, AST)"}
    study.book(ValueLevel=[*books.USUAL["ValueLevel"], others])
    assert found(study, parameters("ALT", "AST", "GGT")) == []


@pytest.mark.parametrize(
    ("statements", "differences"),
    [
        ('label ady = "Day";', ['ADY has the label "Day" here, but "Ady"']),
        ("length ady $3;", ["ADY has the type text here, but float"]),
        ("length trtemfl $2;", ["TRTEMFL has the length 2 here, but 1"]),
        ("format astdt yymmdd10.;", ["ASTDT has the format YYMMDD10. here, but date9"]),
        ('label ady = "Ady"; length trtemfl $1 ady 4; format astdt date9. ady 3.;', []),
        ('label ady = "&text";', []),
    ],
)
def test_attributes(study, statements, differences):
    study.book({"ADAE.TRTEMFL": {"Length": 1}, "ADAE.ASTDT": {"Format": "date9"}, "ADAE.ADY": {"Length": 8}})
    code = f"data adam.adae; {statements} set sdtm.ae; run;"
    assert found(study, code) == [f"ADAE.{each} in the workbook" for each in differences]


def test_a_second_check_reads_no_program(study, monkeypatch):
    first = found(study, step("x = 1;"))
    monkeypatch.setattr(program_code, "_read", None)
    assert found(study, step("x = 1;")) == first != []
