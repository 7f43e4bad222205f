"""Score `tag-contradicts-code` on the methods of public studies and the programs that they describe.

    python benchmarks/tag_truth.py CLONES [FILE] [--list]

CLONES holds a clone of each repository that FILE names, as OWNER+NAME or OWNER+NAME/repo. FILE is
benchmarks/truth/studies.json by default. Its labels are model-labelled, by reading, before the rule was run.

A study's specification is imported, and each method becomes a tag in the program that is named after its dataset.
A study can give `options` for the import, `made_by`, which names each dataset's program, and `saved_as`, which
renames programs. A path can lead into a zip file. A specification that cannot be imported as it stands is given as
`places`: for each variable, its cell in a sheet (M7), or its stretch of a text file (LINE:COLUMN-LINE:COLUMN).
A pair agrees unless FILE lists it:

    true_disagreements  The words and the code differ, so it should be reported.
    arguable            Either answer is right. It is not counted.
    no_code             The program does not make the variable. It is no pair, but a finding is a false alarm.

A `planted` mistake replaces the first `old` with `new` in the words of a pair that agrees. It is found if the pair is
reported with the mistake, and not without it.

Only counts are printed unless you add --list, so the studies can be scored without being read.
"""

import argparse
import csv
import io
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter, defaultdict
from itertools import takewhile, zip_longest
from pathlib import Path

import openpyxl

RULE = "tag-contradicts-code"


def as_csv(markdown):
    """The first table that has the columns Variable and Derivation."""
    lines = [line.strip() for line in markdown.decode("utf-8-sig").splitlines()]
    start = next(at for at, line in enumerate(lines) if line[:1] == "|" and "Variable" in line and "Derivation" in line)
    header, _, *body = takewhile(lambda line: line.startswith("|"), lines[start:])
    rows = (re.split(r"(?<!\\)\|", line.removeprefix("|").removesuffix("|")) for line in (header, *body))
    csv.writer(table := io.StringIO()).writerows([cell.strip() for cell in row] for row in rows)
    return table.getvalue().encode()


def listed_rows(text, part):
    """The variable and the words on some lines of a table. Its cells are between bars, or are lined up with spaces."""
    for line in text.decode("utf-8-sig").split("\n")[part["first"] - 1 : part["last"]]:
        if line.startswith("|"):
            cells = [cell.strip() for cell in re.split(r"(?<!\|)\|(?!\|)", line.strip().strip("|"))]
        else:
            cells = [next(csv.reader([cell], delimiter="\t"))[0] for cell in re.split(r"\s{2,}|\t", line.strip())]
        yield part["dataset"], cells[part["variable"]].strip("*`"), cells[part["words"]]


def stretch(lines, place):
    """The words from one line and column to another, both included, without the marks of a comment."""
    first, start, last, end = map(int, re.split("[:-]", place))
    taken = lines[first - 1 : last]
    taken[-1] = taken[-1][:end]
    taken[0] = taken[0][start - 1 :]
    return " ".join(re.sub(r"^\s*(#+|/\*)|\*/\s*$", "", line) for line in taken)


def placed_rows(content, part):
    """Each variable with the words at its place in a workbook or a text file."""
    if "sheet" in part:
        sheet = openpyxl.load_workbook(io.BytesIO(content), data_only=True)[part["sheet"]]
        return [(part["dataset"], name, sheet[place].value) for name, place in part["words"].items()]
    lines = content.decode("utf-8-sig", "replace").split("\n")
    return [(part["dataset"], name, stretch(lines, place)) for name, place in part["words"].items()]


def as_spec(rows):
    csv.writer(table := io.StringIO()).writerows([("Dataset", "Variable", "Derivation"), *rows])
    return {"spec.csv": table.getvalue().encode()}


class Study:
    """A study's programs and imported workbook, in a folder of their own."""

    def __init__(self, folder, clones, entry):
        self.folder, self.clones, self.made_by = folder, clones, entry.get("made_by", {})
        saved_as = entry.get("saved_as", {})
        self.programs = {
            saved_as.get(path, path): self.read(entry, path).decode("utf-8-sig", "replace")
            for path in entry["programs"]
        }
        for path in entry["beside"]:
            self.write(path, self.read(entry, path))
        self.defx("import", *self.write_spec(entry["spec"]), *entry.get("options", []), "--output", "define.xlsx")
        self.write(".defx.yaml", b"workbook: define.xlsx\n")
        self.texts = {name: text for name, text in self.methods() if text and self.program_of(name)}
        if entry.get("methods", len(self.texts)) != len(self.texts):
            print(f"{entry['repo']}: {entry['methods']} methods were labelled, but import gives {len(self.texts)}")

    def read(self, source, path):
        archive, is_packed, member = path.partition(".zip/")
        if is_packed:
            return zipfile.ZipFile(io.BytesIO(self.read(source, f"{archive}.zip"))).read(member)
        clone = self.clones / source["repo"].replace("/", "+")
        if (clone / "repo").exists():
            clone /= "repo"
        return subprocess.check_output(["git", "-C", clone, "show", f"{source['commit']}:{path}"])

    def write(self, path, content):
        file = self.folder / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)

    def write_spec(self, spec):
        """The names of the files to import. A table in Markdown becomes a CSV file that is named after its dataset."""
        if "path" in spec:
            files = {"spec" + Path(spec["path"]).suffix: self.read(spec, spec["path"])}
        elif "paths" in spec:
            files = {Path(path).name: self.read(spec, path) for path in spec["paths"]}
        elif "rows" in spec:
            files = as_spec(row for part in spec["rows"] for row in listed_rows(self.read(spec, part["path"]), part))
        elif "places" in spec:
            files = as_spec(row for part in spec["places"] for row in placed_rows(self.read(spec, part["path"]), part))
        else:
            files = {f"{name}.csv": as_csv(self.read(spec, path)) for name, path in spec["tables"].items()}
        for name, content in files.items():
            self.write(name, content)
        return list(files)

    def defx(self, *arguments):
        command = [sys.executable, "-m", "defx_hooks", *arguments]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        if result.returncode > 1 or "Traceback" in result.stderr:
            sys.exit(result.stderr)
        return result.stdout

    def methods(self):
        """Each variable's name and the words of its method."""
        book = openpyxl.load_workbook(self.folder / "define.xlsx")

        def cells(tab, *titles):
            columns = {column[0]: column[1:] for column in book[tab].iter_cols(values_only=True)}
            return zip(*(columns[title] for title in titles), strict=True)

        words = {method: text for method, text in cells("Methods", "ID", "Description") if method and text}
        for dataset, variable, method in cells("Variables", "Dataset", "Variable", "Method"):
            yield f"{dataset}.{variable}", " ".join(words.get(method, "").split())

    def program_of(self, name):
        dataset = name.partition(".")[0].lower()
        if self.made_by:
            return self.made_by.get(dataset.upper())
        return next((path for path in self.programs if dataset in re.findall("[a-z]+", Path(path).stem.lower())), None)

    def check(self, changed_texts):
        """The rule's messages for each variable, when some tags have other words."""
        tags = defaultdict(str)
        for name, text in (self.texts | changed_texts).items():
            path, tag = self.program_of(name), f"DEFX | {name} | Computation | {text.replace('*/', '* /')}"
            tags[path] += f"/* {tag} */\n" if path.lower().endswith(".sas") else f"# {tag}\n"
        for path, code in self.programs.items():
            self.write(path, f"{tags[path]}\n{code}".encode())
        messages = defaultdict(list)
        for finding in json.loads(self.defx("check", "--format", "json", "--no-cache"))["findings"]:
            if finding["rule"] == RULE:
                messages[finding["message"].partition(":")[0]].append(finding["message"])
        return messages


class Score:
    """The counts so far. With `listing`, each finding and each miss is printed too."""

    def __init__(self, listing):
        self.listing, self.cases, self.reported = listing, Counter(), Counter()

    def note(self, verdict, name, *lines):
        if self.listing:
            print(f"  {verdict}: {name}", *lines, sep="\n      ")

    def count(self, group, reported):
        self.cases[group] += 1
        self.reported[group] += reported

    def share(self, group):
        return f"{self.reported[group]} of {self.cases[group]}"

    def add_pairs(self, study, labels, messages):
        real, arguable, no_code = (
            {label["name"]: label.get("why") for label in labels[part]}
            for part in ("true_disagreements", "arguable", "no_code")
        )
        if unknown := real.keys() - study.texts.keys():
            sys.exit(f"These are labelled, but have no method: {', '.join(sorted(unknown))}")
        for name in study.texts | messages:
            found, words = messages.get(name, []), study.texts.get(name, "")
            if name in real:
                self.count("real", bool(found))
                self.note("found" if found else "MISSED", name, words, real[name], *found)
            elif name in arguable:
                if found:
                    self.note("arguable", name, words, arguable[name], *found)
            else:
                self.count("no code" if name in no_code else "agreeing", bool(found))
                if found:
                    self.note("FALSE ALARM", name, words, *found)

    def add_planted(self, study, mistakes, reported_without):
        by_name = defaultdict(list)
        for mistake in mistakes:
            if mistake["old"] not in study.texts.get(mistake["name"], ""):
                sys.exit(f"{mistake['name']}: its method does not have the words that a planted mistake replaces")
            by_name[mistake["name"]].append(mistake)
        for turn in zip_longest(*by_name.values()):
            planted = {mistake["name"]: mistake for mistake in turn if mistake}
            texts = {name: study.texts[name].replace(each["old"], each["new"], 1) for name, each in planted.items()}
            messages = study.check(texts)
            for name, mistake in planted.items():
                found = name in messages and name not in reported_without
                self.count("planted", found)
                self.count(f"planted {mistake['kind']}", found)
                verdict = f"{'found' if found else 'MISSED'} planted {mistake['kind']}"
                self.note(verdict, name, texts[name], f"{mistake['old']} -> {mistake['new']}", *messages.get(name, []))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("clones", type=Path)
    parser.add_argument("file", type=Path, nargs="?", default=Path(__file__).parent / "truth" / "studies.json")
    parser.add_argument("--list", action="store_true", help="print every finding and every miss, with its words")
    options = parser.parse_args()
    data, score = json.loads(options.file.read_bytes()), Score(options.list)
    for key, entry in data.pop("studies").items():
        labels = defaultdict(list, {part: [each for each in data[part] if each["study"] == key] for part in data})
        with tempfile.TemporaryDirectory() as folder:
            study = Study(Path(folder), options.clones, entry)
            messages = study.check({})
            print(f"{key}: {len(study.texts)} methods, {len(messages)} reported")
            score.add_pairs(study, labels, messages)
            score.add_planted(study, labels["planted"], messages)
    for group in sorted(score.cases):
        if group.startswith("planted "):
            print(f"{group}: {score.share(group)}")
    print(f"Found {score.share('real')} real disagreements and {score.share('planted')} planted ones.")
    print(f"A false alarm in {score.share('agreeing')} pairs that agree, and {score.share('no code')} with no code.")


if __name__ == "__main__":
    main()
