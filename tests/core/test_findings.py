import pytest

from defx_hooks.core.findings import Place, Problem


@pytest.mark.parametrize(
    ("message", "text"),
    [
        ("X has no keys; list them; or not", "X has no keys (DD0040, DD0041); list them; or not"),
        ('X has the term "a; b"; correct it', 'X has the term "a; b" (DD0040, DD0041); correct it'),
        ('X is 5" long', 'X is 5" long (DD0040, DD0041)'),
    ],
)
def test_numbers_are_shown_between_the_fault_and_the_advice(message, text):
    assert Problem(Place("a"), message, numbers=("DD0040", "DD0041")).text == text
