// What the rows ask of the changes, singly and added together.

import { TIE } from "../../problem/tolerances.js";
import { type Clock, READS_IN_A_UNIT_OF_WORK } from "../clock.js";
import type { Model } from "../model/model.js";
import { typicalWeight } from "../model/precision.js";
import { type Row, SeenRows, shortfall, sizeOf } from "../model/row.js";
import { moveOf, type Shares } from "./cores.js";
import { type Reach, roomOf } from "./proofs.js";

/** A row on the changes from the start. If `least` is negative, the start keeps it with that much to spare. */
export type Need = Row;

/** A smaller share is not worth cancelling. */
const LEAST_SHARE = 0.01;
/** A need may bring in this much more of the picks than it cancels, as the next one may cancel that in turn. */
const MOST_SHARE_BROUGHT_IN = 0.5;
/** Among sums that are otherwise alike, this prefers the shortest. */
const SHARE_FOR_LENGTH = 0.001;

export class Needs {
  /** Those that the start does not keep. */
  readonly unmet: Need[] = [];
  private readonly helpedBy = new Map<number, Need[]>();
  private readonly seen = new SeenRows();
  /** The sum at hand, by variable. All 0 between calls. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly reach: Reach,
    private readonly clock: Clock,
  ) {
    this.slopes = new Float64Array(reach.start.length);
  }

  add(row: Row): void {
    if (!this.seen.add(row)) {
      return;
    }
    const need = this.needOf(row);
    if (need.least > 0) {
      this.unmet.push(need);
    }
    need.variables.forEach((variable, i) => {
      const move = moveOf(variable, need.coefficients[i] < 0);
      const helped = this.helpedBy.get(move) ?? [];
      helped.push(need);
      this.helpedBy.set(move, helped);
    });
  }

  /**
   * A picked move that meets an unmet need can break another. In the sum of the two it cancels, and so cannot help.
   * This finds the sum that is still unmet and that the picks help least.
   */
  sumAgainst(shares: Shares, need: Need): Need | undefined {
    const { slopes } = this;
    this.addSlopes(need);
    const other = this.bestToAdd(shares, need);
    if (other) {
      this.addSlopes(other);
    }
    const touched = new Set([...need.variables, ...(other?.variables ?? [])]);
    const variables = [...touched].filter((variable) => slopes[variable] !== 0);
    const coefficients = variables.map((variable) => slopes[variable]);
    for (const variable of variables) {
      slopes[variable] = 0;
    }
    return other && { variables, coefficients, least: need.least + other.least };
  }

  private addSlopes({ variables, coefficients }: Need): void {
    variables.forEach((variable, i) => {
      this.slopes[variable] += coefficients[i];
    });
  }

  private bestToAdd(shares: Shares, need: Need): Need | undefined {
    let best: Need | undefined;
    let leastShare = MOST_SHARE_BROUGHT_IN;
    let reads = 0;
    for (const variable of need.variables) {
      const lowers = this.slopes[variable] < 0;
      if (shares[moveOf(variable, lowers)] < LEAST_SHARE) {
        continue;
      }
      for (const other of this.helpedBy.get(moveOf(variable, !lowers)) ?? []) {
        const isStillUnmet = need.least + other.least > 0;
        const share = isStillUnmet ? this.shareBroughtIn(shares, other) : Infinity;
        reads += isStillUnmet ? other.variables.length : 1;
        if (share < leastShare) {
          best = other;
          leastShare = share;
        }
      }
    }
    this.clock.spend(reads / READS_IN_A_UNIT_OF_WORK);
    return best;
  }

  /** How much more of the picks would help the sum at hand, with this need added. */
  private shareBroughtIn(shares: Shares, { variables, coefficients }: Need): number {
    let share = 0;
    for (let i = 0; i < variables.length; i++) {
      const variable = variables[i];
      const slope = this.slopes[variable];
      share +=
        shareHelping(shares, variable, slope + coefficients[i]) - shareHelping(shares, variable, slope);
    }
    return share;
  }

  private needOf(row: Row): Need {
    const { model, reach } = this;
    const { start } = reach;
    let least = shortfall(row, start);
    const size = typicalWeight(model) + sizeOf(row, start);
    const variables: number[] = [];
    const coefficients: number[] = [];
    row.variables.forEach((variable, i) => {
      const slope = row.coefficients[i];
      // One that starts out of range changes anyway, and gives its all for nothing.
      if (start[variable] !== model.variables.written[variable]) {
        least -= Math.abs(slope) * roomOf(reach, variable, slope);
      } else {
        variables.push(variable);
        coefficients.push(slope);
      }
    });
    // An answer may fall short of a row by a tie.
    return { variables, coefficients, least: least - TIE * size };
  }
}

function shareHelping(shares: Shares, variable: number, slope: number): number {
  return slope === 0 ? 0 : shares[moveOf(variable, slope < 0)] + SHARE_FOR_LENGTH;
}
