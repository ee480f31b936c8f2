import { execFileSync } from "node:child_process";
import * as path from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

/** The system's Chromium, which reaches nothing but loopback. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

export async function screenshot(page: Page, name: string): Promise<void> {
  await page.screenshot({
    path: path.resolve(__dirname, `../../../build/screenshots/${name.replace(/\W+/g, "-")}.png`),
  });
}
