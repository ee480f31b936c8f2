import type { Host, Item, Overview, Requests, Rule, RuleId, Sets, State, StateId, SymbolId } from "./model";
import { clipped } from "./wording";

/** The text has changed under a request. A new drawing is on its way, so this is no fault. */
export class Stale extends Error {}

/** For an index that the server gave. */
export function at<T>(list: readonly T[], index: number): T {
  const element = list[index];
  if (element === undefined) throw new RangeError(`there is no entry ${index}`);
  return element;
}

export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first) }, (_, index) => first + index);
}

export function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Records that are fetched when they are first needed. */
class Records<T extends { id: number }> {
  private static readonly mostAtOnce = 32;
  private readonly known = new Map<number, T>();

  constructor(private readonly fetch: (ids: number[]) => Promise<T[]>) {}

  peek(id: number): T | undefined {
    return this.known.get(id);
  }

  async get(ids: number[]): Promise<T[]> {
    const missing = ids.filter((id) => !this.known.has(id));
    while (missing.length > 0) {
      for (const record of await this.fetch(missing.splice(0, Records.mostAtOnce))) this.known.set(record.id, record);
    }
    return ids.flatMap((id) => this.known.get(id) ?? []);
  }
}

export const endMarker: SymbolId = 0;

/** One version of a grammar. */
export class Grammar {
  readonly states = new Records<State>((ids) => this.ask("states", { ids }));
  readonly sets = new Records<Sets>((ids) => this.ask("sets", { ids }));
  readonly conflictStates: ReadonlySet<StateId>;
  /** Those that have rules, without the added start symbol. */
  readonly nonterminals: SymbolId[];
  private readonly rulesByLhs = new Map<SymbolId, RuleId[]>();

  constructor(
    readonly overview: Overview,
    private readonly host: Host,
  ) {
    for (const [id, rule] of overview.rules.entries()) append(this.rulesByLhs, rule.lhs, id);
    this.nonterminals = [...this.rulesByLhs.keys()].slice(1).sort((one, other) => one - other);
    this.conflictStates = new Set(overview.conflictStates);
  }

  async ask<Name extends keyof Requests>(name: Name, params: Requests[Name][0]): Promise<Requests[Name][1]> {
    const result = await this.host.ask(name, params, this.overview.stamp);
    if (result === null) throw new Stale();
    return result;
  }

  get topDown(): boolean {
    return this.overview.algorithm === "ll1";
  }

  /** As a book orders a table's columns: the end marker last. */
  get terminals(): SymbolId[] {
    return [...range(1, this.overview.terminalCount), endMarker];
  }

  isTerminal(symbol: SymbolId): boolean {
    return symbol < this.overview.terminalCount;
  }

  name(symbol: SymbolId): string {
    return at(this.overview.symbols, symbol).name;
  }

  /** The end marker last. */
  names(tokens: SymbolId[]): string[] {
    const ordered = tokens[0] === endMarker ? [...tokens.slice(1), endMarker] : tokens;
    return ordered.map((token) => this.name(token));
  }

  rule(id: RuleId): Rule {
    return at(this.overview.rules, id);
  }

  rulesOf(symbol: SymbolId): RuleId[] {
    return this.rulesByLhs.get(symbol) ?? [];
  }

  isStartRule(id: RuleId): boolean {
    return this.rule(id).lhs === this.rule(0).lhs;
  }

  next([rule, dot]: Item): SymbolId | undefined {
    return this.rule(rule).rhs[dot];
  }

  /** `E → E + T` */
  showRule(id: RuleId): string {
    const { lhs, rhs } = this.rule(id);
    return `${this.name(lhs)} → ${rhs.map((symbol) => this.name(symbol)).join(" ") || "ε"}`;
  }

  /** `E → E • + T`. Symbols far from the dot give way to `…` where the item is longer than `length`. */
  showItem([rule, dot]: Item, length = Infinity): string {
    const { lhs, rhs } = this.rule(rule);
    const word = (symbol: SymbolId) => clipped(this.name(symbol), length / 2);
    const words = rhs.map(word);
    let first = Math.max(0, dot - length);
    let last = Math.min(words.length, dot + length);
    for (;;) {
      const before = [...(first > 0 ? ["…"] : []), ...words.slice(first, dot)];
      const after = [...words.slice(dot, last), ...(last < words.length ? ["…"] : [])];
      const text = [word(lhs), "→", ...before, "•", ...after].join(" ");
      if (text.length <= length || (dot - first <= 1 && last - dot <= 1)) return text;
      if (dot - first > last - dot) first++;
      else last--;
    }
  }
}
