import pytest

from tests.datasets.samples import variable, xpt
from tests.importing.specifications import Imported, table, workbook


def specification(folder, name, **tabs):
    workbook(folder, name, **{title: table(text) for title, text in tabs.items()})


def test_datasets_complete_a_specification_whichever_is_named_first(folder):
    specification(
        folder,
        "spec.xlsx",
        ADSL="Variable | Label | Type\nAGE | Age | Num\nDT | | date",
        ADAE="Variable | Label\nA | a",
    )
    variables = variable("NEW", ["x"]), variable("DT", [1], label="Day"), variable("AGE", [63], label="Years")
    folder.write("adsl.xpt", xpt("ADSL", *variables, label="Subjects"))
    result = Imported(folder, "adsl.xpt", "spec.xlsx")
    assert result.rows("Variables", "Order", "Variable", "Label", "Data Type", "Length") == [
        (1, "AGE", "Age", "integer", 8),
        (2, "DT", "Day", "date", 8),
        (3, "NEW", None, "text", 1),
        (1, "A", "a", None, None),
    ]
    assert result.rows("Datasets", "Label") == [("Subjects",), (None,)]
    assert result.places("the Label in adsl.xpt") == 'ADSL.AGE ("Years")'
    assert result.places("only adsl.xpt has this") == "ADSL.NEW"
    assert "Num was read" not in result.out


@pytest.mark.slow
def test_two_sources_that_use_one_id_for_different_things(folder):
    for name, text in (("ADSL", "From the birth date"), ("ADAE", "From the start date")):
        tabs = {name: "Variable | Origin | Method ID\nX | Derived | M1", "Methods": f"ID | Description\nM1 | {text}"}
        specification(folder, f"{name}.xlsx", **tabs)
    result = Imported(folder, "ADSL.xlsx", "ADAE.xlsx")
    assert result.rows("Variables", "Method") == [("M1",), ("M1.2",)]
    assert result.texts() == {"M1": "From the birth date", "M1.2": "From the start date"}


def test_the_first_source_decides_a_variables_origin(folder):
    specification(folder, "a.xlsx", ADSL="Variable | Origin | Derivation\nAGE | Predecessor | DM.AGE")
    specification(folder, "b.xlsx", ADSL="Variable | Origin | Derivation\nAGE | Derived | In years", Notes="x")
    result = Imported(folder, "a.xlsx", "b.xlsx", "./a.xlsx")
    assert result.rows("Variables", "Origin", "Method", "Predecessor") == [("Predecessor", None, "DM.AGE")]
    assert result.texts() == {}
    assert result.places("the Origin in b.xlsx") == 'ADSL.AGE ("Derived")'
    assert result.places("b.xlsx: a tab with no table") == '"Notes"'


def test_a_text_too_long_for_a_cell(folder):
    folder.write("adsl.csv", "Variable,Origin,Derivation\nX,Derived," + "word " * 8000)
    result = Imported(folder, "adsl.csv")
    assert len(result.texts()["ADSL.X"]) == 32_767
    assert result.texts()["ADSL.X"].endswith(" [cut]")
    assert result.places("longer than Excel's") == "Description in row 2 of Methods"


def test_define_xml_with_datasets(folder):
    folder.write(
        "define.xml",
        """
        <ODM xmlns="http://www.cdisc.org/ns/odm/v1.3" xmlns:def="http://www.cdisc.org/ns/def/v2.0"><Study OID="S">
        <MetaDataVersion OID="M" Name="M" def:DefineVersion="2.0.0">
        <ItemGroupDef OID="G" Name="ADSL"><ItemRef ItemOID="I" OrderNumber="1" Mandatory="No"/></ItemGroupDef>
        <ItemDef OID="I" Name="AGE" DataType="float"/>
        </MetaDataVersion></Study></ODM>
        """,
    )
    folder.write("data/adsl.xpt", xpt("ADSL", variable("AGE", [63], label="Age")))
    result = Imported(folder, "data", "define.xml")
    assert result.rows("Variables", "Label", "Data Type", "Mandatory") == [("Age", "float", "No")]
