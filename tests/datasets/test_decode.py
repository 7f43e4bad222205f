import os

import pandas
import pyreadstat
import pytest

from defx_hooks.terminal import console
from tests.datasets.samples import ADSL, FORMATS, columns, variable, xpt
from tests.real_data import DATA, needs_real_data


@pytest.fixture
def decode(folder):
    folder.write("adsl.xpt", ADSL)
    folder.write("f.sas", FORMATS)

    def run(*arguments, data=None, output="o.xpt"):
        if data:
            folder.write("adsl.xpt", data)
        return folder.defx("decode", "adsl.xpt", "--formats", "f.sas", "--output", output, *arguments)

    return run


def described(file="o.xpt"):
    """Each variable's label, length and format, as pyreadstat finds them."""
    about = pyreadstat.read_xport(file, metadataonly=True)[1]
    facts = about.column_names_to_labels, about.variable_storage_width, about.original_variable_types
    labels, lengths, formats = facts
    return {name: (labels[name], lengths[name], (formats[name] or "").rstrip(".")) for name in about.column_names}


def report(result):
    return {line.split()[0]: line for line in result.out.splitlines() if line}


def test_decodes_follow_their_variables(folder, decode):
    result = decode()
    assert result.code == 0
    assert list(described().items()) == [
        ("USUBJID", ("Subject", 11, "")),
        ("AGE", ("Age", 8, "")),
        ("SEXN", ("Sex", 8, "")),
        ("SEXN_D", ("Sex (DECODE)", len("Not reported"), "")),
        ("ARM", ("Arm", 20, "$20")),
        ("BIRTHDT", ("Date of Birth", 8, "DATE9")),
        ("BIRTH_DT", ("Date of Birth (TEXT)", 9, "")),
    ]
    found = columns(folder, "o.xpt")
    assert found["SEXN_D"] == ["Male", "Female", "Male", "9"]
    assert found["BIRTH_DT"] == ["01JAN1960", "01JAN1961", "", "31DEC1959"]
    assert found["AGE"] == ["63", "", "80.5", ".A"]
    assert report(result)["SEXN"].endswith("made; 1 value with no decode (9)")
    assert result.out.endswith("Wrote o.xpt: 4 rows, 2 new variables.\n")


def test_dates_and_times_have_one_form_each(folder, decode):
    data = xpt(
        "T",
        variable("INFCONTM", [32_700, "."], "TIME8."),
        variable("STARTDTM", [32_700, ".B"], "E8601DT19."),
        variable("DAY", [0, "."], "YYMMDD10."),
        variable("DTC", ["1960", ""], "DATE9."),
    )
    assert "1 value with no decode (.B)" in decode(data=data).out
    found = columns(folder, "o.xpt")
    assert (found["INFCO_TM"], found["START_XX"]) == (["9:05", ""], ["01JAN60:09:05:00", ".B"])
    assert (found["DAY"], found["DAY_DT"]) == (["1960-01-01", ""], ["01JAN1960", ""])
    assert [length for _, length, _ in described().values()] == [8, 5, 8, 16, 8, 9, 4]
    assert described()["INFCO_TM"][0] == "INFCONTM (TEXT)"


def test_problems_are_reported_and_the_rest_is_made(folder, decode):
    data = xpt(
        "T",
        *(variable(name, [1], "SEX.") for name in ("INCLUS1", "INCLUS2", "TAKEN")),
        variable("taken_d", ["x"]),
        variable("LOST", [1], "GONE."),
        variable("LONG", [1], "SEX.", "é" + "x" * 37),
    )
    result = decode(data=data)
    lines = report(result)
    assert result.code == 1
    assert "INCLUS1 (DECODE)" in lines["INCLUS1"]
    assert "NOT MADE: the name is not unique, since INCLUS2" in lines["INCLUS1"]
    assert "NOT MADE: the name TAKEN_D is taken" in lines["TAKEN"]
    assert "NOT MADE: format GONE. was not found" in lines["LOST"]
    assert "made; its label has 47 characters" in lines["LONG"]
    assert "cuts the label of LONG_D" in result.out
    assert described()["LONG_D"][0] == "é" + "x" * 37
    assert [format for *_, format in described().values()] == ["SEX", "SEX", "SEX", "", "GONE", "", ""]
    assert "cuts" not in decode(output="o.csv").out

    assert decode("--var", "inclus1=INC1_D", "--var", "INCLUS2").code == 0
    assert [name for name in described() if name.endswith("_D")] == ["INC1_D", "INCLUS_D"]
    assert decode("--all", "--var", "INCLUS1=INC1_D").code == 1
    assert [name for name in described() if name.endswith("_D")] == ["INC1_D", "INCLUS_D", "LONG_D"]


def test_settings_for_one_variable(folder, decode):
    folder.write("f.sas", FORMATS + "proc format; value agegrp low-<65='Young' 65-high='Old'; value $arm Placebo='P';")
    assert decode("--var", "SEXN=SEX", "--label", "Gender", "--keep-format").code == 0
    assert (described()["SEXN"], described()["SEX"]) == (("Sex", 8, "SEX"), ("Gender", 12, ""))
    for name, using, new, expected in [
        ("AGE", "agegrp", "AGE_D", ["Young", "", "Old", ".A"]),
        ("AGE", "8.1", "AGE_D", ["63.0", "", "80.5", ".A"]),
        ("ARM", "ARM.", "ARM_D", ["P", "High Dose", "", "P"]),
        ("BIRTHDT", "YYMMDD10.", "BIRTH_DT", ["1960-01-01", "1961-01-01", "", "1959-12-31"]),
    ]:
        assert decode("--var", name, "--using", using).code == 0
        assert columns(folder, "o.xpt")[new] == expected
    assert described()["BIRTHDT"][2] == "DATE9"
    assert "NOT MADE: it has no codelist" in decode("--var", "AGE").out
    assert decode("--var", "AGE", "--using", "GONE.").code == 1


def test_codelists_of_a_workbook(folder):
    terms = [("SEXN", 1, "Male"), ("SEXN", "2.0", "Female"), ("YN", "Y", "Yes"), ("UNIT", "mg", None)]
    used = {"SEXN": "SEXN", "SAFFL": "YN", "UNIT": "UNIT", "TERM": "MEDDRA", "LOST": "GONE", "N": "YN", "TRTSDT": None}
    folder.book(
        Variables=[
            {"Dataset": "ADSL", "Variable": name, "Codelist": codelist, "Format": "8." if codelist else "date9."}
            for name, codelist in used.items()
        ],
        Codelists=[dict(zip(("ID", "Term", "Decoded Value"), term, strict=True)) for term in terms],
        Dictionaries=[{"ID": "MEDDRA"}],
    )
    folder.write("adsl.csv", "SEXN,SAFFL,UNIT,TERM,LOST,N,TRTSDT,X\n2,Y,mg,a,b,1,0,1\n1,N,mg,a,b,1,,1\n")
    arguments = "decode", "adsl.csv", "--workbook", "define.xlsx", "--output", "o.csv"
    result = folder.defx(*arguments)
    assert folder.read("o.csv").splitlines() == [
        "SEXN,SEXN_D,SAFFL,SAFFL_D,UNIT,TERM,LOST,N,TRTSDT,TRTSD_DT,X",
        "2,Female,Y,Yes,mg,a,b,1,0,01JAN1960,1",
        "1,Male,N,N,mg,a,b,1,,,1",
    ]
    assert "codelist GONE was not found" in report(result)["LOST"]
    assert "codelist YN has no term that this variable can hold" in report(result)["N"]
    folder.defx(*arguments, "--var", "X", "--using", "sexn")
    assert columns(folder, "o.csv")["X_D"] == ["Male", "Male"]
    folder.write("adsl.xpt", xpt("ADSL", variable("OTHER", [2], "SEXN.")))
    assert columns(folder, "adsl.xpt", "--workbook", "define.xlsx") == {"OTHER": ["Female"]}
    folder.write("adls.csv", "A\n1\n")
    assert "has no dataset ADLS; did you mean ADSL?" in folder.defx("decode", "adls.csv", *arguments[2:]).refusal


def test_csv_output_changes_no_value(folder, decode):
    result = decode(
        data=xpt("T", variable("N", [0.1 + 0.2, ".A", "."], "8.1"), variable("T", ["007", "=é", ""])), output="o.csv"
    )
    assert folder.read("o.csv") == "\ufeffN,T\n0.30000000000000004,007\n.A,=é\n,\n"
    assert 'in Excel, run: defx list "o.csv" --output FILE.csv' in result.out
    folder.defx("list", "o.csv", "--output", "FILE.csv")
    assert folder.read("FILE.csv").splitlines()[1:3] == ["0.30000000000000004,'007", ".A,'=é"]


def test_a_length_over_200_is_cut_when_the_values_fit(folder, decode):
    assert "cuts the length of T from 300 to 200" in decode(data=xpt("T", variable("T", ["x" * 200], length=300))).out
    assert columns(folder, "o.xpt") == {"T": ["x" * 200]}


def test_a_character_format_on_digits_in_a_csv_file(folder):
    folder.write("t.csv", "SEX\n1\n")
    folder.write("f.sas", "proc format; value $sex '1'='Male';")
    folder.defx("decode", "t.csv", "--formats", "f.sas", "--var", "SEX", "--using", "$SEX.", "--output", "o.csv")
    assert folder.read("o.csv") == "SEX,SEX_D\n1,Male\n"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("LONGERNAME\n1\n", "a name over 8 characters (LONGERNAME)"),
        ("A B\n1\n", "a name that is not a SAS name (A B)"),
        ("a,A\n1,2\n", "names that differ only in case"),
        (f"A\nx\n{'é' * 101}\n", "a value over 200 bytes (A has 202 in row 2)"),
        ("A\n1e100\n", "the number 1e+100 (A)"),
        (",".join(f"V{number}" for number in range(10_000)), "more than 9,999 variables"),
    ],
    ids=lambda text: text[:12],
)
@pytest.mark.slow
def test_what_version_5_cannot_hold(folder, table, message):
    folder.write("t.csv", table)
    folder.write("o.xpt", b"before")
    assert f"cannot hold {message}" in folder.defx("decode", "t.csv", "--output", "o.xpt").refusal
    assert folder.read("o.xpt") == "before"
    assert folder.defx("decode", "t.csv", "--output", "o.csv").code == 0


def test_more_that_version_5_cannot_hold(folder, decode):
    assert "a name over 8 characters (SEX_DECODED)" in decode("--var", "SEXN=SEX_DECODED").refusal
    folder.write("f.sas", "proc format; value sex 1='≥';")
    western = xpt("T", variable("SEXN", [1], "SEX.", b"Caf\xe9"))
    assert '"≥" (SEXN_D) in this dataset\'s cp1252' in decode(data=western).refusal
    pyreadstat.write_xport(pandas.DataFrame({"A": [1.0]}), "adsl.xpt", variable_format={"A": "AVERYLONGFORMAT."})
    assert "a format name over 8 characters" in decode().refusal
    folder.write("2 long names.csv", "A\n1\n")
    assert "so it is _2_LONG_." in folder.defx("decode", "2 long names.csv", "--output", "o.xpt").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--var SEXM", "has no variable SEXM; did you mean SEXN?"),
        ("--var SEXN=1X", "not a SAS name"),
        ("--var SEXN --var sexn=X", "names SEXN twice"),
        ("--label X", "exactly one --var"),
        ("--var AGE --var SEXN --keep-format", "exactly one --var"),
        ("--var AGE --using a-b", "is not a format or a codelist"),
        ("--var AGE --using $SEX.", "AGE is numeric, and $SEX. is for text"),
        ("--var ARM --using DATE9.", "ARM is text, and DATE9. is for numbers"),
        ("--output o.sas7bdat", "end its name in .xpt or .csv"),
    ],
)
def test_bad_options(folder, decode, arguments, message):
    assert message in decode(*arguments.split()).refusal
    assert not (folder.path / "o.xpt").exists()


def test_no_input_is_overwritten(folder, decode):
    os.link("adsl.xpt", "link.xpt")
    folder.write("f.csv", "FMTNAME,START,LABEL\nA,1,x\n")
    for output in "adsl.xpt", "./adsl.xpt", "link.xpt", "f.csv":
        assert "is an input" in decode("--formats", "f.csv", output=output).refusal
    assert (folder.path / "adsl.xpt").read_bytes() == ADSL


@needs_real_data
def test_the_pilot_study(folder):
    source = DATA / "datasets/adsl.xpt"
    result = folder.defx("decode", source, "--workbook", DATA / "workbooks/new_adam_pilot3.xlsx", "--output", "o.xpt")
    clashes = [name for name, line in report(result).items() if "not unique" in line]
    assert (result.code, clashes) == (1, ["TRT01P", "TRT01PN", "TRT01A", "TRT01AN", "AGEGR1", "AGEGR1N"])
    before, after = (pandas.read_sas(file, encoding="ascii") for file in (source, "o.xpt"))
    assert len(after) == 254
    pandas.testing.assert_frame_equal(after[before.columns], before, check_exact=True)
    assert list(after.loc[0, ["TRTSD_DT", "RACEN_D", "SAFFL_D"]]) == ["02JAN2014", "WHITE", "Yes"]

    def fields(file):
        with pandas.read_sas(file, iterator=True, encoding="ascii") as reader:
            return {(each["name"], each["field_length"], each["label"], each["nform"]) for each in reader.fields}

    assert fields(source) < fields("o.xpt")


def test_the_report_has_each_length_and_label(decode):
    lines = report(decode())
    assert lines["Variable"].split() == ["Variable", "Format", "New", "name", "Length", "Label", "Result"]
    assert lines["BIRTHDT"].split() == ["BIRTHDT", "DATE9.", "BIRTH_DT", "9", "Date", "of", "Birth", "(TEXT)", "made"]


def test_the_report_fits_a_narrow_terminal(decode, monkeypatch):
    monkeypatch.setattr(console, "on_terminal", lambda: True)
    monkeypatch.setattr(console, "width", lambda: 50)
    assert decode().out.splitlines()[1:4] == [
        "SEXN      SEX.    SEXN_D    12", "  Label: Sex (DECODE)", "  Result: made; 1 value with no decode (9)",
    ]  # fmt: skip


@pytest.mark.parametrize("output", ["o.xpt", "o.csv"])
def test_a_given_length_never_cuts_a_value(folder, decode, output):
    assert (
        "--length 5 would cut values of SEXN_D and BIRTH_DT; give at least 9"
        in decode("--length", 5, output=output).refusal
    )
    assert not (folder.path / output).exists()
    assert report(decode("--var", "SEXN", "--length", 6, output=output))["SEXN"].split()[3] == "6"
    decode("--length", 20)
    assert described()["SEXN_D"][1] == described()["BIRTH_DT"][1] == 20


@pytest.mark.slow
def test_many_batches(folder, decode):
    data = xpt("T", variable("N", range(5000), "SEX."), variable("T", ["a"] * 4999 + ["é"]))
    assert "4,997 values with no decode (0, 4, 5 and many more)" in decode(data=data).out
    assert list(pyreadstat.read_xport("o.xpt")[0]["N_D"])[3:] == ["Not reported", *map(str, range(4, 5000))]
    decode(output="o.csv")
    assert folder.read("o.csv").startswith("\ufeffN,N_D,T\n0,0,a\n1,Male,a\n")
