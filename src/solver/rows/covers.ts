// Cores without a linear program: a rival that wins as written must be met by a change on it, or on the stretch that
// it bypasses. The same holds for a sum of rows.

import { valuesInRange } from "../model/model.js";
import type { ChangeProgram } from "./change-program.js";
import { type Core, moveOf, type Shares } from "./cores.js";
import { type Need, Needs } from "./needs.js";
import { type Reach, roomOf } from "./proofs.js";
import type { Rounds } from "./rounds.js";

/** A core is worth adding if the picks meet less than this share of it. */
const MET = 0.99;
/** Sums begin with needs that the picks meet by less than this. */
const BARELY_MET = 1.5;
/** Sums are sought once single rows yield fewer cores than this. */
const FEW_CORES = 20;
const MOST_ROWS_IN_A_SUM = 6;

export class Covers {
  private readonly needs: Needs;
  private readonly reach: Reach;
  private rowsTaken?: number;

  constructor(
    private readonly rounds: Rounds,
    private readonly program: ChangeProgram,
  ) {
    const { model, clock } = rounds.run;
    const { min, max } = model.variables;
    this.reach = { start: valuesInRange(model.variables), min, max };
    this.needs = new Needs(model, this.reach, clock);
  }

  /** Cores that these picks, which may be fractions, do not meet. */
  unmetBy(shares: Shares): Core[] {
    this.takeNewRows();
    const cores = new Map<string, Core>();
    /** Keeps the need's cover if it is unmet, and returns how far it is met. */
    const test = (need: Need): number => {
      const moves = this.coverOf(need, shares);
      const met = moves.reduce((sum, move) => sum + shares[move], 0);
      if (met < MET) {
        cores.set(moves.join(), new Map(moves.map((move) => [move, 1])));
      }
      return met;
    };

    const barelyMet: Need[] = [];
    for (const need of this.needs.unmet) {
      const met = test(need);
      if (met >= MET && met < BARELY_MET) {
        barelyMet.push(need);
      }
    }
    if (cores.size >= FEW_CORES) {
      return [...cores.values()];
    }

    // From here the bound rises slowly, so the search for a better answer must not wait for it.
    this.rounds.run.clock.pause();
    for (const need of barelyMet) {
      let sum = this.needs.sumAgainst(shares, need);
      for (let rows = 2; sum && test(sum) >= MET && rows < MOST_ROWS_IN_A_SUM; rows++) {
        sum = this.needs.sumAgainst(shares, sum);
      }
    }
    return [...cores.values()];
  }

  private takeNewRows(): void {
    const { rounds, program, needs } = this;
    if (this.rowsTaken === undefined) {
      rounds.rivals.broken(this.reach.start, { everyEntry: true }).forEach((row) => needs.add(row));
    }
    program.rows.slice(this.rowsTaken).forEach((row) => needs.add(row));
    this.rowsTaken = program.rows.length;
  }

  /** Leaves out moves that together cannot meet the need, the most picked first. Every answer makes one of the others. */
  private coverOf({ variables, coefficients, least }: Need, shares: Shares): number[] {
    this.rounds.run.clock.spend(variables.length / 10);
    const gains = variables.map((variable, i) => ({
      move: moveOf(variable, coefficients[i] < 0),
      gain: Math.abs(coefficients[i]) * roomOf(this.reach, variable, coefficients[i]),
    }));
    const ranked = gains
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => shares[b.move] / b.gain - shares[a.move] / a.gain || a.gain - b.gain);
    const cover: number[] = [];
    let lacking = least;
    for (const { move, gain } of ranked) {
      if (gain < lacking) {
        lacking -= gain;
      } else {
        cover.push(move);
      }
    }
    return cover.sort((a, b) => a - b);
  }
}
