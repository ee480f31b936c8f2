import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { Workbench } from "./workbench";

const code = new Workbench();

before(() =>
  code.start({
    "sums.grammar": "# Sums of names\nE -> id",
    "words.grammar": '@top Sum { term }\nterm { Name | term "+" term }\n@tokens { Name { @asciiLetter+ } }\n',
    "sums.y": "%token NUM\n%%\nsum: sum '+' sum { $$ = add($1, $3); }\n   | NUM\n   ;\n",
  }),
);
after(() => code.stop());

/** The steps run in order in one window. Each leaves a picture in build/screenshots, also when it fails. */
function step(name: string, act: () => Promise<void>): void {
  test(name, () => act().finally(() => code.screenshot(name)));
}

step("a typed conflict gets a squiggle and a hover", async () => {
  await code.open("sums.grammar");
  await code.status("LALR(1) · 3 states · no conflicts").waitFor();
  await code.press("Control+End");
  await code.type(" | E + E");
  await code.squiggle("error");
  await code.status("5 states · 1 conflict").waitFor();
  const hover = await code.hover("FOLLOW");
  assert.match(hover, /shift\/reduce conflict on '\+'/);
  assert.match(hover, /FIRST\s+id/);
  await code.press("Escape");
});

step("a lens opens the conflict's two trees", async () => {
  await code.page.locator(".codelens-decoration a", { hasText: /^1 conflict$/ }).click();
  await code.panel.getByText("this 'E' has two trees").waitFor();
  assert.equal(await code.panel.locator(".node.dot").count(), 2);
});

step("a parse says where it settled a conflict", async () => {
  await code.panel.getByRole("tab", { name: "Parse" }).click();
  await code.panel.getByLabel("Sentence").fill("id+id+id");
  await code.panel.getByRole("button", { name: "step 6" }).click();
  await code.panel.getByText("conflict: preferred to reducing E → E + E").waitFor();
  await code.panel.getByRole("tab", { name: "Conflicts" }).click();
});

step("the quick fix takes the squiggle away, and the panel follows", async () => {
  await code.open("sums.grammar");
  await code.press("Control+End", "ArrowLeft");
  await code.quickFix("Make '+' left-associative");
  await code.squiggle("error", "detached");
  await code.panel.getByText("There are no conflicts.").waitFor();
});

step("the panel follows the cursor, and a click on a state leads to the text", async () => {
  await code.run("Grammar: Open Panel");
  await code.panel.getByRole("tab", { name: "Automaton" }).click();
  await code.open("sums.grammar");
  await code.press("Control+End", "ArrowLeft");
  await code.panel.locator(".state.current", { hasText: "E → E + • E" }).waitFor();
  await code.panel.locator(".state", { hasText: "E → id •" }).click();
  await code.panel.locator(".details", { hasText: /Reached by\s*id/ }).waitFor();
  await code.run("View: Focus First Editor Group");
  await code.status("(2 selected)").waitFor();
});

step("a sentence is parsed step by step", async () => {
  await code.panel.getByRole("tab", { name: "Parse" }).click();
  await code.panel.getByLabel("Sentence").fill("id + <b>");
  await code.panel.getByText(/^Rejected at '<.*no terminal/).waitFor();
  await code.panel.getByLabel("Sentence").fill("id+id");
  await code.panel.getByText("Accepted in 7 steps").waitFor();
  await code.panel.getByLabel("Previous step").click();
  await code.panel.locator("dd", { hasText: "reduce E → E + E" }).waitFor();
});

step("the status bar switches the algorithm", async () => {
  await code.status("LALR(1)").click();
  await code.pick("LL(1)");
  await code.status("LL(1) · 2 rules · 1 conflict").waitFor();
  await code.panel.getByRole("tab", { name: "Table" }).click();
  await code.panel.locator(".cell.contested", { hasText: "E → id / E → E + E" }).waitFor();
});

step("a Lezer file gets its language, its conflict and its diagram", async () => {
  await code.open("words.grammar");
  await code.status("Lezer").waitFor();
  await code.squiggle("error");
  await code.panel.getByRole("tab", { name: "Rule" }).click();
  await code.panel.locator("h1", { hasText: "words.grammar" }).waitFor();
  await code.panel.locator(".railroad").waitFor();
});

step("a conflict in a Bison file is a warning", async () => {
  await code.page.getByRole("tab", { name: /^Grammar/ }).click({ button: "middle" });
  await code.open("sums.y");
  await code.squiggle("warning");
});

step("a setting takes effect at once", async () => {
  await code.configure({ "grammar-ls.algorithm": "slr", "grammar-ls.severity": { "shift-reduce": "error" } });
  await code.status("SLR(1)").waitFor();
  await code.squiggle("error");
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
  await code.configure({ "grammar-ls.serverPath": "/no/such/server" });
  await code.notification("there is no such file. Correct the setting grammar-ls.serverPath").waitFor();
  await code.squiggle("error", "detached");
});

step("a crashed server restarts at a click", async () => {
  const wrapper = `${code.home}/server`;
  const program = path.resolve("server/grammar-ls");
  writeFileSync(wrapper, `#!/bin/sh\necho $$ >"$0.pid"\nexec "${program}" "$@"\n`, { mode: 0o755 });
  await code.configure({ "grammar-ls.serverPath": wrapper });
  await code.squiggle("error");

  process.kill(Number(readFileSync(`${wrapper}.pid`, "utf8")), "SIGKILL");
  await code.squiggle("error", "detached");
  await code.notification("stopped unexpectedly").getByRole("button", { name: "Restart Server" }).click();
  await code.squiggle("error");
});
