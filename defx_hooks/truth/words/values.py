"""Find the value of a clause among the words that lead up to it and the remarks that follow it."""

from __future__ import annotations

import re
from collections.abc import Container

from defx_hooks.lineage.nodes import Name, Node
from defx_hooks.truth.words.formulas import FUNCTIONS, Bare, bare_text, formula
from defx_hooks.truth.words.tokens import (
    ARITHMETIC,
    TESTS,
    Token,
    Tokens,
    is_negated,
    kinds,
    last_bracket,
    outside_brackets,
    token_at,
)
from defx_hooks.truth.words.vocabulary import CHANGES_A_NUMBER, REMARK_STARTS

_IN_A_FORMULA = ("name", "number", "day", "(", ")", *ARITHMETIC, "squared", "either", *FUNCTIONS)
_LEADS_TO_A_FORMULA = ("as", "to", "formula", "i.e", "i.e.", "using", "by")
_IS_FIXED = r"(?i)(?:hard.?coded?|constant|always)(?: to| as|:| =)? $"


class ValueReader:
    def __init__(self, text: str, variable: str, names: Container[str]) -> None:
        """`names` are all that the text has."""
        self._text, self._variable, self._names = text, variable, names

    def whole(self, tokens: Tokens, may_be_bare: bool) -> Node | None:
        """If all the words are the value, or lead up to it as "set AGEGR1 to" does."""
        while tokens[1:]:
            first, second = tokens[:2]
            if self._is_target(first) and (second.kind in ("eq", "set") or second.text.lower() in ("to", "as", "with")):
                may_be_bare = True
            elif first.kind in ("set", "eq", ":") or first.text.lower() in ("to", "as", "with", "from", "value", "by"):
                may_be_bare |= first.text in ("set", "assign", "assigned", "hardcoded", "hardcode")
                may_be_bare &= first.text.lower() != "from"
            else:
                break
            tokens = tokens[1:]
        if len(tokens) == 3 and tokens[1].text.lower() in ("to", "as") and self._is_target(tokens[2]):
            tokens = tokens[:1]  # assign "Y" to DTHFL
        if kinds(tokens) == ["quote", "(", "number", ")"]:  # a label with its code
            tokens = tokens[2:3] if self._variable.endswith("N") else tokens[:1]
        value = formula(tokens) or (bare_text(tokens, self._text) if may_be_bare else None)
        if not value and kinds(tokens) == ["word"] and re.match(_IS_FIXED, self._text[: tokens[0].start]):
            value = Bare("text", tokens[0].text)
        is_itself = isinstance(value, Name) and value.text == self._variable and "." not in tokens[0].text
        is_a_list = value and value.op == "div" and not value.unbound  # 1/2/3
        return None if is_itself or is_a_list else value

    def among_words(self, tokens: Tokens, is_first: bool) -> Node | None:
        """As in "Study day = ADT - TRTSDT + 1 (there is no day 0)" and "Set to DM.ARM, as planned".

        Unless the clause `is_first` in its text, a formula that has a title may define something else.
        """
        is_of_another = kinds(tokens[:2]) == ["name", "eq"] and not self._is_target(tokens[0])
        if is_negated(tokens[: last_bracket(tokens) or None]) or (is_of_another and self._variable in self._names):
            return None
        names = [at for at, each in enumerate(tokens) if each.kind == "name" and not self._is_target(each)]
        end_of_title = max([0, *(at for at in outside_brackets(tokens, ":", "eq") if tokens[at].text in ":=")])
        names = [at for at in names if at > end_of_title] or names
        has_a_formula = names and (is_first or "word" not in kinds(tokens[: names[0]]))
        return (self._formula_at(tokens, names[0]) if has_a_formula else None) or self._assigned(tokens)

    def _formula_at(self, tokens: Tokens, name: int) -> Node | None:
        """The longest formula around a name, if the words before it are a title and those after it a remark."""
        start = name - 4 if token_at(tokens, name - 4).text.lower() == "catx" else name
        while _may_be_in_a_formula(tokens, start - 1) and not self._is_target(tokens[start - 1]):
            start -= 1
        for first in (at for at in range(start, name + 1) if _is_a_title(tokens[:at])):
            for end in _ends(tokens, name + 2):
                if (value := formula(tokens[first:end])) and value.args and value.op not in TESTS:
                    return value
        return None

    def _assigned(self, tokens: Tokens) -> Node | None:
        """A constant or a copy, after a word like "set"."""
        sets = outside_brackets(tokens, "set") or [0]
        start = next((at for at in sets if token_at(tokens, at - 1).kind in ("stop", ",", "eq")), sets[0])
        if start and tokens[start - 1].kind not in (",", "eq"):  # as in "the day set to 15"
            return None
        tokens = tokens if "name" in kinds(tokens[:start]) else tokens[start:]
        for end in _ends(tokens, 2) if token_at(tokens, 0).kind in ("set", "name") else ():
            value = self.whole(tokens[:end], may_be_bare=False)
            if value and (not isinstance(value, Name) or "." in tokens[end - 1].text):
                return value
        return None

    def _is_target(self, token: Token) -> bool:
        """A text that was copied from a neighbour may still have its name, as AGEGR1 for AGEGR1N."""
        name, variable = token.name, self._variable
        is_alike = name == variable[:-1] or (name[1:] == variable[1:] and len(name) > 4)
        is_alike |= name[:-1] == variable[:-1] and self._text.startswith(f"{token.text} =")
        return token.kind == "name" and (name == variable or (is_alike and variable not in self._names))


def _may_be_in_a_formula(tokens: Tokens, at: int) -> bool:
    token = token_at(tokens, at)
    return token.kind in _IN_A_FORMULA or (token.text == "of" and token_at(tokens, at - 1).kind in FUNCTIONS)


def _is_a_title(tokens: Tokens) -> bool:
    """Whether these words before a formula are surely no part of it."""
    last = token_at(tokens, len(tokens) - 1)
    leads_to_it = last.kind in ("stop", "eq", ":", ",", "set", "(") or last.text.lower() in _LEADS_TO_A_FORMULA
    before = token_at(tokens, len(tokens) - 2)
    is_in_a_formula = last.kind == "(" and (before.kind in ARITHMETIC or before.text.lower() in ("of", "log"))
    return (
        leads_to_it
        and not is_in_a_formula
        and not any(each.kind in ("number", "add") or each.text.lower() in CHANGES_A_NUMBER for each in tokens)
    )


def _ends(tokens: Tokens, least: int) -> list[int]:
    """Where a value may end, from the last place to the first."""
    return [at for at in range(len(tokens), least - 1, -1) if at == len(tokens) or _is_a_remark(tokens[at:])]


def _is_a_remark(tokens: Tokens) -> bool:
    """Whether these words after a value are surely no more of it."""
    is_a_unit = tokens[0].kind == "in" and token_at(tokens, 1).kind == "word"
    if not (tokens[0].text in REMARK_STARTS or is_a_unit):
        return False
    has_a_number = outside_brackets(tokens, "number") and outside_brackets(tokens, ",")
    has_signs = has_a_number or {"add", "mul", "div", "quote"} & {*kinds(tokens)} or "or" in kinds(tokens[:3])
    is_a_list = len(tokens) > 1 and "word" not in kinds(tokens[1:]) and tokens[0].kind != ")"
    return not (has_signs or is_a_list or CHANGES_A_NUMBER.intersection(each.text.lower() for each in tokens))
