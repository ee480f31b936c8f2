import type { Grammar } from "../grammar";
import type { Item, Place, StateId, SymbolId, ViewName } from "../model";

/** What all views have in sight. The cursor sets it, and so does a click. */
export interface Selection {
  state: StateId;
  nonterminal: SymbolId;
  conflict: number;
  item?: Item;
  /** The states that have the cursor's item. */
  states: StateId[];
}

/** What a view may do to the panel. */
export interface Controls {
  /** Draws again, in another view if one is named. */
  select(change: Partial<Selection>, view?: ViewName): void;
  /** Leads to the text; in a report, to the rule's diagram. */
  reveal(place: Place): void;
  /** Leads to the text if there is one. */
  point(place: Place): void;
  save(name: string, svg: string): void;
}

export interface View {
  readonly title: string;
  readonly element: HTMLElement;
  /** Calls never overlap. */
  draw(grammar: Grammar, selection: Selection): Promise<void>;
}
