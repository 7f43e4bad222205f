"""Completion, hover, definition, references and quick fixes."""

import openpyxl
import pytest

pytestmark = pytest.mark.slow

ADSL, ADAE, ADLB = (f"programs/{name}.sas" for name in ("adsl", "adae", "adlb"))
SAFFL_TAG = '/* DEFX | ADSL.SAFFL | "Y" if TRTSDT is not missing, else "N" */'


def test_completion_within_a_tag(editor):
    def offered(marked, trigger=None):
        editor.type(ADLB, marked.replace("^", ""))
        return {name: each.detail for name, each in editor.complete(ADLB, marked, trigger).items()}

    assert list(offered("/* DEFX | ^ */", " ")) == ["ADSL", "ADAE", "ADLB"]
    assert offered("/* DEFX | adsl.ag^")["ADSL.AGEGR1"] == "Pooled Age Group 1"
    assert list(offered("* DEFX | ADLB.AVAL.^")) == ["ADLB.AVAL.ALT", "ADLB.AVAL.BILI"]
    assert {"Imputation", "Predecessor", "DM"} <= offered("/* DEFX | ADLB.AVAL | I^ */").keys()
    assert "DM.AGE" in offered("/* DEFX | ADSL.AGE | The value\n   of DM.^ */")
    assert "Imputation" not in offered("/* DEFX | ADSL.AGE | Predecessor | D^ */")
    for outside in "x = adsl.^", "/* see ADSL.^ */", "/* DEFX | ADSL.AGE | Age */^", "x = '/* DEFX | ADSL.^';", "^":
        assert offered(outside) == {}, outside
    assert offered("/* DEFX | ADSL.AGE | The ^ */", " ") == {}
    editor.type(ADLB, "/* 😀 */ /* DEFX | adsl.ag | Age */")
    editor.apply(ADLB, [editor.complete(ADLB, "adsl.ag^")["ADSL.AGE"].text_edit])
    assert editor.texts[ADLB] == "/* 😀 */ /* DEFX | ADSL.AGE | Age */"


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_an_empty_comment_gets_the_workbooks_text(editor, line_end):
    whole = editor.texts[ADSL].replace("\n", line_end)
    for empty in "/* ^ */", "/* ^", "/*^*/", "* ^;":
        editor.type(ADSL, whole.replace(SAFFL_TAG, empty.replace("^", "")))
        (item,) = editor.complete(ADSL, f"{empty}{line_end}  saffl").values()
        editor.apply(ADSL, [item.text_edit])
        assert editor.texts[ADSL] == whole, empty
    editor.type(ADSL, whole.replace("  saffl =", f"  /*  */{line_end}  saffl ="))
    assert editor.complete(ADSL, "/* ^ */") == {}  # it has its tag


def test_hover(editor):
    on_tag = editor.hover(ADSL, "ADSL.TRTD^URD")
    for part in "Total Treatment Duration", "TRTEDT - TRTSDT + 1", "trtdurd = trtedt", "Sources: ADSL.TRTEDT", "agrees":
        assert part in on_tag
    assert editor.hover(ADSL, "then ^trtdurd") == editor.hover(ADSL, "TRTEDT ^- TRTSDT") == on_tag
    assert "ADSL.TRTEDT  Date of Last" in editor.hover(ADSL, "| TRT^EDT - ")
    assert "ADSL.TRTEDT  Date of Last" in editor.hover(ADAE, "after AD^SL.TRTEDT")
    assert "ADSL.TRTEDT  Date of Last" in editor.hover(ADAE, "<= trt^edt")
    assert "ADLB.AVAL.ALT" in editor.hover(ADLB, "^ADLB.AVAL.ALT")
    assert "ADSL  Subject-Level" in editor.hover(ADSL, "DEFX | AD^SL | Comments")
    assert [editor.hover(ADAE, at) for at in ("_fi^rst", "proc so^rt", "Purp^ose", "^/****")] == [None] * 4
    editor.replace(ADSL, SAFFL_TAG, "")
    assert 'Computation in the workbook: "Y" if TRTSDT' in editor.hover(ADSL, "sa^ffl = ")
    editor.replace(ADSL, "Date part of the latest", "``` ![x](y)")
    assert editor.hover(ADSL, "ADSL.TRT^EDT").startswith("`````text\n")


def test_definition_and_references(editor):
    assert editor.definitions(ADAE, "after ADSL.TRT^EDT") == [f"{ADSL}:16"]
    assert editor.definitions(ADAE, "if . < trt^sdt") == [f"{ADSL}:14"]  # through the merge
    assert editor.definitions(ADAE, "ADAE.AST^DT |") == [f"{ADAE}:27", f"{ADAE}:30"]
    assert editor.definitions(ADAE, "ADAE.AE^SEQ") == [f"{ADAE}:12"]  # no statement sets it
    assert editor.references(ADSL, "ADSL.TRT^EDT") == [f"{ADSL}:40", f"{ADAE}:34"]
    assert editor.references(ADSL, "proc s^ql") == editor.definitions(ADSL, "proc s^ql") == []


@pytest.mark.parametrize("kind", ["visual-studio-code", "neovim@v0.11.0"])
def test_fixes_of_mistakes_in_a_tag(example, start, kind):
    editor = start(kind=kind)
    assert editor.capabilities.position_encoding == "utf-16"
    editor.open(ADAE)
    whole = editor.texts[ADAE]
    for right, wrong, title in [
        ("ADAE.TRTEMFL", "ADAE.TRTEMF", "Change to ADAE.TRTEMFL"),
        ("ADAE.TRTEMFL", "ADEA.TRTEMFL", "Change to ADAE.TRTEMFL"),
        ("ADSL.TRTEDT", "ADSL.TRTEDDT", "Change to ADSL.TRTEDT"),
        ("Computation", "Computaton", "Change to Computation"),
        ("Computation", "Derived", "Change to Computation"),
        ("| Computation", "｜ Computation", "Change to |"),
        ("<LF.sap#14>", "<LF.spa#14>", "Change to LF.sap"),
        ("  by usubjid;\n", "/* DEFX | ADAE.AESEQ | Predecessor | AE.AESEQ */\n  by usubjid;\n", "Delete this tag"),
    ]:
        editor.replace(ADAE, right, wrong)
        editor.fix(ADAE, f"^{wrong}", title)
        assert (editor.texts[ADAE], editor.findings) == (whole, [])


def test_a_line_that_the_editor_shows_wrongly_gets_no_fix(study, start):
    data = "/* 表示 */ /* DEFX | ADSL.SAFLF | Assigned */".encode("cp932")
    study.write("adsl.sas", data)
    study.write(".defx.yaml", "encoding: sjis")
    editor = start()
    editor.open("adsl.sas", data.decode("utf-8", "replace"))
    assert (editor.rules, editor.fixes("adsl.sas", "^ADSL")) == (["unknown-variable"], {})


def test_take_the_workbooks_text(editor, example):
    book = openpyxl.load_workbook(example.workbook)
    (cell,) = (cell for row in book["Methods"] for cell in row if str(cell.value).startswith('"Y" if TRTSDT is not'))
    cell.value = "Treated subjects, as the plan says"
    book.save(example.workbook)
    saved = example.workbook.read_bytes()
    editor.until(lambda: editor.rules == ["workbook-edited"])
    assert editor.findings[0][1].related_information[0].message.startswith("Methods!")
    editor.fix(ADSL, "^ADSL.SAFFL", "Take the workbook's text for ADSL.SAFFL")
    assert "  /* DEFX | ADSL.SAFFL | Treated subjects, as the plan says */\n  saffl =" in editor.texts[ADSL]
    assert (editor.findings, example.workbook.read_bytes()) == ([], saved)
    assert example.git("status", "--porcelain") == " M define.xlsx\n"


def test_move_the_tag_to_its_code(editor):
    whole = editor.texts[ADSL].replace("\n", "\r\n")
    editor.type(ADSL, f"{SAFFL_TAG}\r\n" + whole.replace(f"  {SAFFL_TAG}\r\n", ""))
    editor.fix(ADSL, "^ADSL.SAFFL", "Move the tag of ADSL.SAFFL to its code")
    assert (editor.texts[ADSL], editor.fixes(ADSL, "^ADSL.SAFFL")) == (whole, {})


def test_confirm_covers_the_unsaved_code(editor, example):
    editor.replace(ADAE, "length(aestdtc) = 7", "length(aestdtc) = 7 and aeseq > 0")
    assert editor.rules == ["stale-tag"] * 2
    (example.path / ".defx-confirmed.lock").mkdir()
    editor.fix(ADAE, "^ADAE.ASTDTF", "Confirm that the tag of ADAE.ASTDTF is still true")
    assert ".defx-confirmed" in editor.client.messages.pop()
    (example.path / ".defx-confirmed.lock").rmdir()
    editor.fix(ADAE, "^ADAE.ASTDTF", "Confirm that the tag of ADAE.ASTDTF is still true")
    editor.until(lambda: editor.rules == ["stale-tag"])
    assert "by Test" in editor.client.messages[0]
    example.write(ADAE, editor.texts[ADAE].encode())
    assert [each["message"].partition(":")[0] for each in example.findings()] == ["ADAE.ASTDT"]


def test_r_and_python(study, start):
    study.book({"ADSL.SAFFL": {"Origin": "Assigned"}})
    study.write("adsl.R", 'adsl <- readRDS("dm.rds")\n# \nadsl$SAFFL <- "Y"\nsaveRDS(adsl, "adsl.rds")\n')
    study.write("adae.py", 'import pandas as pd\nadae = pd.read_sas("adsl.xpt")\nx = adae["SAFFL"]\n')
    editor = start()
    editor.open("adsl.R")
    editor.open("adae.py")
    editor.apply("adsl.R", [editor.complete("adsl.R", "# ^")["DEFX | ADSL.SAFFL | Assigned"].text_edit])
    assert "\n# DEFX | ADSL.SAFFL | Assigned\nadsl$" in editor.texts["adsl.R"]
    assert editor.definitions("adae.py", '"SA^FFL') == editor.definitions("adsl.R", "$SAF^FL") == ["adsl.R:3"]


def test_an_empty_comment_gets_a_draft_if_the_workbook_has_no_text(study, start):
    editor = start()
    editor.open(
        "adsl.sas", "data adam.adsl;\n  set sdtm.dm;\n  /* \n  trtdurd = trtedt - trtsdt + 1;\n  x = 1;\nrun;\n"
    )
    (item,) = editor.complete("adsl.sas", "/* ^", " ").values()
    editor.apply("adsl.sas", [item.text_edit])
    tag = editor.texts["adsl.sas"].split("\n")[2]
    assert tag == "  /* DEFX | ADSL.TRTDURD | [DRAFT from code] DM.TRTEDT - DM.TRTSDT + 1 */"


def test_confirm_is_the_last_fix(editor):
    editor.replace(ADAE, "after ADSL.TRTEDT", "after ADSL.TRTEDTD")
    assert [title.split()[0] for title in editor.fixes(ADAE, "^ADSL.TRTEDTD")] == ["Change", "Confirm"]
