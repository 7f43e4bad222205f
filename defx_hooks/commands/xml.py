"""Write Define-XML from the workbook.

The file is checked against CDISC's schemas before it is written. If the
workbook has faults, each is listed by tab and cell, and nothing is written.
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

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Finding
from defx_hooks.core.text import count, listed
from defx_hooks.define_xml import timestamps
from defx_hooks.reports.text import render
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import one_study, refuse_own_file

_EXTRA = ("lxml", "odmlib", "defineutils")


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    if (options.check or options.fail_on_change) and not (options.output or options.html):
        raise DefxError("there is no file to compare with; name it, as in --output define.xml")
    study = one_study(options)
    _refuse_harm(study, options)
    try:
        return _run(study, options)
    except ImportError as error:
        if (error.name or "").partition(".")[0] not in _EXTRA:
            raise
        remedy = f'install it with `pip install {" ".join(_EXTRA)}`, or as the extra "defx-hooks[xml]"'
        raise DefxError(f"writing Define-XML needs {error.name}; {remedy}") from None


def _parser() -> Parser:
    parser = Parser("xml", __doc__)
    add = parser.add_argument
    add("--output", type=Path, metavar="FILE", help="the Define-XML file; with no file named, it is printed")
    add("--html", type=Path, metavar="FILE", help="the page that the standard stylesheet makes of it")
    add("--define-version", choices=("2.0", "2.1"), help="by default, 2.1 if Datasets has a Standard column")
    add("--standard", metavar='"NAME VERSION"', help="the study's standard, in place of the workbook's")
    add("--stylesheet", metavar="NAME", help="the stylesheet that the file names, if not the usual one")
    add("--draft", action="store_true", help="write what an unfinished workbook allows, and list the rest")
    add("--check", action="store_true", help="write nothing; exit 1 if a file is out of date")
    add("--fail-on-change", action="store_true", help="exit 1 if a file was written, as a hook must")
    parser.add_study_options()
    return parser


def _refuse_harm(study: Study, options: Namespace) -> None:
    """A slip of the fingers must not put XML in place of the workbook, a program or anything else of the user's."""
    if options.output and options.html and options.output.resolve() == options.html.resolve():
        raise DefxError(f"{files.shown(options.output)}: is named for both the XML and the page; name two files")
    for file, suffixes, start in (options.output, (".xml",), b"<?xml "), (options.html, (".html", ".htm"), b"<!DOC"):
        refuse_own_file(file, study)
        held = _content(file) if file and file.resolve().suffix.lower() not in suffixes else b""
        if held and not (held.startswith(start) and timestamps.of(held)):
            raise DefxError(f"{files.shown(file)}: holds something else; name another file, ending in {suffixes[0]}")


def _run(study: Study, options: Namespace) -> int:
    from defx_hooks.define_xml import markup
    from defx_hooks.define_xml.build import build
    from defx_hooks.define_xml.page import page

    created = timestamps.now()
    to_stdout = not (options.output or options.html)
    define = build(study.spec, options.define_version, options.standard)
    findings = define.faults.findings(options.draft)
    tree = markup.element(define.root, define.version, created)
    findings += markup.violations(define.root, tree, define.version)
    _report(findings, to_stdout)
    if any(finding.severity == "error" for finding in findings):
        remedy = "Mend the workbook" + ("" if options.draft else ", or add --draft to see what it gives so far")
        (console.note if to_stdout else console.say)(f"Nothing was written: {count_findings(findings)}. {remedy}.")
        return 1

    xml = markup.serialized(tree, options.stylesheet or markup.STYLESHEETS[define.version])
    if to_stdout:
        console.write_result(xml, None)
        return 0
    products = {}
    if options.output:
        products[options.output] = xml
        if timestamps.alike(earlier := _content(options.output), xml):
            created = timestamps.of(earlier) or created
    if options.html:
        products[options.html] = page(define.root, created)
    kind = f"a draft of Define-XML {define.version}" if define.faults else f"Define-XML {define.version}"
    return _keep_current(products, kind + (f", with {count(len(findings), 'warning')}" if findings else ""), options)


def _report(findings: Sequence[Finding], aside: bool) -> None:
    if not aside:
        console.show(render(findings, colour=console.in_colour()))
    elif findings:
        console.note(render(findings).rstrip("\n"))


def _keep_current(products: dict[Path, bytes], kind: str, options: Namespace) -> int:
    stale = [file for file, content in products.items() if not timestamps.alike(_content(file), content)]
    names = [files.shown(file) for file in stale or products]
    verb = "is" if len(names) == 1 else "are"
    if not stale:
        console.say(f"{listed(names)} {verb} up to date: {kind}.")
        return 0
    if options.check:
        console.say(f"{listed(names)} {verb} out of date; run this command without --check.")
        return 1
    for file in stale:
        files.write(file, products[file])
    console.say(f"Wrote {listed(names)}: {kind}.")
    if options.fail_on_change:
        quoted = " ".join(f'"{name}"' if " " in name else name for name in names)
        console.say(f"Review the change, run `git add {quoted}`, and commit again.")
    return int(options.fail_on_change)


def _content(file: Path) -> bytes:
    return files.read(file) if file.is_file() or file.is_dir() else b""
