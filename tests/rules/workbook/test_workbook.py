"""Rules on the workbook, beyond their own examples."""

import pytest

from tests import books


def found(study, rule):
    study.write(".defx.yaml", f"rules:\n  {rule}: error")
    return [finding["message"] for finding in study.findings() if finding["rule"] == rule]


def levels(*cells):
    return [{**row, **own} for row, own in zip(books.USUAL["ValueLevel"], cells, strict=True)]


def test_a_finding_names_the_tab_the_cell_and_the_dd_number(folder):
    folder.book({"ADSL.AGE": {"Origin": "derived"}})
    folder.write(".defx.yaml", "rules: {missing-method: warning}")
    result = folder.defx("check")
    assert result.out.startswith(
        "define.xlsx:3:10: warning missing-method: Variables!J3: ADSL.AGE is Derived but has no method (DD0042)"
    )
    assert (result.code, folder.defx("check", "--strict").code) == (0, 1)
    assert [(f["severity"], f["cell"]) for f in folder.findings("--submission") if "DD0042" in f["message"]] == [
        ("warning", "Variables!J3")
    ]


def test_value_levels_can_stand_in_for_their_variable(folder):
    folder.book({"ADLB.AVAL": {"Origin": "Derived"}}, ValueLevel=levels({"Method": "M"}, {"Origin": "Derived"}))
    assert [message[:13] for message in found(folder, "missing-method")] == ["ValueLevel!K3", "Variables!J17"]
    folder.write("a.sas", "/* DEFX | ADLB.AVAL.AST | text */")
    assert found(folder, "missing-method") == []
    assert len(found(folder, "untagged-variable")) == 1
    folder.write("b.sas", "/* DEFX | ADLB.AVAL.ALT | text */")
    assert found(folder, "untagged-variable") == []


@pytest.mark.parametrize(
    ("variable", "values", "cells"),
    [("", ["CRF", "CRF"], []), ("CRF", ["", ""], []), ("", ["CRF", ""], ["ValueLevel!H3", "Variables!G17"])],
)
def test_an_origin_at_either_level(folder, variable, values, cells):
    folder.book({"ADLB.AVAL": {"Origin": variable}}, ValueLevel=levels(*({"Origin": origin} for origin in values)))
    assert [message[:13] for message in found(folder, "missing-origin") if "ADLB.AVAL" in message] == cells


def test_version_2_1_has_other_origins(folder):
    cells = {
        "ADSL.AGE": {"Origin": "CRF", "Pages": "1"},
        "ADSL.SEX": {"Origin": "Collected", "Source": "Investigator"},
        "ADSL.SAFFL": {"Origin": "Collected", "Source": "Lab"},
    }
    folder.book(cells, Datasets=[{"Dataset": "ADSL", "Standard": "ADaMIG 1.1"}])
    assert [message.partition(",")[0] for message in found(folder, "invalid-origin")] == [
        'Variables!G3: ADSL.AGE has the origin "CRF"', 'Variables!H6: ADSL.SAFFL has the source "Lab"',
    ]  # fmt: skip
    assert [message[:22] for message in found(folder, "missing-pages")] == ["Variables!I5: ADSL.SEX"]


@pytest.mark.parametrize(
    ("pages", "valid"),
    [(7, True), ("1 3, 5 - 9", True), ("Section_2", True), ("2.1", True), ("0", False), ("5-", False), ("3 x", False)],
)
def test_pages(folder, pages, valid):
    folder.book({"ADSL.AGE": {"Pages": pages}})
    assert (found(folder, "invalid-pages") == []) == valid


def test_uses_in_other_tabs_count(folder):
    folder.book(
        Comments=[{"ID": "C1", "Description": "See <LF.adrg>"}, {"ID": "C2", "Description": "x"}],
        Codelists=[{"ID": "SEX", "Comment": "C1"}],
        Documents=[{"ID": name, "Href": f"{name}.pdf"} for name in ("adrg", "sap", "blankcrf")],
        **{"Analysis Results": [{"ID": "R", "Join Comment": "C2", "Documentation Refs": "sap(1, 2), csr(3)"}]},
    )
    assert found(folder, "unused-comment") == found(folder, "unused-document") == []
    assert [message.partition(",")[0] for message in found(folder, "undefined-document")] == [
        "Analysis Results!C2: R names the document csr"
    ]


def test_a_where_clause_on_a_variable_that_is_not_there(folder):
    folder.book(ValueLevel=levels({"Where Clause": "PARAMDC EQ ALT"}, {"Where Clause": "ADSL.SEX EQ F"}))
    (message,) = found(folder, "undefined-where-clause")
    assert message.endswith(
        "tests ADLB.PARAMDC, which is not in the Variables tab (OD0046); did you mean ADLB.PARAMCD?"
    )


@pytest.mark.parametrize(
    ("cells", "tag", "message"),
    [
        ({"Origin": "Derived", "Method": "M"}, "new", 'the tag says "new", but Methods!D2 has "old"'),
        ({"Origin": "Derived", "Method": "SHARED"}, "new", 'the tag says "new", but Methods!D3 has "theirs"'),
        ({"Origin": "Derived", "Method": "SHARED"}, "Imputation | theirs", 'but Methods!C3 has "Computation"'),
        ({}, 'say "new"', "the tag says 'say \"new\"', but Variables!J3 has no text"),
        ({"Origin": "CRF"}, "Assigned", 'the tag says "Assigned", but Variables!G3 has "CRF"'),
        ({"Origin": "Derived", "Method": "M", "Predecessor": "X"}, "old", 'makes it Derived, but Variables!K3 has "X"'),
        ({"Origin": "Derived", "Method": "LONG"}, "a " * 200 + "new", 'a a new", but Methods!D4 has "...'),
    ],
)
def test_out_of_sync_shows_both_texts_and_the_cell(folder, cells, tag, message):
    texts = {"M": "old", "SHARED": "theirs", "LONG": "a " * 200 + "old"}
    methods = [{"ID": name, "Type": "Computation", "Description": text} for name, text in texts.items()]
    folder.book({"ADSL.AGE": cells, "ADSL.SEX": {"Method": "SHARED"}}, Methods=methods)
    folder.write("a.sas", f"/* DEFX | ADSL.AGE | {tag} */")
    (only,) = found(folder, "out-of-sync")
    assert message in only
    folder.defx("sync")
    assert found(folder, "out-of-sync") == []


def test_a_waiver(folder):
    folder.book({name: {"Origin": "Derived"} for name in ("ADSL.AGE", "ADSL.SEX", "ADLB.CHG", "ADAE.ADY")})
    folder.write(
        ".defx.yaml",
        """
        rules: {missing-method: error}
        ignore:
          - {rule: missing-method, name: [adsl.*, ADLB.CHG], reason: described in the guide}
          - {rule: missing-method, name: ADLB.BASE, reason: outdated}
          - {rule: unused-method, name: X, reason: this rule is off}
        """,
    )
    assert [(f["rule"], f["path"], f["line"]) for f in folder.findings()] == [
        ("unused-ignore", ".defx.yaml", 4), ("missing-method", "define.xlsx", 12),
    ]  # fmt: skip


def test_a_guide_and_the_crf_need_no_link(folder):
    titles = {
        "Suppdoc2": "Algorithms",
        "cSDRG": "",
        "d1": "Reviewer's Guide",
        "d2": "Case Report Form",
        "d3": "Protocol",
    }
    folder.book(Documents=[{"ID": name, "Title": title} for name, title in titles.items()])
    assert [message.split()[0] for message in found(folder, "unused-document")] == ["Documents!A6:"]


def test_a_program_hears_what_its_tags_do_to_the_workbook(folder):
    folder.book(ValueLevel=levels({"Origin": "Assigned"}, {}))
    folder.write(".defx.yaml", "rules: {origin-mismatch: error, unused-method: warning}")
    folder.write("a.sas", "/* DEFX | ADLB.AVAL | text */\n/* DEFX | ADSL.AGE.ALT | no row will use this */")
    assert [(f["rule"], f["path"], f["line"]) for f in folder.findings("a.sas")] == [
        ("unused-method", "a.sas", 2),
        ("origin-mismatch", "define.xlsx", 17),
    ]


def test_one_where_clause_in_two_spellings(folder):
    folder.book(ValueLevel=levels({}, {"Where Clause": 'paramcd eq "ALT"'}))
    assert [message.split()[0] for message in found(folder, "duplicate-variable")] == ["ValueLevel!D3:"]


@pytest.mark.parametrize(("standard", "findings"), [("SEND-IG", 0), ("SDTM-IG", 1)])
def test_send_has_collected_in_version_2_0(folder, standard, findings):
    folder.book({"ADSL.AGE": {"Origin": "COLLECTED"}}, Study=[{"Attribute": "StandardName", "Value": standard}])
    assert len(found(folder, "invalid-origin")) == findings


def test_a_legacy_clause_on_an_unknown_variable_is_reported_once_in_its_own_tab(folder):
    clause = {"ID": "W", "Dataset": "ADLB", "Variable": "PARAMDC", "Comparator": "EQ", "Value": "ALT"}
    folder.book(ValueLevel=levels({"Where Clause": "W"}, {}), WhereClauses=[clause])
    about = [(one["rule"], one["cell"]) for one in folder.findings("--submission") if "PARAMDC" in one["message"]]
    assert about == [("undefined-where-clause", "WhereClauses!C2")]


def test_a_name_that_only_looks_like_another_gets_no_suggestion(study):
    variables = [{"Dataset": "SUPPXA", "Variable": name} for name in ("QNAM", "QLABEL", "QVAL", "QORIG")]
    variables += [
        {"Dataset": "SUPPXX", "Variable": "BSCAT", "Codelist": "BSCAT"},
        {"Dataset": "SUPPXX", "Variable": "DSCAT", "Codelist": "DSCTA"},
        {"Dataset": "SUPXX", "Variable": "QNAM"},
    ]
    study.book(Datasets=[{"Dataset": "SUPPXX"}], Variables=variables, ValueLevel=[], Codelists=[{"ID": "DSCAT"}])
    found = study.findings("--select", "undefined-dataset,undefined-codelist")
    assert [finding["message"].rpartition("; ")[2] for finding in found] == [
        "add its row", "add it to the Codelists or Dictionaries tab", "did you mean DSCAT?", "did you mean SUPPXX?",
    ]  # fmt: skip
