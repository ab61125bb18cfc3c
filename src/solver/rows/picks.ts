import { linkOf } from "../../graph/graph.js";
import type { HighsProgram } from "../lp/highs.js";
import type { Core } from "./cores.js";

/** The yes-or-no columns of an integer program that say which moves are made. */
export class Picks {
  private readonly columns = new Map<number, number>();
  private coresRequired = 0;

  constructor(
    private readonly program: HighsProgram,
    private readonly costOf: (link: number) => number,
  ) {}

  /** Adds the cores of a growing list that are new since the last call, and returns how many those were. */
  require(cores: readonly Core[]): number {
    const fresh = cores.slice(this.coresRequired);
    for (const core of fresh) {
      const columns = Array.from(core.keys(), (move) => this.columnOf(move));
      this.program.addRow({ columns, coefficients: [...core.values()], lower: 1, upper: Infinity });
    }
    this.coresRequired = cores.length;
    this.program.setWhole([...this.columns.values()]);
    return fresh.length;
  }

  /** Keeps a column at 0 unless the move is picked, and then at no more than `most`. */
  gate(column: number, move: number, most: number): void {
    if (most === 0) {
      return;
    }
    this.program.addRow({
      columns: [column, this.columnOf(move)],
      coefficients: [1, -most],
      lower: -Infinity,
      upper: 0,
    });
  }

  /** Caps the summed price of the moves that have columns so far. */
  limit(priceOf: (link: number) => number, upper: number): void {
    const coefficients = Array.from(this.columns.keys(), (move) => priceOf(linkOf(move)));
    this.program.addRow({ columns: [...this.columns.values()], coefficients, lower: -Infinity, upper });
  }

  linksIn(values: ArrayLike<number>): number[] {
    return [...this.columns].filter(([, column]) => values[column] > 0.5).map(([move]) => linkOf(move));
  }

  private columnOf(move: number): number {
    const column = this.columns.get(move) ?? this.program.addColumn(this.costOf(linkOf(move)), 0, 1);
    this.columns.set(move, column);
    return column;
  }
}
