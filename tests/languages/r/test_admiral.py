"""Whole admiral programs, and the library of definitions."""

# The tables hold one R program in each line.
# ruff: noqa: E501

import pytest

from defx_hooks.lineage.comparison import is_same
from tests.languages.r.programs import dataset, edited, needs_grammar, read, stale, unknowns

pytestmark = needs_grammar

ADVS = """
    adsl_vars <- exprs(TRTSDT, TRTEDT)
    keys <- exprs(STUDYID, USUBJID, PARAMCD)
    groups <- exprs(~PARAMCD, ~condition, ~AVALCAT1, ~AVALCA1N, "HT", AVAL > 100, "tall", 1, "HT", AVAL <= 100, "short", 2)
    advs <- vs %>%
      derive_vars_merged(dataset_add = adsl, new_vars = adsl_vars, by = exprs(STUDYID, USUBJID)) %>%
      derive_vars_dtm(new_vars_prefix = "A", dtc = VSDTC, highest_imputation = "M", min_dates = exprs(TRTSDT)) %>%
      derive_vars_dtm_to_dt(exprs(ADTM)) %>%
      derive_vars_dy(reference_date = TRTSDT, source_vars = exprs(ADT)) %>%
      derive_vars_duration(new_var = DUR, new_var_unit = DURU, start_date = TRTSDT, end_date = ADT) %>%
      mutate(PARAMCD = VSTESTCD, AVAL = VSSTRESN) %>%
      derive_param_bsa(by_vars = exprs(USUBJID, !!!adsl_vars, ADT), method = "Mosteller", get_unit_expr = VSSTRESU) %>%
      derive_var_ontrtfl(start_date = ADT, ref_start_date = TRTSDT, ref_end_date = TRTEDT) %>%
      restrict_derivation(
        derivation = derive_var_extreme_flag,
        args = params(by_vars = keys, order = exprs(ADT, VSSEQ), new_var = ABLFL, mode = "last"),
        filter = ADT <= TRTSDT
      ) %>%
      derive_var_base(by_vars = keys) %>%
      derive_var_chg() %>%
      derive_vars_cat(groups, by_vars = exprs(PARAMCD))
    advs <- derive_extreme_records(
      advs, dataset_add = advs, by_vars = exprs(USUBJID, PARAMCD), order = exprs(ADY), mode = "last",
      filter_add = ONTRTFL == "Y", set_values_to = exprs(DTYPE = "LOV")
    )
"""
OF_ADVS = "TRTSDT ADTM ADTF ATMF ADT ADY DUR DURU PARAMCD AVAL ONTRTFL ABLFL BASE CHG AVALCAT1 AVALCA1N DTYPE"


ADSL = """
    status <- function(x) case_when(x == "COMPLETED" ~ "DONE", TRUE ~ "LEFT")
    fatal <- event(dataset_name = "ae", condition = AEOUT == "FATAL", set_values_to = exprs(CAUSE = AEDECOD, DOM = "AE"))
    adsl <- dm %>%
      derive_vars_merged(
        ex, exprs(USUBJID), order = exprs(EXSTDTC), mode = "first", filter_add = EXDOSE > 0,
        new_vars = exprs(TRTSDT = convert_dtc_to_dt(EXSTDTC), DOSE = EXDOSE)
      ) %>%
      derive_vars_merged(ds, exprs(USUBJID), new_vars = exprs(EOS = status(DSDECOD)), missing_values = exprs(EOS = "ON")) %>%
      derive_var_merged_exist_flag(ex, exprs(USUBJID), SAFFL, EXDOSE > 1, false_value = "N") %>%
      derive_vars_joined(
        cm, exprs(USUBJID), order = exprs(CMSEQ), new_vars = exprs(PRIOR = CMTRT), join_type = "all",
        filter_join = CMSTDTC < RFSTDTC, mode = "last"
      ) %>%
      derive_vars_extreme_event(
        exprs(USUBJID), list(fatal, event("ds", DSDECOD == "DEATH", set_values_to = exprs(CAUSE = DSTERM, DOM = "DS"))),
        nr, exprs(nr), "first", list(ae = ae, ds = ds), new_vars = exprs(CAUSE, DOM)
      ) %>%
      create_cat_var(spec, AGE, AGEGR1, AGEGR1N) %>%
      create_var_from_codelist(spec, RACE, RACEN)
"""
OF_ADSL = "TRTSDT DOSE EOS SAFFL PRIOR CAUSE DOM AGEGR1 AGEGR1N RACEN"


ADTTE = """
    rash <- event_source("adae", AEDECOD == "RASH", ASTDT, exprs(EVNTDESC = "Rash"))
    adtte <- derive_param_tte(
      dataset_adsl = adsl, source_datasets = list(adsl = adsl, adae = adae), start_date = TRTSDT,
      event_conditions = list(rash), censor_conditions = list(lastalive_censor), set_values_to = exprs(PARAMCD = "TTR")
    )
"""


@pytest.mark.slow
def test_none_of_these_programs_has_an_unknown():
    for text, variables in (ADVS, OF_ADVS), (ADSL, OF_ADSL), (ADTTE, "ADT CNSR"):
        assert [name for name in variables.split() if unknowns(text, name)] == []


def test_an_event_that_is_kept_in_a_variable_is_shown():
    assert 2 in {site.place.line for site in dataset(ADTTE).derivation("CNSR").sites}


def test_a_value_level_has_only_its_own_parameter():
    old, new = (dataset(text, OF_ADVS.split()) for text in (ADVS, edited(ADVS, "Mosteller", "Boyd")))
    assert not is_same(old.derivation("AVAL", ["BSA"]), new.derivation("AVAL", ["BSA"]))


def test_every_entry_of_the_library_parses_and_hides_no_function():
    from defx_hooks.languages.r.calls import FUNCTIONS
    from defx_hooks.languages.r.files import library_sources
    from defx_hooks.languages.r.syntax import parse

    assert [name for name, source in library_sources().items() if len(parse(source, None)) != 1] == []
    assert set(library_sources()) & set(FUNCTIONS) == set()


def test_an_argument_of_another_version_makes_the_call_unknown():
    text = "d <- derive_vars_duration(dm, new_var = X, start_date = A, end_date = B, newer = 1)"
    assert unknowns(text, "X") == ["derive_vars_duration() has an argument that is not known, `newer`"]
    assert stale(text, edited(text, "= 1", "= 2"), "X AGE") == "X"


def test_the_specification_names_the_dataset_and_its_copies():
    text = """
        spec <- spec_to_metacore("spec.xlsx") %>% select_dataset("ADQS")
        codes <- spec$codelist %>% filter(code_id == "A") %>% pull(codes) %>% pluck(1) %>% select(AVISIT = decode, N = code)
        out <- build_from_derived(spec, list(ADSL = adsl, QS = qs)) %>% left_join(codes, "AVISIT") %>% order_cols(spec)
        write_xpt(out, target)
    """
    assert read(text).writes[-1].member == "ADQS"
    assert dataset(text).derivation("QSSEQ").sources == []
    assert stale(text, edited(text, '"A"', '"B"'), "N QSSEQ") == "N"


def test_a_join_with_no_new_vars_leaves_the_main_columns_their_names():
    text = """
        periods <- transmute(adsl, USUBJID, START = TRTSDT)
        d <- mutate(ae, ADT = A) |> derive_vars_joined(periods, exprs(USUBJID), filter_join = ADT >= START)
    """
    assert dataset(text).table.names() == ["ADT", "START"]
