// Qp, the quadratic programming method (Burton and Toint 1992; Duan 2022, §2.3.1). Exact for `minimize squares`.

import { measure } from "../../problem/objective.js";
import { frameOf, movedWeight } from "../rows/change-model.js";
import { Rivals } from "../rows/rivals.js";
import { type Row, shortfall } from "../rows/row.js";
import { lostPrecision, type Run } from "../run.js";
import { ActiveSet } from "./active-set.js";
import type { Optimizer, ThesisMethod } from "./loop.js";

/** The thesis enforces one constraint in a round. `auto` takes all that a round finds, and so needs far fewer searches. */
export function qp(run: Run, rowsPerRound = 1): ThesisMethod {
  const rivals = new Rivals(run.problem, run);
  return {
    // The most violated of Burton and Toint's "islands": a detour, and the stretch of target that it bypasses.
    find: (weights) =>
      rivals
        .broken(weights)
        .map((row) => ({ row, by: shortfall(row, weights) }))
        .sort((a, b) => b.by - a.by)
        .slice(0, rowsPerRound)
        .map(({ row }) => row),
    optimizer: leastSquares(run),
  };
}

/** Rounds in a row that may fail to raise the dual objective before rounding is taken to be the cause. */
const MOST_IDLE_ROUNDS = 100;

function leastSquares(run: Run): Optimizer {
  const { links, objective } = run.problem;
  const frame = frameOf(run.problem);
  const set = new ActiveSet(links);
  // A link that no constraint mentions stays out of the active set, and just moves into its range.
  const touched = new Set<number>();
  let untouchedCost = measure(links, frame.start, "squares");
  let [highest, idleRounds] = [0, 0];

  /** The thesis lets weights go negative, and then cannot search. Here every range is enforced before a search. */
  function enforceRanges(): boolean {
    for (let isClean = false; !isClean;) {
      isClean = true;
      for (const link of touched) {
        const weight = set.weights[link];
        const residue = 1e-13 * Math.max(links.weight[link], frame.magnitude);
        if (weight >= links.min[link] - residue && weight <= links.max[link] + residue) {
          continue;
        }
        const [sign, limit] = weight < links.min[link] ? [1, links.min[link]] : [-1, links.max[link]];
        run.checkTime();
        if (!set.enforce({ links: [link], coefficients: [sign], least: sign * limit })) {
          return false;
        }
        isClean = false;
      }
    }
    return true;
  }

  function step(rows: readonly Row[]): Float64Array | undefined {
    for (const link of rows.flatMap((row) => row.links)) {
      if (touched.size < touched.add(link).size) {
        untouchedCost -= links.cost[link] * (frame.start[link] - links.weight[link]) ** 2;
      }
    }
    if (!enforceRanges()) {
      return undefined;
    }
    for (const row of rows) {
      run.checkTime();
      const size = row.links.reduce((sum, link) => sum + Math.abs(set.weights[link]), row.least);
      if (shortfall(row, set.weights) > 1e-13 * size && !set.enforce(row)) {
        return undefined;
      }
    }
    set.polish();
    if (!enforceRanges()) {
      return undefined;
    }

    const bound = set.bound + untouchedCost;
    [highest, idleRounds] = bound > highest ? [bound, 0] : [highest, idleRounds + 1];
    if (idleRounds > MOST_IDLE_ROUNDS) {
      throw lostPrecision();
    }
    if (objective === "squares") {
      run.prove(bound);
    }
    const weights = frame.start.slice();
    for (const link of touched) {
      weights[link] = movedWeight(frame, link, set.weights[link] - frame.start[link]);
    }
    return weights;
  }

  return { optimize: (rows) => Promise.resolve(step(rows)) };
}
