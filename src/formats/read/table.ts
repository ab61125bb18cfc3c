// CSV, TSV and edge lists: one link a row.

import { InputError } from "../../text/input-error.js";
import { LIMITS } from "../../text/limits.js";
import { count, excerpt } from "../../text/phrases.js";
import { isMissing } from "../cell-numbers.js";
import { contentLines, type Row, words } from "../scan.js";
import { checkCount, keyOf, type RawNetwork } from "../raw-network.js";
import { type Layout, layoutOf } from "../table/layout.js";
import {
  COMMENT,
  type Delimiter,
  DELIMITER_NAMES,
  eachRow,
  HEADER_ROWS,
  SAMPLE_ROWS,
  sampleRows,
} from "../table/rows.js";
import { saysTwoWay } from "../vocabulary.js";

export function readTable(raw: RawNetwork, delimiter: Delimiter): void {
  const { text } = raw;
  const comments = leadingComments(text);
  const lastComment = comments.at(-1)?.replace(/^[#%/\s]+/, "") ?? "";
  const sample = sampleRows(text, delimiter);
  if (sample.length === 0) {
    // Sampling hides errors. If the first row has one, this throws it.
    eachRow(text, delimiter, () => false);
  }
  const commentHeader =
    delimiter === " " ? words(lastComment) : lastComment.split(delimiter).map((name) => name.trim());
  const layout = layoutOf(sample, commentHeader);
  refuseTooManyRows(text);
  raw.prefersDecimalComma = delimiter === ";";
  applyLayout(raw, layout, `Fields are separated by ${DELIMITER_NAMES[delimiter]}`);

  const konectKind = /^%\s*(a?sym|bip)\b/.exec(comments[0] ?? "")?.[1];
  const isBipartite = konectKind === "bip";
  if (isBipartite) {
    raw.note("The network is bipartite and numbers each side from 1, so the names start with L and R.");
  } else if (konectKind) {
    // KONECT's second comment gives the numbers of links and nodes.
    const nodeCount = /^%\s*\d+\s+(\d+)/.exec(comments[1] ?? "")?.[1];
    if (nodeCount) {
      raw.addNumberedNodes(raw.readNodeCount(nodeCount, 2));
    }
  }

  const usualTwoWay = konectKind ? konectKind !== "asym" : twoWayInComments(comments);
  const addRow = rowReader(raw, layout, usualTwoWay, isBipartite ? ["L", "R"] : ["", ""]);
  eachRow(text, delimiter, (row) => {
    if (row.line >= layout.firstLine) {
      addRow(row);
    }
  });
}

/** Reads a table that is split into cells already, such as a workbook's sheet, by the same rules. */
export function readRows(raw: RawNetwork, given: readonly Row[]): void {
  const rows = given.map(trimmed).filter(({ cells }) => cells.length > 0);
  const layout = layoutOf(rows.slice(0, SAMPLE_ROWS), []);
  applyLayout(raw, layout, "Each row is a link");
  const addRow = rowReader(raw, layout, undefined, ["", ""]);
  for (const row of rows) {
    if (row.line >= layout.firstLine) {
      addRow(row);
    }
  }
}

/** Without padding, and without the empty cells at its end. */
function trimmed({ cells, line }: Row): Row {
  const bare = cells.map((cell) => cell.trim());
  return { cells: bare.slice(0, bare.findLastIndex((cell) => cell !== "") + 1), line };
}

const MOST_COMMENTS = 1000;

function leadingComments(text: string): string[] {
  const comments: string[] = [];
  for (const { text: content } of contentLines(text)) {
    if (!COMMENT.test(content)) {
      break;
    }
    comments.push(content);
    if (comments.length > MOST_COMMENTS) {
      break;
    }
  }
  return comments;
}

/** SNAP's files start with a comment such as "# Undirected graph". */
function twoWayInComments(comments: readonly string[]): boolean | undefined {
  const word = /\b(un)?directed\b/i.exec(comments.join("\n"))?.[0];
  return word === undefined ? undefined : word.toLowerCase() === "undirected";
}

/** Counting is far quicker than reading, and needs no memory. */
function refuseTooManyRows(text: string): void {
  if (text.length < 4 * LIMITS.links) {
    return;
  }
  let rows = -HEADER_ROWS;
  for (const { line } of contentLines(text, COMMENT)) {
    rows++;
    checkCount(rows, "links", line);
  }
}

/** Records what the layout implies for weights and names, and tells the user how the table was read. */
function applyLayout(raw: RawNetwork, { header, ends, skipped }: Layout, shape: string): void {
  raw.isTable = true;
  raw.idsAreNames = true;
  if (!header) {
    const hasDictionaries = /\s\{['"}]/.test(raw.text.slice(0, 10_000));
    raw.weightField = hasDictionaries ? "weight" : "column 3";
  }
  const [from, to] = ends.map((column) => (header ? `"${excerpt(header[column])}"` : `column ${column + 1}`));
  raw.note(`${shape}${header ? "" : ", without a header"}. Links go from ${from} to ${to}.`);
  if (skipped.length > 0) {
    raw.note(
      `Skipped ${count(skipped.length, "row")} above the table, starting with "${excerpt(skipped[0].cells.join(" "))}".`,
      skipped[0].line,
    );
  }
}

/** A column such as source_x says something of a node. */
const NODE_COLUMN =
  /^(source|from|target|to)(x|y|label|lon|lng|lat|longitude|latitude|notransit|routersystem|islan)$/;

/** A column that describes one end of each link: 0 is the start, and 1 the end. */
interface NodeColumn {
  readonly column: number;
  readonly end: 0 | 1;
  readonly field: string;
}

/** Names the columns, and sorts those that are not the ends by what they describe. */
function classifyColumns({ header, ends, width }: Layout): {
  names: string[];
  nodeColumns: NodeColumn[];
  linkColumns: number[];
  directionColumns: number[];
} {
  // A column whose name repeats an earlier one goes by its number.
  const names = Array.from({ length: width }, (_, column) =>
    header?.indexOf(header[column]) === column ? header[column] : `column ${column + 1}`,
  );
  const nodeColumns: NodeColumn[] = [];
  const linkColumns: number[] = [];
  for (const [column, name] of names.entries()) {
    if (ends.includes(column)) {
      continue;
    }
    const [, end, field] = NODE_COLUMN.exec(keyOf(name)) ?? [];
    if (end) {
      nodeColumns.push({ column, end: end === "source" || end === "from" ? 0 : 1, field });
    } else {
      linkColumns.push(column);
    }
  }
  const directionColumns = linkColumns.filter((column) => !header || canStateDirection(names[column]));
  return { names, nodeColumns, linkColumns, directionColumns };
}

const canStateDirection = (field: string): boolean =>
  ["directed", "true"].some((value) => saysTwoWay(field, value) !== undefined);

/** `prefixes` go before the ids of a link's two ends. */
function rowReader(
  raw: RawNetwork,
  layout: Layout,
  usualTwoWay: boolean | undefined,
  prefixes: string[],
): (row: Row) => void {
  const { header, ends, width } = layout;
  const { names, nodeColumns, linkColumns, directionColumns } = classifyColumns(layout);
  const fieldsIn = (cells: string[]): [string, string][] => {
    if (!header && cells[2]?.startsWith("{")) {
      return dictionaryEntries(cells[2]);
    }
    return linkColumns.filter((column) => cells[column]).map((column) => [names[column], cells[column]]);
  };

  return ({ cells, line }) => {
    if (header?.every((name, column) => name === cells[column])) {
      raw.note("Skipped a repeat of the header.", line);
      return;
    }
    if (cells.length > width) {
      throw new InputError(
        `The row has ${cells.length} fields where the table has ${width}. A name or a number that holds the separator needs double quotes.`,
        line,
      );
    }
    const ids = ends.map((column, end) => (cells[column] ? prefixes[end] + cells[column] : ""));
    const [from, to] = ids;
    for (const id of ids) {
      if (id) {
        raw.addNode(id);
      }
    }
    for (const { column, end, field } of nodeColumns) {
      if (ids[end] && cells[column]) {
        raw.addNode(ids[end], [[field, cells[column]]]);
      }
    }
    if (!from || !to) {
      if (!from || linkColumns.some((column) => !isMissing(cells[column] ?? ""))) {
        throw new InputError("A link needs two nodes, and one is missing in this row.", line);
      }
      raw.warn("Rows that name one node were read as nodes without links.", line);
      return;
    }
    const stated = directionColumns
      .map((column) => saysTwoWay(header ? names[column] : "type", cells[column] ?? ""))
      .find((twoWay) => twoWay !== undefined);
    raw.addLink(from, to, stated ?? usualTwoWay, line, fieldsIn(cells));
  };
}

/** The flat entries of NetworkX's `{'weight': 3, 'colour': 'red'}`. NumPy 2 writes np.float64(3.0). */
function dictionaryEntries(text: string): [string, string][] {
  return Array.from(
    text.matchAll(/['"]([^'"]{1,200})['"]:\s*(?:np\.\w+\()?['"]?([^,'")}]*)/g),
    ([, name, value]) => [name, value.trim()],
  );
}
