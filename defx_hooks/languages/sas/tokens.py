"""The words, strings and signs of SAS statements, as the guard marked them out."""

from __future__ import annotations

import re

TOKEN = re.compile(
    r"""(?:'[^']*')+(?:dt|[dtnxb])?(?!\w)|(?:"[^"]*")+(?:dt|[dtnxb])?(?!\w)|'[^']*'|"[^"]*"
    |(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w&])
    |%?[\w&][\w&.]*|%['"]
    |\*\*|\|\||!!|[<>^~¬]=|<>|><|\S""",
    re.I | re.X,
)


def tokens(code: str) -> list[str]:
    """The tokens of code that has no comments. A dotted name, such as `adam.&ds` or `date9.`, is one token."""
    return TOKEN.findall(code)


def unquoted(token: str) -> str | None:
    """The value of a string token, less any suffix such as a date's `d`; None for any other token."""
    quote = token[0]
    if quote not in "'\"" or len(token) == 1:
        return None
    return token[1 : token.rindex(quote)].replace(quote * 2, quote)
