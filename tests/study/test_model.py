"""A study can be made from texts."""

from defx_hooks.rules.engine import Linter
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import synced


def test_given_texts_and_a_given_workbook_replace_what_is_on_the_disk(study):
    study.write("disk.sas", "/* DEFX | ADSL.SEX | from the disk */")
    workbook = study.workbook.read_bytes()
    study.workbook.write_bytes(b"not a workbook")
    given = Study.from_texts({"a.sas": "/* DEFX | ADSL.AGE | years */", "b.py": b"# DEFX | ADSL.NO | x"}, workbook)
    assert [(finding.rule, finding.place.path) for finding in Linter(given).findings()] == [
        ("unknown-variable", "b.py")
    ]
    assert [row["Description"] for row in synced(given).tab("Methods")] == ["years"]
    assert [tag.name for tag in given.with_programs(given.programs[1:]).tags] == ["ADSL.NO"]


def test_given_texts_alone_have_no_workbook(study):
    given = Study.from_texts({"a.sas": "/* DEFX | ADSL.NO | x */"})
    assert (given.workbook_file, Linter(given).findings()) == (None, [])
