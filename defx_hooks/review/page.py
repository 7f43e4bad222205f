"""Write the review as one HTML page that needs no other file."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Iterator
from hashlib import sha256
from importlib.resources import files

from defx_hooks.changes.model import ItemChange
from defx_hooks.core import html
from defx_hooks.core.html import Markup, element, join, start_tag
from defx_hooks.core.text import count, listed
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.review import derivations
from defx_hooks.review.blocks import block, links, quiet, with_code
from defx_hooks.review.model import CellDifference, Coverage, DatasetSection, Review, ReviewEntry
from defx_hooks.review.status import finding, statements, status

GENERATOR = start_tag("meta", name="generator", content="defx review")

_COLUMNS = ("Variable", "Description", "Code", "Status")
_COUNTS = (
    "Dataset", "Variables and value levels", "With a tag", "Derived, with a tag", "Tags reviewed", "Still to do",
    "Workbook differs", "Need attention",
)  # fmt: skip
_CONTROLS = Markup("""
<div id="controls" role="search" hidden>
<input id="search" type="search" placeholder="Search names, texts and code" aria-label="Search">
<label><input id="attention" type="checkbox"> Only what needs attention ({attention:,})</label>
<label{without_since}><input id="changed" type="checkbox" value="changed since {since}">
Only what changed since {since} ({changed:,})</label>
<select id="review" aria-label="Review">
<option value="">Reviewed or not</option>
<option value="reviewed">Reviewed ({reviewed:,})</option>
<option value="unreviewed">Not reviewed ({unreviewed:,})</option>
<option value="outdated">Confirmation outdated ({outdated:,})</option>
</select>
<label><input id="unfold" type="checkbox"> Unfold all code</label>
<output id="shown"></output>
</div>
""")


def render(review: Review) -> str:
    style, script = (files(__package__).joinpath(f"review.{end}").read_text(encoding="utf-8") for end in ("css", "js"))
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    title, unlinked = f"Review of {review.heading.title}", _linked_names(review)
    sections = [_section(review, section, number, unlinked) for number, section in enumerate(review.sections)]
    nothing = element("p", "Nothing matches.", id="nothing", hidden=True)
    named = element("section", element("h2", "Names that match"), _entries([]), id="named", hidden=True)
    ends = [*_rows_without_entry(review), _inputs(review, unlinked), nothing]
    return join(
        [
            html.page_start(
                title, style, GENERATOR, start_tag("meta", http_equiv="Content-Security-Policy", content=policy)
            ),
            element("header", element("h1", title), *_heading(review)),
            _controls(review),
            element("main", _coverage(review), named, *sections, *ends),
            _signature(review, title),
            element("script", Markup(script)),
            html.PAGE_END,
        ],
        "\n",
    )


def _heading(review: Review) -> Iterator[Markup]:
    yield element("p", " · ".join(review.heading.facts), class_="quiet")
    yield from (element("p", with_code(note), class_="note") for note in (*review.notes, *_settings(review)))
    if others := review.heading.rules_not_run:
        summary = element("summary", f"Off by default, or without their inputs: {count(len(others), 'rule')}")
        yield block("links", element("details", summary, " ", ", ".join(others)))


def _settings(review: Review) -> Iterator[str]:
    if turned_off := review.heading.rules_turned_off:
        yield f"Turned off in the configuration: {', '.join(turned_off)}."
    if review.silenced:
        rules = ", ".join(sorted({each.rule for each in review.silenced}))
        yield f"Silenced: {count(len(review.silenced), 'finding')} of {rules}. See the end of the page."


def _controls(review: Review) -> Markup:
    entries, total = review.entries, Coverage.of(*review.sections)
    return _CONTROLS.format(
        attention=review.attention,
        since=review.since,
        without_since="" if review.since else " hidden",
        changed=sum(bool(entry.change) for entry in entries) + len(review.other_changes),
        reviewed=total.reviewed,
        unreviewed=total.reviewable - total.reviewed,
        outdated=sum(entry.is_outdated for entry in entries),
    )


def _signature(review: Review, title: str) -> Markup:
    """The sheet may be filed alone, so it says again what is signed."""
    texts = [" · ".join([title, *review.heading.facts]), *_settings(review)]
    lines = (element("span", word) for word in ("Reviewed by", "Date", "Signature"))
    about = (element("p", text) for text in texts)
    return element("footer", *about, element("p", id="signed"), element("div", *lines))


def _linked_names(review: Review) -> set[str]:
    return {*review.users, *(user for users in review.users.values() for user in users)}


def _coverage(review: Review) -> Markup:
    if not (total := Coverage.of(*review.sections)).items:
        return Markup()
    rows = (
        _counts(
            Coverage.of(section), element("a", section.dataset, href=f"#dataset-{number}"), " ", quiet(section.label)
        )
        for number, section in enumerate(review.sections)
    )
    table = element("table", _head(_COUNTS), _body(rows), element("tfoot", _counts(total, "All")), id="coverage")
    return block("wide", table)


def _counts(found: Coverage, *heading: str) -> Markup:
    pairs = (found.tagged, found.items), (found.derived_tagged, found.derived), (found.reviewed, found.reviewable)
    shares = (_share(*pair) for pair in pairs)
    counts = found.to_do, found.differing, found.attention
    alarms = (element("b", f"{each:,}", class_="concern") if each else "0" for each in counts)
    return element("tr", element("th", *heading, scope="row"), _cells([f"{found.items:,}", *shares, *alarms]))


def _share(part: int, whole: int) -> str:
    if not whole:
        return "–"
    bar = element("span", element("span", style=f"width: {100 * part // whole}%"), class_="bar")
    return join([f"{part:,} of {whole:,} ", bar])


def _section(review: Review, section: DatasetSection, number: int, unlinked: set[str]) -> Markup:
    """The first row with a name gets the links to it, and that name is removed from `unlinked`."""
    rows = []
    for entry in section.entries:
        name = entry.traces[0].variable if entry.traces else ""
        users = review.users.get(name, ()) if entry.level == "variable" else ()
        rows.append(_entry(entry, name if name in unlinked else None, users, review.since))
        unlinked.discard(name)
    about = " · ".join(filter(None, [section.label, listed(section.programs, most=6)]))
    title = element("h2", section.dataset, " ", quiet(about))
    return element("section", title, _entries(rows), id=f"dataset-{number}")


def _entries(rows: Iterable[Markup]) -> Markup:
    return element("table", _head(_COLUMNS), _body(rows), class_="entries")


def _rows_without_entry(review: Review) -> Iterator[Markup]:
    changes = [_other_change(each, review.since) for each in review.other_changes]
    for title, classes, cells in (
        ("Other findings", "entry attention", list(map(finding, review.others))),
        (f"Other changes since {review.since}", "entry changed", changes),
        ("Silenced findings", "entry", list(map(finding, review.silenced))),
    ):
        if rows := [element("tr", _cells([cell]), class_=classes) for cell in cells]:
            yield element("section", element("h2", title), element("table", _body(rows)))


def _other_change(change: ItemChange, since: str) -> Markup:
    fields = (part for of_code in (False, True) for part in derivations.changed_fields(change, since, of_code))
    return join([block("since", f"{change.name}: {change.kind} {change.status}"), *fields])


def _inputs(review: Review, names: set[str]) -> Markup:
    """The sources that have no row of their own, each with what uses it."""
    rows = [
        element("tr", element("th", name, scope="row"), _cells([links("", review.users.get(name, ()))]), id=name)
        for name in sorted(names)
    ]
    has_unknown = any(UNRESOLVED in name for name in names)
    about = quiet(f"{UNRESOLVED} is a name that cannot be told from the code" if has_unknown else "")
    table = element("table", _head(["Variable", "Used by"]), _body(rows), id="inputs")
    return element("section", element("h2", "Inputs ", about), table) if rows else Markup()


def _entry(entry: ReviewEntry, anchor: str | None, users: Iterable[str], since: str) -> Markup:
    heading = element(
        "th",
        element("span", join(entry.name.split("."), Markup(".<wbr>")), class_="name"),
        block("where", f"where {entry.where}" if entry.where else ""),
        block("quiet", entry.label),
        block("origin", entry.origin),
        block("missing", "{:,} of {:,} missing".format(*entry.missing) if entry.missing else ""),
        scope="row",
    )
    code = [*map(derivations.derivation, entry.traces), links("Used by:", users)]
    code += [derivations.changed_code(entry.changed_code)] if entry.changed_code else []
    texts = list(_descriptions(entry))
    if entry.change:
        texts += derivations.changed_fields(entry.change, since, of_code=False)
        code += [] if entry.is_change_shown_twice else derivations.changed_fields(entry.change, since, of_code=True)
    states = {
        "attention": entry.needs_attention,
        "changed": entry.change,
        "reviewed": entry.is_reviewed,
        "unreviewed": entry.can_be_reviewed and not entry.is_reviewed,
        "outdated": entry.is_outdated,
        "taken": entry.has_namesake_as_source,
    }
    classes = " ".join(["entry", entry.level, *(name for name, applies in states.items() if applies)])
    return element("tr", heading, _cells(map(join, [texts, code, status(entry, since)])), class_=classes, id=anchor)


def _descriptions(entry: ReviewEntry) -> Iterator[Markup]:
    for tag in entry.tags:
        alias = f" as {tag.name}" if tag.name != entry.name else ""
        yield from (block("source", f"{tag.kind} tag{alias} · {tag.place}"), block("text", tag.text))
    for each in entry.untagged:
        yield from (
            block("source", f"{each.kind}, only in the workbook · {each.place}"),
            block("text untagged", each.text),
        )
    yield from statements(entry)
    for difference in entry.differences:
        yield block("difference", *_difference(difference))


def _difference(found: CellDifference) -> Iterator[Markup]:
    if not found.old:
        yield block("source", f"{found.place} has no {found.column} yet")
        return
    yield block("source", f"{found.place} ({found.column}), and how the tag differs")
    yield derivations.marked_text(found.old, found.new)


def _head(columns: Iterable[str]) -> Markup:
    return element("thead", element("tr", *(element("th", column, scope="col") for column in columns)))


def _body(rows: Iterable[Markup]) -> Markup:
    return element("tbody", join(rows, "\n"))


def _cells(contents: Iterable[str]) -> Markup:
    return join(element("td", content) for content in contents)
