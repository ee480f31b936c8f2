import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { launchBrowser, screenshot } from "../browser";
import { type CodeServer, startCodeServer } from "./code-server";

const buildFolder = path.resolve(__dirname, "../../../../build");

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "files.autoSave": "off",
  "editor.quickSuggestions": { other: "off" },
  "workbench.activityBar.location": "hidden",
  "editor.minimap.enabled": false,
  "files.exclude": { ".vscode": true },
  "security.workspace.trust.startupPrompt": "never",
};

/** A real VS Code with the packaged extension, and what a user does in it. Starting one is slow. */
export class Workbench {
  readonly home = mkdtempSync(path.join(tmpdir(), "grammar-ls-"));
  page!: Page;
  private server?: CodeServer;
  private browser?: Browser;

  /** Opens a folder that holds these files. */
  async start(files: Record<string, string>, { trusted = true } = {}): Promise<void> {
    const folder = `${this.home}/project`;
    mkdirSync(`${folder}/.vscode`, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
    mkdirSync(`${this.home}/data/User`, { recursive: true });
    writeFileSync(`${this.home}/data/User/settings.json`, JSON.stringify(quietSettings));
    this.server = await startCodeServer(this.home, `${buildFolder}/grammar-ls.vsix`, trusted);
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport: { width: 1200, height: 700 } });
    this.page.setDefaultTimeout(40_000);
    await this.page.goto(`http://${this.server.host}/?folder=${encodeURIComponent(folder)}`);
    await this.page.getByRole("treeitem").first().waitFor({ timeout: 120_000 });
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Replaces the workspace's settings, in the editor: this code-server does not notice a change on disk. */
  async configure(settings: Record<string, unknown>): Promise<void> {
    await this.run("Preferences: Open Workspace Settings (JSON)");
    const editor = this.page.locator('.monaco-editor.focused[data-uri$="/settings.json"]');
    await editor.waitFor();
    await this.press("Control+A", "Delete");
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await this.press("Control+S");
    await this.page.locator(".tab:not(.dirty)", { hasText: "settings.json" }).click({ button: "middle" });
    await editor.waitFor({ state: "detached" });
  }

  async open(name: string): Promise<void> {
    await this.page.getByRole("treeitem", { name }).waitFor();
    await this.run("View: Focus First Editor Group");
    await this.page.getByRole("treeitem", { name }).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  /** Runs a command by its title in the command palette. */
  async run(title: string): Promise<void> {
    await this.press("Escape", "F1");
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

  /** Fixes are verified in the background, so this asks until the one with this title is offered. */
  async quickFix(title: string): Promise<void> {
    const offer = this.page.locator(".action-widget .monaco-list-row", { hasText: title });
    for (let tries = 1; !(await offer.isVisible()); tries++) {
      await this.press("Escape", "Control+.");
      await offer.waitFor({ timeout: 4000 }).catch((error: unknown) => {
        if (tries === 5) throw error;
      });
    }
    while (!(await offer.getAttribute("class"))?.includes("focused")) await this.press("ArrowDown");
    await this.press("Enter");
  }

  async squiggle(severity: "error" | "warning", state: "attached" | "detached" = "attached"): Promise<void> {
    await this.page.locator(`.squiggly-${severity}`).first().waitFor({ state });
  }

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  status(text: string): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  async screenshot(name: string): Promise<void> {
    await screenshot(this.page, name);
  }
}
