"""Change one token at a time in real SAS and R programs, and list the changes that give neither a finding nor a note.

    python benchmarks/every_token.py FOLDER... [--programs 5] [--tokens 40] [--seed 0] [--examples 2]

Each folder is one study, such as a clone of a public repository. Every variable of the datasets that a program stores
is tagged. A number is raised by 1, a string or a name gets another letter, TRUE and FALSE change places, and an option
or a named argument is also deleted. The steps that lead to a stored dataset are found by their words alone.

Each kind of silent change is printed under its explanation. The exit code is 1 if one has none. That code is in no
derivation is the reader's own word, so read those examples: a fault would be among them.
"""

import argparse
import random
import re
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.layout import blank
from defx_hooks.languages.r import harmless as r_harmless
from defx_hooks.languages.r.calls import FUNCTIONS
from defx_hooks.languages.r.files import in_library, statements
from defx_hooks.languages.r.syntax import expressions_in
from defx_hooks.languages.sas import harmless
from defx_hooks.lineage.comparison import hidden_by, is_same
from defx_hooks.lineage.model import is_resolved
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study

NUMBER = re.compile(r"(?<![\w.&%])\d+(?![\dA-Za-z_]{2})")
ARGUMENT = re.compile(r"(?<=[(,])\s*(?:[\w.]+\s*=\s*)?([A-Za-z_]\w*)(?=\s*[,)])")
NAMED_ARGUMENT = re.compile(r",\s*[a-z_.][\w.]*\s*=\s*(?:[\w.]+|\"[^\"]*\")(?=\s*[,)])")
SAS_OPTION = re.compile(
    r"(?i)(?<![=\w.&%])\s(?!data\b|out\b)[a-z]\w*(?:\s*=\s*(?:[\w.]+|'[^']*'|\"[^\"]*\"))?(?=[\s;])(?!\s*=)"
)
SAS_WITH_OPTIONS = re.compile(r"(?is)(?:proc\s+\w+|options?|infile\s+\S+|(?:class|tables?|output|weight)\b[^/]*/)")
SAS_STEP = re.compile(r"(?i)data\b(?!\s*=)|proc\s+(\w+)|%(?:let|macro|mend)\b|options?\b|create\b|run\b|quit\b")
SAS_MAKES = re.compile(
    r"(?i)(?:\b(?:out\w*|base)\s*=|\btable|\b(?:in)?value|%let|%macro|\binto\s*:?|sort\s+data\s*=)\s*\$?([\w.&]+)"
)
HARMLESS_WORDS = harmless.PROCEDURE_OPTIONS | harmless.DATASET_OPTIONS

HARMLESS = "an entry of harmless.py"
ATTRIBUTE = "a label or a format, or a length that cuts no text"
PLACE = "where a file is, or a copy of it; only the dataset's name is compared"
DEFAULT = "a default that was spelled out"
KEPT = "which variables are kept; no stored variable uses this one, or the program would stop"
NO_EFFECT = "an option of imputation in a call that imputes nothing, or the order of an event with no mode"
UNUSED = "code that is in no derivation of a stored variable or of the rows"
UNEXPLAINED = "NOT EXPLAINED"
R_BUILDS_AN_ARGUMENT = (
    "c",
    "list",
    "exprs",
    "vars",
    "all_of",
    "paste",
    "paste0",
    "file.path",
    "here",
    "glue",
    "sprintf",
)
R_ASSIGNS = ("mutate", "transmute", "summarise", "summarize")
R_CHOOSES_COLUMNS = (
    "select",
    "drop_unspec_vars",
    "tribble",
    "new_vars",
    "join_vars",
    "keep_source_vars",
    "ignore_seconds_flag",
    "flag_imputation",
)
R_IMPUTATION = ("date_imputation", "flag_imputation", "min_dates", "max_dates", "preserve")
# By the module of the R reader that has the function, and by a SAS statement with its option.
R_MODULES = {"labels": ATTRIBUTE, "storage": PLACE}
SAS_STATEMENTS = {
    "LENGTH|ATTRIB|CREATE LENGTH": ATTRIBUTE,
    "(?:MERGE|SET) IN$": UNUSED,
    "LIBNAME|FILENAME|%INCLUDE|PROC (?:IMPORT|EXPORT)$": PLACE,
    "KEEP|DROP|RETAIN": KEPT,
}


class Edit(NamedTuple):
    token: str  # such as "number"
    start: int
    end: int
    new: str


def words(text):
    return set(re.findall(r"\w+", text.upper()))


def steps_of(program, code, spans):
    """Where each step is, and the names that it makes. A statement at the top of an R program is a step."""
    if program.language != "sas":
        return [(span, words(re.split(r"<-|=|\$|\[", code[slice(*span)])[0])) for span in spans]
    starts = [start for start, _ in spans if SAS_STEP.match(code, start)]
    found = []
    for start, end in zip(starts, [*starts[1:], len(code)], strict=False):
        text = code[start:end]
        header = re.match(r"(?i)data\b([^;(]*)", text)
        found.append(((start, end), words(" ".join([header[1] if header else "", *SAS_MAKES.findall(text)]))))
    return found


def leading_spans(program, model):
    """Going back from the steps that store a dataset, each one that makes a name which a later one has."""
    code = program.layout.without_comments(program.text)
    stores = [site.start for use in model.writes if not use.is_temporary for site in use.code if site.file is program]
    wanted = set()
    for (start, end), made in reversed(steps_of(program, code, model.statements)):
        is_global = wanted and re.match(r"(?i)options?\b", code[start:end])
        if made & wanted or is_global or any(start <= at < end for at in stores):
            wanted |= words(code[start:end])
            yield start, end


def edits_of(program, spans):
    text, layout = program.text, program.layout
    code = blank(layout.without_comments(text), [(start + 1, end - 1) for start, end in layout.strings])
    found = [Edit("string", start + 1, start + 1, "Z") for start, _ in layout.strings]
    found += [Edit("number", *each.span(), str(int(each[0]) + 1)) for each in NUMBER.finditer(code)]
    opposites = {"TRUE": "FALSE", "FALSE": "TRUE"}
    found += [
        Edit("argument", *each.span(1), opposites.get(each[1], each[1] + "Z")) for each in ARGUMENT.finditer(code)
    ]
    if program.language != "sas":
        found += [Edit("deleted option", *each.span(), "") for each in NAMED_ARGUMENT.finditer(code)]
    for start, end in layout.statements if program.language == "sas" else ():
        if head := SAS_WITH_OPTIONS.match(code, start, end):
            options = SAS_OPTION.finditer(" " * head.end() + code[head.end() : end], head.end())
            found += [Edit("deleted option", *each.span(), "") for each in options]
    return [edit for edit in found if any(start <= edit.start < end for start, end in spans)]


def sas_kind(program, edit):
    """The statement with its option, and the explanation that they give, if any."""
    layout = program.layout
    code = blank(layout.without_comments(program.text), layout.strings)
    deleted = re.search(r"[\w.]+", code[edit.start : edit.end]) if not edit.new else None
    start = max(start for start, _ in layout.statements if start <= edit.start)
    first = " ".join(re.match(r"(?i)proc\s+\w+|%?\w*(?:\s*=)?", code[start:])[0].upper().split())
    named = re.search(r"(\w+)\s*=\s*[$(]?\s*$", code[start : edit.start])
    option = deleted[0].upper() if deleted else named[1].upper() if named else ""
    if first.endswith("="):
        return "an assignment", ""
    kind = f"{first} {option}".strip()
    if harmless.is_statement(first) or option in {*HARMLESS_WORDS, "FORMAT"} or harmless.is_system_option(option):
        return kind, HARMLESS
    if re.search(r"(?i)\bselect\b[\w\s.,]*,\s*$", code[start : edit.start]) and code[edit.end] in ", \n":
        return f"{first} with a list of columns", KEPT
    return kind, next((why for pattern, why in SAS_STATEMENTS.items() if re.match(pattern, kind)), "")


def r_calls(program, edit):
    """Each call that holds the edit, from the innermost, with the argument that does."""
    at = max(edit.start, edit.end - 1)
    for expr in sorted(
        (expr for each in statements(program) for expr in expressions_in(each) if expr.kind == "call" and expr.site),
        key=lambda expr: expr.site.end - expr.site.start,
    ):
        if expr.site.start <= at < expr.site.end and expr.text[:1].isalpha():
            yield expr, next((each for each in expr.args if each.site and each.site.start <= at < each.site.end), None)


def r_kind(program, edit, shown):
    """The function with the argument that holds the edit, and the explanation that they give, if any."""
    calls = [(call, argument) for call, argument in r_calls(program, edit) if argument]
    if not calls:
        return "outside a call", ""
    call, argument = next((each for each in calls if each[0].text not in R_BUILDS_AN_ARGUMENT), calls[-1])
    kind = f"{call.text}({argument.name})"
    if not edit.new and is_default(calls):
        return kind, DEFAULT
    assignments = (own for verb, own in calls if verb.text in R_ASSIGNS and own.name)
    if any((own.site.start, own.site.end) not in shown for own in assignments):
        return kind, UNUSED
    imputes = any(each.name == "highest_imputation" and each.value.text != "n" for each in call.args)
    if call.text == "derive_vars_dt" and argument.name in R_IMPUTATION and not imputes:
        return kind, NO_EFFECT
    if kind == "event(order)" and all(each.name != "mode" for each in call.args):
        return kind, NO_EFFECT
    return kind, r_explanation(call.text, argument.name)


def r_explanation(function, argument):
    listed = {*r_harmless.UNCHANGED.split(), *r_harmless.NO_EFFECT.split(), *r_harmless.SETTERS, "library"}
    module = FUNCTIONS[function][0].__module__.rpartition(".")[2] if function in FUNCTIONS else ""
    owners = [function, *([r_harmless.READING, r_harmless.WRITING] if module == "storage" else [])]
    if function in listed or any(r_harmless.is_harmless(each, argument) for each in owners):
        return HARMLESS
    if module == "storage" and argument not in ("", "file", "path", "sink"):
        return HARMLESS if argument == "na" else ""
    if function in R_CHOOSES_COLUMNS or argument in R_CHOOSES_COLUMNS:
        return KEPT
    return R_MODULES.get(module, "")


def is_default(calls):
    """Of the innermost call or, for `params()`, of the function that the call around it is given."""
    call, (name, value, _) = calls[0]
    functions = [each.value.text for each in calls[1][0].args] if call.text == "params" and calls[1:] else [call.text]
    parameters = (each for function in functions for each in getattr(in_library(function), "args", ()))
    defaults = {(each.value.kind, each.value.text.upper()) for each in parameters if each.name == name}
    defaults |= {("number", str(float(each))) for each in r_harmless.USUAL_VALUES.get(name, ())}
    return (value.kind, value.text.upper()) in defaults or (value.kind, f"{value.text}.0") in defaults


def explained(program, edit, shown):
    """The explanation of a silent edit, and its kind. `shown` is where the code of the derivations is."""
    kind, why = sas_kind(program, edit) if program.language == "sas" else r_kind(program, edit, shown)
    is_shown = any(start <= edit.start < end for start, end in shown)
    return why or (UNEXPLAINED if is_shown else UNUSED), kind


def shown_spans(code, program, subjects):
    rows = [Subject(name, ROWS) for name in {each.dataset for each in subjects}]
    derivations = filter(None, map(code.derivation, [*subjects, *rows]))
    sites = (site for each in derivations for site in each.sites)
    return {(site.start, site.end) for site in sites if site.file.path == program.path and site.role != "call"}


def derived(study, program, text, subjects):
    tags = "".join(
        program.syntax.comment([f"DEFX | {each.dataset}.{each.variable} | As planned."]) for each in subjects
    )
    edited = replace(program, data=f"{text}\n{tags}".encode(), code_page=None)
    own = Study(study.config, given_programs=(edited,), given_code_files=tuple(study.code_files))
    code = study_code(own).of(edited)
    rows = [Subject(name, ROWS) for name in sorted({each.dataset for each in subjects})]
    names = {name for use in code.code.writes if not use.is_temporary and use.table for name in use.table.names()}
    return code.summary, code.outcomes(subjects), code.outcomes(rows), names


def verdict(old, new):
    (old_summary, old_values, old_rows, old_names), (new_summary, new_values, new_rows, new_names) = old, new
    pairs = list(zip(old_values, new_values, strict=True))
    if new_summary.problem or new_summary.produces != old_summary.produces or not all(is_same(*each) for each in pairs):
        return "finding"
    if any(hidden_by(*each) for each in pairs):
        return "note"
    is_filter = any(not is_same(*each) or hidden_by(*each) for each in zip(old_rows, new_rows, strict=True))
    if is_filter:
        return "only the dataset's rows"
    return "only a new variable, which has no tag" if new_names - old_names else "silent"


def subjects_of(program, model):
    """The variables that a stored dataset is known to have, and every other word of the program that it may have."""
    stored = {use.member: use.table for use in model.writes if use.table and not use.is_temporary}
    others = set(re.findall(r"\b[A-Z][A-Z\d]{2,7}\b", program.text.upper()))
    for dataset, table in stored.items():
        names = {name.upper() for name in table.names()} | {word for word in others if table.has(word).name == "LIKELY"}
        yield from (Subject(dataset, name) for name in sorted(names) if name.isidentifier() and is_resolved(dataset))


def measure(study, options, counts, silent):
    programs = [each for each in study.programs if each.language in ("sas", "r")]
    chooser, done = random.Random(options.seed), 0
    for program in chooser.sample(programs, len(programs)):
        try:
            model = study_code(study).of(program).code
            subjects = list(subjects_of(program, model))
        except DefxError:
            continue
        if model.problem or not 3 <= len(subjects) <= 150:
            continue
        text, edits = program.text, edits_of(program, list(leading_spans(program, model)))
        old = derived(study, program, text, subjects)
        spans = shown_spans(study_code(study).of(program), program, subjects)
        for edit in chooser.sample(edits, min(len(edits), options.tokens)):
            result = verdict(old, derived(study, program, text[: edit.start] + edit.new + text[edit.end :], subjects))
            counts[program.language][result] += 1
            if result == "silent":
                place = program.place(edit.start)
                before, after = text[edit.start - place.column + 1 : edit.start], text[edit.end :].partition("\n")[0]
                shown = f"{before.lstrip()[-50:]}«{text[edit.start : edit.end]}→{edit.new}»{after[:30]}"
                silent[(program.language, *explained(program, edit, spans))].append(
                    f"{place.path}:{place.line}: {' '.join(shown.split())}"
                )
        if (done := done + 1) == options.programs:
            return


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    for name, default in ("programs", 5), ("tokens", 40), ("seed", 0), ("examples", 2):
        parser.add_argument(f"--{name}", type=int, default=default)
    options, counts, silent = parser.parse_args(), defaultdict(Counter), defaultdict(list)
    for folder in options.folders:
        measure(Study(Config(folder.resolve())), options, counts, silent)
    for language, why in sorted({key[:2] for key in silent}):
        kinds = {key[2]: examples for key, examples in silent.items() if key[:2] == (language, why)}
        print(f"\n{language}: {sum(map(len, kinds.values()))} silent: {why}")
        for kind, examples in sorted(kinds.items(), key=lambda item: -len(item[1])):
            print(
                f"{len(examples):>6}  {kind}", *(f"          {each}" for each in examples[: options.examples]), sep="\n"
            )
    for language, own in counts.items():
        print(f"{language}: {own.total()} changes;", "; ".join(f"{what} {count}" for what, count in own.most_common()))
    return any(why == UNEXPLAINED for _, why, _ in silent)


if __name__ == "__main__":
    sys.exit(main())
