import os
import sys

# `python -m` looks for modules in the current folder first, where a study may have a program such as random.py.
# Worker processes get this path too.
if sys.path[0] == os.getcwd() and not os.path.isdir("defx_hooks"):
    del sys.path[0]

from defx_hooks.cli import run

raise SystemExit(run())
