"""Write the review as one HTML page that needs no other file."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Iterator
from hashlib import sha256
from importlib.resources import files

from defx_hooks.core import html, word_diff
from defx_hooks.core.findings import Finding
from defx_hooks.core.html import Markup, element, join, start_tag
from defx_hooks.core.text import listed
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.review import derivations
from defx_hooks.review.blocks import block, links, quiet
from defx_hooks.review.model import CellDifference, Coverage, DatasetSection, Review, ReviewEntry

GENERATOR = start_tag("meta", name="generator", content="defx review")

_COLUMNS = ("Variable", "Description", "Code", "Status")
_COUNTS = (
    "Dataset", "Variables and value levels", "With a tag", "Derived, with a tag", "Workbook differs", "Need attention",
)  # fmt: skip
_CONTROLS = Markup("""
<div id="controls" role="search" hidden>
<input id="search" type="search" placeholder="Search names, texts and code" aria-label="Search">
<label><input id="attention" type="checkbox"> Only what needs attention ({:,})</label>
<label><input id="unfold" type="checkbox"> Unfold all code</label>
<output id="shown"></output>
</div>
""")
_SIGNATURE = element("footer", *(element("span", word) for word in ("Reviewed by", "Date", "Signature")))


def render(review: Review) -> str:
    style, script = (files(__package__).joinpath(f"review.{end}").read_text(encoding="utf-8") for end in ("css", "js"))
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    title, unlinked = f"Review of {review.title}", _linked_names(review)
    sections = [_section(review, section, number, unlinked) for number, section in enumerate(review.sections)]
    nothing = element("p", "Nothing matches.", id="nothing", hidden=True)
    notes = (element("p", note, class_="note") for note in review.notes)
    return join(
        [
            html.page_start(
                title, style, GENERATOR, start_tag("meta", http_equiv="Content-Security-Policy", content=policy)
            ),
            element("header", element("h1", title), element("p", " · ".join(review.facts), class_="quiet"), *notes),
            _CONTROLS.format(review.attention),
            element("main", _coverage(review), *sections, _others(review), _inputs(review, unlinked), nothing),
            _SIGNATURE,
            element("script", Markup(script)),
            html.PAGE_END,
        ],
        "\n",
    )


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
    return element("table", _head(_COUNTS), _body(rows), element("tfoot", _counts(total, "All")), id="coverage")


def _counts(found: Coverage, *heading: str) -> Markup:
    shares = _share(found.tagged, found.items), _share(found.derived_tagged, found.derived)
    alarms = (
        element("b", f"{each:,}", class_="concern") if each else "0" for each in (found.differing, found.attention)
    )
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
        rows.append(_entry(entry, name if name in unlinked else None, users))
        unlinked.discard(name)
    about = " · ".join(filter(None, [section.label, listed(section.programs, most=6)]))
    table = element("table", _head(_COLUMNS), _body(rows), class_="entries")
    return element("section", element("h2", section.dataset, " ", quiet(about)), table, id=f"dataset-{number}")


def _others(review: Review) -> Markup:
    rows = [element("tr", _cells([_finding(each)]), class_="entry attention") for each in review.others]
    return element("section", element("h2", "Other findings"), element("table", _body(rows))) if rows else Markup()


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


def _entry(entry: ReviewEntry, anchor: str | None, users: Iterable[str]) -> Markup:
    heading = element(
        "th",
        join(entry.name.split("."), Markup(".<wbr>")),
        block("where", f"where {entry.where}" if entry.where else ""),
        block("quiet", entry.label),
        block("origin", entry.origin),
        block("missing", "{:,} of {:,} missing".format(*entry.missing) if entry.missing else ""),
        scope="row",
    )
    code = [*map(derivations.derivation, entry.traces), links("Used by:", users)]
    code += [derivations.changed_code(entry.changed_code)] if entry.changed_code else []
    cells = _cells(map(join, [_descriptions(entry), code, _status(entry)]))
    return element(
        "tr", heading, cells, class_=f"entry {entry.level}" + " attention" * entry.needs_attention, id=anchor
    )


def _descriptions(entry: ReviewEntry) -> Iterator[Markup]:
    for tag in entry.tags:
        alias = f" as {tag.name}" if tag.name != entry.name else ""
        yield from (block("source", f"{tag.kind} tag{alias} · {tag.place}"), block("text", tag.text))
    if confirmation := entry.confirmation:
        when = f" on {confirmation.time.partition('T')[0]}" if confirmation.time else ""
        yield block(
            "source confirmed", f"Last confirmed{when}", f": {confirmation.reason}" if confirmation.reason else ""
        )
    for each in entry.untagged:
        yield from (
            block("source", f"{each.kind}, only in the workbook · {each.place}"),
            block("text untagged", each.text),
        )
    for difference in entry.differences:
        yield block("difference", *_difference(difference))


def _difference(found: CellDifference) -> Iterator[Markup]:
    """The cell's text. The words that the tag does not have are struck out, and those that it adds are underlined."""
    if not found.old:
        yield block("source", f"{found.place} has no {found.column} yet")
        return
    pieces: list[str] = []
    for part in word_diff.compare(found.old, found.new):
        changes = (element(tag, *words) for tag, words in (("del", part.old), ("ins", part.new)) if words)
        pieces += part.old if part.is_same else changes
    yield from (block("source", f"{found.place} ({found.column}), with sync's changes"), block("text", *pieces))


def _status(entry: ReviewEntry) -> Iterator[Markup]:
    yield from (block("concern", concern) for concern in entry.concerns)
    if entry.agrees:
        yield block("agrees", "Workbook agrees")
    elif entry.covered and not entry.tags:
        yield block("quiet", "Tagged by value level")
    elif not entry.concerns:
        yield block("quiet", "No row in the workbook" if entry.tags else "No tag")
    for finding in entry.findings:
        if entry.changed_code and finding.rule in ("stale-tag", "unconfirmed-tag"):  # the Code column shows it
            yield _finding(finding, f"Update the tag or, if it is still true, run `defx confirm {entry.tags[0].name}`")
        else:
            yield _finding(finding)


def _finding(finding: Finding, words: str = "") -> Markup:
    message = words or finding.problem.message
    parts = element("b", f"{finding.severity} {finding.rule}"), message, quiet(str(finding.place))
    return block(f"finding {finding.severity}", join(parts, " "))


def _head(columns: Iterable[str]) -> Markup:
    return element("thead", element("tr", *(element("th", column, scope="col") for column in columns)))


def _body(rows: Iterable[Markup]) -> Markup:
    return element("tbody", join(rows, "\n"))


def _cells(contents: Iterable[str]) -> Markup:
    return join(element("td", content) for content in contents)
