"""Small helpers for the text of messages."""

from __future__ import annotations

from collections.abc import Iterable

from defx_hooks.core.spelling import Speller as Speller
from defx_hooks.core.spelling import common_start
from defx_hooks.core.spelling import did_you_mean as did_you_mean

NOT_IN_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_CONTROL_CHARACTERS = {
    code: f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"
    for code in (*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0), *range(0x202A, 0x202F), *range(0x2066, 0x206A))
}


def squeeze(text: str) -> str:
    """Replace each run of white space, no-break spaces included, with one space, and remove it at both ends."""
    return " ".join(text.split())


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def printable(text: str) -> str:
    """Write control characters as codes, so that none reaches a terminal. Tabs and line feeds are kept."""
    return text.translate(_CONTROL_CHARACTERS)


def shorten(text: str, width: int = 60) -> str:
    text = squeeze(text)
    return text if len(text) <= width else text[: width - 3] + "..."


def shorten_pair(one: str, other: str, width: int = 160) -> tuple[str, str]:
    """Shorten two texts so that the first place where they differ is still shown."""
    same_start = common_start(one, other)
    start = max(0, same_start - width // 2) if max(len(one), len(other)) > width else 0
    first, second = (
        shorten(("..." if start else "") + text[start:].replace("\n", " \\ "), width) for text in (one, other)
    )
    return first, second


def quoted(text: str) -> str:
    return f"'{text}'" if '"' in text else f'"{text}"'


def count(number: int, noun: str) -> str:
    """For example "1 tag" or "1,200 tags"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Iterable[str], conjunction: str = "and", most: int = 8) -> str:
    """For example "A, B and C" or "A, B and 9 more"."""
    words = list(items)
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)
