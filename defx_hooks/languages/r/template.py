"""The start of a new R program, with dplyr, haven and xportr."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.languages.template import NewInput, NewVariable, TagsOf, Template, enclosed, quoted, table

_LONGEST_LABEL = 40  # of a dataset in a transport file; xportr stops at a longer one
_RESERVED = ("if", "in", "for", "else", "next", "break", "while", "repeat", "function", "variables")


def lines(template: Template) -> Iterator[str | TagsOf]:
    name, main = _frame(template.output), template.main
    yield from (f"# {line}" for line in template.header)
    yield from ("", "library(dplyr)", "library(haven)", "library(xportr)", "", "# Read ----", "")
    for each in filter(None, [main, *template.lookups, *template.others]):
        yield from _reading(each, template)

    yield from ("# Derive ----", "", TagsOf([""]))
    if not main:
        yield "# TODO: start from the input, in place of tibble()."
    pipe = [f"{name} <- {_frame(main) if main else 'tibble()'}"]
    by = ", ".join(map(quoted, template.by))
    pipe += [f'  left_join({_frame(each)}, by = c({by}), relationship = "many-to-one")' for each in template.lookups]
    yield from (f"{line} |>" for line in pipe)
    yield "  mutate("
    for number, variable in enumerate(template.steps):
        if number:
            yield ""
        yield from (TagsOf([variable.name]), f"    {_statement(variable)}")
    yield from ("  )", "", "# Store ----", "")
    yield from _storing(template)


def _reading(source: NewInput, template: Template) -> Iterator[str | TagsOf]:
    function = "read_xpt" if source.path.lower().endswith(".xpt") else "read_sas"
    line = f"{_frame(source)} <- {function}({quoted(source.path)})"
    if source in template.others:
        yield f"# TODO: choose the records of {source.name}, and join them."
    yield from (TagsOf(source.copies), f"{line} |>" if source in template.lookups else line)
    if source in template.lookups:
        columns = [*template.by, *(old if old == new else f"{new} = {old}" for old, new in source.columns)]
        yield from enclosed("  select(", (f"{each}," for each in columns), ")")
    yield ""


def _storing(template: Template) -> Iterator[str]:
    name, dataset = _frame(template.output), quoted(template.output.name)
    head = ["~variable,", "~type,", "~length,", "~format,", "~label,"]
    yield "variables <- tribble("
    yield from table([head, *map(_attributes, template.variables)], "  ")
    yield from (")", "", f"{name} |>", "  select(all_of(variables$variable)) |>")
    if template.keys:
        yield f"  arrange({', '.join(template.keys)}) |>"
    yield from (f"  xportr_{each}(variables) |>" for each in ("type", "length", "label", "format"))
    label = quoted(template.label[:_LONGEST_LABEL])
    yield f"  xportr_df_label(tibble(dataset = {dataset}, label = {label}), {dataset}) |>"
    yield f"  xportr_write({quoted(template.output.path)})"


def _attributes(variable: NewVariable) -> list[str]:
    kind, length = ("numeric", "8") if variable.is_numeric else ("character", str(variable.length or "NA"))
    cells = quoted(variable.name), quoted(kind), length, quoted(variable.format), quoted(variable.label)
    return [f"{cell}," for cell in cells]


def _statement(variable: NewVariable) -> str:
    if variable.constant:
        return f"{variable.name} = {variable.constant if variable.is_numeric else quoted(variable.constant)},"
    if variable.source:
        return f"{variable.name} = {variable.source},"
    return f"{variable.name} = {'NA_real_' if variable.is_numeric else 'NA_character_'}, # TODO"


def _frame(dataset: NewInput) -> str:
    name = dataset.name.lower()
    return f"{name}_data" if name in _RESERVED else name
