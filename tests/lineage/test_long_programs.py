"""Nothing recurses on the length of a program: an edit at the far end of a long one is still seen."""

import pytest

from tests.cases.harness import NEW, OLD, Case, verdicts
from tests.languages.r.programs import needs_grammar

START = {"sas": "data d; set sdtm.ae; v = «1→2»; run;", "r": "d$V <- «1→2»", "python": "d['V'] = «1→2»"}
STEP = {
    "sas": "data d; set d; v = v + x#; run;",
    "r": "d <- mutate(d, V = V + X#)",
    "python": "d['V'] = d.V + d.X#",
}
JOIN = {
    "sas": "data d; merge d(in=a) sdtm.vs(keep=usubjid x#); by usubjid; if a; v = v + x#; run;",
    "r": "d <- left_join(d, select(vs, USUBJID, X#), by = 'USUBJID') |> mutate(V = V + X#)",
    "python": "d = d.merge(vs[['USUBJID', 'X#']], on='USUBJID', how='left'); d['V'] = d.V + d.X#",
}
BRANCHES = {
    "sas": ("data d; set d;", "if x = # then v = #; else", "v = «1→2»; run;"),
    "r": ("d <- mutate(d, V = case_when(", "X == # ~ #,", "TRUE ~ «1→2»))"),
    "python": ("pairs = [", "(d.X == #, #),", "(d.Y > 0, «1→2»)]\nd['V'] = d.Z.case_when(pairs)"),
}
LANGUAGES = ["sas", pytest.param("r", marks=needs_grammar), "python"]


def repeated(line, count):
    return "\n".join(line.replace("#", str(number)) for number in range(count))


def verdict(language, *parts):
    end = ["data adam.adae; set d; run;"] if language == "sas" else []
    case = Case(language, "\n".join([*parts, *end]))
    old, new = case.derivations(OLD), case.derivations(NEW)
    assert old["V"].unknowns == []
    return verdicts(case, old, new)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.slow
def test_2000_steps(language):
    assert verdict(language, START[language], repeated(STEP[language], 2000)) == "changed"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.slow
def test_500_joins(language):
    assert verdict(language, START[language], repeated(JOIN[language], 500)) == "changed"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.slow
def test_1000_branches(language):
    start, branch, end = BRANCHES[language]
    first = "data d; set sdtm.ae; run;" if language == "sas" else ""
    assert verdict(language, first, start, repeated(branch, 1000), end) == "changed"


@pytest.mark.slow
def test_past_that_limit_the_check_names_the_program_and_checks_the_others(folder):
    folder.book(Variables=[{"Dataset": name, "Variable": "V"} for name in ("ADAE", "ADSL")])
    long_sum = "d['V'] = «1→2»" + " + 1" * 400
    cases = Case("python", long_sum), Case("sas", "data adam.adsl; v = «1→2»; run;", dataset="ADSL")
    for side in OLD, NEW:
        folder.commit()
        for path, text in (cases[0].texts(side) | cases[1].texts(side)).items():
            folder.write(path, text)
    found = {each["rule"]: each for each in folder.findings()}
    assert "ADSL.V" in found["stale-tag"]["message"]
    assert "nested too deeply" in found["code-not-read"]["message"]
    assert "adae.py" in found["code-not-read"].values()
