"""List the rules of a commit or of a family, or explain one rule with examples.

Examples:
    defx explain
    defx explain workbook
    defx explain duplicate-tag
    defx explain DD0042
    defx explain --numbers
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from textwrap import indent

from defx_hooks.core import markdown
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, did_you_mean, listed
from defx_hooks.core.wrapping import fill
from defx_hooks.rules.pinnacle import PinnacleEntry, pinnacle_entries
from defx_hooks.rules.registry import FAMILIES, SUBMISSION_FAMILIES, all_rules, built_in_rules, family, family_title
from defx_hooks.rules.rule import PINNACLE_NUMBER, Rule
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output

_MORE = "`defx explain RULE` gives a rule's reason and examples."
_MARKDOWN_HEAD = """\
# Rules

`defx explain RULE` shows any entry of this page. [Configuration](configuration.md) says how to change a rule's level
and how to silence one finding. Rules on the workbook see it as `defx sync` would leave it. A number such as DD0042 is
that of the Pinnacle 21 rule for the same fault: [Submission](submission.md) lists them all. An example with no tab of
its own assumes a small ADaM workbook.
"""


def main(argv: list[str]) -> int:
    parser = Parser("explain", __doc__)
    parser.add_argument("rule", nargs="?", metavar="RULE", help="a rule, a family of rules, or a Pinnacle 21 number")
    parser.add_argument("--numbers", action="store_true", help="list Pinnacle 21's numbers, and the rule for each")
    parser.add_argument("--format", choices=("text", "markdown"), default="text", help="default: text")
    options = parser.parse_args(argv)
    if options.rule and options.numbers:
        raise DefxError("--numbers lists every number; leave it out to explain one rule")
    rules = all_rules()
    if options.format == "markdown":
        Output(None, "explain").write(_as_markdown(options.rule, options.numbers, rules) + "\n")
    elif (name := (options.rule or "").lower()) in FAMILIES:
        console.say("\n".join([*_listing(family_title(name), family(name)), _MORE]))
    elif options.rule:
        head, named = _find(options.rule, rules)
        console.say("\n\n".join([*map(fill, head), *map(_explanation, named)]))
    elif options.numbers:
        console.say("\n".join(fill(_sentence(entry), indent=" " * 8) for entry in pinnacle_entries(rules.values())))
    else:
        console.say("\n".join(_overview(rules)))
    return 0


def _find(name: str, rules: Mapping[str, Rule]) -> tuple[list[str], list[Rule]]:
    """The rules that a name or number means. For a number, also a sentence about it."""
    if name.lower() in rules:
        return [], [rules[name.lower()]]
    for entry in pinnacle_entries(rules.values()):
        if name.upper() in entry.numbers:
            head = [] if len(entry.rules) == 1 else [_sentence(entry._replace(numbers=(name.upper(),)))]
            return head, [rules[own] for own in entry.rules]
    if PINNACLE_NUMBER.fullmatch(name.upper()):
        raise DefxError(f"{name} is not a rule that defx knows; `defx explain --numbers` lists them")
    raise DefxError(f"{name} is not a rule{did_you_mean(name, rules) or '; `defx explain` lists them'}")


def _sentence(entry: PinnacleEntry) -> str:
    checked = f"Checked by {listed(entry.rules)}" if entry.rules else f"Not checked: {entry.why_not}"
    return f"{', '.join(entry.numbers)}: {entry.fault}. {checked}."


def _families(rules: Mapping[str, Rule]) -> dict[str, list[Rule]]:
    built_in = built_in_rules()
    plugins = [rule for name, rule in rules.items() if name not in built_in]
    return {**{family_title(name): family(name) for name in FAMILIES}, **({"Plugins": plugins} if plugins else {})}


def _level(rule: Rule) -> str:
    when = "--data" if rule.needs_data else "--submission"
    return rule.level if rule.level == rule.submission else f"{rule.level}; {rule.submission} under {when}"


def _overview(rules: Mapping[str, Rule]) -> Iterator[str]:
    """The rules of a commit, and one line for each other family."""
    others = {family_title(name): name for name in SUBMISSION_FAMILIES}
    for title, own in _families(rules).items():
        if title not in others:
            yield from _listing(title, own)
    yield "For a finished study, `defx check --submission` adds:"
    for title, name in others.items():
        yield f"  {title}: {count(len(family(name)), 'rule')}; see `defx explain {name}`"
    yield f"\n{_MORE}"


def _listing(title: str, rules: Sequence[Rule]) -> Iterator[str]:
    yield f"{title}:"
    for rule in rules:
        yield f"  {rule.name} ({_level(rule)})"
        yield fill(rule.summary, first=" " * 6, indent=" " * 6)
    yield ""


def _explanation(rule: Rule) -> str:
    about = [fill(text) for text in (rule.summary, rule.reason) if text]
    examples = [f"{label}:\n{indent(text, '    ')}" for label, text in (("Bad", rule.bad), ("Good", rule.good))]
    return "\n\n".join([f"{rule.name} ({_level(rule)})", *about, *examples])


def _as_markdown(name: str | None, numbers: bool, rules: Mapping[str, Rule]) -> str:
    if name:
        head, named = _find(name, rules)
        return "\n\n".join([*head, *map(_section, named)])
    if numbers:
        rows = [
            (", ".join(entry.numbers), entry.fault, ", ".join(map(_link, entry.rules)) or f"None: {entry.why_not}")
            for entry in pinnacle_entries(rules.values())
        ]
        return markdown.table(("Number", "Fault", "Checked by"), rows, formatted=True).rstrip("\n")
    summaries = [(_link(rule.name, ""), rule.level, rule.submission, rule.summary) for rule in rules.values()]
    table = markdown.table(("Rule", "Level", "Under `--submission`", "Reported when"), summaries, formatted=True)
    parts = [_MARKDOWN_HEAD.rstrip("\n"), table.rstrip("\n")]
    for title, own in _families(rules).items():
        parts += [f"## {title}", *map(_section, own)]
    return "\n\n".join(parts)


def _link(name: str, page: str = "rules.md") -> str:
    return f"[{name}]({page}#{name})"


def _section(rule: Rule) -> str:
    examples = [f"{label}:\n\n{indent(text, '    ')}" for label, text in (("Bad", rule.bad), ("Good", rule.good))]
    return "\n\n".join([f"### {rule.name}", fill(f"{rule.summary} {rule.reason}", 120), *examples])
