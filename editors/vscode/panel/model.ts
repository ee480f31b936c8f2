// What the server says of a grammar. `server/panel/model.cpp` writes these, and docs/panel.md describes them.

export type SymbolId = number;
export type RuleId = number;
export type StateId = number;
export type Item = [rule: RuleId, dot: number];

export interface Summary {
  complete: boolean;
  dialect: string;
  algorithm: string;
  ruleCount: number;
  stateCount: number;
  shiftReduce: number;
  reduceReduce: number;
  ll1Conflicts?: number;
}

export interface GrammarSymbol {
  name: string;
  origin: "written" | "builtin" | "action" | "helper";
}

export interface Rule {
  lhs: SymbolId;
  rhs: SymbolId[];
  /** The rules that were made from one alternative of the text share it. */
  offset: number;
}

export interface ConflictHead {
  title: string;
  rule: RuleId;
  other: Item;
  /** That of the example; none for LL(1). */
  state?: StateId;
  stateCount: number;
}

export interface Overview extends Summary {
  stamp: string;
  /** The limit that kept the parser from being built, if any. */
  refusal: string;
  /** Terminals come first. */
  symbols: GrammarSymbol[];
  terminalCount: number;
  rules: Rule[];
  conflicts: ConflictHead[];
  conflictStates: StateId[];
}

export interface Focus {
  states: StateId[];
  item?: Item;
  nonterminal?: SymbolId;
  conflict?: number;
}

export interface State {
  id: StateId;
  kernel: Item[];
  /** The nonterminals whose rules the closure adds. */
  closure: SymbolId[];
  /** In a small grammar: one for each entry of `kernel`, then of `closure`. */
  lookaheads?: SymbolId[][];
  transitions: [SymbolId, StateId][];
  reductions: [RuleId, SymbolId[]][];
  /** The tokens that non-associativity forbids. */
  errors: SymbolId[];
  accepts: boolean;
}

export interface WaysIn {
  predecessors: StateId[];
  path: SymbolId[];
}

export interface Sets {
  id: SymbolId;
  nullable: boolean;
  first: SymbolId[];
  follow: SymbolId[];
  /** For LL(1). */
  predicts: [RuleId, SymbolId[]][];
}

export interface Tree {
  symbol?: string;
  rule?: RuleId;
  children?: Tree[];
  /** Where the parser stands. */
  dot?: boolean;
  attributes?: Record<string, string | number | boolean | null>;
}

/** A node's number in preorder, and the name of one of its attributes. */
export type AttributeOf = [node: number, name: string];
export interface Dependency {
  from: AttributeOf;
  to: AttributeOf;
}

export interface Conflict {
  /** A job may still find a better example. */
  searching: boolean;
  lines: string[];
  examples: { action: string; tree: Tree; sentence: string[] }[];
}

export interface Step {
  stack: string[];
  /** For LR. There is one more than there are symbols, unless the stack is cut. */
  states?: StateId[];
  stackCut?: boolean;
  position: number;
  action: "shift" | "reduce" | "expand" | "match" | "accept" | "error";
  rule?: RuleId;
  target?: StateId;
  note?: string;
}

export interface Trace {
  accepted: boolean;
  tokens: string[];
  steps: Step[];
  /** The index of the first step that settled a conflict. */
  firstConflict?: number;
  tree: Tree | null;
  dependencies?: Dependency[];
  error?: { message: string };
}

/** Something that was typed somewhere. */
export type Place = { symbol: SymbolId } | { rule: RuleId; dot?: number };

/** The methods `grammar/...`: their parameters and their results. */
export interface Requests {
  overview: [object, Overview];
  focus: [object, Focus];
  states: [{ ids: StateId[] }, State[]];
  waysIn: [{ state: StateId }, WaysIn];
  sets: [{ ids: SymbolId[] }, Sets[]];
  conflict: [{ index: number }, Conflict];
  parse: [{ input: string }, Trace];
}

/** Where the panel runs: beside an editor, or in a report. */
export interface Host {
  /** Null if the grammar has changed since the overview with this stamp. */
  ask<Name extends keyof Requests>(
    name: Name,
    params: Requests[Name][0],
    stamp?: string,
  ): Promise<Requests[Name][1] | null>;
  save(fileName: string, svg: string): void;
  /** Missing where there is no text to go to, and no server to parse. */
  editor?: { reveal(place: Place, stamp: string): void };
}

export const viewNames = ["automaton", "table", "sets", "conflicts", "rule", "parse"] as const;
export type ViewName = (typeof viewNames)[number];

/** From the extension to its webview. */
export type ToPanel =
  | { kind: "changed"; file: string }
  | { kind: "moved" }
  | { kind: "show"; view: ViewName }
  | { kind: "answer"; id: number; result?: unknown; error?: string };

export type FromPanel =
  | { kind: "ready" }
  | { kind: "ask"; id: number; name: keyof Requests; params: object; stamp?: string }
  | { kind: "reveal"; place: Place; stamp: string }
  | { kind: "save"; fileName: string; svg: string };
