"""A number, constant or name that was replaced in a tag and not in its code, or the other way round.

That needs no understanding of the sentence. It lasts for as long as the other side still has the old one.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from defx_hooks.code.study_code import study_code
from defx_hooks.code.text_results import names_read
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place
from defx_hooks.core.git import Repository
from defx_hooks.core.text import squeeze
from defx_hooks.history import earlier_code
from defx_hooks.history.seen import CodeOutcome, derived_now
from defx_hooks.history.tag_history import tags_in, versions_of
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag
from defx_hooks.truth.model import DIFFERS, TextStatement, is_standard_variable

_MOST_VERSIONS = 50  # of one file
_TERM = re.compile(
    r"""(?i:\b(?:section|sec|page|table|figure|listing|appendix|version|v|amendment|chapter|sap)\.? ?\d[\d.]*)"""
    r"""|"[^"\n]*"|(?<!\w)'[^'\n]*'|\d*\.?\d+(?![\w.]\d)|\w+|[<>=!^~]=|[^\s.,;:]"""
)


_tags_in = lru_cache(maxsize=2)(tags_in)


class Replacement(NamedTuple):
    old: str
    new: str
    tag: str = ""  # the name of the tag in which it happened
    line: str = ""  # or else the line of code, as it became


def one_sided(study: Study, tags: Collection[Tag]) -> dict[Tag, TextStatement]:
    if not (tags and earlier_code.last_commit(study)):
        return {}
    files = {
        tag: {study.config.relative(tag.program.file), *(each.code.name for each in derived_now(study, tag))}
        for tag in tags
    }
    by_word: dict[tuple[str, str], list[Replacement]] = {}  # by the file, and the term that the words would have
    for name, history in _histories(study, set().union(*files.values())).items():
        for each in history:
            by_word.setdefault((name, key(each.new if each.tag else each.old)), []).append(each)
    changed, found = {name for name, _ in by_word}, {}
    for tag in (tag for tag in tags if files[tag] & changed):
        words = dict.fromkeys(map(key, terms(tag.text)))
        own = (each for name in sorted(files[tag]) for word in words for each in by_word.get((name, word), ()))
        results = (_not_followed(study, tag, each) for each in dict.fromkeys(own) if each.tag in ("", tag.name))
        if statement := next(filter(None, results), None):
            found[tag] = statement
    return found


def amendments(study: Study, tag: Tag) -> set[tuple[str, str]]:
    """What was ever replaced in a tag's words, and by what, as `key` gives them."""
    name = study.config.relative(tag.program.file)
    return {(key(each.old), key(each.new)) for each in _histories(study, {name})[name] if each.tag == tag.name}


def terms(text: str) -> list[str]:
    return _TERM.findall(text)


def key(term: str) -> str:
    """The same for 42 and 42.0, and for a constant with either quotation mark or none."""
    term = term.strip("\"'").upper()
    return f"{float(term):g}" if re.fullmatch(r"\d*\.?\d+", term) else term


def replaced(old: str, new: str) -> Iterator[tuple[str, str]]:
    """Each number, quote or name that took the very place of another."""
    from difflib import SequenceMatcher

    before, after = terms(old), terms(new)
    matcher = SequenceMatcher(None, list(map(key, before)), list(map(key, after)), autojunk=False)
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        is_one_term = change == "replace" and end - start == new_end - new_start == 1
        if is_one_term and _kind(before[start]) == _kind(after[new_start]) != "":
            yield before[start], after[new_start]


def _kind(term: str) -> str:
    if term[0] in "\"'":
        return "quote"
    return "number" if re.fullmatch(r"[\d.]+", term) else "name" * bool(re.fullmatch(r"[A-Za-z]\w\w+", term))


def _not_followed(study: Study, tag: Tag, replacement: Replacement) -> TextStatement | None:
    old, new, in_tag, line = replacement
    words = _terms_of_words(tag.text, _kind(old))
    has_old, has_new = (key(each) in words for each in (old, new))
    if (has_old, has_new) != (not in_tag, bool(in_tag)):
        return None
    derived = derived_now(study, tag)
    if key(old) in ("0", "1") or (in_tag and _kind(new) == "name" and not _is_variable(derived, new)):
        return None  # most code has a 0 or a 1 for other reasons
    places = _terms_of_code(derived)
    if in_tag and key(old) in places and key(new) not in places and not _may_read(study, derived, new):
        return TextStatement(
            new, DIFFERS, f"the tag changed from {old} to {new}, and the code still has {old}", places[key(old)]
        )
    if line and key(new) in places and key(old) not in places:
        place = places[key(new)]
        lines = (
            squeeze(site.file.line(place.line))
            for each in derived
            for site in each.code.sites(each.outcome)
            if site.file.path == place.path
        )
        if next(lines) == line and not _may_read(study, derived, old):
            word = words[key(old)]
            return TextStatement(
                word, DIFFERS, f"the code changed from {old} to {new}, and the tag still has {word}", place
            )
    return None


def _is_variable(derived: Sequence[CodeOutcome], name: str) -> bool:
    """By a workbook or by CDISC's conventions. Any other word in capitals may be a mere abbreviation."""
    listed = (
        names
        for each in derived
        for names in (*each.code.knowledge.inputs.values(), *each.code.knowledge.described.values())
    )
    return is_standard_variable(name) or any(name in names for names in listed)


def _terms_of_words(text: str, kind: str) -> dict[str, str]:
    """By their keys. A name counts only in capitals, since others are mere words."""
    return {key(each): each for each in terms(text) if kind != "name" or each.isupper()}


def _terms_of_code(derived: Sequence[CodeOutcome]) -> dict[str, Place]:
    found: dict[str, Place] = {}
    for site in (site for code, outcome in derived for site in code.sites(outcome)):
        assert isinstance(site.file, Program)
        for term in _TERM.finditer(site.file.bare_text, site.start, site.end):
            found.setdefault(key(term[0]), site.file.place(term.start(), len(term[0])))
    return found


def _may_read(study: Study, derived: Sequence[CodeOutcome], term: str) -> bool:
    """Whether the code may have a term further back, or where it cannot be read."""
    if any(each.outcome.has_unknowns for each in derived):
        return True
    if _kind(term) != "name":
        return False
    return any(term.upper() in names_read(each.code, each.outcome) for each in derived)


def _histories(study: Study, names: Collection[str]) -> Mapping[str, Sequence[Replacement]]:
    """For each file, from the newest. The changes that are not committed come first."""
    known, head = _known(study), earlier_code.last_commit(study)
    missing = [name for name in sorted(names) if name not in known]
    known.update({name: [] for name in missing})
    for repository, commit in head.commits.items() if head and missing else ():
        assert head
        paths = {
            blob.path: name for name in missing if (blob := head.blobs.get(name)) and blob.repository == repository
        }
        aspect = f"replacements {commit} {study.config.encoding} {sorted(paths)}"
        if (committed := study.cache.peek(b"", aspect)) is None:
            study.cache.put(b"", aspect, committed := _committed(study, repository, commit, paths))
        for path, name in paths.items():
            now, then = (
                study_code(study).version.program(name),
                head.version.program(name) if head.has_changed(name) else None,
            )
            known[name] = [
                Replacement(*each) for each in (*(_between(study, then, now) if then and now else ()), *committed[path])
            ]
    return known


@once_per_study
def _known(study: Study) -> dict[str, list[Replacement]]:
    return {}


def _committed(
    study: Study, repository: Repository, head: str, paths: Collection[str]
) -> dict[str, list[Sequence[str]]]:
    versions = versions_of(repository, head, paths) if paths else {}
    edits = [
        (path, each)
        for path in paths
        for each in versions.get(path, [])[:_MOST_VERSIONS]
        if each.old.strip("0") and each.new.strip("0")
    ]
    aspects = {each: f"replaced {each.old} {each.new} {study.config.encoding}" for _, each in edits}
    wanted = sorted(
        {blob for _, each in edits if not study.cache.has(b"", aspects[each]) for blob in (each.old, each.new)}
    )
    contents = dict(zip(wanted, repository.read_blobs(wanted) if wanted else (), strict=True))

    @lru_cache(maxsize=2)  # a version is new in one edit, and old in the next
    def program(path: str, blob: str) -> Program | None:
        return earlier_code.old_program(study, repository.top, path, contents[blob])

    found: dict[str, list[Sequence[str]]] = {path: [] for path in paths}
    for path, edit in edits:
        own = study.cache.peek(b"", aspects[edit])
        if own is None:
            new, old = program(path, edit.new), program(path, edit.old)
            own = _between(study, old, new) if old and new else []
            study.cache.put(b"", aspects[edit], own)
        found[path] += own
    return found


def _between(study: Study, old: Program, new: Program) -> list[Replacement]:
    """In the tags, and in the lines of code, of two versions of a file."""
    before = {(tag.name, tag.kind): tag.text for tag in _tags_in(old, study)}
    changed = [
        (tag, text) for tag in _tags_in(new, study) if (text := before.get((tag.name, tag.kind), tag.text)) != tag.text
    ]
    found = [Replacement(*pair, tag.name) for tag, text in changed if tag.origin for pair in replaced(text, tag.text)]
    with suppress(DefxError):
        found += _in_code(old, new)
    return found


def _in_code(old: Program, new: Program) -> Iterator[Replacement]:
    from difflib import SequenceMatcher

    before, after = (each.bare_text.split("\n") for each in (old, new))
    numbers = [number for number, line in enumerate(after, 1) if line.strip()]
    before, after = ([squeeze(line) for line in lines if line.strip()] for lines in (before, after))
    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after).get_opcodes():
        for offset in range(end - start) if change == "replace" and end - start == new_end - new_start else ():
            line = squeeze(new.line(numbers[new_start + offset]))
            yield from (
                Replacement(*pair, line=line) for pair in replaced(before[start + offset], after[new_start + offset])
            )
