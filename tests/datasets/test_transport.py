import pandas
import pyreadstat
import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import ibm_float, transport_reader
from defx_hooks.datasets.model import MISSING
from tests.datasets.samples import ADSL, columns, library, member, variable, xpt


@given(st.floats(1e-78, 7e75) | st.floats(-7e75, -1e-78) | st.sampled_from([0.0, *MISSING]))
def test_every_number_comes_back_exactly(value):
    assert ibm_float.pack(value) == variable("X", [value, 1])[-1][0]
    assert ibm_float.unpack(ibm_float.pack(value)) == value


def test_known_numbers():
    assert [ibm_float.pack(number).hex()[:8] for number in (1.0, -118.625, 0.0)] == ["41100000", "c276a000", "00000000"]


@pytest.mark.parametrize(("version", "name", "format"), [(5, "DAY", "DATE9."), (8, "DAY_OF_THE_VISIT", "DATE9.")])
def test_it_reads_what_pyreadstat_writes(folder, version, name, format):
    frame = pandas.DataFrame({name: [0.0, None, 366.0], "TEXT": ["é", "", "b"], "X": [1.25, -3e10, 0.0]})
    pyreadstat.write_xport(frame, "t.xpt", variable_format={name: format}, file_format_version=version)
    assert columns(folder, "t.xpt") == {
        name: ["01JAN1960", "", "01JAN1961"],
        "TEXT": ["é", "", "b"],
        "X": ["1.25", "-30000000000", "0"],
    }


@pytest.mark.parametrize("format", ["YESNO.", "AVERYLONGFORMAT."])
def test_version_8_has_long_labels_and_format_names(folder, format):
    label = "A label of many more than forty characters in all"
    frame = pandas.DataFrame({"A": [1.0], "B": [2.0]})
    pyreadstat.write_xport(frame, "t.xpt", column_labels=["", label], variable_format={"B": format})
    folder.write("f.sas", f"proc format; value {format[:-1]} 2='Two';")
    assert folder.defx("list", "t.xpt", "--formats", "f.sas", "--format", "csv").out == f"A,{label}\r\n1,Two\r\n"


def test_other_readers_read_what_it_writes(folder):
    folder.write("t.csv", f"NUMBER,TEXT\n0.1,é\n,{'x' * 90}\n-1234.5e10,\n")
    assert folder.defx("decode", "t.csv", "--output", "t.xpt").code == 0
    for frame in pyreadstat.read_xport("t.xpt")[0], pandas.read_sas("t.xpt", encoding="utf-8"):
        assert list(frame["NUMBER"].fillna(7)) == [0.1, 7, -1234.5e10]
        assert list(frame["TEXT"]) == ["é", "x" * 90, ""]


def test_a_copy_keeps_every_byte(folder):
    """Even a number with more bits than Python's have, a short number, and text that is in no code page."""
    original = xpt(
        "T",
        variable("EXACT", [bytes.fromhex("41ffffffffffffff"), 1, "._"], "8.2", "Exact"),
        variable("SHORT", [1, ".Z", 4096], length=3),
        variable("TEXT", [b"\x81\xe9", b" a\0\0", b""], "$CHAR10.", b"Caf\xe9", 10),
        label="A label",
    )
    folder.write("t.xpt", original)
    assert folder.defx("decode", "t.xpt", "--output", "copy.xpt").code == 0
    assert (folder.path / "copy.xpt").read_bytes() == original
    assert columns(folder, "t.xpt")["SHORT"] == ["1", ".Z", "4096"]


@pytest.mark.parametrize("values", [[], ["a"], ["a", "", "b"], ["a"] * 80, ["a" * 100, ""]])
def test_padding_is_not_taken_for_rows(folder, values):
    folder.write("t.xpt", xpt("T", variable("A", values)))
    assert columns(folder, "t.xpt") == {"A": values}


def test_values_follow_each_other_whatever_position_is_stated(folder):
    data = bytearray(xpt("T", variable("A", ["text"]), variable("B", [1])))
    data[640 + 87], data[780 + 87] = 8, 0
    folder.write("t.xpt", bytes(data))
    assert columns(folder, "t.xpt") == {"A": ["text"], "B": ["1"]}


def test_a_file_of_several_datasets(folder):
    folder.write("t.xpt", library(member("DM", variable("A", ["dm"])), member("AE", variable("B", [1]))))
    assert "holds the datasets DM and AE; name one, as in t.xpt:DM" in folder.defx("list", "t.xpt").refusal
    assert columns(folder, "t.xpt:dm") == {"A": ["dm"]}
    assert columns(folder, "t.xpt:AE") == {"B": ["1"]}
    assert "has no dataset AEE; did you mean AE?" in folder.defx("list", "t.xpt:AEE").refusal


def test_code_pages(folder):
    folder.write("west.xpt", xpt("T", variable("A", ["Café".encode("cp1252")])))
    assert columns(folder, "west.xpt") == {"A": ["Café"]}
    folder.write("east.xpt", xpt("T", variable("A", ["頭痛がある".encode("cp932")])))
    assert "--encoding" in folder.defx("list", "east.xpt").err
    assert "--encoding" in folder.defx("decode", "east.xpt", "--output", "o.xpt").err
    assert "--encoding" in folder.defx("decode", "east.xpt", "--output", "o.csv").refusal
    assert columns(folder, "east.xpt", "--encoding", "shift-jis") == {"A": ["頭痛がある"]}
    assert "is not an encoding" in folder.defx("list", "east.xpt", "--encoding", "nope").refusal


@pytest.mark.parametrize("size", [30, 240, 300, 700, 1380, 1400, 1470])
def test_a_file_that_is_cut_short(folder, size):
    folder.write("t.xpt", ADSL[:size])
    assert "t.xpt: is a transport file that is damaged or cut short" in folder.defx("list", "t.xpt").refusal


@pytest.mark.slow
def test_no_damaged_byte_gives_a_traceback(tmp_path):
    outcomes, file = set(), tmp_path / "t.xpt"
    for at in range(240, 780):
        for byte in b"\x00", b"\xff", b"9":
            file.write_bytes(ADSL[:at] + byte + ADSL[at + 1 :])
            try:
                dataset = transport_reader.read(file, None)
                sizes = {sum(len(batch.values(each)) for batch in dataset.batches()) for each in dataset.variables}
                outcomes.add(sizes <= {dataset.rows})
            except DefxError:
                outcomes.add("refused")
    assert outcomes == {True, "refused"}


CUT = "Starke Müdigkeit".encode()[:9]


@pytest.mark.parametrize("others", [["Übelkeit"], []])
@pytest.mark.parametrize("name", ["t.xpt", "t.csv"])
def test_a_cut_character_does_not_change_the_encoding(folder, name, others):
    values = [CUT, *(text.encode() for text in others)]
    folder.write(name, xpt("T", variable("A", values)) if name == "t.xpt" else b"\n".join([b"A", *values]))
    assert columns(folder, name) == {"A": ["Starke M\ufffd", *others]}
    assert "cut in the middle of a character" in folder.defx("list", name).err
    assert folder.defx("decode", name, "--output", "o.csv").code == 0


def test_text_that_is_not_ascii_only_in_a_late_row(folder):
    folder.write("t.xpt", xpt("T", variable("N", [-0.1] * 2501), variable("A", ["a"] * 2500 + [b"Caf\xe9"])))
    assert columns(folder, "t.xpt", "--where", "A = 'Café'") == {"N": ["-0.1"], "A": ["Café"]}


def test_two_variables_with_one_name(folder):
    folder.write("t.xpt", xpt("T", variable("A", ["x"]), variable("a", ["y"])))
    assert columns(folder, "t.xpt") == {"A": ["x"], "a_2": ["y"]}
    assert "t.xpt: has a again, which is called a_2 here" in folder.defx("decode", "t.xpt", "--output", "o.xpt").err
    assert list(pyreadstat.read_xport("o.xpt")[0]) == ["A", "a_2"]


def test_variables_of_length_zero(folder):
    folder.write("t.xpt", xpt("T", ("A", False, 0, "", b"", [b""]), ("N", True, 0, "", b"", [b""]), variable("B", [5])))
    assert columns(folder, "t.xpt") == {"A": [""], "N": [""], "B": ["5"]}
    folder.defx("decode", "t.xpt", "--output", "o.xpt")
    assert pyreadstat.read_xport("o.xpt")[1].variable_storage_width == {"A": 1, "N": 8, "B": 8}


@pytest.mark.parametrize("width", [1, 7, 80])
def test_a_second_dataset_in_a_large_file_is_not_taken_for_rows(folder, monkeypatch, width):
    monkeypatch.setattr(transport_reader, "_SMALL_FILE", 0)
    monkeypatch.setattr(transport_reader, "_BATCH_BYTES", 100)
    folder.write("t.xpt", library(member("DM", variable("A", ["a"], length=width)), member("AE", variable("B", [1]))))
    assert "holds the datasets DM and AE" in folder.defx("list", "t.xpt").refusal


def test_a_file_that_shrinks_while_it_is_read(folder):
    dataset = transport_reader.read(folder.write("t.xpt", ADSL), None)
    folder.write("t.xpt", ADSL[:-100])
    with pytest.raises(DefxError, match="cut short"):
        list(dataset.batches())


def test_the_new_name_of_a_repeated_variable_is_not_another_variables(folder):
    folder.write("t.xpt", xpt("T", variable("A", ["x"]), variable("A", ["y"]), variable("A_2", ["z"])))
    assert columns(folder, "t.xpt") == {"A": ["x"], "A_3": ["y"], "A_2": ["z"]}
