// Matrix Market (Boisvert, Pozo and Remington 1996). An entry in row i and column j is a link from i to j.

import { InputError } from "../../text/input-error.js";
import { readNumber } from "../../text/numbers.js";
import { type Row, wordRows } from "../scan.js";
import { checkCount, type Source } from "../source.js";

export const BANNER = /^\s*%+\s*MatrixMarket\b(.*)/i;

export function readMatrixMarket(source: Source): void {
  const banner = BANNER.exec(source.text)?.[1].toLowerCase() ?? "coordinate general";
  const is = (word: string): boolean => banner.split(/\s+/).includes(word);
  if (is("vector")) {
    throw new InputError("This is a vector, not a matrix.", 1);
  }
  const twoWay = is("symmetric") || is("hermitian");
  const fields = is("complex") ? ["real", "imaginary"] : ["value"];
  source.weightField = fields[0];
  if (is("complex")) {
    source.warn("The entries are complex. Their imaginary parts are left out.");
  }

  const rows = wordRows(source.text, /^[%#]/);
  const first = rows.next();
  if (first.done) {
    throw new InputError("The matrix has no size line and no entries.");
  }
  const size = sizeOf(source, first.value, is("array"));
  const [rowPrefix, columnPrefix] = size && size.rows !== size.columns ? ["r", "c"] : ["", ""];
  if (!size) {
    source.warn("The size line is missing, so nodes without links cannot be known.", first.value.line);
  }
  if (rowPrefix) {
    source.note(
      "The matrix is not square, so its rows (r1, r2, …) and columns (c1, c2, …) are different nodes.",
    );
  }
  source.number(size?.rows ?? 0, rowPrefix);
  source.number(size?.columns ?? 0, columnPrefix);

  const add = (row: string, column: string, values: string[], line: number): void => {
    const [from, to] = [rowPrefix + row, columnPrefix + column].map((id) =>
      size ? source.known(id, line) : id,
    );
    source.link(
      from,
      to,
      twoWay,
      line,
      values.slice(0, fields.length).map((value, i) => [fields[i], fortran(value)]),
    );
    if (is("skew-symmetric")) {
      source.link(
        to,
        from,
        false,
        line,
        values.slice(0, 1).map((value) => [fields[0], String(-readNumber(fortran(value)))]),
      );
    }
  };
  if (size && is("array")) {
    return readArray(rows, size, twoWay ? 0 : is("skew-symmetric") ? 1 : undefined, add);
  }

  let entries = 0;
  for (const {
    cells: [row, column, ...values],
    line,
  } of size ? rows : wordRows(source.text, /^[%#]/)) {
    if (!/^\d+ \d+$/.test(`${row} ${column}`)) {
      throw new InputError("An entry starts with its row and its column, as whole numbers.", line);
    }
    add(row, column, values, line);
    entries++;
  }
  if (size) {
    source.expectLinks(size.entries, entries);
  }
}

/** Fortran writes 1.5D+02. */
const fortran = (value: string): string => value.replace(/(?<=[\d.])d/i, "e");

interface Size {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
}

/** Undefined if the first line is an entry: it has the wrong shape, or the entries after it do not fit in it. */
function sizeOf(source: Source, { cells, line }: Row, isArray: boolean): Size | undefined {
  const isShaped = cells.length === (isArray ? 2 : 3) && cells.every((cell) => /^\d+$/.test(cell));
  if (!isShaped && isArray) {
    throw new InputError("Expected the numbers of rows and columns here.", line);
  }
  if (!isShaped) {
    return undefined;
  }
  const size = {
    rows: source.nodeCount(cells[0], line),
    columns: source.nodeCount(cells[1], line),
    entries: checkCount(Number(cells[2] ?? 0), "links", line),
  };
  if (isArray || size.rows === size.columns) {
    return size;
  }
  let [count, fits] = [-1, true];
  for (const entry of wordRows(source.text, /^[%#]/)) {
    count++;
    fits &&= Number(entry.cells[0]) <= size.rows && Number(entry.cells[1]) <= size.columns;
  }
  return fits || count === size.entries ? size : undefined;
}

/** Column by column; a symmetric matrix lists only the part from `belowDiagonal` down. A zero is no link. */
function readArray(
  entries: Iterable<Row>,
  { rows, columns }: Size,
  belowDiagonal: number | undefined,
  add: (row: string, column: string, values: string[], line: number) => void,
): void {
  const top = (column: number): number => (belowDiagonal === undefined ? 1 : column + belowDiagonal);
  let [row, column] = [top(1), 1];
  for (const { cells, line } of entries) {
    if (column > columns) {
      throw new InputError("There are more entries than the matrix has room for.", line);
    }
    if (cells.some((cell) => readNumber(fortran(cell)) !== 0)) {
      add(String(row), String(column), cells, line);
    }
    if (++row > rows) {
      row = top(++column);
    }
  }
  if (column <= columns && row <= rows) {
    throw new InputError("The file ends before the matrix is full.");
  }
}
