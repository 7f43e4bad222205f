# A date's class, and missing texts.

- name: ifelse() on a date from lubridate
  reason: It gives a plain number.
  verdict: changed
  r: |
    d <- mutate(ae, S = lubridate::ymd(AESTDTC), V = «if_else→ifelse»(AESER == "Y", S, NA))

- name: ifelse() on a date from admiral
  reason: It gives a plain number.
  verdict: changed
  r: |
    d <- ae |> admiral::derive_vars_dt("AST", AESTDTC) |> mutate(V = «if_else→ifelse»(AESER == "Y", ASTDT, NA))

- name: ifelse() on a date plus days
  reason: It gives a plain number.
  verdict: changed
  r: |
    d <- mutate(ae, S = as.Date(AESTDTC) + 30, V = «if_else→ifelse»(AESER == "Y", S, NA))

- name: ifelse() on the first date of a group, merged on
  reason: It gives a plain number.
  verdict: changed
  r: |
    f <- summarise(ex, S = min(as.Date(EXSTDTC)), .by = USUBJID)
    d <- left_join(ae, f, by = "USUBJID") |> mutate(V = «if_else→ifelse»(AESER == "Y", S, NA))

- name: a blank for NA in a sort key
  reason: NA comes last, and a blank first.
  verdict: changed
  r: |
    d <- mutate(ae, W = if_else(AESER == "Y", "Y", «NA_character_→""»)) |> arrange(W) |> mutate(V = row_number())

- name: a blank for NA in an RDS file
  reason: That file keeps them apart.
  verdict: changed
  frame: "library(dplyr)\n<inputs><code>\nsaveRDS(d, \"adam/adae.rds\")\n"
  r: |
    d <- mutate(ae, V = if_else(AESER == "Y", "Y", «NA_character_→""»))

- name: na in read_csv()
  reason: The text "NA" is no longer missing.
  verdict: changed
  r: |
    d <- readr::read_csv("raw/a.csv"«→, na = ""») |> mutate(V = COUNTRY)

- name: coalesce() with a blank before the export
  reason: A transport file stores both alike.
  verdict: same
  r: |
    d <- mutate(ae, V = if_else(AESER == "Y", "Y", NA_character_)) «→|> mutate(across(where(is.character),
      \(x) coalesce(x, "")))»

- name: blanks assigned by index before the export
  reason: A transport file stores both alike.
  verdict: same
  r: |
    d$V <- ifelse(d$AESER == "Y", "Y", NA)
    «→d$V[is.na(d$V)] <- ""»
