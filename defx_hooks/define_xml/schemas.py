"""CDISC's schemas and the stylesheet, found inside the packages of the `xml` extra, which are slow to import."""

from __future__ import annotations

from copy import deepcopy
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

_RESULTS = {"2.0": "arm/1.0", "2.1": "arm/1.0-define2.1"}  # these accept files with or without results metadata


def schema(version: str) -> etree.XMLSchema:
    return etree.XMLSchema(_parsed("odmlib", f"schemas/{_RESULTS[version]}/arm1-0-0.xsd"))


def stylesheet() -> etree._Element:
    """A new copy of the standard stylesheet, which is for 2.1 only."""
    return deepcopy(_parsed("defineutils", "definehtml/define2-1.xsl").getroot())


@cache
def _parsed(package: str, name: str) -> etree._ElementTree:
    found = find_spec(package)
    file = Path(found.origin).parent / name if found and found.origin else None
    if not file or not file.is_file():
        raise ModuleNotFoundError(f"{package} with {name}", name=package)
    return etree.parse(str(file), etree.XMLParser(resolve_entities=False, no_network=True))
