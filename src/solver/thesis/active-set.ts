import type { Links } from "../../problem/problem.js";
import { type Row, shortfall } from "../rows/row.js";
import { Cholesky } from "./cholesky.js";

/** Below this share of its squared length, what is left of a constraint's normal is rounding. */
const DEPENDENT = 1e-18;

/**
 * Goldfarb and Idnani's dual method (1983) for the least Σ cost × change². `weights` is always the optimum under the
 * active constraints, which hold with equality, and whose multipliers are never negative.
 */
export class ActiveSet {
  /** May leave their ranges, until those are enforced as constraints too. */
  readonly weights: Float64Array;
  private readonly active: Row[] = [];
  private readonly multipliers: number[] = [];
  private readonly factor = new Cholesky();
  /** A sum of normals, by link. `support` lists the links where it may be other than 0. */
  private readonly sum: Float64Array;
  private readonly support: number[] = [];
  private readonly isInSupport: Uint8Array;

  constructor(private readonly links: Links) {
    this.weights = links.weight.slice();
    this.sum = new Float64Array(links.weight.length);
    this.isInSupport = new Uint8Array(links.weight.length);
  }

  /** Steps 2 to 6 of §2.3.1: makes a violated constraint hold. False if it contradicts the active ones. */
  enforce(row: Row): boolean {
    const { active, multipliers, factor } = this;
    for (let multiplier = 0; ;) {
      this.combine([row], [1]);
      const ownSquare = this.squareOfSum();
      const d = factor.forward(Float64Array.from(active, (other) => this.timesSum(other)));
      const dualStep = factor.backward(d);
      // The primal step is the part of the row's normal that leaves the active constraints as they are.
      this.combine([row, ...active], [1, ...dualStep.map((value) => -value)]);
      const square = this.squareOfSum();

      const blocker = this.firstToVanish(dualStep);
      const partial = blocker < 0 ? Infinity : multipliers[blocker] / dualStep[blocker];
      const full =
        square > DEPENDENT * ownSquare ? Math.max(0, shortfall(row, this.weights)) / square : Infinity;
      const step = Math.min(partial, full);
      if (step === Infinity) {
        return false;
      }

      if (full < Infinity) {
        this.move(step);
      }
      dualStep.forEach((value, i) => (multipliers[i] = Math.max(0, multipliers[i] - step * value)));
      multiplier += step;
      if (step === full) {
        active.push(row);
        multipliers.push(multiplier);
        factor.append(d, Math.sqrt(square));
        return true;
      }
      active.splice(blocker, 1);
      multipliers.splice(blocker, 1);
      factor.remove(blocker);
    }
  }

  /** One step of iterative refinement, which takes back the drift of many small steps. */
  polish(): void {
    const { active, factor, multipliers } = this;
    const correction = factor.backward(
      factor.forward(Float64Array.from(active, (row) => shortfall(row, this.weights))),
    );
    this.combine(active, correction);
    this.move(1);
    correction.forEach((value, i) => (multipliers[i] = Math.max(0, multipliers[i] + value)));
  }

  /** The dual objective, worked out afresh from the multipliers: no weights that keep the constraints cost less. */
  get bound(): number {
    const gain = this.active.reduce(
      (sum, row, i) => sum + this.multipliers[i] * shortfall(row, this.links.weight),
      0,
    );
    this.combine(this.active, this.multipliers);
    return 2 * gain - this.squareOfSum();
  }

  /** The active constraint whose multiplier reaches 0 first along this direction, or −1. */
  private firstToVanish(dualStep: Float64Array): number {
    const noise = 1e-12 * dualStep.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let [first, least] = [-1, Infinity];
    dualStep.forEach((value, i) => {
      if (value > noise && this.multipliers[i] / value < least) {
        [first, least] = [i, this.multipliers[i] / value];
      }
    });
    return first;
  }

  private combine(rows: readonly Row[], factors: ArrayLike<number>): void {
    const { sum, support, isInSupport } = this;
    for (const link of support.splice(0)) {
      sum[link] = isInSupport[link] = 0;
    }
    rows.forEach(({ links, coefficients }, r) => {
      if (factors[r] === 0) {
        return;
      }
      for (let i = 0; i < links.length; i++) {
        if (!isInSupport[links[i]]) {
          support.push(links[i]);
        }
        isInSupport[links[i]] = 1;
        sum[links[i]] += factors[r] * coefficients[i];
      }
    });
  }

  // Lengths and angles are measured with each link weighted by 1 / cost, the inverse of the Hessian.

  private timesSum({ links, coefficients }: Row): number {
    let product = 0;
    for (let i = 0; i < links.length; i++) {
      product += (coefficients[i] * this.sum[links[i]]) / this.links.cost[links[i]];
    }
    return product;
  }

  private squareOfSum(): number {
    return this.support.reduce((square, link) => square + this.sum[link] ** 2 / this.links.cost[link], 0);
  }

  private move(step: number): void {
    for (const link of this.support) {
      this.weights[link] += (step * this.sum[link]) / this.links.cost[link];
    }
  }
}
