"""The start of a new SAS program."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.languages.template import NewInput, NewVariable, TagsOf, Template, enclosed, table

_LONGEST_TEXT = 200  # that a transport file holds


def lines(template: Template) -> Iterator[str | TagsOf]:
    name, main = template.output.name.lower(), template.main
    yield "/" + "*" * 78
    yield from (f" * {line.replace('*/', '* /').replace('/*', '/ *')}" for line in template.header)
    yield from (" " + "*" * 78 + "/", "")
    if main and template.lookups:
        for each in main, *template.lookups:
            yield from _sorted_input(each, template.by)
    for each in template.others:
        yield from (f"/* TODO: choose the records of {_stored(each)}, and merge them in. */", "")

    yield from (TagsOf([""]), f"data {name};", "  attrib")
    yield from table(map(_attributes, template.variables), "    ")
    yield from ("  ;", "")
    yield from _reading(template)
    for variable in template.steps:
        yield from ("", TagsOf([variable.name]), f"  {_statement(variable)}")
    yield from ("run;", "")

    options = [f"label={_quoted(template.label)}"] if template.label else []
    if template.keys:
        yield from (f"proc sort data={name};", f"  by {_names(template.keys)};", "run;", "")
        options.append(f"sortedby={_names(template.keys)}")
    output = _stored(template.output)
    yield f"data {output}({' '.join(options)});" if options else f"data {output};"
    keep = enclosed("  keep ", (each.name.lower() for each in template.variables), ";")
    yield from (f"  set {name};", *keep, "run;")


def _sorted_input(source: NewInput, by: Sequence[str]) -> Iterator[str | TagsOf]:
    yield from (TagsOf(source.copies), f"proc sort data={_stored(source)} out={source.name.lower()};")
    yield from (f"  by {_names(by)};", "run;", "")


def _reading(template: Template) -> Iterator[str | TagsOf]:
    if not (main := template.main):
        yield "  set _null_; /* TODO: read the input. */"
        return
    if not template.lookups:
        yield from (TagsOf(main.copies), f"  set {_stored(main)};")
        return
    name = main.name.lower()
    yield from ("  merge", f"    {name}(in=in_{name})")
    for lookup in template.lookups:
        options = [f"keep={_names([*template.by, *(old for old, _ in lookup.columns)])}"]
        if renames := [f"{old}={new}" for old, new in lookup.columns if old != new]:
            options.append(f"rename=({_names(renames)})")
        yield from enclosed(f"    {lookup.name.lower()}(", options, ")")
    yield from ("  ;", f"  by {_names(template.by)};", f"  if in_{name};")


def _attributes(variable: NewVariable) -> list[str]:
    """The name is in upper case, because SAS stores it as it is first typed."""
    length = "8" if variable.is_numeric else f"${variable.length or _LONGEST_TEXT}"
    format = f"format={variable.format.lower()}" if variable.format else ""
    return [variable.name, f"length={length}", f"label={_quoted(variable.label)} {format}"]


def _statement(variable: NewVariable) -> str:
    name = variable.name.lower()
    if variable.constant:
        return f"{name} = {variable.constant if variable.is_numeric else _quoted(variable.constant)};"
    return f"{name} = {variable.source.lower()};" if variable.source else f"call missing({name}); /* TODO */"


def _stored(dataset: NewInput) -> str:
    return f"{dataset.library}.{dataset.name}".lower()


def _names(names: Sequence[str]) -> str:
    return " ".join(names).lower()


def _quoted(text: str) -> str:
    """Between double quotes, SAS would take & and % as the macro language."""
    quote = "'" if any(sign in text for sign in '&%"') else '"'
    return quote + text.replace(quote, quote * 2) + quote
