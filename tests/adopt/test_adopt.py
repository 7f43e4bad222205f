"""`defx adopt`, through the command."""

import textwrap
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import CannotAdopt, TagEdit, TagWords
from defx_hooks.adopt.verify import rewritten
from defx_hooks.core.findings import Edit
from defx_hooks.languages.program import Program
from defx_hooks.tags import reading
from tests import books

ADSL = """
    data adam.adsl;
      set sdtm.dm;
      if age < 65 then agegr1 = "<65";
      else agegr1 = ">=65";
    run;
"""
ADLB = """
    data adam.adlb;
      set sdtm.lb;
      aval = lbstresn;
      if paramcd = "AST" then do;
        aval = 2 * lbstresn;
      end;
    run;
"""


def derived(folder, texts, kind="Computation", cells=None, **tabs):
    """A workbook in which each of these variables has its own method."""
    methods = [{"ID": f"MT.{name}", "Type": kind, "Description": text} for name, text in texts.items()]
    pointers = {name: {"Origin": "Derived", "Method": f"MT.{name}"} for name in texts}
    folder.book({**pointers, **(cells or {})}, Methods=methods, **tabs)


def levels(folder, *clauses, **tabs):
    rows = [
        {"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": clause, "Origin": "Derived", "Method": f"M{number}"}
        for number, clause in enumerate(clauses)
    ]
    methods = [{"ID": row["Method"], "Type": "Computation", "Description": f"Text {row['Method']}"} for row in rows]
    folder.book(ValueLevel=rows, Methods=methods, **tabs)


def contents(folder):
    return {file: file.read_bytes() for file in folder.path.rglob("*") if file.is_file() and ".git" not in file.parts}


def adopt(folder, *options):
    """Adopt, and check all that adopt promises."""
    workbook = folder.workbook.read_bytes()
    result = folder.defx("adopt", *options)
    assert result.code == 0, result
    assert folder.workbook.read_bytes() == workbook
    assert (check := folder.defx("check")).code == 0, check
    assert (sync := folder.defx("sync", "--check")).code == 0, sync
    before = contents(folder)
    assert "No program was changed" in folder.defx("adopt", *options).out
    assert contents(folder) == before
    return result.out


def tags(folder, field="description"):
    return {tag["name"]: tag[field] for tag in folder.defx("tags", "--format", "json").json["tags"]}


def block(text):
    return textwrap.dedent(text).lstrip("\n")


def test_each_kind_goes_above_its_statement_or_else_above_the_step(folder):
    derived(
        folder,
        {"ADSL.AGEGR1": "By AGE"},
        cells={
            "ADSL.AGE": {"Origin": "Predecessor", "Predecessor": "DM.AGE", "Comment": "C2"},
            "ADSL.SEX": {"Origin": "assigned"},
            "ADSL.SAFFL": {"Origin": "Protocol"},
        },
        Datasets=[{"Dataset": "ADSL", "Comment": "C1"}],
        Comments=[{"ID": "C1", "Description": "See <LF.adrg#5>"}, {"ID": "C2", "Description": "In years"}],
    )
    folder.write("p/build.sas", ADSL)
    assert adopt(folder).splitlines() == [
        "p/build.sas: added 5 tags",
        "Added 5 tags to 1 program. Read them, and run `defx check`.",
    ]
    assert folder.read("p/build.sas") == block("""
        /* DEFX | ADSL | Comments | See <LF.adrg#5> */
        /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
        /* DEFX | ADSL.AGE | Comments | In years */
        /* DEFX | ADSL.SEX | Assigned */
        data adam.adsl;
          set sdtm.dm;
          /* DEFX | ADSL.AGEGR1 | By AGE */
          if age < 65 then agegr1 = "<65";
          else agegr1 = ">=65";
        run;
    """)


def test_long_text_is_wrapped_and_its_line_breaks_are_kept(folder):
    text = "word " * 20 + "end\r\n\r\n* one\n* two"
    derived(folder, {"ADSL.AGEGR1": text}, "Imputation")
    folder.write("adsl.sas", b"data adam.adsl;\r\n\tagegr1 = 1;\r\nrun;")
    adopt(folder)
    assert (folder.path / "adsl.sas").read_bytes().split(b"\r\n") == [
        b"data adam.adsl;",
        b"\t/* DEFX | ADSL.AGEGR1 | Imputation |" + b" word" * 7,
        b"\t  " + b" word" * 13 + b" end \\",
        b"\t   \\",
        b"\t   * one \\",
        b"\t   * two */",
        b"\tagegr1 = 1;",
        b"run;",
    ]
    assert tags(folder) == {"ADSL.AGEGR1": text.replace("\r", "")}


@pytest.mark.parametrize("language", ["sas", "py"])
@pytest.mark.parametrize(
    "text",
    [
        "Assigned",
        "Missing | absent",
        "| x",
        "a /* b\nc /* d",
        "a\n-----\nb",
        "a\nDEFX | ADSL.AGE | b",
        "a\ndefx-ignore stale-tag",
        "C:\\ \\\nb",
        "x" * 60 + " \\ " + "y" * 60,
        "don't; %let &a = \"b",
        'Two  spaces in "A  B" *',
        "a *\nb *\nc",
        "# of doses\n# of days",
    ],
)
def test_awkward_texts_come_back_exactly(folder, text, language):
    derived(folder, {"ADSL.AGEGR1": text})
    folder.write(f"adsl.{language}", ADSL if language == "sas" else 'df.to_csv("adam/adsl.csv")\n')
    adopt(folder)
    assert tags(folder) == {"ADSL.AGEGR1": text}


PIECES = ["a", "long" * 9, " ", " ", "\n", "*", "/", "\\", "|", ";", "'", "#", "---", "DEFX", "Assigned", "é", "\xa0"]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.sampled_from(["a.sas", "a.py"]))
def test_any_text_is_typed_exactly_or_refused(text, name):
    text = f"{text}.".strip()
    try:
        comment = TagFormatter(Program(Path(name), name, b"")).comment(TagWords("ADSL.AGE", "Computation", text), 0)
    except CannotAdopt:
        assert "/" in text
    else:
        program = Program(Path(name), name, comment.encode())
        [tag] = reading.join(program, reading.read(program).lines)
        assert [line.split() for line in tag.text.split("\n")] == [line.split() for line in text.split("\n")]


@pytest.mark.parametrize(
    ("code", "below"),
    [
        ("data adam.adsl;\n agegr1 = '';\n call missing(agegr1);\n agegr1 = 'A';\nrun;", " agegr1 = 'A';"),
        ("data qc;\n agegr1 = 1;\nrun;\ndata a;\n agegr1 = 2;\nrun;\ndata adam.adsl; set a; run;", " agegr1 = 2;"),
        ("data adam.adsl;\n if a\n  then agegr1 = 1;\nrun;", " if a"),
        ("data adam.adsl;\n x = 'a\n b'; agegr1 = 1;\nrun;", " x = 'a"),
        ("data adam.adsl;\n /* a\n b */ agegr1 = 1;\nrun;", " /* a"),
        ("proc sql;\n create table adam.adsl as select a,\n  b as agegr1\n from c;\nquit;", "  b as agegr1"),
        (
            "proc sql;\n create table a as select * from b;\n create table adam.adsl as select * from a;",
            " create table adam",
        ),
        ("data a; input b; datalines;\n1\n; data adam.adsl; set a; run;", "data a;"),
        ("data adam.adsl;\n /* defx-ignore stale-tag */\n agegr1 = 1;\nrun;", " /* defx-ignore"),
        ("data adam.adsl;\n retain agegr1 0;\n agegr1 + 1;\nrun;", " agegr1 + 1;"),
        ("data adam.adsl;\n select (a);\n  when (1) agegr1 = 1;\n end;\nrun;", " select (a);"),
        ("proc sql; create table adam.adsl as select a,\n case\n  when b then 1 end as agegr1 from c;", " case"),
        ("%let q = %bquote(');\ndata adam.adsl;\n agegr1 = 'A';\nrun;", " agegr1 = 'A';"),
        ("%setup;\ndata adam.&name; set a; run;\n%put done;", "data adam.&name"),
        ("%setup;\n%build(\n  all);", "%build("),
    ],
)
def test_the_line_that_a_tag_goes_above(folder, code, below):
    derived(folder, {"ADSL.AGEGR1": "Text"})
    folder.write("adsl.sas", code.encode())
    adopt(folder)
    above, _, rest = folder.read("adsl.sas").partition("/* DEFX | ADSL.AGEGR1 | Text */\n")
    assert rest.startswith(below)
    assert above.rstrip(" ") + rest == code


def test_a_value_level_goes_into_its_own_branch(folder):
    levels(folder, "PARAMCD EQ ALT", "PARAMCD EQ AST", "PARAMCD IN (A, B) and PARAM NE Week 2")
    folder.write("adlb.sas", ADLB)
    adopt(folder)
    assert folder.read("adlb.sas") == block("""
        data adam.adlb;
          set sdtm.lb;
          /* DEFX | ADLB.AVAL.ALT | Text M0 */
          /* DEFX | AVAL.ADLB.PARAMCD.IN.A.B.PARAM.NE.WEEK2 | Text M2 */
          aval = lbstresn;
          if paramcd = "AST" then do;
            /* DEFX | ADLB.AVAL.AST | Text M1 */
            aval = 2 * lbstresn;
          end;
        run;
    """)


def test_value_levels_with_no_name_of_their_own_are_listed(folder):
    levels(folder, "PARAMCD EQ ALT", "PARAMCD EQ ALT", "what ever", "PARAMCD EQ AST")
    folder.write("adlb.sas", ADLB)
    out = adopt(folder)
    assert "Skipped 3: no name fits this value level alone" in out
    assert "ADLB.AVAL where what ever (ValueLevel!H4)" in out
    assert list(tags(folder)) == ["ADLB.AVAL.AST"]


def test_a_variable_may_leave_its_method_to_its_value_levels(folder):
    levels(folder, "PARAMCD EQ ALT", cells={"ADLB.AVAL": {"Origin": "Derived"}})
    folder.write("adlb.sas", ADLB)
    assert "kipped" not in adopt(folder)


def test_a_value_level_of_no_variable_is_listed(folder):
    folder.book(ValueLevel=[{"Dataset": "ADLB", "Variable": "X", "Where Clause": "A EQ B", "Origin": "Assigned"}])
    folder.write("adlb.sas", ADLB)
    assert "variable is not in the Variables tab" in adopt(folder)


@pytest.mark.parametrize(
    ("cells", "methods", "reason"),
    [
        ({}, [{"Description": "a */ b"}], "the text has */, which would end the comment"),
        ({}, [{"Description": "a /* DEFX | X | b"}], "would not be read back"),
        ({}, [{"Description": "a \\"}], "would not be read back"),
        ({}, [{"Description": "a_x0001_"}], "U+0001"),
        ({}, [{"Description": "See <LF.sap#2>"}], "links to LF.sap, which is not in the Documents tab"),
        ({}, [{"Description": " "}], "has no Description"),
        ({}, [{"Type": "Transpose"}], "neither Computation nor Imputation"),
        ({}, [{}, {"Description": "Other"}], "several rows of the Methods tab"),
        ({}, [], "an ID that is not in the Methods tab"),
        ({"Predecessor": "DM.AGE"}, [{}], "is Derived and also has a Predecessor"),
        ({"Origin": "Assigned"}, [{}], "is Assigned and also has a Method"),
        ({"Origin": None}, [{}], "has no Origin and also has a Method"),
        ({"Method": None}, [], "the Method cell is empty"),
        ({"Origin": "Predecessor", "Method": None}, [], "the Predecessor cell is empty"),
    ],
)
def test_what_no_tag_can_say_is_listed_and_the_rest_adopted(folder, cells, methods, reason):
    folder.book(
        {"ADSL.AGEGR1": {"Origin": "Derived", "Method": "M", **cells}, "ADSL.SEX": {"Origin": "Assigned"}},
        Methods=[{"ID": "M", "Type": "Computation", "Description": "Text", **method} for method in methods],
    )
    folder.write("adsl.sas", ADSL)
    out = adopt(folder)
    assert reason in out
    assert "    ADSL.AGEGR1 (Variables!G4)\n" in out
    assert list(tags(folder)) == ["ADSL.SEX"]


def test_a_variable_with_two_rows_is_listed(folder):
    folder.book(Variables=[{"Dataset": "ADSL", "Variable": "AGE", "Origin": origin} for origin in ("Assigned", "CRF")])
    folder.write("adsl.sas", ADSL)
    assert "several rows of this name" in adopt(folder)


def test_a_tag_that_sync_would_act_on_is_listed(folder):
    """A bare name that is no dataset's is a variable's, and Excel users do type a dot into a dataset's name."""
    folder.book(
        Datasets=[{"Dataset": "ADSL.AGE", "Comment": "C"}, {"Dataset": "ADSL.X", "Comment": "C"}],
        Comments=[{"ID": "C", "Description": "Text"}],
    )
    folder.write("adsl.age.sas", "%build;\n")
    folder.write("adsl.x.sas", "%build;\n")
    out = adopt(folder)
    assert "with this tag, sync would change Variables!L3" in out
    assert "the tag would break the rule unknown-variable" in out
    assert not tags(folder)


def test_unused_methods_are_named(folder):
    derived(folder, {"ADSL.GONE": "Text"})
    folder.write("adsl.sas", ADSL)
    assert "no dataset or variable uses stay in the workbook (1): MT.ADSL.GONE" in adopt(folder)


def test_existing_tags_stay_and_are_listed(folder):
    derived(folder, dict.fromkeys(["ADSL.AGE", "ADSL.AGEGR1", "ADSL.SEX", "ADSL.SAFFL", "ADSL.TRTSDT"], "Text"))
    typed = "/* DEFX | AGE | Text */\n/* DEFX | ADSL.SEX | Other */\n/* DEFX | ADSL.SAFFL | Asigned | x */\n"
    typed += "/* DEFX | ADSL.TRTSDT | Text */\n/* DEFX | ADSL.TRTSDT | Assigned */\n"
    folder.write("adsl.sas", typed + block(ADSL))
    out = folder.defx("adopt").out
    assert "it says something else; `defx sync --check` shows both" in out
    assert "fix it\n    ADSL.SAFFL (Variables!G6), ADSL.TRTSDT (Variables!G7)" in out
    assert "the same as the workbook (1): AGE\n" in out
    assert folder.read("adsl.sas") == typed + block(ADSL).replace("  if", "  /* DEFX | ADSL.AGEGR1 | Text */\n  if")


def test_a_dataset_that_is_only_read_has_no_program(folder):
    derived(folder, {"ADSL.AGEGR1": "Text"})
    folder.write("table.sas", "data adsl; set adam.adsl; agegr1 = 1; run;")
    folder.write("blob.py", b"to_csv\0\1\2\3\4\5\6")
    assert "Skipped 1: no program writes ADSL" in adopt(folder)


@pytest.mark.parametrize(
    ("other", "config"),
    [
        ("data qc.adsl; agegr1 = 1; saffl = 1; run; proc compare base=adam.adsl compare=qc.adsl; run;", ""),
        ("data qc.adsl; agegr1 = 1; saffl = 1; run;", "libraries: [adam]"),
        ("data adsl; agegr1 = 1; saffl = 1; run;", ""),
        ("data xpt.adsl; set adam.adsl; run;", ""),
        ("proc sort data=adam.adsl; by usubjid; run;", ""),
    ],
)
def test_copies_and_exports_get_no_tags(folder, other, config):
    derived(folder, {"ADSL.AGEGR1": "Text", "ADSL.SAFFL": "Text"})
    folder.write(".defx.yaml", config)
    folder.write("a.sas", other)
    folder.write("b.sas", ADSL)
    adopt(folder)
    assert tags(folder, "program") == {"ADSL.AGEGR1": "b.sas", "ADSL.SAFFL": "b.sas"}


def test_a_second_pass_gets_the_tags_of_what_it_sets(folder):
    derived(folder, dict.fromkeys(["ADSL.AGE", "ADSL.AGEGR1", "ADSL.SAFFL"], "Text"))
    folder.write("a.sas", "data t; set adam.adsl; saffl = 'Y'; run; data adam.adsl; set t; run;")
    folder.write("b.sas", ADSL)
    adopt(folder)
    assert tags(folder, "program") == {"ADSL.AGE": "b.sas", "ADSL.AGEGR1": "b.sas", "ADSL.SAFFL": "a.sas"}


def test_the_name_of_a_program_decides_only_within_a_folder(folder):
    derived(folder, {"ADSL.AGE": "Text"})
    folder.write("make.sas", ADSL)
    copy = folder.write("qc/adsl.sas", ADSL)
    assert "make.sas and qc/adsl.sas each write ADSL" in adopt(folder)
    copy.rename(folder.path / "adsl.sas")
    adopt(folder)
    assert tags(folder, "program") == {"ADSL.AGE": "adsl.sas"}


def test_two_equal_writers_are_not_guessed_between_until_one_has_a_tag(folder):
    derived(folder, {"ADSL.AGE": "Text", "ADSL.AGEGR1": "Text"})
    folder.write("new/adsl.sas", ADSL)
    folder.write("old/adsl.sas", ADSL)
    assert "Skipped 2: new/adsl.sas and old/adsl.sas each write ADSL" in adopt(folder)
    folder.write("old/adsl.sas", "/* DEFX | ADSL.AGE | Text */" + ADSL)
    adopt(folder)
    assert tags(folder, "program")["ADSL.AGEGR1"] == "old/adsl.sas"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_the_encoding_and_the_line_ends_stay(folder, encoding, end):
    derived(folder, {"ADSL.AGEGR1": "In µg"})
    lines = ["* café;", "data adam.adsl;", "/* DEFX | ADSL.AGEGR1 | In µg */", "agegr1 = 1;", "run;"]
    file = folder.write("adsl.sas", end.join(lines[:2] + lines[3:]).encode(encoding))
    adopt(folder)
    assert file.read_bytes() == end.join(lines).encode(encoding)


@pytest.mark.parametrize(
    ("config", "neighbour", "text", "written"),
    [
        ("encoding: wlatin1", b"", "µg", "µg".encode("cp1252")),
        ("encoding: utf-8", b"", "≥", "≥".encode()),
        ("encoding: cp932", b"", "表示", "表示".encode("cp932")),
        ("", "* café;".encode("cp1252"), "µg", "µg".encode("cp1252")),
        ("", "* café;".encode(), "µg", "µg".encode()),
        ("", b"", "a\xa0b", b"a b"),
        ("", b"", "≥ 5 µg", "≥ 5 µg".encode()),
    ],
)
def test_an_ascii_program_gets_the_encoding_of_the_study(folder, config, neighbour, text, written):
    derived(folder, {"ADSL.AGEGR1": text})
    folder.write(".defx.yaml", config)
    folder.write("other.sas", neighbour)
    file = folder.write("adsl.sas", ADSL)
    is_assumed = not (config or neighbour or written.isascii())
    assert ("goes into adsl.sas as UTF-8" in adopt(folder)) == is_assumed
    assert b"| " + written + b" */" in file.read_bytes()


def test_utf8_is_not_assumed_beside_a_program_in_an_unknown_code_page(folder):
    derived(folder, {"ADSL.AGEGR1": "µg"})
    folder.write("other.sas", "* 年齢区分;".encode("cp932"))
    folder.write("adsl.sas", ADSL)
    assert "µ (U+00B5), and the other programs do not show which encoding to use" in adopt(folder)


@pytest.mark.parametrize(
    ("config", "head", "text", "reason"),
    [
        ("encoding: cp1252", b"", "≥ 65", "≥ (U+2265), which cp1252 does not have"),
        ("", "* 年齢区分;".encode("cp932"), "µg", "looks wrong as cp1252"),
        ("encoding: cp1252", b"", "Ã©", "would not be read as written"),  # these bytes are UTF-8 for é
    ],
)
def test_text_that_the_encoding_would_harm_is_listed(folder, config, head, text, reason):
    derived(folder, {"ADSL.AGE": "Plain", "ADSL.AGEGR1": text, "ADSL.SEX": "Plain"})
    folder.write(".defx.yaml", config)
    folder.write("adsl.sas", head + ADSL.encode())
    assert reason in adopt(folder)
    assert list(tags(folder)) == ["ADSL.AGE", "ADSL.SEX"]


def test_an_encoding_from_the_command_line_is_to_be_kept(folder):
    derived(folder, {"ADSL.AGEGR1": "µg"})
    folder.write("adsl.sas", ADSL)
    assert "Keep `encoding: cp1252` in .defx.yaml" in adopt(folder, "--encoding", "cp1252")


def test_a_program_with_conflict_marks_is_left_alone(folder):
    derived(folder, {"ADSL.AGEGR1": "Text"})
    folder.write("adsl.sas", block(ADSL) + "<<<<<<< a\n=======\n>>>>>>> b\n")
    assert "holds git's merge conflict marks" in adopt(folder)


def test_python(folder):
    derived(folder, {"ADSL.AGE": "Copy", "ADSL.AGEGR1": "a */ µ\nb", "ADSL.SEX": "Sex", "ADSL.SAFFL": "Dosed"})
    source = """
        import pandas as pd

        dm = pd.read_sas("sdtm/dm.xpt")
        if True:
            # Age groups
            # DEFX | ADSL.AGEGR1 | a */ µ \\
            #   b
            dm["AGEGR1"] = dm["AGE"] // 10
        # DEFX | ADSL.SEX | Sex
        dm["SEX"] = np.where(
            dm["X"] > 1,
            "M",
            "F",
        )
        dm = dm.assign(
            X=1,
            # DEFX | ADSL.SAFFL | Dosed
            SAFFL="Y",
        )
        # DEFX | ADSL.AGE | Copy
        dm.to_parquet("adam/adsl.parquet")
    """
    lines = block(source).splitlines(keepends=True)
    folder.write("make.py", "".join(line for line in lines if "DEFX" not in line and "#   b" not in line))
    adopt(folder)
    assert folder.read("make.py") == block(source)


def test_python_is_not_given_a_comment_that_it_takes_for_an_encoding(folder):
    derived(folder, {"ADSL.AGE": "MedDRA coding: PT"})
    folder.write("adsl.py", 'df.to_csv("adam/adsl.csv")\n')
    assert "would change the code" in adopt(folder)


@pytest.mark.parametrize(("name", "written"), [("latin-1", b"\xb5g"), ("nonsense", "µg".encode())])
def test_python_gets_the_encoding_that_it_declares(folder, name, written):
    derived(folder, {"ADSL.AGE": "µg"})
    file = folder.write("adsl.py", f'# coding: {name}\ndf.to_csv("adam/adsl.csv")\n')
    adopt(folder)
    assert b"| " + written + b"\n" in file.read_bytes()


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_diff_writes_nothing_and_git_can_apply_it(folder, end):
    derived(folder, {"ADSL.AGEGR1": "Text", "ADAE.ADY": "Text"})
    file = folder.write("my programs/ad sl.sas", block(ADSL).strip().replace("\n", end).encode())
    before = contents(folder)
    result = folder.defx("adopt", "--diff")
    assert (result.code, contents(folder)) == (0, before)
    assert result.err.endswith("Would add 1 tag to 1 program; skipped 1. Nothing was written.\n")
    assert result.out.startswith("--- a/my programs/ad sl.sas\t\n")
    assert folder.run("git", "apply", input=result.out.encode()).code == 0
    patched = file.read_bytes()
    file.write_bytes(before[file])
    folder.defx("adopt")
    assert file.read_bytes() == patched != before[file]


def test_only_the_datasets_that_are_named(folder):
    derived(folder, {"ADSL.AGEGR1": "Text", "ADLB.AVAL": "Text"})
    folder.write("adsl.sas", ADSL)
    folder.write("adlb.sas", ADLB)
    adopt(folder, "adlb")
    assert list(tags(folder)) == ["ADLB.AVAL"]
    assert "has no dataset ADLS; did you mean" in folder.defx("adopt", "adls").refusal


def test_a_read_only_program_does_not_stop_the_others(folder):
    derived(folder, {"ADSL.AGEGR1": "Text", "ADLB.AVAL": "Text"})
    folder.write("adsl.sas", ADSL)
    folder.write("adlb.sas", ADLB).chmod(0o444)
    assert "adlb.sas: is read-only" in folder.defx("adopt").refusal
    assert list(tags(folder)) == ["ADSL.AGEGR1"]


def test_an_empty_workbook_is_reported(study):
    assert "has no method, predecessor, assignment or comment to adopt" in adopt(study)


def test_verifying_refuses_a_tag_in_the_middle_of_another():
    program = Program(Path("a.py"), "a.py", b"# DEFX | ADSL.SEX | One\n#   two\n")
    addition = TagEdit(
        program, TagWords("ADSL.AGE", "Assigned", ""), (Edit(24, 24, "# DEFX | ADSL.AGE | Assigned\n\n"),)
    )
    with pytest.raises(CannotAdopt, match="would change another tag"):
        rewritten(program, program.source, [addition])


def test_it_needs_a_workbook_with_variables(folder):
    folder.write("adsl.sas", ADSL)
    assert "there is no define.xlsx" in folder.defx("adopt").refusal
    books.make(folder.workbook, Variables=None)
    assert "has no Variables tab" in folder.defx("adopt").refusal


@pytest.mark.parametrize(
    ("name", "program", "other"),
    [
        (
            "adsl.sas",
            "data adsl; set sdtm.dm; agegr1 = 1; run; %finalize(adsl);",
            "data qc.adsl; set sdtm.dm; agegr1 = 1; run; proc compare base=adam.adsl compare=qc.adsl; run;",
        ),
        (
            "d_adsl.sas",
            "data final; set sdtm.dm; agegr1 = 1; run; %finalize(final, ADSL);",
            "proc copy in=adam out=x; select adsl; run;",
        ),
        (
            "build.sas",
            "/* DEFX | ADSL.SEX | Assigned */ data _null_; call execute('data adam.adsl; run;'); run;",
            "data table; set adam.adsl; run; %report(table);",
        ),
    ],
)
def test_production_that_hides_its_output_still_gets_the_tags(folder, name, program, other):
    derived(folder, {"ADSL.AGEGR1": "Text"}, cells={"ADSL.SEX": {"Origin": "Assigned"}})
    folder.write(name, program)
    folder.write("v_adsl.sas", other)
    adopt(folder)
    assert ("ADSL.AGEGR1 | Text" in folder.read(name), folder.read("v_adsl.sas")) == (True, other)


FLAG = "%macro flag(name, by=);\n  if first.&by then &name = 1;\n%mend;\n"
STEP = "data adam.adsl;\n set sdtm.dm;\n by usubjid;\n {}\nrun;\n"


@pytest.mark.parametrize(
    ("code", "below"),
    [
        (FLAG + STEP.format("%flag(other, by=usubjid)\n %flag(agegr1,\n  by=usubjid)"), " %flag(agegr1,"),
        (STEP.format("%elsewhere(other)\n %elsewhere(agegr1)"), " %elsewhere(agegr1)"),
        (STEP.format("x = 1;\n %not_in_the_study(flag=agegr1)"), " %not_in"),
        ("%macro m(n);\n agegr&n = 1;\n%mend;\n" + STEP.format("%m(2)\n %m(1)"), " %m(1)"),
        ("%macro all;\n" + STEP.format("agegr1 = 1;") + "%mend;\n%all;", " agegr1 = 1;"),
        (FLAG + "%macro all;\n" + STEP.format("%flag(agegr1, by=usubjid)") + "%mend;\n%all;", " %flag(agegr1"),
        ("%let v = agegr1;\n" + STEP.format("&v = 1;"), " &v = 1;"),
        ("proc sql; create table adam.adsl as select a,\n max(\n %value(b)) as agegr1 from c;", " max("),
        ("data final; set sdtm.dm; run;\n%store(final,\n adsl)\n%put done;", "%store("),
    ],
)
def test_a_tag_goes_above_the_macro_call_that_sets_its_variable(folder, code, below):
    derived(folder, {"ADSL.AGEGR1": "Text"})
    macros = "%macro elsewhere(name); &name = 1; %mend; %macro value(x); &x + 1 %mend;\n"
    macros += "%macro store(from, to); data adam.&to; set &from; run; %mend;"
    folder.write("macros.sas", macros)
    folder.write("adsl.sas", code)
    adopt(folder)
    assert folder.read("adsl.sas").partition("/* DEFX | ADSL.AGEGR1 | Text */\n")[2].startswith(below)
    assert folder.read("macros.sas") == macros


@pytest.mark.parametrize(
    "code",
    [
        "data adam.adlb; set sdtm.lb;\nselect (paramcd);\nwhen ('ALT') aval = 1;\nwhen ('AST') aval = 2;\nend;",
        "proc sql; create table adam.adlb as select paramcd, case\nwhen paramcd = 'ALT' then 1\n"
        "when paramcd = 'AST' then 2 end as aval from sdtm.lb;",
        '%macro p(code, n); if paramcd = "&code" then aval = &n; %mend; data adam.adlb; set sdtm.lb;\n'
        "%p(ALT, 1)\n%p(AST, 2)\nrun;",
    ],
)
def test_each_value_level_goes_above_the_line_with_its_parameter(folder, code):
    levels(folder, "PARAMCD EQ ALT", "PARAMCD EQ AST")
    folder.write("adlb.sas", code)
    adopt(folder)
    lines = folder.read("adlb.sas").splitlines()
    pairs = [(line.split()[3][-3:], below) for line, below in pairwise(lines) if "DEFX" in line]
    assert [(name, name in below) for name, below in pairs] == [("ALT", True), ("AST", True)]


@pytest.mark.parametrize(
    ("cells", "description", "reason"),
    [
        ({}, books.Struck("Old rule"), "the Description has words that are struck through"),
        ({"Variable": books.Struck("AGEGR1")}, "Text", "the row's name is struck through"),
    ],
)
def test_what_is_struck_through_is_not_brought_back(folder, cells, description, reason):
    derived(
        folder,
        {"ADSL.AGEGR1": description},
        cells={"ADSL.AGEGR1": {"Origin": "Derived", "Method": "MT.ADSL.AGEGR1", **cells}},
    )
    folder.write("adsl.sas", ADSL)
    assert reason in folder.defx("adopt").out
    assert not tags(folder)


def test_the_list_of_skipped_rows_fits_80_columns(folder):
    folder.book({f"ADSL.{name.rstrip('#')}": {"Origin": "Derived"} for name in books.VARIABLES["ADSL"].split()})
    widths = [len(line) for line in adopt(folder).splitlines() if line.startswith("    ")]
    assert (len(widths), max(widths) <= 80) == (4, True)


def test_a_macro_file_that_cannot_be_read_is_named(study):
    study.book({"ADSL.AGE": {"Origin": "Assigned"}})
    study.write(".defx.yaml", "programs: programs\nmacros: macros")
    study.write("programs/adsl.sas", "data adam.adsl; age = %years(); run;")
    study.write("macros/years.sas", bytes(range(9)) * 50)
    assert "Not followed: macros/years.sas: is not a text file" in study.defx("adopt", "--diff").err


def test_a_method_with_no_type_is_a_computation(folder):
    folder.book({"ADSL.AGEGR1": {"Origin": "Derived", "Method": "M"}}, Methods=[{"ID": "M", "Description": "Text"}])
    folder.write("adsl.sas", ADSL)
    assert "Added 1 tag" in folder.defx("adopt").out
    assert "/* DEFX | ADSL.AGEGR1 | Text */" in folder.read("adsl.sas")
    assert "Tagged already" in folder.defx("adopt").out
    folder.defx("sync")
    assert books.rows(folder.workbook, "Methods") == [{"ID": "M", "Type": "Computation", "Description": "Text"}]


@pytest.mark.parametrize(
    ("name", "head"), [("adsl.Rmd", "```{r subjects}\n"), ("adsl.qmd", "```{r}\n#| label: subjects\n")]
)
def test_a_document_gets_its_tags_inside_the_chunks(folder, name, head):
    folder.book(
        {"ADSL.AGEGR1": {"Origin": "Derived", "Method": "M"}, "ADSL.SEX": {"Origin": "Assigned"}},
        Methods=[{"ID": "M", "Type": "Computation", "Description": "Text"}],
    )
    document = (
        '# Subjects\n\n```{r}\nadsl <- haven::read_xpt("sdtm/dm.xpt")\n```\n\nIt\'s derived.\n\n' + head
        + 'FIRSTadsl$AGEGR1 <- adsl$AGE < 65\n```\n\n```{r}\nSECONDhaven::write_xpt(adsl, "adam/adsl.xpt")\n```\n'
    )  # fmt: skip
    folder.write(name, document.replace("FIRST", "").replace("SECOND", ""))
    folder.defx("adopt")
    tagged = document.replace("FIRST", "# DEFX | ADSL.AGEGR1 | Text\n")
    assert folder.read(name) == tagged.replace("SECOND", "# DEFX | ADSL.SEX | Assigned\n")


def test_many_skipped_rows_are_counted_by_dataset(folder):
    rows = [("ADSL", 30), ("ADLB", 200), ("ADAE", 1)]
    folder.book(
        Variables=[
            {"Dataset": name, "Variable": f"V{n}", "Origin": "Derived"} for name, size in rows for n in range(size)
        ]
    )
    folder.write("adsl.sas", ADSL)
    assert folder.defx("adopt").out.splitlines()[1:3] == [
        "    30 in ADSL, 200 in ADLB, ADAE.V0 (Variables!G232)",
        "To see each skipped row, run this again with the name of its dataset.",
    ]
    assert folder.defx("adopt", "ADSL").out.count("(Variables!G") == 30
