import { WHOLE } from "../../problem/tolerances.js";
import { extremesOf } from "../cost-tiers.js";
import { type Model, valueOf } from "../model/model.js";
import type { ChangeProgram } from "./change-program.js";

/** Gives a program a column that no variable's cost × |change| may exceed, as the thing to minimise. */
export class Bottleneck {
  readonly unavoidable: number;
  private readonly column: number;
  /** Of the column, for each unit of the objective. */
  private readonly units: number;

  constructor(
    private readonly model: Model,
    private readonly program: ChangeProgram,
  ) {
    const { written, objectiveCost } = model.variables;
    const { solver, space } = program;
    this.units = space.scale * space.costScale;
    this.unavoidable = valueOf(model, space.start);
    this.column = solver.addColumn(1, this.unavoidable * this.units, Infinity);
    program.onEachVariable((variable, { rise, fall }) => {
      if (space.min[variable] === space.max[variable]) {
        return;
      }
      const slope = objectiveCost[variable] * space.costScale;
      const moved = Math.abs(space.start[variable] - written[variable]);
      solver.addRow({
        columns: [this.column, rise, fall],
        coefficients: [1, -slope, -slope],
        lower: objectiveCost[variable] * moved * this.units,
        upper: Infinity,
      });
    });
  }

  /** Not rounded. */
  largestIn(solution: ArrayLike<number>): number {
    const { model, program } = this;
    if (model.integer && program.solver.hasIntegers) {
      return valueOf(model, program.valuesOf(solution).map(Math.round));
    }
    return solution[this.column] / this.units;
  }

  /** The solver's bound. With whole weights, the largest change is some cost times a whole number, so it rounds up. */
  get bound(): number {
    const bound = this.program.solver.bound / this.units;
    return this.model.integer ? wholeLevelFrom(this.model, bound) : bound;
  }
}

/** The least cost × whole change that reaches a bound. */
function wholeLevelFrom({ variables }: Model, bound: number): number {
  const steps = (cost: number): number => Math.max(1, Math.ceil(bound / cost - WHOLE));
  const { least } = extremesOf(variables.objectiveCost.map((cost) => cost * steps(cost)));
  return bound > WHOLE * least ? least : 0;
}

/** The least cost × whole change that is above a level. */
export function wholeLevelAbove({ variables }: Model, level: number): number {
  return extremesOf(variables.objectiveCost.map((cost) => cost * (Math.floor(level / cost + WHOLE) + 1)))
    .least;
}
