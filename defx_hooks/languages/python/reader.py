"""From a Python program to the model of code. The program is followed statement by statement, and never run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

import libcst as cst

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.python.calls import invoke
from defx_hooks.languages.python.dataframes.series import DIALECT
from defx_hooks.languages.python.memory import ProgramStopError
from defx_hooks.languages.python.places import Places
from defx_hooks.languages.python.scanning import READER, WRITER
from defx_hooks.languages.python.session import PyCall, PythonSession
from defx_hooks.languages.python.source import ParsedFile, ParseError
from defx_hooks.languages.python.statements import Executor
from defx_hooks.languages.python.values import Literal, Namespace, PyValue, Series, StudyFunction, TooManyStepsError
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import UNRESOLVED, WORK, Code, DatasetUse
from defx_hooks.lineage.nodes import Call

_MOST_FRAMES = 100  # of the last ones, in which a variable is looked for when no file has the dataset's name


def read_into(code: Code, file: ScannedFile, files: StudyFiles, catalog: Catalog) -> None:
    code.dialect = DIALECT
    try:
        parsed = ParsedFile(file)
        code.statements = [parsed.site(statement)[1:3] for statement in parsed.statements()]
        _PythonReader(code, files, catalog).read(parsed)
    except ParseError as error:
        code.problem = str(error)
    except RecursionError:
        code.problem = "its code is nested too deeply"
    except TooManyStepsError:
        code.problem = "its loops and calls take too many steps to follow"


class _PythonReader:
    def __init__(self, code: Code, files: StudyFiles, catalog: Catalog) -> None:
        self._code, self._files = code, files
        self._session = PythonSession(code, catalog, invoke, self._load_module)
        self._modules: dict[ScannedFile, Namespace | None] = {}

    def read(self, parsed: ParsedFile) -> None:
        code, session = self._code, self._session
        variables = self._run_module(parsed, "__main__")
        stops = list(session.memory.stops)
        code.stops.append(lambda: stops)
        stored, code.writes = code.writes, []
        frames = dict(session.frames)
        contents = {name: slot.value.table for name, slot in session.stored.items() if slot.value}
        self._run_unused_functions(parsed, variables, run_all=not stored)
        last = {(use.library, use.member, use.file): use for use in stored}
        final = {id(use): use.with_table(contents.get(key, use.table)) for key, use in last.items()}
        code.writes += (final.get(id(use), use) for use in stored)
        latest = list((frames if stored else session.frames).items())[-_MOST_FRAMES:]
        code.writes[:0] = [DatasetUse(WORK, UNRESOLVED, sites, frame.view.table) for frame, sites in latest]

    def _run_module(self, parsed: ParsedFile, name: str) -> Namespace:
        self._modules[parsed.file] = variables = Namespace("module")
        variables.slot("__name__").value = Literal(name)
        variables.slot("__file__").value = Series(Call("this file"))
        with suppress(ProgramStopError):
            Executor(self._session, Places(parsed), variables).run(parsed.module)
        return variables

    def _load_module(self, name: str, asking: ScannedFile) -> PyValue | None:
        """A file counts only if its folders fit the name too, so that `scipy.stats` is not the study's stats.py."""
        stem = name.replace(".", "/")
        for path in f"{stem}.py", f"{stem}/__init__.py":
            file = self._files.at_path(path, asking)
            if file and f"/{file.path}".lower().replace("\\", "/").endswith(f"/{path.lower()}"):
                if file not in self._modules:
                    self._modules[file] = None
                    with suppress(ParseError):
                        self._run_module(ParsedFile(file), name)
                return self._modules[file]
        return None

    def _run_unused_functions(self, parsed: ParsedFile, variables: Namespace, run_all: bool) -> None:
        """Other code may call them. If the program stores datasets by itself, only their files are of interest."""
        for definition, function in reversed(list(_functions(parsed.module.body, variables))):
            text = parsed.text(definition)
            if definition not in self._session.called and (run_all or READER.search(text) or WRITER.search(text)):
                self._code.may_write_anything |= run_all
                with suppress(ProgramStopError):
                    function.run(PyCall(self._session, (parsed.site(definition),)))


def _functions(body: Sequence[cst.CSTNode], variables: Namespace) -> Iterator[tuple[cst.FunctionDef, StudyFunction]]:
    """Those of a module, with the methods of its classes."""
    for node in body:
        value = variables.get(node.name.value) if isinstance(node, (cst.FunctionDef, cst.ClassDef)) else None
        if isinstance(node, cst.FunctionDef) and isinstance(value, StudyFunction):
            yield node, value
        elif isinstance(node, cst.ClassDef) and isinstance(value, Namespace):
            yield from _functions(node.body.body, value)
