import type { LinkEnds } from "../../problem/problem.js";

export type Attributes = Record<string, string | number>;

/** A network as the writers take it. */
export interface Outgoing {
  readonly nodes: readonly { readonly name: string; readonly attributes: Attributes }[];
  readonly links: readonly (LinkEnds & { readonly attributes: Attributes })[];
  /** Whether any link is one-way. Then those that are two-way must say so. */
  readonly directed: boolean;
}

/** One value of each attribute that any item has. */
export function samplesOf(items: readonly { readonly attributes: Attributes }[]): Attributes {
  return items.reduce((samples, { attributes }) => Object.assign(samples, attributes), {});
}

/** An import takes labels for names where ids are mere numbers, unless the nodes state their names. */
export function withNames({ nodes }: Outgoing): Outgoing["nodes"] {
  return "label" in samplesOf(nodes)
    ? nodes.map(({ name, attributes }) => ({ name, attributes: { name, ...attributes } }))
    : nodes;
}
