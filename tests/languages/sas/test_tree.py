"""The nesting that the grammar finds, in whole programs and in unfinished ones."""

import pytest

from defx_hooks.languages.sas import guard, tree


def parse(text):
    layout = guard.scan(text)
    return tree.parse(layout.without_comments(text), layout)


def shown(text, parts):
    """Text as it is, and any other part by its kind, with its body and its %ELSE in brackets."""
    words = []
    for part in parts:
        blocks = "".join(f"[{shown(text, block)}]" for block in (part.body, part.otherwise) if block)
        words.append(text[part.start : part.end] if part.kind == "text" else part.kind + blocks)
    return " ".join(words)


CASES = {
    "a single action loses its semicolon": ("%if 1 %then a; %else b; c;", "if[a][b] c;"),
    "an action of several pieces": ("%if 1 %then %m(x) a; b;", "if[%m(x) a] b;"),
    "an action with no semicolon": ("%if 1 %then %m(x) %else %n(y);", "if[%m(x)][%n(y) ]"),
    "an action that does nothing": ("%if 1 %then %sysexec a; %else %let b = 1;", "if[let]"),
    "else goes with the nearest if": ("%if 1 %then %if 2 %then a; %else b;", "if[if[a][b]]"),
    "else after a block": ("%if 1 %then %do; %if 2 %then a; %end; %else b;", "if[do[if[a]]][b]"),
    "a second semicolon before else": ("%if 1 %then %do; a; %end;; %else b;", "if[do[a;]][b]"),
    "a block within a statement": ("set %do i = 1 %to 2; a&i %end; ;", "set do[a&i] ;"),
    "a step that ends in another block": ("%do; data a; %end; run; proc sort;", "do[data a;] run; proc sort;"),
    "an else within a statement": ("%if 1 %then a %else b;", "if[a][b]"),
    "a chain within a statement": ("%if 1 %then a %else %if 2 %then b;", "if[a][if[b]]"),
    "a macro word among a call's arguments": ("v = %str(%do);", "v = %str(%do);"),
    "a macro word after a call": ("v = %m %if 1 %then a;", "v = %m if[a]"),
    "a null statement parts an else from its if": ("%if 1 %then a;; %else b;", "if[a] ; unread b"),
    "so does any other": ("%if 1 %then %do; %end; a;; %else b;", "if[do] a; ; unread b"),
    "mend ends an unclosed do": ("%macro m; %do; %do; a; %mend; b;", "macro[do[do[a;]]] b;"),
    "the file ends an unclosed macro": ("%macro m; a; %if 1 %then", "macro[a; if]"),
    "end does not leave its macro": ("%do; %macro m; %end; a; %mend; b; %end; c;", "do[macro[a;] b;] c;"),
    "closing words too many": ("%end; a; %mend; %inc b;", "a; include"),
    "an else with no if is not passed over": ("a; %else b; c;", "a; unread b c;"),
}


@pytest.mark.parametrize(("text", "nesting"), CASES.values(), ids=CASES)
def test_nesting(text, nesting):
    assert shown(text, parse(text)) == nesting


def test_no_branch_of_a_long_chain_is_lost():
    text = "%if 0 %then a;" + "".join(f" %else %if {n} %then b{n};" for n in range(2000))
    [part] = parse(text)
    for _ in range(2000):
        [part] = part.otherwise
    assert shown(text, [part]) == "if[b1999]"


def test_blocks_that_the_grammar_cannot_close_are_unread_and_their_code_is_kept():
    text = "%macro m; a;" * 30
    found = shown(text, parse(text))
    assert [found.count(word) for word in ("a;", "unread", "macro")] == [30, 20, 10]
