// A trip against its rivals: one block of the fit's dual.

import { linkOf, NONE } from "../../graph/graph.js";
import { HANDICAP, type Trip } from "../../problem/fit.js";
import type { Links } from "../../problem/problem.js";
import type { Factors } from "./factors.js";

/** A trip's loss against one route is `constant` + Σ `slopes[i]` · the factor `factors[i]`. */
export interface Rival {
  readonly factors: readonly number[];
  readonly slopes: readonly number[];
  readonly constant: number;
  /** Its dual value. */
  share: number;
}

export interface Contest {
  readonly trip: Trip;
  /** The first is the trip itself, against which it loses nothing. Their shares add up to the trip's weight as evidence. */
  rivals: Rival[];
}

const NOTHING: readonly number[] = [];

export function newContest(trip: Trip, weight: number): Contest {
  return { trip, rivals: [{ factors: NOTHING, slopes: NOTHING, constant: 0, share: weight }] };
}

/** The contest of the same route under another weight, with as much of the old shares as fits. */
export function reweighed({ rivals }: Contest, trip: Trip, weight: number): Contest {
  const others = rivals.slice(1);
  const taken = others.reduce((sum, { share }) => sum + share, 0);
  const kept = taken > weight ? weight / taken : 1;
  const contest = newContest(trip, Math.max(0, weight - taken));
  contest.rivals.push(...others.map((rival) => ({ ...rival, share: kept * rival.share })));
  return contest;
}

export function lossAgainst({ factors, slopes, constant }: Rival, values: Float64Array): number {
  let loss = constant;
  for (let i = 0; i < factors.length; i++) {
    loss += slopes[i] * values[factors[i]];
  }
  return loss;
}

/** Turns routes into rivals. Links that a route shares with the trip cancel exactly. */
export class RivalMaker {
  /** +1 for the trip's links and −1 for the route's, while one is being made. */
  private readonly side: Int8Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly links: Links,
    private readonly factors: Factors,
  ) {
    this.side = new Int8Array(links.weight.length);
    this.slope = new Float64Array(factors.count);
  }

  of({ arcs }: Trip, route: readonly number[]): Rival {
    const { side, slope } = this;
    const { weight, min } = this.links;
    const touched: number[] = [];
    let constant = 0;
    arcs.forEach((arc) => side[linkOf(arc)]++);
    route.forEach((arc) => side[linkOf(arc)]--);
    const add = (arc: number): void => {
      const link = linkOf(arc);
      const sign = side[link];
      const factor = this.factors.ofLink[link];
      side[link] = 0;
      constant += sign > 0 ? HANDICAP * weight[link] : 0;
      if (factor === NONE) {
        constant += sign * min[link];
      } else if (sign !== 0) {
        touched.push(factor);
        slope[factor] += sign * weight[link];
      }
    };
    arcs.forEach(add);
    route.forEach(add);
    return { ...this.collect(touched), constant, share: 0 };
  }

  private collect(touched: readonly number[]): Pick<Rival, "factors" | "slopes"> {
    const factors: number[] = [];
    const slopes: number[] = [];
    for (const factor of touched) {
      if (this.slope[factor] !== 0) {
        factors.push(factor);
        slopes.push(this.slope[factor]);
        this.slope[factor] = 0;
      }
    }
    return { factors, slopes };
  }
}
