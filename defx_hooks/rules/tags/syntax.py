"""Rules on how a tag is typed."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Edit, Problem
from defx_hooks.languages.program import Program
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import ASSIGNED, TagLine
from defx_hooks.workbook.xlsx.sheet import CELL_LIMIT


@rule("error", bad="/* DEFX ADSL.SAFFL Y if dosed */", good="/* DEFX | ADSL.SAFFL | Y if dosed */")
def malformed_tag(study: Study) -> Iterator[Problem]:
    """A comment clearly means a tag, but lacks a pipe, a name, its text or its closing mark.

    A tag that cannot be read would silently be missing from define.xml. The rule also fires on `Assigned` with text,
    and on a look-alike of the pipe pasted from a document, which `--fix` replaces.
    """
    yield from _slips(study, "malformed-tag")
    for tag in study.tags:
        if not tag.text and tag.kind != ASSIGNED:
            yield Problem(tag.place, "the tag has no text but a line break; type its text", names=(tag.name,))


@rule("error", bad="/* DEFX | ADSL,SAFFL | Y if dosed */", good="/* DEFX | ADSL.SAFFL | Y if dosed */")
def invalid_name(study: Study) -> Iterator[Problem]:
    """A tag's name has a character that no name has, or an empty part.

    A name is letters, digits and underscores, in parts with a dot between them. One tag takes one name.
    """
    return _slips(study, "invalid-name")


@rule("error", bad="/* DEFX | ADSL.AGE | Predecesor | DM.AGE */", good="/* DEFX | ADSL.AGE | Predecessor | DM.AGE */")
def unknown_kind(study: Study) -> Iterator[Problem]:
    """The word before a pipe is not Computation, Imputation, Predecessor, Assigned or Comments.

    Read as text, a misspelt kind would make a copied variable Derived. If the word and the pipe do belong to the text,
    put `Computation |` in front. `--fix` corrects a word that is a slip away from one kind.
    """
    return _slips(study, "unknown-kind")


@rule(
    "error",
    bad="""
    --- adsl.sas (saved as cp932)
    /* DEFX | ADSL.AGEGR1 | 年齢区分 */
    """,
    good="""
    --- adsl.sas (saved as cp932)
    /* DEFX | ADSL.AGEGR1 | 年齢区分 */
    --- .defx.yaml
    encoding: cp932
    """,
)
def invalid_text(study: Study) -> Iterator[Problem]:
    """A tag's text is garbled, has a character that XML cannot hold, or is too long for a cell.

    A cell holds 32,767 characters. Text is garbled when the program is in another code page than it was read in: name
    the right one under `encoding` in `.defx.yaml`.
    """
    yield from _slips(study, "invalid-text")
    for tag in study.tags:
        if (length := len(tag.text.encode("utf-16-le", "surrogatepass")) // 2) > CELL_LIMIT:
            message = f"the text has {length:,} characters and a cell holds {CELL_LIMIT:,}; shorten it"
            yield Problem(tag.place, message, names=(tag.name,))


@rule(
    "warning",
    bad="""
    /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
    /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
    """,
    good="/* DEFX | ADSL.AGE | Predecessor | DM.AGE */",
)
def repeated_tag(study: Study) -> Iterator[Problem]:
    """A program has the same Predecessor or Assigned line twice.

    It counts once. Often the line was copied for another variable, and the name was not changed. `--fix` deletes the
    repeat where it is a comment of its own.
    """
    for tag in study.tags:
        for line in tag.repeats:
            message = (
                f"{tag.name} has this {tag.kind} tag already, at line {tag.place.line}; delete one, or correct its name"
            )
            yield Problem(tag.place_of(line), message, (tag.place,), (tag.name,), _deletion(tag.program, line))


@rule("warning", bad='title "/* DEFX | ADSL.SAFFL | Y if dosed */";', good="/* DEFX | ADSL.SAFFL | Y if dosed */")
def stray_tag(study: Study) -> Iterator[Problem]:
    """A whole tag stands where it does not count: in a string, in data lines, in open code or behind a border.

    A search for DEFX finds it, so people take it for a tag, and it never reaches the workbook. If it looks like a
    comment to you, look for an unclosed quote above it.
    """
    return _slips(study, "stray-tag")


@rule(
    "warning",
    bad="""
    * DEFX | ADSL.SAFFL | Y if dosed
    if trtsdt > . then saffl = "Y";
    """,
    good="""
    * DEFX | ADSL.SAFFL | Y if dosed;
    if trtsdt > . then saffl = "Y";
    """,
)
def swallowed_code(study: Study) -> Iterator[Problem]:
    """A tag's comment seems to lack its closing mark, and to take in the code below it.

    SAS would not run that code, and sync would write it into the description. If the lines are meant as text, indent
    them deeper than the comment.
    """
    for tag in study.tags:
        for line in (line for line in tag.lines if line.swallowed):
            comment, below = tag.program.layout.comment_at(line.start), tag.program.place(line.swallowed)
            message = (
                f"line {below.line} looks like code, but is part of this comment; end the tag with "
                f"{comment.closer if comment else ''} or, if that line is text, indent it"
            )
            yield Problem(tag.place_of(line), message, names=(tag.name,))


def _slips(study: Study, name: str) -> Iterator[Problem]:
    for program, reading in study.readings.items():
        for slip in reading.slips:
            if slip.rule == name:
                yield Problem(program.place(slip.offset, slip.length), slip.message, names=(slip.name,), fix=slip.fix)


def _deletion(program: Program, line: TagLine) -> Edit | None:
    """The edit that removes a comment holding this tag alone, and its line if nothing else is on it."""
    text, comment = program.text, program.layout.comment_at(line.start)
    if not comment or (text[comment.body[0] : line.start] + text[line.end : comment.body[1]]).strip("*# \t"):
        return None
    start, end = text.rfind("\n", 0, comment.start) + 1, text.find("\n", comment.end) + 1 or len(text)
    before, after = text[start : comment.start], text[comment.end : end]
    if after.strip():
        return Edit(comment.start, comment.end, "" if before[-1:].isspace() or not before else " ")
    return Edit(start + len(before.rstrip()), comment.end, "") if before.strip() else Edit(start, end, "")
