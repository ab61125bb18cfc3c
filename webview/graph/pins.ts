// Pins mark what a `route` must pass and what it must avoid, and the nodes that no route may pass through.

import type { ItemsView, NetworkView, TargetView } from "../../src/extension/messages.js";
import { headOf, isReversed, linkOf, tailOf } from "../arcs.js";

export const PIN_MEANINGS = { via: "Via", avoid: "Avoid", noTransit: "No transit" } as const;
export type PinKind = keyof typeof PIN_MEANINGS;

export const PIN_RADIUS = 9;

/** Each is an outline, and the strokes on it. */
export const PIN_SHAPES: Record<PinKind, readonly [outline: string, strokes: string]> = {
  via: ["M0,-10L10,0L0,10L-10,0Z", ""],
  avoid: ["M-8,0a8,8 0 1,0 16,0a8,8 0 1,0 -16,0Z", "M-3,-3L3,3M3,-3L-3,3"],
  noTransit: ["M-6,-6H6V6H-6Z", "M-3,0H3"],
};

export interface Pin {
  readonly kind: PinKind;
  /** The number of a step, where the order matters. */
  readonly text: string;
  readonly tooltip: string;
}

export interface LinkPin extends Pin {
  /** How far along the link it stands. The middle is for the weight. */
  readonly share: number;
}

export interface Pins {
  readonly nodes: ReadonlyMap<number, Pin>;
  readonly links: ReadonlyMap<number, LinkPin>;
}

/** Where several pins meet, the last one shows, and its tooltip tells of all. */
export function pinsOf(network: NetworkView, targets: readonly TargetView[]): Pins {
  const nodes = new Map<number, Pin>();
  const links = new Map<number, LinkPin>();

  function pinItems(items: ItemsView, pin: Pin): void {
    for (const node of items.nodes) {
      nodes.set(node, onTopOf(nodes.get(node), pin));
    }
    const arcs = new Set(items.arcs);
    for (const [link, arc] of new Map(Array.from(arcs, (arc) => [linkOf(arc), arc]))) {
      const isOneOfTwoWays = network.twoWay[link] === 1 && !arcs.has(arc ^ 1);
      const direction = `from ${network.names[tailOf(network, arc)]} to ${network.names[headOf(network, arc)]}`;
      const tooltip = isOneOfTwoWays ? `${pin.tooltip}, ${direction} only` : pin.tooltip;
      const share = isOneOfTwoWays && isReversed(arc) ? 0.82 : 0.18;
      links.set(link, onTopOf(links.get(link), { ...pin, tooltip, share }));
    }
  }

  for (let node = 0; node < network.noTransit.length; node++) {
    if (network.noTransit[node]) {
      const tooltip = "No transit: routes may start or end here, but never pass through";
      nodes.set(node, { kind: "noTransit", text: "", tooltip });
    }
  }
  for (const { title, via, avoid } of targets) {
    for (const [index, step] of via.entries()) {
      const text = via.length > 1 ? String(index + 1) : "";
      const what = via.length > 1 ? `Step ${text} of ${via.length}` : "To pass";
      pinItems(step, { kind: "via", text, tooltip: `${what}, for ${title}` });
    }
    pinItems(avoid, { kind: "avoid", text: "", tooltip: `To avoid, for ${title}` });
  }
  return { nodes, links };
}

function onTopOf<Kind extends Pin>(earlier: Pin | undefined, pin: Kind): Kind {
  return earlier ? { ...pin, tooltip: `${earlier.tooltip}\n${pin.tooltip}` } : pin;
}
