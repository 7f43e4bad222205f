"""The checksums by which a confirmation says what the person saw. Each is of text, never of the model of code."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple, Protocol

from defx_hooks.code.program_code import Outcome, ProgramCode
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.findings import Span
from defx_hooks.history.confirmations import Seen
from defx_hooks.history.tag_words import exact_words, plain
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag

_WORD = re.compile(r"""'[^'\n]*'|"[^"\n]*"|\w+|\S""")
_NO_STATEMENTS = "0"


class Worded(Protocol):
    """A tag, or a method that has none."""

    @property
    def name(self) -> str: ...
    @property
    def kind(self) -> str: ...
    @property
    def text(self) -> str: ...


class CodeOutcome(NamedTuple):
    """One derivation in one version of the code."""

    code: ProgramCode
    outcome: Outcome


@once_per_study
def described_by_tag(study: Study) -> Mapping[Tag, Sequence[Described]]:
    """The tags that can be compared with code. One whose name has no dataset may describe several derivations."""
    found: dict[Tag, list[Described]] = {}
    for each in study_code(study).described:
        found.setdefault(each.tag, []).append(each)
    return found


def derived_now(study: Study, tag: Tag) -> list[CodeOutcome]:
    """A tag that describes no derivation, such as that of a dataset, has its whole program."""
    code = study_code(study)
    found = [CodeOutcome(each.code, code.described[each]) for each in described_by_tag(study).get(tag, ())]
    return found or [CodeOutcome(code.of(tag.program), Outcome(""))]


def seen_now(words: Worded, derived: Sequence[CodeOutcome]) -> Seen:
    return Seen("".join(_words_checksums(words)), files_checksum(derived), _statements_checksum(derived))


def has_words(seen: Seen, words: Worded) -> bool:
    """Whether the person saw these words, perhaps with other bullets, emphasis or marks."""
    return any(checksum in seen.words for checksum in _words_checksums(words))


def _words_checksums(words: Worded) -> list[str]:
    """One of the text as it is, which no release changes. One more without its cosmetic marks, if it has any."""
    forms = dict.fromkeys(exact_words(words.name, words.kind, text) for text in (words.text, plain(words.text)))
    return [_checksum([form]) for form in forms]


def files_checksum(derived: Iterable[CodeOutcome]) -> str:
    """The names of the files do not count, and nor do their line ends."""
    return _checksum(sorted({content for each in derived for content in _contents(each.code)}))


def was_seen(seen: Seen, derived: Sequence[CodeOutcome]) -> bool:
    """Whether the person saw these files or, as after a rebase over other code, at least these very statements."""
    if seen.files == files_checksum(derived):
        return True
    return seen.statements != _NO_STATEMENTS and seen.statements == _statements_checksum(derived)


@lru_cache(maxsize=16)  # the tags of one program come in a row
def _contents(code: ProgramCode) -> list[str]:
    programs = filter(None, [code.program, *map(code.version.program, code.files)])
    return [sha256(program.data.replace(b"\r\n", b"\n")).hexdigest() for program in programs]


def _statements_checksum(derived: Iterable[CodeOutcome]) -> str:
    """With the blocks and steps around them. Comments and layout do not count."""
    texts = []
    for code, outcome in derived:
        spans: dict[Program, list[Span]] = {}
        for site in code.sites(outcome):
            assert isinstance(site.file, Program)
            spans.setdefault(site.file, []).append((site.start, site.end))
        if not spans:
            return _NO_STATEMENTS
        texts += [_words_in(program, own) for program, own in spans.items()]
    return _checksum(sorted(texts))


def _words_in(program: Program, spans: Sequence[Span]) -> str:
    code = program.bare_text
    shown = {*spans, *program.syntax.context(program, spans)}
    words = {found.start(): found[0] for span in shown for found in _WORD.finditer(code, *span)}
    return " ".join(words[offset] for offset in sorted(words))


def _checksum(texts: Iterable[str]) -> str:
    return sha256("\0".join(texts).encode("utf-8", "surrogatepass")).hexdigest()[:10]
