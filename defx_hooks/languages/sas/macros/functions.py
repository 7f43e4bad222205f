"""The macro language's own functions and its arithmetic. Each gives None when the result cannot be known."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas.expressions import ExpressionError, ExpressionParser
from defx_hooks.languages.sas.lexer import SYMBOL_START, is_string, string_parts
from defx_hooks.languages.sas.macros.symbols import MARK, Symbols, unquoted
from defx_hooks.lineage.nodes import Call, Node, Operation, negated, number

QUOTING = frozenset({"STR", "NRSTR", "QUOTE", "NRQUOTE", "BQUOTE", "NRBQUOTE"})
# With the autocall macros that come with SAS and give a value.
BUILT_IN = QUOTING | word_set(
    """CMPRES DATATYP EVAL INDEX KCMPRES KINDEX KLEFT KLENGTH KLOWCASE KSCAN KSUBSTR KTRIM KUPCASE KVERIFY LEFT LENGTH
    LOWCASE QCMPRES QKCMPRES QKLEFT QKLOWCASE QKSCAN QKSUBSTR QKTRIM QKUPCASE QLEFT QLOWCASE QSCAN QSUBSTR QSYSFUNC
    QTRIM QUPCASE SCAN SUBSTR SUPERQ SYMEXIST SYMGLOBL SYMLOCAL SYSEVALF SYSFUNC SYSGET SYSMACEXEC SYSMACEXIST
    SYSMEXECDEPTH SYSMEXECNAME SYSPROD SYSRC TRIM TSLIT UNQUOTE UPCASE VERIFY"""
)

_DELIMITERS = " !$%&()*+,-./;<^|\n\t"
_OPERATOR = re.compile(
    r"""('[^']*'|"[^"]*")|(\*\*|[<>^~]=|[-+*/=<>^~|&()]|(?<![\w.\x02])(?:AND|OR|NOT|EQ|NE|LT|LE|GT|GE|IN)(?![\w.\x01]))""",
    re.I,
)
_COMPARISONS = ("=", "EQ", "NE", "^=", "~=", "<", ">", "<=", ">=", "LT", "GT", "LE", "GE")
_NUMBER = re.compile(r"\d{1,18}(?:\.\d*)?|\.\d+")
_SIGNED_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?", re.I)
_ARITHMETIC = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}

Result = float | str | None


def _words(text: str, delimiters: str = "") -> list[str]:
    return [word for word in re.split(f"[{re.escape(delimiters or _DELIMITERS)}]", text) if word]


def _scan(text: str, position: str, delimiters: str = "") -> str:
    found, index = _words(text.replace("\n", " "), delimiters), _whole(position)
    return found[index - (index > 0)] if 0 < abs(index) <= len(found) else ""


def _substring(text: str, position: str, length: str = "99999") -> str:
    return text[max(_whole(position) - 1, 0) :][: max(_whole(length), 0)]


def _put(value: str, format_: str) -> str | None:
    """Whole numbers only, as for the 01 of TRT01P."""
    found = re.fullmatch(r"(Z|BEST|F)?(\d{0,2})\.?0?", format_.upper())
    if not (found and len(value.lstrip("0")) <= int(found[2] or 12 * (found[1] == "BEST"))):
        return None
    return str(int(value)).zfill(int(found[2]) if found[1] == "Z" else 0)


def _word_number(text: str, word: str, delimiters: str = "", modifiers: str = "") -> int | None:
    """FINDW. It gives the word's number with the modifier E, and else where it starts."""
    if set(modifiers.upper()) - set("EIRT "):
        return None
    text, word = (text.upper(), word.upper()) if "I" in modifiers.upper() else (text, word)
    words = re.finditer(f"[^{re.escape(delimiters or _DELIMITERS)}]+", text.replace("\n", " "))
    found = ((count, each.start() + 1) for count, each in enumerate(words, 1) if each[0] == word)
    return next(found, (0, 0))[0 if "E" in modifiers.upper() else 1]


def _whole(text: str) -> int:
    result = evaluate(text)
    if result is None:
        raise ValueError(text)
    return int(result)


_FUNCTIONS: dict[str, Callable[..., object]] = {
    "UPCASE": str.upper,
    "LOWCASE": str.lower,
    "PROPCASE": str.title,
    "TRIM": str.rstrip,
    "LEFT": str.lstrip,
    "STRIP": str.strip,
    **dict.fromkeys(("CMPRES", "COMPBL"), lambda text: " ".join(text.split())),
    "COMPRESS": lambda text, removed=" ": "".join(each for each in text if each not in removed),
    **dict.fromkeys(("LENGTH", "LENGTHN"), len),
    **dict.fromkeys(("INDEX", "FIND"), lambda text, part: text.find(part) + 1 if part else 0),
    "INDEXW": lambda text, word: f" {text} ".find(f" {word} ") + 1,
    "SCAN": _scan,
    "SUBSTR": _substring,
    "COUNTW": lambda text, delimiters="": len(_words(text.replace("\n", " "), delimiters)),
    "COUNTC": lambda text, wanted: sum(each in wanted for each in text),
    "COUNT": str.count,
    "TRANWRD": lambda text, old, new: text.replace(old, new or " ") if old and len(text) * len(new) < 1e6 else None,
    "TRANSLATE": lambda text, new, old: text.translate(str.maketrans(old, new.ljust(len(old))[: len(old)])),
    "CATS": lambda *texts: "".join(map(str.strip, texts)),
    "CAT": lambda *texts: "".join(texts),
    "CATX": lambda between, *texts: between.join(filter(None, map(str.strip, texts))),
    "COALESCEC": lambda *texts: next(filter(str.strip, texts), ""),
    **dict.fromkeys(("IFC", "IFN"), lambda test, then, otherwise: then if _whole(test) else otherwise),
    "FINDW": _word_number,
    "VERIFY": lambda text, allowed: next((at for at, each in enumerate(text, 1) if each not in allowed), 0),
    "DATATYP": lambda text: "NUMERIC" if _SIGNED_NUMBER.fullmatch(text) else "CHAR",
    "REVERSE": lambda text: text[::-1],
    "PUTN": _put,
    "MIN": lambda *texts: min(map(int, texts)),
    "MAX": lambda *texts: max(map(int, texts)),
    "MOD": lambda one, other: int(one) % int(other) if one.isdecimal() and int(other) > 0 else None,
    "QUOTE": lambda text: '"' + text.replace('"', '""') + '"',
    "TSLIT": lambda text: "'" + text.replace("'", "''") + "'",
    "DEQUOTE": lambda text: string_parts(text)[0] if is_string(text) and text[-1] == text[0] else text,
    "EVAL": lambda text: _whole(text),
    "SYSEVALF": lambda text, kind="": _decimal(text, kind.upper()),
}
_KEEP_SYMBOLS = ("UPCASE", "LOWCASE", "TRIM", "LEFT", "STRIP", "CMPRES", "COMPBL", "QUOTE")


def apply(function: str, arguments: Sequence[str]) -> str | None:
    """A function of the macro language, or one that %SYSFUNC calls."""
    function = function if function in _FUNCTIONS else function.removeprefix("Q").removeprefix("K")
    if function not in _FUNCTIONS or (function not in _KEEP_SYMBOLS and any(SYMBOL_START in a for a in arguments)):
        return None
    if function not in ("EVAL", "SYSEVALF"):
        arguments = [unquoted(each) for each in arguments]
    try:
        result = _FUNCTIONS[function](*arguments)
    except (TypeError, ValueError, OverflowError):
        return None
    return None if result is None else str(result)


def _decimal(text: str, kind: str) -> str | None:
    result = evaluate(text, is_decimal=True)
    if result is None or kind not in ("", "BOOLEAN", "INTEGER", "INT"):
        return None
    if kind == "BOOLEAN":
        return str(int(bool(result)))
    return number(int(result) if kind else result).text


@lru_cache(maxsize=1000)
def evaluate(expression: str, is_decimal: bool = False) -> float | None:
    """As %EVAL and %IF do: whatever stands between two operators is one value, and it may be empty."""
    try:
        result = _value(ExpressionParser(_tokens(expression)).whole(), is_decimal)
    except (ExpressionError, RecursionError, ArithmeticError, ValueError):
        return None
    return None if isinstance(result, str) else result


def as_condition(expression: str, symbols: Symbols) -> Node:
    """One that cannot be decided. Each comparison becomes EQ or LT, so that its opposite is known as such."""

    def operand(node: Node) -> Node:
        return symbols.node(node.text) if node.op == "text" else node.with_args(tuple(map(operand, node.args)))

    def condition(node: Node) -> Node:
        if node.op in ("and", "or", "not"):
            return node.with_args(tuple(map(condition, node.args)))
        if node.op not in ("eq", "ne", "lt", "le", "gt", "ge"):
            return Call("%IF", operand(node))
        one, other = map(operand, node.args)
        if node.op in ("eq", "ne"):
            test = Call("%IF EQ", Operation("bag", one, other))
        else:
            test = Call("%IF LT", other, one) if node.op in ("gt", "le") else Call("%IF LT", one, other)
        return negated(test) if node.op in ("ne", "le", "ge") else test

    try:
        return condition(ExpressionParser(_tokens(expression)).whole())
    except (ExpressionError, RecursionError):
        return Call("%IF", *map(symbols.node, unquoted(expression).split()))


def _tokens(expression: str) -> list[str]:
    tokens: list[str] = []
    operand = ""
    pieces = _OPERATOR.split(expression)
    for text, string, sign in zip(pieces[::3], [*pieces[1::3], ""], [*pieces[2::3], "."], strict=True):
        operand += text + (string or "")
        if not sign:
            continue
        last, sign = tokens[-1] if tokens else "", sign.upper()
        if last == "IN" or tokens[-2:] == ["IN", "("]:
            members = list(map(_operand, operand.replace(",", " ").split()))
            tokens += ["(", *members, ")"] if last == "IN" and members else members
        elif operand.strip():
            tokens.append(_operand(operand.strip()))
        elif (sign in _COMPARISONS and last != ")") or (last in _COMPARISONS and sign not in ("(", "-", "+")):
            tokens.append("''")
        tokens.append(sign)
        operand = ""
    return tokens[:-1]


def _operand(text: str) -> str:
    plain = unquoted(text).strip()
    return plain if _NUMBER.fullmatch(plain) else "'" + plain.replace("'", "''") + "'"


def _value(node: Node, is_decimal: bool) -> Result:
    if not node.args:
        return float(node.text) if node.op == "number" else node.text
    values = [_value(each, is_decimal) for each in node.args]
    if node.op in ("eq", "ne", "lt", "le", "gt", "ge"):
        return _compared(node.op, *values)
    if node.op == "in":
        return _connected("or", [_compared("eq", values[0], member) for member in values[1:]])
    numbers = [None if isinstance(value, str) else value for value in values]
    if node.op in ("and", "or"):
        return _connected(node.op, numbers)
    if numbers[0] is None or numbers[-1] is None:
        return None
    if node.op in _ARITHMETIC:
        result: float = _ARITHMETIC[node.op](*numbers)
        return result if is_decimal else float(int(result))
    return {"not": float(not numbers[0]), "neg": -numbers[0]}.get(node.op)


def _connected(op: str, values: Sequence[float | None]) -> float | None:
    decisive = op == "or"
    if any(value is not None and bool(value) == decisive for value in values):
        return float(decisive)
    return None if None in values else float(not decisive)


def _compared(op: str, one: Result, other: Result) -> float | None:
    if one is None or other is None:
        return None
    pair: list[Any] = [one, other]
    if isinstance(one, str) or isinstance(other, str):
        pair = [each if isinstance(each, str) else number(each).text for each in pair]
        if SYMBOL_START in pair[0] + pair[1]:
            is_filled = "" in pair and MARK.sub("", pair[0] + pair[1]).strip()
            return float(op == "ne") if is_filled and op in ("eq", "ne") else None
    return float(getattr(operator, op)(*pair))
