// Sends every surplus to a deficit at the least cost, by shortest paths in reduced lengths (Edmonds and Karp 1972).
//
// Most imbalances have a partner close by, and a small search from each finds it. The rest would each search far,
// over the same ground, so they share one search, in which the small ones have won each of them some ground. Taking
// that from either side in turn pairs them up differently, and settles a good share of them each time.

import { NONE } from "../../graph/graph.js";
import type { Clock } from "../clock.js";
import type { Circulation } from "./circulation.js";
import { Drain } from "./drain.js";
import { ResidualSearch, type Side, WORK_FOR_A_NODE } from "./residual-search.js";

/** The small searches of one turn may together scan this share of the nodes, but each at least a few. */
const NEARBY_SHARE = 0.5;
const NEARBY_LEAST = 8;
/** A shared search stops at this share of its goals, as the last ones are the dearest to reach. */
const SHARED_GOALS = 0.7;

const otherThan = (side: Side): Side => (side > 0 ? -1 : 1);

export function balance(circulation: Circulation, clock: Clock): void {
  const { surplus } = circulation;
  const search = new ResidualSearch(circulation);
  let drain: Drain | undefined;
  let unbalanced: number[] = [];
  for (let node = 0; node < surplus.length; node++) {
    if (surplus[node] !== 0) {
      unbalanced.push(node);
    }
  }
  const sourcesOf = (side: Side): number[] => unbalanced.filter((node) => side * surplus[node] < 0);

  for (let side: Side = 1; unbalanced.length > 0; side = otherThan(side)) {
    clock.check();
    const waiting = sourcesOf(side);
    const budget = Math.max(NEARBY_LEAST, (NEARBY_SHARE * surplus.length) / waiting.length);
    for (const node of waiting) {
      while (surplus[node] !== 0) {
        const hasPartner = search.run([node], side, 1, budget);
        clock.work += WORK_FOR_A_NODE * search.settledCount;
        if (!hasPartner) {
          break;
        }
        sendAlongSearch(circulation, search, side);
      }
    }

    const sources = sourcesOf(side);
    const goals = sourcesOf(otherThan(side));
    if (goals.length === 0) {
      return;
    }
    search.run(sources, side, Math.ceil(SHARED_GOALS * goals.length), Infinity);
    clock.work += WORK_FOR_A_NODE * search.settledCount;
    // Where lengths are not whole, rounding can hide every way from the drain. This one is sure.
    sendAlongSearch(circulation, search, side);
    drain ??= new Drain(circulation, search);
    drain.run(side);
    unbalanced = unbalanced.filter((node) => surplus[node] !== 0);
  }
}

/** Sends what it can between the last goal that the search settled and the source that reached it. */
function sendAlongSearch(
  circulation: Circulation,
  { settled, settledCount, via }: ResidualSearch,
  side: Side,
): void {
  const { graph } = circulation.costs;
  const { surplus } = circulation;
  let last = settledCount - 1;
  while (side * surplus[settled[last]] <= 0) {
    last--;
  }
  const way: number[] = [];
  let node = settled[last];
  while (via[node] !== NONE) {
    way.push(via[node]);
    node = side > 0 ? graph.head(via[node]) : graph.tail(via[node]);
  }
  circulation.send(way, Math.min(side * surplus[settled[last]], -side * surplus[node]));
}
