"""The conditions that a statement stands under. The grammar has no nodes for IF, DO or SELECT."""

from __future__ import annotations

from defx_hooks.languages.sas.tokens import unquoted
from defx_hooks.languages.sas.words import Words
from defx_hooks.lineage import branches
from defx_hooks.lineage.code import Condition

_WRAPPERS = ("UPCASE", "LOWCASE", "STRIP", "TRIM", "LEFT", "COMPRESS")
_BRACKETS_FOLLOWED = 8


class _Block:
    def __init__(self, under: Condition | None, subject: str = "") -> None:
        self.under = under
        self.subject = subject  # of a SELECT
        self.otherwise = under  # in a SELECT, that no WHEN so far was true
        self.open_ifs: list[Condition] = []  # those that an ELSE may yet follow


class Blocks:
    """Told of each IF, ELSE, DO and END in turn. One serves a DATA step, and another the macro language."""

    def __init__(self) -> None:
        self._blocks = [_Block(None)]
        self._pending: Condition | None = None  # for the next action alone

    @property
    def current(self) -> Condition | None:
        return self._pending or self._blocks[-1].under

    def if_(self, words: Words, start: int, end: int) -> None:
        if not self._pending:
            self._blocks[-1].open_ifs.clear()
        self._pending = test(words, start, end, self.current)
        self._blocks[-1].open_ifs.append(self._pending)

    def else_(self) -> None:
        if open_ifs := self._blocks[-1].open_ifs:
            self._pending = branches.opposite(open_ifs.pop())

    def when(self, words: Words, start: int, end: int) -> None:
        block = self._blocks[-1]
        self._pending = choice(block.subject, words, start, end, block.otherwise)
        block.otherwise = branches.opposite(self._pending)

    def otherwise(self) -> None:
        self._pending = self._blocks[-1].otherwise

    def action(self) -> Condition | None:
        """What the statement that comes now stands under."""
        under, self._pending = self.current, None
        return under

    def do(self, words: Words, start: int) -> None:
        """A block, and a loop if there are words from `start` on."""
        under = self.action()
        if start < len(words):
            under = Condition(words.whole, f"DO {words.form(start)}", under, within=under.within if under else _NONE)
        self._blocks.append(_Block(under))

    def select(self, subject: str) -> None:
        self._blocks.append(_Block(self.action(), subject))

    def end(self) -> None:
        self._pending = None
        if len(self._blocks) > 1:
            self._blocks.pop()


_NONE: frozenset[str] = frozenset()


def test(words: Words, start: int, end: int, outer: Condition | None) -> Condition:
    span = words.span(start, end)
    start, end = _bare(words, start, end)
    form = words.form(start, end)
    if not branches.ABOUT_PARAMETERS.search(form):
        return Condition(span, form, outer, within=outer.within if outer else _NONE)
    if codes := _codes(words, start, end, ("NE", "NOT IN", "NOTIN")):
        return branches.opposite(branches.condition(span, form, outer, codes))
    parts = words.split(start, end, "AND", "&")
    if len(words.split(start, end, "OR", "|", "!")) > 1:
        parts = [(start, end)]
    tests = {part: codes for part in parts if (codes := _any_of(words, *part))}
    if not tests:
        return branches.condition(span, form, outer)
    chosen = next((part for part in tests if "PARAMCD" in words.form(*part)), next(iter(tests)))
    rest = " AND ".join(words.form(*part) for part in parts if part != chosen)
    return branches.condition(span, form, outer, tests[chosen], rest)


def choice(subject: str, words: Words, start: int, end: int, outer: Condition | None) -> Condition:
    """A WHEN of a SELECT or CASE, which may have a subject to compare with."""
    if not subject:
        return test(words, start, end, outer)
    codes = _strings(words[start:end]) if _is_code(subject.split()) else _NONE
    return branches.condition(words.span(start, end), f"{subject[:500]} IN {words.form(start, end)}", outer, codes)


def _bare(words: Words, start: int, end: int) -> tuple[int, int]:
    """Less the brackets around the whole."""
    for _ in range(_BRACKETS_FOLLOWED):
        if words.at(start) == "(" and words.close(start) == end - 1:
            start, end = start + 1, end - 1
    return start, end


def _any_of(words: Words, start: int, end: int) -> frozenset[str]:
    """The codes of `PARAMCD = 'A' or PARAMCD in ('B', 'C')`."""
    each = [_codes(words, *part, ("=", "IN")) for part in words.split(*_bare(words, start, end), "OR", "|", "!")]
    return _NONE.union(*each) if all(each) else _NONE


def _codes(words: Words, start: int, end: int, operators: tuple[str, ...]) -> frozenset[str]:
    start, end = _bare(words, start, end)
    if end - start == 3 and words[start][0] == "'" and words.form(start + 1, end - 1) in operators:
        return _strings([words[start]]) if _is_code([words[end - 1]]) else _NONE
    subject = words.after(start + 1) if words.at(start) in _WRAPPERS else start + 1
    for values in (subject + 1, subject + 2):
        if values < end and words.form(subject, values) in operators and _is_code(words[start:subject]):
            return _strings(words[values:end])
    return _NONE


def _is_code(subject: list[str]) -> bool:
    names = [word for word in subject if word not in (*_WRAPPERS, "(", ")")]
    return len(names) == 1 and bool(branches.CODE_VARIABLE.fullmatch(names[0]))


def _strings(words: list[str]) -> frozenset[str]:
    values = [word for word in words if word not in ("(", ")", ",")]
    if not all(word[0] == "'" for word in values):
        return _NONE
    return frozenset((unquoted(word) or "").strip().upper() for word in values)
