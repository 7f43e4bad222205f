"""Write Define-XML from the workbook.

The file is checked against CDISC's schemas before it is written. If the
workbook has errors, each is listed by tab and cell, and nothing is written.
The other findings of `defx check --submission` are listed as warnings.
A file that would differ only in its creation time is left as it is.

Examples:
    defx xml --output define.xml
    defx xml --output define.xml --html define.html
    defx xml --output define.xml --standard "ADaM-IG 1.1" --check
    defx xml --html draft.html --draft
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from defx_hooks.core import files, paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Finding, in_order
from defx_hooks.core.text import count, listed
from defx_hooks.define_xml import timestamps
from defx_hooks.reports.text import count_findings, render
from defx_hooks.study.model import Study
from defx_hooks.terminal import console, many_findings
from defx_hooks.terminal.conflicts import conflict_note
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.study_options import one_study

_EXTRA = ("lxml", "odmlib", "defineutils")


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    if (options.check or options.fail_on_change) and not (options.output or options.html):
        raise DefxError("there is no file to compare with; name it, as in --output define.xml")
    study = one_study(options, needs_programs=False)
    outputs = _outputs(study, options)
    try:
        return _run(study, options, outputs)
    except ImportError as error:
        if (error.name or "").partition(".")[0] not in _EXTRA:
            raise
        advice = f'install it with `pip install {" ".join(_EXTRA)}`, or as the extra "defx-hooks[xml]"'
        raise DefxError(f"writing Define-XML needs {error.name}; {advice}") from None


def _parser() -> Parser:
    parser = Parser("xml", __doc__)
    add = parser.add_argument
    add("--output", type=Path, metavar="FILE", help="the Define-XML file; without this or --html, it is printed")
    add("--html", type=Path, metavar="FILE", help="write define.html, with the standard stylesheet")
    add("--define-version", choices=("2.0", "2.1"), help="by default, 2.1 if Datasets has a Standard column")
    add("--standard", metavar='"NAME VERSION"', help="the study's standard, in place of the workbook's")
    add("--stylesheet", metavar="NAME", help="the stylesheet that the file names, if not the usual one")
    add("--draft", action="store_true", help="write what an unfinished workbook allows, and list the rest")
    add("--check", action="store_true", help="write nothing; exit 1 if a file is out of date")
    add("--fail-on-change", action="store_true", help="exit 1 after a change, so that a hook stops the commit")
    parser.add_study_options()
    return parser


def _outputs(study: Study, options: Namespace) -> dict[Path, Output]:
    """The files to write. A mistyped name must not replace the workbook, a program or any other file of the user's."""
    if options.output and options.html and _identity(options.output) == _identity(options.html):
        raise DefxError(f"{files.shown(options.output)}: is named for both the XML and the page; name two files")
    outputs = {}
    kinds = ("--output", options.output, (".xml",), b"<?xml "), ("--html", options.html, (".html", ".htm"), b"<!DOC")
    for option, file, suffixes, start in (kind for kind in kinds if kind[1]):
        outputs[file] = Output(file, "xml", studies=[study], option=option)
        held = _content(file) if files.real(file).suffix.lower() not in suffixes else b""
        if held and not (held.startswith(start) and timestamps.creation_time(held)):
            raise DefxError(f"{files.shown(file)}: holds something else; name another file, ending in {suffixes[0]}")
    return outputs


def _run(study: Study, options: Namespace, outputs: dict[Path, Output]) -> int:
    from defx_hooks.define_xml import xml_tree
    from defx_hooks.define_xml.build import build
    from defx_hooks.define_xml.html_page import page
    from defx_hooks.rules.before_writing import workbook_warnings

    created = timestamps.now()
    to_stdout = not (options.output or options.html)
    define = build(study.spec, options.define_version, options.standard)
    faults = define.faults.in_draft() if options.draft else define.faults.errors
    warnings, notes = workbook_warnings(study, define, options.draft)
    findings = in_order([*faults, *warnings])
    tree = xml_tree.element(define.root, define.version, created)
    findings += [Finding("xml-schema", "error", one) for one in xml_tree.violations(define.root, tree, define.version)]
    _report(findings, to_stderr=to_stdout)
    for line in (*notes, *conflict_note(study, lambda: study.spec)):
        console.note(line)
    if any(finding.severity == "error" for finding in findings):
        advice = "Fix the workbook" + ("" if options.draft else ", or add --draft to see what it gives so far")
        (console.note if to_stdout else console.say)(f"Nothing was written: {count_findings(findings)}. {advice}.")
        return 1

    xml = xml_tree.serialized(tree, options.stylesheet or xml_tree.STYLESHEETS[define.version])
    if to_stdout:
        Output(None, "xml").write(xml)
        return 0
    contents = {}
    if options.output:
        contents[options.output] = xml
        if timestamps.same_content(earlier := _content(options.output), xml):
            created = timestamps.creation_time(earlier) or created
    if options.html:
        contents[options.html] = page(define.root, created)
    kind = f"a draft of Define-XML {define.version}" if define.faults else f"Define-XML {define.version}"
    kind += f", with {count(len(findings), 'warning')}" if findings else ""
    return _write_if_changed(contents, outputs, kind, options)


def _report(findings: Sequence[Finding], to_stderr: bool) -> None:
    """Warnings come first, so that the errors are the last lines on the screen."""
    errors = [finding for finding in findings if finding.severity == "error"]
    warnings, lines = [finding for finding in findings if finding.severity != "error"], list[str]()
    if console.on_terminal():
        warnings, lines = many_findings.folded(warnings)
        lines += ["To see them all, add `> findings.txt`, or run `defx check --submission`."] if lines else []
    in_colour = console.in_colour() and not to_stderr
    text = (
        render(warnings, colour=in_colour) + "".join(f"{line}\n" for line in lines) + render(errors, colour=in_colour)
    )
    if not to_stderr:
        console.show(text)
    elif text:
        console.note(text.rstrip("\n"))


def _write_if_changed(contents: dict[Path, bytes], outputs: dict[Path, Output], kind: str, options: Namespace) -> int:
    stale = [file for file, content in contents.items() if not timestamps.same_content(_content(file), content)]
    names = [files.shown(file) for file in stale or contents]
    verb = "is" if len(names) == 1 else "are"
    if not stale:
        console.say(f"{listed(names)} {verb} up to date: {kind}.")
        return 0
    if options.check:
        console.say(f"{listed(names)} {verb} out of date; run this command without --check.")
        return 1
    for file in stale:
        outputs[file].write(contents[file])
    console.say(f"Wrote {listed(names)}: {kind}.")
    if options.fail_on_change:
        quoted = " ".join(f'"{name}"' if " " in name else name for name in names)
        console.say(f"Review the change, run `git add {quoted}`, and commit again.")
    return int(options.fail_on_change)


def _content(file: Path) -> bytes:
    return files.read(file) if file.is_file() or file.is_dir() else b""


def _identity(file: Path) -> str:
    """The same for two names of one file, even if it does not exist yet."""
    return paths.folded(str(files.real(file)))
