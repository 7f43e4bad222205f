"""Whether two derivations differ, and how: the code that only the old one has, and that only the new one has."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from defx_hooks.lineage.nodes import Site

_WORD = re.compile(r"""'[^']*'|"[^"]*"|\w+|\S""")
_COMMENT = re.compile(r"/\*.*?\*/|(?<=\s)# .*?$", re.S | re.M)


class Digests(Protocol):
    """A derivation, or what the cache keeps of one."""

    @property
    def digest(self) -> str: ...
    @property
    def whole_digest(self) -> str: ...


class CodeDifference(NamedTuple):
    """Both are empty when the same statements only changed their order, or what they apply to."""

    removed: list[Site]
    added: list[Site]


def is_same(old: Digests, new: Digests) -> bool:
    return old.digest == new.digest or old.whole_digest == new.whole_digest


def difference(old: Sequence[Site], new: Sequence[Site]) -> CodeDifference:
    before, after = _statements(old), _statements(new)
    removed, added = _only_in(before, after), _only_in(after, before)
    return CodeDifference(_without_parts_of(added, removed), _without_parts_of(removed, added))


def code_of(site: Site) -> str:
    """On one line, and without comments."""
    return _plain(_text(site))


def _text(site: Site) -> str:
    return site.file.text[site.start : site.end]


def _plain(code: str) -> str:
    return " ".join(_COMMENT.sub(" ", code).split())


def _statements(sites: Sequence[Site]) -> list[Site]:
    """Pieces that touch on one line, such as a condition and what follows its THEN, are joined."""
    joined: list[Site] = []
    for site in sites:
        last = joined[-1] if joined else None
        gap = site.file.text[last.end : site.start] if last and last.file is site.file else "\n"
        if last and not gap.strip(" ") and (site.start < last.end or site.file.text[last.end - 1] != ";"):
            joined[-1] = last._replace(end=max(last.end, site.end))
        else:
            joined.append(site)
    return joined


def _only_in(own: Sequence[Site], other: Sequence[Site]) -> list[Site]:
    """Statements come before the calls and constants that they use."""
    left = Counter(_words(_text(site)) for site in other)
    found = []
    for site in own:
        left[words := _words(_text(site))] -= 1
        found += [site] if left[words] < 0 else []
    return sorted(found, key=lambda site: bool(site.role))


def _without_parts_of(statements: Sequence[Site], sites: Sequence[Site]) -> list[Site]:
    """When a statement no longer counts, the name of the dataset that it reads still may. That name is nothing new."""
    names = {name for site in statements if " " in (code := code_of(site)) for name in re.findall(r"[\w.]+", code)}
    return [site for site in sites if "." not in code_of(site) or code_of(site) not in names]


@lru_cache(maxsize=1000)  # two versions, and the derivations of one program, share most of their code
def _words(code: str) -> tuple[str, ...]:
    words = _WORD.findall(_plain(code).rstrip(";"))
    return tuple(word.strip("'\"") if word[0] in "'\"" else word.upper() for word in words)
