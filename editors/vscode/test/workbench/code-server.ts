import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

assert.ok(process.env.CODE_SERVER, "CODE_SERVER is not set; run this with ./dev test vscode");
export const codeServerPackage = `${process.env.CODE_SERVER}/node_modules/code-server`;

export interface CodeServer {
  host: string;
  stop(): Promise<void>;
}

/** Installs the extension into a new VS Code that keeps all its state in `home`, and serves it on loopback. */
export async function startCodeServer(home: string, vsix: string, trusted: boolean): Promise<CodeServer> {
  const command = [`${codeServerPackage}/out/node/entry.js`, `--user-data-dir=${home}/data`];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...command, "--install-extension", vsix], { env });

  const flags = ["--bind-addr=127.0.0.1:0", "--auth=none", ...(trusted ? ["--disable-workspace-trust"] : [])];
  const offline = ["--disable-proxy", "--disable-telemetry", "--disable-update-check"];
  const child = spawn(process.execPath, [...command, ...flags, ...offline], {
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill();
    await exited;
  };
  for await (const line of createInterface(child.stdout)) {
    const host = /listening on http:\/\/([\d.:]+)/.exec(line)?.[1];
    if (host === undefined) continue;
    child.stdout.resume();
    return { host, stop };
  }
  throw new Error("code-server stopped before it listened");
}
