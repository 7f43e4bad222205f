"""Work out the new content of each program, and what is left out."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from defx_hooks.adopt import encoding, rows
from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import Addition, Rewrite, Skip, Wanted
from defx_hooks.adopt.placing import place
from defx_hooks.adopt.verify import Unproven, rewritten
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import planned, skipped
from defx_hooks.workbook.pointers import users
from defx_hooks.workbook.spec import Row


@dataclass(frozen=True)
class Adoption:
    rewrites: tuple[Rewrite, ...]
    skips: tuple[Skip, ...]
    tagged: tuple[str, ...]  # the names of the tags that were there and agree with the workbook
    unused: tuple[Row, ...]  # the methods and comments that no dataset, variable or value level uses


def adoption(study: Study, datasets: Collection[str] = ()) -> Adoption:
    """For these datasets, or for all."""
    described = rows.described_rows(study.spec)
    chosen = [row for row in described if not datasets or row["Dataset"].upper() in datasets]
    skips: list[Skip] = []
    drafts: dict[Program, list[Addition]] = {}
    typists = {program: TagFormatter(program) for program in study.programs}
    for wish in (wish for row in chosen for wish in rows.wishes(study, row)):
        if isinstance(wish, Skip):
            skips.append(wish)
        elif isinstance(found := place(study, wish.row), str):
            skips.append(wish.skipped(found))
        elif isinstance(draft := _draft(study, typists[found[0]], wish, found[1]), Skip):
            skips.append(draft)
        else:
            drafts.setdefault(found[0], []).append(draft)
    rewrites = _proven(study, drafts, skips)
    listed = {(skip.row, skip.column) for skip in skips}
    claims, in_scope = study.computed(rows.claims), set(chosen)
    tagged = dict.fromkeys(tag for claim, tag in claims.items() if claim[0] in in_scope and claim not in listed)
    unused = () if datasets else tuple(_unused(study, set(described)))
    return Adoption(tuple(rewrites), tuple(skips), tuple(tag.name for tag in tagged), unused)


def _draft(study: Study, typist: TagFormatter, wanted: Wanted, offset: int) -> Addition | Skip:
    draft = typist.addition(wanted, offset)
    if isinstance(draft, Addition):
        reason = encoding.obstacle(encoding.writable(study, typist.program), draft.comment)
        return wanted.skipped(reason) if reason else draft
    return draft


def _proven(study: Study, drafts: dict[Program, list[Addition]], skips: list[Skip]) -> list[Rewrite]:
    """Take out what fails, adding it to `skips`, until all that is left holds together."""
    while True:
        rewrites: list[Rewrite] = []
        failed: dict[Addition, str] = {}
        for program in filter(drafts.get, study.programs):
            try:
                rewrites.append(rewritten(program, encoding.writable(study, program), drafts[program]))
            except Unproven as reason:
                failed |= _culprits(study, program, drafts[program], str(reason))
        failed = failed or _unsettled(study, rewrites)
        if not failed:
            return rewrites
        skips += [addition.wanted.skipped(reason) for addition, reason in failed.items()]
        drafts = {program: [each for each in own if each not in failed] for program, own in drafts.items()}


def _culprits(study: Study, program: Program, additions: Sequence[Addition], reason: str) -> dict[Addition, str]:
    """Those to blame among additions that fail together, found by halving."""
    found: dict[Addition, str] = {}
    middle = len(additions) // 2
    for half in (additions[:middle], additions[middle:]) if middle else ():
        try:
            rewritten(program, encoding.writable(study, program), half)
        except Unproven as own:
            found |= _culprits(study, program, half, str(own))
    return found or dict.fromkeys(additions, reason)


def _unsettled(study: Study, rewrites: Sequence[Rewrite]) -> dict[Addition, str]:
    """The additions for which check would have an error, or sync something to write, in the study as it would be."""
    if not rewrites:
        return {}
    after = {rewrite.before: rewrite.after for rewrite in rewrites}
    trial = study.with_programs([after.get(each, each) for each in study.programs])
    errors, plan = trial.computed(skipped), trial.computed(planned)
    changes = {(each.tag.name, each.tag.kind): each for each in (*plan.changes, *plan.blocked) if each.tag}
    found = {}
    for addition in (addition for rewrite in rewrites for addition in rewrite.additions):
        wanted = addition.wanted
        if rule := errors.get(wanted.name):
            found[addition] = f"the tag would break the rule {rule}; see `defx explain {rule}`"
        elif change := changes.get((wanted.name, wanted.kind)):
            found[addition] = f"with this tag, sync would change {change.place}; type it yourself if that is right"
    return found


def _unused(study: Study, described: Collection[Row]) -> Iterator[Row]:
    for tab in ("Methods", "Comments"):
        used = users(study.spec, tab) if study.spec.tab(tab).rows else {}  # spares reading a large Codelists tab
        for row in study.spec.tab(tab):
            cells = (user for user, column in used.get(row, ()) if f"{column}s" == tab)
            if (
                row["ID"]
                and not any(user in described for user in cells)
                and row not in study.computed(planned).tagged_rows
            ):
                yield row
