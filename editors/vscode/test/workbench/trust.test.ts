import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, test } from "node:test";
import { Workbench } from "./workbench";

const code = new Workbench();
after(() => code.stop());

test("a workspace chooses the server only once it is trusted", async () => {
  const wrapper = `${code.home}/server`;
  const program = path.resolve("server/grammar-ls");
  writeFileSync(wrapper, `#!/bin/sh\ntouch "$0.ran"\nexec "${program}" "$@"\n`, { mode: 0o755 });
  const settings = JSON.stringify({ "grammar-ls.serverPath": wrapper });
  await code.start({ "sums.grammar": "E -> E + E | id", ".vscode/settings.json": settings }, { trusted: false });

  await code.status("Restricted Mode").waitFor();
  await code.open("sums.grammar");
  await code.squiggle("error");
  assert.ok(!existsSync(`${wrapper}.ran`));

  await code.status("Restricted Mode").click();
  await code.page.getByRole("button", { name: /^Trust\b/ }).first().click();
  for (let waits = 0; !existsSync(`${wrapper}.ran`); waits++) {
    assert.ok(waits < 200, "the trusted workspace's server was never run");
    await code.page.waitForTimeout(200);
  }
});
