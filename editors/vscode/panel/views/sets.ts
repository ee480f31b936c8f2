import { button, classes, fill, html, link, notice } from "../dom";
import type { Grammar } from "../grammar";
import type { Sets, SymbolId } from "../model";
import { counted } from "../wording";
import { longList } from "./long-list";
import type { Controls, Selection, View } from "./view";

const rowsAtATime = 60;
/** Of a set that has more than `mostShownWhole`, this many tokens are shown until the rest is asked for. */
const shownOfMany = 5;
const mostShownWhole = 16;

export class SetsView implements View {
  readonly title = "Sets";
  private readonly filter = html("input", {
    type: "search",
    placeholder: "Filter nonterminals",
    "aria-label": "Filter nonterminals",
  });
  private readonly count = html("span", { class: "faint" });
  private readonly list = html("div", { class: "list" });
  readonly element = html("section", {}, html("div", { class: "bar" }, this.filter, this.count), this.list);
  private extraRows = 0;

  constructor(private readonly controls: Controls) {
    this.filter.addEventListener("input", () => {
      this.extraRows = 0;
      controls.select({});
    });
  }

  async draw(grammar: Grammar, { nonterminal }: Selection): Promise<void> {
    const wanted = this.filter.value.trim().toLowerCase();
    const matching = grammar.nonterminals.filter((symbol) => grammar.name(symbol).toLowerCase().includes(wanted));
    const middle = Math.max(0, matching.indexOf(nonterminal));
    const reach = rowsAtATime / 2 + this.extraRows;
    const first = Math.max(0, Math.min(middle - reach, matching.length - 2 * reach));
    const shown = await grammar.sets.get(matching.slice(first, first + 2 * reach));
    const more = (count: number, where: string) =>
      count > 0 &&
      button(`${count} more ${where}`, () => {
        this.extraRows += rowsAtATime;
        this.controls.select({});
      });

    this.count.textContent = counted(matching.length, "nonterminal");
    const header = html("tr", {}, html("th"), html("th", {}, "FIRST"), html("th", {}, "FOLLOW"));
    const table = html(
      "table",
      { class: "sets" },
      html("thead", {}, header),
      html("tbody", {}, ...shown.map((sets) => this.row(grammar, sets, nonterminal))),
    );
    const content = matching.length > 0 ? table : notice("No nonterminal has such a name.");
    fill(this.list, [more(first, "above"), content, more(matching.length - first - shown.length, "below")]);
    if (this.extraRows === 0) this.list.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }

  private row(grammar: Grammar, { id, nullable, first, follow }: Sets, selected: SymbolId): HTMLElement {
    const tokens = (set: SymbolId[]) =>
      longList(grammar.names(set), set.length > mostShownWhole ? shownOfMany : mostShownWhole, (name) =>
        html("span", { class: "chip terminal" }, name),
      );
    const name = link(
      grammar.name(id),
      () => {
        this.controls.select({ nonterminal: id });
        this.controls.reveal({ symbol: id });
      },
      { class: "nonterminal", "data-key": `set ${id}` },
    );
    return html(
      "tr",
      { class: classes({ selected: id === selected }) },
      html("th", { scope: "row" }, name),
      html("td", {}, nullable && html("span", { class: "chip", title: "nullable" }, "ε"), ...tokens(first)),
      html("td", {}, ...tokens(follow)),
    );
  }
}
