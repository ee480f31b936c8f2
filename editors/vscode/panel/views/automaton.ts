import { fill, html } from "../dom";
import { Canvas } from "../drawing/canvas";
import { isSmall, Neighbourhood } from "../drawing/neighbourhood";
import { drawStates } from "../drawing/states";
import type { Grammar } from "../grammar";
import type { StateId } from "../model";
import { stateDetails } from "./state-details";
import { checkbox, statePicker } from "./state-picker";
import type { Controls, Selection, View } from "./view";

/** A layout of more states takes seconds. */
const mostOfferedWhole = 60;

export class AutomatonView implements View {
  readonly title = "Automaton";
  readonly element: HTMLElement;
  private readonly bar = html("div", { class: "bar" });
  private readonly details = html("div", { class: "details" });
  private readonly canvas: Canvas;
  private readonly neighbourhood = new Neighbourhood();
  /** The last that was drawn or clicked. Any other state starts a new neighbourhood. */
  private reached?: { stamp: string; state: StateId };
  private wantsWhole?: boolean;

  constructor(private readonly controls: Controls) {
    this.canvas = new Canvas("The automaton", (svg) => controls.save("automaton", svg));
    this.element = html("section", {}, this.bar, this.canvas.element, this.details);
  }

  async draw(grammar: Grammar, selection: Selection): Promise<void> {
    const { stamp, stateCount } = grammar.overview;
    if (this.reached?.stamp !== stamp || this.reached.state !== selection.state) this.neighbourhood.clear();
    this.reached = { stamp, state: selection.state };
    this.neighbourhood.open(selection.state);
    const offersWhole = stateCount <= mostOfferedWhole;
    const whole = offersWhole && (this.wantsWhole ?? isSmall(grammar));
    const part = await this.neighbourhood.part(grammar, whole);
    fill(this.details, await stateDetails(grammar, selection, this.controls));
    fill(this.bar, [
      ...statePicker(grammar, selection, this.controls),
      offersWhole &&
        checkbox("All states", whole, (checked) => {
          this.wantsWhole = checked;
          this.controls.select({});
        }),
    ]);
    this.canvas.show(
      drawStates(grammar, part, {
        current: selection.state,
        item: selection.item,
        aspect: this.canvas.element.clientWidth / this.canvas.element.clientHeight,
        onState: (state, item) => {
          this.reached = { stamp, state };
          this.controls.select({ state, item });
          this.controls.point({ rule: item[0], dot: item[1] });
        },
        onMore: (state) => {
          this.neighbourhood.showMore(state);
          this.controls.select({});
        },
      }),
    );
  }
}
