"""Compare our number formats with the expected texts in the tests of SheetJS's ssf, which imitates Excel.

    git clone https://github.com/SheetJS/ssf
    python benchmarks/number_formats.py ssf

Spaces are ignored, because we leave out those that only align a number.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from defx_hooks.workbook.xlsx.number_format import show_number, show_text

Case = tuple[str, float | str, str]  # a format, a value, and the expected text


def cases(folder: Path) -> Iterator[Case]:
    for name in ("comma.tsv", "exp.tsv"):
        header, *rows = (line.split("\t") for line in (folder / name).read_text("utf-8").splitlines() if line)
        for value, *texts in rows:
            yield from ((code, float(value), text.lstrip("|")) for code, text in zip(header[1:], texts, strict=False))
    for value, code, text in json.loads((folder / "fraction.json").read_text("utf-8")):
        yield code, value, text
    for code, *pairs in json.loads((folder / "oddities.json").read_text("utf-8")):
        if isinstance(code, str):  # not the number of a built-in format
            yield from ((code, *pair) for pair in pairs if len(pair) == 2 and type(pair[0]) in (int, float, str))


def main() -> None:
    results = []
    for code, value, expected in cases(Path(sys.argv[1], "test")):
        shown = show_text(value, code) if isinstance(value, str) else show_number(repr(value), code).text
        results.append(shown.replace(" ", "") == expected.replace(" ", ""))
        if not results[-1]:
            print(f"{code!r} shows {value!r} as {shown!r}, not as {expected!r}")
    print(f"{sum(results)} of {len(results)} agree")


if __name__ == "__main__":
    main()
