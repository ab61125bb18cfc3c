import { UNLIMITED } from "../rivals/detours.js";
import { Landmarks, landmarkSearches } from "../rivals/landmarks.js";
import type { TiedRoutes } from "../model/model.js";
import type { Rivals } from "../rivals/rivals.js";
import { type Row, shortfall } from "../model/row.js";

/** With fewer links on targets than this, a round is so quick that stages would only add rounds. */
const MANY_HOPS = 400;
/** How many nodes a detour may visit, stage by stage. */
const STAGES = [6, 12, 24, 48, UNLIMITED];
/** A stage ends when it yields fewer rows than this for each set of routes. */
const ROWS_TO_STAY = 2;
/** In one round, about this many rows may bypass any one link of a target. A small program can take more. */
const OVERLAP = { small: 4, large: 2 };
/** The roots of `keep * to *` find much the same rows, so a round need not hear them all. */
const MOST_KEPT_ROWS = 1000;
/** Landmarks are measured once a round's searches cost this many times as much as that does. */
const LANDMARKS_PAY = 2;

/**
 * Chooses the rows of each round. Most broken rows are long, nearly alike, and cured along
 * with the short ones inside them; adding them all makes the program several times as dense and as slow.
 */
export class RowPicker {
  private readonly isSmall: boolean;
  private stage: number;
  private nextSet = 0;
  private landmarks?: Landmarks;

  constructor(private readonly rivals: Rivals) {
    let hops = 0;
    for (let i = 0; i < rivals.sets.length && hops < MANY_HOPS; i++) {
      hops += rivals.sets[i].arcs.length;
    }
    this.isSmall = hops < MANY_HOPS;
    this.stage = this.isSmall ? STAGES.length - 1 : 0;
  }

  /** Some rows that the values break. Empty only if they break none. */
  next(values: Float64Array): Row[] {
    const { rivals } = this;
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
    const measured = this.landmarks?.measure(weights);
    let keptRows = 0;
    let reachedByPaths = 0;
    for (let left = sets.length; left > 0 && keptRows < MOST_KEPT_ROWS; left--) {
      const routes = sets[this.nextSet];
      this.nextSet = (this.nextSet + 1) % sets.length;
      const landmarks = isLonePath(routes) ? measured : undefined;
      const reachedBefore = rivals.nodesReached;
      const broken = rivals.brokenIn(routes, weights, { mostNodes, landmarks, everyEntry: this.isSmall });
      const rows = thinned(broken, values, this.isSmall ? OVERLAP.small : OVERLAP.large);
      reachedByPaths += isLonePath(routes) ? rivals.nodesReached - reachedBefore : 0;
      found.push(rows);
      if (routes.members[0].shape === "kept") {
        keptRows += rows.length;
      }
    }
    this.landmarks ??= this.landmarksFor(reachedByPaths);
    return found.flat();
  }

  private landmarksFor(nodesReached: number): Landmarks | undefined {
    const { graph } = this.rivals.model;
    if (nodesReached < LANDMARKS_PAY * landmarkSearches(graph) * graph.nodeCount) {
      return undefined;
    }
    const paths = this.rivals.sets.filter(isLonePath);
    return new Landmarks(
      graph,
      paths.flatMap(({ root, arcs }) => [root, graph.head(arcs[arcs.length - 1])]),
    );
  }
}

const isLonePath = ({ members, inward }: TiedRoutes): boolean =>
  members.length === 1 && members[0].shape === "path" && !inward;

/** The rows that cut deepest for their length, spread along the target. */
function thinned(rows: Row[], values: Float64Array, mostOverlap: number): Row[] {
  const ranked = rows
    .map((row) => ({ row, depth: shortfall(row, values) / Math.sqrt(row.variables.length) }))
    .sort((a, b) => b.depth - a.depth);
  const timesBypassed = new Map<number, number>();
  const kept: Row[] = [];
  for (const { row } of ranked) {
    const stretch = row.variables.filter((_, i) => row.coefficients[i] < 0);
    const overlap = stretch.reduce((sum, variable) => sum + (timesBypassed.get(variable) ?? 0), 0);
    if (overlap > 0 && overlap >= mostOverlap * stretch.length) {
      continue;
    }
    for (const variable of stretch) {
      timesBypassed.set(variable, (timesBypassed.get(variable) ?? 0) + 1);
    }
    kept.push(row);
  }
  return kept;
}
