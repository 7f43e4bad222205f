"""Silence findings with `defx-ignore` comments in programs, and `ignore:` entries in the configuration."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from fnmatch import fnmatchcase
from itertools import chain

from defx_hooks.core.findings import Finding, Place, Problem
from defx_hooks.core.spelling import Speller, suggestion
from defx_hooks.rules.rule import rule
from defx_hooks.study.config import Waiver
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Ignore


@rule(
    "warning",
    bad="""
    /* defx-ignore unknown-variable: added in the next workbook */
    /* DEFX | ADSL.SAFFL | Y if dosed */
    """,
    good="""
    /* defx-ignore unknown-variable: added in the next workbook */
    /* DEFX | ADSL.PPROTFL | Y if no major deviation */
    """,
)
def unused_ignore(study: Study) -> Iterator[Problem]:
    """A `defx-ignore` comment, or an entry under `ignore`, silences nothing.

    If it stays, it will hide the next real finding. It is not reported when its rule did not run, or for a rule such
    as stale-tag that reports only while a change is uncommitted.
    """
    return iter(())  # known only after all the other rules have run: see Silencer.unused


class Silencer:
    """Decides which findings are silenced, and remembers which comments and entries were used."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.used: set[tuple[str, Ignore] | Waiver] = set()
        self.silenced: list[Finding] = []
        self._covering: dict[tuple[str, str, int], list[Ignore]] = {}  # by path, rule and line; line 0 is the file
        self._tag_lines: dict[tuple[str, str], list[int]] = {}  # by path and name
        for program, reading in study.tag_scans.items():
            for ignore in reading.ignores:
                for number in range(ignore.first_line, ignore.last_line + 1):
                    self._covering.setdefault((program.path, ignore.rule, number), []).append(ignore)
            for line in reading.lines if reading.ignores else ():
                self._tag_lines.setdefault((program.path, line.name), []).append(line.line)

    def silences(self, finding: Finding) -> bool:
        found: list[tuple[str, Ignore] | Waiver] = [*self._comments(finding), *self._waivers(finding)]
        self.used.update(found)
        if found:
            self.silenced.append(finding)
        return bool(found)

    def unused(
        self, complete: Set[str], is_rule: Callable[[str], bool], all_names: Callable[[], Iterable[str]]
    ) -> Iterator[Problem]:
        """The comments and entries that silenced nothing. `complete` has the rules whose findings were all seen."""
        judged = complete - {unused_ignore.name}
        for program, reading in self.study.tag_scans.items():
            for ignore in reading.ignores:
                place = program.place(ignore.offset, len("defx-ignore"))
                if not ignore.rule:
                    yield Problem(place, "defx-ignore names no rule; type defx-ignore RULE: the reason")
                elif not is_rule(ignore.rule):
                    meant = Speller(all_names()).meant(ignore.rule)
                    remedy = suggestion(meant) or "; `defx explain` lists them"
                    yield Problem(place, f"{ignore.rule} is not a rule{remedy}", meant=meant)
                elif ignore.rule in judged and (program.path, ignore) not in self.used:
                    yield Problem(place, f"there is no {ignore.rule} finding here to silence; delete this defx-ignore")
        for waiver in self.study.config.ignore:
            if waiver.rule in judged and waiver not in self.used:
                message = f"there is no {waiver.rule} finding for {waiver.name} to ignore; delete this entry"
                yield Problem(Place(self.study.config.path, waiver.line), message)

    def _comments(self, finding: Finding) -> list[tuple[str, Ignore]]:
        """A finding is silenced by a comment at its own place, or by one at each of its related places in programs."""
        others = [self._comments_at(place, finding) for place in finding.problem.related if not place.tab]
        return [*self._comments_at(finding.place, finding), *(chain(*others) if all(others) else ())]

    def _comments_at(self, place: Place, finding: Finding) -> list[tuple[str, Ignore]]:
        """The comments that cover this line, or any line of the tag that the finding is about."""
        tag_lines = (line for name in finding.problem.names for line in self._tag_lines.get((place.path, name), ()))
        keys = ((place.path, finding.rule, line) for line in (0, place.line, *tag_lines))
        return [(place.path, ignore) for key in keys for ignore in self._covering.get(key, ())]

    def _waivers(self, finding: Finding) -> Iterator[Waiver]:
        for waiver in self.study.config.ignore:
            pattern = waiver.name.upper().replace("[", "[[]")
            if waiver.rule == finding.rule and any(
                fnmatchcase(name.upper(), pattern) for name in finding.problem.names
            ):
                yield waiver
