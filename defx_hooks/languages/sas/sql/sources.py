"""Find the datasets that an SQL statement reads, without parsing its queries."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.names import DatasetReference, dataset_at
from defx_hooks.languages.sas.statement import Statement

SET_OPERATORS = ("UNION", "EXCEPT", "INTERSECT")
JOIN_WORDS = (",", "JOIN", "LEFT", "RIGHT", "FULL", "INNER", "CROSS", "NATURAL", "OUTER")
_CLAUSES = frozenset({"INTO", "FROM", "WHERE", "GROUP", "HAVING", "ORDER"})
_SIGNPOSTS = _CLAUSES | {"(", ")", ",", "JOIN", "SELECT"}


def datasets_read(statement: Statement, symbols: Symbols) -> Iterator[DatasetReference]:
    """Those after FROM, at any depth."""
    words, read_to = statement.words, 0
    clauses = [""]  # the present one, within each open parenthesis. Empty outside a query
    for at in (at for at, word in enumerate(words) if word in _SIGNPOSTS):
        word = words[at]
        if at < read_to:
            continue
        if word == "(":
            holds_tables = clauses[-1] == "FROM" and words[at - 1] in ("FROM", "JOIN", ",", "(")
            clauses.append("FROM" if holds_tables else "")
        elif word == ")":
            clauses = clauses[:-1] or clauses
        elif word == "SELECT" or (clauses[-1] and starts_clause(statement, at)):
            clauses[-1] = word
        if clauses[-1] != "FROM" or word not in ("FROM", "JOIN", ",", "("):
            continue
        following = statement.word(at + 1)
        if following == "CONNECTION":
            read_to = statement.after_group(statement.find("(", start=at + 1))
        elif following not in ("", "(", "SELECT", *JOIN_WORDS):
            reference = dataset_at(statement, at + 1, symbols)
            read_to = reference.end
            yield reference


def starts_clause(statement: Statement, at: int) -> bool:
    word = statement.words[at]
    if word in ("GROUP", "ORDER"):
        return statement.word(at + 1) == "BY"
    return word in _CLAUSES and statement.word(at - 1) not in ("AS", "DISTINCT")
