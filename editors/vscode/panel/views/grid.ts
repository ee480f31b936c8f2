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

interface PlacedColumn extends Column {
  index: number;
  left: number;
}

function asCell(cell: HTMLElement, { index, left, width }: PlacedColumn, role: string): HTMLElement {
  Object.assign(cell, { role, ariaColIndex: String(index + 1) });
  cell.classList.add("cell", index === 0 ? "label" : "value");
  return place(cell, { left, width });
}

/** The header, and a strip for each column. */
function frameOf(columns: PlacedColumn[]): HTMLElement[] {
  const headers = columns.map((each) =>
    asCell(html("div", { class: each.kind, title: each.label }, each.label), each, "columnheader"),
  );
  return [
    html("div", { class: "row header", role: "row", "aria-rowindex": 1 }, ...headers),
    ...columns
      .slice(1)
      .map(({ left, width, kind }) => place(html("div", { class: `column ${kind}` }), { left, width })),
  ];
}

/** Undefined until the row is loaded. */
function lineOf(content: GridContent, columns: PlacedColumn[], row: number): HTMLElement | undefined {
  const cellAt = content.cells(row);
  if (!cellAt) return undefined;
  const cells = columns.map((column) => {
    const cell = column.index === 0 ? content.label(row) : cellAt(column.index);
    return cell && asCell(cell, column, column.index === 0 ? "rowheader" : "gridcell");
  });
  const selected = row === content.selected;
  const attributes = { role: "row", "aria-rowindex": row + 2, "aria-selected": selected };
  const line = html("div", { class: classes({ row: true, selected }), ...attributes }, ...cells);
  line.addEventListener("click", () => content.select(row));
  return place(line, { top: (row + 1) * rowHeight });
}

/** A table of any size, of which only the cells in sight exist. */
export class Grid {
  readonly element = html("div", { class: "grid", role: "grid", tabindex: 0, "aria-label": "The parse table" });
  private readonly sheet = html("div", { class: "sheet" });
  private content?: GridContent;
  private columns: PlacedColumn[] = [];
  private paintedColumns = "";
  private readonly lines = new Map<number, HTMLElement>();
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
    this.columns = content.columns.map((each, index) => ({ ...each, index, left: (width += each.width) - each.width }));
    this.paintedColumns = "";
    place(this.sheet, { width, height: (content.rowCount + 1) * rowHeight });
    this.element.ariaRowCount = String(content.rowCount + 1);
    this.element.ariaColCount = String(content.columns.length);

    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    const top = content.selected * rowHeight;
    const beyond = top < scrollTop ? top - scrollTop : Math.max(0, top + 2 * rowHeight - scrollTop - clientHeight);
    this.element.scrollTop = Math.abs(beyond) <= 2 * rowHeight ? scrollTop + beyond : top - clientHeight / 3;
    const left = this.columns[column ?? -1]?.left;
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

  /** Rows that stay in sight are kept, so that a step of scrolling costs a few rows and not a screen. */
  private paint(): void {
    const content = this.content;
    if (!content || !this.element.isConnected) return;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    const leftEdge = (Math.floor(scrollLeft / reserve) - 1) * reserve;
    const rightEdge = leftEdge + clientWidth + 3 * reserve;
    const columns = this.columns.filter(
      ({ index, left, width }) => index === 0 || (left + width > leftEdge && left < rightEdge),
    );
    const indexes = columns.map(({ index }) => index).join();
    if (indexes !== this.paintedColumns) {
      this.paintedColumns = indexes;
      this.lines.clear();
      fill(this.sheet, frameOf(columns));
    }

    const first = Math.max(0, Math.floor((scrollTop - reserve) / rowHeight));
    const last = Math.min(content.rowCount, Math.ceil((scrollTop + clientHeight + reserve) / rowHeight));
    for (const [row, line] of this.lines) {
      if (row >= first && row < last) continue;
      line.remove();
      this.lines.delete(row);
    }
    const missing: number[] = [];
    for (const row of range(first, last).filter((each) => !this.lines.has(each))) {
      const line = lineOf(content, columns, row);
      if (line) {
        // In order, for a screen reader.
        this.sheet.insertBefore(line, range(row + 1, last).flatMap((below) => this.lines.get(below) ?? [])[0] ?? null);
        this.lines.set(row, line);
      } else {
        missing.push(row);
      }
    }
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
