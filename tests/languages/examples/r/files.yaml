# What a program reads and stores, the attributes that it gives, and calls that cannot be read.

- name: the dataset that is read
  reason: Its path tells, or else the name that it is given.
  frame: <code>
  r: |
    x <- readRDS("./dm.rds"); y <- readRDS("a/.rds") ⇒ reads A.? DM
    x <- readRDS(paste0(Sys.getenv("A"), "/sdtm/dm.rds")) ⇒ reads SDTM.DM
    x <- readRDS(toupper(Sys.getenv("sdtm/dm.rds"))) ⇒ reads ?
    x <- readRDS(file.path(paths$sdtm, "dm.rds")) ⇒ reads SDTM.DM
    x <- readRDS(file.path(folder, "dm.rds")) ⇒ reads ?.DM
    dm <- readRDS(Sys.getenv("A")); ex <- readRDS("a/other.rds") ⇒ reads A.OTHER DM
    x <- readRDS() ⇒ reads ?
    data(dm, "ex", package = "ae") ⇒ reads DM EX
    path <- "sdtm/dm.rda"; load(path, "ex") ⇒ reads SDTM.DM
    load(Sys.getenv("A")) ⇒ reads none
    x <- mutate(strange("sdtm/other.xpt"), V = 1) ⇒ reads SDTM.OTHER
    x <- mutate(strange("dm"), V = 1) ⇒ reads DM
    x <- mutate(tables[[1]], V = 1) ⇒ reads none
    x <- mutate(load_metacore("a")$ds_vars, V = 1) ⇒ reads none
    saveRDS(dm, Sys.getenv("A")); saveRDS(other, Sys.getenv("A")); x <- readRDS(Sys.getenv("B")) ⇒ reads ? DM OTHER
    strange(adsl); strange(other); strange("dm") ⇒ reads ADSL

- name: the dataset that is stored
  reason: Its path tells, or else its specification, its name or the frame that it goes on from.
  frame: |
    d <- haven::read_xpt("sdtm/ae.xpt"); d$V <- 1
    <code>
  r: |
    haven::write_xpt(path = "adam/adae.xpt", data = d, label = "Events") ⇒ writes ADAM.ADAE ⇒ dataset_label Events
    haven::write_xpt(data = d, "adam/adae.xpt") ⇒ writes ADAM.ADAE ⇒ dataset_label none
    saveRDS() ⇒ writes none
    save(d, file = "adam/adae.rda") ⇒ writes ADAM.ADAE
    adae <- d; adcm <- d; save(adae, list = "adcm", nothing, file = "adam/all.rda") ⇒ writes ADAM.ADAE ADAM.ADCM
    adae <- d; adcm <- d; save(adae) ⇒ writes ADAE
    adae <- d; save(adae, file = Sys.getenv("A")) ⇒ writes ADAE
    adae <- d; out <- adae; saveRDS(out, Sys.getenv("A")) ⇒ writes ADAE
    adae <- d; out <- mutate(dm, V = 2); saveRDS(out, Sys.getenv("A")) ⇒ writes ?
    adae <- mutate(d, W = 2); adae_n <- transmute(adae, V = 3) ⇒ gives 1
    ae <- d; out <- ae; saveRDS(out, Sys.getenv("A")) ⇒ writes ?
    write_it(d, "adam", "adae") ⇒ writes ADAM.ADAE
    write_it(d, "Some words", "adae") ⇒ writes ?.ADAE
    write_it(d, "adam", select_dataset(load_metacore("a"), "ADAE")) ⇒ writes ADAM.ADAE
    write_it(d, "adam") ⇒ writes ADAM.?
    f <- function() { adae <- mutate(d, V = 2); 1 }; adae <- d; f() ⇒ gives 1
    adae <- d; if (nrow(d) > 1) adae$V <- 2 ⇒ constants 1 2

- name: a program that only defines functions
  reason: One that nothing calls is followed with arguments that are not known.
  frame: <code>
  r: |
    make <- function(ae, n = 2, ...) mutate(ae, V = n) ⇒ gives 2 ⇒ may_write anything
    limit <- 3; inner <- function(x) mutate(x, V = limit); make <- function(ae) inner(ae); print(1) ⇒ gives 3
    make <- function(ae) mutate(ae, V = 2); adae <- mutate(ae, V = 1) ⇒ gives 1 ⇒ may_write ADAE

- name: options of a file
  reason: One that names columns changes only those, and no option changes an identifier.
  r: |
    d <- readr::read_csv("sdtm/ae.csv", col_types = cols(V = "«c→d»")) ⇒ changed ⇒ W: same ⇒ W: copies none
    d <- readr::read_csv("sdtm/ae.csv", col_types = cols(.default = "«c→d»")) ⇒ changed
    d <- readr::read_csv("sdtm/ae.csv", na = c("«a→b»", "")) ⇒ changed ⇒ USUBJID: copies AE.USUBJID
    d <- readr::read_csv("sdtm/ae.csv", col_types = cols(W = "c")); d$V <- d$AESEQ ⇒ copies AE.AESEQ

- name: labels, lengths and formats
  reason: A column has the last that the program gives it.
  r: |
    attr(d$V, "format.sas") <- "date9" ⇒ format DATE9.
    attr(d$V, "format.sas") <- "8.2" ⇒ format 8.2
    attr(d$V, "format.sas") <- "" ⇒ format none
    attr(d$V, "label") <- "One"; attr(d$V, "label") <- NULL ⇒ label none
    d$V <- 1; attr(d$V, "other") <- "One"; attr(nothing$V, "label") <- "Two" ⇒ label none
    d$V <- labelled(d$AESEQ, label = "One") ⇒ label One
    d$V <- labelled(structure(d$AESEQ, label = "One"), c(a = 1)) ⇒ label One
    d <- set_label(mutate(d, V = 1), "One") ⇒ gives 1 ⇒ label none
    d <- structure(mutate(d, V = 1), class = "a", label = "One") ⇒ gives 1
    d$V <- zap_label(d$AESEQ) ⇒ copies AE.AESEQ
    d$V <- as.character(d$AESEQ) ⇒ type text
    d$V <- "as.numeric" ⇒ type none
    m <- tibble(variable = "V", type = "numeric", label = "One"); d$V <- 1; d <- xportr_type(d, m) |> xportr_label(metadata = m)
      ⇒ type number ⇒ label One ⇒ assumes TYPE_AS_SPECIFIED
    m <- tibble(variable = "V", label = "One"); d$V <- 1; d <- xportr_label(d, m) ⇒ assumes none
    m <- tibble(dataset = "ADCM", variable = "V", label = "One"); d$V <- 1; d <- xportr_label(d, m) ⇒ label unsettled
    m <- tibble(variable = "V", label = "One"); d$V <- 1; d <- xportr_label(d, domain = m) ⇒ label unsettled
    d$V <- 1; d <- xportr_label(d, readRDS("a/spec.rds")) ⇒ label unsettled
    m <- tibble(variable = "V", type = "numeric"); d$V <- 1; d <- set_variable_attributes(d, m) ⇒ type unsettled

- name: a function that is not known
  reason: It sets the variables that it seems to name, from the columns that it mentions.
  r: |
    d <- strange(d, new_var = V, AESEQ) ⇒ sources AE.AESEQ ⇒ unknown ⇒ AESEQ: copies none
    d$V <- 1; d <- strange(d, V, «1→2») ⇒ changed ⇒ unknown
    d$V <- 1; d <- strange(d, V, new_var = W, «1→2») ⇒ same if UNKNOWN_CODE ⇒ unknown
    d$V <- 1; d <- strange(d, V, OTHER, «1→2») ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- strange(d, AEOTHER, «1→2», new_var = W) ⇒ AEOTHER: same if UNKNOWN_CODE ⇒ unknown
    d$V <- 1; d <- strange(d, AEOTHER, V, «1→2») ⇒ changed ⇒ unknown
    d$V <- 1; d <- strange(d, exprs(V = «1→2»)) ⇒ changed ⇒ unknown
    d$V <- 1; d <- strange(d, new_vars = exprs(W = V + «1→2»)) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d$V <- 1; d <- strange(d, list(V = ex), «1→2») ⇒ same if UNKNOWN_CODE ⇒ unknown
    d$AVAL <- 1; d <- add_param(d, «1→2») ⇒ AVAL: changed ⇒ unknown
    d <- strange(d, AEOTHER, new_var = V) ⇒ sources AE.AEOTHER ⇒ unknown
    d <- strange(d, «ONE→TWO», new_var = V) ⇒ changed ⇒ sources none ⇒ unknown
    d$V <- 1; d <- strange(ex, d) ⇒ presence YES ⇒ unknown ⇒ has V
    d$V <- 1; d <- ex |> select(USUBJID) |> strange(d) ⇒ presence POSSIBLE ⇒ unknown ⇒ assumes ROW_BY_ROW
    d <- mutate(d, V = strange(ex)) ⇒ unknown strange ⇒ AESEQ: copies AE.AESEQ
    d$V <- strange() ⇒ unknown strange
    d <- strange(d, tibble(A = «1→2»), new_var = V) ⇒ changed ⇒ unknown
    d <- mutate(d, V = nchar(AETERM, «type = "bytes"→type = "chars"»)) ⇒ changed
    d <- mutate(d, V = 1) |> distinct(V, strange = «1→2») ⇒ same

- name: functions of admiral and metatools
  reason: They bring only the variables that they are asked for, from the rows that they are told.
  r: |
    d <- derive_vars_merged(d, ex, by_vars = exprs(USUBJID)); d$V <- d$EXDOSE ⇒ copies EX.EXDOSE
    d <- derive_vars_merged(select(d, USUBJID), select(ex, USUBJID, EXDOSE, EXTRT), by_vars = exprs(USUBJID), new_vars = exprs(EXDOSE)) ⇒ columns USUBJID EXDOSE
    d <- derive_vars_merged(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXDOSE)«→, mode = "first"») ⇒ same ⇒ trace haven::read_xpt("sdtm/ex.xpt") ¦ derive_vars_merged(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXDOSE))
    d <- derive_vars_merged(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXDOSE), order = exprs(«EXSEQ→EXTRT»)) ⇒ same ⇒ trace haven::read_xpt("sdtm/ex.xpt") ¦ derive_vars_merged(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXDOSE), order = exprs(EXSEQ))
    d <- «derive_vars_merged(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXDOSE))→left_join(d, select(ex, USUBJID, V = EXDOSE), "USUBJID")» ⇒ same
    keys <- exprs(EXSEQ)
    d <- derive_vars_merged(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXDOSE), order = keys, mode = "last") ⇒ shows EXSEQ
    d <- derive_var_obs_number(d, new_var = V, order = exprs(«desc(AESEQ)→AESEQ»)) ⇒ changed ⇒ trace d <- ae ¦ derive_var_obs_number(d, new_var = V, order = exprs(desc(AESEQ)))
    d <- build_from_derived(load_metacore("a"), list(dm = «dm→ex»)); d$V <- d$USUBJID ⇒ same
    d <- build_from_derived(load_metacore("a"), list(«dm→adsl» = dm)); d$V <- d$AGE ⇒ changed
    d <- build_from_derived(load_metacore("a"), list(«dm→dm = dm»)); d$V <- d$AGE ⇒ same

- name: a half-typed call
  reason: It is unknown code, and the rest of the program is still read.
  r: |
    d <- left_join(d, ex, join_by(0)); d$V <- d$X ⇒ unknown joins by a condition
    d <- mutate(d, across(everything(), NULL), V = AESEQ) ⇒ unknown applies no function
