"""The review as one HTML page that needs no other file. Every text of a user's goes through `_text`."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from hashlib import sha256
from html import escape
from importlib.resources import files

from defx_hooks.core.findings import Finding
from defx_hooks.core.text import printable
from defx_hooks.review.model import Coverage, DatasetSection, Difference, Excerpt, Review, ReviewEntry

GENERATOR = '<meta name="generator" content="defx review">'

_COLUMNS = ("Variable", "Description", "Code", "Status")
_COUNTS = (
    "Dataset",
    "Variables and value levels",
    "With a tag",
    "Derived, with a tag",
    "Workbook differs",
    "Need attention",
)


def render(review: Review) -> str:
    style, script = (files(__package__).joinpath(f"review.{end}").read_text(encoding="utf-8") for end in ("css", "js"))
    digest = b64encode(sha256(script.encode()).digest()).decode()
    title = f"Review of {_text(review.title)}"
    sections = "".join(_section(section, number) for number, section in enumerate(review.sections))
    return f"""\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{GENERATOR}
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<header><h1>{title}</h1><p class="quiet">{" · ".join(map(_text, review.facts))}</p></header>
<div id="controls" role="search" hidden>
<input id="search" type="search" placeholder="Search names, texts and code" aria-label="Search">
<label><input id="attention" type="checkbox"> Only what needs attention ({review.attention:,})</label>
<output id="shown"></output>
</div>
<main>
{_coverage(review)}{sections}{_others(review)}<p id="nothing" hidden>Nothing matches.</p>
</main>
<footer><span>Reviewed by</span><span>Date</span><span>Signature</span></footer>
<script>{script}</script>
</body>
</html>
"""


def _coverage(review: Review) -> str:
    if not (total := Coverage.of(*review.sections)).items:
        return ""
    rows = "".join(
        _counts(
            f'<a href="#dataset-{number}">{_text(section.dataset)}</a> {_quiet(section.label)}', Coverage.of(section)
        )
        for number, section in enumerate(review.sections)
    )
    foot = _counts("All", total)
    return f'<table id="coverage">{_head(_COUNTS)}<tbody>\n{rows}</tbody><tfoot>{foot}</tfoot></table>\n'


def _counts(heading: str, found: Coverage) -> str:
    shares = _share(found.tagged, found.items), _share(found.derived_tagged, found.derived)
    alarms = (f'<b class="concern">{number:,}</b>' if number else "0" for number in (found.differing, found.attention))
    return f'<tr><th scope="row">{heading}</th>{_cells([f"{found.items:,}", *shares, *alarms])}</tr>\n'


def _share(part: int, whole: int) -> str:
    if not whole:
        return "–"
    return f'{part:,} of {whole:,} <span class="bar"><span style="width: {100 * part // whole}%"></span></span>'


def _section(section: DatasetSection, number: int) -> str:
    about = " · ".join(filter(None, [section.label, ", ".join(section.programs)]))
    return (
        f'<section id="dataset-{number}"><h2>{_text(section.dataset)} {_quiet(about)}</h2>\n'
        f'<table class="entries">{_head(_COLUMNS)}<tbody>\n{"".join(map(_entry, section.entries))}</tbody></table>'
        "</section>\n"
    )


def _others(review: Review) -> str:
    rows = "".join(f'<tr class="entry attention"><td>{_finding(each)}</td></tr>\n' for each in review.others)
    return rows and f"<section><h2>Other findings</h2>\n<table><tbody>\n{rows}</tbody></table></section>\n"


def _entry(entry: ReviewEntry) -> str:
    name = "".join(
        [
            _text(entry.name).replace(".", ".<wbr>"),
            _block("where", f"where {_text(entry.where)}" if entry.where else ""),
            _block("quiet", _text(entry.label)),
            _block("origin", _text(entry.origin)),
        ]
    )
    code = "".join(map(_excerpt, entry.excerpts)) + _block("quiet", _text(entry.remark))
    cells = _cells(["".join(_descriptions(entry)), code, "".join(_status(entry))])
    classes = f"entry {entry.level}" + " attention" * entry.needs_attention
    return f'<tr class="{classes}"><th scope="row">{name}</th>{cells}</tr>\n'


def _descriptions(entry: ReviewEntry) -> Iterator[str]:
    for tag in entry.tags:
        alias = f" as {tag.name}" if tag.name != entry.name else ""
        yield _block("source", _text(f"{tag.kind} tag{alias} · {tag.place}")) + _block("text", _text(tag.text))
    for each in entry.untagged:
        yield _block("source", _text(f"{each.kind}, only in the workbook · {each.place}"))
        yield _block("text untagged", _text(each.text))
    for difference in entry.differences:
        yield _block("difference", _difference(difference))


def _difference(found: Difference) -> str:
    """The cell's text, with what the tag lacks struck out, and what the tag adds underlined."""
    if not found.old:
        return _block("source", _text(f"{found.place} has no {found.column} yet"))
    source = _block("source", _text(f"{found.place} ({found.column}), with sync's changes"))
    old, new = (re.findall(r"\s*\S+", text) for text in (found.old, found.new))
    pieces = []
    for change, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        kept, added = _text("".join(old[start:end])), _text("".join(new[new_start:new_end]))
        pieces.append(
            kept if change == "equal" else (kept and f"<del>{kept}</del>") + (added and f"<ins>{added}</ins>")
        )
    return source + _block("text", "".join(pieces))


def _excerpt(excerpt: Excerpt) -> str:
    lines, last = [], None
    for line in excerpt.lines:
        code = "".join(f"<mark>{_text(text)}</mark>" if sets else _text(text) for text, sets in line.pieces)
        gap = ' class="gap"' if last and line.number > last + 1 and not line.unless else ""
        if line.unless:
            lines.append(f"<i>else, when the test in line {line.unless} fails:</i> ")
        lines.append(f'<code data-line="{line.number}"{gap}>{code}</code> ')
        last = line.number
    return _block("source", _text(excerpt.path)) + _block("code", "".join(lines))


def _status(entry: ReviewEntry) -> Iterator[str]:
    yield from (_block("concern", _text(concern)) for concern in entry.concerns)
    if entry.agrees:
        yield _block("agrees", "Workbook agrees")
    elif entry.covered and not entry.tags:
        yield _block("quiet", "Tagged by value level")
    elif not entry.concerns:
        yield _block("quiet", "No row in the workbook" if entry.tags else "No tag")
    yield from map(_finding, entry.findings)


def _finding(finding: Finding) -> str:
    head = f"<b>{finding.severity} {_text(finding.rule)}</b>"
    return _block(
        f"finding {finding.severity}", f"{head} {_text(finding.problem.message)} {_quiet(str(finding.place))}"
    )


def _head(columns: Iterable[str]) -> str:
    return "<thead><tr>" + "".join(f'<th scope="col">{column}</th>' for column in columns) + "</tr></thead>"


def _cells(contents: Iterable[str]) -> str:
    return "".join(f"<td>{content}</td>" for content in contents)


def _block(classes: str, content: str) -> str:
    """The line end keeps the words of two blocks apart for the search."""
    return content and f'\n<div class="{classes}">{content}</div>'


def _quiet(text: str) -> str:
    return text and f'<span class="quiet">{_text(text)}</span>'


def _text(text: str) -> str:
    return escape(printable(text))
