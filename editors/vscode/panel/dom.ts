// Elements are only ever made here, from text and other elements: a grammar's names cannot become markup.

type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Node | string | false | undefined;

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, children);
  return element;
}

export function fill(element: Element, children: Child[]): void {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** The names whose conditions hold. */
export function classes(conditions: Record<string, boolean | undefined>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

export function button(label: string, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", "aria-label": attributes.title, ...attributes }, label);
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    act();
  });
  return element;
}

/** A button that looks like the text around it. */
export function link(label: string, act: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return button(label, act, { ...attributes, "aria-label": undefined, class: `link ${attributes.class ?? ""}` });
}

/** Makes a shape a button. It keeps the keyboard's focus through a redrawing if its `key` stays. */
export function clickable<Shape extends SVGElement>(shape: Shape, key: string, label: string, act: () => void): Shape {
  const attributes = { role: "button", tabindex: "0", "aria-label": label, "data-key": key };
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.addEventListener("click", act);
  shape.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    act();
  });
  return shape;
}

export function place(
  element: HTMLElement,
  box: Partial<Record<"left" | "top" | "width" | "height", number>>,
): HTMLElement {
  for (const [name, pixels] of Object.entries(box)) element.style.setProperty(name, `${pixels}px`);
  return element;
}

export function notice(text: string): HTMLElement {
  return html("p", { class: "notice" }, text);
}

let ruler: CanvasRenderingContext2D | null | undefined;

/** In the font of the drawings and tables. */
export function widthOf(text: string): number {
  if (ruler === undefined) {
    ruler = html("canvas").getContext("2d");
    if (ruler) ruler.font = `12px ${getComputedStyle(document.body).getPropertyValue("--code-font")}`;
  }
  return Math.ceil(ruler?.measureText(text).width ?? text.length * 7.3);
}
