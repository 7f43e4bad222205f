"""Turn each row of the workbook into the tags that would have written it."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.adopt.model import CannotAdopt, MissingTag, SkippedRow, TagWords
from defx_hooks.core.text import shorten
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.sync.model import Change
from defx_hooks.sync.skipped import planned, skipped
from defx_hooks.sync.wording import TaggedRow
from defx_hooks.tags.model import ASSIGNED, COMMENTS, COMPUTATION, IMPUTATION, PREDECESSOR, Tag
from defx_hooks.workbook.links import links
from defx_hooks.workbook.spec import Row, Spec

TaggedCell = tuple[Row, str]  # a row, and its Origin or its Comment

_HAS_ERROR = "there is a tag already, and it has an error; run `defx check`, and fix it"


def described_rows(spec: Spec) -> list[Row]:
    """The datasets, variables and value levels, without the headings and remarks between them."""
    spec.tab("Variables").require("Dataset", "Variable")
    items = (row for tab in ("Variables", "ValueLevel") for row in spec.tab(tab) if row["Variable"])
    return [row for row in (*spec.tab("Datasets"), *items) if row["Dataset"]]


@once_per_study
def existing_tags(study: Study) -> dict[TaggedCell, Tag]:
    """The tags that are there already."""
    return {(row, "Origin" if tag.origin else "Comment"): tag for tag in study.tags for row in study.rows(tag)}


def missing_tags(study: Study, row: Row) -> Iterator[MissingTag | SkippedRow]:
    """For the row's origin and for its comment: the missing tag, or why it cannot be written."""
    for column, read in (("Origin", _origin), ("Comment", _comment)):
        try:
            if tag := existing_tags(study).get((row, column)):
                _require_agreement(study, tag)
            elif content := read(study.spec, row):
                yield MissingTag(row, TagWords(tag_name(study, row), *content))
        except CannotAdopt as reason:
            yield SkippedRow.of_row(row, column, str(reason))


def words_in(spec: Spec, tagged: TaggedRow) -> tuple[str, str]:
    """The kind and the text that a tag would need, to say what its cells say."""
    if not tagged.row and (own := tagged.description(spec)):
        return COMMENTS if tagged.is_comment else _method_kind(own), _text(own, "Description")
    read = _comment if tagged.is_comment else _origin
    found = read(spec, tagged.row) if tagged.row else None
    if not found:
        raise CannotAdopt("the row now has an Origin that no tag gives, such as Collected, or no text; delete the tag")
    return found


def _require_agreement(study: Study, tag: Tag) -> None:
    if tag.name in skipped(study):
        raise CannotAdopt(_HAS_ERROR)
    if tag in planned(study).edited:
        raise CannotAdopt("there is a tag already, and its cell was edited since; run `defx adopt --update`")
    if tag in unsynced(study):
        raise CannotAdopt(
            "there is a tag already, and it says something else; `defx sync --check` shows both, so correct the tag "
            "or run `defx sync`"
        )


@once_per_study
def unsynced(study: Study) -> dict[Tag, Change]:
    """The tags that disagree with the workbook. An empty Type, which sync would fill in, is no disagreement."""
    plan = planned(study)
    changes = (each for each in (*plan.changes, *plan.blocked) if each.column != "Type" or each.old)
    return {change.tag: change for change in changes if change.tag}


def _origin(spec: Spec, row: Row) -> tuple[str, str] | None:
    origin = row["Origin"].capitalize()
    own = {"Derived": "Method", PREDECESSOR: "Predecessor"}.get(origin)
    for column in ("Method", "Predecessor"):
        if row[column] and column != own:
            state = f"is {shorten(row['Origin'])}" if origin else "has no Origin"
            raise CannotAdopt(
                f"the row {state} and also has a {column}, which no tag can say; correct the Origin, or move the "
                f"{column}'s text to a comment"
            )
    if own and not row[own]:
        levels = spec.values.get(row.name, ())
        if levels and all(level[own] or level["Origin"] for level in levels):
            return None
        raise CannotAdopt(f"the Origin is {origin} and the {own} cell is empty; fill it in, or type the tag yourself")
    if origin == PREDECESSOR:
        return PREDECESSOR, _text(row, "Predecessor")
    if origin == "Derived":
        method = _referenced_row(spec, row, "Method")
        return _method_kind(method), _text(method, "Description")
    return (ASSIGNED, "") if origin == ASSIGNED else None


def _method_kind(method: Row) -> str:
    kind = method["Type"].capitalize() or COMPUTATION
    if kind not in (COMPUTATION, IMPUTATION):
        raise CannotAdopt("the method's Type is neither Computation nor Imputation; correct it in the Methods tab")
    return kind


def _comment(spec: Spec, row: Row) -> tuple[str, str] | None:
    return (COMMENTS, _text(_referenced_row(spec, row, "Comment"), "Description")) if row["Comment"] else None


def _text(row: Row, column: str) -> str:
    """A tag cannot show that words are struck through, so it would bring them back."""
    if _is_struck(row, column):
        raise CannotAdopt(f"the {column} has words that are struck through; delete them, or remove the strike-through")
    return row.text(column)


def _is_struck(row: Row, column: str) -> bool:
    return bool(row.tab.sheet.struck and row[column]) and (row.number, row.place(column).column) in row.tab.sheet.struck


def _referenced_row(spec: Spec, row: Row, column: str) -> Row:
    tab, noun = f"{column}s", column.lower()
    found = spec.tab(tab).find(row[column])
    if not found:
        raise CannotAdopt(
            f"the {column} cell holds an ID that is not in the {tab} tab; add that row, or correct the cell"
        )
    if len({(each["Type"].lower(), each.text("Description")) for each in found}) > 1:
        raise CannotAdopt(f"several rows of the {tab} tab have the {noun}'s ID, and they differ; keep one")
    if not found[0]["Description"]:
        raise CannotAdopt(f"the {noun} has no Description, so there is no text to copy; type its tag yourself")
    for link in links(found[0].text("Description")):
        if not spec.document(link.document):
            raise CannotAdopt(
                f"the text links to LF.{shorten(link.document)}, which is not in the Documents tab; add that row, or "
                "correct the link"
            )
    return found[0]


def tag_name(study: Study, row: Row) -> str:
    if _is_struck(row, "Variable" if row["Variable"] else "Dataset"):
        raise CannotAdopt("the row's name is struck through; delete the row, or remove the strike-through")
    name = value_name(study, row) if row.tab.role == "ValueLevel" else row.name
    if name in skipped(study):
        raise CannotAdopt(_HAS_ERROR)
    target = study.resolver.resolve(name)
    if target.rows != (row,) and row in target.rows:
        raise CannotAdopt(f"the {row.tab.name} tab has several rows of this name; keep one")
    return name


def value_name(study: Study, row: Row) -> str:
    if not study.spec.variable(row["Dataset"].upper(), row["Variable"].upper()):
        raise CannotAdopt("the value level's variable is not in the Variables tab; add it, or correct the row")
    if name := study.resolver.value_name(row):
        return name
    raise CannotAdopt(
        "no name fits this value level alone, as its Where Clause cannot be read or is like another row's; correct "
        "the clause, or give the row a method of its own with an ID such as ADLB.AVAL.ALT"
    )
