"""Time `defx check` and `defx trace` on long programs, at a quarter of their size and in full.

    python benchmarks/long_programs.py [SHAPE...]

Linear time gives a ratio of about 4, and quadratic time 16. Each figure is processor time, less that of the same
program with no repeats. The check follows an edit at the program's start.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl
from timing import compare

# FIRST is the value that is edited, and BODY the repeated code, in which # counts up.
FRAMES = {
    "sas": "/* DEFX | A.V | The sum */\ndata d; set sdtm.lb; v = FIRST; run;\nBODY\ndata adam.a; set d; run;\n",
    "R": '# DEFX | A.V | The sum\nd <- read_xpt("lb.xpt") |> mutate(V = FIRST)\nBODY\nwrite_xpt(d, "adam/a.xpt")\n',
    "py": '# DEFX | A.V | The sum\nimport pandas as pd\nd = pd.read_sas("lb.xpt")\nd["V"] = FIRST\nBODY\n'
    'd.to_csv("adam/a.csv")\n',
}
SHAPES = {  # the number of repeats, the repeated code, and what stands around it
    "steps.sas": (2000, "data d; set d; length w# $8; w# = 'a'; if x > # then v = v + 1; run;", "{}"),
    "steps.R": (2000, "d <- d |> arrange(K) |> relocate(K#) |> company(#) |> mutate(V = V + 1)", "{}"),
    "steps.py": (2000, "d = d.sort_values('K#'); d.loc[d.X > #, 'V'] = d.V + 1", "{}"),
    "merges.sas": (500, "data d; merge d raw.x#; by usubjid; v = v + v#; run;", "{}"),
    "joins.sas": (
        500,
        "create table d as select a.*, b.x as v# from d a left join raw.x# b on a.usubjid = b.usubjid;",
        "proc sql; {} quit; data d; set d; v = sum(of v:); run;",
    ),
    "joins.R": (500, "d <- full_join(d, read_xpt('x#.xpt'), by = 'USUBJID') |> mutate(V = V + V#)", "{}"),
    "joins.py": (500, "d = d.merge(pd.read_sas('x#.xpt'), on='USUBJID', how='outer'); d['V'] = d.V + d.V#", "{}"),
    "branches.sas": (1000, "if x = # then v = #; else", "data d; set d; {} v = v + 1; run;"),
    "branches.R": (1000, "X == # ~ #,", "d <- mutate(d, V = case_when({} TRUE ~ V))"),
    "branches.py": (1000, "(d.X == #, #),", "d['V'] = d.V.case_when([{} (d.Y > 0, 0)])"),
}


def seconds(shape, count):
    _, line, around = SHAPES[shape]
    ending = shape.partition(".")[2]
    body = around.format("\n".join(line.replace("#", str(number)) for number in range(count)))
    with tempfile.TemporaryDirectory() as folder:
        book, file = openpyxl.Workbook(), Path(folder, f"a.{ending}")
        for title, rows in ("Datasets", [["Dataset"], ["A"]]), ("Variables", [["Dataset", "Variable"], ["A", "V"]]):
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(Path(folder, "define.xlsx"))
        file.write_text(FRAMES[ending].replace("FIRST", "1").replace("BODY", body))
        git = ["git", "-C", folder, "-c", "user.name=x", "-c", "user.email=x@example.invalid"]
        for arguments in ["init", "-q"], ["add", "-A"], ["commit", "-qm", "Before"]:
            subprocess.check_call([*git, *arguments])
        file.write_text(FRAMES[ending].replace("FIRST", "2").replace("BODY", body))
        defx = [sys.executable, "-m", "defx_hooks"]
        commands = {"check": [*defx, "check", "--no-cache"], "trace": [*defx, "trace", "A.V"]}
        return {name: each.processor for name, each in compare(commands, runs=1, cwd=folder, warm_up=0).items()}


if __name__ == "__main__":
    for shape in sys.argv[1:] or SHAPES:
        count = SHAPES[shape][0]
        none, quarter, full = (seconds(shape, each) for each in (0, count // 4, count))
        ratios = {name: (full[name] - none[name]) / (quarter[name] - none[name]) for name in full}
        print(f"{count} {shape}:", "; ".join(f"{name} {full[name]:.1f} s, ratio {ratios[name]:.1f}" for name in full))
