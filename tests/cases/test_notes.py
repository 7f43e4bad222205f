"""What each command says about an edit that only an assumption hides."""

from pathlib import Path

import pytest

from defx_hooks.lineage.assumptions import Assumption
from tests.cases.harness import NEW, OLD, load
from tests.languages.r.programs import needs_grammar

pytestmark = needs_grammar
CASES = {case.verdict.removeprefix("same if "): case for case in load(Path(__file__).with_name("assumptions.yaml"))}


def test_a_note_that_quotes_no_edited_statement_gives_the_line_of_the_edit(folder):
    lines = [
        "data t; set sdtm.ae; v = aeseq; run;",
        "/* {0} */",
        "%impute(data=t, how={0})",
        "data adam.adae; set t; run;",
    ]
    folder.book(Variables=[{"Dataset": "ADAE", "Variable": "V"}], ValueLevel=[])
    for how in "first", "last":
        folder.commit()
        folder.write("adae.sas", "\n".join(["/* DEFX | ADAE.V | text */", *lines]).format(how))
    assert "; the first edit is in line 4. The values stay the same only if" in folder.defx("check").said


@pytest.mark.parametrize("name", [each.name for each in Assumption])
def test_each_command_names_the_tag_and_the_assumption(folder, name):
    case, words = CASES[name], f"the same only if {Assumption[name].value}"

    def is_noted(*arguments):
        result = folder.defx(*arguments)
        text = " ".join((result.out + result.err).split())
        assert "stale-tag:" not in text
        assert "unconfirmed-tag:" not in text
        return words in text and "ADAE.V" in text

    folder.book(Variables=[{"Dataset": "ADAE", "Variable": "V"}], ValueLevel=[])
    folder.write(case.path, case.texts(OLD)[case.path])
    folder.commit()
    folder.write(case.path, case.texts(NEW)[case.path])
    assert is_noted("check")
    assert is_noted("changes", "HEAD")
    folder.commit()
    assert not is_noted("check")
    folder.write(".defx.yaml", "rules: {unconfirmed-tag: warning}")
    assert is_noted("check")
    folder.defx("review", "--output", "review.html")
    assert words in folder.read("review.html")
