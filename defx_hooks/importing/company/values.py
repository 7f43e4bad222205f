"""Read the usual ways in which company specifications write types, origins, references and codelists."""

from __future__ import annotations

import re
from typing import NamedTuple
from unicodedata import normalize

from defx_hooks.core.text import squeeze
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import fold

NUMBER = "Num"  # a number, with nothing to say whether it is an integer

_NAME = r"[A-Za-z_][A-Za-z0-9_]{0,31}"
_CDISC_DATASET = r"AD[A-Z0-9]{2,6}|(?:SUPP)?(?!NA\b)[A-Z]{2}"
_LIBRARY = r"(?i:(?:sdtm|adam)\s*[.: ]\s*)?"
_COPY_WORDS = (
    r"(?i:(?:=|(?:direct(?:ly)? )?(?:cop(?:y|ied)|taken?|map(?:ped)?)(?: from| of)?|from|set to|same as|"
    r"equals?(?: to)?|predecessor)\s*:?\s*)?"
)
_REFERENCE = re.compile(rf"{_COPY_WORDS}{_LIBRARY}({_NAME})\.({_NAME})\s*[.;]?")
_TYPES = {
    **{fold(name): name for name in (*terms.DATA_TYPES, *terms.ODM_ONLY_TYPES)},
    **{fold(spelling): name for spelling, name in terms.TYPE_SPELLINGS.items()},
    **dict.fromkeys(("c", "chr", "string", "varchar", "$", "文字", "文字型", "字符", "字符型"), "text"),
    **dict.fromkeys(("n", "num", "numeric", "number", "数値", "数値型", "数值", "数值型"), NUMBER),
    **dict.fromkeys(("整数", "整数型"), "integer"),
    **dict.fromkeys(("decimal", "double", "real"), "float"),
}
_ORIGINS = {
    **{fold(name): name for names in terms.ORIGINS.values() for name in names},
    **dict.fromkeys(("ecrf", "acrf", "edc"), "CRF"),
    **dict.fromkeys(("derive", "derivation", "computed", "calculated"), "Derived"),
    **dict.fromkeys(("assign", "hardcode", "hardcoded", "constant"), "Assigned"),
    **dict.fromkeys(("copy", "copied", "sdtm"), "Predecessor"),
}
_YES_NO = {
    **dict.fromkeys(("y", "yes", "true", "x", "1", "req", "required", "mandatory"), "Yes"),
    **dict.fromkeys(("n", "no", "false", "0", "exp", "expected", "perm", "permissible", "optional"), "No"),
    **dict.fromkeys(("cond", "conditional", "conditionallyrequired", "condreq", "condexp"), "No"),
}
_CLASSES = {
    **{fold(name): name for name in terms.CLASSES},
    **{fold(spelling): name for spelling, name in terms.CLASS_SPELLINGS.items()},
}


class DataType(NamedTuple):
    name: str
    length: str = ""


class StatedOrigin(NamedTuple):
    name: str
    pages: str = ""
    source: str = ""
    predecessor: str = ""  # a variable, or only a dataset


def as_lines(*texts: str) -> str:
    """The texts that are not empty, one below another."""
    return "\n".join(filter(None, texts))


def is_name(text: str) -> bool:
    return bool(re.fullmatch(_NAME, text))


def is_cdisc_dataset(text: str) -> bool:
    return bool(re.fullmatch(_CDISC_DATASET, text))


def is_placeholder(text: str) -> bool:
    """Whether a cell only says that it has nothing to say."""
    return fold(text) in ("na", "none", "notapplicable") or not text.strip(" .*-–—")


def data_type(text: str) -> DataType | None:
    """From `Char`, `Char(20)`, `$20` or `Num 8`."""
    text = normalize("NFKC", text).removesuffix(".")  # full-width letters and digits become plain ones
    found = re.fullmatch(r"([^\W\d]+(?: [^\W\d]+)?|\$)\s*[(,/]?\s*\$?(?:(\d{1,5})\.?)?\)?", text)
    name = found and _TYPES.get(fold(found[1]) or found[1])
    return DataType(name, found[2] or "") if found and name else None


def is_type_word(text: str) -> bool:
    return len(text) > 1 and fold(text) in _TYPES


def is_core_word(text: str) -> bool:
    return fold(text) in ("req", "exp", "perm", "cond", "condreq", "condexp")


def is_nci_code(text: str) -> bool:
    return bool(re.fullmatch(r"C\d{3,}", text))


def is_origin_word(text: str) -> bool:
    return fold(text) in _ORIGINS


def is_format(text: str) -> bool:
    """Whether it is a SAS format, such as 8.2, $20. or DATE9."""
    return bool(re.fullmatch(r"\$?(?:[A-Za-z_]\w*|\d+)\.\d{0,2}|(?i:(?:date(?:time)?|time|yymmdd|best)\d+)", text))


def origin(text: str) -> StatedOrigin | None:
    """From `Derived`, `CRF page 6`, `Collected (Vendor)`, `DM.AGE` or `SDTM.DM`."""
    text = normalize("NFKC", text)
    if name := _ORIGINS.get(fold(text)):
        return StatedOrigin(name)
    if found := re.fullmatch(r"(?i)([ae]?crf|collected)\W*(?:pages?|pp?|pgs?)?[\s.:#]*(\d[\d\s,;\-–]*)\)?", text):
        return StatedOrigin(_ORIGINS[found[1].lower()], pages=found[2].strip())
    if found := re.fullmatch(rf"(?i)([a-z]+)[\W_]+({'|'.join(terms.SOURCES)})\)?", text):
        name = _ORIGINS.get(fold(found[1]))
        return StatedOrigin(name, source=found[2].capitalize()) if name else None
    found = re.fullmatch(rf"{_LIBRARY}({_CDISC_DATASET})", text)
    copied = found[1] if found else reference(text)
    return StatedOrigin("Predecessor", predecessor=copied) if is_cdisc_dataset(copied.partition(".")[0]) else None


def reference(text: str) -> str:
    """DM.AGE, if the text names that variable and says nothing more, as `Copied from SDTM.DM.AGE.` does."""
    found = _REFERENCE.fullmatch(squeeze(text))
    return f"{found[1]}.{found[2]}".upper() if found and found[1].upper() not in ("SDTM", "ADAM") else ""


def starts_with_reference(text: str) -> bool:
    """True for `DM.AGE`, and for `SUPPAE.QVAL where QNAM is AETRTEM`."""
    found = _REFERENCE.match(text)
    return bool(found and is_cdisc_dataset(found[1].upper()))


def is_only_a_copy(text: str) -> bool:
    """Whether a derivation says no more than `Direct copy` or `Copied directly from DM`."""
    pattern = r"(?i)(?:direct(?:ly)?|as is)|(?:direct(?:ly)? )?cop(?:y|ied)(?: directly)?(?: (?:from|of) [\w.]+)?"
    return bool(re.fullmatch(pattern, squeeze(text).rstrip(".")))


def without_library(text: str) -> str:
    """A predecessor starts with its dataset, and not with `SDTM.`."""
    return re.sub(rf"^(?i:sdtm|adam)\.(?={_NAME}\.{_NAME})", "", text)


def yes_no(text: str) -> str:
    """Yes or No, also for the values of Core. Empty if the text is neither."""
    return _YES_NO.get(fold(text), "")


def dataset_class(text: str) -> str:
    """The standard's spelling of `BDS` or `OCCDS (Occurrence)`. An unknown class stays as it is."""
    parts = [text, *re.split(r"[()]", text)]
    return next((_CLASSES[fold(part)] for part in parts if fold(part) in _CLASSES), text)


def standard(text: str) -> tuple[str, str]:
    """The name and version in `SDTMIG v3.3`. The version may be empty."""
    found = re.match(r"(?i)(?:cdisc\s+)?((?:sdtm|adam|send)[ -]?ig)\s*(?:v(?:ersion)?\.?\s*)?(\d+(?:\.\d+)+)", text)
    return (found[1], found[2]) if found else (text, "")


def listed_terms(text: str) -> list[tuple[str, str]]:
    """The terms and decodes of a codelist that is written out in one cell: `Y, N` or `1=Male; 2=Female`."""
    for separator in ("\n", ";", "|", ","):
        items = [item.strip(" ,;") for item in text.split(separator) if item.strip(" ,;")]
        if len(items) > 1:
            break
    else:
        return []
    pairs = [re.fullmatch(r"([^=<>]{1,40}?)\s*=\s*([^=].*)", item) for item in items]
    if all(pairs):
        return [(_unquoted(pair[1]), _unquoted(pair[2])) for pair in pairs if pair]
    is_term = re.compile(r"""(["']).*\1|(?![A-Z]\w*\.\w|C\d{4,})[^a-z()=]{1,60}|[A-Z][a-z]+""").fullmatch
    return [(_unquoted(item), "") for item in items] if all(map(is_term, items)) else []


def _unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] in "\"'“‘" and text[-1] in "\"'”’" else text
