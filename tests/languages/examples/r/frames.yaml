# Data frames in base R, dplyr, tidyr and data.table.

- name: setting columns and cells
  reason: Only the chosen cells change, and several columns take their values by position.
  r: |
    d[d$AESEQ > 1, ]$V <- 5 ⇒ gives 5 for AESEQ=2 ⇒ gives missing for AESEQ=1
    d[, "V"] <- 5 ⇒ gives 5
    d[c("W", "V")] <- list(1, 2) ⇒ gives 2
    d[c("W", "V")] <- 3 ⇒ gives 3
    d$V <- c(«1→2», 3) ⇒ changed ⇒ gives any
    d[c("W", "V")] <- select(d, AESEQ, AETERM) ⇒ copies AE.AETERM
    d$V <- d$AESEQ; d[is.na(d)] <- 0 ⇒ gives 0 for AESEQ=missing
    d$V <- 1; d[d == 1] <- 0 ⇒ unknown columns that are not known
    d$V <- 1; d[is.na(d$AESEQ)] <- 0 ⇒ unknown columns that are not known
    d$V <- 1; d[] <- 0 ⇒ unknown columns that are not known
    d$V <- 0; d$V[d$AESEQ > 1] <- d$AESTDY[d$AESEQ > 1] ⇒ gives 7 for AESEQ=2, AESTDY=7
    d$V <- 0; d$V[d$AESEQ > 1] <- d$AESTDY[d$AESEQ > 2] ⇒ gives any for AESEQ=3, AESTDY=7
    d$V <- d$AESTDY[d$AESEQ > 1] ⇒ gives any for AESEQ=3, AESTDY=7
    x <- list(a = d); x$a$V <- 4; d <- x$a ⇒ gives 4
    adsl$V <- adsl$AGE; d <- adsl ⇒ copies ADSL.AGE
    other$V <- 4; d <- other ⇒ gives 4
    config$limit <- 4; d$V <- config$limit ⇒ reads AE ⇒ unknown
    d$V <- other$AGE ⇒ reads AE ⇒ unknown
    d$V <- pharmaverseadam::adsl$AGE ⇒ copies ADSL.AGE
    d$V <- pharmaverseadam::adsl$age ⇒ reads AE ⇒ unknown
    d <- pharmaversesdtm::tu_onco; d$V <- d$TULOC ⇒ copies TU.TULOC
    d$V <- select(d, AESEQ, AETERM)[[2]] ⇒ copies AE.AETERM
    d$V <- pull(select(d, AESEQ, AETERM)) ⇒ copies AE.AETERM
    d$V <- tibble(A = c(5, 6))$A[2] ⇒ gives 6
    d$V <- replace(d$AESEQ, «1→2», 0) ⇒ changed ⇒ gives any for AESEQ=5
    d$V <- d$AESEQ; levels(d$V) <- c("«a→b»") ⇒ changed
    d$V <- d$AESEQ; attr(d$V, "«note→other»") <- 1 ⇒ same
    d$V <- d$AESEQ; class(d) <- c("«a→b»", "data.frame") ⇒ same
    d <- within(d, V <- AESEQ + 1) ⇒ gives 2 for AESEQ=1
    d <- within(d, { W <- 1; V <- W + 1 }) ⇒ gives 2 ⇒ trace W <- 1 ¦ V <- W + 1
    d <- with(d, data.frame(V = AESEQ)) ⇒ copies AE.AESEQ
    d <- with(ex[ex$EXSEQ > 1, ], data.frame(V = EXDOSE)) ⇒ (rows): sources EX.EXSEQ

- name: choosing rows in base R
  reason: A test keeps rows by their values, and anything else by their position.
  r: |
    d <- d[«order(d$AESEQ)→order(-d$AESEQ)», ]; d <- mutate(d, V = row_number()) ⇒ changed
    d <- «d[order(-d$AESEQ), ]→arrange(d, desc(AESEQ))»; d <- mutate(d, V = row_number()) ⇒ same
    d <- «d[order(d$AESEQ - d$AESTDY), ]→arrange(d, AESEQ - AESTDY)»; d <- mutate(d, V = row_number()) ⇒ same
    d <- d[order(d$AESEQ - d$«AESTDY→AEENDY»), ]; d <- mutate(d, V = row_number()) ⇒ changed
    d <- arrange(d, AESEQ - «AESTDY→AEENDY») |> mutate(V = row_number()) ⇒ changed
    d <- «d[order(d$AESEQ), ]→d[rev(d$AESEQ), ]» ⇒ (rows): changed
    d <- arrange(d, «AESEQ→AETERM»)[1:2, ] ⇒ (rows): changed
    d <- arrange(d, «AESEQ→AETERM»); d <- d[startsWith(d$AESEV, "a"), ] ⇒ (rows): same
    d <- arrange(d, «AESEQ→AETERM»); d <- d[nzchar(d$AESEV), ] ⇒ (rows): same ⇒ (rows): assumes none
    d <- other[other$N > 1, ]; d$V <- d$X ⇒ sources OTHER.X
    d <- d[, Sys.getenv("A")]; d$V <- d$AESEQ ⇒ copies AE.AESEQ
    d <- na.omit(select(d, AESEQ)) ⇒ (rows): sources AE.AESEQ
    d <- «na.omit(select(d, AESEQ))→filter(d, !is.na(AESEQ))» ⇒ (rows): same
    d <- «na.omit(d)→d» ⇒ (rows): changed
    d <- na.omit(other); d$V <- d$X ⇒ sources OTHER.X
    d <- mutate(d, V = max(na.omit(AESEQ))) ⇒ sources AE.AESEQ
    d$V <- max(na.omit(d$AESEQ)) ⇒ sources AE.AESEQ ⇒ shows d <- ae
    d <- group_by(d, «AETERM→AESEV») |> head(1) ⇒ (rows): same
    d <- mutate(d, V = head(AESEQ, 1)) ⇒ sources AE.AESEQ
    d <- «head(d)→slice(d, 1)» ⇒ (rows): changed

- name: choosing rows in dplyr
  reason: Several verbs take the first or last row of a group, and others take more.
  frame: |
    library(dplyr)
    d <- haven::read_xpt("sdtm/ae.xpt") |> arrange(AESTDTC) |> group_by(USUBJID) |> <code>
    haven::write_xpt(d, "adam/adae.xpt")
  variable: (rows)
  r: |
    «filter(row_number() == 1)→slice(1)» ⇒ same
    «filter(row_number() == n())→slice_tail()» ⇒ same
    «filter(row_number() == 1, AESEQ > 1)→slice(1)» ⇒ changed
    «filter(row_number() > 1)→slice(1)» ⇒ changed
    «slice_head(prop = 1)→slice(1)» ⇒ changed
    «slice_head(n = 2)→slice(1)» ⇒ changed
    «top_n(1)→slice(1)» ⇒ changed
    «slice_head(n = n())→slice_tail()» ⇒ changed
    «slice_max(AESEQ, with_ties = FALSE)→arrange(desc(AESEQ)) |> slice(1)» ⇒ same
    «slice_min(AESEQ)→arrange(AESEQ) |> slice(1)» ⇒ changed
    slice_min(AESEQ, n = «1→2», with_ties = FALSE) ⇒ changed
    slice_min(AESEQ, n = 0, with_ties = FALSE) ⇒ sources AE.AESEQ AE.AESTDTC AE.USUBJID
    slice_min(AESEQ, with_ties = FALSE«→, prop = 0.5») ⇒ changed
    arrange(«AESEV→AETERM») |> top_n(2, AESEQ) ⇒ same
    arrange(«AESEV→AETERM») |> slice(2:3) ⇒ changed
    «arrange(AESEQ, .by_group = TRUE)→arrange(USUBJID, AESEQ)» |> ungroup() |> slice(1) ⇒ same
    «arrange(AESEQ)→arrange(USUBJID, AESEQ)» |> ungroup() |> slice(1) ⇒ changed
    «arrange(across(AESEQ))→arrange(AESEQ)» |> slice(1) ⇒ same
    arrange(across(AESEQ«→, desc»)) |> slice(1) ⇒ changed
    «group_by(AETERM, .add = TRUE) |> ungroup(USUBJID)→group_by(AETERM)» |> slice(1) ⇒ same
    «group_by(T = toupper(AETERM))→mutate(T = toupper(AETERM)) |> group_by(T)» |> slice(1) ⇒ same
    «as_tibble()→ungroup()» |> slice(1) ⇒ same
    «collect()→ungroup()» |> slice(1) ⇒ changed
    «group_by(USUBJID, AETERM) |> reframe(N = 1)→group_by(USUBJID, AETERM) |> summarise(N = 1, .groups = "drop")» |> slice(1) ⇒ same
    group_by(USUBJID, AETERM) |> summarise(N = 1«→, .groups = "drop_last"») |> slice(1) ⇒ same

- name: choosing columns
  reason: A selection holds the names that it spells out or that its helpers match.
  frame: |
    library(dplyr)
    d <- haven::read_xpt("sdtm/ae.xpt") |> transmute(A1 = 1, A2 = "x", B1 = 3, C.D = 4)
    <code>
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    d <- select(d, starts_with("A") & ends_with("1")) ⇒ columns A1
    d <- select(d, contains(".")) ⇒ columns C.D
    d <- select(d, matches("^[BC]")) ⇒ columns B1 C.D
    d <- select(d, starts_with("(a)+")) ⇒ columns none
    d <- select(d, starts_with(NULL)) ⇒ columns A1 A2 B1 C.D ⇒ certain none
    d <- select(d, where(is.character)) ⇒ columns A2
    d <- select(d, where(is.factor)) ⇒ certain none
    d <- select(d, A1, B1, -B1) ⇒ columns A1
    d <- select(d, A1 = A1, c(V = B1)) ⇒ columns A1 V
    d <- select(d, V = c(B1)) ⇒ columns V
    x <- c("B1"); d <- select(d, V = all_of(list(x))) ⇒ columns V
    x <- c("A1", "B1"); d <- select(d, x) ⇒ columns A1 B1
    x <- "B1"; d <- select(d, x) ⇒ columns B1
    A1 <- "B1"; d <- select(d, A1) ⇒ columns A1
    d <- select(d, any_of(c("A1", "Z"))) ⇒ columns A1
    d <- select(d, any_of(c(V = "A1"))) ⇒ columns V
    d <- select(d, any_of(Sys.getenv("A"))) ⇒ columns A1 A2 B1 C.D
    d <- mutate(d, across(A1:B1 & everything(), abs)) ⇒ A1: unknown only the data can tell
    d <- mutate(d, across(everything() & A1:B1, abs)) ⇒ A1: unknown only the data can tell
    d <- group_by(d, A1) |> select(B1) ⇒ columns A1 B1
    d <- rename(d, V = A1) |> relocate(B1) ⇒ gives 1 ⇒ A2: gives 'x'
    d <- rename(d, all_of(Sys.getenv("A"))) ⇒ A1: unknown not known
    d <- rename_with(d, tolower) ⇒ columns a1 a2 b1 c.d
    d <- rename_with(d, tolower, A1) ⇒ columns a1 A2 B1 C.D
    d <- rename_with(d, make.names) ⇒ A1: unknown renames columns
    d <- rename_with(d, function(x) Sys.getenv(x), A1) ⇒ A1: unknown renames columns
    d <- rename_with(d, tolower, c(A1, starts_with("B"))) ⇒ A1: unknown renames columns
    names(d) <- tolower(names(d)); d$V <- d$A1 ⇒ gives missing
    names(d) <- c("V", "W") ⇒ unknown by their position
    names(d) <- Sys.getenv("A") ⇒ unknown by their position
    names(d)[which(names(d) == "A1")] <- "V" ⇒ gives 1
    names(d)[names(d) == "A1"] <- Sys.getenv("A") ⇒ unknown
    names(d)[names(d) == Sys.getenv("A")] <- "V" ⇒ unknown
    names(d)[names(d) != "A1"] <- "V" ⇒ constants none ⇒ unknown
    d <- select(d, B1, A1); d$V <- names(d)[1] ⇒ gives 'B1'
    d <- select(d, B1, A1, A2) |> select(-B1); d$V <- d[[1]] ⇒ gives 1
    d$A1 <- NULL; d$V <- d[[1]] ⇒ gives 'x'
    d <- select(d, B1, starts_with("A")); d$V <- d[[2]] ⇒ gives any
    d <- mutate(d, V = A1, .keep = "none") ⇒ columns V
    d <- select(tibble(A = 1, B = 2), V = B) ⇒ columns V

- name: names of an input's columns
  reason: They are not listed, so only a change of their case is followed.
  r: |
    names(d) <- tolower(names(d)); d$V <- d$aeseq ⇒ copies AE.AESEQ
    names(d) <- trimws(names(d)); d$V <- d$AESEQ ⇒ unknown by their position
    names(d) <- toupper(d$AETERM); d$V <- d$AESEQ ⇒ unknown by their position
    d$W <- 1; d$V <- length(names(d)) ⇒ gives any ⇒ trace d$V <- length(names(d))

- name: across
  reason: It applies each function to each chosen column, under the name that the template gives.
  r: |
    d <- transmute(d, V = AESEQ) |> mutate(across(.fns = ~ .x + 1)) ⇒ gives 2 for AESEQ=1
    d <- transmute(d, across(AESEQ, list(up = ~ .x + 1, ~ .x))) ⇒ columns AESEQ_up AESEQ_2 ⇒ has AESEQ_2 AESEQ_up
    d <- transmute(d, across(AESEQ, abs)) ⇒ AESEQ: gives 1 for AESEQ=-1
    d <- transmute(d, AESEQ) |> mutate(across(starts_with("AE"), abs, .names = "V")) ⇒ gives 1 for AESEQ=-1
    d <- mutate(d, V = "") |> mutate(across(everything(), identity), W = V == "") ⇒ W: gives 1
    d <- mutate(d, across(everything(), «identity→function(x) x»), V = AETERM == "") ⇒ gives 1 for AETERM='' ⇒ same
    d <- mutate(d, V = if_any(c(AESEQ, AESTDY), ~ .x > 1)) ⇒ gives 1 for AESEQ=2, AESTDY=0
    d <- mutate(d, V = if_all(c(AESEQ, AESTDY), ~ .x > 1)) ⇒ gives 0 for AESEQ=2, AESTDY=0
    d <- mutate(d, V = sum(c_across(c(AESEQ«→, AESEQ», AESTDY)))) ⇒ same
    d <- mutate(d, V = «pick→if_all»(c(AESEQ, AESTDY))) ⇒ changed
    d <- transmute(d, AESEQ) |> mutate(V = if_any(starts_with("AE"), ~ .x > 1)) ⇒ gives 1 for AESEQ=2
    d <- transmute(d, AESEQ) |> mutate(V = if_any(starts_with("X"), ~ .x > 1)) ⇒ unknown only the data can list
    d$V <- c_across(AESEQ) ⇒ sources none

- name: missing values in conditions
  reason: if_else gives neither branch for a missing test, and case_when goes on to the next.
  r: |
    d$V <- if_else(d$AESEQ > 1, 1, 2, missing = 3) ⇒ gives 3 for AESEQ=missing
    d$V <- if_else(d$AESEQ > 1, 1, 2) ⇒ gives missing for AESEQ=missing
    d <- mutate(d, V = «if_else(nzchar(AETERM), 1, 2)→case_when(nzchar(AETERM) ~ 1, TRUE ~ 2)») ⇒ same
    d <- mutate(d, T = is.na(AESEQ), V = «if_else(T, 1, 2)→case_when(T ~ 1, TRUE ~ 2)») ⇒ same
    t <- quote(!is.na(AESEQ) & AESEQ >= 1); d <- mutate(d, V = «if_else(!!t, 1, 2)→case_when(!!t ~ 1, TRUE ~ 2)») ⇒ same
    t <- quote(!is.na(AESEQ) & between(AESEQ, AESTDY, 3)); d <- mutate(d, V = «if_else(!!t, 1, 2)→case_when(!!t ~ 1, TRUE ~ 2)») ⇒ changed
    t <- quote(!is.na(AETERM) & startsWith(AESEV, "a")); d <- mutate(d, V = «if_else(!!t, 1, 2)→case_when(!!t ~ 1, TRUE ~ 2)») ⇒ changed
    d <- mutate(d, V = as.integer(«AESEQ != 1→!AESEQ %in% 1»)) ⇒ changed
    d <- mutate(d, V = as.integer(«AESEQ == 1→AESEQ %in% 1»)) ⇒ changed
    d <- mutate(d, V = recode(AETERM, a = "x", .missing = "m")) ⇒ gives 'm' for AETERM=missing ⇒ gives 'b' for AETERM='b'
    d <- mutate(d, V = coalesce()) ⇒ gives missing
    d <- mutate(d, V = is.na(AETERM)) ⇒ gives 0 for AETERM=''
    d <- convert_blanks_to_na(d) |> mutate(V = is.na(AETERM), W = AETERM == "") ⇒ gives 1 for AETERM='' ⇒ W: gives 0
    d <- convert_blanks_to_na(d) |> mutate(V = AETERM == "a") ⇒ gives 1 for AETERM='a'
    d <- convert_blanks_to_na(other); d$V <- d$X ⇒ sources OTHER.X
    d <- convert_na_to_blanks(other); d$V <- d$X ⇒ sources OTHER.X
    d$V <- toupper(convert_na_to_blanks(d$AETERM)) ⇒ gives '' for AETERM=missing
    d <- convert_na_to_blanks(d) |> mutate(V = toupper(AETERM), W = AESEQ + 1, X = toupper(USUBJID))
      ⇒ gives '' for AETERM=missing ⇒ W: gives missing for AESEQ=missing ⇒ X: gives missing for USUBJID=missing

- name: a last step that makes missing texts empty
  reason: A transport file stores both alike, so only such a step of the same column is left out.
  r: |
    d <- mutate(d, V = AETERM«, V = if_else(is.na(V) | V == "", "", V)→») ⇒ same
    d <- mutate(d, V = AETERM«, V = if_else(is.na(V) | V == "a", "", V)→») ⇒ changed
    d <- mutate(d, V = AETERM«, V = if_else(is.na(AESEV), "", V)→») ⇒ changed
    d <- mutate(d, V = if_else(is.na(AETERM), "", AETERM)) ⇒ gives '' for AETERM=missing

- name: the class of a value
  reason: ifelse turns a date into its number, and as.numeric turns a factor into the rank of its level.
  r: |
    d <- mutate(d, V = «ifelse→if_else»(AESEQ > 1, max(ASTDT), NA)) ⇒ changed
    d <- mutate(d, V = «ifelse→if_else»(AESEQ > 1, pmin(ASTDT, AENDT), NA)) ⇒ changed
    d <- mutate(d, V = «ifelse→if_else»(AESEQ > 1, nchar(ASTDT), NA)) ⇒ same
    d <- mutate(d, V = «ifelse→if_else»(AESEQ > 1, AESEQ - 1, NA)) ⇒ same
    d <- mutate(d, V = «ifelse→if_else»(AESEQ > 1, ASTDT > 1, NA)) ⇒ same
    d <- mutate(d, V = «ifelse→if_else»(AESEQ > 1, "date", NA)) ⇒ same
    d <- mutate(d, V = if_else(AESEQ > 1, ASTDT, NA)) ⇒ copies AE.ASTDT
    d <- filter(d, AESEQ > «1→2») |> mutate(V = as.numeric(as.factor(AETERM)), W = as.character(factor(AETERM))) ⇒ changed ⇒ W: same
    d <- filter(d, AESEQ > «1→2») |> mutate(V = as.numeric(factor(AETERM, c("a", "b"))), W = as.numeric(toupper(AETERM))) ⇒ same ⇒ W: same
    d <- unclass(d); d$V <- d$AESEQ ⇒ copies AE.AESEQ

- name: the type of a column
  reason: Its code tells, or else its name does.
  frame: |
    library(dplyr)
    d <- haven::read_xpt("sdtm/ae.xpt") |> transmute(<code>) |> select(where(is.numeric))
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    A = AESEQ, B = AETERM, C = ASTDT ⇒ columns A
    A = max(AESEQ), B = max(AETERM), C = n_distinct(AETERM) ⇒ columns A C
    A = nchar(AETERM), BN = toupper(AETERM), C = 1 ⇒ columns A C
    AN = if_else(AESEQ > 1, "a", 1), B = if_else(AESEQ > 1, "a", 1), CN = strange(1) ⇒ columns AN CN

- name: values from all the rows
  reason: They depend on the rows of the frame that their column is from.
  r: |
    e <- filter(ex, EXSEQ > «1→2»); d$V <- d$USUBJID %in% e$USUBJID ⇒ changed
    e <- filter(ex, EXSEQ > «1→2»); d$V <- match(d$USUBJID, e$USUBJID) ⇒ changed
    d <- filter(d, AESEQ > «1→2») |> mutate(V = AESTDY %in% AEENDY) ⇒ changed
    d <- filter(d, AESEQ > «1→2») |> mutate(V = AESTDY %in% Sys.getenv("A")) ⇒ same
    d <- filter(d, AESEQ > «1→2») |> mutate(V = AESTDY %in% c(AEENDY, 1)) ⇒ changed
    d <- filter(d, AESEQ > «1→2») |> mutate(V = USUBJID %in% ex$USUBJID) ⇒ same
    d <- filter(d, AESEQ > «1→2») |> mutate(V = unique(AETERM)) ⇒ changed
    d <- arrange(d, «AESEQ→AETERM») |> mutate(V = max(AESTDY, na.rm = TRUE)) ⇒ same
    d <- filter(d, AESEQ > «1→2»); d$V <- rowSums(d[c("AESTDY", "AEENDY")]) ⇒ same
    d$V <- round(«x = d$AESEQ→d$AESEQ») ⇒ same

- name: joins
  reason: The keys may be given in several ways, and each kind keeps its own rows.
  frame: |
    library(dplyr)
    ae <- haven::read_xpt("sdtm/ae.xpt"); ex <- haven::read_xpt("sdtm/ex.xpt") |> select(USUBJID, EXSEQ, V = EXDOSE)
    d <- <code>
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    left_join(ae, ex«→, by = "USUBJID"») ⇒ same
    left_join(haven::read_xpt("a/other.xpt"), ex«→, by = "USUBJID"») ⇒ same
    left_join(ae, ex, «join_by(x$AESEQ == y$EXSEQ)→c(AESEQ = "EXSEQ")») ⇒ same
    left_join(ae, ex, join_by(closest(AESEQ >= EXSEQ))) ⇒ sources AE.AESEQ EX.EXDOSE EX.EXSEQ
    left_join(ae, ex, join_by(«closest(AESEQ == EXSEQ)→AESEQ == EXSEQ»)) ⇒ changed
    left_join(ae, ex, join_by(AESEQ + 1 == EXSEQ)) ⇒ unknown condition that is not known
    left_join(ae, ex, join_by(AESEQ == EXSEQ + 1)) ⇒ unknown condition that is not known
    left_join(ae, ex, join_by(overlaps(AESEQ, EXSEQ))) ⇒ unknown condition that is not known
    left_join(ae, ex, "USUBJID", multiple = "«first→last»") ⇒ changed
    left_join(ae, ex, "USUBJID"«→, na_matches = "never"») ⇒ changed
    left_join(ae, ex, "USUBJID", na_matches = "«never→na»") ⇒ changed
    «left→full»_join(ae, ex, "USUBJID") ⇒ (rows): changed
    «semi_join(ae, ex, "USUBJID")→inner_join(ae, distinct(ex, USUBJID), "USUBJID")» ⇒ (rows): same
    «right_join(ex, ae, "USUBJID")→left_join(ae, ex, "USUBJID")» ⇒ same
    right_join(mutate(ae, V = 1), ex, "USUBJID", suffix = c("", "_EX")) ⇒ constants 1 ⇒ V_EX: copies EX.EXDOSE
    right_join(ae, ex, c(AESEQ = "EXSEQ")) ⇒ AESEQ: copies EX.EXSEQ
    left_join(ae, ex, c(AESEQ = "EXSEQ")) ⇒ AESEQ: copies AE.AESEQ
    full_join(ae, transmute(ae, USUBJID, AESEQ, V = 1), c("USUBJID", "AESEQ")) ⇒ AETERM: copies AE.AETERM ⇒ (rows): sources none
    left_join(filter(ae, AESEQ > «1→2»), ae, "USUBJID") ⇒ (rows): changed
    merge(ae, ex«→, by = "USUBJID"») ⇒ same
    merge(ae, ex, by.x = "AESEQ", by.y = "EXSEQ") ⇒ sources AE.AESEQ EX.EXDOSE EX.EXSEQ
    merge(ae, ex«→, by = NULL») ⇒ changed ⇒ sources EX.EXDOSE EX.USUBJID
    mutate(merge(ae, ex, by = "USUBJID"«→, sort = FALSE»), V = lag(AESEQ)) ⇒ changed
    cbind(ae, V = 3) ⇒ gives 3
    cbind(ae, «ex→arrange(ex, EXSEQ)») ⇒ changed
    cross_join(ae, «ex→arrange(ex, EXSEQ)») ⇒ same
    tidyr::crossing(ae, V = c(1, «2→3»)) ⇒ changed ⇒ gives any
    tidyr::crossing(ae, V = c(1, 2«→, 3»)) ⇒ (rows): changed

- name: stacks and typed rows
  reason: Each part brings its rows, and a typed table has the cells that are written.
  r: |
    d <- bind_rows(a = d, list(b = ex), .id = "V") ⇒ constants a b
    d <- bind_rows(d, ex, .id = "V") ⇒ constants 1 2
    d <- bind_rows(); d$V <- 1 ⇒ columns V
    d <- bind_rows(group_by(d, «AETERM→AESEV»), ex) |> mutate(V = n()) ⇒ changed
    d <- bind_rows(split(d, d$«AETERM→AESEV»)) |> mutate(V = n()) ⇒ same
    d <- union(select(d, V = AESEQ), select(ex, V = EXSEQ)) ⇒ copies AE.AESEQ EX.EXSEQ
    d <- intersect(select(d, V = AESEQ), select(ex, V = EXSEQ)) ⇒ unknown whole rows
    d <- tribble(~W, ~V,
      1, 2,
      3, 4) ⇒ shows 1, 2 ⇒ shows 3, 4 ⇒ trace 1, 2 ¦ 3, 4
    d <- tribble(~W, ~V, 1) ⇒ unknown do not fit
    d <- tribble(~V, ~V, 1, 2) ⇒ unknown do not fit
    d <- tribble(1, 2) ⇒ unknown do not fit
    d <- do.call(tribble, list(~V, «1→2»)) ⇒ changed
    d <- tibble(W = d$AESEQ, V = W + 1) ⇒ gives 2 for AESEQ=1
    d <- data.frame(d$AESEQ) ⇒ columns AESEQ
    d <- data.frame(V = filter(ex, EXSEQ > 1)$EXDOSE) ⇒ (rows): sources EX.EXSEQ
    f <- function(...) tibble(...); g <- function(x) f(V = x); d <- g(d$AESEQ) ⇒ copies AE.AESEQ

- name: pivots
  reason: The names of the new columns follow from the data, the prefix and the values.
  r: |
    d <- pivot_wider(lb, id_cols = USUBJID, names_from = LBTESTCD, values_from = c(LBORRES, LBSTRESN)) ⇒ LBORRES_ALT: sources LB.LBORRES LB.LBTESTCD LB.USUBJID
    d <- pivot_wider(select(lb, USUBJID, LBTESTCD, LBORRES), names_from = LBTESTCD, values_from = LBORRES) ⇒ columns USUBJID
    d <- pivot_wider(lb, names_from = starts_with("X"), values_from = LBORRES) ⇒ unknown not known
    d <- pivot_wider(lb, names_from = LBTESTCD, values_from = starts_with("X")) ⇒ unknown not known
    d <- arrange(lb, «LBSEQ→LBDTC») |> pivot_wider(id_cols = USUBJID, names_from = LBTESTCD, values_from = LBORRES, values_fn = max) ⇒ same
    d <- arrange(lb, «LBSEQ→LBDTC») |> pivot_wider(id_cols = USUBJID, names_from = LBTESTCD, values_from = LBORRES, values_fn = first) ⇒ changed
    d <- pivot_longer(select(d, AESEQ, AESTDY), everything()) ⇒ columns name value ⇒ NAME: constants AESEQ AESTDY ⇒ VALUE: copies AE.AESEQ AE.AESTDY
    d <- pivot_longer(d, AESEQ, names_to = "V", names_prefix = "«A→AE»") ⇒ changed
    d <- pivot_longer(d, AESEQ, values_drop_na = «TRUE→FALSE») ⇒ (rows): changed
    d <- pivot_longer(d, starts_with("X")) ⇒ unknown names are not known
    d <- pivot_longer(d, AESEQ, names_to = ".value") ⇒ unknown names are not known

- name: aggregate
  reason: Only its form with a formula is followed.
  r: |
    d <- aggregate(AESEQ ~ USUBJID, «max, data = d→d, max») ⇒ AESEQ: same
    d <- aggregate(AESEQ ~ USUBJID, data = d, FUN = max) ⇒ has AESEQ USUBJID
    d <- aggregate(d, list(d$USUBJID), max) ⇒ unknown no formula
    d <- aggregate(cbind(AESEQ, AESTDY) ~ USUBJID, d, max) ⇒ unknown no formula
    d <- aggregate(AESEQ ~ USUBJID) ⇒ unknown no formula
    d <- aggregate(. ~ USUBJID, d, max) ⇒ unknown not followed
    d <- aggregate(AESEQ ~ USUBJID, d, max, subset = AESEQ > 1) ⇒ unknown not followed
    d <- aggregate(AESEQ ~ USUBJID, d, max, na.rm = TRUE) ⇒ AESEQ: sources AE.AESEQ AE.USUBJID

- name: data.table
  reason: Its brackets filter, compute and group, and `:=` changes the table in place.
  r: |
    d <- d[AESEQ > 1]; d$V <- max(d$AESTDY) ⇒ sources AE.AESEQ AE.AESTDY
    d <- d[, .(V = AESEQ)] ⇒ columns V ⇒ (rows): sources none
    d <- d[, list(V = 1)] ⇒ columns V
    d <- d[, .N, USUBJID] ⇒ has N USUBJID
    d <- d[, max(AESEQ), by = "USUBJID,AETERM"] ⇒ has AETERM USUBJID V1
    d <- d[, AESEQ, by = .(USUBJID, AETERM)] ⇒ has AETERM USUBJID V1
    keys <- "USUBJID"; d <- d[, .N, by = keys] ⇒ has N USUBJID
    d <- d[, .N, by = c("USUBJID")] ⇒ has N USUBJID
    d <- d[, .N, by = .(toupper(AETERM))] ⇒ unknown groups by columns
    d <- «d[, .(V = max(AESEQ)), by = USUBJID]→reframe(group_by(d, USUBJID), V = max(AESEQ))» ⇒ same ⇒ (rows): same
    d$V <- d[, AESEQ] ⇒ copies AE.AESEQ
    d$V <- d[, AESEQ + 1] ⇒ gives 2 for AESEQ=1
    d$V <- d[AESEQ > 1, .N] ⇒ sources AE.AESEQ
    d[, c("W", "V") := .(1, 2)] ⇒ gives 2
    d[, `:=`(W = 1, V = 2)] ⇒ gives 2
    d <- transmute(d, W = 1, V = 2, X = 3); d[, c("W", "V") := NULL] ⇒ columns X
    d[, c("W", "V") := c(5, 6)] ⇒ gives 6
    d[, V := rowSums(.SD) + «1→2»] ⇒ changed ⇒ unknown .SD
    d$V <- 1; d[, V := lapply(.SD, function(x) «1→2»)] ⇒ changed ⇒ unknown .SD
    d$V <- 1; d <- d[, .SD[«1→2»], by = USUBJID] ⇒ same if UNKNOWN_CODE ⇒ unknown .SD
    setDT(d)[, V := 3] ⇒ gives 3
    d$V <- 1; d[AESEQ > 1][, V := 3] ⇒ gives 1
    d[, W := 1][, V := 3] ⇒ gives 3
    f <- function() d[, V := 3]; f() ⇒ gives 3
    KEEP <- c("AESEQ"); d <- d[, KEEP] ⇒ columns AESEQ
    d <- d[T, c("AESEQ")] ⇒ columns AESEQ ⇒ (rows): assumes none
    d <- d[with(d, AESEQ > 1), c("AESEQ")] ⇒ columns AESEQ
    d <- d[, "AESEQ", drop = FALSE] ⇒ columns AESEQ
    «setorderv(d, "AESEQ")→setorder(d, AESEQ)»; d[, V := shift(AETERM)] ⇒ same
    setorderv(d, "«AESEQ→AESEV»"); d <- mutate(d, V = row_number()) ⇒ changed
    setnames(d, "AESEQ", "V") ⇒ copies AE.AESEQ
    setnames(d, 1, "V") ⇒ unknown setnames
    setnames(d, c("AESEQ", "AETERM"), "V") ⇒ unknown setnames
    setnames(d, "AESEQ", toupper) ⇒ unknown setnames
    setnames(d, new = "V") ⇒ unknown setnames
    d$V <- 1; set(d, 1, "V", «2→3») ⇒ changed ⇒ unknown set()
    d$V <- 1; d$W <- «1→2»; d <- select(d, V, W); set(d, NULL, "V", d$V) ⇒ same if UNKNOWN_CODE ⇒ unknown set()
