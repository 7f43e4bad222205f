"""Plan `adopt --move`: put each tag above the code that now sets its variable."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from defx_hooks.adopt import editing
from defx_hooks.adopt.model import Adoption, CannotAdopt, TagEdit, TagWords
from defx_hooks.adopt.placing import TagPlace, places
from defx_hooks.adopt.plan import for_each_tag
from defx_hooks.core.findings import Span
from defx_hooks.study.model import Study
from defx_hooks.sync.names import is_named
from defx_hooks.tags.model import Tag, TagLine
from defx_hooks.workbook.spec import Row


def move(study: Study, names: Collection[str] = ()) -> Adoption:
    """A tag stays if no statement sets its variable yet, or if it is beside one that does."""
    tags = [tag for tag in study.tags if is_named(study, tag, names)]
    found = places(study, [row for tag in tags for row in study.rows(tag)])
    return for_each_tag(study, tags, lambda tag: _tag_edit(study, tag, found), must_agree=False)


def _tag_edit(study: Study, tag: Tag, found: Mapping[Row, TagPlace | str]) -> TagEdit | None:
    own = (found[row] for row in study.rows(tag))
    targets = [place for place in own if isinstance(place, TagPlace) and place.setting]
    if not targets or any(_is_at(tag, place) for place in targets):
        return None
    offsets = [place.offset for place in targets if place.program is tag.program]
    if not offsets:
        raise CannotAdopt(f"the variable is set in another program, {targets[0].program.path}; move the tag by hand")
    ignores = study.tag_scans[tag.program].ignores
    if any(each.first_line <= line.line <= each.last_line for each in ignores for line in tag.lines):
        raise CannotAdopt("a defx-ignore comment applies to the tag where it is; move the two by hand")
    return TagEdit(tag.program, TagWords(tag.name, tag.kind, tag.text), tuple(editing.moving(tag, min(offsets))), tag)


def _is_at(tag: Tag, place: TagPlace) -> bool:
    spans = [(site.start, site.end) for site in place.setting if site.file.path == tag.program.path]
    if place.program is tag.program:
        spans.append((place.offset, place.offset))
    return any(_is_beside(tag, line, span) for line in tag.lines for span in spans)


def _is_beside(tag: Tag, line: TagLine, code: Span) -> bool:
    """Whether it is within the code, after it on its last line, or above its first line with no other code between."""
    text = tag.program.text
    start = text.rfind("\n", 0, code[0]) + 1
    if line.start >= start:
        return "\n" not in text[code[1] : line.start]
    return not tag.program.bare_text[line.start : start].strip()
