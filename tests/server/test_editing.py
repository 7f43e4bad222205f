"""From an edit to its findings, with a real server. The other tests of the server are slow."""

ADSL, ADAE = "programs/adsl.sas", "programs/adae.sas"


def test_a_finding_has_its_rule_level_range_and_related_places(editor, example):
    assert editor.findings == []
    editor.replace(ADAE, '"-01"', '"-15"')
    editor.replace(ADSL, "/* DEFX | ADSL.SAFFL", "/* 😀\f é */ /* DEFX | ADSL.SAFLF")
    stale, unknown = (next(each for name, each in editor.findings if name == own) for own in (ADAE, ADSL))
    assert (unknown.code, unknown.severity, editor.covered(ADSL, unknown.range)) == (
        "unknown-variable",
        1,
        "ADSL.SAFLF",
    )
    assert (stale.severity, editor.covered(ADAE, stale.range)) == (2, "ADAE.ASTDT")
    assert '"-15"' in editor.covered(ADAE, stale.related_information[0].location.range)
    assert example.git("status", "--porcelain") == ""
    editor.close(ADAE)
    editor.until(lambda: editor.rules == ["unknown-variable"])
