"""What a program puts into a dataset: its variables, their attributes and their constants. The result is cached."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.reading import Work
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Place
from defx_hooks.study.model import Study, once_per_study

if TYPE_CHECKING:
    from defx_hooks.lineage.relations.table import Table
    from defx_hooks.lineage.sites import Sites

Spot = tuple[str, int, int]  # a file's name in the study, an offset and a length


class StoredVariable(NamedTuple):
    spot: Spot  # of the statement that sets it, or else of the step that stores it
    is_set: bool  # by a statement of the program
    is_there: bool  # it is set, or an input probably has it
    is_certain: bool  # if not, the input may lack it, or code that cannot be read may have dropped it
    attributes: dict[str, tuple[str, Spot, bool]]  # by kind: the value, where it is given, and whether it is implied
    likely_type: str  # by its values, for want of an attribute; may be empty
    constants: list[tuple[float | str, Spot]]


class StoredData(NamedTuple):
    """Names are in upper case, and in the dataset's order as far as the program shows it."""

    code: ProgramCode
    library: str
    variables: dict[str, StoredVariable]
    left_out: dict[str, Spot]  # the workbook's variables that a KEEP, DROP or RENAME certainly leaves out

    def place(self, spot: Spot) -> Place:
        return _place(self.code, spot)


@once_per_study
def stored_datasets(study: Study) -> dict[str, StoredData]:
    """Each dataset that exactly one program stores in a library or a file."""
    whole = study_code(study)
    makers = whole.read_makers(with_tags=True, more=[stored_work(study)])
    names = dict.fromkeys(member for code in makers for _, member in code.summary.writes)
    only_writers = {name: codes[0] for name in names if len(codes := whole.producers(name)) == 1}
    wanted = (name for name in only_writers if study.spec.has_dataset(name))
    return {name: data for name in wanted if (data := stored_data(only_writers[name], name))}


def stored_work(study: Study) -> Work:
    """Only for speed: what to work out while each program is read. A dataset tagged in several has several writers."""
    tagged = Counter(name for name, _ in {(study.targets[tag.name].dataset, tag.program) for tag in study.tags})
    listed = [*study.spec.datasets, *study.spec.variables] if study.workbook_file else []
    return Work("stored", partial(_work_out, {name for name in listed if tagged[name] < 2}))


def _work_out(datasets: Set[str], code: ProgramCode) -> None:
    for _, dataset in code.summary.writes:
        storing_step(code, dataset)
        if dataset in datasets:
            stored_data(code, dataset)


def storing_step(code: ProgramCode, dataset: str) -> Place | None:
    """None if the program does not show it, or may leave it out."""

    def spot() -> Spot | tuple[()]:
        write = code.code.final_write(dataset)
        return _spot(code, write.code) if write and write.code and not (write.undecided or code.code.problem) else ()

    found = code.cached(f"step of {dataset}", spot, tuple)
    return _place(code, found) if found else None


def stored_data(code: ProgramCode, dataset: str) -> StoredData | None:
    """None if the program does not show what the dataset holds."""
    plain = code.cached(f"stored {dataset} {code.knowledge.keys.get(dataset)}", lambda: _read(code, dataset), list)
    if not plain:
        return None
    library, variables, left_out = plain
    own = {name: StoredVariable._make(fields) for name, fields in variables.items()}
    return StoredData(code, library, own, left_out)


def sets(code: ProgramCode, dataset: str, variable: str) -> bool:
    data = stored_data(code, dataset)
    return bool(data and variable in data.variables and data.variables[variable].is_set)


def _read(code: ProgramCode, dataset: str) -> list[Any]:
    from defx_hooks.lineage import contents
    from defx_hooks.lineage.model import spelling
    from defx_hooks.lineage.sites import overlap

    model = code.code
    write = model.final_write(dataset)
    if not (write and write.table and write.code):
        return []
    table, step, undecided = write.table, _spot(code, write.code), model.unsettled_code(write)
    is_whole = not model.unknowns and not write.is_temporary
    certain = set(contents.certain_names(table, undecided) if is_whole else ())
    listed = [spelling(table, name) for name in code.knowledge.described.get(dataset, ())]
    names = dict.fromkeys([*table.names(), *filter(table.has, listed)])
    variables = {name.upper(): _variable(code, table, name, step, name in certain, undecided) for name in names}
    cuts = {name.upper(): contents.cut_of(table, name) for name in listed if is_whole}
    left_out = {
        name: _spot(code, cut.code) if cut.code else step
        for name, cut in cuts.items()
        if cut and not overlap(cut.lists, undecided)
    }
    return [write.library, variables, left_out]


def _variable(
    code: ProgramCode, table: Table, name: str, step: Spot, is_certain: bool, undecided: Sites
) -> StoredVariable:
    from defx_hooks.lineage import contents
    from defx_hooks.lineage.attributes import attributes_of
    from defx_hooks.lineage.constants import constants_of
    from defx_hooks.lineage.sites import overlap

    def spot(sites: Sites) -> Spot:
        return _spot(code, sites) if sites else step

    given = [(kind, one) for kind, one in attributes_of(table, name).items() if not overlap(one.code, undecided)]
    attributes = {str(kind): (one.value, spot(one.code), one.is_implied) for kind, one in given if one.value}
    found = constants_of(table, name, code.code)
    settled = (each for each in found if not (each.needs_a_setting or overlap(each.code, undecided)))
    constants = {value: spot(sites) for constant, sites, _ in settled if (value := constant.value) is not None}
    setting = contents.setting_code(table.column(name), name)
    likely_type = contents.type_of(table.column(name))
    is_there = bool(setting) or contents.is_brought_along(table, name)
    return StoredVariable(
        spot(setting), bool(setting), is_there, is_certain, attributes, likely_type, list(constants.items())
    )


def _spot(code: ProgramCode, sites: Sites) -> Spot:
    """In the program's own file, if the code or a call that led to it is there."""
    site = next((each for each in sites if each.file is code.program), sites[0])
    return code.version.name_of(site.file), site.start, site.place.length


def _place(code: ProgramCode, spot: Spot) -> Place:
    return (code.version.program(spot[0]) or code.program).place(spot[1], spot[2])
