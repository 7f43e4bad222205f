"""The workbook as the rules see it, with the facts that several rules need."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from defx_hooks.core.errors import DefxError
from defx_hooks.define_xml.build import Define, build
from defx_hooks.define_xml.cells import CLASSES, DATA_TYPES, YES_NO
from defx_hooks.define_xml.header import Standard
from defx_hooks.rules.rule import RuleContext
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import synced
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import TABS
from defx_hooks.workbook.spec import Row, fold, grouped


class CheckedWorkbook:
    """`spec` is the workbook as a plain `defx sync` would leave it."""

    def __init__(self, study: Study, context: RuleContext) -> None:
        self.study = study
        self.context = context
        self.spec = synced(study)
        self.version = context.define.version if context.define else terms.define_version(self.spec)

    @cached_property
    def build_result(self) -> Define | DefxError:
        """What the writer of Define-XML makes of the workbook, or the error with which it refuses to start."""
        try:
            return self.context.define or build(self.spec)
        except DefxError as error:
            return error

    @property
    def define(self) -> Define | None:
        return self.build_result if isinstance(self.build_result, Define) else None

    @cached_property
    def datasets(self) -> list[Row]:
        """The first row of each dataset."""
        return [rows[0] for rows in self.spec.datasets.values()]

    @cached_property
    def variables(self) -> list[Row]:
        """The Variables rows, without headings and remarks between them."""
        return [row for row in self.spec.tab("Variables").require("Dataset", "Variable") if row["Variable"]]

    @cached_property
    def items(self) -> list[Row]:
        """The variables and the value levels."""
        return [*self.variables, *(row for row in self.spec.tab("ValueLevel") if row["Variable"])]

    @cached_property
    def codelists(self) -> dict[str, list[Row]]:
        """The rows of each codelist and each dictionary, by ID."""
        dictionaries, codelists = (self.spec.tab(name).rows for name in ("Dictionaries", "Codelists"))
        return grouped(dictionaries, lambda row: row["ID"]) | grouped(codelists, lambda row: row["ID"])

    @cached_property
    def rows_by_place(self) -> dict[tuple[str, int], Row]:
        """Every row, by the name of its tab and its number."""
        return {(tab.name, row.number): row for tab in map(self.spec.tab, TABS) for row in tab}

    def codelist(self, item: Row) -> Sequence[Row]:
        """The rows of the codelist or dictionary that a variable or value level names."""
        name = item["Codelist"]
        return (
            self.codelists.get(name)
            or self.spec.tab("Codelists").find(name)
            or self.spec.tab("Dictionaries").find(name)
        )

    def value_levels(self, row: Row) -> Sequence[Row]:
        """The value levels of a variable. A value level has none."""
        return self.spec.values.get(row.name, ()) if row.tab.role == "Variables" else ()

    def model(self, dataset: str = "") -> str:
        """Whether a dataset, or else the study, follows "ADaM", "SDTM" or "SEND". Empty if that is not known."""
        return self._dataset_models.get(dataset.upper(), self._study_model)

    def is_tabulation(self, dataset: str) -> bool:
        """Whether a dataset follows SDTM or SEND. One with an ADaM class does not, whatever its standard says."""
        return self.model(dataset) in ("SDTM", "SEND") and self.dataset_class(dataset) not in terms.ANALYSIS_CLASSES

    def is_sdtm(self, dataset: str) -> bool:
        return self.model(dataset) == "SDTM" and self.is_tabulation(dataset)

    def dataset_class(self, dataset: str) -> str:
        return next((CLASSES.get(row["Class"]) for row in self.spec.datasets.get(dataset.upper(), ())), "")

    def has_no_data(self, row: Row) -> bool:
        """Whether a dataset or variable is marked as empty, or belongs to a dataset that is."""
        return any(is_yes(one, "Has No Data") for one in (row, *self.spec.datasets.get(row["Dataset"].upper(), ())))

    @cached_property
    def _study_model(self) -> str:
        if self.define and self.define.standard:
            return self.define.standard.model
        names = (row["Value"] for row in self.spec.tab("Define") if fold(row["Attribute"]) == "standardname")
        return Standard(next(names, ""), "").model

    @cached_property
    def _dataset_models(self) -> dict[str, str]:
        typed = {row.name: Standard.parse(row["Standard"]) for row in self.datasets if self.version == "2.1"}
        return {name: standard.model for name, standard in typed.items() if standard}


def data_type(row: Row) -> str:
    """The row's Data Type as the standard spells it. Empty if the cell holds no type."""
    return DATA_TYPES.get(row["Data Type"])


def is_yes(row: Row, column: str) -> bool:
    return YES_NO.get(row[column]) == "Yes"


def first_filled(rows: Sequence[Row], column: str) -> Row:
    """The row that fills a column for its whole codelist; if none does, the first row."""
    return next((row for row in rows if row[column]), rows[0])
