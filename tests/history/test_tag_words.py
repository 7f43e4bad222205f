"""Which edits of a tag's text are only cosmetic."""

import pytest

from defx_hooks.history.tag_words import exact_words, plain

COSMETIC = [
    ["The last day", "- The last day", "* The last day", "• The last day", "+ The last day", "-The last day"],
    [
        "The last day",
        "## The last day",
        "--- The last day ---",
        "*** The last day ***",
        "___ The last day",
        "✓ The last day",
    ],
    [
        "The last day",
        "The last day -",
        "The last day*",
        "The last day *.",
        "The last day /",
        "The last day =",
        "The last day†",
    ],
    [
        "The last day",
        "The *last* day",
        "The **last** day",
        "_The_ __last__ `day`",
        "**The *last* day**",
        "The last* day",
    ],
    ["The last day", "The last-day", "THE LAST-DAY", "The - last – day", "The last—day", "The last -- day"],
    ["AVAL - BASE", "**AVAL** - **BASE**", "aval-base", "- AVAL − BASE", "*AVAL - BASE*", "`AVAL` – `BASE`*"],
    ["AVAL * 2 * BASE", "AVAL*2*BASE", "* AVAL * 2 * BASE"],
    ["weight * height", "weight*height", "* weight * height", "**weight** * **height**"],
    ["weight * 2", "weight* 2", "weight *2"],
    ["42 days (post dose)", "42-days (post-dose)", "- 42 days - post dose"],
    ["1 if dosed; 0 otherwise", "- 1 if dosed; - 0 otherwise", "* 1 if dosed\n* 0 otherwise"],
    ['Flag: "Y" if dosed, else "N"', 'Flag - "Y" if dosed - else "N"', 'Flag * "Y" if dosed * else **"N"**'],
    ["1: Mild, 2: Severe", "1 - Mild, 2 - Severe"],
    ["Aged 65+", "Aged 65 +.", "Aged **65+**"],
    ["The last day", "The last day!", "The last day!!", "The last day ! ", "The last day™", "The (last day)*"],
    ['"Y" if dosed', "**'Y'** if dosed", "_'Y'_ if dosed"],
    ["weight (kg) / height (m)", "weight, kg / height, m"],
]
REAL = [
    ["A - B", "A * B", "A + B", "A / B", "A ** B", "A B", "B - A", "A - -B", "A * -B", "A -> B", "A > B"],
    ["weight - height", "weight * height", "weight + height", "weight / height"],
    ["-1", "1"],
    ["Set to -1 if dosed", "Set to 1 if dosed"],
    ["Day-1", "Day 1"],
    ["max(0, -AVAL)", "max(0, AVAL)"],
    ["Use -AVAL", "Use AVAL"],
    ["X = -weight", "X = weight"],
    ["TRTEDT - TRTSDT", "TRTEDT, TRTSDT"],
    ["65-80", "65, 80"],
    ["Aged 65", "Aged 65+", "Aged 65%", "Aged > 65", "Aged >= 65", "Aged != 65"],
    ["ER+", "ER-"],
    ["> 65 is old", "65 is old"],
    ['"A-B"', '"A B"', '"*A B*"', '"a b"'],
    ["A*B*C", "A B C"],
    ["LAST_DAY", "LAST DAY"],
    ["Y if !is.na(TRTSDT)", "Y if is.na(TRTSDT)"],
    ['AETERM =: "A"', 'AETERM = "A"'],
    ["(WEIGHT - WEIGHTBL) / WEIGHTBL", "WEIGHT - WEIGHTBL / WEIGHTBL"],
    ["100 * (last - first)", "100 * last - first"],
    ["AGE in (65, 80]", "AGE in [65, 80)", "AGE in [65, 80]", "AGE in (65, 80)"],
    ["Y if LBORRES starts with <", "Y if LBORRES starts with >."],
    ["ER (+)", "ER (-)"],
    ["Y if the result is -", "Y if the result is +", "Y if the result is ++", "Y if the result is +++"],
    ["Dose in ㎎", "Dose in ㎍"],
    ["In ℃, rounded", "In ℉, rounded"],
    ["'*A*'", "'A'"],
]


def forms(texts):
    return [exact_words("", "", plain(text)) for text in texts]


@pytest.mark.parametrize("texts", COSMETIC)
def test_cosmetic_edits(texts):
    assert forms(texts) == forms(texts[:1]) * len(texts)


@pytest.mark.parametrize("texts", REAL)
def test_real_edits(texts):
    assert sorted(forms(texts)) == sorted(set(forms(texts)))
