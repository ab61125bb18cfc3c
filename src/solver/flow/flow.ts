// The `flow` engine: the least total change for targets that form one tree.
//
// In terms of distances from the root, the change is a sum of convex functions of differences. That is the dual
// of a minimum-cost circulation (Ahuja, Hochbaum and Orlin 2003), whose potentials are the distances and whose
// cost proves them optimal. With unit costs it takes at most one Dijkstra search for each target link.

import { opposite } from "../../graph/graph.js";
import { ROUTE_ROUNDING } from "../../problem/tolerances.js";
import { clamp } from "../../text/clamp.js";
import { tidy } from "../../text/numbers.js";
import type { Clock } from "../clock.js";
import { ONE_TO_ONE } from "../model/link-map.js";
import { type Model, totalOf } from "../model/model.js";
import { ANSWERED, type Finding, type Run } from "../run.js";
import { ArcCosts } from "./arc-costs.js";
import { balance } from "./balance.js";
import { boundFrom } from "./bound.js";
import { Circulation } from "./circulation.js";
import { enforceLimits, startingPotentials } from "./potentials.js";
import { commonTree } from "./shape.js";

/** The model as `flow` sees it, or undefined if it has another shape. */
export function arcCostsOf(model: Model): ArcCosts | undefined {
  const { objective, linkMap, rules, caps, budget } = model;
  const hasOnlyRanges = linkMap === ONE_TO_ONE && rules.length + caps.length === 0 && budget === Infinity;
  if (objective !== "total" || !hasOnlyRanges) {
    return undefined;
  }
  const tree = commonTree(model);
  const costs = tree && new ArcCosts(model, tree, model.requirements[0].margin);
  return costs?.areSeparable ? costs : undefined;
}

export function solveByFlow(costs: ArcCosts, run: Run): Finding {
  run.nextRound();
  const potential = startingPotentials(costs, run);
  const suspects = enforceLimits(costs, potential, run.clock);
  if (suspects) {
    return { kind: "infeasible", suspects };
  }

  const circulation = new Circulation(costs, potential);
  try {
    balance(circulation, run.clock);
    run.leftovers = { circulation: circulation.canBeRefined(STEPS_IN_A_COST) ? circulation : undefined };
    run.prove(totalOf(run.model, costs.start) + boundFrom(circulation));
  } finally {
    // The potentials keep the hard limits at every step, so even unfinished ones stand for an answer.
    run.offer(weightsOf(circulation));
  }
  return ANSWERED;
}

/** How many steps a surcharge has, and how much finer than a cost one step is. */
const SURCHARGE_STEPS = 32;
const STEPS_IN_A_COST = 2 ** 20;

/**
 * Offers the weights that are best once each link's cost has a slight surcharge, from 0 to 1 in its own scale. The flow
 * stays optimal but for the links that change, so only those need balancing again. If that is cut short, it offers the
 * weights that it has reached.
 */
export function rebalance(
  optimal: Circulation,
  surcharges: Float64Array,
  clock: Clock,
  offer: (weights: Float64Array) => void,
): void {
  const { costs, potential, flow } = optimal;
  const capacity = (link: number): number =>
    STEPS_IN_A_COST * costs.capacity(link) + Math.ceil(SURCHARGE_STEPS * surcharges[link]);
  const finerFlow = flow.map((amount) => STEPS_IN_A_COST * amount);
  const circulation = new Circulation(costs, potential.slice(), capacity, finerFlow);
  try {
    balance(circulation, clock);
  } finally {
    offer(weightsOf(circulation));
  }
}

function weightsOf({ costs, flow, potential, capacity }: Circulation): Float64Array {
  const { graph, variables } = costs;
  const weights = costs.start.slice();
  for (let link = 0; link < flow.length; link++) {
    // Complementary slackness: a link changes only if it is full.
    if (flow[link] === 0 || Math.abs(flow[link]) < capacity(link)) {
      continue;
    }
    const full = 2 * link + (flow[link] < 0 ? 1 : 0);
    const arc = costs.isTarget(opposite(full)) ? opposite(full) : full;
    const near = potential[graph.tail(arc)];
    const far = potential[graph.head(arc)];
    const clearance = costs.isTarget(arc) ? 0 : costs.clearance(arc);
    const weight = (far - near + clearance) / costs.unitsPerWeight;
    const magnitude = Math.abs(near) + Math.abs(far) + weight;
    if (costs.isExact) {
      weights[link] = weight;
    } else if (Math.abs(weight - weights[link]) > ROUTE_ROUNDING * magnitude) {
      weights[link] = clamp(tidy(weight, magnitude, 15), variables.min[link], variables.max[link]);
    }
  }
  return weights;
}
