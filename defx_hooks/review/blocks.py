"""The small pieces of HTML that all parts of the page use."""

from __future__ import annotations

import re
from collections.abc import Iterable

from defx_hooks.core.html import Markup, element, join

MOST_LINKS = 12


def block(classes: str, *content: str) -> Markup:
    """Nothing if it has no content. The line feed keeps the words of two blocks apart for the search."""
    return join(["\n", element("div", *content, class_=classes)]) if any(content) else Markup()


def quiet(text: str) -> Markup:
    return element("span", text, class_="quiet") if text else Markup()


def with_code(message: str) -> Markup:
    """What a message has between backticks is set as code."""
    parts = re.split("`([^`]+)`", message)
    return join(element("code", part) if at % 2 else part for at, part in enumerate(parts))


def links(title: str, names: Iterable[str]) -> Markup:
    """Each name links to its row. A long list is folded."""
    found = [element("a", name, href=f"#{name}") for name in names]
    if len(found) > MOST_LINKS:
        summary = element("summary", f"{title} {len(found):,} variables".strip())
        return block("links", element("details", summary, " ", join(found, ", ")))
    return block("links", quiet(title), " ", join(found, ", ")) if found else Markup()
