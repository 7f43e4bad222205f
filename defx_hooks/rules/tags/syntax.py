"""Rules on how a tag is typed."""

from __future__ import annotations

from defx_hooks.core.findings import Problem
from defx_hooks.rules.rule import rule
from defx_hooks.study import tag_problems
from defx_hooks.study.model import Study


@rule("error", bad="/* DEFX ADSL.SAFFL Y if dosed */", good="/* DEFX | ADSL.SAFFL | Y if dosed */")
def malformed_tag(study: Study) -> list[Problem]:
    """A comment is clearly meant as a tag, but lacks a pipe, a name, its text or its closing mark.

    A tag that cannot be read would silently be missing from define.xml. The rule also reports `Assigned` with text,
    and a character that only looks like a pipe, as pasted from a document. `--fix` replaces that character.
    """
    return tag_problems.find(study, "malformed-tag")


@rule("error", bad="/* DEFX | ADSL,SAFFL | Y if dosed */", good="/* DEFX | ADSL.SAFFL | Y if dosed */")
def invalid_name(study: Study) -> list[Problem]:
    """A tag's name has a character that is not allowed, or an empty part.

    A name is letters, digits and underscores, in parts with a dot between them. One tag takes one name.
    """
    return tag_problems.find(study, "invalid-name")


@rule("error", bad="/* DEFX | ADSL.AGE | Predecesor | DM.AGE */", good="/* DEFX | ADSL.AGE | Predecessor | DM.AGE */")
def unknown_kind(study: Study) -> list[Problem]:
    """The word before a pipe is not Computation, Imputation, Predecessor, Assigned or Comments.

    Read as text, a misspelt kind would make a copied variable Derived. If the word and the pipe do belong to the text,
    put `Computation |` in front. `--fix` corrects a small misspelling of a kind.
    """
    return tag_problems.find(study, "unknown-kind")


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
def invalid_text(study: Study) -> list[Problem]:
    """A tag's text is garbled, has a character that XML cannot hold, or is too long for a cell.

    A cell holds 32,767 characters. Text is garbled when the program is in another code page than it was read in: name
    the right one under `encoding` in `.defx.yaml`.
    """
    return tag_problems.find(study, "invalid-text")


@rule(
    "warning",
    bad="""
    /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
    /* DEFX | ADSL.AGE | Predecessor | DM.AGE */
    """,
    good="/* DEFX | ADSL.AGE | Predecessor | DM.AGE */",
)
def repeated_tag(study: Study) -> list[Problem]:
    """A program has the same Predecessor or Assigned line twice.

    It counts once. Often the line was copied for another variable, and the name was not changed. `--fix` deletes the
    repeat where it is a comment of its own.
    """
    return tag_problems.find(study, "repeated-tag")


@rule("warning", bad='title "/* DEFX | ADSL.SAFFL | Y if dosed */";', good="/* DEFX | ADSL.SAFFL | Y if dosed */")
def stray_tag(study: Study) -> list[Problem]:
    """A complete tag is in a place where it does not count: a string, data lines, open code, or after other marks.

    A search for DEFX finds it, so people take it for a tag, and it never reaches the workbook. If it looks like a
    comment to you, look for an unclosed quote above it.
    """
    return tag_problems.find(study, "stray-tag")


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
def swallowed_code(study: Study) -> list[Problem]:
    """A tag's comment seems to lack its closing mark, and so includes the code below it.

    SAS would not run that code, and sync would write it into the description. If the lines are meant as text, indent
    them deeper than the comment.
    """
    return tag_problems.find(study, "swallowed-code")
