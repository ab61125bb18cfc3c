import { arcsFrom, linkOf, NONE, opposite } from "../../graph/graph.js";
import type { Detour, DetourSearch } from "../rivals/detours.js";

interface Allowance {
  readonly margin: number;
  readonly tolerance: number;
}

/**
 * The detours around some routes that are as short as they may be: those that hold the weights where they are.
 * Lists one for each arc that joins the routes so, and one through each such link that `isWanted`.
 */
export function* tightDetours(
  search: DetourSearch,
  weights: Float64Array,
  allowance: Allowance,
  isWanted: (link: number) => boolean,
): Generator<Detour> {
  const { graph, depth } = search;
  const { tight, onward } = traceBack(search, weights, allowance);
  const backward = traceForward(search, tight);

  for (const middle of tight) {
    const isEntry = depth[graph.head(middle)] !== NONE;
    if (!isEntry && !isWanted(linkOf(middle))) {
      continue;
    }
    const arcs = [...graph.routeTo(graph.tail(middle), (node) => backward.get(node) ?? NONE), middle];
    for (let arc = onward.get(graph.head(middle)); arc !== undefined; arc = onward.get(graph.head(arc))) {
      arcs.push(arc);
    }
    if (depth[graph.tail(arcs[0])] !== NONE) {
      yield search.complete(arcs);
    }
  }
}

/** Backward from the entries: the arcs that lie on a tight detour, and the way on from each node. */
function traceBack(
  search: DetourSearch,
  weights: Float64Array,
  { margin, tolerance }: Allowance,
): { tight: Set<number>; onward: Map<number, number> } {
  const { graph, depth } = search;
  const tight = new Set(search.entries.filter((arc) => search.loss(arc, weights) <= margin + tolerance));
  const onward = new Map<number, number>();
  for (const arc of tight) {
    const node = graph.tail(arc);
    if (depth[node] !== NONE || onward.has(node)) {
      continue;
    }
    onward.set(node, arc);
    for (const outward of arcsFrom(graph.incident, node)) {
      const earlier = opposite(outward);
      if (search.mayTake(earlier) && search.loss(earlier, weights) <= tolerance) {
        tight.add(earlier);
      }
    }
  }
  return { tight, onward };
}

/** The tight arc that leads to each node. The routes' earliest node goes first, so that a detour bypasses all it can. */
function traceForward(
  { graph, depth, nodes }: DetourSearch,
  tight: ReadonlySet<number>,
): Map<number, number> {
  const backward = new Map<number, number>();
  for (const origin of nodes) {
    const reached = [origin];
    for (const node of reached) {
      for (const arc of arcsFrom(graph.outgoing, node)) {
        const head = graph.head(arc);
        if (tight.has(arc) && depth[head] === NONE && !backward.has(head)) {
          backward.set(head, arc);
          reached.push(head);
        }
      }
    }
  }
  return backward;
}
