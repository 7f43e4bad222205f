import sys
import zlib

import pandas
import pyreadstat
import pytest

from defx_hooks.datasets import transport_reader
from defx_hooks.rules.data import results
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study
from tests.datasets.samples import dataset_json, from_example
from tests.real_data import DATA, needs_real_data

AGE = "Dataset | Variable | Data Type\nADSL | AGE | integer"
LB = "Dataset | Variable\nLB | DOMAIN\nLB | USUBJID\nLB | LBSEQ"


def test_each_format_of_a_dataset_is_checked(data):
    data.book(Variables=AGE)
    lines = dataset_json("ADSL", {"AGE": "float"}, [[1.5], [2], [None]], lines=True)
    data.file("data/ADSL.XPT", "AGE\n1.5\n2.5")
    data.file("data/adsl.json", dataset_json("ADSL", {"AGE": "decimal"}, [["1.0"], ["2"]]))
    data.file("data/Adsl.ndjson", lines)
    data.file("data/adsl.dsjc", zlib.compress(lines))
    assert [finding.partition("decimals in ")[2].partition(" (")[0] for finding in data.found()] == [
        "1 row of data/Adsl.ndjson", "1 row of data/adsl.dsjc", "2 rows of data/ADSL.XPT",
    ]  # fmt: skip
    assert data.run().err == "Checked 10 rows of data in 4 files.\n"


@pytest.mark.skipif(not hasattr(pyreadstat, "write_sas7bdat"), reason="needs a pyreadstat that writes .sas7bdat")
def test_a_sas7bdat_file(data):
    data.book(Variables=AGE)
    data.file("data/notes.txt", b"")
    pyreadstat.write_sas7bdat(pandas.DataFrame({"age": [1.5, None]}), "data/adsl.sas7bdat")
    assert "ADSL.AGE is integer, but has decimals in 1 row of data/adsl.sas7bdat" in data.only()


def test_missing_and_extra_datasets(data):
    data.book(Variables=AGE, Datasets="Dataset | Has No Data\nADSL |\nADAE | No\nADCM | Yes")
    for name in "adsl.xpt", "adsl2.xpt", ".adsl.xpt":
        data.file(f"data/{name}", "AGE\n1")
    data.file("data/settings.json", b'{"colour": [1]}')
    extra, missing = data.found()
    assert extra.startswith("data-extra-dataset: Datasets!A1: data/adsl2.xpt has no row in the Datasets tab (SD1063)")
    assert missing.startswith("data-missing-dataset: Datasets!A3: ADAE has no .xpt, .sas7bdat or Dataset-JSON file")
    data.file("data/adcm.xpt", "X\n1")
    assert "ADCM is marked Has No Data, but data/adcm.xpt has 1 row" in data.only("--select", "data-not-empty")
    assert "has 1 variable, and the Variables tab has none for ADCM" in data.only("--select", "data-extra-variable")


def test_the_file_column_names_a_file(data):
    data.book(Variables=AGE, Datasets="Dataset | File\nADSL | ../datasets/subjects.xpt")
    data.file("data/subjects.xpt", "AGE\n1")
    assert data.found() == []


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("adae.xpt", b"not this", "is not a SAS transport file"),
        ("adae.xpt", from_example("adae", "AGE\n1\n2")[:-70], "damaged or cut short"),
        ("adae.json", b"{}", "is JSON, but not Dataset-JSON"),
        ("adae.json", dataset_json("ADAE", {"AGE": "float"}, [[1.5], [2]])[:-5], "is not valid Dataset-JSON"),
        ("adae.sas7bdat", b"rubbish" * 500, "cannot be read as a .sas7bdat file"),
    ],
    ids=["text", "cut", "other json", "cut json", "sas7bdat"],
)
def test_a_file_that_cannot_be_read_is_an_error_and_the_rest_is_checked(data, name, content, cause):
    data.book(Variables=f"{AGE}\nADAE | AGE | integer")
    data.file("data/adsl.xpt", "AGE\n1.5")
    data.file(f"data/{name}", content)
    unreadable, other = data.found()
    assert unreadable.startswith(f"data-unreadable: Datasets!A3: data/{name}: ")
    assert cause in unreadable
    assert "decimals in 1 row of data/adsl.xpt" in other
    assert data.found("--select", "data-type") == [unreadable, other]
    assert f"Not checked: data/{name}" in data.run("--ignore", "data-unreadable").err


def test_a_folder_with_no_dataset_is_refused(data):
    data.book(Variables=AGE)
    assert "data: no such folder" in data.run().refusal
    data.file("data/adsl.csv", b"AGE\n1\n")
    assert "data: holds no dataset" in data.run().refusal
    data.file("data/adsl.xpt", "AGE\n1")
    assert "is a file; name the folder" in data.run("--data", "data/adsl.xpt").refusal
    assert data.run("--data", "./data").err == "Checked 1 row of data in 1 file.\n"


@pytest.mark.slow
def test_keys(data):
    data.book(Variables="Dataset | Variable\nADLB | ID\nADLB | N", Datasets="Dataset | Key Variables\nADLB | id, N")
    data.file("data/adlb.xpt", "ID | N\nSECRET | -1\nSECRET | -2\nSECRET1 | .\nB | -1")
    assert data.found() == []
    data.file("data/adlb.xpt", "ID | N\n" + "SECRET | .\n" + "".join(f"A | {n}\n" for n in range(2500)) + "SECRET | .")
    assert "Datasets!C2: ADLB has 1 row in data/adlb.xpt with the same ID and N as an earlier row" in data.only()
    assert "SECRET" not in data.only()
    data.file("data/adlb.xpt", "ID\nA\nA")
    assert "The keys of ADLB could not be checked: data/adlb.xpt has no N." in data.run().err


@pytest.mark.parametrize("folder_name", ["data", "data/Split"])
def test_a_dataset_that_is_split_into_files(data, folder_name):
    data.book(Variables=LB, Datasets="Dataset | Key Variables\nLB | USUBJID LBSEQ")
    data.file(f"{folder_name}/lbch.xpt", "DOMAIN | USUBJID $4 | LBSEQ\nLB | S1 | 1")
    data.file(f"{folder_name}/lbhe.xpt", "DOMAIN | USUBJID $9 | LBSEQ\nLB | S1 | 2")
    assert data.found() == []
    data.file(f"{folder_name}/lbhe.xpt", "DOMAIN | USUBJID $9 | LBSEQ\nLB | S1 | 1")
    assert f"LB has 1 row in {folder_name}/lbch.xpt and {folder_name}/lbhe.xpt with the same" in data.only()


def test_one_file_is_not_a_split_dataset(data):
    data.book(Variables=AGE)
    data.file("data/adsl2.xpt", "AGE\n1")
    assert [finding.partition(":")[0] for finding in data.found()] == ["data-extra-dataset", "data-missing-dataset"]


def test_the_datasets_of_a_split_domain_may_share_their_variables(data):
    data.book(
        Variables=f"{LB}\nSUPPQUAL | QNAM",
        Datasets="Dataset\nLBCH\nLBHE\nSUPPLBCH",
        ValueLevel="Dataset | Variable | Where Clause | Data Type\nLB | LBSEQ | LB.USUBJID EQ S1 | integer",
    )
    data.file("data/lbch.xpt", "DOMAIN | USUBJID | LBSEQ\nLB | S1 | 1\nLB | S2 | 1.5")
    data.file("data/lbhe.xpt", "DOMAIN | USUBJID | LBSEQ\nLB | S1 | 2.5")
    data.file("data/supplbch.xpt", "QNAM\nX")
    assert "has decimals in 1 row of data/lbhe.xpt (SD1230)" in data.only()


def test_the_key_data_counts_only_for_a_submission(data):
    data.book(Variables=AGE)
    data.file("data/adsl.xpt", "AGE\n1.5")
    data.folder.write(".defx.yaml", "data: [data]")
    assert "data-type" in data.folder.rules("--submission")
    script = "import sys; from defx_hooks import cli; cli.main(['check']); print(*sys.modules)"
    modules = data.folder.run(sys.executable, "-c", script).out
    assert "defx_hooks.rules.engine" in modules
    assert "defx_hooks.datasets.reader" not in modules
    data.folder.write(".defx.yaml", "data: [data]\nrules: {data-type: warning}")
    assert [(each["rule"], each["severity"]) for each in data.folder.findings()] == [("data-type", "warning")]


def test_a_finding_can_be_waived_by_its_name(data):
    data.book(Variables=AGE)
    data.file("data/adsl.xpt", "AGE | TEMP\n1.5 | 1")
    waivers = "- {rule: data-type, name: ADSL.AGE, reason: x}\n- {rule: data-extra-variable, name: '*.TEMP', reason: x}"
    assert len(data.found()) == 2
    data.folder.write(".defx.yaml", f"ignore:\n{waivers}")
    assert data.found() == []


def test_each_file_is_read_once_for_the_rules_and_the_missing_values(data, monkeypatch):
    data.book(
        Variables="Dataset | Variable | Predecessor\nADAE | USUBJID | ADSL.USUBJID\nADSL | USUBJID |\nADSL | AGE |"
    )
    data.file("data/adae.xpt", "USUBJID\nS1\nS1")
    data.file("data/adsl.xpt", "USUBJID | AGE\nS1 | .\nS2 | 3\n | .")
    passes, blocks = [], transport_reader._Observations._blocks
    monkeypatch.setattr(
        transport_reader._Observations, "_blocks", lambda own: passes.append(own.file.name) or blocks(own)
    )
    assert data.found() == []
    assert passes == ["adsl.xpt", "adae.xpt"]

    data.file(
        "data/adsl.json",
        dataset_json("ADSL", {"USUBJID": "string", "AGE": "integer"}, [["S1", None], ["S2", 3], ["", None]]),
    )
    monkeypatch.setattr(results, "_QUIET_SECONDS", 0)
    shown = []
    study = Study(Config(data.folder.path, data=(data.folder.path / "data",)))
    assert results.missing_values(study, shown.append) == {
        "ADAE.USUBJID": (0, 2),
        "ADSL.USUBJID": (1, 3),
        "ADSL.AGE": (2, 3),
    }
    assert "Checking adae.xpt: 0%" in shown
    assert results.missing_values(Study(Config(data.folder.path))) == {}


@needs_real_data
def test_the_pilot_study(folder):
    workbook = DATA / "workbooks/new_adam_pilot3.xlsx"
    found = folder.findings(
        "--workbook", workbook, "--data", DATA / "datasets", "--ignore", "data-label,data-*-dataset"
    )
    assert [each["message"].partition(" rows")[0] for each in found] == [
        "Variables!K62: ADAE.ADURU is not in codelist ADURU in 714"
    ]


def test_a_rule_that_is_turned_on_does_not_pass_on_a_file_that_cannot_be_read(data, folder):
    data.book(Variables=AGE)
    data.file("data/adsl.xpt", b"")
    folder.write(".defx.yaml", "data: data\nrules: {data-label: warning}")
    assert (folder.rules(), folder.defx("check").code) == (["data-unreadable"], 1)


def test_only_one_part_of_a_split_domain_has_qualifiers(data):
    data.book(Variables="Dataset | Variable\nFA | USUBJID\nSUPPFA | USUBJID")
    for name in ("facm", "faer", "suppfacm"):
        data.file(f"data/{name}.xpt", "USUBJID\nS1")
    assert data.found("--ignore", "data-label") == []


def test_a_term_that_differs_in_a_space_that_cannot_be_seen(data):
    data.book(Variables="Dataset | Variable | Codelist\nADSL | UNIT | U", Codelists="ID | Term\nU | per\xa0day")
    data.file("data/adsl.xpt", "UNIT\nper day")
    assert "only the letter case or a space differs" in data.only("--select", "data-codelist")
