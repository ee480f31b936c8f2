import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { codeServerPackage } from "./workbench/code-server";

const grammarFiles: Record<string, string> = {
  "source.grammar": "syntaxes/grammar.tmLanguage.json",
  "source.bison": "syntaxes/bison.tmLanguage.json",
  "source.lezer": "syntaxes/lezer.tmLanguage.json",
  "source.c": `${codeServerPackage}/lib/vscode/extensions/cpp/syntaxes/c.tmLanguage.json`,
};

const registry = new Registry({
  onigLib: readFile(require.resolve("vscode-oniguruma/release/onig.wasm"))
    .then(loadWASM)
    .then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: async (scope) => {
    const file = grammarFiles[scope];
    return file === undefined ? null : parseRawGrammar(await readFile(file, "utf8"), file);
  },
});

/** Checks how the innermost scope starts, at the character after the mark ‸. */
function check(language: string, marked: string, expected: string): void {
  test(`${language}: ${JSON.stringify(marked)} is ${expected}`, async () => {
    const grammar = await registry.loadGrammar(`source.${language}`);
    assert.ok(grammar);
    let stack = INITIAL;
    let scope: string | undefined;
    for (const line of marked.split("\n")) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line.replace("‸", ""), stack);
      const column = line.indexOf("‸");
      if (column >= 0) scope = tokens.find((token) => column < token.endIndex)?.scopes.at(-1);
      stack = ruleStack;
    }
    assert.equal(scope?.slice(0, expected.length), expected);
  });
}

check("grammar", "‸E' -> + T E' | ε", "entity.name.function");
check("grammar", "E' -> + T E' | ‸ε", "constant.language");
check("grammar", "S -> E' ‸x E'", "source.grammar");
check("grammar", "S -> a ‸: b", "source.grammar");
check("grammar", "op‸->>", "keyword.control.arrow");
check("grammar", "(3) ‸T → id", "entity.name.function");
check("grammar", "<a list> ::= ‸<item>", "variable.other");
check("grammar", "s : '‸#' x", "string");
check("grammar", "s : x # ‸why", "comment");
check("grammar", "‸%left '+'", "keyword.other");
check("grammar", "E -> T { E.‸v = T.v }", "variable.other.attribute");
check("grammar", "E -> T { E↑v ← 1;\n ‸check T.v > 0 }", "keyword.control");
check("grammar", "S -> { ‸if } x", "source.grammar");

check("lezer", "@top ‸Program { a* }", "entity.name.function");
check("lezer", "‸list<item> { item+ }", "entity.name.function");
check("lezer", "a { b ‸!times c }", "constant.other.marker");
check("lezer", 'a { ![\\]"] ‸| b }', "keyword.control");

check("bison", "%token ‸<std::vector<int>> LIST", "entity.name.type");
check("bison", "%{\n‸int depth;\n%}", "storage.type");
check("bison", "%{\nvoid unclosed() {\n%}\n‸%token A", "keyword.other.directive");
check("bison", "%{ int x; %}\n‸%token A", "keyword.other.directive");
check("bison", "%%\n‸list\n  : item ;", "entity.name.function.rule");
check("bison", "%%\ne: e { if (f(‸$1)) g(); }", "variable.language");
check("bison", "%%\ne: e { f('}', \"}\"); /* } */ ‸return; }", "keyword.control.c");
check("bison", "%%\ne: e { if (x) { y } } ‸| NUM", "keyword.control.alternative");
check("bison", "%%\ne: '{' ‸NUM", "constant.other.token");
check("bison", "%%\ne: ;\n%%\n‸int main() {}", "storage.type");
