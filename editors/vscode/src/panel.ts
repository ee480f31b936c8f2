import * as path from "node:path";
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import type { FromPanel, Place, ToPanel, ViewName } from "../panel/model";
import { isGrammar, type Server } from "./server";

function pageOf(webview: vscode.Webview, folder: vscode.Uri): string {
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
<link rel="stylesheet" href="${address("panel.css")}">
</head>
<body><script src="${address("panel.js")}"></script></body>
</html>`;
}

/** The grammar panel's webview. It follows the grammar that was active last, and passes questions to the server. */
export class GrammarPanel {
  private static open?: GrammarPanel;
  private readonly panel: vscode.WebviewPanel;
  /** To show once the webview listens. */
  private firstView?: ViewName;
  /** The selection that a click in the panel made. The panel does not follow that one. */
  private revealed?: vscode.Selection;

  static show(server: Server, extension: vscode.Uri, editor: vscode.TextEditor, view?: ViewName): void {
    const open = (GrammarPanel.open ??= new GrammarPanel(server, vscode.Uri.joinPath(extension, "dist"), editor));
    open.firstView = view;
    open.panel.reveal(undefined, true);
    open.follow(editor);
    if (view) open.post({ kind: "show", view });
  }

  private constructor(
    private readonly server: Server,
    folder: vscode.Uri,
    private editor: vscode.TextEditor,
  ) {
    this.panel = vscode.window.createWebviewPanel(
      "grammar-ls.panel",
      "Grammar",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [folder] },
    );
    const refreshFor = (uri: string) => {
      if (uri === this.editor.document.uri.toString()) this.refresh();
    };
    const subscriptions = [
      this.panel.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message)),
      this.panel.onDidChangeViewState(() => this.refresh()),
      server.onStatus(({ uri }) => refreshFor(uri)),
      // Examples come later than the status, with new diagnostics.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => refreshFor(uri.toString()))),
      vscode.window.onDidChangeActiveTextEditor((active) => {
        if (active && isGrammar(active.document) && active.document !== this.editor.document) this.follow(active);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        if (textEditor.document !== this.editor.document || (this.revealed && selections[0]?.isEqual(this.revealed)))
          return;
        this.editor = textEditor;
        this.revealed = undefined;
        if (this.panel.visible) this.post({ kind: "moved" });
      }),
    ];
    this.panel.onDidDispose(() => {
      for (const each of subscriptions) each.dispose();
      GrammarPanel.open = undefined;
    });
    this.panel.webview.html = pageOf(this.panel.webview, folder);
  }

  private follow(editor: vscode.TextEditor): void {
    this.editor = editor;
    this.refresh();
    this.post({ kind: "moved" });
  }

  private refresh(): void {
    if (this.panel.visible) this.post({ kind: "changed", file: path.basename(this.editor.document.fileName) });
  }

  private post(message: ToPanel): void {
    if (GrammarPanel.open === this) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromPanel): Promise<void> {
    if (message.kind === "ready") {
      this.refresh();
      if (this.firstView) this.post({ kind: "show", view: this.firstView });
    } else if (message.kind === "ask") {
      const outcome = await this.ask(message.name, message.params, message.stamp).then(
        (result) => ({ result }),
        (error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }),
      );
      this.post({ kind: "answer", id: message.id, ...outcome });
    } else if (message.kind === "reveal") {
      await this.reveal(message.place, message.stamp);
    } else {
      await this.save(message.fileName, message.svg);
    }
  }

  private async ask(name: string, params: object, stamp?: string): Promise<unknown> {
    const { document, selection } = this.editor;
    if (document.isClosed) throw new Error("Open a grammar to see it here.");
    const position = { line: selection.active.line, character: selection.active.character };
    return this.server.request(`grammar/${name}`, {
      ...params,
      stamp,
      position,
      textDocument: { uri: document.uri.toString() },
    });
  }

  private async reveal(place: Place, stamp: string): Promise<void> {
    const found = (await this.ask("source", place, stamp)) as { range?: Range } | null;
    if (!found?.range) return;
    const { start, end } = found.range;
    this.revealed = new vscode.Selection(start.line, start.character, end.line, end.character);
    const { document, viewColumn } = this.editor;
    this.editor = await vscode.window.showTextDocument(document, {
      viewColumn,
      preserveFocus: true,
      selection: this.revealed,
    });
  }

  private async save(fileName: string, svg: string): Promise<void> {
    const { isUntitled, uri } = this.editor.document;
    const defaultUri = isUntitled ? undefined : vscode.Uri.joinPath(uri, "..", fileName);
    const target = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ["svg"] } });
    if (!target) return;
    try {
      await vscode.workspace.fs.writeFile(target, Buffer.from(svg));
    } catch (error) {
      void vscode.window.showErrorMessage(`The picture was not saved: ${String(error)}`);
    }
  }
}
