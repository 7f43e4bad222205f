"""Write Define-XML from a workbook.

`build` turns a Spec into plain XmlNodes, and records every fault that it meets. It needs no library, so `defx check`
can run it too. Only `schemas`, `xml_tree` and `html_page` use the `xml` extra.
"""
