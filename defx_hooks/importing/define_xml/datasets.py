"""Import datasets, their variables, and the value levels of those."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from defx_hooks.define_xml.cells import CLASSES
from defx_hooks.define_xml.header import Standard
from defx_hooks.define_xml.outline import class_rank
from defx_hooks.importing.define_xml.definitions import standard_of
from defx_hooks.importing.define_xml.references import WorkbookIds, link_list
from defx_hooks.importing.define_xml.source import DefineSource, Element
from defx_hooks.importing.define_xml.where_clauses import WhereClauseReader
from defx_hooks.importing.model import NewRow
from defx_hooks.workbook import terms


class DatasetReader:
    """A column that Pinnacle 21's layout does not have is filled only where `defx xml` would write something else."""

    def __init__(self, source: DefineSource, ids: WorkbookIds) -> None:
        self._source = source
        self._ids = ids
        self._groups = source.children(source.metadata, "ItemGroupDef")
        self._items = {group: self._items_of(group) for group in self._groups}
        self._uses = Counter(item for pairs in self._items.values() for _, item in pairs)
        self.clauses = WhereClauseReader(source, ids, self._items)
        self.standard = self._main_standard()

    def datasets(self) -> list[NewRow]:
        rows = [self._dataset(group) for group in self._groups]
        ranks = [class_rank(row["Class"]) for row in rows]
        if ranks == sorted(ranks):
            return list(rows)
        return [{**row, "Order": str(number)} for number, row in enumerate(rows, 1)]

    def variables(self) -> Iterator[NewRow]:
        for group, pairs in self._items.items():
            for order, reference, item in self._numbered(pairs):
                name, sas_name = self._name(item), self._source.get(item, "SASFieldName")
                yield {
                    "Order": order,
                    "Dataset": self._source.get(group, "Name"),
                    "Variable": name,
                    **self._item_cells(reference, item),
                    "SAS Name": sas_name if sas_name.upper() != name.upper() else "",
                    "Shared Item": item.get("OID", "").removeprefix("IT.") if self._uses[item] > 1 else "",
                }

    def value_levels(self) -> Iterator[NewRow]:
        source = self._source
        for group, pairs in self._items.items():
            for _, variable in pairs:
                values = source.follow(source.child(variable, "ValueListRef"), "ValueListOID", "ValueListDef")
                if values is not None:
                    yield from self._values(source.get(group, "Name"), source.get(variable, "Name"), source.use(values))

    def _values(self, dataset: str, variable: str, values: Element) -> Iterator[NewRow]:
        """One row for each where clause. The rows of an item with several clauses form an Or Group."""
        source = self._source
        for order, reference, item in self._numbered(self._items_of(values)):
            name, sas_name = source.get(item, "Name"), source.get(item, "SASFieldName")
            cells = {
                "Order": order,
                "Dataset": dataset,
                "Variable": variable,
                **self._item_cells(reference, item),
                "Item Name": "" if "." in name or name == variable else name,  # one with dots is only an identifier
                "SAS Name": sas_name if sas_name.upper() != variable.upper() else "",
            }
            clauses = [self.clauses.read(one, dataset) for one in source.children(reference, "WhereClauseRef")]
            for text, comment in clauses or [("", "")]:
                group = f"{variable} {order}" if len(clauses) > 1 else ""
                yield {**cells, "Where Clause": text, "Join Comment": comment, "Or Group": group}

    def _dataset(self, group: Element) -> dict[str, str]:
        source = self._source
        name, kind = self._name(group), source.child(group, "Class")
        purpose, domain, sas_name = (source.get(group, one) for one in ("Purpose", "Domain", "SASDatasetName"))
        usual_purpose = "Analysis" if self.standard and self.standard.model == "ADaM" else "Tabulation"
        usual_domain = terms.domain_in_name(name.upper()) if (purpose or usual_purpose) == "Tabulation" else ""
        described = (one for one in group.findall("{*}Alias") if one.get("Context") == "DomainDescription")
        alias = next(map(source.use, described), None)
        source.get(alias, "Context")
        class_name = source.get(group, "Class") or source.get(kind, "Name")
        if CLASSES.get(class_name) not in ("", class_name):
            source.problem(group, "a Class is not spelled as in the standard, and `defx xml` will correct that")
        return {
            "Dataset": name,
            "Label": source.label(group),
            "Class": class_name,
            "SubClass": source.get(source.child(kind, "SubClass"), "Name"),
            "Structure": source.get(group, "Structure"),
            "Key Variables": self._keys(group),
            "Standard": standard_of(source, group),
            "Has No Data": source.get(group, "HasNoData"),
            "Repeating": source.get(group, "Repeating"),
            "Reference Data": source.get(group, "IsReferenceData"),
            "Comment": self._ids.comment(group),
            "Purpose": purpose if purpose != usual_purpose else "",
            "Domain": domain if domain != usual_domain else "",
            "Domain Description": source.get(alias, "Name"),
            "SAS Name": sas_name if sas_name.upper() != name.upper() else "",
            "File": self._file(group, name),
        }

    def _file(self, group: Element, name: str) -> str:
        leaf = self._source.child(group, "leaf")
        href, title = self._source.get(leaf, "href"), self._source.text(self._source.child(leaf, "title"))
        if leaf is not None and title.lower() not in (href.rpartition("/")[2].lower(), href.lower(), name.lower()):
            self._source.leave_out(leaf, "a title of a dataset's file that is not the file's name")
        return href if href != f"{name.lower()}.xpt" or self._source.get(group, "HasNoData") else ""

    def _keys(self, group: Element) -> str:
        source = self._source
        keys = [(source.get(one, "KeySequence"), source.get(item, "Name")) for one, item in self._items[group]]
        keys = sorted((key for key in keys if key[0]), key=lambda key: _number(key[0]))
        if [_number(sequence) for sequence, _ in keys] != list(range(1, len(keys) + 1)):
            source.problem(group, "the KeySequences of a dataset are not 1, 2, 3 and so on, and will be renumbered")
        return ", ".join(name for _, name in keys)

    def _item_cells(self, reference: Element, item: Element) -> dict[str, str]:
        """The cells that a variable and a value level both have."""
        source, ids = self._source, self._ids
        return {
            "Label": source.label(item),
            "Data Type": source.get(item, "DataType"),
            "Length": source.get(item, "Length"),
            "Significant Digits": source.get(item, "SignificantDigits"),
            "Format": source.get(item, "DisplayFormat"),
            "Mandatory": source.get(reference, "Mandatory"),
            "Codelist": ids.referred(source.child(item, "CodeListRef"), "CodeListOID", "CodeList"),
            **self._origin(source.child(item, "Origin")),
            **self._second_origin(item),
            "Method": ids.referred(reference, "MethodOID", "MethodDef"),
            "Role": source.get(reference, "Role"),
            "Role Codelist": ids.referred(reference, "RoleCodeListOID", "CodeList"),
            "Has No Data": source.get(reference, "HasNoData"),
            "Comment": ids.comment(item),
        }

    def _origin(self, origin: Element | None) -> dict[str, str]:
        source = self._source
        kind, links = source.get(origin, "Type"), self._ids.links(origin)
        is_in_crf = bool(links) and links[0][0] == self._ids.crf and bool(links[0][1])
        return {
            "Origin": kind,
            "Source": source.get(origin, "Source"),
            "Pages": links[0][1] if is_in_crf else "",
            "Predecessor" if kind == "Predecessor" else "Origin Description": source.description(origin),
            "Origin Document": link_list(links[1:] if is_in_crf else links),
        }

    def _second_origin(self, item: Element) -> dict[str, str]:
        source, origins = self._source, item.findall("{*}Origin")
        if len(origins) < 2 or source.version == "2.0":
            return {}
        origin = source.use(origins[1])
        return {
            "Origin 2": source.get(origin, "Type"),
            "Source 2": source.get(origin, "Source"),
            "Origin Description 2": source.description(origin),
            "Origin Document 2": link_list(self._ids.links(origin)),
        }

    def _items_of(self, parent: Element) -> list[tuple[Element, Element]]:
        """Each ItemRef with its ItemDef, in their order."""
        source, pairs = self._source, []
        for reference in source.children(parent, "ItemRef"):
            if (item := source.follow(reference, "ItemOID", "ItemDef")) is not None:
                pairs.append((reference, source.use(item)))
            else:
                source.skip(reference)
        orders = [source.get(reference, "OrderNumber") for reference, _ in pairs]
        return sorted(pairs, key=lambda pair: _number(pair[0].get("OrderNumber", ""))) if all(orders) else pairs

    def _numbered(self, pairs: list[tuple[Element, Element]]) -> Iterator[tuple[str, Element, Element]]:
        orders = [self._source.get(reference, "OrderNumber") for reference, _ in pairs]
        is_usable = all(map(_number, orders)) and len(set(orders)) == len(orders)
        for position, (reference, item) in enumerate(pairs):
            yield orders[position] if is_usable else str(position + 1), reference, item

    def _name(self, element: Element) -> str:
        name = self._source.get(element, "Name")
        if name != name.upper():
            self._source.problem(element, "a name has lower-case letters, and `defx xml` will write it in upper case")
        return name

    def _main_standard(self) -> Standard | None:
        """In 2.0 the study names it. In 2.1 it is the one that most datasets name, or else the first guide."""
        source = self._source
        name, version = (source.get(source.metadata, one) for one in ("StandardName", "StandardVersion"))
        if name or version:
            return Standard(name, version)
        named = Counter(filter(None, (standard_of(source, group) for group in self._groups))).most_common(1)
        guides = (one for one in source.metadata.iter("{*}Standard") if one.get("Type") == "IG")
        first = next((f"{one.get('Name')} {one.get('Version')}" for one in guides), "")
        return Standard.parse(named[0][0] if named else first)


def _number(text: str) -> int:
    """A whole number, or 0 for any other text."""
    return int(text) if text.isascii() and text.strip().isdigit() and len(text) < 10 else 0
