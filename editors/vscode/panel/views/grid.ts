import { classes, fill, html, place } from "../dom";
import { range } from "../grammar";

const rowHeight = 22;
/** Drawn beyond each edge, in pixels, so that scrolling does not show a gap. */
const reserve = 160;

export interface Column {
  label: string;
  width: number;
  kind: string;
}

export interface GridContent {
  /** The first holds the rows' labels. */
  columns: Column[];
  rowCount: number;
  selected: number;
  /** Undefined until the row is loaded. */
  cells(row: number): ((column: number) => HTMLElement | undefined) | undefined;
  label(row: number): HTMLElement;
  load(rows: number[]): Promise<unknown>;
  select(row: number): void;
  /** For the Enter key. */
  open(row: number): void;
}

/** A table of any size, of which only the cells in sight exist. */
export class Grid {
  readonly element = html("div", { class: "grid", role: "grid", tabindex: 0, "aria-label": "The parse table" });
  private readonly sheet = html("div", { class: "sheet" });
  private content?: GridContent;
  private lefts: number[] = [];
  private loading = false;

  constructor() {
    this.element.append(this.sheet);
    this.element.addEventListener("scroll", () => this.paint(), { passive: true });
    this.element.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.paint()).observe(this.element);
  }

  /** Brings the selected row into sight, and a column too if one is given. */
  show(content: GridContent, column?: number): void {
    this.content = content;
    let width = 0;
    this.lefts = content.columns.map((each) => (width += each.width) - each.width);
    place(this.sheet, { width, height: (content.rowCount + 1) * rowHeight });
    this.element.ariaRowCount = String(content.rowCount + 1);
    this.element.ariaColCount = String(content.columns.length);

    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    const top = content.selected * rowHeight;
    const beyond = top < scrollTop ? top - scrollTop : Math.max(0, top + 2 * rowHeight - scrollTop - clientHeight);
    this.element.scrollTop = Math.abs(beyond) <= 2 * rowHeight ? scrollTop + beyond : top - clientHeight / 3;
    const left = this.lefts[column ?? -1];
    if (left !== undefined && (left < scrollLeft + reserve / 2 || left > scrollLeft + clientWidth - reserve / 2)) {
      this.element.scrollLeft = left - clientWidth / 2;
    }
    this.paint();
  }

  private press(event: KeyboardEvent): void {
    if (!this.content || event.target !== this.element) return;
    const { selected, rowCount } = this.content;
    const page = Math.floor(this.element.clientHeight / rowHeight) - 1;
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -rowCount,
      End: rowCount,
    };
    const move = moves[event.key];
    if (event.key === "Enter") this.content.open(selected);
    if (move === undefined) return;
    event.preventDefault();
    this.content.select(Math.max(0, Math.min(rowCount - 1, selected + move)));
  }

  private paint(): void {
    const content = this.content;
    if (!content || !this.element.isConnected) return;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    const first = Math.max(0, Math.floor((scrollTop - reserve) / rowHeight));
    const rows = range(first, Math.min(content.rowCount, Math.ceil((scrollTop + clientHeight + reserve) / rowHeight)));
    const columns = content.columns
      .map((column, index) => ({ ...column, index, left: this.lefts[index] ?? 0 }))
      .filter(
        ({ index, left, width }) =>
          index === 0 || (left + width > scrollLeft - reserve && left < scrollLeft + clientWidth + reserve),
      );
    const put = (cell: HTMLElement, { index, left, width }: (typeof columns)[number], role: string) => {
      Object.assign(cell, { role, ariaColIndex: String(index + 1) });
      cell.classList.add("cell", index === 0 ? "label" : "value");
      return place(cell, { left, width });
    };

    const headers = columns.map((each) =>
      put(html("div", { class: each.kind, title: each.label }, each.label), each, "columnheader"),
    );
    const rules = columns
      .slice(1)
      .map(({ left, width, kind }) => place(html("div", { class: `column ${kind}` }), { left, width }));
    const missing: number[] = [];
    const lines = rows.map((row) => {
      const cellAt = content.cells(row);
      if (!cellAt) missing.push(row);
      const cells = columns.map((column) => {
        const cell = column.index === 0 ? content.label(row) : cellAt?.(column.index);
        return cell && put(cell, column, column.index === 0 ? "rowheader" : "gridcell");
      });
      const selected = row === content.selected;
      const attributes = {
        class: classes({ row: true, selected }),
        role: "row",
        "aria-rowindex": row + 2,
        "aria-selected": selected,
      };
      const line = html("div", attributes, ...cells);
      line.addEventListener("click", () => content.select(row));
      return place(line, { top: (row + 1) * rowHeight });
    });
    fill(this.sheet, [
      html("div", { class: "row header", role: "row", "aria-rowindex": 1 }, ...headers),
      ...rules,
      ...lines,
    ]);
    if (missing.length > 0) this.load(content, missing);
  }

  /** One request at a time: the rows that a fast scroll passes are never asked for. */
  private load(content: GridContent, rows: number[]): void {
    if (this.loading) return;
    this.loading = true;
    const finish = (loaded: boolean) => {
      this.loading = false;
      if (loaded || this.content !== content) this.paint();
    };
    content.load(rows).then(
      () => finish(true),
      () => finish(false),
    );
  }
}
