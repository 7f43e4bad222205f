import pytest

from tests import books
from tests.define_xml.conftest import attributes, datasets

V21 = ("--define-version", "2.1")
CRF = [{"ID": "guide", "Title": "CRF Completion Guide", "Href": "g.pdf"}, {"ID": "d", "Title": "T", "Href": "acrf.pdf"}]


def with_variables(*rows):
    return [*books.USUAL["Variables"], *rows]


def test_a_dataset_has_its_keys_class_comment_and_leaf(xml):
    adlb = {"Key Variables": "usubjid ADLB.PARAMCD, ADY", "Reference Data": "no", "Class": "bds", "Comment": "C"}
    define = xml.book(Datasets=datasets(ADLB=adlb), Comments=[{"ID": "C", "Description": "Labs"}]).define()
    assert define.of("IG.ADLB") == [
        {
            "OID": "IG.ADLB",
            "Name": "ADLB",
            "Repeating": "Yes",
            "IsReferenceData": "No",
            "SASDatasetName": "ADLB",
            "Purpose": "Analysis",
            "Structure": "one record per thing",
            "Class": "BASIC DATA STRUCTURE",
            "ArchiveLocationID": "LF.ADLB",
            "CommentOID": "COM.C",
        }
    ]
    keys = {one["ItemOID"]: one["KeySequence"] for one in define("//ItemRef[@KeySequence]")}
    assert keys == {"IT.ADLB.USUBJID": "1", "IT.ADLB.PARAMCD": "2", "IT.ADLB.ADY": "3"}
    assert define.of("IG.ADLB", "leaf") == [{"ID": "LF.ADLB", "href": "adlb.xpt"}]


def test_2_1_has_subclasses_and_datasets_without_data(xml):
    adae = {"Class": "OCCDS", "SubClass": "Adverse Event", "Has No Data": "Y"}
    define = xml.book({"ADSL.SEX": {"Has No Data": "Yes"}}, Datasets=datasets(ADAE=adae)).define(*V21)
    assert define.of("IG.ADAE", "Class//@Name") == ["OCCURRENCE DATA STRUCTURE", "ADVERSE EVENT"]
    assert define("//*[@HasNoData]/@OID | //*[@HasNoData]/@ItemOID") == ["IT.ADSL.SEX", "IG.ADAE"]
    assert define.of("IG.ADAE", "leaf") == []


def test_tabulations_are_listed_by_class_and_know_their_domain(xml):
    classes = {"SUPPLB": "Relationships", "RELREC": "RELATIONSHIP", "LBCH": "Findings", "LB": "Findings"}
    classes |= {"APDM": "Special-Purpose", "SQAPDM": "RELATIONSHIP", "TS": "Trial Design"}
    define = xml.book(
        Define=attributes(StandardName="SDTM-IG"),
        Datasets=[{"Dataset": name, "Class": kind, "Label": f"{name} label"} for name, kind in classes.items()],
        Variables=[{"Dataset": name, "Variable": "STUDYID"} for name in classes],
        ValueLevel=[],
    ).define()
    assert define("//ItemGroupDef/@Name") == ["TS", "APDM", "LBCH", "LB", "SUPPLB", "RELREC", "SQAPDM"]
    assert define("//@Domain") == ["TS", "APDM", "LB", "LB", "LB", "RELREC", "APDM"]
    assert define.of("IG.SUPPLB", "Alias") == [{"Context": "DomainDescription", "Name": "LB label"}]


def test_a_variable_has_its_attributes_in_the_standard_spelling(xml):
    cells = {"Data Type": "dateTime", "Length": "19.0", "Significant Digits": 0, "Format": "E8601DT.", "Role": "Timing"}
    define = xml.book({"ADSL.TRTSDT": {**cells, "Mandatory": "yes"}, "ADSL.SEX": {"Data Type": "Char"}}).define()
    assert define.of("IT.ADSL.TRTSDT", "@*")[1:] == ["TRTSDT", "datetime", "19", "0", "TRTSDT", "E8601DT."]
    assert define("//ItemRef[@Role]/@*") == ["IT.ADSL.TRTSDT", "6", "Yes", "Timing"]
    assert define.of("IT.ADSL.SEX", "@DataType") == ["text"]


@pytest.mark.parametrize(
    ("orders", "names", "numbers"),
    [
        ([30, 10, 20], "BCA", ["10", "20", "30"]),
        ([2, 2, 1], "CAB", ["1", "2", "3"]),
        ([1, 2, 1.5], "ACB", ["1", "2", "3"]),
        ([5, None, 1], "CAB", ["1", "2", "3"]),
        ([None, None, None], "ABC", ["1", "2", "3"]),
    ],
)
def test_order_is_kept_or_numbered_afresh(xml, orders, names, numbers):
    rows = [{"Dataset": "ADSL", "Variable": name, "Order": order} for name, order in zip("ABC", orders, strict=True)]
    define = xml.book(Datasets=datasets()[:1], Variables=rows, ValueLevel=None).define()
    assert define("//ItemRef/@ItemOID") == [f"IT.ADSL.{name}" for name in names]
    assert define("//@OrderNumber") == numbers


@pytest.mark.parametrize(
    ("cells", "options", "origin", "text"),
    [
        ({"Origin": "predecessor", "Predecessor": "DM.AGE"}, [], {"Type": "Predecessor"}, ["DM.AGE"]),
        ({"Origin": "Assigned", "Assigned Value": "YEARS"}, [], {"Type": "Assigned"}, ["YEARS"]),
        ({"Origin": "Derived", "Source": "sponsor"}, V21, {"Type": "Derived", "Source": "Sponsor"}, []),
        ({"Origin": "Derived", "Source": "Sponsor", "Predecessor": "DM.AGE"}, [], {"Type": "Derived"}, []),
        ({"Origin": "CRF"}, V21, {"Type": "Collected"}, []),
        ({"Origin": "Collected", "Source": "Vendor"}, [], {"Type": "eDT"}, []),
        ({"Origin": "Collected", "Source": "Investigator"}, [], {"Type": "CRF"}, []),
    ],
)
def test_origins_in_both_versions(xml, cells, options, origin, text):
    define = xml.book({"ADSL.AGE": cells}).define(*options)
    assert (define("//Origin"), define("//Origin//TranslatedText/text()")) == ([origin], text)


def test_pages_point_into_the_annotated_crf(xml):
    define = xml.book({"ADSL.AGE": {"Origin": "CRF", "Pages": "7, 9 12 - 14"}}, Documents=CRF).define()
    assert define("//AnnotatedCRF//@leafID | //Origin//@leafID") == ["LF.d", "LF.d"]
    assert define("//SupplementalDoc//@leafID") == ["LF.guide"]
    assert define("//PDFPageRef") == [
        {"PageRefs": "7 9", "Type": "PhysicalRef"},
        {"FirstPage": "12", "LastPage": "14", "Type": "PhysicalRef"},
    ]


@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        ({"Origin": "Derived", "Predecessor": "DM.AGE"}, "ADSL.AGE is written without its Predecessor"),
        ({"Pages": "7"}, "ADSL.AGE is written without its Pages, as its Origin is empty"),
        ({"Common": "Yes"}, "ADSL.AGE is Common, but is copied to no other dataset"),
        ({"Variable": "AGEINYEARS"}, "ADSL.AGEINYEARS is written without a SAS name"),
    ],
)
def test_what_the_file_has_no_place_for_is_never_dropped_in_silence(xml, cells, warning):
    result = xml.book({"ADSL.AGE": cells}, Documents=CRF).run()
    assert result.code == 0
    assert warning in result.out
    assert result.out.endswith("Wrote define.xml: Define-XML 2.0, with 1 warning.\n")


def test_value_level_rows_become_a_value_list(xml):
    define = xml.define()
    assert define.of("IT.ADLB.AVAL", "ValueListRef/@*") == ["VL.ADLB.AVAL"]
    assert define.of("VL.ADLB.AVAL", "*/*/@*") == ["WC.ADLB.PARAMCD.EQ.ALT", "WC.ADLB.PARAMCD.EQ.AST"]
    assert define.of("IT.ADLB.AVAL.ADLB.PARAMCD.EQ.ALT", "@*")[1:] == ["AVAL.ADLB.PARAMCD.EQ.ALT", "float", "AVAL"]


def test_a_clause_may_reach_another_dataset_and_is_shared(xml):
    clause = 'RangeCheck 1: PARAM IN ["A,  B" C]; RangeCheck 2: ADSL.SEX EQ [F]'
    define = xml.book(ValueLevel=[{"Variable": name, "Where Clause": clause} for name in ("AVAL", "CHG")]).define()
    assert define("//RangeCheck") == [
        {"Comparator": "IN", "SoftHard": "Soft", "ItemOID": "IT.ADLB.PARAM"},
        {"Comparator": "EQ", "SoftHard": "Soft", "ItemOID": "IT.ADSL.SEX"},
    ]
    assert define("//CheckValue/text()") == ["A,  B", "C", "F"]


def test_clauses_that_spell_alike_keep_their_own_oids(xml):
    values = ["<1", ">1", "x" * 99 + "a", "x" * 99 + "b"]
    define = xml.book(ValueLevel=[{"Where Clause": f'PARAM EQ "{value}"'} for value in values]).define()
    oids = define("//@WhereClauseOID")
    assert [define.of(oid, "*/CheckValue/text()") for oid in oids] == [[value] for value in values]
    assert max(map(len, oids)) == 83


def test_the_legacy_layout_has_its_clauses_and_comments_in_other_places(xml):
    define = xml.book(
        ValueLevel=[{"Where Clause": "W1", "Join Comment": "J"}],
        WhereClauses=[
            {"ID": "W1", "Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "NOTIN", "Value": "ALT, AST"},
            {"ID": "W1", "Dataset": "ADSL", "Variable": "AGE", "Comparator": "GE", "Value": 65},
        ],
        Comments=[{"ID": "J", "Description": "Join by USUBJID"}],
    ).define()
    assert define("//CheckValue/text()") == ["ALT", "AST", "65"]
    assert define("//WhereClauseDef/@CommentOID") == ["COM.J"]


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"Data Type": None}, "Variables!E3: ADSL.AGE has no Data Type; type text, integer, float"),
        ({"Data Type": "intger"}, "did you mean integer?"),
        ({"Data Type": "#REF!"}, "Variables!E3: Data Type holds the Excel error #REF!"),
        ({"Mandatory": None}, "ADSL.AGE has no Mandatory; type Yes or No"),
        ({"Length": 0}, 'ADSL.AGE cannot have "0" as its Length; type a whole number, 1 or more'),
        ({"Length": "$8"}, 'cannot have "$8" as its Length'),
        ({"Order": "2a"}, 'Variables!A3: ADSL.AGE cannot have "2a" as its Order'),
        ({"Origin": "Other"}, 'Variables!G3: ADSL.AGE cannot have "Other" as its Origin; type CRF, Derived'),
        ({"Origin": "Collected"}, "in Define-XML 2.0, type CRF or eDT"),
        ({"Origin": "CRF", "Pages": "7"}, "Documents!A3: variables have Pages, but no document is the annotated CRF"),
        ({"Origin": "CRF", "Pages": 43895}, "Variables!I3: Pages holds 43895, which is how Excel stores a"),
        ({"Codelist": "AGEU"}, "Variables!F3: codelist AGEU is not in the Codelists or Dictionaries tab"),
        ({"Label": "Age_x0007_"}, "Variables!D3: Label holds the character U+0007"),
        ({"Variable": "AGE 2"}, "type a SAS name"),
        ({"Variable": None}, "Variables!C3: the row has no Variable"),
        ({"Variable": "usubjid"}, "Variables!C3: ADSL.USUBJID is in Variables!C2 already"),
        ({"Dataset": "ADLS"}, "Variables!B3: ADLS is not in the Datasets tab; did you mean"),
    ],
)
def test_a_variable_s_fault_is_reported_once_at_its_cell(xml, cells, fault):
    [found] = xml.book({"ADSL.AGE": cells}).faults()
    assert fault in found


@pytest.mark.parametrize(
    ("tabs", "fault"),
    [
        ({"Datasets": datasets(ADSL={"Structure": " "})}, "ADSL has no Structure"),
        ({"Datasets": datasets(ADSL={"Class": "Subjects"})}, 'ADSL cannot have "Subjects" as its Class'),
        ({"Datasets": datasets(ADSL={"Key Variables": "USUBJD"})}, "Datasets!C2: ADSL.USUBJD is not in the Variables"),
        ({"Datasets": datasets(ADSL={"Key Variables": "AGE, AGE"})}, "ADSL has the key AGE twice"),
        ({"Datasets": [*datasets(), {"Dataset": "ADTTE", "Key Variables": "A"}]}, "ADTTE has no rows in the Variables"),
        ({"Datasets": [], "Variables": [], "ValueLevel": []}, "Datasets!A2: there are no datasets"),
        ({"ValueLevel": [{}]}, "ValueLevel!D2: ADLB.AVAL has no Where Clause"),
        ({"ValueLevel": [{"Where Clause": "PARAMCD IN (A"}]}, "ValueLevel!D2: the where clause has a list"),
        ({"ValueLevel": [{"Where Clause": "PARMCD EQ A"}]}, "did you mean ADLB.PARAMCD?"),
        ({"ValueLevel": [{"Where Clause": "DM.SEX EQ F"}]}, "ValueLevel!D2: DM is not in the Datasets tab"),
        ({"ValueLevel": [{"Where Clause": "ADY EQ 1", "Variable": "AVALC"}]}, "ValueLevel!C2: ADLB.AVALC is not in"),
        ({"ValueLevel": [{"Where Clause": "ADY EQ 1", "Dataset": None}]}, "ValueLevel!B2: the row has no Dataset"),
        (
            {"ValueLevel": [{"Where Clause": "ADY IN (1, 2)"}, {"Where Clause": "ady in (2,1)"}]},
            "is in ValueLevel!D2 already",
        ),
        (
            {
                "ValueLevel": [{"Where Clause": "W"}],
                "WhereClauses": [{"ID": "W", "Variable": "NOSUCH", "Comparator": "EQ", "Value": "A"}],
            },
            "WhereClauses!B2: ADLB.NOSUCH is not in the Variables tab",
        ),
    ],
)
def test_faults_of_datasets_and_value_level_rows(xml, tabs, fault):
    [found] = xml.book(**tabs).faults()
    assert fault in found


def test_a_missing_column_is_one_fault(xml, folder):
    books.edit(folder.workbook, lambda book: book["Variables"].delete_cols(13))
    assert xml.faults() == ["Variables!M1: the tab has no Mandatory column; add it"]


def test_a_row_that_is_left_out_still_shows_its_other_faults(xml):
    stray = {"Dataset": "ADXX", "Variable": "A", "Method": "M1"}
    values = [{"Where Clause": "?", "Method": "M2"}, {"Variable": "B", "Where Clause": "ADY EQ 1", "Method": "M3"}]
    faults = "\n".join(xml.book(Variables=with_variables(stray), ValueLevel=values).faults())
    assert all(f"method M{number} is not in the Methods tab" in faults for number in (1, 2, 3))


def test_send_has_collected_other_and_not_available_in_2_0_too(xml):
    origins = {"ADSL.AGE": "COLLECTED", "ADSL.SEX": "other", "ADSL.SAFFL": "Not Available"}
    define = xml.book({name: {"Origin": word} for name, word in origins.items()}).define("--standard", "SEND-IG 3.1")
    assert define("//Origin/@Type") == ["COLLECTED", "Other", "Not Available"]


def test_a_source_with_no_origin_is_not_lost_in_silence(xml):
    result = xml.book({"ADSL.AGE": {"Source": "Sponsor"}}).run(*V21)
    assert "Variables!H3: ADSL.AGE is written without its Source, as its Origin is empty" in result.out


def test_a_condition_with_no_id_is_a_fault(xml):
    condition = {"Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "EQ", "Value": "ALT"}
    xml.book(ValueLevel=[{"Where Clause": "W"}], WhereClauses=[{"ID": "W", **condition}, {**condition, "Value": "X"}])
    assert xml.faults() == ["WhereClauses!A3: the row has no ID; give each condition of a clause that clause's ID"]


@pytest.mark.parametrize("title", ["How to complete a CRF", "Blank CRF", "aCRF Reviewer Guide"])
def test_the_id_acrf_wins_over_a_title(xml, title):
    rows = [{"ID": "other", "Title": title, "Href": "o.pdf"}, {"ID": "acrf", "Title": "T", "Href": "t.pdf"}]
    assert xml.book(Documents=rows).define()("//AnnotatedCRF//@leafID") == ["LF.acrf"]


@pytest.mark.parametrize("pages", ["Page 12, Page 14", "pp. 12 14", "page=12 14"])
def test_pages_with_the_word_are_pages(xml, pages):
    define = xml.book({"ADSL.AGE": {"Origin": "CRF", "Pages": pages}}, Documents=CRF).define()
    assert define("//PDFPageRef") == [{"PageRefs": "12 14", "Type": "PhysicalRef"}]


def test_a_placeholder_is_no_destination(xml):
    [fault] = xml.book({"ADSL.AGE": {"Origin": "CRF", "Pages": "TBD"}}, Documents=CRF).faults()
    assert '"TBD" is not a page' in fault


@pytest.mark.parametrize(
    ("clause", "advice"),
    [
        ("PARAMCD IN (ALT AST)", "PARAMCD IN (ALT, AST)"),
        ("PARAMCD EQ ALT or AST", "(ALT, AST)"),
        ("ADY IN (1 8)", "(1, 8)"),
    ],
)
def test_values_that_ran_together(xml, clause, advice):
    terms = [{"ID": "P", "Term": term} for term in ("ALT", "AST")]
    xml.book({"ADLB.PARAMCD": {"Codelist": "P"}}, Codelists=terms, ValueLevel=[{"Where Clause": clause}])
    [fault] = xml.faults()
    assert advice in fault
