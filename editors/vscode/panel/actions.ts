// What a state does, in the terms in which the views show it.
import { append, endMarker, type Grammar } from "./grammar";
import type { Item, RuleId, Sets, State, StateId, SymbolId } from "./model";

export type Action =
  | { kind: "shift" | "goto"; state: StateId }
  | { kind: "reduce" | "expand"; rule: RuleId }
  | { kind: "accept" | "error" };

/** A row of a parse table. A cell with several actions is a conflict. */
export type Row = Map<SymbolId, Action[]>;

export function rowOfState(grammar: Grammar, state: State): Row {
  const row: Row = new Map();
  for (const [symbol, target] of state.transitions) {
    row.set(symbol, [{ kind: grammar.isTerminal(symbol) ? "shift" : "goto", state: target }]);
  }
  if (state.accepts) row.set(endMarker, [{ kind: "accept" }]);
  for (const [rule, tokens] of state.reductions) {
    for (const token of tokens) append(row, token, { kind: "reduce", rule });
  }
  for (const token of state.errors) {
    if ((row.get(token)?.length ?? 0) < 2) row.set(token, [{ kind: "error" }]);
  }
  return row;
}

export function rowOfSets(sets: Sets): Row {
  const row: Row = new Map();
  for (const [rule, tokens] of sets.predicts) {
    for (const token of tokens) append(row, token, { kind: "expand", rule });
  }
  return row;
}

export interface StateItem {
  item: Item;
  inKernel: boolean;
  /** For a complete item, the tokens on which it is reduced; else its lookahead, where that is known. */
  tokens: SymbolId[];
  inConflict: boolean;
}

/** The kernel, then the closure. */
export function itemsOf(grammar: Grammar, state: State): StateItem[] {
  const row = grammar.conflictStates.has(state.id) ? rowOfState(grammar, state) : undefined;
  const contested = (token: SymbolId) => (row?.get(token)?.length ?? 0) > 1;
  const reductions = new Map(state.reductions);
  const describe = (item: Item, entry: number): StateItem => {
    const next = grammar.next(item);
    const reduced = next === undefined ? reductions.get(item[0]) : undefined;
    const shifted = next ?? endMarker;
    return {
      item,
      inKernel: entry < state.kernel.length,
      tokens: reduced ?? state.lookaheads?.[entry] ?? [],
      inConflict: reduced ? reduced.some(contested) : contested(shifted) && row?.get(shifted)?.[0]?.kind !== "reduce",
    };
  };
  return [
    ...state.kernel.map(describe),
    ...state.closure.flatMap((symbol, index) =>
      grammar.rulesOf(symbol).map((rule) => describe([rule, 0], state.kernel.length + index)),
    ),
  ];
}

export function sameItem(one: Item, other: Item | undefined): boolean {
  return one[0] === other?.[0] && one[1] === other[1];
}
