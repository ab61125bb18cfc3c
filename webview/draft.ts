// Drawing a target, node by node.

import type { NetworkView } from "../src/extension/messages.js";
import { send, state, update } from "./store.js";

export const startDraft = (): void => update({ draft: [], selection: null, remark: "" });

export const cancelDraft = (): void => update({ draft: null, remark: "" });

export function finishDraft(): void {
  if (!state.draft || state.draft.length < 2) {
    return;
  }
  send({ type: "addPath", nodes: state.draft });
  cancelDraft();
}

/** The lightest arc from one node to another, or −1. */
export function arcBetween({ from, to, twoWay, weight }: NetworkView, tail: number, head: number): number {
  let best = -1;
  for (let link = 0; link < from.length; link++) {
    const arc =
      from[link] === tail && to[link] === head
        ? 2 * link
        : twoWay[link] && to[link] === tail && from[link] === head
          ? 2 * link + 1
          : -1;
    if (arc >= 0 && (best < 0 || weight[link] < weight[best >> 1])) {
      best = arc;
    }
  }
  return best;
}

/** Adds a node to the draft. A node that it has already takes the draft back to before there. */
export function extendDraft(node: number): void {
  const { draft, network } = state;
  if (!draft || !network) {
    return;
  }
  const [name, last] = [network.names[node], draft.at(-1)];
  if (draft.includes(name)) {
    update({ draft: draft.slice(0, draft.indexOf(name)), remark: "" });
  } else if (last === undefined || arcBetween(network, network.names.indexOf(last), node) >= 0) {
    update({ draft: [...draft, name], remark: "" });
  } else {
    update({ remark: `No link leads from ${last} to ${name}.` });
  }
}
