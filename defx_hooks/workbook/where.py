"""Read where clauses in every form that workbooks use, and write them in the first form.

PARAMCD IN (ALT, "A, B") and ADSL.SEX EQ F
RangeCheck 1: PARAMCD IN [ALT AST]; RangeCheck 2: ADSL.SEX EQ [F]
an ID in the WhereClauses tab, whose rows are ANDed
ADAE[AESER EQ Y] ADSL[SAFFL EQ Y], in an analysis result's Selection Criteria
"""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from defx_hooks.core.text import listed, shorten, squeeze
from defx_hooks.workbook.spec import Row, Spec

COMPARATORS = ("EQ", "NE", "LT", "LE", "GT", "GE", "IN", "NOTIN")

_SPELLINGS = {
    **dict.fromkeys(("=", "=="), "EQ"),
    **dict.fromkeys(("^=", "~=", "!=", "<>", "≠"), "NE"),
    **dict.fromkeys(("<=", "≤"), "LE"),
    **dict.fromkeys((">=", "≥"), "GE"),
    "<": "LT",
    ">": "GT",
    "NOT IN": "NOTIN",
}
_NAME = r"[A-Za-z_]\w{0,63}"
_COMPARATOR = r"\s+(?:EQ|NE|LT|LE|GT|GE|IN|NOT\s*IN)\b|\s*(?:[<>^~!=]?=|<>|[<>≠≤≥])(?![<>=:])"
_HEAD = re.compile(rf"(?:({_NAME})\.)?({_NAME})({_COMPARATOR})", re.I)
_LABEL = r"RangeCheck\s*\d+\s*:"
# A quote opens only at the start of a word and closes only at the end of one, so Crohn's is not a quoted text.
_QUOTED = r"""(?<![^\s,(\[=<>≠≤≥])(?:"(?:[^"]|"")*"|'(?:[^']|'')*'(?!\w)|“[^“”]*”|‘[^‘’]*’(?!\w))"""
_QUOTES = "\"'“‘"
_QUOTED_OR_JOIN = re.compile(rf"{_QUOTED}|(?P<join>(?<=[\s)\"'])(?:and|or)(?![^\s(])|[;&|])", re.I)
_WORDS = r"(?:EQ|NE|LT|LE|GT|GE)\s"
_BAD_CONDITION = re.compile(rf"\s*(?:{_WORDS}\s*-?\d|not\s+\(?{_HEAD.pattern}|{_NAME}\s+is\s+(?:not\s+)?null\b)", re.I)
_MISSING_AND = re.compile(rf"{_QUOTED}|(?<=[\s,])(?:{_NAME}\.)?(?P<variable>{_NAME})\s+(?:{_WORDS}|(?:NOT\s*)?IN\s*\()")
_NEXT_NAME = re.compile(rf"[\s(]*(?P<head>(?:({_NAME})\.)?({_NAME}))?")


class WhereError(ValueError):
    """The message completes "the where clause ...", and says what to type instead."""


class Condition(NamedTuple):
    dataset: str
    variable: str
    comparator: str
    values: tuple[str, ...]


def conditions(spec: Spec, cell: str, dataset: str) -> tuple[Condition, ...]:
    """Read a Where Clause cell as conditions that must all hold. A variable with no prefix is in `dataset`."""
    tab = spec.tab("WhereClauses")
    if rows := tab.find(squeeze(cell)):
        return tuple(_from_row(row, dataset) for row in rows)
    if tab.exists and cell.strip() and not re.match(rf"[\s(]*(?:{_LABEL}|{_HEAD.pattern})", cell, re.I):
        raise WhereError(f'"{shorten(cell)}" is neither an ID in the WhereClauses tab nor a condition; add it there')
    return parse(cell, dataset, spec.variables.get(dataset.upper(), ()), lambda value: value in _all_terms(spec))


def parse(
    text: str, dataset: str, variables: Container[str] = (), is_term: Callable[[str], bool] = lambda value: False
) -> tuple[Condition, ...]:
    """Read the text of a where clause.

    The dataset's `variables` tell a mistyped second condition from a value that holds "and". `is_term` tells a value
    that has brackets of its own, such as the age group [18-65], from the value ALT typed as [ALT].
    """
    text = text.strip()
    if not text:
        raise WhereError("is empty; type a condition such as PARAMCD EQ ALT")
    if re.match(_LABEL, text, re.I):
        return tuple(_condition(part, dataset, in_brackets=True) for part in _range_checks(text))
    parts = list(_without_parentheses(list(_split_at_and(text, variables))))
    parsed = tuple(_condition(part, dataset, _value_is_in_brackets(part, is_term)) for part in parts)
    for found in (found for part in parts for found in _MISSING_AND.finditer(part)):
        if found["variable"] and found["variable"] in variables:
            raise WhereError(f'"{shorten(text)}" has no "and" before {found["variable"]}; type one, or quote the value')
    return parsed


def selections(text: str) -> list[tuple[str, str]]:
    """Each dataset in a Selection Criteria cell, with its where clause, which may be empty."""
    found: list[tuple[str, str]] = []
    depth = start = 0
    for mark in re.finditer(rf"{_QUOTED}|[\[\]]|[^\s,;\[\]]+", text):
        token = mark[0]
        if depth:
            depth += (token == "[") - (token == "]")
            if not depth:
                found[-1] = (found[-1][0], text[start : mark.start()].strip())
        elif token == "[" and found and not found[-1][1]:
            depth, start = 1, mark.end()
        elif not re.fullmatch(_NAME, token) or token.upper() in COMPARATORS:
            raise WhereError(f'"{shorten(text)}" is not of the form ADAE[AESER EQ Y]; type it in that form')
        elif token.lower() != "and":
            found.append((token.upper(), ""))
    if depth:
        raise WhereError(f'"{shorten(text)}" is never closed; end it with "]"')
    return found


def clause_text(conditions: Iterable[Condition], dataset: str) -> str:
    """Write conditions as a Where Clause cell of a row in `dataset`. `parse` reads the same conditions back."""
    parts = []
    for one in conditions:
        name = one.variable if one.dataset.upper() in ("", dataset.upper()) else f"{one.dataset}.{one.variable}"
        values = ", ".join(map(_quoted_if_needed, one.values))
        is_list = one.comparator in ("IN", "NOTIN") or len(one.values) != 1
        parts.append(f"{name} {one.comparator} ({values})" if is_list else f"{name} {one.comparator} {values}")
    return " and ".join(parts)


def _quoted_if_needed(value: str) -> str:
    is_plain = re.fullmatch(r"-?[\w.]+(?:[-/][\w.]+)*", value) and value.lower() not in ("and", "or")
    return value if is_plain else '"' + value.replace('"', '""') + '"'


@lru_cache(maxsize=2)
def _all_terms(spec: Spec) -> frozenset[str]:
    return frozenset(row["Term"] for row in spec.tab("Codelists"))


def _value_is_in_brackets(condition: str, is_term: Callable[[str], bool]) -> bool:
    """Whether the brackets only enclose the value, as in PARAMCD EQ [ALT]. An interval such as [1, 5] keeps them."""
    head = _HEAD.match(condition)
    value = condition[head.end() :].strip() if head else ""
    return bool(re.fullmatch(r"\[[^\[\],]*\]", re.sub(_QUOTED, "", value))) and not is_term(squeeze(value))


def _range_checks(text: str) -> Iterator[str]:
    labels = [mark for mark in re.finditer(rf"{_QUOTED}|(?P<label>\b{_LABEL})", text, re.I) if mark["label"]]
    for label, end in zip(labels, [*(label.start() for label in labels[1:]), len(text)], strict=True):
        yield text[label.end() : end].strip().removesuffix(";").strip()


def _split_at_and(text: str, variables: Container[str]) -> Iterator[str]:
    """Split only where a condition follows, so that `PARAM EQ Nausea and vomiting` stays whole."""
    start = 0
    for mark in _QUOTED_OR_JOIN.finditer(text):
        following = _NEXT_NAME.match(text, mark.end()) if mark["join"] else None
        if not following:
            continue
        if following["head"]:
            joins = following[3] in variables or bool(_HEAD.match(text, following.start("head")))
            joins = joins or bool(_BAD_CONDITION.match(text, mark.end()))
        else:
            joins = mark.end() == len(text) and mark[0] != ";"
        if joins:
            if mark[0].lower() in ("or", "|"):
                raise WhereError(
                    f'"{shorten(text)}" has an OR, which Define-XML does not allow; use IN, or one row for each'
                )
            yield text[start : mark.start()].strip()
            start = mark.end()
    if start == len(text):
        raise WhereError(f'"{shorten(text)}" ends where a condition should follow; finish it')
    yield text[start:].strip()


def _without_parentheses(parts: list[str]) -> Iterator[str]:
    """Remove the parentheses that group conditions. They change nothing, since all conditions must hold."""
    depth = 0
    for part in parts:
        opening = re.split(r"[^\s(]", part, maxsplit=1)[0]
        depth += opening.count("(")
        end = len(part)
        bare = re.sub(_QUOTED, "", part[len(opening) :])
        spare = min(depth, bare.count(")") - bare.count("("))
        while spare > 0 and (part[end - 1] == ")" or part[end - 1].isspace()):
            end -= 1
            if part[end] == ")":
                spare, depth = spare - 1, depth - 1
        yield part[len(opening) : end].strip()
    if depth:
        raise WhereError('has a "(" that is never closed; close it, or remove it')


def _condition(text: str, dataset: str, in_brackets: bool = False) -> Condition:
    head = _HEAD.match(text)
    if not head:
        choices = listed(COMPARATORS, "or")
        raise WhereError(
            f'"{shorten(text)}" is not a variable, then {choices}, then a value; '
            'type it in that form, and quote a value that holds "and"'
        )
    comparator, value = _comparator(head[3]), text[head.end() :].strip()
    is_list = comparator in ("IN", "NOTIN")
    closer = {"[": "]" if in_brackets or is_list else "", "(": ")" if is_list else ""}.get(value[:1])
    if closer:
        if not value.endswith(closer):
            raise WhereError(f'has a list, {shorten(value)}, that does not end with "{closer}"; add that at its end')
        value = value[1:-1].strip()
    values = _list_values(comparator, value, spaced=closer == "]") if is_list else [value]
    if broken := [one for one in values if one.startswith(tuple(_QUOTES)) and not re.fullmatch(_QUOTED, one)]:
        raise WhereError(f"has a value, {shorten(broken[0])}, that does not end with its quote; put it all in quotes")
    return Condition((head[1] or dataset).upper(), head[2].upper(), comparator, tuple(map(_unquoted, values)))


def _from_row(row: Row, dataset: str) -> Condition:
    comparator, value = _comparator(row["Comparator"]), row.text("Value")
    if comparator not in COMPARATORS or not row["Variable"]:
        choices = listed(COMPARATORS, "or")
        raise WhereError(f"{row.name} needs a Variable, and a Comparator of {choices}, in {row.place('Comparator')}")
    values = [value]
    if comparator in ("IN", "NOTIN"):
        is_enclosed = re.fullmatch(r"\((?:[^()]|\([^()]*\))*\)", re.sub(_QUOTED, "", value))
        values = _list_values(comparator, value[1:-1] if is_enclosed and value.startswith("(") else value)
    owner = (row["Dataset"] or dataset).upper()
    return Condition(owner, row["Variable"].upper(), comparator, tuple(map(_unquoted, values)))


def _comparator(text: str) -> str:
    word = squeeze(text).upper()
    return _SPELLINGS.get(word, word)


def _list_values(comparator: str, text: str, spaced: bool = False) -> list[str]:
    """A list's values, still quoted. In a `spaced` list without commas, each word is a value."""
    rest = r"\S*" if spaced and "," not in re.sub(_QUOTED, "", text) else "[^,]*"
    items = [item.strip() for item in re.findall(rf"{_QUOTED}(?![^\s,])|[^\s,]{rest}", text)]
    if not items:
        raise WhereError(f"has {comparator} with no values; list them, as in (ALT, AST)")
    return items


def _unquoted(value: str) -> str:
    """White space counts only inside quotes."""
    if re.fullmatch(_QUOTED, value):
        return value[1:-1].replace(value[0] * 2, value[0])
    return squeeze(value)
