"""What the server knows while it runs: the open texts, their studies, and the findings of each."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from lsprotocol import types as lsp

from defx_hooks.core.findings import Finding
from defx_hooks.rules.engine import Linter
from defx_hooks.server.documents import Locator, OpenText, file_of
from defx_hooks.server.studies import EditedStudy, SavedStudies
from defx_hooks.study.model import Study, once_per_study

_EDITS_REMEMBERED = 50  # the cache grows with each edit, so after this many it is read from its file again
_SEVERITIES = {"error": lsp.DiagnosticSeverity.Error, "warning": lsp.DiagnosticSeverity.Warning}


class EditorSession:
    def __init__(self, note: Callable[[str], None]) -> None:
        self.folders: Sequence[Path] = ()
        self.texts: dict[Path, OpenText] = {}
        self._note = note
        self._saved: SavedStudies | None = None
        self._edited: list[EditedStudy] | None = None
        self._edits = 0
        self._is_cache_saved = False

    def put(self, text: OpenText) -> None:
        if file := file_of(text.uri):
            self._edits += 1
            if file not in self.texts:
                self._saved = None
            self.texts[file], self._edited = text, None

    def close(self, uri: str) -> None:
        if (file := file_of(uri)) and self.texts.pop(file, None):
            self._saved = self._edited = None

    def look_at_disk(self) -> bool:
        """Forget the studies if one of their files changed. Returns whether they must be read again."""
        if self._saved and self._saved.is_outdated:
            self._saved = self._edited = None
        return self._saved is None

    @property
    def saved(self) -> SavedStudies:
        if not self._saved:
            self._saved, self._edits = SavedStudies(list(self.texts), self.folders, self._note), 0
            self._is_cache_saved = False
        return self._saved

    @property
    def studies(self) -> list[EditedStudy]:
        if self._edited is None:
            self._edited = self.saved.with_texts(self.texts)
        return self._edited

    def diagnostics(self) -> tuple[dict[str, list[lsp.Diagnostic]], dict[Path, Exception]]:
        """The findings by the URI of their file, and the error of each study that cannot be checked, by its folder."""
        is_renewed = self._edits > _EDITS_REMEMBERED
        if is_renewed:
            self._saved = self._edited = None
        found: dict[str, list[lsp.Diagnostic]] = {}
        errors: dict[Path, Exception] = dict(self.saved.errors)
        for edited in self.studies:
            try:
                findings, notes = checked(edited.study)
                for uri, each in (diagnostic(edited.locator, finding) for finding in findings):
                    own = found.setdefault(uri, [])
                    if len(self.studies) == 1 or each not in own:  # two studies may share a file
                        own.append(each)
            except Exception as error:  # even a fault of ours, or of a plugin, must not hide the other studies
                errors[edited.saved.config.root], notes = error, []
            for note in notes:
                self._note(note)
            if not (self._is_cache_saved or is_renewed):
                edited.saved.cache.save()
        self._is_cache_saved = True
        return found, errors


@once_per_study
def checked(study: Study) -> tuple[list[Finding], list[str]]:
    """The findings and the notes of `defx check`."""
    if study.workbook_file:
        study.spec.tab("Variables").require("Dataset", "Variable")
    linter = Linter(study)
    missing = f"No define.xlsx in {study.config.root}, so no name was checked against it."
    return linter.findings(), linter.notes if study.workbook_file else [missing, *linter.notes]


def diagnostic(locator: Locator, finding: Finding) -> tuple[str, lsp.Diagnostic]:
    """A finding in the editor's form, with the URI of its file."""
    location = locator.location(finding.place)
    related = [lsp.DiagnosticRelatedInformation(locator.location(each), str(each)) for each in finding.problem.related]
    span, level = location.range, _SEVERITIES[finding.severity]
    made = lsp.Diagnostic(span, finding.message, level, finding.rule, source="defx", related_information=related)
    return location.uri, made
