// Counts the pairs that move, by listing every route of every pair.
import { arcsOf, openFrom, pairsOf, routesBetween, sum, TOLERANCE, writtenWeights } from "./network.js";

/** The pairs whose routes a target chooses, so that their moving is no side effect. */
function ownPairs(target) {
  const { kind, from, to, nodes, hops, root, inward, without } = target;
  if (without.length > 0 || kind === "keep") {
    return [];
  }
  if (kind === "path") {
    return [[nodes[0], nodes.at(-1)]];
  }
  if (kind === "tree") {
    return hops.map(([tail, head]) => (inward ? [tail, root] : [root, head]));
  }
  return from === undefined || to === undefined ? [] : [[from, to]];
}

/** Which of the routes are shortest, in a form that `===` can compare. */
function shortestAmong(routes, weights) {
  const lengths = routes.map((route) => sum(route.map(({ link }) => weights[link])));
  const least = Math.min(...lengths);
  return lengths.map((length) => length < least + TOLERANCE).join();
}

/** Returns a function of the weights. Where every link is two-way, a pair and its reverse count once. */
export function movedPairCounter(spec) {
  const isSymmetric = spec.links.every(({ twoWay }) => twoWay);
  const own = spec.targets.flatMap(ownPairs);
  const isOwn = (from, to) => own.some((pair) => pair[0] === from && pair[1] === to);
  const others = pairsOf(spec)
    .filter(({ from, to }) => !isOwn(from, to))
    .filter(({ from, to }) => !isSymmetric || (from < to && !isOwn(to, from)))
    .map(({ from, to }) => routesBetween(openFrom(spec, arcsOf(spec), from), from, to));
  const today = others.map((routes) => shortestAmong(routes, writtenWeights(spec)));
  return (weights) => others.filter((routes, i) => shortestAmong(routes, weights) !== today[i]).length;
}
