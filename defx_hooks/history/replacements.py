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
from defx_hooks.workbook.spec import grouped

_MOST_VERSIONS = 50  # of one file
_MOST_TERMS = 1000  # of one text or line. To compare them takes quadratic time
_TERM = re.compile(
    r"""(?i:\b(?:section|sec|page|table|figure|listing|appendix|version|v|amendment|chapter|sap)\.? ?\d[\d.]*)"""
    r"""|"[^"\n]*"|(?<!\w)'[^'\n]*'|\d*\.?\d+(?![\w.]\d)"""
    r"|[^\W\u2e80-\U0010ffff]+"  # Chinese and Japanese have no spaces, so each of their signs is a term
    r"|[<>=!^~]=|[^\s.,;:]"
)
_FORMER_VALUE = r"(?i)\((?:was|previously|formerly|changed from|instead of|before)\b[^()]*\)"
_CHANGES_NO_NUMBER = "calendar|consecutive|full|whole|complete|study|exactly|now"

_tags_in = lru_cache(maxsize=2)(tags_in)


class Replacement(NamedTuple):
    old: str
    new: str
    tag: str = ""  # the name of the tag in which it happened
    line: str = ""  # or else the line of code, as it became
    old_line: str = ""
    shared: str = ""  # what both had, if the tag then got `old` and the line got `new`

    @property
    def is_in_words(self) -> bool:
        return not self.line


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
            by_word.setdefault((name, key(each.new if each.is_in_words else each.old)), []).append(each)
    changed, found = {name for name, _ in by_word}, {}
    for tag in (tag for tag in tags if files[tag] & changed):
        words = dict.fromkeys(map(key, terms(tag.text)))
        own = (each for name in sorted(files[tag]) for word in words for each in by_word.get((name, word), ()))
        results = (_not_followed(study, tag, each) for each in dict.fromkeys(own) if each.tag in ("", tag.name))
        if statement := next(filter(None, results), None):
            found[tag] = statement
    return found


def amendments(study: Study, tag: Tag) -> set[tuple[str, str]]:
    """What the code must replace, and by what, to follow each change of a tag's words. As `key` gives them."""
    name = study.config.relative(tag.program.file)
    own = (each for each in _histories(study, {name})[name] if each.tag == tag.name)
    return {(key(each.old), key(each.new)) if each.is_in_words else (key(each.new), key(each.old)) for each in own}


def terms(text: str) -> list[str]:
    return _TERM.findall(re.sub(_FORMER_VALUE, "", text))


def key(term: str) -> str:
    """The same for 42 and 42.0, and for a constant with either quotation mark or none."""
    term = term.strip("\"'").upper()
    return f"{float(term):g}" if re.fullmatch(r"\d*\.?\d+", term) else term


def replaced(old: str, new: str) -> Iterator[tuple[str, str]]:
    """Each number, quote or name that took the very place of another."""
    from difflib import SequenceMatcher

    before, after = terms(old), terms(new)
    if len(before) > _MOST_TERMS:
        return
    matcher = SequenceMatcher(None, list(map(key, before)), list(map(key, after)), autojunk=False)
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        others = [each for each in after[new_start:new_end] if not re.fullmatch(_CHANGES_NO_NUMBER, each)]
        is_one_term = change == "replace" and end - start == len(others) == 1
        if is_one_term and _kind(before[start]) == _kind(others[0]) != "":
            yield before[start], others[0]


def _kind(term: str) -> str:
    if term[0] in "\"'":
        return "quote"
    return "number" if re.fullmatch(r"[\d.]+", term) else "name" * bool(re.fullmatch(r"[A-Za-z]\w\w+", term))


def _not_followed(study: Study, tag: Tag, replacement: Replacement) -> TextStatement | None:
    old, new, in_tag = replacement.old, replacement.new, replacement.is_in_words
    words = _terms_of_words(tag.text, _kind(old))
    has_old, has_new = (key(each) in words for each in (old, new))
    if (has_old, has_new) != (not in_tag, in_tag):
        return None
    derived = derived_now(study, tag)
    if key(old) in ("0", "1") or (in_tag and _kind(new) == "name" and not _is_variable(derived, new)):
        return None  # most code has a 0 or a 1 for other reasons
    places = _terms_of_code(derived)
    if in_tag and key(old) in places and key(new) not in places and not _may_read(study, derived, new):
        return TextStatement(
            new, DIFFERS, f"the tag changed from {old} to {new}, and the code still has {old}", places[key(old)]
        )
    if not in_tag and key(new) in places and key(old) not in places:
        place = places[key(new)]
        lines = (
            squeeze(site.file.line(place.line))
            for each in derived
            for site in each.code.sites(each.outcome)
            if site.file.path == place.path
        )
        if next(lines) == replacement.line and not _may_read(study, derived, old):
            word = words[key(old)]
            witness = f"the code changed from {old} to {new}, and the tag still has {word}"
            if replacement.shared:
                witness = f"the tag changed from {replacement.shared} to {word}, and the code to {new}"
            return TextStatement(word, DIFFERS, witness, place)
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
    if not (head and missing):
        return known
    for repository, commit in head.commits.items():
        paths = {
            blob.path: name for name in missing if (blob := head.blobs.get(name)) and blob.repository == repository
        }
        aspect = f"replacements {commit} {study.config.encoding} {sorted(paths)}"
        if (committed := study.cache.peek(b"", aspect)) is None:
            study.cache.put(b"", aspect, committed := _committed(study, repository, commit, paths))
        for path, name in paths.items():
            now = study_code(study).version.program(name)
            then = head.version.program(name) if head.has_changed(name) else None
            uncommitted = _between(study, then, now) if then and now else []
            history = _with_sums([*uncommitted, *map(Replacement._make, committed[path])])
            known[name] = [*history, *_gone_apart(history)]
    return known


def _with_sums(history: Sequence[Replacement]) -> list[Replacement]:
    """If 42 became 35, and then 35 became 28 in the same place, 42 has also become 28."""
    found: list[Replacement] = []
    earlier: dict[tuple[str, str], list[str]] = {}  # by a tag or line and one of its terms, what that has replaced
    for each in reversed(history):
        before = earlier.get((each.tag or each.old_line, key(each.old)), [])
        olds = [old for old in dict.fromkeys([*before, each.old]) if key(old) != key(each.new)]
        earlier[each.tag or each.line, key(each.new)] = olds
        found += [each._replace(old=old) for old in olds]
    return found[::-1]


def _gone_apart(history: Sequence[Replacement]) -> Iterator[Replacement]:
    """Where a tag and a line of code replaced the same term, each by another one."""
    in_code = grouped((each for each in history if not each.is_in_words), lambda each: key(each.old))
    for words in (each for each in history if each.is_in_words):
        for code in in_code.get(key(words.old), ()):
            if key(code.new) != key(words.new):
                yield code._replace(old=words.new, tag=words.tag, shared=words.old)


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

    before, after = _lines_of_code(old), _lines_of_code(new)
    matcher = SequenceMatcher(None, [code for code, _ in before], [code for code, _ in after])
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        if change == "replace" and end - start == new_end - new_start:
            for (old_code, old_number), (code, number) in zip(before[start:end], after[new_start:new_end], strict=True):
                line, old_line = squeeze(new.line(number)), squeeze(old.line(old_number))
                yield from (Replacement(*pair, line=line, old_line=old_line) for pair in replaced(old_code, code))


def _lines_of_code(program: Program) -> list[tuple[str, int]]:
    """Each with its number, and without its comments."""
    return [(squeeze(line), number) for number, line in enumerate(program.bare_text.split("\n"), 1) if line.strip()]
