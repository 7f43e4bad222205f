"""A text is compared again when anything that its result depends on has changed, and only then."""

from defx_hooks.truth import comparing

ADSL = """\
data adam.adsl;
  set sdtm.dm;
  /* DEFX | ADSL.AGEGR1 | Age group */
  if age < 65 then agegr1 = "Young"; else agegr1 = "Old";
  /* DEFX | ADSL.AGEGR1N | Young = 1, Old = 2 */
  if age < 65 then agegr1n = 1; else agegr1n = 2;
run;
"""


def messages(folder):
    return [each["message"] for each in folder.findings() if each["rule"] == "tag-contradicts-code"]


def test_a_difference_is_kept_and_its_line_moves(folder, monkeypatch):
    wrong = ADSL.replace("Old = 2", "Old = 3")
    folder.write("adsl.sas", wrong)
    folder.git("init", "-q")
    message = 'ADSL.AGEGR1N: for "Old" the tag gives 3, and the code gives 2 (line {}); correct one of them'
    assert messages(folder) == [message.format(6)]
    monkeypatch.delattr(comparing, "statements")
    folder.write("adsl.sas", f"* The subjects;\n\n{wrong}")
    assert messages(folder) == [message.format(8)]


def test_a_change_of_another_variable_that_the_words_rest_on_counts(folder):
    folder.write("adsl.sas", ADSL)
    folder.git("init", "-q")
    assert messages(folder) == []
    folder.write("adsl.sas", ADSL.replace('"Young"; else agegr1 = "Old"', '"Old"; else agegr1 = "Young"'))
    [message] = messages(folder)
    assert message.startswith('ADSL.AGEGR1N: for "Young" the tag gives 1, and the code gives 2')


def test_code_that_cannot_be_read_counts_as_it_comes_and_goes(folder):
    wrong = ADSL.replace("Old = 2", "Old = 3")
    folder.git("init", "-q")
    for call, count in ("&unknown;", 0), ("", 1), ("&unknown;", 0):
        folder.write("adsl.sas", wrong.replace("run;", f"{call} run;"))
        assert len(messages(folder)) == count
