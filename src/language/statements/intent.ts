// route [NAME:] A to B [via STEP, …] [avoid ITEM, …] [without ITEM, …]
// keep [NAME:] A to B [without ITEM, …]

import type { Place } from "../../problem/diagnostic.js";
import type { Item, WrittenIntent } from "../../resolve/written.js";
import type { Cursor } from "../cursor.js";
import type { Token } from "../lexer.js";
import { readFailure, readItem } from "./items.js";
import type { FileState, Statement } from "./statement.js";
import { readClause, readTargetName } from "./target-parts.js";

export class IntentStatement implements Statement {
  readonly kind = "intent";

  constructor(readonly intent: Omit<WrittenIntent, "place">) {}

  addTo({ draft }: FileState, place: Place, isSound: boolean): void {
    if (isSound) {
      draft.targets.push({ ...this.intent, place });
    }
  }

  /** The keyword with any name, and the rest. */
  columnStarts(): number[] {
    return [0, this.intent.name ? 3 : 1];
  }
}

export function readRoute(cursor: Cursor): IntentStatement {
  const name = readTargetName(cursor);
  const ends = readEnds(cursor);
  const via = readClause(cursor, "via", () => readStep(cursor));
  const avoid = readClause(cursor, "avoid", () => readItem(cursor));
  if (via.length + avoid.length === 0) {
    cursor.unexpected("`via` or `avoid`");
  }
  const without = readClause(cursor, "without", () => readFailure(cursor));
  cursor.end("`,`");
  return new IntentStatement({ kind: "route", name, ...ends, via, avoid, without });
}

export function readKeep(cursor: Cursor): IntentStatement {
  const name = readTargetName(cursor);
  const ends = readEnds(cursor);
  const without = readClause(cursor, "without", () => readFailure(cursor));
  cursor.end(without.length > 0 ? "`,`" : undefined);
  return new IntentStatement({ kind: "keep", name, ...ends, via: [], avoid: [], without });
}

function readEnds(cursor: Cursor): Pick<WrittenIntent, "from" | "to"> {
  const from = readEnd(cursor);
  cursor.needKeyword("to");
  return { from, to: readEnd(cursor) };
}

function readEnd(cursor: Cursor): Token | undefined {
  return cursor.sign("*") ? undefined : cursor.name("node");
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
