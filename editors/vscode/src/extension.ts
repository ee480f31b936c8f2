import * as vscode from "vscode";
import { Server } from "./server";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("grammar-ls");
  const started = new Server(context.extensionPath, log);
  server = started;
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("grammar-ls.restart", () => started.restart()),
    vscode.commands.registerCommand("grammar-ls.showLog", () => {
      log.show();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("grammar-ls.serverPath")) await started.restart();
      else if (change.affectsConfiguration("grammar-ls")) await started.sendSettings();
    }),
  );
  await started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
