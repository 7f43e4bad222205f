"""A finding leads to its cause, and one cause is one finding."""

import pytest

PROGRAM = """data adam.adsl;
  set sdtm.dm;
  /* DEFX | ADSL.AGEGR1 | As in the plan */
  agegr1 = "young";
  if age > 65 then agegr1 = "old";
  /* DEFX | ADSL.SAFFL | As in the plan */
  saffl = "Y";
  /* DEFX | ADSL.SEX | As in the plan */
  sex = upcase(sex);
run;
"""


def test_an_unclosed_quote_is_one_finding_for_all_the_tags_that_it_hides(study):
    study.write("adsl.sas", f'title "/* DEFX | ADSL.AGE | x */";\ntitle2 "Subjects;\n{PROGRAM}')
    alone, hidden = study.findings()
    assert (alone["rule"], alone["line"], alone["related"]) == ("stray-tag", 1, [])
    assert (hidden["rule"], hidden["line"], [each["line"] for each in hidden["related"]]) == ("stray-tag", 5, [8])
    assert "this tag and 1 more" in hidden["message"]
    assert "unclosed quote on line 2 " in hidden["message"]


@pytest.mark.slow
def test_removed_code_is_not_placed_on_the_first_line(study):
    program = f"/* defx-ignore stale-tag */\n{PROGRAM}"
    study.write("adsl.sas", program)
    study.commit()
    study.write("adsl.sas", program.replace('  if age > 65 then agegr1 = "old";\n', ""))
    assert [(each["rule"], each["line"], each["related"]) for each in study.findings()] == [("stale-tag", 4, [])]
