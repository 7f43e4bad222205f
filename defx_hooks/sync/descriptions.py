"""Give each tag's text a row in the Methods or the Comments tab, and put that row's ID in the tag's cells.

Teams have their own IDs and share rows between variables, so a cell keeps its row where it can, and no tag ever changes
the text of a variable that it does not describe.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import count

from defx_hooks.core.errors import DefxError
from defx_hooks.sync.model import Change, cell_matches, changes_to
from defx_hooks.tags.model import COMMENTS, Tag
from defx_hooks.workbook.links import links
from defx_hooks.workbook.pointers import Cell, pointers, users
from defx_hooks.workbook.spec import Row, Spec
from defx_hooks.workbook.xlsx.sheet import LAST_ROW


class DescriptionPlanner:
    """Plans the changes to one of the two tabs."""

    def __init__(self, spec: Spec, tab: str, losing_id: Set[Row], names: Set[str]) -> None:
        """`losing_id` are the rows whose Method cell is being emptied. `names` are the names of all tags."""
        self.spec = spec
        self.tab = spec.tab(tab)
        self.column = "Method" if tab == "Methods" else "Comment"
        self.names = names
        self.changing: set[Cell] = {(row, self.column) for row in losing_id}  # cells that give up their ID
        self.tag_of_row: dict[Row, Tag] = {}  # the rows that will hold a tag's text
        self.reworded: set[Row] = set()
        self.added: dict[str, Row] = {}
        self.changes: list[Change] = []

    def add_tags(self, tags: Mapping[Tag, Sequence[Row]]) -> None:
        """Each tag comes with the rows that it describes. A value-level tag may have none, and still gets its text."""
        if tags:
            self.tab.require("ID", "Description", *(["Type"] if self.column == "Method" else []))
        waiting = {tag: [row for row in rows if not self._keep(self._used_by(row), tag)] for tag, rows in tags.items()}
        without_rows = [tag for tag, rows in tags.items() if not rows and not self._keep_own_row(tag)]
        self.changing |= {(row, self.column) for rows in waiting.values() for row in rows}
        self._reword_in_place(waiting)
        for tag in without_rows:
            self._id_from_name(tag)
        for tag, rows in waiting.items():
            if rest := [row for row in rows if not self._keep(self._used_by(row), tag)]:
                identifier = self._id_from_name(tag)
                self.changes += [change for row in rest for change in changes_to(tag, row, {self.column: identifier})]

    def _used_by(self, row: Row) -> Sequence[Row]:
        return self.tab.find(row[self.column])

    def _keep(self, rows: Sequence[Row], tag: Tag) -> bool:
        """Whether the rows of one ID will hold this tag's text. If so, they are kept for it."""
        if not (rows and all(self._will_hold(row, tag) for row in rows)):
            return False
        for row in rows:
            self.tag_of_row.setdefault(row, tag)
        return True

    def _will_hold(self, row: Row, tag: Tag) -> bool:
        kind, text = row["Type"], row.text("Description")
        if row in self.reworded:
            kind, text = self.tag_of_row[row].kind, self.tag_of_row[row].text
        return cell_matches(text, tag.text) and (tag.kind == COMMENTS or kind.lower() == tag.kind.lower())

    def _keep_own_row(self, tag: Tag) -> bool:
        identifiers = (tag.name, *self._numbered_ids.get(tag.name, ()))
        return any(self._keep(self.tab.find(identifier), tag) for identifier in identifiers)

    def _reword_in_place(self, waiting: Mapping[Tag, Sequence[Row]]) -> None:
        """Reword a row if all its cells want the same new text, or else for the tag whose name is its ID."""
        wanted_by: dict[Row, list[Tag]] = {}
        for tag, rows in waiting.items():
            for used in filter(self._is_unused, map(self._used_by, rows)):
                wanted_by.setdefault(used[0], []).append(tag)
        for row, tags in wanted_by.items():
            same_text = len({(tag.kind, tag.text) for tag in tags}) == 1
            if owner := next((tag for tag in tags if same_text or tag.name == row["ID"].upper()), None):
                self._write(row, owner)

    def _is_unused(self, rows: Sequence[Row]) -> bool:
        """Whether this is a single row, and no cell needs its present text any longer."""
        if len(rows) != 1 or rows[0] in self.tag_of_row:
            return False
        return all(cell in self.changing for cell in self._users.get(rows[0], ()))

    def _id_from_name(self, tag: Tag) -> str:
        for identifier in self._possible_ids(tag):
            rows, first = self.tab.find(identifier), identifier == tag.name
            if self._keep(rows, tag):
                break
            if first and self._is_unused(rows):
                self._write(rows[0], tag)
                break
            if not (rows or identifier in self.added) and (first or identifier not in self._undefined_ids):
                self._add(identifier, tag)
                break
        return rows[0]["ID"] if rows else identifier

    def _possible_ids(self, tag: Tag) -> Iterator[str]:
        yield tag.name
        yield from (identifier for number in count(2) if (identifier := f"{tag.name}.{number}") not in self.names)

    def _add(self, identifier: str, tag: Tag) -> None:
        row = self.added[identifier] = Row(self.tab, self._first_free_row + len(self.added), {})
        if row.number > LAST_ROW:
            raise DefxError(f"{self.spec.path}: the {self.tab.name} tab has no room left; delete the cells at its end")
        self.changes += changes_to(
            tag, row, {"ID": identifier, **({"Name": identifier} if self.tab.column("Name") else {})}
        )
        self._write(row, tag)

    def _write(self, row: Row, tag: Tag) -> None:
        texts = {"Description": tag.text}
        if tag.kind != COMMENTS and row["Type"].lower() != tag.kind.lower():
            texts = {"Type": tag.kind, **texts}
        for link in links(tag.text)[:1]:
            is_old = any(
                (old.document, old.pages) == (link.document, link.pages) for old in links(row["Description"])[:1]
            )
            if not (is_old and row["Document"]):  # or else somebody may have corrected these cells
                document = self.spec.document(link.document)
                texts |= {"Document": document["ID"] if document else link.document, "Pages": link.pages}
        self.tag_of_row[row] = tag
        self.reworded.add(row)
        self.changes += changes_to(tag, row, texts)

    @cached_property
    def _users(self) -> dict[Row, list[Cell]]:
        return users(self.spec, self.tab.role)

    @cached_property
    def _numbered_ids(self) -> dict[str, list[str]]:
        """The IDs such as NAME.2, by name. Pruning leaves gaps in their numbers."""
        found: dict[str, list[str]] = {}
        for identifier in (row["ID"].upper() for row in self.tab):
            name, _, number = identifier.rpartition(".")
            if number.isdecimal() and identifier not in self.names:
                found.setdefault(name, []).append(identifier)
        return found

    @cached_property
    def _undefined_ids(self) -> set[str]:
        """The IDs that cells use but no row has. A new numbered row must not get one of these by chance."""
        cells = (cell for cell in pointers(self.spec, self.tab.role) if cell not in self.changing)
        return {row[column].upper() for row, column in cells if not self.tab.find(row[column])}

    @cached_property
    def _first_free_row(self) -> int:
        tab, sheet = self.tab, self.tab.sheet
        written = {tab.column(name) for name in ("ID", "Name", "Type", "Description", "Document", "Pages")}
        formulas = (row for row, column in sheet.formulas if column in written)
        return 1 + max([tab.last_row, *formulas, *(area[2] for area in sheet.merges + sheet.arrays)])
