"""`check --submission` and `xml` agree, sound workbooks raise no alarm, and the writer makes no fault of its own."""

import re
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from defx_hooks.define_xml import schemas
from defx_hooks.workbook import terms
from tests import books
from tests.define_xml.conftest import Define
from tests.rules.workbook.sound import ADAM, SDTM, add, add_dataset, item, put, save, term

CELLS = [(tab, at, column) for tab, rows in ADAM.items() for at, row in enumerate(rows) for column in row]
TEXTS = [None, "#REF!", "x y", "0", "ADSL", "SEX", "M1", "Derived", "PARAMCD EQ AST", "<LF.none>", "9-7", "USUBJID"]


def written(folder, *options):
    assert folder.defx("xml", "--output", "define.xml", *options).code == 0
    return Define(folder.path / "define.xml")


def messages(folder, rule):
    return [one["message"] for one in folder.findings("--submission") if one["rule"] == rule]


@pytest.mark.slow
def test_whatever_stops_xml_is_an_error_of_check_at_the_same_cell(folder):
    @settings(max_examples=25)
    @given(st.dictionaries(st.sampled_from(CELLS), st.sampled_from(TEXTS), min_size=2, max_size=6))
    def holds(changes):
        save(
            folder, ADAM, lambda book: [book[tab][at].update({name: text}) for (tab, at, name), text in changes.items()]
        )
        out = folder.defx("xml", "--output", "define.xml").out
        findings = [one for one in folder.findings("--submission") if one["rule"] != "untagged-variable"]
        stopped = set(re.findall(r" error [a-z-]+: ([\w ]+![A-Z]+\d+)", out))
        assert stopped <= {one["cell"] for one in findings if one["severity"] == "error"}
        assert set(re.findall(r"[a-z]: ([\w ]+![A-Z]+\d+): ", out)) == {one["cell"] for one in findings}

    holds()


def test_a_workbook_that_xml_cannot_start_on_is_a_finding(folder):
    save(folder, {**ADAM, "Datasets": None})
    [message] = messages(folder, "xml-missing")
    assert message.startswith("has no Datasets tab; add it or, if this is your own layout, convert it with")


@pytest.mark.parametrize(
    ("tab", "header"),
    [
        ("Variables", "Length"),
        ("Variables", "Label"),
        ("Variables", "Mandatory"),
        ("Datasets", "Key Variables"),
        ("Methods", "ID"),
        ("Codelists", "ID"),
        ("Documents", "ID"),
    ],
)
def test_a_missing_column_is_one_finding(folder, tab, header):
    def remove(book):
        book[tab].delete_cols([cell.value for cell in book[tab][1]].index(header) + 1)

    save(folder, ADAM, put("Variables", "ADSL.SEX", Method="M1"))
    books.edit(folder.workbook, remove)
    [finding] = folder.findings("--submission")
    assert f"the tab has no {header} column" in finding["message"]
    assert folder.defx("xml", "--output", "define.xml").out.count("define.xlsx:") == 1


def test_each_column_tab_and_attribute_that_is_not_written_is_named_once(folder):
    own = [put("Variables", name, Core="Req", Unused=None, Developer_Notes="x") for name in ("ADSL.SEX", "ADSL.AGE")]
    save(folder, ADAM, *own, add("History", {"Date": "today"}), add("Define", {"Attribute": "Sponsor", "Value": "X"}))
    names = ['"Sponsor"', '"History"', '"Core"']
    assert [re.search('".*?"', message)[0] for message in messages(folder, "xml-left-out")] == names
    folder.write(".defx.yaml", "ignore: [{rule: xml-left-out, name: [Core, History, Sponsor], reason: our own}]")
    assert folder.findings("--submission") == []
    assert folder.defx("xml", "--output", "define.xml").out == "Wrote define.xml: Define-XML 2.1.\n"


def test_what_2_0_has_no_place_for_is_named(folder):
    save(folder, ADAM, put("Datasets", "ADLB", SubClass="TIME-TO-EVENT"), add("Standards", {"Name": "ADaMIG"}))
    out = folder.defx("xml", "--output", "define.xml", "--define-version", "2.0").out
    assert "no place for the SubClass column" in out
    assert "2.0 has no list of standards" in out


@pytest.mark.parametrize(
    "change",
    [
        put("Codelists", "SEX", Rank="first"),
        put("Codelists", "SEX", Rank="=ROW()"),
        put("Codelists", "SEX", Term_Aliases="X7"),
        put("Datasets", "ADSL", File="see the guide"),
        put("Datasets", "ADSL", SAS_Name="not a name"),
        put("Documents", "sap", Listed_As="Appendix"),
        put("Variables", "ADSL.SEX", Origin_Document="nowhere"),
        put("Variables", "ADSL.SEX", Source_2="Vendor"),
        add("Standards", {"Name": "Our own", "Version": "1"}),
        add("Define", {"Attribute": "Context", "Value": "Interim"}),
    ],
)
def test_a_fault_in_an_added_column_does_not_stop_the_file(folder, change):
    save(folder, ADAM, change)
    result = folder.defx("xml", "--output", "define.xml")
    assert (result.code, "warning" in result.out) == (0, True)


@pytest.mark.slow
def test_the_error_of_a_rule_that_is_off_stays_hidden_but_still_stops_xml(folder):
    save(folder, ADAM, put("Variables", "ADSL.SEX", Method="M2"))
    assert folder.rules("--select", "xml-*") == ["xml-undefined"]
    folder.write(".defx.yaml", "rules: {undefined-method: off}")
    assert folder.rules("--submission") == []
    assert folder.defx("xml").code == 1


def test_a_study_that_gives_xml_its_standard_can_accept_that_the_workbook_has_none(folder):
    save(folder, SDTM, put("Define", "StandardName", Value=None))
    assert folder.rules("--submission") == ["xml-missing"]
    folder.write(".defx.yaml", "ignore: [{rule: xml-missing, name: StandardName, reason: the hook has --standard}]")
    assert folder.rules("--submission") == []


@pytest.mark.slow
def test_without_the_extra_only_the_schema_is_not_checked(folder):
    save(folder, ADAM, put("Variables", "ADSL.SEX", Mandatory="Req"))
    script = "import sys; sys.modules['lxml'] = None; from defx_hooks.cli import main; main(['check', '--submission'])"
    result = folder.run(sys.executable, "-c", script)
    assert "OD0074" in result.out
    assert "not checked against CDISC's schemas" in result.err


@pytest.mark.parametrize(
    ("base", "changes"),
    [
        (ADAM, [add("Variables", item("ADSL.TRTDUR", "integer", 3), item("ADSL.STUDYID"), item("ADSL.AEDECOD"))]),
        (ADAM, [put("Variables", "ADSL.SEX", Origin="Predecessor", Predecessor="SUPPDM.QVAL where QNAM is X")]),
        (ADAM, [put("Variables", "ADSL.AGE", Assigned_Value="-100")]),
        (ADAM, [put("Comments", "C1", Description="In years", Document="sap#Ages")]),
        (
            ADAM,
            [put("Comments", "C1", Description="In years"), put("Analysis Results", "R1", Documentation="<LF.sap>")],
        ),
        (ADAM, [put("ValueLevel", "ADLB.AVAL", Where_Clause='PARAMCD NE "" and PARAMCD GT A and PARAMCD EQ [ALT]')]),
        (
            ADAM,
            [
                add("Codelists", term("AGES", "18", "integer")),
                put("Variables", "ADSL.AGE", Codelist="ages"),
                put("ValueLevel", "ADLB.AVAL", Where_Clause="ADSL.AGE EQ 18.0"),
            ],
        ),
        (ADAM, [put("Variables", "ADSL.SEX", Label="é" * 20)]),
        (
            SDTM,
            [add_dataset("QSAA", "FINDINGS"), add_dataset("QSBB", "FINDINGS"), add_dataset("APDM", "SPECIAL PURPOSE")],
        ),
        (SDTM, [put("Datasets", "SUPPAE", Domain="AE"), add_dataset("RELREC", "RELATIONSHIP", Domain="RELREC")]),
        (SDTM, [add("Variables", item("VS.VISITDY", "integer", 3), item("VS.VSEVLINT", "durationDatetime", None))]),
        (
            SDTM,
            [add_dataset("TV", "TRIAL DESIGN"), add("Variables", item("TV.VISITNUM", "integer", 2, Origin="Protocol"))],
        ),
        (SDTM, [put("Define", "StandardVersion", Value="3.1.2 Amendment 1")]),
    ],
)
def test_no_false_alarm(folder, base, changes):
    save(folder, base, *changes)
    assert folder.findings("--submission") == []


def test_a_label_is_measured_in_the_bytes_of_the_studys_encoding(folder):
    save(folder, ADAM, put("Variables", "ADSL.SEX", Label="性" * 20))
    assert "60 bytes in UTF-8" in messages(folder, "long-label")[0]
    folder.write(".defx.yaml", "encoding: cp932")
    assert messages(folder, "long-label") == []


def test_two_codes_as_one_value(folder):
    changes = (
        put("Variables", "ADLB.PARAMCD", Codelist=None),
        put("ValueLevel", "ADLB.AVAL", Where_Clause="PARAMCD EQ [A B]"),
    )
    save(folder, ADAM, *changes)
    assert messages(folder, "unknown-check-value")[0].endswith("type PARAMCD IN (A, B)")


def test_adopt_is_advised_only_if_there_is_a_text_to_adopt(folder):
    derived = [put("Variables", name, Origin="Derived") for name in ("ADSL.SEX", "ADSL.AGE")]
    save(folder, ADAM, *derived, put("Variables", "ADSL.SEX", Method="M2"))
    assert ["defx adopt" in message for message in messages(folder, "untagged-variable")] == [False, True]


def test_what_the_user_typed_is_reported_and_written_as_typed(folder):
    save(folder, SDTM, put("Variables", "AE.AESTDTC", Length=10), put("Define", "StandardName", Value="CDISC SDTM"))
    assert written(folder)("//ItemDef[@Name='AESTDTC']/@Length | //@StandardName") == ["CDISC SDTM", "10"]
    assert "DD0021" not in folder.defx("xml", "--output", "define.xml", "--standard", "SDTM-IG 3.4").out


def test_each_part_of_a_split_domain_describes_the_whole(folder):
    names = {"QSAA": None, "XYAA": "Diaries", "XYBB": None}
    save(folder, SDTM, *(add_dataset(name, "FINDINGS", Domain_Description=text) for name, text in names.items()))
    assert written(folder)("//Alias/@Name") == ["Questionnaires", "Diaries", "Diaries", "AE records"]


def test_a_2_1_codelist_is_standard_or_marked_as_not(folder):
    save(folder, ADAM, put("Codelists", "SEX", NCI_Codelist_Code="C66731"))
    assert written(folder)("//CodeList/@IsNonStandard") == ["Yes", "Yes"]


@pytest.mark.parametrize(
    ("kind", "clause", "expected"),
    [("BDS", "PARAM EQ Liver", ["IT.ADLB.PARAMCD"]), ("BDS", "AVAL GT 1", []), ("ADAM OTHER", "PARAMCD EQ ALT", [])],
)
def test_only_chosen_bds_parameters_give_a_parameter_oid(folder, kind, clause, expected):
    result = put("Analysis Results", "R1", Selection_Criteria=f"ADLB[{clause}]")
    save(folder, ADAM, put("Datasets", "ADLB", Class=kind), add("Variables", item("ADLB.PARAM")), result)
    assert written(folder)("//@ParameterOID") == expected


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("DataType", (*terms.DATA_TYPES, *terms.ODM_ONLY_TYPES)),
        ("ItemGroupClass", terms.CLASSES),
        ("ItemGroupSubClass", terms.CLASS_OF_SUBCLASS),
        ("MethodType", terms.METHOD_TYPES),
        ("StandardName", (*terms.GUIDES["2.1"], "CDISC/NCI")),
        ("StandardPublishingSet", terms.PUBLISHING_SETS),
        ("StandardStatus", terms.STANDARD_STATUSES),
        ("OriginType", terms.ORIGINS["2.1"]),
    ],
)
def test_our_word_lists_are_those_of_the_schemas(name, words):
    files = ("define/2.1/define-enumerations.xsd", "odm/1.3.2/ODM1-3-2-foundation.xsd")
    path = f"{{*}}simpleType[@name='{name}']//{{*}}enumeration"
    found = [one.get("value") for file in files for one in schemas._parsed("odmlib", f"schemas/{file}").findall(path)]
    assert sorted(found) == sorted(words)
