"""The statements of a DATA step: what they read, and which variables they set."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from defx_hooks.core.findings import Span
from defx_hooks.languages.sas import datasets
from defx_hooks.languages.sas.blocks import Blocks, test
from defx_hooks.languages.sas.draft import Draft
from defx_hooks.languages.sas.tokens import unquoted
from defx_hooks.languages.sas.words import OPENERS, Words, variable
from defx_hooks.lineage.code import LAST, UNKNOWN, WORK, Condition, Dataset, Flow, Setting, Shape, is_resolved

# Which arguments a CALL routine sets. One that is not here may set any.
_ROUTINES = {
    **dict.fromkeys(("SYMPUT", "SYMPUTX", "SYMDEL", "SYSTEM", "SLEEP", "STREAMINIT", "PRXFREE", "EXECUTE"), slice(0)),
    **dict.fromkeys(("CATS", "CATT"), slice(1)),
    **dict.fromkeys(("CATX", "LABEL", "VNAME"), slice(1, 2)),
    **dict.fromkeys(("SCAN", "PRXSUBSTR", "PRXPOSN"), slice(2, 4)),
    "PRXCHANGE": slice(3, None),
    "PRXNEXT": slice(4, 6),
}
_LOOP_WORDS = ("WHILE", "UNTIL", "OVER")
_NEAREST = 10  # conditions, in which IN= variables are looked for


class DataStep:
    def __init__(self) -> None:
        self.draft = Draft()
        self.blocks = Blocks()
        self.arrays: dict[str, list[str] | None] = {}  # None when the elements are not known
        self.starting_elsewhere: set[str] = set()  # the arrays whose subscripts need not start at 1
        self.whole_ranges: set[str] = set()  # "1 TO 3", for an array of three
        self.keep: list[list[str] | None] = []
        self.drop: list[str] = []
        self.renames: list[Setting] = []
        self.merged: dict[Dataset, str] = {}  # with their IN= variables
        self.flags: dict[str, Condition] = {}  # IN= variables, each with the WHERE that decides its value
        self.under: tuple[Condition, ...] = ()

    def statement(self, words: Words, macro_condition: Condition | None) -> None:
        at = self._conditions(words)
        if at >= len(words):
            if at:
                self.blocks.action()
            return
        word, condition = words[at], self.blocks.current
        self.under = tuple(filter(None, (macro_condition, condition)))
        self.draft.opaque |= "DOSUBL" in words
        if "DATASET" in words:
            self._hashes(words, at)
        if not self._assignment(words, at) and (handler := _HANDLERS.get(word)):
            handler(self, words, at + 1)
        elif not is_resolved(word) and word[0] != "%":
            self.draft.opaque = True
        self.blocks.action()

    def flows(self, span: Span, optional: bool) -> list[Flow]:
        draft = self.draft
        if self.keep or self.drop or self.renames:
            known = self.keep and all(names is not None for names in self.keep)
            keep = frozenset(name for names in self.keep for name in names or ()) if known else None
            shape = Shape(keep, frozenset(self.drop), tuple(self.renames))
            draft.writes = [replace(output, shapes=(shape, *output.shapes)) for output in draft.writes]
            if not draft.writes:
                draft.rows[-1] += self.renames
        if self.merged:
            required = {word for test in draft.filters if not test.negated for word in test.form.split()}
            main = next((one for one, flag in self.merged.items() if flag in required), next(iter(self.merged)))
            draft.reads = [
                replace(one, lookup=True) if one in self.merged and one is not main else one for one in draft.reads
            ]
        return [draft.flow(span, optional)]

    def _conditions(self, words: Words) -> int:
        """Take in the labels, IFs, ELSEs and WHENs that a statement starts with, and give the index after them."""
        at = 0
        while at < len(words):
            word, following = words[at], words.at(at + 1)
            if following == "=":
                break
            if word == "IF" and (then := words.find("THEN", at)) is not None:
                self.blocks.if_(words, at + 1, then)
                at = then
            elif word == "ELSE":
                self.blocks.else_()
            elif word == "WHEN" and following == "(":
                self.blocks.when(words, at + 2, words.close(at + 1))
                at = words.close(at + 1)
            elif word == "OTHERWISE":
                self.blocks.otherwise()
            elif following == ":" and word not in _HANDLERS:
                at += 1
            else:
                break
            at += 1
        return at

    def _assignment(self, words: Words, at: int) -> bool:
        """An assignment or a sum statement, if that is what this is."""
        word = words[at]
        subscripted = words.at(at + 1) in OPENERS
        sign = words.after(at + 1) if subscripted else at + 1
        is_keyword = word in _HANDLERS or word in ("PUT", "PUTLOG")
        assigns = words.at(sign) == "=" and not (is_keyword and subscripted)
        if not (assigns or (words.at(sign) == "+" and not is_keyword) or word in self.arrays):
            return False
        form = words.form(at)
        if word in self.arrays:
            self._elements(words, at, form)
        elif subscripted and word in ("SUBSTR", "KSUBSTR") and words.at(at + 2) in self.arrays:
            self._elements(words, at + 2, form)
        elif subscripted and word in ("SUBSTR", "KSUBSTR"):
            self._set(words.at(at + 2), words.whole, form)
        elif subscripted:
            self.draft.opaque = True  # an array that is declared out of sight
        else:
            self._set(word, words.whole, form, words.literal(sign + 1, len(words)) if words[sign] == "=" else None)
        return True

    def _set(self, word: str, span: Span, form: str, literal: str | None = None) -> None:
        if name := variable(word):
            self.draft.add(Setting(name, span, form, (*self._behind_flags(form), *self.under), literal))
        elif not is_resolved(word):
            self.draft.opaque = True

    def _behind_flags(self, form: str) -> list[Condition]:
        """`if dosed then saffl = "Y"` stands under the WHERE of `ex(in=dosed where=(...))`."""
        if not self.flags:
            return []
        tests = islice(self.under[-1].chain(), _NEAREST) if self.under else ()
        used = dict.fromkeys(" ".join([form, *(each.form for each in tests)]).split())
        return [self.flags[word] for word in used if word in self.flags]

    def _elements(self, words: Words, at: int, form: str) -> None:
        """Each element's form names its counterparts in the other arrays, so that a new element changes no other."""
        elements = self.arrays[words[at]]
        others = [self.arrays[word] or [] for word in dict.fromkeys(words[at + 1 : at + 200]) if word in self.arrays]
        if elements is None or not words.allowance.grants(len(elements)):
            self.draft.opaque = True
            return
        is_plain = words.at(at + 1) in OPENERS and words[at] not in self.starting_elsewhere
        subscript = words.at(at + 2) if is_plain and words.close(at + 1) == at + 3 else ""
        only = int(subscript) if subscript.isdecimal() and len(subscript) < 9 else 0
        for number, name in enumerate(elements, 1):
            if only == number or not 0 < only <= len(elements):
                counterparts = [other[number - 1] for other in others if number <= len(other)]
                self._set(name, words.whole, " ".join([form[:2000], *counterparts]))

    def _array(self, words: Words, at: int) -> None:
        name, start = words.at(at), at + 1
        size = words[start + 1 : words.close(start)] if words.at(start) in OPENERS else []
        start = words.after(start) if size else start
        start += words.at(start) == "$"
        start += words.at(start)[:1].isdigit()
        end = words.find("(", start) or len(words)
        elements = words.variables(start, end)
        if elements == ["_TEMPORARY_"]:
            elements = []
        elif elements == []:
            elements = words.numbered(f"{name}1", name + "".join(size)) or None
        if name:
            self.arrays[name] = elements
            self.whole_ranges.add(f"1 TO {len(elements or ())}")
        if ":" in size:
            self.starting_elsewhere.add(name)
        if end < len(words):
            values = [word for word in words[end + 1 : words.close(end)] if word != ","]
            one_each = len(values) == len(elements or ())
            for number, element in enumerate(elements or ()):
                self._set(element, words.whole, values[number] if one_each else " ".join(values[:200]))

    def _data(self, words: Words, at: int) -> None:
        self.draft.write(found := datasets.listed(words, at))
        if len(found) == 1 and found[0].dataset:
            self.draft.filters += found[0].dataset.filters

    def _input_datasets(self, words: Words, at: int) -> None:
        found = datasets.listed(words, at) or [datasets.Named(Dataset(WORK, LAST), at)]
        self.draft.read(found)
        self.flags |= {one.flag: where for one in found if one.flag and one.dataset for where in one.dataset.filters}
        if words[at - 1] == "MERGE":
            self.merged.update({one.dataset: one.flag for one in found if one.dataset})

    def _subsetting_if(self, words: Words, at: int) -> None:
        self.draft.filters.append(test(words, at, len(words), None))

    def _delete(self, words: Words, at: int) -> None:
        if condition := self.blocks.current:
            self.draft.filters.append(Condition(condition.span, condition.form, negated=not condition.negated))

    def _output(self, words: Words, at: int) -> None:
        self.draft.rows.append([])

    def _do(self, words: Words, at: int) -> None:
        if words.at(at + 1) == "=" and words[at] not in _LOOP_WORDS:
            self._set(words[at], words.whole, words.form(at))
        # A loop over an array is no condition: it grows with the array, and its elements are set as before.
        over_array = words.at(at) == "OVER" or (words.at(at + 4) in ("DIM", "HBOUND") and len(words) == at + 8)
        over_array |= words.form(at + 2) in self.whole_ranges
        self.blocks.do(words, len(words) if over_array else at)

    def _select(self, words: Words, at: int) -> None:
        self.blocks.select(words.form(at + 1, words.close(at)))

    def _end(self, words: Words, at: int) -> None:
        self.blocks.end()

    def _keep(self, words: Words, at: int) -> None:
        self.keep.append(words.variables(at, len(words)))

    def _drop(self, words: Words, at: int) -> None:
        self.drop += words.variables(at, len(words)) or ()

    def _rename(self, words: Words, at: int) -> None:
        found, unread = datasets.renames(words, at, len(words))
        self.renames += found
        self.draft.opaque |= unread

    def _retain(self, words: Words, at: int) -> None:
        """Only a variable that is given a first value is set by RETAIN."""
        start = at
        self.draft.opaque |= not words.are_resolved(at, len(words))
        for index in words.top(at):
            if index >= start and (words[index] == "(" or words.literal(index, index + 1) is not None):
                end = index - (words[index - 1] == "-")
                names = words.variables(start, end)
                self.draft.opaque |= names is None
                start = words.after(index)
                form = f"RETAIN {words.form(end, start)}"
                for name in names or ():
                    self._set(name, words.whole, form, words.literal(end, start))

    def _input(self, words: Words, at: int) -> None:
        for index in range(at, len(words)):
            if words[index] == "-":
                names = words.numbered(words[index - 1], words.at(index + 1))[1:-1]
                self.draft.opaque |= words.at(index + 1) == "-"
            else:
                names = [words[index]] if len(words[index]) > 1 or words[index].isalpha() else []
            for name in names:
                self._set(name, words.whole, "INPUT")
            self.draft.opaque |= words[index] in self.arrays

    def _call(self, words: Words, at: int) -> None:
        routine = words.at(at)
        self.draft.opaque |= routine in ("EXECUTE", "SET")
        form = "CALL MISSING" if routine == "MISSING" else words.form(at)
        for start, end in words.split(at + 2, words.close(at + 1), ",")[_ROUTINES.get(routine, slice(None))]:
            is_list = words.at(start) == "OF"
            start += is_list
            if words.at(start) in self.arrays:
                self._elements(words, start, form)
            elif is_list or end - start == 1:
                names = words.variables(start, end) if is_list else [words[start]]
                self.draft.opaque |= names is None
                for name in names or ():
                    self._set(name, words.whole, form, "" if routine == "MISSING" else None)

    def _hashes(self, words: Words, at: int) -> None:
        """`dataset: "adam.adsl"`, which a hash's OUTPUT method writes and its declaration reads."""
        into = self.draft.writes if any(word.endswith(".OUTPUT") for word in words) else self.draft.reads
        for index in range(at, len(words) - 2):
            if words[index] == "DATASET" and words[index + 1] == ":":
                text = unquoted(words[index + 2]) if words.at(index + 3) in (",", ")") else None
                inner = Words(text or "", (0, len(text or "")), str, words.allowance)
                one = datasets.named(inner, 0).dataset if inner else Dataset("", UNKNOWN)
                self.draft.opaque |= "RENAME" in inner
                if one:
                    into.append(Dataset(one.library, one.member, lookup=True))


_HANDLERS: dict[str, Callable[[DataStep, Words, int], None]] = {
    **dict.fromkeys(("SET", "MERGE", "UPDATE", "MODIFY"), DataStep._input_datasets),
    **dict.fromkeys(("IF", "WHERE"), DataStep._subsetting_if),
    "ARRAY": DataStep._array,
    "CALL": DataStep._call,
    "DATA": DataStep._data,
    "DELETE": DataStep._delete,
    "DO": DataStep._do,
    "DROP": DataStep._drop,
    "END": DataStep._end,
    "INPUT": DataStep._input,
    "KEEP": DataStep._keep,
    "OUTPUT": DataStep._output,
    "RENAME": DataStep._rename,
    "RETAIN": DataStep._retain,
    "SELECT": DataStep._select,
}
