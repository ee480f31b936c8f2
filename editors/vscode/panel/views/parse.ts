import { button, type Child, classes, fill, html, link, notice } from "../dom";
import { Canvas } from "../drawing/canvas";
import { drawTree } from "../drawing/tree";
import { at, endMarker, type Grammar } from "../grammar";
import type { Step, Trace } from "../model";
import { counted } from "../wording";
import type { Controls, View } from "./view";

const tokensAhead = 24;

/** How many nodes of the tree these steps make. */
function nodesMadeBy(grammar: Grammar, steps: Step[]): number {
  return steps.filter(({ action, rule }) =>
    rule === undefined ? action === "shift" || action === "match" : !grammar.isStartRule(rule),
  ).length;
}

export class ParseView implements View {
  readonly title = "Parse";
  readonly element: HTMLElement;
  private readonly input = html("input", {
    type: "text",
    class: "sentence",
    placeholder: "Type a sentence of the grammar's terminals",
    "aria-label": "Sentence",
    spellcheck: false,
  });
  private readonly slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
  private readonly counter = html("span", { class: "faint" });
  private readonly stepper: HTMLElement;
  private readonly facts = html("div", { class: "facts" });
  private readonly canvas: Canvas;
  private last?: { stamp: string; input: string; trace: Trace };

  constructor(private readonly controls: Controls) {
    const move = (steps: number) => () => {
      this.slider.valueAsNumber += steps;
      controls.select({});
    };
    for (const field of [this.input, this.slider]) field.addEventListener("input", () => controls.select({}));
    this.stepper = html(
      "div",
      { class: "bar" },
      button("«", () => move(-this.slider.valueAsNumber)(), { title: "First step" }),
      button("‹", move(-1), { title: "Previous step" }),
      button("›", move(1), { title: "Next step" }),
      this.slider,
      this.counter,
    );
    this.canvas = new Canvas("The parse tree", (svg) => controls.save("parse", svg));
    this.element = html(
      "section",
      {},
      html("div", { class: "bar" }, this.input),
      this.stepper,
      this.facts,
      this.canvas.element,
    );
  }

  async draw(grammar: Grammar): Promise<void> {
    const { complete } = grammar.overview;
    if (!complete || this.input.value.trim() === "") {
      this.stepper.hidden = this.canvas.element.hidden = true;
      const invitation =
        "Type terminals, with or without spaces, to step through their parse. The empty sentence is ε.";
      fill(this.facts, [notice(complete ? invitation : "The exact states are being built.")]);
      return;
    }
    const trace = await this.trace(grammar);
    const index = this.slider.valueAsNumber;
    const step = trace.steps[index];
    this.counter.textContent = `step ${index + 1} of ${trace.steps.length}`;
    const outcome = trace.error?.message ?? `accepted in ${counted(trace.steps.length, "step")}`;
    fill(this.facts, [
      html(
        "p",
        { class: `meaning ${trace.error ? "error" : "accept"}`, role: "status" },
        outcome.replace(/^./, (first) => first.toUpperCase()),
      ),
      trace.firstConflict !== undefined && this.conflictNote(trace.firstConflict),
      step && html("dl", {}, ...this.configuration(grammar, trace, step)),
    ]);
    this.stepper.hidden = false;
    this.canvas.element.hidden = !trace.tree;
    if (!trace.tree) return;
    const terminals = new Set(grammar.names(grammar.terminals));
    const finished = index === trace.steps.length - 1;
    const made = finished ? Infinity : nodesMadeBy(grammar, trace.steps.slice(0, index + 1));
    this.canvas.show(
      drawTree(trace.tree, {
        name: "parse",
        isTerminal: (name) => terminals.has(name),
        onRule: (rule) => this.controls.reveal({ rule }),
        progress: { order: grammar.topDown ? "preorder" : "postorder", made },
        dependencies: finished ? trace.dependencies : [],
      }),
    );
  }

  /** A new trace starts at its last step, which shows the outcome. */
  private async trace(grammar: Grammar): Promise<Trace> {
    const [stamp, input] = [grammar.overview.stamp, this.input.value];
    if (this.last?.stamp !== stamp || this.last.input !== input) {
      this.last = { stamp, input, trace: await grammar.ask("parse", { input }) };
      this.slider.value = this.slider.max = String(this.last.trace.steps.length - 1);
    }
    return this.last.trace;
  }

  private conflictNote(index: number): HTMLElement {
    const goThere = () => {
      this.slider.valueAsNumber = index;
      this.controls.select({});
    };
    return html("p", { class: "faint" }, "A conflict was settled at ", link(`step ${index + 1}`, goThere, { class: "shift" }));
  }

  private configuration(grammar: Grammar, { tokens }: Trace, step: Step): Child[] {
    const chip = (name: string, kind = "") => html("span", { class: `chip ${kind}` }, name);
    const toState = (state: number) =>
      link(String(state), () => this.controls.select({ state }, "automaton"), { class: "shift" });
    const bottom = (step.states?.length ?? 0) - step.stack.length;
    const stack = step.states
      ? step.states.flatMap((state, index) => [
          index >= bottom && chip(at(step.stack, index - bottom)),
          toState(state),
          " ",
        ])
      : step.stack.map((name) => chip(name));
    const ahead = tokens.slice(step.position, step.position + tokensAhead);
    ahead.push(step.position + tokensAhead < tokens.length ? "…" : grammar.name(endMarker));
    const { action, rule, target, note } = step;
    return [
      html("dt", {}, "Stack"),
      html("dd", {}, step.stackCut && "… ", ...stack),
      html("dt", {}, "Input"),
      html("dd", {}, ...ahead.map((name, index) => chip(name, classes({ terminal: true, marked: index === 0 })))),
      html("dt", {}, "Action"),
      html(
        "dd",
        {},
        html("b", { class: action }, `${action} `),
        rule !== undefined && link(grammar.showRule(rule), () => this.controls.reveal({ rule })),
        ...(target === undefined ? [] : [rule === undefined ? "and go to " : ", and go to ", toState(target)]),
        note && html("div", { class: "faint" }, note),
      ),
    ];
  }
}
