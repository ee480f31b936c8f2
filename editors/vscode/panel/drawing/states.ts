import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { itemsOf, sameItem, type StateItem } from "../actions";
import { classes, clickable, svg, widthOf } from "../dom";
import { at, type Grammar } from "../grammar";
import type { Item, State, StateId } from "../model";
import { clipped, counted, fitted } from "../wording";
import { arrowHead, curveThrough, type Drawing } from "./canvas";
import type { Part } from "./neighbourhood";

const lineHeight = 16;
const titleHeight = 20;
const padding = 8;

export interface StateDrawingOptions {
  current: StateId;
  /** Is marked wherever it occurs. */
  item?: Item;
  /** The width of the room for it, over the height. */
  aspect: number;
  onState(state: StateId, item: Item): void;
  onMore(state: StateId): void;
}

interface Box {
  shape: SVGGElement;
  width: number;
  height: number;
}

/** Those in a conflict and the marked one are the last to go. */
function chosenItems(items: StateItem[], most: number, marked?: Item): StateItem[] {
  if (items.length <= most + 1) return items;
  const rank = (each: StateItem) => (sameItem(each.item, marked) ? 0 : each.inConflict ? 1 : 2);
  const kept = new Set([...items].sort((one, other) => rank(one) - rank(other)).slice(0, most));
  return items.filter((each) => kept.has(each));
}

function stateBox(grammar: Grammar, state: State, open: boolean, options: StateDrawingOptions): Box {
  const all = itemsOf(grammar, state);
  const items = open ? chosenItems(all, 9, options.item) : chosenItems(all.slice(0, state.kernel.length), 1);
  const lines = items.map((each) => ({
    ...each,
    text: grammar.showItem(each.item, open ? 40 : 26),
    // The lookaheads of other items are for LR(1), where they tell states apart.
    suffix:
      open && (grammar.next(each.item) === undefined || grammar.overview.algorithm === "lr1")
        ? fitted(grammar.names(each.tokens), 14)
        : "",
  }));
  const rest = items.length < all.length ? `+ ${counted(all.length - items.length, "item")}` : "";
  const conflict = grammar.conflictStates.has(state.id);
  const title = `I${state.id}${conflict ? " · conflict" : ""}${state.accepts ? " · accept" : ""}`;
  const widths = lines.map(({ text, suffix }) => widthOf(text) + (suffix ? widthOf(suffix) + 14 : 0));
  const width = Math.max(widthOf(`${title}  ${rest}`), ...widths) + 2 * padding;
  const height = titleHeight + lines.length * lineHeight + 6;

  const shape = svg(
    "g",
    { class: classes({ state: true, conflict, current: state.id === options.current }) },
    svg("rect", { class: "frame", width, height, rx: 6 }),
    svg("path", { class: "band", d: `M1 ${titleHeight}V6q0 -5 5 -5H${width - 6}q5 0 5 5V${titleHeight}Z` }),
    svg("text", { class: "title", x: padding, y: 14 }, title),
    svg("text", { class: "faint end", x: width - padding, y: 14 }, rest),
  );
  let pointed = at(state.kernel, 0);
  for (const [index, { item, text, suffix, inKernel, inConflict }] of lines.entries()) {
    const y = titleHeight + 3 + index * lineHeight;
    const line = svg(
      "g",
      {
        class: classes({ item: true, closure: !inKernel, contested: inConflict, marked: sameItem(item, options.item) }),
      },
      svg("title", {}, grammar.showItem(item, 400)),
      svg("rect", { x: 2, y, width: width - 4, height: lineHeight }),
      svg("text", { x: padding, y: y + 12 }, text),
      svg("text", { class: "terminal end", x: width - padding, y: y + 12 }, suffix),
    );
    line.addEventListener("click", () => (pointed = item));
    shape.append(line);
  }
  clickable(shape, `state ${state.id}`, `State ${state.id}`, () => options.onState(state.id, pointed));
  return { shape, width, height };
}

function moreBox(state: StateId, count: number, options: StateDrawingOptions): Box {
  const label = `${count} more…`;
  const width = widthOf(label) + 2 * padding;
  const shape = svg(
    "g",
    { class: "more" },
    svg("rect", { width, height: 22, rx: 11 }),
    svg("text", { x: padding, y: 15 }, label),
  );
  clickable(shape, `more ${state}`, `More successors of state ${state}`, () => options.onMore(state));
  return { shape, width, height: 22 };
}

function edgeShape(
  { text, kind, backward }: Edge,
  { points: route = [], x = 0, y = 0, width = 0 }: EdgeLabel,
): SVGGElement {
  const points = backward ? [...route].reverse() : route;
  return svg(
    "g",
    { class: `edge ${kind}` },
    svg("path", { d: curveThrough(points) }),
    arrowHead(at(points, points.length - 2), at(points, points.length - 1)),
    text !== "" && svg("rect", { x: x - width / 2, y: y - 8, width, height: 16, rx: 4 }),
    svg("text", { class: "middle", x, y: y + 4 }, text),
  );
}

/** A transition from a state to itself, as a loop on top of its box. */
function loopShape({ text, kind }: Edge, right: number, top: number): SVGGElement {
  const tip = { x: right - 34, y: top };
  return svg(
    "g",
    { class: `edge ${kind}` },
    svg("path", { d: `M${right - 14} ${top}c0 -18 -20 -18 -20 0` }),
    arrowHead({ x: tip.x + 2, y: top - 10 }, tip),
    svg("text", { class: "end", x: right - 40, y: top - 5 }, text),
  );
}

interface Edge {
  from: string;
  to: string;
  text: string;
  kind: string;
  /** It is laid out as if it pointed the other way. */
  backward?: boolean;
}

function keyOf({ from, to, backward }: Edge) {
  return backward ? { v: to, w: from, name: "backward" } : { v: from, w: to };
}

function laidOut(boxes: Map<string, Box>, edges: Edge[], rankdir: "LR" | "TB") {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir, nodesep: 20, edgesep: 8, ranksep: 34, marginy: 6 });
  for (const [name, { width, height }] of boxes) graph.setNode(name, { width, height });
  for (const edge of edges) {
    if (edge.from !== edge.to) graph.setEdge(keyOf(edge), { width: widthOf(edge.text) + 6, height: 14, labelpos: "c" });
  }
  layout(graph);
  return { graph, width: graph.graph().width ?? 0, height: graph.graph().height ?? 0 };
}

/** From left to right as in a book, unless from the top down fits the room much better. */
function bestLayout(boxes: Map<string, Box>, edges: Edge[], aspect: number) {
  const across = laidOut(boxes, edges, "LR");
  if (across.width < 2 * aspect * across.height) return across;
  const down = laidOut(boxes, edges, "TB");
  return 1.3 * Math.max(down.width, down.height * aspect) < across.width ? down : across;
}

export function drawStates(grammar: Grammar, part: Part, options: StateDrawingOptions): Drawing {
  const boxes = new Map<string, Box>();
  for (const state of part.states)
    boxes.set(String(state.id), stateBox(grammar, state, part.open.has(state.id), options));

  const edges: Edge[] = [];
  for (const { id, transitions } of part.states) {
    for (const [symbol, target] of transitions) {
      if (!boxes.has(String(target)) || !(part.open.has(id) || part.open.has(target))) continue;
      const kind = classes({ shift: grammar.isTerminal(symbol), current: id === options.current });
      // States are numbered breadth first, so this keeps each near the start, where a book has it.
      const backward = part.whole && target < id;
      edges.push({ from: String(id), to: String(target), text: clipped(grammar.name(symbol), 13), kind, backward });
    }
    const hidden = part.hidden.get(id) ?? 0;
    if (hidden === 0) continue;
    boxes.set(`more ${id}`, moreBox(id, hidden, options));
    edges.push({ from: String(id), to: `more ${id}`, text: "", kind: "hidden" });
  }
  const { graph, ...size } = bestLayout(boxes, edges, options.aspect);

  const shapes = svg("g");
  for (const edge of edges) {
    const { x = 0, y = 0, width, height } = graph.node(edge.from);
    shapes.append(
      edge.from === edge.to ? loopShape(edge, x + width / 2, y - height / 2) : edgeShape(edge, graph.edge(keyOf(edge))),
    );
  }
  for (const [name, { shape, width, height }] of boxes) {
    const { x = 0, y = 0 } = graph.node(name);
    shape.setAttribute("transform", `translate(${x - width / 2} ${y - height / 2})`);
    shapes.append(shape);
  }
  const { x = 0, y = 0 } = graph.node(String(options.current));
  return { shapes, ...size, centre: { x, y } };
}
