"""Check the R reader against R itself: edit small programs, run them, and compare changed columns with stale tags.

    python benchmarks/r_oracle.py

The edits are made mechanically: each number, comparison, string, column and function of a program is replaced in turn.
R runs every version on the same random data. A column has changed if its value differs on a row that both versions
have. It is covered if its tag is stale, or if `defx trace` leads from it to a variable whose tag is.

Needs Rscript with dplyr and tidyr, git, openpyxl, and defx-hooks with the `r` extra.
"""

import contextlib
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import openpyxl

from defx_hooks import cli

DATA = """
suppressMessages({library(dplyr); library(tidyr)})
set.seed(1)
some <- function(values, n, missing = 0.1) replace(sample(values, n, TRUE), runif(n) < missing, NA)
ids <- sprintf("S%03d", 1:150)
dm <- tibble(USUBJID = ids, AGE = some(55:85, 150), SEX = some(c("F", "M"), 150), ARM = some(c("A", "B", "C"), 150),
             DMDY = some(-9:0, 150))
ex <- tibble(USUBJID = some(ids, 500, 0), EXSEQ = 1:500, EXDOSE = some(0:4, 500), EXSTDY = some(1:30, 500),
             EXTRT = some(c("A", "B"), 500))
vs <- tibble(USUBJID = some(ids[1:40], 900, 0), VSSEQ = 1:900, VSTESTCD = some(c("A", "B", "C"), 900, 0),
             VSSTRESN = some(50:90, 900), VSDY = some(-3:12, 900), VISITNUM = some(1:4, 900, 0))
"""
COMPARE = """
run <- function(file, key) tryCatch({
  env <- new.env()
  suppressWarnings(suppressMessages(sys.source(file, env)))
  out <- as.data.frame(env$adxx)
  if (key %in% names(out) && !anyDuplicated(out[[key]])) out
}, error = function(e) NULL)
for (folder in list.dirs(recursive = FALSE, full.names = FALSE)) {
  if (startsWith(folder, ".")) next
  key <- readLines(file.path(folder, "key"))
  old <- run(file.path(folder, "before"), key)
  new <- run(file.path(folder, "adxx.R"), key)
  if (is.null(new)) next
  rows <- intersect(old[[key]], new[[key]])
  values <- function(d, name) as.character(d[[name]][match(rows, d[[key]])])
  cat(folder, Filter(function(name) !identical(values(old, name), values(new, name)), names(old)), "\\n")
}
"""
# Each program, the column that tells its rows apart, and the variables that get tags.
PROGRAMS = [
    (
        """
limit <- 65
dosed <- ex %>% filter(EXDOSE > 0, EXTRT == "A")
totals <- dosed %>% group_by(USUBJID) %>% summarise(TOTAL = sum(EXDOSE), FIRSTDY = min(EXSTDY, na.rm = TRUE))
latest <- ex %>% arrange(EXSTDY, EXSEQ) %>% group_by(USUBJID) %>% slice_tail(n = 1) %>% ungroup() %>%
  select(USUBJID, LASTDOSE = EXDOSE)
group_of <- function(x) case_when(x < limit ~ "young", x <= 80 ~ "old", TRUE ~ "other")
adxx <- dm %>% filter(ARM != "C") %>% left_join(totals, by = "USUBJID") %>% left_join(latest, by = "USUBJID") %>%
  mutate(AGEGR = group_of(AGE), SAFFL = if_else(!is.na(TOTAL) & SEX == "F", "Y", "N"), span = FIRSTDY - DMDY,
         WEEKS = round(span / 7, 1))
""",
        "USUBJID",
        "AGE TOTAL FIRSTDY LASTDOSE AGEGR SAFFL WEEKS",
    ),
    (
        """
adxx <- vs %>% filter(VISITNUM < 4) %>% mutate(PARAMCD = VSTESTCD, AVAL = VSSTRESN * 2)
base <- adxx %>% filter(VSDY <= 1, !is.na(AVAL)) %>% arrange(desc(VSDY), VSSEQ) %>%
  distinct(USUBJID, PARAMCD, .keep_all = TRUE) %>% transmute(USUBJID, PARAMCD, BASE = AVAL)
adxx <- adxx %>% left_join(base, by = c("USUBJID", "PARAMCD")) %>% arrange(VSDY, VSSEQ) %>%
  group_by(USUBJID, PARAMCD) %>%
  mutate(CHG = AVAL - BASE, PREV = lag(AVAL), TOPFL = ifelse(AVAL == max(AVAL, na.rm = TRUE), "Y", "N"),
         ASEQ = row_number(), LOCF = AVAL) %>%
  fill(LOCF) %>% ungroup() %>% mutate(across(c(CHG, PREV), ~ coalesce(.x, 0)), LATE = VSDY > 7)
""",
        "VSSEQ",
        "PARAMCD AVAL BASE CHG PREV TOPFL ASEQ LOCF LATE",
    ),
    (
        """
wide <- vs %>% filter((VSTESTCD == "A" & VISITNUM == 1) | (VSTESTCD == "B" & VISITNUM == 2)) %>%
  pivot_wider(id_cols = USUBJID, names_from = VSTESTCD, values_from = VSSTRESN, names_prefix = "BL", values_fn = mean)
codes <- tribble(~ARM, ~ARMN, ~DOSE, "A", 1, 10, "B", 2, 20)
adxx <- merge(dm, wide, by = "USUBJID", all.x = TRUE) %>% left_join(codes, by = "ARM")
adxx$RATIO <- adxx$BLA / adxx$BLB
adxx$OLDFL <- "N"
adxx$OLDFL[which(adxx$AGE >= 70)] <- "Y"
adxx$EXFL <- adxx$USUBJID %in% ex$USUBJID[ex$EXDOSE > 2]
adxx <- transform(adxx, CENTER = AGE - mean(AGE, na.rm = TRUE))
for (name in c("P", "Q")) adxx[[name]] <- paste(name, adxx$SEX)
""",
        "USUBJID",
        "BLA BLB ARMN DOSE RATIO OLDFL EXFL CENTER P Q",
    ),
    (
        """
doses <- aggregate(EXDOSE ~ USUBJID, ex[which(ex$EXSTDY > 5), ], sum)
names(doses)[2] <- "TOTAL"
days <- vs %>% select(USUBJID, VSDY) %>% na.omit() %>% distinct() %>% count(USUBJID, name = "DAYS")
adxx <- merge(ex, doses, by = "USUBJID", all.x = TRUE) %>% left_join(days, by = "USUBJID")
adxx <- adxx[with(adxx, order(EXSTDY, EXSEQ)), ]
adxx$FIRSTFL <- !duplicated(adxx[, c("USUBJID", "EXTRT")])
adxx$SOFAR <- ave(adxx$EXDOSE, adxx$USUBJID, FUN = cumsum)
adxx$BOTH <- rowSums(adxx[, c("EXDOSE", "EXSTDY")], na.rm = TRUE)
adxx <- do.call(rbind, lapply(split(adxx, adxx$USUBJID), function(part) {
  part$GAP <- part$EXSTDY - min(part$EXSTDY, na.rm = TRUE)
  part
}))
adxx <- mutate(adxx, is_high = EXDOSE >= 3, HIGHFL = if_else(is_high, "Y", "N"), NEXT = replace(GAP, GAP == 0, 1))
""",
        "EXSEQ",
        "TOTAL DAYS FIRSTFL SOFAR BOTH GAP HIGHFL NEXT",
    ),
]
SWAPS = """
    < <=, <= <, > >=, >= >, == !=, != ==, & |, | &, - +, * /, / *, "A" "B", "B" "C", "C" "A", "F" "M", "Y" "y", "N" "n",
    min max, max min, sum mean, mean median, lag lead, slice_tail slice_head, desc identity, left_join inner_join,
    if_else ifelse, ifelse if_else, TRUE FALSE, round signif, AGE DMDY, EXDOSE EXSTDY, EXSTDY EXDOSE, EXSEQ EXDOSE,
    VSDY VISITNUM, VSSEQ VSSTRESN, VSSTRESN VSDY, AVAL VSDY, PARAMCD VISITNUM, SEX ARM, filter dplyr::filter, %>% |>
"""
RENAMES = "limit dosed totals latest group_of span base wide codes name doses days part is_high"


def edits(text):
    swaps = dict(pair.split() for pair in SWAPS.split(","))
    for token in re.finditer(r'"[^"]*"|%\w*>?%|<-|[<>=!]=|[\w.]+|\S', text):
        new = str(int(token[0]) + 1) if token[0].isdigit() else swaps.get(token[0])
        if new:
            label = f"{text[max(token.start() - 25, 0) : token.start()]}[{token[0]} to {new}]"
            yield " ".join(label.split()), text[: token.start()] + new + text[token.end() :]
    for name in RENAMES.split():
        if (renamed := re.sub(rf"\b{name}\b", f"{name}_2", text)) != text:
            yield f"rename {name}", renamed


def write_study(folder, text, key, variables):
    folder.mkdir()
    book = openpyxl.Workbook()
    book.active.title = "Variables"
    book.active.append(["Order", "Dataset", "Variable", "Origin", "Method", "Predecessor", "Comment"])
    for order, name in enumerate(variables, 1):
        book.active.append([order, "ADXX", name])
    book.create_sheet("Methods").append(["ID", "Name", "Type", "Description"])
    book.create_sheet("Comments").append(["ID", "Description"])
    book.save(folder / "define.xlsx")
    (folder / ".defx.yaml").write_text("workbook: define.xlsx\n")
    (folder / "key").write_text(f"{key}\n")
    for name in "before", "adxx.R":
        (folder / name).write_text(text)


def defx(folder, *arguments):
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    os.chdir(folder)
    with contextlib.redirect_stdout(output):
        cli.main([*arguments, "--format", "json"])
    return json.loads(output.buffer.getvalue())


def stale_and_covered(folder):
    findings = (each for each in defx(folder, "check")["findings"] if each["rule"] == "stale-tag")
    stale = {re.search(r"ADXX\.(\w+)", each["message"])[1] for each in findings}
    traces = defx(folder, "trace", "ADXX")["variables"]
    covered = set(stale)
    for _ in traces:
        known = {f"ADXX.{name}" for name in covered}
        covered |= {each["name"].partition(".")[2] for each in traces if known.intersection(each["sources"])}
    return stale, covered


def measure(root):
    cases = {}
    for text, key, variables in PROGRAMS:
        tags = "".join(f"# DEFX | ADXX.{name} | As planned.\n" for name in variables.split())
        for label, new in edits(text):
            name = f"e{len(cases)}"
            write_study(root / name, tags + text, key, variables.split())
            cases[name] = label, tags + new, set(variables.split())
    for command in (
        ["init"],
        ["add", "-A"],
        ["-c", "user.name=x", "-c", "user.email=x@example.invalid", "commit", "-mx"],
    ):
        subprocess.run(["git", *command], cwd=root, check=True, capture_output=True)
    for name, (_, new, _) in cases.items():
        (root / name / "adxx.R").write_text(new)
    (root / ".compare").write_text(DATA + COMPARE)
    truth = subprocess.run(["Rscript", ".compare"], cwd=root, check=True, stdout=subprocess.PIPE, text=True).stdout
    counts = Counter()
    for name, *columns in map(str.split, truth.splitlines()):
        label, _, variables = cases[name]
        changed, (stale, covered) = variables.intersection(columns), stale_and_covered(root / name)
        missed, extra = changed - covered, stale - changed
        counts.update(edits=1, changed=len(changed), missed=len(missed), stale=len(stale), extra=len(extra))
        if missed or extra:
            print(f"{label}: missed {sorted(missed)}, stale with the same values {sorted(extra)}")
    return counts


def main():
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["DEFX_CACHE_DIR"] = f"{scratch}/cache"
        (root := Path(scratch, "studies")).mkdir()
        counts = measure(root)
        os.chdir(Path.home())
    print(
        "{edits} edits that run. {changed} columns changed, and {missed} of them were missed. "
        "{stale} tags were stale, and {extra} of them had the same values on this data.".format_map(counts)
    )
    return bool(counts["missed"])


if __name__ == "__main__":
    sys.exit(main())
