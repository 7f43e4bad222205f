"""Write texts into a sheet's cells, and add rows that look like the one above."""

from __future__ import annotations

from bisect import bisect_right
from html import escape

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook.xlsx.sheet import TabEdit, column_of, escaped
from defx_hooks.workbook.xlsx.xml_editing import Markup, XmlElement, start_tag


class Strings:
    """The shared strings, which are only ever added to. In a workbook that has none, text stands in its cell."""

    def __init__(self, known: list[str] | None) -> None:
        self._known = known
        self._added: dict[str, int] = {}

    def cell(self, prefix: str, attributes: dict[str, str], text: str) -> bytes:
        if not text:
            return start_tag(f"{prefix}c", attributes, empty=True)
        if self._known is None:
            kind, content = "inlineStr", f"<{prefix}is>{_text(prefix, text)}</{prefix}is>"
        else:
            index = self._added.setdefault(text, len(self._known) + len(self._added))
            kind, content = "s", f"<{prefix}v>{index}</{prefix}v>"
        return start_tag(f"{prefix}c", {**attributes, "t": kind}) + f"{content}</{prefix}c>".encode()

    def update(self, part: Markup, more_uses: int) -> None:
        root, prefix = part.root, part.root.prefix
        if root.attributes.get("count", "").isdigit():
            part.set(root, "count", str(max(0, int(root.attributes["count"]) + more_uses)))
        if "uniqueCount" in root.attributes:
            part.set(root, "uniqueCount", str(len(self._known or ()) + len(self._added)))
        items = "".join(f"<{prefix}si>{_text(prefix, text)}</{prefix}si>" for text in self._added).encode()
        if extensions := root.all("extLst"):
            part.insert(extensions[0].start, items)
        else:
            part.append(root, items)


def numbered_rows(sheet: Markup) -> dict[int, XmlElement]:
    rows, number = {}, 0
    for node in sheet.root.all("sheetData")[0].children:
        number = int(node.attributes.get("r") or number + 1)
        rows[number] = node
    return rows


def write(sheet: Markup, edit: TabEdit, strings: Strings) -> None:
    grid, rows = sheet.root.all("sheetData")[0], numbered_rows(sheet)
    numbers = sorted(rows)
    model = Markup(sheet.source(rows[edit.last_row])) if edit.last_row > edit.header_row else None
    styles = {column: cell.attributes.get("s") for column, cell in _cells(model).items()} if model else {}
    look = {k: v for k, v in model.root.attributes.items() if k in ("s", "customFormat")} if model else {}
    columns = [node.attributes for node in sheet.named("col") if "style" in node.attributes]
    for number, texts in sorted(edit.cells.items()):
        blank = start_tag(f"{grid.prefix}row", {"r": str(number), **look}, empty=True)
        row = Markup(sheet.source(rows[number]) if number in rows else blank)
        if number > edit.last_row:
            row.set(row.root, "hidden", None)
            filled = {column for column, cell in _cells(row).items() if cell.children}
            _fill(row, number, {**dict.fromkeys(styles.keys() - filled, ""), **texts}, styles, columns, strings)
        else:
            _fill(row, number, texts, {}, columns, strings)
        if number in rows:
            sheet.replace(rows[number], row.result())
        else:
            sheet.insert(rows[numbers[bisect_right(numbers, number) - 1]].end, row.result())


def _fill(
    row: Markup,
    number: int,
    texts: dict[int, str],
    styles: dict[int, str | None],
    columns: list[dict[str, str]],
    strings: Strings,
) -> None:
    cells, last = _cells(row), []
    for column, text in sorted(texts.items()):
        old = cells.get(column)
        own_style = old.attributes.get("s") if old else _inherited_style(row.root, column, columns)
        style = styles.get(column, own_style)
        attributes = {"r": f"{column_letters(column)}{number}", **({"s": style} if style else {})}
        new = strings.cell(row.root.prefix, attributes, text)
        if old:
            row.replace(old, new)
            continue
        row.set(row.root, "spans", None)  # only a hint, and perhaps no longer true
        if following := next((cell for at, cell in cells.items() if at > column), None):
            row.insert(following.start, new)
        else:
            last.append(new)
    if extensions := row.root.all("extLst"):
        row.insert(extensions[0].start, b"".join(last))
    elif last:
        row.append(row.root, b"".join(last))


def _cells(row: Markup) -> dict[int, XmlElement]:
    cells, column = {}, 0
    for node in row.root.all("c"):
        column = column_of(node.attributes["r"]) if node.attributes.get("r") else column + 1
        cells[column] = node
    return cells


def _inherited_style(row: XmlElement, column: int, columns: list[dict[str, str]]) -> str | None:
    """The style that an absent cell shows: its row's, or else its column's."""
    if row.attributes.get("customFormat") in ("1", "true"):
        return row.attributes.get("s")
    return next((col["style"] for col in columns if int(col["min"]) <= column <= int(col["max"])), None)


def _text(prefix: str, text: str) -> str:
    return f'<{prefix}t xml:space="preserve">{escape(escaped(text), quote=False)}</{prefix}t>'
