"""Find the problems that can keep a tag out of the workbook.

Sync uses them to decide which tags to skip. The rules in `rules/tags/` explain them, and report them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial

from defx_hooks.core.findings import Edit, Problem
from defx_hooks.core.spelling import Speller, suggestion
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import ASSIGNED, COMMENTS, PREDECESSOR, Tag, TagLine
from defx_hooks.workbook.links import links
from defx_hooks.workbook.xlsx.sheet import CELL_LIMIT


def find(study: Study, rule: str) -> list[Problem]:
    """The problems of one of the rules in CHECKS. They are searched for once in each study."""
    found = _found(study)
    if rule not in found:
        found[rule] = list(CHECKS[rule](study))
    return found[rule]


@once_per_study
def _found(study: Study) -> dict[str, list[Problem]]:
    return {}


def _syntax_errors(study: Study, rule: str) -> Iterator[Problem]:
    for program, scan in study.tag_scans.items():
        for error in scan.errors:
            if error.rule == rule:
                place = program.place(error.offset, error.length)
                yield Problem(place, error.message, names=(error.name,), fix=error.fix, meant=error.meant)


def _strays(study: Study) -> Iterator[Problem]:
    """An unclosed quote puts many tags into strings that span lines. One problem stands for those of a program."""
    for program, scan in study.tag_scans.items():
        hidden: list[tuple[Problem, int]] = []  # each with the line of its opening quote
        for error in (each for each in scan.errors if each.rule == "stray-tag"):
            problem = Problem(program.place(error.offset, error.length), error.message, names=(error.name,))
            start, end = next((span for span in program.layout.strings if span[0] <= error.offset < span[1]), (0, 0))
            if "\n" in program.text[start:end]:
                hidden.append((problem, program.place(start).line))
            else:
                yield problem
        if len(hidden) == 1:
            yield hidden[0][0]
        elif hidden:
            (first, line), others = hidden[0], [each for each, _ in hidden[1:]]
            message = (
                f"this tag and {len(others)} more are not read, because each is inside a string; "
                f"move them out, or look for an unclosed quote on line {line} or above it"
            )
            names = tuple(name for each in (first, *others) for name in each.names)
            yield Problem(first.place, message, tuple(each.place for each in others), names)


def _malformed(study: Study) -> Iterator[Problem]:
    yield from _syntax_errors(study, "malformed-tag")
    for tag in study.tags:
        if not tag.text and tag.kind != ASSIGNED:
            yield Problem(tag.place, "the tag has no text but a line break; type its text", names=(tag.name,))


def _invalid_texts(study: Study) -> Iterator[Problem]:
    yield from _syntax_errors(study, "invalid-text")
    for tag in study.tags:
        if (length := len(tag.text.encode("utf-16-le", "surrogatepass")) // 2) > CELL_LIMIT:
            message = f"the text has {length:,} characters and a cell holds {CELL_LIMIT:,}; shorten it"
            yield Problem(tag.place, message, names=(tag.name,))


def _repeated(study: Study) -> Iterator[Problem]:
    for tag in study.tags:
        for line in tag.repeats:
            message = (
                f"{tag.name} has this {tag.kind} tag already, at line {tag.place.line}; delete one, or correct its name"
            )
            yield Problem(tag.place_of(line), message, (tag.place,), (tag.name,), _deletion(tag.program, line))


def _deletion(program: Program, line: TagLine) -> Edit | None:
    """The edit that removes a comment which holds only this tag. It removes the line too, if nothing else is on it."""
    text, comment = program.text, program.layout.comment_at(line.start)
    if not comment or (text[comment.body[0] : line.start] + text[line.end : comment.body[1]]).strip("*# \t"):
        return None
    start, end = text.rfind("\n", 0, comment.start) + 1, text.find("\n", comment.end) + 1 or len(text)
    before, after = text[start : comment.start], text[comment.end : end]
    if after.strip():
        return Edit(comment.start, comment.end, "" if before[-1:].isspace() or not before else " ")
    return Edit(start + len(before.rstrip()), comment.end, "") if before.strip() else Edit(start, end, "")


def _swallowed_code(study: Study) -> Iterator[Problem]:
    for tag in study.tags:
        for line in (line for line in tag.lines if line.swallowed):
            comment, below = tag.program.layout.comment_at(line.start), tag.program.place(line.swallowed)
            message = (
                f"line {below.line} looks like code, but is part of this comment; end the tag with "
                f"{comment.closer if comment else ''} or, if that line is text, indent it"
            )
            yield Problem(tag.place_of(line), message, names=(tag.name,))


def _duplicates(study: Study) -> Iterator[Problem]:
    for tags in _tags_with_one_target(study):
        first, *others = sorted({tag.program: tag for tag in reversed(tags)}.values(), key=lambda tag: tag.place)
        for tag in others:
            what = "comment" if tag.kind == COMMENTS else "origin"
            alias = "" if tag.name == first.name else f" as {first.name}"
            message = (
                f"{tag.name} also gets its {what} at {first.place}{alias}; keep one of the tags or, if one program is "
                "a QC or archive copy, list it under `exclude` in .defx.yaml"
            )
            related = (first.place, *(other.place for other in others[:10] if other is not tag))
            yield Problem(tag.place, message, related, (tag.name, first.name))


def _conflicts(study: Study) -> Iterator[Problem]:
    for tags in _tags_with_one_target(study):
        first_in_program = {tag.program: tag for tag in reversed(tags)}
        for tag in tags:
            if (first := first_in_program[tag.program]) is not tag:
                fault, advice = f"is {tag.kind} here and {first.kind}", "give both one kind, or delete one"
                if tag.name != first.name:
                    fault, advice = f"is the same value level as {first.name}", "use one name"
                message = f"{tag.name} {fault} at line {first.place.line}; {advice}"
                yield Problem(tag.place, message, (first.place,), (tag.name, first.name))
    for tag in study.tags:
        if tag.origin and study.targets[tag.name].level == "dataset":
            message = f"{tag.name} is a dataset, which takes only a comment; type DEFX | {tag.name} | Comments | text"
            yield Problem(tag.place, message, names=(tag.name,))


@once_per_study
def _tags_with_one_target(study: Study) -> list[tuple[Tag, ...]]:
    """The groups of tags that give the same target its origin, or its comment. Two names can mean one value level."""
    groups: dict[tuple[object, bool], list[Tag]] = {}
    for tag in study.tags:
        target = study.targets[tag.name]
        for key in study.rows(tag) if target.level == "value" and target.rows else [tag.name]:
            groups.setdefault((key, tag.kind == COMMENTS), []).append(tag)
    return list(dict.fromkeys(tuple(tags) for tags in groups.values() if len(tags) > 1))


def _unknown_names(study: Study, rule: str) -> Iterator[Problem]:
    for tag in study.tags:
        if (target := study.targets[tag.name]).rule == rule:
            yield Problem(tag.place, target.fault + target.advice, names=(tag.name,), meant=target.meant)


def _unknown_documents(study: Study) -> Iterator[Problem]:
    known = cache(lambda: Speller(row["ID"].removeprefix("LF.") for row in study.spec.tab("Documents")))
    for tag in study.tags if study.workbook_file else ():
        for link in () if tag.kind == PREDECESSOR else links(tag.text[:CELL_LIMIT]):
            if not study.spec.document(link.document):
                meant = known().meant(link.document, "LF.")
                advice = suggestion(meant) or "; add its row, or correct the ID"
                message = f"LF.{link.document} is not in the Documents tab{advice}"
                place = tag.place_of_text(tag.text[link.start : link.end])
                yield Problem(place, message, names=(tag.name,), meant=meant)


CHECKS: dict[str, Callable[[Study], Iterator[Problem]]] = {
    "malformed-tag": _malformed,
    "invalid-name": partial(_syntax_errors, rule="invalid-name"),
    "unknown-kind": partial(_syntax_errors, rule="unknown-kind"),
    "invalid-text": _invalid_texts,
    "repeated-tag": _repeated,
    "stray-tag": _strays,
    "swallowed-code": _swallowed_code,
    "duplicate-tag": _duplicates,
    "conflicting-tags": _conflicts,
    "unknown-dataset": partial(_unknown_names, rule="unknown-dataset"),
    "unknown-variable": partial(_unknown_names, rule="unknown-variable"),
    "unknown-value": partial(_unknown_names, rule="unknown-value"),
    "unknown-document": _unknown_documents,
}
