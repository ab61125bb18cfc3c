// What ISPP is measured against. Neither shares code with it.
import loadHighs from "highs";

/** Returns a function that runs one full Dijkstra search, with the graph already laid out in its best order. */
export function plainDijkstra({ graph, links }) {
  const { first, arcs, heads } = graph.outgoing;
  const weights = Float64Array.from(arcs, (arc) => links.weight[arc >> 1]);
  const distance = new Float64Array(graph.nodeCount);
  // A binary heap, written out in the loop so that the baseline pays for no calls.
  const keys = new Float64Array(arcs.length + 2);
  const nodes = new Int32Array(arcs.length + 2);
  return (source) => {
    distance.fill(Infinity);
    distance[source] = 0;
    keys[0] = 0;
    nodes[0] = source;
    let size = 1;
    while (size > 0) {
      const here = keys[0];
      const node = nodes[0];
      size--;
      const last = keys[size];
      let hole = 0;
      for (let child = 1; child < size; child = 2 * hole + 1) {
        child += +(keys[child + 1] < keys[child]);
        if (keys[child] >= last) {
          break;
        }
        keys[hole] = keys[child];
        nodes[hole] = nodes[child];
        hole = child;
      }
      keys[hole] = last;
      nodes[hole] = nodes[size];
      if (here > distance[node]) {
        continue;
      }
      for (let slot = first[node], end = first[node + 1]; slot < end; slot++) {
        const there = here + weights[slot];
        if (there >= distance[heads[slot]]) {
          continue;
        }
        distance[heads[slot]] = there;
        for (hole = size; hole > 0 && keys[(hole - 1) >> 1] > there; hole = (hole - 1) >> 1) {
          keys[hole] = keys[(hole - 1) >> 1];
          nodes[hole] = nodes[(hole - 1) >> 1];
        }
        keys[hole] = there;
        nodes[hole] = heads[slot];
        size++;
      }
    }
    return distance;
  };
}

/** Whether every target is shortest under the solution's weights, by the search above. */
export function meetsTargets(problem, { changes }) {
  const { graph, targets } = problem;
  const weight = problem.links.weight.slice();
  for (const change of changes) {
    weight[change.link] = change.new;
  }
  const search = plainDijkstra({ graph, links: { weight } });
  return (
    weight.every((each) => each >= 0) &&
    targets.every(({ root, arcs }) => {
      const distance = search(root);
      return arcs.every(
        (arc) => distance[graph.tail(arc)] + weight[arc >> 1] - distance[graph.head(arc)] < 1e-8,
      );
    })
  );
}

const highs = await loadHighs();

/** HiGHS, with its default settings, on the whole model: a distance for each root and node. Only its solve is timed. */
export function wholeModel({ graph, links, targets }) {
  const { linkCount, nodeCount } = graph;
  const roots = [...new Set(targets.map(({ root }) => root))];
  const numCols = 2 * linkCount + roots.length * nodeCount;
  // The columns are each link's rise, each link's fall, and then the distances.
  const colCost = new Float64Array(numCols).fill(1, 0, 2 * linkCount);
  const colLower = new Float64Array(numCols);
  const colUpper = new Float64Array(numCols).fill(Infinity);
  colUpper.set(links.weight, linkCount);
  const indices = [];
  const values = [];
  const rowLower = [];
  const rowUpper = [];
  roots.forEach((root, r) => {
    const distance = (node) => 2 * linkCount + r * nodeCount + node;
    const tight = new Set(targets.filter((target) => target.root === root).flatMap(({ arcs }) => [...arcs]));
    colUpper[distance(root)] = 0;
    for (const arc of graph.outgoing.arcs) {
      indices.push(distance(graph.head(arc)), distance(graph.tail(arc)), arc >> 1, linkCount + (arc >> 1));
      values.push(1, -1, -1, 1);
      rowLower.push(tight.has(arc) ? links.weight[arc >> 1] : -Infinity);
      rowUpper.push(links.weight[arc >> 1]);
    }
  });
  const numRows = rowLower.length;
  const matrix = {
    format: "csr",
    numRows,
    numCols,
    starts: Array.from({ length: numRows + 1 }, (_, row) => 4 * row),
    indices,
    values,
  };
  return highs.withModel(
    { numCols, numRows, colCost, colLower, colUpper, rowLower, rowUpper, matrix },
    (model) => {
      model.options.set({ output_flag: false });
      const started = performance.now();
      model.run();
      return { milliseconds: performance.now() - started, value: model.getObjectiveValue() };
    },
  );
}
