"""A finished workbook to amend, and the Define-XML that it gives."""

import re

import pytest
from lxml import etree

from defx_hooks.rules.registry import family
from tests import books

STUDY = {
    "StudyName": "PILOT",
    "StudyDescription": "A pilot study",
    "ProtocolName": "P-01",
    "StandardName": "ADaM-IG",
    "StandardVersion": "1.1",
    "Language": "en",
}
# What each row of a tab holds unless a test says otherwise.
DEFAULTS = {
    "Datasets": {"Class": "BASIC DATA STRUCTURE", "Structure": "one record per thing", "Repeating": "Yes"},
    "Variables": {"Data Type": "text", "Mandatory": "No"},
    "ValueLevel": {"Dataset": "ADLB", "Variable": "AVAL", "Data Type": "float", "Mandatory": "No"},
    "Methods": {"Type": "Computation"},
    "Codelists": {"Data Type": "text"},
}


def attributes(**changes):
    return [{"Attribute": name, "Value": value} for name, value in {**STUDY, **changes}.items()]


def datasets(**changes):
    """The usual Datasets rows, amended by name."""
    return [{**row, **changes.get(row["Dataset"], {})} for row in books.USUAL["Datasets"]]


def loaded(path):
    """The file's MetaDataVersion, as odmlib's strict models read it."""
    from odmlib.arm_loader import XMLArmLoader
    from odmlib.define_loader import XMLDefineLoader
    from odmlib.loader import ODMLoader

    is_2_1 = b"/def/v2.1" in path.read_bytes()
    loader = ODMLoader(XMLArmLoader() if is_2_1 else XMLDefineLoader("define_2_0"))
    loader.open_odm_document(str(path))
    return loader.root().Study.MetaDataVersion


class Define:
    """A file to query by XPath, with no namespaces in the way."""

    def __init__(self, path):
        self.root = etree.parse(path).getroot()
        for element in self.root.iter():
            element.tag = etree.QName(element).localname
            named = {etree.QName(name).localname: value for name, value in element.attrib.items()}
            element.attrib.clear()
            element.attrib.update(named)

    def __call__(self, path):
        """What a path finds; an element, as its attributes."""
        return [found if isinstance(found, str) else dict(found.attrib) for found in self.root.xpath(path)]

    def of(self, oid, path="."):
        return self(f"//*[@OID='{oid}']/{path}")


class Study:
    def __init__(self, folder):
        self.folder = folder
        self.file = folder.path / "define.xml"

    def book(self, cells=None, **tabs):
        """As `books.make`, with what Define-XML requires filled in. An underscore in a tab's name is a space."""
        given = {name.replace("_", " "): rows for name, rows in tabs.items()}
        self.folder.book(
            cells,
            **{
                name: rows and [{**DEFAULTS.get(name, {}), **row} for row in rows]
                for name, rows in {"Define": attributes(), **books.USUAL, **given}.items()
            },
        )
        return self

    def run(self, *options):
        return self.folder.defx("xml", "--output", "define.xml", *options)

    def define(self, *options):
        result = self.run(*options)
        assert result.code == 0, result
        return Define(self.file)

    def faults(self, *options):
        """The errors, as "Tab!A1: message" with no Pinnacle 21 number, of a run that must write nothing."""
        result = self.run(*options)
        assert (result.code, self.file.exists()) == (1, False), result
        return re.findall(r" error xml-[a-z-]+: (.*)", re.sub(r" \([DO]D\d{4}(, DD\d{4})?\)", "", result.out))


@pytest.fixture
def xml(folder):
    """These tests are about the writer, so the rules that only add warnings are off."""
    others = (rule.name for rule in family("workbook") if not rule.name.startswith("xml-"))
    folder.write(".defx.yaml", "rules:\n" + "".join(f"  {name}: off\n" for name in others))
    return Study(folder).book()
