// CSV, TSV and edge lists: one link a row.

import { InputError } from "../../text/input-error.js";
import { LIMITS } from "../../text/limits.js";
import { count, excerpt } from "../../text/phrases.js";
import { isMissing } from "../cell-numbers.js";
import { contentLines, type Row, words } from "../scan.js";
import { checkCount, keyOf, type Source } from "../source.js";
import { type Layout, layoutOf } from "../table/layout.js";
import { COMMENT, type Delimiter, DELIMITER_NAMES, eachRow, HEADER_ROWS, sampleRows } from "../table/rows.js";
import { saysTwoWay } from "../vocabulary.js";

export function readTable(source: Source, delimiter: Delimiter): void {
  const { text } = source;
  const comments = leadingComments(text);
  const lastComment = comments.at(-1)?.replace(/^[#%/\s]+/, "") ?? "";
  const sample = sampleRows(text, delimiter);
  if (sample.length === 0) {
    eachRow(text, delimiter, () => false);
  }
  const layout = layoutOf(
    sample,
    delimiter === " " ? words(lastComment) : lastComment.split(delimiter).map((name) => name.trim()),
  );
  refuseTooManyRows(text);
  describeLayout(source, layout, delimiter);

  const konect = /^%\s*(a?sym|bip)\b/.exec(comments[0] ?? "")?.[1];
  const snap = /\b(un)?directed\b/i.exec(comments.join("\n"));
  const twoWay = konect ? konect !== "asym" : snap ? snap[1] !== undefined : undefined;
  if (konect === "bip") {
    source.note("The network is bipartite and numbers each side from 1, so the names start with L and R.");
  }
  const size = konect && konect !== "bip" && /^%\s*\d+\s+(\d+)/.exec(comments[1] ?? "");
  if (size) {
    source.number(source.nodeCount(size[1], 2));
  }

  const addRow = rowReader(source, layout, twoWay, konect === "bip" ? ["L", "R"] : ["", ""]);
  eachRow(text, delimiter, (row) => void (row.line >= layout.firstLine && addRow(row)));
}

function leadingComments(text: string): string[] {
  const comments: string[] = [];
  for (const { text: content } of contentLines(text)) {
    if (!COMMENT.test(content) || comments.push(content) > 1000) {
      break;
    }
  }
  return comments;
}

/** Counting is far quicker than reading, and needs no memory. */
function refuseTooManyRows(text: string): void {
  if (text.length < 4 * LIMITS.links) {
    return;
  }
  let rows = -HEADER_ROWS;
  for (const { line } of contentLines(text, COMMENT)) {
    checkCount(++rows, "links", line);
  }
}

function describeLayout(source: Source, { header, ends, skipped }: Layout, delimiter: Delimiter): void {
  source.isTable = source.idsAreNames = true;
  source.prefersDecimalComma = delimiter === ";";
  if (!header) {
    source.weightField = /\s\{['"}]/.test(source.text.slice(0, 10_000)) ? "weight" : "column 3";
  }
  const [from, to] = ends.map((column) => (header ? `"${excerpt(header[column])}"` : `column ${column + 1}`));
  source.note(
    `Fields are separated by ${DELIMITER_NAMES[delimiter]}${header ? "" : ", without a header"}. Links go from ${from} to ${to}.`,
  );
  if (skipped.length > 0) {
    source.note(
      `Skipped ${count(skipped.length, "row")} above the table, starting with "${excerpt(skipped[0].cells.join(" "))}".`,
      skipped[0].line,
    );
  }
}

/** A column such as source_x says something of a node. */
const NODE_COLUMN = /^(source|from|target|to)(x|y|label|lon|lng|lat|longitude|latitude)$/;

function rowReader(
  source: Source,
  { header, ends, width }: Layout,
  usualTwoWay: boolean | undefined,
  prefixes: string[],
): (row: Row) => void {
  const names = Array.from({ length: width }, (_, column) =>
    header?.indexOf(header[column]) === column ? header[column] : `column ${column + 1}`,
  );
  const others = [...names.keys()].filter((column) => !ends.includes(column));
  const ofNodes = others.flatMap((column) => {
    const [, end, field] = NODE_COLUMN.exec(keyOf(names[column])) ?? [];
    return end ? [{ column, end: /^(source|from)$/.test(end) ? 0 : 1, field }] : [];
  });
  const ofLinks = others.filter((column) => !NODE_COLUMN.test(keyOf(names[column])));
  const ofDirection = ofLinks.filter(
    (column) =>
      !header || (saysTwoWay(names[column], "directed") ?? saysTwoWay(names[column], "true")) !== undefined,
  );

  return ({ cells, line }) => {
    if (header?.every((name, column) => name === cells[column])) {
      return source.note("Skipped a repeat of the header.", line);
    }
    if (cells.length > width) {
      throw new InputError(
        `The row has ${cells.length} fields where the table has ${width}. A name or a number that holds the separator needs double quotes.`,
        line,
      );
    }
    const ids = ends.map((column, end) => cells[column] && prefixes[end] + cells[column]);
    const [from, to] = ids;
    for (const id of ids) {
      if (id) {
        source.node(id);
      }
    }
    for (const { column, end, field } of ofNodes) {
      if (ids[end] && cells[column]) {
        source.node(ids[end], [[field, cells[column]]]);
      }
    }
    if (!from || !to) {
      if (!from || ofLinks.some((column) => !isMissing(cells[column] ?? ""))) {
        throw new InputError("A link needs two nodes, and one is missing in this row.", line);
      }
      return source.warn("Rows that name one node were read as nodes without links.", line);
    }
    const fields =
      cells[2]?.startsWith("{") && !header
        ? dictionary(cells[2])
        : ofLinks
            .filter((column) => cells[column])
            .map((column): [string, string] => [names[column], cells[column]]);
    const stated = ofDirection
      .map((column) => saysTwoWay(header ? names[column] : "type", cells[column] ?? ""))
      .find((twoWay) => twoWay !== undefined);
    source.link(from, to, stated ?? usualTwoWay, line, fields);
  };
}

/** The flat entries of NetworkX's `{'weight': 3, 'colour': 'red'}`. NumPy 2 writes np.float64(3.0). */
function dictionary(text: string): [string, string][] {
  return Array.from(
    text.matchAll(/['"]([^'"]{1,200})['"]:\s*(?:np\.\w+\()?['"]?([^,'")}]*)/g),
    ([, name, value]) => [name, value.trim()],
  );
}
