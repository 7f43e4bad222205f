"""Makes pipelines at random from steps.yaml, edits them, and writes each in SAS, dplyr and pandas."""

import random
import re
import textwrap
from dataclasses import dataclass, field, replace
from pathlib import Path

import yaml

LANGUAGES = "sas", "r", "python"
PARTS = yaml.load(Path(__file__).with_name("steps.yaml").read_bytes(), yaml.CSafeLoader)
_CHOICE = re.compile(r"\{([\w:]+)\}|«(.*?)»", re.S)
_SPELLING = re.compile("‹([^‹›]*)›")
_INPUTS = {"d": "lb", "dm": "dm", "ex": "ex"}
_START = {
    "sas": "data d; set sdtm.lb; run;",
    "r": "library(dplyr); library(tidyr)\n"
    + "\n".join(f"{name} <- haven::read_xpt('sdtm/{file}.xpt')" for name, file in _INPUTS.items()),
    "python": "import numpy as np\nimport pandas as pd\n"
    + "\n".join(f"{name} = pd.read_sas('sdtm/{file}.xpt')" for name, file in _INPUTS.items()),
}
_END = {
    "sas": "data adam.adlb; set d; run;",
    "r": "haven::write_xpt(d, 'adam/adlb.xpt')",
    "python": "d.to_parquet('adam/adlb.parquet')",
}


@dataclass(frozen=True)
class Step:
    template: dict
    options: dict = field(default_factory=dict)  # of the slots that hold names
    seed: float = 0  # decides each choice
    shifts: dict = field(default_factory=dict)  # by how many options a choice is edited
    spelling: int = 0

    def text(self, language, part=None):
        return self._filled(self.template.get(part or language, ""), language, {}).rstrip("\n")

    @property
    def choices(self):
        """The number of options of each choice that it makes."""
        found = {}
        self._filled(self.template["python"], "python", found)
        return {name: count for name, count in found.items() if count > 1}

    def _filled(self, text, language, counts):
        slots = PARTS["slots"] | self.template.get("slots", {}) | self.options

        def chosen(found):
            options = slots[found[1]] if found[1] else found[2].split("→")
            name = found[1].partition(":")[0] if found[1] else found[2]
            counts[name] = len(options)
            index = random.Random(f"{self.seed} {name}").randrange(len(options)) + self.shifts.get(name, 0)
            option = options[index % len(options)]
            return option if isinstance(option, str) else option[LANGUAGES.index(language)]

        while _CHOICE.search(text):
            text = _CHOICE.sub(chosen, text)
        while _SPELLING.search(text):
            text = _SPELLING.sub(lambda found: found[1].split("→")[self.spelling], text)
        return text


@dataclass(frozen=True)
class Pipeline:
    steps: tuple[Step, ...]
    tagged: tuple[str, ...]
    scratch: str = "tmp"  # how scratch names start
    is_in_main: bool = False  # of Python

    @property
    def languages(self):
        return [each for each in LANGUAGES if all(each in step.template for step in self.steps)]

    def text(self, language):
        lines = [_START[language], *(step.text(language) for step in self.steps), _END[language]]
        text = "\n".join(lines).replace("tmp", self.scratch)
        if self.is_in_main and language == "python":
            return f"def main():\n{textwrap.indent(text, '    ')}\nif __name__ == '__main__':\n    main()"
        return text

    def with_steps(self, start, end, *steps):
        return replace(self, steps=(*self.steps[:start], *steps, *self.steps[end:]))


def make_pipeline(rng):
    """One in four has steps that only pandas can say."""
    has_pandas_steps = rng.random() < 0.25
    templates = [each for each in PARTS["steps"] if has_pandas_steps or "sas" in each]
    steps, made, count = [], [], rng.randint(2, 6)
    for position in range(count + 1):
        fitting = [each for each in templates if made or "{old}" not in each["python"]]
        fitting = PARTS["endings"] if position == count else fitting
        [template] = rng.choices(fitting, [each.get("weight", 1) for each in fitting])
        new = f"tmp{position}" if position < count and rng.random() < 0.6 else f"V{position}"
        names = {word: [f"tmp_{word}{position}"] for word in ("side", "var", "function")}
        numbers = dict.fromkeys("abxy", ["VISITNUM", "LBDY", "LBSTRESN", *made][-4:])
        steps.append(Step(template, names | numbers | {"new": [new], "old": made[-1:]}, rng.random()))
        made = made if template.get("keeps_columns", True) else []
        made += [new] * ("{new}" in template["python"])
    return Pipeline(tuple(steps), tuple(name for name in made if name.startswith("V")))


def edited(pipeline, rng):
    """With one step changed, left out, or moved one place down."""
    at, kind = rng.randrange(len(pipeline.steps) - 1), rng.random()
    step = pipeline.steps[at]
    if kind < 0.15 or not step.choices:
        return pipeline.with_steps(at, at + 1)
    if kind < 0.3:
        return pipeline.with_steps(at, at + 2, pipeline.steps[at + 1], step)
    name, count = rng.choice(list(step.choices.items()))
    return pipeline.with_steps(at, at + 1, replace(step, shifts={name: rng.randrange(1, count)}))


def rewritten(pipeline, rng):
    """Written in another way, with the same meaning."""
    at, kind = rng.randrange(len(pipeline.steps)), rng.random()
    if kind < 0.55:
        return replace(pipeline, steps=tuple(replace(step, spelling=1) for step in pipeline.steps))
    if kind < 0.8:
        return replace(pipeline, scratch="other", is_in_main=rng.random() < 0.5)
    return pipeline.with_steps(at, at, Step(rng.choice(PARTS["unrelated"])))
