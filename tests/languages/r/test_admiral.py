"""Each new variable depends on the arguments that can change it, and on no others."""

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


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("TRTSDT, TRTEDT)", "TRTEDT, AGE, TRTSDT)", ""),
        ("by = exprs(STUDYID, USUBJID)", "by_vars = get_admiral_option('subject_keys'), check_type = 'error'", ""),
        ("dataset_add = adsl,", "dataset_add = adsl, filter_add = AGE > 1,", "TRTSDT ONTRTFL"),
        ('"M",', '"M", date_imputation = "first",', ""),
        ('"M",', '"M", date_imputation = "mid",', "ADTM"),
        ("min_dates = exprs(TRTSDT)", "min_dates = NULL", "ADTM"),
        ('"M",', '"M", flag_imputation = "time",', "ADTF"),
        ("reference_date = TRTSDT", "reference_date = TRTEDT", "ADY"),
        ("source_vars = exprs(ADT)", "source_vars = exprs(TRTEDT, ADT)", ""),
        ("end_date = ADT)", "end_date = ADT, add_one = FALSE)", "DUR"),
        ("end_date = ADT)", "end_date = ADT, out_unit = 'weeks')", "DUR DURU"),
        ("Mosteller", "Boyd", "AVAL"),
        ("VSSTRESU", "VSORRESU", ""),
        ("ref_end_date = TRTEDT", "ref_end_date = TRTEDT, ref_end_window = 7", "ONTRTFL"),
        ("ADT, VSSEQ", "ADT, desc(VSSEQ)", "ABLFL"),
        ('ABLFL, mode = "last"', 'ABLFL, mode = "first"', "ABLFL"),
        ("ADT <= TRTSDT", "ADT < TRTSDT", "ABLFL"),
        ("USUBJID, PARAMCD)", "USUBJID, PARAMCD, VSTPT)", "ABLFL BASE"),
        ("(by_vars = keys) ", "(by_vars = keys, filter = VSBLFL == 'Y') ", "BASE"),
        ("derive_var_chg()", "mutate(CHG = AVAL - BASE)", ""),
        ("derive_var_chg()", "restrict_derivation(derive_var_chg, filter = ADY > 0)", "CHG"),
        ('"tall"', '"high"', "AVALCAT1"),
        ("AVAL > 100", "AVAL > 110", "AVALCAT1 AVALCA1N"),
        ('"LOV"', '"LAST"', "DTYPE"),
        ("order = exprs(ADY)", "order = exprs(ADT)", "AVAL DTYPE"),
    ],
)
def test_an_edit_of_findings(old, new, changed):
    assert stale(ADVS, edited(ADVS, old, new), OF_ADVS) == changed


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


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("EXDOSE > 0", "EXDOSE > 5", "TRTSDT DOSE"),
        ("DOSE = EXDOSE", "DOSE = EXDOSE * 2", "DOSE"),
        ('"LEFT"', '"GONE"', "EOS"),
        ('"ON"', '"ONGOING"', "EOS"),
        ('false_value = "N"', 'false_value = "N", missing_value = "N"', "SAFFL"),
        ("CMSTDTC < RFSTDTC", "CMSTDTC <= RFSTDTC", "PRIOR"),
        ("exprs(CMSEQ)", "exprs(CMSTDTC)", "PRIOR"),
        ("CAUSE = AEDECOD", "CAUSE = AETERM", "CAUSE"),
        ('"FATAL"', '"DEAD"', "CAUSE DOM"),
        ('exprs(nr), "first"', 'exprs(nr), "last"', "CAUSE DOM"),
        ("spec, AGE,", "spec, DMDY,", "AGEGR1"),
        ("spec, RACE, RACEN", "metacore = other, out_var = RACEN, input_var = RACE", ""),
        ("spec, RACE,", "spec, ETHNIC,", "RACEN"),
    ],
)
def test_an_edit_of_subjects(old, new, changed):
    assert stale(ADSL, edited(ADSL, old, new), OF_ADSL) == changed


ADTTE = """
    rash <- event_source("adae", AEDECOD == "RASH", ASTDT, exprs(EVNTDESC = "Rash"))
    adtte <- derive_param_tte(
      dataset_adsl = adsl, source_datasets = list(adsl = adsl, adae = adae), start_date = TRTSDT,
      event_conditions = list(rash), censor_conditions = list(lastalive_censor), set_values_to = exprs(PARAMCD = "TTR")
    )
"""


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ('"Rash"', '"Skin"', "EVNTDESC"),
        ('"RASH"', '"ITCH"', "ADT CNSR EVNTDESC"),
        ("= TRTSDT", "= RANDDT", "STARTDT"),
        ('"TTR"', '"TTS"', "PARAMCD"),
    ],
)
def test_an_edit_of_time_to_event(old, new, changed):
    assert stale(ADTTE, edited(ADTTE, old, new), "ADT STARTDT CNSR EVNTDESC PARAMCD") == changed


def test_none_of_these_programs_has_an_unknown():
    for text, variables in (ADVS, OF_ADVS), (ADSL, OF_ADSL), (ADTTE, "ADT CNSR"):
        assert [name for name in variables.split() if unknowns(text, name)] == []


def test_the_order_in_which_parameters_are_added_does_not_count():
    first, second = (f" %>% derive_param_{name}(by_vars = exprs(USUBJID))" for name in ("bmi", "map"))
    start, end = "d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN)", " %>% derive_var_base(exprs(USUBJID, PARAMCD))"
    assert stale(start + first + second + end, start + second + first + end, "PARAMCD AVAL BASE") == ""
    assert stale(start + first + end, start + second + first + end, "PARAMCD AVAL BASE") == "PARAMCD AVAL"


def test_an_event_that_is_kept_in_a_variable_is_shown():
    assert 2 in {site.place.line for site in dataset(ADTTE).derivation("CNSR").sites}


def test_a_value_level_has_only_its_own_parameter():
    old, new = (dataset(text, OF_ADVS.split()) for text in (ADVS, edited(ADVS, "Mosteller", "Boyd")))
    assert not is_same(old.derivation("AVAL", ["BSA"]), new.derivation("AVAL", ["BSA"]))


KEYS = "by_vars = exprs(USUBJID)"
ORDERED = f"{KEYS}, order = exprs(ADT)"
SOURCES = "source_datasets = list(a = adxx)"


@pytest.mark.parametrize(
    ("call", "variable", "old", "new"),
    [
        ("derive_vars_dt('X', DTC, 'M')", "XDTF", "DTC", "OTHER"),
        ("derive_vars_dtm_to_tm(exprs(X = ADTM))", "X", "ADTM", "BDTM"),
        ("derive_var_trtdurd(end_date = A)", "TRTDURD", "= A", "= B"),
        ("derive_vars_aage(end_date = A)", "AAGE", "= A", "= B"),
        ("derive_var_age_years(A, 'days', X)", "X", "days", "weeks"),
        ("derive_var_nfrlt(visit_day = A, new_var_unit = U)", "NFRLT", "= A", "= B"),
        ("mutate(BASE = A) %>% derive_var_pchg()", "PCHG", "= A", "= B"),
        ("derive_var_analysis_ratio(A, BASE)", "R2BASE", "(A", "(B"),
        ("derive_var_anrind(use_a1hia1lo = FALSE)", "ANRIND", "FALSE", "TRUE"),
        ("derive_var_shift(X, A, B)", "X", "A, B", "B, A"),
        ("derive_var_atoxgr_dir(ATOXGRL, D, atoxgr_criteria_ctcv4, 'L') %>% derive_var_atoxgr()", "ATOXGR", "v4", "v5"),
        ("derive_var_trtemfl(trt_end_date = E, end_window = 30)", "TRTEMFL", "30", "7"),
        ("derive_vars_crit_flag(2, A > 1, 'high', TRUE, TRUE)", "CRIT2FN", "> 1", "> 2"),
        ("derive_basetype_records(exprs('LAST' = A == 1))", "BASETYPE", "== 1", "== 2"),
        ("derive_vars_query(tibble(PREFIX = 'CQ01', TERMCHAR = 'RASH'))", "CQ01NAM", "RASH", "ITCH"),
        ("derive_vars_period(ref, exprs(APxxSDT = APERSDT))", "AP01SDT", "APERSDT", "APEREDT"),
        (f"derive_var_obs_number({ORDERED})", "ASEQ", "ADT", "ADY"),
        (f"derive_var_relative_flag({ORDERED}, X, A > 1, 'first', 'before', TRUE)", "X", "before", "after"),
        ("derive_vars_merged_lookup(tribble(~A, ~X, 1, 2), exprs(A))", "X", "2", "3"),
        (f"derive_var_merged_cat(ds, {KEYS}, NULL, X, DSTERM, toupper)", "X", "toupper", "tolower"),
        (f"derive_var_merged_ef_msrc({KEYS}, list(flag_event('a', A > 1)), {SOURCES}, X)", "X", "> 1", "> 2"),
        (f"derive_var_merged_summary(ex, {KEYS}, exprs(X = sum(EXDOSE)))", "X", "sum(", "max("),
        (f"derive_vars_transposed(filter(vs, VSTESTCD == 'X'), {KEYS}, NULL, VSTESTCD, VSORRES)", "X", "ORRES", "STRESN"),
        ("derive_vars_atc(facm, value_var = FASTRESC)", "ATC1", "FASTRESC", "FAORRES"),
        (f"derive_vars_joined_summary(ex, {ORDERED}, exprs(X = sum(EXDOSE)), join_type = 'all')", "X", "all", "before"),
        (f"derive_var_joined_exist_flag(adxx, {ORDERED}, X, nr, NULL, 'after', filter_join = A.join > A)", "X", "> A", "< A"),
        (f"filter_extreme({ORDERED}, 'last') %>% mutate(X = A)", "X", "last", "first"),
        (f"filter_exist(ex, {KEYS}) %>% mutate(X = n())", "X", "filter_", "filter_not_"),
        (f"filter_relative({ORDERED}, A > 1, 'first', 'before', TRUE) %>% mutate(X = n())", "X", "> 1", "> 2"),
        ("call_derivation(derive_vars_dt, list(params(dtc = A, new_vars_prefix = 'X')), highest_imputation = 'M')", "XDT", "'M'", "'D'"),
        ("slice_derivation(derive_vars_dtm, derivation_slice(A > 1, params(time_imputation = 'last')), args = params(dtc = D, new_vars_prefix = 'X'))", "XDTM", "> 1", "> 2"),
        (f"derive_summary_records(adxx, adsl, {KEYS}, set_values_to = exprs(AVAL = mean(AVAL)))", "AVAL", "mean", "max"),
        (f"derive_param_exposure(adxx, {KEYS}, 'DOSE', set_values_to = exprs(AVAL = sum(AVAL)))", "AVAL", "DOSE", "DUR"),
        (f"derive_extreme_records(adxx, adsl, {ORDERED}, 'last', exist_flag = X)", "X", "= X", "= X, true_value = 1"),
        ("derive_extreme_records(adxx, filter_add = A > 1, set_values_to = exprs(PARAMCD = 'X'))", "AVAL", "1", "2"),
        (f"derive_expected_records(tibble(V = 1:2), {KEYS}, exprs(DTYPE = 'NEW'))", "V", "1:2", "1:3"),
        (f"derive_locf_records(tibble(V = 1:2), {ORDERED})", "AVAL", "ADT", "ADY"),
        ("create_single_dose_dataset(dose_freq = F1)", "ASTDT", "F1", "F2"),
        ("create_period_dataset(exprs(X = APxxSDT))", "X", "SDT", "EDT"),
        (f"derive_param_computed({KEYS}, parameters = c('A', 'B'), set_values_to = exprs(AVAL = AVAL.A / AVAL.B))", "AVAL", "/", "*"),
        (f"derive_vars_computed(advs, {KEYS}, 'A', exprs(X = AVAL.A), VISIT == 1)", "X", "== 1", "== 2"),
        (f"derive_param_bmi({KEYS}, constant_by_vars = exprs(USUBJID), height_code = 'H')", "AVAL", "'H'", "'HT'"),
        (f"derive_param_map({KEYS}, hr_code = NULL)", "AVAL", "NULL", "'HR'"),
        (f"derive_param_qtc({KEYS}, 'Bazett')", "PARAMCD", "Bazett", "Sagie"),
        (f"derive_param_rr({KEYS}, filter = A > 1)", "AVAL", "> 1", "> 2"),
        (f"derive_param_doseint({KEYS}, zero_doses = 'Inf')", "AVAL", "Inf", "100"),
        (f"derive_param_wbc_abs({KEYS}, exprs(PARAMCD = 'L'), diff_code = 'A')", "AVAL", "'A'", "'B'"),
        (f"derive_param_framingham({KEYS}, age = AGE)", "AVAL", "= AGE", "= AAGE"),
        ("derive_param_exist_flag(adsl, ex, EXDOSE > 1, set_values_to = exprs(PARAMCD = 'E'))", "AVALC", "> 1", "> 2"),
        (f"derive_extreme_event({KEYS}, list(event_joined(condition = A.join > 1, join_type = 'after', set_values_to = exprs(X = A))), NULL, exprs(ADT), 'first')", "X", "> 1", "> 2"),
        (f"derive_param_extreme_record(list(records_source('a', A > 1, exprs(X = A))), {SOURCES}, {ORDERED}, 'first')", "X", "> 1", "> 2"),
        (f"derive_var_extreme_dt(X, date_source('a', date = A), {SOURCES}, mode = 'last')", "X", "= A", "= B"),
        (f"derive_var_dthcaus(dthcaus_source('a', A > 1, ADT, dthcaus = B), {SOURCES})", "DTHCAUS", "= B", "= C"),
        ("derive_var_afeye(A, B)", "AFEYE", "A, B", "B, A"),
        ("derive_var_studyeye(sc, 'A')", "STUDYEYE", "'A'", "'B'"),
        (f"derive_vars_vaxdt(adsl, {ORDERED})", "VAX01DT", "ADT", "ADY"),
        ("derive_vars_crit('CRIT1', 'high', TRUE, A > 1)", "CRIT1FN", "> 1", "> 2"),
        (f"derive_vars_event_flag({KEYS}, 25, X, Y)", "X", "25", "30"),
        ("mutate(AVAL = 1) %>% derive_vars_max_flag()", "ANL02FL", "1", "A"),
        (f"derive_extreme_event({KEYS}, list(bor_cr), NULL, exprs(ADT), 'first', list(ovr = adrs))", "AVALC", "_cr", "_pr"),
        ("combine_supp(filter(suppae, QNAM == 'X', QORIG == 'CRF'))", "X", "CRF", "DERIVED"),
    ],
)  # fmt: skip
def test_each_function_sets_its_variable_from_its_arguments(call, variable, old, new):
    before, after = f"d <- adxx %>% {call}", f"d <- adxx %>% {edited(call, old, new)}"
    assert unknowns(before, variable) == []
    assert stale(before, after, f"{variable} USUBJID") == variable


def test_every_entry_of_the_library_parses_and_hides_no_function():
    from defx_hooks.languages.r.calls import FUNCTIONS
    from defx_hooks.languages.r.interpreter import library_sources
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
