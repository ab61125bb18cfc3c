import { SAME_VALUE } from "../../problem/tolerances.js";
import type { HighsProgram } from "../lp/highs.js";
import { type Cap, type Model, valuesInRange } from "../model/model.js";
import { cheapestAtOne } from "./change-space.js";
import { type Core, type Shares, variableOf } from "./cores.js";

/** Those that start out of range. They change anyway, so they need no pick. */
export function forcedVariables({ variables }: Model): number[] {
  const start = valuesInRange(variables);
  return [...start.keys()].filter((variable) => start[variable] !== variables.written[variable]);
}

export function priceOfAll(price: Float64Array, variables: readonly number[]): number {
  return variables.reduce((sum, variable) => sum + price[variable], 0);
}

/** The yes-or-no columns of an integer program that say which moves are made. */
export class Picks {
  private readonly columns = new Map<number, number>();
  private coresRequired = 0;

  constructor(
    private readonly solver: HighsProgram,
    private readonly costOf: (variable: number) => number,
  ) {}

  /** Adds the cores of a growing list that are new since the last call, and returns how many those were. */
  require(cores: readonly Core[], isWhole = true): number {
    const fresh = cores.slice(this.coresRequired);
    for (const core of fresh) {
      const columns = Array.from(core.keys(), (move) => this.columnOf(move));
      this.solver.addRow({ columns, coefficients: [...core.values()], lower: 1, upper: Infinity });
    }
    this.coresRequired = cores.length;
    this.solver.setWhole([...this.columns.values()], isWhole);
    return fresh.length;
  }

  /** Keeps a column at 0 unless the move is picked, and then at no more than `most`. */
  gate(column: number, move: number, most: number): void {
    if (most > 0) {
      const columns = [column, this.columnOf(move)];
      this.solver.addRow({ columns, coefficients: [1, -most], lower: -Infinity, upper: 0 });
    }
  }

  /** Holds the moves that have columns so far to what the forced variables leave of each cap. */
  keepWithin(caps: readonly Cap[], forced: readonly number[]): void {
    for (const { price, most } of caps) {
      const scale = cheapestAtOne(price);
      const coefficients = Array.from(this.columns.keys(), (move) => price[variableOf(move)] * scale);
      const upper = (most * (1 + SAME_VALUE) - priceOfAll(price, forced)) * scale;
      this.solver.addRow({ columns: [...this.columns.values()], coefficients, lower: -Infinity, upper });
    }
  }

  sharesIn(solution: ArrayLike<number>, variableCount: number): Shares {
    const shares = new Float64Array(2 * variableCount);
    for (const [move, column] of this.columns) {
      shares[move] = solution[column];
    }
    return shares;
  }

  variablesIn(solution: ArrayLike<number>): number[] {
    const picked = [...this.columns].filter(([, column]) => solution[column] > 0.5);
    return picked.map(([move]) => variableOf(move));
  }

  private columnOf(move: number): number {
    const column = this.columns.get(move) ?? this.solver.addColumn(this.costOf(variableOf(move)), 0, 1);
    this.columns.set(move, column);
    return column;
  }
}
