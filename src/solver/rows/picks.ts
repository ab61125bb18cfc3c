import type { HighsProgram } from "../lp/highs.js";
import { type Core, variableOf } from "./cores.js";

/** The yes-or-no columns of an integer program that say which moves are made. */
export class Picks {
  private readonly columns = new Map<number, number>();
  private coresRequired = 0;

  constructor(
    private readonly solver: HighsProgram,
    private readonly costOf: (variable: number) => number,
  ) {}

  /** Adds the cores of a growing list that are new since the last call, and returns how many those were. */
  require(cores: readonly Core[]): number {
    const fresh = cores.slice(this.coresRequired);
    for (const core of fresh) {
      const columns = Array.from(core.keys(), (move) => this.columnOf(move));
      this.solver.addRow({ columns, coefficients: [...core.values()], lower: 1, upper: Infinity });
    }
    this.coresRequired = cores.length;
    this.solver.setWhole([...this.columns.values()]);
    return fresh.length;
  }

  /** Keeps a column at 0 unless the move is picked, and then at no more than `most`. */
  gate(column: number, move: number, most: number): void {
    if (most > 0) {
      const columns = [column, this.columnOf(move)];
      this.solver.addRow({ columns, coefficients: [1, -most], lower: -Infinity, upper: 0 });
    }
  }

  /** Caps the summed price of the moves that have columns so far. */
  limit(priceOf: (variable: number) => number, upper: number): void {
    const coefficients = Array.from(this.columns.keys(), (move) => priceOf(variableOf(move)));
    this.solver.addRow({ columns: [...this.columns.values()], coefficients, lower: -Infinity, upper });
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
