"""Procedures other than SQL. The grammar has no nodes for their options."""

from __future__ import annotations

import re
from dataclasses import replace

from defx_hooks.core.findings import Span
from defx_hooks.languages.sas import datasets
from defx_hooks.languages.sas.blocks import test
from defx_hooks.languages.sas.draft import Draft
from defx_hooks.languages.sas.words import Words, variable
from defx_hooks.lineage.code import LAST, UNKNOWN, WORK, Condition, Dataset, Flow, Setting, Shape

_READS = re.compile(
    r"DATA|BASE|COMPARE|COMP|CNTLIN|CLASSDATA|NEW|ANNO|ANNOTATE|SGANNO|DATTRMAP|INEST|INMODEL|PARMS|PARMSDATA|TESTDATA"
    r"|COVARIATES"
)
_OWN_WORDS = {("COMPARE", "B"): "BASE", ("COMPARE", "C"): "COMPARE", ("CIMPORT", "DATA"): "OUT"}
_WRITES = re.compile(
    r"OUT(?!FILE|LIB|PATH|ENCODING|REP|LINE|PUT|OBS|LIER|ER|BOX|TABLE|FMT)\w*|DUPOUT|CNTLOUT|UNIQUEOUT"
)
_WITH_OPTIONS = ("PROC", "PROCEDURE", "OUTPUT", "SCORE", "BASELINE", "APPEND", "CONTENTS")  # elsewhere, only after a /
_OUT_IS_A_FILE = ("HTTP", "JSON", "XSL", "SOAP", "PWENCODE", "METADATA", "PRINTTO", "STREAM", "CPORT", "FCMP")
_SUMMARIES = ("MEANS", "SUMMARY", "UNIVARIATE")
_NAME_ALL_THEY_SET = (*_SUMMARIES, "SORT", "APPEND", "COPY", "DATASETS", "RANK", "FREQ", "STANDARD")
_OTHER_LANGUAGES = ("IML", "DS2", "LUA", "PYTHON", "GROOVY", "CAS")


class Procedure:
    def __init__(self, name: str) -> None:
        self.name = name
        self.draft = Draft()
        self.others: list[Flow] = []  # of PROC DATASETS and PROC COPY, one for each member
        self.library = WORK
        self.copying: tuple[str, str, Span] | None = None  # from and to, until SELECT names the members
        self.selected = False
        self.modifying: Dataset | None = None
        self.context: list[Condition] = []  # CLASS, BY, WEIGHT, and how RANK is to rank
        self.analysed: list[str] = []  # those of VAR
        self.made: list[tuple[str, Span, str, int | None]] = []  # name, place, form, and which of VAR it is made from

    def statement(self, words: Words, macro_condition: Condition | None) -> None:
        if not words or self.name == "DELETE":
            return
        verb = words[0]
        if self.name in ("COPY", "DATASETS") and self._manages(words):
            return
        if self.name == "RANK" and verb == "PROC":
            options = (words.form(at, at + 3) for at in words.top() if words[at] in ("GROUPS", "TIES"))
            self.context.append(Condition(words.whole, " ".join([*options, *["DESCENDING"] * ("DESCENDING" in words)])))
        if self.name == "IML" and verb in ("USE", "EDIT", "CREATE"):
            (self.draft.read if verb == "USE" else self.draft.write)([datasets.named(words, 1)])
        elif verb == "VAR":
            self.analysed += words.variables(1, words.find("/") or len(words)) or [words.form()]
        elif verb in ("CLASS", "BY", "WEIGHT"):
            self.context.append(Condition(words.whole, words.form()))
        elif verb == "WHERE":
            self.draft.filters.append(test(words, 1, len(words), None))
        elif verb == "RANKS":
            self.made += [(name, words.whole, "RANKS", at) for at, name in enumerate(words[1:])]
        elif verb == "ODS":
            self.draft.writes += ods_outputs(words)
        elif verb in _WITH_OPTIONS:
            self._options(words, 1)
        elif slash := words.find("/"):
            self._options(words, slash)

    def flows(self, span: Span, optional: bool) -> list[Flow]:
        self._finish_copy()
        draft = self.draft
        if draft.writes and not draft.reads and self.name not in ("IMPORT", "CIMPORT", "FORMAT"):
            draft.reads.append(Dataset(WORK, LAST))
        if self.name == "SORT" and not draft.writes:  # to sort a stored dataset is not to make it
            draft.writes = [Dataset(one.library, one.member) for one in draft.reads if one.temporary]
        if self.name == "FREQ" and draft.writes:
            self.made += [(name, span, "FREQ", None) for name in ("COUNT", "PERCENT")]
        under = (*self.context[:20], *draft.filters[:20])
        for word, place, form, position in self.made:
            if name := variable(word):
                source = [] if position is None else self.analysed[position : position + 1] or self.analysed[:20]
                draft.add(Setting(name, place, " ".join([form, *source]), under))
            else:
                draft.opaque = True
        draft.opaque |= self.name in _OTHER_LANGUAGES or (bool(draft.writes) and self.name not in _NAME_ALL_THEY_SET)
        return [draft.flow(span, optional), *(replace(flow, optional=optional) for flow in self.others)]

    def _options(self, words: Words, start: int) -> None:
        draft = self.draft
        appends = "APPEND" in (self.name, words[0])
        for option, first, last in words.options(start, len(words)):
            option, found = _OWN_WORDS.get((self.name, option), option), datasets.named(words, first)
            is_own_member = self.name == "DATASETS" and (appends or option == "DATA")
            if is_own_member and found.dataset and "." not in words[first]:
                found = found._replace(dataset=replace(found.dataset, library=self.library))
            if appends and option in ("BASE", "OUT"):
                draft.write([found])
                draft.read([found])
            elif _READS.fullmatch(option) and not (option == "NEW" and not appends):
                draft.read([found])
            elif _WRITES.fullmatch(option) and self.name not in _OUT_IS_A_FILE:
                draft.write([found])
            elif words[0] == "OUTPUT":
                names = words[first : next((at for at in range(first, last) if words[at] in ("/", "(")), last)]
                self.made += [(name, words.span(first - 2, last), option, at) for at, name in enumerate(names)]
        if words[0] == "OUTPUT":
            self._statistics(words)
        draft.opaque |= self.name == "FREQ" and any(word.startswith("OUT") and word != "OUT" for word in words)

    def _statistics(self, words: Words) -> None:
        """MEAN(AVAL)=AVG, and the forms in which SAS makes up the names."""
        bracketed = [at for at in words.top() if words[at] == "(" and words.at(words.close(at) + 1) == "="]
        for at in bracketed:
            first = last = words.close(at) + 2
            while variable(words.at(last)) and words.at(last + 1) not in ("=", "("):
                last += 1
            span, inputs = words.span(at - 1, last), words[at + 1 : words.close(at)]
            for name, source in zip(words[first:last], inputs, strict=False):
                self.made.append((name, span, f"{words[at - 1]} {source}", None))
        keywords = {words[at - 1] for at in bracketed}
        self.made = [each for each in self.made if each[0] not in keywords] if keywords else self.made
        self.draft.opaque |= bool({"AUTONAME", "PCTLPRE", "IDGROUP"}.intersection(words)) or "=" not in words[3:]

    def _manages(self, words: Words) -> bool:
        """Take in a statement that copies or changes a library's members, if this is one."""
        verb = words.at(1) if words[0] in ("PROC", "PROCEDURE") else words[0]
        options = {option: words.at(first) for option, first, _ in words.options(1, len(words))}
        if verb == "DATASETS":
            self.library = options.get("LIB") or options.get("LIBRARY") or options.get("DDNAME") or WORK
        elif verb == "COPY":
            self._finish_copy()
            source = options.get("IN") or options.get("INLIB") or self.library
            self.copying = source, options.get("OUT") or options.get("OUTLIB") or UNKNOWN, words.whole
        elif verb == "SELECT" and self.copying:
            self.selected = True
            for one in datasets.listed(words, 1):
                if one.dataset:
                    self._moved(
                        words.whole, (self.copying[0], one.dataset.member), (self.copying[1], one.dataset.member)
                    )
        elif verb == "CHANGE":
            for old, new in options.items():
                self._moved(words.whole, (self.library, old), (self.library, new))
        elif verb == "MODIFY":
            self.modifying = Dataset(self.library, words.at(1) or UNKNOWN)
            self.others.append(Flow(words.whole, (self.modifying,), (self.modifying,)))
        elif verb == "RENAME" and self.modifying:
            pairs, unread = datasets.renames(words, 1, len(words))
            renamed = replace(self.modifying, shapes=(Shape(renames=tuple(pairs)),))
            self.others.append(Flow(words.whole, (self.modifying,), (renamed,), opaque=unread))
        else:
            return False
        return True

    def _finish_copy(self) -> None:
        if self.copying and not self.selected:
            self._moved(self.copying[2], (self.copying[0], UNKNOWN), (self.copying[1], UNKNOWN))
        self.copying, self.selected = None, False

    def _moved(self, span: Span, source: tuple[str, str], target: tuple[str, str]) -> None:
        self.others.append(Flow(span, (Dataset(*source),), (Dataset(*target),)))


def ods_outputs(words: Words) -> list[Dataset]:
    """The datasets of `ods output Table=name`."""
    if words.at(1) != "OUTPUT":
        return []
    found = (datasets.named(words, index + 1).dataset for index in words.top(2) if words[index] == "=")
    return list(filter(None, found))
