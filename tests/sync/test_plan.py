"""Which cells a tag changes."""

import pytest

from tests import books


def method(identifier, text, **more):
    return {"ID": identifier, "Name": f"About {identifier}", "Type": "Computation", "Description": text, **more}


def derived(identifier):
    return {"Origin": "Derived", "Method": identifier}


def sync(study, *tags, options=(), code=0):
    """Sync these tags, and see that a second sync changes nothing."""
    study.write("a.sas", "\n".join(f"/* DEFX | {tag} */" for tag in tags))
    result = study.defx("sync", *options)
    assert result.code == code, result
    synced = study.workbook.read_bytes()
    study.defx("sync", *options)
    assert study.workbook.read_bytes() == synced
    return result.out


def levels(study, column="Method"):
    return [row.get(column) for row in books.rows(study.workbook, "ValueLevel")]


FILLED = {"Origin": "Collected", "Source": "Vendor", "Method": "OLD", "Predecessor": "DM.X"}


@pytest.mark.parametrize(
    ("before", "tag", "after"),
    [
        ({}, "years", {"Origin": "Derived", "Source": "Sponsor", "Method": "ADSL.AGE"}),
        (FILLED, "Imputation | years", {"Origin": "Derived", "Source": "Vendor", "Method": "ADSL.AGE"}),
        (FILLED, "Predecessor | dm.age", {"Origin": "Predecessor", "Predecessor": "dm.age"}),
        (FILLED, "Assigned", {"Origin": "Assigned", "Source": "Vendor"}),
        ({"Origin": "assigned", "Method": "OLD"}, "Assigned", {"Origin": "assigned", "Method": "OLD"}),
        (FILLED, "Comments | note", {**FILLED, "Comment": "ADSL.AGE"}),
    ],
)
def test_each_kind(folder, before, tag, after):
    folder.book({"ADSL.AGE": before})
    sync(folder, f"ADSL.AGE | {tag}")
    assert books.variable(folder.workbook, "ADSL.AGE") == after


def test_new_rows(study):
    out = sync(study, "ADSL.AGE | Imputation | see <LF.ADRG#12 13> and <LF.adrg>", "ADSL | Comments | All subjects")
    assert books.rows(study.workbook, "Methods") == [
        {"ID": "ADSL.AGE", "Name": "ADSL.AGE", "Type": "Imputation", "Description": "see <LF.ADRG#12 13> and <LF.adrg>",
         "Document": "adrg", "Pages": "12 13"}
    ]  # fmt: skip
    assert books.texts(study.workbook, "Comments") == {"ADSL": "All subjects"}
    assert books.rows(study.workbook, "Datasets")[0]["Comment"] == "ADSL"
    assert "ADSL.AGE: Variables row 3: Origin = Derived, Source = Sponsor, Method = ADSL.AGE\n" in out
    assert "ADSL: new Comments row: All subjects\n" in out


def test_a_bare_name_gives_way_to_a_full_one_for_origin_and_comment_separately(study):
    sync(study, "ADY | day", "ADY | Comments | note", "ADLB.ADY | Predecessor | LB.LBDY")
    assert books.variable(study.workbook, "ADAE.ADY")["Method"] == "ADY"
    assert books.variable(study.workbook, "ADLB.ADY") == {
        "Origin": "Predecessor",
        "Predecessor": "LB.LBDY",
        "Comment": "ADY",
    }


def test_a_bare_name_does_not_fill_in_for_a_broken_full_one(study):
    sync(study, "ADY | day", "ADLB.ADY | Predecesor | LB.LBDY", code=1)
    assert books.variable(study.workbook, "ADLB.ADY") == {}


def test_white_space_alone_is_no_change(folder):
    folder.book({"ADSL.AGE": derived("mt.1 ")}, Methods=[method("MT.1", " whole\n\xa0years ")])
    before = folder.workbook.read_bytes()
    assert "Nothing to write" in sync(folder, "ADSL.AGE | whole years")
    assert folder.workbook.read_bytes() == before


def test_a_line_break_that_a_tag_asks_for_is_a_change(folder):
    folder.book({"ADSL.AGE": derived("MT.1")}, Methods=[method("MT.1", "whole years")])
    sync(folder, "ADSL.AGE | whole \\", "ADSL.AGE | years")
    assert books.texts(folder.workbook) == {"MT.1": "whole\nyears"}


def test_an_own_row_keeps_its_id_and_the_rest(folder):
    row = method("MT.1", "Reworded in Excel", **{"Expression Code": "age = 1;", "Document": "adrg", "Pages": "3"})
    folder.book({"ADSL.AGE": derived("MT.1")}, Methods=[row])
    out = sync(folder, "ADSL.AGE | Imputation | years")
    assert books.rows(folder.workbook, "Methods") == [{**row, "Type": "Imputation", "Description": "years"}]
    assert "    Description was: Reworded in Excel\n    Description now: years\n" in out


@pytest.mark.parametrize(
    ("shared", "tags", "pointers", "texts"),
    [
        ("MT.1", ["ADSL.AGE | new"], ["ADSL.AGE", "MT.1"], {"MT.1": "old", "ADSL.AGE": "new"}),
        ("MT.1", ["ADSL.AGE | new", "ADSL.SEX | old"], ["ADSL.AGE", "MT.1"], {"MT.1": "old", "ADSL.AGE": "new"}),
        ("ADSL.AGE", ["ADSL.AGE | new"], ["ADSL.AGE.2", "ADSL.AGE"], {"ADSL.AGE": "old", "ADSL.AGE.2": "new"}),
        ("MT.1", ["ADSL.AGE | new", "ADSL.SEX | new"], ["MT.1", "MT.1"], {"MT.1": "new"}),
        ("MT.1", ["ADSL.AGE | new", "ADSL.SEX | Assigned"], ["MT.1", None], {"MT.1": "new"}),
        ("ADSL.SEX", ["ADSL.AGE | a", "ADSL.SEX | s"], ["ADSL.AGE", "ADSL.SEX"], {"ADSL.SEX": "s", "ADSL.AGE": "a"}),
        (
            "M",
            ["ADSL.AGE | a", "ADSL.SEX | s"],
            ["ADSL.AGE", "ADSL.SEX"],
            {"M": "old", "ADSL.AGE": "a", "ADSL.SEX": "s"},
        ),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_shared_row(folder, shared, tags, pointers, texts, order):
    folder.book({"ADSL.AGE": derived(shared), "ADSL.SEX": derived(shared)}, Methods=[method(shared, "old")])
    sync(folder, *tags[::order])
    assert [books.variable(folder.workbook, name).get("Method") for name in ("ADSL.AGE", "ADSL.SEX")] == pointers
    assert books.texts(folder.workbook) == texts


def test_the_first_free_number(folder):
    cells = {"ADSL.SEX": derived("ADSL.AGE"), "ADSL.SAFFL": derived("ADSL.AGE.3")}
    folder.book(cells, Methods=[method("ADSL.AGE", "theirs"), method("ADSL.AGE.2", "unused")])
    assert "with the ID ADSL.AGE.4" in sync(folder, "ADSL.AGE | ours")
    assert books.texts(folder.workbook) == {"ADSL.AGE": "theirs", "ADSL.AGE.2": "unused", "ADSL.AGE.4": "ours"}


def test_an_unused_row_of_the_name_is_updated(folder):
    folder.book(Methods=[method("ADSL.AGE", "old")])
    sync(folder, "ADSL.AGE | new")
    assert books.texts(folder.workbook) == {"ADSL.AGE": "new"}


def test_a_comment_that_a_codelist_uses_is_not_reworded(folder):
    comments = [{"ID": "C", "Description": "old"}]
    folder.book({"ADSL.SEX": {"Comment": "C"}}, Comments=comments, Codelists=[{"ID": "SEX", "Comment": "C"}])
    sync(folder, "ADSL.SEX | Comments | new")
    assert books.texts(folder.workbook, "Comments") == {"C": "old", "ADSL.SEX": "new"}


def test_value_levels_by_either_name(study):
    sync(study, "ADLB.AVAL.ALT | a", "AVAL.ADLB.PARAMCD.EQ.AST | b", "ADLB.AVAL.AST | Comments | c")
    assert levels(study) == ["ADLB.AVAL.ALT", "AVAL.ADLB.PARAMCD.EQ.AST"]
    assert levels(study, "Comment") == [None, "ADLB.AVAL.AST"]
    assert books.variable(study.workbook, "ADLB.AVAL") == {}


def test_a_value_level_name_means_the_rows_with_that_method_first(folder):
    rows = [{**row, **derived("ADLB.AVAL.LIVER")} for row in books.USUAL["ValueLevel"]]
    folder.book({"ADLB.CHG": derived("ADLB.AVAL.LIVER")}, ValueLevel=rows, Methods=[method("ADLB.AVAL.LIVER", "old")])
    sync(folder, "ADLB.AVAL.LIVER | new")
    assert levels(folder) == ["ADLB.AVAL.LIVER.2"] * 2
    assert folder.rules() == []


def test_a_value_level_with_no_row_still_gets_its_method(study):
    sync(study, "ADLB.AVAL.NOSUCH | a", "ADLB.CHG.ALT | b")
    assert books.texts(study.workbook) == {"ADLB.AVAL.NOSUCH": "a", "ADLB.CHG.ALT": "b"}
    assert study.rules() == ["unknown-value"]
    assert levels(study) == [None, None]


def test_the_legacy_layout(folder):
    folder.book(
        ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "WC1", "Join Comment": "J"}],
        WhereClauses=[{"ID": "WC1", "Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "EQ", "Value": "ALT"}],
    )
    books.edit(folder.workbook, lambda book: book["ValueLevel"].cell(1, 13, "Value Level Comment"))
    sync(folder, "AVAL.ADLB.PARAMCD.EQ.ALT | Comments | note")
    assert levels(folder, "Value Level Comment") == ["AVAL.ADLB.PARAMCD.EQ.ALT"]
    assert levels(folder, "Join Comment") == ["J"]


def test_an_error_skips_all_of_that_name_and_nothing_else(study):
    out = sync(study, "ADSL.AGE | half", "ADSL,AGE | the rest", "ADSL.AGE | Comments | c", "ADSL.SEX | fine", code=1)
    assert books.texts(study.workbook) == {"ADSL.SEX": "fine"}
    assert books.texts(study.workbook, "Comments") == {}
    assert "ADSL.AGE: skipped (invalid-name)" in out


@pytest.mark.parametrize("level", ["warning", "off"])
def test_tagging_before_the_workbook_has_the_variable(study, level):
    study.write(".defx.yaml", f"rules:\n  unknown-variable: {level}\n  unknown-dataset: {level}")
    out = sync(study, "ADSL.LATER | a", "ADVS.AVAL | b", "ADSL.SEX | c")
    assert "ADSL.LATER: skipped (unknown-variable)\nADVS.AVAL: skipped (unknown-dataset)" in out
    assert books.texts(study.workbook) == {"ADSL.SEX": "c"}


def test_no_overwrite(folder):
    folder.book({"ADSL.AGE": derived("M"), "ADSL.SEX": {"Origin": "CRF"}}, Methods=[method("M", "typed")])
    out = sync(folder, "ADSL.AGE | a", "ADSL.SEX | b", "ADSL.SAFFL | c", options=["--no-overwrite"])
    assert books.texts(folder.workbook) == {"M": "typed", "ADSL.SAFFL": "c"}
    assert books.variable(folder.workbook, "ADSL.SEX") == {"Origin": "CRF"}
    assert 'ADSL.AGE: skipped, as Methods!D2 has "typed"' in out


def test_a_formula_stays_and_is_a_finding(folder):
    folder.book({"ADSL.AGE": derived("M")}, Methods=[method("M", '="a"&"b"')])
    out = sync(folder, "ADSL.AGE | a", "ADSL.SEX | b", code=1)
    assert "error formula-cell: ADSL.AGE is not synced, because Methods!D2 holds a formula" in out
    assert books.texts(folder.workbook) == {"M": '="a"&"b"', "ADSL.SEX": "b"}
    assert folder.rules() == ["formula-cell"]


def test_a_cell_merged_down_is_not_written(folder):
    folder.book({"ADSL.AGE": {"Origin": "CRF"}})
    books.edit(folder.workbook, lambda book: book["Variables"].merge_cells("G3:G4"))
    assert "Variables!G4 is merged" in sync(folder, "ADSL.AGEGR1 | a", code=1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda book: book.remove(book["Methods"]), "define.xlsx: has no Methods tab"),
        (lambda book: book["Methods"].delete_cols(3), "define.xlsx: the Methods tab has no Type column"),
        (lambda book: book["Variables"].cell(1, 10, "Metod"), 'no Method column; add it, or rename "Metod"'),
    ],
)
def test_what_sync_needs_and_check_does_not(study, change, message):
    books.edit(study.workbook, change)
    study.write("a.sas", "/* DEFX | ADSL.SEX | Predecessor | DM.SEX */ /* DEFX | ADSL.AGE | years */")
    before = study.workbook.read_bytes()
    assert message in study.defx("sync").refusal
    assert study.workbook.read_bytes() == before
    assert study.defx("check").code == 0


def test_prune(folder):
    folder.book(
        {"ADSL.AGE": derived("KEPT"), "ADSL.SEX": {**derived("GONE"), "Comment": "C1"}},
        Methods=[method("GONE", "x"), {"Description": "A remark"}, method("KEPT", "years"), method("OURS", "y")],
        Comments=[{"ID": name, "Description": name} for name in ("C1", "C2", "C3")],
        Codelists=[{"ID": "SEX", "Comment": "C2"}],
        Tracker=[{"Who": "QC", "Method": "OURS"}],
    )
    out = sync(folder, "ADSL.AGE | years", "ADSL.SAFFL | dosed", options=["--prune"])
    assert [row.get("ID") for row in books.rows(folder.workbook, "Methods")] == [None, "KEPT", "OURS", "ADSL.SAFFL"]
    assert books.texts(folder.workbook, "Comments") == {"C2": "C2"}
    assert books.variable(folder.workbook, "ADSL.SEX") == {"Origin": "Derived"}
    assert (
        "GONE: Methods row 2 removed\n    Name was: About GONE\n    Type was: Computation\n    Description was: x\n"
        in out
    )
    assert "C3: Comments row 4 removed" in out


def test_prune_spares_what_a_skipped_tag_stands_for(folder):
    folder.book(
        {"ADSL.AGE": derived("M"), "ADSL.SEX": derived("N")},
        Methods=[method("M", "typed"), method("N", "typed"), method("ADSL.LATER", "x"), method("X", "x")],
    )
    folder.write(".defx.yaml", "rules: {unknown-variable: warning, unknown-kind: warning}")
    sync(folder, "ADSL.AGE | other", "ADSL.LATER | y", "ADSL.SEX | Derivd | z", options=["--prune", "--no-overwrite"])
    assert list(books.texts(folder.workbook)) == ["M", "N", "ADSL.LATER"]


def test_prune_spares_a_tag_that_an_unclosed_quote_hides(folder):
    folder.book({"ADSL.AGE": derived("M")}, Methods=[method("M", "years")])
    folder.write("a.sas", "/* DEFX | ADY | day */ x = 'oops; /* DEFX | ADSL.AGE | years */ y = 'a';")
    assert "stray-tag" in folder.defx("sync", "--prune").out
    assert books.texts(folder.workbook) == {"M": "years", "ADY": "day"}


def test_a_numbered_row_stays_when_prune_took_the_one_before_it(folder):
    folder.book({"ADLB.AVAL": derived("ADLB.AVAL.NOSUCH")}, Methods=[method("ADLB.AVAL.NOSUCH", "typed")])
    for _ in range(2):
        sync(folder, "ADLB.AVAL.NOSUCH | tagged", options=["--prune"])
        assert books.texts(folder.workbook) == {"ADLB.AVAL.NOSUCH.2": "tagged"}


def test_prune_refuses_after_an_error_and_with_no_tags(folder):
    before = folder.book(Methods=[method("M", "typed")]).read_bytes()
    assert "--prune does not run" in sync(folder, "ADSL.AGE | a", "ADSL.NOSUCH | b", options=["--prune"], code=1)
    folder.write("a.sas", "data a; run;")
    assert "there are no tags" in folder.defx("sync", "--prune").refusal
    assert folder.workbook.read_bytes() == before


def test_check_and_fail_on_change(study):
    before = study.workbook.read_bytes()
    out = sync(study, "ADSL.AGE | years", options=["--check"], code=1)
    assert "ADSL.AGE: new Methods row: years\n" in out
    assert "Would change 1 Variables row and 1 Methods row in define.xlsx" in out
    assert study.workbook.read_bytes() == before
    assert "`git add` the workbook" in sync(study, "ADSL.AGE | years", options=["--fail-on-change"], code=1)
    assert [study.defx("sync", option).code for option in ("--check", "--fail-on-change")] == [0, 0]


def test_output(study):
    before = study.workbook.read_bytes()
    sync(study, options=["--output", "out/same.xlsx"])
    assert (study.path / "out/same.xlsx").read_bytes() == before
    sync(study, "ADSL.AGE | years", options=["--output", "new.xlsx"])
    assert books.texts(study.path / "new.xlsx") == {"ADSL.AGE": "years"}
    assert study.workbook.read_bytes() == before
    assert "end its name in .xlsx" in study.defx("sync", "--output", "new.csv").refusal
    assert "the study's own files" in study.defx("sync", "--output", "a.sas").refusal


def value_levels(**methods):
    return [
        {"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": f"PARAMCD EQ {code.replace('_', '.')}", **derived(name)}
        for code, name in methods.items()
    ]


def test_a_value_with_a_dot_is_another_value(folder):
    methods = [method("M", "a"), method("ADLB.AVAL.Q1.2", "typed")]
    folder.book(ValueLevel=value_levels(Q1="M", Q1_2="ADLB.AVAL.Q1.2"), Methods=methods)
    sync(folder, "ADLB.AVAL.Q1 | new")
    assert books.texts(folder.workbook) == {"M": "new", "ADLB.AVAL.Q1.2": "typed"}


def test_a_name_means_the_same_row_after_its_method_is_emptied(folder):
    folder.book(ValueLevel=value_levels(ALT="M", ALTULN="ADLB.AVAL.ALT"))
    sync(folder, "ADLB.AVAL.ALT | Assigned")
    assert levels(folder, "Origin") == ["Assigned", "Derived"]


def test_value_levels_that_share_a_method_can_part(folder):
    folder.book(
        ValueLevel=value_levels(ALT="ADLB.AVAL.ALT", AST="ADLB.AVAL.ALT"), Methods=[method("ADLB.AVAL.ALT", "x")]
    )
    sync(folder, "ADLB.AVAL.ALT | a", "ADLB.AVAL.AST | b")
    assert levels(folder) == ["ADLB.AVAL.ALT", "ADLB.AVAL.AST"]
    assert books.texts(folder.workbook) == {"ADLB.AVAL.ALT": "a", "ADLB.AVAL.AST": "b"}


def test_prune_refuses_when_a_pointer_cannot_be_read(folder):
    before = folder.book({"ADSL.SEX": derived('=B5&"."&C5')}, Methods=[method("ADSL.SEX", "typed")]).read_bytes()
    folder.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    assert "Variables!J5 holds a formula with no saved result" in folder.defx("sync", "--prune").refusal
    assert folder.workbook.read_bytes() == before


def test_a_name_that_cannot_be_read_is_not_called_unknown(folder):
    folder.book({"ADSL.AGE": {"Dataset": "=B2"}})
    folder.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    assert "Variables!B3 holds a formula with no saved result" in folder.defx("check").refusal


def test_invisible_marks_in_a_workbooks_names_do_not_count(folder):
    folder.book({"ADSL.AGE": {"Dataset": "\ufeffADSL", "Variable": "AGE\u200b"}})
    sync(folder, "ADSL.AGE | years")
    assert books.rows(folder.workbook, "Variables")[1]["Method"] == "ADSL.AGE"


def test_the_advice_of_check_keeps_the_other_options(folder):
    folder.book(Methods=[method("M", "typed")])
    assert "run this without --check" in sync(folder, "ADSL.AGE | a", options=["--prune", "--check"], code=1)
