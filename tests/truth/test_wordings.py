"""The wordings of specifications, each against code in up to three languages."""

from pathlib import Path

import pytest
import yaml

from tests.truth.pairs import FRAMES, derivation, witness

CASES = yaml.safe_load(Path(__file__).with_name("wordings.yaml").read_text(encoding="utf-8"))
EACH = [pytest.param(case, each, id=f"{case['name']}, {each}") for case in CASES for each in FRAMES if each in case]


@pytest.mark.parametrize(("case", "language"), EACH)
def test_only_the_wrong_texts_are_reported(case, language):
    derived = derivation(case[language], language, case.get("variable", "V"))
    assert {text: found for text in case["silent"] if (found := witness(text, derived))} == {}
    assert [text for text in case.get("reported", ()) if not witness(text, derived)] == []
