import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  type StaticFeature,
} from "vscode-languageclient/node";
import type { Summary } from "../panel/model";
import { reportCrash, reportUnusableServer } from "./messages";
import { faultOf, serverProgram } from "./program";

/** Ours, and those that other extensions give to the same files. Each has an activation event. */
const languages = ["grammar", "bison", "yacc", "bnf", "ebnf", "lezer"];
const schemes = ["file", "untitled"];

export function isGrammar(document: vscode.TextDocument): boolean {
  return languages.includes(document.languageId) && schemes.includes(document.uri.scheme);
}

export interface Status extends Summary {
  uri: string;
}

/** Tells the server which commands its code lenses may name. */
const lensCommands: StaticFeature = {
  fillClientCapabilities(capabilities) {
    const commands = ["showGrammar", "showReferences", "showConflict"].map((name) => `grammar-ls.${name}`);
    capabilities.experimental = { commands: { commands } };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("grammar-ls");
}

/** The server process and the client that speaks to it. */
export class Server {
  private client: LanguageClient | undefined;
  private lastRestart = Promise.resolve();
  private readonly status = new vscode.EventEmitter<Status>();
  private readonly stopped = new vscode.EventEmitter<void>();
  readonly onStatus = this.status.event;
  readonly onStop = this.stopped.event;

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
    this.stopped.fire();
    if (client?.isRunning()) await client.dispose();
  }

  async request(method: string, params: object): Promise<unknown> {
    await this.lastRestart;
    if (!this.client?.isRunning()) throw new Error("The server is not running. Run Grammar: Restart Server.");
    return this.client.sendRequest(method, params);
  }

  async notify(method: string, params: object): Promise<void> {
    if (this.client?.isRunning()) await this.client.sendNotification(method, params);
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
    this.client.registerFeature(lensCommands);
    this.client.onNotification("grammar/status", (status: Status) => this.status.fire(status));
    await this.client.start();
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: languages.flatMap((language) => schemes.map((scheme) => ({ language, scheme }))),
      // The server asks for the settings as well. These two spare it a first analysis by others.
      initializationOptions: {
        status: true,
        algorithm: settings().get("algorithm"),
        dialect: settings().get("dialect"),
      },
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        // The same text would stop a new server too, so the user chooses when to start one.
        closed: () => {
          this.stopped.fire();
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
