// The nodes and links that make up a target's picture. `way` is the arcs that are drawn for it.

import type { NetworkView, TargetView } from "../../src/extension/messages.js";
import { headOf, linkOf, tailOf } from "../arcs.js";

/** The links of the rival that the way does not take in the same direction. */
export function ownPartOfRival({ rival }: TargetView, way: Iterable<number>): number[] {
  const shared = new Set(way);
  return [...rival].filter((arc) => !shared.has(arc)).map(linkOf);
}

/** The node where a way starts and the one where it stops, each if there is only one. So a tree gives its root. */
export function endsOf(network: NetworkView, way: Iterable<number>): number[] {
  const tails = new Set(Array.from(way, (arc) => tailOf(network, arc)));
  const heads = new Set(Array.from(way, (arc) => headOf(network, arc)));
  const starts = [...tails].filter((node) => !heads.has(node));
  const stops = [...heads].filter((node) => !tails.has(node));
  return [starts, stops].filter((nodes) => nodes.length === 1).flat();
}

export function linksToShow({ rival, kept, avoid }: TargetView, way: Iterable<number>): number[] {
  return [...way, ...rival, ...kept, ...avoid.arcs].map(linkOf);
}
