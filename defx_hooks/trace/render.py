"""Write traces as text, as JSON and as a Mermaid chart."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.core.text import count, listed, printable, squeeze
from defx_hooks.core.wrapping import PAGE_WIDTH, wrap
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.trace.excerpts import Emphasis, Excerpt, excerpts
from defx_hooks.trace.impact import Impact
from defx_hooks.trace.mermaid import chart, label
from defx_hooks.trace.model import Trace, UnknownPart
from defx_hooks.truth.model import NOT_COMPARED, TextStatement

_INDENT = "  "
_MOST_UNKNOWNS = 10  # below an impact


class Description(NamedTuple):
    """The words of a tag or a method, and how their statements came out against the code."""

    text: str = ""
    statements: Sequence[TextStatement] = ()
    path: str = ""  # of the file that has the words


def text(traces: Sequence[Trace], descriptions: Mapping[str, Description], width: int | None = None) -> str:
    """`descriptions` has the tags' words by name. Lines of code are wrapped only if a width is given."""
    blocks = ("\n".join(_trace(trace, descriptions.get(trace.name, Description()), width)) for trace in traces)
    return printable("\n\n".join(blocks) + "\n")


def impact_text(impact: Impact, width: int | None = None) -> str:
    width, names, found = width or PAGE_WIDTH, listed(impact.names, "or"), impact.dependents
    total = count(len(found), "variable") if found else "No variable"
    lines = wrap(f"{total} depend{'s' * (len(found) < 2)} on {names}{':' if found else '.'}", width)
    room = max((len(each.trace.name) for each in found), default=0)
    for trace, through, is_certain in found:
        assignments = (site for site in trace.sites if site in trace.assignments)
        site = min(assignments, key=lambda site: site.file.path not in trace.programs, default=None)
        where = f" ({site.place})" if site else ""
        words = f"{'from' if is_certain else 'perhaps from'} {', '.join(through)}{where}"
        lines += wrap(words, width, first=f"{_INDENT}{trace.name:<{room}}  ", indent=" " * (room + 4))
    if sentences := list(gaps(impact)):
        lines += ["", *(line for each in sentences for line in wrap(each, width))]
    unknowns = {
        unknown for trace in (*(each.trace for each in found), *impact.partly_read) for unknown in trace.unknowns
    }
    lines += _unknowns(sorted(unknowns)[:_MOST_UNKNOWNS], width, "")
    if len(unknowns) > _MOST_UNKNOWNS:
        lines.append(f"{_INDENT}and {len(unknowns) - _MOST_UNKNOWNS:,} more; `defx trace NAME` shows a variable's own")
    return printable("\n".join([*lines, ""]))


def gaps(impact: Impact) -> Iterator[str]:
    """Sentences on what the list of dependent variables may lack."""
    if impact.unread:
        yield f"The list leaves out {listed(impact.unread)}, whose code cannot be read."
    if partly := [trace.name for trace in impact.partly_read]:
        yield f"The list may lack {listed(partly, most=6)}, because some of the code cannot be read."


def as_json(traces: Iterable[Trace], descriptions: Mapping[str, Description] | None = None) -> str:
    statements = {name: each.statements for name, each in (descriptions or {}).items()}
    variables = [
        {
            "name": trace.name,
            "sources": trace.sources,
            "code": [
                {"path": excerpt.path, "line": line.number}
                for excerpt in excerpts(trace)
                for line in excerpt.lines
                if line.emphasis > Emphasis.CONTEXT
            ],
            "unknown": [unknown._asdict() for unknown in trace.unknowns],
            **({"statements": list(map(_as_data, statements[trace.name]))} if statements.get(trace.name) else {}),
        }
        for trace in traces
    ]
    return json.dumps({"variables": variables}, indent=2) + "\n"


def _as_data(statement: TextStatement) -> dict[str, str]:
    return {"words": statement.words, "result": statement.result, "witness": statement.explained("")}


def mermaid(traces: Sequence[Trace], sources: Mapping[str, Sequence[str]]) -> str:
    """An arrow goes from each of a variable's `sources` to it. A dotted one comes from code that cannot be read."""
    nodes: dict[str, str] = {}

    def node(name: str) -> str:
        return nodes.setdefault(name, f"v{len(nodes) + 1}")

    edges = []
    for trace in traces:
        own = node(trace.name)
        edges += [f"{node(source)} --> {own}" for source in sources[trace.name]]
        edges += [f"{node(f'{path}:{line}: {reason}')} -.-> {own}" for path, line, reason in trace.unknowns]
    shapes = [f'{identifier}["{label(name)}"]' for name, identifier in nodes.items()]
    return chart([*shapes, *edges])


def _trace(trace: Trace, description: Description, code_width: int | None) -> Iterator[str]:
    width = code_width or PAGE_WIDTH
    yield trace.name
    for sentence in filter(None, [description.text, trace.remark]):
        yield from wrap(sentence, width, first=_INDENT, indent=_INDENT)
    found = excerpts(trace)
    digits = max((len(str(excerpt.lines[-1].number)) for excerpt in found), default=0)
    for excerpt in found:
        yield from ["", _INDENT + excerpt.path, *_code(excerpt, digits, code_width)]
    yield from [""] * bool(found and trace.sources)
    if trace.sources:
        yield from wrap(", ".join(trace.sources), width, first=f"{_INDENT}Sources: ", indent=" " * 11)
    if any(UNRESOLVED in source for source in trace.sources):
        yield f"{' ' * 11}({UNRESOLVED} is a name that cannot be told from the code)"
    yield from _unknowns(trace.unknowns, width, _INDENT)
    yield from _statements(description, width)


def _statements(description: Description, width: int) -> Iterator[str]:
    if all(each.result == NOT_COMPARED for each in description.statements):
        yield from [f"{_INDENT}Its words were not compared with the code."] * bool(description.statements)
        return
    yield f"{_INDENT}Its words against the code:"
    for each in description.statements:
        first = f"{_INDENT * 2}{each.result:<{len(NOT_COMPARED)}}  "
        for words in filter(None, [squeeze(each.words), each.explained(description.path)]):
            yield from wrap(words, width, first=first, indent=" " * len(first))
            first = " " * len(first)


def _code(excerpt: Excerpt, digits: int, width: int | None) -> Iterator[str]:
    """A > marks each line that sets the variable."""
    for line in excerpt.lines:
        start = f"{_INDENT}{'>' if line.emphasis == Emphasis.ASSIGNMENT else ' '} {line.number:>{digits}}  "
        code = line.text.expandtabs(4)
        words = code.lstrip(" ")
        first = start + code.removesuffix(words)
        yield from wrap(words, width, first=first, indent=" " * (len(first) + 4)) if width else [start + code]


def _unknowns(unknowns: Sequence[UnknownPart], width: int, indent: str) -> Iterator[str]:
    yield from [f"{indent}Unknown:"] * bool(unknowns)
    for path, line, reason in unknowns:
        yield from wrap(f"{path}:{line}: {reason}", width, first=indent + _INDENT, indent=indent + _INDENT * 2)
