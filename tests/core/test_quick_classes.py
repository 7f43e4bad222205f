"""The quicker stand-ins for dataclass, NamedTuple, cached_property and re.compile."""

from __future__ import annotations

import pickle
import re

import pytest

from defx_hooks.core.frozen import Frozen
from defx_hooks.core.lazy import cached_property, lazy_pattern
from defx_hooks.core.named_tuple import NamedTuple


class Visit(Frozen):
    name: str
    day: int = 1

    @cached_property
    def words(self):
        return self.name.split()


class PlannedVisit(Visit):
    window: int = 3


class Dose(NamedTuple):
    """An amount."""

    amount: int
    unit: str = "mg"

    def __str__(self):
        return f"{self.amount} {self.unit}"


def test_fields_have_defaults_and_are_inherited():
    assert repr(PlannedVisit("Week 2", window=5)) == "PlannedVisit(name='Week 2', day=1, window=5)"


def test_a_field_cannot_be_changed():
    with pytest.raises(AttributeError, match="the day of a Visit cannot be changed"):
        Visit("Week 2").day = 2


def test_a_changed_copy_works_out_its_properties_again():
    visit = Visit("Week 2", 14)
    assert visit.words is visit.words
    other = visit.changed(name="Day 14")
    assert (other.words, other.day, visit.words) == (["Day", "14"], 14, ["Week", "2"])


def test_only_a_field_can_be_given_to_a_copy():
    with pytest.raises(TypeError, match="Visit has no field dya"):
        Visit("Week 2").changed(dya=2)


def test_a_named_tuple_keeps_its_defaults_methods_and_module():
    dose = pickle.loads(pickle.dumps(Dose(5)))
    assert (dose, str(dose._replace(unit="g")), Dose.__doc__) == ((5, "mg"), "5 g", "An amount.")


def test_a_pattern_is_compiled_when_it_is_first_used():
    broken = lazy_pattern("(")
    with pytest.raises(re.error):
        broken.match("")
    assert lazy_pattern("a+", re.I).findall("Aa b a") == ["Aa", "a"]
