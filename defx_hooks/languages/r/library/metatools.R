# What metatools' functions do to variables. See admiral.R for how to read these files.
# The codelists are in the specification, so a change to one of them is no change to the code.

create_var_from_codelist <- function(data, metacore, input_var, out_var, codelist = NULL, decode_to_code = TRUE,
                                     strict = TRUE) {
  terms <- if (is.null(codelist)) .dataset_of(metacore) else .cells(codelist)
  mutate(data, {{ out_var }} := .value("by a codelist", input_var, terms, decode_to_code))
}

create_cat_var <- function(data, metacore, ref_var, grp_var, num_grp_var = NULL, create_from_decode = FALSE,
                           strict = TRUE) {
  data <- mutate(data, {{ grp_var }} := .value("category", ref_var, create_from_decode, .dataset_of(metacore)))
  if (is.null(num_grp_var)) data else create_var_from_codelist(data, metacore, grp_var, num_grp_var)
}

convert_var_to_fct <- function(data, metacore, var) {
  mutate(data, {{ var }} := .value("factor of a codelist", var, .dataset_of(metacore)))
}

add_variables <- function(dataset, metacore, dataset_name) .may_add(dataset, ".*")

# IDVAR names the column that IDVARVAL is looked for in.
combine_supp <- function(dataset, supp) {
  link <- .value("is its record", .columns(dataset, "^..(SEQ|SPID|GRPID|REFID|LNKID)$"))
  wide <- pivot_wider(supp, id_cols = c(USUBJID, IDVARVAL), names_from = QNAM, values_from = QVAL)
  .merge(dataset, select(wide, -IDVARVAL), exprs(USUBJID), link = link)
}

sort_by_key <- function(data, metacore, ...) arrange(data, .value("keys", .dataset_of(metacore)))
