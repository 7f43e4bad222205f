"""Findings as a JUnit report: one failed test case each. A note says what was not checked, so it is a skipped one."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from defx_hooks.core.findings import Finding
from defx_hooks.core.text import NOT_IN_XML, printable


def render(findings: Sequence[Finding], notes: Sequence[str]) -> str:
    cases = (len(findings) or 1) + len(notes)
    totals = {"name": "defx", "tests": str(cases), "failures": str(len(findings)), "errors": "0"}
    report = Element("testsuites", totals)
    suite = SubElement(report, "testsuite", totals, skipped=str(len(notes)))
    seen: Counter[str] = Counter()
    for finding in findings:
        place = finding.place
        path, message = _for_xml(place.path), _for_xml(finding.message)
        position = f"{path}:{place.line}:{place.column}"
        where = f"{path}:{place.cell}" if place.tab else position
        name = f"{finding.rule} at {where}"
        seen[name] += 1
        name += f" ({seen[name]})" if seen[name] > 1 else ""  # GitLab drops cases with equal names
        case = SubElement(suite, "testcase", name=name, classname=path, file=path, line=str(place.line))
        failure = SubElement(case, "failure", type=finding.severity, message=message)
        failure.text = f"{position}: {message}"
    if not findings:  # Jenkins takes a report with no case for a broken one
        SubElement(suite, "testcase", name="no findings", classname="defx")
    for note in map(_for_xml, notes):
        case = SubElement(suite, "testcase", name=f"note: {note}", classname="defx")
        SubElement(case, "skipped", message=note)
    indent(report)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(report, encoding="us-ascii").decode()}\n'


def _for_xml(text: str) -> str:
    return re.sub(NOT_IN_XML, "\ufffd", printable(text))
