"""`defx trace`: the code, the sources and the unknown parts of a derivation."""

import shutil
import textwrap

import pytest

from tests.test_docs import ROOT, blocks

ADSL = """
    proc sort data=sdtm.ex out=ex;
      where exdose > 0;
      by usubjid exstdtc;
    run;
    data first(keep=usubjid trtsdt);
      set ex;
      by usubjid;
      if first.usubjid;
      label trtsdt = "First dose";
      trtsdt = input(exstdtc, yymmdd10.);
    run;
    data adam.adsl;
      merge sdtm.dm(in=a) first;
      by usubjid;
      if a;
      if age < 65 then agegr1 = "<65";
      else agegr1 = ">=65";
      saffl = ifc(trtsdt > ., "Y", "N");
    run;
"""


def traced(folder, *arguments):
    result = folder.defx("trace", "--format", "json", *arguments)
    assert result.code == 0, result
    return {variable["name"]: variable for variable in result.json["variables"]}


def lines(variable):
    return [each["line"] for each in variable["code"]]


def shown(folder, name):
    """The lines of code in the text form, without their numbers."""
    rows = [line[4:].strip().partition("  ") for line in folder.defx("trace", name).out.splitlines()]
    return [code.strip() for number, _, code in rows if number.isdigit()]


def test_the_text_reads_like_a_short_program(folder):
    folder.write("adsl.sas", ADSL + "/* DEFX | ADSL.TRTSDT | First dose */")
    assert folder.defx("trace", "adsl.trtsdt").out == textwrap.dedent("""\
        ADSL.TRTSDT
          Computation tag: First dose

          adsl.sas
             1  proc sort data=sdtm.ex out=ex;
             2    where exdose > 0;
             3    by usubjid exstdtc;
             5  data first(keep=usubjid trtsdt);
             6    set ex;
             7    by usubjid;
             8    if first.usubjid;
          > 10    trtsdt = input(exstdtc, yymmdd10.);
            12  data adam.adsl;
            13    merge sdtm.dm(in=a) first;
            14    by usubjid;

          Sources: EX.EXDOSE, EX.EXSTDTC, EX.USUBJID
          Its words against the code:
            agrees        First dose
        """)


def test_json_has_only_the_lines_of_the_derivation(folder):
    folder.write("p/adsl.sas", ADSL)
    assert traced(folder, "ADSL.AGEGR1") == {
        "ADSL.AGEGR1": {
            "name": "ADSL.AGEGR1",
            "sources": ["DM.AGE"],
            "code": [{"path": "p/adsl.sas", "line": 16}, {"path": "p/adsl.sas", "line": 17}],
            "unknown": [],
        }
    }


def test_it_stops_at_a_variable_that_is_described(study):
    study.write("adsl.sas", ADSL)
    variable = traced(study, "ADSL.SAFFL")["ADSL.SAFFL"]
    assert (variable["sources"], lines(variable)) == (["ADSL.TRTSDT"], [18])


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (
            "if a then do;\n y = 1;\nend;\nelse\n do;\n z = 1;\n x = 2;\n end;",
            ["if a then do;", "end;", "else", "do;", "x = 2;", "end;"],
        ),
        (
            "select (a);\n when (1) y = 1;\n otherwise\n x = 2;\nend;\nz = 1;",
            ["select (a);", "when (1) y = 1;", "otherwise", "x = 2;", "end;"],
        ),
        ("do i = 1 to n;\n y = 'end;';\n x = i;\nend;", ["do i = 1 to n;", "x = i;", "end;"]),
        ("x = a +\n /* a remark */\n b;", ["x = a +", "b;"]),
    ],
)
def test_a_statement_is_shown_within_its_blocks(folder, code, expected):
    folder.write("a.sas", f"data other; set raw.b; run;\ndata adam.a;\nset raw.a;\n{code}\nrun;")
    assert shown(folder, "A.X") == ["data adam.a;", "set raw.a;", *expected]


def test_a_column_is_shown_within_its_query(folder):
    folder.write("a.sas", "proc sql;\ncreate table adam.a as\nselect k,\n y,\n max(v) as x\nfrom raw.a\ngroup by k;")
    assert shown(folder, "A.X") == ["create table adam.a as", "select k,", "max(v) as x", "from raw.a", "group by k;"]


def test_a_macro_is_shown_after_its_call_with_the_branch_that_was_taken(folder):
    macro = ["%macro day(to, from=);", "%if &from = %then %do;", "%end;", "%else", "%do;", "&to = &from + 1;", "%end;"]
    folder.write("day.sas", "\n".join([*macro[:2], "&to = 0;", *macro[2:], "%mend;"]))
    folder.write("z.sas", "data adam.a;\nset raw.a;\n%day(y)\n%day(x, from=v)\nrun;")
    assert shown(folder, "A.X") == ["data adam.a;", "set raw.a;", "%day(x, from=v)", *macro, "%mend;"]
    assert "> 4  %day(x, from=v)" in folder.defx("trace", "A.X").out


def test_python_is_shown_with_the_lines_that_it_is_indented_under(folder):
    code = """
        import pandas as pd
        dm = pd.read_sas("sdtm/dm.xpt")
        # A remark
        # of two lines
        dm = dm.assign(
            OTHER=1,
            OLD=dm["AGE"] > 65,
        )
        dm.to_csv("adam/adsl.csv")
    """
    folder.write("adsl.py", code)
    assert shown(folder, "ADSL.OLD") == ["dm = dm.assign(", 'OLD=dm["AGE"] > 65,']


def test_unknown_code_is_named_in_every_format(folder):
    folder.write("a.sas", "data t; set raw.a; x = v; run;\n%secret(data=t)\ndata adam.a; set t; run;")
    reason = "%SECRET is not in the study"
    assert traced(folder, "A.X")["A.X"]["unknown"] == [{"path": "a.sas", "line": 2, "reason": reason}]
    assert f"  Unknown:\n    a.sas:2: {reason}\n" in folder.defx("trace", "A.X").out
    assert folder.defx("trace", "A.X", "--format", "mermaid").out.splitlines() == [
        "flowchart LR",
        '    v1["A.X"]',
        '    v2["A.V"]',
        '    v3["a.sas:2: #37;SECRET is not in the study"]',
        "    v2 --> v1",
        "    v3 -.-> v1",
    ]


def test_a_dataset_that_cannot_be_told_is_explained(folder):
    folder.write("a.sas", "data adam.a; set raw.&name; x = v; run;")
    assert "Sources: ?.V\n           (? is a name that cannot be told" in folder.defx("trace", "A.X").out


def test_a_program_that_cannot_be_read_is_an_unknown(folder):
    folder.write("adsl.py", "# DEFX | ADSL.AGE | Years\ndef (\n")
    assert [each["path"] for each in traced(folder, "ADSL.AGE")["ADSL.AGE"]["unknown"]] == ["adsl.py"]
    assert "adsl.py was not read: " in folder.defx("trace", "ADSL.AGE").err


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("adae", ["ADAE.USUBJID", "ADAE.ASTDT", "ADAE.ADY", "ADAE.TRTEMFL", "ADAE.EXTRA"]),
        ("ADY", ["ADAE.ADY", "ADLB.ADY"]),
        ("adam.adae.ady", ["ADAE.ADY"]),
        ("ADAE.AETERM", ["ADAE.AETERM"]),
        ("ADLB.AVAL.AST", ["ADLB.AVAL.AST"]),
        ("ADLB.AVAL.BILI", ["ADLB.AVAL.BILI"]),
    ],
)
def test_the_forms_of_a_name(study, name, expected):
    study.write("adae.sas", "data adam.adae; set sdtm.ae; extra = 1; run;")
    study.write("adlb.sas", "data adam.adlb; set sdtm.lb; if paramcd = 'BILI' then aval = 1; run;")
    assert list(traced(study, name)) == expected


def test_a_value_level_has_only_its_own_branch(study):
    study.write("adlb.sas", "data adam.adlb; set sdtm.lb;\nif paramcd = 'ALT' then aval = lbstresn;\nelse aval = 2;")
    found = traced(study, "ADLB.AVAL.ALT", "ADLB.AVAL.AST")
    assert [(lines(each), each["sources"]) for each in found.values()] == [([2], ["LB.LBSTRESN"]), ([3], [])]
    assert shown(study, "ADLB.AVAL.AST")[1:] == ["if paramcd = 'ALT' then aval = lbstresn;", "else aval = 2;"]


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (["ADSL.TRTSTD"], "did you mean ADSL.TRTSDT?"),
        (["ADLS.AGE"], "did you mean ADSL?"),
        (["XYZ.AGE"], "the study makes ADSL, ADAE and ADLB"),
        (["AGEGRP1"], "did you mean AGEGR1?"),
        (["ADLB.AVAL.ALTT"], "did you mean ADLB.AVAL.ALT?"),
        (["--impact", "EX.EXDOS"], "did you mean EX.EXDOSE?"),
        (["EX"], "`defx trace --impact EX`"),
        (["ADSL."], "no workbook, tag or program has this variable"),
    ],
)
def test_a_name_that_nothing_knows(study, arguments, remedy):
    study.write("adsl.sas", ADSL)
    assert remedy in study.defx("trace", *arguments).refusal


def test_an_input_has_no_derivation(folder):
    folder.write("adsl.sas", ADSL)
    result = folder.defx("trace", "EX.EXDOSE")
    assert (result.code, result.out) == (0, "EX.EXDOSE\n  No program writes EX.\n")
    assert "--impact shows what depends on it" in result.err


def test_a_second_program_adds_to_the_derivation(folder):
    folder.write("a.sas", "data adam.adsl; set adam.adsl;\nage = age + 1; run;")
    folder.write("b.sas", "data adam.adsl; set sdtm.dm;\n\nold = 1; run;")
    found = traced(folder, "ADSL.AGE", "ADSL.OLD")
    assert [(each["sources"], each["code"]) for each in found.values()] == [
        (["DM.AGE"], [{"path": "a.sas", "line": 2}]),
        ([], [{"path": "b.sas", "line": 3}]),
    ]


def test_two_equal_programs_are_both_shown_and_named(folder):
    folder.write("new/adsl.sas", ADSL)
    folder.write("old/adsl.sas", ADSL)
    assert {each["path"] for each in traced(folder, "ADSL.AGEGR1")["ADSL.AGEGR1"]["code"]} == {
        "new/adsl.sas",
        "old/adsl.sas",
    }
    assert "new/adsl.sas and old/adsl.sas each write ADSL" in folder.defx("trace", "ADSL.AGEGR1").err


@pytest.mark.parametrize("others", ["", "%include 'two.sas';"])
def test_a_program_that_only_runs_others_makes_no_dataset(folder, others):
    folder.write("one.sas", "data adam.a; set raw.a; x = 1; run;")
    folder.write("two.sas", "data adam.b; set adam.a; run;")
    folder.write("all.sas", f"%include 'one.sas'; {others}")
    result = folder.defx("trace", "A.X")
    assert ("all.sas" in result.out, result.err) == (False, "")


def test_an_included_last_step_belongs_to_the_program_that_includes_it(folder):
    folder.write("store.sas", "data adam.a; set final; run;")
    folder.write("make.sas", "data final; set raw.b;\nx = v; run;\n%include 'store.sas';")
    assert traced(folder, "A.X")["A.X"]["sources"] == ["B.V"]


def test_the_ending_of_the_output_chooses_the_format(folder):
    folder.write("adsl.sas", ADSL)
    assert folder.defx("trace", "ADSL.AGEGR1", "--output", "a.md").out == "Wrote a.md.\n"
    assert folder.read("a.md").startswith("```mermaid\nflowchart LR\n")
    assert "give --output another name" in folder.defx("trace", "ADSL", "--output", "adsl.sas").refusal


def test_a_comment_at_the_end_of_a_line_is_left_out(study):
    study.write("adsl.sas", "data adam.adsl; /* one\n  */ set sdtm.dm;\n  age = /* two */ 1;      /* three */\nrun;")
    assert "  > 3    age = /* two */ 1;\n" in study.defx("trace", "ADSL.AGE").out


@pytest.mark.slow
def test_the_manual_shows_what_the_example_study_gives(folder):
    shutil.copytree(ROOT / "examples/study", folder.path, dirs_exist_ok=True)
    for block in blocks("docs/reference/trace.md", "console")[:2]:
        command, _, expected = block.partition("\n")
        assert folder.defx(*command.split()[2:]).out == expected


def test_a_macro_file_that_cannot_be_read_is_named(folder):
    folder.write(".defx.yaml", "programs: [programs]\nmacros: [macros]")
    folder.write("programs/adsl.sas", "data adam.adsl; set sdtm.dm; age = %years(brthdtc); run;")
    folder.write("macros/years.sas", bytes(range(256)) * 4)
    assert "Not followed: macros/years.sas: is not a text file" in folder.defx("trace", "ADSL.AGE").err
