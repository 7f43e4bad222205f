"""Small helpers for comparing and showing text."""

from __future__ import annotations

from collections.abc import Iterable

NOT_IN_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_CONTROL = {
    code: f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"
    for code in (*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0), *range(0x202A, 0x202F), *range(0x2066, 0x206A))
}


def squeeze(text: str) -> str:
    """The text with each run of white space, no-break spaces included, as one space, and none at the ends."""
    return " ".join(text.split())


def printable(text: str) -> str:
    """The text with control characters spelled out, so that none reaches a terminal. Tabs and line feeds stay."""
    return text.translate(_CONTROL)


def shorten(text: str, width: int = 60) -> str:
    text = squeeze(text)
    return text if len(text) <= width else text[: width - 3] + "..."


def quoted(text: str) -> str:
    return f"'{text}'" if '"' in text else f'"{text}"'


def shorten_pair(one: str, other: str, width: int = 160) -> tuple[str, str]:
    """Two texts, shortened so that the place where they part can still be seen."""
    alike = next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))
    start = max(0, alike - width // 2) if max(len(one), len(other)) > width else 0
    first, second = (
        shorten(("..." if start else "") + text[start:].replace("\n", " \\ "), width) for text in (one, other)
    )
    return first, second


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Iterable[str], conjunction: str = "and", most: int = 8) -> str:
    """ "A, B and C", or "A, B and 9 more"."""
    words = list(items)
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)


class Speller:
    """Finds the name nearest to a misspelt one, whatever the case. Keep it when many words are looked up."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = {name.upper(): name for name in names}
        self._by_slip: dict[str, list[str]] = {}
        for name in self._names:
            for slip in _slips(name):
                self._by_slip.setdefault(slip, []).append(name)
        self._answers: dict[str, str | None] = {}

    def nearest(self, word: str) -> str | None:
        if word not in self._answers:
            self._answers[word] = self._search(word.upper())
        return self._answers[word]

    def hint(self, word: str, prefix: str = "") -> str:
        """The end of a message: "; did you mean X?", or nothing when no name is near."""
        name = self.nearest(word)
        return f"; did you mean {prefix}{name}?" if name else ""

    def is_typo(self, word: str) -> bool:
        """Whether one wrong, missing, extra or swapped letter is all that parts the word from a name."""
        return not self._by_slip.keys().isdisjoint(_slips(word.upper()))

    def _search(self, word: str) -> str | None:
        from difflib import get_close_matches

        one_slip_away = {name for slip in _slips(word) for name in self._by_slip.get(slip, ())}
        # Comparing with every name is slow, so a long list is narrowed to the names that start alike.
        others = (name for name in self._names if len(self._names) < 200 or name[:3] == word[:3])
        close = get_close_matches(word[:80], one_slip_away or others, n=1, cutoff=0.6)
        return self._names[close[0]] if close else None


def _slips(word: str) -> set[str]:
    """The word, and the word less any one letter. Two words that differ by one typing slip share one of these."""
    return {word, *(word[:at] + word[at + 1 :] for at in range(min(len(word), 80)))}


def did_you_mean(word: str, names: Iterable[str], prefix: str = "") -> str:
    return Speller(names).hint(word, prefix)
