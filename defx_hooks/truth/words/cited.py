"""Read a choice that is cited as code, such as `if_else(AGE < 65, 1, 2)`, as the words that it stands for."""

from __future__ import annotations

from defx_hooks.truth.words.tokens import Token, Tokens, is_bracketed, kinds, split, stripped


def in_words(sentence: Tokens) -> Tokens:
    """A sentence that is no such call, but for its lead such as "X =", stays as it is. `case_when` may be left out."""
    cases = [split(stripped(each, "else", "if"), "~") for each in split(sentence, ",")]
    if len(cases) > 1 and all(len(each) == 2 and all(each) for each in cases):
        return [token for each in cases for token in _clause(*each)][1:]
    if sentence[0].kind == "if" and "~" in kinds(sentence):
        return [each._replace(kind="then") if each.kind == "~" else each for each in sentence]
    at = next((at for at, each in enumerate(sentence) if each.kind in ("choice", "cases")), len(sentence))
    is_alone = {*kinds(sentence[:at])} <= {"name", "eq", "set", "<-"} and is_bracketed(sentence[at + 1 :])
    if not is_alone:
        return sentence
    arguments = split(sentence[at + 2 : -1], ",")
    if sentence[at].kind == "cases":
        branches = [split(each, "~") for each in arguments]
    else:
        branches = [arguments[:2], arguments[2:3]] if len(arguments) == 3 else []
    if not branches or not all(0 < len(each) <= 2 and all(each) for each in branches):
        return sentence
    return [token for each in branches for token in _clause(*each)][1:]


def _clause(*parts: Tokens) -> list[Token]:
    """Of a test and its value, or of the last value alone."""
    *tests, value = parts
    start = parts[0][0]._replace(text="")
    if not tests or [each.text for each in tests[0]] == ["TRUE"]:
        return [start._replace(kind="else"), *in_words(value)]
    signs = [start._replace(kind=kind) for kind in ("else", "if")]
    return [*signs, *tests[0], value[0]._replace(kind="then", text=""), *value]
