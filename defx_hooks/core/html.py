"""Build HTML. Every plain string is escaped; only a `Markup` is taken to be HTML already."""

from __future__ import annotations

from collections.abc import Iterable

from markupsafe import Markup

from defx_hooks.core.text import printable

__all__ = ["PAGE_END", "Markup", "element", "escape", "join", "page_start", "start_tag"]

PAGE_END = Markup("</body>\n</html>\n")

Attribute = str | int | bool | None


def escape(text: str) -> Markup:
    """Text as HTML, with its control characters spelled out. A `Markup` is returned as it is."""
    return text if isinstance(text, Markup) else Markup.escape(printable(text))


def join(parts: Iterable[str], separator: str = "") -> Markup:
    return Markup(str.join(escape(separator), map(escape, parts)))


def start_tag(name: str, /, **attributes: Attribute) -> Markup:
    """Type `class_` for class, and `data_line` for data-line. True gives a name alone; None and False give nothing."""
    words = [name]
    for key, value in attributes.items():
        if value is not None and value is not False:
            word = key.rstrip("_").replace("_", "-")
            words.append(word if value is True else f'{word}="{escape(value) if isinstance(value, str) else value}"')
    return Markup(f"<{' '.join(words)}>")


def element(name: str, /, *content: str, **attributes: Attribute) -> Markup:
    """For example, `element("td", "<65", class_="n")` is `<td class="n">&lt;65</td>`."""
    return Markup(f"{start_tag(name, **attributes)}{join(content)}</{name}>")


def page_start(title: str, style: str, *head: Markup, **body_attributes: Attribute) -> Markup:
    """All of a page up to its <body> tag. `style` is our own CSS, and `head` holds more elements for the head."""
    lines = [
        Markup('<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">'),
        *head,
        start_tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        element("title", title),
        element("style", Markup(f"\n{style}")),
        Markup("</head>"),
        start_tag("body", **body_attributes),
    ]
    return join([*lines, ""], "\n")
