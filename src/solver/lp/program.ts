/** Σ coefficient × column, to be kept between two bounds. */
export interface Constraint {
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

/** A linear program that minimises: as much of one as both of our LP solvers can do. */
export interface Program {
  /** Returns the column's number. */
  addColumn(cost: number, lower: number, upper: number): number;
  addRow(row: Constraint): void;
  /** The optimal value of each column, or undefined if there is no solution. Throws Stop when time runs out. */
  solve(): ArrayLike<number> | undefined;
  dispose(): void;
}

/** Runs some work on a resource that the garbage collector cannot free. */
export function disposing<Resource extends { dispose(): void }, Result>(
  resource: Resource,
  work: (resource: Resource) => Result,
): Result {
  try {
    return work(resource);
  } finally {
    resource.dispose();
  }
}
