import { measure } from "../../problem/objective.js";
import { type Highs, HighsProgram } from "../lp/highs.js";
import { disposing } from "../lp/program.js";
import { lostPrecision, type Run } from "../run.js";
import { ChangeModel, type Frame, MOST_REFINEMENTS, remainderFrame } from "./change-model.js";
import { Rivals } from "./rivals.js";
import { RowPicker } from "./row-picker.js";
import type { Row } from "./row.js";

export type Model = ChangeModel<HighsProgram>;

/** Told each time that the program's cost, in the program's own units, is shown to be at least this. */
export type OnBound = (bound: number) => void;

/** For a model whose cost is the total change: passes its bounds on to the run. */
export function provingTotal(run: Run, { start, scale, costScale }: Frame): OnBound {
  const unavoidable = measure(run.problem.links, start, "total");
  run.prove(unavoidable);
  return (bound) => run.prove(unavoidable + bound / scale / costScale);
}

/** The loop of the `rows` engine, and what every objective needs to run it. */
export class Rounds {
  readonly rivals: Rivals;
  private readonly picker: RowPicker;
  /** Called after each round that ends with targets still unmet. */
  onUnmet?: (weights: Float64Array) => void;

  constructor(
    readonly highs: Highs,
    readonly run: Run,
  ) {
    this.rivals = new Rivals(run.problem, run);
    this.picker = new RowPicker(this.rivals);
  }

  withModel<Result>(frame: Frame, work: (model: Model) => Result): Result {
    return disposing(new ChangeModel(new HighsProgram(this.highs, this.run), frame), work);
  }

  /**
   * Solves, adds the rows that the solution breaks, and goes on until there are none. The model is a relaxation,
   * so its cost is a lower bound in every round and the optimum in the last. Undefined if no weights exist.
   */
  meet(model: Model, onBound?: OnBound, refinements = 0): Float64Array | undefined {
    for (;;) {
      this.run.nextRound();
      const weights = model.solve();
      if (!weights) {
        return undefined;
      }
      onBound?.(model.program.bound);
      const broken = this.picker.next(weights);
      if (broken.length === 0) {
        return weights;
      }
      if (model.add(broken) === 0) {
        const all = this.rivals.broken(weights);
        if (model.add(all) === 0) {
          return this.refine(model, weights, all, refinements);
        }
      }
      this.onUnmet?.(weights);
    }
  }

  /** HiGHS thinks that these rows hold, as it is coarser than a tie. So solve again for the magnified remainder. */
  private refine(
    model: Model,
    start: Float64Array,
    broken: readonly Row[],
    refinements: number,
  ): Float64Array {
    if (refinements === MOST_REFINEMENTS) {
      throw lostPrecision();
    }
    const refined = this.withModel(remainderFrame(model.frame, start, broken), (remainder) => {
      remainder.add(broken);
      return this.meet(remainder, undefined, refinements + 1);
    });
    if (!refined) {
      throw lostPrecision();
    }
    return refined;
  }
}
