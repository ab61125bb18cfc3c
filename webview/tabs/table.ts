import { el, setChildren, icon } from "../dom.js";
import { clamp } from "../numbers.js";

export interface Column<Row> {
  readonly title: string;
  /** A track of a CSS grid. */
  readonly width: string;
  readonly text: (row: Row) => string;
  /** Makes the column a numeric one. */
  readonly value?: (row: Row) => number;
  readonly classOf?: (row: Row) => string;
  /** Left out where the panel is narrow. */
  readonly isExtra?: boolean;
}

export interface TableOptions<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly onPick: (row: Row) => void;
  /** A button at the end of a row. */
  readonly rowButton?: (row: Row) => HTMLElement | undefined;
  /** The row that this one is listed under, however the table is sorted. */
  readonly parentOf?: (row: Row) => Row | undefined;
}

const ROW_HEIGHT = 22;
const SPARE_ROWS = 6;
const byText = new Intl.Collator(undefined, { numeric: true });

/** A sortable, filterable table that makes elements only for the rows in view. */
export class Table<Row> {
  readonly element: HTMLElement;
  /** After filtering and sorting. */
  shown: readonly Row[] = [];
  private all: readonly Row[] = [];
  private filter = "";
  private order?: { readonly column: Column<Row>; readonly sign: number };
  private selected?: Row;
  private readonly head = el("div.row.head", { role: "row", "aria-rowindex": "1" });
  private readonly body = el("div.rows", { role: "rowgroup" });

  constructor(private readonly options: TableOptions<Row>) {
    const { label, columns, rowButton } = options;
    this.element = el(
      "div.table",
      { role: "grid", tabindex: "0", "aria-label": label },
      this.head,
      this.body,
    );
    const tracks = (visible: readonly Column<Row>[]): string => {
      const widths = visible.map(({ width }) => width);
      if (rowButton) {
        widths.push("24px");
      }
      return widths.join(" ");
    };
    this.element.style.setProperty("--wide", tracks(columns));
    this.element.style.setProperty("--narrow", tracks(columns.filter(({ isExtra }) => !isExtra)));
    this.element.addEventListener("scroll", () => this.renderRows());
    this.element.addEventListener("keydown", (event) => this.navigate(event));
    new ResizeObserver(() => this.renderRows()).observe(this.element);
    setChildren(this.head, ...columns.map((column) => this.headerCell(column)));
  }

  setRows(rows: readonly Row[]): void {
    this.all = rows;
    this.filterAndSort();
  }

  setFilter(text: string): void {
    this.filter = text.trim().toLowerCase();
    this.filterAndSort();
  }

  select(row: Row | undefined): void {
    this.selected = row;
    const index = row === undefined ? -1 : this.shown.indexOf(row);
    if (index >= 0) {
      this.scrollIntoView(index);
    }
    this.renderRows();
  }

  private scrollIntoView(index: number): void {
    const { scrollTop, clientHeight } = this.element;
    const withRowAtTop = index * ROW_HEIGHT;
    // Leaves room for the header and for the row itself.
    const withRowAtBottom = withRowAtTop + 2 * ROW_HEIGHT + 2 - clientHeight;
    this.element.scrollTop = clamp(scrollTop, withRowAtBottom, withRowAtTop);
  }

  private headerCell(column: Column<Row>): HTMLElement {
    const button = el("button", {}, column.title, icon("arrow-up"));
    const cell = el(cellSelector(column), { role: "columnheader" }, button);
    button.addEventListener("click", () => {
      this.order = { column, sign: this.order?.column === column ? -this.order.sign : 1 };
      for (const other of this.head.querySelectorAll("[aria-sort]")) {
        other.removeAttribute("aria-sort");
      }
      cell.setAttribute("aria-sort", this.order.sign > 0 ? "ascending" : "descending");
      this.filterAndSort();
    });
    return cell;
  }

  private filterAndSort(): void {
    const { filter, order } = this;
    const { columns, parentOf } = this.options;
    const matches = (row: Row | undefined): boolean =>
      row !== undefined && columns.some(({ text }) => text(row).toLowerCase().includes(filter));
    const rows = this.all.filter((row) => filter === "" || matches(row) || matches(parentOf?.(row)));
    if (order) {
      const { value, text } = order.column;
      rows.sort((a, b) => order.sign * (value ? value(a) - value(b) : byText.compare(text(a), text(b))));
    }
    this.shown = this.grouped(rows);
    this.body.style.height = `${this.shown.length * ROW_HEIGHT}px`;
    this.element.setAttribute("aria-rowcount", String(this.shown.length + 1));
    this.renderRows();
  }

  /** Puts each parent, with its rows under it, where the first of those rows stood. */
  private grouped(rows: readonly Row[]): readonly Row[] {
    const { parentOf } = this.options;
    if (!parentOf) {
      return rows;
    }
    const parents = new Set(rows.map(parentOf));
    const groups = new Map<Row, Row[]>();
    for (const row of rows.filter((row) => !parents.has(row))) {
      const head = parentOf(row) ?? row;
      const group = groups.get(head) ?? [head];
      if (row !== head) {
        group.push(row);
      }
      groups.set(head, group);
    }
    return [...groups.values()].flat();
  }

  private renderRows(): void {
    const { element, shown } = this;
    const first = Math.max(0, Math.floor(element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const count = Math.ceil(element.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    // The focused row is about to be replaced.
    if (this.body.contains(document.activeElement)) {
      element.focus();
    }
    element.removeAttribute("aria-activedescendant");
    setChildren(
      this.body,
      ...shown.slice(first, first + count).map((row, i) => this.rowElement(row, first + i)),
    );
  }

  private rowElement(row: Row, index: number): HTMLElement {
    const { columns, rowButton, onPick, label } = this.options;
    const isSelected = row === this.selected;
    const id = `${label.replaceAll(" ", "-")}-${index}`;
    const cells = columns.map((column) => bodyCell(column, row));
    const button = rowButton?.(row);
    const element = el(
      "div.row",
      { id, role: "row", "aria-rowindex": String(index + 2), "aria-selected": String(isSelected) },
      ...cells,
      button && el("div.cell.act", { role: "gridcell" }, button),
    );
    element.style.top = `${index * ROW_HEIGHT}px`;
    element.addEventListener("click", ({ target }) => {
      if (!button?.contains(target as Node)) {
        onPick(row);
      }
    });
    if (isSelected) {
      this.element.setAttribute("aria-activedescendant", id);
    }
    return element;
  }

  private navigate(event: KeyboardEvent): void {
    const { shown, selected } = this;
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1;
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
      Enter: 0,
    };
    const step = steps[event.key];
    if (step === undefined || event.target !== this.element || shown.length === 0) {
      return;
    }
    event.preventDefault();
    const current = selected === undefined ? -1 : shown.indexOf(selected);
    this.options.onPick(shown[clamp(current + step, 0, shown.length - 1)]);
  }
}

function cellSelector<Row>({ value, isExtra }: Column<Row>): string {
  let selector = "div.cell";
  if (value) {
    selector += ".number";
  }
  if (isExtra) {
    selector += ".extra";
  }
  return selector;
}

function bodyCell<Row>(column: Column<Row>, row: Row): HTMLElement {
  const text = column.text(row);
  const cell = el(cellSelector(column), { role: "gridcell", title: text }, text);
  if (column.classOf) {
    cell.classList.add(column.classOf(row));
  }
  return cell;
}
