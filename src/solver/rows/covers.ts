// Cores from single rows: a rival that wins as written must be met by a change on it, or on the stretch that it bypasses.

import { TIE } from "../../problem/tolerances.js";
import { type Model, valuesInRange } from "../model/model.js";
import { typicalWeight } from "../model/precision.js";
import { fingerprint, type Row, shortfall } from "../model/row.js";
import type { ChangeProgram } from "./change-program.js";
import { type Core, moveOf } from "./cores.js";
import { roomOf } from "./proofs.js";
import type { Rounds } from "./rounds.js";

/** A core is worth adding if the picks meet less than this share of it. */
const MET = 0.99;

/** What a row lacks at the start, and the most that each move can give to it. */
interface Need {
  readonly amount: number;
  readonly gains: readonly { readonly move: number; readonly gain: number }[];
}

export class Covers {
  private readonly needs: Need[] = [];
  private readonly fingerprints = new Set<number>();
  private readonly model: Model;
  private readonly start: Float64Array;
  private rowsTaken?: number;

  constructor(
    private readonly rounds: Rounds,
    private readonly program: ChangeProgram,
  ) {
    this.model = rounds.run.model;
    this.start = valuesInRange(this.model.variables);
  }

  /** Cores that these picks, which may be fractions, do not meet. */
  unmetBy(pickOf: (move: number) => number): Core[] {
    const { rounds, program } = this;
    if (this.rowsTaken === undefined) {
      rounds.rivals.broken(this.start, { everyEntry: true }).forEach((row) => this.take(row));
    }
    program.rows.slice(this.rowsTaken).forEach((row) => this.take(row));
    this.rowsTaken = program.rows.length;

    const cores = new Map<string, Core>();
    for (const need of this.needs) {
      rounds.run.clock.spend(need.gains.length / 10);
      const moves = coverOf(need, pickOf);
      if (moves.reduce((sum, move) => sum + pickOf(move), 0) < MET) {
        cores.set(moves.join(), new Map(moves.map((move) => [move, 1])));
      }
    }
    return [...cores.values()];
  }

  private take(row: Row): void {
    const { start, model } = this;
    const { written, min, max } = model.variables;
    const print = fingerprint(row);
    if (this.fingerprints.has(print)) {
      return;
    }
    this.fingerprints.add(print);
    let amount = shortfall(row, start);
    let size = typicalWeight(model);
    const gains: { move: number; gain: number }[] = [];
    row.variables.forEach((variable, i) => {
      const slope = row.coefficients[i];
      const gain = Math.abs(slope) * roomOf({ start, min, max }, variable, slope);
      size += Math.abs(slope) * start[variable];
      // One that starts out of range changes anyway, and gives its all for nothing.
      if (start[variable] !== written[variable]) {
        amount -= gain;
      } else if (gain > 0) {
        gains.push({ move: moveOf(variable, slope < 0), gain });
      }
    });
    // An answer may fall short of a row by a tie.
    amount -= TIE * size;
    if (amount > 0) {
      this.needs.push({ amount, gains });
    }
  }
}

/** Leaves out moves that together cannot meet the need, the most picked first. Every answer makes one of the others. */
function coverOf({ amount, gains }: Need, pickOf: (move: number) => number): number[] {
  const ranked = gains.toSorted(
    (a, b) => pickOf(b.move) / b.gain - pickOf(a.move) / a.gain || a.gain - b.gain,
  );
  const cover: number[] = [];
  let lacking = amount;
  for (const { move, gain } of ranked) {
    if (gain < lacking) {
      lacking -= gain;
    } else {
      cover.push(move);
    }
  }
  return cover.sort((a, b) => a - b);
}
