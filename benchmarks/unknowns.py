"""Of the variables that have code in real SAS programs, how many have a derivation with no unknown.

    python benchmarks/unknowns.py [--reasons] FOLDER...

Each folder is one study. A variable counts if it is in a dataset that its program produces, and if a statement sets it.
`--reasons` also lists the most common unknowns, each with one place.
"""

import re
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study


def unknowns_by_variable(program):
    """For each variable with code: the unknowns of its derivation, and those of the whole program."""
    model = program.code
    stored = [use for name in program.summary.produces if (use := model.final_write(name)) and use.table]
    for use in stored:
        for name in use.table.names():
            derivation = program.derivation(Subject(use.member, name))
            if derivation and derivation.statements:
                yield [*derivation.unknowns, *model.unknowns]


def main(arguments):
    shares, reasons, places = [], Counter(), {}
    for folder in (each for each in arguments if each != "--reasons"):
        study, found = Study(Config(Path(folder).resolve())), []
        for program in (each for each in study.programs if each.path.lower().endswith(".sas")):
            with suppress(DefxError):
                found += unknowns_by_variable(study_code(study).of(program))
        for unknowns in found:
            own = {re.sub(r"[%&$]?\b[A-Z_][A-Z_0-9]+\b|[%&]\w+", "X", each.reason): each.site for each in unknowns}
            reasons.update(own.keys())
            places |= {reason: f"{folder}/{site.file.path}:{site.place.line}" for reason, site in own.items()}
        shares += [(found.count([]), len(found))] if found else []
    known, total = map(sum, zip(*shares, strict=True))
    mean = sum(part / whole for part, whole in shares) / len(shares)
    print(f"{known:,} of {total:,} variables have no unknown: {known / total:.1%}. The mean of the studies: {mean:.1%}")
    for reason, count in reasons.most_common(25) if "--reasons" in arguments else ():
        print(f"{count:>7,}  {reason}  {places[reason]}")


if __name__ == "__main__":
    main(sys.argv[1:])
