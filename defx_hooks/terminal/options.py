"""The argument parser, and the options that commands share."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean


class Parser(argparse.ArgumentParser):
    """A command's parser. `about` is the module's docstring: what the command does, and then its examples."""

    def __init__(self, command: str, about: str | None) -> None:
        description, _, examples = (about or "").partition("\nExamples:\n")
        super().__init__(
            prog=f"defx {command}",
            description=description,
            epilog="examples:\n" + re.sub(r"(?m)^    ", "  ", examples),
            formatter_class=partial(argparse.RawDescriptionHelpFormatter, width=80),
            allow_abbrev=False,
        )

    def format_help(self) -> str:
        """Only now is the terminal's width looked up. That imports shutil, which a hook can do without."""
        self.formatter_class = argparse.RawDescriptionHelpFormatter
        return super().format_help()

    def add_study_options(self) -> None:
        group = self.add_argument_group("the study (by default, as in .defx.yaml)")
        group.add_argument("--config", type=Path, metavar="FILE", help="the configuration file to use")
        group.add_argument("--workbook", type=Path, metavar="FILE", help="the Pinnacle 21 workbook")
        group.add_argument(
            "--programs", type=Path, metavar="DIR", action="append", help="a folder of programs; may be repeated"
        )
        group.add_argument("--encoding", metavar="NAME", help="the code page of programs that are not Unicode")
        group.add_argument("--no-cache", action="store_true", help="do not read or write the cache")

    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        return super().parse_args(list(self._expanded(sys.argv[1:] if args is None else args)), namespace)

    def parse_intermixed_args(self, args: Any = None, namespace: Any = None) -> Any:
        return super().parse_intermixed_args(list(self._expanded(sys.argv[1:] if args is None else args)), namespace)

    def error(self, message: str) -> NoReturn:
        unknown = message.removeprefix("unrecognized arguments: ").split()[0]
        hint = did_you_mean(unknown.partition("=")[0], self._option_string_actions) if unknown.startswith("--") else ""
        raise DefxError(message + (hint or f"; see `{self.prog} --help`"))

    def _expanded(self, arguments: Sequence[str]) -> Iterator[str]:
        """Expand * and ? in the names of files, because the shells of Windows leave that to the program."""
        takes_files = any(_takes_files(action) for action in self._actions if not action.option_strings)
        option: argparse.Action | None = None  # the one that the next argument is a value of
        for argument in arguments:
            if argument.startswith("-"):
                option = self._option_string_actions.get(argument)
                option = None if option and option.nargs == 0 else option
                yield argument
            elif option is None:
                yield from _matching_files(argument) if takes_files else [argument]
            else:
                yield from _values(option, argument)
                option = option if option.nargs in ("+", "*") else None


def _takes_files(action: argparse.Action) -> bool:
    return action.type is Path or action.metavar in ("FILE", "SOURCE")


def _values(option: argparse.Action, argument: str) -> list[str]:
    """An option that may be repeated is given once for each file that matches."""
    if _takes_files(option) and option.nargs in ("+", "*"):
        return _matching_files(argument)
    if _takes_files(option) and isinstance(option, argparse._AppendAction):
        return [word for name in _matching_files(argument) for word in (option.option_strings[0], name)][1:]
    return [argument]


def _matching_files(pattern: str) -> list[str]:
    """A pattern that matches nothing is kept, so that the command can say that there is no such file."""
    if not ("*" in pattern or "?" in pattern) or os.path.lexists(pattern):
        return [pattern]
    from glob import glob

    return sorted(glob(pattern.replace("[", "[[]"), recursive=True)) or [pattern]
