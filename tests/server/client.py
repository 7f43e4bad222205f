"""An editor: pytest-lsp's client, talking to a real `defx server`."""

import asyncio
import sys
import time
from urllib.parse import unquote

import pytest_lsp
from lsprotocol import types as lsp
from pygls.protocol import default_converter


def units(text):
    return len(text.encode("utf-16-le")) // 2


def converter():
    """The usual one mistakes a code action that has a command for a command."""
    made = default_converter()
    made.register_structure_hook(lsp.Command | lsp.CodeAction, lambda data, _: made.structure(data, lsp.CodeAction))
    return made


class Editor:
    """Each method returns when the server has answered. Files are named by their path from the editor's folder."""

    def __init__(self, root, kind="visual-studio-code"):
        self.root, self.texts, self.versions, self.uris = root, {}, {}, {}
        self.published = []
        self.loop = asyncio.new_event_loop()
        self.client = pytest_lsp.LanguageClient(converter_factory=converter)
        self.client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: self.published.append(params))
        self.client.feature(lsp.WINDOW_SHOW_MESSAGE)(lambda params: self.client.messages.append(params.message))
        self.client.feature(lsp.WINDOW_LOG_MESSAGE)(lambda params: self.client.log_messages.append(params.message))
        self.run(self.client.start_io(sys.executable, "-m", "defx_hooks", "server", cwd=root.parent))
        start = lsp.InitializeParams(pytest_lsp.client_capabilities(kind), root_uri=root.as_uri())
        self.capabilities = self.run(self.client.initialize_session(start)).capabilities

    @property
    def process_id(self):
        return self.client._server.pid

    def run(self, call):
        return self.loop.run_until_complete(asyncio.wait_for(call, 120))

    def send(self, method, params):
        async def exchange():
            if lsp.METHOD_TO_TYPES[method][1]:
                return await self.client.protocol.send_request_async(method, params)
            return self.client.protocol.notify(method, params)

        return self.run(exchange())

    def stop(self):
        self.run(self.client.shutdown_session())
        self.run(self.client.stop())
        self.loop.close()

    def until(self, condition):
        end = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < end, (self.findings, self.client.messages)
            self.run(asyncio.sleep(0.002))

    def uri(self, name):
        return self.uris.get(name) or (self.root / name).as_uri()

    def name(self, uri):
        return unquote(uri).removeprefix(f"{unquote(self.root.as_uri())}/")

    def open(self, name, text=None):
        self.texts[name] = (self.root / name).read_bytes().decode() if text is None else text
        self.versions[name] = self.versions.get(name, 0) + 1
        item = lsp.TextDocumentItem(self.uri(name), "sas", self.versions[name], self.texts[name])
        self.send(lsp.TEXT_DOCUMENT_DID_OPEN, lsp.DidOpenTextDocumentParams(item))
        self.wait(name)

    def close(self, name):
        del self.texts[name]
        self.send(lsp.TEXT_DOCUMENT_DID_CLOSE, lsp.DidCloseTextDocumentParams(self.document(name)))

    def document(self, name):
        return lsp.TextDocumentIdentifier(self.uri(name))

    def type(self, name, text):
        """It does not wait."""
        self.texts[name], self.versions[name] = text, self.versions[name] + 1
        document = lsp.VersionedTextDocumentIdentifier(self.versions[name], self.uri(name))
        change = lsp.TextDocumentContentChangeWholeDocument(text)
        self.send(lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.DidChangeTextDocumentParams(document, [change]))

    def replace(self, name, old, new):
        assert old in self.texts[name]
        self.type(name, self.texts[name].replace(old, new, 1))
        self.wait(name)

    def wait(self, name):
        """For the findings of its present text. Those of other files come with them, before any later answer."""
        wanted = self.uri(name), self.versions[name]
        self.until(lambda: any((each.uri, each.version) == wanted for each in reversed(self.published)))
        self.send(
            lsp.TEXT_DOCUMENT_HOVER, lsp.HoverParams(lsp.TextDocumentIdentifier("untitled:1"), lsp.Position(0, 0))
        )

    @property
    def findings(self):
        latest = {self.name(each.uri): each.diagnostics for each in self.published}
        return [(name, each) for name in sorted(latest) for each in latest[name]]

    @property
    def rules(self):
        return [each.code for _, each in self.findings]

    def position(self, name, marked):
        """The place of the ^ in this piece of the text."""
        text = self.texts[name]
        lines = text[: text.index(marked.replace("^", "")) + marked.index("^")].split("\n")
        return lsp.Position(len(lines) - 1, units(lines[-1]))

    def offset(self, name, position):
        lines = self.texts[name].split("\n")
        before = lines[position.line].encode("utf-16-le")[: 2 * position.character].decode("utf-16-le")
        return sum(len(line) + 1 for line in lines[: position.line]) + len(before)

    def covered(self, name, span):
        return self.texts[name][self.offset(name, span.start) : self.offset(name, span.end)]

    def apply(self, name, edits):
        text = self.texts[name]
        for edit in reversed(edits):
            text = (
                text[: self.offset(name, edit.range.start)] + edit.new_text + text[self.offset(name, edit.range.end) :]
            )
        self.type(name, text)
        self.wait(name)

    def complete(self, name, marked, trigger=None):
        context = trigger and lsp.CompletionContext(lsp.CompletionTriggerKind.TriggerCharacter, trigger)
        params = lsp.CompletionParams(self.document(name), self.position(name, marked), context)
        return {each.label: each for each in self.send(lsp.TEXT_DOCUMENT_COMPLETION, params) or ()}

    def hover(self, name, marked):
        found = self.send(lsp.TEXT_DOCUMENT_HOVER, lsp.HoverParams(self.document(name), self.position(name, marked)))
        return found and found.contents.value

    def definitions(self, name, marked):
        params = lsp.DefinitionParams(self.document(name), self.position(name, marked))
        return self._places(self.send(lsp.TEXT_DOCUMENT_DEFINITION, params))

    def references(self, name, marked):
        params = lsp.ReferenceParams(lsp.ReferenceContext(False), self.document(name), self.position(name, marked))
        return self._places(self.send(lsp.TEXT_DOCUMENT_REFERENCES, params))

    def fixes(self, name, marked):
        at = self.position(name, marked)
        params = lsp.CodeActionParams(self.document(name), lsp.Range(at, at), lsp.CodeActionContext([]))
        return {each.title: each for each in self.send(lsp.TEXT_DOCUMENT_CODE_ACTION, params) or ()}

    def fix(self, name, marked, title):
        action = self.fixes(name, marked)[title]
        if action.command:
            command = lsp.ExecuteCommandParams(action.command.command, action.command.arguments)
            self.send(lsp.WORKSPACE_EXECUTE_COMMAND, command)
        elif action.edit.changes:
            self.apply(name, action.edit.changes[self.uri(name)])
        else:
            (change,) = action.edit.document_changes
            assert (change.text_document.uri, change.text_document.version) == (self.uri(name), self.versions[name])
            self.apply(name, change.edits)

    def _places(self, locations):
        return [f"{self.name(each.uri)}:{each.range.start.line + 1}" for each in locations or ()]
