// The panel as the page of `report --format html`, which holds the answers that a server would give.
import { html } from "./dom";
import { at } from "./grammar";
import type { Conflict, Host, Overview, Requests, Sets, State, StateId, SymbolId, WaysIn } from "./model";
import { Panel } from "./panel";

interface Archive {
  file: string;
  overview: Overview;
  states: State[];
  /** Of the nonterminals, in order. */
  sets: Sets[];
  conflicts: Conflict[];
}

const { file, overview, states, sets, conflicts } = JSON.parse(
  document.getElementById("archive")?.textContent ?? "",
) as Archive;

/** The last step of a shortest way to each state. A map visits what is added to it, so this is breadth first. */
const lastSteps = new Map<StateId, [StateId, SymbolId] | undefined>([[0, undefined]]);
for (const from of lastSteps.keys()) {
  for (const [symbol, target] of states[from]?.transitions ?? []) {
    if (!lastSteps.has(target)) lastSteps.set(target, [from, symbol]);
  }
}

function waysIn(state: StateId): WaysIn {
  const path: SymbolId[] = [];
  for (let step = lastSteps.get(state); step; step = lastSteps.get(step[0])) path.push(step[1]);
  const predecessors = states.filter(({ transitions }) => transitions.some((each) => each[1] === state));
  return { predecessors: predecessors.map(({ id }) => id), path: path.reverse() };
}

const answers: { [Name in keyof Requests]: (params: Requests[Name][0]) => Requests[Name][1] } = {
  overview: () => overview,
  focus: () => ({ states: overview.conflictStates.slice(0, 1) }),
  states: ({ ids }) => ids.map((id) => at(states, id)),
  waysIn: ({ state }) => waysIn(state),
  sets: ({ ids }) => ids.map((id) => at(sets, id - overview.terminalCount)),
  conflict: ({ index }) => at(conflicts, index),
  parse: () => {
    throw new Error("A report cannot parse. Use grammar-ls parse.");
  },
};

const host: Host = {
  ask: (name, params) => Promise.resolve(answers[name](params)),
  save: (fileName, svg) => {
    html("a", { download: fileName, href: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) }).click();
  },
};

document.title = file;
new Panel(host).load(file);
