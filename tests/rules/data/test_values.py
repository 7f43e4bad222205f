import pytest

from defx_hooks.rules.data.value_levels import LevelSelector
from tests import books
from tests.datasets.samples import dataset_json, variable, xpt

TERMS = "ID | Term\nNY | N\nNY | Y\nVISIT | 1.2\nVISIT | 10\nJA | 頭痛"


@pytest.fixture
def one(data):
    """The findings on one variable, with these cells in its row."""

    def check(values, name="X", format="", length=None, **cells):
        columns = " | ".join(column.replace("_", " ") for column in cells)
        data.book(
            Variables=f"Dataset | Variable | {columns}\nADSL | {name} | {' | '.join(map(str, cells.values()))}",
            Codelists=TERMS,
            Dictionaries="ID\nMEDDRA",
        )
        data.file("data/adsl.xpt", xpt("ADSL", variable(name, values, format, length=length)))
        return "\n".join(data.found("--ignore", "data-length"))

    return check


@pytest.mark.parametrize(
    ("data_type", "values", "message"),
    [
        ("text", [1], "ADSL.X is text here, but numeric in data/adsl.xpt (SD0059)"),
        ("Float", ["a"], "is Float here, but text in"),
        ("datetime", [1], "is datetime here, but numeric in"),
        ("integer", [1, 2.5, 2.5, 1e9 + 0.5, "."], "is integer, but has decimals in 3 rows of data/adsl.xpt"),
        ("date", ["2024-01", "31JAN2024", "2023-02-29", ""], "has text that is not ISO 8601 in 2 rows"),
        ("time", ["09:05", "9:05"], "not ISO 8601 in 1 row"),
        ("durationDatetime", ["P1DT2H", "1 day"], "not ISO 8601 in 1 row"),
    ],
)
def test_a_wrong_type(one, data_type, values, message):
    assert message in one(values, Data_Type=data_type, Codelist="MEDDRA")


@pytest.mark.slow
def test_types_that_agree(one):
    assert one([3.0000000000000004, -2, ".A"], Data_Type="integer") == ""
    assert one([1, 1.5], Data_Type="Num") == one(["1"], Data_Type="text") == one([1], Data_Type="odd") == ""
    assert one([19_000], "TRTSDT", Data_Type="date") == one([19_000], format="DATE9.", Data_Type="date") == ""
    assert one(["2024", "2024-01-31T09:05", "2024---15"], Data_Type="date") == ""


def test_a_wrong_type_is_not_repeated_by_other_rules(one):
    assert one([7], Data_Type="text", Codelist="NY", Format="$1.").count("data-") == 1


@pytest.mark.slow
def test_too_long(one):
    assert "has Length 3, but is longer in 2 rows of data/adsl.xpt (SD1231); make the Length at least 5" in one(
        ["DAY", "DAYS", "WEEKS"], Length=3
    )
    assert one(["Ünë  "], Length=3) == ""
    assert "in 1 row" in one([99, -99, 100], Data_Type="integer", Length=2)
    assert one([1e10], Data_Type="integer", Length=8) == one([4096], length=3, Data_Type="integer", Length=3) == ""
    assert one([2e9], format="DATETIME20.", Data_Type="integer", Length=5) == ""


def test_codelists(one):
    assert one(["Y", "", "N"], Codelist="NY") == one(["a"], Codelist="MEDDRA") == ""
    assert one([1.2000000000000002, 10, "."], Codelist="VISIT") == one([1.2], length=4, Codelist="VISIT") == ""
    assert "in 2 rows of data/adsl.xpt: 1.21 and 3 (SD0037)" in one([1.21, 3, 10], Codelist="VISIT")
    assert 'in 9 rows of data/adsl.xpt: "G", "A", "B", "C", "D" and others (' in one(list("ABCDEFGGGY"), Codelist="NY")
    assert "only the letter case or a space differs" in one(["y", " N"], Codelist="NY")
    assert "SECRET" not in one(["SECRET"], "USUBJID", Codelist="NY")
    assert "name its code page with --encoding" in one(["頭痛".encode("cp932")], Codelist="JA")


def test_a_codelist_that_is_not_there_is_named(data, one):
    assert one(["a"], Codelist="GONE") == ""
    assert "The values of ADSL.X could not be checked: codelist GONE has no terms" in data.run().err


@pytest.mark.slow
def test_mandatory_and_has_no_data(one):
    assert "is mandatory, but is missing in 2 rows" in one([0, ".", ".A"], Mandatory="Yes")
    assert "is missing in 1 row" in one(["a", "", "."], Mandatory="yes")
    assert one(["a", ""], Mandatory="No") == one(["", ""], Has_No_Data="Yes") == ""
    assert "is marked Has No Data, but has a value in 1 row" in one(["a", ""], Has_No_Data="Yes")


SUPP = "Dataset | Variable | Data Type\nSUPPDM | USUBJID | text\nSUPPDM | QNAM | text\nSUPPDM | QVAL | text"


def test_the_value_levels_of_a_supp_dataset(data):
    data.book(
        Variables=SUPP,
        Codelists=TERMS,
        ValueLevel="""
            Dataset | Variable | Where Clause | Data Type | Length | Codelist | Mandatory
            SUPPDM | QVAL | QNAM EQ FLAG | text | 1 | NY | Yes
            SUPPDM | QVAL | QNAM IN (N, M) | integer | 3 | VISIT |
            SUPPDM | QVAL | QNAM EQ DTC | date | | |
            SUPPDM | QVAL | QNAM EQ UNUSED | integer | 1 | NY | Yes
        """,
    )
    rows = "FLAG Y", "N 10", "M 10.0", "DTC 2024", "OTHER anything", "DTC "
    sound = "USUBJID | QNAM | QVAL\n" + "".join(f"S1 | {row.replace(' ', ' | ')}\n" for row in rows)
    data.file("data/suppdm.xpt", sound)
    assert data.found() == []
    data.file("data/suppdm.xpt", sound + "S2 | FLAG | No\nS3 | FLAG |\nS2 | N | x\nS2 | M | 1.2\nS2 | DTC | May")
    assert sorted(finding.split(": ")[0] + finding.split("!")[1][1] for finding in data.found()) == [
        "data-codelist2", "data-codelist3", "data-mandatory2", "data-too-long2", "data-type3", "data-type3",
        "data-type4",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("clause", "rows"),
    [
        ("N EQ 1.2", 1), ("N NE 1.2", 3), ("N IN (1.2, 10)", 2), ("N NOTIN (1.2, 10)", 2), ("N LT 10", 2),
        ("N LE 1.2", 1), ("N GT 1.2", 2), ("N GE 10", 1), ('N EQ ""', 1), ("N EQ 1960-01-11", 1), ("N GT 03JAN1960", 1),
        ("T EQ 9", 1), ("T GT 9", 1), ("T GE A", 1), ('T NE ""', 3), ("T NE A and N GT 1", 2), ("ADSL.SEX EQ F", 2),
        ("ADSL.SEX NE F and T EQ A", 1),
    ],
)  # fmt: skip
def test_the_rows_that_a_where_clause_selects(data, clause, rows):
    names = "".join(f"\nADLB | {name}" for name in ("USUBJID", "N", "T", "X"))
    data.book(
        Variables=f"Dataset | Variable{names}\nADSL | USUBJID\nADSL | SEX",
        ValueLevel=f"Dataset | Variable | Where Clause | Mandatory\nADLB | X | {clause} | Yes",
    )
    data.file(
        "data/adlb.xpt", "USUBJID | N | T | X\nS1 | 1.2000000000000002 | 9 |\nS1 | 10 | 10 |\nS2 | 2 | A |\nS2 | . | |"
    )
    data.file("data/adsl.xpt", "USUBJID | SEX\nS2 | M\nS1 | F")
    assert f"is missing in {rows} row" in data.only()


@pytest.mark.parametrize(
    ("clause", "reason"),
    [
        ("GONE EQ 1", "data/adlb.xpt has no GONE"),
        ("DM.SEX EQ F", "no file of DM was read"),
        ("AE.AESER EQ Y", "AE.AESER has several values for one subject"),
        ("X EQ one", "the where clause compares a numeric variable with text"),
        ("X IS ODD", "the where clause cannot be read"),
    ],
)
def test_a_value_level_that_cannot_be_checked_is_named(data, clause, reason):
    data.book(
        Variables="Dataset | Variable\nADLB | X",
        ValueLevel=f"Dataset | Variable | Where Clause | Data Type\nADLB | X | {clause} | text",
    )
    data.file("data/adlb.xpt", "USUBJID | X\nS1 | 1")
    data.file("data/ae.xpt", "USUBJID | AESER\nS1 | Y\nS1 | N")
    assert data.found("--select", "data-type") == []
    assert f"Value levels of ADLB.X could not be checked: {reason}" in data.run().err


def copies(data, **predecessors):
    """A workbook in which each keyword is a variable of ADAE, with its predecessor."""
    rows = "".join(f"\nADAE | {name} | {'Predecessor' if text else ''} | {text}" for name, text in predecessors.items())
    data.book(Variables=f"Dataset | Variable | Origin | Predecessor{rows}")


def test_rows_are_matched_by_subject_and_sequence_number(data):
    copies(data, USUBJID="", AESEQ="AE.AESEQ", TERM="sdtm.ae.AETERM", AGE="DM.AGE")
    data.file("sdtm/ae.xpt", "USUBJID | AESEQ | AETERM\nS1 | 1 | Rash\nS1 | 2 | Cough\nS2 | 1 |")
    data.file("sdtm/dm.json", dataset_json("DM", {"USUBJID": "string", "AGE": "float"}, [["S2", None], ["S1", 1.2]]))
    data.file("sdtm/ts.xpt", "TSVAL\nx")
    header = "USUBJID $9 | AESEQ | TERM | AGE\n"
    data.file("data/adae.xpt", header + "S2 | 1 | | .\nS1 | 2 | Cough | 1.2000000000000002\nS1 | . | Any | 1.2")
    assert (data.found("--data", "sdtm"), data.run("--data", "sdtm").err.count("\n")) == ([], 1)

    data.file("data/adae.xpt", header + "S1 | 1 | Cough | 1.2\nS1 | 2 | | 1.2\nS2 | 1 | | .\nS2 | 7 | Pain | .")
    assert "ADAE.TERM differs from its predecessor AE.AETERM in 2 rows of data/adae.xpt" in data.only("--data", "sdtm")
    assert "1 row of data/adae.xpt could not be compared with AE" in data.run("--data", "sdtm").err


def test_one_of_several_matching_rows_must_have_the_value(data):
    copies(data, USUBJID="", DOSE="EX.EXDOSE")
    data.file("sdtm/ex1.xpt", "DOMAIN | USUBJID | EXDOSE\nEX | S1 | 1\nEX | S1 | 2\nEX | S2 | 3")
    data.file("sdtm/ex2.xpt", "DOMAIN | USUBJID\nEX | S3")
    data.file("data/adae.xpt", "USUBJID | DOSE\nS1 | 2\nS1 | 1\nS1 | 3\nS3 | .")
    assert "in 1 row" in data.only("--data", "sdtm")


def test_predecessors_in_the_same_dataset_and_in_both_directions(data):
    data.book(
        Variables="""
            Dataset | Variable | Predecessor
            ADSL | USUBJID |
            ADSL | A | ADAE.A
            ADSL | B | ADSL.A
            ADAE | USUBJID |
            ADAE | A |
            ADAE | B | ADSL.B
        """
    )
    data.file("data/adsl.xpt", "USUBJID | A | B\nS1 | 1 | 1\nS2 | 2 | 3")
    data.file("data/adae.xpt", "USUBJID | A | B\nS1 | 9 | 1\nS2 | 2 | 9\nS2 | 2 | 9")
    assert [finding.split(": ")[2].partition(" row")[0] for finding in data.found()] == [
        "ADSL.A differs from its predecessor ADAE.A in 1",
        "ADSL.B differs from its predecessor ADSL.A in 1",
        "ADAE.B differs from its predecessor ADSL.B in 2",
    ]


def test_a_predecessor_that_cannot_be_compared_is_named(data):
    copies(data, USUBJID="DM.USUBJID", A="AE.A where AESER = Y", B="TS.GONE", C="TS.TSVAL", D="EX.D")
    data.file("data/adae.xpt", "USUBJID | A | B | C | D\nS1 | 1 | 1 | 1 | 1")
    data.file("data/ts.xpt", "TSVAL\n2")
    data.file(
        "data/ex.ndjson", dataset_json("EX", {"USUBJID": "string", "D": "float"}, [["S1", 2]], lines=True, records=2)
    )
    books.make(data.folder.path / "sdtm.xlsx", Datasets=[{"Dataset": "TS"}, {"Dataset": "EX"}])
    data.folder.write(".defx.yaml", "sources: [sdtm.xlsx]")
    assert data.only().startswith("data-unreadable: ")
    assert [line.partition("could not be checked: ")[2] for line in data.run().err.splitlines()[1:]] == [
        "no file of DM was read.",
        "the Predecessor is not just DATASET.VARIABLE.",
        "data/ts.xpt has no GONE.",
        "the rows of TS cannot be matched by USUBJID.",
        "no file of EX was read.",
    ]


def test_missing_values_are_found_wherever_they_are(data):
    """Numbers whose second byte is zero, and text that starts with a blank, are not missing."""
    data.book(Variables="Dataset | Variable | Mandatory\n" + "".join(f"ADSL | {name} | Yes\n" for name in "ABCD"))
    columns = [" a", "b"], [0, 1], ["a", b"\0"], [1, "._"]
    data.file(
        "data/adsl.xpt",
        xpt("ADSL", *(variable(n, [one] * 2500 + [two]) for n, (one, two) in zip("ABCD", columns, strict=True))),
    )
    assert [finding.split(": ")[2].partition(" of ")[0] for finding in data.found()] == [
        "ADSL.C is mandatory, but is missing in 1 row", "ADSL.D is mandatory, but is missing in 1 row",
    ]  # fmt: skip


def test_leading_blanks_of_a_term_may_be_part_of_it_or_a_slip(data):
    terms = [{"ID": "DAY", "Term": term} for term in ("  Day 1", " Day 15", " Day 30")]
    variables = [{"Dataset": "ADSL", "Variable": "X", "Codelist": "DAY"}]
    data.folder.book(Datasets=[{"Dataset": "ADSL"}], Variables=variables, ValueLevel=[], Codelists=terms)
    data.file("data/adsl.xpt", xpt("ADSL", variable("X", ["  Day 1", " Day 15", "Day 30", " Day 1"])))
    assert 'in 1 row of data/adsl.xpt: " Day 1"' in data.only()


LIMIT = ("--submission", "--select", "data-transport-limit")


def test_a_transport_file_of_version_8_is_an_error_only_for_a_submission(data):
    pandas, pyreadstat = pytest.importorskip("pandas"), pytest.importorskip("pyreadstat")
    data.book(Variables="Dataset | Variable\nADSL | X")
    file = data.folder.write("data/adsl.xpt", b"")
    pyreadstat.write_xport(pandas.DataFrame({"X": ["a"]}), file, table_name="ADSL", file_format_version=8)
    assert "data/adsl.xpt is a transport file of version 8" in data.only(*LIMIT)
    assert data.found() == []
    assert "For a submission: data/adsl.xpt is a transport file of version 8" in data.run().err


def test_a_text_of_more_than_200_bytes_does_not_fit_in_a_transport_file(data):
    data.book(Variables="Dataset | Variable | Length\nADSL | X | 200")
    rows = [["a" * 200], ["頭" * 66], ["頭" * 67]]
    data.file("data/adsl.json", dataset_json("ADSL", {"X": {"dataType": "string", "length": 200}}, rows))
    assert "ADSL.X has too many bytes for a transport file in 1 row of data/adsl.json" in data.only(*LIMIT)


def test_a_row_is_tested_only_against_the_value_levels_that_its_first_values_leave():
    selector, tested = LevelSelector(), []
    for level in range(50):
        selector.add(level, [level.__eq__, lambda day: tested.append(day) or day % 2])
    assert selector.select([[3, 3, 7, 99], [1, 2, 3, 4]]) == {3: [0], 7: [2]}
    assert tested == [1, 2, 3]
