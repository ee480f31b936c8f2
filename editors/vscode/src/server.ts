import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";
import { reportCrash, reportUnusableServer } from "./messages";
import { faultOf, serverProgram } from "./program";

/** Ours, and those that other extensions give to the same files. Each has an activation event. */
const languages = ["grammar", "bison", "yacc", "bnf", "ebnf", "lezer"];

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("grammar-ls");
}

/** The server process and the client that speaks to it. */
export class Server {
  private client: LanguageClient | undefined;
  private lastRestart = Promise.resolve();

  constructor(
    private readonly extensionFolder: string,
    private readonly log: vscode.OutputChannel,
  ) {}

  /** Restarts wait for each other, so that two servers never run at once. */
  restart(): Promise<void> {
    this.lastRestart = this.lastRestart.then(async () => {
      await this.stop().catch(this.logError);
      await this.start().catch(this.logError);
    });
    return this.lastRestart;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    if (client?.isRunning()) await client.dispose();
  }

  async sendSettings(): Promise<void> {
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { "grammar-ls": settings() },
    });
  }

  private async start(): Promise<void> {
    // VS Code withholds an untrusted workspace's value: see restrictedConfigurations in package.json.
    const setting = settings().get("serverPath", "").trim();
    const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
    const command = serverProgram(setting, this.extensionFolder, folder);
    const fault = await faultOf(command);
    if (fault !== undefined) {
      reportUnusableServer(command, fault, setting === "");
      return;
    }
    const executable = { command, args: ["--stdio"], options: { cwd: this.extensionFolder } };
    this.client = new LanguageClient("grammar-ls", "grammar-ls", executable, this.clientOptions());
    await this.client.start();
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: languages.flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      initializationOptions: settings(),
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        // The same text would stop a new server too, so the user chooses when to start one.
        closed: () => {
          reportCrash();
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
    };
  }

  private readonly logError = (error: unknown): void => {
    this.log.appendLine(String(error));
  };
}
