import { stripVTControlCharacters } from "node:util";
import colors from "picocolors";
import { widthOf } from "../text/width.js";

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== "dumb";
const colorsFor = (stream: NodeJS.WriteStream): ReturnType<typeof colors.createColors> =>
  colors.createColors(isTerminal(stream) === true && !process.env.NO_COLOR);

/** Colours for results. */
export const paint = colorsFor(process.stdout);

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, process.stdout.isTTY ? 2 : undefined));
}

export interface Where {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** Writes `file:line:column: error: text` to standard error. */
export function tell(severity: "error" | "warning" | "note", message: string, where?: Where): void {
  const { red, yellow, cyan } = colorsFor(process.stderr);
  const color = { error: red, warning: yellow, note: cyan }[severity];
  const place =
    where?.line === undefined ? (where?.file ?? "ispp") : `${where.file}:${where.line}:${where.column ?? 1}`;
  showStatus("");
  process.stderr.write(`${place}: ${color(severity)}: ${message}\n`);
}

let status = "";

/** One line on a terminal that the next status replaces. "" clears it. */
export function showStatus(text: string): void {
  if (text === status || !isTerminal(process.stderr)) {
    return;
  }
  status = text;
  process.stderr.write(`\r\x1b[2K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

const visibleWidth = (cell: string): number =>
  widthOf(cell.includes("\x1b") ? stripVTControlCharacters(cell) : cell);

/** Lines up rows of cells. `alignment` has an "l" or an "r" for each column. */
export function table(rows: readonly (readonly string[])[], alignment: string): string[] {
  const widths = [...alignment].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, visibleWidth(row[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number): string => {
    const space = " ".repeat(widths[column] - visibleWidth(cell));
    return alignment[column] === "r" ? space + cell : cell + space;
  };
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}
