"""Score `stale-tag` on labelled edits of public programs.

    python benchmarks/stale_edits.py CLONES [FILE...]

CLONES holds a clone of each repository that the files name, as OWNER+NAME or OWNER+NAME/repo. By default all the files
in benchmarks/edits/ are scored. A model that had not seen this project's code chose and labelled the edits, by reading
the programs. The files hold none of the programs' code.

An edit is a real commit, `before` and `after`, or else `pieces`: each is a new text, or the [start, end] of a part of
the old one. It is caught if every variable in `must` is stale. It is a false alarm if one is stale that is neither in
`must` nor in `may`. The tags' words state nothing, so a variable that gets its first code has a note in place of a
finding. Those edits are counted apart.

real_commits.json has the commits that changed each of its programs, in order: all of them, or the first 40 of a long
history. Left out are those that another file has, and those before or after which the program does not make its
dataset, does not parse or derives nothing. A commit that changes several programs is an edit of each.

held_out_commits.json has the commits of other repositories, and states its own `rule`.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl


def git(folder, *arguments):
    who = ["-c", "user.name=x", "-c", "user.email=x@example.invalid"]
    return subprocess.check_output(["git", "-C", folder, *who, *arguments])


class Case:
    """One edit, as a study of its own."""

    def __init__(self, folder, clones, program, edit):
        self.folder, self.program, self.edit = folder, program, edit
        clone = clones / program["repo"].replace("/", "+")
        self.clone = clone / "repo" if (clone / "repo").exists() else clone
        self.variables = program["tagged"].split()

    def read(self, commit, path):
        return git(self.clone, "show", f"{commit}:{path}").removeprefix(b"\xef\xbb\xbf")

    def old(self, path):
        return self.read(self.edit.get("before") or self.program["commit"], path)

    def write(self, path, code):
        tags = [f"DEFX | {self.program['dataset']}.{name} | See the plan." for name in self.variables]
        lines = [f"/* {tag} */\n" if path.lower().endswith(".sas") else f"# {tag}\n" for tag in tags]
        file = self.folder / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes("".join(lines).encode() + code if path == self.program["path"] else code)

    def set_up(self):
        paths = [self.program["path"], *self.program.get("beside", ())]
        for path in paths:
            self.write(path, self.old(path))
        macros = {path.rpartition("/")[0] for path in paths if "macros/" in path}
        (self.folder / ".defx.yaml").write_text(f"macros: {sorted(macros)}\n" if macros else "")
        book, dataset = openpyxl.Workbook(), self.program["dataset"]
        tabs = {
            "Datasets": [["Dataset", "Comment"], [dataset]],
            "Variables": [
                ["Dataset", "Variable", "Origin", "Method", "Predecessor", "Comment"],
                *([dataset, name] for name in self.variables),
            ],
        }
        for title, rows in tabs.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(self.folder / "define.xlsx")

    def apply(self):
        path = self.edit.get("file") or self.program["path"]
        if commit := self.edit.get("after"):
            return self.write(path, self.read(commit, path))
        old = self.old(path)
        pieces = (old[p[0] : p[1]] if isinstance(p, list) else p.encode("latin-1") for p in self.edit["pieces"])
        return self.write(path, b"".join(pieces))

    def first_code(self, notes):
        """The variables that a note names as having their first code."""
        own = (each for each in notes if each.startswith(f"{self.folder.name}/") and " has the first code of " in each)
        return {name for note in own for name in re.findall(r"\.(\w+) \(line ", note)}

    def verdict(self, findings):
        """The variables that were missed, and those that should not be stale."""
        own = (each["message"] for each in findings if each["path"].startswith(f"{self.folder.name}/"))
        stale = {message.partition(":")[0].partition(".")[2] for message in own}
        must, may = (set((self.edit.get(key) or "").split()) for key in ("must", "may"))
        return sorted(must - stale), sorted(stale - must - may)


def score(file, clones, scratch):
    data = json.loads(file.read_bytes())
    cases = [
        Case(scratch / str(number), clones, data["programs"][edit["program"]], edit)
        for number, edit in enumerate(data["edits"], 1)
    ]
    for case in cases:
        case.set_up()
    for arguments in ["init", "-q"], ["add", "-A"], ["commit", "-qm", "Before"]:
        git(scratch, *arguments)
    for case in cases:
        case.apply()
    command = [sys.executable, "-m", "defx_hooks", "check", "--select", "stale-tag", "--format", "json", "--no-cache"]
    result = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
    if result.returncode == 2:
        sys.exit(result.stderr)
    report = json.loads(result.stdout)
    verdicts = {case: case.verdict(report["findings"]) for case in cases}
    noted = [case for case, (missed, _) in verdicts.items() if missed and {*missed} <= case.first_code(report["notes"])]
    for case, (missed, false) in verdicts.items():
        if (missed and case not in noted) or false:
            print(f"  edit {case.folder.name}, {case.edit['program']}: missed {missed}, false {false}")
    caught = [not verdicts[case][0] for case in cases if case.edit.get("must")]
    alarms = sum(bool(false) for _, false in verdicts.values())
    changes = f"caught {sum(caught)} of {len(caught)}, and {len(noted)} more with a note on first code"
    print(f"{file.stem}: {changes}; a false alarm in {alarms} of {len(cases)} edits")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    for name in sys.argv[2:] or sorted(Path(__file__).with_name("edits").glob("*.json")):
        with tempfile.TemporaryDirectory() as folder:
            score(Path(name), Path(sys.argv[1]), Path(folder))
