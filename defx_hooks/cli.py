"""The `defx` command: pick a command's module, run it, and turn every failure into one line and exit code 2."""

from __future__ import annotations

import errno
import gc
import os
import sys

from defx_hooks import __version__
from defx_hooks.core.errors import DefxError

GROUPS = {
    "At every commit": {
        "check": "Check the tags against each other, the workbook and the code",
        "sync": "Write the tags into the workbook",
        "confirm": "Say that a tag is still true after its code changed",
        "server": "Show the findings in your editor, while you type",
    },
    "To start a study": {
        "init": "Set up the study in this folder, and say what to do next",
        "import": "Make a workbook from define.xml, datasets or another workbook",
        "adopt": "Write tags into programs from a filled workbook",
        "new": "Write the start of a dataset's program from the workbook",
    },
    "To understand it": {
        "trace": "Show how a variable is derived, or what depends on it",
        "review": "Write a page that shows each tag beside its code",
        "changes": "List what changed between two commits, and who changed it",
        "tags": "List the tags",
        "explain": "List the rules, or explain one",
    },
    "To submit it": {
        "xml": "Write Define-XML from the workbook",
        "inventory": "List each program's inputs, outputs and macros",
    },
    "For workbooks in git": {
        "merge": "Merge two people's edits of a workbook",
        "dump": "Show a workbook as text, for git diff",
    },
    "For datasets": {
        "list": "List a dataset or a workbook tab",
        "decode": "Add decode variables to a dataset",
    },
}
COMMANDS = {name: job for group in GROUPS.values() for name, job in group.items()}


def run() -> int:
    """The process's entry point. A run is short and keeps most of its objects, so garbage is collected rarely."""
    gc.set_threshold(500_000)
    code = main(sys.argv[1:])
    gc.freeze()  # or Python would collect once more at exit
    return code


def main(arguments: list[str]) -> int:
    if arguments == ["--version"]:
        print(f"defx {__version__}")
        return 0

    from defx_hooks.terminal import console

    try:
        console.use_utf8_for_pipes()
        code = _dispatch(arguments)
        sys.stdout.flush()
        return code
    except DefxError as error:
        console.error(str(error))
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # A closed pipe, as in `defx list adae.xpt | head`. Windows reports one as an invalid argument.
        if error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL and not error.filename):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        console.error(f"{error.filename or 'the output'}: {error.strerror or error}")
    except MemoryError:
        console.error("ran out of memory; close other programs, or use a computer with more memory")
    except Exception as error:
        if os.environ.get("DEFX_TRACEBACK"):
            raise
        console.error(f"a fault in defx-hooks itself ({error!r}); set DEFX_TRACEBACK=1, run again and report it")
    return 2


def _dispatch(arguments: list[str]) -> int:
    from importlib import import_module

    from defx_hooks.core.text import did_you_mean

    name, *rest = arguments or ["--help"]
    if name == "help" and rest:
        name, rest = rest[0], ["--help"]
    if name in ("help", "--help", "-h"):
        print(_help())
        return 0
    if name not in COMMANDS:
        raise DefxError(f"{name} is not a command{did_you_mean(name, COMMANDS) or '; `defx --help` lists them'}")
    code: int = import_module(f"defx_hooks.commands.{name}").main(rest)
    return code


def _help() -> str:
    commands = "\n\n".join(
        "\n".join([f"{title}:", *(f"  {name:<11}{job}" for name, job in group.items())])
        for title, group in GROUPS.items()
    )
    return f"""\
usage: defx COMMAND [OPTIONS]
       defx --version

Keep SAS, R and Python programs and define.xlsx in step, with comments such as
  /* DEFX | ADSL.AGEGR1 | "<65" when AGE < 65 */

{commands}

`defx COMMAND --help` shows a command's options and examples."""
