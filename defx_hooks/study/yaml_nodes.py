"""Read YAML as plain nodes: no object is ever built, `off` stays a word, and every value knows its line."""

from __future__ import annotations

import re
from itertools import count
from typing import Any, NamedTuple

from defx_hooks.core.encodings import decode, refuse_conflict_marks
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import shorten

_NODE_LIMIT = 200_000  # aliases can expand a few lines to billions of values
_PLAIN_TAGS = ("null", "seq", "map", "str", "bool", "int", "float", "timestamp")
# A backslash between folders. YAML would read "programs\adam" as holding a bell character.
_SEPARATOR = r"\\\\|\\(?![\"\s]|x[0-9A-F]{2}|u[0-9A-F]{4})"


class YamlNode(NamedTuple):
    shape: str  # "null", "scalar", "seq" or "map"
    line: int
    text: str = ""
    children: tuple[YamlNode, ...] = ()  # of a map, its keys and values in turn


def from_json(plain: Any) -> YamlNode:
    shape, line, text, children = plain
    return YamlNode(shape, line, text, tuple(map(from_json, children)))


def parse(path: str, data: bytes) -> YamlNode:
    import yaml

    numbers = count()

    def plain(node: yaml.Node) -> YamlNode:
        tag, line = node.tag.removeprefix("tag:yaml.org,2002:"), node.start_mark.line + 1
        if tag not in _PLAIN_TAGS:
            raise DefxError(f"{path}:{line}: the YAML tag {shorten(node.tag)} is not allowed; give a plain value")
        if next(numbers) > _NODE_LIMIT:
            raise DefxError(f"{path}:{line}: its aliases expand to too many values; write the values out")
        if isinstance(node, yaml.ScalarNode):
            return YamlNode("null" if tag == "null" else "scalar", line, node.value.replace("\0", ""))
        if isinstance(node, yaml.MappingNode):
            return YamlNode("map", line, "", tuple(plain(part) for pair in node.value for part in pair))
        return YamlNode("seq", line, "", tuple(map(plain, node.value)))

    source = decode(path, data)
    refuse_conflict_marks(source)
    text = re.sub(_SEPARATOR, lambda found: "/" * len(found[0]), source.text.rstrip("\x1a"))
    try:
        root = yaml.compose(re.sub("[\xa0\u3000]", " ", text), yaml.SafeLoader)
        return plain(root) if root else YamlNode("null", 1)
    except yaml.MarkedYAMLError as error:
        line = (error.problem_mark.line if error.problem_mark else 0) + 1
        cause = ", ".join(filter(None, (error.context, error.problem)))
        raise DefxError(f"{path}:{line}: is not valid YAML ({cause}); {_advice(cause)}") from None
    except yaml.YAMLError:
        raise DefxError(f"{path}: is not valid YAML (it holds a control character); retype it") from None
    except RecursionError:
        raise DefxError(f"{path}: is not valid YAML (it is nested too deeply); check the brackets") from None


def _advice(cause: str) -> str:
    if "\\t" in cause:
        return "use spaces, not tabs"
    if "quoted scalar" in cause:
        return "close the quotes, and end no folder with a backslash before them"
    if "alias" in cause:
        return "put a pattern that starts with * in quotes"
    return "check the colons, brackets and indentation"
