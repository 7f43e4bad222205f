"""Put a phrase of several tokens into the signs that the parser reads: "the sum of A and B" becomes `(A + B)`.

A pattern is matched against the kinds of the tokens, each with a space after it. A word stands as itself, and the name
of a date as `dname`. In what replaces it, a digit is that group of the pattern, and `#2` is the number 2.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.truth.model import is_date
from defx_hooks.truth.words.tokens import Token, Tokens

_NAME, _DATE = "(d?name )", "(?:date (?:of )?)?(dname )"
_NAMES = "((?:d?name , )*d?name (?:, )?(?:and|or|,) d?name )(?!add|sub|eq|ne|lt|le|gt|ge)"
_DATES = _NAMES.replace("d?name", "dname")
_FORMULA = "((?:(?:(?:sum|mean) [(] [^()]*[)]|d?name|number|add|sub|mul|div|[(]|[)]) )+)"
_DIFFERENCE = "(d?name sub d?name (?:add number )?)"
_LIMIT = "(?:lt|le|gt|ge) "
_START = "(?:^|(?<=stop )|(?<=set )|(?<=to )|(?<=else )|(?<=then )|(?<=eq ))"  # of a value
_END = "(?=stop |, |else |[(] |$)"
_GOES_ON = "(?=(?:, |[)] )?(?:add|sub) )"
_DAYS = "(?:(?:(?:number|count|duration|time|difference) (?:of |in )?)?days (?:elapsed )?)"
_IN_NO_DIVISOR = "(?<!div )(?<!div number of )"
_INCLUSIVE = "(?:, |[(] )?inclusive (?:[)] )?"
_AND_THEN = "(?:, )?(?:and )?(?:then )?"
_OUT_OF = "(?:(?:of|in|among|where|between) )"
_ROWS = "(?:all )?(?:subjects|patients|participants|records|rows|events|those) "
_WITH = "(?:with|whose|where|having|who have|that have) "
_BY_KEYS = "((?:sort by|sorted by|order by|ordered by|each|per|within) d?name )"
_ASSIGNMENT = "(?:then|else) (?:set )?(?:to )?(?:name eq )?(?:quote|number) "

_RULES = {
    # Clauses
    f"^{_NAME}div {_NAME}eq {_NAME}div {_NAME}{_END}": "1 , 2 eq 3 , 4",  # ASTDT/AENDT = AESTDTC/AEENDTC
    "stop or ": ", or",
    "^if ([(] [^(),]*, [^(),]*, [^(),]*[)] )(?:stop )?$": "choice 1",  # Excel's IF
    "((?:set )?(?:to )?missing )if else ": "else 1",
    "^(quote )(quote )$": "1 , 2",
    "^((?:[^ ]+ , )*[^ ]+ ), etc[.]? (?:stop )?$": "1",
    f"({_ASSIGNMENT})(?:with|and) (?:set )?d?name eq (?:quote|d?name) ": "1",  # and another variable is set
    f"({_LIMIT}number )eq (quote if )": "1 , 2",  # = "A" if X < 1 = "B" if X >= 1
    f"{_START}{_NAME}(?:, )?(?:if|where) (?:eq )?(present |is_populated ){_END}": "1 if 1 2",
    f"(name )gt (baseline ){_END}": "1 where 2",
    f"(?:^|(?<=stop )){_ROWS}{_WITH}((?:(?!stop |eq set )[^ ]+ )+)eq set (?:as |to )?(quote ){_END}": "2 if 1",
    # Conditions
    f"(where ){_ROWS}{_WITH}": "1",
    "of (name eq quote )(?:record|row|observation) ": "where 1",
    "(?<=quote )div (?=quote )": ",",
    f"(quote where )(?:record|row) {_WITH}": "1",
    "((?:if|where|with|and) name )(quote )(?!if|eq)": "1 eq 2",
    f"[(] if present [)] (?={_LIMIT})": "",
    f"({_LIMIT}d?name )if present {_END}": "1",
    # Formulas
    "[(] [)] ": "",  # all that was in them changes nothing
    "(?<=div )or (name )or ": "abs ( 1 )",
    f"convert {_NAME}(?:to|into) (?:sas |numeric )*(?:date|datetime|numeric|character) (?:type |format |value )?": "1",
    f"{_NAME}from (?:corresponding|same|that) (?:record|row|observation) {_END}": "1",
    f"sum of {_NAMES}(?!mul|div)": "sum ( 1 )",
    f"(?:mean|average) of {_NAMES}(?!mul|div)": "mean ( 1 )",
    f"(?:by )?subs?tract(?:ing)? {_NAME}from {_NAME}": "( 2 sub 1 )",
    f"(?<!sqrt of )product of {_NAME}and {_NAME}": "( 1 mul 2 )",
    f"(?:by )?multiply(?:ing)? {_NAME}by ((?:d?name|number) )": "( 1 mul 2 )",
    f"ratio {_NAME}to {_NAME}": "( 1 div 2 )",
    f"(?:by )?divid(?:e|ing) {_NAME}by ((?:d?name|number) )": "( 1 div 2 )",
    f"distance {_NAME}and {_NAME}": "abs ( 1 sub 2 )",
    f"difference between (name )and (name ){_END}": "either ( 1 sub 2 , 2 sub 1 )",
    f"{_START}{_FORMULA}{_AND_THEN}divide (?:result )?by (number ){_END}": "( 1 ) div 2",
    f"{_START}{_FORMULA}{_AND_THEN}multiply (?:result )?by (number ){_END}": "( 1 ) mul 2",
    # One of several variables
    f"first (?:date |datetime |date div time )?{_OUT_OF}{_DATES}": "min ( 1 )",
    f"last (?:date |datetime |date div time )?{_OUT_OF}{_DATES}": "max ( 1 )",
    f"first present (?:value |date )?{_OUT_OF}?{_NAMES}": "coalesce ( 1 )",
    f"(max |min )(?:value |date |datetime )?{_OUT_OF}{_NAMES}": "1 ( 2 )",
    "(max |min )(?:value )?between (?=[(] )": "1",
    # Days
    f"inclusive difference (?:of )?{_DATE}sub {_DATE}{_END}": "( 1 sub 2 add #1 )",
    "difference (?:of )?(?=d?name sub )": "",
    f"{_DAYS}(?:from|between) {_DATE}(?:to|through|until|and) {_DATE}{_INCLUSIVE}{_END}": "( 2 sub 1 add #1 )",
    f"{_IN_NO_DIVISOR}{_DAYS}from {_DATE}(?:to|through|until) {_DATE}{_GOES_ON}": "( 2 sub 1 )",
    f"{_IN_NO_DIVISOR}(?:{_DAYS}|difference )between {_DATE}and {_DATE}{_GOES_ON}": "either ( 2 sub 1 , 1 sub 2 )",
    "inclusive ": "",
    f"(dname sub dname )(add )[(] (number )if ({_LIMIT}number )else (number )[)] ": "1 2 3 if 1 4 else 1 2 5",
    "(d?name sub d?name )[(] (add number )(if [^()]*)[)] (?=stop |, |$)": "1 2 3 else 1 stop",
    f"{_DIFFERENCE}[(] (if [^()]*)[)] (?:, )?or (?=d?name sub )": "1 2 else",
    f"{_DIFFERENCE}[(] or ([^()]*)[)] {_END}": "1 stop 2",
    f"(dname )sub (dname )((?:add number )?)(?:if|where) (?:eq )?({_LIMIT}){_END}": "1 sub 2 3 if 1 4 2",
    f"(dname )sub (dname )((?:add number )?)({_LIMIT}dname ){_END}": "1 sub 2 3 if 1 4",
    f", (dname )sub (dname )(?:if |where )?(lt ){_END}": ", 1 sub 2 if 1 3 2",
    # Sorting
    f"{_BY_KEYS}div {_NAME}div ": "1 , 2 ,",
    f"{_BY_KEYS}div ": "1 ,",
    f"{_NAME}(?:in |[(] )?(descending |desc |ascending )(?:order )?(?:[)] )?(?=, |and |then |stop |$)": "2 1",
}
_PATTERNS = [(re.compile(f"(?<![^ ]){pattern}"), new.split()) for pattern, new in _RULES.items()]


def reworded(tokens: Tokens) -> list[Token]:
    found, shape = list(tokens), _shape(tokens)
    for pattern, new in _PATTERNS:
        if matches := list(pattern.finditer(shape)):
            for match in reversed(matches):
                found[_positions(match)] = _replacement(found, match, new)
            shape = _shape(found)
    return found


def _shape(tokens: Tokens) -> str:
    return "".join(f"{_word_for(each).replace(' ', '_')} " for each in tokens)


def _word_for(token: Token) -> str:
    if token.kind == "name" and is_date(token.name):
        return "dname"
    return token.text.lower() if token.kind == "word" else token.kind


def _positions(match: re.Match[str], group: int = 0) -> slice:
    return slice(*(match.string.count(" ", 0, at) for at in match.span(group)))


def _replacement(tokens: Tokens, match: re.Match[str], new: list[str]) -> Iterator[Token]:
    """A new sign stands for the whole phrase."""
    old = tokens[_positions(match)]
    for item in new:
        if item.isdecimal():
            yield from tokens[_positions(match, int(item))]
        else:
            kind, text = ("number", item[1:]) if item[0] == "#" else (item, "")
            yield Token(kind, text, old[0].start, old[-1].end)
