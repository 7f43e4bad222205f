"""The start of a new Python program, with pandas and pyreadstat."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from keyword import iskeyword

from defx_hooks.languages.template import NewInput, NewVariable, TagsOf, Template, enclosed, quoted

_INDENT = "    "
_STORING = """\
for name, (label, length, sas_format) in VARIABLES.items():
    if length is not None:  # pyreadstat gives a text the length of its longest value
        {frame}[name] = {frame}[name].fillna("").str.ljust(length)

pyreadstat.write_xport(
    {frame},
    {path},
    table_name={dataset},
    file_label={label},
    column_labels={{name: label for name, (label, _, _) in VARIABLES.items()}},
    variable_format={{name: each for name, (_, _, each) in VARIABLES.items() if each}},
    file_format_version=5,
)"""


def lines(template: Template) -> Iterator[str | TagsOf]:
    name, main = _frame(template.output), template.main
    yield from (f"# {line}" for line in template.header)
    yield ""
    if not main:
        yield "import pandas as pd"
    yield from ("import pyreadstat", "", "# Read. Dates stay numbers, as in SAS.", "")
    for each in filter(None, [main, *template.lookups, *template.others]):
        yield from _reading(each, template)

    yield from ("# Derive", "", TagsOf([""]))
    yield f"{name} = {_frame(main)}.copy()" if main else f"{name} = pd.DataFrame()  # TODO: start from the input."
    by = ", ".join(map(quoted, template.by))
    for each in template.lookups:
        yield f'{name} = {name}.merge({_frame(each)}, on=[{by}], how="left", validate="many_to_one")'
    for variable in template.steps:
        yield from ("", TagsOf([variable.name]), f"{name}[{quoted(variable.name)}] = {_value(variable, name)}")

    yield from ("", "# Store", "", "VARIABLES = {  # the label, the length of a text, and the format")
    for variable in template.variables:
        length = "None" if variable.is_numeric else str(variable.length)
        attributes = quoted(variable.label), length, quoted(variable.format)
        yield f"{_INDENT}{quoted(variable.name)}: ({', '.join(attributes)}),"
    yield from ("}", "", f"{name} = {name}[list(VARIABLES)]")
    if template.keys:
        yield from _list(f"{name} = {name}.sort_values([", template.keys, '], na_position="first")')
    texts = {"path": template.output.path, "dataset": template.output.name, "label": template.label}
    yield from _STORING.format(frame=name, **{key: quoted(text) for key, text in texts.items()}).split("\n")


def _reading(source: NewInput, template: Template) -> Iterator[str | TagsOf]:
    name, function = _frame(source), "read_xport" if source.path.lower().endswith(".xpt") else "read_sas7bdat"
    if source in template.others:
        yield f"# TODO: choose the records of {source.name}, and merge them in."
    yield TagsOf(source.copies)
    yield f"{name}, _ = pyreadstat.{function}({quoted(source.path)}, disable_datetime_conversion=True)"
    if source in template.lookups:
        yield from _list(f"{name} = {name}[[", [*template.by, *(old for old, _ in source.columns)], "]]")
    if renames := [f"{quoted(old)}: {quoted(new)}," for old, new in source.columns if old != new]:
        yield from enclosed(f"{name} = {name}.rename(columns={{", renames, "})", _INDENT)
    yield ""


def _value(variable: NewVariable, frame: str) -> str:
    if variable.constant:
        return variable.constant if variable.is_numeric else quoted(variable.constant)
    if variable.source:
        return f"{frame}[{quoted(variable.source)}]"
    return 'float("nan")  # TODO' if variable.is_numeric else "None  # TODO"


def _list(start: str, names: Iterable[str], end: str) -> list[str]:
    return enclosed(start, (f"{quoted(name)}," for name in names), end, _INDENT)


def _frame(dataset: NewInput) -> str:
    name = dataset.name.lower()
    return f"{name}_data" if iskeyword(name) or name in ("pd", "name", "label", "length", "list", "float") else name
