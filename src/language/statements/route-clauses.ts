// [via STEP, …] [avoid ITEM, …] [without ITEM, …], and what to write in place of the usual slips.

import type { Fix } from "../../problem/diagnostic.js";
import type { Item, WrittenIntent } from "../../resolve/written.js";
import { type Cursor, span, wordOf } from "../cursor.js";
import { respell } from "../spacing.js";
import type { Token } from "../lexer.js";
import { readFailure, readItem } from "./items.js";
import { replacing } from "./replacing.js";
import { readClause, refuseWordForComma } from "./target-parts.js";

const CLAUSES = ["via", "avoid", "without"] as const;
type Clause = (typeof CLAUSES)[number];

/** Words that people use for a clause. */
const SYNONYMS = new Map<string | undefined, Clause>([
  ["through", "via"],
  ["over", "via"],
  ["using", "via"],
  ["avoiding", "avoid"],
  ["except", "avoid"],
  ["exclude", "avoid"],
]);

export function readRouteClauses(cursor: Cursor): Pick<WrittenIntent, Clause> {
  const via = readClause(cursor, "via", () => readStep(cursor));
  const avoid = readClause(cursor, "avoid", () => readItem(cursor));
  const isEmpty = via.length + avoid.length === 0;
  if (isEmpty && !cursor.peek()) {
    refuseEmptyRoute(cursor);
  }
  const without = readClause(cursor, "without", () => readFailure(cursor));

  explainNextWord(cursor);
  if (isEmpty && without.length === 0) {
    cursor.unexpected("`via` or `avoid`");
  }
  cursor.end("`,`");
  if (isEmpty) {
    refuseEmptyRoute(cursor);
  }
  return { via, avoid, without };
}

function readStep(cursor: Cursor): Item[] {
  const items: Item[] = [];
  do {
    const item = readItem(cursor);
    if (item) {
      items.push(item);
    }
  } while (cursor.keyword("or"));
  return items;
}

function refuseEmptyRoute(cursor: Cursor): void {
  const message =
    "A route needs `via` or `avoid`, to say what matters about its way. To hold today's routes, write `keep`.";
  cursor.fail("syntax", span(cursor.tokens[0], cursor.last), message);
}

/** Explains a word that follows the last clause in order. */
function explainNextWord(cursor: Cursor): void {
  const next = cursor.peek();
  if (!next) {
    return;
  }
  const earlier = clauseKeywords(cursor).map(wordOf);
  const clause = cursor.peekKeyword(...CLAUSES);
  const meant = SYNONYMS.get(wordOf(next));
  if (meant && earlier.includes(meant)) {
    const message = `A route takes no \`${next.text}\`. Add this to its \`${meant}\`, after a comma.`;
    cursor.fail("syntax", next, message, earlier.at(-1) === meant ? replacing(cursor, next, ",") : undefined);
  } else if (meant) {
    cursor.fail("syntax", next, `Write \`${meant}\` here.`, replacing(cursor, next, meant));
  } else if (wordOf(next) === "not" && wordOf(cursor.peek(1)) === "via") {
    const place = span(next, cursor.peek(1) ?? next);
    cursor.fail("syntax", place, "Write `avoid` here.", { title: "Change to avoid", text: "avoid" });
  } else if (clause && earlier.includes(clause)) {
    const fix = earlier.at(-1) === clause ? replacing(cursor, next, ",") : undefined;
    cursor.fail("duplicate", next, `\`${clause}\` is given twice. Write one list, with commas.`, fix);
  } else if (clause) {
    const fix = readAndReorder(cursor);
    // This replaces any error that reading on has met.
    cursor.error = {
      code: "syntax",
      place: next,
      message: `\`${clause}\` comes before \`${earlier.at(-1)}\`.`,
      fix,
    };
  } else if (earlier.length > 0) {
    refuseWordForComma(cursor);
  }
}

/** Reads the clauses that are out of order, and returns the fix that sorts them, if they are otherwise sound. */
function readAndReorder(cursor: Cursor): Fix | undefined {
  while (cursor.peekKeyword(...CLAUSES)) {
    readClause(cursor, "via", () => readStep(cursor));
    readClause(cursor, "avoid", () => readItem(cursor));
    readClause(cursor, "without", () => readFailure(cursor));
  }
  const { tokens } = cursor;
  const keywords = clauseKeywords(cursor);
  if (cursor.error || cursor.peek() || new Set(keywords.map(wordOf)).size < keywords.length) {
    return undefined;
  }
  const starts = keywords.map((keyword) => tokens.indexOf(keyword));
  const written = starts.map((start, i) => tokens.slice(start, starts[i + 1]));
  const sorted = CLAUSES.flatMap((clause) => written.find(([keyword]) => wordOf(keyword) === clause) ?? []);
  return { title: "Put the clauses in order", text: respell(sorted), at: span(keywords[0], cursor.last) };
}

/** The keywords of the clauses that have been read. */
function clauseKeywords({ tokens }: Cursor): Token[] {
  return tokens.filter(
    (token) => token.role === "keyword" && CLAUSES.some((clause) => clause === wordOf(token)),
  );
}
