// The parts that targets share: a name, chains, `using` and `without`.

import type { Failure, TargetClauses } from "../../resolve/written.js";
import { type Cursor, isName } from "../cursor.js";
import type { KeywordOf } from "../keywords.js";
import type { Token } from "../lexer.js";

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
    cursor.unexpected("`->`");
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
  return { using, without };
}

/** Takes a keyword and its list, if the keyword is next. */
function readClause<Item>(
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

function readFailure(cursor: Cursor): Failure | undefined {
  if (cursor.peek(1)?.kind === "arrow") {
    return readFailedPair(cursor);
  }
  // With no name after it, `node` is itself the name of a link.
  const keyword = isName(cursor.peek(1)) ? cursor.keyword("node") : undefined;
  const kind = keyword ?? "link";
  const name = cursor.name(kind);
  return name ? { kind, name } : undefined;
}

function readFailedPair(cursor: Cursor): Failure | undefined {
  const from = cursor.name("node");
  const arrow = cursor.take("arrow");
  const to = cursor.name("node");
  if (arrow?.text === "->") {
    const message =
      "Write `--`, which takes down every link between the two. To take down one, name it with `as`.";
    cursor.fail("bad-arrow", arrow, message, { title: "Change -> to --", text: "--" });
  }
  return from && to ? { kind: "between", ends: [from, to] } : undefined;
}
