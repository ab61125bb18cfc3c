import type { HighsProgram } from "./highs.js";
import type { Constraint, Program } from "./program.js";

/**
 * Solves min c·x with Ax ≥ b and 0 ≤ x ≤ u through its dual, max b·y − u·t with Aᵀy − t ≤ c and y, t ≥ 0.
 * So a column here is a row there, a row here is a column there, and x is read from the dual's own dual values.
 */
export class DualProgram implements Program {
  multipliers?: Float64Array;

  constructor(private readonly dual: HighsProgram) {}

  addColumn(cost: number, _lower: 0, upper: number): number {
    const columns = upper < Infinity ? [this.dual.addColumn(upper, 0, Infinity)] : [];
    return this.dual.addRow({ columns, coefficients: columns.map(() => -1), lower: -Infinity, upper: cost });
  }

  /** Only the row's lower bound counts. */
  addRow({ columns, coefficients, lower }: Constraint): number {
    return this.dual.addColumnIn(columns, coefficients, -lower);
  }

  solve(): Float64Array | undefined {
    this.multipliers = this.dual.solve();
    // The dual is held as a minimum, which turns the signs around.
    return this.multipliers && this.dual.multipliers?.map((price) => -price);
  }

  dispose(): void {
    this.dual.dispose();
  }
}
