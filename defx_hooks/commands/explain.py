"""List the rules, or explain one with examples.

Examples:
    defx explain
    defx explain duplicate-tag
    defx explain DD0042
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from textwrap import fill, indent

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed
from defx_hooks.define_xml.faults import MEANINGS
from defx_hooks.rules.registry import FAMILIES, all_rules, built_in_rules, family, family_title
from defx_hooks.rules.rule import Rule
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser

_MARKDOWN_HEAD = """\
# Rules

<!-- Written by `defx explain --format markdown > docs/rules.md`. To change it, edit the rule's module. -->

`defx explain RULE` shows any entry of this page. [Configuration](configuration.md) says how to change a rule's level
and how to silence one finding. Rules on the workbook judge it as `defx sync` would leave it; a DD number is that of the
Pinnacle 21 rule that looks for the same fault. An example with no tab of its own assumes a small ADaM workbook.
"""
_NO_RULE = (
    "This is no rule of `defx check`, and .defx.yaml cannot turn it off. "
    "`defx xml --draft` writes what an unfinished workbook allows."
)


def main(argv: list[str]) -> int:
    parser = Parser("explain", __doc__)
    parser.add_argument("rule", nargs="?", metavar="RULE", help="a rule's name, or its Pinnacle 21 number")
    parser.add_argument("--format", choices=("text", "markdown"), default="text")
    options = parser.parse_args(argv)
    rules = all_rules()
    if about := next((about for kind, about in MEANINGS.items() if kind == (options.rule or "").lower()), None):
        console.say("\n\n".join([f"{options.rule.lower()} (from `defx xml`)", fill(about, 80), fill(_NO_RULE, 80)]))
    elif options.rule:
        rule = _named(options.rule, rules)
        console.say(_section(rule) if options.format == "markdown" else _explanation(rule))
    elif options.format == "markdown":
        console.write_result("\n".join([_MARKDOWN_HEAD, *_page(rules)]), None)
    else:
        console.say("\n".join(_listing(rules)))
    return 0


def _named(name: str, rules: Mapping[str, Rule]) -> Rule:
    by_number = (rule for rule in rules.values() if f"({name.upper()})" in rule.summary)
    if rule := rules.get(name.lower()) or next(by_number, None):
        return rule
    raise DefxError(f"{name} is not a rule{did_you_mean(name, [*rules, *MEANINGS]) or '; `defx explain` lists them'}")


def _families(rules: Mapping[str, Rule]) -> dict[str, list[Rule]]:
    built_in = built_in_rules()
    plugins = [rule for name, rule in rules.items() if name not in built_in]
    return {**{family_title(name): family(name) for name in FAMILIES}, **({"Plugins": plugins} if plugins else {})}


def _level(rule: Rule) -> str:
    return rule.level if rule.level == rule.submission else f"{rule.level}; {rule.submission} under --submission"


def _listing(rules: Mapping[str, Rule]) -> Iterator[str]:
    for title, own in _families(rules).items():
        yield f"{title}:"
        for rule in own:
            yield f"  {rule.name} ({_level(rule)})"
            yield fill(rule.summary, 80, initial_indent=" " * 6, subsequent_indent=" " * 6)
        yield ""
    yield fill(f"`defx xml` has findings of its own: {listed(MEANINGS)}.", 80, break_on_hyphens=False)
    yield "`defx explain RULE` gives a rule's reason and examples."


def _explanation(rule: Rule) -> str:
    about = [fill(text, 80) for text in (rule.summary, rule.reason) if text]
    examples = [f"{label}:\n{indent(text, '    ')}" for label, text in (("Bad", rule.bad), ("Good", rule.good))]
    return "\n\n".join([f"{rule.name} ({_level(rule)})", *about, *examples])


def _page(rules: Mapping[str, Rule]) -> Iterator[str]:
    yield "| Rule | Level | Under `--submission` | Fires when |\n|---|---|---|---|"
    yield from (f"| [{r.name}](#{r.name}) | {r.level} | {r.submission} | {r.summary} |" for r in rules.values())
    for title, own in _families(rules).items():
        yield f"\n## {title}"
        yield from ("\n" + _section(rule) for rule in own)
    yield ""


def _section(rule: Rule) -> str:
    examples = [f"{label}:\n\n{indent(text, '    ')}" for label, text in (("Bad", rule.bad), ("Good", rule.good))]
    return "\n\n".join(
        [f"### {rule.name}", fill(f"{rule.summary} {rule.reason}", 120, break_on_hyphens=False), *examples]
    )
