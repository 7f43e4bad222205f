"""Read real SAS programs: how much of their structure the tree has, and whether every derivation can be worked out.

    python benchmarks/real_programs.py FOLDER...

Each folder is one study, such as a clone of a public repository. Macro definitions are counted a second time
by their first words, in the statements that the guard finds. Then each variable that a DATA step assigns, and that
nothing in its program keeps, drops or renames, is looked for in that step's dataset: a miss would be a false
`variable-not-set`. Derivations are worked out for those, and for 25 variables of each of a program's first 4 datasets.
"""

import re
import sys
import time
import traceback
from collections import Counter
from pathlib import Path

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.sas.parsed import parsed
from defx_hooks.languages.sas.tree import all_parts
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study


def count_structure(program, counts):
    source, parts = parsed(program)
    kinds = {part.start: part.kind for part in all_parts(parts)}
    for start, _ in program.layout.statements:
        if re.compile(r"(?i)%macro\b").match(source.code, start):
            counts["macros"] += 1
            counts["macros in the tree"] += kinds.get(start) == "macro"
            counts["macros reported as unknown"] += kinds.get(start) == "unread"


def assigned_names(program):
    """By dataset, for the datasets that just one plain DATA statement writes."""
    code = parsed(program)[0].code.upper()
    code = re.sub(r"(?s)%MACRO.*%MEND", "", code)
    for step in re.finditer(r"(?s)\bDATA\s+(?:\w+\.)?(\w+)\s*;(.*?)(?=\bRUN\s*;|;\s*(?:PROC|DATA)\s)", code):
        is_single = len(re.findall(rf"(?:DATA\s+|OUT\s*=\s*|TABLE\s+)(?:\w+\.)?{step[1]}\b", code)) == 1
        if is_single and not re.search(r"\b(KEEP|DROP|RENAME|STOP|OUTPUT|ARRAY|DATALINES4?|CARDS4?)\b|%IF", step[2]):
            yield from ((step[1], name) for name in set(re.findall(r"(?:^|;|\bTHEN\s)\s*(\w+)\s*=", step[2])))


def count_derivations(code, counts):
    datasets = code.summary.produces[:4]
    tables = {name: code.code.table_of(name, "") for name in datasets}
    subjects = [Subject(name, variable) for name, table in tables.items() if table for variable in table.names()[:25]]
    outcomes = code.outcomes(subjects)
    counts["derivations"] += len(outcomes)
    counts["derivations with no unknown"] += sum(not outcome.has_unknowns for outcome in outcomes)
    counts["programs that cannot be read"] += bool(code.summary.problem)
    assigned = [Subject(*pair) for pair in assigned_names(code.program)]
    counts["assigned variables"] += len(assigned)
    for subject, outcome in zip(assigned, code.outcomes(assigned), strict=True):
        if outcome.is_absent:
            counts["assigned variables not found"] += 1
            print(f"{code.program.path}: {subject.dataset}.{subject.variable} is not found")


def main(folders):
    counts, times = Counter(crashes=0), {}
    for folder in folders:
        study = Study(Config(Path(folder).resolve()))
        for program in (each for each in study.programs if each.path.lower().endswith(".sas")):
            start = time.process_time()
            try:
                count_structure(program, counts)
                count_derivations(study_code(study).of(program), counts)
                counts["programs"] += 1
            except DefxError:
                counts["files that are no text"] += 1
            except Exception:
                counts["crashes"] += 1
                print(program.path, traceback.format_exc(-2))
            times[program.path] = time.process_time() - start
    print(*(f"{number:>8,}  {what}" for what, number in sorted(counts.items())), sep="\n")
    print(*(f"{times[path]:>7.1f}s  {path}" for path in sorted(times, key=times.get)[-3:]), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
