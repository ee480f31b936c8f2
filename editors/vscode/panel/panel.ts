import { button, fill, html, notice } from "./dom";
import { Grammar, Stale } from "./grammar";
import { type Host, type Place, type ViewName, viewNames } from "./model";
import { AutomatonView } from "./views/automaton";
import { ConflictsView } from "./views/conflicts";
import { ParseView } from "./views/parse";
import { RuleView } from "./views/rule";
import { SetsView } from "./views/sets";
import { TableView } from "./views/table";
import type { Controls, Selection, View } from "./views/view";
import { conflictCount, verdictOf } from "./wording";

/** The tabs, the selection that they share, and the loop that keeps the one in sight up to date. */
export class Panel implements Controls {
  private readonly views: Record<ViewName, View> = {
    automaton: new AutomatonView(this),
    table: new TableView(this),
    sets: new SetsView(this),
    conflicts: new ConflictsView(this),
    rule: new RuleView(this),
    parse: new ParseView(this),
  };
  private readonly tabs = new Map<ViewName, HTMLButtonElement>();
  private readonly heading = html("h1");
  private readonly main = html("main", { role: "tabpanel" });

  private file = "";
  private grammar?: Grammar;
  private view: ViewName = "automaton";
  private selection: Selection = { state: 0, nonterminal: -1, conflict: 0, states: [] };
  /** What is out of date. Whatever comes up during a drawing is done once, after it. */
  private readonly due = new Set<"grammar" | "cursor" | "view">();
  private busy = false;

  constructor(private readonly host: Host) {
    for (const name of viewNames) {
      if (name !== "parse" || host.editor)
        this.tabs.set(
          name,
          button("", () => this.select({}, name), { role: "tab" }),
        );
    }
    const tabList = html("nav", { role: "tablist" }, ...this.tabs.values());
    tabList.addEventListener("keydown", ({ key }) => {
      if (key === "ArrowLeft" || key === "ArrowRight") this.turn(key === "ArrowLeft" ? -1 : 1);
    });
    document.body.append(html("header", {}, this.heading, tabList), this.main);
  }

  /** The grammar may have changed. */
  load(file: string): void {
    if (file !== this.file) this.grammar = undefined;
    this.file = file;
    this.schedule("grammar");
  }

  followCursor(): void {
    this.schedule("cursor");
  }

  select(change: Partial<Selection>, view = this.view): void {
    this.selection = { ...this.selection, ...change };
    this.view = view;
    this.schedule("view");
  }

  reveal(place: Place): void {
    if (this.host.editor) this.point(place);
    else if ("symbol" in place) this.select({ nonterminal: place.symbol }, "rule");
    else if (this.grammar)
      this.select({ nonterminal: this.grammar.rule(place.rule).lhs, item: [place.rule, place.dot ?? 0] }, "rule");
  }

  point(place: Place): void {
    if (this.grammar) this.host.editor?.reveal(place, this.grammar.overview.stamp);
  }

  save(name: string, svg: string): void {
    this.host.save(`${this.file.replace(/^.*[/\\]|\.\w+$/g, "")}-${name}.svg`, svg);
  }

  private turn(steps: number): void {
    const names = [...this.tabs].flatMap(([name, tab]) => (tab.hidden ? [] : name));
    this.select({}, names.at((names.indexOf(this.view) + steps) % names.length));
    this.tabs.get(this.view)?.focus();
  }

  private schedule(what: "grammar" | "cursor" | "view"): void {
    this.due.add(what);
    if (!this.busy) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.busy = true;
    this.main.ariaBusy = "true";
    while (this.due.size > 0) {
      try {
        this.due.delete("view");
        if (this.due.delete("grammar")) await this.fetchGrammar();
        if (this.due.delete("cursor")) await this.fetchFocus();
        await this.draw();
      } catch (error) {
        if (error instanceof Stale) this.due.add("grammar");
        else fill(this.main, [notice(error instanceof Error ? error.message : String(error))]);
      }
    }
    this.busy = false;
    this.main.ariaBusy = "false";
  }

  private async fetchGrammar(): Promise<void> {
    const overview = await this.host.ask("overview", {});
    if (!overview) return;
    // Numbers mean something else in a new version, so what was clicked gives way to the cursor.
    if (overview.stamp !== this.grammar?.overview.stamp) {
      this.selection = { ...this.selection, item: undefined, states: [] };
      this.due.add("cursor");
    }
    this.grammar = new Grammar(overview, this.host);
  }

  private async fetchFocus(): Promise<void> {
    if (!this.grammar) return;
    const { states, item, nonterminal, conflict } = await this.grammar.ask("focus", {});
    const old = this.selection;
    this.selection = {
      states,
      item,
      state: states[0] ?? old.state,
      nonterminal: nonterminal ?? old.nonterminal,
      conflict: conflict ?? old.conflict,
    };
  }

  private async draw(): Promise<void> {
    const grammar = this.grammar;
    if (!grammar) return;
    const { overview } = grammar;
    if (grammar.topDown && this.view === "automaton") this.view = "table";
    this.drawHeader(grammar);
    const [first] = grammar.nonterminals;
    if (first === undefined || (overview.refusal !== "" && this.view !== "sets" && this.view !== "rule")) {
      fill(this.main, [notice(overview.refusal || "This text has no rules yet.")]);
      return;
    }
    const { state, nonterminal, conflict } = this.selection;
    if (state >= overview.stateCount) this.selection.state = 0;
    if (!grammar.nonterminals.includes(nonterminal)) this.selection.nonterminal = first;
    if (conflict >= overview.conflicts.length) this.selection.conflict = 0;

    const view = this.views[this.view];
    const focused = document.activeElement?.getAttribute("data-key");
    if (!view.element.isConnected) fill(this.main, [view.element]);
    await view.draw(grammar, this.selection);
    if (!focused || !document.hasFocus() || document.activeElement !== document.body) return;
    view.element.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  }

  private drawHeader({ overview, topDown }: Grammar): void {
    const verdict = html("span", { class: conflictCount(overview) > 0 ? "error" : "faint" }, verdictOf(overview));
    fill(this.heading, [html("b", {}, this.file), verdict]);
    for (const [name, tab] of this.tabs) {
      const count = name === "conflicts" ? conflictCount(overview) : 0;
      fill(tab, [this.views[name].title, count > 0 && html("span", { class: "badge" }, count.toLocaleString("en-US"))]);
      tab.hidden = topDown && name === "automaton";
      tab.ariaSelected = String(name === this.view);
      tab.tabIndex = name === this.view ? 0 : -1;
    }
  }
}
