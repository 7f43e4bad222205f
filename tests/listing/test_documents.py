import re
import shutil

import pytest
from lxml import html

from tests import libreoffice
from tests.datasets.samples import ADSL, variable, xpt

AWKWARD = xpt(
    "T", variable("A", ["<b>&{\\}", "≥é😀\nnext"], label="<Label>"), variable("N", [1, 2]), variable("C", "xy")
)


def test_html(folder):
    folder.write("t.xpt", AWKWARD)
    folder.defx("list", "t.xpt", "--widths", 20, 30, 10, "--title", "<T>", "--header", "A&B", "--output", "o.HTML")
    page = html.fromstring(folder.read("o.HTML"))
    assert page.xpath("//title/text() | //header/*/text()") == ["<T>", "A&B", "<T>"]
    assert page.xpath("//col/@style") == ["width: 33.33%", "width: 50%", "width: 16.67%"]
    assert page.xpath("//thead//th/text()") == ["<Label>", "N", "C"]
    assert page.xpath("//td/text()") == ["<b>&{\\}", "1", "x", "≥é😀\nnext", "2", "y"]
    assert not page.xpath("//script | //link | //*[@src]")


def test_html_has_one_table_for_each_group_however_long(folder):
    folder.write("t.csv", "G,N\n" + "".join(f"{n // 2000},{n}\n" for n in range(2500)))
    page = html.fromstring(folder.defx("list", "t.csv", "--by", "G", "--format", "html").out)
    assert page.xpath("//h2/text()") == ["G: 0", "G: 1"]
    assert [len(body) for body in page.xpath("//tbody")] == [2000, 500]


def test_rtf(folder):
    folder.write("t.xpt", AWKWARD)
    out = folder.defx("list", "t.xpt", "--widths", 20, 30, 10, "--format", "rtf").out
    assert out.isascii()
    assert re.findall(r"\\clftsWidth2\\clwWidth(\d+)", out) == ["1667", "2500", "833"] * 3
    assert r"<b>&\{\\\}\cell" in out
    assert r"\u8805\'3f\u233\'3f\u-10179\'3f\u-8704\'3f\line next\cell" in out
    bare = re.sub(r"\\[\\{}]", "", out)
    assert bare.count("{") == bare.count("}")


@pytest.mark.parametrize("widths", [(), ("--widths", 3, 118)])
def test_a_narrow_column_of_numbers_does_not_wrap_in_rtf(folder, widths):
    folder.write("t.csv", f"N,T\n100,{'x' * 118}\n")
    out = folder.defx("list", "t.csv", "--format", "rtf", *widths).out
    size, edge, gap, indent = (int(re.search(rf"\\{word}(\d+)", out)[1]) for word in ("fs", "cellx", "trgaph", "ri"))
    assert edge - 2 * gap - indent >= 3 * size * 6


def test_autofit_gives_equal_percentages(folder):
    folder.write("adsl.xpt", ADSL)
    assert folder.defx("list", "adsl.xpt", "--autofit", "--format", "html").out.count('"width: 20%"') == 5


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_libreoffice_makes_the_pages_that_were_reckoned(folder):
    rows = "".join(f"{n // 40},row{n},{'some words ' * (n % 30)}é\n" for n in range(60))
    folder.write("t.csv", "GROUP,Identifier,Text\n" + rows)
    folder.defx("list", "t.csv", "--by", "GROUP", "--title", "The title", "--output", "o.rtf")
    libreoffice.convert("pdf", "o.rtf")
    pages = folder.run("pdftotext", "-layout", "o.pdf", "-").out.split("\f")[:-1]
    assert len(pages) == folder.read("o.rtf").count("NUMPAGES") > 1
    for number, page in enumerate(pages, 1):
        assert re.match(rf"\s*Page {number} of {len(pages)}\s+The title\s+GROUP: .*\s+Identifier +Text", page)
    assert re.findall(r"row(\d+)", "".join(pages)) == [str(n) for n in range(60)]
    assert "".join(pages).count("é") == 60
