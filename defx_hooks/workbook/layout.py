"""The tabs of a Pinnacle 21 workbook: their columns, their other names, and the key that identifies a row."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple


class TabLayout(NamedTuple):
    name: str
    columns: tuple[str, ...] = ()  # in the order of the current layout for Define-XML 2.1
    key: tuple[str, ...] = ()  # the columns that identify a row
    extra: tuple[str, ...] = ()  # read if they are there, but not part of the current layout
    only_21: tuple[str, ...] = ()  # the columns that the layout for Define-XML 2.0 does not have
    other_names: tuple[str, ...] = ()  # of the tab
    other_headers: Mapping[str, tuple[str, ...]] = {}  # by column; these come before those in OTHER_HEADERS
    current: bool = True  # whether the current layout has this tab

    @property
    def all_columns(self) -> tuple[str, ...]:
        return self.columns + self.extra

    def columns_for(self, version: str) -> tuple[str, ...]:
        """The columns of a new workbook for Define-XML "2.0" or "2.1"."""
        return tuple(column for column in self.columns if version == "2.1" or column not in self.only_21)

    def headers_of(self, column: str) -> tuple[str, ...]:
        """The headers that a column may have, best first. None of them is the name of another column of this tab."""
        if column not in self.all_columns:
            return (column,)
        others = (*self.other_headers.get(column, ()), *OTHER_HEADERS.get(column, ()))
        return (column, *(header for header in others if header not in self.all_columns))


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


# Only names with one meaning belong here, because sync writes into the column that it finds. "Derivation" and
# "Comments" usually hold free text, not an ID, so they are not names for Method and Comment.
OTHER_HEADERS = {
    "ID": _names("OID, Identifier"),
    "Order": _names("Order Number, Variable Order, Seq, Sequence"),
    "Dataset": _names("Dataset Name, Domain"),
    "Variable": _names("Variable Name"),
    "Data Type": _names("Type, Variable Type"),
    "Length": _names("Variable Length"),
    "Significant Digits": _names("Sig Digits, Decimal Places"),
    "Format": _names("Display Format, SAS Format"),
    "Codelist": _names("Controlled Terms, Controlled Terminology, Codelist ID, Codelist OID, Codelist Name"),
    "Origin": _names("Origin Type"),
    "Source": _names("Origin Source"),
    "Pages": _names("Page, CRF Pages, CRF Page, Page Numbers"),
    "Method": _names("Method ID, Method OID"),
    "Comment": _names("Comment ID, Comment OID"),
    "Document": _names("Document ID"),
    "Where Clause": _names("Where Clause ID, Where Clause OID, Where"),
    "Key Variables": _names("Keys, Key, Dataset Keys"),
    "Reference Data": _names("Is Reference Data"),
}
NUMBER_COLUMNS = ("Order", "Length", "Significant Digits")
LEGACY_TAB_NAMES = {"Define": "Study"}
_ORIGIN_EXTRAS = _names(
    "Origin Description, Origin Document, Origin 2, Source 2, Origin Description 2, Origin Document 2"
)

_TABS = (
    TabLayout("Define", _names("Attribute, Value"), key=("Attribute",), other_names=_names("Study Metadata")),
    TabLayout(
        "Datasets",
        _names(
            "Dataset, Label, Class, SubClass, Structure, Key Variables, Standard, Has No Data, Repeating, "
            "Reference Data, Comment, Developer Notes"
        ),
        key=("Dataset",),
        extra=_names("Purpose, Domain, Domain Description, SAS Name, File, Order"),
        only_21=_names("SubClass, Standard, Has No Data"),
        other_names=_names("Dataset Metadata, Dataset, Domains"),
        other_headers={"Label": _names("Description, Dataset Label, Dataset Description")},
    ),
    TabLayout(
        "Variables",
        _names(
            "Order, Dataset, Variable, Label, Data Type, Length, Significant Digits, Format, Mandatory, "
            "Assigned Value, Codelist, Common, Origin, Source, Pages, Method, Predecessor, Role, Has No Data, "
            "Comment, Developer Notes"
        ),
        key=("Dataset", "Variable"),
        extra=(*_ORIGIN_EXTRAS, *_names("Role Codelist, SAS Name, Shared Item")),
        only_21=_names("Source, Has No Data"),
        other_names=_names("Variable Metadata, Variable"),
        other_headers={"Label": _names("Variable Label")},
    ),
    TabLayout(
        "ValueLevel",
        _names(
            "Order, Dataset, Variable, Where Clause, Label, Data Type, Length, Significant Digits, Format, Mandatory, "
            "Assigned Value, Codelist, Origin, Source, Pages, Method, Predecessor, Comment, Developer Notes"
        ),
        key=("Dataset", "Variable", "Where Clause"),
        extra=(
            *_ORIGIN_EXTRAS,
            *_names("Join Comment, Role, Role Codelist, Has No Data, Or Group, Item Name, SAS Name"),
        ),
        only_21=("Source",),
        other_names=_names("Value Level Metadata, Value Levels, Value Metadata, VLM"),
        other_headers={
            "Label": _names("Description, Value Label, Variable Label"),
            "Comment": ("Value Level Comment",),
        },
    ),
    TabLayout(
        "WhereClauses",
        _names("ID, Dataset, Variable, Comparator, Value"),
        key=("ID", "Dataset", "Variable", "Comparator"),
        extra=_names("Comment"),
        other_names=_names("Where Clause"),
        other_headers={"ID": _names("Where Clause ID"), "Value": _names("Values, Check Value")},
        current=False,
    ),
    TabLayout(
        "Codelists",
        _names(
            "ID, Name, NCI Codelist Code, Data Type, Terminology, Comment, Order, Term, NCI Term Code, Decoded Value"
        ),
        key=("ID", "Term"),
        extra=_names("Rank, Extended Value, SAS Format Name, Codelist Aliases, Term Aliases"),
        only_21=_names("Terminology, Comment"),
        other_names=_names("Codelist, Controlled Terminology, Controlled Terms"),
        other_headers={
            "ID": _names("Codelist ID, Codelist OID"),
            "Name": _names("Codelist Name"),
            "Term": _names("Coded Value, Submission Value, CDISC Submission Value"),
            "Decoded Value": _names("Decode"),
        },
    ),
    TabLayout(
        "Dictionaries",
        _names("ID, Name, Data Type, Dictionary, Version"),
        key=("ID",),
        extra=_names("Terminology, Comment, Href, SAS Format Name, NCI Codelist Code, Codelist Aliases"),
        other_names=_names("Dictionary, External Dictionaries, External Codelists"),
        other_headers={"Version": _names("Dictionary Version")},
    ),
    TabLayout(
        "Methods",
        _names("ID, Name, Type, Description, Expression Context, Expression Code, Document, Pages"),
        key=("ID",),
        extra=_names("Expression Context 2, Expression Code 2, Expression Context 3, Expression Code 3"),
        other_names=_names("Method, Computational Methods, Computational Algorithms"),
        other_headers={
            "ID": _names("Method ID, Method OID"),
            "Name": _names("Method Name"),
            "Type": _names("Method Type"),
            "Description": _names("Method Description"),
        },
    ),
    TabLayout(
        "Comments",
        _names("ID, Description, Document, Pages"),
        key=("ID",),
        other_names=_names("Comment"),
        other_headers={"ID": _names("Comment ID, Comment OID"), "Description": _names("Comment Text")},
    ),
    TabLayout(
        "Documents",
        _names("ID, Title, Href"),
        key=("ID",),
        extra=_names("Listed As"),
        other_names=_names("Document, External Links"),
        other_headers={"ID": _names("Document ID, Leaf ID"), "Href": _names("Link, File Name")},
    ),
    TabLayout("Analysis Displays", _names("ID, Title, Document, Pages"), key=("ID",)),
    TabLayout(
        "Analysis Results",
        _names(
            "Display, ID, Description, Variables, Reason, Purpose, Selection Criteria, Join Comment, Documentation, "
            "Documentation Refs, Programming Context, Programming Code, Programming Document, Pages"
        ),
        key=("Display", "ID"),
    ),
    TabLayout(
        "Analysis Criteria",
        _names("Display, Result, Dataset, Variables, Where Clause"),
        key=("Display", "Result", "Dataset"),
        current=False,
    ),
    TabLayout(
        "Standards",
        _names("Name, Type, Publishing Set, Version, Status, Comment"),
        key=("Name", "Publishing Set", "Version"),
        current=False,
    ),
)
TABS = {tab.name: tab for tab in _TABS}  # in the order of the current layout


@cache
def fold(name: str) -> str:
    """A tab's or a column's name in lower case, without spaces and punctuation, for comparing."""
    return re.sub(r"[\W_]+", "", name).casefold()


def layout_of(role: str) -> TabLayout:
    """The layout of a tab. A team's own tab has one with no columns and no key."""
    return TABS.get(role) or TabLayout(role)


@cache
def role_of(name: str) -> str:
    """The current layout's name for a tab of either Pinnacle 21 layout. Any other name is returned as it is."""
    return next((role for role in TABS if fold(name) in (fold(role), fold(LEGACY_TAB_NAMES.get(role, role)))), name)


def key_part(column: str, text: str) -> str:
    """A cell as part of a row's key. SAS names and attributes ignore case; IDs, terms and where clauses do not."""
    if column in ("Dataset", "Variable", "Comparator"):
        return text.upper()
    return fold(text) if column == "Attribute" else text


def is_number(column: str, text: str) -> bool:
    """Whether this text is written as a number. Any other stays text, such as 007."""
    return column in NUMBER_COLUMNS and bool(re.fullmatch("0|[1-9][0-9]{0,8}", text))
