import { type Graph, linkOf, NONE } from "../../graph/graph.js";

/**
 * Marks the nodes that a route between two ends can visit without repeating one, if links are taken either way.
 * They are the block that a link between the ends would lie in (Hopcroft and Tarjan 1973). O(links).
 */
export function nodesBetween(graph: Graph, from: number, to: number, isDown: Uint8Array): Uint8Array {
  const { first, arcs, heads } = graph.incident;
  const order = new Int32Array(graph.nodeCount).fill(NONE);
  // The earliest node in the order that a node's subtree has a link to.
  const earliest = new Int32Array(graph.nodeCount);
  const parent = new Int32Array(graph.nodeCount);
  const nextSlot = first.slice();
  const visited = [from, to];
  order[from] = 0;
  order[to] = 1;
  parent[to] = from;

  let node = to;
  while (node !== from) {
    if (nextSlot[node] === first[node + 1]) {
      earliest[parent[node]] = Math.min(earliest[parent[node]], earliest[node]);
      node = parent[node];
      continue;
    }
    const slot = nextSlot[node]++;
    const other = heads[slot];
    if (isDown[linkOf(arcs[slot])] || (order[other] === NONE && !graph.mayPass(other))) {
      continue;
    }
    if (order[other] === NONE) {
      order[other] = visited.length;
      earliest[other] = visited.length;
      parent[other] = node;
      visited.push(other);
      node = other;
    } else {
      earliest[node] = Math.min(earliest[node], order[other]);
    }
  }

  const isBetween = new Uint8Array(graph.nodeCount);
  for (const each of visited) {
    const isEnd = each === from || each === to;
    isBetween[each] = Number(
      isEnd || (isBetween[parent[each]] === 1 && earliest[each] < order[parent[each]]),
    );
  }
  return isBetween;
}
