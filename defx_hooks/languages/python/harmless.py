"""All that the reader passes over because it changes no value. Anything else that it has no meaning for counts."""

from defx_hooks.core.text import word_set

# These packages and methods of a frame only show what they are given.
PACKAGES = word_set("matplotlib seaborn plotly tabulate IPython rich loguru pytest")
SHOWING_METHODS = word_set(
    "info describe to_string to_markdown to_html to_latex glimpse plot hist boxplot memory_usage"
)
COPYING_METHODS = word_set("copy clone lazy collect to_pandas compute rechunk rename_axis shrink_to_fit cache")

# The keywords of any call. They decide how it works or when it fails, and not what it gives.
KEYWORDS = word_set("inplace copy deep validate engine verify_integrity return_dtype")
# Those of a frame's own methods.
FRAME_KEYWORDS = word_set("errors strict kind maintain_order multithreaded group_keys allow_duplicates")

_FILE_OPTIONS = "encoding encoding_errors compression storage_options format errors"
READER_OPTIONS = word_set(
    f"{_FILE_OPTIONS} low_memory memory_map chunksize iterator num_processes n_threads rechunk cache output_format "
    "dtype_backend use_pyarrow"
)
WRITER_OPTIONS = word_set(
    f"{_FILE_OPTIONS} index index_label header include_header sep separator quoting quotechar lineterminator "
    "sheet_name worksheet freeze_panes orient lines indent write_index version protocol compression_level statistics "
    "file_label table_name file_format_version column_labels variable_labels variable_format variable_value_labels"
)
