- name: a date in ifelse
  reason: It gives the date's number.
  verdict: changed
  r: |
    d <- mutate(ae, V = «if_else→ifelse»(AESER == "Y", as.Date(AESTDTC) + 1, NA))

- name: a date from a scratch column in ifelse
  reason: It gives the date's number.
  verdict: changed
  r: |
    d <- mutate(ae, x = ymd(AESTDTC), V = «if_else→ifelse»(AESER == "Y", NA, pmin(x, TRTSDT)))

- name: a factor in ifelse
  reason: It gives the level's number.
  verdict: changed
  r: |
    d <- mutate(ae, V = «if_else→ifelse»(AESER == "Y", factor(AESEV), NA))

- name: days between dates in ifelse
  reason: They are stored as a number either way.
  verdict: same
  r: |
    d <- mutate(ae, V = «if_else→ifelse»(AESER == "Y", AENDT - ASTDT, NA))

- name: unclass of a date
  reason: It gives the date's number.
  verdict: changed
  r: |
    d <- mutate(ae, V = «ASTDT→unclass(ASTDT)»)

- name: the levels of a column
  reason: They are its values.
  verdict: changed
  r: |
    d$V <- factor(d$AESEV); attr(d$V, "levels") <- c("«a→b»", "c")

- name: a class by structure
  reason: It is stored as a date.
  verdict: changed
  r: |
    d <- mutate(ae, V = structure(AESTDY, label = "Day"«→, class = "Date"»))

- name: blanks before the export, by replace_na
  reason: An empty text is stored like a missing one.
  verdict: same
  r: |
    d <- mutate(ae, V = toupper(AETERM))
    «→d <- mutate(d, across(where(is.character), ~ replace_na(.x, "")))»

- name: blanks before the export, by ifelse
  reason: An empty text is stored like a missing one.
  verdict: same
  r: |
    d <- mutate(ae, V = toupper(AETERM))
    «→d$V <- ifelse(is.na(d$V), "", d$V)»

- name: blanks before the export, by an index
  reason: An empty text is stored like a missing one.
  verdict: same
  r: |
    d <- mutate(ae, V = toupper(AETERM))
    «→d$V[is.na(d$V)] <- ""»

- name: blanks before the export, by all cells
  reason: An empty text is stored like a missing one.
  verdict: same
  r: |
    d <- mutate(ae, V = toupper(AETERM))
    «→d[is.na(d)] <- ""»

- name: blanks before the export, by admiral
  reason: An empty text is stored like a missing one.
  verdict: same
  r: |
    d <- mutate(ae, V = toupper(AETERM))
    «→d <- convert_na_to_blanks(d) |> select(USUBJID, V)»

- name: blanks before a test, by all cells
  reason: The test no longer finds a missing value.
  verdict: changed
  r: |
    d <- mutate(ae, W = toupper(AEREL))
    «→d[is.na(d)] <- ""»
    d$V <- is.na(d$W)

- name: blanks before a test, by admiral
  reason: The test no longer finds a missing value.
  verdict: changed
  r: |
    d <- mutate(ae, W = toupper(AEREL))
    «→d <- convert_na_to_blanks(d)»
    d$V <- is.na(d$W)

- name: blanks before a test, by admiral on a column
  reason: The test no longer finds a missing value.
  verdict: changed
  r: |
    d <- mutate(ae, W = toupper(AEREL))
    «→d <- mutate(d, W = convert_na_to_blanks(W))»
    d$V <- is.na(d$W)

- name: another text for missing values before the export
  reason: It is stored.
  verdict: changed
  r: |
    d <- mutate(ae, V = toupper(AETERM))«→ |> mutate(V = coalesce(V, "NONE"))»

- name: the combinations of complete
  reason: Other rows get the filled value.
  verdict: changed
  r: |
    d <- transmute(vs, USUBJID, VISIT, V = VSSTRESN) |> complete(USUBJID, VISIT = 1:«3→4», fill = list(V = 0))

- name: nesting in complete
  reason: Fewer rows get the filled value.
  verdict: changed
  r: |
    d <- mutate(vs, V = VSSTRESN) |> complete(«USUBJID, VISIT→nesting(USUBJID, VISIT)», fill = list(V = 0))

- name: explicit in complete
  reason: Missing values of the old rows stay.
  verdict: changed
  r: |
    d <- mutate(vs, V = VSSTRESN) |> complete(USUBJID, VISIT, fill = list(V = 0)«→, explicit = FALSE»)

- name: the raw rows of an earlier oak call
  reason: The value is missing for the other rows.
  verdict: changed
  r: |
    d <- assign_no_ct(NULL, "V", filter(cm, K == «1→2»), "A") |> assign_no_ct("W", cm, "B")

- name: the raw rows of a later oak call
  reason: Rows that it loses come back with no value.
  verdict: changed
  r: |
    d <- assign_no_ct(NULL, "V", cm, "A") |> assign_no_ct("W", filter(cm, K == «1→2»), "B") |> assign_no_ct("X", cm, "C")

- name: the raw rows of all oak calls
  reason: It only decides which rows there are.
  verdict: same
  r: |
    raw <- filter(cm, K == «1→2»)
    d <- assign_no_ct(NULL, "W", raw, "A") |> assign_no_ct("V", raw, "B")

- name: the condition of an oak mutate
  reason: It sets other rows.
  verdict: changed
  r: |
    d <- condition_add(ae, AESEQ > «1→2») |> mutate(V = "Y")

- name: the condition of an earlier oak mutate
  reason: It holds for one mutate.
  verdict: same
  r: |
    d <- condition_add(ae, AESEQ > «1→2») |> mutate(W = "Y") |> mutate(V = "Y")

- name: an option of a join
  reason: It has no meaning in the reader.
  verdict: changed
  r: |
    d <- merge(ae, select(dm, USUBJID, V = AGE), by = "USUBJID"«→, incomparables = NA»)

- name: an option of a join, for a main column
  reason: The call does not make it.
  verdict: same
  r: |
    d <- merge(mutate(ae, V = AESEQ), dm, by = "USUBJID"«→, incomparables = NA»)

- name: a check of a join
  reason: It only stops the program.
  verdict: same
  r: |
    d <- left_join(ae, select(dm, USUBJID, V = AGE), "USUBJID"«→, relationship = "many-to-one"»)

- name: the locale of a sort
  reason: Texts get another order.
  verdict: changed
  r: |
    d <- arrange(ae, AETERM«→, .locale = "en"») |> mutate(V = row_number())

- name: the place of an added row
  reason: The rows get other numbers.
  verdict: changed
  r: |
    d <- add_row(ae, AESEQ = 0«→, .before = 1») |> mutate(V = row_number())

- name: the place of a column
  reason: No value depends on it.
  verdict: same
  r: |
    d <- mutate(ae, V = AESEQ«→, .before = 1»)

- name: an option of a function of values
  reason: It has no meaning in the reader.
  verdict: changed
  r: |
    d <- mutate(ae, V = grepl("a", AETERM, perl = «FALSE→TRUE»))

- name: an option of a function of lists
  reason: It has no meaning in the reader.
  verdict: changed
  r: |
    d <- mutate(ae, V = AESEQ %in% unlist(list(1, 2)«→, recursive = FALSE»))

- name: a sheet that is given by position
  reason: Other cells are read.
  verdict: changed
  r: |
    d <- read_excel("raw/x.xlsx", "«A→B»") |> mutate(V = X)

- name: an option of a reader
  reason: Blanks are kept.
  verdict: changed
  r: |
    d <- read_csv("raw/x.csv"«→, trim_ws = FALSE») |> mutate(V = X)

- name: harmless options of a reader
  reason: They print, or spell out a default.
  verdict: same
  r: |
    d <- read.csv("raw/x.csv"«→, header = TRUE, stringsAsFactors = FALSE, progress = FALSE») |> mutate(V = X)

- name: the seed
  reason: Other numbers are drawn.
  verdict: changed
  unknown: true
  r: |
    set.seed(«1→2»)
    d <- mutate(ae, V = runif(n()))

- name: the seed, with nothing drawn
  reason: No function reads it.
  verdict: same
  r: |
    set.seed(«1→2»)
    d <- mutate(ae, V = AESEQ)

- name: the language of month names
  reason: Other texts are dates.
  verdict: changed
  r: |
    Sys.setlocale("LC_TIME", "«C→de_DE»")
    d <- mutate(ae, V = as.Date(AESTDTC, "%d%b%Y"))

- name: the language, for a date in numbers
  reason: It has no names.
  verdict: same
  r: |
    Sys.setlocale("LC_ALL", "«C→de_DE»")
    d <- mutate(ae, V = as.Date(AESTDTC, "%Y-%m-%d"))

- name: the order of letters
  reason: The rows get another order.
  verdict: changed
  r: |
    Sys.setlocale("LC_COLLATE", "«C→en_US»")
    d <- ae[order(ae$AETERM), ] |> mutate(V = row_number())

- name: the time zone
  reason: It is another moment.
  verdict: changed
  r: |
    Sys.setenv(TZ = "«UTC→CET»")
    d <- mutate(ae, V = as.POSIXct(AESTDTC))

- name: types from the specification
  reason: A column of another type is converted.
  verdict: same if TYPE_AS_SPECIFIED
  r: |
    d <- mutate(ae, V = AESEQ)«→ |> xportr_type(spec)»

- name: lengths from the specification
  reason: No text is cut.
  verdict: same
  r: |
    d <- mutate(ae, V = AETERM)«→ |> xportr_length(spec) |> drop_unspec_vars(spec)»

- name: a late branch of else if
  reason: It gives another value.
  verdict: changed
  r: |
    if (a) d$V <- 1 else if (FALSE) d$V <- 2 else if (b) d$V <- «3→4» else d$V <- 5

- name: else if for a nested if
  reason: The same branches are taken.
  verdict: same
  r: |
    if (a) d$V <- 1 else «if (b) d$V <- 3→{ if (b) d$V <- 3 }»

- name: a computed column for the specification to copy
  reason: It may be copied under another name.
  verdict: same if SAME_NAME
  r: |
    d <- build_from_derived(spec, list(AE = mutate(ae, W = AESEQ + «1→2»)))

- name: a computed column that the specification copies
  reason: It has the same name.
  verdict: changed
  r: |
    d <- build_from_derived(spec, list(AE = mutate(ae, V = AESEQ + «1→2»)))

- name: an option of build_from_derived
  reason: It has no meaning in the reader.
  verdict: changed
  r: |
    d <- build_from_derived(spec, list(AE = ae), predecessor_only = «TRUE→FALSE»)

- name: the rows of a further frame for the specification
  reason: Other subjects get no value.
  verdict: changed
  variable: SEX
  r: |
    d <- build_from_derived(spec, list(AE = ae, DM = filter(dm, AGE > «1→2»)))

- name: supplemental qualifiers
  reason: AE itself may have such a variable.
  verdict: same if FROM_MAIN_ROWS
  variable: AETRTEM
  r: |
    d <- combine_supp(ae, filter(suppae, QORIG == "«A→B»"))

- name: supplemental qualifiers that AE lacks
  reason: They give the value.
  verdict: changed
  variable: AETRTEM
  workbook: {AE: USUBJID AESEQ}
  r: |
    d <- combine_supp(ae, filter(suppae, QORIG == "«A→B»"))

- name: an option of a writer
  reason: Missing values are stored as a number.
  verdict: changed
  frame: <inputs>d <- ae; <code>
  r: |
    d$V <- d$AESEQ; write.csv(d, "adam/adae.csv"«→, na = "0"»)

- name: harmless options of a writer
  reason: They say how the file is laid out.
  verdict: same
  frame: <inputs>d <- ae; <code>
  r: |
    d$V <- d$AESEQ; write.csv(d, "adam/adae.csv"«→, na = "", row.names = FALSE, quote = FALSE»)

- name: the dataset of a codelist
  reason: Its variable may have another codelist.
  verdict: changed
  r: |
    spec <- spec_to_metacore("spec.xlsx") |> select_dataset("«ADAE→ADCM»")
    d <- create_var_from_codelist(ae, spec, AESEV, V)

- name: the file of the specification
  reason: Only code is compared.
  verdict: same
  r: |
    spec <- spec_to_metacore("«spec→spec2».xlsx") |> select_dataset("ADAE")
    d <- create_var_from_codelist(ae, spec, AESEV, V)

- name: a named argument with no value
  reason: R fills it by position, as if it were not there.
  verdict: same
  r: d <- ae |> derive_vars_duration(«→dataset = , »new_var = V, start_date = ASTDT, end_date = AENDT)

- name: a column that the reference rows share with the picked ones
  reason: A subject with no record gets it from the reference rows.
  verdict: changed
  r: |
    d <- derive_extreme_records(
      NULL, mutate(ae, V = 1), mutate(dm, V = AGE + «1→2»), exprs(USUBJID), exprs(AESEQ), "first"
    )
