import { UNLIMITED } from "./detours.js";
import type { Rivals } from "./rivals.js";
import { type Row, shortfall } from "./row.js";

/** With fewer links on targets than this, the program is so small that every broken row may as well go in. */
const MANY_HOPS = 400;
/** How many nodes a detour may visit, stage by stage. */
const STAGES = [6, 12, 24, 48, UNLIMITED];
/** A stage ends when it yields fewer rows than this for each group. */
const ROWS_TO_STAY = 2;
/** In one round, about this many rows may bypass any one link of a target. */
const OVERLAP = 2;

/**
 * Chooses the rows of each round. With many long targets, most broken rows are long, nearly alike, and cured along
 * with the short ones inside them; adding them all makes the program several times as dense and as slow.
 */
export class RowPicker {
  private readonly isLarge: boolean;
  private stage = 0;

  constructor(private readonly rivals: Rivals) {
    this.isLarge = rivals.groups.reduce((hops, { arcs }) => hops + arcs.length, 0) >= MANY_HOPS;
  }

  /** Some rows that the weights break. Empty only if they break none. */
  next(weights: Float64Array): Row[] {
    const { rivals } = this;
    if (!this.isLarge) {
      return rivals.broken(weights, { everyEntry: true });
    }
    for (;;) {
      const mostNodes = STAGES[this.stage];
      const rows = rivals.groups.flatMap((group) =>
        thinned(rivals.brokenIn(group, weights, { mostNodes }), weights),
      );
      if (mostNodes === UNLIMITED) {
        return rows;
      }
      if (rows.length < ROWS_TO_STAY * rivals.groups.length) {
        this.stage++;
      }
      if (rows.length > 0) {
        return rows;
      }
    }
  }
}

/** The rows that cut deepest for their length, spread along the target. */
function thinned(rows: Row[], weights: Float64Array): Row[] {
  const bypassed = new Map<number, number>();
  return rows
    .map((row) => ({ row, depth: shortfall(row, weights) / Math.sqrt(row.links.length) }))
    .sort((a, b) => b.depth - a.depth)
    .flatMap(({ row }) => {
      const stretch = row.links.filter((_, i) => row.coefficients[i] < 0);
      const overlap = stretch.reduce((sum, link) => sum + (bypassed.get(link) ?? 0), 0);
      if (overlap > 0 && overlap >= OVERLAP * stretch.length) {
        return [];
      }
      for (const link of stretch) {
        bypassed.set(link, (bypassed.get(link) ?? 0) + 1);
      }
      return [row];
    });
}
