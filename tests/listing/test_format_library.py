import pytest

from tests.datasets.samples import columns, variable, xpt


@pytest.fixture
def shown(folder):
    def show(values, name, content, format="F1X."):
        folder.write("t.xpt", xpt("T", variable("X", values, format)))
        folder.write(name, content)
        return "|".join(columns(folder, "t.xpt", "--formats", name)["X"])

    return show


@pytest.mark.parametrize(
    ("statement", "values", "expected"),
    [
        ("1='a' 2, 3='b', 4 5 = \"c\"", [1, 2, 3, 5, 6], "a|b|b|c|6"),
        ("low-<0='n' 0='z' 0<-<10='s' 10-high='l'", [-1e9, 0, 0.5, 10, 1e9, "."], "n|z|s|l|l|"),
        ("5-10='b' 1-5='a'", [1, 5, 5.1, 10, 11], "a|a|b|b|11"),
        ("-5--1='a' -.5-+.5='b'", [-5, -1, 0.5, 1], "a|a|b|1"),
        ("1='a' other='o'", [1, 2, ".", ".A"], "a|o|o|o"),
        (".='m' .a-.c, ._='s' low-high='n'", [".", ".B", "._", ".D", 1], "m|s|s|.D|n"),
        ("(notsorted default=20) 1 = /* x; */ 'it''s; ok'", [1], "it's; ok"),
        ("1=Yes 2=Not at all 3-4=No", [1, 2, 3], "Yes|Not at all|No"),
        ("1='one ' 'two' '2'=\"R&D\"", [1, 2], "one two|R&D"),
        ("low-'31DEC1959'd='early' other=[date9.]", [-1, 0], "early|01JAN1960"),
        ("0='none' other=[5.1]; value inner 1='x'", [0, 2], "none|2.0"),
        ("0='none' other=[inner.]; value inner 1='x'", [0, 1, 2], "none|x|2"),
        ("1='old'; run; proc format; value f1x 1='new'; invalue f1x 'a'=1", [1], "new"),
        ("0.3='a' 1=' '", [0.1 + 0.2, 1], "a|"),
    ],
)
def test_numeric_formats_of_a_program(shown, statement, values, expected):
    assert shown(values, "f.sas", f"PROC FORMAT library=work;\nVALUE f1x {statement};\nrun;") == expected


def test_character_formats_of_a_program(shown):
    program = """
        * proc format; /* value $f1x 'M'='commented'; */
        proc format; value f1x 1='numeric'; value &name 1='x';
          value $ f1x 'M ', m='Male' 1='One' 'a'-'c'='Range' ' '='Blank' 'low'='Word';
        run;
        data a; value = 1; value $f1x 'M'='no format'; run;
    """
    values = ["M", "m", "1", "bz", "", "low", "z"]
    assert shown(values, "f.sas", program, "$F1X.") == "Male|Male|One|Range|Blank|Word|z"


@pytest.mark.parametrize(
    ("statement", "problem"),
    [
        ("value f1x\n1 'a'", "format F1X. cannot be read (f.sas:3: 'a' is not a number)"),
        ("value f1x x='a'", "expected a number, not x"),
        ("value f1x 1=", "expected a label"),
        ("value f1x low='a'", "expected -"),
        ("value f1x 1=[", "expected a format in the square brackets"),
        ('value f1x 1="&arm"', "only SAS can resolve its macro code"),
        ('value f1x 1="N&n1"', "only SAS can resolve its macro code"),
        ('value f1x 1="%upcase(a)"', "only SAS can resolve its macro code"),
        ('%let trt=A; value f1x 1="Drug&trt"', "only SAS can resolve its macro code"),
        ("%if &x %then %do; value f1x 1='a'; %end; %else %do; value f1x 1='b'; %end", "which of its definitions"),
        ("value f1x %codes", "only SAS can resolve its macro code"),
        ("picture f1x low-high='009'", "PICTURE formats are not supported"),
        ("value f1x 1=[f1x.]", "format F1X. is defined by itself"),
        ("value f1x 1=[gone.]", "format GONE. was not found"),
        ("value f2x 1='a'", "format F1X. was not found; did you mean F2X?"),
    ],
)
def test_a_format_that_cannot_be_used_says_why(folder, statement, problem):
    folder.write("t.xpt", xpt("T", variable("X", [1], "F1X.")))
    folder.write("f.sas", f"proc format;\n{statement};\nrun;")
    result = folder.defx("decode", "t.xpt", "--formats", "f.sas", "--output", "o.csv")
    assert (result.code, folder.read("o.csv")) == (1, "X\n1\n")
    assert problem in result.out
    assert problem in folder.defx("list", "t.xpt", "--formats", "f.sas").err


def test_a_cntlout_dataset(shown):
    rows = [
        ("F1X", "LOW", "               0", "Negative", "N", "N", "Y", "L"),
        ("F1X", "               0", "               5", "Small", "N", "Y", "N", ""),
        ("F1X", "              .A", "              .A", "Not done", "N", "N", "N", ""),
        ("F1X", "             100", "HIGH", "DATE9.", "N", "N", "N", "HF"),
        ("F1X", "**OTHER**", "**OTHER**", "Other", "N", "N", "N", "O"),
        ("F1X", "LOW", "LOW", "The word", "C", "N", "N", ""),
        ("F1X", "Z", "Z", "An informat", "J", "N", "N", ""),
        ("PIC", "1", "2", "009", "P", "N", "N", ""),
    ]
    names = ["FMTNAME", "START", "END", "LABEL", "TYPE", "SEXCL", "EEXCL", "HLO"]
    control = xpt("F", *map(variable, names, zip(*rows, strict=True)))
    assert shown([-1, 0, 5, ".A", 366, "."], "f.xpt", control) == "Negative|Other|Small|Not done|01JAN1961|Other"
    assert shown(["LOW", "A", "Z"], "f.xpt", control, "$F1X.") == "The word|A|Z"
    assert shown([1], "f.xpt", control, "PIC.") == "1"


def test_a_control_table_made_by_hand(shown):
    table = "fmtname,start,label\n$f1x,01,One\nf1x,1,Uno\nf1x,other,Otro\nbad,x,y\n"
    assert shown(["01", "1"], "f.csv", table, "$F1X.") == "One|1"
    assert shown([1, 2], "f.csv", table) == "Uno|Otro"


def test_the_first_file_wins(folder):
    folder.write("t.xpt", xpt("T", variable("X", [1], "A."), variable("Y", [1], "B.")))
    folder.write("1.sas", "proc format; value a 1='first';")
    folder.write("2.sas", "proc format; value a 1='second'; value b 1='only';")
    assert columns(folder, "t.xpt", "--formats", "1.sas", "--formats", "2.sas") == {"X": ["first"], "Y": ["only"]}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("f.sas", b"data a; run;", "f.sas: defines no format"),
        ("f.csv", b"FMTNAME,X\na,b\n", "has no variable START or LABEL"),
        ("f.sas", "proc format; value a 1='頭痛がある';".encode("cp932"), "name it with --encoding"),
    ],
)
def test_files_that_give_no_formats(folder, name, content, message):
    folder.write("t.csv", "A\n1\n")
    folder.write(name, content)
    assert message in folder.defx("list", "t.csv", "--formats", name).refusal


def test_the_workbook_says_which_columns_of_a_csv_file_are_text(folder):
    terms = {"1.1": "One", "1.10": "Ten", "NA": "Not applicable"}
    rows = [{"ID": "L", "Term": term, "Decoded Value": decode} for term, decode in terms.items()]
    folder.book({"ADSL.SEX": {"Codelist": "L"}}, Codelists=rows)
    folder.write("adsl.csv", "SEX,AGE\n1.1,70\n1.10,NA\nNA,9\n")
    assert folder.defx("decode", "adsl.csv", "--workbook", "define.xlsx", "--output", "o.xpt").code == 0
    assert columns(folder, "o.xpt") == {"SEX": [*terms], "SEX_D": [*terms.values()], "AGE": ["70", "", "9"]}


def test_a_profile_may_have_a_source_that_the_workbook_lacks(folder):
    folder.book({"ADSL.SEX": {"Codelist": "L"}}, Codelists=[{"ID": "L", "Term": "F", "Decoded Value": "Female"}])
    folder.write("adsl.csv", "USUBJID,SEX\nS1,F\n")
    folder.write("cm.csv", "USUBJID,CMTRT\nS1,ASPIRIN\n")
    result = folder.defx("list", "adsl.csv", "cm.csv", "--by", "USUBJID", "--workbook", "define.xlsx")
    assert (result.code, "Female" in result.out, "ASPIRIN" in result.out) == (0, True, True)
    assert "has no dataset CM" in result.err


def test_fuzz(shown):
    program = "proc format; value f1x (fuzz=.1 notsorted) 5='a' 5.15-6='b' 7-<8='c' other='o';"
    assert shown([4.9, 5.05, 5.15, 6.1, 6.2, 8, 8.05], "f.sas", program) == "a|a|b|b|o|o|o"
    assert shown([0.1 + 0.2, 0.3], "f.sas", "proc format; value f1x (fuzz=0) 0.3='a' other='o';") == "o|a"
    assert shown([5.05, 5.5], "f.csv", "FMTNAME,START,LABEL,FUZZ\nF1X,5,a,0.1\n") == "a|5.5"


def test_a_format_that_is_replaced_is_named(folder):
    folder.write("t.xpt", xpt("T", variable("X", [255], "HEX4.")))
    assert "X is shown as BEST., because HEX4. is not supported" in folder.defx("list", "t.xpt").err
    result = folder.defx("decode", "t.xpt", "--var", "X", "--using", "ROMAN.", "--output", "o.csv")
    assert "ROMAN. is not supported, so BEST. was used" in result.out


def test_a_format_of_the_other_type_is_named(folder):
    folder.write("t.xpt", xpt("T", variable("X", ["1"], "$GRADE.")))
    folder.write("t.csv", "X\n12\nn/a\n")
    folder.write("f.sas", "proc format; value grade low-high='any';")
    assert "there is only GRADE., which is for numbers" in folder.defx("list", "t.xpt", "--formats", "f.sas").err
    result = folder.defx(
        "decode", "t.csv", "--formats", "f.sas", "--var", "X", "--using", "GRADE.", "--output", "o.csv"
    )
    assert 'X is text, and GRADE. is for numbers; fix the cell that holds "n/a"' in result.refusal
