// The framework that all five methods share (Duan 2022, §2.3.3): find constraints, optimise, check.

import { weightsInRange } from "../../problem/problem.js";
import { standings } from "../../verify/verify.js";
import type { Row } from "../rows/row.js";
import { lostPrecision, type Run } from "../run.js";

/** Turns the constraints of a round into new weights. */
export interface Optimizer {
  /** Undefined if no weights keep the constraints. */
  optimize(rows: readonly Row[], weights: Float64Array): Promise<Float64Array | undefined>;
  dispose?(): void;
}

/** A method is a way to pick constraints and a way to optimise under them. */
export interface ThesisMethod {
  readonly find: (weights: Float64Array) => Row[];
  readonly optimizer: Optimizer;
}

/** Ends with weights that meet every target, or with undefined if there are none or `mostRounds` are spent. */
export async function iterate(
  run: Run,
  { find, optimizer }: ThesisMethod,
  mostRounds = Infinity,
): Promise<Float64Array | undefined> {
  const phases = (run.phases = { find: 0, optimize: 0, check: 0 });
  async function timed<Result>(phase: keyof typeof phases, step: () => Result): Promise<Awaited<Result>> {
    const started = performance.now();
    try {
      return await step();
    } finally {
      phases[phase] += performance.now() - started;
    }
  }

  try {
    let weights = weightsInRange(run.problem.links);
    while (run.rounds < mostRounds) {
      run.nextRound();
      const rows = await timed("find", () => find(weights));
      if (rows.length === 0) {
        throw lostPrecision();
      }
      const next = await timed("optimize", () => optimizer.optimize(rows, weights));
      if (!next) {
        return undefined;
      }
      weights = next;
      if (
        await timed("check", () => standings(run.problem, weights, run.searchIn).every(({ rival }) => !rival))
      ) {
        return weights;
      }
    }
    return undefined;
  } finally {
    optimizer.dispose?.();
  }
}
