// The parts that targets share: a name, chains, `using` and `without`.

import type { TargetClauses } from "../../resolve/written.js";
import { type Cursor, wordOf } from "../cursor.js";
import type { KeywordOf } from "../keywords.js";
import type { Token } from "../lexer.js";
import { readFailure } from "./items.js";
import { replacing } from "./replacing.js";

/** Takes `NAME:` if it is next. */
export function readTargetName(cursor: Cursor): Token | undefined {
  if (cursor.peek(1)?.kind !== ":") {
    return undefined;
  }
  const name = cursor.name("target");
  cursor.take(":");
  return name;
}

/** Takes `A -> B -> …`. */
export function readChain(cursor: Cursor): Token[] {
  const first = cursor.name("node");
  if (cursor.peek()?.kind !== "arrow") {
    const hint = cursor.peekKeyword("to") ? " (or write `route`, to name only the ends)" : "";
    cursor.unexpected(`\`->\`${hint}`);
  }
  return first ? [first, ...readHops(cursor)] : [];
}

/** Takes `-> B -> …`, and returns the nodes. */
export function readHops(cursor: Cursor): Token[] {
  const nodes: Token[] = [];
  while (cursor.peek()?.kind === "arrow") {
    cursor.take("arrow");
    const node = cursor.name("node");
    if (node) {
      nodes.push(node);
    }
  }
  return nodes;
}

/** Takes `[using NAME, …] [without ITEM, …]`. */
export function readClauses(cursor: Cursor): Pick<TargetClauses, "using" | "without"> {
  const using = readClause(cursor, "using", () => cursor.name("link"));
  const without = readClause(cursor, "without", () => readFailure(cursor));
  const next = cursor.peek();
  if (without.length > 0 && next && cursor.peekKeyword("using")) {
    cursor.fail("syntax", next, "`using` comes before `without`.");
  }
  refuseRouteClause(cursor, "A path or a tree lists every hop");
  if (using.length + without.length > 0) {
    refuseWordForComma(cursor);
  }
  return { using, without };
}

/** Refuses a `via` or an `avoid` that is next, in a target that is no `route`. */
export function refuseRouteClause(cursor: Cursor, reason: string): void {
  const next = cursor.peek();
  const clause = cursor.peekKeyword("via", "avoid");
  if (next && clause) {
    cursor.fail("syntax", next, `${reason}, and takes no \`${clause}\`. Write \`route A to B ${clause} …\`.`);
  }
}

/** Refuses a word that joins two items of a list, if one is next. */
export function refuseWordForComma(cursor: Cursor): void {
  const next = cursor.peek();
  const word = wordOf(next);
  if (next && (word === "or" || word === "and" || word === "then")) {
    const why = word === "or" ? "`or` joins only the choices of a `via` step. " : "";
    cursor.fail(
      "syntax",
      next,
      `${why}Write a comma between the items of a list.`,
      replacing(cursor, next, ","),
    );
  }
}

/** Takes a keyword and its list, if the keyword is next. */
export function readClause<Item>(
  cursor: Cursor,
  keyword: KeywordOf<"clause">,
  readItem: () => Item | undefined,
): Item[] {
  const items: Item[] = [];
  let hasMore = cursor.keyword(keyword) !== undefined;
  while (hasMore) {
    const item = readItem();
    if (item) {
      items.push(item);
    }
    hasMore = cursor.take(",") !== undefined;
  }
  return items;
}
