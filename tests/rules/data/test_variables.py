import pytest

from tests.datasets.samples import dataset_json, variable, xpt


def test_missing_and_extra_variables(data):
    data.book(Variables="Dataset | Variable | Has No Data\nADSL | age |\nADSL | TRTSDT |\nADSL | DTHFL | Yes")
    data.file("data/adsl.xpt", "Age | TRTSTD | AGE\n1 | 2 | 3")
    assert data.found() == [
        "data-extra-variable: Datasets!A2: ADSL.TRTSTD is in data/adsl.xpt, but not in the Variables tab (SD0060); "
        "add a row, or drop the variable",
        "data-extra-variable: Datasets!A2: data/adsl.xpt has AGE more than once (SD0060); rename one in the program",
        "data-missing-variable: Variables!C3: ADSL.TRTSDT is not in data/adsl.xpt (SD0054); did you mean TRTSTD?",
    ]


@pytest.mark.parametrize(
    ("cell", "label", "message"),
    [
        ("Age  Group", " Age Group", None),
        ("Âge", "Âge".encode("cp1252"), None),
        ("Age", "AGE", 'has the label "Age" here, but the label "AGE" in data/adsl.xpt (SD1324)'),
        ("Age", "", 'has the label "Age" here, but no label in'),
        ("", "Age", 'has no label here, but the label "Age" in'),
        ("x" * 41, "x" * 40, "shorten it to the 40 bytes"),
    ],
)
def test_labels(data, cell, label, message):
    data.book(Variables=f"Dataset | Variable | Label\nADSL | AGE | {cell}")
    data.file("data/adsl.xpt", xpt("ADSL", variable("AGE", [1], label=label)))
    assert message in data.only() if message else data.found() == []


def test_the_label_of_a_dataset(data):
    data.book(Variables="Dataset | Variable\nADSL | AGE", Datasets="Dataset | Label\nADSL | Subjects")
    data.file("data/adsl.xpt", xpt("ADSL", variable("AGE", [1]), label="Subjects"))
    data.file("data/adsl.json", dataset_json("ADSL", {"AGE": "integer"}, [], label="Patients"))
    assert 'Datasets!B2: ADSL has the label "Subjects" here, but the label "Patients" in data/adsl.json' in data.only()


def test_stored_lengths(data):
    data.book(Variables="Dataset | Variable | Length\nADSL | A | $5\nADSL | B | 5\nADSL | N | 3\nADSL | C |")
    data.file("data/adsl.xpt", "A $5 | B $4 | N | C $9\na | b | 1 | c")
    data.file("data/adsl.json", dataset_json("ADSL", {"A": "string", "B": "string", "N": "float", "C": "string"}, []))
    assert data.only().startswith("data-length: Variables!M3: ADSL.B has Length 5 here, but 4 in data/adsl.xpt")


@pytest.mark.parametrize(
    ("orders", "header", "message"),
    [
        ("9 10 11", "A | B | C", None),
        ("30 20 10", "C | B | A", None),
        ("1 1 2", "B | A | C", None),
        ("1 2 3", "A | C | B", "Variables!A3: ADSL.B comes before C here, but after it in data/adsl.xpt"),
        ("3 x 1", "A | B | C", None),
        ("3 x 1", "C | A | B", "ADSL.A comes before C here"),
    ],
)
def test_order(data, orders, header, message):
    rows = "".join(f"\n{order} | ADSL | {name}" for order, name in zip(orders.split(), "ABC", strict=True))
    data.book(Variables=f"Order | Dataset | Variable{rows}")
    data.file("data/adsl.xpt", f"{header}\n1 | 2 | 3")
    assert message in data.only() if message else data.found() == []


@pytest.mark.parametrize(
    ("cell", "format", "value", "differs"),
    [
        ("date9", "DATE9.", 1, False), ("E8601DA.", "IS8601DA10.", 1, False), ("F8.2", "8.2", 1, False),
        ("8.1", "", 1, False), ("", "BEST12.", 1, False), ("$1.", "$1.", "a", False), ("$20.", "", "a", False),
        ("SEX.", "$SEX.", "a", False), ("DATE9.", "DATE7.", 1, True), ("8.1", "8.2", 1, True), ("DATE9.", "", 1, True),
        ("", "TIME5.", 1, True), ("$8.", "$9.", "a", True), ("dd/mm/yy", "DATE9.", 1, True), ("a b", "", 1, False),
    ],
)  # fmt: skip
def test_formats(data, cell, format, value, differs):
    data.book(Variables=f"Dataset | Variable | Format\nADSL | X | {cell}")
    data.file("data/adsl.xpt", xpt("ADSL", variable("X", [value], format)))
    assert [finding.partition(":")[0] for finding in data.found()] == ["data-format"] * differs


def test_a_date_of_dataset_json_needs_no_format(data):
    data.book(Variables="Dataset | Variable | Data Type | Format\nADSL | TRTSDT | integer | DATE9.")
    date = {"dataType": "date", "targetDataType": "integer"}
    data.file("data/adsl.json", dataset_json("ADSL", {"TRTSDT": date}, [["2024-01-31"]]))
    assert data.found() == []
    data.file("data/adsl.json", dataset_json("ADSL", {"TRTSDT": {**date, "displayFormat": "E8601DA."}}, []))
    assert "has the format DATE9. here, but the format E8601DA. in" in data.only()


@pytest.mark.parametrize("name", ["AGEYEARS", "AGEY"])
def test_a_file_may_use_the_name_or_the_sas_name(data, name):
    data.book(Variables="Dataset | Variable | SAS Name | Data Type\nADSL | AGEYEARS | AGEY | integer")
    data.file("data/adsl.xpt", f"{name}\n1.5")
    assert "ADSL.AGEYEARS is integer, but has decimals" in data.only()
