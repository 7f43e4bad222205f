"""PUT and INPUT with a format of the study."""

import pytest

from defx_hooks.languages.sas.values import DIALECT
from defx_hooks.lineage.evaluation import ANY, Evaluator
from defx_hooks.lineage.nodes import Source
from tests.lineage.edits import changes, derivation, step

AGES = 'value f low -< 65 = "Young" 65 - 80 = "Old" 70, 99 = "Round" . = "None" other = "Oldest";'
SEX = 'value $f {} "M" = "Male" "F" = "Female" " " = "Unknown";'
ANSWERS = 'invalue f {} "YES" = 1 "NO" = -1 "NA" = . "X" = _error_ other = 9;'


def program(definition, use):
    return f"proc format; {definition} run; " + step(f"v = {use};")


@pytest.mark.parametrize(
    ("definition", "use", "values"),
    [
        (AGES, "put(x, f.)", {64.9: "Young", 65.0: "Old", 70.0: "Round", 80.0: "Old", 81.0: "Oldest", None: "None"}),
        (AGES, "put(x, f3.)", {1.0: "You", 81.0: "Old"}),
        ('value f low - 1 = "a" 1 <- high = "b" other = " ";', "put(x, f.)", {None: None, 1.0: "a", 2.0: "b"}),
        ('value f 5 - 9 = "b" 1 - 5 = "a";', "put(x, f.)", {5.0: "a", 6.0: "b", 10.0: ANY}),
        ('value f (fuzz=.6) 1 = "a" 2 = "b" other = "c";', "put(x, f.)", {0.5: "a", 1.55: "b", 2.7: "c"}),
        (SEX.format(""), "put(x, $f.)", {"M": "Male", None: "Unknown", "m": ANY}),
        (SEX.format("(default=4)"), "put(x, $f.)", {"F": "Fema"}),
        (SEX.format("(default=4)"), "put(x, $f6.)", {"F": "Female"}),
        (SEX.format("(max=2)"), "put(x, $f.)", {"F": "Fe"}),
        (SEX.format("") + 'value $g "U" = "Other" other = [$f7.];', "put(x, $g.)", {"U": "Other", "M": "Male"}),
        (ANSWERS.format(""), "input(x, f.)", {"YES": 1.0, "NO": -1.0, "NA": None, "X": None, "yes": 9.0}),
        (ANSWERS.format("(upcase just)"), "input(x, f.)", {" yes": 1.0}),
        (ANSWERS.format(""), "input(x, f2.)", {"YES": 9.0, "NOT": -1.0}),
        ('invalue $f 1 = "One" "A" - "C" = "Letter";', "input(x, $f.)", {"1": "One", "B": "Letter", "D": ANY}),
    ],
)
def test_the_value_of_a_format(definition, use, values):
    value = derivation(program(definition, use)).value
    for given, expected in values.items():
        evaluator = Evaluator(lambda node, given=given: given if isinstance(node, Source) else ANY, DIALECT)
        assert evaluator.value(value) == expected, given


@pytest.mark.parametrize(
    ("definition", "use"),
    [
        (SEX.format("(default=«8→4»)"), "put(x, $f.)"),
        (SEX.format(""), "put(x, $f«→3».)"),
        ('value f («→fuzz=.2») 1 = "a" other = "b";', "put(x, f.)"),
        (ANSWERS.format("«→(upcase)»"), "input(x, f.)"),
        (ANSWERS.format("«→(just)»"), "input(x, f.)"),
        ("invalue f 1 - «5→6» = _same_ other = .;", "input(x, f.)"),
        ('value f (multilabel) 1 - 5 = "a" 1 - «3→4» = "b";', "put(x, f.)"),
        ('value f 1 - &«top→most» = "a";', "put(x, f.)"),
        ('value f 1 = "&«one→two»";', "put(x, f.)"),
        ('value f .«a→b» = "a";', "put(x, f.)"),
        ('picture f low - high = "009.9" (mult=«10→100»);', "put(x, f.)"),
        ('%if &x %then %do; value f 1 = "«a→b»"; %end; %else %do; value f 1 = "c"; %end;', "put(x, f.)"),
    ],
)
def test_a_change_to_a_format_counts(definition, use):
    assert changes(program(definition, use))


def test_the_order_of_entries_does_not_count():
    entries = [f'{number} = "V{number}"' for number in range(300)]
    edit = f"«{' '.join(entries)}→(notsorted) {' '.join(reversed(entries))}»"
    assert not changes(program(f"value f {edit};", "put(x, f.)"))


def test_the_order_of_a_pictures_entries_does_not_count():
    small, large = 'low - 9 = "9" (prefix="0")', '10 - high = "99"'
    assert not changes(program(f"picture f (round) «{small} {large}→{large} {small}»;", "put(x, f.)"))
