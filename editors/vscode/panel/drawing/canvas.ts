import { button, html, svg } from "../dom";
import { at } from "../grammar";

export interface Point {
  x: number;
  y: number;
}

export interface Drawing {
  shapes: SVGGElement;
  width: number;
  height: number;
  /** What must be in sight if the whole is not. */
  centre?: Point;
}

const margin = 14;
/** A drawing that fits leaves this much free for the buttons. */
const toolsHeight = 34;
/** Below this, text is hard to read, so a larger drawing scrolls. */
const smallestLegible = 0.72;

/** A smooth curve through all the points, so that a label at one of them lies on it. */
export function curveThrough(points: Point[]): string {
  const handle = (index: number, direction: number, reach: number) => {
    const [point, before, after] = [at(points, index), points[index - 1], points[index + 1]];
    const [dx, dy] = [(after ?? point).x - (before ?? point).x, (after ?? point).y - (before ?? point).y];
    const factor = (direction * reach) / 3 / (Math.hypot(dx, dy) || 1);
    return `${point.x + dx * factor} ${point.y + dy * factor}`;
  };
  const segments = points.map(({ x, y }, index) => {
    const from = points[index - 1];
    if (!from) return `M${x} ${y}`;
    const reach = Math.min(90, Math.hypot(x - from.x, y - from.y));
    return `C${handle(index - 1, 1, reach)} ${handle(index, -1, reach)} ${x} ${y}`;
  });
  return segments.join("");
}

export function arrowHead(from: Point, tip: Point): SVGPathElement {
  const angle = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  return svg("path", {
    class: "head",
    d: "M0 0L-8 -3.5V3.5Z",
    transform: `translate(${tip.x} ${tip.y}) rotate(${angle})`,
  });
}

/** A copy that needs no style sheet. */
function standalone(picture: SVGSVGElement): string {
  const properties = ["fill", "stroke", "stroke-width", "stroke-dasharray", "opacity"];
  const ofText = ["font-family", "font-size", "font-weight", "text-anchor", "white-space"];
  const copy = picture.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll("*");
  picture.querySelectorAll("*").forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of original.tagName === "text" ? [...properties, ...ofText] : properties) {
      copies[index]?.setAttribute(name, style.getPropertyValue(name));
    }
  });
  const { x, y, width, height } = picture.viewBox.baseVal;
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  copy.prepend(svg("rect", { x, y, width, height, fill: getComputedStyle(document.body).backgroundColor }));
  return new XMLSerializer().serializeToString(copy);
}

/** Shows a drawing that can be dragged, zoomed and saved. */
export class Canvas {
  readonly element: HTMLElement;
  private readonly scroller = html("div", { class: "scroller", tabindex: 0, role: "group" });
  private readonly picture = svg("svg");
  private drawing?: Drawing;
  private scale = 1;
  /** Once the user has zoomed, new drawings keep that scale. */
  private chosenScale?: number;

  constructor(label: string, save: (svg: string) => void) {
    this.scroller.ariaLabel = label;
    this.scroller.append(this.picture);
    const tools = html(
      "div",
      { class: "tools" },
      button("−", () => this.zoom(0.8), { title: "Zoom out (−)" }),
      button("+", () => this.zoom(1.25), { title: "Zoom in (+)" }),
      button("Fit", () => this.fit(), { title: "Show the whole drawing (0)" }),
      button("SVG", () => save(standalone(this.picture)), { title: "Save as SVG" }),
    );
    this.element = html("div", { class: "canvas" }, this.scroller, tools);
    this.listen();
    new ResizeObserver(() => this.frame()).observe(this.element);
  }

  show(drawing: Drawing): void {
    this.drawing = drawing;
    const box = [-margin, -margin, drawing.width + 2 * margin, drawing.height + 2 * margin];
    this.picture.setAttribute("viewBox", box.join(" "));
    this.picture.replaceChildren(drawing.shapes);
    this.frame();
  }

  private frame(): void {
    if (!this.drawing) return;
    this.resize(this.chosenScale ?? Math.min(1.15, Math.max(smallestLegible, this.fittingScale())));
    const { x, y } = this.drawing.centre ?? { x: 0, y: 0 };
    this.scroller.scrollTo(
      (x + margin) * this.scale - this.scroller.clientWidth / 2,
      (y + margin) * this.scale - this.scroller.clientHeight / 2,
    );
  }

  private fittingScale(): number {
    const { width, height } = this.picture.viewBox.baseVal;
    return Math.min((this.element.clientWidth - 2) / width, (this.element.clientHeight - toolsHeight) / height);
  }

  private resize(scale: number): void {
    this.scale = scale;
    this.picture.setAttribute("width", String(this.picture.viewBox.baseVal.width * scale));
    this.picture.setAttribute("height", String(this.picture.viewBox.baseVal.height * scale));
  }

  private fit(): void {
    this.chosenScale = undefined;
    this.resize(Math.min(1.15, this.fittingScale()));
  }

  /** About the middle of the view. */
  private zoom(factor: number): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.scroller;
    this.chosenScale = Math.min(4, Math.max(0.05, this.scale * factor));
    const growth = this.chosenScale / this.scale;
    this.resize(this.chosenScale);
    this.scroller.scrollTo(
      (scrollLeft + clientWidth / 2) * growth - clientWidth / 2,
      (scrollTop + clientHeight / 2) * growth - clientHeight / 2,
    );
  }

  private listen(): void {
    this.scroller.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.1 : 1 / 1.1);
    });
    this.scroller.addEventListener("pointermove", (event) => {
      if (event.buttons === 1 && event.pointerType === "mouse" && event.target !== this.scroller) {
        this.scroller.scrollBy(-event.movementX, -event.movementY);
      }
    });
    this.scroller.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey) return;
      if (event.key === "+" || event.key === "=") this.zoom(1.25);
      if (event.key === "-") this.zoom(0.8);
      if (event.key === "0") this.fit();
    });
  }
}
