"""Derivations of programs that are only in memory. In a program's text, «old→new» marks an edit."""

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.lineage.comparison import is_same
from defx_hooks.study.model import Study
from tests.cases.harness import sides


def program_code(text, others=None, described=""):
    """The program a.sas. `described` are variables of ADAM.A that have a tag."""
    tags = "".join(f"/* DEFX | A.{name} | text */ " for name in described.split())
    study = Study.from_texts({"a.sas": tags + text, **(others or {})})
    return study_code(study).of(study.programs[0])


def derivation(text, others=None, described="", codes=(), without=()):
    return program_code(text, others, described).derivation(Subject("A", "V", codes, without))


def changes(text, others=None, **options):
    """Whether the edits change the derivation of ADAM.A's variable V. Both versions must have one."""
    files = [{name: sides(content)[side] for name, content in (others or {}).items()} for side in (0, 1)]
    old, new = (derivation(version, own, **options) for version, own in zip(sides(text), files, strict=True))
    assert (sides(text)[0], files[0]) != (sides(text)[1], files[1])
    return not is_same(old, new)


def step(statements):
    return f"data adam.a; set i.b; {statements} run;"


def lines(found):
    return sorted({site.place.line for site in found.sites})


def reasons(text, others=None):
    return [unknown.reason for unknown in derivation(text, others).unknowns]
