"""Rules on code that changed while its tag did not."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import count, listed, shorten, shorten_pair
from defx_hooks.history import confirmations, earlier_code, stale_tags
from defx_hooks.history.comparing_code import CodeChange, unreadable_before
from defx_hooks.rules.rule import Note, RuleContext, rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

_EXAMPLE = """
    --- adsl.sas (as committed)
    /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */
    if age < 65 then agegr1 = "<65";
    --- adsl.sas
    /* DEFX | ADSL.AGEGR1 | "<{0}" when AGE < {0} */
    if age < 70 then agegr1 = "<70";
    """
_COMMITTED = _EXAMPLE.replace("--- adsl.sas\n", "--- adsl.sas (as committed later)\n")


@rule("warning", bad=_EXAMPLE.format(65), good=_EXAMPLE.format(70), only_on_change=True)
def stale_tag(study: Study) -> Iterator[Problem | Note]:
    """A variable's derivation changed, and its tag did not.

    Define.xml would describe a derivation that is no longer in use. The derivation is all the code that can change the
    variable's values, also in scratch variables, sorts, merges, macros and formats. It is compared with the last
    commit, or with the one that `--since` names. If the tag is still true, run `defx confirm`.
    """
    changes, partly_compared = stale_tags.stale(study)
    for tag, change in changes.items():
        yield _problem(tag, change, "the code changed and the tag did not")
    earlier = earlier_code.compared_commit(study) if study.tags else None
    for path in earlier.not_compared if earlier else ():
        yield Note(
            f"The submodule {path} was not compared, as it lacks its earlier commit; run `git fetch --unshallow` there."
        )
    if partly_compared:
        names = listed((tag.name for tag in partly_compared), most=4)
        yield Note(f"Only partly compared, because some of their code cannot be read: {names}. `defx trace` shows it.")
    yield from _notes(study)


@rule("off", submission="warning", bad=_COMMITTED.format(65), good=_COMMITTED.format(70), only_on_change=True)
def unconfirmed_tag(study: Study, context: RuleContext) -> Iterator[Problem | Note]:
    """A variable's derivation changed at some time after its tag was last changed or confirmed.

    The warning of stale-tag is gone once the change is committed. This one stays until somebody changes the tag, or
    runs `defx confirm`. It needs the whole git history, so it cannot run in a shallow clone.
    """
    head = earlier_code.last_commit(study) if study.tags else None
    if study.tags and not study.repository:
        yield Note("unconfirmed-tag did not run, because this folder is not in a git repository.")
    elif head and any(repository.is_shallow for repository in head.commits):
        yield Note("unconfirmed-tag cannot judge in a shallow clone; run `git fetch --unshallow`.")
    reported = stale_tags.stale(study).changes if context.is_on(stale_tag.name) else {}
    for tag, (change, commit, confirmation) in stale_tags.unconfirmed(study).items():
        if tag not in reported:
            event = "confirmed" if confirmation else "written"
            yield _problem(tag, change, f"the code changed after the tag was {event} in commit {commit[:7]}")
    yield from _notes(study)


def _problem(tag: Tag, change: CodeChange, summary: str) -> Problem:
    remedy = f"update the tag or, if it is still true, run `defx confirm {tag.name}`"
    return Problem(
        tag.place, f"{tag.name}: {summary}: {_described(tag, change)}; {remedy}", tuple(change.places), (tag.name,)
    )


def _described(tag: Tag, change: CodeChange) -> str:
    old, new, places = change
    where = (f"line {places[0].line}" if places[0].path == tag.program.path else str(places[0])) if new else ""
    others = max(len(old), len(new)) - 1
    more = f" (and {count(others, 'more statement')})" if others > 0 else ""
    if old and new:
        before, after = shorten_pair(old[0], new[0], 90)
        return f"`{before}` is now `{after}` ({where}){more}"
    if old or new:
        return f"`{shorten((old or new)[0], 90)}` was {f'added ({where})' if new else 'removed'}{more}"
    return "the same statements now run in another order, or on other data"


def _notes(study: Study) -> Iterator[Note]:
    for code in dict.fromkeys(each.code for each in study_code(study).described):
        if problem := code.summary.problem:
            missing = code.program.syntax.missing_parser()
            yield Note(missing or f"The tags of {code.program.path} were not compared with its code: {problem}.")
    for code, problem in unreadable_before(study).items():
        yield Note(f"The tags of {code.program.path} were not compared with its earlier version: {problem}.")
    yield from map(Note, study_code(study).version.notes() if study.tags else ())
    if stale_tags.is_left_out_of_the_commit(study):
        yield Note(
            f"{confirmations.NAME} is not in the commit, so it does not count; run `git add {confirmations.NAME}`."
        )
