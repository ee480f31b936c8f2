import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { Workbench } from "./workbench";

const code = new Workbench();

before(() =>
  code.start({
    "sums.grammar": "# Sums of names\nE -> E + T | T\nT -> id",
    "sums.y": "%token NUM\n%%\nsum: sum '+' sum { $$ = add($1, $3); }\n   | NUM\n   ;\n",
  }),
);
after(() => code.stop());

/** The steps run in order in one window. Each leaves a picture in build/screenshots, also when it fails. */
function step(name: string, act: () => Promise<void>): void {
  test(name, () => act().finally(() => code.screenshot(name)));
}

step("a typed conflict gets a squiggle", async () => {
  await code.open("sums.grammar");
  await code.press("Control+End");
  await code.type(" | T * T");
  await code.squiggle("error");
  await code.press("ArrowLeft", "ArrowLeft");
  assert.match(await code.hover("shift/reduce"), /shift\/reduce conflict on '\*'/);
});

step("a hover gives sets and items", async () => {
  await code.press("Escape", "Control+Home", "ArrowDown", "End", "Control+ArrowLeft");
  const hover = await code.hover("FOLLOW");
  assert.match(hover, /FIRST\s+id/);
  assert.match(hover, /E\s→\s•\sT/);
});

step("the squiggle goes with the conflict", async () => {
  await code.press("Escape", "Control+End", ...Array<string>(" | T * T".length).fill("Backspace"));
  await code.squiggle("error", "detached");
});

step("a conflict in a Bison file is a warning", async () => {
  await code.open("sums.y");
  await code.squiggle("warning");
});

step("a setting takes effect at once", async () => {
  code.configure({ "grammar-ls.algorithm": "earley" });
  await code.notification("grammar-ls.algorithm is ignored").waitFor();
});

step("an untitled document is analysed", async () => {
  await code.run("File: New Untitled Text File");
  await code.page.locator('.monaco-editor.focused[data-uri^="untitled:"]').waitFor();
  await code.type("E -> E + E | id");
  await code.run("Change Language Mode");
  await code.pick("Grammar (BNF)");
  await code.squiggle("error");
});

step("a missing server says what to do", async () => {
  code.configure({ "grammar-ls.serverPath": "/no/such/server" });
  await code.notification("there is no such file. Correct the setting grammar-ls.serverPath").waitFor();
  await code.squiggle("error", "detached");
});

step("a crashed server restarts at a click", async () => {
  const wrapper = `${code.home}/server`;
  const program = path.resolve("server/grammar-ls");
  writeFileSync(wrapper, `#!/bin/sh\necho $$ >"$0.pid"\nexec "${program}" "$@"\n`, { mode: 0o755 });
  code.configure({ "grammar-ls.serverPath": wrapper });
  await code.squiggle("error");

  process.kill(Number(readFileSync(`${wrapper}.pid`, "utf8")), "SIGKILL");
  await code.squiggle("error", "detached");
  await code.notification("stopped unexpectedly").getByRole("button", { name: "Restart Server" }).click();
  await code.squiggle("error");
});
