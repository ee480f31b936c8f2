import { type Action, type Row, rowOfSets, rowOfState } from "../actions";
import { classes, fill, html, link, widthOf } from "../dom";
import { at, type Grammar } from "../grammar";
import type { Sets, State, SymbolId } from "../model";
import { clipped } from "../wording";
import { Grid, type GridContent } from "./grid";
import { checkbox, statePicker } from "./state-picker";
import type { Controls, Selection, View } from "./view";

/** Past this many columns, most cells in sight would be empty. */
const mostColumnsShownWhole = 50;

/** The rows of a table: states, or for LL(1) nonterminals. */
interface Rows extends Omit<GridContent, "columns" | "cells"> {
  corner: string;
  cornerWidth: number;
  symbols: SymbolId[];
  actions(row: number): Row | undefined;
}

export class TableView implements View {
  readonly title = "Table";
  private readonly bar = html("div", { class: "bar" });
  private readonly grid = new Grid();
  readonly element = html("section", {}, this.bar, this.grid.element);
  private readonly known = new WeakMap<State | Sets, Row>();
  private wantsFewColumns?: boolean;

  constructor(private readonly controls: Controls) {}

  async draw(grammar: Grammar, selection: Selection): Promise<void> {
    const rows = grammar.topDown ? this.predictiveRows(grammar, selection) : this.stateRows(grammar, selection);
    const large = rows.symbols.length > mostColumnsShownWhole;
    const few = this.wantsFewColumns ?? large;
    await rows.load([rows.selected]);
    const selected = rows.actions(rows.selected);
    const symbols = rows.symbols.filter((symbol) => !few || selected?.has(symbol));
    const contested = symbols.findIndex((symbol) => (selected?.get(symbol)?.length ?? 0) > 1);
    const widths = await this.cellWidths(grammar, rows, !large);

    fill(this.bar, [
      ...(grammar.topDown ? [] : statePicker(grammar, selection, this.controls)),
      checkbox("Only this row's columns", few, (checked) => {
        this.wantsFewColumns = checked;
        this.controls.select({});
      }),
    ]);
    const columns = symbols.map((symbol) => ({
      label: grammar.name(symbol),
      width:
        Math.max(widthOf(clipped(grammar.name(symbol), 22)), widthOf(`s${rows.rowCount}`), widths.get(symbol) ?? 0) +
        16,
      kind: grammar.isTerminal(symbol) ? "terminal" : "nonterminal",
    }));
    const cells = (row: number) => {
      const actions = rows.actions(row);
      return actions && ((column: number) => this.cell(grammar, actions.get(at(symbols, column - 1)), !large));
    };
    this.grid.show(
      { ...rows, cells, columns: [{ label: rows.corner, width: rows.cornerWidth, kind: "" }, ...columns] },
      contested < 0 ? undefined : contested + 1,
    );
  }

  /** By symbol, over the rows that have wide cells: the selected one, some with conflicts, or all of a small LL(1) table. */
  private async cellWidths(grammar: Grammar, rows: Rows, inFull: boolean): Promise<Map<SymbolId, number>> {
    const wide =
      grammar.topDown && inFull ? [...grammar.nonterminals.keys()] : grammar.overview.conflictStates.slice(0, 32);
    await rows.load(wide);
    const widths = new Map<SymbolId, number>();
    for (const [symbol, actions] of [rows.selected, ...wide].flatMap((row) => [...(rows.actions(row) ?? [])])) {
      if (actions.length === 1 && !grammar.topDown) continue;
      const text = actions.map((action) => labelOf(grammar, action, inFull)).join(separatorIn(grammar));
      widths.set(symbol, Math.max(widths.get(symbol) ?? 0, widthOf(clipped(text, 40))));
    }
    return widths;
  }

  private remembered<Source extends State | Sets>(
    source: Source | undefined,
    make: (source: Source) => Row,
  ): Row | undefined {
    if (source && !this.known.has(source)) this.known.set(source, make(source));
    return source && this.known.get(source);
  }

  private stateRows(grammar: Grammar, selection: Selection): Rows {
    const open = (id: number) => {
      const [rule, dot] = grammar.states.peek(id)?.kernel[0] ?? [0, 0];
      this.controls.reveal({ rule, dot });
    };
    return {
      corner: "state",
      cornerWidth: 60,
      symbols: [...grammar.terminals, ...grammar.nonterminals],
      rowCount: grammar.overview.stateCount,
      selected: selection.state,
      actions: (id) => this.remembered(grammar.states.peek(id), (state) => rowOfState(grammar, state)),
      label: (id) =>
        html(
          "div",
          { class: classes({ contested: grammar.conflictStates.has(id) }) },
          link(String(id), () => open(id), { tabindex: -1 }),
        ),
      load: (ids) => grammar.states.get(ids),
      select: (state) => this.controls.select({ state }),
      open,
    };
  }

  private predictiveRows(grammar: Grammar, selection: Selection): Rows {
    const { nonterminals } = grammar;
    const open = (row: number) => this.controls.reveal({ symbol: at(nonterminals, row) });
    return {
      corner: "",
      cornerWidth: Math.min(180, Math.max(...nonterminals.map((symbol) => widthOf(grammar.name(symbol)))) + 20),
      symbols: grammar.terminals,
      rowCount: nonterminals.length,
      selected: Math.max(0, nonterminals.indexOf(selection.nonterminal)),
      actions: (row) => this.remembered(grammar.sets.peek(at(nonterminals, row)), rowOfSets),
      label: (row) =>
        html(
          "div",
          {},
          link(grammar.name(at(nonterminals, row)), () => open(row), { class: "nonterminal", tabindex: -1 }),
        ),
      load: (rows) => grammar.sets.get(rows.map((row) => at(nonterminals, row))),
      select: (row) => this.controls.select({ nonterminal: at(nonterminals, row) }),
      open,
    };
  }

  private cell(grammar: Grammar, actions: Action[] | undefined, inFull: boolean): HTMLElement | undefined {
    if (!actions) return undefined;
    const separator = separatorIn(grammar);
    const entries = actions.flatMap((action) => {
      const label = labelOf(grammar, action, inFull);
      const look = { class: action.kind, tabindex: -1 };
      if ("state" in action) return [separator, link(label, () => this.controls.select({ state: action.state }), look)];
      if ("rule" in action) return [separator, link(label, () => this.controls.reveal({ rule: action.rule }), look)];
      return [separator, html("span", { class: action.kind }, label)];
    });
    const title = actions.map((action) => meaningOf(grammar, action)).join("\n");
    return html("div", { class: classes({ contested: actions.length > 1 }), title }, ...entries.slice(1));
  }
}

function separatorIn(grammar: Grammar): string {
  return grammar.topDown ? " / " : "/";
}

function labelOf(grammar: Grammar, action: Action, inFull: boolean): string {
  if ("state" in action) return `${action.kind === "shift" ? "s" : ""}${action.state}`;
  if (!("rule" in action)) return action.kind === "accept" ? "acc" : "err";
  if (action.kind === "reduce") return `r${action.rule}`;
  return inFull ? grammar.showRule(action.rule) : String(action.rule);
}

function meaningOf(grammar: Grammar, action: Action): string {
  if ("state" in action) return `${action.kind === "shift" ? "shift, and go" : "go"} to state ${action.state}`;
  if ("rule" in action) return `${action.kind} ${grammar.showRule(action.rule)}`;
  return action.kind === "accept" ? "accept" : "error: the token is not associative";
}
