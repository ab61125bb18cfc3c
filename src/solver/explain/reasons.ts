import { lengthOf, perGraph } from "../../graph/graph.js";
import { type Group, groupTargets } from "../../problem/groups.js";
import { graphOf, type Problem } from "../../problem/problem.js";
import { describeDifference, describeRoute } from "../../report/check.js";
import type { Change, Reason } from "../../report/solution.js";
import { medianWeight } from "../../problem/ties.js";
import { TIE } from "../../problem/tolerances.js";
import { standings } from "../../verify/verify.js";
import { type Detour, DetourSearch } from "../rows/detours.js";
import { rowOf } from "../rows/row.js";
import { tightDetours } from "./tight-detours.js";

/** Links that may be scanned in undoing changes one at a time: about a second's work. */
const UNDO_BUDGET = 2e7;

/**
 * Says for each change which targets would lose without it, and to which rival. One search for each group finds
 * nearly all reasons: a change is needed when it favours the target in a rule that has no room to spare.
 */
export function withReasons(problem: Problem, weights: Float64Array, changes: readonly Change[]): Change[] {
  const { min, max, weight } = problem.links;
  const reasons = new Map(
    changes.map(({ link, old }): [number, Reason[]] => [
      link,
      old < min[link] || old > max[link] ? [{ kind: "range" }] : [],
    ]),
  );
  const searchIn = perGraph(DetourSearch);
  const groups = groupTargets(problem);
  const { margin, integer } = problem;

  for (const group of changes.length > 0 ? groups : []) {
    const explained = new Set<number>();
    const isWanted = (link: number): boolean => reasons.has(link) && !explained.has(link);
    const attribute = (detour: Detour, kind: "rival" | "tie"): void => {
      const { links, coefficients } = rowOf(detour.rival, detour.stretch, 0);
      const helps = (link: number, i: number): boolean =>
        kind === "tie" || coefficients[i] * (weights[link] - weight[link]) > 0;
      let reason: Reason | undefined;
      for (const link of links.filter((link, i) => isWanted(link) && helps(link, i))) {
        reasons.get(link)?.push((reason ??= reasonOf(problem, weights, group, detour, kind)));
        explained.add(link);
      }
    };

    const length = lengthOf(group.arcs, weights);
    const tolerance = integer ? 0 : (TIE / 100) * (length + medianWeight(problem));
    const search = searchIn(graphOf(problem, group)).search(group, weights, margin + tolerance);
    for (const arc of search.closing) {
      attribute(search.detourOver(arc), "tie");
    }
    for (const detour of tightDetours(search, weights, { margin, tolerance }, isWanted)) {
      attribute(detour, "rival");
    }
  }

  const unexplained = changes.filter(({ link }) => reasons.get(link)?.length === 0);
  for (const { link, old } of unexplained.slice(
    0,
    Math.ceil(UNDO_BUDGET / (groups.length * weights.length)),
  )) {
    reasons.set(link, reasonsByUndoing(problem, weights, link, old));
  }
  return changes.map((change) => ({ ...change, reasons: reasons.get(change.link) }));
}

function reasonOf(
  problem: Problem,
  weights: Float64Array,
  group: Group,
  { rival, stretch }: Detour,
  kind: "rival" | "tie",
): Reason {
  const fork = graphOf(problem, group).tail(rival[0]);
  const describe = (arcs: number[]): ReturnType<typeof describeRoute> =>
    describeRoute(problem, group.inward ? arcs.toReversed() : arcs, weights, fork);
  return {
    kind,
    targets: group.targets.map(({ line }) => line),
    stretch: describe(stretch),
    rival: describe(rival),
  };
}

function reasonsByUndoing(problem: Problem, weights: Float64Array, link: number, old: number): Reason[] {
  return standings(problem, weights.with(link, old)).flatMap(({ target, route, rival }) => {
    if (!rival) {
      return [];
    }
    const differs = describeDifference(problem, route, rival, weights);
    return [{ kind: "rival", targets: [target.line], stretch: differs.target, rival: differs.rival }];
  });
}
