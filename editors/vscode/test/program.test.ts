import assert from "node:assert/strict";
import * as os from "node:os";
import { test } from "node:test";
import { faultOf, serverProgram } from "../src/program";

test("the setting names a command or a path", () => {
  const named = (setting: string) => serverProgram(setting, "/extension", "/project");
  assert.equal(named(""), "/extension/server/grammar-ls");
  assert.equal(named("grammar-ls"), "grammar-ls");
  assert.equal(named("build/grammar-ls"), "/project/build/grammar-ls");
  assert.equal(named("/opt/grammar-ls"), "/opt/grammar-ls");
  assert.equal(named("~/bin/grammar-ls"), `${os.homedir()}/bin/grammar-ls`);
});

test("a program that cannot be the server is refused with the cause", async () => {
  assert.equal(await faultOf(`${__dirname}/missing`), "there is no such file");
  assert.equal(await faultOf(__filename), "it is not executable");
  assert.equal(await faultOf(process.execPath), "it is another program");
  assert.equal(await faultOf("false"), "it fails when it is run");
});
