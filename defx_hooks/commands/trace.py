"""Show how a variable is derived: its code, by file and line, and its sources.

The code is all that can change the variable's values, also in temporary
variables, sorts, merges, macros and formats. A > marks each line that sets
the variable. A dataset's name traces all its variables. No program is run,
and a name need not have a tag.

Examples:
    defx trace ADSL.TRTSDT
    defx trace ADLB.AVAL.ALT
    defx trace --impact EX.EXENDTC
    defx trace ADAE --format mermaid --output adae.md
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from defx_hooks.code.study_code import read_programs, study_code, study_producers
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, listed, printable
from defx_hooks.core.wrapping import PAGE_WIDTH, wrap
from defx_hooks.history import methods
from defx_hooks.history.contradictions import statements_of
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import one_study
from defx_hooks.trace import mermaid, render
from defx_hooks.trace.impact import Impact, ImpactSearch
from defx_hooks.trace.model import Trace
from defx_hooks.trace.names import NameResolver
from defx_hooks.trace.tracer import Tracer
from defx_hooks.trace.variables import study_variables

_BY_ENDING = {".json": "json", ".md": "mermaid", ".mmd": "mermaid", ".mermaid": "mermaid"}


def main(argv: list[str]) -> int:
    parser = Parser("trace", __doc__)
    add = parser.add_argument
    add("names", nargs="+", type=str.upper, metavar="NAME", help="a variable, a value level or a dataset")
    add("--impact", action="store_true", help="list the variables and output programs that depend on it")
    add("--format", choices=("text", "json", "mermaid"), help="default: text, or by the ending of --output")
    add("--output", type=Path, metavar="FILE", help="write a file")
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)

    study = one_study(options)
    output = Output(options.output, "trace", studies=[study])
    ending = options.output.suffix.lower() if options.output else ""
    form = options.format or _BY_ENDING.get(ending, "text")
    width = console.width() if console.on_terminal() and not options.output else None
    with Progress() as progress:
        notes = read_programs(study, lambda programs: progress(programs, "Reading programs"))
    for note in notes:
        console.note(note)
    try:
        content = (_impact if options.impact else _derivations)(study, options.names, form, width)
    finally:
        study.cache.save()
    for note in study_code(study).version.notes():
        console.note(note)
    output.write(mermaid.for_markdown(content) if (form, ending) == ("mermaid", ".md") else content)
    if options.output and options.output.is_file():
        console.say(f"Wrote {files.shown(options.output)}.")
    return 0


def _derivations(study: Study, names: Sequence[str], form: str, width: int | None) -> str:
    resolver = NameResolver(study)
    by_name = {name: resolver.subjects(name) for name in names}
    for name in (name for name, subjects in by_name.items() if not subjects):
        raise DefxError(
            f"{name}: no workbook, tag or program lists its variables; name one, as in `defx trace {name}.USUBJID`, "
            f"or run `defx trace --impact {name}`"
        )
    traces = list(Tracer(study).traces(subject for subjects in by_name.values() for subject in subjects).values())
    for dataset in dict.fromkeys(trace.subject.dataset for trace in traces):
        _note_programs(study, dataset)
    if form == "json":
        return render.as_json(traces, _descriptions(study, traces))
    if form == "mermaid":
        return render.mermaid(traces, {trace.name: trace.sources for trace in traces})
    return render.text(traces, _descriptions(study, traces), width)


def _descriptions(study: Study, traces: Sequence[Trace]) -> dict[str, render.Description]:
    """By the name of the trace. A tag may have another name for the same thing, as SAFFL is for ADSL.SAFFL."""
    names = {trace.subject[:3]: trace.name for trace in traces}
    untagged = (each for each in methods.untagged_methods(study).values() if each.subject[:3] in names)
    found = {
        names[method.subject[:3]]: render.Description(f"Method in the workbook: {method.text}", statements)
        for method, statements in methods.statements(study, untagged).items()
    }
    tagged = {names[each.subject[:3]]: each.tag for each in study_code(study).described if each.subject[:3] in names}
    tagged |= {tag.name: tag for tag in study.tags if tag.origin and tag.name in names.values()}
    for name, tag in tagged.items():
        text = f"{tag.kind} tag: {tag.text}".removesuffix(": ")
        found[name] = render.Description(text, statements_of(study, tag), tag.program.path)
    return found


def _note_programs(study: Study, dataset: str) -> None:
    first = study_producers(study).of(dataset).first
    if len(first) > 1:
        paths = listed(code.program.path for code in first)
        console.note(f"{paths} each write {dataset}. If some are copies, list them under `exclude` in .defx.yaml.")
    elif not first and (readers := study_variables(study).readers.get(dataset)):
        console.note(f"{dataset} is an input of {count(len(readers), 'program')}; --impact shows what depends on it.")


def _impact(study: Study, names: Sequence[str], form: str, width: int | None) -> str:
    resolver = NameResolver(study)
    whole_names = list(dict.fromkeys(each for name in names for each in resolver.whole_names(name)))
    found = ImpactSearch(study, whole_names).impact(whole_names)
    if form == "text":
        programs = "".join(f"{line}\n" for line in _output_programs(found, width or PAGE_WIDTH))
        return render.impact_text(found, width) + printable(programs)
    for sentence in render.gaps(found):
        console.note(sentence)
    traces = [each.trace for each in found.dependents]
    if form == "json":
        return json.dumps({**json.loads(render.as_json(traces)), "programs": found.programs}, indent=2) + "\n"
    return render.mermaid(traces, {each.trace.name: each.through for each in found.dependents})


def _output_programs(found: Impact, width: int) -> Iterator[str]:
    if programs := found.programs:
        yield from ["", f"Used by {count(len(programs), 'output program')}:", *(f"  {path}" for path in programs)]
    if others := found.other_readers:
        yield from ["", *wrap(f"These read such a dataset, and name none of these variables: {listed(others)}.", width)]
