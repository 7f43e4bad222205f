"""SORT, TRANSPOSE, RANK, MEANS and FREQ."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise, product

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas.lexer import SYMBOL_START
from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.pending import undecided_in
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.sql.expressions import IGNORE_REPEATS, STATISTICS
from defx_hooks.languages.sas.statement import Statement, code_of
from defx_hooks.languages.sas.system_options import SORTING
from defx_hooks.languages.sas.values import ascending
from defx_hooks.lineage.binding import key_name
from defx_hooks.lineage.model import WORK
from defx_hooks.lineage.nodes import Aggregate, At, By, Call, EachRow, Name, Node, Operation, listing, text
from defx_hooks.lineage.relations.columns import Assignment, computed
from defx_hooks.lineage.relations.moves import with_order_noted
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.pivot import Pivot, WideLayout
from defx_hooks.lineage.relations.rows import Filter, Group, Pick, Sort, summarize
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites, Unknown

_DEFAULT_STATISTICS = ("N", "MIN", "MAX", "MEAN", "STD")
_AUTONAME_ENDINGS = {"STD": "STDDEV", "SKEWNESS": "SKEW", "KURTOSIS": "KURT"}
_MORE_COUNTS = {
    "OUTPCT": ("PCT_ROW", "PCT_COL", "PCT_TABL"),
    "OUTCUM": ("CUM_FREQ", "CUM_PCT"),
    "OUTEXPECT": ("EXPECTED",),
}
_RANK_OPTIONS = ("GROUPS", "TIES", "DESCENDING", "FRACTION", "NPLUS1", "PERCENT", "NORMAL", "SAVAGE")
# The options that change a statistic, by a pattern for its name.
_STATISTIC_OPTIONS = {
    r"STD\w*|VAR|CV|T|PRT|PROBT|SKEW\w*|KURT\w*": ("VARDEF",),
    r"[LU]CLM": ("VARDEF", "ALPHA"),
    r"MEDIAN|P[\d_]+|Q\w+": ("PCTLDEF", "QNTLDEF", "QMETHOD"),
}


class SortProcedure(Procedure):
    known = word_set(
        "BY KEY DUPOUT UNIQUEOUT EQUALS FORCE NODUP NODUPS NODUPREC NODUPRECS NODUPLICATES NODUPKEY NODUPKEYS "
        "NOUNIQUEKEY NOUNIQUEKEYS NOUNIKEY NOUNIKEYS"
    )

    def run(self) -> None:
        workspace, dataset = self.workspace, self.made(self._table, [self.input])
        if output := self.dataset("OUT"):
            workspace.write(output, dataset)
        else:  # to sort a stored dataset is not to make it
            name = reference.name if (reference := self.dataset("DATA")) else workspace.last
            workspace.store(name, dataset, self.header.code(), is_listed=name.library == WORK or workspace.has(name))
        for option in "DUPOUT", "UNIQUEOUT":
            if other := self.dataset(option):
                workspace.write(other, self.made(partial(self._left_out, option), [self.input]))

    @cached_property
    def _ordered(self) -> Table:
        keys, code = self._sort_keys
        how = [*self.other_code(self.known), *self.session.options.changing(SORTING)]
        how += (test for each in self.find("BY", "KEY") for test in undecided_in(each, self.header.conditions))
        return Sort(self.described(self.source), [*keys, listing(how)] if how else keys, code)

    @property
    def _removes(self) -> str:
        """Repeated "rows" or "keys", the "unique" keys, or nothing."""
        keys, _ = self._sort_keys
        options = " ".join(self.header.words[start] for start, _ in self.header.settings(2))
        if "NODUPKEY" in options and not any(key.text == "_ALL_" for key in keys):
            return "keys"
        if "NODUP" in options:
            return "rows"
        return "unique" if "NOUNI" in options else ""

    def _table(self) -> Table:
        (keys, code), ordered = self._sort_keys, self._ordered
        if self._removes == "rows":
            return Pick(ordered, None, self.header.code())
        if self._removes == "keys":
            return Pick(ordered, keys, (*self.header.code(), *code), "first")
        return Pick(ordered, keys, self.header.code()) if self._removes else ordered

    def _left_out(self, option: str) -> Table:
        (keys, _), which = self._sort_keys, Aggregate(f"{option} {self._removes}", is_ordered=True)
        return Filter(self._ordered, By(which, *keys, code=self.header.code()))

    @cached_property
    def _sort_keys(self) -> tuple[list[Node], Sites]:
        keys, code = self.keys("BY")
        for statement in self.find("KEY"):
            slash = statement.find("/")
            is_descending = statement.word(slash + 1).startswith("DESC")
            own = map(Name, NameList(statement.words[1:slash]))
            keys += (Operation("desc", key) if is_descending else key for key in own)
            code += statement.code()
        return keys, code


class TransposeProcedure(Procedure):
    known = word_set("BY ID IDLABEL VAR COPY PREFIX SUFFIX DELIMITER DELIM NAME LET")

    def run(self) -> None:
        self.write(self.output(self.header), self._table)

    def _table(self) -> Table:
        keys, _ = self.keys("BY")
        own = (self.header, *self.find("BY", "ID", "VAR"))
        code = code_of(own)
        ids, _ = self.keys("ID")
        kept = [*map(key_name, ascending(keys)), *self.variables("COPY")]
        others = [each for each in self.source.names() if each not in (*kept, *map(key_name, ids))]
        variables = self.possible_variables("VAR") or others
        prefix = self._affix("PREFIX") or ("" if ids else "COL")
        between = (part for at in range(len(ids) or 1) for part in (self._affix("DELIMITER", "DELIM"), at))
        words = (self.workspace.symbols.node(" ".join(each.words)) for each in self.open_lists("VAR"))
        lists = (with_order_noted(each, [self.source], lambda _: True) for each in words)
        formatted = {each.args[0]: each for each in self.formatted(ids)}
        layout = WideLayout(
            kept,
            [formatted.get(each, each) for each in ids],
            [*map(Name, variables), *lists],
            [prefix, *list(between)[1:], self._affix("SUFFIX")],
            self.formatted(ascending(keys)),
            is_ordered=bool(self.chosen("LET")),
            as_name=_as_name,
        )
        table: Table = Pivot(Sort(self.source, keys, ()), layout, code)
        from_macros = (each for each in self.find("VAR") if SYMBOL_START in each.text)
        for statement in *self.open_lists("BY", "COPY"), *from_macros:
            table = OpaqueStep(table, Unknown(statement.code()[0], "it is not known which variables this list holds"))
        given = (self.attributes.node("label", each, [self.source], self.session) for each in variables)
        labels = [
            Assignment(self.option("NAME") or "_NAME_", Call("names", *map(text, variables)), code),
            Assignment(self.option("LABEL") or "_LABEL_", Call("labels", *map(text, variables), *given), code),
        ]
        return computed(table, labels)

    def _affix(self, *options: str) -> str:
        return self.workspace.symbols.shown(self.option(*options))


def _as_name(value: str) -> str:
    return re.sub(r"\W", "_", value.strip()).upper()


class RankProcedure(Procedure):
    known = frozenset({"BY", "VAR", "RANKS", *_RANK_OPTIONS})

    def run(self) -> None:
        self.write(self.output(self.header), self._table)

    def _table(self) -> Table:
        keys, code = self.keys("BY")
        how = "RANK " + self.chosen(*_RANK_OPTIONS)
        variables = self.variables("VAR")
        own = code_of((*self.find("RANKS", "VAR"), self.header))
        pairs = zip(self.variables("RANKS") or variables, variables, strict=False)
        ranks = [Assignment(new, Aggregate(how, Name(old)), own) for new, old in pairs]
        groups = Group(self.source, keys + self.formatted(ascending(keys)), code)
        return Group(computed(groups, ranks, at_once=True))


class MeansProcedure(Procedure):
    """Also SUMMARY and UNIVARIATE. The statistics that the PROC statement names are only printed."""

    known = word_set(
        "BY CLASS VAR ID OUTPUT TYPES WAYS WEIGHT FREQ NWAY MISSING COMPLETETYPES VARDEF ALPHA PCTLDEF QNTLDEF QMETHOD "
        "N NMISS MIN MAX RANGE SUM SUMWGT MEAN MEDIAN MODE STD STDDEV STDERR CV CSS USS CLM LCLM UCLM T PRT PROBT "
        "Q1 Q3 QRANGE P1 P5 P10 P25 P50 P75 P90 P95 P99 SKEW SKEWNESS KURT KURTOSIS NORMAL STACKODS STACKODSOUTPUT "
        "HISTOGRAM QQPLOT PROBPLOT INSET"
    )

    def run(self) -> None:
        _ = self.input
        for statement in self.find("OUTPUT"):
            self.write(self.output(statement), partial(self._table, statement))
        self.write_unknown(self.workspace.take_ods_outputs())

    def _table(self, output: Statement) -> Table:
        (keys, code), statistics = self.keys("BY", "CLASS"), list(self._statistics(output))
        keys = ascending(keys)
        is_followed = not {"IDGROUP", "PCTLNAME", "MAXID", "MINID"}.intersection(output.words)
        is_followed &= "PCTLPTS" not in output.words or bool(_percentiles(output))
        is_followed &= bool(self.find("VAR")) or _names_its_variables(output)
        is_followed &= not self.open_lists("BY", "CLASS", "ID", "VAR")
        has_default = any(each.value.op != "aggregate" for each in statistics)
        automatic = (each for each in self._automatic(output.code()) if has_default or each.name != "_STAT_")
        table = self._with_levels(summarize(self.source, keys + self.formatted(keys), [*statistics, *automatic], code))
        return table if is_followed else self.not_followed(table)

    @property
    def _has_totals(self) -> bool:
        """Without NWAY it has rows for fewer of the CLASS variables too."""
        return bool(self.find("CLASS")) and self.name != "UNIVARIATE" and not self.chosen("NWAY")

    def _with_levels(self, table: Table) -> Table:
        classes, lists = self.find("CLASS"), self.find("TYPES", "WAYS")
        options = self.chosen("MISSING", "COMPLETETYPES", statements=classes)
        if not (self._has_totals or (classes and options)):
            return table
        words = [word for each in lists for word in each.words] or ["all"] * self._has_totals
        code = code_of((self.header, *lists))
        return Filter(table, At(code, Call("levels", text(options), *map(text, words))))

    def _automatic(self, code: Sites) -> list[Assignment]:
        """The ID variables come from the row in which the first is highest, and then the second."""
        names = self.variables("ID")
        highest = (Aggregate("MAX", *map(Name, names[: at + 1]), ignores_repeats=True) for at in range(len(names)))
        ids = [Assignment(name, value, code) for name, value in zip(names, highest, strict=True)]
        values = {"_FREQ_": Aggregate("N"), "_STAT_": Aggregate("STAT")}
        values["_TYPE_"] = Aggregate("TYPE", *map(Name, self.variables("CLASS")))
        return [*ids, *(Assignment(name, values[name], code) for name in ("_FREQ_", "_TYPE_", "_STAT_"))]

    def _statistics(self, statement: Statement) -> Iterator[Assignment]:
        """MEAN=A B, MEAN(X)=A, and the forms in which SAS makes up the names."""
        keys = self.variables("BY", "CLASS", "ID")
        analysed = self.variables("VAR") or [each for each in self.source.names() if each not in keys]
        asked = _requests(statement)
        for start, sign, stop in asked:
            statistic, names = statement.words[start], NameList(statement.words[sign + 1 : stop]).spelled
            if statistic == "PCTLPRE":
                code = self._code(statement, start, stop)
                for (prefix, old), point in product(zip(names, analysed, strict=False), _percentiles(statement)):
                    yield Assignment(prefix + point, self._aggregate([f"P{point}"], old), code)
            if statistic.startswith("PCTL"):
                continue
            own = NameList(statement.words[start + 2 : sign - 1]).spelled or analysed
            ending = _AUTONAME_ENDINGS.get(statistic, statistic)
            names = names or [f"{each}_{ending}" if "AUTONAME" in statement.words else each for each in own]
            for new, old in zip(names, own, strict=False):
                yield Assignment(new, self._aggregate([statistic], old), self._code(statement, start, stop))
        for each in () if asked else analysed:
            yield Assignment(each, self._aggregate(_DEFAULT_STATISTICS, each), statement.code())

    def _aggregate(self, statistics: Sequence[str], variable: str) -> Node:
        weights = [Call(verb, Name(each)) for verb in ("WEIGHT", "FREQ") for each in self.variables(verb)]
        own = [STATISTICS.get(each, each) for each in statistics]
        options = [found for key, found in _STATISTIC_OPTIONS.items() if any(re.fullmatch(key, each) for each in own)]
        how = " ".join(filter(None, [*own, *(self.chosen(*each) for each in options)]))
        value = Aggregate(how, Name(variable), *weights, ignores_repeats=IGNORE_REPEATS.issuperset(own))
        is_on_several_rows = len(statistics) > 1 or self._has_totals  # which _STAT_ or _TYPE_ tells apart
        levels = (text(word) for each in self.find("TYPES", "WAYS") for word in each.words)
        return Call("", value, EachRow(), *levels) if is_on_several_rows else value

    def _code(self, statement: Statement, start: int, stop: int) -> Sites:
        others = code_of((self.header, *self.find("VAR")))
        return (*statement.code(start, stop), *others)


def _percentiles(output: Statement) -> list[str]:
    """Those of PCTLPTS=, as they end a name: 2_5 for 2.5. None unless all are plain numbers."""
    points = [output.words[at] for at in output.options().get("PCTLPTS", ()) if output.words[at] != ","]
    are_plain = all(re.fullmatch(r"[1-9]?\d(?:\.\d?[1-9])?|100", each) for each in points)
    return [each.replace(".", "_") for each in points if are_plain]


def _names_its_variables(output: Statement) -> bool:
    """As MEAN(X)= does. Without that or a VAR statement, all numeric variables are taken, and those are not known."""
    return any(word == "=" and output.word(index - 1) == ")" for index, word in enumerate(output.words))


class FreqProcedure(Procedure):
    known = word_set("BY TABLES TABLE WEIGHT OUTPUT EXACT TEST NLEVELS")

    def run(self) -> None:
        _ = self.input
        for statement in self.find("TABLES", "TABLE"):
            if output := self.dataset("OUT", statement, statement.find("/")):
                self.write(output, partial(self._table, statement))
        others = filter(None, (self.dataset("OUT", each) for each in self.find("OUTPUT")))
        self.write_unknown([*others, *self.workspace.take_ods_outputs()])

    def _table(self, tables: Statement) -> Table:
        (by, by_code), slash, code = self.keys("BY"), tables.find("/"), tables.code()
        keys = [*ascending(by), *map(Name, _last_table(tables, slash))]
        weights, how = tuple(map(Name, self.variables("WEIGHT"))), self.chosen("MISSING", statements=[tables])
        counts = [
            Assignment("COUNT", Aggregate("N", *weights), code),
            Assignment("PERCENT", Aggregate("PERCENT" + how, listing(by), *weights), code),
        ]
        counts += [
            Assignment(name, Aggregate(name + how, listing(by), listing(keys), *weights), code)
            for option in tables.words[slash:]
            for name in _MORE_COUNTS.get(option, ())
        ]
        table = summarize(self.source, keys + self.formatted(keys), counts, (*by_code, *code))
        if self.chosen("SPARSE", statements=[tables]):
            table = Filter(table, At(code, Call("levels", text("SPARSE"))))
        return self.not_followed(table) if self.open_lists("BY") else table


def _last_table(tables: Statement, end: int) -> list[str]:
    """The variables of the last request of a TABLES statement, which is the one that OUT= holds."""
    items = tables.top_level(1, end)
    starts = [at for before, at in pairwise(items) if {"*", "-"}.isdisjoint({tables.words[before], tables.words[at]})]
    return [word for word in tables.words[max(starts, default=1) : end] if word.isidentifier()]


def _requests(output: Statement) -> list[tuple[int, int, int]]:
    """For each statistic of an OUTPUT statement: where it starts, where its = is, and where it ends."""
    end = output.find("/")
    words = [index for index in output.top_level(1, end) if output.words[index] != "("]
    starts = [(start, sign) for start, sign in pairwise(words) if output.words[sign] == "="]
    stops = [*(start for start, _ in starts[1:]), end]
    return [(*pair, stop) for pair, stop in zip(starts, stops, strict=False) if output.words[pair[0]] != "OUT"]
