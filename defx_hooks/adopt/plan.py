"""Plan the new content of each program, and list the rows that are skipped."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from defx_hooks.adopt import encoding, rows
from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import Addition, MissingTag, Rewrite, SkippedRow
from defx_hooks.adopt.placing import places
from defx_hooks.adopt.verify import UnsafeEdit, rewritten
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import planned, skipped
from defx_hooks.workbook.pointers import users
from defx_hooks.workbook.spec import Row


@dataclass(frozen=True)
class Adoption:
    rewrites: tuple[Rewrite, ...]
    skips: tuple[SkippedRow, ...]
    tagged: tuple[str, ...]  # the names of the tags that were there and agree with the workbook
    unused: tuple[Row, ...]  # the methods and comments that no dataset, variable or value level uses


def adoption(study: Study, datasets: Collection[str] = ()) -> Adoption:
    """The plan for these datasets, or for all."""
    described = rows.described_rows(study.spec)
    chosen = [row for row in described if not datasets or row["Dataset"].upper() in datasets]
    found = [each for row in chosen for each in rows.missing_tags(study, row)]
    targets = places(study, [each.row for each in found if isinstance(each, MissingTag)])
    skips: list[SkippedRow] = []
    drafts: dict[Program, list[Addition]] = {}
    formatters = {program: TagFormatter(program) for program in study.programs}
    for missing in found:
        if isinstance(missing, SkippedRow):
            skips.append(missing)
        elif isinstance(target := targets[missing.row], str):
            skips.append(missing.skipped(target))
        elif isinstance(draft := _draft(study, formatters[target[0]], missing, target[1]), SkippedRow):
            skips.append(draft)
        else:
            drafts.setdefault(target[0], []).append(draft)
    rewrites = _verified(study, drafts, skips)
    listed = {(skip.row, skip.column) for skip in skips}
    existing_tags, in_scope = rows.existing_tags(study), set(chosen)
    tagged = dict.fromkeys(tag for cell, tag in existing_tags.items() if cell[0] in in_scope and cell not in listed)
    unused = () if datasets else tuple(_unused(study, set(described)))
    return Adoption(tuple(rewrites), tuple(skips), tuple(tag.name for tag in tagged), unused)


def _draft(study: Study, formatter: TagFormatter, missing: MissingTag, offset: int) -> Addition | SkippedRow:
    draft = formatter.addition(missing, offset)
    if isinstance(draft, Addition):
        reason = encoding.why_not_writable(encoding.writable(study, formatter.program), draft.comment)
        return missing.skipped(reason) if reason else draft
    return draft


def _verified(study: Study, drafts: dict[Program, list[Addition]], skips: list[SkippedRow]) -> list[Rewrite]:
    """Move the additions that fail to `skips`, until all the others pass together."""
    while True:
        rewrites: list[Rewrite] = []
        failed: dict[Addition, str] = {}
        for program in filter(drafts.get, study.programs):
            try:
                rewrites.append(rewritten(program, encoding.writable(study, program), drafts[program]))
            except UnsafeEdit as reason:
                failed |= _failing_additions(study, program, drafts[program], str(reason))
        failed = failed or _rejected_by_check_or_sync(study, rewrites)
        if not failed:
            return rewrites
        skips += [addition.missing.skipped(reason) for addition, reason in failed.items()]
        drafts = {program: [each for each in own if each not in failed] for program, own in drafts.items()}


def _failing_additions(
    study: Study, program: Program, additions: Sequence[Addition], reason: str
) -> dict[Addition, str]:
    """Find which of the additions cause the failure, by trying each half."""
    found: dict[Addition, str] = {}
    middle = len(additions) // 2
    for half in (additions[:middle], additions[middle:]) if middle else ():
        try:
            rewritten(program, encoding.writable(study, program), half)
        except UnsafeEdit as own:
            found |= _failing_additions(study, program, half, str(own))
    return found or dict.fromkeys(additions, reason)


def _rejected_by_check_or_sync(study: Study, rewrites: Sequence[Rewrite]) -> dict[Addition, str]:
    """The additions for which check would then report an error, or sync would change the workbook."""
    if not rewrites:
        return {}
    after = {rewrite.before: rewrite.after for rewrite in rewrites}
    trial = study.with_programs([after.get(each, each) for each in study.programs])
    errors, plan = skipped(trial), planned(trial)
    changes = {(each.tag.name, each.tag.kind): each for each in (*plan.changes, *plan.blocked) if each.tag}
    found = {}
    for addition in (addition for rewrite in rewrites for addition in rewrite.additions):
        missing = addition.missing
        if rule := errors.get(missing.name):
            found[addition] = f"the tag would break the rule {rule}; see `defx explain {rule}`"
        elif change := changes.get((missing.name, missing.kind)):
            found[addition] = f"with this tag, sync would change {change.place}; type it yourself if that is right"
    return found


def _unused(study: Study, described: Collection[Row]) -> Iterator[Row]:
    for tab in ("Methods", "Comments"):
        used = users(study.spec, tab) if study.spec.tab(tab).rows else {}  # avoids reading a large Codelists tab
        for row in study.spec.tab(tab):
            cells = (user for user, column in used.get(row, ()) if f"{column}s" == tab)
            if row["ID"] and not any(user in described for user in cells) and row not in planned(study).tagged_rows:
                yield row
