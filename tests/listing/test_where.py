import pytest

from tests.datasets.samples import ADSL, columns


@pytest.fixture
def rows(folder):
    folder.write("adsl.xpt", ADSL)
    return lambda expression: "".join(each[1] for each in columns(folder, "adsl.xpt", "--where", expression)["USUBJID"])


# S1: 63, 1, Placebo, 01JAN1960.  S2: ., 2, High Dose, 01JAN1961.  S3: 80.5, 1, blank, .  S4: .A, 9, Placebo, 31DEC1959.
@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("age = 63", "1"), ("AGE eq 63", "1"), ("AGE ^= 63", "234"), ("AGE ~= 63", "234"), ("AGE <> 63", "234"),
        ("AGE NE 63", "234"), ("AGE > 63", "3"), ("AGE GE 63", "13"), ("AGE => 63", "13"), ("AGE LT 63", "24"),
        ("AGE<=63", "124"), ("AGE < -1e300", "24"), ("63 = AGE", "1"), ("60 <= AGE < 80", "1"), ("AGE not = 63", "234"),
        ("AGE = .", "2"), ("AGE = .a", "4"), ("AGE > .", "134"), ("AGE > .Z", "13"), ("AGE > ._", "1234"),
        ("AGE = . or SEXN=9", "24"), ("AGE is missing", "24"), ("AGE IS NOT NULL", "13"), ("ARM is missing", "3"),
        ("missing(AGE)", "24"), ("not missing(ARM)", "124"), ("AGE", "13"), ("ARM", "124"), ("^AGE", "24"),
        ("ARM = 'Placebo   '", "14"), ('ARM = "placebo"', ""), ("ARM = ' Placebo'", ""), ("ARM = ' '", "3"),
        ("ARM = ''", "3"), ("ARM < 'I'", "23"), ("ARM =: 'Pl'", "14"), ("ARM ne: 'Pl'", "23"), ("ARM =: 'High '", "2"),
        ("USUBJID = '5331'x", "1"), ("ARM = 'it''s; /* a */ &b'", ""),
        ("SEXN=1 or SEXN=2 and AGE=.", "123"), ("(SEXN=1 or SEXN=2) and AGE=.", "2"), ("SEXN=1&AGE>70|SEXN=9", "34"),
        ("not SEXN=1 and AGE=.", "2"), ("not (SEXN=1 ! SEXN=2)", "4"), ("where SEXN=2;", "2"),
        ("SEXN in (1, 9)", "134"), ("SEXN in (2 9)", "24"), ("SEXN not in (1)", "24"), ("SEXN notin (1)", "24"),
        ("AGE in (60:90)", "1"), ("AGE in (., .A)", "24"), ("BIRTHDT in (-1 0)", "14"),
        ("ARM in ('Placebo ', ' ')", "134"), ("ARM in: ('Hi', 'X')", "2"),
        ("AGE between 63 and 80.5", "13"), ("AGE between 70 and 60", "1"), ("AGE not between 60 and 70", "234"),
        ("AGE between 60 and 90 and SEXN = 1 and ARM", "1"), ("ARM between 'A' and 'I'", "2"),
        ("ARM contains 'Dose '", "2"), ("ARM ? 'ace'", "14"), ("ARM not contains 'ace'", "23"), ("ARM ? 'dose'", ""),
        ("ARM like 'P%'", "14"), ("ARM like '_igh%e'", "2"), ("ARM like 'Plac'", ""), ("ARM like 'P.*'", ""),
        ("ARM not like '%o'", "23"), ("ARM like '%'", "1234"), ("ARM like 'P^%' escape '^'", ""),
        ("ARM like 'Place%ebo'", ""),
        ("BIRTHDT = '01JAN1960'd", "1"), ('BIRTHDT >= "1jan61"D', "2"), ("BIRTHDT < '01JAN1960'd", "34"),
        ("BIRTHDT = '0:06:06't", "2"), ("BIRTHDT = datepart('01JAN1961:10:00'dt)", "2"), ("year(BIRTHDT)=1959", "4"),
        ("AGE - 3 = 6 * 10", "1"), ("AGE + 1 = .", "24"), ("SEXN / 0 = .", "1234"), ("-SEXN ** 2 = -4", "2"),
        ("upcase(ARM) = 'PLACEBO'", "14"), ("substr(USUBJID, 2, 1) = '3'", "3"), ("substr(ARM, 6) = 'Dose'", "2"),
        ("substr(ARM, AGE) = ''", "1234"), ("index(ARM, 'Dose')", "2"), ("length(ARM) = 1", "3"), ("'arm'n = ''", "3"),
        ("'Placebo 2' =: ARM", ""), ("'Placebo 2' =: trim(ARM)", "14"), ("'Pl' =: strip(ARM)", "14"),
        ("'Placebo 2' =: upcase(ARM)", ""), ("'Plan' =: substr(ARM, 1, 3)", "14"), ("trim(ARM) in: ('Placebos')", "14"),
        ("trim(USUBJID) || ARM = 'S1Placebo'", "1"), ("USUBJID || 'x' = 'S1         x'", "1"),
        ("find(ARM, 'dose')", ""), ("find(ARM, 'dose ', 'it') = 6", "2"), ("find(ARM, 'O', 7, 'i') = 7", "124"),
        ("find('abab', 'ab', -3) = 3 and find('abab', 'ab', -2) = 1 and find(ARM, 'P', 2) = 0", "1234"),
        ("scan(ARM, 2) = 'Dose'", "2"), ("scan(ARM, -1, 'c') = 'ebo'", "14"), ("scan(ARM, 3) is missing", "1234"),
        ("scan('a,,b', 3, ',', 'm') = 'b' and scan('a1 b', 1, , 'dbr') = 'b' and scan('a-b', .) = ''", "1234"),
        ("compress(ARM) = 'HighDose'", "2"), ("compress(USUBJID, , 'kd') = '3'", "3"),
        ("compress(ARM, 'p', 'i') = 'lacebo'", "14"), ("cats(USUBJID, AGE, ' x ') in ('S380.5x' 'S2.x')", "23"),
        ("catx('-', ARM, SEXN) = '1'", "3"), ("coalescec(ARM, USUBJID) = 'S3'", "3"), ("lengthn(ARM) = 0", "3"),
        ("round(AGE) = 81", "3"), ("round(AGE, 10) = 60", "1"), ("round(AGE, 0) = .", "1234"),
        ("round(1.005, .01) = 1.01 and round(-2.5) = -3 and round(.3, .1) = .3", "1234"),
        ("mod(SEXN, 2) = 1", "134"), ("mod(-7, 3) = -1 and mod(.3, .1) = 0 and mod(1, 0) = .", "1234"),
        ("int(.3 / .1) = 3 and floor(-.5) = -1 and ceil(AGE) = 81", "3"), ("coalesce(AGE, SEXN) = 9", "4"),
        ("sum(AGE, SEXN) = 2", "2"), ("sum(AGE, .) = .", "24"), ("n(AGE, BIRTHDT) = 2", "1"),
        ("nmiss(AGE, BIRTHDT, .) = 2", "234"), ("cmiss(ARM, AGE, BIRTHDT) = 2", "3"), ("max(AGE, 70) = 70", "124"),
        ("min(AGE, SEXN) = 2", "2"), ("mean(AGE, SEXN) = 32", "1"), ("left('  a') = 'a'", "1234"),
        pytest.param(" or ".join(f"AGE = {age}" for age in range(2000)), "1", id="a long chain"),
    ],
)  # fmt: skip
def test_it_means_what_it_does_in_sas(rows, expression, expected):
    assert rows(expression) == expected


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("AGEE > 1", "at column 1 (AGEE > 1): there is no variable AGEE; did you mean AGE?"),
        ("ARM = Placebo", "at column 7 (Placebo): there is no variable Placebo; put text in quotes"),
        ("AGE >", "at column 6 (its end): expected a variable, a number or quoted text"),
        ("", "at column 1 (its end): expected a variable, a number or quoted text"),
        ("AGE == 1", "at column 6 (= 1): expected a variable, a number or quoted text, not ="),
        ("AGE != 1", 'at column 5 (!= 1): SAS writes "not equal" as NE or ^='),
        ("AGE > 1 and and", "at column 13 (and): expected a variable"),
        ("AGE 1", "at column 5 (1): expected a comparison, AND or OR, not 1"),
        ("(AGE > 1", "at column 9 (its end): expected )"),
        ("ARM = 'x", "at column 7 ('x): this quote is never closed"),
        ("AGE = '63'", "at column 7 ('63'): AGE is numeric"),
        ("ARM = 1", "ARM is text, not a number"),
        ("AGE like '6%'", "AGE is numeric, and text is needed"),
        ("AGE in (1, 'a')", "at column 12"),
        ("AGE in ()", "expected a number or quoted text, not )"),
        ("AGE in (1", "expected a number or quoted text or )"),
        ("AGE is 1", "expected MISSING or NULL"),
        ("AGE between 1 or 2", "expected AND"),
        ("ARM like 'a' escape 'ab'", "expected one character"),
        ("ARM = 'zz'x", "hexadecimal"),
        ("BIRTHDT = '31FEB2014'd", "'31FEB2014'd is not a date such as"),
        ("substr(ARM) = 'a'", "SUBSTR has too few arguments"),
        ("round(1, 2, 3)", "ROUND has too many arguments"),
        ("sum(AGE, ARM)", "at column 10 (ARM)): ARM is text, not a number"),
        ("compress(ARM, , 'z')", "expected modifiers in quotes; these are supported: a, d"),
        ("sum(AGE, , 1)", "expected a variable"),
        ("__import__('os')", "the function __IMPORT__ is not supported"),
        ("(" * 2000 + "1", "nested too deeply"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_placed(folder, expression, message):
    folder.write("adsl.xpt", ADSL)
    assert message in folder.defx("list", "adsl.xpt", "--where", expression).refusal


def test_many_wildcards_do_not_hang(folder):
    folder.write("t.csv", "A\n" + "a" * 200)
    assert columns(folder, "t.csv", "--where", f"A like '{'%a' * 40}%b'") == {"A": []}


def test_a_column_of_a_text_file_is_what_the_comparison_needs(folder):
    folder.write("t.csv", "SUBJID,SITE,Data Type,EMPTY\n1015,007,x,\n1023,010,y,\n")
    for expression in "SUBJID='1015'", "SUBJID=1015", "SUBJID like '%15'", "SITE=7", "Data_Type='x' and EMPTY=.":
        assert columns(folder, "t.csv", "--where", expression)["SUBJID"] == ["1015"]
    assert 'is text, since it holds "x"' in folder.defx("list", "t.csv", "--where", "'Data Type'n > 1").refusal


def test_a_name_with_its_dataset_gets_the_form_that_works(folder):
    folder.write("t.csv", "AGE\n1\n")
    assert 'leave "T." out, or start with "T:"' in folder.defx("list", "t.csv", "--where", "T.AGE > 0").refusal
