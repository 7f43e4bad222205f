"""`defx import` of Define-XML, and the way back through `defx xml`."""

import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from defx_hooks.core.errors import DefxError
from defx_hooks.importing import define_xml
from tests import books
from tests.define_xml.conftest import Define
from tests.rules.workbook import sound

FILE = """<?xml version="1.0" encoding="UTF-8"?>{doctype}
<ODM xmlns="http://www.cdisc.org/ns/odm/v1.3" xmlns:def="http://www.cdisc.org/ns/def/v{version}"
     xmlns:xlink="http://www.w3.org/1999/xlink" ODMVersion="1.3.2" FileType="Snapshot" FileOID="F"
     CreationDateTime="2020-01-01T00:00:00" Originator="A sponsor" def:Context="Other">
<Study OID="S"><GlobalVariables>
  <StudyName>S1</StudyName><StudyDescription>A study</StudyDescription><ProtocolName>P1</ProtocolName>
</GlobalVariables>
<MetaDataVersion OID="M" Name="First version" def:DefineVersion="{version}.0">
  <def:Standards>
    <def:Standard OID="G" Name="SDTMIG" Type="IG" Version="3.3" Status="Final"/>
    <def:Standard OID="T" Name="CDISC/NCI" Type="CT" PublishingSet="SDTM" Version="2020-12-18" Status="Draft"
                  def:CommentOID="COM.1"/>
  </def:Standards>
  <def:AnnotatedCRF><def:DocumentRef leafID="LF.forms"/></def:AnnotatedCRF>
  <def:ValueListDef OID="VL">
    <ItemRef ItemOID="V" OrderNumber="1" Mandatory="No">
      <def:WhereClauseRef WhereClauseOID="W1"/><def:WhereClauseRef WhereClauseOID="W2"/>
    </ItemRef>
  </def:ValueListDef>
  <def:WhereClauseDef OID="W1">
    <RangeCheck SoftHard="Soft" def:ItemOID="CAT" Comparator="IN">
      <CheckValue>Head, and "neck"</CheckValue><CheckValue>ARM</CheckValue>
    </RangeCheck>
  </def:WhereClauseDef>
  <def:WhereClauseDef OID="W2">
    <RangeCheck SoftHard="Soft" def:ItemOID="CAT" Comparator="EQ"><CheckValue/></RangeCheck>
  </def:WhereClauseDef>
  {groups}
  <ItemDef OID="CAT" Name="QSCAT" SASFieldName="QSCAT" DataType="text" Length="20">
    <Description><TranslatedText xml:lang="en">Category</TranslatedText></Description>
    <CodeListRef CodeListOID="CL.CAT"/>
    <def:Origin Type="Collected" Source="Subject">
      <Description><TranslatedText xml:lang="en">From the diary</TranslatedText></Description>
      <def:DocumentRef leafID="LF.forms">
        <def:PDFPageRef FirstPage="3" LastPage="5" Type="PhysicalRef"/>
      </def:DocumentRef>
      <def:DocumentRef leafID="LF.plan"><def:PDFPageRef PageRefs="14-3" Type="NamedDestination"/></def:DocumentRef>
    </def:Origin>
    <def:Origin Type="Assigned" Source="Sponsor"/>
  </ItemDef>
  <ItemDef OID="RES" Name="QSORRES" SASFieldName="QSORRES" DataType="text" Length="20">
    <def:ValueListRef ValueListOID="VL"/>
  </ItemDef>
  <ItemDef OID="V" Name="PAIN" SASFieldName="PAIN" DataType="integer" Length="1"/>
  <CodeList OID="CL.CAT" Name="Categories" DataType="text" SASFormatName="$CAT" def:StandardOID="T">
    <EnumeratedItem CodedValue="007" Rank="2"><Alias Context="Sponsor" Name="X7"/></EnumeratedItem>
    <EnumeratedItem CodedValue="=ARM" Rank="1" def:ExtendedValue="Yes"/>
    <Alias Context="nci:ExtCodeID" Name="C100129"/>
  </CodeList>
  <CodeList OID="CL.DICT" Name="Events" DataType="text" def:IsNonStandard="Yes">
    <ExternalCodeList Dictionary="MedDRA" Version="26.0" href="https://example.org/meddra"/>
  </CodeList>
  <MethodDef OID="MT.1" Name="Score" Type="Computation">
    <Description><TranslatedText xml:lang="en">Add the items.
        Then round:
          upwards.</TranslatedText></Description>
    <FormalExpression Context="SAS">x = ceil(y);</FormalExpression>
    <FormalExpression Context="R">x &lt;- ceiling(y)</FormalExpression>
  </MethodDef>
  <def:CommentDef OID="COM.1">
    <Description><TranslatedText xml:lang="en">Early</TranslatedText></Description>
  </def:CommentDef>
  <def:leaf ID="LF.forms" xlink:href="forms.pdf"><def:title>Forms</def:title></def:leaf>
  <def:leaf ID="LF.plan" xlink:href="plan.pdf"><def:title>Plan</def:title></def:leaf>
</MetaDataVersion></Study></ODM>
"""
GROUP = """
  <ItemGroupDef OID="{name}" Name="{name}" SASDatasetName="{name}" Domain="QS" Repeating="Yes" Purpose="Tabulation"
                def:Structure="one record per answer" def:StandardOID="G" def:ArchiveLocationID="LF.{name}">
    <ItemRef ItemOID="RES" OrderNumber="20" Mandatory="No" MethodOID="MT.1"/>
    <ItemRef ItemOID="CAT" OrderNumber="10" Mandatory="Yes" KeySequence="1" Role="Topic" RoleCodeListOID="CL.CAT"/>
    <Alias Context="DomainDescription" Name="Diaries"/>
    <def:Class Name="{kind}"/>
    <def:leaf ID="LF.{name}" xlink:href="split/{name}.json"><def:title>{name}.json</def:title></def:leaf>
  </ItemGroupDef>"""


def write(folder, *changes, version="2.1", doctype=""):
    groups = GROUP.format(name="QSAA", kind="FINDINGS") + GROUP.format(name="QSBB", kind="EVENTS")
    text = FILE.format(version=version, doctype=doctype, groups=groups)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    folder.write("in.xml", text.encode())
    return folder.defx("import", "in.xml", "--output", "define.xlsx")


def written_again(folder):
    result = folder.defx("xml", "--output", "out.xml")
    assert result.code == 0, result
    assert "xml-left-out" not in result.out
    return Define(folder.path / "out.xml")


@pytest.mark.slow
def test_facts_that_the_layout_has_no_place_for_come_back(folder):
    result = write(folder)
    assert (result.code, result.out[:5]) == (0, "Wrote")
    ours, theirs = written_again(folder), Define(folder.path / "in.xml")
    for path in (
        "/ODM/@Originator | /ODM/@Context | //MetaDataVersion/@Name",
        "//Standard/@Status",
        "//ItemGroupDef/@Name | //ItemGroupDef/Alias/@Name | //ItemGroupDef/leaf/@href",
        "//Origin",
        "//Origin//TranslatedText/text()",
        "//PDFPageRef",
        "//EnumeratedItem",
        "//CodeList//Alias",
        "//CodeList/@SASFormatName | //CodeList/@IsNonStandard",
        "//ExternalCodeList",
        "//FormalExpression/@Context | //FormalExpression/text()",
        "//CheckValue/text()",
        "//AnnotatedCRF/DocumentRef",
        "//SupplementalDoc",
    ):
        assert ours(path) == theirs(path), path
    assert sorted(ours("//ItemDef/@SASFieldName")) == sorted(ours("//ItemDef/@Name")) == ["PAIN", "QSCAT", "QSORRES"]
    assert len(ours("//ValueListDef/ItemRef")) == 1
    assert len(ours("//ValueListDef/ItemRef/WhereClauseRef")) == 2
    assert ours("//ItemGroupDef[1]/ItemRef/@OrderNumber") == ["10", "20"]
    assert ours("//ItemRef/@RoleCodeListOID") == ["CL.CAT", "CL.CAT"]
    assert ours("//Standard/@CommentOID") == ["COM.1"]


@pytest.mark.slow
def test_the_cells_read_as_a_person_would_type_them(folder):
    write(folder)
    assert books.texts(folder.workbook) == {"1": "Add the items.\nThen round:\n  upwards."}
    assert [row["Where Clause"] for row in books.rows(folder.workbook, "ValueLevel")][:2] == [
        'QSCAT IN ("Head, and ""neck""", ARM)',
        'QSCAT EQ ""',
    ]
    category = books.rows(folder.workbook, "Variables")[0]
    assert (category["Pages"], category["Origin Document"]) == ("3-5", "plan(#14-3)")


@pytest.mark.slow
def test_shared_rows_that_come_to_differ_are_written_apart(folder):
    write(folder)
    books.edit(folder.workbook, lambda book: book["Variables"].cell(2, 4, "Another label"))
    define = written_again(folder)
    assert define("//ItemDef[@Name='QSCAT']/Description/*/text()") == ["Another label", "Category"]
    assert len(set(define("//RangeCheck/@ItemOID"))) == len(define("//ValueListDef")) == 2


@pytest.mark.parametrize("base", [sound.ADAM, sound.SDTM], ids=["ADaM", "SDTM"])
def test_our_own_file_comes_back_byte_for_byte_with_no_added_column(folder, monkeypatch, base):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    sound.save(folder, base)
    folder.defx("xml", "--output", "in.xml")
    folder.workbook.unlink()
    assert folder.defx("import", "in.xml", "--output", "define.xlsx").out.startswith("Wrote")
    written_again(folder)
    assert folder.read("out.xml") == folder.read("in.xml")
    assert [cell.value for cell in books.load(folder.workbook)["Variables"][1]][-1] == "Developer Notes"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('MethodOID="MT.1"', 'MethodOID="MT.2"', "MethodOID refers to no MethodDef of the file"),
        ('<ItemRef ItemOID="RES"', '<ItemRef ItemOID="GONE"', "ItemOID refers to no ItemDef of the file"),
        ('Length="1"', 'Length="1" xmlns:v="urn:vendor" v:Length="9"', "Length (a vendor's extension) of ItemDef"),
        ("<CodeListRef", "<Question/><CodeListRef", "Question in ItemDef"),
        ("Category</Tr", 'Category</TranslatedText><TranslatedText xml:lang="fr">Type</Tr', "a further TranslatedText"),
        ('Repeating="Yes"', 'Repeating="yes"', "not valid against CDISC's schema"),
        ('CodedValue="007"', 'CodedValue=""', "a term with an empty CodedValue"),
        ('CodedValue="007"', 'CodedValue=" 007"', "spaces at the start or end of a CodedValue"),
        ('FirstPage="3"', 'FirstPage="9"', "holds no valid pages"),
        ('Comparator="IN"', 'Comparator="EQ"', "is imported with IN or NOTIN"),
        ('KeySequence="1"', 'KeySequence="2"', "will be renumbered"),
        ('Name="QSCAT"', 'Name="qscat"', "will write it in upper case"),
        ('OID="CL.DICT"', 'OID="CL.CAT"', "two CodeList have one OID"),
        ("Early", "&lt;LF.plan&gt;", "will turn into a link"),
        ('"Sponsor" Name="X7"', '"a=b" Name="X7"', "an Alias whose Context"),
        ("<def:title>QSAA.json", "<def:title>Diary", "not the file's name"),
    ],
)
@pytest.mark.slow
def test_what_is_wrong_or_lost_is_listed_and_the_rest_still_gives_a_file(folder, old, new, said):
    result = write(folder, (old, new))
    assert (result.code, said in " ".join(result.out.split())) == (0, True), result
    assert written_again(folder)("//ItemGroupDef/@Name") == ["QSAA", "QSBB"]


def test_half_of_a_where_clause_is_never_imported(folder):
    broken = '<RangeCheck def:ItemOID="GONE" Comparator="EQ"><CheckValue>1</CheckValue></RangeCheck>'
    result = write(folder, ('<def:WhereClauseDef OID="W1">', f'<def:WhereClauseDef OID="W1">{broken}'))
    assert "Where Clause" not in books.rows(folder.workbook, "ValueLevel")[0]
    assert "`defx xml` will refuse" in result.out


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ([], {"version": "1.0"}, "is Define-XML 1.0, and only 2.0 and 2.1"),
        ([("ns/def/v2.1", "ns/other")], {}, "is an ODM file, but not Define-XML"),
        ([("MetaDataVersion", "ClinicalData")], {}, "is XML, but not Define-XML"),
        ([("</ODM>", "")], {}, "is not well-formed XML"),
        ([("A sponsor", "&x;")], {"doctype": '<!DOCTYPE ODM [<!ENTITY x "text">]>'}, "uses XML entities"),
        ([("Early", "&x;")], {"doctype": '<!DOCTYPE ODM [<!ENTITY x SYSTEM "notes.txt">]>'}, "uses XML entities"),
        ([("Early", "&x;")], {"doctype": '<!DOCTYPE ODM SYSTEM "notes.txt">'}, "uses XML entities"),
    ],
)
def test_a_file_that_cannot_be_imported_is_refused_by_name(folder, changes, options, cause):
    folder.write("notes.txt", '<!ENTITY x "private">')
    refusal = write(folder, *changes, **options).refusal
    assert "in.xml: " in refusal
    assert cause in refusal
    assert not folder.workbook.exists()


@pytest.mark.slow
def test_whatever_is_missing_from_a_file_it_is_imported_or_refused_by_name(folder):
    write(folder)
    sound.save(folder, sound.ADAM)
    folder.defx("xml", "--output", "results.xml")
    originals = [(folder.path / name).read_bytes() for name in ("in.xml", "results.xml")]

    @settings(max_examples=100)
    @given(st.sampled_from(originals), st.randoms(use_true_random=False))
    def holds(original, random):
        root = etree.fromstring(original)
        elements = list(root.iter())[1:]
        for element in random.sample(elements, 6):
            if element.attrib and random.random() < 0.7:
                element.set(random.choice(element.keys()), random.choice(["", "x y", "-1", "CAT", "IT.ADSL.AGE"]))
            else:
                element.getparent().remove(element)
        file = folder.write("changed.xml", etree.tostring(root))
        try:
            assert define_xml.read(file).tabs["Define"]
        except DefxError as error:
            assert str(error).startswith("changed.xml: ")  # noqa: PT017

    holds()


@pytest.mark.slow
def test_without_the_extra_it_says_what_to_install(folder):
    folder.write("in.xml", "<ODM/>")
    script = "import sys; sys.modules['lxml'] = None; from defx_hooks.cli import main; sys.exit(main(sys.argv[1:]))"
    result = folder.run(sys.executable, "-c", script, "import", "in.xml", "--output", "define.xlsx")
    assert "pip install lxml" in result.refusal


@pytest.mark.parametrize(("release", "written"), [("2.1.7", "2.1.7"), ("2.1.0", "2.1.0"), ("two", "2.1.0")])
@pytest.mark.slow
def test_the_third_number_of_the_version_is_kept(folder, release, written):
    assert ("not a release of 2.1" in write(folder, ('"2.1.0"', f'"{release}"')).out) == (release != written)
    assert f'DefineVersion="{written}"' in folder.defx("xml", "--draft").out
    assert 'DefineVersion="2.0.0"' in folder.defx("xml", "--draft", "--define-version", "2.0").out


@pytest.mark.parametrize("typed", ["if a:\n    b = 1", "\n      if a:\n          b = 1\n    "])
def test_code_keeps_its_indentation(folder, typed):
    write(folder, ("x = ceil(y);", typed))
    assert books.rows(folder.workbook, "Methods")[0]["Expression Code"] == "if a:\n    b = 1"
