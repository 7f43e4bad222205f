"""CALL routines, as assignments."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.sas import harmless
from defx_hooks.languages.sas.data_step.actions import Action, Assign, SetMacroVariable
from defx_hooks.languages.sas.session import Session
from defx_hooks.lineage.nodes import MISSING, Call, Name, Node, number
from defx_hooks.lineage.sites import Sites

# The arguments that each routine sets, counted from 0. Any other routine may set all that are variables.
_SETS: dict[str, tuple[int, ...]] = {
    "CATS": (0,), "CATT": (0,), "CATX": (1,), "SCAN": (2, 3), "LABEL": (1,), "VNAME": (1,), "PRXSUBSTR": (2, 3),
    "PRXPOSN": (2, 3), "PRXNEXT": (1, 4, 5), "PRXCHANGE": (3, 4, 5, 6), **dict.fromkeys(harmless.ROUTINES, ()),
}  # fmt: skip
STREAM = "RAND[]"  # a variable that stands for the step's random numbers so far


def _may_have_blanks(value: Node) -> bool:
    """At either end. SYMPUT keeps them, and SYMPUTX does not."""
    if value.op == "concat":
        return any(map(_may_have_blanks, value.args))
    if value.op == "text":
        return value.text.startswith(" ")
    return value.text not in ("STRIP", "CATS", "CATX", "COMPRESS")


def call_routine(routine: str, arguments: Sequence[Node], code: Sites, session: Session) -> list[Action]:
    if routine.startswith("SYMPUT") and len(arguments) > 1:
        name, value, *scope = arguments
        if routine == "SYMPUT" and _may_have_blanks(value):
            value = Call("with its blanks", value)
        if scope and scope[0].text[:1].upper() == "L":
            value = Call("local", value)
        return [SetMacroVariable(name, value, code)]
    if routine == "STREAMINIT":
        return [Assign(Name(STREAM), Call(routine, *arguments), code)]
    positions = (2,) if routine == "PRXCHANGE" and len(arguments) == 3 else _SETS.get(routine, range(len(arguments)))
    targets = {at: arguments[at] for at in positions if at < len(arguments)}
    own = session.function(routine)
    found: list[Action] = []
    for position, target in targets.items():
        variable = target.args[0] if target.op == "at" else target
        if variable.op in ("name", "element"):
            value = MISSING if routine == "MISSING" else Call(routine, number(position), *arguments)
            found.append(Assign(variable, Call("", own, *value.args) if own else value, code))
    return found
