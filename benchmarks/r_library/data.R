# Random inputs for calls.R, with missing values and partial dates. ID tells the rows of a frame apart.
suppressMessages(for (name in c(
  "admiralonco", "admiralophtha", "admiralvaccine", "metatools", "sdtm.oak", "admiral", "stringr", "tidyr", "dplyr"
)) library(name, character.only = TRUE, warn.conflicts = FALSE))
set.seed(2)
some <- function(values, n, missing = 0.1) replace(sample(values, n, TRUE), runif(n) < missing, NA)
day <- function(n, from = 0, to = 90, missing = 0.1) as.Date("2020-01-01") + some(from:to, n, missing)
moment <- function(n, ...) as.POSIXct(day(n, ...), tz = "UTC") + 3600 * sample(0:23, n, TRUE)
ids <- sprintf("S%02d", 1:12)
rows <- function(n, ...) tibble(STUDYID = "X", USUBJID = sample(ids[1:10], n, TRUE), ID = seq_len(n), ...)
visits <- function(codes) {
  crossing(STUDYID = "X", USUBJID = ids[1:6], PARAMCD = codes, VISITNUM = 1:3) |>
    slice_sample(prop = 0.85) |>
    mutate(ID = row_number(), AVAL = some(c(0, 50:90), n()), ADT = day(n(), missing = 0))
}

adsl <- tibble(
  STUDYID = "X", USUBJID = ids, ID = 1:12, TRTSDT = day(12, 10, 30), TRTEDT = day(12, 40, 70), RANDDT = day(12, 0, 9, 0),
  BRTHDT = day(12, -25000, -9000), AGE = some(20:80, 12), AGEU = some(c("years", "months"), 12, 0),
  LSTALVDT = day(12, 60, 90, 0), DTHDT = day(12, 50, 99, 0), DTHFL = some("Y", 12, 0.6), TRTSDTF = some("D", 12, 0.5)
)
dates <- rows(60,
  DTC = some(c("2020", "2020-02", "2020-02-11", "2020---11", "2020-02-11T10", "2020-02-11T10:30", "2020-02-11T-:30"), 60),
  ENDTC = some(c("2021", "2020-03", "2020-03-05"), 60), TRTSDT = day(60, 20, 50), TRTEDT = day(60, 40, 60)
)
times <- rows(200,
  ASTDTM = moment(200, 5, 25), AENDTM = moment(200, 8, 900), TRTSDTM = moment(200, 10, 14), TRTEDTM = moment(200, 14, 18),
  ASTDT = day(200, 5, 25), AENDT = day(200, 8, 30), TRTSDT = day(200, 10, 14), TRTEDT = day(200, 14, 18),
  FIRSTSEV = some(1:3, 200), SEV = some(1:3, 200), GROUP = some(1:6, 200, 0)
)
ranges <- rows(200,
  AVAL = some(c(0:12, 7.04), 200), BASE = some(-2:5, 200), ANRLO = some(3:4, 200), ANRHI = some(7:8, 200),
  A1LO = some(1:2, 200), A1HI = some(10:11, 200), HEIGHT = some(c(0, 150:190), 200), TPT = some(c("1H POST", "0-6H"), 200)
)
grades <- rows(80,
  TERM = some(c("Alanine aminotransferase increased", "Anemia", "Creatinine increased", "Hemoglobin, Low"), 80),
  AVAL = some(40:300, 80), BASE = some(20:90, 80), ANRLO = some(110:130, 80), ANRHI = some(30:60, 80),
  BNRIND = some(c("HIGH", "NORMAL"), 80), UNIT = "g/L", SEX = some(c("F", "M"), 80, 0),
  BRTHDT = day(80, -9000, -1, 0), ADT = day(80, missing = 0)
)
graded <- rows(80,
  ATOXGRL = some(c("0", "1"), 80, 0.4), ATOXGRH = some(c("0", "2"), 80, 0.4), ATOXDSCL = some("a", 80, 0.5),
  ATOXDSCH = some("b", 80, 0.5)
)
advs <- visits(c("A", "B", "C")) |> mutate(ABLFL = if_else(VISITNUM == 1, "Y", NA), NOTE = some(letters, n()))
risks <- visits(c("SYSBP", "CHOL", "CHOLHDL")) |>
  left_join(tibble(
    USUBJID = ids, AGE = 41:52, OLDAGE = 61:72, SEX = some(c("F", "M"), 12, 0), SMOKEFL = some(c("Y", "N"), 12, 0),
    DIABETFL = some(c("Y", "N"), 12, 0), TRTHYPFL = "N"
  ), "USUBJID")
adex <- rows(40,
  PARAMCD = some(c("DOSE", "DUR"), 40, 0), EXSEQ = sample(40), AVAL = some(0:4, 40), ASTDT = day(40, 0, 30, 0),
  AENDT = day(40, 31, 40, 0), EXDOSFRQ = some(c("ONCE", "QD", "EVERY WEEK"), 40, 0),
  OTHERFRQ = some(c("QD", "QOD"), 40, 0), NFRLT = some(0:3, 40, 0)
)
adae <- rows(50,
  AESEQ = sample(50), AEDECOD = some(c("RASH", "ITCH", "PAIN"), 50, 0), ASTDT = day(50, 0, 12), AENDT = day(50, 20, 90),
  TRTEMFL = some("Y", 50, 0.3), AESER = some(c("Y", "N"), 50), AEACN = some(c("DRUG WITHDRAWN", "NONE"), 50)
)
ovr <- rows(70, AVALC = some(c("CR", "CR", "PR", "SD", "PD", "NE"), 70, 0), ADT = day(70, 0, 200, 0), RANDDT = day(70, 0, 60))
expected <- crossing(PARAMCD = c("A", "B"), VISITNUM = 1:4)
queries <- tibble(PREFIX = "CQ01", GRPNAME = c("Skin", "Skin"), SRCVAR = "AEDECOD", TERMCHAR = c("RASH", "ITCH"))
periods <- crossing(STUDYID = "X", USUBJID = ids, APERIOD = 1:2) |> mutate(APERSDT = day(24), APEREDT = day(24))
treated <- tibble(STUDYID = "X", USUBJID = ids, AP01SDT = day(12), AP02SDT = day(12), AP01EDT = day(12), AP02EDT = day(12))
cm <- rows(12, CMREFID = sample(12))
facm <- crossing(select(cm, STUDYID, USUBJID, FAREFID = CMREFID), FATESTCD = c("CMATC1", "CMATC2")) |>
  mutate(FASTRESC = some(letters, 24), FAORRES = some(LETTERS, 24))
eyes <- rows(40,
  STUDYEYE = some(c("LEFT", "RIGHT"), 40), LOC = some(c("EYE", "RETINA"), 40), LAT = some(c("LEFT", "BILATERAL"), 40)
)
sc <- crossing(STUDYID = "X", USUBJID = ids[1:9], SCTESTCD = c("FOCID", "B")) |> mutate(SCSTRESC = some(c("OS", "OD"), 18))
vaccinations <- crossing(USUBJID = ids, VISITNUM = 1:2) |> mutate(EXSTDTC = format(day(24)))
reactions <- rows(80,
  FAOBJ = some(c("A", "B"), 80, 0), PARAMCD = "P", FATPTREF = some(1:2, 80, 0), FATPT = sample(80), AVAL = some(0:5, 80),
  AVALC = some(c("N", "N", "MILD"), 80), FATESTCD = some(c("SEV", "MAXSEV"), 80, 0)
)
ae <- rows(20, DOMAIN = "AE", AESEQ = sample(20)) |> mutate(USUBJID = "S01")
suppae <- transmute(ae, STUDYID, USUBJID,
  RDOMAIN = "AE", IDVAR = "AESEQ", IDVARVAL = as.character(AESEQ), QNAM = "AETRTEM", QLABEL = "l", QVAL = some(letters, 20),
  QORIG = some(c("CRF", "DERIVED"), 20, 0)
)
codes <- tibble(code = c("1", "2", "3"), decode = c("RASH", "PAIN", "ITCH"))
raw <- tibble(
  ID = 1:30, oak_id = 1:30, raw_source = "r", patient_number = some(1:5, 30, 0), TERM = some(c("a", "b"), 30),
  OTHER = some(c("b", "c"), 30), START = some(c("01-02-2020", "UN-03-2020"), 30), END = some(c("05-06-2021", "07-08-2021"), 30)
)
terms <- tibble(
  codelist_code = c("C1", "C1", "C2", "C2"), term_code = letters[1:4], term_value = c("W", "X", "Y", "Z"),
  collected_value = c("a", "b", "a", "b"), term_preferred_term = NA_character_, term_synonyms = NA_character_
)
dm <- tibble(USUBJID = ids, RFSTDTC = format(day(12)), RFXSTDTC = format(day(12)))
vs <- rows(40, VSDTC = format(day(40)), VSENDTC = paste0(day(40, missing = 0), "T10:00"), VSTESTCD = some(c("A", "B"), 40, 0))
load(metacore::metacore_example("pilot_ADaM.rda"))
spec <- suppressMessages(suppressWarnings(metacore::select_dataset(metacore, "ADSL")))
adrs <- distinct(ovr, USUBJID, ADT, .keep_all = TRUE) |> mutate(PARAMCD = "OVR", ID = NULL)
