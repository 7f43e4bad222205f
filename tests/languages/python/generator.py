"""Makes small pandas programs at random, with edits of them, and runs them on small datasets.

A statement is a template. In it, «a→b→c» are choices that may change values, and ‹a→b› are two ways to write the same.
"""

import random
import re
import warnings
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

_CHOICE, _SPELLING = re.compile("«(.*?)»", re.S), re.compile("‹([^‹›]*)›", re.S)
_NUMBER, _LESS = "«1→2→3→5»", "«<→<=→>→>=→==→!=»"
_FIRST = "«'first'→'last'»"
_SUMMARY = "«'min'→'max'→'sum'→'mean'→'first'→'last'→'count'»"
_EX = "«EXDOSE→EXSTDY→EXSEQ»"
_DOSED = f"‹ex[ex.EXDOSE > 0]→ex.query('EXDOSE > 0')›.loc[lambda f: f.EXSEQ {_LESS} {_NUMBER}]"
_MERGE = "d = d.merge({side}, on='USUBJID', how=«'left'→'inner'»)"

# {new} is a new column, {old} one that the program has made, {a} and {b} are any columns, and {test} is a condition.
STATEMENTS = [
    "d['{new}'] = ‹d['{a}']→d.{a}› «+→-→*» {n}",
    "‹d['{new}'] = d.{a} - d.{b}→d = d.assign({new}=lambda f: f.{a} - f.{b})›",
    "d['{new}'] = ‹np.where({test}, d.{a}, 7)→d.{a}.where({test}, 7)›",
    "d['{new}'] = np.select([{test}, {test2}], [{n}, d.{a}], default=«0→9»)",
    "d.loc[{test}, '{new}'] = «d.{a}→4→d.{b} * 2»",
    "d.loc[{test}, '{old}'] = «d.{a}→4→np.nan»",
    "{var} = {test}\nd.loc[«~→»{var}, '{old}'] = ‹d.{a}→d.loc[:, '{a}']›",
    "d['{old}'] = d['{old}'].«fillna(0)→fillna(1)→abs()→clip(upper=3)→round()»",
    "d['{old}'] «+=→-=» d.{a}",
    "d = d.fillna(«0→{'{old}': 1}→{'{a}': 2}»)",
    "d['{new}'] = d.LBTESTCD.map(‹{'A': 1, 'B': 2}→{'B': 2, 'A': 1}›).fillna({n})",
    "{var} = {'A': {n}, «'B'→'C'»: 8}\nd['{new}'] = d.LBTESTCD.map({var})",
    "d['{new}'] = d[['{a}', 'LBDY']].«min→max→sum»(axis=1)",
    "d['{new}'] = d.{a}.«shift()→cumsum()→rank()→rank(method='first')→diff()→ffill()→mean()»",
    f"d['{{new}}'] = d.groupby({{keys}})['{{a}}'].transform({_SUMMARY})",
    "d['{new}'] = d.groupby({keys})['{a}'].«shift()→shift(-1)→cumsum()→ffill()→bfill()→rank()→cummax()»",
    "d['{new}'] = d.groupby({keys}).cumcount(«→ascending=False»)",
    "d['{new}'] = d[{test}].groupby({keys})['{a}'].transform(lambda s: s - s.«min→max»())",
    "d['{new}'] = d.sort_values(['{a}', 'LBSEQ'], ascending=«True→False»).groupby({keys}).cumcount()",
    f"d['{{new}}'] = d.duplicated({{keys}}, keep={_FIRST}) * 1",
    "d.loc[d.groupby({keys}).LBDY.«idxmin→idxmax»(), '{new}'] = 1",
    "d = d.sort_values(‹→by=›['{a}', '{b}'], ascending=«True→False→[True, False]», kind='stable')",
    "d.sort_values('{a}', kind='stable', na_position={first}, inplace=True)",
    "d = ‹d[{test}]→d.loc[{test}]›.copy()",
    "d = d.dropna(subset=['{a}']).reset_index(drop=True)",
    "d = d.sort_values(['{a}', 'LBSEQ']).drop_duplicates(['USUBJID', «'LBTESTCD'→'VISITNUM'»], keep={first})",
    f"{{side}} = {_DOSED}.groupby('USUBJID').agg({{new}}=('{_EX}', {_SUMMARY})).reset_index()\n" + _MERGE,
    f"{{side}} = {_DOSED}.sort_values('{_EX}', kind='stable').drop_duplicates('USUBJID', keep={_FIRST})\n"
    f"{{side}} = {{side}}.rename(columns={{'{_EX}': '{{new}}'}})[['USUBJID', '{{new}}']]\n" + _MERGE,
    "{side} = ex[ex.EXSEQ «==→<=» {n}].assign({new}=ex.EXDOSE)[['USUBJID', '{new}']]\n" + _MERGE,
    "{side} = dm[dm.AGE > «0→40→60»].assign({new}=dm.AGE // {n})[['USUBJID', '{new}']]\n" + _MERGE,
    f"{{side}} = d[{{test}}].groupby(['USUBJID', 'LBTESTCD'])['{{a}}'].agg({_SUMMARY}).rename('{{new}}')\n"
    "d = d.join({side}, on=['USUBJID', 'LBTESTCD'])",
    "{side} = d[{test}].sort_values('LBDY', kind='stable').groupby('USUBJID').«head→tail»(1)\n"
    "d['{new}'] = d.USUBJID.map({side}.set_index('USUBJID')['{a}'])",
    f"{{side}} = d.pivot_table(index='USUBJID', columns='LBTESTCD', values='{{a}}', aggfunc={_SUMMARY})\n"
    "d['{new}'] = d.USUBJID.map({side}[«'A'→'B'»])",
    f"d['{{new}}'] = d.USUBJID.isin({_DOSED}.USUBJID).astype(int)",
    f"d['{{new}}'] = d.{{a}} - ex.{_EX}.«min→max»()",
    "{var} = {test}\nd = pd.concat([d[{var}].assign({new}={n}), d[~{var}].assign({new}=d.{a})])«→.sort_index()»",
    "{side} = d[{test}].assign(LBSEQ=lambda f: f.LBSEQ + 1000, {old}={n})\n"
    "d = pd.concat(«[d, {side}]→[{side}, d]», ignore_index=True)",
    "{var} = {n}\ndef {function}(x):\n    if x {less} {var}:\n        return «0→x»\n"
    "    ‹return x * 2→else:\n        return 2 * x›\nd['{new}'] = d.{a}.‹apply→map›({function})",
    "def {function}(row):\n    total = row['{a}']\n    for limit in [1, «3→4»]:\n        if row.{b} > limit:\n"
    "            total += limit\n            «continue→break»\n        total -= 1\n    return total\n"
    "d['{new}'] = d.apply({function}, axis=1)",
    "def {function}(frame, name, step={n}):\n    frame«→ = frame.copy(); frame»[name] = frame['{a}'] + step\n"
    "{function}(d, '{old}'«→, 4→, step=6»)",
    "def {function}(frame, by):\n    return frame.assign({new}=frame.groupby(by)['{a}'].transform('max'))\n"
    "d = ‹{function}(d, {keys})→d.pipe({function}, by={keys})›",
    "{side} = d«→.copy()»\n{side}['{old}'] = {side}.{a} + {n}",
    "for name in ['{old}'«→, '{a}'»]:\n    d[name] = d[name] * {n}",
    "if d.{a}.max() > «2→20→200»:\n    d['{new}'] = d.{b}\nelse:\n    d['{new}'] = {n}",
    "{var}, last = [], 0\nfor _, row in d.iterrows():\n    {var}.append(last «+→-» row['{a}'])\n"
    "    last = «row.{b}→0»\nd['{new}'] = {var}",
]
TESTS = [
    "(d.{a} {less} {n})",
    "‹(d.{a} < d.{b})→(d.{b} > d.{a})›",
    "«~→»d.{a}.‹isna→isnull›()",
    "d.LBTESTCD.isin(«['A']→['A', 'B']→['C']»)",
    "((d.{a} > {n}) «&→|» ‹(d.LBTESTCD == 'A')→d.LBTESTCD.eq('A')›)",
    "d.{a}.between(1, «3→6»)",
]
ONE_ROW_FOR_EACH_SUBJECT = "d = d.sort_values(['{a}', 'LBSEQ']).drop_duplicates('USUBJID', keep={first})"
UNRELATED = [
    "qc = d.copy()\nqc['LBSTRESN'] = 0\nprint(qc.describe())",
    "d['unused'] = d.LBDY * 3\nd = d.drop(columns='unused')",
    "assert len(d) >= 0\nd = d.copy()",
    "if d is None:\n    raise ValueError('no data')",
]


@dataclass(frozen=True)
class Program:
    statements: tuple[str, ...]  # templates
    choices: tuple[tuple[int, ...], ...]  # for each statement
    tagged: tuple[str, ...]
    key: str  # the column that tells the rows of the result apart
    spelling: int = -1  # the statement that is written the other way
    scratch: str = "tmp"  # how the names of scratch columns, frames, variables and functions start
    is_in_main: bool = False

    @property
    def text(self):
        lines = ["d, dm, ex = (pd.read_sas(f'sdtm/{name}.xpt') for name in ('lb', 'dm', 'ex'))"]
        for position, (template, choices) in enumerate(zip(self.statements, self.choices, strict=True)):
            lines.append(_fill(template, choices, position == self.spelling))
        body = "\n".join([*lines, "d.to_parquet('adam/adlb.parquet')"]).replace("tmp", self.scratch)
        if self.is_in_main:
            body = "def main():\n    " + body.replace("\n", "\n    ") + "\nif __name__ == '__main__':\n    main()"
        tags = "".join(f"# DEFX | ADLB.{name} | About {name}\n" for name in self.tagged)
        return f"import numpy as np\nimport pandas as pd\n{tags}{body}\n"


def _fill(template, choices, is_other_spelling):
    """Equal lists of choices within one statement get the same choice, so that both spellings mean the same."""
    chosen = dict(zip(_choices_in(template), choices, strict=True))
    text = _CHOICE.sub(lambda found: found[1].split("→")[chosen[found[1]]], template)
    while "‹" in text:
        text = _SPELLING.sub(lambda found: found[1].split("→")[is_other_spelling], text)
    return text


def _choices_in(template):
    return list(dict.fromkeys(_CHOICE.findall(template)))


def _expand(template, rng, columns, **names):
    def some_columns():
        return "«" + "→".join(rng.sample(columns[-5:], 2)) + "»"

    def test():
        return _expand(rng.choice(TESTS), rng, columns)

    words = {"n": _NUMBER, "less": _LESS, "first": _FIRST, "test": "{test}" in template and test()}
    words |= {"test2": "{test2}" in template and test(), "keys": "«'USUBJID'→['USUBJID', 'LBTESTCD']→'VISITNUM'»"}

    def fill(text, is_in_a_choice):
        own = {key: rng.choice(columns[-5:]) for key in "ab"} if is_in_a_choice else picks
        return re.sub(r"\{(\w+)\}", lambda found: {**words, **own, **names}[found[1]], text)

    picks = {"a": some_columns(), "b": some_columns()}
    return "".join(fill(part, part.startswith("«")) for part in re.split("(«.*?»)", template))


def make_program(rng):
    columns, made, statements = ["VISITNUM", "LBDY", "LBSTRESN"], [], []
    for position in range(rng.randint(3, 8)):
        template = rng.choice([each for each in STATEMENTS if made or "{old}" not in each])
        new = f"tmp{position}" if rng.random() < 0.45 else f"V{position}"
        names = {word: f"tmp_{word}{position}" for word in ("side", "var", "function")}
        statements.append(_expand(template, rng, columns, new=new, old=rng.choice(made or [""]), **names))
        if "{new}" in template:
            columns, made = [*columns, new], [*made, new]
    statements.append(_expand("d['LAST'] = d.{a} + d.{b}", rng, columns))
    key = "USUBJID" if rng.random() < 0.15 else "LBSEQ"
    statements += [_expand(ONE_ROW_FOR_EACH_SUBJECT, rng, columns)] if key == "USUBJID" else []
    choices = [tuple(rng.randrange(each.count("→") + 1) for each in _choices_in(text)) for text in statements]
    return Program(tuple(statements), tuple(choices), (*(name for name in made if name[0] == "V"), "LAST"), key)


def edited(program, rng):
    """With one statement changed, left out, or moved one place down."""
    statements, choices, kind = list(program.statements), list(program.choices), rng.random()
    at = rng.randrange(len(statements) - 1 - (program.key == "USUBJID") * (kind < 0.2))
    if kind < 0.1:
        del statements[at], choices[at]
    elif kind < 0.2:
        for items in statements, choices:
            items[at : at + 2] = items[at : at + 2][::-1]
    elif lists := _choices_in(statements[at]):
        which = rng.randrange(len(lists))
        other = rng.choice([each for each in range(lists[which].count("→") + 1) if each != choices[at][which]])
        choices[at] = (*choices[at][:which], other, *choices[at][which + 1 :])
    return replace(program, statements=tuple(statements), choices=tuple(choices))


def rewritten(program, rng):
    """Written in another way, with the same meaning."""
    kind = rng.random()
    if kind < 0.55 and (places := [at for at, text in enumerate(program.statements) if "‹" in text]):
        return replace(program, spelling=rng.choice(places))
    if kind < 0.8:
        return replace(program, scratch="other", is_in_main=rng.random() < 0.5)
    at, statements, choices = rng.randrange(len(program.statements)), program.statements, program.choices
    statements = (*statements[:at], rng.choice(UNRELATED), *statements[at:])
    return replace(program, statements=statements, choices=(*choices[:at], (), *choices[at:]))


def _datasets():
    rng = random.Random(1)

    def numbers(count, missing=0.0):
        return [np.nan if rng.random() < missing else float(rng.randint(0, 7)) for _ in range(count)]

    subjects = [f"S{number}" for number in range(6)]
    lb = {"USUBJID": rng.choices(subjects, k=40), "LBSEQ": range(40), "LBTESTCD": rng.choices("ABC", k=40)}
    lb |= {"VISITNUM": numbers(40), "LBDY": numbers(40), "LBSTRESN": numbers(40, 0.2)}
    ex = {"USUBJID": rng.choices(subjects[1:], k=20), "EXSEQ": numbers(20), "EXDOSE": numbers(20)}
    dm = {"USUBJID": subjects, "AGE": [30, 45, 50, 61, 70, 38]}
    return {"lb": pd.DataFrame(lb), "dm": pd.DataFrame(dm), "ex": pd.DataFrame(ex | {"EXSTDY": numbers(20, 0.1)})}


DATASETS = _datasets()


def run(program):
    """For each tagged column, its values in the rows of each key. None if the program fails."""
    stored = []
    text = program.text.replace("pd.read_sas", "read").replace("d.to_parquet('adam/adlb.parquet')", "store(d)")
    names = {"read": lambda path: DATASETS[path[5:7]].copy(), "store": stored.append, "print": lambda value: None}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            exec(text, {"__name__": "__main__", **names})
        found = {name: {} for name in program.tagged}
        for name, values in found.items():
            for key, value in zip(stored[0][program.key], stored[0][name].astype(float).round(6) + 0.0, strict=True):
                values.setdefault(key, set()).add(repr(value))
    except (KeyError, AttributeError, ValueError, NameError, TypeError):
        return None
    return None if stored[0][program.key].hasnans else found  # pandas gives rows to an empty frame that gets a column


def changed_columns(old, new):
    """Those with other values in a row that both results have."""
    return {
        name for name in old if any(old[name][key] != new[name][key] for key in old[name].keys() & new[name].keys())
    }
