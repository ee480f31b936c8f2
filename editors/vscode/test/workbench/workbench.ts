import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { type CodeServer, startCodeServer } from "./code-server";

const buildFolder = path.resolve(__dirname, "../../../../build");

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "files.autoSave": "off",
  "editor.quickSuggestions": { other: "off" },
  "editor.minimap.enabled": false,
};

/** A real VS Code with the packaged extension, and what a user does in it. Starting one is slow. */
export class Workbench {
  readonly home = mkdtempSync(path.join(tmpdir(), "grammar-ls-"));
  page!: Page;
  private server?: CodeServer;
  private browser?: Browser;

  /** Opens a folder that holds these files. */
  async start(files: Record<string, string>): Promise<void> {
    const folder = `${this.home}/project`;
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
    this.configure({});
    this.server = await startCodeServer(this.home, `${buildFolder}/grammar-ls.vsix`);
    this.browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1200, height: 700 } });
    this.page.setDefaultTimeout(90_000);
    await this.page.goto(`http://${this.server.host}/?folder=${encodeURIComponent(folder)}`);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Replaces the user's settings. */
  configure(settings: Record<string, unknown>): void {
    mkdirSync(`${this.home}/data/User`, { recursive: true });
    writeFileSync(`${this.home}/data/User/settings.json`, JSON.stringify({ ...quietSettings, ...settings }));
  }

  async open(name: string): Promise<void> {
    await this.page.getByRole("treeitem", { name }).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  /** Runs a command by its title in the command palette. */
  async run(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(title, `>${title}`);
  }

  async pick(label: string, typed = label): Promise<void> {
    await this.page.locator(".quick-input-box input").fill(typed);
    await this.page.locator(".quick-input-list .label-name", { hasText: label }).first().click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  /** Shows the hover at the cursor, and returns its text once that holds `awaited`. */
  async hover(awaited: string): Promise<string> {
    await this.press("Control+K", "Control+I");
    return this.page.locator(".monaco-hover", { hasText: awaited }).innerText();
  }

  async squiggle(severity: "error" | "warning", state: "attached" | "detached" = "attached"): Promise<void> {
    await this.page.locator(`.squiggly-${severity}`).first().waitFor({ state });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `${buildFolder}/screenshots/${name.replace(/\W+/g, "-")}.png` });
  }
}
