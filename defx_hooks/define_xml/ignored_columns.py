"""What a workbook says in a way that cannot be read, and would otherwise be left out without a word."""

from __future__ import annotations

from collections.abc import Iterable

from defx_hooks.core.findings import Place
from defx_hooks.core.text import Speller, count
from defx_hooks.define_xml.faults import Faults, without
from defx_hooks.workbook.spec import UNCALCULATED, Spec, Tab, fold


def note(spec: Spec, faults: Faults) -> None:
    """To be called last, when every tab and column has been asked for."""
    tabs = spec.asked_for()
    others = set(spec.names) - {tab.name for tab in tabs}
    for tab in tabs:
        if tab.exists:
            _columns(tab, faults)
        elif name := _meant(tab.role, others):
            message = f'the tab "{name}" is not read; if it is the {tab.role} tab, rename it'
            faults.warning(Place(spec.path, 1, tab=name), message)


def _columns(tab: Tab, faults: Faults) -> None:
    asked = tab.asked_for()
    others = {
        header: at
        for at, header in tab.headers.items()
        if at not in asked.values() and any(row.cells.get(at, "").strip() for row in tab)
    }
    for header in asked:
        if rows := tab.uncalculated(header):
            message = f"{header} {UNCALCULATED}" + (f" ({count(len(rows), 'cell')})" if rows[1:] else "")
            faults.error("xml-invalid", rows[0].place(header), message, without("what the formulas give"))
        elif not asked[header] and (own := _meant(header, others)):
            message = f'the column "{own}" is not read; if it is the {header} column, rename it'
            faults.warning(Place(tab.path, tab.header_row, others[own], tab=tab.name), message)


def _meant(wanted: str, names: Iterable[str]) -> str | None:
    """The name that is the wanted one but for a slip, or is cut short, or goes on with ID or Name."""
    word = fold(wanted)

    def is_near(own: str) -> bool:
        is_longer = own in (f"{word}id", f"{word}name")
        return is_longer or (len(own) > 4 and (word.startswith(own) or Speller([word]).is_typo(own)))

    return next((name for name in sorted(names) if is_near(fold(name))), None)
