// The `flow` engine: the least total change for targets that form one tree.
//
// In terms of distances from the root, the change is a sum of convex functions of differences. That is the dual
// of a minimum-cost circulation (Ahuja, Hochbaum and Orlin 2003), whose potentials are the distances and whose
// cost proves them optimal. With unit costs it takes at most one Dijkstra search for each target link.

import { measure } from "../../problem/objective.js";
import type { Problem } from "../../problem/problem.js";
import { tidy } from "../../text/numbers.js";
import type { Finding, Run } from "../run.js";
import { balance } from "./balance.js";
import { Circulation } from "./circulation.js";
import { enforceLimits, startingPotentials } from "./potentials.js";
import { commonTree } from "./shape.js";
import { Terms } from "./terms.js";

/** The problem as `flow` sees it, or undefined if it has another shape. */
export function flowTerms(problem: Problem): Terms | undefined {
  const tree = problem.objective === "total" ? commonTree(problem) : undefined;
  const terms = tree && new Terms(problem, tree);
  return terms?.separable ? terms : undefined;
}

export function solveByFlow(terms: Terms, run: Run): Finding {
  run.nextRound();
  const potential = startingPotentials(terms, run);
  const suspects = enforceLimits(terms, potential, run);
  if (suspects) {
    return { kind: "infeasible", suspects };
  }

  const circulation = new Circulation(terms, potential);
  try {
    balance(circulation, run);
  } catch (stop) {
    // The potentials keep the hard limits at every step, so they always stand for weights that meet the targets.
    run.offer(weightsOf(circulation, run.problem));
    throw stop;
  }
  run.prove(measure(run.problem.links, terms.start, "total") + circulation.bound);
  return { kind: "weights", weights: weightsOf(circulation, run.problem) };
}

function weightsOf({ terms, flow, potential }: Circulation, { links }: Problem): Float64Array {
  const { graph } = terms;
  const weights = terms.start.slice();
  for (let link = 0; link < flow.length; link++) {
    // Complementary slackness: a link changes only if it is full.
    if (flow[link] === 0 || Math.abs(flow[link]) < terms.capacity(link)) {
      continue;
    }
    const full = 2 * link + (flow[link] < 0 ? 1 : 0);
    const arc = terms.isTarget(full ^ 1) ? full ^ 1 : full;
    const [near, far] = [potential[graph.tail(arc)], potential[graph.head(arc)]];
    const weight = (far - near + (terms.isTarget(arc) ? 0 : terms.clearance(arc))) / terms.unitsPerWeight;
    const magnitude = Math.abs(near) + Math.abs(far) + weight;
    if (terms.exact) {
      weights[link] = weight;
    } else if (Math.abs(weight - weights[link]) > 1e-14 * magnitude) {
      weights[link] = Math.min(Math.max(tidy(weight, magnitude, 15), links.min[link]), links.max[link]);
    }
  }
  return weights;
}
