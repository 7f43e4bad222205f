"""Workbooks that `defx check --submission` has nothing to say about, and a short way to change them."""

from copy import deepcopy

from tests import books


def item(name, kind="text", length=20, **cells):
    dataset, variable = name.split(".")
    row = {"Dataset": dataset, "Variable": variable, "Label": variable.title(), "Data Type": kind, "Length": length}
    return {**row, "Mandatory": "No", "Origin": "Assigned", **spaced(cells)}


def dataset(name, kind, **cells):
    row = {"Dataset": name, "Label": f"{name} records", "Class": kind, "Structure": "one record per thing"}
    return {**row, "Key Variables": "USUBJID", "Repeating": "Yes", "Reference Data": "No", **spaced(cells)}


def term(codelist, value, kind="text", **cells):
    return {"ID": codelist, "Name": codelist.title(), "Data Type": kind, "Term": value, **spaced(cells)}


def spaced(cells):
    return {column.replace("_", " "): value for column, value in cells.items()}


def _attributes(name, version):
    study = {"StudyName": "S1", "StudyDescription": "A study", "ProtocolName": "P1", "Language": "en"}
    study |= {"StandardName": name, "StandardVersion": version}
    return [{"Attribute": key, "Value": value} for key, value in study.items()]


RESULT = {
    "Display": "T1", "ID": "R1", "Description": "Mean ALT", "Reason": "SPECIFIED IN SAP",
    "Purpose": "PRIMARY OUTCOME MEASURE", "Selection Criteria": "ADLB[PARAMCD EQ ALT]", "Variables": "ADLB.AVAL",
    "Join Comment": None, "Programming Context": None, "Documentation": None,
}  # fmt: skip
ADAM = {  # Define-XML 2.1
    "Define": _attributes("ADaM-IG", "1.3"),
    "Datasets": [dataset("ADSL", "ADSL", Standard="ADaMIG 1.3"), dataset("ADLB", "BDS", Standard="ADaMIG 1.3")],
    "Variables": [
        item("ADSL.USUBJID"),
        item("ADSL.SEX", length=1, Codelist="SEX"),
        item("ADSL.AGE", "integer", 3, Method="M1", Comment="C1"),
        item("ADLB.USUBJID"),
        item("ADLB.PARAMCD", length=8, Codelist="TESTS"),
        item("ADLB.AVAL", "float", 8, Significant_Digits=2),
    ],
    "ValueLevel": [item("ADLB.AVAL", "float", 8, Significant_Digits=2, Where_Clause="PARAMCD EQ ALT")],
    "Codelists": [term("SEX", "F"), term("SEX", "M"), term("TESTS", "ALT"), term("TESTS", "AST")],
    "Methods": [{"ID": "M1", "Type": "Computation", "Description": "Years since birth"}],
    "Comments": [{"ID": "C1", "Description": "As in <LF.sap#4>"}],
    "Documents": [{"ID": "sap", "Title": "Analysis Plan", "Href": "sap.pdf"}],
    "Analysis Displays": [{"ID": "T1", "Title": "Liver tests"}],
    "Analysis Results": [RESULT],
}
SDTM = {  # Define-XML 2.0
    "Define": _attributes("SDTM-IG", "3.4"),
    "Datasets": [
        dataset("DM", "SPECIAL PURPOSE"),
        dataset("AE", "EVENTS"),
        dataset("VS", "FINDINGS"),
        dataset("SUPPAE", "RELATIONSHIP"),
    ],
    "Variables": [
        *(item(f"{name}.USUBJID") for name in ("DM", "AE", "VS", "SUPPAE")),
        *(item(f"{name}.VISITNUM", "integer", 2) for name in ("AE", "VS")),
        item("DM.STUDYID", Origin="Protocol"),
        item("DM.DOMAIN"),
        item("DM.SEX", Origin="CRF", Pages="3"),
        item("AE.AEDECOD", Codelist="MEDDRA"),
        item("AE.AESTDTC", "date", None),
        item("AE.AEDUR", "durationDatetime", None),
        *(item(f"SUPPAE.{name}") for name in ("RDOMAIN", "QNAM", "QVAL")),
    ],
    "ValueLevel": [item("SUPPAE.QVAL", Where_Clause="QNAM EQ AETRTEM")],
    "Dictionaries": [
        {"ID": "MEDDRA", "Name": "Events", "Data Type": "text", "Dictionary": "MedDRA", "Version": "26.0"}
    ],
    "Documents": [{"ID": "acrf", "Title": "Annotated CRF", "Href": "acrf.pdf"}],
}


def name_of(row):
    return row.get("Attribute") or row.get("ID") or ".".join(filter(None, (row["Dataset"], row.get("Variable"))))


def put(tab, name, **cells):
    """A change that sets cells in the first row with this name."""
    return lambda book: next(row for row in book[tab] if name_of(row) == name).update(spaced(cells))


def add(tab, *rows):
    return lambda book: book.setdefault(tab, []).extend(rows)


def repeat(tab):
    """A change that adds a copy of a tab's first row."""
    return lambda book: book[tab].append(book[tab][0])


def drop(tab, name):
    return lambda book: book.update({tab: [row for row in book[tab] if name_of(row) != name]})


def add_dataset(name, kind, **cells):
    return lambda book: (
        add("Datasets", dataset(name, kind, **cells))(book),
        add("Variables", item(f"{name}.USUBJID"))(book),
    )


def save(folder, base, *changes):
    book = deepcopy(base)
    for change in changes:
        change(book)
    books.make(folder.workbook, **book)
