// The shape of a railroad diagram. The server has plain rules only, so this finds again the options, groups and
// repetitions that they were made from.
import { append, at, type Grammar } from "../grammar";
import type { SymbolId } from "../model";

export type Track =
  | { kind: "symbol"; symbol: SymbolId }
  | { kind: "sequence" | "choice"; parts: Track[] }
  | { kind: "loop"; body: Track; separator: Track };

type Word = SymbolId[];

/** Deeper than this, rules are drawn as they are. */
const deepest = 12;
/** The search for a product is cubic, so it is for the rules of one alternative and not for thousands. */
const mostSymbolsFactored = 2000;

const nothing: Track = { kind: "sequence", parts: [] };

export function isNothing(track: Track): boolean {
  return track.kind === "sequence" && track.parts.length === 0;
}

function joined(kind: "sequence" | "choice", parts: Track[]): Track {
  const flat = parts.flatMap((part) => (part.kind === kind ? part.parts : [part]));
  return flat.length === 1 ? at(flat, 0) : { kind, parts: flat };
}

/** Two sets of words, neither just the empty word, whose concatenations are exactly `words`. */
function asProduct(words: Word[]): [Word[], Word[]] | undefined {
  const all = new Set(words.map(String));
  const longest = words.reduce((one, other) => (other.length > one.length ? other : one));
  for (let cut = 1; cut < longest.length; cut++) {
    const head = String(longest.slice(0, cut));
    const tails = words.filter((word) => String(word.slice(0, cut)) === head).map((word) => word.slice(cut));
    const tail = longest.slice(cut);
    const heads = words
      .filter((word) => String(word.slice(-tail.length)) === String(tail))
      .map((word) => word.slice(0, -tail.length))
      .filter((word) => tails.every((each) => all.has(String([...word, ...each]))));
    if (new Set(heads.flatMap((word) => tails.map((each) => String([...word, ...each])))).size === all.size) {
      return [heads, tails];
    }
  }
  return undefined;
}

export class Tracks {
  /** Helpers may be used many times within each other, so their number is bounded as well as their depth. */
  private helpersLeft = 200;

  constructor(private readonly grammar: Grammar) {}

  of(symbol: SymbolId, depth = 0): Track {
    const alternatives = new Map<number, Word[]>();
    for (const id of this.grammar.rulesOf(symbol)) {
      const { rhs, offset } = this.grammar.rule(id);
      append(
        alternatives,
        offset,
        rhs.filter((each) => this.originOf(each) !== "action"),
      );
    }
    const choice = () =>
      joined(
        "choice",
        [...alternatives.values()].map((words) => this.factored(words, depth)),
      );
    const mayLoop = alternatives.size <= 2 || this.originOf(symbol) === "helper";
    return (mayLoop ? this.asLoop(symbol, [...alternatives.values()].flat(), depth) : undefined) ?? choice();
  }

  private originOf(symbol: SymbolId): string {
    return at(this.grammar.overview.symbols, symbol).origin;
  }

  /** `L → x | L , x`, `L → ε | x L`, `L → x | L L`, and their mirror images. */
  private asLoop(symbol: SymbolId, words: Word[], depth: number): Track | undefined {
    const bases = words.filter((word) => !word.includes(symbol));
    const recursive = words.filter((word) => word.includes(symbol));
    if (bases.length === 0 || recursive.length === 0) return undefined;
    const loop = (body: Word[], separator: Track): Track => ({
      kind: "loop",
      body: this.factored(body, depth),
      separator,
    });
    if (recursive.every((word) => String(word) === String([symbol, symbol]))) return loop(bases, nothing);

    const left = recursive.every((word) => word.lastIndexOf(symbol) === 0);
    if (!left && !recursive.every((word) => word.indexOf(symbol) === word.length - 1)) return undefined;
    const rounds = recursive.map((word) => (left ? word.slice(1) : word.slice(0, -1)));
    if (bases.every((word) => word.length === 0)) return joined("choice", [nothing, loop(rounds, nothing)]);
    if (rounds.map(String).sort().join(";") === bases.map(String).sort().join(";")) return loop(bases, nothing);
    if (bases.length > 1) return undefined;
    const base = at(bases, 0);
    const repeatsBase = (word: Word) =>
      String(left ? word.slice(-base.length) : word.slice(0, base.length)) === String(base);
    if (!rounds.every(repeatsBase)) return undefined;
    const separators = rounds.map((word) => (left ? word.slice(0, -base.length) : word.slice(base.length)));
    // The way back runs from right to left, where only single symbols read the same.
    return separators.every((word) => word.length <= 1) ? loop(bases, this.factored(separators, depth)) : undefined;
  }

  private factored(words: Word[], depth: number): Track {
    const factors: Track[] = [];
    const factorable = words.length > 1 && depth < deepest && words.flat().length <= mostSymbolsFactored;
    let rest = words;
    for (let product; factorable && (product = asProduct(rest)); rest = product[1]) {
      factors.push(this.factored(product[0], depth + 1));
    }
    const full = rest.filter((word) => word.length > 0);
    const branches =
      factorable && full.length > 0 && full.length < rest.length
        ? [nothing, this.factored(full, depth + 1)]
        : rest.map((word) =>
            joined(
              "sequence",
              word.map((symbol) => this.symbol(symbol, depth)),
            ),
          );
    return joined("sequence", [...factors, joined("choice", branches)]);
  }

  private symbol(symbol: SymbolId, depth: number): Track {
    const opens = this.originOf(symbol) === "helper" && this.grammar.rulesOf(symbol).length > 0;
    return opens && depth < deepest && this.helpersLeft-- > 0 ? this.of(symbol, depth + 1) : { kind: "symbol", symbol };
  }
}
