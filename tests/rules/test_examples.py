"""Each rule's bad example fires it, and its good example does not."""

import re

import pytest

from defx_hooks.rules.registry import all_rules
from tests import books
from tests.datasets import samples

RULES = all_rules()


def _cell(text):
    if found := re.fullmatch(r"(.+) \(padded to ([\d,]+) characters\)", text):
        return found[1].ljust(int(found[2].replace(",", "")), ".")
    return books.example_cell(text)


def build(folder, example):
    head, *rest = re.split(r"^--- (.+)\n", example + "\n", flags=re.M)
    sections = {"adsl.sas": head, **dict(zip(rest[::2], rest[1::2], strict=True))}
    tabs = {}
    for title, body in sorted(
        sections.items(), key=lambda section: ("(as committed" not in section[0], "later" in section[0])
    ):
        name, _, remark = title.partition(" (")
        if name.endswith(" tab"):
            header, *rows = ([_cell(cell.strip()) for cell in line.split("|")] for line in body.strip().splitlines())
            tabs[name.removesuffix(" tab")] = [dict(zip(header, row, strict=True)) for row in rows]
        elif title.endswith(".xpt"):
            folder.write(title, samples.from_example(title, body))
        elif body:
            folder.write(name, body.encode(remark[9:-1] if remark.startswith("saved as ") else "utf-8"))
        if remark.startswith("as committed"):
            if tabs:
                folder.book(**tabs)
            folder.commit()
    folder.book(**tabs)


def options(name):
    return ["--select", name] if RULES[name].submission == "off" else ["--submission"]


@pytest.mark.parametrize("name", RULES)
@pytest.mark.quick_one_in(1)
def test_the_bad_example_fires(folder, name):
    build(folder, RULES[name].bad)
    levels = {finding["severity"] for finding in folder.findings(*options(name)) if finding["rule"] == name}
    assert levels == {"warning" if RULES[name].submission == "off" else RULES[name].submission}
    assert (name in folder.rules()) == (RULES[name].level != "off")


@pytest.mark.parametrize("name", RULES)
def test_the_good_example_does_not(folder, name):
    build(folder, RULES[name].good)
    assert name not in folder.rules(*options(name))
