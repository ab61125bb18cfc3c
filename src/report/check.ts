import { lengthOf, linkOf } from "../graph/graph.js";
import { difference, tidy } from "../text/numbers.js";
import { amount, excerpt, routeText } from "../text/phrases.js";
import type { Problem } from "../problem/problem.js";
import { exceeds } from "../problem/ties.js";
import { type Standing, standings } from "../verify/verify.js";

export interface Route {
  readonly nodes: readonly string[];
  /** The line of each link on the way, which tells parallel links apart. */
  readonly lines: readonly number[];
  readonly length: number;
}

/** How a target fares under the weights as written. For a tree, the figures are those of its worst route. */
export interface TargetCheck {
  readonly line: number;
  readonly name?: string;
  readonly kind: "path" | "tree";
  readonly from: string;
  readonly to: string;
  readonly met: boolean;
  /** Its length. */
  readonly before: number;
  /** How much longer it is than a shortest route. 0 for a target that only misses the margin. */
  readonly excess: number;
  /** The route that wins today, or that comes within the margin. */
  readonly rival?: Route;
  /** The two routes from where they first part to where they last join. */
  readonly differs?: { readonly target: Route; readonly rival: Route };
}

/** Says whether each target is met by the weights as written, and if not, by how much and to which route it loses. */
export function check(problem: Problem): TargetCheck[] {
  return standings(problem, problem.links.weight).map((standing) => describeStanding(problem, standing));
}

export function describeStanding(problem: Problem, { target, route, rival }: Standing): TargetCheck {
  const { graph, nodes, links } = problem;
  const before = tidy(lengthOf(route, links.weight));
  const common = {
    line: target.line,
    ...(target.name !== undefined && { name: target.name }),
    kind: target.kind,
    from: nodes.names[graph.tail(route[0])],
    to: nodes.names[graph.head(route[route.length - 1])],
    met: !rival,
    before,
  };
  if (!rival) {
    return { ...common, excess: 0 };
  }
  const winner = describeRoute(problem, rival, links.weight);
  const excess = exceeds(problem, before, winner.length) ? difference(before, winner.length) : 0;
  return {
    ...common,
    excess,
    rival: winner,
    differs: describeDifference(problem, route, rival, links.weight),
  };
}

/** `start` names the one node of a route without arcs. */
export function describeRoute(
  problem: Problem,
  arcs: readonly number[],
  weights: Float64Array,
  start = 0,
): Route {
  const { graph, nodes, links } = problem;
  return {
    nodes: (arcs.length > 0 ? graph.nodesAlong(arcs) : [start]).map((node) => nodes.names[node]),
    lines: arcs.map((arc) => links.line[linkOf(arc)]),
    length: tidy(lengthOf(arcs, weights)),
  };
}

/** Two different routes between the same ends, without what they share at the start and at the end. */
export function describeDifference(
  problem: Problem,
  route: readonly number[],
  rival: readonly number[],
  weights: Float64Array,
): { target: Route; rival: Route } {
  const shorter = Math.min(route.length, rival.length);
  let [lead, trail] = [0, 0];
  while (lead < shorter && route[lead] === rival[lead]) {
    lead++;
  }
  while (lead + trail < shorter && route.at(-1 - trail) === rival.at(-1 - trail)) {
    trail++;
  }
  const fork = problem.graph.tail(rival[lead] ?? route[lead]);
  const middle = (arcs: readonly number[]): Route =>
    describeRoute(problem, arcs.slice(lead, arcs.length - trail), weights, fork);
  return { target: middle(route), rival: middle(rival) };
}

/** "main", or for a target without a name, "path A → C". */
export function titleOf({ name, kind, from, to, line }: TargetCheck): string {
  if (name !== undefined) {
    return excerpt(name);
  }
  return kind === "tree" ? `tree on line ${line}` : `path ${routeText([from, to])}`;
}

/** "shortest", "4 longer than A → C → D" or "ties with A → C → D". */
export function verdictOf({ kind, from, to, before, excess, rival }: TargetCheck): string {
  if (!rival) {
    return "shortest";
  }
  const subject = kind === "tree" ? `the way from ${excerpt(from)} to ${excerpt(to)} ` : "";
  const is = subject && `${subject}is `;
  const lead = tidy(rival.length - before, before + rival.length, 10);
  if (excess > 0) {
    return `${is}${amount(excess)} longer than ${routeText(rival.nodes)}`;
  }
  if (lead <= 0) {
    return `${subject}ties with ${routeText(rival.nodes)}`;
  }
  return `${is}only ${amount(lead)} shorter than ${routeText(rival.nodes)}`;
}
