// Finds defx, starts its language server, and colours tags. All else is the server's work.

const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// By the ending and not by the language, because a .sas file is plain text without SAS's extension.
const PROGRAMS = ["sas", "r", "py", "rmd", "qmd", "inc", "incl", "include", "mac", "sasinc", "src", "txt"].map(
  (ending) => ({ scheme: "file", pattern: `**/*.${[...ending].map((each) => `[${each}${each.toUpperCase()}]`).join("")}` }),
);
const TAG = /\bDEFX\s*\|\s*[\w.-]+(\s*\|\s*(Computation|Imputation|Predecessor|Assigned|Comments)\b(?=\s*($|[|*;])))?(\s*\|)?/gim;

let client;
let starting;

/** Each way to run defx, as a program and its first arguments. */
function candidates() {
  const chosen = vscode.workspace.getConfiguration("defx").get("path").trim().replace(/^"(.*)"$/, "$1");
  if (chosen) return [[chosen]];
  const isWindows = process.platform === "win32";
  const inFolders = (vscode.workspace.workspaceFolders ?? []).map((folder) => [
    path.join(folder.uri.fsPath, ".venv", isWindows ? "Scripts" : "bin", "defx"),
  ]);
  const pythons = isWindows ? ["py", "python"] : ["python3"];
  return [...inFolders, ["defx"], ...pythons.map((python) => [python, "-m", "defx_hooks"])];
}

/** With no input the server ends at once. Gives null if it works, and else what defx said, which may be nothing. */
function failureOf(command, args, options) {
  return new Promise((resolve) => {
    const done = (error, _, said) => resolve(error && (error.code === 2 ? said.trim() : ""));
    execFile(command, args, options, done).stdin?.end();
  });
}

async function start(context, output) {
  await deactivate();
  const options = { cwd: context.extensionPath }; // in the study's folder, Python would import the study's programs
  let cause = "";
  for (const [command, ...first] of candidates()) {
    const args = [...first, "server"];
    const failure = await failureOf(command, args, options);
    if (failure === null) {
      client = new LanguageClient("defx", "DEFX", { command, args, options }, { documentSelector: PROGRAMS, outputChannel: output });
      return client.start();
    }
    cause ||= failure;
  }
  cause ||= 'defx was not found. Install "defx-hooks[editor]" with pip, or put its full path in the setting defx.path.';
  vscode.window.showErrorMessage(`Tags are not checked: ${cause}`);
}

/** The server starts with the first such program, so that other projects do not notice the extension. */
function mayBeOfAStudy(document) {
  if (!vscode.languages.match(PROGRAMS, document)) return false;
  for (let folder = document.uri.fsPath; folder !== path.dirname(folder); ) {
    folder = path.dirname(folder);
    if ([".defx.yaml", "define.xlsx"].some((name) => fs.existsSync(path.join(folder, name)))) return true;
  }
  return document.getText().search(TAG) >= 0;
}

/** A grammar would not do: SAS's extension paints over comments. */
function colour(decoration) {
  for (const editor of vscode.window.visibleTextEditors) {
    const document = editor.document;
    const tags = vscode.languages.match(PROGRAMS, document) ? [...document.getText().matchAll(TAG)] : [];
    const range = (tag) => new vscode.Range(document.positionAt(tag.index), document.positionAt(tag.index + tag[0].length));
    editor.setDecorations(decoration, tags.map(range));
  }
}

function activate(context) {
  const output = vscode.window.createOutputChannel("DEFX");
  const decoration = vscode.window.createTextEditorDecorationType({ color: new vscode.ThemeColor("defx.tag") });
  const restart = () => (starting = Promise.allSettled([starting]).then(() => start(context, output)));
  const look = () => {
    colour(decoration);
    if (!starting && vscode.window.visibleTextEditors.some((editor) => mayBeOfAStudy(editor.document))) restart();
  };
  context.subscriptions.push(
    output,
    decoration,
    vscode.commands.registerCommand("defx.restart", restart),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("defx.path") && restart()),
    vscode.workspace.onDidChangeTextDocument(() => colour(decoration)),
    vscode.window.onDidChangeVisibleTextEditors(look),
  );
  look();
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

module.exports = { activate, deactivate };
