// The two ways in which the linear methods treat the constraints of earlier rounds: keep them, or replace them.

import { count } from "../../text/phrases.js";
import { DualProgram } from "../lp/dual.js";
import { HighsProgram, loadHighs } from "../lp/highs.js";
import { disposing } from "../lp/program.js";
import { loadSmallSolver, SmallProgram } from "../lp/small.js";
import { ChangeModel, type Frame, frameOf, MOST_REFINEMENTS, remainderFrame } from "../rows/change-model.js";
import { type OnBound, provingTotal } from "../rows/rounds.js";
import type { Row } from "../rows/row.js";
import { lostPrecision, type Run, Stop } from "../run.js";
import type { Optimizer } from "./loop.js";

/** Keeps every constraint, and always starts from the weights as written. That makes a method exact. */
export function keepingRows(run: Run, side: "primal" | "dual"): Optimizer {
  const frame = frameOf(run.problem);
  return new KeptRows(
    run,
    side,
    frame,
    run.problem.objective === "total" ? provingTotal(run, frame) : undefined,
  );
}

class KeptRows implements Optimizer {
  private model?: ChangeModel<HighsProgram | DualProgram>;
  private refinements = 0;

  constructor(
    private readonly run: Run,
    private readonly side: "primal" | "dual",
    private frame: Frame,
    private onBound?: OnBound,
  ) {}

  async optimize(rows: readonly Row[], weights: Float64Array): Promise<Float64Array | undefined> {
    this.model ??= await this.freshModel();
    if (this.model.add(rows) === 0) {
      // HiGHS thinks that they hold, so go on with the magnified remainder.
      if (++this.refinements > MOST_REFINEMENTS) {
        throw lostPrecision();
      }
      this.dispose();
      this.frame = remainderFrame(this.frame, weights, rows);
      this.onBound = undefined;
      this.model = await this.freshModel();
      this.model.add(rows);
    }
    const next = this.model.solve();
    if (next) {
      this.onBound?.(this.model.program.bound);
    }
    return next;
  }

  dispose(): void {
    this.model?.dispose();
  }

  private async freshModel(): Promise<ChangeModel<HighsProgram | DualProgram>> {
    const program = new HighsProgram(await loadHighs(), this.run);
    return new ChangeModel(this.side === "dual" ? new DualProgram(program) : program, this.frame);
  }
}

/**
 * Solves for this round's constraints alone, and goes on from the new weights. That can cycle or crawl, which the
 * thesis does not address; so after far more rounds than usual, its other remedy of keeping them takes over.
 */
export function replacingRows(run: Run, { onlyFall }: { onlyFall: boolean }): Optimizer {
  const base = frameOf(run.problem);
  const patience = 200 + 20 * run.problem.targets.reduce((hops, { arcs }) => hops + arcs.length, 0);
  let kept: KeptRows | undefined;

  async function step(rows: readonly Row[], weights: Float64Array): Promise<Float64Array | undefined> {
    const from = { ...base, start: weights, max: onlyFall ? weights : base.max };
    if (run.rounds <= patience) {
      return solveFresh(run, remainderFrame(from, weights, rows), rows);
    }
    if (!kept) {
      run.notes.push(
        `After ${count(patience, "round")} without an end, the constraints were kept from round to round.`,
      );
    }
    kept ??= new KeptRows(run, "primal", from);
    return kept.optimize(rows, weights);
  }

  return {
    async optimize(rows, weights) {
      const next = await step(rows, weights);
      if (next || !onlyFall) {
        return next;
      }
      throw new Stop(
        "refused",
        "With several targets `lc` only lowers weights, and this file's limits (`fixed`, `in`, `weights` or `only`) stop it short. Use `auto`.",
      );
    },
    dispose: () => kept?.dispose(),
  };
}

async function solveFresh(run: Run, frame: Frame, rows: readonly Row[]): Promise<Float64Array | undefined> {
  const solve = (model: ChangeModel): Float64Array | undefined => {
    model.add(rows);
    return model.solve();
  };
  const small = solve(new ChangeModel(new SmallProgram(await loadSmallSolver()), frame));
  return small ?? disposing(new ChangeModel(new HighsProgram(await loadHighs(), run), frame), solve);
}
