"""The words that Define-XML allows in a workbook's cells, and their other spellings.

The lists are those of CDISC's schemas. They are repeated here so that a check does not need the `xml` extra.
"""

from __future__ import annotations

import re

from defx_hooks.workbook.spec import Row, Spec, fold

IMPORT_RECORD = "defx import"  # the hidden tab that says what the last import gave

ORIGINS = {
    "2.0": ("CRF", "Derived", "Assigned", "Protocol", "eDT", "Predecessor"),
    "2.1": ("Collected", "Derived", "Assigned", "Protocol", "Predecessor", "Not Available", "Other"),
}
SEND_ORIGINS = tuple(dict.fromkeys(ORIGINS["2.1"] + ORIGINS["2.0"]))  # SEND used the origins of 2.1 in 2.0 too
SOURCES = ("Investigator", "Sponsor", "Subject", "Vendor")

TYPES_WITH_LENGTH = ("text", "integer", "float")
DATE_TYPES = (
    "date", "datetime", "time", "partialDate", "partialTime", "partialDatetime", "incompleteDatetime",
    "durationDatetime", "intervalDatetime",
)  # fmt: skip
DATA_TYPES = (*TYPES_WITH_LENGTH, *DATE_TYPES)
ODM_ONLY_TYPES = (
    "string", "double", "URI", "boolean", "hexBinary", "base64Binary", "hexFloat", "base64Float", "incompleteDate",
    "incompleteTime",
)  # fmt: skip
TYPE_SPELLINGS = {"Char": "text", "Character": "text", "Int": "integer"}

TABULATION_CLASSES = (
    "TRIAL DESIGN", "SPECIAL PURPOSE", "INTERVENTIONS", "EVENTS", "FINDINGS", "FINDINGS ABOUT", "RELATIONSHIP",
    "STUDY REFERENCE",
)  # fmt: skip
ANALYSIS_CLASSES = (
    "SUBJECT LEVEL ANALYSIS DATASET", "BASIC DATA STRUCTURE", "OCCURRENCE DATA STRUCTURE", "ADAM OTHER",
    "DEVICE LEVEL ANALYSIS DATASET", "MEDICAL DEVICE BASIC DATA STRUCTURE", "MEDICAL DEVICE OCCURRENCE DATA STRUCTURE",
    "REFERENCE DATA STRUCTURE",
)  # fmt: skip
CLASSES = (*TABULATION_CLASSES, *ANALYSIS_CLASSES)
CLASS_SPELLINGS = {
    "ADSL": "SUBJECT LEVEL ANALYSIS DATASET",
    "BDS": "BASIC DATA STRUCTURE",
    "OCCDS": "OCCURRENCE DATA STRUCTURE",
    "ADAE": "OCCURRENCE DATA STRUCTURE",  # its name when it covered only adverse events
    "Relationships": "RELATIONSHIP",
}
CLASS_OF_SUBCLASS = {
    "ADVERSE EVENT": "OCCURRENCE DATA STRUCTURE",
    "MEDICAL DEVICE TIME-TO-EVENT": "MEDICAL DEVICE BASIC DATA STRUCTURE",
    "NON-COMPARTMENTAL ANALYSIS": "BASIC DATA STRUCTURE",
    "POPULATION PHARMACOKINETIC ANALYSIS": "BASIC DATA STRUCTURE",
    "TIME-TO-EVENT": "BASIC DATA STRUCTURE",
}

METHOD_TYPES = ("Computation", "Imputation", "Transpose", "Other")  # ODM's; Define-XML uses only the first two
GUIDES = {
    "2.0": ("ADaM-IG", "SDTM-IG", "SEND-IG"),
    "2.1": (
        "ADaM-OCCDSIG", "ADaMIG", "ADaMIG-MD", "ADaMIG-NCA", "ADaMIG-popPK", "BIMO", "SDTMIG", "SDTMIG-AP", "SDTMIG-MD",
        "SENDIG", "SENDIG-AR", "SENDIG-DART", "SENDIG-GENETOX",
    ),
}  # fmt: skip
PUBLISHING_SETS = ("ADaM", "CDASH", "DEFINE-XML", "SDTM", "SEND")
STANDARD_STATUSES = ("Draft", "Final", "Provisional")
RESULT_REASONS = ("SPECIFIED IN PROTOCOL", "SPECIFIED IN SAP", "DATA DRIVEN", "REQUESTED BY REGULATORY AGENCY")
RESULT_PURPOSES = ("PRIMARY OUTCOME MEASURE", "SECONDARY OUTCOME MEASURE", "EXPLORATORY OUTCOME MEASURE")

# The names of the SDTM domains that are often split, for the description of the whole domain.
DOMAIN_NAMES = {
    "AE": "Adverse Events",
    "CE": "Clinical Events",
    "CM": "Concomitant/Prior Medications",
    "DS": "Disposition",
    "EG": "ECG Test Results",
    "EX": "Exposure",
    "FA": "Findings About Events or Interventions",
    "FT": "Functional Tests",
    "IS": "Immunogenicity Specimen Assessments",
    "LB": "Laboratory Test Results",
    "MB": "Microbiology Specimen",
    "MH": "Medical History",
    "PC": "Pharmacokinetics Concentrations",
    "PP": "Pharmacokinetics Parameters",
    "PR": "Procedures",
    "QS": "Questionnaires",
    "RS": "Disease Response and Clin Classification",
    "SU": "Substance Use",
    "VS": "Vital Signs",
}

_ORIGINS = {fold(name): name for names in ORIGINS.values() for name in names}
_NUMERIC = ("integer", "float", "double", "num", "numeric")
_PLACEHOLDERS = ("na", "none", "tba", "tbc", "tbd", "todo", "xx", "xxx")
_TEXT = ("text", "char", "character", "string")
_OWN_DOMAINS = ("RELREC", "RELSUB", "RELSPEC", "RELREF", "POOLDEF", "APRELSUB", "SUPPQUAL")


def define_version(spec: Spec) -> str:
    return "2.1" if spec.tab("Datasets").column("Standard") else "2.0"


def origin(text: str) -> str:
    """An origin as the standard spells it. Any other word is returned as it is."""
    return _ORIGINS.get(fold(text), text)


def is_numeric(data_type: str) -> bool | None:
    """None if the type does not tell: a date is ISO text in SDTM, and often a number in an ADaM workbook."""
    word = data_type.lower()
    return word in _NUMERIC if word in _NUMERIC or word in _TEXT else None


def key_variables(dataset: Row) -> list[str]:
    """The upper-case names in a Key Variables cell, without the dataset's name in front."""
    names = re.findall(r"[^\s,;]+", dataset["Key Variables"].upper())
    return [name.removeprefix(f"{dataset.name}.") for name in names]


def domain(dataset: Row) -> str:
    """The SDTM or SEND domain of a Datasets row: its Domain cell, or else what its name implies."""
    return dataset["Domain"].upper() or domain_in_name(dataset.name)


def domain_in_name(dataset: str) -> str:
    """LB for LB, for its part LBCH and for SUPPLB; APDM for APDM and for SQAPDM."""
    if dataset in _OWN_DOMAINS:
        return dataset
    parent = re.sub(r"^(SUPP|SQ(?=AP))(?=..)", "", dataset)
    if parent.startswith("AP"):
        return parent[:4]
    return parent[:2] if len(parent) <= 4 else parent


def domain_description(spec: Spec, dataset: Row) -> str:
    """The label of the whole domain that a split or supplemental dataset belongs to, if it is known."""
    name = domain(dataset)
    labels = (row["Label"] for row in spec.datasets.get(name, ()))
    typed = (row["Domain Description"] for row in spec.tab("Datasets") if row.name and domain(row) == name)
    return next(filter(None, (dataset["Domain Description"], *labels, *typed)), DOMAIN_NAMES.get(name, ""))


def is_supplemental(dataset: str) -> bool:
    """Whether the name is that of a dataset of supplemental qualifiers, such as SUPPDM or SQAPDM."""
    return dataset.startswith(("SUPP", "SQAP"))


def page_refs(text: str) -> list[tuple[int, int]] | str:
    """Read a Pages cell as the first and last page of each range, or as the names of destinations in the PDF.

    Raises ValueError with the part that is neither.
    """
    if fold(text) in _PLACEHOLDERS:
        raise ValueError(text.strip())
    text = re.sub(r"(?i)(?<![^\s,;])(?:pages?|pp?|pgs?)(?:[.:=]\s*|\s+)(?=\d)", "", text)  # as in "pp. 12-14"
    if not re.match(r"[\s,;\-–]*\d[\d.]*(?![\w.])", text):
        return text.strip() or []
    ranges = []
    for part in re.findall(r"[^\s,;]+", re.sub(r" ?[-–] ?", "-", text)):
        found = re.fullmatch(r"([0-9]{1,6})(?:-([0-9]{1,6}))?", part)
        if not found or not 0 < int(found[1]) <= int(found[2] or found[1]):
            if re.fullmatch(r"\d+(\.\d+)+", text):  # a section number, used as a destination
                return text
            raise ValueError(part)
        ranges.append((int(found[1]), int(found[2] or found[1])))
    return ranges
