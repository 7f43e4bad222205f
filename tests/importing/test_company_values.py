"""A column is judged by its values as well as its header, and what stays empty is counted."""

import pytest

from tests.importing.specifications import Imported, imported, table, workbook

PLAIN = "Dataset | Variable | Label | Type\nADSL | SEX | Sex | Char"


@pytest.mark.parametrize("header", ["Computational Method", "Algorithm", "Ref"])
def test_a_column_of_method_names_points_into_the_methods_tab(folder, header):
    result = imported(
        folder,
        Variables=f"Dataset | Variable | Origin | {header}\nADAE | ASTDY | Derived | DAY\nADAE | AENDY | Derived | day",
        Algorithms="Algorithm Name | Definition / Comments\nDAY | Days since the first dose",
    )
    assert result.rows("Variables", "Method") == [("DAY",), ("DAY",)]
    assert result.rows("Methods", "Name", "Type", "Description") == [
        ("DAY", "Computation", "Days since the first dose")
    ]


def test_a_method_that_is_only_a_name_is_counted(folder):
    result = imported(folder, ADAE="Variable | Origin | Algorithm\nASTDY | Derived | DAY\nX | Derived | Twice Y")
    assert result.places("1 of 2 methods have no text, or only a name") == "ADAE.ASTDY"


@pytest.mark.parametrize("header", ["Definition / Comments", "Comments", "Notes", "Taken off"])
@pytest.mark.slow
def test_predecessors_are_found_in_a_second_column_of_text(folder, header):
    rows = "AETERM | Predecessor | | AE.AETERM\nASTDY | Derived | Days since the first dose | Ask first"
    result = imported(folder, ADAE=f"Variable | Origin | Derivation | {header}\n{rows}")
    assert result.variable("ADAE.AETERM")["Predecessor"] == "AE.AETERM"
    assert result.texts() == {"ADAE.ASTDY": "Days since the first dose"}
    assert "Ask first" in (result.variable("ADAE.ASTDY").get("Developer Notes"), *result.texts("Comments").values())


def test_what_a_rows_origin_needs_is_counted(folder):
    result = imported(
        folder, ADAE="Variable | Origin | Derivation\nA | Predecessor | AE.A\nB | Predecessor\nC | Derived"
    )
    assert result.places("1 of 2 rows with the origin Predecessor have no Predecessor") == "ADAE.B"
    assert "1 of 1 rows with the origin Derived have no Method" in result.out
    assert "3 of 3 variables have no Label" in result.out


def test_only_an_nci_code_is_imported_as_one(folder):
    terms = "Codelist Name | Codelist Code | Coded Value | Term Code\nSex | C66731 | F | C16576\nHand | SP1 | L | 1"
    result = imported(folder, Variables=PLAIN, Terms=terms)
    assert result.rows("Codelists", "NCI Codelist Code", "NCI Term Code") == [("C66731", "C16576"), (None, None)]
    assert result.places("not an NCI code") == "SP1 and 1"


@pytest.mark.parametrize("named", ["CL1", "Hand"])
@pytest.mark.slow
def test_a_companys_own_code_is_the_codelists_id(folder, named):
    terms = "Codelist Name | Codelist Code | Coded Value\nHand | CL1 | L"
    result = imported(folder, ADSL=f"Variable | Type | Codelist\nHAND | Char | {named}", Terms=terms)
    assert result.rows("Codelists", "ID", "Name", "NCI Codelist Code") == [("CL1", "Hand", None)]
    assert result.variable("ADSL.HAND")["Codelist"] == "CL1"


@pytest.mark.parametrize(("listed", "note"), [("USUBJID", "Other keys: USUBJID, PARAMCD"), ("usubjid paramcd", None)])
def test_two_lists_of_keys_are_both_kept(folder, listed, note):
    result = imported(
        folder,
        Domains=f"Domain Name | Label | Key Variables\nADTTE | Events | {listed}",
        ADTTE="Variable | Type | Sort Order\nPARAMCD | Char | 2\nUSUBJID | Char | 1\nAVAL | Num",
    )
    assert result.rows("Datasets", "Label", "Key Variables", "Developer Notes") == [("Events", listed, note)]
    assert ("two lists of keys" in result.out) == bool(note)


def test_a_sort_order_of_all_variables_gives_no_keys(folder):
    result = imported(folder, ADSL="No | Variable | Type | Sort Order\n1 | A | Char | 1\n2 | B | Char | 2")
    assert result.rows("Datasets", "Key Variables") == [(None,)]


def test_a_misspelt_header_is_read(folder):
    result = imported(folder, ADSL="Variable | Type | Signficant Digits\nBMI | float | 1")
    assert result.variable("ADSL.BMI")["Significant Digits"] == 1


def test_the_standards_tab_is_kept(folder):
    standards = "Name | Type | Publishing Set | Version | Status\nCDISC/NCI | CT | ADaM | 2020-12-18 | Draft"
    result = imported(folder, Variables=PLAIN, Standards=standards)
    assert result.rows("Standards", "Publishing Set", "Version", "Status") == [("ADaM", "2020-12-18", "Draft")]


def test_code_keeps_its_indentation(folder):
    methods = [["ID", "Description", "Expression Code"], ["M", "See the code", "  if a:\n      b = 1\n  c = 2"]]
    workbook(folder, Variables=table(PLAIN), Methods=methods)
    assert Imported(folder, "spec.xlsx").rows("Methods", "Expression Code") == [("if a:\n    b = 1\nc = 2",)]


def test_a_copy_of_a_derived_variable_does_not_get_its_method(folder):
    rows = "ADSL | AAGE | Derived | Years at consent\nADAE | AAGE | Predecessor | ADSL.AAGE"
    result = imported(folder, Variables=f"Dataset | Variable | Origin | Derivation\n{rows}")
    assert result.rows("Variables", "Method", "Predecessor") == [("ADSL.AAGE", None), (None, "ADSL.AAGE")]
