"""Short ways to build the model's values and tables, with no program."""

from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.nodes import Aggregate, Name, Named, Node, Operation, number, text
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.relations.columns import Assignment, Input, Project, computed
from defx_hooks.lineage.relations.join import Join, JoinPart, same_names
from defx_hooks.lineage.relations.rows import Filter, Pick, Sort
from defx_hooks.lineage.sites import Site, Unknown
from defx_hooks.lineage.walking import walk


class File:
    path = "a.sas"


FILE = File()


def code(position=0):
    return (Site(FILE, position, position + 1),)


CODE = code()
CAUSE = Unknown(CODE[0], "it cannot be read")
ROW_NUMBER = Aggregate("row number", is_ordered=True)


def node_of(value):
    """A text in capitals is a variable. In other letters, it is that constant in capitals."""
    if isinstance(value, str):
        return Name(value) if value.isupper() else text(value.upper())
    return value if isinstance(value, Node) else number(value)


def op(operator, *args):
    return Operation(operator, *map(node_of, args))


def named(variable, value, where=CODE):
    return Named(variable, node_of(value), where, object())


def read(member, listed=""):
    """An input. `listed` are the variables that the workbook has for it."""
    return Input("SDTM", member, (), Catalog({member: listed.split()}))


def source(name):
    member, variable = name.split(".")
    return read(member).column(variable)


def assign(table, **values):
    return computed(table, [Assignment(name, node_of(value), CODE) for name, value in values.items()])


def keep(table, names):
    return Project(table, names.split())


def where(table, variable, value):
    return Filter(table, op("eq", variable, value))


def sort(table, keys):
    """A key that starts with a minus is descending."""
    return Sort(table, [op("desc", key[1:]) if key[0] == "-" else Name(key) for key in keys.split()], CODE)


def first_of(table, keys):
    return Pick(table, list(map(Name, keys.split())), CODE, "first")


def join(main, other, keys="USUBJID", is_merge=False, **options):
    return Join([JoinPart(main, True), JoinPart(other, False, same_names(keys.split()), **options)], is_merge)


def digest(value, **options):
    return Normalizer(**options).digest(value)


def assumptions(value):
    return {node.assumption.name for node in walk(value) if node.assumption}


def sources(value):
    return {node.text for node in walk(value) if node.op == "source"}
