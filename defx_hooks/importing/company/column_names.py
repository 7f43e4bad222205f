"""The usual headers of company specifications, and what each one means in each kind of table.

These add to the names in workbook/layout.py. They can be less certain than those, because import prints how it read
each column and writes nothing into the source.
"""

from __future__ import annotations

import difflib
import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from defx_hooks.workbook.layout import fold, layout_of

_DATASET = "Domain Code, Domain Prefix, Data Set, Memname, ドメイン, データセット, データセット名, 域, 数据集"
_VARIABLE = "Varname, Var, Column Name, 変数, 変数名, 变量, 变量名"
# By kind of table, then by column; the best header comes first. A header that ends in ? often means something else,
# and is used only if no other fits. A column that the layout does not have, such as Derivation, is turned into the
# layout's columns when the rows are read.
_HEADERS = {
    "Datasets": {
        "Dataset": f"{_DATASET}, Table, Table Name, Name, Domain Name?",
        "Label": "Domain Label, Domain Description, Memlabel, ラベル, 标签, Domain Name, Dataset Name, Name",
        "Class": "Dataset Class, Observation Class, Class of Dataset, Domain Class",
        "Structure": "Dataset Structure, Data Structure, Domain Structure",
        "Key Variables": "Domain Keys, Natural Keys, Key Vars, Unique Keys, Sort Keys, Sort Variables, Sort Order?",
        "Reference Data": "Is Reference, Reference",
        "Comment": "Comments, Documentation",
        "Comment Text": "Comment?",
        "Developer Notes": "Notes, Note, Programming Notes, Remarks",
    },
    "Variables": {
        "Order": "Varnum, Variable Number, Seq Order, Display Order, Position, Ord, #, No, Number, Sr No, Sort Order?",
        "Dataset": f"Domain Name, {_DATASET}, Table, Table Name",
        "Variable": f"{_VARIABLE}, Variables, Column?, Field Name?, Field?, Name?",
        "Label": "Varlabel, Variable Description, ラベル, 変数ラベル, 标签, 变量标签, Param?, Description?",
        "Data Type": "Vartype, Define Type, XML Type, SAS Type, 型, タイプ, データ型, 类型",
        "Length": "Len, Size, Max Length, SAS Length, 長さ, サイズ, 长度",
        "Significant Digits": "Decimals, Precision",
        "Format": "Formats, フォーマット, 格式",
        "Mandatory": "Required",
        "Core": "Core Status, Core Variable",
        "Codelist": (
            "CT, Terminology, Codelists, Controlled Term, Codelist Reference, コードリスト, 受控术语, Codes?, Decode?, "
            "Values?, Value List?, Terms?"
        ),
        "Origin": "Source Type, 由来, 来源, Derivation Type?",
        "Pages": "CRF Page No, CRF Page Number, aCRF Page, aCRF Pages, Origin Pages, Page Refs, CRF Page Reference",
        "Method": "Computation Method OID, Comp Method ID",
        "Derivation": (
            "Derivation, Derivations, Derivation Rule, Derivation Logic, Algorithm, Computational Method, "
            "Computation Method, Mapping Rule, Mapping Rules, Mapping Logic, Conversion Definition, 導出方法, 導出, "
            "衍生规则, 算法, Mapping?, Logic?, Rule?, Rules?, Definition?, Specification?, Programming Notes?, "
            "Prog Notes?, Programming Instructions?, Description?"
        ),
        "Second Derivation": "",
        "Method Type": "Derivation Type?",
        "Source Dataset": "Source Domain, Source Table, Source Data, Raw Dataset, Input Dataset",
        "Source Variable": "Source Variables, Source Column, Source Field, Raw Variable, Input Variables",
        "Comment": "Comments, Define Comment",
        "Comment Text": "Comment?",
        "Developer Notes": "Notes, Note, Programmer Notes, Remarks, 備考, 補足, 备注",
        "Key Sequence": "Key, Keys, Key Seq, Key Order, Key Variable, Sort Key, Sort Order?, Sort Sequence?",
        "Keep": "Keep Var, Keep Variable, Include, Included, Used",
        "Where Clause": "Where Condition, Condition?",
        "Parameter": "Parameter Identifier, PARAMCD, Parameter Code",
        "Where Variable": "Where Clause Variable, Conditional Variable, Value Var, Value Variable",
        "Comparator": "Where Clause Operator, Operator",
        "Where Value": "Where Clause Value, Conditional Value, Check Value, Value Name",
        "Dataset Label": "Dataset Description, Domain Label",
        "Class": "Observation Class, Dataset Class",
        "Structure": "Dataset Structure",
    },
    "Codelists": {
        "ID": "Codelist, Codelist Short Name, Format Name, Fmtname, Codelist Name",
        "Name": "Codelist Label, Codelist Description, Label",
        "NCI Codelist Code": "Codelist Code, Codelist C Code",
        "Order": "Rank",
        "Term": "Codelist Value, Code Value, SDTM Value, Value, Start, Code?",
        "NCI Term Code": "Codelist Item Code, Codelist Value Code, Term Code, NCI Code, C Code, Code?",
        "Decoded Value": "Codelist Value Decode, Decode Value, Decoded Text, Translated, Decoded, Label",
        "Dictionary": "Codelist Dictionary, Dictionary Name",
        "Version": "Codelist Version, Dictionary Version",
    },
    "Methods": {
        "ID": "Computation Method OID, Comp Method ID, Method, Method Name, Name",
        "Name": "Computation Method Name, Label",
        "Type": "Computation Method Type",
        "Description": "Computation Method, Computational Method, Algorithm, Derivation, Definition, Text",
    },
    "Comments": {"Description": "Comment, Comments, Text"},
    "Documents": {"ID": "Leaf", "Title": "Document Title, Name", "Href": "Leaf Rel Path, Path, Location, File"},
    "WhereClauses": {"ID": "Where Clause OID", "Variable": f"{_VARIABLE}, Item OID", "Comparator": "Operator"},
    "Dictionaries": {"ID": "Dictionary ID", "Dictionary": "Dictionary Name, Name?"},
    "Define": {"Attribute": "Property Name, Property", "Value": "Property Value"},
    "Study": {
        "StudyName": "Study, Study ID, Study Number, Study Code",
        "StudyDescription": "Study Title, Protocol Title",
        "ProtocolName": "Protocol, Protocol ID, Protocol Number, Protocol No",
        "StandardName": "Standard",
        "StandardVersion": "IG Version, Version",
        "Language": "",
    },
    "Analysis Displays": {},
    "Analysis Results": {
        "Display": "Display ID",
        "Display Title": "Display Name",
        "Description": "Result Name, Result Description",
        "Variables": "Analysis Variables",
        "Dataset": "Analysis Dataset",
        "Where Clause": "Where Clause OID, Where Clause ID",
        "Documentation Refs": "Ref Leaf ID",
        "Programming Context": "Context",
        "Programming Document": "Program Leaf ID",
    },
    "Analysis Criteria": {},
    "Standards": {"Name": "Standard, Standard Name", "Version": "Standard Version"},
}
KINDS = tuple(_HEADERS)
CONDITION = ("Where Variable", "Comparator", "Where Value")  # may be numbered, as in "Comparator 2"

# Words that do not change what a header means, as in "SDTM Variable" or "Variable Type".
_FILLER = re.compile(r"[(（][^()（）]*[)）]|\b(?:sdtm|adam|cdisc|send|target|output|analysis|pdf|the)\b", re.I)
_OF_A_VARIABLE = re.compile(r"^\s*(?:variable|var|column)\s+(?=\w)", re.I)
_SEPARATOR = re.compile(r"[/,&\n]|\b(?:or|and)\b", re.I)
# In a header with several meanings, such as "Source / Derivation", the first of these decides.
_DECIDING = ("Derivation", "Codelist", "Length", "Data Type", "Origin")
_KEYWORDS = {
    "Variables": {
        "Derivation": r"\bderivations?\b|\balgorithm\b|\bimplementation\b",
        "Codelist": r"\bcode ?list\b|\bcontrolled term",
    },
    "Methods": {
        "ID": r"\b(?:method|algorithm|derivation|rule) (?:name|o?id|key|ref|reference)\b",
        "Description": r"\b(?:definition|description|text|logic)\b",
    },
}
_MISSPELT = 0.93  # the least likeness of a misspelt header to a known one: one letter in about eight


class Meaning(NamedTuple):
    """One way to read a header. Lower ranks are more certain."""

    rank: int
    column: str


GIVEN, LOOSE, WEAK = -1, 100, 200  # the ranks from --column, from a part of a header, and from a header with a ?


@cache
def columns_of(kind: str) -> tuple[str, ...]:
    """All that a column of this kind of table can be read as."""
    layouts = [layout_of(kind), *([layout_of("ValueLevel")] if kind == "Variables" else [])]
    return tuple(dict.fromkeys([*(column for layout in layouts for column in layout.all_columns), *_HEADERS[kind]]))


def meanings(kind: str, header: str, given: Mapping[str, str]) -> tuple[Meaning, ...]:
    """The columns that a header may be, best first. `given` holds the user's choices, by `header_key`."""
    choice = given.get(header_key(header))
    if choice == "":
        return ()
    chosen = [column for column in columns_of(kind) if choice and fold(column) == fold(choice)]
    return (Meaning(GIVEN, chosen[0]),) if chosen else _meanings(kind, header)


def is_usual(header: str) -> bool:
    """Whether some kind of table has this header."""
    return len(header) < 60 and header_key(header) in _every_header()


def header_key(header: str) -> str:
    return fold(header) or header.strip()


@cache
def _meanings(kind: str, header: str) -> tuple[Meaning, ...]:
    if len(header) > 100:
        return ()
    known = _by_header(kind)
    if exact := known.get(header_key(header)):
        return exact
    numbered = re.fullmatch(r"(.+?)([1-9])", header_key(header))
    if numbered and (first := known.get(numbered[1])) and kind == "Variables" and first[0].column in CONDITION:
        return (Meaning(first[0].rank, f"{first[0].column} {numbered[2]}".removesuffix(" 1")),)
    plain = _FILLER.sub(" ", header.replace("_", " "))
    for text in (plain, _OF_A_VARIABLE.sub("", plain)):
        if found := known.get(header_key(text)):
            return tuple(Meaning(LOOSE // 2 + rank, column) for rank, column in found)
    parts = _SEPARATOR.split(plain)
    columns = [known[key][0].column for key in map(header_key, parts) if key in known and len(parts) > 1]
    columns += [column for column, words in _KEYWORDS.get(kind, {}).items() if re.search(words, plain, re.I)]
    if not columns:
        columns = [known[key][0].column for key in difflib.get_close_matches(header_key(header), known, 1, _MISSPELT)]
    deciding = [column for column in _DECIDING if column in columns] or columns
    return tuple(Meaning(LOOSE, column) for column in deciding[:1])


@cache
def _by_header(kind: str) -> dict[str, tuple[Meaning, ...]]:
    found: dict[str, list[Meaning]] = {}
    for column in columns_of(kind):
        layout = layout_of("ValueLevel" if kind == "Variables" and column not in layout_of(kind).all_columns else kind)
        headers = [*layout.headers_of(column), *_HEADERS[kind].get(column, "").split(", ")]
        if (kind, column) == ("Variables", "Comment"):
            headers += layout_of("ValueLevel").headers_of(column)
        for rank, header in enumerate(filter(None, headers)):
            found.setdefault(header_key(header), []).append(Meaning(rank + WEAK * header.endswith("?"), column))
    return {key: tuple(sorted(same)) for key, same in found.items()}


@cache
def _every_header() -> frozenset[str]:
    return frozenset(key for kind in KINDS for key in _by_header(kind))
