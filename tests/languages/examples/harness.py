"""Short programs, each with what is true of it. Every YAML file in this folder is a list of topics.

    - name: a default                     # no two in a file are the same
      reason: It is used only where the key is not found.
      python: |
        d["V"] = {"a": 1}.get("b", 2) ⇒ gives 2
        d["V"] = d.AESEV.map({"MILD": «1→2»}) ⇒ changed ⇒ sources AE.AESEV

A program ends at the line that has its facts, each after a ⇒. It stands under `sas`, `r` or `python`, in the frame
that tests/cases/harness.py describes, or under `step` or `sql`, for the inside of a SAS step. A topic may also have the
keys `files`, `workbook`, `described`, `codes`, `without`, `variable`, `dataset` and `frame` of that harness.

A fact is about ADAE.V, or about W if it starts with `W:`. `(rows):` is for the dataset's rows. All but a verdict are
about the program before its «old→new» edit.

| Fact | Meaning |
|---|---|
| `changed`, `same`, `same if NO_TIES` | The verdict on the edit |
| `gives 2`, `gives "Y" for AGE=64, SEX=missing` | The value for these inputs. It may be `missing`, or `any` |
| `shows TEXT`, `hides TEXT` | The trace has a piece of code that is this text, or none that holds it |
| `unknown`, `unknown WORDS` | There is unknown code, with these words in its reason. Otherwise there must be none |
| `assumes NO_TIES`, `assumes none` | The derivation rests on this assumption, or on none |
| `survives` | The program is faulty, and all may be asked about it without an error. That is tried for each example |
| `problem WORDS` | The program cannot be read |
| `fails WHY` | The other facts are right, and are not found today. The test fails once they are |
| One of `TEXTS`, as `sources AE.AESEV` | That function gives this text. `none` stands for an empty one |
"""

import ast
import re
from dataclasses import dataclass
from pathlib import Path

import yaml

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.lineage import contents
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.constants import constants_of
from defx_hooks.lineage.copies import copy_of
from defx_hooks.lineage.evaluation import ANY, AnyValue, Evaluator
from defx_hooks.lineage.model import spelling
from defx_hooks.lineage.nodes import Source
from defx_hooks.study.model import Study
from tests.cases.harness import NEW, OLD, Case, _workbook, verdict_of

SAS_STEPS = {
    "step": "data adam.adae; set sdtm.ae;\n<code>\nrun;\n",
    "sql": "proc sql;\ncreate table adam.adae as <code>;\nquit;\n",
}
KINDS = "sas", "r", "python", *SAS_STEPS
ATTRIBUTES = "label", "type", "length", "format", "informat"


@dataclass(frozen=True)
class Example:
    program: Case
    facts: list


class Reading:
    """One version of a program, and one variable in it."""

    def __init__(self, case, program_code, variable):
        self.code, self.summary, self.dataset = program_code.code, program_code.summary, case.dataset
        subject = Subject(case.dataset, variable, tuple(case.codes.split()), tuple(case.without.split()))
        self.derivation = program_code.derivation(subject)
        self.table = self.derivation and self.derivation.dataset.table
        self.name = self.table and spelling(self.table, variable)

    @property
    def unknowns(self):
        return [each.reason for each in (*self.code.unknowns, *(self.derivation.unknowns if self.derivation else ()))]

    def value(self, inputs):
        def given(node):
            return inputs.get(node.variable, ANY) if isinstance(node, Source) else ANY

        value = Evaluator(given, self.code.dialect).value(self.derivation.value)
        return ANY if isinstance(value, AnyValue) else value

    def attribute(self, kind):
        found = attribute_of(self.table, self.name, kind)
        return found and ("unsettled" if found.value is None else found.value)

    def constants(self):
        return sorted({each.constant.text for each in constants_of(self.table, self.name, self.code)})

    def ask_all(self):
        """What the commands ask of any variable. None of it may raise an error."""
        if found := self.derivation:
            _ = found.digest, found.sources, found.sites, found.assumed, found.unknowns, self.table.names()
            _ = self.value({}), [self.attribute(kind) for kind in ATTRIBUTES]

    def copy(self):
        found = copy_of(self.derivation)
        return found.sources + ["computed"] * found.is_computed


def shown(sites):
    return [" ".join(site.file.text[site.start : site.end].split()) for site in sites]


TEXTS = {
    "sources": lambda read: read.derivation.sources,
    "trace": lambda read: " ¦ ".join(dict.fromkeys(shown(read.derivation.sites))),
    "calls": lambda read: " ¦ ".join(shown(site for site in read.derivation.sites if site.role == "call")),
    "statements": lambda read: " ¦ ".join(shown(each.code[0] for each in read.derivation.statements)),
    "presence": lambda read: read.derivation.presence.name,
    "absent": lambda read: "yes" if read.derivation.is_absent else "no",
    "is_constant": lambda read: "yes" if read.derivation.is_constant else "no",
    "brought_along": lambda read: "yes" if contents.is_brought_along(read.table, read.name) else "no",
    "set_by": lambda read: shown(contents.setting_code(read.table.column(read.name), read.name)),
    "lost_by": lambda read: (
        (cut := contents.cut_of(read.table, read.name)) and ("a rename" if cut.renames else "a list")
    ),
    "looks_like": lambda read: contents.type_of(read.table.column(read.name)),
    "constants": Reading.constants,
    "copies": Reading.copy,
    "columns": lambda read: read.table.names(),
    "has": lambda read: sorted(read.table.names()),  # in any order
    "certain": lambda read: contents.certain_names(read.table),
    "reads": lambda read: sorted({use.name for use in read.code.reads}),
    "writes": lambda read: sorted({use.name for use in read.code.writes if not use.is_temporary}),
    "may_write": lambda read: "anything" if read.summary.may_write is None else read.summary.may_write,
    "macros": lambda read: read.summary.calls,
    "dataset_label": lambda read: read.code.final_write(read.dataset).label,
    **{kind: lambda read, kind=kind: read.attribute(kind) for kind in ATTRIBUTES},
}


def _value(node):
    if isinstance(node, ast.Name):
        return {"missing": None, "any": ANY}[node.id]
    value = ast.literal_eval(node)
    return value if isinstance(value, str) else float(value)


def _found_and_expected(kind, words, old, new):
    if kind in ("changed", "same"):
        assert old.derivation.presence or new.derivation.presence or not old.derivation.variable, "it is never set"
        return verdict_of(old.derivation, new.derivation), f"{kind} {words}".strip()
    if kind == "gives":
        call = ast.parse(f"gives({words.replace(' for ', ', ')})", mode="eval").body
        return old.value({each.arg: _value(each.value) for each in call.keywords}), _value(call.args[0])
    if kind == "shows":
        return words if words in (pieces := shown(old.derivation.sites)) else pieces, words
    if kind == "hides":
        return [piece for piece in shown(old.derivation.sites) if words in piece], []
    if kind == "unknown":
        return words if any(words in reason for reason in old.unknowns) else old.unknowns, words
    if kind == "assumes":
        return words if words in (names := list(old.derivation.assumed) or ["none"]) else names, words
    if kind == "problem":
        return words if words in old.code.problem else old.code.problem, words
    found = TEXTS[kind](old) or "none"
    return found if isinstance(found, str) else " ".join(found), words


def _read(case, side):
    study = Study.from_texts(case.texts(side), _workbook(tuple(case.workbook.items())) if case.workbook else None)
    return study_code(study).of(study.programs[0])


def faults(example):
    """Each fact that is not found, with what is found instead."""
    case, kinds = example.program, {kind for _, kind, _ in example.facts}
    is_edited = case.texts(OLD) != case.texts(NEW)
    assert is_edited == bool(kinds & {"changed", "same"}), "an edit and a verdict go together"
    versions = [_read(case, side) for side in (OLD, NEW)[: 1 + is_edited]]
    for variable in {case.variable, ROWS}:
        Reading(case, versions[0], variable).ask_all()
    for variable, kind, words in example.facts if kinds != {"survives"} else ():
        readings = [Reading(case, each, variable or case.variable) for each in versions]
        for each in readings:
            if each.code.problem and "problem" not in kinds:
                yield f"problem: {each.code.problem}"
            if each.unknowns and "unknown" not in kinds:
                yield f"unknown: {each.unknowns}"
        found, expected = _found_and_expected(kind, words, readings[0], readings[-1])
        if found != expected:
            yield f"{variable} {kind} {words}: found {found!r}".lstrip()


def _examples(topic, kind):
    keys = {"frame": SAS_STEPS.get(kind, "")} | {key: value for key, value in topic.items() if key not in KINDS}
    parts = re.split(r"((?:\s*⇒.*)+)\n?", topic[kind])
    assert topic["reason"], f"{topic['name']} has no reason"
    assert not parts[-1].strip(), f"{topic['name']} has a program with no facts"
    for code, text in zip(parts[:-1:2], parts[1::2], strict=True):
        facts = re.findall(rf"⇒ (?:(\w+|{re.escape(ROWS)}): )?(\w+) *([^⇒]*?)\s*(?=⇒|$)", text)
        assert len(facts) == text.count("⇒"), f"{topic['name']} has a fact that cannot be read"
        fails = "".join(words for _, word, words in facts if word == "fails")
        program = Case("sas" if kind in SAS_STEPS else kind, code, fails=fails, **keys)
        yield Example(program, [fact for fact in facts if fact[1] != "fails"])


def all_examples():
    """Each with the name of its test."""
    folder, found = Path(__file__).parent, {}
    for path in sorted(folder.rglob("*.yaml")):
        for topic in yaml.load(path.read_bytes(), yaml.CSafeLoader):
            examples = (each for kind in KINDS if kind in topic for each in _examples(topic, kind))
            for number, example in enumerate(examples, 1):
                file = path.relative_to(folder).with_suffix("").as_posix()
                name = f"{file}: {topic['name']} {number} ({example.program.language})"
                assert name not in found, f"two topics are called {name}"
                found[name] = example
    return found
