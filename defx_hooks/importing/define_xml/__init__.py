"""Import Define-XML 2.0 or 2.1 as the rows of a workbook, from which `defx xml` writes the same facts again."""

from __future__ import annotations

from pathlib import Path

from defx_hooks.core.errors import DefxError
from defx_hooks.importing.model import ImportedWorkbook


def read(file: Path) -> ImportedWorkbook:
    try:
        from defx_hooks.importing.define_xml.tabs import imported_workbook

        return imported_workbook(file)
    except ModuleNotFoundError as error:
        if error.name not in ("lxml", "odmlib"):
            raise
        advice = 'install it with `pip install lxml odmlib defineutils`, or as the extra "defx-hooks[xml]"'
        raise DefxError(f"reading Define-XML needs {error.name}; {advice}") from None
