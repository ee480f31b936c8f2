import { at, type Grammar, range } from "../grammar";
import type { State, StateId } from "../model";

/** Up to this many states are drawn whole. */
const mostDrawnWhole = 20;
const predecessorsShown = 3;
const successorsAtATime = 6;
/** A further state closes the one that was opened first, so that the layout stays quick. */
const mostOpen = 4;

export interface Part {
  whole: boolean;
  states: State[];
  /** Those whose items and neighbours are shown. */
  open: Set<StateId>;
  /** The transitions of open states whose targets are not shown. */
  hidden: Map<StateId, number>;
}

export function isSmall(grammar: Grammar): boolean {
  return grammar.overview.stateCount <= mostDrawnWhole;
}

/** In the order in which the state's items show their symbols, with the closure's gotos before its shifts. */
function successorsOf(grammar: Grammar, state: State): StateId[] {
  const shown = [...state.kernel.map((item) => grammar.next(item)), ...state.closure];
  const ranks = new Map([...new Set(shown)].map((symbol, place) => [symbol, place]));
  const rank = (symbol: number) => ranks.get(symbol) ?? ranks.size;
  return [...state.transitions].sort(([one], [other]) => rank(one) - rank(other)).map(([, target]) => target);
}

/** The part of an automaton that the user has opened. */
export class Neighbourhood {
  /** How many successors each open state shows. */
  private readonly opened = new Map<StateId, number>();

  clear(): void {
    this.opened.clear();
  }

  open(state: StateId): void {
    if (!this.opened.has(state)) this.opened.set(state, successorsAtATime);
    if (this.opened.size > mostOpen) this.opened.delete(at([...this.opened.keys()], 0));
  }

  showMore(state: StateId): void {
    this.opened.set(state, (this.opened.get(state) ?? 0) + successorsAtATime);
  }

  async part(grammar: Grammar, whole: boolean): Promise<Part> {
    if (whole) {
      const all = range(0, grammar.overview.stateCount);
      return { whole, states: await grammar.states.get(all), open: new Set(all), hidden: new Map() };
    }
    const open = await grammar.states.get([...this.opened.keys()]);
    const shown = new Set(this.opened.keys());
    for (const state of open) {
      for (const id of successorsOf(grammar, state).slice(0, this.opened.get(state.id))) shown.add(id);
      const { predecessors } = await grammar.ask("waysIn", { state: state.id });
      if (predecessors.some((id) => id !== state.id && this.opened.has(id))) continue;
      for (const id of predecessors.slice(0, predecessorsShown)) shown.add(id);
    }
    const hidden = new Map(
      open.map(({ id, transitions }) => [id, transitions.filter(([, to]) => !shown.has(to)).length]),
    );
    return { whole, states: await grammar.states.get([...shown]), open: new Set(this.opened.keys()), hidden };
  }
}
