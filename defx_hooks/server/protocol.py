"""The Language Server Protocol: each message of the editor, and who answers it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, TypeVar

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method
from pygls.uris import to_fs_path

from defx_hooks import __version__
from defx_hooks.core import paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place
from defx_hooks.server import completion, fixes, navigation
from defx_hooks.server.cursor import Cursor
from defx_hooks.server.documents import OpenText, file_of
from defx_hooks.server.publishing import Publisher
from defx_hooks.server.session import checked, diagnostic
from defx_hooks.server.studies import EditedStudy

T = TypeVar("T")

_CONFIRM = "defx.confirm"


class _Utf16Protocol(LanguageServerProtocol):
    @lsp_method(lsp.INITIALIZE)
    def lsp_initialize(self, params: lsp.InitializeParams) -> Any:
        """Every editor can count in UTF-16 units, whichever it prefers."""
        params.capabilities.general = None
        return (yield from super().lsp_initialize(params))


# The editor sends whole texts. pygls would apply a part at the wrong place after a form feed, which SAS programs have.
server = LanguageServer("defx", __version__, lsp.TextDocumentSyncKind.Full, protocol_cls=_Utf16Protocol)
publisher = Publisher(server)
session = publisher.session


@server.feature(lsp.INITIALIZE)
@server.feature(lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
def _folders_changed(_: lsp.InitializeParams | lsp.DidChangeWorkspaceFoldersParams) -> None:
    """Paths in messages start from the editor's folder, as those of `defx check` do when it is run there."""
    if server.workspace.root_path:
        with suppress(OSError):
            os.chdir(server.workspace.root_path)
    named = [to_fs_path(folder.uri) for folder in server.workspace.folders.values()] or [server.workspace.root_path]
    session.folders = [paths.absolute(folder) for folder in named if folder]


@server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
@server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
def _text_changed(params: lsp.DidOpenTextDocumentParams | lsp.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    session.put(OpenText(uri, params.text_document.version, server.workspace.get_text_document(uri).source))
    publisher.check_soon(is_typing=isinstance(params, lsp.DidChangeTextDocumentParams))


@server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
def _closed(params: lsp.DidCloseTextDocumentParams) -> None:
    session.close(params.text_document.uri)
    publisher.check_soon()


@server.feature(lsp.TEXT_DOCUMENT_DID_SAVE)
@server.feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
def _saved(_: lsp.DidSaveTextDocumentParams | lsp.DidChangeWatchedFilesParams) -> None:
    publisher.check_soon()


@server.feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=[".", " "]))
def _complete(params: lsp.CompletionParams) -> list[lsp.CompletionItem] | None:
    def items(_: EditedStudy, text: OpenText, cursor: Cursor) -> list[lsp.CompletionItem]:
        is_unasked = bool(params.context and params.context.trigger_character == " ")
        return [
            lsp.CompletionItem(
                name,
                detail=detail,
                label_details=lsp.CompletionItemLabelDetails(description=detail),
                filter_text=name if edit.text == name else cursor.program.text[edit.start : cursor.offset] + name,
                text_edit=made,
                insert_text_mode=lsp.InsertTextMode.AsIs,
            )
            for name, detail, edit in completion.suggestions(cursor, is_unasked)
            for made in text.edits(cursor.program, [edit])
        ]

    return _answer(params.text_document.uri, params.position, items)


@server.feature(lsp.TEXT_DOCUMENT_HOVER)
def _hover(params: lsp.HoverParams) -> lsp.Hover | None:
    text = _answer(params.text_document.uri, params.position, lambda _, __, cursor: navigation.hover(cursor))
    return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.Markdown, text)) if text else None


@server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
def _definition(params: lsp.DefinitionParams) -> list[lsp.Location] | None:
    return _locations(params, navigation.definitions)


@server.feature(lsp.TEXT_DOCUMENT_REFERENCES)
def _references(params: lsp.ReferenceParams) -> list[lsp.Location] | None:
    return _locations(params, navigation.references)


@server.feature(lsp.TEXT_DOCUMENT_CODE_ACTION, lsp.CodeActionOptions([lsp.CodeActionKind.QuickFix]))
def _quick_fixes(params: lsp.CodeActionParams) -> list[lsp.CodeAction] | None:
    def actions(edited: EditedStudy, text: OpenText, cursor: Cursor) -> list[lsp.CodeAction]:
        lines = range(params.range.start.line + 1, params.range.end.line + 2)
        own = (each for each in checked(cursor.study)[0] if each.place.path == cursor.program.path)
        found = []
        for fix in fixes.quick_fixes(cursor, [each for each in own if each.place.line in lines]):
            ended = [diagnostic(edited.locator, fix.finding)[1]] if fix.finding else None
            action = lsp.CodeAction(fix.title, lsp.CodeActionKind.QuickFix, ended)
            if fix.confirms:
                action.command = lsp.Command(fix.title, _CONFIRM, arguments=[text.uri, fix.confirms])
            elif edits := text.edits(cursor.program, fix.edits):
                action.edit = _workspace_edit(text, edits)
            if action.command or action.edit:
                found.append(action)
        return found

    return _answer(params.text_document.uri, params.range.start, actions)


@server.command(_CONFIRM)
def _confirm(uri: str, name: str) -> None:
    for edited, _ in _studies_with(uri):
        try:
            if any(tag.name == name for tag in edited.study.tags):
                publisher.show(fixes.confirm(edited.study, name), lsp.MessageType.Info)
        except (DefxError, OSError) as error:
            publisher.show(f"nothing was confirmed: {error}", lsp.MessageType.Error)
    publisher.check_soon()


def _studies_with(uri: str) -> list[tuple[EditedStudy, OpenText]]:
    text = session.texts.get(file) if (file := file_of(uri)) else None
    return [(edited, text) for edited in session.studies if text and text in edited.originals]


def _answer(uri: str, position: lsp.Position, ask: Callable[[EditedStudy, OpenText, Cursor], T]) -> T | None:
    """The first answer of a study that has this file. Why a study has none is told once, with the findings."""
    for edited, text in _studies_with(uri):
        with suppress(DefxError):
            program = edited.programs[text]
            if answer := ask(edited, text, Cursor(edited.study, program, text.offset(program, position))):
                return answer
    return None


def _locations(
    params: lsp.DefinitionParams | lsp.ReferenceParams, find: Callable[[Cursor], Iterable[Place]]
) -> list[lsp.Location] | None:
    def locations(edited: EditedStudy, _: OpenText, cursor: Cursor) -> list[lsp.Location]:
        return list(map(edited.locator.location, dict.fromkeys(find(cursor))))

    return _answer(params.text_document.uri, params.position, locations)


def _workspace_edit(text: OpenText, edits: list[lsp.TextEdit]) -> lsp.WorkspaceEdit:
    """With the text's version if the editor takes one, so that it refuses the edits after the text has changed."""
    workspace = server.client_capabilities.workspace
    if not (workspace and workspace.workspace_edit and workspace.workspace_edit.document_changes):
        return lsp.WorkspaceEdit(changes={text.uri: edits})
    document = lsp.OptionalVersionedTextDocumentIdentifier(text.uri, text.version)
    return lsp.WorkspaceEdit(document_changes=[lsp.TextDocumentEdit(document, edits)])
