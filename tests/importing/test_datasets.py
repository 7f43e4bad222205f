import json

from tests.datasets.samples import library, member, variable, xpt
from tests.importing.specifications import Imported
from tests.real_data import DATA, needs_real_data

COLUMNS = ("Order", "Variable", "Label", "Data Type", "Length", "Significant Digits", "Format")


def test_a_folder_of_datasets(folder):
    variables = [
        variable("usubjid", ["01", "02"], label="Subject", length=11),
        variable("AGE", [63, "."], "3."),
        variable("BMI", [20, 21.5]),
        variable("DOSE", [1, 2], "8.2"),
        variable("TRTSDT", [20000, "."], "DATE9."),
    ]
    folder.write("data/adsl.xpt", xpt("ADSL", *variables, label="Subjects"))
    folder.write("data/notes.txt", "not a dataset")
    result = Imported(folder, "data")
    assert result.rows("Datasets", "Dataset", "Label") == [("ADSL", "Subjects")]
    assert result.rows("Variables", *COLUMNS) == [
        (1, "USUBJID", "Subject", "text", 11, None, None),
        (2, "AGE", None, "integer", 8, None, "3."),
        (3, "BMI", None, "float", 8, None, None),
        (4, "DOSE", None, "float", 8, 2, "8.2"),
        (5, "TRTSDT", None, "integer", 8, None, "DATE9."),
    ]
    assert result.rows("Variables", "Origin", "Mandatory") == [(None, None)] * 5
    assert folder.rules("--data", "data") == []


def test_a_transport_file_with_several_datasets(folder):
    folder.write("all.xpt", library(member("DM", variable("A", [1])), member("AE", variable("B", ["x"]))))
    assert Imported(folder, "all.xpt").rows("Variables", "Dataset", "Variable") == [("DM", "A"), ("AE", "B")]


def test_dataset_json_states_types_and_keys(folder):
    columns = [
        {"name": "ID", "label": "Id", "dataType": "string", "length": 4, "keySequence": 1},
        {"name": "DTC", "label": "Date", "dataType": "date"},
        {"name": "N", "label": "N", "dataType": "decimal", "targetDataType": "decimal"},
    ]
    content = {"datasetJSONVersion": "1.1.0", "name": "DM", "label": "D", "records": 1, "columns": columns}
    folder.write("dm.json", json.dumps({**content, "rows": [["a", "2020-01-02", "1"]]}))
    result = Imported(folder, "dm.json")
    assert result.rows("Variables", "Data Type") == [("text",), ("date",), ("float",)]
    assert result.rows("Datasets", "Key Variables") == [("ID",)]
    assert folder.rules("--data", ".") == []


@needs_real_data
def test_real_datasets_agree_with_their_workbook(folder):
    result = Imported(folder, DATA / "datasets")
    assert result.rows("Datasets", "Dataset")[:2] == [("ADAE",), ("ADSL",)]
    assert folder.rules("--data", DATA / "datasets") == []


def test_a_dataset_is_named_after_its_file_as_the_checks_name_it(folder):
    folder.write("data/adsl.xpt", xpt("FINAL", variable("A", [1]), variable("A", [2])))
    result = Imported(folder, "data")
    assert result.rows("Variables", "Dataset", "Variable") == [("ADSL", "A"), ("ADSL", "A_2")]
    assert (result.places("inside the file"), result.places("same name")) == ("ADSL (FINAL)", "ADSL.A_2")


def test_a_csv_file_of_data(folder):
    folder.write("dm.csv", "USUBJID,AGE\nA-1,63\n")
    assert Imported(folder, "dm.csv").rows("Variables", "Variable", "Data Type") == [
        ("USUBJID", "text"),
        ("AGE", "integer"),
    ]


def test_the_values_of_a_csv_file_with_no_header_do_not_become_names(folder):
    folder.write("dm.csv", "01-701-1015,63,F\n01-701-1023,64,M\n")
    assert "dm.csv: most of its columns have no valid variable name" in folder.defx("import", "dm.csv").refusal
    folder.write("dm.csv", "USUBJID,AGE,Body Weight\n01-701-1023,64,70\n")
    assert "name is not valid; correct it\n      DM.BODY WEIGHT" in Imported(folder, "dm.csv").out


def test_a_folder_of_csv_files_gets_advice(folder):
    folder.write("data/dm.csv", "USUBJID\n1\n")
    assert "name its CSV files one by one" in folder.defx("import", "data").refusal
