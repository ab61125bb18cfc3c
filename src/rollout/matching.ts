// Finds each interface of one file in another, whatever the order of their lines. It goes by interface rather than by
// link, because an import writes one `--` link where the ends are equal and two `->` links where they are not.

import { linkOf } from "../graph/graph.js";
import type { Problem } from "../problem/problem.js";
import { portOf } from "../problem/routers.js";
import { arcsOf } from "./one-way.js";
import { isInterfaceName } from "./safe-names.js";

export interface Interface {
  readonly arc: number;
  readonly from: string;
  readonly to: string;
  readonly twoWay: boolean;
  readonly port?: string;
  readonly name?: string;
  readonly line: number;
  readonly weight: number;
}

export interface Matching {
  /** By arc of the first problem, in ascending order. */
  readonly pairs: ReadonlyMap<number, readonly [old: Interface, fresh: Interface]>;
  readonly removed: readonly Interface[];
  readonly added: readonly Interface[];
}

/** What may tell parallel links apart. Undefined where it says nothing. */
type Clue = (each: Interface) => string | number | boolean | undefined;

export function matchInterfaces(problem: Problem, newProblem: Problem): Matching {
  const removed = new Set(interfacesOf(problem));
  const added = new Set(interfacesOf(newProblem));
  const clues: Clue[] = [({ port }) => port, ({ name }) => name];
  // Where the links kept their order, that says more than a weight that one took over from another.
  if (orderOf(removed) !== orderOf(added)) {
    clues.push(({ twoWay, weight }) => `${twoWay} ${weight}`);
  }
  clues.push(
    ({ twoWay }) => twoWay,
    () => true,
  );

  const pairs: [Interface, Interface][] = [];
  for (const clue of clues) {
    const keyOf = (each: Interface): string => JSON.stringify([each.from, each.to, clue(each)]);
    const candidates = new Map<string, Set<Interface>>();
    for (const fresh of added) {
      const key = keyOf(fresh);
      candidates.set(key, (candidates.get(key) ?? new Set<Interface>()).add(fresh));
    }
    for (const old of removed) {
      const alike = clue(old) === undefined ? undefined : candidates.get(keyOf(old));
      const fresh = alike && firstThatFits(old, alike);
      if (fresh) {
        pairs.push([old, fresh]);
        alike.delete(fresh);
        added.delete(fresh);
        removed.delete(old);
      }
    }
  }
  pairs.sort(([a], [b]) => a.arc - b.arc);
  return {
    pairs: new Map(pairs.map((pair) => [pair[0].arc, pair])),
    removed: [...removed],
    added: [...added],
  };
}

function interfacesOf(problem: Problem): Interface[] {
  const { graph, nodes, links, routers } = problem;
  return Array.from(arcsOf(problem), (arc) => {
    const link = linkOf(arc);
    const port = portOf(routers, arc);
    return {
      arc,
      from: nodes.names[graph.tail(arc)],
      to: nodes.names[graph.head(arc)],
      twoWay: graph.twoWay[link] === 1,
      port: port === "?" ? undefined : port,
      name: links.names.get(link),
      line: links.line[link],
      weight: links.weight[link],
    };
  });
}

function orderOf(interfaces: Iterable<Interface>): string {
  return JSON.stringify(Array.from(interfaces, ({ from, to }) => [from, to]));
}

function firstThatFits(old: Interface, candidates: Iterable<Interface>): Interface | undefined {
  for (const fresh of candidates) {
    if (canBeSame(old, fresh)) {
      return fresh;
    }
  }
  return undefined;
}

/** An address and a name can be one interface. Two names cannot, nor can two addresses. */
function canBeSame(a: Interface, b: Interface): boolean {
  if (a.port !== undefined && b.port !== undefined && isInterfaceName(a.port) === isInterfaceName(b.port)) {
    return a.port === b.port;
  }
  return a.name === undefined || b.name === undefined || a.name === b.name;
}
