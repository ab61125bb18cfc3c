// Lower bounds on what it takes for a way to win, which add up along the way.
//
// The way P must beat some rival Q: w(Q) − w(P) ≥ margin. Add that rule to the total change at a price (Lagrangian
// relaxation), along with the sum of rows that the search has so far. What is left falls apart into one small choice
// for each link, which depends only on how often P takes it. So the least bound of any way is a shortest path.

import { linkOf } from "../../graph/graph.js";
import type { Model } from "../model/model.js";
import type { RowSum } from "../model/row.js";

/** If a way wins, the total change is at least `base` + the sum of `lengths` along it. */
export interface WayBound {
  readonly base: number;
  readonly lengths: Float64Array;
}

/** Each link's weight: where it starts, and how far it can go. */
export interface LinkRanges {
  readonly start: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  /** How often a winning way may take the link. */
  readonly mostUses: Int32Array;
}

/** What a link's change adds to the bound before P and Q count: cost × |change| − slope × change. */
export interface LinkPrices {
  readonly base: number;
  readonly cost: Float64Array;
  readonly slope: Float64Array;
}

/** A class's cost and slope are shared out among its links, as if each could move alone. That only lowers the bound. */
export function linkPricesOf(
  { graph, variables, linkMap }: Model,
  unavoidable: number,
  duals?: RowSum,
): LinkPrices {
  const cost = new Float64Array(graph.linkCount);
  const slope = new Float64Array(graph.linkCount);
  variables.cost.forEach((variableCost, variable) => {
    const links = linkMap.linksOf(variable);
    const size = links.reduce((sum, link) => sum + linkMap.scaleOf(link), 0);
    for (const link of links) {
      cost[link] = variableCost / size;
      slope[link] = (duals?.slopes.get(variable) ?? 0) / size;
    }
  });
  return { base: unavoidable + (duals?.need ?? 0), cost, slope };
}

/** Without prices on change, the bound is above 0 only for a way that cannot win within the ranges. */
export function freeOfCharge(linkCount: number): LinkPrices {
  const zeros = new Float64Array(linkCount);
  return { base: 0, cost: zeros, slope: zeros };
}

/** Undefined if the rival can be made as long as one likes at this price. */
export function wayBound(
  { start, lowest, highest, mostUses }: LinkRanges,
  { base, cost, slope }: LinkPrices,
  rival: readonly number[],
  margin: number,
  price: number,
): WayBound | undefined {
  const rivalUses = new Int32Array(start.length);
  for (const arc of rival) {
    rivalUses[linkOf(arc)]++;
  }
  /** The least that a link adds, where P takes it this much more often than Q. It is concave in that count. */
  function least(link: number, count: number): number {
    const pull = price * count - slope[link];
    const byRising = cost[link] + pull < 0 ? (cost[link] + pull) * (highest[link] - start[link]) : 0;
    const byFalling = (cost[link] - pull) * (start[link] - lowest[link]);
    return price * count * start[link] + Math.min(0, byRising, byFalling);
  }

  let sum = base + price * margin;
  const lengths = new Float64Array(start.length);
  for (let link = 0; link < start.length; link++) {
    const unused = least(link, -rivalUses[link]);
    const uses = mostUses[link];
    sum += unused;
    lengths[link] =
      uses === 0 ? Infinity : Math.max(0, (least(link, uses - rivalUses[link]) - unused) / uses);
  }
  return Number.isFinite(sum) ? { base: sum, lengths } : undefined;
}
