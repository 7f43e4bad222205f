"""Programs that are put together from several files."""

import re
from pathlib import Path

import pytest
import yaml

from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.languages.program import CODE_ENDINGS
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study
from tests.lineage.edits import program_code

TAG = "DEFX | ADSL.AGE | In whole years."


def stale_after(study, name, old, new, *paths):
    study.commit()
    assert "stale-tag" not in study.rules()
    study.write(name, study.read(name).replace(old, new))
    return "stale-tag" in study.rules(*paths)


@pytest.mark.parametrize("name", ["limit.inc", "limit.txt"])
@pytest.mark.slow
def test_an_included_file_with_another_ending_is_compared(study, name):
    study.write(name, "%let unit = 1; %let other = 5;")
    study.write("adsl.sas", f'/* {TAG} */ %include "{name}"; data adam.adsl; set i.dm; age = round(x, &unit); run;')
    assert not stale_after(study, name, "5", "6", name)
    assert stale_after(study, name, "1", "2", name)


def test_a_text_file_that_nothing_includes_is_no_code(study):
    study.write("notes.txt", "text")
    study.write("adsl.sas", 'data adam.adsl; infile "notes.txt"; input age; run;')
    assert [file.name for file in Study(Config(study.path)).code_files] == ["adsl.sas"]


def test_the_hooks_run_for_every_file_of_code():
    hooks = yaml.safe_load((Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))
    patterns = [hook["files"] for hook in hooks if "files" in hook]
    assert patterns
    assert all(re.search(pattern, f"a{ending}") for pattern in patterns for ending in CODE_ENDINGS)


@pytest.mark.parametrize("result", ["adam.adsl", "adsl"])
def test_a_piece_that_is_included_before_the_tagged_one_counts(study, result):
    study.write("first.sas", "data adsl; set i.dm; years = floor(x); run;")
    study.write("second.sas", f"/* {TAG} */ data {result}; set adsl; age = years; run;")
    study.write("driver.sas", '%include "first.sas"; %include "second.sas";')
    assert stale_after(study, "first.sas", "floor", "ceil", "first.sas")
    assert [code.name for code in study_producers(Study(Config(study.path))).of("ADSL").all] == ["driver.sas"]


def test_a_whole_program_is_not_read_with_those_that_run_before_it(study):
    study.write("dm.sas", "data sdtm.dm; set raw.dm; years = floor(x); run;")
    study.write("adsl.sas", f"/* {TAG} */ data adam.adsl; set sdtm.dm; age = years; run;")
    study.write("all.sas", '%include "dm.sas"; %include "adsl.sas";')
    assert not stale_after(study, "dm.sas", "floor", "ceil")


def test_rules_and_trace_choose_the_same_program():
    own = "data {}.adsl; set i.dm; age = 1; run;"
    study = Study.from_texts({"adsl.sas": own.format("adam"), "v_adsl.sas": own.format("qc")})
    assert [code.name for code in study_code(study).producers("ADSL")] == ["adsl.sas"]
    assert study_code(study).producers("ADSL") == list(study_producers(study).of("ADSL").all)


def test_a_pivot_on_the_side_is_not_taken_for_a_dataset_whose_name_is_hidden():
    pivot = 'proc transpose data=i.vs out=w; where code = "V"; by usubjid; id code; var x; run;'
    hidden = "data &out; set i.dm; run;"
    assert program_code(pivot + hidden).code.table_of("A", "V") is None
    assert program_code(hidden + pivot).code.table_of("A", "V")
