"""Of the variables that have code in real SAS dataset programs, how many have a derivation with no unknown.

    python benchmarks/unknowns.py [--reasons] FOLDER...

Each folder is one study, and any of its files may define a macro. A variable counts if a statement sets it, in a
dataset that has a name of SDTM or ADaM. It is followed as a tag in its program would be. A driver that only includes
that program does not count again, and nor does a macro that nothing calls.

The second line leaves out the variables that go through a macro or an included file which the folder does not have.
`--reasons` also lists the most common unknowns, each with one place.

The figure in docs/limits.md is the first run on BHARATHKUMAR2708/CLINICAL-SAS-TRAINING,
ItsShekharHub/Clinical-SAS-Project-For-Hands-on-Practice, keganj08/Clinical-SDTM-DM-Standardization,
m-sivam264/ADaM-BDS-Derived-Data-Rules, Nadia-Ahmed-SAS/Clinical-SAS-ProgrammingClinical-SAS-Programming,
Nithish06-2002/clinical-sas-sdtm-dm, Pavithraclinicalsas/Clinical-SAS-Programming-Portfolio,
Prasanthi-sas/ADaM-AE-Mapping-Oncology-SDTM-Extension, Prasanthi-sas/SAS-Clinical-Trial-Project,
priyaraghu/Disposition_table, Rajesh-Statistical-Programmer/cdisc-sdtm-adam-tlf, sohel10/clinical-trial-sas-project,
theadewole/Disposition_Dataset_Validation, Tristahu6/SAS_Clinical-Trials_CDISC_Demographic,
usman1718/Clinical-Sas-Projects and yyyukeqi/SAS_Clinical_Data_Analysis.
"""

import re
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.sas.parsed import parsed
from defx_hooks.setup.model import standard_of
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study

MISSING_CODE = re.compile(r"(?:%\S+|the included file .*) is not in the study")


def datasets_of(own, code):
    included = [code.of(each) for each in code.study.programs if code.version.name_of(each) in own.files]
    for name in own.summary.produces:
        is_own = not any(name in each.summary.produces and not each.summary.macros for each in included)
        if standard_of([name]) and is_own and not is_in_an_uncalled_macro(own.code.final_write(name).code):
            yield name


def is_in_an_uncalled_macro(sites):
    outermost = next((site for site in reversed(sites) if site.role == "call"), sites[0])
    macros = (part for part in parsed(outermost.file)[1] if part.kind == "macro" and part.body)
    return any(part.start <= outermost.start <= end_of(part) for part in macros)


def end_of(part):
    inner = part.otherwise or part.body
    return end_of(inner[-1]) if inner else part.end


def unknowns_by_variable(own, code):
    """For each variable with code: the unknowns of its derivation, and those of the whole program."""
    for dataset in datasets_of(own, code):
        home = code._home(own, dataset)
        for name in own.code.final_write(dataset).table.names():
            derivation = home.derivation(Subject(dataset, name))
            if derivation and derivation.statements:
                yield [*derivation.unknowns, *home.code.unknowns]


def show(studies, what):
    shares = [(found.count([]), len(found)) for found in studies if found]
    if not shares:
        sys.exit("No program stores a dataset that has a name of SDTM or ADaM.")
    known, total = map(sum, zip(*shares, strict=True))
    mean = sum(part / whole for part, whole in shares) / len(shares)
    print(f"{known:,} of {total:,} {what} have no unknown: {known / total:.1%}. Mean of {len(shares)}: {mean:.1%}")


def lacks_code(unknowns):
    return any(MISSING_CODE.fullmatch(each.reason) for each in unknowns)


def main(arguments):
    studies, reasons, places = [], Counter(), {}
    for folder in (each for each in arguments if each != "--reasons"):
        code, found = study_code(Study(Config(Path(folder).resolve()))), []
        code.version.programs()
        for program in (each for each in code.study.programs if each.path.lower().endswith(".sas")):
            with suppress(DefxError):
                found += unknowns_by_variable(code.of(program), code)
        for unknowns in found:
            own = {re.sub(r"[%&$]?\b[A-Z_][A-Z_0-9]+\b|[%&]\w+", "X", each.reason): each.site for each in unknowns}
            reasons.update(own.keys())
            places |= {reason: f"{site.file.path}:{site.place.line}" for reason, site in own.items()}
        studies.append(found)
    show(studies, "variables")
    show([[each for each in found if not lacks_code(each)] for found in studies], "whose code is all there")
    for reason, count in reasons.most_common(25) if "--reasons" in arguments else ():
        print(f"{count:>7,}  {reason}  {places[reason]}")


if __name__ == "__main__":
    main(sys.argv[1:])
