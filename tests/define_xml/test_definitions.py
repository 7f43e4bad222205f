"""Methods, comments, documents and codelists."""

import pytest

DOCUMENTS = [
    {"ID": "adrg", "Title": "Reviewer's Guide", "Href": "adrg.pdf"},
    {"ID": "LF.sap", "Title": "SAP", "Href": "sap.pdf"},
]


def method(xml, **cells):
    row = {"ID": "M", "Description": "Text", **{name.replace("_", " "): value for name, value in cells.items()}}
    return xml.book({"ADSL.AGE": {"Method": "m"}}, Methods=[row], Documents=DOCUMENTS)


def links(define):
    return [
        (reference.get("leafID"), *(" ".join(pages.values()) for pages in reference))
        for reference in define.root.xpath("//MethodDef/DocumentRef | //CommentDef/DocumentRef")
    ]


def test_a_method_keeps_its_line_breaks_and_its_expression(xml):
    cells = {"Expression_Context": "SAS 9.4", "Expression_Code": "if a<b then\n  c=1;", "Type": "imputation"}
    define = method(xml, Description=" One_x000D_\ntwo_x000B_three ", **cells).define()
    assert define("//MethodDef") == [{"OID": "MT.M", "Name": "M", "Type": "Imputation"}]
    assert define("//MethodDef//TranslatedText/text()") == ["One\ntwo\nthree"]
    assert define("//FormalExpression/@Context | //FormalExpression/text()") == ["SAS 9.4", "if a<b then\n  c=1;"]
    assert define("//@MethodOID") == ["MT.M"]


def test_a_prefix_is_not_doubled_and_no_two_ids_share_an_oid(xml):
    methods = [{"ID": "MT.A", "Description": "first"}, {"ID": "A", "Description": "second"}]
    documents = [{"ID": "ADSL", "Title": "T", "Href": "a.pdf"}, {"ID": "my guide", "Title": "T", "Href": "b.pdf"}]
    define = xml.book({"ADSL.AGE": {"Method": "A"}}, Methods=methods, Documents=documents).define()
    assert define("//MethodDef/@OID") == ["MT.A", "MT.A.2"]
    assert define("//@MethodOID") == ["MT.A.2"]
    assert define("//MetaDataVersion/leaf/@ID") == ["LF.ADSL", "LF.my_guide"]
    assert define.of("IG.ADSL", "@ArchiveLocationID") == ["LF.ADSL.2"]


def test_every_link_reads_as_a_title_and_becomes_a_reference(xml):
    text = "See <LF.adrg#12 13>, <lf.SAP#Section2.1> and <LF.sap>; a<b."
    define = xml.book(Comments=[{"ID": "C", "Description": text}], Documents=DOCUMENTS).define()
    assert define.of("COM.C", "*/TranslatedText/text()") == ["See Reviewer's Guide, SAP and SAP; a<b."]
    assert links(define) == [("LF.adrg", "12 13 PhysicalRef"), ("LF.sap", "Section2.1 NamedDestination"), ("LF.sap",)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Document": "adrg", "Pages": "3-5"}, [("LF.adrg", "3 5 PhysicalRef")]),
        ({"Document": "sap", "Pages": "Table 14.1"}, [("LF.sap", "Table#2014.1 NamedDestination")]),
        ({"Document": "adrg (1, 2), sap#S9"}, [("LF.adrg", "1 2 PhysicalRef"), ("LF.sap", "S9 NamedDestination")]),
        ({"Document": "<LF.adrg#4>"}, [("LF.adrg", "4 PhysicalRef")]),
        ({"Description": "<LF.adrg#1 2>", "Document": "adrg", "Pages": "1, 2"}, [("LF.adrg", "1 2 PhysicalRef")]),
        ({"Description": "<LF.adrg>", "Document": "sap"}, [("LF.adrg",), ("LF.sap",)]),
    ],
)
def test_the_document_and_pages_cells(xml, cells, expected):
    assert links(method(xml, **cells).define()) == expected


@pytest.mark.slow
def test_a_file_name_becomes_a_link_to_that_file(xml):
    define = xml.book(Documents=[{"ID": "d", "Title": "T", "Href": "..\\docs\\100% [v2]%20a.pdf#page=2"}]).define()
    assert define("//MetaDataVersion/leaf/@href") == ["../docs/100%25 %5Bv2%5D%20a.pdf"]
    assert define("//SupplementalDoc//PDFPageRef/@PageRefs") == ["2"]


@pytest.mark.parametrize(
    ("href", "link", "file", "pages"),
    [
        ("sap.pdf#page=5", "<LF.d>", "sap.pdf", ["5"]),
        ("sap.pdf#page=5&zoom=100,0,0", "<LF.d>", "sap.pdf", ["5"]),
        ("sap.pdf#view=FitH&nameddest=Ages", "<LF.d>", "sap.pdf", ["Ages"]),
        ("sap.pdf#page=5", "<LF.d#7>", "sap.pdf", ["7"]),
        ("sap.pdf#nameddest=Ages", "<LF.d>", "sap.pdf", ["Ages"]),
        ("Note #2.pdf", "<LF.d>", "Note %232.pdf", []),
        ("https://example.org/plan#ages", "<LF.d>", "https://example.org/plan#ages", []),
    ],
)
def test_a_page_in_an_href_is_the_page_of_links_that_have_none(xml, href, link, file, pages):
    documents, comments = [{"ID": "d", "Title": "T", "Href": href}], [{"ID": "C", "Description": link}]
    define = xml.book(Documents=documents, Comments=comments).define()
    assert (define("//MetaDataVersion/leaf/@href"), define("//CommentDef//@PageRefs")) == ([file], pages)


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"Description": None}, "Methods!D2: M has no Description"),
        ({"Type": None}, "Methods!C2: M has no Type; type Computation, Imputation, Transpose or Other"),
        ({"Expression_Code": "a=1;", "Expression_Context": None}, "M has no Expression Context"),
        ({"Description": "<LF.adgr>"}, "Methods!D2: document adgr is not in the Documents tab; did you mean adrg?"),
        ({"Description": "<LF.adrg#9-7>"}, 'Methods!D2: "9-7" is not a page or a range of pages'),
        ({"Document": "csr"}, "Methods!F2: document csr is not in the Documents tab"),
        ({"Pages": "3"}, "Methods!G2: M has Pages, but not exactly one document; fill in its Document"),
        ({"Document": "adrg, sap", "Pages": "3"}, "put them after their document"),
    ],
)
def test_faults_of_a_method(xml, cells, fault):
    [found] = method(xml, **cells).faults()
    assert fault in found


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"Href": None}, "Documents!C2: d has no Href"),
        ({"Href": "javascript:void(0)"}, "type a file's path from define.xml"),
        ({"Href": "http://host:port/a.pdf"}, "Documents!C2: the XML of this row is not valid against CDISC's schema"),
    ],
)
def test_faults_of_a_document(xml, cells, fault):
    documents = [{"ID": "d", "Title": "T", "Href": "d.pdf", **cells}]
    [found] = xml.book(Documents=documents, Comments=[{"ID": "C", "Description": "<LF.d>"}]).faults()
    assert fault in found


def test_codelists_with_and_without_decodes_and_dictionaries(xml):
    terms = [
        {"ID": "SEX", "Name": "Sex", "NCI Codelist Code": "C66731", "Order": 2, "Term": "X", "Decoded Value": "Other"},
        {"ID": "N", "Data Type": "Integer", "Term": 1},
        {"ID": "SEX", "Data Type": None, "Order": 1, "Term": "F", "NCI Term Code": "C16576", "Decoded Value": "Female"},
    ]
    dictionaries = [{"ID": "AEDICT", "Data Type": "text", "Dictionary": "MedDRA", "Version": "25.1"}]
    define = xml.book({"ADSL.SEX": {"Codelist": "SEX"}}, Codelists=terms, Dictionaries=dictionaries).define()
    assert define("//CodeList") == [
        {"OID": "CL.SEX", "Name": "Sex", "DataType": "text"},
        {"OID": "CL.N", "Name": "N", "DataType": "integer"},
        {"OID": "CL.AEDICT", "Name": "AEDICT", "DataType": "text"},
    ]
    assert define("//CodeListItem") == [
        {"CodedValue": "F", "OrderNumber": "1"},
        {"CodedValue": "X", "OrderNumber": "2", "ExtendedValue": "Yes"},
    ]
    assert define("//Decode/*/text()") == ["Female", "Other"]
    assert define("//Alias[@Context='nci:ExtCodeID']/@Name") == ["C16576", "C66731"]
    assert define("//EnumeratedItem | //ExternalCodeList") == [
        {"CodedValue": "1"},
        {"Dictionary": "MedDRA", "Version": "25.1"},
    ]
    assert define.of("IT.ADSL.SEX", "CodeListRef/@*") == ["CL.SEX"]


def test_a_codelist_has_a_comment_in_2_1(xml):
    xml.book(Codelists=[{"ID": "L", "Term": "A", "Comment": "C"}], Comments=[{"ID": "C", "Description": "Why"}])
    assert xml.define("--define-version", "2.1").of("CL.L", "@CommentOID") == ["COM.C"]


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        ({"Term": "A"}, 'Codelists!E3: the term "A" of L is in Codelists!E2 already'),
        ({"Term": None}, "Codelists!E3: L has no Term"),
        ({"Term": "#NAME?"}, "Codelists!E3: Term holds the Excel error #NAME?"),
        ({"ID": None}, "Codelists!A3: the row has no ID"),
        ({"Data Type": "float"}, 'Codelists!C3: codelist L has the Data Type "float" here, but "text" in Codelists!C2'),
        ({"Decoded Value": "Bee"}, 'Codelists!F2: the term "A" of L has no Decoded Value, as others do'),
    ],
)
def test_faults_of_a_codelist(xml, second, fault):
    [found] = xml.book(Codelists=[{"ID": "L", "Term": "A"}, {"ID": "L", "Term": "B", **second}]).faults()
    assert fault in found


def test_an_id_is_defined_once(xml):
    faults = xml.book(
        Codelists=[{"ID": "L", "Term": "A"}],
        Dictionaries=[{"ID": "L", "Data Type": "text", "Dictionary": "MedDRA"}],
        Comments=[{"ID": "C", "Description": "one"}, {"ID": "C", "Description": "two"}],
    ).faults()
    assert faults == [
        "Comments!A3: C is in Comments!A2 already; keep one of the rows",
        "Dictionaries!A2: L is in Codelists!A2 already; keep one of the rows",
    ]
