"""The words of a tag, in a form that a cosmetic edit does not change."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from defx_hooks.core.text import squeeze
from defx_hooks.tags.model import Tag

_WORD = re.compile(
    r""""[^"]*"|(?<!\w)'[^']*'|\d*\.?\d+(?!\w)|\w+|(?<![a-z]{2})-|-(?![a-z]{2})|!=|[^\s.,;:!?-]"""
    r"""|(?<![\w)"'])!(?=[\w(])|(?<==):"""  # R's "not", and SAS's "starts with"
)
_PLAIN_MARKS = str.maketrans("“”„‘’‐‑‒–—―−－·∙＊…。、，；：！？（）", '"""\'\'--------***..,,;:!?()')
_SINGLE_QUOTES = re.compile(r"(?<![^\W_])'([^'\"]*)'")
# Brackets around mere words, as in "(see the SAP)". Those of a call, or around signs, AND or OR, have a meaning.
_ASIDE = re.compile(r"(?i)(?<!\w)[(\[]((?:(?!\b(?:and|or)\b)[\w\s.,;:])*)[)\]]")
_EMPHASIS = re.compile(r'"[^"]*"|(?<![\w)*])(\*{1,3}|_{1,3})(?=[^\s*_])(.+?)(?<=[^\s*_])\1(?![\w(*])')
_SIGN = re.compile(r"""(?P<kept>"[^"]*"|->|[()\[\]{}%'".,;:!?])|-+|\*+|\b_+\b|[^\w\s]""")

# A number, or a word that looks like a variable in any letter case.
_VALUE = r"(?i:[a-z]|\w*[\d_]\w*|\w+\.\w+|\w+(?:dt|dtc|dtm|stdy|endy|stresn)|aval|base|p?chg|ady|age|anr(?:lo|hi))"
_STARTS_WITH_VALUE = re.compile(rf"\s*-?(?:\(|\.\d|{_VALUE}\b)")
_ENDS_WITH_VALUE = re.compile(rf"(?:[)\]%]|\b{_VALUE})\s*$")
_STARTS_A_CLAUSE = re.compile(r'(?i)\s*(?:[.,;:)]|(?:if|when|where|else|otherwise|unless|then|set|see|for|and|or)\b|")')
_LEADS_TO_A_SIGN = re.compile(r"(?i)(?:[(=+]|\b(?:is|with|or))\s*$")  # as in `ER (+)` and `starts with <`
_NEAR = 40  # characters on either side of a sign


def words_of(tag: Tag) -> str:
    """They stay the same if only punctuation, bullets, emphasis, spacing or letter case changes outside quotes."""
    return exact_words(tag.name, tag.kind, plain(tag.text))


def exact_words(name: str, kind: str, text: str) -> str:
    """Stored confirmations have a checksum of this, so it must not change."""
    words = (found[0] if found[0][0] in "\"'" else found[0].lower() for found in _WORD.finditer(squeeze(text)))
    return f"{name} | {kind} | {' '.join(words)}"


@lru_cache(maxsize=4096)  # most versions of a program have the same texts
def plain(text: str) -> str:
    """Without the marks that mean nothing: `- **AVAL** - BASE *` gives `AVAL - BASE`, apart from spaces."""
    text = _without_emphasis(_SINGLE_QUOTES.sub(r'"\1"', text.translate(_PLAIN_MARKS).replace("`", "")))
    return _ASIDE.sub(_plain_brackets, _SIGN.sub(_plain_sign, text))


def _without_emphasis(text: str) -> str:
    return _EMPHASIS.sub(lambda found: _without_emphasis(found[2]) if found[1] else found[0], text)


def _plain_brackets(found: re.Match[str]) -> str:
    """They count around a range, as in `(65, 80]`, and in a formula, as in `(last - first) / 7`."""
    before, after = _sides(found)
    is_a_range = re.fullmatch(rf"\s*{_VALUE}\s*,\s*(?:{_VALUE}|(?i:inf))\s*", found[1])
    is_a_factor = len(found[1].split()) > 1 and (re.search(r"[*/]\s*$", before) or re.match(r"\s*[*/^]", after))
    return found[0] if is_a_range or is_a_factor else f" {found[1]} "


def _sides(found: re.Match[str]) -> tuple[str, str]:
    start, end = found.span()
    return found.string[max(start - _NEAR, 0) : start], found.string[end : end + _NEAR]


def _plain_sign(found: re.Match[str]) -> str:
    sign, (before, after) = found[0], _sides(found)
    if found["kept"] or (sign in "+-<>" and _LEADS_TO_A_SIGN.search(before) and re.match(r"[\s.]*$|[)+]", after)):
        return sign
    if sign[0] == "-":
        return " - " if _is_minus(before, after) else " "
    return sign if _has_meaning(sign, before, after) else " "


def _is_minus(before: str, after: str) -> bool:
    """As in `-1`, `AVAL - BASE` and `= -weight`, and not in `follow-up` or `last day - see the SAP`."""
    is_attached = bool(after[:1].strip())
    if _is_at_start(before):
        return is_attached and bool(_STARTS_WITH_VALUE.match(after))
    if re.match(r"\s*\.?\d", after) or (re.search(r"[(=<>+*/^]\s*$", before) and re.match(r"\s*[\w(]", after)):
        return True
    is_unary = is_attached and before[-1].isspace()
    return bool(_STARTS_WITH_VALUE.match(after) and (is_unary or _ENDS_WITH_VALUE.search(before)))


def _has_meaning(sign: str, before: str, after: str) -> bool:
    """A sign has none where no operator can stand: as a bullet, as the mark of a footnote, or at the very end."""
    if sign == "°" or unicodedata.normalize("NFKC", sign)[-1].isalnum():  # a unit, as ℃ and ㎎ are
        return sign not in "™℠"
    is_ornament = sign[0] in "_#•‣⁃・†‡" or unicodedata.category(sign[0]) == "So"
    if is_ornament or (sign[0] in "*+" and _is_at_start(before)):
        return False
    has_value_before = bool(_ENDS_WITH_VALUE.search(before))
    if not re.search(r'[\w"]', after):
        return sign == "+" and (has_value_before or before[-1:].isalpha())  # as in 65+ and ER+
    if sign[0] != "*":
        return True
    if _STARTS_A_CLAUSE.match(after) or before.rstrip().endswith('"'):
        return False
    is_evenly_spaced = before[-1].isspace() == after[0].isspace()
    return is_evenly_spaced or has_value_before or bool(_STARTS_WITH_VALUE.match(after))


def _is_at_start(before: str) -> bool:
    """Of the text, of a line or of a clause."""
    return bool(re.search(r"(?:^|[\n.,;:!?])[\s*•-]*$", before))
