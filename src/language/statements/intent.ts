// route [NAME:] A to B [via STEP, …] [avoid ITEM, …] [without ITEM, …]
// keep [NAME:] A to B [without ITEM, …]

import type { Place } from "../../problem/diagnostic.js";
import type { WrittenIntent } from "../../resolve/written.js";
import type { Cursor } from "../cursor.js";
import { readEnds } from "./ends.js";
import { readFailure } from "./items.js";
import { readRouteClauses } from "./route-clauses.js";
import type { FileState, Statement } from "./statement.js";
import { readClause, readTargetName, refuseRouteClause, refuseWordForComma } from "./target-parts.js";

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
  return new IntentStatement({ kind: "route", name, ...ends, ...readRouteClauses(cursor) });
}

export function readKeep(cursor: Cursor): IntentStatement {
  const name = readTargetName(cursor);
  const ends = readEnds(cursor);
  const without = readClause(cursor, "without", () => readFailure(cursor));
  refuseRouteClause(cursor, "`keep` holds today's routes as they are");
  if (without.length > 0) {
    refuseWordForComma(cursor);
  }
  cursor.end(without.length > 0 ? "`,`" : undefined);
  return new IntentStatement({ kind: "keep", name, ...ends, via: [], avoid: [], without });
}
