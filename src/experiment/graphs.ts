// The random graphs of the thesis (§2.1.3, with the parameters of §4.1.1), each in time linear in its size.

import type { Random } from "../graph/random.js";
import type { Position } from "../problem/problem.js";

export const GRAPHS = ["er", "ba", "lattice", "configuration"] as const;
export type GraphModel = (typeof GRAPHS)[number];

export const GRAPH_TITLES: Record<GraphModel, string> = {
  er: "Erdős–Rényi",
  ba: "Barabási–Albert",
  lattice: "2D lattice",
  configuration: "Configuration",
};

type Join = (a: number, b: number) => void;

/** Calls `link` once for each link of a new graph. */
export function randomGraph(
  model: GraphModel,
  nodes: number,
  directed: boolean,
  random: Random,
  link: Join,
): void {
  const eitherWay: Join = (a, b) => {
    if (directed && random.next() < 0.5) {
      link(b, a);
    } else {
      link(a, b);
    }
  };
  if (model === "er") {
    erdosRenyi(nodes, random, eitherWay);
  } else if (model === "ba") {
    barabasiAlbert(nodes, random, eitherWay);
  } else if (model === "lattice") {
    lattice(nodes, link);
  } else {
    configuration(nodes, directed, random, link);
  }
}

/** About how many links a graph will have. */
export function expectedLinks(model: GraphModel, nodes: number): number {
  return nodes * { er: Math.log(nodes), ba: 1, lattice: 2, configuration: 2.75 }[model];
}

/** G(N, 2 ln N / N). It jumps from one link to the next in place of trying each pair (Batagelj and Brandes 2005). */
function erdosRenyi(nodes: number, random: Random, join: Join): void {
  const logOfMiss = Math.log(1 - (2 * Math.log(nodes)) / nodes);
  let high = 1;
  let low = -1;
  while (high < nodes) {
    low += 1 + Math.floor(Math.log(1 - random.next()) / logOfMiss);
    while (low >= high && high < nodes) {
      low -= high;
      high++;
    }
    if (high < nodes) {
      join(low, high);
    }
  }
}

const HUBS = 5;

/** G(N, 5, 1): five hubs, all joined; each later node joins one earlier node, chosen in proportion to its degree. */
function barabasiAlbert(nodes: number, random: Random, join: Join): void {
  // A node is listed once for each of its links, so a uniform draw is in proportion to degree.
  const ends: number[] = [];
  const add: Join = (a, b) => {
    ends.push(a, b);
    join(a, b);
  };
  for (let node = 1; node < nodes; node++) {
    if (node >= HUBS) {
      add(ends[random.below(ends.length)], node);
    } else {
      for (let hub = 0; hub < node; hub++) {
        add(hub, node);
      }
    }
  }
}

/** The squarest rectangle, which gives the thesis's 5 × 2 up to 40 × 25. If that is too long, the last row is left short. */
function latticeWidth(nodes: number): number {
  let height = Math.floor(Math.sqrt(nodes));
  while (nodes % height !== 0) {
    height--;
  }
  const width = nodes / height;
  return width <= 3 * height ? width : Math.ceil(Math.sqrt(nodes));
}

export function latticePositions(nodes: number): Position[] {
  const width = latticeWidth(nodes);
  return Array.from({ length: nodes }, (_, node) => [node % width, Math.floor(node / width)]);
}

/** Links run toward larger coordinates. */
function lattice(nodes: number, join: Join): void {
  const width = latticeWidth(nodes);
  for (let node = 0; node < nodes; node++) {
    if ((node + 1) % width !== 0 && node + 1 < nodes) {
      join(node, node + 1);
    }
    if (node + width < nodes) {
      join(node, node + width);
    }
  }
}

const MOST_HALF_LINKS = 10;

/** G(N, [1, 10]), without self-loops and repeats. The shuffle already gives each link a random direction. */
function configuration(nodes: number, directed: boolean, random: Random, join: Join): void {
  const halves: number[] = [];
  for (let node = 0; node < nodes; node++) {
    for (let left = 1 + random.below(MOST_HALF_LINKS); left > 0; left--) {
      halves.push(node);
    }
  }
  random.shuffle(halves);
  const seen = new Set<number>();
  for (let i = 1; i < halves.length; i += 2) {
    const a = halves[i - 1];
    const b = halves[i];
    const pair = directed || a < b ? a * nodes + b : b * nodes + a;
    if (a !== b && !seen.has(pair)) {
      seen.add(pair);
      join(a, b);
    }
  }
}
