"""Edits of SAS, R and Python programs, each with its verdict. Every YAML file in this folder is a list of them.

    - name: the filter before a mean            # what is edited; no two in a file are the same
      reason: The mean is taken over other rows.
      verdict: changed                          # or `same`, or `same if NO_TIES` (with `and` between several)
      sas: proc sql; create table adam.adae as select mean(aeseq) as v from sdtm.ae where aeser = "«Y→N»";
      r: d <- ae |> filter(AESER == "«Y→N»") |> summarise(V = mean(AESEQ))
      python: d = ae.assign(V=ae[ae.AESER == "«Y→N»"].AESEQ.mean())

«old→new» marks the edit. The verdict is about ADAE.V. R and Python find the SDTM datasets of `INPUTS` under their
names, and store `d`, which starts as AE. A case has one language or more, and these keys as it needs them:

| Key | Meaning |
|---|---|
| `fails` | Why the verdict, which is the right one, is not given today. The test fails once it is given |
| `variable`, `dataset` | In place of V and ADAE. Several variables, as `W X`, all have the verdict |
| `unchanged` | Other variables that have a tag, and must not be called changed |
| `edit` | An edit of the first place in the code that has its old text. For code that `defaults` gives |
| `sources` | Those of the old version, as `DM.AGE DM.SEX` |
| `described` | Other variables of the dataset that have a tag, as `W X` |
| `codes`, `without` | The PARAMCD values of a value level, or those that have their own tags, as `ALT AST` |
| `files` | Other files of the study, by path. They may hold edits too |
| `workbook` | The variables that it lists for each dataset, as `{DM: USUBJID AGE}` |
| `unknown` | True if a version may have unknown code, which otherwise fails the test |
| `frame` | The program around the code, with `<code>` in its place |

`verdict`, `fails`, `unknown` and `frame` may be given by language, as `{r: changed, sas: same}`. An item
`- defaults: {...}` gives keys to the cases below it, up to the next such item.
"""

import io
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import openpyxl
import yaml

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.comparison import hidden_by, is_same
from defx_hooks.study.model import Study

INPUTS = "ae", "cm", "dm", "ex", "lb", "vs"
ENDINGS = {"sas": "sas", "r": "R", "python": "py"}
TAGS = {"sas": "/* DEFX | {} | text */\n", "r": "# DEFX | {} | text\n", "python": "# DEFX | {} | text\n"}
READS = {"r": '{0} <- haven::read_xpt("sdtm/{0}.xpt")\n', "python": '{0} = pd.read_sas("sdtm/{0}.xpt")\n'}
FRAMES = {
    "sas": "<code>",
    "r": 'library(dplyr)\nlibrary(tidyr)\n<inputs>d <- ae\n<code>\nhaven::write_xpt(d, "adam/<dataset>.xpt")\n',
    "python": "import os\nimport numpy as np\nimport pandas as pd\nimport polars as pl\n"
    '<inputs>d = pd.read_sas("sdtm/ae.xpt")\n<code>\nd.to_csv("adam/<dataset>.csv")\n',
}
BY_LANGUAGE = "verdict", "fails", "unknown", "frame"
OLD, NEW = 0, 1


def sides(text):
    """The text before and after its edits."""
    return [re.sub("«(.*?)→(.*?)»", side, text, flags=re.S) for side in (r"\1", r"\2")]


@dataclass(frozen=True)
class Case:
    """One edit in one language."""

    language: str
    code: str
    name: str = ""
    reason: str = ""
    verdict: str = ""
    fails: str = ""
    variable: str = "V"
    dataset: str = "ADAE"
    unchanged: str = ""
    sources: str = ""
    described: str = ""
    codes: str = ""
    without: str = ""
    files: dict = field(default_factory=dict)
    workbook: dict = field(default_factory=dict)
    unknown: bool = False
    frame: str = ""

    @property
    def path(self):
        return f"{self.dataset.lower()}.{ENDINGS[self.language]}"

    @property
    def tagged(self):
        return list(dict.fromkeys(f"{self.variable} {self.unchanged} {self.described}".split()))

    def texts(self, side):
        """The study's files, by path, in one of the two versions."""
        tags = "".join(TAGS[self.language].format(f"{self.dataset}.{name}") for name in self.tagged if name != ROWS)
        used = [name for name in INPUTS if re.search(rf"\b{name}\b", self.code)]
        inputs = "".join(READS.get(self.language, "").format(name) for name in used)
        frame = (self.frame or FRAMES[self.language]).replace("<dataset>", self.dataset.lower())
        program = tags + frame.replace("<inputs>", inputs).replace("<code>", self.code.rstrip("\n"))
        return {path: sides(text)[side] for path, text in {self.path: program, **self.files}.items()}

    def program_code(self, side):
        workbook = _workbook(tuple(self.workbook.items())) if self.workbook else None
        study = Study.from_texts(self.texts(side), workbook)
        code = study_code(study).of(study.programs[0])
        assert not code.summary.problem
        return code

    def derivations(self, side):
        code, levels = self.program_code(side), (tuple(self.codes.split()), tuple(self.without.split()))
        return {name: code.derivation(Subject(self.dataset, name, *levels)) for name in self.tagged}


def verdict_of(old, new):
    return "changed" if not is_same(old, new) else _same_if(each.name for each in hidden_by(old, new))


def verdicts(case, old, new):
    """That of all its variables together. If they disagree, the names of those that are called changed."""
    names = case.variable.split()
    changed = [name for name in dict.fromkeys([*names, *case.unchanged.split()]) if not is_same(old[name], new[name])]
    if changed:
        return "changed" if changed == names else f"changed in {' '.join(changed)}"
    return _same_if(each.name for name in names for each in hidden_by(old[name], new[name]))


def _same_if(names):
    return f"same if {' and '.join(sorted(set(names)))}".removesuffix(" if ")


def load(path):
    defaults, names = {}, set()
    for item in yaml.load(path.read_bytes(), yaml.CSafeLoader):
        if "defaults" in item:
            defaults = item["defaults"]
            continue
        assert item["name"] not in names, f"{path.name}: two cases are called {item['name']}"
        names.add(item["name"])
        yield from expand(defaults | item)


def expand(item):
    """An item of a file, once for each of its languages."""
    keys = {key: value for key, value in item.items() if key not in (*ENDINGS, "edit")}
    assert item.keys() & ENDINGS, f"{item} has no code"
    assert item.get("reason"), f"{item} has no reason"
    for language in (each for each in ENDINGS if each in item):
        own = {key: keys[key].get(language) for key in BY_LANGUAGE if isinstance(keys.get(key), dict)}
        given = {key: value for key, value in (keys | own).items() if value is not None}
        if given["verdict"] not in ("changed", "same"):
            names = given["verdict"].removeprefix("same if ").split(" and ")
            given["verdict"] = _same_if(Assumption[name].name for name in names)
        edit = item.get("edit", "")
        yield Case(language, item[language].replace(sides(edit)[OLD], edit, 1), **given)


def all_cases():
    """Each with the name of its test."""
    folder = Path(__file__).parent
    return {
        f"{path.relative_to(folder).with_suffix('').as_posix()}: {case.name} ({case.language})": case
        for path in sorted(folder.rglob("*.yaml"))
        for case in load(path)
    }


@cache
def _workbook(datasets):
    book = openpyxl.Workbook()
    book.active.title = "Variables"
    book.active.append(["Dataset", "Variable", "Origin", "Method", "Predecessor", "Comment"])
    for dataset, names in datasets:
        for name in names.split():
            book.active.append([dataset, name])
    book.save(saved := io.BytesIO())
    return saved.getvalue()
