"""Plan the new content of each program, and list the rows that are skipped."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence

from defx_hooks.adopt import encoding, rows
from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import Adoption, CannotAdopt, MissingTag, Rewrite, SkippedRow, TagEdit, TagWords
from defx_hooks.adopt.placing import TagPlace, places
from defx_hooks.adopt.verify import rewritten
from defx_hooks.core.findings import Edit
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import planned, skipped
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.pointers import users
from defx_hooks.workbook.spec import Row, grouped


def adoption(study: Study, datasets: Collection[str] = (), given: Mapping[Row, TagPlace] | None = None) -> Adoption:
    """The plan for these datasets, or for all. `given` says where each row's tags go, if that is known."""
    described = rows.described_rows(study.spec)
    chosen = [row for row in described if not datasets or row["Dataset"].upper() in datasets]
    found = [each for row in chosen for each in rows.missing_tags(study, row)]
    targets = given or places(study, [each.row for each in found if isinstance(each, MissingTag)])
    skips: list[SkippedRow] = []
    drafts: dict[TagEdit, MissingTag] = {}
    formatters = {program: TagFormatter(program) for program in study.programs}
    for missing in found:
        if isinstance(missing, SkippedRow):
            skips.append(missing)
        elif isinstance(target := targets[missing.row], str):
            skips.append(missing.skipped(target))
        else:
            try:
                drafts[addition(study, formatters[target.program], missing.words, target.offset)] = missing
            except CannotAdopt as reason:
                skips.append(missing.skipped(str(reason)))
    rewrites, failed = verified(study, drafts)
    skips += [drafts[each].skipped(reason) for each, reason in failed.items()]
    listed, in_scope = {skip.place for skip in skips}, set(chosen)
    tagged = dict.fromkeys(
        tag
        for (row, column), tag in rows.existing_tags(study).items()
        if row in in_scope and row.place(column) not in listed
    )
    unused = () if datasets else tuple(_unused(study, set(described)))
    return Adoption(tuple(rewrites), tuple(skips), tuple(tag.name for tag in tagged), unused)


def for_each_tag(
    study: Study, tags: Iterable[Tag], edit_of: Callable[[Tag], TagEdit | None], must_agree: bool = True
) -> Adoption:
    """The plan for tags that are there already. One for which `edit_of` raises CannotAdopt is skipped."""
    edits, skips = [], []
    for tag in tags:
        try:
            if tag.name in skipped(study):
                raise CannotAdopt("the tag has an error; run `defx check`, and fix it")
            if edit := edit_of(tag):
                edits.append(edit)
        except CannotAdopt as reason:
            skips.append(SkippedRow.of_tag(tag, str(reason)))
    rewrites, failed = verified(study, edits, must_agree)
    skips += [SkippedRow.of_tag(each.old, reason) for each, reason in failed.items() if each.old]
    return Adoption(tuple(rewrites), tuple(skips))


def addition(study: Study, formatter: TagFormatter, words: TagWords, offset: int) -> TagEdit:
    comment = formatter.comment(words, offset)
    if reason := encoding.why_not_writable(encoding.writable(study, formatter.program), comment):
        raise CannotAdopt(reason)
    return TagEdit(formatter.program, words, (Edit(offset, offset, comment),))


def verified(
    study: Study, drafts: Collection[TagEdit], must_agree: bool = True
) -> tuple[list[Rewrite], dict[TagEdit, str]]:
    """Leave out the edits that fail, until all the others pass together. Also returns why each one failed.

    With `must_agree`, an edit fails unless its tag then agrees with the workbook.
    """
    left_out: dict[TagEdit, str] = {}
    while True:
        rewrites: list[Rewrite] = []
        failed: dict[TagEdit, str] = {}
        by_program = grouped((each for each in drafts if each not in left_out), lambda each: each.program)
        for program in filter(by_program.get, study.programs):
            try:
                rewrites.append(rewritten(program, encoding.writable(study, program), by_program[program]))
            except CannotAdopt as reason:
                failed |= _failing_edits(study, program, by_program[program], str(reason))
        if rewrites and must_agree and not failed:
            failed = _rejected_by_check_or_sync(study, rewrites)
        if not failed:
            return rewrites, left_out
        left_out |= failed


def with_rewrites(study: Study, rewrites: Sequence[Rewrite]) -> Study:
    after = {rewrite.before: rewrite.after for rewrite in rewrites}
    return study.with_programs([after.get(each, each) for each in study.programs])


def _failing_edits(study: Study, program: Program, edits: Sequence[TagEdit], reason: str) -> dict[TagEdit, str]:
    """Find which of the edits cause the failure, by trying each half."""
    if len(edits) == 1:
        return {edits[0]: reason}
    found: dict[TagEdit, str] = {}
    middle = len(edits) // 2
    for half in edits[:middle], edits[middle:]:
        try:
            rewritten(program, encoding.writable(study, program), half)
        except CannotAdopt as own:
            found |= _failing_edits(study, program, half, str(own))
    return found or dict.fromkeys(edits, reason)


def _rejected_by_check_or_sync(study: Study, rewrites: Sequence[Rewrite]) -> dict[TagEdit, str]:
    """The edits after which check would report an error, or sync would change the workbook."""
    trial = with_rewrites(study, rewrites)
    errors = skipped(trial)
    changes = {(tag.name, tag.kind): change for tag, change in rows.unsynced(trial).items()}
    found = {}
    for edit in (edit for rewrite in rewrites for edit in rewrite.tags):
        if rule := errors.get(edit.words.name):
            found[edit] = f"the tag would break the rule {rule}; see `defx explain {rule}`"
        elif change := changes.get((edit.words.name, edit.words.kind)):
            found[edit] = f"with this tag, sync would change {change.place}; type it yourself if that is right"
    return found


def _unused(study: Study, described: Collection[Row]) -> Iterator[Row]:
    for tab in ("Methods", "Comments"):
        used = users(study.spec, tab) if study.spec.tab(tab).rows else {}  # avoids reading a large Codelists tab
        for row in study.spec.tab(tab):
            cells = (user for user, column in used.get(row, ()) if f"{column}s" == tab)
            if row["ID"] and not any(user in described for user in cells) and row not in planned(study).tagged_rows:
                yield row
