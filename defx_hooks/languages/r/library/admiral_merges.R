# admiral's functions that take values from another dataset. See admiral.R for how to read these files.

derive_vars_merged <- function(dataset, dataset_add, by_vars, order = NULL, new_vars = NULL, filter_add = NULL,
                               mode = NULL, exist_flag = NULL, true_value = "Y", false_value = NA,
                               missing_values = NULL, check_type, duplicate_msg, relationship) {
  add <- mutate(dataset_add, !!!new_vars, !!!order) |> .where(filter_add) |> .pick(by_vars, order, mode)
  .merge(dataset, add, by_vars, new_vars, missing_values, exist_flag, true_value, false_value)
}

derive_vars_merged_lookup <- function(dataset, dataset_add, by_vars, order = NULL, new_vars = NULL, mode = NULL,
                                      filter_add = NULL, check_type, duplicate_msg, print_not_mapped) {
  derive_vars_merged(dataset, dataset_add, by_vars, order, new_vars, filter_add, mode)
}

derive_var_merged_exist_flag <- function(dataset, dataset_add, by_vars, new_var, condition, true_value = "Y",
                                         false_value = NA, missing_value = NA, filter_add = NULL) {
  add <- .where(dataset_add, filter_add)
  .exist_flag(dataset, add, .where(add, condition), by_vars, new_var, true_value, false_value, missing_value)
}

.exist_flag <- function(dataset, all_rows, met_rows, by_vars, new_var, true_value, false_value, missing_value) {
  dataset |>
    .merge(all_rows, by_vars, list(), NULL, .any_row, TRUE, FALSE) |>
    .merge(met_rows, by_vars, list(), NULL, .is_met, TRUE, FALSE) |>
    mutate({{ new_var }} := case_when(.is_met ~ true_value, .any_row ~ false_value, TRUE ~ missing_value)) |>
    select(-.any_row, -.is_met)
}

flag_event <- function(dataset_name, condition = NULL, by_vars = NULL) {
  function(sources, keys, is_tested) {
    rows <- group_by(sources[[dataset_name]], !!!unname(by_vars %||% keys))
    (if (is_tested) .where(rows, condition) else rows) |> ungroup() |> transmute(!!!(by_vars %||% keys))
  }
}

derive_var_merged_ef_msrc <- function(dataset, by_vars, flag_events, source_datasets, new_var, true_value = "Y",
                                      false_value = NA, missing_value = NA) {
  rows <- function(is_tested) bind_rows(map(flag_events, function(event) event(source_datasets, by_vars, is_tested)))
  .exist_flag(dataset, rows(FALSE), rows(TRUE), by_vars, new_var, true_value, false_value, missing_value)
}

derive_vars_merged_summary <- function(dataset, dataset_add, by_vars, new_vars = NULL, filter_add = NULL,
                                       missing_values = NULL) {
  add <- group_by(dataset_add, !!!unname(by_vars)) |> .where(filter_add) |> reframe(!!!new_vars)
  .merge(dataset, add, by_vars, new_vars, missing_values)
}

derive_vars_transposed <- function(dataset, dataset_merge, by_vars, id_vars = NULL, key_var, value_var, filter = NULL,
                                   relationship) {
  keys <- c(unname(by_vars), id_vars)
  wide <- pivot_wider(.where(dataset_merge, filter), id_cols = all_of(keys), names_from = key_var, values_from = value_var)
  .merge(dataset, wide, by_vars)
}

derive_vars_atc <- function(dataset, dataset_facm, by_vars = exprs(!!!.subjects(), CMREFID = FAREFID), id_vars = NULL,
                            value_var = FASTRESC) {
  codes <- with(dataset_facm, .window("ATC", c(by_vars, id_vars), NULL, FATESTCD, value_var))
  .may_add(dataset, "ATC[1-4](CD)?", codes, .own_keys(by_vars))
}

# `details` decide which rows are partners. `is_ranked` says that the main row's own place in the order is one of them.
.joined <- function(dataset, dataset_add, by_vars, order, new_vars, tmp_obs_nr_var, join_vars, filter_add, is_ranked,
                    details, ...) {
  add <- group_by(dataset_add, !!!unname(by_vars)) |> mutate(!!!order, !!!join_vars) |> .where(filter_add) |> ungroup()
  main <- dataset
  if (!is.null(tmp_obs_nr_var)) {
    add <- derive_var_obs_number(add, by_vars, order, tmp_obs_nr_var)
    main <- derive_var_obs_number(main, by_vars, order, tmp_obs_nr_var)
  }
  pairs <- mutate(.pairs(add, main), !!!new_vars)
  link <- .value(
    "is a partner", with(.pairs(pairs, main, TRUE), details),
    with(pairs, if (!is.null(order)) .window("order", NULL, order)),
    if (is_ranked) with(main, .value("own place", order))
  )
  .merge(dataset, if (is.null(new_vars)) add else pairs, by_vars, new_vars, ..., link = link)
}

.is_ranked <- function(join_type, lower, upper) join_type != "all" || !is.null(lower) || !is.null(upper)

derive_vars_joined <- function(dataset, dataset_add, by_vars = NULL, order = NULL, new_vars = NULL,
                               tmp_obs_nr_var = NULL, join_vars = NULL, join_type = "all", filter_add = NULL,
                               first_cond_lower = NULL, first_cond_upper = NULL, filter_join = NULL, mode = NULL,
                               exist_flag = NULL, true_value = "Y", false_value = NA, missing_values = NULL,
                               check_type) {
  .joined(
    dataset, dataset_add, by_vars, order, new_vars, tmp_obs_nr_var, join_vars, filter_add,
    .is_ranked(join_type, first_cond_lower, first_cond_upper),
    list(filter_join, join_type, first_cond_lower, first_cond_upper, mode), missing_values, exist_flag, true_value,
    false_value
  ) |> .sorted(.own_keys(by_vars))
}

# Of `exprs(A = B)`, the main rows have A.
.own_keys <- function(by_vars) if (!is.null(by_vars)) syms(names(.with_new_ending(by_vars, "", "")))

derive_vars_joined_summary <- function(dataset, dataset_add, by_vars = NULL, order = NULL, new_vars,
                                       tmp_obs_nr_var = NULL, join_vars = NULL, join_type, filter_add = NULL,
                                       first_cond_lower = NULL, first_cond_upper = NULL, filter_join = NULL,
                                       missing_values = NULL, check_type) {
  .joined(
    dataset, dataset_add, by_vars, order, new_vars, tmp_obs_nr_var, join_vars, filter_add,
    .is_ranked(join_type, first_cond_lower, first_cond_upper),
    list(filter_join, join_type, first_cond_lower, first_cond_upper), missing_values
  ) |> .sorted(.own_keys(by_vars))
}

derive_var_joined_exist_flag <- function(dataset, dataset_add, by_vars, order = NULL, new_var, tmp_obs_nr_var = NULL,
                                         join_vars = NULL, join_type, first_cond_lower = NULL, first_cond_upper = NULL,
                                         filter_add = NULL, filter_join, true_value = "Y", false_value = NA,
                                         check_type) {
  .joined(
    dataset, dataset_add, by_vars, order, list(), tmp_obs_nr_var, join_vars, filter_add,
    .is_ranked(join_type, first_cond_lower, first_cond_upper),
    list(filter_join, join_type, first_cond_lower, first_cond_upper), NULL, new_var, true_value, false_value
  )
}
