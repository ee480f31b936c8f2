import { itemsOf, sameItem, type StateItem } from "../actions";
import { type Child, classes, html, link } from "../dom";
import { at, type Grammar } from "../grammar";
import type { StateId } from "../model";
import { fitted } from "../wording";
import { longList } from "./long-list";
import type { Controls, Selection } from "./view";

/** All about the selected state, as text: the drawing has room for a part only. */
export async function stateDetails(grammar: Grammar, selection: Selection, controls: Controls): Promise<Child[]> {
  const state = at(await grammar.states.get([selection.state]), 0);
  const { path, predecessors } = await grammar.ask("waysIn", { state: state.id });
  const targets = new Map(state.transitions);
  const toState = (id: StateId) => link(`I${id}`, () => controls.select({ state: id }), { class: "shift" });

  const actionOf = ({ item, tokens }: StateItem): Child[] => {
    const next = grammar.next(item);
    const on = fitted(grammar.names(tokens), 48);
    if (next === undefined) return [grammar.isStartRule(item[0]) ? "accept" : `reduce on ${on || "no token"}`];
    const target = targets.get(next);
    const move =
      target === undefined ? ["lost to precedence"] : [grammar.isTerminal(next) ? "shift " : "go to ", toState(target)];
    return [...move, on && `, lookahead ${on}`];
  };
  const line = (each: StateItem) => {
    const [rule, dot] = each.item;
    return html(
      "div",
      { class: classes({ line: true, contested: each.inConflict, marked: sameItem(each.item, selection.item) }) },
      link(grammar.showItem(each.item, 120), () => controls.reveal({ rule, dot })),
      html("span", { class: "faint" }, ...actionOf(each)),
    );
  };
  const items = itemsOf(grammar, state);
  const way = path.map((symbol) => grammar.name(symbol)).join(" ");
  const rows: [string, Child[]][] = [
    ["Reached by", [way || (state.id === 0 ? "ε (the start)" : "nothing: precedence cut it off")]],
    ["From", longList(predecessors, 12, (id) => html("span", {}, toState(id), " "))],
    ["Kernel", longList(items.slice(0, state.kernel.length), 40, line)],
    ["Closure", longList(items.slice(state.kernel.length), 40, line)],
  ];
  const conflict = grammar.overview.conflicts.findIndex((each) => each.state === state.id);
  return [
    html(
      "h2",
      {},
      `State ${state.id}`,
      conflict >= 0 &&
        link("Why is there a conflict?", () => controls.select({ conflict }, "conflicts"), { class: "rest" }),
    ),
    html(
      "dl",
      {},
      ...rows.flatMap(([name, content]) =>
        content.length > 0 ? [html("dt", {}, name), html("dd", {}, ...content)] : [],
      ),
    ),
  ];
}
