"""Build studies to measure on: a workbook the size of the R Consortium's pilot 6, and programs that tag all of it."""

import itertools
import random
import re
import warnings

import openpyxl

PROGRAM_SIZE = 6000
ITEM = [
    "Label", "Data Type", "Length", "Significant Digits", "Format", "Mandatory", "Assigned Value", "Codelist", "Origin",
    "Source", "Pages", "Method", "Predecessor", "Comment", "Developer Notes",
]  # fmt: skip
HEADERS = {
    "Datasets": ["Dataset", "Label", "Class", "Structure", "Key Variables", "Standard", "Repeating", "Comment"],
    "Variables": ["Order", "Dataset", "Variable", *ITEM, "Common", "Role", "Has No Data"],
    "ValueLevel": ["Order", "Dataset", "Variable", "Where Clause", *ITEM],
    "Codelists": ["ID", "Name", "NCI Codelist Code", "Data Type", "Comment", "Order", "Term", "Decoded Value"],
    "Methods": ["ID", "Name", "Type", "Description", "Expression Context", "Expression Code", "Document", "Pages"],
    "Comments": ["ID", "Description", "Document", "Pages"],
}
HEADER = """\
/******************************************************************************
 * Program: {name}.sas
 * Purpose: Derive part of {dataset}
 * Input:   SDTM.DM, SDTM.VS
 ******************************************************************************/
%let cutoff = 01JAN2020;

"""
MACRO = """\
/* The mean of a total over a count; missing if there is nothing to count */
%macro average(total=, count=, into=);
  if &count > 0 then &into = round(&total / &count, 0.01);
%mend average;
"""
R_PROGRAM = """\
library(dplyr)
vs <- haven::read_xpt("sdtm/vs.xpt")
{steps}{dataset} <- haven::read_xpt("sdtm/dm.xpt") |>
  left_join(last1, by = "USUBJID") |>
  mutate(
    # DEFX | {dataset}.{variable} | The last result, divided by the number of results
    {variable} = if_else(count1 > 0, value1 / count1 + 0, NA_real_)
  )
haven::write_xpt({dataset}, "adam/{dataset}.xpt")
"""
R_STEP = """\
# Keep the last record on or before the cut-off
last{n} <- vs |>
  filter(VSTESTCD == "T{n}", !is.na(VSSTRESN)) |>
  arrange(USUBJID, VSDTC) |>
  group_by(USUBJID) |>
  summarise(value{n} = round(last(VSSTRESN) * {n}, 1), count{n} = n())

"""
STEPS = [
    """\
/* Keep the last record on or before the cut-off */
proc sort data=sdtm.vs(where=(vstestcd = "T{n}" and vsstresn ne .)) out=vs{n};
  by usubjid vsdtc;
run;

data last{n}(keep=usubjid value{n} date{n});
  set vs{n};
  by usubjid vsdtc;
  date{n} = input(substr(vsdtc, 1, 10), yymmdd10.);
  if date{n} <= "&cutoff"d and last.usubjid then do;
    value{n} = round(vsstresn * {n}, 0.1);  * in standard units;
    output;
  end;
run;

""",
    """\
proc sql;
  /* One row for each subject, whether or not it has a result */
  create table joined{n} as
  select d.usubjid, d.arm, count(v.vsseq) as count{n} label="Number of results"
  from sdtm.dm as d left join sdtm.vs as v
    on d.usubjid = v.usubjid and v.visitnum > {n}
  group by d.usubjid, d.arm;
quit;

""",
]


def write_workbook(file, scale):
    """Pilot 6 has 12 datasets, 509 variables, 108 value levels, 894 terms, 160 methods and 31 comments."""
    chance = random.Random(6)
    tabs = {name: [] for name in HEADERS}
    for number in range(12 * scale):
        dataset = f"AD{number:03}"
        tabs["Datasets"].append({"Dataset": dataset, "Label": f"Analysis {number}", "Standard": "ADaMIG 1.1"})
        names = sorted({"".join(chance.choices("ABCDEFGHILMNPRSTUV", k=7)) for _ in range(42)})
        item = {"Dataset": dataset, "Data Type": "float", "Length": 8, "Mandatory": "No"}
        for order, name in enumerate(names, 1):
            origin = {"Origin": "Predecessor", "Predecessor": f"VS.{name}"} if order % 3 else {}
            tabs["Variables"].append({**item, **origin, "Order": order, "Variable": name, "Label": f"Label of {name}"})
        for order in range(1, 10):
            tabs["ValueLevel"].append(
                {**item, "Order": order, "Variable": names[0], "Where Clause": f"{names[1]} EQ {order}"}
            )
        for term in range(75):
            codelist = {"ID": f"CL{number}", "Name": f"Codelist {number}", "Data Type": "text", "Order": term + 1}
            tabs["Codelists"].append({**codelist, "Term": f"T{number}_{term}", "Decoded Value": f"Term number {term}"})
        tabs["Comments"] += [{"ID": f"{dataset}.{n}", "Description": "Left as it was collected"} for n in range(3)]
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in tabs.items():
        sheet = book.create_sheet(name)
        sheet.append(HEADERS[name])
        for row in rows:
            sheet.append([row.get(header, "") for header in HEADERS[name]])
    book.save(file)


def write_programs(folder, workbook, number, misspelt=False):
    """Programs of about 6 KB that share out the workbook's variables, with a tag and a derivation for each.

    Every program calls one macro of the folder beside this one, and derives its variables through a scratch variable.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        header, *rows = openpyxl.load_workbook(workbook)["Variables"].values
    variables = [row for cells in rows if (row := dict(zip(header, cells, strict=True)))["Variable"]]
    folder.mkdir(exist_ok=True)
    folder.with_name("macros").mkdir(exist_ok=True)
    (folder.with_name("macros") / "average.sas").write_text(MACRO, encoding="utf-8")
    for index in range(number):
        share = variables[index * len(variables) // number : (index + 1) * len(variables) // number]
        name, last = f"part{index:04}", ""
        for dataset in dict.fromkeys(row["Dataset"] for row in share):
            body = "".join(_derivation(row, misspelt) for row in share if row["Dataset"] == dataset)
            last += f"data adam.{dataset.lower()}(drop=_mean);\n  merge source.vs last1 joined2;\n  by usubjid;\n"
            last += f"  %average(total=value1, count=count2, into=_mean)\n{body}run;\n"
        text, step = HEADER.format(name=name, dataset=share[0]["Dataset"]), 0
        while len(text) + len(last) < PROGRAM_SIZE - 200:
            text += STEPS[step % 2].format(n=(step := step + 1))
        (folder / f"{name}.sas").write_text(text + last, encoding="utf-8")


def growing_programs(datasets, variables):
    """Each tag in turn: its name, and the path and the text of its program once the tag has been added."""
    for count, number in itertools.product(range(variables), range(datasets)):
        body = "".join(
            f"/* DEFX | AD{number}.V{n} | As the plan says */\nif missing(lbstresn) then v{n} = .;\n"
            f"else if lbstresn < {n} then v{n} = round(lbstresn / 3, 0.1);\nelse v{n} = lbstresn + {n};\n"
            for n in range(count + 1)
        )
        yield (
            f"AD{number}.V{count}",
            f"ad{number}.sas",
            f"/* remark */\ndata adam.ad{number};\nset sdtm.lb;\n{body}run;\n",
        )


def write_variables(file, names):
    """A workbook that only lists these variables."""
    book = openpyxl.Workbook()
    book.active.title = "Variables"
    book.active.append(["Order", "Dataset", "Variable", "Origin", "Method", "Predecessor", "Comment"])
    for order, name in enumerate(names, 1):
        book.active.append([order, *name.split("."), "Derived"])
    for title, header in ("Methods", ["ID", "Name", "Type", "Description"]), ("Comments", ["ID", "Description"]):
        book.create_sheet(title).append(header)
    book.save(file)


def turn_into_r(program):
    """Replace a SAS program with an R program of the same size, which tags one of its variables."""
    dataset, variable = re.search(r"DEFX \| (\w+)\.(\w+) \| The last", program.read_text()).groups()
    steps = "".join(R_STEP.format(n=n) for n in range(1, PROGRAM_SIZE // len(R_STEP)))
    program.with_suffix(".R").write_text(R_PROGRAM.format(steps=steps, dataset=dataset, variable=variable))
    program.unlink()


def _derivation(row, misspelt):
    variable = row["Variable"]
    name = f"{row['Dataset']}.{variable[:-1] + 'Q_' if misspelt else variable}"
    if row["Origin"] == "Predecessor" and row["Predecessor"]:
        source = re.sub(r"\W", "", row["Predecessor"].rpartition(".")[2]).lower()
        return f"  /* DEFX | {name} | Predecessor | {row['Predecessor']} */\n  {variable.lower()} = {source};\n"
    return (
        f"  /* DEFX | {name} | The last result on or before the cut-off, divided by the\n"
        f"     number of results; missing if the subject has none */\n"
        f"  if count2 > 0 then {variable.lower()} = _mean + 0;\n"
    )
