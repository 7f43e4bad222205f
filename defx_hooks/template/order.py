"""An order in which variables can be derived, from the names in their texts."""

from __future__ import annotations

import re
from collections.abc import Mapping


def derivation_order(dataset: str, texts: Mapping[str, str]) -> list[str]:
    """Put each variable after those that its text names. Two that name each other, and all others, keep their order.

    >>> derivation_order("ADEG", {"CHG": "AVAL - BASE", "BASE": "The first ADEG.AVAL", "AVAL": "EG.CHG"})
    ['AVAL', 'BASE', 'CHG']
    """
    needs = {name: _named_in(text, dataset, texts) for name, text in texts.items()}
    names, done = list(texts), dict[str, None]()
    for first in names:
        path = [first]
        while path:
            name = path[-1]
            waiting = (each for each in names if each in needs[name] and each not in done and each not in path)
            earlier = (each for each in waiting if name not in needs[each] or names.index(each) < names.index(name))
            if following := next(earlier, None):
                path.append(following)
            else:
                done[path.pop()] = None
    return list(done)


def _named_in(text: str, dataset: str, variables: Mapping[str, str]) -> set[str]:
    """In a text that has names in upper case, a word such as "base" is only a word."""
    pairs = re.findall(r"(?:(\w+)\.)?(\w+)", text)
    words = {word for owner, word in pairs if owner.upper() in ("", dataset) and word.upper() in variables}
    return set(filter(str.isupper, words)) or set(map(str.upper, words))
