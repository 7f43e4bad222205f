"""Read and validate `.defx.yaml`."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, NoReturn

from defx_hooks.core import files, paths
from defx_hooks.core.cache import Cache
from defx_hooks.core.encodings import code_page
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Level
from defx_hooks.core.text import did_you_mean, listed
from defx_hooks.languages.program import ENDINGS
from defx_hooks.study import yaml_nodes
from defx_hooks.study.keys import KEYS
from defx_hooks.study.yaml_nodes import YamlNode

NAME = ".defx.yaml"

_LEVELS: dict[str, Level] = {"error": "error", "warning": "warning", "off": "off", "false": "off", "no": "off"}
_WAIVER_KEYS = ("rule", "name", "reason")


class Waiver(NamedTuple):
    """An entry under `ignore`."""

    rule: str
    name: str  # may hold * and ?
    reason: str
    line: int


class Config(NamedTuple):
    """A study's settings. Every path is absolute."""

    root: Path
    file: Path | None = None
    workbook: Path | None = None
    programs: tuple[Path, ...] = ()
    exclude: tuple[str, ...] = ()
    encoding: str | None = None
    macros: tuple[Path, ...] = ()
    libraries: tuple[str, ...] = ()  # upper case
    sources: tuple[Path, ...] = ()
    data: tuple[Path, ...] = ()  # folders of datasets
    rules: Mapping[str, Level] = {}
    ignore: tuple[Waiver, ...] = ()
    named_folders: tuple[Path, ...] = ()  # by `--programs`, which wins over a pattern that excludes a whole one

    @property
    def path(self) -> str:
        return files.shown(self.file or self.root / NAME)

    def relative(self, file: Path) -> str:
        """A path from the study's folder, which is the same wherever the command was run from."""
        inside = str(file).removeprefix(paths.as_prefix(self.root))
        if os.path.isabs(inside) and file.drive == self.root.drive:
            inside = os.path.relpath(file, self.root)
        return inside.replace(os.sep, "/")

    def excludes(self, file: Path) -> bool:
        patterns = self.exclude
        for folder in filter(file.is_relative_to, self.named_folders):
            patterns = _narrower_than(self.relative(folder), patterns)
        return bool(patterns and _any_glob(patterns).match(self.relative(file)))

    def has_program(self, file: Path) -> bool:
        """Whether a file with this path would be one of the study's programs. The file need not exist."""
        folders = self.programs or [self.root]
        return any(map(file.is_relative_to, folders)) and not self.excludes(file)


def load(file: Path, cache: Cache | None = None, data: bytes | None = None) -> Config:
    """With `data`, those bytes count as the file's content."""
    content = files.read(file, files.MEGABYTE) if data is None else data
    return _ConfigReader(Path(os.path.abspath(file)), cache or Cache()).config(content)


def checked_encoding(name: str, where: str) -> str:
    if found := code_page(name):
        return found
    raise DefxError(f"{where}: {name} is not an encoding; use a name such as cp1252, cp932, gbk or wlatin2")


@lru_cache
def _any_glob(patterns: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("|".join(map(_glob, patterns)), re.I)


@lru_cache
def _narrower_than(folder: str, patterns: tuple[str, ...]) -> tuple[str, ...]:
    """Those that do not exclude every program in this folder."""
    programs = [f"{folder}/program{ending}".removeprefix("./") for ending in ENDINGS]
    return tuple(pattern for pattern in patterns if not all(map(_any_glob((pattern,)).match, programs)))


def _glob(pattern: str) -> str:
    """As in .gitignore: a name with no slash matches at any depth, and a folder matches all that is in it."""
    anywhere = "" if "/" in pattern.rstrip("/") else "(?:.*/)?"
    pieces = re.split(r"(\*\*/|\*+|\?)", re.sub("/+", "/", pattern).removeprefix("./").strip("/"))
    wildcards = {"**/": "(?:.*/)?", "*": "[^/]*", "?": "[^/]"}
    body = "".join(wildcards.get(piece) or (".*" if "*" in piece else re.escape(piece)) for piece in pieces)
    return f"(?:{anywhere}{body}(?:/|$))"


class _ConfigReader:
    def __init__(self, file: Path, cache: Cache) -> None:
        self.file = file
        self.path = files.shown(file)
        self.cache = cache

    def config(self, data: bytes) -> Config:
        values = self.mapping(self.parse(data), "the file", tuple(KEYS))
        workbook, encoding = (self.word(values.get(key), key) for key in ("workbook", "encoding"))
        return Config(
            root=self.file.parent,
            file=self.file,
            workbook=self.absolute(workbook) if workbook else None,
            programs=tuple(map(self.absolute, self.words(values.get("programs"), "programs"))),
            exclude=tuple(map(self.pattern, self.words(values.get("exclude"), "exclude"))),
            encoding=checked_encoding(encoding, self.path) if encoding else None,
            macros=tuple(map(self.absolute, self.words(values.get("macros"), "macros"))),
            libraries=tuple(
                " ".join(self.words(values.get("libraries"), "libraries")).upper().replace(",", " ").split()
            ),
            sources=tuple(map(self.absolute, self.words(values.get("sources"), "sources"))),
            data=tuple(map(self.absolute, self.words(values.get("data"), "data"))),
            rules={rule: self.level(node, rule) for rule, node in self.mapping(values.get("rules"), "rules").items()},
            ignore=tuple(waiver for node in self.items(values.get("ignore")) for waiver in self.waivers(node)),
        )

    def parse(self, data: bytes) -> YamlNode:
        return self.cache.get(data, "yaml", lambda: yaml_nodes.parse(self.path, data), list, yaml_nodes.from_json)

    def fail(self, node: YamlNode, message: str) -> NoReturn:
        raise DefxError(f"{self.path}:{node.line}: {message}")

    def mapping(self, node: YamlNode | None, what: str, keys: tuple[str, ...] = ()) -> dict[str, YamlNode]:
        if node is None or node.shape == "null":
            return {}
        if node.shape != "map":
            self.fail(node, f"{what} must hold lines of the form `name: value`, with a space after the colon")
        found = {}
        for key, value in zip(node.children[::2], node.children[1::2], strict=True):
            name = self.word(key, "a key")
            if keys and name not in keys:
                self.fail(
                    key, f"{name} is not a key{did_you_mean(name, keys) or '; use ' + listed(keys, 'or', len(keys))}"
                )
            if name in found:
                self.fail(key, f"{name} is given twice; keep one")
            found[name] = value
        return found

    def items(self, node: YamlNode | None) -> list[YamlNode]:
        if node is None or node.shape == "null":
            return []
        return list(node.children) if node.shape == "seq" else [node]

    def word(self, node: YamlNode | None, what: str) -> str:
        if node is None or node.shape == "null":
            return ""
        if node.shape != "scalar":
            self.fail(node, f"{what} takes a single value here, not a list or a group of keys")
        return node.text.strip()

    def words(self, node: YamlNode | None, what: str) -> list[str]:
        return [word for item in self.items(node) if (word := self.word(item, what))]

    def absolute(self, path: str) -> Path:
        try:
            os.fsencode(path)
        except UnicodeEncodeError:
            raise DefxError(
                f"{self.path}: this system's locale cannot spell the path {path}; set LC_ALL=C.UTF-8 or PYTHONUTF8=1"
            ) from None
        return paths.absolute(os.path.expanduser(path.replace("\\", "/")), self.file.parent)

    def pattern(self, word: str) -> str:
        word = word.replace("\\", "/")
        whole = self.absolute(word)
        is_inside = os.path.isabs(word) and whole.is_relative_to(self.file.parent)
        return f"/{whole.relative_to(self.file.parent).as_posix()}" if is_inside else word

    def level(self, node: YamlNode, rule: str) -> Level:
        word = self.word(node, rule).lower()
        if word not in _LEVELS:
            self.fail(node, f'"{word}" is not a level for {rule}; use error, warning or off')
        return _LEVELS[word]

    def waivers(self, node: YamlNode) -> list[Waiver]:
        values = self.mapping(node, "each entry under ignore", _WAIVER_KEYS)
        rule, reason = (self.word(values.get(key), key) for key in ("rule", "reason"))
        names = self.words(values.get("name"), "name")
        if not (rule and names and reason):
            self.fail(node, "each entry under ignore needs a rule, a name and a reason; add what is missing")
        return [Waiver(rule, name, reason, node.line) for name in names]
