"""Rules on the variables that a tag's text mentions."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from defx_hooks.core.findings import Problem
from defx_hooks.core.spelling import Speller, suggestion
from defx_hooks.core.text import listed
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import PREDECESSOR, Tag
from defx_hooks.tags.targets import Resolver
from defx_hooks.workbook.spec import Row, Spec
from defx_hooks.workbook.terms import is_numeric
from defx_hooks.workbook.xlsx.sheet import CELL_LIMIT

# DATASET.VARIABLE, perhaps after a libref, and not part of a path, an address or a macro reference.
_MENTION = re.compile(
    r"(?<![\w.\\%@])(?:[A-Za-z]\w{0,7}\.)??([A-Za-z]\w{1,31})\.([A-Za-z_]\w{0,31})(?!\w|\.\w|&\w+\b(?!\.\w))", re.A
)
_FILE_ENDINGS = {
    "CPT", "CSV", "DAT", "DOC", "DOCX", "EGP", "HTM", "HTML", "INC", "IPYNB", "JSON", "LOG", "LST", "MD", "NDJSON",
    "PARQUET", "PDF", "PY", "QMD", "R", "RDA", "RDATA", "RDS", "RMD", "RTF", "SAS", "SAS7BCAT", "SAS7BDAT", "SAS7BVEW",
    "SQL", "TSV", "TXT", "XLS", "XLSM", "XLSX", "XML", "XPT", "YAML", "YML", "ZIP",
}  # fmt: skip
_WILDCARD = r"[*:](?:[,;.)]|\s*$|\s+(?:and|or|variables?|columns?)\b)|[<\[{]\w{1,3}[>\]}]|--"


@rule(
    "warning",
    bad="/* DEFX | ADAE.TRTEMFL | Y if ASTDT >= ADSL.TRTSTDT */",
    good="/* DEFX | ADAE.TRTEMFL | Y if ASTDT >= ADSL.TRTSDT, e.g. for first.USUBJID */",
    needs_workbook=True,
)
def unknown_reference(study: Study) -> Iterator[Problem]:
    """A tag's text mentions DATASET.VARIABLE, and that dataset has no such variable.

    A reviewer who follows the description will not find it. Only datasets in the workbook or in `sources` are checked.
    File names, and patterns such as ADSL.TRTxxP, are ignored.
    """
    for tag in study.tags:
        if tag.kind != PREDECESSOR:
            yield from _unknown_variables(study, tag)


@rule(
    "warning",
    submission="error",
    bad="/* DEFX | ADAE.USUBJID | Predecessor | ADSL.SUBJID */",
    good="/* DEFX | ADAE.USUBJID | Predecessor | ADSL.USUBJID */",
    needs_workbook=True,
)
def unknown_predecessor(study: Study) -> Iterator[Problem]:
    """A Predecessor names a variable that its dataset does not have.

    It breaks the traceability from the analysis back to the collected data. To check SDTM predecessors too, list the
    SDTM workbook under `sources`; a dataset that is in no workbook is then a finding as well.
    """
    for tag in _predecessors(study):
        yield from _unknown_variables(study, tag)
        dataset, _ = _copied(tag.text)
        if dataset and study.sources and not any(spec.has_dataset(dataset) for spec in (study.spec, *study.sources)):
            known = [name for spec in (study.spec, *study.sources) for name in spec.variables]
            meant = Speller(known).meant(dataset)
            advice = suggestion(meant) or "; correct it, or add its workbook to `sources`"
            message = f"the predecessor's dataset {dataset} is in neither the workbook nor its sources{advice}"
            yield Problem(tag.place_of_text(dataset), message, names=(tag.name,), meant=meant)


@rule(
    "warning",
    submission="error",
    bad="""
    /* DEFX | ADSL.USUBJID | Predecessor | ADAE.USUBJID */
    /* DEFX | ADAE.USUBJID | Predecessor | ADSL.USUBJID */
    """,
    good="""
    /* DEFX | ADSL.USUBJID | Predecessor | DM.USUBJID */
    /* DEFX | ADAE.USUBJID | Predecessor | ADSL.USUBJID */
    """,
    needs_workbook=True,
)
def predecessor_cycle(study: Study) -> Iterator[Problem]:
    """A variable is its own predecessor, directly or through others.

    The value then comes from nowhere. A tag with a bare name counts for every dataset that has the variable, the one
    that it is copied from included: give that one a tag of its own.
    """
    tagged = {
        row.name: tag for tag in study.tags if tag.origin for row in study.rows(tag) if row.tab.role == "Variables"
    }
    if not any(tag.kind == PREDECESSOR for tag in tagged.values()):
        return
    texts = {
        row.name: row["Predecessor"] for row in study.spec.tab("Variables") if row["Origin"].lower() == "predecessor"
    }
    texts |= {name: tag.text if tag.kind == PREDECESSOR else "" for name, tag in tagged.items()}
    for cycle in _cycles({name: ".".join(_copied(text)) for name, text in texts.items()}):
        for index, name in enumerate(cycle):
            if tag := tagged.get(name):
                others = cycle[index + 1 : index + 9] + cycle[: min(index, 8)]
                through = f", through {listed(others)}" if others else ""
                message = f"{name} is its own predecessor{through}; name the variable that it is really copied from"
                related = tuple(tagged[other].place for other in others if other in tagged)
                yield Problem(tag.place, message, related, (tag.name,))


@rule(
    "warning",
    bad="/* DEFX | ADAE.ASTDT | Predecessor | ADSL.SEX */",
    good="/* DEFX | ADAE.ASTDT | Predecessor | ADSL.TRTSDT */",
    needs_workbook=True,
)
def predecessor_mismatch(study: Study) -> Iterator[Problem]:
    """A copy is text and its predecessor numeric, or the reverse.

    A value that changes type is converted, not copied: it is Derived. Or else the name, or a Data Type, is wrong.
    """
    for tag in _predecessors(study):
        dataset, variable = _copied(tag.text)
        spec = study.spec_for(dataset) if dataset else None
        # A source with value levels, such as SUPPDM.QVAL, has a type for each of them.
        sources: Sequence[Row] = (
            spec.variable(dataset, variable) if spec and f"{dataset}.{variable}" not in spec.values else ()
        )
        for source in sources[:1]:
            for row in study.rows(tag):
                if {_is_numeric(row), _is_numeric(source)} == {True, False}:
                    message = (
                        f"{row.name} is {row['Data Type']} but its predecessor {source.name} is {source['Data Type']}; "
                        "describe the conversion as a Computation, or correct the name or the type"
                    )
                    yield Problem(tag.place, message, (source.place("Data Type"),), (tag.name,))


def _is_numeric(row: Row) -> bool | None:
    """A date may be text or numeric. It is text if its name ends in DTC, which means ISO 8601."""
    numeric = is_numeric(row["Data Type"])
    return False if numeric is None and row["Data Type"] and row["Variable"].upper().endswith("DTC") else numeric


def _predecessors(study: Study) -> Iterator[Tag]:
    return (tag for tag in study.tags if tag.kind == PREDECESSOR)


def _copied(predecessor: str) -> tuple[str, str]:
    """The dataset and variable that a predecessor starts with, or two empty texts."""
    found = _MENTION.match(predecessor)
    return (found[1].upper(), found[2].upper()) if found and found[2].upper() not in _FILE_ENDINGS else ("", "")


def _unknown_variables(study: Study, tag: Tag) -> Iterator[Problem]:
    seen = set()
    for found in _MENTION.finditer(tag.text[:CELL_LIMIT]) if "." in tag.text else ():
        dataset, variable = found[1].upper(), found[2].upper()
        spec = study.spec_for(dataset)
        if not spec or spec.variable(dataset, variable) or (dataset, variable) in seen:
            continue
        if _is_not_a_variable(found, spec, tag.kind == PREDECESSOR):
            continue
        seen.add((dataset, variable))
        advice = _resolvers(study)[spec].variable_hint(dataset, variable) or "; correct the name"
        where = "the Variables tab" if spec is study.spec else spec.path
        name, meant = f"{found[1]}.{found[2]}", _resolvers(study)[spec].variable_meant(dataset, variable)
        yield Problem(tag.place_of_text(name), f"{name} is not in {where}{advice}", names=(tag.name,), meant=meant)


def _is_not_a_variable(found: re.Match[str], spec: Spec, is_predecessor: bool) -> bool:
    """True for a file, a link, a pattern for several variables, a value of QNAM, or a missing space after a stop."""
    dataset, word = found[1].upper(), found[2]
    variables, before, after = spec.variables[dataset], found.string[: found.start()], found.string[found.end() :]
    if word.upper() in _FILE_ENDINGS or dataset == "LF" or "://" in before.rpartition(" ")[2]:
        return True
    if re.match(_WILDCARD, after):
        return True
    if re.match(r"[*:]\s", after) and any(name.startswith(word.upper()) for name in variables):
        return True
    pattern = re.sub("XX|ZZ" if word.isupper() else "(?<=[A-Z0-9])[nwxyz]+", r"[0-9]+", word).upper()
    if "[" in pattern and (not word.isupper() or any(re.fullmatch(pattern, name) for name in variables)):
        return True
    if is_predecessor and not before:
        return False
    if word.istitle() and word.isalpha() and not Speller(variables).is_typo(word):
        return True
    return dataset.startswith("SUPP") and "QNAM" in variables and word[0] not in "Qq"


@once_per_study
def _resolvers(study: Study) -> dict[Spec, Resolver]:
    return {study.spec: study.resolver, **{spec: Resolver(spec) for spec in study.sources}}


def _cycles(source_of: dict[str, str]) -> Iterator[list[str]]:
    seen: set[str] = set()
    for name in source_of:
        chain = []
        while name in source_of and name not in seen:
            seen.add(name)
            chain.append(name)
            name = source_of[name]
        if name in chain:
            yield chain[chain.index(name) :]
