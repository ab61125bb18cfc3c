import { InputError } from "../../text/input-error.js";
import { isMissing, isNumeric } from "../cell-numbers.js";
import type { Row } from "../scan.js";
import { keyOf } from "../source.js";
import { findEnds, WEIGHT_NAMES } from "../vocabulary.js";
import { HEADER_ROWS, usualWidth } from "./rows.js";

/** Where a table's links start, and what its columns are. */
export interface Layout {
  readonly header?: readonly string[];
  /** The rows from this line on are links. */
  readonly firstLine: number;
  /** Rows above the table, such as a title. */
  readonly skipped: readonly Row[];
  readonly ends: readonly [from: number, to: number];
  readonly width: number;
}

/** `commentHeader` is the last comment above the table, which may name the columns. */
export function layoutOf(rows: readonly Row[], commentHeader: readonly string[]): Layout {
  const width = usualWidth(rows.filter(({ cells }) => cells.length > 1));
  const known = rows
    .slice(0, HEADER_ROWS)
    .findIndex((row, i) => findEnds(row.cells) && !looksLikeLink(row, rows.slice(i + 1)));
  if (known >= 0) {
    return withHeader(rows, known);
  }
  if (width < 2) {
    throw new InputError(
      "No links were found: no row has two fields. If this is a network, name its format with --format.",
      rows[0]?.line,
    );
  }

  const numeric = Array.from({ length: width }, (_, column) => column).filter(
    (column) => 2 * rows.filter(({ cells }) => isNumeric(cells[column] ?? "")).length >= rows.length,
  );
  const fits = ({ cells }: Row, i: number): boolean =>
    cells.length > 1 &&
    (numeric.length > 0
      ? numeric.every((column) => isNumeric(cells[column] ?? "") || isMissing(cells[column] ?? ""))
      : cells.length <= width) &&
    (cells.length >= width ||
      looksLikeLink(rows[i], rows.slice(i + 1)) ||
      numeric.some((column) => column >= cells.length));
  const first = Math.max(
    0,
    rows.findIndex((row, i) => fits(row, i) || (row.cells.length > 1 && sharesNode(row, rows.slice(i + 1)))),
  );
  refuseMatrix(rows, width);
  if (first > 0 && rows[first - 1].cells.length === width) {
    return withHeader(rows, first - 1);
  }
  const ends = commentHeader.length === width ? findEnds(commentHeader) : undefined;
  return {
    header: ends && commentHeader,
    firstLine: rows[first].line,
    skipped: rows.slice(0, first),
    ends: ends ?? [0, 1],
    width: Math.max(width, 3),
  };
}

function withHeader(rows: readonly Row[], at: number): Layout {
  const { cells: header, line } = rows[at];
  // Without telling names, the ends are the first two columns that are not a row number or the weight.
  const plain = [...header.keys()].filter(
    (column) => !["", "id", "index", "unnamed0", ...WEIGHT_NAMES].includes(keyOf(header[column])),
  );
  const ends = findEnds(header) ?? (plain.length >= 2 ? [plain[0], plain[1]] : [0, 1]);
  if (ends.some((column) => WEIGHT_NAMES.includes(keyOf(header[column] ?? "")))) {
    throw new InputError(
      "The header does not have two columns for the ends of a link, such as source and target.",
      line,
    );
  }
  refuseMatrix(rows.slice(at), header.length);
  return { header, firstLine: line + 1, skipped: rows.slice(0, at), ends, width: header.length };
}

const sharesNode = ({ cells: [from, to] }: Row, below: readonly Row[]): boolean =>
  below.some(
    ({ cells }) =>
      cells.length > 1 && cells.slice(0, 2).some((cell) => cell !== "" && (cell === from || cell === to)),
  );

/** Nodes may well be called "a" and "b", or "source" and "target". */
function looksLikeLink(row: Row, below: readonly Row[]): boolean {
  const { cells } = row;
  if (cells.some(isNumeric)) {
    return true;
  }
  const namesNumbers = cells.some(
    (cell, column) => cell !== "" && below.some((other) => isNumeric(other.cells[column] ?? "")),
  );
  const others = below.filter((other) => other.cells.join() !== cells.join());
  return (
    !namesNumbers &&
    (sharesNode(row, others) ||
      (cells.length === 2 && cells.every((cell) => cell.length === 1) && cells.join() !== "u,v"))
  );
}

function refuseMatrix(rows: readonly Row[], width: number): void {
  const [top, ...rest] = rows;
  const names = top.cells.slice(-rest.length);
  const isLabelled =
    width > 2 &&
    rest.length >= 2 &&
    names.length === rest.length &&
    rest.every(({ cells }, i) => cells[0] === names[i]) &&
    rest.every(({ cells }) => cells.slice(1).every((cell) => isNumeric(cell) || isMissing(cell)));
  const isBare = width > 3 && rows.length === width && rows.every(({ cells }, i) => cells[i] === "0");
  if (isLabelled || isBare) {
    throw new InputError(
      "This looks like an adjacency matrix. A table must list one link a row: from, to, weight.",
      top.line,
    );
  }
}
