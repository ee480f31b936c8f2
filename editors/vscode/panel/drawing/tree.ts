import { hierarchy, type HierarchyNode, type HierarchyPointNode, tree as tidyTree } from "d3-hierarchy";
import { classes, clickable, svg, widthOf } from "../dom";
import type { AttributeOf, Dependency, RuleId, Tree } from "../model";
import { clipped } from "../wording";
import { arrowHead, type Drawing, type Point } from "./canvas";

const nodeHeight = 20;
const attributeHeight = 15;

export interface TreeOptions {
  /** Tells the nodes of two trees apart. */
  name: string;
  isTerminal(symbol: string): boolean;
  onRule(rule: RuleId): void;
  /** Of a parse under way: the order in which it makes the nodes, and how many it has made. */
  progress?: { order: "preorder" | "postorder"; made: number };
  dependencies?: Dependency[];
}

type Placed = HierarchyPointNode<Tree>;

function labelOf(node: Tree): string {
  return node.dot ? "•" : clipped(node.symbol ?? "ε", 24);
}

function attributeLines(node: Tree): string[] {
  return Object.entries(node.attributes ?? {}).map(([name, value]) =>
    clipped(`${name} = ${value === null ? "?" : JSON.stringify(value)}`, 24),
  );
}

function nodeWidth({ data }: HierarchyNode<Tree>): number {
  return Math.max(...[labelOf(data), ...attributeLines(data)].map(widthOf)) + 12;
}

function bottomOf(node: Placed): number {
  return node.y + nodeHeight + attributeLines(node.data).length * attributeHeight;
}

/** The `ε` below the node of an empty rule is drawn, but is no node of the parse. */
function isReal({ data }: Placed): boolean {
  return data.symbol !== undefined || data.dot === true;
}

function nodeShape(node: Placed, options: TreeOptions, marks: Record<string, boolean>): SVGGElement {
  const { symbol, rule, dot, children } = node.data;
  const width = widthOf(labelOf(node.data)) + 12;
  const kind = classes({
    node: true,
    dot,
    empty: !isReal(node),
    token: symbol !== undefined && options.isTerminal(symbol),
    deciding: children?.some((child) => child.dot),
    ...marks,
  });
  return svg(
    "g",
    { class: kind, transform: `translate(${node.x} ${node.y})`, "data-rule": rule },
    svg("rect", { x: -width / 2, width, height: nodeHeight, rx: rule === undefined ? 10 : 4 }),
    svg("text", { class: "middle", y: 14 }, labelOf(node.data)),
    ...attributeLines(node.data).map((line, index) =>
      svg("text", { class: "middle attribute", y: nodeHeight + (index + 1) * attributeHeight - 3 }, line),
    ),
  );
}

function dependencyShape(preorder: Placed[], { from, to }: Dependency): SVGGElement | undefined {
  const [source, target] = [preorder[from[0]], preorder[to[0]]];
  if (!source || !target) return undefined;
  const side = (node: Placed, [, name]: AttributeOf, direction: number): Point => ({
    x: node.x + direction * (nodeWidth(node) / 2 - 3),
    y: node.y + nodeHeight + (Object.keys(node.data.attributes ?? {}).indexOf(name) + 0.55) * attributeHeight,
  });
  // Between nodes above each other, values go down on the left and up on the right.
  const stacked = Math.abs(target.x - source.x) < (nodeWidth(source) + nodeWidth(target)) / 2;
  const leaving = stacked ? (target.y > source.y ? -1 : 1) : Math.sign(target.x - source.x);
  const arriving = stacked ? leaving : -leaving;
  const [start, end] = [side(source, from, leaving), side(target, to, arriving)];
  const approach = { x: end.x + 22 * arriving, y: end.y };
  const d = `M${start.x} ${start.y}C${start.x + 22 * leaving} ${start.y} ${approach.x} ${approach.y} ${end.x} ${end.y}`;
  const kind = classes({ edge: true, dependency: true, inherited: target.depth >= source.depth && target !== source });
  return svg("g", { class: kind }, svg("path", { d }), arrowHead(approach, end));
}

export function drawTree(tree: Tree, options: TreeOptions): Drawing {
  const nodes = hierarchy(tree, ({ children }) => (children?.length === 0 ? [{}] : children));
  const mostAttributes = nodes.descendants().reduce((most, { data }) => Math.max(most, attributeLines(data).length), 0);
  const gap = options.dependencies?.length ? 30 : 6;
  const root = tidyTree<Tree>()
    .nodeSize([1, 46 + mostAttributes * attributeHeight])
    .separation((one, other) => (nodeWidth(one) + nodeWidth(other)) / 2 + gap)(nodes);
  const all = root.descendants();
  const left = Math.min(...all.map((node) => node.x - nodeWidth(node) / 2));
  for (const node of all) node.x -= left;

  const orders = { preorder: [] as Placed[], postorder: [] as Placed[] };
  root.eachBefore((node) => isReal(node) && orders.preorder.push(node));
  root.eachAfter((node) => isReal(node) && orders.postorder.push(node));
  const { order = "preorder", made = Infinity } = options.progress ?? {};
  const done = new Set(orders[order].slice(0, made));
  const latest = orders[order][made - 1];
  const isDone = (node: Placed) => done.has(isReal(node) || !node.parent ? node : node.parent);

  const shapes = svg("g");
  for (const { source, target } of root.links()) {
    const kind = classes({ branch: true, pending: !isDone(source) });
    shapes.append(svg("path", { class: kind, d: `M${source.x} ${bottomOf(source)}L${target.x} ${target.y}` }));
  }
  for (const [index, node] of all.entries()) {
    const shape = nodeShape(node, options, { pending: !isDone(node), latest: node === latest });
    const { rule } = node.data;
    if (rule !== undefined)
      clickable(shape, `${options.name} ${index}`, labelOf(node.data), () => options.onRule(rule));
    shapes.append(shape);
  }
  shapes.append(...(options.dependencies ?? []).flatMap((each) => dependencyShape(orders.preorder, each) ?? []));
  const { x, y } = latest ?? all.find(({ data }) => data.dot) ?? root;
  return {
    shapes,
    width: Math.max(...all.map((node) => node.x + nodeWidth(node) / 2)),
    height: Math.max(...all.map(bottomOf)),
    centre: { x, y },
  };
}
