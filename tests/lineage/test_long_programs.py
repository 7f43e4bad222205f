"""Nothing recurses on the length of a program: an edit at the far end of a long one is still seen."""

from random import Random

import pytest

from defx_hooks.lineage.relations import join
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


OTHER_TABLES = [
    "raw.x#", "raw.x#(drop=a)", "raw.x#(keep=usubjid a)", "raw.x#(keep=usubjid vs:)", "raw.x#(rename=(a=b))",
    "raw.x#(where=(c > #))", "sdtm.vs", "sdtm.vs(drop=vsnew)", "sdtm.dm", "adam.adsl", "sdtm.suppae", "d",
]  # fmt: skip
MERGES = ["merge d(in=f) {}; by usubjid; if f;", "merge d {}; by usubjid;", "merge d {} raw.y#; by usubjid visit;"]
AFTER = ["", "", "", "drop a;", "b = a + #;", "drop vsnew c;", "rename c=a;", "if first.usubjid;"]


@pytest.mark.parametrize("seed", range(40))
def test_to_pass_over_a_chain_of_joins_changes_no_value(seed, monkeypatch):
    pick = Random(seed).choice
    steps = (f"data d; {pick(MERGES).format(pick(OTHER_TABLES))} {pick(AFTER)} run;" for _ in range(6))
    code = "".join(step.replace("#", str(number)) for number, step in enumerate(steps))
    names = "A B C VISIT VSNEW VSSTRESN AGE AETERM QVAL SITEID"
    case = Case(
        "sas", f"data d; set {pick(['sdtm.ae', 'raw.m'])}; run; {code} data adam.adae; set d; run;", variable=names
    )

    def results():
        return {name: (each.presence, each.digest) for name, each in case.derivations(OLD).items()}

    monkeypatch.setattr(join, "_MOST_ASKED", 0)
    quick = results()
    monkeypatch.setattr(join.Join, "_changes", lambda *_: None)
    assert quick == results()


@pytest.mark.parametrize(
    ("merge", "edited", "expected"),
    [(0, 0, "changed"), (0, 20, "same if FROM_MAIN_ROWS"), (1, 20, "same if FROM_MAIN_ROWS")],
)
def test_an_edit_within_a_long_chain_of_joins(merge, edited, expected):
    tables = [f"raw.x{number}(where=(c = {'«1→2»' if number == edited else 1}))" for number in range(40)]
    steps = "".join(f"data d; {MERGES[merge].format(table)} run;" for table in tables)
    assert verdict("sas", "data d; set sdtm.ae; run;", steps) == expected
