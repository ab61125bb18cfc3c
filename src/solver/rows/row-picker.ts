import type { Group } from "../../problem/groups.js";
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
  private stage: number;
  /** The groups that had broken rows in the last round. Late in a solve they are few, and the rest can wait. */
  private troubled: readonly Group[];

  constructor(private readonly rivals: Rivals) {
    this.isLarge = rivals.groups.reduce((hops, { arcs }) => hops + arcs.length, 0) >= MANY_HOPS;
    this.stage = this.isLarge ? 0 : STAGES.length - 1;
    this.troubled = rivals.groups;
  }

  /** Some rows that the weights break. Empty only if they break none. */
  next(weights: Float64Array): Row[] {
    const { groups } = this.rivals;
    if (!this.isLarge) return this.rivals.broken(weights);
    while (this.stage < STAGES.length - 1) {
      const rows = this.pickFrom(groups, weights);
      if (rows.length < ROWS_TO_STAY * groups.length) [this.stage, this.troubled] = [this.stage + 1, groups];
      if (rows.length > 0) return rows;
    }
    const searched = new Set(this.troubled);
    const rows = this.pickFrom(this.troubled, weights);
    return rows.length > 0
      ? rows
      : this.pickFrom(
          groups.filter((group) => !searched.has(group)),
          weights,
        );
  }

  private pickFrom(groups: readonly Group[], weights: Float64Array): Row[] {
    const found = groups.map((group) =>
      thinned(this.rivals.brokenIn(group, weights, STAGES[this.stage]), weights),
    );
    this.troubled = groups.filter((_, i) => found[i].length > 0);
    return found.flat();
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
      if (overlap > 0 && overlap >= OVERLAP * stretch.length) return [];
      for (const link of stretch) bypassed.set(link, (bypassed.get(link) ?? 0) + 1);
      return [row];
    });
}
