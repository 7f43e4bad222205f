"""Programs as people save them."""

import codecs

import pytest

from defx_hooks.core.encodings import decode
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit

PROGRAM = "data a;\n  /* DEFX | ADSL.AGE | {} */\n  age = 1;\nrun;\n"


def only_tag(study, *options):
    (tag,) = study.defx("tags", "--format", "json", *options).json["tags"]
    return tag["line"], tag["description"], tag["problems"]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_encodings_and_line_ends(study, encoding, newline):
    study.write("a.sas", (PROGRAM.format("5 µg, “daily”") + "\x1a").replace("\n", newline).encode(encoding))
    assert only_tag(study) == (2, "5 µg, “daily”", [])


@pytest.mark.parametrize(
    "text",
    [
        "Größe ± 2 °C",
        "“é” – naïve…",
        "informação",
        "10³/µL × 2½",
        "ÇÃO ÄÄ",
        "Äärimmäinen",
        "RRˆ0.33 ƒ(x)",
        "it’s •one –two",
    ],
)
def test_western_text_is_no_false_alarm(study, text):
    study.write("a.sas", PROGRAM.format(text).encode("cp1252"))
    assert only_tag(study) == (2, text, [])


@pytest.mark.parametrize(
    ("text", "encoding", "name"),
    [
        ("投与されたポイント表", "cp932", "shift-jis"),
        ("年龄分组", "gbk", "GBK"),
        ("男", "gbk", "gbk"),
        ("男", "cp932", "sjis"),
        ("年齢", "cp932", "cp932"),
        ("AGE ≥65, T>38℃", "gbk", "gbk"),
        ("Возраст", "cp1251", "wcyrillic"),
    ],
)
def test_another_code_page_is_asked_for_and_then_read(study, text, encoding, name):
    study.write("a.sas", PROGRAM.format(text).encode(encoding))
    (finding,) = study.findings()
    assert finding["rule"] == "invalid-text"
    assert "`encoding:`" in finding["message"]
    assert only_tag(study, "--encoding", name) == (2, text, [])


def test_a_foreign_comment_does_not_harm_a_plain_tag(study):
    study.write("a.sas", ("/* 表示 */" + PROGRAM.format("years")).encode("cp932"))
    assert only_tag(study) == (2, "years", [])


def test_utf8_with_one_stray_byte_is_not_written_garbled(study):
    study.write("a.sas", PROGRAM.format("5 µg").encode() + b"* caf\xe9;")
    assert study.rules() == study.rules("--encoding", "cp1252") == ["invalid-text"]


@pytest.mark.slow
def test_empty_files_and_very_long_lines(study):
    study.write("empty.sas", b"")
    study.write("a.sas", "x = 1; " * 20_000 + "/* DEFX | ADSL.NOSUCH | y */")
    assert [(f["line"], f["column"]) for f in study.findings()] == [(1, 140_011)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (bytes(range(256)) * 4, "is not a text file"),
        (PROGRAM.encode("utf-16-le"), "UTF-16 with no byte order mark; save it as UTF-8"),
        (codecs.BOM_UTF16_LE + b"a\0b", "is not complete utf-16-le text"),
        (
            b"<<<<<<< HEAD\n/* DEFX | ADY | a */\n=======\n/* DEFX | ADY | b */\n>>>>>>> theirs\n",
            "merge conflict marks",
        ),
        (b" " * 20_000_001, "limit of 20 MB"),
    ],
    ids=["binary", "unmarked", "cut", "conflict", "large"],
)
def test_an_unreadable_program_stops_the_run(study, data, cause):
    study.write("a.sas", data)
    study.write("b.sas", PROGRAM.format("years"))
    before = study.workbook.read_bytes()
    for command in ("check", "sync"):
        message = study.defx(command).refusal
        assert "a.sas" in message
        assert cause in message
    assert study.workbook.read_bytes() == before


def test_a_dangling_link_is_named(study):
    (study.path / "a.sas").symlink_to("gone.sas")
    assert "a.sas: is a link to a file that does not exist" in study.defx("check").refusal


def test_an_edit_keeps_every_other_byte():
    odd = b"\xfb\xfc"  # a character that Python would write back with other bytes
    source = decode("a.sas", b"* " + odd + b";\r\nx;\ny;\r\n", "cp932")
    at = source.text.index("y")
    assert (
        source.edited([Edit(at, at + 1, "表\nz")]) == b"* " + odd + b";\r\nx;\n" + "表".encode("cp932") + b"\r\nz;\r\n"
    )


def test_an_edit_that_the_code_page_cannot_hold_is_refused():
    with pytest.raises(DefxError, match="cp1252 cannot hold '≥'"):
        decode("a.sas", b"\xb5").edited([Edit(0, 0, "≥")])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("* 群の数;\n", "utf-8"),
        ("* 群の数;\n", "cp932"),
        ("\ufeff" + PROGRAM + "* \x1b;", "utf-16-le"),
        ("\ufeff" + PROGRAM + "* \x1b;", "utf-16-be"),
    ],
)
def test_the_encoding_does_not_depend_on_how_likely_the_text_looks(text, encoding):
    source = decode("a.sas", text.encode(encoding), "cp932")
    assert (source.encoding, source.text) == (encoding, text.removeprefix("\ufeff"))
