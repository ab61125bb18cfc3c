import { pairOf } from "../../problem/intents.js";
import { LayerSearch } from "../../problem/ways/layer-search.js";
import type { Layers, State } from "../../problem/ways/layers.js";
import { type Clock, searchWork } from "../clock.js";
import type { Pair } from "./unmet-pairs.js";

const MOST_SEARCHES = 80;

interface Attempt {
  readonly closed: readonly State[];
  readonly way: number[];
  readonly length: number;
}

/**
 * A short good way that repeats no node, as one that doubles back can win only where weights reach 0. Finding the
 * shortest is hard, so this is a bounded search: a node that is met in two layers is closed in one or in the other.
 */
export function simpleGoodWay(pair: Pair, weights: Float64Array, clock: Clock): number[] | undefined {
  const { layers } = pair.choice.search;
  const { from, to } = pairOf(pair.fan, pair.end);
  const search = new LayerSearch(layers);
  let searches = 0;
  function attemptWith(closed: readonly State[]): Attempt {
    searches++;
    clock.spend(layers.count * searchWork(layers.graph));
    const length = search.between(from, to, weights, closed).distance(layers.good, to);
    return { closed, length, way: length < Infinity ? search.way(layers.good, to) : [] };
  }

  let best: Attempt | undefined;
  const open = [attemptWith([])];
  for (let attempt = open.pop(); attempt && searches < MOST_SEARCHES; attempt = open.pop()) {
    if (attempt.length >= (best?.length ?? Infinity)) {
      continue;
    }
    const { closed, way } = attempt;
    const visits = repeatedVisits(layers, way);
    if (visits) {
      const narrower = visits.map((state) => attemptWith([...closed, state]));
      open.push(...narrower.sort((a, b) => b.length - a.length));
    } else {
      best = attempt;
    }
  }
  return best?.way;
}

/** The two visits to the first node that a way meets again. */
export function repeatedVisits(layers: Layers, way: readonly number[]): [State, State] | undefined {
  const { graph } = layers;
  const start = graph.tail(way[0]);
  let layer = layers.first(start);
  const visits = new Map([[start, { layer, node: start }]]);
  for (const arc of way) {
    layer = layers.next(layer, arc);
    const visit = { layer, node: graph.head(arc) };
    const earlier = visits.get(visit.node);
    if (earlier) {
      return [earlier, visit];
    }
    visits.set(visit.node, visit);
  }
  return undefined;
}
