"""All that an R program may do without changing a value. Any other call, argument or option counts."""

# These give back their first argument. They set labels, lengths or formats, or they check or print.
UNCHANGED = """
    invisible identity force print suppressWarnings suppressMessages suppressPackageStartupMessages try I glimpse
    zap_labels order_cols check_ct_data check_ct_col check_variables check_unique_keys xportr_order xportr_df_label
    xportr_metadata assert_data_frame signal_duplicate_records verify assert as.list compact
    xportr_split remove_rownames normalizePath path.expand url setDT setDF collect
    assert_symbol assert_vars assert_expr assert_expr_list assert_filter_cond assert_character_vector assert_function
    assert_logical_scalar assert_numeric_vector assert_integer_scalar assert_varval_list
"""
# These change no data.
NO_EFFECT = """
    requireNamespace setwd dir.create message cat gc View str cli_inform cli_alert
    cli_alert_info cli_alert_success inform sink writeLines xportr_options
"""
# The attributes of a column that no value depends on, as in `comment(d$X) <-` or `attr(d$X, "label") <-`.
SETTERS = frozenset(
    {"attr", "attributes", "label", "var_label", "class", "comment", "rownames", "row.names", "Encoding"}
)
VALUE_ATTRIBUTES = frozenset({"class", "levels", "tzone", "units", "rownames", "row.names"})  # these do count

ANY = "*"
READING, WRITING = "<reader>", "<writer>"
# Arguments, by function. They check or print, or say which columns are kept and where, or how a file is laid out.
_ARGUMENTS = {
    ANY: """
        check_type duplicate_msg relationship unmatched print_not_mapped get_unit_expr wbc_unit description strict
        single_dose_condition
        verbose quiet .warn .progress metacore dataset_name copy in_place .preserve .name_repair names_repair
        names_sort check.names use.names USE.NAMES SIMPLIFY simplify FUN.VALUE .size envir .envir pos inherits
    """,
    "separate unite separate_wider_delim": "remove cols_remove",
    "left_join inner_join right_join full_join group_split": "keep .keep",
    "split": "drop",
    "rowwise": ANY,
    "rbind rbindlist": "fill",
    "event_joined": "join_vars",
    "source sys.source": "local echo encoding chdir print.eval keep.source max.deparse.length",
    "system.file": "mustWork",
    "setnames": "skip_absent",
    "lapply sapply map walk": "character.only",
    "tar_target assign get get0 list2env local match.arg arg_match spec_to_metacore define_to_metacore": ANY,
    "load_metacore select_dataset sort_by_key load data save stop abort cli_abort quit q tryCatch": ANY,
    "withCallingHandlers xportr xportr_write": ANY,
    READING: "show_col_types progress showProgress lazy num_threads nThread col_select as_data_frame data.table",
    WRITING: """
        label name version domain metadata quote sep delim eol col.names col_names fileEncoding compress compression
        pretty overwrite sheetName progress float_as_decimals row.names
    """,
}
_HARMLESS = {(name, own) for names, words in _ARGUMENTS.items() for name in names.split() for own in words.split()}
# The values of an argument that say the same as leaving it out.
USUAL_VALUES: dict[str, tuple[str | float, ...]] = {
    **dict.fromkeys(("na.rm", "fixed", "ignore.case", "perl", "negate", "fromLast", "decreasing"), (0,)),
    **dict.fromkeys(("stringsAsFactors", "append", "row.names"), (0,)),
    **dict.fromkeys(("header", ".drop", "recursive", "decimals_as_floats"), (1,)),
}
MISSING_IN_A_FILE = "", "NA", "."


def is_harmless(function: str, argument: str) -> bool:
    return not _HARMLESS.isdisjoint([(function, argument), (function, ANY), (ANY, argument)])
