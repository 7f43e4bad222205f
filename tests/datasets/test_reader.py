import os
import sys
from types import SimpleNamespace

import pandas
import pyreadstat
import pytest

from defx_hooks.datasets import sas7bdat
from tests import books
from tests.datasets.samples import ADSL, columns
from tests.real_data import DATA, needs_real_data

TABLE = 'ID,NAME,DOSE\n1,"Müller, A",1.50\n2,B,\n'


@pytest.mark.parametrize(
    "content",
    [
        TABLE.encode(),
        'ID, NAME, DOSE\n1, "Müller, A", 1.50\n2, B,\n'.encode(),
        TABLE.replace("\n", "\r\n").encode("utf-8-sig"),
        TABLE.replace("\n", "\r").encode("cp1252"),
        "ID\tNAME\tDOSE\n1\tMüller, A\t1.50\n2\tB\t\n".encode("utf-16"),
        "ID;NAME;DOSE\n1;Müller, A;1.50\n2;B\n".encode(),
        "sep=;\nID;NAME;DOSE\n1;Müller, A;1.50\n2;B;\n".encode(),
        f"Doses of the study,,\n\n{TABLE},,\n\n".encode(),
        ' ID ,NAME,DOSE,\n1,"Müller, A  ", 1.50,\n2,B,,\n'.encode(),
    ],
)
def test_csv_as_people_save_it(folder, content):
    folder.write("t.CSV", content)
    assert columns(folder, "t.CSV") == {"ID": ["1", "2"], "NAME": ["Müller, A", "B"], "DOSE": ["1.50", ""]}


@pytest.mark.parametrize("content", ["A,B\n1,x\n,\n\n \n3,y\n,\n", 'A\n1\n""\n3\n'])
def test_a_csv_row_whose_values_are_all_missing_is_a_row(folder, content):
    folder.write("t.csv", content)
    assert columns(folder, "t.csv")["A"] == ["1", "", "3"]


def test_what_counts_as_a_number_in_csv(folder):
    folder.write("t.csv", ",N,SITE,LONG,REGION\n1,10,007,12345678901234567,NA\n2,NA,010,1,NA\n3,.A,1,2,\n4,9,2,3,\n")
    assert columns(folder, "t.csv", "--sort", "N")["VAR1"] == ["2", "3", "4", "1"]
    folder.defx("decode", "t.csv", "--output", "t.xpt")
    types = pyreadstat.read_xport("t.xpt")[1].readstat_variable_types
    assert types == {"VAR1": "double", "N": "double", "SITE": "string", "LONG": "string", "REGION": "string"}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("t.csv", b"", "t.csv: is empty"),
        ("t.csv", b"A,B\n1,2\n1,2,3\n", "t.csv:3: has 3 values for 2 variables"),
        ("t.csv", b'A,B\n1,2\n1,"2\n3,4\n', "t.csv:3: is not CSV from here on"),
        ("t.csv", b"A,A\n1,2\n", "has 2 columns called A"),
        ("t.csv", bytes(range(32)) * 9, "is not text that can be read as CSV"),
        ("t.csv", b"A,B\n<<<<<<< HEAD\n1,2,3\n=======\n>>>>>>> other\n", "t.csv:2: holds git's merge conflict marks"),
        ("t.csv", "A\n1\n".encode("utf-16")[:-1], "is not text that can be read as CSV"),
        ("t.xpt", b"", "t.xpt: is empty"),
        ("t.xpt", b"A,B\n", "is not a SAS transport file"),
        ("t.xpt", b"**COMPRESSED** **COMPRESSED**", "PROC CPORT"),
        ("t.xpt", b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        ("t.sas", b"data a; run;", "is not a dataset"),
        ("t.sas7bdat", b"rubbish" * 500, "cannot be read as a .sas7bdat file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_files(folder, name, content, message):
    folder.write(name, content)
    assert message in folder.defx("list", name).refusal


def test_an_unknown_dataset_gets_the_nearest_name(folder):
    folder.write("data/adsl.xpt", ADSL)
    for name in "data/adls.xpt", "data/adsl", "data/ADSL.sas7bdat":
        assert f"{name}: no such file; did you mean data/adsl.xpt?" in folder.defx("list", name).refusal
    assert "no such file; check the path" in folder.defx("list", "nowhere/dm.xpt").refusal
    assert "is a folder" in folder.defx("list", "data").refusal


def test_a_workbook_tab(study):
    found = columns(study, "define.xlsx:variables", "--vars", "Variable", "Data Type", "--where", "Order > 7")
    assert found == {"Variable": ["TRTDURD"], "Data Type": ["float"]}
    assert columns(study, "define.xlsx:Methods", "--vars", "id") == {"ID": []}
    assert "has no tab Variabels; did you mean Variables?" in study.defx("list", "define.xlsx:Variabels").refusal
    assert "name one, as in define.xlsx:Datasets" in study.defx("list", "define.xlsx").refusal
    books.edit(study.workbook, lambda book: book.create_sheet("Notes"))
    assert "define.xlsx:Notes: is empty" in study.defx("list", "define.xlsx:Notes").refusal


def test_only_the_closed_formats_need_pyreadstat(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyreadstat", None)
    folder.write("t.sas7bdat", b"")
    folder.write("t.sas7bcat", b"")
    folder.write("adsl.xpt", ADSL)
    assert "pip install pyreadstat" in folder.defx("list", "t.sas7bdat").refusal
    assert "defx-hooks[data]" in folder.defx("list", "adsl.xpt", "--formats", "t.sas7bcat").refusal
    assert folder.defx("list", "adsl.xpt").code == 0


@pytest.mark.skipif(not hasattr(pyreadstat, "write_sas7bdat"), reason="needs a pyreadstat that writes .sas7bdat")
def test_closed_formats(folder, monkeypatch):
    """Nothing here writes a catalog, so pyreadstat's answer for one is given."""
    frame = pandas.DataFrame({"N": ["A", None, 1.0, 2.0], "T": ["é", "", None, "b "]})
    pyreadstat.write_sas7bdat(frame, "t.sas7bdat", variable_format={"N": "WHY."}, missing_user_values={"N": ["A"]})
    about = SimpleNamespace(value_labels={"WHY.": {"A": "Not done", 1.0: "Done"}}, file_encoding=None)
    monkeypatch.setattr(pyreadstat, "read_sas7bcat", lambda *_, **__: ({}, about))
    folder.write("t.sas7bcat", b"")
    result = folder.defx("decode", "t.sas7bdat", "--formats", "t.sas7bcat", "--output", "o.xpt")
    assert "1 value with no decode (2); ranges and OTHER cannot be read from a catalog" in result.out
    assert columns(folder, "o.xpt") == {
        "N": [".A", "", "1", "2"],
        "N_D": ["Not done", "", "Done", "2"],
        "T": ["é", "", "", "b"],
    }
    assert columns(folder, "t.sas7bdat", "--encoding", "wlatin1")["T"][0] == "é"


@pytest.mark.skipif(not hasattr(pyreadstat, "write_sas7bdat"), reason="needs a pyreadstat that writes .sas7bdat")
def test_a_sas7bdat_file_is_read_in_chunks(folder, monkeypatch):
    pyreadstat.write_sas7bdat(pandas.DataFrame({"N": list(map(float, range(2500)))}), "t.sas7bdat")
    monkeypatch.setattr(sas7bdat, "_CHUNK_BYTES", 80_000)
    assert columns(folder, "t.sas7bdat") == {"N": list(map(str, range(2500)))}


@pytest.mark.skipif(not hasattr(pyreadstat, "write_sas7bdat"), reason="needs a pyreadstat that writes .sas7bdat")
def test_text_that_is_not_utf8_in_a_sas7bdat_file(folder):
    pyreadstat.write_sas7bdat(pandas.DataFrame({"A": ["Übel", "Starke Mx"]}), "t.sas7bdat", column_labels=["Größex"])
    sound = (folder.path / "t.sas7bdat").read_bytes()
    folder.write("t.sas7bdat", sound.replace(b"Starke Mx", b"Starke M\xc3").replace(b"\x9fex", b"\x9fe\xc3"))
    assert folder.defx("list", "t.sas7bdat", "--format", "csv").out == "Größe\ufffd\r\nÜbel\r\nStarke M\ufffd\r\n"
    folder.write("t.sas7bdat", sound.replace("Übel".encode(), b"\xdcbel "))
    assert "says that it is UTF-8, and is not" in folder.defx("list", "t.sas7bdat").refusal
    assert columns(folder, "t.sas7bdat", "--encoding", "wlatin1")["A"][0] == "Übel"


@needs_real_data
def test_real_closed_formats(folder):
    data, catalog = DATA / "datasets/coded.sas7bdat", DATA / "datasets/formats.sas7bcat"
    assert columns(folder, data, "--formats", catalog)["SEXA"] == ["Male", "Female", "Male"]
    assert folder.defx("decode", data, "--formats", catalog, "--output", "o.xpt").code == 0
    frame, about = pyreadstat.read_xport("o.xpt")
    assert list(frame) == ["ID", "SEXA", "SEXA_D", "SEXB", "SEXB_D"]
    assert list(frame["SEXA_D"]) == list(frame["SEXB_D"]) == ["Male", "Female", "Male"]
    assert list(about.variable_storage_width.values()) == [8, 8, 6, 8, 6]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a named pipe")
def test_a_pipe_is_refused(folder):
    os.mkfifo("t.xpt")
    assert "t.xpt: is a pipe" in folder.defx("list", "t.xpt").refusal
