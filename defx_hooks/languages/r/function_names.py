"""The functions of base R and of the usual packages that need no more than their name, by what they look at."""

from defx_hooks.core.text import word_set
from defx_hooks.lineage.dialect import Dialect

DIALECT = Dialect(
    "missing",
    {
        "abs": "abs", "sqrt": "sqrt", "floor": "floor", "ceiling": "ceiling", "trunc": "truncate", "exp": "exp",
        "log10": "log10", "round": "round to digits", "round_half_up": "round half up", "pmin": "min", "pmax": "max",
        "upper": "upper", "lower": "lower", "STRIP": "trim", "as.character": "as text", "as.numeric": "as number",
    },
)  # fmt: skip


# The result depends only on the arguments' values in the same row.
WITHIN_THE_ROW = word_set("""
    abs sign sqrt exp log2 log10 log1p expm1 floor ceiling trunc sin cos tan xor isTRUE isFALSE identical is.finite
    is.infinite is.nan is.numeric is.character is.factor is.logical is.data.frame inherits class typeof nzchar nchar
    pnorm qnorm dnorm pt qt pchisq findInterval cut near rowSums rowMeans complete.cases
    as.numeric as.double as.integer as.logical as.factor as.ordered as.POSIXct as.POSIXlt as.difftime numeric character
    integer logical strftime strptime format formatC prettyNum weekdays months quarters ISOdate ISOdatetime Sys.Date
    Sys.time getwd file.exists dir.exists list.files interactive R_user_dir tempdir attr attributes
    startsWith endsWith strsplit strtoi strtrim strrep chartr casefold regexpr gregexpr regexec regmatches toTitleCase
    make.names iconv enc2utf8 rawToChar basename dirname file_path_sans_ext file_ext levels nlevels units
    str_starts str_ends str_extract str_extract_all str_match str_replace str_replace_all
    str_length str_count str_locate str_split str_split_i str_split_fixed str_squish str_to_title str_to_sentence
    str_trunc str_wrap str_dup str_like str_equal word fixed regex coll parse_number parse_double parse_integer
    parse_date ymd ymd_hms ymd_hm ymd_h dmy mdy dmy_hms mdy_hms hms hm as_hms date as_date as_datetime make_date
    make_datetime year month day mday yday wday week isoweek quarter hour minute second years weeks days hours minutes
    seconds dyears dmonths dweeks ddays dhours dminutes dseconds duration period interval %--% %m+% %m-% %within%
    time_length floor_date ceiling_date round_date rollback days_in_month leap_year with_tz force_tz today now
    parse_date_time format_ISO8601 as.period as.duration fct_recode fct_relevel fct_collapse as_factor desc
    compute_age_years compute_framingham compute_qual_imputation compute_qual_imputation_dec compute_scale
    convert_xxtpt_to_hours convert_date_to_dtm transform_range extract_unit yn_to_numeric aval_resp create_subgrps
    convert_etdrs_to_logmar convert_logmar_to_etdrs basket_select query := !!! everything starts_with ends_with contains
    col_character col_double col_integer col_number col_logical col_date col_datetime col_factor col_guess col_skip
    create_iso8601 matches read_ct_spec compute_centiloid compute_upsit_percentile smq_select sdg_select
""")
# These tell what kind of column it is, whichever rows it has.
OF_THE_WHOLE_COLUMN = word_set("is.null is.numeric is.character is.factor is.logical inherits class typeof attr")
# Other names for the same function.
SAME_AS = {"as.double": "as.numeric", "str_length": "nchar", "as_date": "date"}
# The first parameters, where there is more to say than `x`.
PARAMETERS = {
    **{name: ("string", "pattern", "replacement") for name in WITHIN_THE_ROW if name.startswith("str_")},
    **dict.fromkeys(("format", "strftime", "strptime"), ("x", "format")),
    **dict.fromkeys(("floor_date", "ceiling_date", "round_date", "time_length"), ("x", "unit")),
    "cut": ("x", "breaks", "labels"),
    "quantile": ("x", "probs"),
    "interval": ("start", "end"),
    "nth": ("x", "n"),
    "ntile": ("x", "n"),
}
# The result depends on all the rows of the group.
AGGREGATES = word_set("""
    sum prod mean median sd var min max range quantile IQR mad cor weighted.mean any all n n_distinct uniqueN table
    min_rank dense_rank percent_rank cume_dist rank scale sort cur_group_id count_vals min_cond max_cond anyNA
    anyDuplicated tapply ave
""")
# It also depends on their order.
WINDOWS = word_set("""
    row_number ntile cumsum cumprod cummin cummax cumall cumany cummean consecutive_id rleid diff rev duplicated
    which.min which.max nth na.locf na.locf0 rollmean rollapply toString str_flatten order shift approx
""")
# A repeated row does not change the result.
IGNORE_REPEATS = word_set("""
    min max range any all anyNA n_distinct uniqueN unique values level first last dense_rank cur_group_id min_cond
    max_cond cummin cummax cumall cumany setdiff intersect union
""")
READERS = word_set("""
    read_xpt read_sas read.xport read.sas7bdat read_dataset_json read_dataset_ndjson read_dataset_dsjc readRDS read_rds
    read.csv read.csv2 read.delim read.table read_csv read_csv2 read_tsv read_delim fread vroom read_parquet
    read_feather read_fst qread read_excel read_xlsx read_xls read.xlsx read_sav read_dta import
""")
