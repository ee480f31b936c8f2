import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";
import type { ViewName } from "../panel/model";
import { followDialect } from "./lezer";
import { GrammarPanel } from "./panel";
import { isGrammar, Server } from "./server";
import { StatusItem } from "./status";

let server: Server | undefined;

/** The editor that a code lens names, with the cursor on the lens's subject; else the active one. */
async function editorAt(uri?: string | vscode.Uri, position?: Position): Promise<vscode.TextEditor | undefined> {
  if (typeof uri !== "string" || !position) return vscode.window.activeTextEditor;
  const cursor = new vscode.Position(position.line, position.character);
  return vscode.window.showTextDocument(vscode.Uri.parse(uri), { selection: new vscode.Range(cursor, cursor) });
}

async function showReferences(address: string, { line, character }: Position): Promise<void> {
  const place = [vscode.Uri.parse(address), new vscode.Position(line, character)];
  const locations = await vscode.commands.executeCommand("vscode.executeReferenceProvider", ...place);
  await vscode.commands.executeCommand("editor.action.showReferences", ...place, locations);
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("grammar-ls");
  const started = new Server(context.extensionPath, log);
  server = started;
  const status = new StatusItem(started);
  const showPanel = (view?: ViewName) => async (uri?: string | vscode.Uri, position?: Position) => {
    const editor = await editorAt(uri, position);
    if (editor && isGrammar(editor.document)) GrammarPanel.show(started, context.extensionUri, editor, view);
    else void vscode.window.showInformationMessage("Open a grammar first: a .grammar, .bnf, .ebnf, .y or .yy file.");
  };
  context.subscriptions.push(
    log,
    status,
    followDialect(started),
    vscode.commands.registerCommand("grammar-ls.showGrammar", showPanel()),
    vscode.commands.registerCommand("grammar-ls.showConflict", showPanel("conflicts")),
    vscode.commands.registerCommand("grammar-ls.parseSentence", showPanel("parse")),
    vscode.commands.registerCommand("grammar-ls.showReferences", showReferences),
    vscode.commands.registerCommand("grammar-ls.chooseAlgorithm", () => status.chooseAlgorithm()),
    vscode.commands.registerCommand("grammar-ls.restart", () => started.restart()),
    vscode.commands.registerCommand("grammar-ls.showLog", () => log.show()),
    // The server asks for the other settings itself.
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("grammar-ls.serverPath")) await started.restart();
    }),
  );
  await started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
