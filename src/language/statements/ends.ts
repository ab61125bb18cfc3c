// A to B, where either may be `*`: the ends of a `route` or a `keep`.

import type { Place } from "../../problem/diagnostic.js";
import type { WrittenIntent } from "../../resolve/written.js";
import { type Cursor, isName, startOf, wordOf } from "../cursor.js";
import type { Token } from "../lexer.js";
import { replacing } from "./replacing.js";

const CLAUSES = new Set<string | undefined>(["via", "avoid", "without"]);

export function readEnds(cursor: Cursor): Pick<WrittenIntent, "from" | "to"> {
  const from = readEnd(cursor);
  if (!cursor.keyword("to")) {
    explainMissingTo(cursor);
    cursor.unexpected("`to` and the other end");
  }
  const to = readEnd(cursor);
  refuseList(cursor);
  refuseClauseForEnd(cursor);
  return { from, to };
}

/** Undefined for `*`. */
function readEnd(cursor: Cursor): Token | undefined {
  return cursor.sign("*") ? undefined : cursor.name("node");
}

function explainMissingTo(cursor: Cursor): void {
  const first = cursor.last;
  const next = cursor.peek();
  if (!next) {
    return;
  }
  refuseList(cursor);
  if (next.kind === "arrow") {
    explainArrow(cursor, next);
  } else if (wordOf(first) === "from") {
    const at: Place = { ...first, endColumn: next.column };
    cursor.fail("syntax", first, "Leave out `from`: write `A to B`.", { title: "Remove from", text: "", at });
  } else if (wordOf(first) === "to") {
    const fix = { title: "Start at every node", text: "* ", at: startOf(first) };
    cursor.fail("syntax", first, "Name the start before `to`, or write `*` for every node.", fix);
  } else if (CLAUSES.has(wordOf(first))) {
    const fix = { title: "Apply it to every pair", text: "* to * ", at: startOf(first) };
    cursor.fail("syntax", first, "Name the two ends first, or write `* to *` for every pair.", fix);
  } else if (CLAUSES.has(wordOf(next))) {
    cursor.fail("syntax", next, `Name both ends first, as in \`A to B ${wordOf(next)} …\`.`);
  } else if (isName(first) && wordOf(cursor.peek(1)) === "to") {
    cursor.fail(
      "syntax",
      first,
      "A target's name needs a `:` after it, and a name with a space needs double quotes.",
    );
  }
}

function explainArrow(cursor: Cursor, arrow: Token): void {
  const [keyword] = cursor.tokens;
  if (cursor.peek(2)?.kind === "arrow") {
    const message = `\`${wordOf(keyword)}\` names only its two ends, as in \`A to B\`. To list every hop, write \`path\`.`;
    cursor.fail("syntax", arrow, message, { title: "Make it a path", text: "path", at: keyword });
    return;
  }
  const hint = wordOf(keyword) === "keep" ? " To keep a link's weight, mark the link `fixed`." : "";
  cursor.fail("syntax", arrow, `Write \`to\` between the two ends.${hint}`, replacing(cursor, arrow, "to"));
}

/** In `A to via B`, `via` has been taken for the end. It is a name only if the line ends or a clause follows. */
function refuseClauseForEnd(cursor: Cursor): void {
  const end = cursor.last;
  const next = cursor.peek();
  if (next && CLAUSES.has(wordOf(end)) && !CLAUSES.has(wordOf(next))) {
    const fix = { title: "End at every node", text: "* ", at: startOf(end) };
    cursor.fail("syntax", end, "Name the end after `to`, or write `*` for every node.", fix);
  }
}

function refuseList(cursor: Cursor): void {
  const next = cursor.peek();
  if (next && (next.kind === "," || ["or", "and"].includes(wordOf(next) ?? ""))) {
    cursor.fail("syntax", next, "An end is one node, or `*` for every node. Write a line for each pair.");
  }
}
