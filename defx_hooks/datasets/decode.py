"""Add a text variable after each coded or date variable, with its formatted value."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed
from defx_hooks.datasets import formats
from defx_hooks.datasets.formats import Display, FormatKind
from defx_hooks.datasets.model import Batch, Dataset, Format, RawValue, Value, Variable, remembered

MOST_EXAMPLES = 1000  # distinct values with no decode that are kept for each variable


class FormatFinder(Protocol):
    def display(self, dataset: Dataset, variable: Variable) -> Display:
        """The variable's own format or codelist."""

    def chosen(self, text: str, numeric: bool) -> Display | None:
        """The format or codelist that the user named."""


@dataclass(frozen=True)
class _Naming:
    stem: int  # how many characters of the variable's name start the new name
    suffix: str
    label: str
    format: Format | None = None


_NAMING: dict[FormatKind, _Naming] = {
    "code": _Naming(6, "_D", " (DECODE)"),
    "plain": _Naming(6, "_D", " (DECODE)"),
    "date": _Naming(5, "_DT", " (TEXT)", Format("DATE", 9)),
    "time": _Naming(5, "_TM", " (TEXT)", Format("TIME", 5)),
    "datetime": _Naming(5, "_XX", " (TEXT)", Format("DATETIME", 16)),
}


@dataclass(frozen=True)
class DecodeOptions:
    """What the user asked for one variable."""

    name: str = ""
    using: str = ""
    label: str | None = None
    keep_format: bool = False


@dataclass(frozen=True, eq=False)
class Decode:
    """A new variable that is planned."""

    source: Variable
    display: Display
    name: str
    label: str
    length: int  # at least
    keep_format: bool
    format_problem: str
    as_text: bool = False  # the decodes are for text, and the source is a CSV column of digits
    name_problem: str = ""

    @property
    def problems(self) -> list[str]:
        """If there is any, the variable is not made."""
        return list(filter(None, [self.format_problem, self.name_problem]))

    @cached_property
    def coded(self) -> Variable:
        return self.source.as_text() if self.as_text else self.source

    @cached_property
    def variable(self) -> Variable:
        """The new variable. It reads the same raw values as its source."""
        return Variable(self.name, False, self.length, self.source.column, self._text, self.label)

    def lacks_decode(self, raw: RawValue) -> bool:
        value = self.coded.parse(raw)
        return not self._is_blank(value) and self.display.decode(value) is None

    def _text(self, raw: RawValue) -> str:
        value = self.coded.parse(raw)
        if self._is_blank(value):
            return self.display.decode(value) or ""
        return self.display.show(value)

    def _is_blank(self, value: Value) -> bool:
        return value == ("." if self.coded.numeric else "")


@dataclass
class DecodeCounts:
    """What the rows showed about one new variable."""

    longest: int = 0  # bytes
    without_decode: int = 0  # rows
    examples: dict[Value, None] = field(default_factory=dict)


def plan(
    dataset: Dataset, finder: FormatFinder, chosen: Mapping[Variable, DecodeOptions], every: bool, length: int | None
) -> list[Decode]:
    """The chosen variables and, with `every`, all the others that are coded or hold dates or times."""
    found = [
        _plan_one(dataset, finder, variable, chosen.get(variable, DecodeOptions()))
        for variable in dataset.variables
        if variable in chosen or (every and finder.display(dataset, variable).kind != "plain")
    ]
    taken = {variable.name.upper() for variable in dataset.variables}

    def checked(one: Decode) -> Decode:
        others = [other.source.name for other in found if other is not one and other.name.upper() == one.name.upper()]
        problem = f"the name is not unique, since {listed(others)} would get it too" if others else ""
        problem = f"the name {one.name} is taken" if one.name.upper() in taken else problem
        return replace(one, name_problem=problem, length=length or one.length)

    return list(map(checked, found))


def decoded(dataset: Dataset, decodes: Sequence[Decode]) -> Dataset:
    wanted = {decode.source: decode for decode in decodes if not decode.problems}
    variables = []
    for variable in dataset.variables:
        decode = wanted.get(variable)
        variables.append(replace(variable, format=Format()) if decode and not decode.keep_format else variable)
        if decode:
            variables.append(decode.variable)
    return replace(dataset, variables=tuple(variables))


def counting(
    dataset: Dataset, batches: Iterable[Batch], counts: Mapping[Decode, DecodeCounts], length: int | None
) -> Iterator[Batch]:
    """Pass the batches on, and fill in `counts`. At the end, refuse a `length` that would cut a value."""
    encoding = dataset.encoding().name
    tests = {decode: remembered(decode.lacks_decode) for decode in counts}
    for batch in batches:
        for decode, own in counts.items():
            rows = Counter(batch.raw(decode.source))
            own.longest = max(own.longest, *(_size(str(text), encoding) for text in map(decode.variable.read, rows)))
            for raw in filter(tests[decode], rows):
                own.without_decode += rows[raw]
                if len(own.examples) < MOST_EXAMPLES:
                    own.examples[decode.coded.read(raw)] = None
        yield batch
    if length and (longer := [decode for decode, own in counts.items() if own.longest > length]):
        raise DefxError(
            f"{dataset.path}: --length {length} would cut values of {listed(decode.name for decode in longer)}; "
            f"give at least {max(counts[decode].longest for decode in longer)}"
        )


def _size(text: str, encoding: str) -> int:
    return len(text.encode(encoding, "replace"))


def _plan_one(dataset: Dataset, finder: FormatFinder, variable: Variable, options: DecodeOptions) -> Decode:
    own = finder.display(dataset, variable)
    coded = variable.as_text() if options.using.startswith("$") else variable
    if options.using:
        display, length = _chosen(dataset, finder, coded, options.using), 0
    elif standard := _NAMING[own.kind].format:
        display, length = formats.sas_format(standard) or own, standard.width
    else:
        display, length = own, 0
    problem = display.problem
    if display.kind == "plain" and not options.using:
        problem = "it has no codelist with decodes, and no date or user-defined format; give --using"
    naming, encoding = _NAMING[display.kind], dataset.encoding().name
    return Decode(
        variable,
        display,
        options.name or variable.name[: naming.stem] + naming.suffix,
        (variable.label or variable.name) + naming.label if options.label is None else options.label,
        max(1, length, *(_size(label, encoding) for label in display.labels)),
        keep_format=options.keep_format or display.kind != "code" or own.kind not in ("code", "plain"),
        format_problem=problem,
        as_text=coded is not variable,
    )


def _chosen(dataset: Dataset, finder: FormatFinder, variable: Variable, using: str) -> Display:
    display = finder.chosen(using, variable.numeric)
    if display is None:
        raise DefxError(f"--using {using} is not a format or a codelist; give a name such as YESNO. or YYMMDD10.")
    for_text = using.startswith("$")
    if variable.numeric and for_text:
        raise DefxError(f"{dataset.path}: {variable.name} is numeric, and {using} is for text; give another format")
    if not (variable.numeric or for_text):
        for_numbers = finder.chosen(using, True)
        if display.kind == "plain" or (display.problem and for_numbers and not for_numbers.problem):
            word = variable.text_column and variable.text_column.not_a_number
            advice = f'fix the cell that holds "{word}", or give another format' if word else "give another format"
            raise DefxError(f"{dataset.path}: {variable.name} is text, and {using} is for numbers; {advice}")
    return display
