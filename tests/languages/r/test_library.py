"""Edits that change values when the real packages run them. benchmarks/r_oracle.py runs the packages."""

# ruff: noqa: E501

import pytest

from tests.languages.r.programs import edited, needs_grammar, stale, unknowns

pytestmark = needs_grammar

KEYS = "exprs(USUBJID)"
PLACE = "|> mutate(X = row_number())"
TTE = "derive_param_tte(NULL, adsl, list(a = adxx), set_values_to = exprs(PARAMCD = 'T'), "
EVENT = "event_source('a', A > 1, ADT, exprs(X = 1))"

CHANGES = {
    "a flag of imputation follows the datetime": ("derive_vars_dtm(adxx, 'A', D, 'Y', min_dates = exprs(B))", "ADTF", "(B)", "(C)"),
    "a text's date is not lubridate's date": ("mutate(adxx, X = convert_dtc_to_dt(A))", "X", "convert_dtc_to_dt", "date"),
    "an age has its unit beside it": ("mutate(adxx, AGEU = A) |> derive_var_age_years(AGE, new_var = X)", "X", "= A", "= B"),
    "a grade reads the baseline's range": ("mutate(adxx, BNRIND = A) |> derive_var_atoxgr_dir(X, T1, atoxgr_criteria_ctcv5, 'H')", "X", "= A", "= B"),
    "a query reads the coded terms": ("mutate(adae, AEDECOD = A) |> derive_vars_query(tibble(PREFIX = 'CQ01'))", "CQ01NAM", "= A", "= B"),
    "a period's dates are not ADSL's own": ("derive_vars_period(adsl, ref, exprs(APxxSDT = A))", "AP01SDT", "= A", "= B"),
    "periods are made from numbered variables": ("mutate(adsl, AP01SDT = A) |> create_period_dataset(exprs(X = APxxSDT))", "X", "= A", "= B"),
    "basetypes repeat rows": ("derive_basetype_records(adxx, exprs(L = A > 1)) |> mutate(X = n())", "X", "> 1", "> 2"),
    "numbering sorts the rows": (f"derive_var_obs_number(adxx, {KEYS}, exprs(A)) {PLACE}", "X", "(A)", "(B)"),
    "restricted rows come first": (f"restrict_derivation(adxx, derive_var_chg, filter = A > 1) {PLACE}", "X", "> 1", "> 2"),
    "a join before a row reads that row's place": (f"mutate(adxx, D = A) |> derive_vars_joined(ex, {KEYS}, exprs(D), exprs(X = EXDOSE), join_type = 'before', mode = 'last')", "X", "= A", "= B"),
    "an exposure spans its records' dates": (f"derive_param_exposure(NULL, adex, {KEYS}, 'DOSE')", "ASTDT", "DOSE", "DUR"),
    "an end date cuts events off": (f"{TTE} end_dates = list(censor_source('a', date = B)), event_conditions = list({EVENT}), censor_conditions = list(censor_source('a', date = D)))", "X", "= B", "= C"),
    "the order of events decides ties": (f"{TTE} event_conditions = list({EVENT}, event_source('a', NULL, B, exprs(X = 2)))[1:2], censor_conditions = list(censor_source('a', date = D)))", "X", "1:2", "c(2, 1)"),
    "the last date is not the last datetime": ("derive_var_extreme_dt(adsl, X, date_source('a', date = A), source_datasets = list(a = adxx), mode = 'last')", "X", "_dt(", "_dtm("),
    "a condition of oak reads its columns": ("mutate(raw, C = A) |> condition_add(C > 1) |> assign_no_ct(tgt_dat = NULL, tgt_var = 'X', raw_var = 'T1')", "X", "= A", "= B"),
    "a count may sort": (f"count(adxx, A, sort = FALSE) {PLACE}", "X", "FALSE", "TRUE"),
}  # fmt: skip


@pytest.mark.parametrize(("call", "variable", "old", "new"), CHANGES.values(), ids=CHANGES)
def test_a_change(call, variable, old, new):
    assert unknowns(f"d <- {call}", variable) == []
    assert stale(f"d <- {call}", f"d <- {edited(call, old, new)}", variable) == variable


@pytest.mark.parametrize(
    ("call", "formula"),
    [
        ("compute_rr(A)", "60000 / A"),
        ("compute_map(A, B)", "(2 * A + B) / 3"),
        ("compute_duration(A, B, out_unit = 'wk', add_one = FALSE)", "as.numeric(date(B) - date(A)) / 7"),
    ],
)
def test_a_definition_is_its_formula(call, formula):
    assert stale(f"d <- mutate(adxx, X = {call})", f"d <- mutate(adxx, X = {formula})", "X") == ""


@pytest.mark.parametrize(("event", "changed"), [("bor_cr", ""), ("bor_sd", "AVALC")])
def test_an_event_of_admiralonco_reads_only_what_it_tests(event, changed):
    text = f"d <- derive_extreme_event(NULL, {KEYS}, list({event}, bor_pd), NULL, exprs(ADT), 'first', list(ovr = mutate(adrs, RANDDT = A)))"
    assert stale(text, edited(text, "= A", "= B"), "AVALC") == changed


def test_a_join_with_all_rows_does_not_read_the_place_of_its_own():
    text = f"d <- mutate(adxx, D = A) |> derive_vars_joined(mutate(ex, D = C), {KEYS}, exprs(D), exprs(X = EXDOSE), join_type = 'all', mode = 'last')"
    assert stale(text, edited(text, "= A", "= B"), "X") == ""
