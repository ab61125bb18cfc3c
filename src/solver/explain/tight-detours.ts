import { arcsFrom, linkOf, NONE, opposite } from "../../graph/graph.js";
import type { Detour, DetourSearch } from "../rows/detours.js";

/**
 * The detours around a group that are as short as they may be: those that hold the weights where they are.
 * Lists one for each arc that joins the group so, and one through each such link that `isWanted`.
 */
export function* tightDetours(
  search: DetourSearch,
  weights: Float64Array,
  { margin, tolerance }: { margin: number; tolerance: number },
  isWanted: (link: number) => boolean,
): Generator<Detour> {
  const { graph, depth, isBarred } = search;
  const isOutside = (node: number): boolean => depth[node] === NONE;
  const isTight = (arc: number): boolean =>
    graph.allows(arc) && !isBarred[arc] && search.loss(arc, weights) <= tolerance;
  const entries = search.entries.filter((arc) => search.loss(arc, weights) <= margin + tolerance);

  // Backward from the entries: the arcs that lie on a tight detour, and the way on from each node.
  const useful = new Set(entries);
  const onward = new Map<number, number>();
  for (const arc of useful) {
    const node = graph.tail(arc);
    if (!isOutside(node) || onward.has(node)) {
      continue;
    }
    onward.set(node, arc);
    for (const outward of arcsFrom(graph.incident, node)) {
      if (isTight(opposite(outward))) {
        useful.add(opposite(outward));
      }
    }
  }

  // Forward from the group, earliest node first, so that each detour bypasses as much as it can.
  const backward = new Map<number, number>();
  for (const origin of search.nodes) {
    const reached = [origin];
    for (const node of reached) {
      for (const arc of arcsFrom(graph.outgoing, node)) {
        const head = graph.head(arc);
        if (!useful.has(arc) || !isOutside(head) || backward.has(head)) {
          continue;
        }
        backward.set(head, arc);
        reached.push(head);
      }
    }
  }

  for (const middle of useful) {
    if (isOutside(graph.head(middle)) && !isWanted(linkOf(middle))) {
      continue;
    }
    const arcs = [middle];
    for (let arc = backward.get(graph.tail(middle)); arc !== undefined; arc = backward.get(graph.tail(arc))) {
      arcs.push(arc);
    }
    arcs.reverse();
    for (let arc = onward.get(graph.head(middle)); arc !== undefined; arc = onward.get(graph.head(arc))) {
      arcs.push(arc);
    }
    if (!isOutside(graph.tail(arcs[0]))) {
      yield search.complete(arcs);
    }
  }
}
