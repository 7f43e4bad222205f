"""Rewording a tag and moving it, as edits and as `defx adopt --update` and `--move`."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.adopt.editing import moving, rewording
from defx_hooks.adopt.model import CannotAdopt
from defx_hooks.languages.program import Program
from defx_hooks.tags import reading
from tests.sync.amendments import NAME, Amendments, retype

LONG = "one two three four five six seven eight nine ten eleven twelve thirteen"


def first_tag(text, name="a.sas"):
    program = Program(Path(name), name, text.encode())
    return reading.join(program, reading.read(program).lines)[0]


def reworded(text, new, name="a.sas", kind="Computation"):
    tag = first_tag(text, name)
    return tag.program.source.edited(rewording(tag, kind, new)).decode()


@pytest.mark.parametrize(
    ("before", "new", "after"),
    [
        ("x=1; /* DEFX | A.B | old */ y=2;", "new", "x=1; /* DEFX | A.B | new */ y=2;"),
        ("/* DEFX | A.B | Computation | old\n   text */", "new", "/* DEFX | A.B | Computation | new */"),
        ("/* DEFX | A.B | old */", "Assigned", "/* DEFX | A.B | Computation | Assigned */"),
        ("  * DEFX | A.B | old;\r\nx=1;", "a\nb", "  * DEFX | A.B | a \\\r\n    b;\r\nx=1;"),
        ("  * DEFX | A.B | old;\nx=1;", "if a; b", "  /* DEFX | A.B | if a; b */\nx=1;"),
        ("x=1; * DEFX | A.B | old;\n", "a; b", "/* DEFX | A.B | a; b */\nx=1;\n"),
        (
            "/*\n * DEFX | A.B | old\n * By: us\n */",
            LONG,
            f"/*\n * DEFX | A.B | {LONG[:56].strip()}\n *   twelve thirteen\n * By: us\n */",
        ),
        (
            "/* DEFX | A.B | First days. */ x=1;\n/* DEFX | A.B | Then 42 weeks. */ y=1;",
            "First days. Then 35 full weeks.",
            "/* DEFX | A.B | First days. */ x=1;\n/* DEFX | A.B | Then 35 full weeks. */ y=1;",
        ),
        (
            "/* DEFX | A.B | One \\ */ x=1;\n/* DEFX | A.B | Two */\ny=1;\n/* DEFX | A.B | Three */",
            "One\nFour Three",
            "/* DEFX | A.B | One \\ */ x=1;\n/* DEFX | A.B | Four */\ny=1;\n/* DEFX | A.B | Three */",
        ),
        ("/* DEFX | A.B | One */\nx=1;/* DEFX | A.B | Two */y=1;", "One", "/* DEFX | A.B | One */\nx=1; y=1;"),
    ],
)
def test_a_tag_is_reworded_in_its_place(before, new, after):
    assert reworded(before, new) == after


def test_hash_comments():
    before = "# Ages\n# DEFX | A.B | old\n#   text\n# More\nx <- 1  # DEFX | A.C | c\n"
    assert reworded(before, "a\nb", "a.R") == before.replace("old\n#   text", "a \\\n#   b")
    assert reworded("x = 1  # DEFX | A.B | old\n", "a\nb", "a.py") == "# DEFX | A.B | a \\\n#   b\nx = 1\n"


def test_a_text_that_no_comment_can_hold():
    with pytest.raises(CannotAdopt, match="would end the comment"):
        reworded("/* DEFX | A.B | old */", "a */ b")


FORMS = [
    "/* DEFX | A.B | old */\nx=1;\n/* DEFX | A.C | other */",
    "%* DEFX | A.B | old;\nx=1; * DEFX | A.B | a text;",
    "/**********************\n* DEFX | A.B | old    *\n* DEFX | A.C | other  *\n**********************/x=1;",
]
PIECES = ["a", "old", "long" * 9, " ", " ", "\n", "*", "\\", "|", ";", "'", "#", "---", "Assigned", "é", "男"]


@given(st.sampled_from(FORMS), st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_arrives(form, text):
    text = f"{text}.".strip()
    after = reworded(form, text)
    program = Program(Path("a.sas"), "a.sas", after.encode())
    texts = {tag.name: tag.text for tag in reading.join(program, reading.read(program).lines)}
    assert texts.pop("A.B").split() == text.split()
    assert texts == ({"A.C": "other"} if "A.C" in form else {})
    assert program.layout.without_comments(after).split() == ["x=1;"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("** DEFX | A.B | one\n   two **;\nrun;\n  HERE;\n", "run;\n  ** DEFX | A.B | one\n     two **;\n  HERE;\n"),
        ("/* Head\n   DEFX | A.B | one\n*/\nHERE;", "/* Head\n*/\n/* DEFX | A.B | one */\nHERE;"),
        ("/* Head\n   DEFX | A.B | one */\nHERE;", "/* Head\n    */\n/* DEFX | A.B | one */\nHERE;"),
        ("* DEFX | A.B | one;\nselect a,\n  HERE;", "select a,\n  /* DEFX | A.B | one */\n  HERE;"),
        ("HERE;\nrun;\n/* DEFX | A.B | one */", "/* DEFX | A.B | one */\nHERE;\nrun;\n"),
    ],
)
def test_a_tag_is_moved_as_it_was_typed_where_that_is_safe(before, after):
    tag = first_tag(before)
    edits = moving(tag, before.rfind("\n", 0, before.index("HERE")) + 1)
    assert tag.program.source.edited(edits).decode() == after


@pytest.fixture
def work(study):
    work = Amendments(study)
    study.commit()
    work.tag("age", "ADSL.AGE")
    work.agree("Y up to day 42")
    return work


def test_update_shows_the_changed_words_and_touches_no_newer_tag(work):
    work.cell("Y up to day 35")
    work.tag("newer", "ADSL.AGE")
    assert "+/* DEFX | ADSL.SAFFL | Y up to day 35 */" in work.folder.defx("adopt", "--update", "--diff").out
    assert "run `defx adopt --update`" in work.folder.defx("adopt").out
    assert "No cell of define.xlsx is newer" in work.folder.defx("adopt", "--update", "ADSL.AGE", "ADAE").out
    lines = work.folder.defx("adopt", "--update", "adsl").out.splitlines()
    assert lines[:2] == ["adsl.sas: updated 1 tag", "    ADSL.SAFFL: Y up to day [-42-] {+35+}"]
    assert lines[2].startswith("The program as it was is kept in .git/defx-backups/adsl-")
    assert (work.in_tag(), work.in_tag("ADSL.AGE")) == ("Y up to day 35", "newer")


@pytest.mark.slow
def test_update_replaces_an_edited_tag_only_by_name(work):
    work.cell("cell")
    work.tag("tag")
    work.folder.defx("adopt", "--update", "ADSL")
    assert work.in_tag() == "tag"
    work.folder.defx("adopt", "--update", NAME)
    assert work.in_tag() == "cell"
    assert "did you mean ADSL.SAFFL" in work.folder.defx("adopt", "--update", "ADSL.SAFL").refusal


@pytest.mark.parametrize(
    ("text", "reason"),
    [("a */ b", "would end the comment"), ("≥ 65", "cp1252 does not have"), ("See <LF.sap>", "Documents tab")],
)
@pytest.mark.slow
def test_update_has_the_protections_of_adopt(work, text, reason):
    work.folder.write(".defx.yaml", "encoding: wlatin1")
    work.cell(text)
    assert reason in work.folder.defx("adopt", "--update").out
    assert work.in_tag() == "Y up to day 42"


@pytest.mark.slow
def test_update_of_a_tag_whose_rows_now_differ_or_that_has_an_error(work):
    work.agree("Predecessor | DM.DY", "ADY")
    retype(work.folder.workbook, "Variables", "ADAE.ADY", Predecessor="AE.AEDY")
    assert "give each row a tag of its own" in work.folder.defx("adopt", "--update").out
    work.folder.write("adsl.sas", work.folder.read("adsl.sas") + "/* DEFX | ADY | Asigned | x */")
    for option in ("--update", "--move"):
        assert "the tag has an error" in work.folder.defx("adopt", option).out


STUBS = {
    "adsl.sas": (
        "/* DEFX | ADSL | Comments | Subjects */\n{0}{1}/* DEFX | ADSL.TRTSDT | To do */\n"
        "data adam.adsl;\n  set sdtm.dm;\n"
        '{2}  agegr1 = age < 65;\n  sex = upcase(sex); /* DEFX | ADSL.SEX | Upper */\n{3}  saffl = "Y";\nrun;\n',
        "/* {} */\n",
    ),
    "adsl.R": (
        '{0}{1}# DEFX | ADSL.TRTSDT | To do\nadsl <- haven::read_xpt("dm.xpt") |> dplyr::mutate(\n'
        '{2}  AGEGR1 = AGE < 65,\n{3}  SAFFL = "Y"\n)\nhaven::write_xpt(adsl, "adsl.xpt")\n',
        "# {}\n",
    ),
    "adsl.py": (
        '{0}{1}import pandas as pd\nadsl = pd.read_sas("dm.xpt")\nif True:\n'
        '{2}  adsl["AGEGR1"] = adsl["AGE"] < 65\n{3}  adsl["SAFFL"] = "Y"\nadsl.to_csv("adsl.csv")\n',
        "# {}\n",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", STUBS)
def test_move_puts_the_tags_of_a_stub_above_their_code(study, name):
    program, comment = STUBS[name]
    flag, group = comment.format("DEFX | ADSL.SAFFL | Assigned"), comment.format("defx|adsl.agegr1|  Under 65")
    study.write(name, program.format(flag, group, "", ""))
    assert "Moved 2 tags in 1 program" in study.defx("adopt", "--move").out
    assert study.read(name) == program.format("", "", f"  {group}", f"  {flag}")
    assert "Each tag is beside the code" in study.defx("adopt", "--move").out


def test_move_leaves_what_it_cannot_move_safely(study):
    first = (
        "/* defx-ignore stale-tag: checked */\n/* DEFX | ADSL.SEX | Sex */\n\n/* DEFX | ADSL.SAFFL | Flag */\n"
        "data adam.adsl;\n  set sdtm.dm;\n  sex = upcase(sex);\nrun;\n"
    )
    study.write("adsl.sas", first)
    study.write("later.sas", 'data adam.adsl;\n  set adam.adsl;\n  saffl = "Y";\nrun;\n')
    shown = study.defx("adopt", "--move").out
    assert "a defx-ignore comment applies" in shown
    assert "is set in another program, later.sas" in shown
    assert study.read("adsl.sas") == first


def test_a_tag_above_a_later_statement_or_in_its_macro_stays(study):
    study.write("flag.sas", '%macro flag;\n  /* DEFX | ADSL.SAFFL | Flag */\n  saffl = "Y";\n%mend;\n')
    study.write(
        "adsl.sas",
        "data adam.adsl;\n  set sdtm.dm;\n  %flag\n  agegr1 = 0;\n  /* DEFX | ADSL.AGEGR1 | Old */\n"
        "  if age > 65 then agegr1 = 1;\nrun;\n",
    )
    assert study.defx("adopt", "--move").out.endswith("No program was changed.\n")
