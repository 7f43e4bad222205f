"""tag-contradicts-code through the commands: its message, history, confirmations and the cache."""

import html
import re
import sys

import pytest

from defx_hooks.truth import comparing

RULE = "tag-contradicts-code"
ADSL = """\
data adam.adsl;
  set sdtm.dm;
  /* DEFX | ADSL.AGEGR1 | Age group. "<65" if AGE < 65, otherwise ">=65" */
  if age < 65 then agegr1 = "<65";
  else agegr1 = ">=65";
  /* DEFX | ADSL.TRTEDT | The end of follow-up, which lasts 42 days */
  trtedt = lastdt + 42;
run;
"""


@pytest.fixture
def study(folder):
    folder.write("adsl.sas", ADSL)
    folder.git("init", "-q")
    folder.commit()
    return folder


def edit(study, old, new):
    study.replace("adsl.sas", old, new)


def found(study, *arguments):
    return [(each["rule"], each["message"]) for each in study.findings(*arguments)]


def test_the_message_has_a_witness_and_points_at_the_words(folder):
    folder.write("adsl.sas", ADSL.replace("age < 65", "age < 60"))
    [finding] = folder.findings()
    assert finding["message"] == (
        'ADSL.AGEGR1: for AGE = 64 the tag gives "<65", and the code gives ">=65" (line 5); correct one of them'
    )
    assert (finding["line"], finding["column"]) == (3, ADSL.splitlines()[2].index('"<65"') + 1)
    assert [each["line"] for each in finding["related"]] == [5]


def test_a_value_level_is_held_against_its_own_branch(folder):
    code = """data adam.adlb; set sdtm.lb; paramcd = lbtestcd;
        /* DEFX | ADLB.AVAL.GLUC | LBSTRESN * 18 */
        /* DEFX | ADLB.AVAL.CHOL | LBSTRESN * 18 */
        if paramcd = "GLUC" then aval = lbstresn * 18; else if paramcd = "CHOL" then aval = lbstresn * 38.67; run;"""
    folder.write("adlb.sas", code)
    assert [message.partition(":")[0] for _, message in found(folder)] == ["ADLB.AVAL.CHOL"]


def test_a_macro_in_another_file_is_named(folder):
    folder.write("group.sas", '%macro group(at);\nif age < &at then agegr1 = "<65"; else agegr1 = ">=65";\n%mend;')
    folder.write("adsl.sas", ADSL.replace('if age < 65 then agegr1 = "<65";\n  else agegr1 = ">=65";', "%group(70)"))
    [(_, message)] = found(folder)
    assert "(group.sas:2)" in message


@pytest.mark.slow
def test_a_confirmation_ends_it_until_the_code_changes(study):
    edit(study, "AGE < 65", "AGE < 60")
    assert study.rules() == [RULE]
    assert "Confirmed ADSL.AGEGR1 in" in study.defx("confirm", "--reported").out
    study.commit()
    assert found(study) == []
    edit(study, "age < 65", "age < 70")
    study.commit()
    assert study.rules() == [RULE]


@pytest.mark.slow
def test_a_tag_gets_one_finding(study):
    edit(study, "age < 65", "age < 70")
    [(rule, message)] = found(study)
    assert rule == "stale-tag"
    assert '; for AGE = 65 the tag gives ">=65", and the code gives "<65"; update the tag' in message
    study.commit()
    assert study.rules() == [RULE]
    assert study.rules("--select", f"{RULE},unconfirmed-tag") == ["unconfirmed-tag"]


def test_an_amendment_is_reported_until_the_code_follows(study):
    study.write(".defx.yaml", "rules: {unconfirmed-tag: warning}")
    edit(study, "42 days", "35 days")
    message = "ADSL.TRTEDT: the tag changed from 42 to 35, and the code still has 42 (line 7); correct one of them"
    assert found(study) == [(RULE, message)]
    study.commit()
    edit(study, "The end of", "The last day of")
    study.commit()
    assert found(study) == [(RULE, message)]
    edit(study, "+ 42", "+ 35")
    assert found(study) == []
    study.commit()
    assert found(study) == []


def test_two_amendments_in_a_row(study):
    for old, new in ("42 days", "35 days"), ("35 days", "28 days"):
        edit(study, old, new)
        study.commit()
    [(_, message)] = found(study)
    assert "the tag changed from 42 to 28, and the code still has 42" in message
    edit(study, "+ 42", "+ 28")
    assert found(study) == []


@pytest.mark.parametrize("new", ["35 calendar days", "35 days (was 42)"])
def test_an_amendment_with_further_words(study, new):
    edit(study, "42 days", new)
    [(_, message)] = found(study)
    assert "the tag changed from 42 to 35, and the code still has 42" in message
    study.commit()
    edit(study, "+ 42", "+ 35")
    assert found(study) == []


def test_an_amendment_in_a_language_with_no_spaces(study):
    edit(study, "The end of follow-up, which lasts 42 days", "追跡期間は42日間")
    study.commit()
    edit(study, "42日", "35日")
    assert study.rules() == [RULE]


def test_the_code_changed_twice(study):
    for old, new in ("+ 42", "+ 35"), ("+ 35", "+ 28"):
        edit(study, old, new)
        study.commit()
    [(_, message)] = found(study)
    assert "the code changed from 42 to 28, and the tag still has 42" in message


def test_the_tag_and_the_code_got_different_numbers(study):
    edit(study, "42 days", "35 days")
    edit(study, "+ 42", "+ 53")
    study.commit()
    [(_, message)] = found(study)
    assert "the tag changed from 42 to 35, and the code to 53" in message
    edit(study, "+ 53", "+ 35")
    assert found(study) == []


def test_code_that_follows_and_also_changes_something_else_is_stale(study):
    edit(study, "42 days", "35 days")
    edit(study, "AGE < 65", "AGE < 70")
    study.commit()
    edit(study, "lastdt + 42", "firstdt + 35")
    edit(study, "age < 65", 'age < 70 and sex = "F"')
    assert study.rules() == ["stale-tag", "stale-tag"]


def test_code_that_only_comes_into_line_is_not_stale(folder):
    folder.write("adsl.sas", ADSL.replace("age < 65", "age <= 65"))
    folder.git("init", "-q")
    folder.commit()
    folder.write("adsl.sas", ADSL)
    assert found(folder) == []


@pytest.mark.parametrize(
    ("words", "code", "is_stale"),
    [
        ("WEIGHT / HEIGHT, rounded to 1 decimal place", "v = round(weight / height, «0.01→0.1»);", False),
        ("The later of TRTSDT and RANDDT. See the SAP", "v = «min→max»(trtsdt, randdt);", False),
        ("TRTEDT plus 4 weeks", "v = trtedt + «30→28»;", False),
        ("Duration. TRTEDT - TRTSDT + 1", "v = trtedt - trtsdt«→ + 1»;", False),
        ("Duration. TRTEDT - TRTSDT", "v = trtedt - trtsdt« + 1→»;", False),
        ('Elderly. "Y" if AGE is at least 65', 'if age «>→>=» 65 then v = "Y";', False),
        ('Elderly. "Y" if AGE >= 65, otherwise "N"', 'if age >= 65 then v = "Y";«→ else v = "N";»', False),
        ("The later of TRTSDT and RANDDT", "v = «min→other»(trtsdt, randdt);", True),
        ('Elderly. "Y" if AGE is at least 65', 'if age «> 65 and sex = "F"→>= 65» then v = "Y";', True),
        ('"Y" if AGE >= 65. Others by the SAP', 'if age «>→>=» 65 then v = "Y"; else if x «>→<» 1 then v = "Z";', True),
        (
            'Group. "A" if AGE < 65, "B" if AGE >= 65',
            'if age < «60→65» then v = "A"; if age >= «60→65» then v = "B";',
            False,
        ),
        *[
            (
                '"Y" if AGE >= 65. Others by the SAP',
                f'if age «>→>=» 65 then v = "Y"; else if {test} then v = "Z";',
                True,
            )
            for test in [
                "x = 1 «and→or» z = 2",
                "x «>→>=» 2",
                'x = "«Other→OTHER»"',
                'x «=→=:» "A"',
                "x > «1000001→1000002»",
                "(before«→ + 3») > 1",
                f"x in ({', '.join(map(str, range(1000, 1400)))}, «1→2»)",
            ]
        ],
    ],
)
def test_the_correction_that_a_finding_asks_for_is_not_stale(folder, words, code, is_stale):
    program = f"/* DEFX | ADSL.V | {words} */ data adam.adsl; set sdtm.dm; {code} run;"
    folder.write("adsl.sas", re.sub("«(.*?)→.*?»", r"\1", program))
    folder.commit()
    assert folder.rules() == [RULE]
    folder.write("adsl.sas", re.sub("«.*?→(.*?)»", r"\1", program))
    assert folder.rules() == ["stale-tag"] * is_stale


def test_code_that_follows_and_also_changes_the_case_of_a_constant_is_stale(study):
    edit(study, "42 days", "35 days")
    edit(study, "+ 42", '+ 42 * (arm = "Active")')
    study.commit()
    edit(study, '42 * (arm = "Active")', '35 * (arm = "ACTIVE")')
    assert study.rules() == ["stale-tag"]


def test_a_correction_gives_the_same_findings_with_no_cache(folder):
    folder.write("adsl.sas", ADSL.replace("age < 65", "age <= 65"))
    folder.commit()
    edit(folder, "age <= 65", "age < 65")
    folder.commit()
    assert folder.rules("--select", "unconfirmed-tag") == []
    edit(folder, "if age < 65", "years = age; if 65 > years")
    folder.commit()
    assert found(folder, "--select", "unconfirmed-tag") == found(folder, "--select", "unconfirmed-tag", "--no-cache")


def test_a_review_does_not_outlast_a_correction(folder):
    folder.write("adsl.sas", ADSL.replace("age < 65", "age <= 65"))
    folder.commit()
    for name in "Reviewer", "Programmer":
        folder.git("config", "user.name", name)
        folder.git("config", "user.email", f"{name}@example.org")
        folder.defx("confirm", "ADSL") if name == "Reviewer" else edit(folder, "age <= 65", "age < 65")
        folder.commit()
    [(rule, message)] = found(folder, "--select", "unreviewed-tag,unconfirmed-tag")
    assert (rule, message.partition(":")[0]) == ("unreviewed-tag", "ADSL.AGEGR1")


@pytest.mark.parametrize(
    ("old", "new", "holds"),
    [
        ("- 'Y' if AGE > 65 (see the SAP)", '"Y" if **AGE** > 65, see the SAP', True),
        ("'Y' if AGE > 65", "* 'Y' if AGE > 65", True),
        ('"Y" if AGE > 65 & is.na(DTHDT)', '"Y" if AGE > 65 & !is.na(DTHDT)', False),
    ],
)
def test_a_confirmation_outlasts_only_a_cosmetic_edit(folder, old, new, holds):
    folder.write("adsl.sas", f'/* DEFX | ADSL.V | {old} */ data adam.adsl; set sdtm.dm; if age > 60 then v = "Y"; run;')
    folder.defx("confirm", "ADSL.V")
    folder.commit()
    edit(folder, old, new)
    assert folder.rules() == [RULE] * (not holds)


def test_a_number_that_only_the_code_replaced_outlasts_new_words(study):
    edit(study, "+ 42", "+ 35")
    edit(study, "The end of", "The last day of")
    study.commit()
    [(_, message)] = found(study)
    assert "the code changed from 42 to 35, and the tag still has 42 (line 7)" in message


def test_a_name_that_only_the_tag_replaced(study):
    edit(study, "42 days", "42 days beyond LASTDT")
    study.commit()
    edit(study, "beyond LASTDT", "beyond EOSDT")
    [(_, message)] = found(study)
    assert "the tag changed from LASTDT to EOSDT, and the code still has LASTDT" in message


@pytest.mark.parametrize(
    ("old", "new"), [("42 days", "6 weeks"), ("Section 42", "Section 43"), ("from LASTDT", "from LPLV")]
)
def test_other_edits_are_no_amendment(study, old, new):
    edit(study, "42 days", old)
    study.commit()
    edit(study, old, new)
    assert found(study) == []


@pytest.mark.parametrize(
    "words", ["The end of follow-up, which lasts 42 days.", "the END of follow up  which lasts 42 days"]
)
def test_a_cosmetic_edit_hides_no_change(study, words):
    edit(study, "The end of follow-up, which lasts 42 days", words)
    edit(study, "lastdt + 42", "lastdt - 42")
    assert study.rules() == ["stale-tag"]


@pytest.mark.parametrize(
    ("old", "new", "is_cosmetic"),
    [
        ('The "last" day', "The 'last' day", True),
        ('The "last" day', "The “last” day…", True),
        ("最終日", "最終日。", True),
        ("The last day, see the SAP", "The last day (see the SAP)", True),
        ("If due or late and dosed", "If (due or late) and dosed", False),
        ("A + B * C", "(A + B) * C", False),
        ("The last day, see the SAP", "- The **last** day - see the SAP *", True),
        ("LASTDT - FIRSTDT", "LASTDT * FIRSTDT", False),
    ],
)
def test_marks_are_cosmetic_where_they_mean_nothing(folder, old, new, is_cosmetic):
    program = "data adam.adsl; set sdtm.dm; /* DEFX | ADSL.TRTEDT | {} */ trtedt = {}(lastdt); run;"
    folder.write("adsl.sas", program.format(old, "floor"))
    folder.commit()
    folder.write("adsl.sas", program.format(new, "ceil"))
    assert ("stale-tag" in folder.rules()) == is_cosmetic


def test_a_method_with_no_tag_is_judged_for_a_submission_and_in_the_review(folder):
    folder.write("adsl.sas", 'data adam.adsl; set sdtm.dm;\nif age < 60 then agegr1 = "<65"; run;')
    folder.book(
        Variables=[{"Dataset": "ADSL", "Variable": "AGEGR1", "Origin": "Derived", "Method": "GROUP"}],
        Methods=[{"ID": "GROUP", "Name": "Group", "Type": "Computation", "Description": '"<65" if AGE < 65'}],
    )
    assert RULE not in folder.rules()
    [message] = [message for rule, message in found(folder, "--submission") if rule == RULE]
    assert (
        'ADSL.AGEGR1: for AGE = 64 the method gives "<65", and the code gives a missing value (adsl.sas:2)' in message
    )
    folder.defx("review")
    assert folder.read("review.html").count(f"warning {RULE}") == 1
    assert "the tag gives" not in folder.read("review.html")


@pytest.fixture
def untagged(folder):
    folder.write("adsl.sas", 'data adam.adsl; set sdtm.dm;\nif age < 60 then agegr1 = "<65";\nsaffl = "Y"; run;')
    folder.write("adlb.sas", 'data adam.adlb; set sdtm.lb; if paramcd = "ALT" then aval = lbstresn * 2; run;')
    describe(folder, '"<65" if AGE < 65')
    return folder


def describe(folder, group):
    folder.book(
        Variables=[
            {"Dataset": "ADSL", "Variable": "AGEGR1", "Origin": "Derived", "Method": "GROUP"},
            {"Dataset": "ADSL", "Variable": "SAFFL", "Origin": "Derived", "Method": "YES"},
            {"Dataset": "ADLB", "Variable": "AVAL"},
        ],
        ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAMCD EQ ALT", "Method": "THRICE"}],
        Methods=[
            {"ID": "GROUP", "Type": "Computation", "Description": group},
            {"ID": "YES", "Type": "Computation", "Description": '"Y"'},
            {"ID": "THRICE", "Type": "Computation", "Description": "LBSTRESN * 3"},
        ],
    )


def wrong(study):
    return [message.split(": ")[1] for rule, message in found(study, "--submission") if rule == RULE]


def test_a_method_is_confirmed_until_its_words_or_its_code_change(untagged):
    old = untagged.write(".defx-confirmed", "ADSL.AGEGR1 | 2020-01-01T00:00:00Z | of a tag\r\n").read_bytes()
    untagged.commit()
    assert "if the method is true, run `defx confirm ADSL.AGEGR1`" in untagged.defx("check", "--submission").said
    assert untagged.defx("confirm", "adsl.agegr1", "--reason", "by the SAP").out.startswith("Confirmed ADSL.AGEGR1 in")
    assert (untagged.path / ".defx-confirmed").read_bytes().startswith(old)
    assert wrong(untagged) == ["ADLB.AVAL.ALT"]
    untagged.commit()
    edit(untagged, 'saffl = "Y";', 'saffl = "Y"; /* all */ x = 1;')
    describe(untagged, '- "<65" if **AGE** < 65.')
    assert wrong(untagged) == ["ADLB.AVAL.ALT"]
    describe(untagged, '"<65" if AGE < 66')
    assert wrong(untagged) == ["ADSL.AGEGR1", "ADLB.AVAL.ALT"]
    describe(untagged, '"<65" if AGE < 65')
    edit(untagged, "age < 60", "age < 61")
    assert wrong(untagged) == ["ADSL.AGEGR1", "ADLB.AVAL.ALT"]


@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        (["ADSL"], "ADSL.AGEGR1"),
        (["ADLB.AVAL.ALT"], "ADLB.AVAL.ALT"),
        (["ADLB.AVAL"], "ADLB.AVAL.ALT"),
        (["--reported", "--submission"], "ADSL.AGEGR1 and ADLB.AVAL.ALT"),
        (["--reported", "--submission", "ADLB"], "ADLB.AVAL.ALT"),
    ],
)
def test_the_names_that_confirm_a_method(untagged, arguments, names):
    assert untagged.defx("confirm", *arguments).out.startswith(f"Confirmed {names} in")
    assert wrong(untagged) == [name for name in ("ADSL.AGEGR1", "ADLB.AVAL.ALT") if name not in names]


def test_a_dataset_with_no_method_left_to_confirm_is_no_error(untagged):
    untagged.defx("confirm", "ADSL")
    assert "no method is reported" in untagged.defx("confirm", "ADSL").out
    assert untagged.defx("confirm", "--reported", "--submission", "ADSL", "ADLB").out.startswith("Confirmed ADLB.AVAL")


def test_the_confirmation_of_a_method_is_in_the_review_and_passes_to_its_tag(untagged):
    untagged.defx("confirm", "ADSL.AGEGR1", "--reason", "by the SAP")
    untagged.defx("review")
    page = untagged.read("review.html")
    assert (page.count(f"warning {RULE}"), page.count("by the SAP")) == (1, 1)
    untagged.defx("adopt")
    assert "DEFX | ADSL.AGEGR1" in untagged.read("adsl.sas")
    assert "ADSL.AGEGR1" not in wrong(untagged)


def test_trace_shows_a_method_with_no_tag_and_a_tag_with_another_name(untagged):
    said = untagged.defx("trace", "ADSL.AGEGR1").out
    assert 'Method in the workbook: "<65" if AGE < 65' in said
    assert 'for AGE = 64 the method gives "<65"' in said
    edit(untagged, "if age", '/* DEFX | AGEGR1 | "<65" if AGE < 70 */ if age')
    assert 'for AGE = 69 the tag gives "<65"' in untagged.defx("trace", "ADSL.AGEGR1").out


def test_trace_shows_how_each_statement_came_out(study):
    edit(study, "AGE < 65", "AGE < 70")
    assert study.defx("trace", "ADSL.AGEGR1").out.partition("Its words against the code:\n")[2].splitlines()[:4] == [
        '    differs       "<65" if AGE < 70',
        '                  for AGE = 69 the tag gives "<65", and the code gives ">=65"',
        "                  (line 5)",
        "    not compared  Age group",
    ]
    assert "Its words were not compared with the code." in study.defx("trace", "ADSL.TRTEDT").out
    [variable] = study.defx("trace", "ADSL.TRTEDT", "--format", "json").json["variables"]
    assert [each["result"] for each in variable["statements"]] == ["not compared"]


def test_only_the_tags_whose_words_or_code_changed_are_compared_again(study, monkeypatch):
    study.findings()
    compared, real = [], comparing.statements
    monkeypatch.setattr(comparing, "statements", lambda text, *rest: compared.append(text) or real(text, *rest))
    edit(study, "lastdt + 42", "lastdt + 42 + 0")
    study.findings()
    assert set(compared) == {"The end of follow-up, which lasts 42 days"}


@pytest.mark.slow
def test_a_warm_check_imports_no_reader(study):
    edit(study, "AGE < 65", "AGE < 60")
    program = "import sys; from defx_hooks.cli import main; main(['check']); print(*sys.modules)"
    cold, warm = (study.run(sys.executable, "-c", program).out for _ in range(2))
    assert RULE in warm
    for module in "defx_hooks.truth.comparing", "defx_hooks.languages.sas.reader":
        assert module in cold.split()
        assert module not in warm.split()


def test_the_review_shows_each_statement_and_never_passes_words_that_were_not_compared(study):
    study.defx("review")
    page = study.read("review.html")
    assert re.findall(r">(Agrees|Differs|Not compared)</b> <q>(.*?)</q>", html.unescape(page)) == [
        ("Not compared", "Age group"),
        ("Agrees", '"<65" if AGE < 65'),
        ("Agrees", 'otherwise ">=65"'),
    ]
    assert page.count("Its words were not compared with the code") == 1


def test_the_review_says_so_where_there_is_no_code_to_compare_with(folder):
    folder.write("adlb.sas", "/* DEFX | ADLB.AVAL.LOCF | BASE * 3 */ data adam.adlb; set sdtm.lb; chg = aval * 2; run;")
    folder.book(
        Variables=[
            {"Dataset": "ADLB", "Variable": "AVAL"},
            {"Dataset": "ADLB", "Variable": "CHG", "Method": "THRICE"},
            {"Dataset": "ADVS", "Variable": "CHG", "Method": "THRICE"},
        ],
        ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "DTYPE EQ LOCF"}],
        Methods=[{"ID": "THRICE", "Description": "AVAL * 3"}],
    )
    folder.defx("review")
    page = folder.read("review.html")
    assert page.count("Its words were not compared with the code") == 2
    assert page.count(f"warning {RULE}") == 1  # and not also at ADVS.CHG, which shares the method


def test_a_variable_may_also_describe_a_level_that_has_its_own_tag(folder):
    code = """data adam.adlb; set sdtm.lb; paramcd = lbtestcd;
        /* DEFX | ADLB.AVALCAT1 | "HIGH" for liver tests, and otherwise "OTHER" */
        /* DEFX | ADLB.AVALCAT1.ALT | "HIGH" */
        if paramcd = "ALT" then avalcat1 = "HIGH"; else if aval > 0 then avalcat1 = "OTHER"; run;"""
    folder.write("adlb.sas", code)
    assert found(folder) == []
