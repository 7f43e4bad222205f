"""The derivations on the review page, and how they changed."""

import shutil

import pytest

from tests.review.test_review import Page
from tests.trace.test_impact import ADAE
from tests.trace.test_trace import ADSL

TAGGED = "data adam.adsl;\n  set sdtm.dm;\n  /* DEFX | ADSL.AGEGR1 | Groups */\n  %group(agegr1)\n  sex = {};\nrun;\n"
MACRO = "%macro group(name);\n  &name = age < {};\n%mend;\n"


def commit(folder, subject):
    folder.commit()
    folder.git("commit", "-q", "--amend", "--allow-empty", "-m", subject)
    return folder.git("rev-parse", "HEAD")[:7]


def commits(page):
    return [text.rpartition(": ")[2] for text in page.texts("//div[@class='commit']")]


def in_sight(row):
    return [line.text_content().strip() for line in row.xpath(".//code[@data-line and not(contains(@class, 'more'))]")]


@pytest.fixture
def history(study):
    study.book({"ADSL.AGEGR1": {"Data Type": "float"}})
    study.write("adsl.sas", TAGGED.format(1))
    study.write("group.sas", MACRO.format(65))
    commit(study, "Start")
    return study


def test_a_scratch_variable_is_shown(study):
    study.write(
        "a.sas", "data adam.adae; set sdtm.ae;\nfull = cats(aestdtc, '-01');\nother = 1;\nastdt = input(full, d.);"
    )
    assert [number for number, _ in Page(study).code("ADAE.ASTDT")] == [2, 4]


@pytest.mark.slow
def test_the_call_that_names_the_variable_is_marked_and_its_macro_is_shown(history):
    page = Page(history)
    assert page.texts("//tr[@id='ADSL.AGEGR1']//mark") == ["%group(agegr1)", "&name = age < 65;"]
    assert page.texts("//tr[@id='ADSL.AGEGR1']/td[2]//div[@class='source']") == ["adsl.sas", "group.sas"]


def test_sources_and_users_link_to_rows_that_exist(study):
    study.write("adsl.sas", ADSL)
    study.write("adae.sas", ADAE)
    page = Page(study)
    assert page.texts("//tr[@id='ADSL.TRTSDT']//div[@class='links']") == [
        "Sources: EX.EXDOSE, EX.EXSTDTC, EX.USUBJID",
        "Used by: ADSL.SAFFL, ADAE.ADY",
    ]
    assert page.texts("//tr[@id='ADSL.AGE']//div[@class='links']") == ["Sources: DM.AGE", "Used by: ADSL.AGEGR1"]
    assert page.texts("//tr[@id='EX.EXDOSE']/td") == ["ADSL.TRTSDT"]
    identifiers = page.root.xpath("//@id")
    assert len(set(identifiers)) == len(identifiers)
    assert {link[1:] for link in page.root.xpath("//@href")} <= set(identifiers)


def test_a_long_derivation_is_folded_to_its_assignments_and_what_leads_up_to_them(study):
    scratch = "".join(f"  v{number + 1} = v{number} * 2;\n" for number in range(12))
    branch = "  if v12 > 1 then do;\n    age = v12;\n  end;\n  sex = 1;\n  %secret(other)\n"
    study.write("adsl.sas", f"data adam.adsl;\n  set raw.dm;\n{scratch}{branch}run;")
    page = Page(study)
    assert page.texts("//main//summary") == ["Whole derivation: 17 lines"]
    row = page.rows["ADSL.AGE"]
    assert in_sight(row) == [*(f"v{at + 1} = v{at} * 2;" for at in range(6, 12)), "if v12 > 1 then do;", "age = v12;"]
    assert page.cell("ADSL.AGE", "code").endswith("Unknown: %SECRET is not in the study adsl.sas:19")


def test_a_change_is_shown_with_the_commits_that_made_it(history):
    written = history.git("rev-parse", "HEAD")[:7]
    history.write("group.sas", MACRO.format(70))
    raised = commit(history, "Raise the limit")
    history.write("adsl.sas", TAGGED.format(2))
    commit(history, "Change another variable")
    history.git("mv", "adsl.sas", "make_adsl.sas")
    commit(history, "Rename")
    history.write("group.sas", MACRO.format(75))
    commit(history, "Raise it again")
    page = Page(history)
    assert "Code changed, tag not confirmed" in page.cell("ADSL.AGEGR1", "status")
    assert f"Changed since the tag was written in commit {written}" in page.cell("ADSL.AGEGR1", "code")
    assert page.texts("//div[contains(@class, 'statement')]") == ["&name = age < 65;", "&name = age < 75;"]
    assert page.texts("//div[contains(@class, 'statement')]/*") == ["65;", "75;"]
    assert commits(page) == ["Raise the limit", "Raise it again"]
    assert f"In commit {raised} of 2" in page.cell("ADSL.AGEGR1", "code")


@pytest.mark.slow
def test_a_confirmation_is_shown_and_later_changes_count_from_it(history):
    history.write("group.sas", MACRO.format(70))
    history.defx("confirm", "ADSL.AGEGR1", "--reason", "New SAP")
    commit(history, "Confirm")
    page = Page(history)
    assert commits(page) == []
    assert page.cell("ADSL.AGEGR1", "status").endswith(": New SAP (no review: it is by the last author of its words)")
    history.write("group.sas", MACRO.format(75))
    page = Page(history)
    assert "Changed since the tag was confirmed" in page.cell("ADSL.AGEGR1", "code")
    assert commits(page) == ["In changes that are not committed"]
    assert "Outdated: other words or code were confirmed by Test on 2" in page.cell("ADSL.AGEGR1", "status")
    assert "with changes that are not committed" in page.texts("//header")[0]


@pytest.mark.slow
def test_only_the_newest_commits_are_examined(history, monkeypatch):
    monkeypatch.setattr("defx_hooks.review.changed_code.MOST_COMMITS", 1)
    for limit in 70, 75:
        history.write("group.sas", MACRO.format(limit))
        commit(history, f"To {limit}")
    assert commits(Page(history)) == ["In older commits, which are not listed", "To 75"]


@pytest.mark.slow
def test_a_change_that_was_made_in_a_merge(history):
    history.git("checkout", "-q", "-b", "other")
    commit(history, "Nothing")
    history.git("checkout", "-q", "main")
    history.git("merge", "-q", "--no-ff", "--no-commit", "other")
    history.write("group.sas", MACRO.format(70))
    history.git("commit", "-q", "-a", "-m", "Merge")
    assert commits(Page(history)) == ["Merge"]


@pytest.mark.slow
def test_the_page_says_when_there_is_no_history_to_compare_with(history, monkeypatch):
    commit(history, "Second")
    history.git("clone", "-q", "--depth", "1", history.path.as_uri(), "../clone")
    shutil.rmtree(history.path / ".git")
    assert "is not shown: this folder is not in a git repository" in Page(history).texts("//p[@class='note']")[0]
    monkeypatch.chdir("../clone")
    assert "run `git fetch --unshallow`" in history.defx("review").err


def test_with_data_it_counts_missing_values_and_shows_the_findings(study):
    rows = '[["S1", 71], ["S2", null], ["S3", null]]'
    columns = '[{"name": "USUBJID", "dataType": "string"}, {"name": "AGE", "dataType": "float"}]'
    study.write(
        "data/adsl.json",
        f'{{"datasetJSONVersion": "1.1.0", "records": 3, "name": "ADSL", "columns": {columns}, "rows": {rows}}}',
    )
    assert not Page(study).texts("//div[@class='missing']")
    study.write(".defx.yaml", "data: [data]")
    page = Page(study)
    assert page.texts("//div[@class='missing']") == ["0 of 3 missing", "2 of 3 missing"]
    assert " data-" in page.cell("ADSL.SEX", "status")
    assert "S1" not in page.texts("//main")[0]


def test_the_code_of_a_variable_that_only_comes_along_is_folded(study):
    steps = "data b;\n  merge raw.dm(keep=id y)\n    raw.ex(keep=id sex\n      where=(sex ne ''));\n  by id;\nrun;\n"
    study.write("adsl.sas", f"{steps}data adam.adsl;\n  set b;\n  age = y;\nrun;")
    rows = Page(study).rows
    assert in_sight(rows["ADSL.SEX"]) == []
    assert rows["ADSL.SEX"].xpath(".//summary")
    assert "age = y;" in in_sight(rows["ADSL.AGE"])


def test_a_long_list_of_links_is_folded(study):
    study.write("adsl.sas", f"data adam.adsl; set sdtm.dm; age = sum({', '.join(f'x{at}' for at in range(13))}); run;")
    page = Page(study)
    assert page.texts("//tr[@id='ADSL.AGE']//summary") == ["Sources: 13 variables"]
    assert len(page.texts("//tr[@id='ADSL.AGE']//details/a")) == 13


@pytest.mark.slow
def test_the_finding_on_an_unconfirmed_tag_does_not_repeat_the_change(history):
    history.write(".defx.yaml", "rules: {unconfirmed-tag: warning}")
    history.write("group.sas", MACRO.format(70))
    commit(history, "Raise the limit")
    status = Page(history).cell("ADSL.AGEGR1", "status")
    assert "unconfirmed-tag Update the tag or, if it is still true, run defx confirm ADSL.AGEGR1" in status


@pytest.mark.slow
def test_the_commit_is_found_after_two_renames(history):
    history.git("mv", "adsl.sas", "second.sas")
    commit(history, "Rename")
    history.write("second.sas", TAGGED.format(1).replace("sex = 1", "agegr1 = 2"))
    commit(history, "Overwrite")
    history.git("mv", "second.sas", "third.sas")
    commit(history, "Rename again")
    assert commits(Page(history)) == ["Overwrite"]


@pytest.mark.slow
def test_old_and_new_code_keep_their_lines(study):
    text = "/* DEFX | ADSL.AGE | t */ data adam.adsl; set raw.dm;\n  age = sum(a,\n    {},\n    c);\nrun;"
    study.write("adsl.sas", text.format("b"))
    study.commit()
    study.write("adsl.sas", text.format("x"))
    shown = Page(study).root.find_class("statement")
    assert [each.text_content() for each in shown] == ["age = sum(a,\n  b,\n  c);", "age = sum(a,\n  x,\n  c);"]


def test_the_fold_never_cuts_the_statements_that_set_the_variable(study):
    branches = [f"if x = {number} then age = {number};" for number in range(14)]
    study.write("adsl.sas", "\n".join(["data adam.adsl; set raw.dm;", *branches, "run;"]))
    call = ["derive_vars_merged(", "dataset_add = ex,", "new_vars = exprs(ASTDT = D),", "order = exprs(D),"]
    call += ['mode = "last",', "by_vars = exprs(USUBJID)", ")"]
    steps = [f"ex <- mutate(ex, D = D + {number})" for number in range(12)]
    reading = [f'{name} <- read_xpt("sdtm/{name}.xpt")' for name in ("ex", "ae")]
    study.write("adae.R", "\n".join([*reading, *steps, "adae <- ae %>%", *call, 'write_xpt(adae, "adam/adae.xpt")']))
    rows = Page(study).rows
    assert in_sight(rows["ADSL.AGE"]) == branches
    assert set(call[:-1]) <= set(in_sight(rows["ADAE.ASTDT"]))
    assert steps[0] not in in_sight(rows["ADAE.ASTDT"])


@pytest.mark.slow
def test_it_says_what_was_compared_only_in_part(history):
    history.write("adsl.sas", TAGGED.format(1).replace("%group", "%secret").replace("Groups", "Secret"))
    commit(history, "Hide")
    history.write("adsl.sas", history.read("adsl.sas").replace("run;", "run; %put done;"))
    commit(history, "Log")
    page = Page(history)
    assert "Only partly compared with its earlier code" in page.cell("ADSL.AGEGR1", "status")
    assert "some of their code cannot be read: ADSL.AGEGR1" in page.texts("//header")[0]
