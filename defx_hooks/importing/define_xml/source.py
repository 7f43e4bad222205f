"""A Define-XML file that remembers which of its parts were read, so that the others can be listed."""

from __future__ import annotations

import re
import textwrap
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import shorten, squeeze
from defx_hooks.define_xml import schemas
from defx_hooks.importing.model import Remark
from defx_hooks.workbook.links import links

Element = etree._Element

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_STANDARD_NAMESPACE = re.compile(r"https?://www\.(?:cdisc\.org/ns/(?:odm|def|arm)/|w3\.org/)")
# `defx xml` makes these anew: they identify the file and its parts, and say nothing about the study.
_MADE_ANEW = (
    "OID", "ID", "ODMVersion", "FileOID", "FileType", "CreationDateTime", "AsOfDateTime", "SourceSystem",
    "SourceSystemVersion", "DefineVersion", "schemaLocation", "SoftHard", "ArchiveLocationID", "ParameterOID",
)  # fmt: skip
_MOST_SCHEMA_MESSAGES = 10


class DefineSource:
    """Elements and attributes are asked for by their local names. Those of a vendor's namespace are never found."""

    def __init__(self, file: Path) -> None:
        self.path = files.shown(file)
        self.root = _parse(file, self.path)
        self.left_out: list[Remark] = []
        self.problems: list[Remark] = []
        self._read: dict[Element, set[str]] = {self.root: set()}  # each element that was read, with its attributes
        self.study = self.child(self.root, "Study")
        metadata = self.child(self.study, "MetaDataVersion")
        if _name(self.root.tag) != "ODM" or metadata is None:
            raise DefxError(f"{self.path}: is XML, but not Define-XML: it has no ODM, Study and MetaDataVersion")
        self.metadata = metadata
        self.version = _version(metadata, self.path)
        languages = Counter(text.get(_XML_LANG) for text in self.root.iter("{*}TranslatedText"))
        self.language = next((code for code, _ in languages.most_common() if code), "")
        self._by_id: dict[tuple[str, str], Element] = {}
        for element in metadata.iter(etree.Element):
            if identifier := element.get("OID") or element.get("ID"):
                first = self._by_id.setdefault((_name(element.tag), identifier), element)
                if first is not element:
                    self.problem(element, f"two {_name(element.tag)} have one OID, and references lead to the first")

    def children(self, parent: Element | None, *names: str) -> list[Element]:
        found = [] if parent is None else [one for one in parent.iterchildren(etree.Element) if _name(one.tag) in names]
        return [self.use(one) for one in found]

    def child(self, parent: Element | None, name: str) -> Element | None:
        """The first such child. Any others will be listed as left out."""
        found = () if parent is None else (one for one in parent.iterchildren(etree.Element) if _name(one.tag) == name)
        return next(map(self.use, found), None)

    def use(self, element: Element) -> Element:
        self._read.setdefault(element, set())
        return element

    def skip(self, element: Element) -> None:
        """Do not list the parts of an element whose loss has already been reported."""
        for one in element.iter(etree.Element):
            self._read[one] = {_name(str(key)) for key in one.attrib}

    def get(self, element: Element | None, attribute: str) -> str:
        """An attribute, without spaces at its ends. Empty if there is none."""
        if element is None:
            return ""
        self._read[element].add(attribute)
        return next((str(value).strip() for key, value in element.items() if _name(str(key)) == attribute), "")

    def follow(self, element: Element | None, attribute: str, kind: str) -> Element | None:
        """The element of this kind that an attribute refers to. A broken reference is reported."""
        identifier = self.get(element, attribute)
        if element is None or not identifier:
            return None
        target = self._by_id.get((kind, identifier))
        if target is None:
            message = f"{attribute} refers to no {kind} of the file, so the reference is not imported"
            self.problems.append(Remark(message, f"{shorten(identifier)} (line {element.sourceline})"))
        return target

    def text(self, element: Element | None) -> str:
        """An element's text with its line breaks, but without the indentation of the XML."""
        if element is None:
            return ""
        first, _, rest = _own_text(element).partition("\n")
        return "\n".join(line.rstrip() for line in [first, *textwrap.dedent(rest).split("\n")]).strip()

    def code(self, element: Element | None) -> str:
        """An element's text, without only the indentation that all its lines have. In Python, the rest matters."""
        return "" if element is None else textwrap.dedent(_own_text(element)).strip()

    def description(self, parent: Element | None, name: str = "Description") -> str:
        """The text of a Description or Decode, in the file's main language if it has that."""
        holder = self.child(parent, name)
        texts = [] if holder is None else holder.findall("{*}TranslatedText")
        if not texts:
            return ""
        chosen = self.use(next((one for one in texts if one.get(_XML_LANG) == self.language), texts[0]))
        if chosen.get(_XML_LANG) in (None, self.language):
            self.get(chosen, "lang")
        text = self.text(chosen)
        if links(text):
            self.problem(chosen, "a text holds <LF.…>, which `defx xml` will turn into a link")
        return text

    def label(self, parent: Element | None) -> str:
        return squeeze(self.description(parent))

    def problem(self, element: Element, message: str) -> None:
        self.problems.append(Remark(message, f"line {element.sourceline}"))

    def leave_out(self, element: Element, message: str) -> None:
        self.left_out.append(Remark(message, f"line {element.sourceline}"))

    def unread_parts(self) -> Iterator[Remark]:
        """Each element and attribute that nothing has asked for. Call this last."""
        for element, attributes in self._read.items():
            name = _shown(element.tag)
            for key, value in element.items():
                if value and _name(str(key)) not in (*attributes, *_MADE_ANEW):
                    yield Remark(f"the attribute {_shown(str(key))} of {name}", f"line {element.sourceline}")
            for child in element.iterchildren(etree.Element):
                if child not in self._read:
                    yield Remark(self._unread_element(child, element), f"line {child.sourceline}")

    def schema_errors(self) -> Iterator[Remark]:
        schema = schemas.schema(self.version)
        schema.validate(self.root)
        messages: set[str] = set()
        for error in schema.error_log:  # type: ignore[attr-defined]
            message = shorten(re.sub(r"\{http[^}]*\}| \['.*?'\]", "", error.message), 160).rstrip(".")
            if len(messages) < _MOST_SCHEMA_MESSAGES:
                messages.add(message)
            reason = message if message in messages else "other errors"
            yield Remark(f"the file is not valid against CDISC's schema: {reason}", f"line {error.line}")

    def _unread_element(self, element: Element, parent: Element) -> str:
        name = _shown(element.tag)
        if parent is self.metadata and _name(element.tag) and element.get("OID"):
            return f"{name} that no dataset, variable or result uses"
        is_repeated = any(other.tag == element.tag and other in self._read for other in parent)
        return f"a further {name} in {_shown(parent.tag)}" if is_repeated else f"{name} in {_shown(parent.tag)}"


def _parse(file: Path, path: str) -> Element:
    """No entity is expanded, and no DTD or other file is read."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(files.read(file), parser)
    except etree.XMLSyntaxError as error:
        raise DefxError(f"{path}: is not well-formed XML ({shorten(error.msg, 120)}); correct the file") from None
    declarations = root.getroottree().docinfo.internalDTD
    is_declared = declarations is not None and declarations.entities()  # type: ignore[union-attr]
    if is_declared or next(root.iter(etree.Entity), None) is not None:
        raise DefxError(f"{path}: uses XML entities, which defx never expands; replace them with their text")
    return root


def _version(metadata: Element, path: str) -> str:
    """The namespace of DefineVersion tells the version best. Its value is often wrong."""
    names = [str(key) for key in metadata.attrib if str(key).endswith("}DefineVersion")]
    found = re.search(r"cdisc\.org/ns/def/v(\d+\.\d+)", " ".join([*names, *metadata.nsmap.values()]))
    if not found:
        raise DefxError(f"{path}: is an ODM file, but not Define-XML: it does not use Define-XML's namespace")
    if found[1] not in ("2.0", "2.1"):
        advice = "convert it to 2.0 first, or import the study's datasets"
        raise DefxError(f"{path}: is Define-XML {found[1]}, and only 2.0 and 2.1 can be imported; {advice}")
    return found[1]


def _own_text(element: Element) -> str:
    return "".join([element.text or "", *(one.tail or "" for one in element)])


def _name(tag: str) -> str:
    """The local name of an element or attribute of CDISC's or W3C's. Empty for a vendor's."""
    namespace, _, name = tag[1:].partition("}") if tag.startswith("{") else ("", "", tag)
    return name if not namespace or _STANDARD_NAMESPACE.match(namespace) else ""


def _shown(tag: str) -> str:
    return _name(tag) or f"{tag.rpartition('}')[2]} (a vendor's extension)"
