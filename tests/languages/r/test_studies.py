"""What `defx check` says about R code that is spread over a study's files."""

import pytest

from tests.languages.r.programs import needs_grammar

pytestmark = needs_grammar

TAG = "# DEFX | ADSL.AGEGR1 | Old or young\n"
STORE = "write_xpt(adsl, 'adam/adsl.xpt')\n"
DOCUMENT = "---\ntitle: ADSL\nparams:\n  other: 1 # not used\n  cutoff: {}\n---\n\n```{{r}}\n{}```\n"


def program(test):
    return f"{TAG}adsl <- mutate(dm, AGEGR1 = ifelse({test}, 'old', 'young'))\n{STORE}"


def stale_after(folder, files, old, new):
    for name, text in files.items():
        folder.write(name, text)
    folder.commit()
    assert folder.findings() == []
    for name, text in files.items():
        folder.write(name, text.replace(old, new))
    return [finding["rule"] for finding in folder.findings()]


@pytest.mark.parametrize(
    "files",
    [
        {"setup.R": "cutoff <- 65\n", "adsl.R": program("AGE > cutoff")},
        {"setup.R": "AGE_LIMIT <- 65\n", "adsl.R": program("AGE > AGE_LIMIT")},
        {"setup.R": "low <- 65\nlimits <- list(old = low)\n", "adsl.R": program("AGE > limits$old")},
        {"setup.R": "cutoff <- 65\n", "adsl.R": f"adsl <- dm\n{TAG}adsl$AGEGR1 <- adsl$AGE > cutoff\n{STORE}"},
        {"own.R": "compute_age_years <- function(age) age - 65\n", "adsl.R": program("compute_age_years(AGE) > 0")},
        {"adsl.R": f"make <- function(dm, limit = 65) {{\n{TAG}  mutate(dm, AGEGR1 = AGE > limit)\n}}\n"},
        {"adsl.R": f"make <- function(dm) {{\n{program('AGE > 65')}}}\n", "main.R": "source('adsl.R')\nmake(dm)\n"},
        {"adsl.Rmd": DOCUMENT.format(65, program("AGE > params$cutoff"))},
        {"adsl.qmd": DOCUMENT.format("\n    value: 65", program("AGE > params$cutoff")).replace("\n", "\r\n")},
    ],
)
def test_a_changed_limit_makes_the_tag_stale(folder, files):
    assert stale_after(folder, files, "65", "70") == ["stale-tag"]


@pytest.mark.parametrize(
    "files",
    [
        {"setup.R": "cutoff <- 1\n", "adsl.R": "cutoff <- 65\n" + program("AGE > cutoff")},
        {"table.R": "AGE <- 1\n", "adsl.R": program("AGE > 65")},
        {"adsl.Rmd": DOCUMENT.format(65, program("AGE > params$cutoff"))},
    ],
)
def test_a_value_that_the_program_does_not_use_is_no_change(folder, files):
    assert stale_after(folder, files, " 1", " 2") == []


def test_a_constant_that_nothing_sets_is_an_unknown(folder):
    folder.write("adsl.R", f"adsl <- dm\n{TAG}adsl$AGEGR1 <- adsl$AGE > cutoff\n{STORE}")
    [trace] = folder.defx("trace", "ADSL.AGEGR1", "--format", "json").json["variables"]
    assert [each["reason"] for each in trace["unknown"]] == ["no code that was read sets `cutoff`"]


def test_a_report_is_no_dataset_and_a_specification_names_the_stored_one(folder):
    folder.write("table.R", "write_rtf(read_xpt('adam/adsl.xpt'), file = 'out/t1.rtf')\n")
    folder.write(
        "advs.R",
        "spec <- select_dataset(spec_to_metacore('a.xlsx'), 'ADVS')\nname <- as.character(spec$ds_spec$dataset)[1]\n"
        "write_xpt(read_xpt('sdtm/vs.xpt'), file.path('adam', paste0(tolower(name), '.xpt')))\n",
    )
    programs = folder.defx("inventory", "--format", "json").json["programs"]
    assert [(each["outputs"], each["unresolved"]) for each in programs] == [(["ADAM.ADVS"], []), ([], [])]
