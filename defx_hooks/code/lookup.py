"""Find the file that defines a macro or is included, in one version of the code: on the disk, or in a commit."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from os.path import commonprefix

from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import Program, language_of
from defx_hooks.study.config import Config
from defx_hooks.workbook.spec import grouped

# What a reader asks while it reads a program: a language, a kind and a name; or BY_PATH, the asking file and a path;
# or EVERY, a language with a kind after it, and a name.
Question = tuple[str, str, str]
BY_PATH, EVERY = "path", "every"


class CodeVersion:
    def __init__(
        self, names: Collection[str], load: Callable[[str], Program | None], config: Config, cache: Cache
    ) -> None:
        """`names` are paths from the study's folder. `load` gives None for a file that cannot be read."""
        self.names, self._load, self._config, self._cache = names, load, config, cache
        self.errors: set[str] = set()  # why files that other code may use could not be read
        self._programs: dict[str, Program | None] = {}
        self._name_of: dict[Program, str] = {}
        self._answers: dict[Question, list[str]] = {}
        self._fingerprints: dict[tuple[Question, ...], str] = {}
        self._definitions: dict[str, dict[tuple[str, str], list[str]]] = {}

    def program(self, name: str) -> Program | None:
        if name not in self._programs:
            self._programs[name] = program = self._load(name) if name in self.names else None
            self._name_of.update({program: name} if program else {})
        return self._programs[name]

    def name_of(self, program: object) -> str:
        """The name of a program that this version has given out."""
        return self._name_of[program]  # type: ignore[index]

    def answer(self, question: Question) -> str:
        """The name of the file that is asked for. Empty if there is none, or if different ones fit equally well."""
        found = self.answers(question)
        return found[0] if len(found) == 1 else ""

    def answers(self, question: Question) -> list[str]:
        """The names of the files that the reader is given. Only EVERY has more than one."""
        if question not in self._answers:
            how, what, name = question
            if how == EVERY:
                language, _, kind = what.partition(" ")
                self._answers[question] = self._without_copies(self._defining(language, kind, name))
            else:
                found = self._without_copies(self._at_path(name, what) if how == BY_PATH else self._defining(*question))
                self._answers[question] = found if len(found) == 1 else []
        return self._answers[question]

    def given(self, question: Question) -> list[Program]:
        return list(filter(None, map(self.program, self.answers(question))))

    def fingerprint(self, questions: tuple[Question, ...]) -> str:
        """Differs whenever one of the questions, or the answer to it, does."""
        if questions not in self._fingerprints:
            contents = [self._cache.digest(file.data) for question in questions for file in self.given(question)]
            self._fingerprints[questions] = ascii([questions, list(map(self.answers, questions)), contents])
        return self._fingerprints[questions]

    def defining_any(self, language: str, kind: str) -> dict[str, list[str]]:
        """For each name of this kind, the files that define it."""
        return {name: found for (own, name), found in self._index(language).items() if own == kind}

    def programs(self) -> dict[str, Program]:
        """All that can be read, by name."""
        return {name: program for name in self.names if (program := self.program(name))}

    def notes(self) -> list[str]:
        """On the files that cannot be read, whether or not this run happened to need them."""
        self.programs()
        return [f"Not followed: {error}." for error in sorted(self.errors)]

    def without(self, names: Collection[str]) -> CodeVersion:
        """As it would be without these files."""
        others = {name: None for name in self.names if name not in names}
        return CodeVersion(others, self.program, self._config, self._cache)

    def snapshot(self, languages: Iterable[str]) -> CodeVersion:
        """A copy for another process that reads these languages. It needs neither the disk nor git."""
        programs = {name: replace(program) for name, program in self.programs().items()}
        copy = CodeVersion(dict.fromkeys(self.names), programs.get, self._config, Cache())
        copy._definitions = {language: self._index(language) for language in languages}
        return copy

    def _without_copies(self, names: Iterable[str]) -> list[str]:
        """Of files with the same code, the first that is one of the study's programs, or else the first."""
        config = self._config
        in_order = sorted(names, key=lambda name: (not config.has_program(config.root / name), name))
        programs = {name: program for name in in_order if (program := self.program(name))}
        if len({program.data for program in programs.values()}) < 2:
            return list(programs)[:1]
        return sorted(copies[0] for copies in grouped(programs, lambda name: self._meaning(programs[name])).values())

    def _meaning(self, program: Program) -> str:
        """The same for files that differ only in their comments and layout."""

        def digest() -> str:
            with suppress(DefxError):  # it is no text
                meaning = program.syntax.meaning(program.data, program.text, program.layout)
                return self._cache.digest(ascii(meaning).encode())
            return self._cache.digest(program.data)

        return self._cache.get(program.data, f"meaning {program.language} {program.code_page}", digest, str, str)

    def _at_path(self, path: str, asking: str) -> list[str]:
        """The files with the longest matching end of path. Of those, one beside the asking file wins."""
        parts = re.split(r"[\\/]+", path.lower())[::-1]
        found = self._by_file_name.get(parts[0], [])
        ends = (commonprefix([name.lower().split("/")[::-1], parts]) for name in found)  # noqa: RUF071 - of lists
        lengths = list(map(len, ends))
        best = [name for name, length in zip(found, lengths, strict=True) if length == max(lengths)]
        is_bare = len([part for part in parts if part != "."]) == 1
        return [name for name in best if is_bare and name.rpartition("/")[0] == asking.rpartition("/")[0]] or best

    @cached_property
    def _by_file_name(self) -> dict[str, list[str]]:
        return grouped(self.names, lambda name: name.lower().rpartition("/")[2])

    def _defining(self, language: str, kind: str, name: str) -> list[str]:
        """The `macros` folders come first, in their order, and then the programs. A file named for it wins."""
        found = self._index(language).get((kind, name), [])
        config = self._config
        folders = [f"{config.relative(folder)}/".removeprefix("./") for folder in config.macros]
        tiers = [[each for each in found if each.startswith(folder)] for folder in folders]
        tiers.append([each for each in found if config.has_program(config.root / each)])
        best = next(filter(None, tiers), found)
        return [each for each in best if each.rpartition("/")[2].partition(".")[0].upper() == name] or best

    def _index(self, language: str) -> dict[tuple[str, str], list[str]]:
        if language not in self._definitions:
            index = self._definitions[language] = {}
            for name in self.names:
                if (own := language_of(name)) and own.name == language and (program := self.program(name)):
                    for kind, defined in self._defined_in(program):
                        index.setdefault((kind, defined), []).append(name)
        return self._definitions[language]

    def _defined_in(self, program: Program) -> list[tuple[str, str]]:
        aspect = f"definitions {program.file.suffix.lower()} {program.code_page}"
        try:
            return self._cache.get(program.data, aspect, lambda: program.definitions, list, list)
        except DefxError as error:
            self.errors.add(str(error))
            return []
