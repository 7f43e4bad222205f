"""The findings that an editor gets, and the changes that the server notices."""

import asyncio
import shutil
import sys

import pytest
from hypothesis import example as with_example
from hypothesis import given, settings
from hypothesis import strategies as st
from lsprotocol import types as lsp

from tests import books
from tests.conftest import EXAMPLES
from tests.server.client import units

pytestmark = pytest.mark.slow

ADSL, ADAE, ADLB = (f"programs/{name}.sas" for name in ("adsl", "adae", "adlb"))
MACRO = "macros/isodate.sas"
MISSPELT = "/* DEFX | ADSL.AGEGRP1 | By age */\n"


def test_an_unsaved_macro_changes_the_findings_of_the_programs_that_use_it(editor):
    editor.open(MACRO)
    editor.replace(MACRO, ">= 10", ">= 11")
    assert {(name, each.code) for name, each in editor.findings} == {(name, "stale-tag") for name in (ADSL, ADAE, ADLB)}


def test_a_storm_waits_for_a_pause(editor):
    whole, before = editor.texts[ADSL], len(editor.published)
    first = "/* DEFX | ADSL.SEX"
    half_typed = whole.replace(first, f"if age > 1 then do;\n{first}")
    editor.type(ADSL, half_typed)
    assert editor.hover(ADAE, "ADAE.TRT^EMFL")
    editor.type(ADSL, whole)
    editor.wait(ADSL)
    assert editor.findings == []
    assert [each.version for each in editor.published[before:] if each.diagnostics] == []
    editor.type(ADSL, half_typed)
    editor.wait(ADSL)
    assert editor.rules.count("stale-tag") > 3
    editor.type(ADSL, whole)
    editor.replace(ADSL, "proc sql;", 'title "Dosing;\nproc sql;')
    assert editor.rules == ["stray-tag"]


def test_misspelt_tags_that_are_pasted_do_not_wait_for_a_pause(editor):
    pasted = "".join(MISSPELT.replace("P1", f"P{number}") for number in range(4))
    editor.type(ADSL, pasted + editor.texts[ADSL])
    for _ in range(1000):  # it never pauses
        editor.type(ADAE, editor.texts[ADAE])
        editor.run(asyncio.sleep(0.05))
        if editor.findings:
            break
    assert editor.rules == ["unknown-variable"] * 4


def test_changes_on_the_disk_are_noticed_though_the_editor_watches_nothing(study, start):
    program = "data adam.adsl; set sdtm.dm;\n/* DEFX | ADSL.AGEGR1 | As in the plan */\nagegr1 = {};\nrun;\n"
    study.write("adsl.sas", program.format(1))
    study.commit()
    study.git("branch", "first")
    study.write("adsl.sas", program.format(2))
    editor = start(kind="neovim@v0.7.0")
    editor.open("adsl.sas")
    assert editor.rules == ["stale-tag"]
    study.commit()
    editor.until(lambda: editor.rules == [])
    study.git("checkout", "-q", "first")
    editor.until(lambda: editor.rules == ["stale-tag"])
    study.write(".defx.yaml", "rules: {stale-tag: error}")
    editor.until(lambda: [each.severity for _, each in editor.findings] == [1])
    study.book(Variables=[row for row in books.USUAL["Variables"] if row["Variable"] != "AGEGR1"])
    editor.until(lambda: "unknown-variable" in editor.rules)
    study.write("new/copy.sas", program.format(1))
    editor.until(lambda: "duplicate-tag" in editor.rules)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("define.xlsx", b"PK", "define.xlsx"),
        ("define.xlsx", None, "no such file"),
        (".defx.yaml", b"a: [", ".defx.yaml:"),
    ],
)
def test_a_broken_input_is_one_message_until_it_is_repaired(editor, example, name, content, cause):
    editor.replace(ADSL, "ADSL.SAFFL", "ADSL.SAFLF")
    (example.path / name).unlink() if content is None else example.write(name, content)
    editor.until(lambda: editor.client.messages)
    editor.replace(ADSL, "proc sql", "\nproc sql")
    assert (editor.findings, editor.hover(ADSL, "ADSL.^AGEGR1"), editor.fixes(ADSL, "^ADSL.SAFLF")) == ([], None, {})
    example.git("checkout", name)
    editor.until(lambda: editor.rules == ["unknown-variable"])
    (message,) = editor.client.messages
    assert cause in message


def test_each_study_of_a_folder_has_its_own_findings_and_other_files_have_none(folder, start):
    for name in "one", "two", "broken":
        shutil.copytree(EXAMPLES / "study", folder.path / name, ignore=shutil.ignore_patterns("macros"))
        folder.write(
            f"{name}/.defx.yaml", "workbook: define.xlsx\nprograms: [programs]\nexclude: [qc]\nmacros: [../macros]\n"
        )
    shutil.copytree(EXAMPLES / "study/macros", folder.path / "macros")
    folder.write("broken/.defx.yaml", "programs: [")
    folder.write("notes/try.sas", MISSPELT)
    folder.commit()
    editor = start()
    for name in "notes/try.sas", "one/programs/qc/adsl.sas", "one/outside.sas":
        editor.open(name, MISSPELT)
    assert (editor.findings, editor.client.messages, editor.complete("notes/try.sas", "ADSL.^")) == ([], [], {})
    editor.open(f"broken/{ADSL}")
    editor.open(MACRO)
    editor.replace(MACRO, ">= 10", ">= 11")
    assert {name.partition("/")[0] for name, _ in editor.findings} == {"one", "two"}
    assert len(editor.client.messages) == 1


def test_a_folder_with_neither_configuration_nor_workbook_is_no_study_until_it_gets_one(folder, start):
    folder.write("adsl.sas", "/* DEFX | ADSL.AGE */")
    editor = start()
    editor.open("adsl.sas")
    assert editor.findings == []
    folder.write(".defx.yaml", "")
    editor.until(lambda: editor.rules == ["malformed-tag"])
    assert "No define.xlsx" in editor.client.log_messages[0]


def test_a_new_file_is_checked_before_it_is_saved(editor):
    editor.open("programs/new.sas", MISSPELT)
    assert [(name, each.code) for name, each in editor.findings] == [("programs/new.sas", "unknown-variable")]


@pytest.mark.skipif(sys.platform == "win32", reason="it makes a folder named c:")
def test_findings_go_to_the_address_as_the_editor_spells_it(study, start):
    study.write("c:/my study/é.sas", "")
    editor = start()
    editor.uris["drive.sas"] = "file:///C%3A/my%20study/%c3%a9.sas"
    editor.open("drive.sas", MISSPELT)
    assert [(each.uri, len(each.diagnostics)) for each in editor.published] == [(editor.uris["drive.sas"], 1)]


def test_a_folder_that_is_opened_through_a_link(example, start):
    (link := example.path.with_name("link")).symlink_to(example.path)
    editor = start(root=link)
    editor.open(ADAE)
    editor.replace(ADAE, "+ 30", "+ 31")
    assert {name for name, _ in editor.findings} == {ADAE}


@pytest.mark.parametrize(
    ("saved_as", "shown_as", "word"),
    [
        ("cp1252", "cp1252", "µg “é”"),
        ("cp1252", "utf-8", "µg “é”"),
        ("cp1252", "latin-1", "µg “é”"),
        ("cp932", "cp932", "表示"),
        ("cp932", "utf-8", "表示"),
        ("utf-8", "cp1252", "µg"),
        ("utf-8-sig", "utf-8-sig", "😀"),
        ("utf-16", "utf-16", "😀"),
    ],
)
def test_a_program_in_another_encoding_is_not_taken_for_changed(study, start, saved_as, shown_as, word):
    text = f'data adam.adsl; set sdtm.dm;\r\n/* DEFX | ADSL.SEX | As planned */\r\nsex = "{word}";\r\nrun;\r\n'
    study.write("adsl.sas", text.encode(saved_as))
    study.write(".defx.yaml", "encoding: sjis" * (saved_as == "cp932"))
    study.commit()
    editor = start()
    editor.open("adsl.sas", text.encode(saved_as).decode(shown_as, "replace"))
    editor.replace("adsl.sas", "run;", f"/* {word} */ /* DEFX | ADSL.SAFLF | Assigned */\r\nrun;")
    ((_, finding),) = editor.findings
    assert editor.covered("adsl.sas", finding.range) == "ADSL.SAFLF"
    editor.fix("adsl.sas", "^ADSL.SAFLF", "Change to ADSL.SAFFL")
    assert f"/* {word} */ /* DEFX | ADSL.SAFFL | Assigned */\r\n" in editor.texts["adsl.sas"]


def test_what_a_plugin_prints_or_raises_does_not_stop_the_server(study, start, tmp_path, monkeypatch):
    study.write("../plugins/house-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: house\nVersion: 1\n")
    study.write("../plugins/house-1.dist-info/entry_points.txt", "[defx_hooks.rules]\nhouse = house\n")
    plugin = '''
        import os
        from defx_hooks.api import rule

        @rule("warning", bad="", good="")
        def loud(study):
            """It prints."""
            print("Content-Length: 5\\r\\n\\r\\n", flush=True)
            os.write(1, b"Content-Length: 5\\r\\n\\r\\n")
            return [] if study.tags else 1 / 0
        '''
    study.write("../plugins/house.py", plugin)
    monkeypatch.syspath_prepend(tmp_path / "plugins")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "plugins"))
    editor = start()
    editor.open("adsl.sas", "")
    editor.replace("adsl.sas", "", MISSPELT)
    assert editor.rules == ["unknown-variable"]
    (message,) = editor.client.messages
    assert "division by zero" in message


def test_without_the_extra_it_says_what_to_install(folder):
    code = "import sys; sys.modules['pygls'] = None; from defx_hooks import api, cli; sys.exit(cli.main(['server']))"
    result = folder.run(sys.executable, "-c", code)
    assert "defx-hooks[editor]" in result.refusal
    assert result.out == ""


PIECES = [
    "", "\n", "\r\n", "\f", "😀", '"', "'", "/*", "*/", ";", "(", "1", "X", " + 1", "run;", "do;", "%macro m;", "|",
    "/* DEFX | ADSL.", "/* DEFX | ADSL.AGE | Assigned */", "/* defx-ignore-file stale-tag */", "* DEFX | ADAE.NO | 😀;",
]  # fmt: skip
STEPS = st.tuples(
    st.sampled_from([ADSL, ADAE, ADLB, MACRO, "programs/new.sas"]),
    st.floats(0, 1),
    st.integers(0, 30),
    st.sampled_from(PIECES),
    st.sampled_from(["type", "type", "type", "save", "commit"]),
)


def test_after_any_edits_the_findings_are_those_of_defx_check(editor, example, monkeypatch):
    editor.open(MACRO)
    editor.open("programs/new.sas", "")
    first, copy, seen = dict(editor.texts), example.path.with_name("copy"), set()

    @settings(max_examples=20)
    @given(st.lists(STEPS, min_size=1, max_size=6))
    @with_example([(MACRO, 0.75, 1, "1", "type"), (ADSL, 0.5, 0, '"', "save")])
    def edit_and_compare(steps):
        monkeypatch.chdir(example.path)
        for name, text in first.items():
            editor.type(name, text)
        for name, where, length, piece, action in steps:
            text, at = editor.texts[name], int(where * len(editor.texts[name]))
            editor.type(name, (text[:at] + piece + text[at + length :]).replace("\r\n", "\n").replace("\r", ""))
            if "\r" in piece:
                editor.type(name, editor.texts[name].replace("\n", "\r\n"))
            if action != "type":
                example.write(name, editor.texts[name].encode())
            if action == "commit":
                example.commit()
        editor.type(name, editor.texts[name])
        editor.send(lsp.TEXT_DOCUMENT_DID_SAVE, lsp.DidSaveTextDocumentParams(editor.document(name)))  # ends a pause
        editor.wait(name)

        shutil.rmtree(copy, ignore_errors=True)
        monkeypatch.chdir(shutil.copytree(example.path, copy))
        for name, text in editor.texts.items():
            (copy / name).write_bytes(text.encode())
        expected = []
        for each in example.findings("--no-cache"):
            before = editor.texts[each["path"]].split("\n")[each["line"] - 1][: each["column"] - 1]
            level = 1 + (each["severity"] == "warning")
            expected.append((each["path"], each["line"] - 1, units(before), each["rule"], level, each["message"]))
        assert sorted(expected) == sorted(
            (name, each.range.start.line, each.range.start.character, each.code, each.severity, each.message)
            for name, each in editor.findings
        )
        seen.update(editor.rules)

    edit_and_compare()
    assert {"stale-tag", "stray-tag", "malformed-tag"} <= seen
    assert editor.client.messages == []
