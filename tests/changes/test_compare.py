"""What `defx changes` lists, and what it does not."""

import openpyxl
import pytest

from tests import books

ADSL = "programs/adsl.sas"


def set_cell(folder, tab, key, column, value):
    book = openpyxl.load_workbook(folder.workbook)
    header, *rows = book[tab].rows
    [row] = [row for row in rows if key in [cell.value for cell in row[:4]]]
    row[[cell.value for cell in header].index(column)].value = value
    book.save(folder.workbook)


@pytest.mark.slow
def test_nothing_changed(history):
    assert history.report()["changes"] == history.report()["not_compared"] == []


def test_words_and_code_that_changed_together(history, study):
    history.edit(ADSL, "65", "75")
    study.defx("sync")
    history.commit("Raise the limit", "Programmer")
    before = study.git("status", "--porcelain", "--ignored")
    [change] = history.entries("v1", "HEAD").values()
    assert (change["name"], change["status"], change["changed"]) == ("ADSL.AGEGR1", "changed", ["text", "code"])
    assert change["old"] == {"text": '"Old" from 65 years', "code": 'if age >= 65 then agegr1 = "Old";'}
    assert change["new"] == {"text": '"Old" from 75 years', "code": 'if age >= 75 then agegr1 = "Old";'}
    identifier, date = study.git("log", "-1", "--format=%H %as").split()
    assert change["commits"] == [{"id": identifier, "author": "Programmer", "date": date, "subject": "Raise the limit"}]
    assert study.git("status", "--porcelain", "--ignored") == before


def test_a_rewrite_with_the_same_meaning_is_not_listed(history, study):
    history.edit(ADSL, "if age >= 65 then", "years = age; /* a remark */\n IF 65 <= years THEN")
    history.edit(ADSL, '"Old" from 65', '"Old"   from\n 65')
    study.write("programs/adae.sas", study.read("programs/adae.sas").replace("\n", "\r\n").encode())
    assert history.changed() == {}


def test_a_macro_outside_the_programs_and_what_depends_on_it(history):
    history.edit("macros/day.sas", "yymmdd10.)", "yymmdd10.) + 1")
    history.commit("Next day")
    history.edit("macros/day.sas", "+ 1", "+ 2")
    [change] = history.entries("v1", "HEAD").values()
    assert (change["name"], change["variables"]) == ("ADSL.TRTSDT", ["ADAE.ADY"])
    assert change["programs"] == ["programs/t_onset.sas"]
    assert "+ 1" in change["new"]["code"]


@pytest.mark.slow
def test_the_rows_that_a_dataset_keeps(history):
    history.edit(ADSL, "run;", "keep usubjid agegr1 trtsdt; run;")
    history.restart()
    history.edit(ADSL, '"SCRNFAIL"', '"NOTASSGN"')
    change = history.entries()["ADSL"]
    assert (change["changed"], change["new"]["rows"]) == (["rows"], 'where armcd ne "NOTASSGN";')
    assert "ADAE.ADY" in change["variables"]


@pytest.mark.slow
def test_the_code_of_one_value_level(history):
    history.edit("programs/adlb.sas", "* 2", "* 3")
    assert history.changed() == {"ADLB.AVAL where PARAMCD EQ AST": ["code"]}


def test_attributes_and_a_cell_that_a_tag_hides(history, study):
    set_cell(study, "Variables", "SEX", "Label", "Sex at Birth")
    set_cell(study, "Datasets", "ADAE", "Key Variables", "USUBJID")
    set_cell(study, "Methods", "ADSL.TRTSDT", "Description", "The last dose")
    assert history.changed() == {
        "ADAE": ["Key Variables"],
        "ADSL.SEX": ["Label"],
        "ADSL.TRTSDT": ["text in the workbook"],
    }


@pytest.mark.slow
def test_adopting_tags_and_renaming_a_method_change_nothing(history, study):
    method = {"Name": "Day", "Type": "Computation", "Description": "The study day"}
    study.book({"ADAE.ADY": {"Origin": "Derived", "Method": "MT.1"}}, Methods=[{"ID": "MT.1", **method}])
    history.restart()
    study.book({"ADAE.ADY": {"Origin": "Derived", "Method": "MT.DAY"}}, Methods=[{"ID": "MT.DAY", **method}])
    history.edit("programs/adae.sas", "  ady =", "/* DEFX | ADAE.ADY | The study day */ ady =")
    assert history.changed() == {}


@pytest.mark.slow
def test_a_new_row_does_not_change_the_order_of_the_others_but_a_move_does(history, study):
    def book(*names):
        study.book(Variables=[{"Order": at, "Dataset": "ADVS", "Variable": name} for at, name in enumerate(names, 1)])

    book("A", "B", "C", "D", "GONE")
    history.restart()
    book("NEW", "D", "A", "B", "C")
    found = history.entries()
    assert {name: each["status"] for name, each in found.items()} == {
        "ADVS.NEW": "added",
        "ADVS.D": "changed",
        "ADVS.GONE": "removed",
    }
    assert (found["ADVS.D"]["old"], found["ADVS.D"]["new"]) == ({"Order": "4"}, {"Order": "2"})


@pytest.mark.slow
def test_a_codelist_and_a_row_of_another_tab(history, study):
    terms = [{"ID": "SEX", "Name": "Sex", "Term": term, "Decoded Value": term * 2} for term in "FMU"]
    study.book({"ADSL.SEX": {"Codelist": "SEX"}}, Codelists=terms[:2])
    history.restart()
    study.book({"ADSL.SEX": {"Codelist": "SEX"}}, Codelists=terms, Documents=[])
    found = history.entries()
    assert (found["SEX"]["new"], found["SEX"]["variables"]) == ({"Terms": "F = FF\nM = MM\nU = UU"}, ["ADSL.SEX"])
    assert (found["adrg"]["kind"], found["adrg"]["status"]) == ("Documents", "removed")


@pytest.mark.slow
def test_a_where_clause_that_is_only_spelt_in_another_way(history, study):
    set_cell(study, "ValueLevel", "PARAMCD EQ ALT", "Where Clause", 'PARAMCD = "ALT"')
    assert history.changed() == {}


@pytest.mark.slow
def test_a_study_with_no_workbook(history, study):
    study.workbook.unlink()
    history.restart()
    history.edit("programs/adae.sas", "  ady =", "new = 1; /* DEFX | ADY | The study day */ ady =")
    history.edit("programs/adlb.sas", "  paramcd =", "/* DEFX | ADLB.AVAL.AST | Doubled */ paramcd =")
    history.edit("programs/adlb.sas", "data adam", "/* DEFX | ADLB | Comments | All tests */ data adam")
    found = {name: (each["status"], each["changed"][0]) for name, each in history.entries().items()}
    assert found == {
        "ADAE.ADY": ("changed", "text"),
        "ADAE.NEW": ("added", "code"),
        "ADLB": ("changed", "comment"),
        "ADLB.AVAL.AST": ("changed", "text"),
    }
    assert "no workbook" in history.notes()


@pytest.mark.slow
def test_statements_that_only_changed_their_order(history, study):
    first, second = 'if age > 1 then saffl = "Y";', 'if age > 2 then saffl = "N";'
    history.edit(ADSL, "run;", f"{first}\n{second}\nrun;")
    history.restart()
    history.edit(ADSL, f"{first}\n{second}", f"{second}\n{first}")
    assert "in another order" in history.entries()["ADSL.SAFFL"]["new"]["code"]


@pytest.mark.slow
def test_a_second_program_changes_only_what_it_sets(history, study):
    study.write("programs/flags.sas", 'data adam.adsl; set adam.adsl; saffl = "Y"; run;')
    assert history.changed() == {"ADSL.SAFFL": ["code"]}
    history.edit("programs/flags.sas", "run;", "if age > 18; run;")
    assert history.changed() == {"ADSL": ["rows"], "ADSL.SAFFL": ["code"]}


@pytest.mark.slow
def test_a_deleted_program(history, study):
    study.git("rm", "-q", "programs/adae.sas")
    history.commit("Delete")
    assert history.subjects()["ADAE.ADY"] == ["Delete"]
    assert history.entries()["ADAE.ADY"]["new"] == {"code": ""}


@pytest.mark.slow
def test_code_that_cannot_be_read_is_named_and_not_taken_for_a_change(history, study):
    study.write("programs/advs.py", "pd.read_sas('sdtm/vs.xpt'")
    study.book(Variables=[*books.USUAL["Variables"], {"Dataset": "ADVS", "Variable": "AVAL"}])
    history.restart()
    code = "import pandas as pd\nvs = pd.read_sas('sdtm/vs.xpt')\nvs['AVAL'] = 1\nvs.to_csv('adam/advs.csv')\n"
    study.write("programs/advs.py", code)
    assert history.changed() == {}
    assert "The code of programs/advs.py in commit" in history.notes()


@pytest.mark.parametrize(
    ("name", "old", "new", "note"),
    [
        ("programs/t_onset.sas", "var ady", "var astdt", "make no described dataset: programs/t_onset.sas"),
        (ADSL, "ADSL.TRTSDT |", "ADSL.TRTSDT", "Some tags in your files cannot be read"),
    ],
)
@pytest.mark.slow
def test_what_was_not_compared_is_said(history, name, old, new, note):
    history.edit(name, old, new)
    assert note in history.notes()


@pytest.mark.slow
def test_a_changed_program_with_unknown_code_is_said(history):
    history.edit("programs/adae.sas", "run;", "%secret(ady)\nrun;")
    history.restart()
    history.edit("programs/adae.sas", "if a;", "if a; /* a remark */")
    assert history.notes() == ""
    history.edit("programs/adae.sas", "if a;", "if a; scratch = 1; drop scratch;")
    assert "Part of the code of ADAE" in history.notes()


@pytest.mark.parametrize("content", [None, b"version https://git-lfs.github.com/spec/v1\n"])
@pytest.mark.slow
def test_rows_are_not_new_because_git_lacks_the_old_workbook(history, study, content):
    workbook = study.workbook.read_bytes()
    study.workbook.write_bytes(content) if content else study.workbook.unlink()
    history.restart()
    study.workbook.write_bytes(workbook)
    history.edit(ADSL, ">= 65", "> 65")
    assert history.changed() == {"ADSL.AGEGR1": ["code"]}
    assert "git has no readable define.xlsx in commit" in history.notes()


@pytest.mark.slow
def test_a_tab_of_the_team_and_a_dataset_with_no_program(history, study):
    study.git("rm", "-q", "programs/adlb.sas")
    history.restart()
    book = openpyxl.load_workbook(study.workbook)
    book.create_sheet("Notes")["A1"] = "Ask the sponsor"
    book.save(study.workbook)
    assert "not Pinnacle 21's: Notes." in history.notes()
    assert "ADLB, which no program" in history.notes()


@pytest.mark.parametrize("damage", [b"<<<<<<< HEAD\n=======\n>>>>>>> side\n", b"\0\0\1\2" * 50])
@pytest.mark.slow
def test_a_damaged_program_in_the_old_commit_is_named(history, study, damage):
    code = study.read(ADSL)
    study.write(ADSL, code.encode() + damage)
    history.restart()
    study.write(ADSL, code)
    history.edit("programs/adae.sas", "+ 1", "+ 2")
    assert history.changed() == {"ADAE.ADY": ["code"]}
    assert "In commit " in history.notes()


@pytest.mark.slow
def test_a_program_that_is_archived(history, study):
    (study.path / "archive").mkdir()
    code = study.read(ADSL)
    study.git("mv", ADSL, "programs/adae.sas", "archive")
    history.commit("Archive")
    study.write(ADSL, code.replace(">= 65", "> 65"))
    history.commit("Start again")
    found = history.entries("v1", "HEAD")
    assert found["ADAE.ADY"]["new"] == {"code": ""}
    assert [name for name in found if name.startswith("ADSL")] == ["ADSL.AGEGR1"]


@pytest.mark.slow
def test_a_changed_macro_that_only_a_table_program_uses_is_said(history, study):
    study.write("macros/table.sas", "%macro table; proc means data=adam.adae; var ady; run; %mend;")
    study.write("programs/t_onset.sas", "%table;")
    history.restart()
    history.edit("macros/table.sas", "var ady", "where ady > 1; var ady")
    assert history.notes() == "These programs changed, and make no described dataset: macros/table.sas."


@pytest.mark.slow
def test_a_new_program_that_only_carries_a_variable_over(history, study):
    program = study.read("programs/adae.sas")
    (study.path / "programs/adae.sas").unlink()
    history.restart()
    study.write("programs/adae.sas", program)
    change = history.entries()["ADAE.ASTDT"]
    assert (change["old"], change["new"]) == ({"code": ""}, {"code": "(no statement sets it by name)"})


@pytest.mark.parametrize(
    ("old", "new"),
    [('"Group # 1"', '"Group # 2"'), ('"a /* b */"', '"a /* c */"'), ('"a b"', '"a  b"'), ('"ARM"', "ARM")],
)
@pytest.mark.slow
def test_an_edit_of_a_text_is_shown_as_it_is(history, old, new):
    history.edit(ADSL, '= "Old"', f"=/* why */{old}")
    history.restart()
    history.edit(ADSL, old, new)
    change = history.entries()["ADSL.AGEGR1"]
    assert change["old"]["code"] == f"if age >= 65 then agegr1 = {old};"
    assert change["new"]["code"] == f"if age >= 65 then agegr1 = {new};"


@pytest.mark.slow
def test_letter_case_is_an_edit_in_r(history, study):
    code = '# DEFX | ADEX.DOSE | Twice\nadex <- mutate(ex, DOSE = 2 * #why\n  dose)\nsaveRDS(adex, "adex.rds")\n'
    study.write("programs/adex.R", code)
    history.restart()
    history.edit("programs/adex.R", "dose)", "Dose)")
    change = history.entries()["ADEX.DOSE"]
    assert (change["old"], change["new"]) == ({"code": "DOSE = 2 *\n  dose"}, {"code": "DOSE = 2 *\n  Dose"})
