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
/** The roots of `keep * to *` find much the same rows, so a round need not hear them all. */
const MOST_KEPT_ROWS = 1000;

/**
 * Chooses the rows of each round. With many long targets, most broken rows are long, nearly alike, and cured along
 * with the short ones inside them; adding them all makes the program several times as dense and as slow.
 */
export class RowPicker {
  private readonly isLarge: boolean;
  private stage = 0;
  private nextSet = 0;

  constructor(private readonly rivals: Rivals) {
    let hops = 0;
    for (let i = 0; i < rivals.sets.length && hops < MANY_HOPS; i++) {
      hops += rivals.sets[i].arcs.length;
    }
    this.isLarge = hops >= MANY_HOPS;
  }

  /** Some rows that the values break. Empty only if they break none. */
  next(values: Float64Array): Row[] {
    const { rivals } = this;
    if (!this.isLarge) {
      return rivals.broken(values, { everyEntry: true });
    }
    const weights = rivals.model.linkMap.weightsOf(values);
    const byRules = rivals.brokenByRules(weights);
    for (;;) {
      const mostNodes = STAGES[this.stage];
      const rows = this.fromSets(values, weights, mostNodes);
      const isLastStage = mostNodes === UNLIMITED;
      if (!isLastStage && rows.length < ROWS_TO_STAY * rivals.sets.length) {
        this.stage++;
      }
      if (isLastStage || rows.length + byRules.length > 0) {
        return [...byRules, ...rows];
      }
    }
  }

  /** Takes the sets in turn, from where the last round left off. */
  private fromSets(values: Float64Array, weights: Float64Array, mostNodes: number): Row[] {
    const { rivals } = this;
    const { sets } = rivals;
    const found: Row[][] = [];
    let keptRows = 0;
    for (let left = sets.length; left > 0 && keptRows < MOST_KEPT_ROWS; left--) {
      const routes = sets[this.nextSet];
      this.nextSet = (this.nextSet + 1) % sets.length;
      const rows = thinned(rivals.brokenIn(routes, weights, { mostNodes }), values);
      found.push(rows);
      if (routes.members[0].shape === "kept") {
        keptRows += rows.length;
      }
    }
    return found.flat();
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
