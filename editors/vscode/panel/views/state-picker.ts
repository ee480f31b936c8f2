import { button, html } from "../dom";
import type { Grammar } from "../grammar";
import type { StateId } from "../model";
import type { Controls, Selection } from "./view";

function following(states: StateId[], current: StateId): StateId {
  return states[(states.indexOf(current) + 1) % states.length] ?? current;
}

/** The ways to go to a state: by its number, through those of the cursor, and through the conflicts. */
export function statePicker(grammar: Grammar, { state, states }: Selection, controls: Controls): HTMLElement[] {
  const { stateCount, conflictStates } = grammar.overview;
  const number = html("input", {
    type: "number",
    min: 0,
    max: stateCount - 1,
    value: state,
    required: "",
    "data-key": "number",
  });
  number.addEventListener("change", () => {
    if (number.reportValidity()) controls.select({ state: number.valueAsNumber });
  });
  const stepper = (label: string, key: string, through: StateId[]) =>
    button(label, () => controls.select({ state: following(through, state) }), { "data-key": key });
  const place = states.indexOf(state);
  return [
    html("label", {}, "State ", number),
    ...(place >= 0 && states.length > 1
      ? [stepper(`${place + 1} of ${states.length} at the cursor ›`, "cursor", states)]
      : []),
    ...(conflictStates.length > 0 ? [stepper("Next conflict ›", "conflict", conflictStates)] : []),
  ];
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const box = html("input", { type: "checkbox", "data-key": label });
  box.checked = checked;
  box.addEventListener("change", () => onChange(box.checked));
  return html("label", {}, box, label);
}
