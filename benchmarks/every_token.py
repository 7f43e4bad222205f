"""Change one token at a time in real SAS and R programs, and list the changes that give neither a finding nor a note.

    python benchmarks/every_token.py FOLDER... [--programs 5] [--tokens 40] [--seed 0] [--examples 2]

Each folder is one study, such as a clone of a public repository. Every variable of the datasets that a program stores
is tagged. A number is raised by 1, a string or a name gets another letter, TRUE and FALSE change places, and an option
or a named argument is also deleted. The steps that lead to a stored dataset are found by their words alone.
"""

import argparse
import random
import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.layout import blank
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


class Edit(NamedTuple):
    token: str  # such as "number"
    start: int
    end: int
    new: str


def words(text):
    return set(re.findall(r"\w+", text.upper()))


def steps_of(program, code, statements):
    """Where each step is, and the names that it makes. A statement at the top of an R program is a step."""
    if program.language != "sas":
        return [(span, words(re.split(r"<-|=|\$|\[", code[slice(*span)])[0])) for span in statements]
    starts = [start for start, _ in statements if SAS_STEP.match(code, start)]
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


def kind_of(program, edit):
    """For SAS the statement and the option. For R the innermost function and its argument."""
    layout = program.layout
    code = blank(layout.without_comments(program.text), layout.strings)
    deleted = re.search(r"[\w.]+", code[edit.start : edit.end]) if not edit.new else None
    if program.language == "sas":
        start = max(start for start, _ in layout.statements if start <= edit.start)
        first = re.match(r"(?i)proc\s+\w+|%?\w*(?:\s*=)?", code[start:])[0].upper()
        named = re.search(r"(\w+)\s*=\s*[$(]?\s*$", code[start : edit.start])
        option = deleted[0].upper() if deleted else named[1].upper() if named else ""
        if harmless.is_statement(first) or option in {*HARMLESS_WORDS, "FORMAT"} or harmless.is_system_option(option):
            return "in the table of harmless things"
        return "an assignment" if first.endswith("=") else f"{' '.join(first.split())} {option * bool(deleted)}".strip()
    before = code[: edit.start]
    while (shorter := re.sub(r"\([^()]*\)", "", before[-3000:])) != before:
        before = shorter
    call = re.search(r"([\w.]*)\s*\((?:[^(]*,)?\s*(?:([a-z_.][\w.]*)\s*=(?!=))?[^(,]*$", before)
    return f"{call[1]}({deleted[0] if deleted else call[2] or ''})" if call else "outside a call"


def derived(study, program, text, subjects):
    tags = "".join(
        program.syntax.comment([f"DEFX | {each.dataset}.{each.variable} | As planned."]) for each in subjects
    )
    edited = replace(program, data=f"{text}\n{tags}".encode(), code_page=None)
    own = Study(study.config, given_programs=(edited,), given_code_files=tuple(study.code_files))
    code = study_code(own).of(edited)
    rows = [Subject(name, ROWS) for name in sorted({each.dataset for each in subjects})]
    return code.summary, code.outcomes(subjects), code.outcomes(rows)


def verdict(old, new):
    (old_summary, old_values, old_rows), (new_summary, new_values, new_rows) = old, new
    pairs = list(zip(old_values, new_values, strict=True))
    if new_summary.problem or new_summary.produces != old_summary.produces or not all(is_same(*each) for each in pairs):
        return "finding"
    if any(hidden_by(*each) for each in pairs):
        return "note"
    is_filter = any(not is_same(*each) or hidden_by(*each) for each in zip(old_rows, new_rows, strict=True))
    return "only the dataset's rows" if is_filter else "silent"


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
        for edit in chooser.sample(edits, min(len(edits), options.tokens)):
            result = verdict(old, derived(study, program, text[: edit.start] + edit.new + text[edit.end :], subjects))
            counts[program.language][result] += 1
            if result == "silent":
                place = program.place(edit.start)
                before, after = text[edit.start - place.column + 1 : edit.start], text[edit.end :].partition("\n")[0]
                shown = f"{before.lstrip()[-50:]}«{text[edit.start : edit.end]}→{edit.new}»{after[:30]}"
                silent[program.language, kind_of(program, edit)].append(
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
    for (language, kind), examples in sorted(silent.items(), key=lambda item: (item[0][0], -len(item[1]))):
        print(
            f"{language} {len(examples):>4}  {kind}",
            *(f"           {each}" for each in examples[: options.examples]),
            sep="\n",
        )
    for language, own in counts.items():
        print(f"{language}: {own.total()} changes;", "; ".join(f"{what} {count}" for what, count in own.most_common()))


if __name__ == "__main__":
    main()
