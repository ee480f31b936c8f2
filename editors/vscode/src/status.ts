import * as vscode from "vscode";
import { algorithmTitles, conflictCount, verdictOf } from "../panel/wording";
import type { Server, Status } from "./server";

const descriptions: Record<string, string> = {
  lr0: "Reduces whatever comes next",
  slr: "Reduces on the tokens of FOLLOW",
  lalr: "As yacc and Bison do",
  ielr: "As strong as LR(1), about as small as LALR(1)",
  lr1: "Canonical; can be very large",
  ll1: "Top down, with a predictive table",
};

/** The verdict on the grammar in the active editor. A click chooses its algorithm. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Right, 101);
  private readonly statuses = new Map<string, Status>();
  private readonly subscriptions: { dispose(): unknown }[];
  /** It stays while the panel has the focus, and there is no active editor. */
  private uri = vscode.window.activeTextEditor?.document.uri.toString();

  constructor(private readonly server: Server) {
    this.item.name = "Grammar verdict";
    this.item.command = "grammar-ls.chooseAlgorithm";
    this.item.tooltip = "Choose the algorithm for this file";
    this.subscriptions = [
      this.item,
      server.onStatus((status) => {
        this.statuses.set(status.uri, status);
        this.update();
      }),
      server.onStop(() => {
        this.statuses.clear();
        this.update();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.statuses.delete(document.uri.toString());
        this.update();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.uri = editor?.document.uri.toString() ?? this.uri;
        this.update();
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
    ];
  }

  dispose(): void {
    for (const each of this.subscriptions) each.dispose();
  }

  async chooseAlgorithm(): Promise<void> {
    const status = this.shown();
    if (!status) return;
    const choices = Object.entries(algorithmTitles).map(([algorithm, label]) => ({
      algorithm,
      label,
      description: `${descriptions[algorithm] ?? ""}${algorithm === status.algorithm ? " (in use)" : ""}`,
    }));
    choices.push({ algorithm: "auto", label: "Automatic", description: "The file's own, else the setting's" });
    const chosen = await vscode.window.showQuickPick(choices, {
      placeHolder: "The algorithm for this file, while it is open",
    });
    if (!chosen) return;
    await this.server.notify("grammar/setAlgorithm", {
      textDocument: { uri: status.uri },
      algorithm: chosen.algorithm,
    });
  }

  private shown(): Status | undefined {
    const visible = vscode.window.visibleTextEditors.some(({ document }) => document.uri.toString() === this.uri);
    return visible ? this.statuses.get(this.uri ?? "") : undefined;
  }

  private update(): void {
    const status = this.shown();
    if (!status) {
      this.item.hide();
      return;
    }
    const icon = conflictCount(status) > 0 ? "$(warning) " : "";
    this.item.text = (status.complete ? icon : "$(sync~spin) ") + verdictOf(status);
    this.item.show();
  }
}
