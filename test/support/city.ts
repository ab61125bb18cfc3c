// A generated city, whose drivers go by planted factors and some noise of their own.
import { Random } from "../../src/graph/random.js";
import { ShortestPaths } from "../../src/graph/shortest-paths.js";
import { build } from "../../src/index.js";

export const PLANTED = { avenue: 0.7, street: 1, lane: 1.4 };

const classOf = (line) => ["avenue", "lane", "street", "lane", "street"][line % 5];

/** The input for `build`: a grid of one-way links, each with its class if `classes` is set. */
export function city({
  side,
  trips,
  noise = 0.15,
  planted = PLANTED,
  classes = false,
  tripsADriver = 1,
  seed = 1,
}) {
  const random = new Random("city", seed);
  const streets = [];
  for (let line = 0; line < side; line++) {
    for (let step = 1; step < side; step++) {
      for (const [a, b] of [
        [side * line + step - 1, side * line + step],
        [side * (step - 1) + line, side * step + line],
      ]) {
        const common = { weight: 80 + random.below(60), class: classOf(line) };
        streets.push({ from: `n${a}`, to: `n${b}`, ...common }, { from: `n${b}`, to: `n${a}`, ...common });
      }
    }
  }
  const { graph, nodes } = build({ links: streets }).problem;
  const search = new ShortestPaths(graph);
  const observed = [];
  while (observed.length < trips) {
    const felt = Float64Array.from(
      streets,
      (street) => street.weight * planted[street.class] * (1 + noise * (2 * random.next() - 1)),
    );
    const origin = random.below(graph.nodeCount);
    search.search(origin, felt);
    for (let trip = 0; trip < tripsADriver; trip++) {
      const destination = (origin + 1 + random.below(graph.nodeCount - 1)) % graph.nodeCount;
      observed.push({ path: graph.nodesAlong(search.routeTo(destination)).map((node) => nodes.names[node]) });
    }
  }
  const links = classes ? streets : streets.map(({ from, to, weight }) => ({ from, to, weight }));
  return { links, trips: observed };
}
