// Places nodes so that distances on the page match distances in the network: stress minimised by stochastic
// gradient descent (Zheng, Pawar and Goodman 2019), with pivots standing in for far nodes in large networks.

import { least, max, mean, min, randomLcg, range } from "d3";
import { clamp } from "../numbers.js";
import type { Pausable } from "./slices.js";
import type { Topology } from "./topology.js";

export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Up to this size, every node is a pivot. */
const MOST_NODES_IN_FULL = 250;
/** A small drawing can fold over itself, and is cheap to try again. */
const MOST_NODES_RETRIED = 60;
const TRIES = 8;
const PASSES = 30;

/** One link is about 1 long. The same network always gets the same places. */
export function* stressLayout(topology: Topology): Pausable<Places> {
  const { nodeCount } = topology;
  const pivots = yield* choosePivots(topology, pivotCount(nodeCount));
  const drawings: Places[] = [];
  const tries = nodeCount <= MOST_NODES_RETRIED ? TRIES : 1;
  for (let seed = tries; seed > 0; seed--) {
    const places = yield* descend(topology, pivots, randomLcg(seed / 10));
    drawings.push(places);
  }
  const best = tries > 1 ? least(drawings, (places) => stressOf(places, pivots)) : undefined;
  return fitToPanel(best ?? drawings[0]);
}

function pivotCount(nodeCount: number): number {
  if (nodeCount <= MOST_NODES_IN_FULL) {
    return nodeCount;
  }
  return nodeCount < 10_000 ? 100 : 40;
}

/** A node, and the number of links from it to every other. */
interface Pivot {
  readonly node: number;
  readonly hops: Int32Array;
}

/** Each is as far as can be from those before it. */
function* choosePivots(topology: Topology, count: number): Pausable<Pivot[]> {
  const pivots: Pivot[] = [];
  const nearest = new Float64Array(topology.nodeCount).fill(Infinity);
  let diameter = 1;
  let node = 0;
  while (pivots.length < count) {
    const { hops, order } = topology.hopsFrom([node]);
    pivots.push({ node, hops });
    diameter = Math.max(diameter, hops[order[order.length - 1]]);
    for (const other of order) {
      nearest[other] = Math.min(nearest[other], hops[other]);
    }
    // Many small islands must not use up the pivots, so an unreached node counts as being at a middling distance.
    const remoteness = (other: number): number =>
      nearest[other] === Infinity ? Math.max(0.5, diameter / 4 - pivots.length) : nearest[other];
    for (let other = 0; other < nearest.length; other++) {
      if (remoteness(other) > remoteness(node)) {
        node = other;
      }
    }
    yield;
  }
  // Nodes that no links connect are kept this far apart.
  const apart = Math.ceil(0.6 * diameter) + 1;
  for (const { hops } of pivots) {
    for (let node = 0; node < hops.length; node++) {
      if (hops[node] < 0) {
        hops[node] = apart;
      }
    }
  }
  return pivots;
}

function* descend(topology: Topology, pivots: readonly Pivot[], random: () => number): Pausable<Places> {
  const { nodeCount, from, to } = topology;
  const diameter = pivots[0].hops.reduce((most, hops) => Math.max(most, hops), 1);
  const x = Float64Array.from({ length: nodeCount }, () => random() * diameter);
  const y = Float64Array.from({ length: nodeCount }, () => random() * diameter);
  const isSparse = pivots.length < nodeCount;
  const nodesPerPivot = nodeCount / pivots.length;

  /** Moves `a`, or both nodes, the given share of the way to being `length` apart. */
  function pull(a: number, b: number, length: number, share: number, movesBoth: boolean): void {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    const distance = Math.sqrt(dx * dx + dy * dy) || 1;
    const step = (Math.min(1, share) * (distance - length)) / (2 * distance);
    x[a] -= step * dx;
    y[a] -= step * dy;
    if (!movesBoth) {
      return;
    }
    x[b] += step * dx;
    y[b] += step * dy;
  }

  /** Pivots give only the overall shape. This sets the distances between nodes that are close. */
  function pullNeighbours(rate: number): void {
    for (let node = 0; node < nodeCount; node++) {
      // Pivots cannot tell the leaves of one node apart, so its neighbours also keep away from each other.
      const around = topology.neighbours(node);
      for (let i = 1; i < around.length; i++) {
        if (around[i] !== around[i - 1]) {
          pull(around[i], around[i - 1], 1.6, rate / 4, true);
        }
      }
    }
    for (let link = 0; link < from.length; link++) {
      if (from[link] !== to[link]) {
        pull(from[link], to[link], 1, 4 * rate, true);
      }
    }
  }

  for (let pass = 0; pass < PASSES; pass++) {
    // The rate falls geometrically, from the square of the diameter to 0.05.
    const rate = diameter ** 2 * (0.05 / diameter ** 2) ** (pass / (PASSES - 1));
    const shuffled = pivots.map((pivot) => ({ pivot, key: random() })).sort((a, b) => a.key - b.key);
    for (const { pivot } of shuffled) {
      const { node, hops } = pivot;
      for (let other = 0; other < nodeCount; other++) {
        const length = hops[other];
        if (length > 0) {
          pull(other, node, length, (rate * Math.min(nodesPerPivot, length)) / (length * length), !isSparse);
        }
      }
      if (isSparse) {
        yield;
      }
    }
    if (isSparse) {
      pullNeighbours(rate);
    }
    yield;
  }
  return { x, y };
}

function stressOf({ x, y }: Places, pivots: readonly Pivot[]): number {
  let stress = 0;
  for (const { node, hops } of pivots) {
    for (const [other, length] of hops.entries()) {
      if (length > 0) {
        const distance = Math.hypot(x[node] - x[other], y[node] - y[other]);
        stress += (distance / length - 1) ** 2;
      }
    }
  }
  return stress;
}

const ASPECT = 1.7;
const MOST_STRETCH = 1.5;

/** Turns and widens the drawing to fill a panel, with its first node on the left. */
function fitToPanel({ x, y }: Places): Places {
  const turned = (angle: number): Places => ({
    x: x.map((_, node) => x[node] * Math.cos(angle) + y[node] * Math.sin(angle)),
    y: y.map((_, node) => y[node] * Math.cos(angle) - x[node] * Math.sin(angle)),
  });
  const span = (values: Float64Array): number => (max(values) ?? 0) - (min(values) ?? 0);
  const heightNeeded = (places: Places): number => Math.max(span(places.x) / ASPECT, span(places.y));
  const angles = range(0, Math.PI, Math.PI / (x.length > 2000 ? 18 : 90));
  const bestAngle = least(angles, (angle) => heightNeeded(turned(angle))) ?? 0;
  const best = turned(bestAngle);
  const stretch = clamp((ASPECT * span(best.y)) / span(best.x) || 1, 1, MOST_STRETCH);
  const side = best.x[0] > (mean(best.x) ?? 0) ? -1 : 1;
  return { x: best.x.map((value) => side * stretch * value), y: best.y };
}
