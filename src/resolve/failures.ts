import { arcsFrom, type Graph, linkOf } from "../graph/graph.js";
import { mention } from "../text/names.js";
import type { Draft } from "./draft.js";
import { findLink, findNode } from "./names.js";
import type { Failure, Named } from "./written.js";

/** The links that one item of a `without` takes down; undefined after an error. */
export function failedLinks(draft: Draft, graph: Graph, failure: Failure): number[] | undefined {
  switch (failure.kind) {
    case "link": {
      const link = findLink(draft, failure.name);
      return link === undefined ? undefined : [link];
    }
    case "node": {
      const node = findNode(draft, failure.name);
      return node === undefined ? undefined : Array.from(arcsFrom(graph.incident, node), linkOf);
    }
    case "between":
      return linksBetween(draft, graph, ...failure.ends);
  }
}

function linksBetween(draft: Draft, graph: Graph, from: Named, to: Named): number[] | undefined {
  const tail = findNode(draft, from);
  const head = findNode(draft, to);
  if (tail === undefined || head === undefined) {
    return undefined;
  }
  const links = graph.arcsBetween(tail, head).map(linkOf);
  if (links.length === 0) {
    const message = `There is no link between ${mention(from.text)} and ${mention(to.text)} to take down.`;
    draft.errors.add("missing-link", { ...from, endColumn: to.endColumn }, message);
    return undefined;
  }
  return links;
}
