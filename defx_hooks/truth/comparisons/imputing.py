"""Compare which day, month or time a partial date gets."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import is_a_value, origin_of, row_parts, value_parts
from defx_hooks.truth.model import MONTHS, is_date
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.words.claims import blanked
from defx_hooks.truth.words.tokens import is_negated

_MONTH = (  # "may" is mostly a verb
    "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?"
    "|nov(?:ember)?|dec(?:ember)?"
)
_ABOUT_IMPUTING = r"(?i)imput|missing|partial|unknown|incomplete"
_DAY = rf"""(?ix)
    \b(?P<word>first|1st|last|15th|middle)\ (?:day\b(?!\ of\ (?:treat|dos|study))|of\ (?:the\ |that\ )?month)
    |\bday\b[^.;,]{{0,40}}?(?:,\ )?[^.;,]{{0,20}}?(?:\b(?:to|as|with|of|use|impute|assume)|=|→|->)
        \ ?(?:the\ )?['"‘“]?(?P<number>[0-3]?\d)(?:st|th)?\b(?![-/:]|\ days)
    |\b(?:to|as|with)\ day\ (?P<day>\d\d?)\b
    |\b(?:to|as|with)\ (?:the\ )?(?P<end>earliest|latest|first|last)(?=\ possible|\.?$)
    |date_imputation\ ?=\ ?['"](?P<way>first|last|mid)
    |\b(?:to|as|with)\ the\ (?P<ordinal>\d\d?)(?:st|th)\b(?!\ (?!of\ the\ month))
    |\b(?:{_MONTH})\ (?P<after>[0-3]?\d)(?:st|th)?\b|\b(?P<before>[0-3]?\d)(?:st|th)?[- ]?(?:of\ )?(?:{_MONTH})\b"""
_OF_ANOTHER_DATE = r"(?i)\b(?:unlike|whereas|version|cut.?off (?:date )?is|day on)\b[^.;]*"
_NO_IMPUTING = (
    r"(?i)\b(?:no (?:date )?imputation(?: of [\w ]*partial dates)?(?: is| was)?(?: performed| done| applied)?"
    r"|partial (?:\w+ ){0,3}dates are not imputed)(?=[.;]|$)"
)
_TIME = r"(?<![\d:])(\d\d:\d\d)(?::\d\d)?"
_DAYS = {
    **dict.fromkeys(("earliest", "first", "1st"), "1"),
    **dict.fromkeys(("15th", "middle", "mid"), "15"),
    **dict.fromkeys(("latest", "last", "30", "31"), "last"),
}


def compare_imputation(pair: Pair) -> Iterator[Compared]:
    text, code = pair.claims.text, pair.code
    if not (is_date(code.variable) and re.search(_ABOUT_IMPUTING, text)) or code.has_unknowns:
        return
    yield from _compare_time(pair) if ":" in text else ()
    made = [(part, value, node) for node in code.own for part, value in _imputed(node)]
    if not made and "imput" not in text.lower():
        return
    text = blanked(text, (each.span() for each in re.finditer(_OF_ANOTHER_DATE, text)))
    days = {found.span(): _day(next(filter(None, found.groups()))) for found in re.finditer(_DAY, text)}
    months = {
        found.span(): str(1 + MONTHS.index(found[0][:3].lower()))
        for found in re.finditer(rf"(?i)\b(?:{_MONTH})\b", text)
    }
    none = re.search(_NO_IMPUTING, text)
    if none and text.lower().count("imput") == 1 and not (days or months) and any(value != "?" for _, value, _ in made):
        yield pair.differs(none.span(), "the tag imputes no partial date, and the code does", made[0][2])
    if days and not made and not is_negated(pair.claims.tokens) and _only_converts(code):
        yield pair.differs(next(iter(days)), "the tag imputes a missing day, and the code does not")
    for part, said in ("day", days), ("month", months):
        in_code = {value: node for own, value, node in made if own == part}
        others = sorted(in_code.keys() - said.values())
        for span, value in said.items():
            if value in in_code:
                yield Compared(span)
            elif others and "?" not in in_code:
                one, other = (f"the last {part}" if each == "last" else f"{part} {each}" for each in (value, others[0]))
                yield pair.differs(span, f"the tag imputes {one}, and the code imputes {other}", in_code[others[0]])


def _only_converts(code: CodeFacts) -> bool:
    """Whether it is a --DTC variable as a date. Some ways to read one, and early versions of admiral, also impute."""
    parts = walk(code.value, value_parts)
    is_a_copy = all(node.passed_on or origin_of(node).endswith("DTC") or not is_a_value(node) for node in parts)
    options = " ".join(node.text for node in walk(code.derivation.value, row_parts))
    is_converted = code.variable.endswith("DT") and not re.search(
        "(?i)ANYDT|B8601|truncated|to_date|of a text", options
    )
    return is_a_copy and is_converted and code.is_all_read


def _compare_time(pair: Pair) -> Iterator[Compared]:
    made: dict[str, Node] = {}
    for node in pair.code.own:
        has_a_time = node.text == "imputed date" and len(node.args) == 6  # admiral's
        way = unwrapped(node.args[3]).text if has_a_time else node.text * (node.op == "text")
        if found := re.search(_TIME, {"first": "00:00", "last": "23:59"}.get(way, way) if has_a_time else way):
            made[found[1]] = node
    said = list(re.finditer(_TIME, pair.claims.text)) if not pair.code.variable.endswith("DT") else []
    others = sorted(made.keys() - {each[1] for each in said})
    for each in said:
        if each[1] in made:
            yield Compared(each.span())
        elif others:
            witness = f"the tag imputes the time {each[1]}, and the code imputes {others[0]}"
            yield pair.differs(each.span(), witness, made[others[0]])


def _day(word: str) -> str:
    return _DAYS.get(word.lower(), word.lstrip("0"))


def _choices(value: Node) -> Iterator[Node]:
    return walk(value, lambda node: node.args if node.text == "first present" else node.passed_on)


def _imputed(node: Node) -> Iterator[tuple[str, str]]:
    """The day and the month that a node puts into a date. "?" is one that is computed."""
    texts = [unwrapped(each).text for each in node.args]
    if node.text == "imputed date" and texts[1] in ("D", "M", "Y"):
        month, day = {"first": ("1", "1"), "last": ("12", "last"), "mid": ("6", "15")}.get(texts[2], ("?", "?"))
        yield from [
            ("day", day),
            *[("day", "last")] * (texts[2] == "mid" and texts[1] != "D"),
            *[("month", month)] * (texts[1] != "D"),
        ]
    elif node.op in ("concat", "plus") and unwrapped(node.args[-1]).op == "text":
        ending = "".join(each.text if each.op == "text" else "x" for each in map(unwrapped, node.args))
        if found := re.search(r"x-?(?:(\d\d)-)?(\d\d)$", ending):
            yield from [("day", _day(found[2])), *([("month", found[1].lstrip("0"))] if found[1] else [])]
    elif node.text == "MDY" and len(node.args) == 3:
        for part, argument in zip(("month", "day"), node.args, strict=False):
            yield from ((part, _day(each.text)) for each in _choices(argument) if each.op == "number")
    elif node.op == "call" and re.search(
        "(?i)INTNX|ceiling_date|floor_date|rollback|days_in_month|MonthEnd|month", node.text
    ):
        alignment = texts[3][:1].lower() if node.text == "INTNX" and len(texts) == 4 else ""
        yield "day", "last" if alignment == "e" else "?"
    elif node.op == "sub" and any(each.text == "MDY" for each in walk(node.args[0], lambda each: each.passed_on)):
        yield "day", "?"
