"""The lexical pass in front of the grammar: comments, strings, datalines, macro quoting and statement ends.

The grammar loses comments in ordinary code, often with no error node, so these are never left to it. Each character is
read a bounded number of times, whatever is left unclosed.
"""

from __future__ import annotations

import re

from defx_hooks.core.findings import Span
from defx_hooks.core.text import word_set
from defx_hooks.languages.layout import Comment, Layout

# Macro statements that run to a semicolon. Any other %name that starts a statement is a call, and needs none.
MACRO_STATEMENTS = word_set(
    "abort copy display do else end global go goto if inc include input let list local macro mend put return run "
    "symdel syscall sysexec syslput sysmacdelete sysmstoreclear sysrput then window"
)
_QUOTING = ("str", "nrstr", "quote", "nrquote")  # in which %' %" %( %) stand for the plain character
_BLIND_QUOTING = ("bquote", "nrbquote")  # in which a quote needs no partner

_INNER_BLOCK = r"/\*[^/*]*(?:(?!/\*|\*/)[/*][^/*]*)*\*/"
_START = re.compile(
    r"(?P<space>[\s\x00\x1a\ufeff\u200b]*)"
    rf"(?:(?P<comment>/\*|%?\*|comment(?=\s)(?!\s*(?:{_INNER_BLOCK}\s*)?[=+\[{{]))|%(?P<macro>[a-z_&][\w&.]*)"
    r"|(?P<data>(?:datalines|cards|lines|parmcards)4?|submit)\b|(?P<plain>[^;'\"%/]*;)|)",
    re.I | re.S,
)
_PLAIN_COMMENT = re.compile(r"[^;'\"/]*;")
# A search is several times quicker if each alternative starts with one fixed character.
_IN_STATEMENT = re.compile(r";|'|\"|/\*|%\*|%[a-zA-Z_]\w*")
_IN_ARGUMENTS = re.compile(r"\(|\)|'|\"|/\*|%[%'\"()*]|%[a-zA-Z_]\w*\s*\(")
_IN_DOUBLE_QUOTES = re.compile(r'"|%(?:nr)?str\((?:%.|[^%()"\n]){0,80}\)', re.I)
# A semicolon in quotes or in an inner comment ends nothing. But an apostrophe is no quote, nor /data/*.csv a comment.
_IN_STATEMENT_COMMENT = re.compile(rf""";|(?<![\w./]){_INNER_BLOCK}|(?<!\w)(['"])(?:(?!\1).)*(?<![=(,])\1(?![\w'"])""")
_PAIRED_QUOTE = re.compile(r"(?<!\w)'[^'\n]*'|\"[^\"\n]*\"")
_OPEN_PARENTHESIS = re.compile(r"\s*\(")
_LABEL_COLON = re.compile(r"[ \t]*:")
_DATA_STATEMENT_END = re.compile(rf"\s*(?:{_INNER_BLOCK}\s*)?;", re.S)
_COMMENT_ON_THIS_LINE = re.compile(r"[ \t]*(?=/\*)")
_END_OF_DATA = re.compile(r"^[^;\n]*;", re.M)
_END_OF_DATA4 = re.compile(r"^[ \t]*;;;;", re.M)
_END_OF_SUBMIT = re.compile(r"\bendsubmit\s*;", re.I)


def scan(text: str) -> Layout:
    return _Guard(text).run()


class _Guard:
    """Each method takes the offset where a thing starts, records it, and returns the offset after it."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.comments: list[Comment] = []
        self.strings: list[Span] = []
        self.data: list[Span] = []
        self.statements: list[Span] = []
        self.balanced = True  # until a macro call turns out never to close

    def run(self) -> Layout:
        at = 0
        while start := _START.match(self.text, at):
            if (at := start.end("space")) == len(self.text):
                break
            kind = start.lastgroup
            if kind == "comment":
                at = self.comment(at, start[kind].lower())
                continue
            if kind == "plain":
                end = start.end()
            elif kind == "macro":
                end = self.macro_start(start)
            else:
                end = self.statement(at)
            self.statements.append((at, end))
            at = self.datalines(start, end) if kind == "data" else end
        return Layout(tuple(self.comments), tuple(self.strings), tuple(self.data), tuple(self.statements))

    def skip(self, pattern: re.Pattern[str], at: int) -> int:
        found = pattern.match(self.text, at)
        return found.end() if found else at

    def comment(self, at: int, opener: str) -> int:
        if opener == "/*":
            close = self.text.find("*/", at + 2)
            is_closed = close != -1
            comment = Comment(at, close + 2 if is_closed else len(self.text), opener, "*/", is_closed)
        elif plain := _PLAIN_COMMENT.match(self.text, at):
            comment = Comment(at, plain.end(), opener, ";")
        else:
            marks = _IN_STATEMENT_COMMENT.finditer(self.text, at + len(opener))
            end = next((mark.end() for mark in marks if mark[0] == ";"), None)
            comment = Comment(at, end or len(self.text), opener, ";", end is not None)
        self.comments.append(comment)
        return comment.end

    def string(self, at: int) -> int:
        if self.text[at] == "'":
            end = self.text.find("'", at + 1) + 1
        else:
            end = next((mark.end() for mark in _IN_DOUBLE_QUOTES.finditer(self.text, at + 1) if mark[0] == '"'), 0)
        if end:
            self.strings.append((at, end))
        return end or at + 1

    def macro_start(self, start: re.Match[str]) -> int:
        name = start["macro"].lower()
        if name in ("then", "else"):
            return start.end()
        if name in MACRO_STATEMENTS:
            return self.statement(start.end(), condition=name == "if")
        if (label := self.skip(_LABEL_COLON, start.end())) > start.end():
            return label
        return self.call(start.end(), name)

    def statement(self, at: int, condition: bool = False) -> int:
        """Up to the semicolon or, for the condition of an %IF that starts a statement, up to its %THEN."""
        while found := _IN_STATEMENT.search(self.text, at):
            mark, at = found[0].lower(), found.end()
            if mark == ";" or (condition and mark == "%then"):
                return at
            if mark in ("/*", "%*"):
                at = self.comment(found.start(), mark)
            elif mark in "'\"":
                at = self.string(found.start())
            elif mark[1:] not in MACRO_STATEMENTS:
                at = self.call(at, mark[1:])
        return len(self.text)

    def call(self, at: int, name: str) -> int:
        """A macro call's arguments, if it has any. Semicolons in them end nothing."""
        inside = self.skip(_OPEN_PARENTHESIS, at)
        if inside == at or not self.balanced:
            return at
        comments, strings = len(self.comments), len(self.strings)
        if end := self.arguments(inside, name):
            return end
        del self.comments[comments:], self.strings[strings:]
        self.balanced = False
        return at

    def arguments(self, at: int, name: str) -> int | None:
        quoting = [name]  # for each open parenthesis, the macro function whose rules hold in it
        while found := _IN_ARGUMENTS.search(self.text, at):
            mark, at = found[0].lower(), found.end()
            if mark == "/*" or (mark == "%*" and quoting[-1] not in _QUOTING + _BLIND_QUOTING):
                at = self.comment(found.start(), mark)
            elif mark in "'\"":
                if quoting[-1] not in _BLIND_QUOTING or _PAIRED_QUOTE.match(self.text, found.start()):
                    at = self.string(found.start())
            elif mark == ")":
                quoting.pop()
                if not quoting:
                    return at
            elif mark == "(" or len(mark) > 2:
                function = mark[1:-1].rstrip()
                quoting.append(function if function in _QUOTING + _BLIND_QUOTING else quoting[-1])
            elif quoting[-1] not in _QUOTING:
                at = found.start() + 1  # here a percent sign escapes nothing
        return None

    def datalines(self, start: re.Match[str], at: int) -> int:
        word = start["data"].lower()
        if word == "submit":
            if not re.fullmatch(r"[\w\s/]*;", self.text[start.end() : at]):
                return at
        elif self.skip(_DATA_STATEMENT_END, start.end()) != at:
            return at  # a variable of that name
        while space := _COMMENT_ON_THIS_LINE.match(self.text, at):
            at = self.comment(space.end(), "/*")
        end_of_data = _END_OF_DATA4 if word.endswith("4") else _END_OF_DATA
        found = (_END_OF_SUBMIT if word == "submit" else end_of_data).search(self.text, at)
        end = found.start() if found else len(self.text)
        self.data.append((at, end))
        return end
