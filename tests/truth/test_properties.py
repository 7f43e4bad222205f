"""Seeded code with texts in varied words: a true text is never reported, and a mutated one is."""

import random
from typing import NamedTuple

import pytest

from tests.truth.pairs import derivation, witness

pytestmark = pytest.mark.quick_one_in(7)

WORDS = {
    "<": ["{} < {}", "{} is less than {}", "{} is below {}", "{} lt {}", "{} is under {}"],
    "<=": ["{} <= {}", "{} is at most {}", "{} is {} or less", "{} does not exceed {}", "{} ≤ {}"],
    ">": ["{} > {}", "{} is greater than {}", "{} exceeds {}", "{} is above {}", "{} is more than {}"],
    ">=": ["{} >= {}", "{} is at least {}", "{} is {} or more", "{} is greater than or equal to {}", "{} ge {}"],
}
OTHER_STRICTNESS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
SENTENCES = [
    "{then} if {test}, otherwise {other}",
    "If {test} then V = {then}; else V = {other}.",
    "Set to {then} when {test}. Otherwise set to {other}.",
    "{then} where {test}, {other} otherwise",
    "If {test}, assign {then}. In all other cases {other}.",
    "V is {then} if {test}; otherwise it is {other}",
]
CHOICES = {
    "sas": "if {test} then v = {then}; else v = {other};",
    "r": "V = if_else({test}, {then}, {other})",
    "python": 'd["V"] = np.where({test}, {then}, {other})',
}
ASSIGNMENTS = {"sas": "v = {};", "r": "V = {}", "python": 'd["V"] = {}'}
SIGNS = {"+": ["+", "plus"], "-": ["-", "minus"], "*": ["*", "times", "multiplied by"], "/": ["/", "divided by"]}


class Choice(NamedTuple):
    tests: list  # each of a name, a sign and a limit
    joint: str
    then: str
    other: str

    def code(self, language):
        prefix = "d." * (language == "python")
        joint = self.joint if language == "sas" else {"and": "&", "or": "|"}[self.joint]
        test = f" {joint} ".join(f"({prefix}{name} {sign} {limit})" for name, sign, limit in self.tests)
        return CHOICES[language].format(test=test, then=self.then, other=self.other)

    def text(self, chance):
        names = ["{}", "ADXX.{}", "Analysis Value [ADXX.{}]"]
        tests = [
            chance.choice(WORDS[sign]).format(chance.choice(names).format(name), limit)
            for name, sign, limit in self.tests
        ]
        return chance.choice(SENTENCES).format(test=f" {self.joint} ".join(tests), then=self.then, other=self.other)

    def mutations(self):
        (name, sign, limit), *rest = self.tests
        for test in (name, sign, limit + 5), (name, OTHER_STRICTNESS[sign], limit), (name, OPPOSITE[sign], limit):
            yield self._replace(tests=[test, *rest])
        yield self._replace(then=self.other, other=self.then)
        if rest:
            yield self._replace(joint="or" if self.joint == "and" else "and")


@pytest.mark.parametrize("language", CHOICES)
@pytest.mark.parametrize("seed", range(15))
def test_a_choice(seed, language):
    chance = random.Random(f"{seed} {language}")
    names = chance.sample(["AGE", "AVAL", "CHG", "ADY"], chance.randint(1, 2))
    results = chance.choice([('"Y"', '"N"'), ("1", "0"), ('"HIGH"', '"NORMAL"')])
    tests = [(name, chance.choice(list(WORDS)), chance.randint(-20, 500)) for name in names]
    choice = Choice(tests, chance.choice(["and", "or"]), *results)
    derived = derivation(choice.code(language), language)
    reversed_tests = [(name, OPPOSITE[sign], limit) for name, sign, limit in tests]
    reversed_choice = Choice(reversed_tests, "or" if choice.joint == "and" else "and", choice.other, choice.then)
    for text in (each.text(chance) for each in (choice, choice, choice, reversed_choice)):
        assert not witness(text, derived), text
    for text in (each.text(chance) for each in choice.mutations()):
        assert witness(text, derived), text


@pytest.mark.parametrize("language", ASSIGNMENTS)
@pytest.mark.parametrize("seed", range(15))
def test_a_formula(seed, language):
    chance = random.Random(f"{seed} {language}")
    one, other = chance.sample(["AVAL", "BASE", "ANRHI"], 2)
    inner, outer, number = chance.choice("+-*/"), chance.choice("+-*/"), chance.randint(2, 400)
    prefix = "d." * (language == "python")
    code = ASSIGNMENTS[language].format(f"({prefix}{one} {inner} {prefix}{other}) {outer} {number}")
    derived = derivation(code, language)

    def text(inner, outer, number):
        start = chance.choice(["", "V = ", "Calculated as ", "Set to ", "Result: "])
        return f"{start}({one} {chance.choice(SIGNS[inner])} {other}) {chance.choice(SIGNS[outer])} {number}"

    for true in (text(inner, outer, number) for _ in range(3)):
        assert not witness(true, derived), true
    swapped = {"+": "-", "-": "+", "*": "/", "/": "*"}
    for wrong in (
        text(swapped[inner], outer, number),
        text(inner, swapped[outer], number),
        text(inner, outer, number + 1),
    ):
        assert witness(wrong, derived), wrong


@pytest.mark.parametrize("seed", range(10))
def test_any_run_of_words_can_be_read(seed):
    chance = random.Random(seed)
    pieces = [
        "if",
        "then",
        "else",
        "otherwise",
        "AGE",
        "AVAL",
        "V",
        "DM.AGE",
        "65",
        "0",
        "1e3",
        '"Y"',
        "'",
        '"',
        "(",
        ")",
        "[",
        "]",
        ",",
        ".",
        ";",
        ":",
        "=",
        "<",
        ">=",
        "-",
        "+",
        "/",
        "**",
        "and",
        "or",
        "not",
        "in",
        "is",
        "missing",
        "between",
        "max",
        "of",
        "round",
        "catx",
        "set",
        "to",
        "first",
        "with",
        "within",
        "days",
        "after",
        "whichever",
        "sorted",
        "by",
        "->",
        "||",
    ]
    derived = derivation('if age < 65 and aval > 0 then v = "Y";')
    for _ in range(150):
        assert isinstance(witness(" ".join(chance.choices(pieces, k=chance.randint(1, 14))), derived), str)
