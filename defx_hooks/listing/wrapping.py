"""Measure and wrap text for a font of fixed width."""

from __future__ import annotations

from unicodedata import combining, east_asian_width

from defx_hooks.core.text import printable


def clean(text: str) -> str:
    """Text that is safe to show, with line feeds as its only control characters."""
    if text.isprintable():
        return text
    spelled = text.encode("utf-8", "backslashreplace").decode()
    return printable(spelled.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")).rstrip("\n")


def width_of(line: str) -> int:
    if line.isascii():
        return len(line)
    return sum(0 if combining(each) else 1 + (east_asian_width(each) in "WF") for each in line)


def widest(text: str) -> int:
    return max(map(width_of, clean(text).split("\n")))


def wrap(text: str, width: int) -> list[str]:
    """At least one line. Lines break at a space; a word that is too long breaks after a sign, or else anywhere."""
    lines = []
    for rest in clean(text).split("\n"):
        while (fits := _fitting(rest, width)) < len(rest):
            cut = len(rest[: rest.rfind(" ", 0, fits + 1) + 1].rstrip(" "))
            cut = cut or max(rest.rfind(sign, 1, fits) for sign in "-/,._") + 1 or fits
            lines.append(rest[:cut])
            if not (rest := rest[cut:].lstrip(" ")):
                break
        else:
            lines.append(rest)
    return lines


def padded(line: str, width: int, right: bool = False) -> str:
    blanks = " " * (width - width_of(line))
    return blanks + line if right else line + blanks


def _fitting(line: str, width: int) -> int:
    """How many characters fit, and at least one."""
    if line.isascii():
        return width
    used = 0
    for number, character in enumerate(line):
        used += width_of(character)
        if used > width:
            return number or 1
    return len(line)
