"""The words of a draft, and the code that gets none."""

import pytest

from defx_hooks.adopt.drafts.draft import draft_of
from defx_hooks.adopt.drafts.phrases import NoDraft
from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.study.model import Study

DESCRIBED = ("X", "AVAL", "ADT", "PARAMCD", "ABLFL", "TRTSDT")


def draft(name, code, dataset):
    mark = "/* DEFX | {}.{} | Text */\n" if name.endswith(".sas") else "# DEFX | {}.{} | Text\n"
    study = Study.from_texts({name: "".join(mark.format(dataset, each) for each in DESCRIBED) + code})
    try:
        return draft_of(study_code(study).of(study.programs[0]), Subject(dataset, "X")).text
    except NoDraft:
        return None


def in_sas(statements, before="", inputs="set sdtm.lb", dataset="ADLB"):
    return draft("a.sas", f"{before} data adam.{dataset}; {inputs}; {statements} run;", dataset)


def in_r(steps, source="lb", dataset="ADLB"):
    reads = "".join(f'{each} <- haven::read_xpt("sdtm/{each}.xpt")\n' for each in ("lb", "dm", "ex"))
    return draft("a.R", f'{reads}{source} |> {steps} |> haven::write_xpt("adam/{dataset}.xpt")', dataset)


@pytest.mark.parametrize(
    ("statements", "text"),
    [
        ("_a = lbstresn - 1; x = -_a * (2 - lbdy) ** 2;", "(-(LB.LBSTRESN - 1)) * (2 - LB.LBDY) ** 2"),
        ("x = lbdy - (lbseq - 1) / (2 * 3);", "LB.LBDY - (LB.LBSEQ - 1) / (2 * 3)"),
        ("aval = lbstresn * 2; x = round(aval, 0.1);", "AVAL, rounded to the nearest 0.1"),
        ("aval = lbstresn; x = aval + 1; aval = aval * 2;", "LB.LBSTRESN + 1"),
        ('x = "N"; if lbdy > 1 then x = "Y";', '"Y" if LB.LBDY > 1; otherwise "N"'),
        ('if lbdy < 1 then x = "Y";', '"Y" if LB.LBDY < 1; otherwise missing. A missing value counts as the lowest'),
        ("if lbdy = . then x = 0; else if lbdy < 1 then x = 1;",
         "0 if LB.LBDY is missing; else 1 if LB.LBDY < 1; otherwise missing"),
        ("if lbdy > 1 then do; if lbseq = 1 then x = 1; end; else x = 2;",
         "1 if LB.LBDY > 1 and LB.LBSEQ = 1; else missing if LB.LBDY > 1; otherwise 2"),
        ('x = not (lbcat in ("A", "B") or index(lbtest, "C") > 0);',
         '1 if LB.LBCAT is none of "A" or "B" and LB.LBTEST does not contain "C"; otherwise 0'),
        ("select (lbseq); when (1) x = 5; when (2) x = 6; when (3) x = 7; when (4) x = 8; otherwise; end;",
         "By LB.LBSEQ: 1 gives 5, 2 gives 6, 3 gives 7, 4 gives 8; otherwise missing"),
        ("x = input(substr(lbdtc, 1, 10), yymmdd10.);", "The first 10 characters of LB.LBDTC as a date"),
        ("x = substr(lbtest, 2, 1);", "Character 2 of LB.LBTEST"),
        ("x = put(lbdy, z3.);", "LB.LBDY as text in the format Z3"),
        ('x = catx("-", lbcat, upcase(lbtest));', 'LB.LBCAT and (LB.LBTEST in upper case), joined by "-"'),
        ('x = strip(lbtest) || "/" || lbcat;', 'The concatenation of LB.LBTEST, "/" and LB.LBCAT'),
        ("x = max(lbdy, 0);", "The highest non-missing value of LB.LBDY and 0"),
        ("x = strip(lbtest);", "LB.LBTEST"),
        ("x = ranuni(1);", None),
        ("x = lag(lbdy);", None),
        ("x = %hidden(lbdy);", None),
        ("x = .;", None),
        ("x = 1;" + "x = x * lbdy + 1;" * 200, None),
        ("".join(f"if lbdy * {n} > lbseq then x = {n};" for n in range(99)), None),
    ],
)  # fmt: skip
def test_a_data_step(statements, text):
    assert in_sas(statements) == text


def test_unknown_code_after_the_statement():
    assert in_sas("", "data a; set sdtm.lb; x = lbdy + 1; run; %change(a)", "set a") is None


SORTED = 'proc sort data=sdtm.lb out=lb; by usubjid descending lbdy; where lbcat = "A"; run;'
AMONG = "the records with the same USUBJID"


@pytest.mark.parametrize(
    ("statements", "text"),
    [
        ('if last.usubjid then x = "Y";',
         f'"Y" if this is the last, in order of descending LBDY, of {AMONG}; otherwise missing'),
        ("if first.usubjid then x = 0; x + 1;", f"The sequence number, in order of descending LBDY, among {AMONG}"),
        ("retain x; if first.usubjid then x = lbstresn;",
         f"LB.LBSTRESN if this is the first, in order of descending LBDY, of {AMONG}; "
         "otherwise the previous record's X"),
        ("retain _kept; if first.usubjid then _kept = lbstresn; x = _kept + 1;", None),
    ],
)  # fmt: skip
def test_records_in_order(statements, text):
    assert in_sas(statements, SORTED, "set lb; by usubjid") == text


LAST = "proc sort data=sdtm.ex out=e; by usubjid exstdy; data e; set e; by usubjid; where exdose > 0; if last.usubjid;"
TWO = (
    'data h; set sdtm.vs; where vstestcd = "H"; h = vsstresn; keep usubjid h;'
    'data w; set sdtm.vs; where vstestcd = "W"; w = vsstresn; keep usubjid w;'
)


@pytest.mark.parametrize(
    ("before", "others", "statements", "text"),
    [
        (LAST, "e(keep=usubjid exendy)", "x = exendy;",
         "EX.EXENDY from the subject's last EX record in order of EXSTDY where EX.EXDOSE > 0"),
        (LAST, "e(keep=usubjid exendy)", "x = exendy + age;",
         "EX.EXENDY + DM.AGE. For EX, use the subject's last EX record in order of EXSTDY where EX.EXDOSE > 0"),
        (LAST, "e(keep=usubjid in=b)", 'if b then x = "Y";',
         '"Y" if the subject has at least one EX record where EX.EXDOSE > 0; otherwise missing'),
        (TWO, "h w", "x = w / h;",
         "(VS.VSSTRESN from the subject's VS record where VS.VSTESTCD = \"W\") / "
         "(VS.VSSTRESN from the subject's VS record where VS.VSTESTCD = \"H\")"),
        ("proc sql; create table s as select usubjid, sum(exdose) as s from sdtm.ex group by usubjid; quit;", "s",
         "x = s;", "The sum of EX.EXDOSE in the EX records with the same USUBJID"),
    ],
)  # fmt: skip
def test_other_datasets(before, others, statements, text):
    assert in_sas(statements, before, f"merge sdtm.dm(in=a) {others}; by usubjid; if a", "ADSL") == text


@pytest.mark.parametrize(
    ("steps", "text"),
    [
        ('mutate(X = if_else(LBDY < 1, "A", "B"))', '"A" if LB.LBDY < 1; else "B" if LB.LBDY >= 1; otherwise missing'),
        ('mutate(X = case_when(grepl("A|B", LBTEST, ignore.case = TRUE) ~ 1))',
         '1 if LB.LBTEST contains "A" or "B" in any letter case; otherwise missing'),
        ('mutate(X = case_when(grepl("^A.", LBTEST) ~ 1))', None),
        ("mutate(X = pmax(LBDY, 0, na.rm = TRUE))", "The highest non-missing value of LB.LBDY and 0"),
        ("mutate(ADT = as.Date(LBDTC), TRTSDT = ymd(LBENDTC), X = as.numeric(ADT - TRTSDT) + 1)", "ADT - TRTSDT + 1"),
        ('mutate(ADT = ymd(LBDTC), TRTSDT = ymd(LBENDTC), X = as.numeric(difftime(ADT, TRTSDT, units = "days")))',
         "ADT - TRTSDT"),
        ('mutate(X = convert_dtc_to_dt(LBDTC, highest_imputation = "D", date_imputation = "last"))',
         "LB.LBDTC as a date, with a missing day imputed as the last possible"),
        ('mutate(X = convert_dtc_to_dt(LBDTC, highest_imputation = "M", preserve = TRUE))', None),
        ("group_by(USUBJID) |> mutate(X = max(LBDY))",
         "The highest LB.LBDY in the LB records with the same USUBJID, if none is missing"),
        ("group_by(USUBJID) |> mutate(X = n())", "The number of LB records with the same USUBJID"),
        ("group_by(USUBJID) |> mutate(X = LBSTRESN[LBDY == 1])",
         "LB.LBSTRESN from the subject's LB record where LB.LBDY = 1"),
        ("create_var_from_codelist(spec, LBCAT, X)", "The code for LB.LBCAT, by the codelist"),
        ('mutate(PARAMCD = "A", X = 1) |> bind_rows(mutate(ex, PARAMCD = "B", X = EXDOSE))',
         '1 if PARAMCD is "A"; else EX.EXDOSE if PARAMCD is "B"'),
        ("mutate(X = 1) |> bind_rows(mutate(ex, X = 2))", None),
        ('derive_extreme_records(dataset_add = lb, by_vars = exprs(USUBJID), order = exprs(LBDY), mode = "last", '
         'set_values_to = exprs(X = "LAST"))',
         '"LAST" on the records added from the last record for each USUBJID in order of LBDY; otherwise missing'),
    ],
)  # fmt: skip
def test_r(steps, text):
    assert in_r(steps) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ('(lb["LBDY"] / 7).round(1)', "LB.LBDY / 7, rounded to 1 decimal place"),
        ('lb["LBDY"] + lb["LBSEQ"]', "LB.LBDY + LB.LBSEQ"),
        ('np.where(lb["LBDY"] >= 1, "A", "B")', '"A" if LB.LBDY >= 1; otherwise "B"'),
        ('np.where(~(lb["LBDY"] < 1), "A", "B")', '"A" if not (LB.LBDY < 1); otherwise "B"'),
        ('np.where(lb["LBDY"].isna(), "A", "B")', '"A" if LB.LBDY is missing; otherwise "B"'),
        ('pd.to_datetime(lb["LBDTC"])', "LB.LBDTC as a date and time"),
        ('lb["LBTEST"].str.upper()', "LB.LBTEST in upper case"),
        ('lb["LBCAT"].map({"A": 1, "B": 2})', '2 if LB.LBCAT = "B"; else 1 if LB.LBCAT = "A"; otherwise missing'),
        ('lb.groupby("USUBJID")["LBDY"].transform("max")',
         "The highest LB.LBDY in the LB records with the same USUBJID"),
        ('(pd.to_datetime(lb["LBDTC"]) - pd.to_datetime(lb["LBENDTC"])).dt.days',
         "The whole days of ((LB.LBDTC as a date and time) - (LB.LBENDTC as a date and time))"),
        ('pd.to_numeric(lb["LBORRES"], errors="coerce")', "LB.LBORRES as a number"),
    ],
)  # fmt: skip
def test_python(value, text):
    code = f'import numpy as np, pandas as pd\nlb = pd.read_sas("lb.xpt")\nlb["X"] = {value}\nlb.to_csv("adlb.csv")'
    assert draft("a.py", code, "ADLB") == text


def test_an_empty_template_in_a_merge_needs_no_words():
    before = "data empty; length usubjid x $20; stop; run; data a; set sdtm.dm; x = arm; run;"
    inputs = "merge empty(in=in_empty) a(in=in_a); by usubjid"
    assert in_sas("if in_a;", before, inputs, "ADSL") == "DM.ARM"


def test_a_call_that_is_half_typed_gets_no_draft():
    assert in_r("mutate(X = if_else(as.numeric() > 0, 1, 2))") is None
