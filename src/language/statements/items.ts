// What `via`, `avoid` and `without` list: NAME, node X, A -- B or A -> B.

import type { Item } from "../../resolve/written.js";
import { type Cursor, isName, wordOf } from "../cursor.js";

/** The words that may follow an item. */
const JOINING_WORDS = new Set(["or", "via", "avoid", "without"]);

export function readItem(cursor: Cursor): Item | undefined {
  if (cursor.peek(1)?.kind === "arrow") {
    return readPair(cursor);
  }
  if (isNameNextAfterWord(cursor) && cursor.keyword("node")) {
    const name = cursor.name("node");
    return name && { kind: "node", name };
  }
  const name = cursor.name("item");
  return name && { kind: "bare", name };
}

/** An item of `without`, which has no direction. */
export function readFailure(cursor: Cursor): Item | undefined {
  const arrow = cursor.peek(1);
  const item = readItem(cursor);
  if (arrow && item?.kind === "one-way") {
    const message =
      "Write `--`, which takes down every link between the two. To take down one, name it with `as`.";
    cursor.fail("bad-arrow", arrow, message, { title: "Change -> to --", text: "--" });
  }
  return item;
}

function readPair(cursor: Cursor): Item | undefined {
  const from = cursor.name("node");
  const kind = cursor.take("arrow")?.text === "->" ? "one-way" : "between";
  const to = cursor.name("node");
  const nextArrow = cursor.peek();
  if (nextArrow?.kind === "arrow") {
    cursor.fail(
      "syntax",
      nextArrow,
      "An item joins only two nodes. Write `A -- B, B -- C`, or list the nodes.",
    );
  }
  return from && to && { kind, ends: [from, to] };
}

/**
 * Tells `node or`, the node called "or", from `node or B`, where "node" is itself a name.
 * Names and joining words take turns, so the end of a run of such words decides what its first is.
 */
function isNameNextAfterWord(cursor: Cursor): boolean {
  let run = 0;
  while (JOINING_WORDS.has(wordOf(cursor.peek(1 + run)) ?? "")) {
    run++;
  }
  const nameFollowsRun = isName(cursor.peek(1 + run));
  return run % 2 === (nameFollowsRun ? 0 : 1);
}
