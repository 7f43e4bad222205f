import gzip
import json
import zlib

import pyreadstat
import pytest

from defx_hooks.datasets import json_stream
from tests.datasets.samples import columns, dataset_json

VARIABLES = {
    "ID": {"dataType": "string", "length": 2, "label": "Subject"},
    "N": "integer",
    "BMI": {"dataType": "decimal", "targetDataType": "decimal"},
    "OK": "boolean",
    "DTC": "date",
    "DT": {"dataType": "date", "targetDataType": "integer", "displayFormat": "DATE9."},
    "TM": {"dataType": "time", "targetDataType": "integer"},
    "DTM": {"dataType": "datetime", "targetDataType": "integer"},
}
ROWS = [
    ['é]"1 ', -12345, "1,030.50", True, "2024-01", "1960-01-02", "09:05", "2024-01-31T09:05:30"],
    [None, "NA", "", False, "", None, None, ""],
]
SHOWN = {
    "ID": ['é]"1', ""], "N": ["-12345", ""], "BMI": ["1030.5", ""], "OK": ["1", "0"], "DTC": ["2024-01", ""],
    "DT": ["02JAN1960", ""], "TM": ["09:05:00", ""], "DTM": ["2024-01-31T09:05:30", ""],
}  # fmt: skip
WHOLE, LINES = dataset_json("T", VARIABLES, ROWS), dataset_json("T", VARIABLES, ROWS, lines=True)
FORMS = {
    "plain.json": WHOLE,
    "rows first.json": json.dumps(dict(reversed(json.loads(WHOLE).items())), indent=2).encode("utf-8-sig"),
    "from powershell.json": WHOLE.decode().encode("utf-16"),
    "lines.ndjson": LINES.replace(b"\n", b"\r\n\r\n"),
    "count as a float.json": dataset_json("T", VARIABLES, ROWS, records=2.0),
    "zlib.dsjc": zlib.compress(LINES),
    "gzip.DSJC": gzip.compress(LINES),
}


@pytest.mark.parametrize("block", [1, 7, 100_000])
@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_values(folder, monkeypatch, name, block):
    monkeypatch.setattr(json_stream, "_BLOCK", block)
    folder.write(name, FORMS[name])
    assert columns(folder, name) == SHOWN


def test_it_is_decoded_to_a_transport_file(folder):
    folder.write("t.json", dataset_json("T", VARIABLES, ROWS, datasetJSONCreationDateTime="2024-11-11T15:09:13Z"))
    assert folder.defx("decode", "t.json", "--output", "o.xpt").code == 0
    frame, about = pyreadstat.read_xport("o.xpt", disable_datetime_conversion=True)
    assert list(frame.loc[0, ["ID", "DT", "DT_DT", "TM", "TM_TM"]]) == ['é]"1', 1, "02JAN1960", 32_700, "9:05"]
    assert (about.variable_storage_width["DTC"], about.modification_time.year) == (7, 2024)


def test_no_rows(folder):
    folder.write("t.json", dataset_json("T", {"A": "string"}, [], lines=True))
    assert columns(folder, "t.json") == {"A": []}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "it ends too soon"),
        (b"[1]", "is JSON, but not Dataset-JSON"),
        (b'{"datasetJSONVersion": "1.0.0", "clinicalData": {}}', "is Dataset-JSON 1.0"),
        (b'{"datasetJSONVersion": "1.1"}', '"columns" is not a list'),
        (b'{"a": ' + b"[" * 100_000, "nested too deeply"),
        (b'{"a" 1}', "expected :"),
        (WHOLE[:-30], "is not valid Dataset-JSON"),
        (WHOLE.replace("é".encode(), b"\xe9"), "its text is not UTF-8"),
        (zlib.compress(LINES)[:-2], "it ends too soon"),
        (zlib.compress(LINES)[:-2] + b"xx", "its compressed data are damaged"),
        (LINES[: LINES.rindex(b"[null")], '"records" is 2, and it has 1 row'),
        (dataset_json("T", {"A": "string"}, [], records=None), '"records" is not the number of rows'),
        (dataset_json("T", {"A": "string"}, [["a"], ["a", "b"]]), "row 2 is not a list of 1 value"),
        (dataset_json("T", {"A": "string"}, [[["a"]]]), "a value is a list or an object"),
        (dataset_json("T", {"A": "float"}, [["one"]]), "A has a value that is not of its type, float"),
        (dataset_json("T", {"A": "integer"}, [[10**400]]), "A has a value that is not of its type"),
        (dataset_json("T", {"DT": VARIABLES["DT"]}, [["2024-01"]]), "DT has a value that is not of its type, date"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files(folder, content, message):
    folder.write("t.json", content)
    assert message in folder.defx("list", "t.json").refusal
