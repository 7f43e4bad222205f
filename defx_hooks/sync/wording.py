"""What a tag says and what its cells say, in one form, so that the two can be compared."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.core.text import squeeze
from defx_hooks.tags.model import ASSIGNED, COMMENTS, PREDECESSOR, Tag
from defx_hooks.workbook.spec import Row, Spec


class Wording(NamedTuple):
    """A comment has only a text."""

    origin: str = ""
    type: str = ""  # of the method
    text: str = ""  # of the method or the comment
    predecessor: str = ""

    def fits(self, cells: Wording | None) -> bool:
        """Whether the cells say what this tag says. An empty Origin or Type does not disagree."""
        if cells is None:
            return False
        if self.origin == cells.origin == ASSIGNED:
            return True
        has_text = bool(cells.text or cells.predecessor)
        return has_text and cells[2:] == self[2:] and not self.overwrites(cells)

    def overwrites(self, cells: Wording) -> bool:
        """Whether writing this tag would replace or empty a filled cell."""
        if self.origin == cells.origin == ASSIGNED:
            return False
        return any(old and old != new for old, new in zip(cells, self, strict=True))


class TaggedRow(NamedTuple):
    """A tag with one of the rows that it describes. A value-level tag may have a method, and no row yet."""

    tag: Tag
    row: Row | None

    @property
    def key(self) -> str:
        """The same in every version of the study."""
        return f"{self.row.name if self.row else self.tag.name} {'comment' if self.is_comment else 'origin'}"

    @property
    def is_comment(self) -> bool:
        return self.tag.kind == COMMENTS

    @property
    def column(self) -> str:
        """The column that holds the ID of the text."""
        return "Comment" if self.is_comment else "Method"

    def description(self, spec: Spec) -> Row | None:
        """The Methods or Comments row that the row names or, if it names none, that sync would write the text into."""
        identifier = self.row[self.column] if self.row else ""
        if not identifier and self.tag.kind not in (PREDECESSOR, ASSIGNED):
            identifier = self.tag.name
        return next(iter(spec.tab(f"{self.column}s").find(identifier)), None) if identifier else None

    def cells(self, spec: Spec) -> Wording:
        row, description = self.row, self.description(spec)
        text = squeeze(description.text("Description")) if description else ""
        if row and not description and " " in row[self.column]:  # a sentence, typed where an ID belongs
            text = row[self.column]
        if self.is_comment:
            return Wording(text=text)
        kind = description["Type"].capitalize() if description else ""
        if not row:
            return Wording("", kind, text)
        return Wording(row["Origin"].capitalize(), kind, text, squeeze(row.text("Predecessor")))


def wording_of(tag: Tag) -> Wording:
    if tag.kind == PREDECESSOR:
        return Wording(tag.origin, predecessor=squeeze(tag.text))
    return Wording(tag.origin, tag.kind if tag.origin == "Derived" else "", squeeze(tag.text))
