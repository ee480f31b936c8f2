// Holds grammar-ls against @lezer/generator on seeded random grammars: the verdict, the unused names, and
// the number of exact states.
//
// usage: node compare.mjs PROGRAM [COUNT [FIRST_SEED]]
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randomGrammar } from "./random_grammar.mjs";

// The generator counts its states only in its log, which it sets up as it is loaded.
process.env.LOG = "time";
const { buildParserFile, GenError } = await import("@lezer/generator");

// How its messages begin, and the code that grammar-ls has for the same fault.
const codes = [
  [/^shift\/reduce/, "shift-reduce"],
  [/^reduce\/reduce/, "reduce-reduce"],
  [/^Overlapping tokens/, "token-overlap"],
  [/^(Inconsistent skip|Use of token)/, "skip-set"],
  [/^(Tokens from|Cyclic token|Too many different)/, "token-group"],
  [/^(Grammar contains zero-length|Invalid \(non-tail\))/, "token-rule"],
  [/^Reference to/, "undefined-symbol"],
  [/^(Unexpected|Empty expression)/, "syntax"],
  [/^/, "declaration"],
];

function byGenerator(text) {
  const result = { code: "ok", unused: [] };
  const { log } = console;
  console.log = (line) => (result.states ??= /^(\d+) states total/.exec(line)?.[1]);
  try {
    buildParserFile(text, { warn: (warning) => result.unused.push(.../(?<=^Unused rule ')[^']*/.exec(warning) ?? []) });
  } catch (error) {
    result.message = error.message;
    result.code = error instanceof GenError ? codes.find(([start]) => start.test(error.message))[1] : "crash";
  } finally {
    console.log = log;
  }
  return result;
}

function byProgram(program, texts) {
  const folder = mkdtempSync(join(tmpdir(), "lezer-"));
  try {
    const files = texts.map((_, at) => join(folder, `${at}.grammar`));
    files.forEach((file, at) => writeFileSync(file, texts[at]));
    const run = spawnSync(program, ["check", "--format", "json", ...files], { encoding: "utf8", maxBuffer: 2 ** 30 });
    if (run.status !== 0 && run.status !== 1) throw run.error ?? new Error(run.stderr || run.signal);
    return run.stdout.trim().split("\n").map((line) => JSON.parse(line));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function difference(text, expected, actual) {
  const found = new Set(actual.diagnostics.filter((each) => each.severity === 1).map((each) => each.code));
  // The generator stops at its first failing stage, so only a stage that it passed rules anything out.
  const hasConflict = found.has("shift-reduce") || found.has("reduce-reduce");
  if (expected.code === "ok" ? found.size > 0 : !found.has(expected.code) || (expected.states && hasConflict)) {
    return `expected ${expected.message ?? "no error"}\nfound ${[...found].join(", ") || "no error"}`;
  }
  if (!expected.states) return null;
  const unused = actual.diagnostics.flatMap((each) => /(?<=')[^']*(?=' is never used)/.exec(each.message) ?? []);
  if (unused.sort().join() !== expected.unused.sort().join()) return `unused: ${expected.unused}, not ${unused}`;
  // grammar-ls adds a state that accepts for each start.
  const states = Number(expected.states) + text.match(/@top|\| Note/g).length;
  return actual.stateCount === states ? null : `expected ${states} states, found ${actual.stateCount}`;
}

const [program, count = 800, firstSeed = 0] = process.argv.slice(2);
const texts = Array.from({ length: Number(count) }, (_, at) => randomGrammar(Number(firstSeed) + at));
const tally = {};
byProgram(program, texts).forEach((actual, at) => {
  const expected = byGenerator(texts[at]);
  const fault = expected.code === "crash" ? null : difference(texts[at], expected, actual);
  const outcome = fault ? "DIFFERENT" : expected.code;
  tally[outcome] = (tally[outcome] ?? 0) + 1;
  if (fault) console.log(`seed ${Number(firstSeed) + at}: ${fault}\n${texts[at]}`);
});
console.log(tally);
const exercised = ["ok", "shift-reduce", "reduce-reduce", "token-overlap", "skip-set", "token-group"];
process.exit(!tally.DIFFERENT && exercised.every((code) => tally[code] >= count / 200) ? 0 : 1);
