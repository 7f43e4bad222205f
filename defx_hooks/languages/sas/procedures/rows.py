"""SORT, TRANSPOSE, RANK, MEANS and FREQ."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.sql.expressions import STATISTICS
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.binding import key_name
from defx_hooks.lineage.model import WORK
from defx_hooks.lineage.nodes import Node, Sites, call, listing, name, text
from defx_hooks.lineage.reshaping import Pivot
from defx_hooks.lineage.tables import Assignment, Compute, Distinct, Filter, Group, Sort, summarize

_DEFAULT_STATISTICS = ("N", "MIN", "MAX", "MEAN", "STD")


class SortProcedure(Procedure):
    def finish(self) -> None:
        keys, code = self.keys("BY")
        words, workspace = self.header.words, self.workspace
        ordered = table = Sort(self.source, keys, code)
        if "NODUPKEY" in words or "NODUPKEYS" in words:
            table = Distinct(ordered, keys, (*self.header.code(), *code), "first")  # type: ignore[assignment]
        elif any(word.startswith(("NODUP", "NOUNI")) for word in words if word.isidentifier()):
            table = Distinct(ordered, keys * any(word.startswith("NOUNI") for word in words), self.header.code())  # type: ignore[assignment]
        if output := self.dataset("OUT"):
            workspace.write(output, table)
        else:  # to sort a stored dataset is not to make it
            is_own = self.input_name.library == WORK or self.input_name in workspace.tables
            workspace.store(self.input_name, table, self.header.code(), is_listed=is_own)
        for other in filter(None, map(self.dataset, ("DUPOUT", "UNIQUEOUT"))):
            repeated = Node("by", "", (Node("window", "repeated"), *keys), self.header.code())
            workspace.write(other, Filter(ordered, repeated))


class TransposeProcedure(Procedure):
    def finish(self) -> None:
        keys, _ = self.keys("BY")
        own = (self.header, *self.find("BY", "ID", "VAR"))
        code = tuple(site for each in own for site in each.code())
        ids, values = (
            self.keys(verb)[0] if verb == "ID" else list(map(name, self.variables(verb))) for verb in ("ID", "VAR")
        )
        kept = [*(key_name(key.args[0] if key.op == "desc" else key) for key in keys), *self.variables("COPY")]
        prefix = self.workspace.symbols.shown(self.option("PREFIX")) or ("" if ids else "COL")
        table = Pivot(Sort(self.source, keys, ()), kept, ids, values, code, prefix)
        names = call("names", *(text(each.text) for each in values))
        labels = [Assignment(self.option(word) or f"_{word}_", names, code) for word in ("NAME", "LABEL")]
        if output := self.dataset("OUT"):
            self.workspace.write(output, Compute(table, labels))


class RankProcedure(Procedure):
    def finish(self) -> None:
        keys, code = self.keys("BY")
        how = f"RANK {self.option('GROUPS')} {self.option('TIES')} {'DESCENDING' in self.header.words}"
        variables = self.variables("VAR")
        own = tuple(site for each in (*self.find("RANKS", "VAR"), self.header) for site in each.code())
        pairs = zip(self.variables("RANKS") or variables, variables, strict=False)
        ranks = [Assignment(new, Node("aggregate", how, (name(old),)), own) for new, old in pairs]
        if output := self.dataset("OUT"):
            self.workspace.write(output, Group(Compute(Group(self.source, keys, code), ranks, at_once=True), (), ()))


class MeansProcedure(Procedure):
    """Also SUMMARY and UNIVARIATE."""

    def finish(self) -> None:
        source, (keys, code) = self.source, self.keys("BY", "CLASS")
        for statement in self.find("OUTPUT"):
            output, statistics = self.dataset("OUT", statement), list(self._statistics(statement))
            is_followed = not {"IDGROUP", "PCTLPTS", "MAXID", "MINID"}.intersection(statement.words)
            table = summarize(source, keys, statistics + self._automatic(statement.code()), code)
            if output:
                self.workspace.write(output, table if is_followed else self.not_followed(table))
        for reference in self.workspace.take_ods_outputs():
            self.workspace.write(reference, self.not_followed(source))

    def _automatic(self, code: Sites) -> list[Assignment]:
        ids = [Assignment(each, Node("aggregate", "MAX", (name(each),)), code) for each in self.variables("ID")]
        return [*ids, *(Assignment(own, Node("aggregate", how), code) for own, how in _AUTOMATIC.items())]

    def _statistics(self, statement: Statement) -> Iterator[Assignment]:
        """MEAN=A B, MEAN(X)=A, and the forms in which SAS makes up the names."""
        analysed, end = self.variables("VAR"), statement.find("/")
        signs = [at for at in statement.top_level(1, end) if statement.words[at] == "="]
        starts = [
            max(at for at in statement.top_level(1, sign) if statement.words[at] != "(") for sign in signs if sign > 1
        ]
        asked = [
            each for each in zip(starts, signs, [*starts[1:], end], strict=False) if statement.words[each[0]] != "OUT"
        ]
        for start, sign, stop in asked:
            statistic, names = statement.words[start], NameList(statement.words[sign + 1 : stop]).spelled
            own = NameList(statement.words[start + 2 : sign - 1]).spelled or analysed
            names = names or [f"{each}_{statistic}" if "AUTONAME" in statement.words else each for each in own]
            for new, old in zip(names, own, strict=False):
                yield Assignment(new, self._aggregate([statistic], old), self._code(statement, start, stop))
        for each in () if asked else analysed:
            yield Assignment(each, self._aggregate(_DEFAULT_STATISTICS, each), statement.code())

    def _aggregate(self, statistics: Sequence[str], variable: str) -> Node:
        weights = map(name, self.variables("WEIGHT", "FREQ"))
        return Node(
            "aggregate", " ".join(STATISTICS.get(each, each) for each in statistics), (name(variable), *weights)
        )

    def _code(self, statement: Statement, start: int, stop: int) -> Sites:
        return (
            *statement.code(start, stop),
            *(site for each in (self.header, *self.find("VAR")) for site in each.code()),
        )


class FreqProcedure(Procedure):
    def finish(self) -> None:
        source, (by, code) = self.source, self.keys("BY")
        for statement in self.find("TABLES", "TABLE"):
            slash = statement.find("/")
            if output := self.dataset("OUT", statement, slash):
                keys = [*by, *(name(word) for word in statement.words[1:slash] if word.isidentifier())]
                share = Node("aggregate", "PERCENT", (listing(by),))
                counts = [
                    Assignment("COUNT", Node("aggregate", "N"), statement.code()),
                    Assignment("PERCENT", share, statement.code()),
                ]
                table = summarize(source, keys, counts, (*code, *statement.code()))
                has_more = any(word.startswith("OUT") and word != "OUT" for word in statement.words[slash:])
                self.workspace.write(output, self.not_followed(table) if has_more else table)
        others = filter(None, (self.dataset("OUT", each) for each in self.find("OUTPUT")))
        for reference in *others, *self.workspace.take_ods_outputs():
            self.workspace.write(reference, self.not_followed(source))


_AUTOMATIC = {"_FREQ_": "N", "_TYPE_": "TYPE", "_STAT_": "STAT"}
