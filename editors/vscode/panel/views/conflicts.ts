import { fill, html, link, notice, svg, widthOf } from "../dom";
import { Canvas, type Drawing } from "../drawing/canvas";
import { drawTree } from "../drawing/tree";
import { at, type Grammar } from "../grammar";
import type { Conflict, ConflictHead, Item } from "../model";
import { clipped, conflictCount, counted } from "../wording";
import type { Controls, Selection, View } from "./view";

const captionHeight = 34;
const gutter = 32;
const retryDelay = 500;
/** Where the server ends its list. */
const mostListed = 50;

export class ConflictsView implements View {
  readonly title = "Conflicts";
  readonly element = html("section");
  private readonly canvas: Canvas;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(private readonly controls: Controls) {
    this.canvas = new Canvas("The two trees", (picture) => controls.save("conflict", picture));
  }

  async draw(grammar: Grammar, selection: Selection): Promise<void> {
    const head = grammar.overview.conflicts[selection.conflict];
    if (!head) {
      fill(this.element, [notice("There are no conflicts.")]);
      return;
    }
    const { lines, examples, searching } = await grammar.ask("conflict", { index: selection.conflict });
    // A search can end without any change of the diagnostics, and then nothing tells the panel.
    clearTimeout(this.retry);
    if (searching) this.retry = setTimeout(() => this.element.isConnected && this.controls.select({}), retryDelay);
    const sentences = [...new Set(examples.map(({ sentence }) => clipped(sentence.join(" "), 400)))].filter(Boolean);
    const facts = html(
      "div",
      { class: "facts" },
      examples.length > 0 &&
        html(
          "p",
          { class: "meaning" },
          lines.join(" ").replace(/^./, (first) => first.toUpperCase()),
        ),
      html(
        "dl",
        {},
        ...this.sides(grammar, head),
        ...sentences.flatMap((sentence) => [html("dt", {}, "Sentence"), html("dd", {}, sentence)]),
      ),
    );
    const reason = examples.length > 0 ? this.canvas.element : html("pre", { class: "list" }, lines.join("\n"));
    const listed = grammar.overview.conflicts.length;
    const grouped = conflictCount(grammar.overview) > listed;
    const cut = listed === mostListed ? ` The list ends at ${mostListed}.` : "";
    const bar = html(
      "div",
      { class: "bar" },
      this.chooser(grammar, selection.conflict),
      grouped && html("span", { class: "faint" }, `Conflicts with the same two sides are one entry.${cut}`),
    );
    fill(this.element, [bar, facts, reason]);
    if (examples.length > 0) this.canvas.show(this.sideBySide(grammar, examples));
  }

  private chooser(grammar: Grammar, chosen: number): HTMLElement {
    const { conflicts } = grammar.overview;
    const options = conflicts.map(({ title, rule }, index) =>
      html(
        "option",
        {},
        `${index + 1} of ${conflicts.length}: ${title} (${clipped(grammar.name(grammar.rule(rule).lhs), 30)})`,
      ),
    );
    const chooser = html("select", { "aria-label": "Conflict", "data-key": "conflict" }, ...options);
    chooser.selectedIndex = chosen;
    chooser.addEventListener("change", () => {
      this.controls.select({ conflict: chooser.selectedIndex });
      this.controls.point({ rule: at(conflicts, chooser.selectedIndex).rule });
    });
    return chooser;
  }

  private sides(grammar: Grammar, { rule, other, state, stateCount }: ConflictHead): HTMLElement[] {
    const side = (item: Item) => {
      const ending = grammar.isStartRule(item[0]) ? "Accept" : "Reduce";
      const verb = grammar.topDown ? "Expand" : grammar.next(item) === undefined ? ending : "Shift";
      const text = grammar.topDown ? grammar.showRule(item[0]) : grammar.showItem(item, 100);
      return [
        html("dt", {}, verb),
        html(
          "dd",
          {},
          link(text, () => this.controls.reveal({ rule: item[0], dot: item[1] })),
        ),
      ];
    };
    const sides = [...side([rule, grammar.rule(rule).rhs.length]), ...side(other)];
    if (state === undefined) return sides;
    const toState = link(`I${state}`, () => this.controls.select({ state }, "automaton"), { class: "shift" });
    return [
      ...sides,
      html("dt", {}, "State"),
      html("dd", {}, toState, stateCount > 1 && ` and ${counted(stateCount - 1, "other")}`),
    ];
  }

  private sideBySide(grammar: Grammar, examples: Conflict["examples"]): Drawing {
    const terminals = new Set(grammar.names(grammar.terminals));
    const whole: Drawing = { shapes: svg("g"), width: -gutter, height: 0 };
    for (const [index, { action, tree }] of examples.entries()) {
      const { shapes, width, height } = drawTree(tree, {
        name: `example ${index}`,
        isTerminal: (name) => terminals.has(name),
        onRule: (rule) => this.controls.reveal({ rule }),
      });
      const caption = clipped(action, Math.max(24, Math.floor(width / widthOf("m"))));
      const left = whole.width + gutter;
      const room = Math.max(width, widthOf(caption));
      shapes.setAttribute("transform", `translate(${left + (room - width) / 2} ${captionHeight})`);
      whole.shapes.append(
        svg("text", { class: "title middle", x: left + room / 2, y: 12 }, caption),
        svg("path", { class: "branch", d: `M${left} 20h${room}` }),
        shapes,
      );
      whole.width = left + room;
      whole.height = Math.max(whole.height, height + captionHeight);
    }
    return whole;
  }
}
