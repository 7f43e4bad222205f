"""Show findings, traces and quick fixes in an editor while you type.

This is a language server, which your editor starts. It talks on standard
input and output, and opens no port. It needs the extra "defx-hooks[editor]".

Examples:
    defx server
"""

from __future__ import annotations

import gc
import os
import sys
from importlib.util import find_spec

from defx_hooks.core.errors import DefxError
from defx_hooks.terminal.options import Parser


def main(argv: list[str]) -> int:
    parser = Parser("server", __doc__)
    parser.add_argument("--stdio", action="store_true", help="has no effect; some editors add it")
    parser.parse_args(argv)
    if not find_spec("pygls"):
        advice = 'install it with `pip install pygls`, or as the extra "defx-hooks[editor]"'
        raise DefxError(f"defx server needs the package pygls; {advice}")
    from defx_hooks.server.protocol import server

    gc.set_threshold(20_000, 1, 2)  # each edit leaves a study behind, which only a full collection frees
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as to_editor:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a plugin prints must not reach the editor
        server.start_io(stdout=to_editor)
    return 0
