"""Compare how a number is rounded, and which day or month a partial date gets."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.nodes import Call, Node
from defx_hooks.lineage.walking import outcomes, unwrapped, walk
from defx_hooks.truth.claims import ROUNDING
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import ROUNDINGS

_PLACES = {"one": 1, "two": 2, "three": 3, "four": 4, "tenth": 1, "hundredth": 2}
_MONTHS = [
    "january", "february", "march", "april", "may", "june", "july", "august", "september", "october",
    "november", "december",
]  # fmt: skip
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in _MONTHS if name != "may")
_ABOUT_IMPUTING = re.compile(r"(?i)imput|missing|partial|unknown|incomplete")
_DAY = re.compile(
    rf"""\b(?P<word>first|1st|last|15th|middle)\ (?:day\b(?!\ of\ (?:treat|dos|study))|of\ (?:the\ |that\ )?month)
    |\bday\b[^.;,]{{0,40}}?(?:,\ )?[^.;,]{{0,20}}?(?:\b(?:to|as|with|of|use|impute|assume)|=)
        \ ?(?:the\ )?['"‘“]?(?P<number>[0-3]?\d)(?:st|th)?\b(?![-/]|\ days)
    |\b(?:to|as|with)\ day\ (?P<day>\d\d?)\b|\b(?:to|as|with)\ the\ (?P<end>earliest|latest)\ possible
    |\b(?:to|as|with)\ the\ (?P<ordinal>\d\d?)(?:st|th)\b(?!\ (?!of\ the\ month))
    |\b(?:{_MONTH})\ (?P<after>[0-3]?\d)(?:st|th)?\b|\b(?P<before>[0-3]?\d)(?:st|th)?[- ]?(?:of\ )?(?:{_MONTH})\b""",
    re.IGNORECASE | re.VERBOSE,
)
_DAYS = {
    "earliest": "1",
    "latest": "last",
    "first": "1",
    "1st": "1",
    "last": "last",
    "15th": "15",
    "middle": "15",
    "mid": "15",
    "31": "last",
    "30": "last",
}


def compare_rounding(pair: Pair) -> Iterator[Compared]:
    code = pair.code
    ends = [node for node in outcomes(code.value) if node in code.own and node.op not in ("missing", "unset")]
    made = {node: way for node in ends if (way := _rounding(node))}
    for span, way in _roundings_in_words(pair) if made else ():
        if way in made.values():
            yield Compared(span)
        elif len(made) == len(ends) and not code.has_unknowns:
            yield Compared(span, f"the tag rounds {way}, and the code rounds {made[ends[0]]}", code.place(ends[0]))


def _roundings_in_words(pair: Pair) -> Iterator[tuple[tuple[int, int], str]]:
    for found in ROUNDING.finditer(pair.claims.text):
        word = (found["places"] or found["unit"]).lower()
        places = int(word) if word.isdecimal() else _PLACES.get(word, 0)
        yield found.span(), f"to {float(word) if '.' in word else 10.0**-places:g}"
    for found in re.finditer(r"(?i)\bround(?:ed)? (up|down)\b(?! to \d)", pair.claims.text):
        yield found.span(), found[1].lower()
    for clause in pair.claims.clauses:
        is_ambiguous = clause.value.text == "round to unit" and not any(
            "." in each.text for each in clause.value.args[1:]
        )
        if not is_ambiguous and (way := _rounding(clause.value)):  # round(x, 1) is to 1 in SAS, and to 0.1 in R
            yield clause.span, way


def _rounding(node: Node) -> str:
    """As the end of "it rounds ..."; empty if it does not, or if the code does not show how."""
    if not isinstance(node, Call) or node.text not in ROUNDINGS:
        return ""
    if not node.text.startswith("round"):
        is_by_hand = unwrapped(node.args[0]).op == "add" and "0.5" in [
            unwrapped(each).text for each in unwrapped(node.args[0]).args
        ]
        return "" if is_by_hand else {"ceiling": "up"}.get(node.text, "down")
    if len(node.args) == 1:
        return "to 1"
    if (amount := unwrapped(node.args[1])).op != "number" or abs(float(amount.text)) > 20:
        return ""
    return f"to {float(amount.text) if node.text == 'round to unit' else 10.0 ** -float(amount.text):g}"


def compare_imputation(pair: Pair) -> Iterator[Compared]:
    text, code = pair.claims.text, pair.code
    if not _ABOUT_IMPUTING.search(text) or code.has_unknowns or not code.variable.endswith(("DT", "DTM", "DTC")):
        return
    made = [(part, value, node) for node in code.own for part, value in _imputed(node)]
    days = {found.span(): _day(next(filter(None, found.groups()))) for found in _DAY.finditer(text)}
    months = {
        found.span(): str(1 + [each[:3] for each in _MONTHS].index(found[0][:3].lower()))
        for found in re.finditer(rf"(?i)\b(?:{_MONTH})\b", text)
    }
    for part, said in ("day", days), ("month", months):
        in_code = {value: node for own, value, node in made if own == part}
        others = sorted(in_code.keys() - said.values())
        for span, value in said.items():
            if value in in_code:
                yield Compared(span)
            elif others and "?" not in in_code:
                one, other = (f"the last {part}" if each == "last" else f"{part} {each}" for each in (value, others[0]))
                yield Compared(
                    span, f"the tag imputes {one}, and the code imputes {other}", code.place(in_code[others[0]])
                )


def _day(word: str) -> str:
    return _DAYS.get(word.lower(), word.lstrip("0"))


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
            yield from ((part, _day(each.text)) for each in outcomes(argument) if each.op == "number")
    elif node.op == "call" and re.search(
        "(?i)INTNX|ceiling_date|floor_date|rollback|days_in_month|MonthEnd|month", node.text
    ):
        alignment = texts[3][:1].lower() if node.text == "INTNX" and len(texts) == 4 else ""
        yield "day", "last" if alignment == "e" else "?"
    elif node.op == "sub" and any(each.text == "MDY" for each in walk(node.args[0], lambda each: each.passed_on)):
        yield "day", "?"
