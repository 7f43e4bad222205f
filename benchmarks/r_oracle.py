"""Check the R reader against R itself: edit small programs, run them, and compare changed columns with stale tags.

    python benchmarks/r_oracle.py                     four programs in dplyr, tidyr and base R
    python benchmarks/r_oracle.py library [WORD...]   the calls of r_library/calls.txt, or those with one of these words

In the programs, each number, comparison, string, column and function is replaced in turn. In a call, each argument is,
and then each column of each input is reversed. Two more columns, ROWS and PLACE, show whether a call's rows or their
order changed. R runs every version on the same random data. A changed column is covered if its tag is stale, or if
`defx trace` leads from it to a variable whose tag is. One that only a note covers in that way is counted apart.

Needs git, openpyxl, defx-hooks with the `r` extra, and Rscript with dplyr, tidyr and jsonlite. The calls also need the
packages at the top of r_library/data.R.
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
from typing import NamedTuple

import openpyxl

from defx_hooks import cli

LIBRARY = Path(__file__).resolve().with_name("r_library")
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
CHOICE = re.compile(r"«([^»]*)»")
ROW_KEYS = ["STUDYID", "USUBJID", "ID", "VISITNUM", "oak_id"]
PROBES = {"ROWS": "rows", "PLACE": "order"}


class Program(NamedTuple):
    text: str
    keys: list  # the columns that tell its rows apart
    variables: list  # those that get tags; empty for all
    edits: dict  # each edited text, by its label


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


def call_program(line, inputs):
    def text(edited=None, new=""):
        call = CHOICE.sub(lambda each: new if each.start() == edited else each[1].split("→")[0], line)
        return f"adxx <- {call} |>\n  as_tibble() |> ungroup() |> mutate(ROWS = n(), PLACE = row_number())\n"

    name, versions = text()[8:].partition("(")[0], {}
    for choice in CHOICE.finditer(line):
        old, *others = choice[1].split("→")
        versions |= {f"{name}: {old} to {new}, at {choice.start()}": text(choice.start(), new) for new in others}
    for frame in sorted(inputs.keys() & set(re.findall(r"\w+", text()))):
        for column in (each for each in inputs[frame] if each not in ROW_KEYS):
            versions[f"{name}: {frame}${column}"] = f"{frame} <- mutate({frame}, {column} = rev({column}))\n{text()}"
    return Program(text(), ROW_KEYS, [], versions)


def rscript(folder, code):
    (folder / "script").write_text(code, encoding="utf-8")
    return subprocess.run(["Rscript", "script"], cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def call_programs(folder, data, words):
    listing = "cat(jsonlite::toJSON(lapply(Filter(is.data.frame, mget(ls())), names)))"
    inputs = json.loads(rscript(folder, data + listing))
    lines = (LIBRARY / "calls.txt").read_text(encoding="utf-8").splitlines()[1:]
    return [call_program(line, inputs) for line in lines if any(word in line for word in words or [""])]


def changes_in_r(folder, data, programs):
    """For each program, its columns, and for each edit the columns that it changes, or None if it does not run."""
    jobs = [{"text": each.text, "keys": each.keys, "edits": list(each.edits.values())} for each in programs]
    (folder / "programs.json").write_text(json.dumps(jobs))
    rscript(folder, data + (LIBRARY / "compare.R").read_text())
    return json.loads((folder / "changes.json").read_text())


def write_study(folder, text, variables):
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
    tags = "".join(f"# DEFX | ADXX.{name} | As planned.\n" for name in variables)
    (folder / "adxx.R").write_text(tags + text)
    for command in "init", "add -A", "-c user.name=x -c user.email=x@example.invalid commit -mx":
        subprocess.run(["git", *command.split()], cwd=folder, check=True, capture_output=True)
    return tags


def defx(folder, *arguments):
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    os.chdir(folder)
    with contextlib.redirect_stdout(output):
        cli.main([*arguments, "--format", "json"])
    return json.loads(output.buffer.getvalue())


def stale_and_noted(folder):
    notes = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    with contextlib.redirect_stderr(notes):
        findings = [each for each in defx(folder, "check")["findings"] if each["rule"] == "stale-tag"]
    stale = {re.search(r"ADXX\.(\w+)", each["message"])[1] for each in findings}
    return stale, set(re.findall(r"ADXX\.(\w+)", notes.buffer.getvalue().decode()))


def covered_by(folder, stale):
    traces = defx(folder, "trace", "ADXX")["variables"]
    covered = set(stale)
    for _ in traces:
        known = {f"ADXX.{name}" for name in covered}
        covered |= {each["name"].partition(".")[2] for each in traces if known.intersection(each["sources"])}
    return covered


def measure(folder, program, truth, counts):
    variables = program.variables or [name for name in truth["columns"] if name.isupper() and name not in program.keys]
    tags = write_study(folder, program.text, variables)
    for (label, text), columns in zip(program.edits.items(), truth["edits"], strict=True):
        if columns is None:
            counts["edits that R refuses"] += 1
            continue
        (folder / "adxx.R").write_text(tags + text)
        changed, (stale, noted) = set(variables).intersection(columns), stale_and_noted(folder)
        unfound = changed - stale and changed - covered_by(folder, stale)
        missed = unfound - noted and unfound - covered_by(folder, stale | noted)
        counts.update(f"changes of {PROBES.get(name, 'values')} with only a note" for name in unfound - missed)
        counts.update(
            {"edits that run": 1, "stale tags": len(stale), "stale with the same values": len(stale - changed)}
        )
        counts.update(f"changes of {PROBES.get(name, 'values')}" for name in changed)
        counts.update(f"changes of {PROBES.get(name, 'values')} missed" for name in missed)
        if missed or stale - changed:
            print(f"{label}: missed {sorted(missed)}, stale with the same values {sorted(stale - changed)}")


def main(arguments):
    counts = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        os.environ["DEFX_CACHE_DIR"] = f"{scratch}/cache"
        if arguments:
            data = (LIBRARY / "data.R").read_text()
            programs = call_programs(root, data, arguments[1:])
        else:
            data = DATA
            programs = [Program(text, [key], names.split(), dict(edits(text))) for text, key, names in PROGRAMS]
        for number, (program, truth) in enumerate(zip(programs, changes_in_r(root, data, programs), strict=True)):
            measure(root / str(number), program, truth, counts)
        os.chdir(Path.home())
    print(*(f"{number:>6,}  {what}" for what, number in sorted(counts.items())), sep="\n")
    return any(what.endswith("missed") for what in counts)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
