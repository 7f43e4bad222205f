"""Variables that are not programmed yet: one line counts them, and their first code is not stale."""

import re

import pytest

TAGS = {"AVAL": "The result, LB.LBSTRESN", "BASE": "AVAL where LB.LBBLFL is set", "CHG": "AVAL - BASE"}
CODE = {"AVAL": "aval = lbstresn;", "BASE": 'if lbblfl = "Y" then base = aval;', "CHG": "chg = aval - base;"}
MARKED = {name: f"call missing({name.lower()}); /* TODO */" for name in TAGS}
STUBS = {
    "marked": (MARKED, "sdtm.lb"),
    "made missing": ({name: f"{name} = .;" for name in TAGS}, "sdtm.lb"),
    "only tags": ({}, "sdtm.lb"),
    "an input that the workbook lists": ({}, "adam.adsl"),
}


def write(study, code, source="sdtm.lb", tags=TAGS):
    body = "".join(f"  /* DEFX | ADLB.{name} | {text} */\n  {code.get(name, '')}\n" for name, text in tags.items())
    study.write("adlb.sas", f"data adam.adlb;\n  set {source};\n{body}run;\n")


def found(study, *arguments):
    return [(each["rule"], each["message"]) for each in study.findings(*arguments)]


def history(study):
    """The tags that are stale or unconfirmed."""
    findings = study.findings("--select", "stale-tag,unconfirmed-tag")
    return {(each["rule"], each["message"].partition(":")[0]) for each in findings}


@pytest.mark.parametrize("stub", STUBS)
def test_one_line_counts_them_and_their_first_code_is_not_stale(study, stub):
    write(study, *STUBS[stub])
    study.commit()
    [(rule, message)] = found(study)
    assert (rule, message.partition(";")[0]) == (
        "not-programmed",
        "ADLB has 3 variables still to do: AVAL, BASE and CHG",
    )
    write(study, CODE)
    assert (found(study), history(study)) == ([], set())
    study.commit()
    assert history(study) == set()


def first_code_notes(study):
    return [note for note in study.defx("check", "--format", "json").json["notes"] if "first code" in note]


@pytest.mark.parametrize(
    ("text", "code", "is_noted"),
    [
        ("AVAL - BASE", "chg = aval - base;", False),
        ("AVAL - BASE", "chg = base - aval;", False),  # tag-contradicts-code reports it
        ("See the plan", "chg = aval - base;", True),
        ("AVAL - BASE. Only for visits after the first dose", "chg = aval - base;", True),
        ("See the plan", "chg = .; /* TODO */", False),
        ("Predecessor | LB.LBSTRESN", "chg = lbstresn;", False),
        ("Predecessor | LB.LBSTRESN", "%company_copy(chg, lbstresn);", True),
        ("Assigned", "chg = 0;", False),
        ("Assigned", "chg = aval - base;", True),
    ],
)
def test_first_code_gets_a_note_unless_it_was_compared_with_the_words(study, text, code, is_noted):
    tags = {**TAGS, "CHG": text}
    write(study, {**CODE, "CHG": MARKED["CHG"]}, tags=tags)
    study.commit()
    write(study, {**CODE, "CHG": code}, tags=tags)
    note = "adlb.sas has the first code of ADLB.CHG (line 7)"
    assert [each.partition(". ")[0] for each in first_code_notes(study)] == [note] * is_noted
    assert history(study) == set()


def test_one_note_names_all_first_code_until_it_is_confirmed_or_committed(study):
    tags = dict.fromkeys(TAGS, "See the plan")
    write(study, MARKED, tags=tags)
    study.commit()
    write(study, CODE, tags=tags)
    [note] = first_code_notes(study)
    assert "ADLB.AVAL (line 3), ADLB.BASE (line 5) and ADLB.CHG (line 7)." in note
    assert study.defx("confirm", "ADLB.BASE").code == 0
    [note] = first_code_notes(study)
    assert "ADLB.AVAL (line 3) and ADLB.CHG (line 7)." in note
    study.commit()
    assert first_code_notes(study) == []


def test_a_file_with_nothing_but_tags(study):
    study.write("adlb.sas", "".join(f"/* DEFX | ADLB.{name} | {text} */\n" for name, text in TAGS.items()))
    study.commit()
    assert found(study) == []
    write(study, CODE)
    assert found(study) == []


@pytest.mark.slow
def test_code_may_come_before_that_of_the_variables_which_it_reads(study):
    code = dict(MARKED)
    for name in ("CHG", "BASE", "AVAL"):
        write(study, code)
        study.commit()
        code[name] = CODE[name]
        write(study, code)
        assert history(study) == set()
        assert not any(name in message for _, message in found(study))


@pytest.mark.slow
def test_a_change_after_the_first_code_is_stale_and_stays_unconfirmed(study):
    for code in (MARKED, {**MARKED, "AVAL": CODE["AVAL"]}, CODE):
        write(study, code)
        study.commit()
    first = study.git("rev-parse", "--short=7", "HEAD").strip()
    assert history(study) == set()
    write(study, {**CODE, "CHG": "chg = round(aval - base);"})
    assert history(study) == {("stale-tag", "ADLB.CHG")}
    study.commit()
    [(_, message)] = found(study, "--select", "unconfirmed-tag")
    assert message.startswith("ADLB.CHG")
    assert f"commit {first}" in message


@pytest.mark.slow
def test_first_code_that_was_amended_is_forgotten(study):
    for code in (MARKED, CODE):
        write(study, code)
        study.commit()
    assert history(study) == set()
    write(study, {**CODE, "CHG": "chg = round(aval - base);"})
    study.git("commit", "-qa", "--amend", "--no-edit")
    assert history(study) == set()


@pytest.mark.parametrize("rest", ["", MARKED["CHG"]])
@pytest.mark.slow
def test_deleted_code_is_reported(study, rest):
    for code in (MARKED, CODE):
        write(study, code)
        study.commit()
    write(study, {**CODE, "CHG": rest})
    assert history(study) == {("stale-tag", "ADLB.CHG")}
    study.commit()
    assert history(study) == {("unconfirmed-tag", "ADLB.CHG")}


@pytest.mark.slow
def test_a_confirmation_of_the_placeholder_is_no_review_of_the_code(study):
    write(study, MARKED)
    study.commit()
    study.git("config", "user.name", "Second")
    study.git("config", "user.email", "second@example.invalid")
    assert study.defx("confirm", "ADLB.CHG").code == 0
    study.commit()
    write(study, CODE)
    study.commit()
    assert history(study) == set()
    assert any(text.startswith("ADLB.CHG") for _, text in found(study, "--select", "unreviewed-tag"))


@pytest.mark.parametrize(
    ("source", "code", "text"),
    [
        ("adam.adlbh", "", "As in the first study"),
        ("raw.lb", "", "As the laboratory sent it"),
        ("sdtm.lb", "", "LB.{}, which the laboratory adds"),
        ("sdtm.lb", "{} = .;", "Null in this study"),
    ],
)
def test_a_copy_or_a_value_that_is_meant_to_be_missing_is_programmed(study, source, code, text):
    tags = {name: text.format(name) for name in TAGS}
    write(study, {name: code.format(name) for name in TAGS}, source, tags)
    study.commit()
    assert "not-programmed" not in study.rules()
    write(study, {name: f"{name} = lbstresn * 2;" for name in TAGS}, source, tags)
    assert history(study) == {("stale-tag", f"ADLB.{name}") for name in TAGS}


def test_variable_not_set_keeps_a_single_variable_a_misspelling_and_what_was_silenced(study):
    write(study, {"AVAL": "aval = age;", "BASE": "base = age;"}, "adam.adsl")
    assert study.rules() == ["variable-not-set"]
    write(study, {"AVAL": "avall = age;"}, "adam.adsl")
    assert study.rules() == ["variable-not-set", "not-programmed"]
    study.write(".defx.yaml", "ignore: [{rule: variable-not-set, name: ADLB.*, reason: A later step adds them}]")
    assert study.rules() == []


def test_the_review_page_counts_them_and_a_submission_fails(study):
    write(study, {**MARKED, "AVAL": CODE["AVAL"] + "\n  call missing(ady); /* TODO */"})
    assert "3 variables still to do: ADY, BASE and CHG" in found(study)[0][1]
    assert [each["severity"] for each in study.findings("--submission") if each["rule"] == "not-programmed"] == [
        "error"
    ]
    study.defx("review", "--output", "review.html")
    page = study.read("review.html")
    assert page.count("Not programmed yet") == 3
    head, total = (
        [re.sub("<.*?>", "", cell) for cell in re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", part)]
        for part in re.search(r'(?s)id="coverage">.*?<tr>(.*?)</thead>.*?<tfoot>(.*?)</tfoot>', page).groups()
    )
    assert total[head.index("Still to do")] == "3"


@pytest.mark.slow
def test_value_levels_get_their_code_one_by_one(study):
    tags = {"AVAL.ALT": "LB.LBSTRESN times 2", "AVAL.AST": "LB.LBSTRESN times 3"}
    alt, ast = 'if paramcd = "ALT" then aval = lbstresn * 2;', 'if paramcd = "AST" then aval = lbstresn * 3;'
    study.commit()
    for code in ({"AVAL.ALT": MARKED["AVAL"]}, {"AVAL.ALT": alt}, {"AVAL.ALT": alt, "AVAL.AST": ast}):
        write(study, code, "sdtm.lb; paramcd = lbtestcd", tags)
        assert history(study) == set()
        assert study.rules() == ([] if "AVAL.AST" in code else ["not-programmed"])
        study.commit()


def test_a_copy_of_a_variable_that_is_still_to_do_has_its_code(study):
    tags = {"AVAL": TAGS["AVAL"], "BASE": "The same as AVAL"}
    write(study, {"AVAL": MARKED["AVAL"], "BASE": "base = aval;"}, tags=tags)
    study.commit()
    assert "1 variable still to do: AVAL;" in found(study)[0][1]
    write(study, {"AVAL": CODE["AVAL"], "BASE": "base = aval;"}, tags=tags)
    assert found(study) == []


def test_a_stub_that_declares_and_keeps_its_variables(study):
    write(study, {"AVAL": "length aval base chg 8; keep usubjid aval base chg;"})
    study.commit()
    assert study.rules() == ["not-programmed"]
    write(study, CODE)
    assert found(study) == []


@pytest.mark.parametrize(
    ("name", "start", "code", "end"),
    [
        ("adlb.R", 'adlb <- read_xpt("sdtm/lb.xpt")', "adlb${} <- adlb$LBSTRESN", 'write_xpt(adlb, "adam/adlb.xpt")'),
        (
            "adlb.py",
            'import pandas as pd\nadlb = pd.read_sas("sdtm/lb.xpt")',
            'adlb["{}"] = adlb["LBSTRESN"]',
            'adlb.to_csv("adam/adlb.csv")',
        ),
    ],
)
def test_a_stub_in_another_language(study, name, start, code, end):
    tags = [f"# DEFX | ADLB.{variable} | The result" for variable in TAGS]
    study.write(name, "\n".join([start, *tags, end]))
    study.commit()
    assert study.rules() == ["not-programmed"]
    study.write(name, "\n".join([start, *tags, *map(code.format, TAGS), end]))
    assert found(study) == []
