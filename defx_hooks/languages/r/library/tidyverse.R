# Functions of base R and the tidyverse that can be described by others. See admiral.R for how to read these files.

# Values. With these parameters, it makes no difference whether an argument is named or a default is spelled out.

between <- function(x, left, right) x >= left & x <= right
round <- function(x, digits = 0) .known()
signif <- function(x, digits = 6) .known()
round_half_up <- function(x, digits = 0) .known()
log <- function(x, base = NULL) .known()
substr <- function(x, start, stop) .known()
substring <- function(text, first, last = 1000000) substr(text, first, last)
str_sub <- function(string, start = 1, end = -1) if (start > 0 && end > 0) substr(string, start, end) else .known()
str_pad <- function(string, width, side = "left", pad = " ") .known()
str_remove <- function(string, pattern) str_replace(string, pattern, "")
str_remove_all <- function(string, pattern) str_replace_all(string, pattern, "")
str_detect <- function(string, pattern, negate = FALSE) {
  if (negate) !str_detect(string, pattern) else .value("matches", string, pattern) == TRUE
}

grepl <- function(pattern, x, ignore.case = FALSE, perl = FALSE, fixed = FALSE) {
  if (ignore.case || fixed) pattern <- .value("pattern", pattern, ignore.case, fixed)
  .value("matches", x, pattern) %in% TRUE
}

system.file <- function(..., package = "base", mustWork) file.path(package, ...)
trimws <- function(x, which = "both") if (which == "both") .value("STRIP", x) else .known()
str_trim <- function(string, side = "both") trimws(string, side)
as.Date <- function(x, format = NULL, ...) if (.is_na(x)) x else .known()
difftime <- function(time1, time2, tz = NULL, units = "auto") .known()
factor <- function(x, levels = NULL, labels = NULL, ...) .known()
na_if <- function(x, y) if (.is_blank(y)) convert_blanks_to_na(x) else if (is.null(y)) x else case_when(x == y ~ NA, TRUE ~ x)
lag <- function(x, n = 1, default = NA, order_by = NULL) .known_window()
lead <- function(x, n = 1, default = NA, order_by = NULL) .known_window()
first <- function(x, order_by = NULL, default = NA, na_rm = FALSE) .known_window()
last <- function(x, order_by = NULL, default = NA, na_rm = FALSE) .known_window()

replace_when <- function(x, ...) case_when(..., .default = x)
replace_values <- function(x, ...) recode_values(x, ..., default = x)

recode_values <- function(x, ..., from = NULL, to = NULL, default = NULL, unmatched, ptype) {
  if (is.null(from)) case_match(x, ..., .default = default) else .value("recoded", x, .cells(from), .cells(to), default)
}

replace_na <- function(data, replace) {
  if (!.is_frame(data)) return(coalesce(data, replace))
  for (name in names(replace)) data <- mutate(data, "{name}" := coalesce(.data[[name]], replace[[name]]))
  data
}

# Verbs

subset <- function(x, subset = NULL, select = everything()) {
  .where(ungroup(x), subset) |> dplyr::select(select) |> group_by(!!!syms(group_vars(x)))
}
drop_na <- function(data, ...) {
  if (length(exprs(...)) == 0) na.omit(data) else .where(data, if_all(c(...), function(x) !is.na(x)))
}

fill <- function(data, ..., .by = NULL, .direction = "down") {
  filled <- function(x) .filled(x, .direction)
  if (missing(.by)) mutate(data, across(c(...), filled)) else mutate(data, across(c(...), filled), .by = .by)
}

.filled <- function(x, direction) .known_window()
cur_data <- function() pick(everything())
cur_data_all <- cur_data
clean_names <- function(dat) rename_with(dat, tolower)
add_column <- function(.data, ..., .before = NULL, .after = NULL) mutate(.data, ..., .before = .before, .after = .after)
add_row <- function(.data, ..., .before, .after) bind_rows(.data, tibble(...))

spread <- function(data, key, value, fill = NA) {
  pivot_wider(data, names_from = key, values_from = value, !!!if (!is.na(fill)) list(values_fill = fill))
}

gather <- function(data, key = "key", value = "value", ..., na.rm = FALSE) {
  pivot_longer(data, c(...), names_to = as_name(enquo(key)), values_to = as_name(enquo(value)), values_drop_na = na.rm)
}

count <- function(x, ..., wt = NULL, sort = FALSE, name = "n") {
  group_by(x, ..., .add = TRUE) |> tally(wt, sort, name) |> group_by(!!!syms(group_vars(x)))
}

add_count <- function(x, ..., wt = NULL, sort = FALSE, name = "n") {
  group_by(x, ..., .add = TRUE) |> add_tally(wt, sort, name) |> group_by(!!!syms(group_vars(x)))
}

tally <- function(x, wt = NULL, sort = FALSE, name = "n") {
  x <- summarise(x, "{name}" := if (is.null(wt)) n() else sum(wt, na.rm = TRUE))
  if (sort) arrange(x, desc(.data[[name]])) else x
}

add_tally <- function(x, wt = NULL, sort = FALSE, name = "n") {
  x <- mutate(x, "{name}" := if (is.null(wt)) n() else sum(wt, na.rm = TRUE))
  if (sort) arrange(x, desc(.data[[name]])) else x
}

# plyr's verbs ignore groups.
plyr::mutate <- function(.data, ...) group_by(mutate(ungroup(.data), ...), !!!syms(group_vars(.data)))
plyr::summarise <- function(.data, ...) summarise(ungroup(.data), ...)
plyr::summarize <- function(.data, ...) summarise(ungroup(.data), ...)

mutate_at <- function(.tbl, .vars, .funs, ...) mutate(.tbl, across(.vars, .funs, ...))
mutate_all <- function(.tbl, .funs, ...) mutate_at(.tbl, everything(), .funs, ...)
mutate_if <- function(.tbl, .predicate, .funs, ...) mutate(.tbl, across(where(.predicate), .funs, ...))
summarise_at <- function(.tbl, .vars, .funs, ...) summarise(.tbl, across(.vars, .funs, ...))
summarise_all <- function(.tbl, .funs, ...) summarise_at(.tbl, everything(), .funs, ...)
summarise_if <- function(.tbl, .predicate, .funs, ...) summarise(.tbl, across(where(.predicate), .funs, ...))
summarize_at <- summarise_at
summarize_all <- summarise_all
summarize_if <- summarise_if
select_at <- function(.tbl, .vars) select(.tbl, .vars)
select_if <- function(.tbl, .predicate) select(.tbl, where(.predicate))
rename_at <- function(.tbl, .vars, .funs, ...) rename_with(.tbl, .funs, .vars, ...)
distinct_at <- function(.tbl, .vars, .keep_all = FALSE) distinct(.tbl, across(.vars), .keep_all = .keep_all)
group_by_at <- function(.tbl, .vars) group_by(.tbl, across(.vars))
arrange_at <- function(.tbl, .vars) arrange(.tbl, across(.vars))

filter_at <- function(.tbl, .vars, .vars_predicate) {
  test <- .vars_predicate[[1]]
  filter(.tbl, if (names(.vars_predicate) == "all_vars") if_all(.vars, test) else if_any(.vars, test))
}

separate_wider_delim <- function(data, cols, delim, ..., names, cols_remove) separate(data, cols, names, delim, TRUE, ...)

separate <- function(data, col, into, sep = NULL, remove = TRUE, ...) {
  for (at in seq_along(into)) {
    name <- into[[at]]
    if (!is.na(name)) data <- mutate(data, "{name}" := .value("separate", col, at, sep, ...))
  }
  data
}

unite <- function(data, col, ..., sep = "_", remove = TRUE, na.rm = FALSE) {
  mutate(data, {{ col }} := .value("unite", .as_text(c_across(c(...))), sep, na.rm))
}

complete <- function(data, ..., fill = list(), explicit = TRUE) {
  new <- mutate(data, .is_new = .not_there_yet(.set(exprs(...)))) |> .where(.is_new) |> distinct(...) |> mutate(!!!fill)
  .with_rows(if (explicit) replace_na(data, fill) else data, new) |> arrange(.value("order of all", .set(exprs(...))))
}

.not_there_yet <- function(combinations) .known_aggregate()
nesting <- function(...) tibble(...)
full_seq <- function(x, period, tol = NULL) .known_aggregate()

.rows_changed <- function(x, y, by, change) {
  keys <- by %||% names(y)[[1]]
  for (name in setdiff(names(y), keys)) {
    x <- .merge(x, mutate(y, .new = .data[[name]]), keys, exprs(.new), NULL, .is_there, TRUE, FALSE) |>
      mutate("{name}" := case_when(.is_there ~ change(.data[[name]], .new), TRUE ~ .data[[name]])) |>
      select(-.new, -.is_there)
  }
  x
}

rows_update <- function(x, y, by = NULL, ...) .rows_changed(x, y, by, function(old, new) new)
rows_patch <- function(x, y, by = NULL, ...) .rows_changed(x, y, by, function(old, new) coalesce(old, new))
