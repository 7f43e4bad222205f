"""How the statements of texts came out against one program, from the cache if it has them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

from defx_hooks.code.program_code import Outcome, ProgramCode, Subject
from defx_hooks.core.cache import Cache
from defx_hooks.core.findings import Place
from defx_hooks.lineage.catalog import Presence
from defx_hooks.tags.drafts import without_mark
from defx_hooks.truth.model import NOT_COMPARED, TextStatement, first_difference

if TYPE_CHECKING:
    from defx_hooks.lineage.derivation import Derivation


def text_results(code: ProgramCode, asked: Sequence[tuple[Subject, str]], cache: Cache) -> list[list[TextStatement]]:
    """For each text about a subject. The program is read only if it, or one of the texts, is new."""
    names, found = [ascii((*subject, text)) for subject, text in asked], code.results.found
    new = {name: each for name, each in zip(names, asked, strict=True) if name not in found}
    if new:
        results = {name: [_stored(code, each) for each in _compared(code, *own, cache)] for name, own in new.items()}
        name, last = results.popitem()
        found.update(results)
        code.cached(name, lambda: last, list)  # this stores them all
    return [[_loaded(code, *each) for each in found[name]] for name in names]


def _compared(code: ProgramCode, subject: Subject, text: str, cache: Cache) -> list[TextStatement]:
    """An edit elsewhere in the program does not make us compare a text again."""
    text = without_mark(text)
    subject = subject._replace(without=())  # a variable's text may also describe the levels that have their own
    if not (derivation := code.derivation(subject)) or code.code.unknowns:
        return [TextStatement(text, NOT_COMPARED)]
    described = code.knowledge.described.get(subject.dataset, ())
    key = ascii(["text", subject, text, code.knowledge.key, _fingerprint(derivation)]) if cache.remembers else ""
    asked, others, kept = (key and cache.peek(b"", key)) or ([], None, [])
    if others == _other_names(derivation, described, asked):
        sites = derivation.sites
        return [TextStatement(*each[:3], *(sites[at].place for at in each[3:])) for each in kept]

    from defx_hooks.truth.comparing import statements

    found = statements(text, derivation, described, names := set[str]())
    places = [site.place for site in derivation.sites] if key and first_difference(found) else []
    if key and all(each.place in (None, *places) for each in found):  # a line may move, so we keep which site it is
        kept = [[*each[:3], *([places.index(each.place)] if each.place else [])] for each in found]
        cache.put(b"", key, [sorted(names), _other_names(derivation, described, sorted(names)), kept])
    return found


def _fingerprint(derivation: Derivation) -> list[str]:
    """What every comparison looks at: the derivation, what cannot be read of it, and the dataset's rows."""
    dataset = derivation.dataset
    statements = [site.file.text[site.start : site.end] for site in derivation.sites]
    unknowns = [each.reason for each in derivation.unknowns]
    return [derivation.whole_digest, dataset.whole.digest(dataset.table.shape.rows), *statements, *unknowns]


def _other_names(derivation: Derivation, described: Collection[str], names: Sequence[str]) -> list[str]:
    """For each name that a comparison has looked up, the variable's digest or else the inputs that have it."""
    from defx_hooks.lineage.model import spelling
    from defx_hooks.truth.code.parts import names_in_dataset

    dataset, table = derivation.dataset, derivation.dataset.table
    return [
        dataset.whole.digest(table.column(own))
        if table.has(own := spelling(table, name)) >= Presence.LIKELY
        else " ".join(sorted(f"{each}." for each in names_in_dataset(dataset, tuple(described)).get(name, ())))
        for name in names
    ]


def _stored(code: ProgramCode, statement: TextStatement) -> list[Any]:
    """A file is stored by its name in the study, since its path depends on the folder that we run in."""
    if not statement.place:
        return list(statement[:2])
    programs = (code.version.program(name) for name in (code.name, *code.files))
    file = next(each for each in programs if each and each.path == statement.place.path)
    return [*statement[:3], code.version.name_of(file), *statement.place[1:4]]


def _loaded(
    code: ProgramCode, words: str, result: Any, witness: str = "", name: str = "", *position: Any
) -> TextStatement:
    file = code.version.program(name) if name else None
    return TextStatement(words, result, witness, Place(file.path, *position) if file else None)


def names_read(code: ProgramCode, outcome: Outcome) -> list[str]:
    """The names of all the variables that a derivation goes through, back to its inputs."""

    def compute() -> list[str]:
        from defx_hooks.truth.code.facts import CodeFacts

        derivation = code.derivation(Subject(*outcome.subject)) if outcome.subject else None
        return sorted(CodeFacts(derivation).names) if derivation else []

    return code.cached(f"names {tuple(outcome.subject)[:2]!a} {outcome.whole_digest}", compute, list)
