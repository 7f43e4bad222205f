def test_a_link_to_a_document_is_no_statement_and_no_comparison(folder):
    tag = "/* DEFX | ADSL.OLD | 1 if AGE > 64 <LF.sap#14>, otherwise 0 */"
    folder.write("adsl.sas", f"{tag} data adam.adsl; set sdtm.dm; if age > 60 then old = 1; else old = 0; run;")
    assert folder.rules() == ["tag-contradicts-code"]
    assert "LF" not in folder.defx("trace", "ADSL.OLD").out.partition("Its words against the code")[2]
