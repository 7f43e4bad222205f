import pytest

from tests.define_xml.conftest import attributes, datasets, loaded


def test_study_attributes_come_from_either_layout(xml):
    define = xml.book(Define=None, Study=attributes(Language="zh_CN")).define()
    assert define("//GlobalVariables/*/text()") == ["PILOT", "A pilot study", "P-01"]
    assert define("//MetaDataVersion/@*[starts-with(name(), 'Standard')]") == ["ADaM-IG", "1.1"]
    assert set(define("//TranslatedText/@lang")) == {"zh-CN"}


def test_the_option_names_the_standard_and_with_it_the_purpose(xml):
    define = xml.define("--standard", "sendig v3.1")
    assert define("//MetaDataVersion/@*[starts-with(name(), 'Standard')]") == ["SEND-IG", "3.1"]
    assert set(define("//@Purpose")) == {"Tabulation"}


@pytest.mark.slow
def test_a_standard_column_means_2_1_and_lists_the_standards(xml):
    named = datasets(ADSL={"Standard": "SDTM-IG 3.3"}, ADAE={"Standard": "SDTMIG-MD 1.1"})
    terms = [{"ID": "SEX", "Term": "F", "Terminology": "SDTM CT 2020-12-18"}, {"ID": "OWN", "Term": "X"}]
    define = xml.book(Datasets=named, Codelists=terms).define()
    assert define("//@DefineVersion | //@Context[parent::ODM]") == ["Submission", "2.1.0"]
    assert [(one["Name"], one["Type"], one["Version"], one.get("PublishingSet")) for one in define("//Standard")] == [
        ("SDTMIG", "IG", "3.3", None),
        ("SDTMIG-MD", "IG", "1.1", None),
        ("CDISC/NCI", "CT", "2020-12-18", "SDTM"),
    ]
    assert define("//@StandardOID") == ["STD.SDTMIG.3.3", "STD.SDTMIG-MD.1.1", "STD.SDTM.2020-12-18"]
    assert define("//*[@IsNonStandard]/@OID") == ["IG.ADLB", "CL.OWN"]
    assert loaded(xml.file).DefineVersion == "2.1.0"


def test_the_option_replaces_only_the_usual_standard(xml):
    usual = {"Standard": "ADaMIG 1.1"}
    xml.book(Datasets=datasets(ADSL=usual, ADAE={"Standard": "ADaM-OCCDSIG 1.1"}, ADLB=usual))
    define = xml.define("--standard", "ADaM-IG 1.3")
    assert define("//@StandardOID") == ["STD.ADaMIG.1.3", "STD.ADaM-OCCDSIG.1.1", "STD.ADaMIG.1.3"]


def test_a_2_0_workbook_gives_2_1_on_request(xml):
    assert xml.define("--define-version", "2.1")("//@StandardOID") == ["STD.ADaMIG.1.1"] * 3


def test_a_2_1_workbook_gives_2_0_on_request(xml):
    named = datasets(ADSL={"Standard": "ADaMIG 1.2", "SubClass": "TIME-TO-EVENT", "Has No Data": "Yes"})
    define = xml.book(Define=attributes(StandardName=None), Datasets=named).define("--define-version", "2.0")
    assert define("//MetaDataVersion/@*[starts-with(name(), 'Standard')]") == ["ADaM-IG", "1.2"]
    assert define("//Standard | //SubClass | //@HasNoData") == []


@pytest.mark.parametrize(
    ("tabs", "options", "fault"),
    [
        ({"Define": attributes(StandardName=None)}, [], "Define!B5: the study has no StandardName; fill it in, or"),
        ({"Define": attributes()[:4]}, [], "Define!A6: the study has no StandardVersion; add its row, or run"),
        ({"Define": attributes(Language="English")}, [], 'Define!B7: "English" is not a language code'),
        ({"Define": attributes(StandardName="CDISC")}, ["--define-version", "2.1"], "Define!B5: Define-XML 2.1 has no"),
        ({"Datasets": datasets(ADSL={"Standard": "ADaM 2.1"})}, [], 'ADSL cannot have "ADaM 2.1" as its Standard'),
        ({"Datasets": datasets(ADSL={"Standard": "ADaMIG"})}, [], 'ADSL cannot have "ADaMIG" as its Standard'),
        (
            {"Codelists": [{"ID": "NY", "Term": "Y", "Terminology": "2020-12-18"}]},
            ["--define-version", "2.1"],
            'NY cannot have "2020-12-18" as its Terminology',
        ),
    ],
)
def test_what_is_missing_or_unknown_is_asked_for(xml, tabs, options, fault):
    [found] = xml.book(**tabs).faults(*options)
    assert fault in found


def test_a_workbook_without_the_tab_is_told_to_add_it(xml):
    faults = xml.book(Define=None).faults()
    assert len(faults) == 4
    assert all("add a Define tab with the columns Attribute and Value" in fault for fault in faults)


def test_an_attribute_has_one_value(xml):
    xml.book(Define=[*attributes(), {"Attribute": "Study Name", "Value": "OTHER"}, *attributes()[1:]])
    assert xml.faults() == ["Define!B8: StudyName is in Define!B2 already; keep one of the rows"]


def test_a_version_that_excel_made_a_date_is_a_fault(xml):
    xml.book(Dictionaries=[{"ID": "D", "Data Type": "text", "Dictionary": "WHODrug", "Version": 43891}])
    [fault] = xml.faults()
    assert fault.startswith("Dictionaries!D2: Version holds 43891, which is how Excel stores a date")
