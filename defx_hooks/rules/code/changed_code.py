"""Rules on code that changed while its tag did not."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Place, Problem
from defx_hooks.history import comparison, confirmed, earlier_code, stale_tags
from defx_hooks.history.comparison import CodeChange, Verdict
from defx_hooks.history.contradictions import contradictions
from defx_hooks.history.seen import described_by_tag
from defx_hooks.rules.rule import Note, RuleContext, rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

# The rules whose findings a confirmation can end. `defx confirm --reported` runs them.
CONFIRMABLE = ("stale-tag", "unconfirmed-tag", "tag-contradicts-code", "unreviewed-tag")

_EXAMPLE = """
    --- adsl.sas (as committed)
    /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */
    if age < 65 then agegr1 = "<65";
    --- adsl.sas
    /* DEFX | ADSL.AGEGR1 | "<{0}" when AGE < {0} */
    if age < 70 then agegr1 = "<70";
    """
_COMMITTED = _EXAMPLE.replace("--- adsl.sas\n", "--- adsl.sas (as committed later)\n")
_UNREVIEWED = """
    --- adsl.sas (as committed)
    /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */
    if age < 65 then agegr1 = "<65";
    """
_REVIEWED = f"""{_UNREVIEWED}--- .defx-confirmed
    ADSL.AGEGR1 | 2026-03-02T09:15:00Z | by Reviewer <reviewer@example.org> | saw ecaa1b7717-07c63409ae-4df4814d05
    """


@rule("warning", bad=_EXAMPLE.format(65), good=_EXAMPLE.format(70), only_on_change=True)
def stale_tag(study: Study) -> Iterator[Problem | Note]:
    """A variable's derivation changed, and its tag did not.

    Define.xml would describe a derivation that is no longer in use. The derivation is all the code that can change the
    variable's values, also in scratch variables, sorts, merges, macros and formats. It is compared with the last
    commit, or with the one that `--since` names. If the tag is still true, run `defx confirm`.
    """
    compared = stale_tags.stale(study)
    for tag, (verdict, change, *_) in compared.items():
        if verdict == Verdict.CHANGED:
            yield _problem(study, tag, change, "the code changed and the tag did not")
    yield from map(Note, comparison.notes(compared))
    earlier = earlier_code.compared_commit(study) if study.tags else None
    for path in earlier.not_compared if earlier else ():
        yield Note(
            f"The submodule {path} was not compared, as it lacks its earlier commit; run `git fetch --unshallow` there."
        )
    yield from _notes(study)


@rule("off", submission="warning", bad=_COMMITTED.format(65), good=_COMMITTED.format(70), only_on_change=True)
def unconfirmed_tag(study: Study, context: RuleContext) -> Iterator[Problem | Note]:
    """A variable's derivation changed at some time after its tag was last changed or confirmed.

    The warning of stale-tag is gone once the change is committed. This one stays until somebody changes the tag, or
    runs `defx confirm`. It needs the whole git history, so it cannot run in a shallow clone.
    """
    if study.tags and (cause := stale_tags.why_no_history(study)):
        yield Note(f"unconfirmed-tag did not run, because {cause}.")
    said = stale_tags.stale(study) if context.is_on(stale_tag.name) else {}
    found = {
        tag: each
        for tag, each in stale_tags.unconfirmed(study).items()
        if tag not in said or said[tag].verdict < each.comparison.verdict
    }
    for tag, each in found.items():
        if each.comparison.verdict == Verdict.CHANGED:
            yield _problem(study, tag, each.comparison.change, f"the code changed after {each.since}")
    yield from map(Note, comparison.notes({tag: each.comparison for tag, each in found.items()}))
    yield from _notes(study)


@rule("off", bad=_UNREVIEWED, good=_REVIEWED)
def unreviewed_tag(study: Study) -> Iterator[Problem | Note]:
    """Nobody but its authors has confirmed a tag's present words and code.

    Turn this on before the final run. A second person reads each tag against its code, and runs `defx confirm`. That
    counts only from somebody other than the last author of the words and the last author of the code, as git names
    them, and only until either changes. It is a record in git, and not an electronic signature.
    """
    from defx_hooks.history.reviews import is_reviewed, name_of, reviews

    for tag, own in reviews(study).items():
        if not is_reviewed(own):
            cause = ""
            if own:
                last = max(reversed(own), key=lambda each: each.holds)
                who = f" by {name_of(last.confirmation.person)}" if last.confirmation.person else ""
                cause = f": the confirmation{who} of {last.confirmation.date} {last.objection}"
            remedy = f"ask a colleague to read it against its code, and to run `defx confirm {tag.name}`"
            yield Problem(
                tag.place, f"{tag.name}: no second person has reviewed it{cause}; {remedy}", names=(tag.name,)
            )
    yield from _notes(study)


def reported_as_changed(study: Study, context: RuleContext) -> set[Tag]:
    """The tags with a finding of stale-tag or unconfirmed-tag in this check. It also states any contradiction."""
    stale = stale_tags.stale(study) if context.is_on(stale_tag.name) else {}
    older = stale_tags.unconfirmed(study) if context.is_on(unconfirmed_tag.name) else {}
    comparisons = [*stale.items(), *((tag, each.comparison) for tag, each in older.items())]
    return {tag for tag, each in comparisons if each.verdict == Verdict.CHANGED}


def _problem(study: Study, tag: Tag, change: CodeChange, summary: str) -> Problem:
    remedy = f"update the tag or, if it is still true, run `defx confirm {tag.name}`"
    parts = [f"{tag.name}: {summary}: {change.summary(tag)}", remedy]
    if statement := contradictions(study).get(tag):
        parts.insert(1, statement.witness)
    # Removed code has no line. Beside other places the tag stands for it, so that an ignore there does not hide it.
    related = tuple(tag.place if each == Place(tag.program.path) else each for each in change.places)
    return Problem(tag.place, "; ".join(parts), () if related == (tag.place,) else related, (tag.name,))


def _notes(study: Study) -> Iterator[Note]:
    if described_by_tag(study):
        notes = [*study_code(study).version.notes(), *confirmed.notes(study), earlier_code.unchecked_push(study)]
        yield from map(Note, filter(None, notes))
