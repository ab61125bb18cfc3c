import Papa from "papaparse";
import { InputError } from "../../text/input-error.js";
import { isNumeric } from "../cell-numbers.js";
import { checkLineLength, contentLines, type Row, words } from "../scan.js";
import { unguard } from "../spreadsheet.js";
import { findEnds } from "../vocabulary.js";

/** " " stands for any run of white space. */
export type Delimiter = "\t" | ";" | "|" | "," | " ";

export const DELIMITER_NAMES: Record<Delimiter, string> = {
  "\t": "tabs",
  ";": "semicolons",
  "|": "bars",
  ",": "commas",
  " ": "white space",
};

export const COMMENT = /^(#|%|\/\/)/;
const SAMPLE_ROWS = 200;
/** How far down a title and notes may push the header. */
export const HEADER_ROWS = 30;

/** Visits the rows that are neither empty nor comments, until `visit` returns false. */
export function eachRow(text: string, delimiter: Delimiter, visit: (row: Row) => boolean | void): void {
  if (delimiter !== " ") {
    return eachDelimitedRow(text, delimiter, visit);
  }
  for (const { text: content, line } of contentLines(text, COMMENT)) {
    // NetworkX ends a row with a Python dictionary, and any row may end with a comment.
    const end = content.search(/\s(\{|#(\s|$))/);
    const cells =
      end < 0
        ? words(content)
        : [...words(content.slice(0, end)), ...(content[end + 1] === "{" ? [content.slice(end + 1)] : [])];
    if (visit({ cells, line }) === false) {
      return;
    }
  }
}

function eachDelimitedRow(text: string, delimiter: Delimiter, visit: (row: Row) => boolean | void): void {
  // Outside quoted fields: one kind of line end, and no padding before a quote.
  const clean = text.replace(
    /(?<=^|[,;\t|\r\n]) {0,40}("[^"]*(?:""[^"]*){0,1000}")|\r\n?/g,
    (_, quoted?: string) => quoted ?? "\n",
  );
  let [line, offset, isAtTop] = [1, 0, true];
  Papa.parse<string[]>(clean, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data, errors, meta }, parser) {
      const rowLine = line;
      checkLineLength(meta.cursor - offset, line);
      const isComment =
        COMMENT.test(clean.slice(offset, offset + 2)) &&
        (isAtTop || data.length === 1) &&
        !findEnds(data.slice(1));
      for (; offset < meta.cursor; offset++) {
        if (clean.charCodeAt(offset) === 10) {
          line++;
        }
      }
      if (errors.length > 0) {
        throw new InputError(
          'A quoted field is not closed properly. Inside quotes, write "" for a quote.',
          rowLine,
        );
      }
      const length = data.findLastIndex((cell) => cell.trim() !== "") + 1;
      if (length === 0 || isComment) {
        return;
      }
      isAtTop = false;
      if (visit({ cells: data.slice(0, length).map(unguard), line: rowLine }) === false) {
        parser.abort();
      }
    },
  });
}

export function sampleRows(text: string, delimiter: Delimiter): Row[] {
  const rows: Row[] = [];
  try {
    // The last row of a cut text may be cut too, but by then there are enough.
    eachRow(text.slice(0, 2 ** 20), delimiter, (row) => rows.push(row) < SAMPLE_ROWS);
  } catch (error) {
    // It may be the wrong delimiter that is at fault. If not, the error comes again when the file is read.
    if (!(error instanceof InputError)) {
      throw error;
    }
  }
  return rows;
}

/** The most common number of cells, and the greater on a tie. */
export function usualWidth(rows: readonly Row[]): number {
  const tally = new Map<number, number>();
  for (const { cells } of rows) {
    tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  }
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export function detectDelimiter(text: string): Delimiter {
  const samples = new Map(
    (Object.keys(DELIMITER_NAMES) as Delimiter[]).map((delimiter) => [
      delimiter,
      sampleRows(text, delimiter),
    ]),
  );
  const rowsBy = (delimiter: Delimiter): Row[] => samples.get(delimiter) ?? [];
  const spaced = rowsBy(" ");
  const splits = (delimiter: Delimiter): boolean => usualWidth(rowsBy(delimiter)) >= 2;
  const hasHeader = (delimiter: Delimiter): boolean =>
    rowsBy(delimiter)
      .slice(0, HEADER_ROWS)
      .some(({ cells }) => cells.length < 1000 && findEnds(cells));
  if (spaced.some(({ cells }) => cells.length === 3 && /^\{('|"|\})/.test(cells[2]))) {
    return " ";
  }

  const marked = (["\t", ";", "|", ","] as const).filter(
    (delimiter) => splits(delimiter) || hasHeader(delimiter),
  );
  const best = marked.find(hasHeader) ?? marked.at(0);
  if (!best || hasHeader(best)) {
    return best ?? " ";
  }
  const isAllNumbers = spaced.every(({ cells }) => cells.every(isNumeric));
  if (best === "\t") {
    return isAllNumbers && usualWidth(spaced) > usualWidth(rowsBy("\t")) ? " " : best;
  }
  return best === "," && commasAreInCells(spaced, rowsBy(",")) ? " " : best;
}

/** Rocketfuel's `Paris,+France Rome,+Italy 2` and `a b 2,5` split at commas too, but worse. */
function commasAreInCells(spaced: readonly Row[], byComma: readonly Row[]): boolean {
  const numbers = (rows: readonly Row[]): number =>
    rows.flatMap(({ cells }) => cells.filter(isNumeric)).length;
  const [first, second] = [0, 1].map(
    (column) => spaced.filter(({ cells }) => cells[column]?.includes(",")).length,
  );
  const endsAreAlike =
    first <= 2 * second && second <= 2 * first && !spaced.some(({ cells }) => cells[0].endsWith(","));
  const lead = numbers(spaced) - numbers(byComma) || usualWidth(spaced) - usualWidth(byComma);
  return usualWidth(spaced) >= 2 && endsAreAlike && lead > 0;
}
