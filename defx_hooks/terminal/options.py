"""The argument parser, and the options that commands share."""

from __future__ import annotations

import argparse
import textwrap
from pathlib import Path
from typing import NoReturn

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean


class Parser(argparse.ArgumentParser):
    """A command's parser. `about` is the module's docstring: what the command does, then its examples."""

    def __init__(self, command: str, about: str | None) -> None:
        description, _, examples = (about or "").partition("\nExamples:\n")
        super().__init__(
            prog=f"defx {command}",
            description=description,
            epilog="examples:\n" + textwrap.indent(textwrap.dedent(examples), "  "),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    def add_study_options(self) -> None:
        group = self.add_argument_group("the study (by default, as in .defx.yaml)")
        group.add_argument("--config", type=Path, metavar="FILE", help="the configuration file to use")
        group.add_argument("--workbook", type=Path, metavar="FILE", help="the Pinnacle 21 workbook")
        group.add_argument(
            "--programs", type=Path, metavar="DIR", action="append", help="a folder of programs; may be repeated"
        )
        group.add_argument("--encoding", metavar="NAME", help="the code page of programs that are not Unicode")
        group.add_argument("--no-cache", action="store_true", help="read every file afresh, and remember nothing")

    def error(self, message: str) -> NoReturn:
        unknown = message.removeprefix("unrecognized arguments: ").split()[0]
        hint = did_you_mean(unknown, self._option_string_actions) if unknown.startswith("--") else ""
        raise DefxError(message + (hint or f"; see `{self.prog} --help`"))
