"""Pinnacle 21's rule numbers: what each means, and which rule checks it or why none does."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from defx_hooks.rules.rule import Rule

_FAULTS = """
DD0001 The file is not valid against the schema
DD0003 A required attribute, such as Structure, is empty
DD0006 A required element, such as StudyName, is empty
DD0012 Two documents have one ID
DD0013 Two methods have one ID
DD0015 A link names a document that is not defined
DD0016 A variable names a method that is not defined
DD0021 The standard of a 2.0 file is not ADaM-IG, SDTM-IG or SEND-IG
DD0022 The guide has no such version
DD0025 MedDRA's version does not end in .0 or .1
DD0035 A variable from the CRF has no pages
DD0037 Pages are not a page or a range
DD0038 QVAL has no value levels
DD0040 A dataset has no keys
DD0041 A key is listed twice
DD0042 A Derived variable has no method
DD0046 An ADaM dataset has a Domain
DD0048 A dataset's name is not a SAS name
DD0049 A dataset's Domain is not its name
DD0050 The name of a split dataset does not start with its Domain
DD0053 The Purpose does not suit the standard
DD0054 A dataset has no Class
DD0055 The Class is not one of the standard's
DD0057 A dataset, method or comment has no description
DD0058 A variable has no label
DD0061 A Predecessor origin names no predecessor
DD0063 A split domain has no description
DD0067 A variable belongs to no dataset
DD0068 A date or time type has a Length
DD0069 A type other than float has Significant Digits
DD0071 A cell names a comment that is not defined
DD0072 A variable has no origin
DD0073 An origin's type is not one of the standard's
DD0074 A variable and its value levels have different origins
DD0075 CRF pages do not point into the annotated CRF
DD0078 Nothing uses a document
DD0079 Nothing uses a comment
DD0080 Nothing uses a method
DD0081 Value levels belong to no variable
DD0082 Nothing uses a codelist
DD0083 Two comments have one ID
DD0084 A document's file is not there
DD0086 An attribute has more than 1,000 characters
DD0087 An SDTM or SEND file has analysis results
DD0088 Two displays have one ID
DD0089 Two displays have one name
DD0090 A display or result has no description
DD0091 Two results of a display have one ID
DD0092 A result on chosen BDS parameters has no ParameterOID
DD0093 A result has a ParameterOID, but no BDS dataset
DD0094 A result joins datasets, with no comment
DD0095 A result uses a dataset that is not defined
DD0096 A result has no analysis variable
DD0097 A result uses a variable that is not defined
DD0098 A result has code, but no language
DD0099 A result's reason is not a listed one
DD0100 A result's purpose is not a listed one
DD0102 The annotated CRF's file is not named acrf.pdf
DD0103 There are CRF pages, but no annotated CRF
DD0104 A method is neither Computation nor Imputation
DD0105 A study day is not Derived
DD0106 DOMAIN is not Assigned
DD0107 RDOMAIN is not Assigned
DD0108 STUDYID is not Protocol
DD0109 The origin of USUBJID differs between datasets
DD0110 The origin of VISITNUM differs between datasets
DD0111 Pages are given for something that is not from the CRF
DD0112 Events are coded, but MedDRA is not defined
DD0113 A coded variable does not name MedDRA
DD0114 A dataset outside the general classes is split
DD0115 A domain is listed both whole and split
DD0117 A result cites documents, with no text
DD0123 A value level is longer than its variable
DD0128 A 2.1 codelist is neither standard nor marked as non-standard
DD0129 A standard codelist has no NCI code
DD0131 Two codelists have one Name
DD0133 An empty dataset has no comment
DD0134 An empty variable has no comment
DD0135 Reference data is marked as repeating
DD0140 The SubClass does not belong to the Class
DD0145 An Assigned Value does not suit the Data Type
DD0146 An Assigned Value does not fit the Length
DD0147 An Assigned Value is not in the codelist
DD0148 A predecessor is not DATASET.VARIABLE
DD0149 A --DTC or --DUR variable has the wrong type
DD0151 A where clause's value is not in the codelist
OD0013 A number cell holds no whole number
OD0021 The language is not a language code
OD0030 A dataset is defined twice
OD0031 A variable is defined twice
OD0032 Two codelists or dictionaries have one ID
OD0046 A key or a where clause names a variable that is not defined
OD0048 A variable names a codelist that is not defined
OD0070 A text, integer or float has no Length
OD0071 A float has no Significant Digits
OD0072 Repeating is not Yes or No
OD0073 Reference Data is not Yes or No
OD0074 Mandatory is not Yes or No
OD0075 A variable's type is not one of Define-XML's
OD0076 A codelist's type is not text, integer or float
OD0077 A term does not suit the type of its codelist
OD0079 A codelist has a term twice
OD0080 A variable and its codelist differ in type
OD0081 A codelist has no term
OD0082 Only some terms of a codelist have decodes
SD0037 A value is not in the variable's codelist
SD0054 A variable is not in the dataset
SD0059 A variable's type differs in the dataset
SD0060 A variable of the dataset is not described
SD0061 A dataset has no file
SD1063 A file is not described
SD1228 A value is not in the value level's codelist
SD1229 A mandatory value is missing
SD1230 A value does not suit the value level's type
SD1231 A value is longer than its Length
SD1324 A variable's label differs in the dataset
SD1325 A dataset's label differs in its file
"""
_WRITER = "`defx xml` never writes this"
_NOT_CHECKED = (
    ("DD0093", "", f"{_WRITER}, since only a BDS dataset gives a result its ParameterOID"),
    (
        "DD0024 DD0026 DD0027 DD0028 DD0029 DD0031 DD0032 DD0033 DD0034 DD0116 DD0118 DD0152",
        "A codelist, term or NCI code differs from CDISC's terminology",
        "it needs CDISC's controlled terminology",
    ),
    (
        "DD0039 DD0059 DD0060 DD0124 DD0136 DD0137",
        "A dataset or variable differs from the implementation guide",
        "it needs the guide's own metadata",
    ),
    (
        "DD0002 DD0004 DD0005 DD0007 DD0008 DD0009 DD0010 DD0011 DD0019 DD0020 DD0023 DD0030 DD0044 DD0062 DD0119 "
        "DD0130 DD0141 OD0001 OD0002 OD0003 OD0006 OD0009 OD0010 OD0011 OD0012 OD0014 OD0015 OD0016 OD0017 OD0018 "
        "OD0019 OD0020",
        "The XML's syntax, elements or fixed values are wrong",
        _WRITER,
    ),
    (
        "DD0014 DD0017 DD0018 DD0045 DD0056 DD0077 DD0120 DD0121 DD0122 DD0125 DD0126 DD0138 OD0022 OD0027 OD0041 "
        "OD0042",
        "An OID, reference, order number or flag that the writer makes is missing, wrong or repeated",
        _WRITER,
    ),
    (
        "DD0047 DD0070",
        "A dataset or variable has no SAS name",
        "only a name that is too long has none, and long-name reports that",
    ),
    (
        "DD0051 DD0052 DD0064 DD0076 DD0139 OD0078",
        "A SAS name, file name, alias, rank, standard or SAS format name does not agree with the rest",
        "only the columns and the tab that Pinnacle 21's layout does not have can cause it",
    ),
    ("DD0085", "The stylesheet's file is not there", "`defx xml` does not write that file"),
    (
        "DD0127 DD0132 DD0150",
        "An NCI code or an extended term is out of place, or a standard is missing",
        "only its title is known, and that is not precise enough",
    ),
)


class PinnacleEntry(NamedTuple):
    """One row of the table. It has several numbers only if no rule checks them, for the same reason."""

    numbers: tuple[str, ...]
    fault: str
    rules: tuple[str, ...]
    why_not: str = ""


def pinnacle_entries(rules: Iterable[Rule]) -> list[PinnacleEntry]:
    """The numbers that the rules check, in order, and then the others."""
    faults = dict(line.split(" ", 1) for line in _FAULTS.strip().splitlines())
    checked: dict[str, list[Rule]] = {}
    for rule in rules:
        for number in rule.numbers:
            checked.setdefault(number, []).append(rule)
    entries = [
        PinnacleEntry((number,), faults.get(number) or own[0].summary, tuple(rule.name for rule in own))
        for number, own in sorted(checked.items())
    ]
    for numbers, fault, why_not in _NOT_CHECKED:
        if others := tuple(number for number in numbers.split() if number not in checked):
            entries.append(PinnacleEntry(others, fault or faults[numbers], (), why_not))
    return entries
