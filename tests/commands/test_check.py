import os
import re
import struct
import subprocess
import sys

import pytest

BAD = "/* DEFX | ADSL.NOSUCH | text */"


def paths(folder, *arguments):
    return [finding["path"] for finding in folder.findings(*arguments)]


def test_the_text_form(study):
    study.write("programs/adsl.sas", "data a;\n/* DEFX | ADSL.AGEGRP1 | text */")
    result = study.defx("check")
    assert (result.code, result.err) == (1, "")
    assert result.out == (
        "programs/adsl.sas:2:11: error unknown-variable: ADSL.AGEGRP1 is not in the Variables tab; did you mean "
        "ADSL.AGEGR1?\nRead 1 tag in 1 program: 1 error.\n"
    )
    study.defx("check", "--output", "report.txt")
    assert study.read("report.txt") == result.out


def test_given_files_get_their_own_findings_and_the_other_half_of_theirs(study):
    study.write(".defx.yaml", "exclude: old")
    study.write("a.sas", "/* DEFX | ADY | a */")
    study.write("b.sas", "/* DEFX | ADY | b */")
    study.write("sub/c.sas", BAD)
    study.write("old/d.sas", BAD)
    assert paths(study, "a.sas") == paths(study, study.path / "b.sas") == ["b.sas"]
    assert paths(study, "sub") == ["sub/c.sas"]
    for whole in ("define.xlsx", ".defx.yaml", "."):
        assert paths(study, whole) == ["b.sas", "sub/c.sas"]
    result = study.defx("check", "old/d.sas")
    assert (result.code, result.err.partition(":")[0]) == (0, "old/d.sas is not checked")
    assert result.out.startswith("Nothing to check")
    assert "nosuch.sas: no such file" in study.defx("check", "nosuch.sas").refusal


def test_with_no_workbook_one_line_says_so(folder):
    folder.write("a.sas", f"{BAD} /* DEFX ADSL.AGE x */")
    assert folder.rules() == ["malformed-tag"]
    assert folder.defx("check").err == "No define.xlsx in ./, so no name was checked against it.\n"
    assert "there is no define.xlsx" in folder.defx("sync").refusal
    assert "spec.xlsx: no such file" in folder.defx("check", "--workbook", "spec.xlsx").refusal


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("/* DEFX ｜ ADSL.AGE ｜ Predecesor ｜ DM.AGE */", "/* DEFX | ADSL.AGE | Predecessor | DM.AGE */"),
        ("/* DEFX | ADSL | Comment | a｜b */", "/* DEFX | ADSL | Comments | a｜b */"),
        ("@\n  @\nx = 1;", "@\nx = 1;"),
        ("@\nx = 1; @\n", "@\nx = 1;\n"),
        ("@\nset@b @ c;", "@\nset b  c;"),
        ("@\n* DEFX | ADY | assigned;", "@\n"),
    ],
)
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp932", "\r")])
def test_fix(study, before, after, encoding, newline):
    def saved(text):
        return f"* 表;\n{text}".replace("@", "/* DEFX | ADY | Assigned */").replace("\n", newline).encode(encoding)

    study.write(".defx.yaml", "encoding: cp932")
    program = study.write("a.sas", saved(before))
    assert "`defx check --fix` fixes" in study.defx("check").out
    assert study.defx("check", "--fix").code == 1
    assert program.read_bytes() == saved(after)
    assert study.defx("check", "--fix", "--strict").code == 0


@pytest.mark.parametrize(
    "program",
    [
        "/* DEFX | ADSL.AGEGRP1 | text */",
        "/* DEFX | ADSL,AGE | text */",
        "/* DEFX | ADSL.AGE | Derived | text */",
        "/* DEFX | ADSL.AGE | Assignee | Owner */",
        "/* DEFX | ADSL.AGE | Mputation | text */",
        "/* DEFX | ADSL.AGE | Unassigned | text */",
        "/* Header\n DEFX | ADY | Assigned\n DEFX | ADY | Assigned */",
    ],
)
def test_fix_never_guesses(study, program):
    study.write("a.sas", program)
    assert study.rules("--fix") != []
    assert study.read("a.sas") == program


def test_fix_leaves_files_that_were_not_given(study):
    for name, variable in (("a.sas", "AGE"), ("b.sas", "SEX")):
        study.write(name, f"/* DEFX | ADSL.{variable} | Comment | x */")
    study.defx("check", "--fix", "a.sas")
    assert ["Comments" in study.read(name) for name in ("a.sas", "b.sas")] == [True, False]


def on_a_terminal(*arguments, width=0, **environment):
    fcntl, termios = (pytest.importorskip(name) for name in ("fcntl", "termios"))
    ours, theirs = os.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
    command = [sys.executable, "-m", "defx_hooks", *arguments]
    subprocess.run(command, stdout=theirs, env={**os.environ, "TERM": "xterm", **environment})
    os.close(theirs)
    with open(ours, "rb", buffering=0) as screen:
        return screen.read(100_000).decode().replace("\r\n", "\n")


@pytest.mark.slow
def test_a_terminal_gets_the_source_line_and_colour(study):
    study.write("a.sas", f"\t/* 表 */ {BAD} * \x1b[2J;\n{'x = 1; ' * 30}/* DEFX | ADSL.OTHER | {'text ' * 30}*/")
    plain = on_a_terminal("check", NO_COLOR="1")
    assert plain.splitlines()[1:3] == [
        f"    1 |     /* 表 */ {BAD} * \\x1b[2J;",
        "      |                        ^^^^^^^^^^^",
    ]
    assert plain.splitlines()[4:6] == [
        "    2 | ...x = 1; /* DEFX | ADSL.OTHER | text text text text text text text...",
        "      |                     ^^^^^^^^^^",
    ]
    coloured = on_a_terminal("check")
    assert "\x1b[1;31merror unknown-variable:\x1b[0m" in coloured
    assert re.sub(r"\x1b\[[\d;]+m", "", coloured) == plain


@pytest.mark.slow
def test_a_narrow_terminal_cuts_no_word(study):
    study.write("a.sas", BAD)
    line = re.sub(r"\x1b\[[\d;]+m", "", on_a_terminal("check", width=40)).splitlines()[0]
    assert [line[at : at + 40].rstrip() for at in range(0, len(line), 40)] == [
        "a.sas:1:11: error unknown-variable:",
        "ADSL.NOSUCH is not in the Variables tab;",
        " correct it, or add its row",
    ]


@pytest.mark.slow
def test_no_escape_code_passes_through(folder):
    folder.book({"ADSL.AGE": {"Origin": "_x001B_[2J\x9b"}})
    folder.write("a.sas", "/* DEFX | ADSL.AGE | a\x9b */ /* DEFX | ADSL.SEX | \x1b[2J */ /* DEFX | \x1b[2J | x */")
    shown = [on_a_terminal("tags", "--format", "csv")]
    shown += [folder.defx(*words.split()).out for words in ("check --submission", "tags", "dump define.xlsx", "sync")]
    assert all("\\x1b[2J" in text and not re.search("[\x1b\x9b]", text) for text in shown)


@pytest.mark.parametrize(
    "locale", [{"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}, {"PYTHONIOENCODING": "cp866"}]
)
@pytest.mark.slow
def test_a_console_that_cannot_print_micro(study, locale):
    study.write("é.sas", "/* DEFX | ADSL.AGE | 5 µg */ /* DEFX | µ | x */")
    study.commit()
    assert '"\\xb5" is not a name' in study.spawn("check", env=locale).out
    assert "new Methods row: 5 \\xb5g" in study.spawn("sync", env=locale).out
    assert study.spawn("tags", "--format", "json", env=locale).json["tags"][0]["description"] == "5 µg"


@pytest.mark.parametrize("name", ["define.xlsx", "qc/a.sas", "adrg.docx"])
def test_output_spares_the_users_files_when_no_path_is_the_studys(study, name):
    study.write(".defx.yaml", "exclude: [qc]")
    for other in ("qc/a.sas", "qc/b.sas", "adrg.docx"):
        study.write(other, "typed")
    before = (study.path / name).read_bytes()
    assert "give --output another name" in study.defx("check", "--output", name, "qc/b.sas").refusal
    assert (study.path / name).read_bytes() == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs a symbolic link")
@pytest.mark.parametrize(("option", "name"), [("--config", ".defx.yaml"), ("--programs", ".")])
def test_a_study_named_through_a_link(study, option, name):
    study.write(".defx.yaml", "")
    study.write("a.sas", "/* DEFX | ADSL.NOSUCH | a */")
    (link := study.path.parent / "link").symlink_to(study.path)
    assert study.rules(option, link / name, "a.sas") == ["unknown-variable"]


def test_renaming_the_configured_workbook_is_noticed(study):
    study.write(".defx.yaml", "workbook: define.xlsx")
    study.workbook.rename(study.path / "spec.xlsx")
    assert "define.xlsx: no such file" in study.defx("check", "spec.xlsx").refusal


def test_a_selection_that_leaves_no_rule_is_refused(study):
    assert "--ignore turns off every rule" in study.defx("check", "--select", "unused-*", "--ignore", "un*").refusal


@pytest.mark.parametrize("pattern", ["qc/**", "qc", "**/qc/**"])
def test_a_folder_that_is_named_wins_over_the_pattern_that_excludes_it(study, pattern):
    study.write(".defx.yaml", f"exclude: ['{pattern}', 'old_*']")
    for name in ("qc/a.sas", "qc/old_a.sas"):
        study.write(name, "/* DEFX | ADSL.NOSUCH | x */")
    assert study.findings() == []
    assert [each["path"] for each in study.findings("--programs", "qc")] == ["qc/a.sas"]


def test_a_named_folder_whose_programs_are_all_excluded_gets_a_note(study):
    study.write(".defx.yaml", "exclude: ['qc/*.sas']")
    study.write("qc/a.sas", "/* DEFX | ADSL.NOSUCH | x */")
    assert "Not read: qc/, because `exclude`" in study.defx("check", "--programs", "qc").err


@pytest.mark.slow
def test_python_m_and_its_workers_run_no_program_of_the_study(study):
    for name in ("random", "json", "pickle", "select", "argparse", "yaml", "tree_sitter"):
        study.write(f"{name}.py", 'open("ran.txt", "w").close()')
    for name in ("AGE", "SEX", "SAFFL"):
        study.write(f"{name}.sas", f"/* DEFX | ADSL.{name} | x */ data a; {'x = 1; ' * 4500} run;")
    assert study.spawn("check", "--no-cache", env={"DEFX_JOBS": "2"}).code == 0
    assert not (study.path / "ran.txt").exists()


def test_explain_lists_the_rules_of_a_commit_and_names_the_other_families(folder):
    overview, family = folder.defx("explain").out, folder.defx("explain", "workbook").out
    assert [name in overview for name in ("stale-tag", "missing-keys", "`defx explain data`")] == [True, False, True]
    assert [name in family for name in ("stale-tag", "missing-keys")] == [False, True]


def test_the_hook_that_always_runs_says_that_a_push_of_another_branch_is_not_checked(study, monkeypatch):
    study.commit()
    study.git("checkout", "-q", "-b", "topic")
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    study.commit()
    for name, value in {"PRE_COMMIT": "1", "PRE_COMMIT_FROM_REF": "main", "PRE_COMMIT_TO_REF": "topic"}.items():
        monkeypatch.setenv(name, value)
    assert study.defx("check", "--if-deleted").err == ""
    study.git("checkout", "-q", "main")
    assert "not checked" in study.defx("check", "--if-deleted").err
