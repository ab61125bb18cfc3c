// What the targets ask of the weights. A demand has the `lines` that make it and `isMet(weights)`.
// A `route` or a `keep` makes one for each of its pairs, which also has `from` and `to`.
import {
  arcsOf,
  distancesFrom,
  namesArc,
  openFrom,
  pairsOf,
  reversed,
  TOLERANCE,
  upTo,
  writtenWeights,
} from "./network.js";

export function demandsOf(spec) {
  const ofKind = (kind) => spec.targets.filter((target) => target.kind === kind);
  return [
    ...equalCostSets(spec, ofKind("path")).map((paths) => setDemand(spec, paths)),
    ...ofKind("tree").map((tree) => treeDemand(spec, tree)),
    ...ofKind("keep").flatMap((keep) => keepDemands(spec, keep)),
    ...ofKind("route").flatMap((route) => routeDemands(spec, route)),
  ];
}

/** The chosen arcs must lie on shortest ways from the root, and any other way to their nodes must lose by the margin. */
function onlyTheseWin(spec, root, arcs, chosen) {
  const nodes = new Set([root, ...chosen.map(({ to }) => to)]);
  const rivals = arcs.filter((arc) => nodes.has(arc.to) && !chosen.includes(arc));
  return (weights) => {
    const distance = distancesFrom(root, spec.nodeCount, arcs, weights);
    const detour = ({ from, to, link }) => distance[from] + weights[link] - distance[to];
    return (
      chosen.every((arc) => detour(arc) < TOLERANCE) &&
      rivals.every((arc) => detour(arc) > spec.margin - TOLERANCE)
    );
  };
}

/** The lightest link for a hop, and the first of equals. */
function arcFor({ links }, arcs, [from, to]) {
  const parallel = arcs.filter((arc) => arc.from === from && arc.to === to);
  return parallel.toSorted((a, b) => links[a.link].weight - links[b.link].weight)[0];
}

function equalCostSets(spec, paths) {
  const sets = new Map();
  for (const path of paths) {
    const linksUp = arcsOf(spec, path.without).map(({ link }) => link);
    const key = `${path.nodes[0]} ${path.nodes.at(-1)} ${linksUp}`;
    sets.set(key, [...(sets.get(key) ?? []), path]);
  }
  return [...sets.values()];
}

function setDemand(spec, paths) {
  const root = paths[0].nodes[0];
  const arcs = openFrom(spec, arcsOf(spec, paths[0].without), root);
  const hops = paths.flatMap(({ nodes }) => nodes.slice(1).map((to, i) => [nodes[i], to]));
  const chosen = hops.map((hop) => arcFor(spec, arcs, hop));
  return { lines: paths.map(({ line }) => line), isMet: onlyTheseWin(spec, root, arcs, chosen) };
}

function treeDemand(spec, { line, root, inward, hops, without }) {
  const up = arcsOf(spec, without);
  const arcs = openFrom(spec, inward ? reversed(up) : up, root);
  const chosen = hops.map((hop) => arcFor(spec, arcs, inward ? hop.toReversed() : hop));
  return { lines: [line], isMet: onlyTheseWin(spec, root, arcs, chosen) };
}

function keepDemands(spec, keep) {
  const today = writtenWeights(spec);
  return pairsOf(spec, keep).flatMap(({ from, to }) => {
    const arcs = openFrom(spec, arcsOf(spec, keep.without), from);
    const fromStart = distancesFrom(from, spec.nodeCount, arcs, today);
    const toEnd = distancesFrom(to, spec.nodeCount, reversed(arcs), today);
    if (fromStart[to] === Infinity) {
      return [];
    }
    const chosen = arcs.filter(
      (arc) => fromStart[arc.from] + today[arc.link] + toEnd[arc.to] < fromStart[to] + TOLERANCE,
    );
    return [{ lines: [keep.line], from, to, isMet: onlyTheseWin(spec, from, arcs, chosen) }];
  });
}

/** A way's progress is the number of steps that it has passed, or one more than all once it touches what it must avoid. */
function progressAfter({ via, avoid }, progress, isTouched) {
  if (progress > via.length || avoid.some(isTouched)) {
    return via.length + 1;
  }
  return via[progress]?.some(isTouched) ? progress + 1 : progress;
}

const progressAt = (route, progress, node) => progressAfter(route, progress, (item) => item.node === node);

function progressOver(route, progress, arc) {
  const onLink = progressAfter(route, progress, (item) => namesArc(item, arc));
  return progressAt(route, onLink, arc.to);
}

/** Whether these arcs, taken one after the other, pass every step and touch nothing to avoid. */
export function isGoodWay(route, way) {
  const atStart = progressAt(route, 0, way[0].from);
  return way.reduce((progress, arc) => progressOver(route, progress, arc), atStart) === route.via.length;
}

/** Returns a function of the weights: the lengths of a pair's shortest good way, and of its shortest other way. */
function wayLengths({ nodeCount }, route, arcs, from, to) {
  const stages = upTo(route.via.length + 2);
  const state = (progress, node) => progress * nodeCount + node;
  const moves = stages.flatMap((progress) =>
    arcs.map((arc) => ({
      from: state(progress, arc.from),
      to: state(progressOver(route, progress, arc), arc.to),
      link: arc.link,
    })),
  );
  const start = state(progressAt(route, 0, from), from);
  return (weights) => {
    const distance = distancesFrom(start, stages.length * nodeCount, moves, weights);
    const lengths = stages.map((progress) => distance[state(progress, to)]);
    const [good] = lengths.splice(route.via.length, 1);
    return { good, other: Math.min(...lengths) };
  };
}

function routeDemands(spec, route) {
  return pairsOf(spec, route).flatMap(({ from, to }) => {
    const arcs = openFrom(spec, arcsOf(spec, route.without), from);
    const meetingEndsOnce = arcs.filter((arc) => arc.to !== from && arc.from !== to);
    if (wayLengths(spec, route, meetingEndsOnce, from, to)(writtenWeights(spec)).good === Infinity) {
      return [];
    }
    const lengths = wayLengths(spec, route, arcs, from, to);
    const isMet = (weights) => {
      const { good, other } = lengths(weights);
      return other - good > spec.margin - TOLERANCE;
    };
    return [{ lines: [route.line], from, to, isMet, goodLength: (weights) => lengths(weights).good }];
  });
}
