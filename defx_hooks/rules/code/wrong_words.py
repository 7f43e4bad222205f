"""The rule that holds a tag's words against its code."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Place, Problem
from defx_hooks.history import contradictions, methods
from defx_hooks.rules.code.changed_code import reported_as_changed
from defx_hooks.rules.rule import RuleContext, rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag
from defx_hooks.truth.model import TextStatement

_EXAMPLE = """
    data adam.adsl;
      set sdtm.dm;
      /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65, otherwise ">=65" */
      if age < {} then agegr1 = "<65";
      else agegr1 = ">=65";
    run;
    """


@rule("warning", bad=_EXAMPLE.format(60), good=_EXAMPLE.format(65))
def tag_contradicts_code(study: Study, context: RuleContext) -> Iterator[Problem]:
    """A tag states one thing, and its code does another.

    Define.xml would tell a reviewer something that is not true. Formulas, limits, constants, sources, sort keys,
    rounding and imputed dates are compared, and words that are not understood give no finding. Under `--submission`
    and in `defx review`, the workbook's methods that have no tag are checked too. If the words are true, run
    `defx confirm`.
    """
    found = contradictions.contradictions(study)
    said = reported_as_changed(study, context) if found else ()
    for tag, statement in found.items():
        if tag not in said:
            message = f"{tag.name}: {statement.explained(tag.program.path)}; correct one of them"
            yield Problem(_place_of_words(tag, statement), message, _related(statement), (tag.name,))
    yield from wrong_methods(study) if context.submission else ()


def wrong_methods(study: Study) -> Iterator[Problem]:
    """The same for the workbook's methods that have no tag."""
    for method, statement in methods.contradictions(study).items():
        remedy = f"correct one of them or, if the method is true, run `defx confirm {method.name}`"
        message = f"{method.name}: {statement.explained('')}; {remedy}"
        yield Problem(method.row.place("Description"), message, _related(statement), (method.user.name, method.name))


def _related(statement: TextStatement) -> tuple[Place, ...]:
    return (statement.place,) if statement.place else ()


def _place_of_words(tag: Tag, statement: TextStatement) -> Place:
    """Words that go on in the next line are shown up to the end of their first."""
    words = statement.words.split(" ")
    places = (tag.place_of_text(" ".join(words[:length])) for length in range(len(words), 0, -1))
    return next((place for place in places if place != tag.place), tag.place)
