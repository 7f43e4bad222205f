"""Write the parts of the manual that the code knows. `python dev.py docs` runs this, and a test checks the result.

Such a part stands between the lines `<!-- generated: NAME -->` and `<!-- end -->`, where NAME is a key of PARTS.
"""

import argparse
import contextlib
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from unittest import mock

import yaml

from defx_hooks.cli import GROUPS
from defx_hooks.core import markdown
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.study.keys import KEYS
from defx_hooks.terminal.options import Parser
from defx_hooks.workbook import layout

DOCS = Path(__file__).resolve().parent
PART = re.compile(r"(?ms)^(<!-- generated: (\w+) -->\n).*?^(<!-- end -->)")
PAGES = {  # the page that says more about each command
    "check": "[Findings and hooks](hooks.md)",
    "sync": "[Sync](sync.md)",
    "confirm": "[Confirming a tag](review.md#confirming-a-tag)",
    "init": "[Getting started](../getting-started.md)",
    "import": "[Import](import.md)",
    "adopt": "[Adopt](adopt.md)",
    "new": "[Working from a specification](../specification.md)",
    "trace": "[Tracing a variable](trace.md)",
    "review": "[Reviewing and confirming](review.md)",
    "changes": "[Changes](changes.md)",
    "tags": "[Listing the tags](hooks.md#listing-the-tags)",
    "explain": "[Rules](rules.md)",
    "server": "[Editors](editors.md)",
    "xml": "[Define-XML](define-xml.md)",
    "inventory": "[Inventory](inventory.md)",
    "merge": "[Merging a workbook](merge.md)",
    "dump": "[Seeing what changed](merge.md#seeing-what-changed)",
    "list": "[Datasets](datasets.md)",
    "decode": "[Datasets](datasets.md)",
}


def table(headers, rows):
    return markdown.table(headers, rows, formatted=True)


def parser_of(command):
    with mock.patch.object(Parser, "print_help", autospec=True) as shown, contextlib.suppress(SystemExit):
        import_module(f"defx_hooks.commands.{command}").main(["--help"])
    return shown.call_args.args[0]


def options(actions):
    rows = []
    for action in actions:
        value = action.metavar or "|".join(map(str, action.choices or ())) or action.dest.upper()
        value = "" if action.nargs == 0 else f"{value} ..." if action.nargs in ("*", "+") else value
        meaning = action.help.replace("%%", "%")
        if meaning != argparse.SUPPRESS and action.dest != "help":
            rows.append((f"`{' '.join([*action.option_strings[-1:], value]).strip()}`", markdown.escape(meaning)))
    return table(("Argument", "Meaning"), rows) if rows else ""


def commands():
    shared = Parser("", "")
    shared.add_study_options()
    own = {action.dest for action in shared._actions}
    jobs = [(title, ", ".join(f"[`defx {name}`](#defx-{name})" for name in group)) for title, group in GROUPS.items()]
    parts = [table(("Job", "Commands"), jobs), "## The study's options\n", options(shared._actions)]
    for command in (name for group in GROUPS.values() for name in group):
        parser = parser_of(command)
        takes_study = own <= {action.dest for action in parser._actions}
        examples = re.sub(r"(?m)^  ", "", parser.epilog.removeprefix("examples:\n"))
        more = " It also takes [the study's options](#the-studys-options)." if takes_study else ""
        parts += [
            f"## defx {command}\n",
            f"{parser.description.strip()}\n\nSee {PAGES[command]}.{more}\n",
            options(action for action in parser._actions if not (takes_study and action.dest in own)),
            f"```text\n{examples}```\n",
        ]
    return "\n".join(filter(None, parts))


def hooks():
    listed = yaml.safe_load((DOCS.parent / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))
    rows = [
        (f"`{hook['id']}`", f"`{' '.join([hook['entry'], *hook.get('args', [])])}`", hook["description"])
        for hook in listed
    ]
    return table(("Hook", "Runs", "Job"), rows)


def configuration():
    rows = [(f"`{name}`", key.meaning, f"`{key.example}`", key.default) for name, key in KEYS.items()]
    return table(("Key", "Meaning", "Example", "Default"), rows)


def explained(*arguments):
    command = [sys.executable, "-m", "defx_hooks", "explain", "--format", "markdown", *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def tabs():
    rows = []
    for tab in layout.TABS.values():
        legacy = [layout.LEGACY_TAB_NAMES[tab.name]] if tab.name in layout.LEGACY_TAB_NAMES else []
        rows.append((tab.name, ", ".join(tab.key), ", ".join([*legacy, *tab.other_names])))
    return table(("Tab", "Key", "Other names of the tab"), rows)


def columns():
    rows = [(column, ", ".join(names)) for column, names in layout.OTHER_HEADERS.items()]
    for tab in layout.TABS.values():
        rows += [(f"{column}, in {tab.name}", ", ".join(names)) for column, names in tab.other_headers.items()]
    return table(("Column", "Other names"), rows)


def assumptions():
    return "".join(f"- {each.value}.\n" for each in Assumption)


PARTS = {
    "commands": commands,
    "hooks": hooks,
    "configuration": configuration,
    "rules": explained,
    "pinnacle": lambda: explained("--numbers"),
    "tabs": tabs,
    "columns": columns,
    "assumptions": assumptions,
}


def current(text):
    """A page's text, with its generated parts as they should be."""
    return PART.sub(lambda found: f"{found[1]}{PARTS[found[2]]()}{found[3]}", text)


if __name__ == "__main__":
    for page in DOCS.rglob("*.md"):
        page.write_text(current(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
