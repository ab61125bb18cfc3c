// path [NAME:] A -> B -> … [using …] [without …]

import type { Place } from "../../problem/diagnostic.js";
import type { TargetClauses } from "../../resolve/written.js";
import type { Cursor } from "../cursor.js";
import type { Token } from "../lexer.js";
import type { FileState, Statement } from "./statement.js";
import { readChain, readClauses, readTargetName } from "./target-parts.js";

export class PathStatement implements Statement {
  readonly kind = "path";

  constructor(
    readonly chain: readonly Token[],
    readonly clauses: TargetClauses,
  ) {}

  addTo({ draft }: FileState, place: Place, isSound: boolean): void {
    if (isSound) {
      draft.countHops(this.chain, place.line);
      draft.targets.push({ kind: "path", place, chain: this.chain, ...this.clauses });
    }
  }

  /** `path` with any name, and the rest. */
  columnStarts(): number[] {
    return [0, this.clauses.name ? 3 : 1];
  }
}

export function readPath(cursor: Cursor): PathStatement {
  const name = readTargetName(cursor);
  const chain = readChain(cursor);
  const { using, without } = readClauses(cursor);
  const next = cursor.peek();
  if (next && cursor.peekKeyword("times")) {
    cursor.fail(
      "syntax",
      next,
      "A path must hold exactly, and takes no `times`. For an observed route, write `trip`.",
    );
  }
  const endsInList = using.length > 0 || without.length > 0;
  cursor.end(endsInList ? "`,`" : "`->`");
  return new PathStatement(chain, { name, using, without });
}
