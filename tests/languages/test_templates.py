"""The code that each language writes for a new program."""

import pytest

from defx_hooks.languages.program import language_of
from defx_hooks.languages.template import NewInput, NewVariable, Template, lines_in

AE = NewInput("AE", "SDTM", "sdtm/ae.xpt")
ADSL = NewInput("ADSL", "ADAM", "adam/adsl.sas7bdat", columns=[("AGE", "AGE"), ("TRT01A", "TRTA")])
VARIABLES = [
    NewVariable("N", "R&D", True, 0, "", constant="1"),
    NewVariable("FL", "Flag", False, 1, "", constant="Y"),
    NewVariable("TERM", "Term", False, 0, "", source="AETERM"),
    NewVariable("DT", "Date", True, 0, "DATE9."),
    NewVariable("CAT", "Group", False, 9, ""),
]
EX = NewInput("EX", "SDTM", "sdtm/ex.xpt")
ADAE = NewInput("ADAE", "ADAM", "adam/adae.xpt")
MERGED = Template(ADAE, "Events", [], VARIABLES, ["N"], AE, [ADSL], [EX], ["USUBJID"], VARIABLES)
ONE_INPUT = MERGED._replace(label="", keys=[], lookups=[], others=[])
NO_INPUT = MERGED._replace(main=None)


def lines(ending, template):
    found = (line for line in lines_in(language_of(f"a.{ending}"), template) if isinstance(line, str))
    return [" ".join(line.split()) for line in found if line]


def stand_in_order(wanted, found):
    return [line for line in found if line in wanted] == wanted


@pytest.mark.parametrize(
    ("ending", "wanted"),
    [
        (
            "sas",
            """proc sort data=sdtm.ae out=ae;
            proc sort data=adam.adsl out=adsl;
            N length=8 label='R&D'
            FL length=$1 label="Flag"
            TERM length=$200 label="Term"
            DT length=8 label="Date" format=date9.
            adsl(keep=usubjid age trt01a rename=(trt01a=trta))
            n = 1;
            fl = "Y";
            term = aeterm;
            call missing(dt); /* TODO */
            data adam.adae(label="Events" sortedby=n);""",
        ),
        (
            "R",
            """ae <- read_xpt("sdtm/ae.xpt")
            adsl <- read_sas("adam/adsl.sas7bdat") |>
            select(USUBJID, AGE, TRTA = TRT01A)
            # TODO: choose the records of EX, and join them.
            ex <- read_xpt("sdtm/ex.xpt")
            adae <- ae |>
            N = 1,
            FL = "Y",
            TERM = AETERM,
            DT = NA_real_, # TODO
            CAT = NA_character_, # TODO
            "N", "numeric", 8, "", "R&D",
            "FL", "character", 1, "", "Flag",
            "TERM", "character", NA, "", "Term",""",
        ),
        (
            "py",
            """ae, _ = pyreadstat.read_xport("sdtm/ae.xpt", disable_datetime_conversion=True)
            adsl, _ = pyreadstat.read_sas7bdat("adam/adsl.sas7bdat", disable_datetime_conversion=True)
            adsl = adsl[["USUBJID", "AGE", "TRT01A"]]
            adsl = adsl.rename(columns={"TRT01A": "TRTA"})
            # TODO: choose the records of EX, and merge them in.
            adae = ae.copy()
            adae["N"] = 1
            adae["FL"] = "Y"
            adae["DT"] = float("nan") # TODO
            adae["CAT"] = None # TODO
            "N": ("R&D", None, ""),
            "FL": ("Flag", 1, ""),""",
        ),
    ],
)
def test_a_dataset_with_a_lookup(ending, wanted):
    assert stand_in_order([line.strip() for line in wanted.splitlines()], lines(ending, MERGED))


def test_sas_sorts_only_for_a_merge_or_for_keys():
    assert not any(line.startswith("proc sort") for line in lines("sas", ONE_INPUT))
    assert "data adam.adae;" in lines("sas", ONE_INPUT)


@pytest.mark.parametrize(
    ("ending", "line"),
    [("sas", "set _null_; /* TODO: read the input. */"), ("R", "adae <- tibble() |>"), ("py", "import pandas as pd")],
)
def test_only_a_dataset_with_no_input_starts_empty(ending, line):
    assert line in lines(ending, NO_INPUT)
    assert line not in lines(ending, MERGED)


@pytest.mark.parametrize(("ending", "name"), [("R", "IN"), ("py", "IS"), ("py", "PD")])
def test_a_frame_does_not_get_a_name_that_is_taken(ending, name):
    template = ONE_INPUT._replace(main=AE._replace(name=name))
    assert any(line.startswith(f"{name.lower()}_data") for line in lines(ending, template))


def test_r_puts_an_empty_line_only_between_variables():
    found = [line for line in lines_in(language_of("a.R"), MERGED) if isinstance(line, str)]
    start = found.index("  mutate(")
    assert found[start + 1 : start + 4] == ["    N = 1,", "", '    FL = "Y",']
