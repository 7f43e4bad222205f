"""Read real Python programs: whether each can be followed, how long that takes, and how much stays unknown.

    python benchmarks/real_python_programs.py FOLDER...

Each folder is one study, such as a clone of a public repository. Nothing in it is run.
"""

import sys
import time
import traceback
from collections import Counter
from pathlib import Path

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.languages.python.scanning import may_handle_data
from defx_hooks.study.model import Study


def count_program(code, counts, reasons):
    if code.summary.problem:
        counts[f"not followed: {code.summary.problem}"] += 1
        print(f"{code.name}: {code.summary.problem}")
        return
    for dataset in code.summary.produces[:10]:
        table = code.code.table_of(dataset, "")
        for variable in table.names()[:100] if table else ():
            derivation = code.derivation(Subject(dataset, variable.upper()))
            counts["columns"] += 1
            counts["columns with no derivation"] += not derivation
            if derivation and derivation.unknowns:
                counts["columns with an unknown"] += 1
                reasons.update({each.reason for each in derivation.unknowns})


def main(folders):
    counts, reasons, times = Counter(), Counter(), []
    for folder in map(Path, folders):
        study = Study.from_texts(
            {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*.py")}
        )
        for program in study.programs:
            if may_handle_data(program.data.decode(errors="replace")):
                counts["programs"] += 1
                start = time.process_time()
                try:
                    count_program(study_code(study).of(program), counts, reasons)
                except Exception:
                    counts["crashes"] += 1
                    print(program.path, traceback.format_exc(-3))
                times.append((round(time.process_time() - start, 2), program.path))
    print(*(f"{number:7} {what}" for what, number in counts.items()), sep="\n")
    print(f"CPU seconds: median {sorted(times)[len(times) // 2][0]}, slowest {sorted(times)[-3:]}")
    print("Most frequent unknowns:", *(f"{number:7} {why}" for why, number in reasons.most_common(25)), sep="\n")
    return 1 if counts["crashes"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
