import * as vscode from "vscode";

/** Each button is a command with its arguments. */
function showError(message: string, buttons: Record<string, [string, ...unknown[]]>): void {
  void vscode.window.showErrorMessage(message, ...Object.keys(buttons)).then(async (chosen) => {
    const command = chosen === undefined ? undefined : buttons[chosen];
    if (command) await vscode.commands.executeCommand(...command);
  });
}

export function reportUnusableServer(program: string, fault: string, isBundled: boolean): void {
  const remedy = isBundled
    ? "Install the extension that was built for this platform, or name a server in the setting grammar-ls.serverPath."
    : "Correct the setting grammar-ls.serverPath, or clear it to use the extension's own server.";
  // A notification would show [text](target) as a link.
  const plainProgram = program.replaceAll("](", "] (");
  showError(`Cannot start ${plainProgram}: ${fault}. ${remedy}`, {
    "Open Setting": ["workbench.action.openSettings", "grammar-ls.serverPath"],
  });
}

export function reportCrash(): void {
  showError("The grammar-ls server stopped unexpectedly. Restart it; if it stops again, its log may say why.", {
    "Restart Server": ["grammar-ls.restart"],
    "Show Log": ["grammar-ls.showLog"],
  });
}
