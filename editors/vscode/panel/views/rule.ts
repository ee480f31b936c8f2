import { classes, fill, html, link } from "../dom";
import { Canvas } from "../drawing/canvas";
import { drawRailroad } from "../drawing/railroad";
import { at, type Grammar } from "../grammar";
import type { RuleId, SymbolId } from "../model";
import { longList } from "./long-list";
import type { Controls, Selection, View } from "./view";

export class RuleView implements View {
  readonly title = "Rule";
  readonly element: HTMLElement;
  private readonly bar = html("div", { class: "bar" });
  private readonly details = html("div", { class: "details" });
  private readonly canvas: Canvas;

  constructor(private readonly controls: Controls) {
    this.canvas = new Canvas("The railroad diagram", (svg) => controls.save("rule", svg));
    this.element = html("section", {}, this.bar, this.canvas.element, this.details);
  }

  draw(grammar: Grammar, { nonterminal, item }: Selection): Promise<void> {
    const go = (symbol: SymbolId) => {
      if (grammar.rulesOf(symbol).length > 0) this.controls.select({ nonterminal: symbol });
      this.controls.point({ symbol });
    };
    const options = grammar.nonterminals.map((symbol) => html("option", {}, grammar.name(symbol)));
    const chooser = html("select", { "aria-label": "Nonterminal", "data-key": "nonterminal" }, ...options);
    chooser.selectedIndex = grammar.nonterminals.indexOf(nonterminal);
    chooser.addEventListener("change", () => go(at(grammar.nonterminals, chooser.selectedIndex)));
    fill(this.bar, [chooser]);

    const line = (rule: RuleId) =>
      html(
        "div",
        { class: classes({ line: true, marked: rule === item?.[0] }) },
        link(grammar.showRule(rule), () => this.controls.point({ rule })),
        html("span", { class: "faint" }, `rule ${rule}`),
      );
    const users = grammar.nonterminals.filter((user) =>
      grammar.rulesOf(user).some((rule) => grammar.rule(rule).rhs.includes(nonterminal)),
    );
    const user = (symbol: SymbolId) =>
      html(
        "span",
        { class: "chip" },
        link(grammar.name(symbol), () => go(symbol), { class: "nonterminal" }),
      );
    fill(this.details, [
      html(
        "dl",
        {},
        html("dt", {}, "Used by"),
        html("dd", {}, ...(users.length > 0 ? longList(users, 8, user) : ["no rule"])),
        html("dt", {}, "Rules"),
        html("dd", {}, ...longList(grammar.rulesOf(nonterminal), 40, line)),
      ),
    ]);
    this.canvas.show(drawRailroad(grammar, nonterminal, go));
    return Promise.resolve();
  }
}
