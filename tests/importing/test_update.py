"""`defx import --update`: the source wins only with what it has changed."""

import openpyxl
import pytest

from defx_hooks.importing import record
from tests import books
from tests.importing.specifications import Imported, imported

SPEC = """Variable | Label | Type | Length | Origin | Derivation
AGE | Age | Num | 8 | Predecessor | DM.AGE
AGEM | Months | Num | 8 | Derived | Age in months"""
PROGRAM = "data adam.adsl;\nset sdtm.dm;\n/* DEFX | ADSL.AGEM | {} */\nagem = age * 12;\nrun;\n"


@pytest.fixture
def study(folder):
    imported(folder, ADSL=SPEC)
    return folder


def update(folder, spec=SPEC, *options, **tabs):
    return imported(folder, "--update", *options, ADSL=spec, **tabs)


def type_in(folder, tab, cell, text):
    books.edit(folder.workbook, lambda book: book[tab].__setitem__(cell, text))


def sync(folder, text):
    folder.write("adsl.sas", PROGRAM.format(text))
    assert folder.defx("sync").code == 0


def test_the_same_source_changes_nothing(study):
    before = study.workbook.read_bytes()
    assert "Nothing to write" in update(study).out
    assert study.workbook.read_bytes() == before


def test_changed_cells_and_new_rows_are_written_and_listed(study):
    type_in(study, "Variables", "Z1", "Owner")
    type_in(study, "Variables", "Z2", "Statistics")
    result = update(study, SPEC.replace("| Age |", "| Age in Years |") + "\nSEX | 007 | Char | 1 | Derived | F or M")
    assert result.rows("Variables", "Label", "Owner") == [
        ("Age in Years", "Statistics"),
        ("Months", None),
        ("007", None),
    ]
    assert result.texts()["ADSL.SEX"] == "F or M"
    assert 'Variables!D2: Label of ADSL.AGE: "Age" is now "Age in Years"' in result.out
    assert "New row: ADSL.SEX" in result.out
    assert "The workbook as it was is kept in" in result.out
    assert "Nothing to write" in Imported(study, "spec.xlsx", "--update").out


@pytest.mark.parametrize("number_format", ["General", "0.00", "@"])
@pytest.mark.slow
def test_a_length_stays_a_number(study, number_format):
    def change(book):
        header, *rows = book["Variables"].iter_rows()
        for row in rows:
            row[[cell.value for cell in header].index("Length")].number_format = number_format

    books.edit(study.workbook, change)
    update(study, SPEC.replace("Age | Num | 8", "Age | Num | 12") + "\nSEX | 007 | Char | 12 | Derived | F or M")
    header, *rows = openpyxl.load_workbook(study.workbook)["Variables"].values
    assert [row[header.index("Length")] for row in rows] == [12, 8, 12]


@pytest.mark.slow
def test_a_merge_of_two_updates_does_not_speak_of_the_record(study):
    versions = {"base.xlsx": SPEC, "ours.xlsx": SPEC.replace("| Age |", "| Years |")}
    versions["theirs.xlsx"] = SPEC.replace("Age | Num | 8", "Age | Num | 4").replace("| Months |", "| Moons |")
    first = study.workbook.read_bytes()
    for name, spec in versions.items():
        study.write("define.xlsx", first)
        update(study, spec)
        study.write(name, study.workbook.read_bytes())
    result = study.defx("merge", *versions)
    assert (result.code, "defx import" in result.out) == (0, False)
    assert "Merged 2 changes" in result.out


@pytest.mark.slow
def test_a_synced_text_stays_until_the_sources_own_text_changes(study):
    sync(study, "Twelve times AGE")
    for _ in range(2):
        result = update(study, SPEC.replace("Months", "Age, Months"))
        assert result.texts() == {"ADSL.AGEM": "Twelve times AGE"}
        assert result.places("has not changed it") == "Description of Methods ADSL.AGEM"
    assert update(study, SPEC.replace("Age in", "Whole")).texts() == {"ADSL.AGEM": "Whole months"}


@pytest.mark.slow
def test_a_variable_goes_back_to_a_shared_method_whose_text_changed(folder):
    spec, methods = "Variable | Origin | Method\nAGEM | Derived | M1", "ID | Description\nM1 | In {}"
    imported(folder, ADSL=spec, Methods=methods.format("months"))
    type_in(folder, "Variables", "P2", "OWN")
    assert update(folder, spec, Methods=methods.format("months")).variable("ADSL.AGEM")["Method"] == "OWN"
    books.edit(folder.workbook, lambda book: book["Methods"].delete_rows(2))
    result = update(folder, spec, Methods=methods.format("weeks"))
    assert (result.variable("ADSL.AGEM")["Method"], result.texts()) == ("M1", {"M1": "In weeks"})


@pytest.mark.slow
def test_what_the_source_no_longer_has_is_listed_each_time_and_kept(study):
    for _ in range(2):
        result = update(study, SPEC.rpartition("\n")[0].replace("| 8 |", "| |"))
        assert result.rows("Variables", "Variable", "Length") == [("AGE", 8), ("AGEM", 8)]
        assert result.places("no longer has") == "ADSL.AGEM and Methods ADSL.AGEM"
        assert result.places("no longer fills") == "Length of ADSL.AGE"


def test_a_new_origin_takes_away_the_details_of_the_old_one(study):
    result = update(study, SPEC.replace("Derived | Age in months", "Predecessor | DM.AGEM"))
    assert result.rows("Variables", "Origin", "Method", "Predecessor")[1] == ("Predecessor", None, "DM.AGEM")


@pytest.mark.slow
def test_a_deleted_row_comes_back_only_if_that_is_asked_for(study):
    books.edit(study.workbook, lambda book: book["Variables"].delete_rows(3))
    assert update(study).places("was not added again") == "ADSL.AGEM"
    assert update(study, SPEC, "--force").rows("Variables", "Variable") == [("AGE",), ("AGEM",)]


@pytest.mark.slow
def test_num_does_not_undo_integer(study):
    type_in(study, "Variables", "E2", "integer")
    assert update(study, SPEC, "--force").variable("ADSL.AGE")["Data Type"] == "integer"


@pytest.mark.slow
def test_a_workbook_with_no_record_loses_nothing_and_gets_one(study):
    books.edit(study.workbook, lambda book: book.remove(book["defx import"]))
    sync(study, "Twelve times AGE")
    result = update(study)
    assert result.texts() == {"ADSL.AGEM": "Twelve times AGE"}
    assert result.places("no record of an import") == "Description of Methods ADSL.AGEM"
    assert openpyxl.load_workbook(study.workbook)["defx import"].sheet_state == "hidden"
    assert update(study, SPEC.replace("Months", "M")).rows("Variables", "Label") == [("Age",), ("M",)]
    assert update(study, SPEC, "--force").texts() == {"ADSL.AGEM": "Age in months"}


@pytest.mark.slow
def test_a_formula_is_kept_and_the_change_waits(study):
    type_in(study, "Variables", "D2", '="Age"')
    later = SPEC.replace("| Age |", "| Years |")
    assert update(study, later).places("holds a formula") == "Label of ADSL.AGE"
    type_in(study, "Variables", "D2", "Age")
    assert update(study, later).variable("ADSL.AGE")["Label"] == "Years"


@pytest.mark.slow
def test_a_column_or_a_tab_that_the_workbook_lacks_is_added(study):
    result = update(
        study, Datasets="Dataset | Label | Purpose\nADSL | S | Analysis", Standards="Name | Version\nADaMIG | 1.1"
    )
    assert result.rows("Datasets", "Purpose") == [("Analysis",)]
    assert books.rows(study.workbook, "Standards") == [{"Name": "ADaMIG", "Version": "1.1"}]


def test_a_dry_run_writes_nothing(study):
    before, long = study.workbook.read_bytes(), "Age in months. " * 9
    assert "Would change 1 cell and add 0 rows" in update(study, SPEC.replace("Age in months", long), "--dry-run").out
    assert study.workbook.read_bytes() == before


def test_the_end_of_a_long_text_is_shown_if_that_is_what_changed(folder):
    spec = SPEC + ". And so on" * 20
    imported(folder, ADSL=spec + " up")
    assert 'so on up" is now "...' in update(folder, spec + " down").out


def test_the_record_is_no_finding_and_is_not_imported(study):
    assert "defx import" not in study.defx("check", "--submission").out
    assert "defx import" not in study.defx("import", "define.xlsx", "--dry-run").out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--force"], "only for --update"),
        (["--update", "--output", "other.xlsx"], "does not exist"),
        (["--update", "--output", "spec.xlsx"], "is a source too"),
    ],
)
def test_refusals(study, options, message):
    assert message in study.defx("import", "spec.xlsx", *options).refusal


@pytest.mark.slow
def test_an_open_workbook_and_the_legacy_layout_are_refused(study):
    books.edit(study.workbook, lambda book: book.remove(book["defx import"]))
    study.write("~$define.xlsx", b"")
    assert "is open in Excel" in study.defx("import", "spec.xlsx", "--update").refusal
    study.book(WhereClauses=[{"ID": "W", "Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "EQ", "Value": "A"}])
    assert "only the current layout" in study.defx("import", "spec.xlsx", "--update").refusal


@pytest.mark.slow
def test_a_changed_derivation_brings_its_origin_back(study):
    sync(study, "Predecessor | DM.AGEM")
    assert update(study).variable("ADSL.AGEM")["Origin"] == "Predecessor"
    result = update(study, SPEC.replace("Age in", "Whole"))
    assert result.rows("Variables", "Origin", "Method", "Predecessor")[1] == ("Derived", "ADSL.AGEM", None)


def test_rows_with_the_same_key_are_told_apart():
    names = record.by_name("Codelists", [{"ID": "A", "Term": "x"}, {"Name": "no key"}, {"ID": "A", "Term": "x"}])
    assert [name.key for name in names] == ["A / x", "A / x (2)"]


@pytest.mark.slow
def test_a_changed_method_reaches_the_tag_in_a_colleagues_clone(study, monkeypatch):
    sync(study, "Twelve times AGE")
    study.commit()
    study.git("clone", "-q", ".", "clone")
    clone = type(study)(study.path / "clone")
    monkeypatch.chdir(clone.path)
    assert update(clone).texts() == {"ADSL.AGEM": "Twelve times AGE"}
    update(clone, SPEC.replace("Age in", "Whole"))
    assert clone.defx("sync").code == 0
    assert books.texts(clone.workbook, "Methods") == {"ADSL.AGEM": "Whole months"}
    assert "workbook-edited" in clone.rules()
    assert clone.defx("adopt", "--update").code == 0
    assert "Whole months" in clone.read("adsl.sas")
    assert "workbook-edited" not in clone.rules()
