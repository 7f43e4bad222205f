"""Add a text variable after each coded or date variable, holding its formatted value."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed
from defx_hooks.datasets import formats
from defx_hooks.datasets.formats import Display, Kind
from defx_hooks.datasets.model import Dataset, Format, Tracker, Value, Variable, mapped
from defx_hooks.listing.format_library import Library

_BLANK = ("", ".")


@dataclass(frozen=True)
class _Style:
    stem: int  # characters of the variable's name that the new one starts with
    suffix: str
    label: str
    format: Format | None = None


_STYLES: dict[Kind, _Style] = {
    "code": _Style(6, "_D", " (DECODE)"),
    "plain": _Style(6, "_D", " (DECODE)"),
    "date": _Style(5, "_DT", " (TEXT)", Format("DATE", 9)),
    "time": _Style(5, "_TM", " (TEXT)", Format("TIME", 5)),
    "datetime": _Style(5, "_XX", " (TEXT)", Format("DATETIME", 16)),
}


@dataclass(frozen=True)
class Choice:
    """What a user has settled about one variable."""

    name: str = ""
    using: str = ""
    label: str | None = None
    keep_format: bool = False


@dataclass(frozen=True)
class Candidate:
    variable: Variable
    display: Display
    name: str
    label: str
    length: int  # at least
    keep_format: bool
    problem: str  # with its format
    as_text: bool = False  # the decodes are for text, and a text file's column only looks numeric
    clash: str = ""  # of its name

    @property
    def problems(self) -> list[str]:
        """With any, it is not made."""
        return list(filter(None, [self.problem, self.clash]))

    @property
    def values(self) -> Sequence[Value]:
        return (self.variable.as_text() if self.as_text else self.variable).values

    def without_decode(self) -> Counter[Value]:
        """Blanks and ordinary missing values need none."""
        return Counter(
            {
                value: rows
                for value, rows in Counter(self.values).items()
                if value not in self._blanks and self.display.decode(value) is None
            }
        )

    def made(self, encoding: str) -> Variable:
        def show(value: Value) -> str:
            return self.display.decode(value) or "" if value in self._blanks else self.display.show(value)

        texts = mapped(show, self.values)
        sizes = (len(text.encode(encoding, "replace")) for text in {*self.display.labels, *texts})
        return Variable(self.name, False, max(1, self.length, *sizes), lambda: texts, self.label)

    @property
    def _blanks(self) -> Sequence[str]:
        return _BLANK if self.variable.numeric else _BLANK[:1]


def candidates(dataset: Dataset, library: Library, choices: Mapping[Variable, Choice], every: bool) -> list[Candidate]:
    """The chosen variables and, with `every`, all the others that are coded or hold dates or times."""
    found = [
        _candidate(dataset, library, variable, choices.get(variable))
        for variable in dataset.variables
        if variable in choices or (every and library.display(dataset, variable).kind != "plain")
    ]
    taken = {variable.name.upper() for variable in dataset.variables}

    def checked(one: Candidate) -> Candidate:
        rivals = [other.variable.name for other in found if other is not one and other.name.upper() == one.name.upper()]
        if one.name.upper() in taken:
            return replace(one, clash=f"the name {one.name} is taken")
        if rivals:
            return replace(one, clash=f"the name is not unique, since {listed(rivals)} would get it too")
        return one

    return list(map(checked, found))


def decoded(dataset: Dataset, found: Sequence[Candidate], track: Tracker) -> Dataset:
    wanted = {candidate.variable: candidate for candidate in found if not candidate.problems}
    variables = []
    for variable in track(dataset.variables, "Decoding"):
        candidate = wanted.get(variable)
        variables.append(replace(variable, format=Format()) if candidate and not candidate.keep_format else variable)
        if candidate:
            variables.append(candidate.made(dataset.encoding))
    return replace(dataset, variables=tuple(variables))


def _candidate(dataset: Dataset, library: Library, variable: Variable, choice: Choice | None) -> Candidate:
    choice = choice or Choice()
    own = library.display(dataset, variable)
    subject = variable.as_text() if choice.using.startswith("$") else variable
    if choice.using:
        display, length = _chosen(dataset, library, subject, choice.using), 0
    else:
        standard = _STYLES[own.kind].format or Format()
        display, length = (formats.supplied(standard) if standard else None) or own, standard.width
    problem = display.problem
    if display.kind == "plain" and not choice.using:
        problem = "it has no codelist with decodes, and no date or user-defined format; give --using"
    style = _STYLES[display.kind]
    return Candidate(
        variable,
        display,
        choice.name or variable.name[: style.stem] + style.suffix,
        (variable.label or variable.name) + style.label if choice.label is None else choice.label,
        length,
        keep_format=choice.keep_format or display.kind != "code" or own.kind not in ("code", "plain"),
        problem=problem,
        as_text=subject is not variable,
    )


def _chosen(dataset: Dataset, library: Library, variable: Variable, using: str) -> Display:
    display = library.chosen(using, variable.numeric)
    if display is None:
        raise DefxError(f"--using {using} is no format or codelist; give a name such as YESNO. or YYMMDD10.")
    for_text = using.startswith("$")
    if for_text if variable.numeric else display.kind == "plain" and not for_text:
        kinds = ("numeric", "text") if variable.numeric else ("text", "numbers")
        raise DefxError(f"{dataset.path}: {variable.name} is {kinds[0]}, and {using} is for {kinds[1]}; give another")
    return display
