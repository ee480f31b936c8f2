import * as vscode from "vscode";
import type { Server } from "./server";

/** Lezer's files end in `.grammar` too. The server tells them by their content, and the language follows it. */
export function followDialect(server: Server): vscode.Disposable {
  const switched = new Set<string>();
  return server.onStatus(({ uri, dialect }) => {
    const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
    if (document?.languageId === "grammar" && dialect === "lezer") {
      switched.add(uri);
      void vscode.languages.setTextDocumentLanguage(document, "lezer");
    } else if (document?.languageId === "lezer" && dialect === "bnf" && switched.delete(uri)) {
      void vscode.languages.setTextDocumentLanguage(document, "grammar");
    }
  });
}
