import { UNLIMITED } from "../rivals/detours.js";
import type { Rivals } from "../rivals/rivals.js";
import { type Row, shortfall } from "../model/row.js";

/** With fewer links on targets than this, the program is so small that every broken row may as well go in. */
const MANY_HOPS = 400;
/** How many nodes a detour may visit, stage by stage. */
const STAGES = [6, 12, 24, 48, UNLIMITED];
/** A stage ends when it yields fewer rows than this for each set of routes. */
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
    this.isLarge = rivals.sets.reduce((hops, { arcs }) => hops + arcs.length, 0) >= MANY_HOPS;
  }

  /** Some rows that the values break. Empty only if they break none. */
  next(values: Float64Array): Row[] {
    const { rivals } = this;
    if (!this.isLarge) {
      return rivals.broken(values, { everyEntry: true });
    }
    const weights = rivals.model.linkMap.weightsOf(values);
    for (;;) {
      const mostNodes = STAGES[this.stage];
      const rows = rivals.sets.flatMap((routes) =>
        thinned(rivals.brokenIn(routes, weights, { mostNodes }), values),
      );
      if (mostNodes === UNLIMITED) {
        return rows;
      }
      if (rows.length < ROWS_TO_STAY * rivals.sets.length) {
        this.stage++;
      }
      if (rows.length > 0) {
        return rows;
      }
    }
  }
}

/** The rows that cut deepest for their length, spread along the target. */
function thinned(rows: Row[], values: Float64Array): Row[] {
  const ranked = rows
    .map((row) => ({ row, depth: shortfall(row, values) / Math.sqrt(row.variables.length) }))
    .sort((a, b) => b.depth - a.depth);
  const timesBypassed = new Map<number, number>();
  const kept: Row[] = [];
  for (const { row } of ranked) {
    const stretch = row.variables.filter((_, i) => row.coefficients[i] < 0);
    const overlap = stretch.reduce((sum, variable) => sum + (timesBypassed.get(variable) ?? 0), 0);
    if (overlap > 0 && overlap >= OVERLAP * stretch.length) {
      continue;
    }
    for (const variable of stretch) {
      timesBypassed.set(variable, (timesBypassed.get(variable) ?? 0) + 1);
    }
    kept.push(row);
  }
  return kept;
}
