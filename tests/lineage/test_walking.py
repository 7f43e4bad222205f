"""Going through trees, and replacing their names."""

from defx_hooks.lineage.binding import Outer, Scope, Subquery, bind, scope_of
from defx_hooks.lineage.nodes import TRUE, At, Name, Node, Term
from defx_hooks.lineage.walking import conjuncts, names_in, substituted
from tests.lineage.trees import CODE, op, read, source, sources

X, Y = Term("x"), Term("y")


class Closed(Node):
    """A bound value, which may be very large, so that nothing should go through it again."""

    def __init__(self):
        pass

    @property
    def args(self):
        raise AssertionError


def test_only_the_nodes_above_a_replaced_one_are_new():
    untouched = op("neg", Y)
    result = substituted(op("add", X, untouched), X, TRUE, lambda _: True)
    assert result.args == (TRUE, untouched)


def test_each_test_of_an_and_keeps_the_code_of_the_whole():
    assert list(conjuncts(op("and", X, Y))) == [X, Y]
    assert [(each.code, each.value) for each in conjuncts(At(CODE, op("and", X, Y)))] == [(CODE, X), (CODE, Y)]


def test_a_bound_part_of_an_expression_is_not_gone_through():
    closed = Closed()
    assert names_in(op("add", "AGE", closed)) == ["AGE"]
    assert bind(op("add", "AGE", closed), scope_of(read("DM"))).args[1] is closed


def test_the_names_of_a_subquery_are_not_looked_up_in_the_row_that_asks():
    asked = []
    scope = Scope(lambda name: asked.append(name) or source(f"AE.{name}"), read("AE"))
    value = bind(Subquery(read("EX"), Name("EXDOSE"), op("eq", "EXSEQ", Outer(Name("AESEQ")))), scope)
    assert (asked, sources(value)) == (["AESEQ"], {"EX.EXDOSE", "EX.EXSEQ", "AE.AESEQ"})


def test_outside_a_subquery_the_outer_row_is_the_row_itself():
    assert bind(Outer(Name("AESEQ")), scope_of(read("AE"))).text == "AE.AESEQ"
