import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { parse } from "../../src/index.js";
import { plainDijkstra, wholeModel } from "./baselines.js";
import { geometricMean, median, ms, problemFor, report, rounded, time, timeSolve } from "./measure.js";

const SEEDS = [1, 2, 3];
/** They force many ties, where rounding can keep a solver busy. */
const OBSERVED_PATHS = "../shared/acceptance/hard/borlange-1000-paths.ispp";

/** Erdős–Rényi, lattice and configuration graphs of 1,000 nodes, directed and undirected. */
const thousandNodes = (options) =>
  ["er", "lattice", "configuration"].flatMap((graph) =>
    [true, false].flatMap((directed) =>
      SEEDS.map((seed) => problemFor({ graph, directed, seed, nodes: 1000, ...options })),
    ),
  );

const KINDS = [
  ["one path of up to 50 links", { targets: "path", hops: 50 }],
  ["a spanning tree", { targets: "tree" }],
  ["five paths of up to 20 links", { targets: "paths", hops: 20 }],
];

async function warmedUp(options) {
  const problems = thousandNodes(options);
  for (const problem of problems) {
    await timeSolve(problem, 5);
  }
  return problems;
}

export async function highs() {
  for (const [kind, options] of KINDS) {
    const ours = [];
    const theirs = [];
    for (const problem of await warmedUp(options)) {
      const solved = await timeSolve(problem, 7);
      const baseline = wholeModel(problem);
      assert(
        Math.abs(solved.value - baseline.value) < 1e-6 * baseline.value + 1e-7,
        "HiGHS finds another optimum.",
      );
      ours.push(solved.milliseconds);
      theirs.push(baseline.milliseconds);
    }
    const [us, them] = [ours, theirs].map(geometricMean);
    report(
      `Against HiGHS on the whole model: ${kind}`,
      them / us,
      "× faster",
      `${ms(us)} against ${ms(them)}`,
    );
  }
}

async function withAndWithoutTidying(work, problems, runs) {
  const ratios = [];
  const changed = { tidy: 0, plain: 0 };
  for (const problem of problems) {
    const plain = await timeSolve(problem, runs);
    const tidy = await timeSolve(problem, runs, { tidy: true });
    assert(Math.abs(tidy.value - plain.value) < 1e-6 * plain.value + 1e-7, "Tidying changes the total.");
    ratios.push(tidy.milliseconds / plain.milliseconds);
    changed.tidy += tidy.changed;
    changed.plain += plain.changed;
  }
  const mean = (links) => rounded(links / problems.length).toLocaleString("en");
  report(
    `Tidying: ${work}`,
    geometricMean(ratios),
    "× the time without",
    `at worst ${rounded(Math.max(...ratios))}×; on average ${mean(changed.tidy)} links change against ${mean(changed.plain)}`,
  );
}

export async function tidying() {
  for (const [kind, options] of KINDS) {
    await withAndWithoutTidying(kind, await warmedUp(options), 5);
  }
  const large = SEEDS.map((seed) =>
    problemFor({ graph: "lattice", nodes: 100_000, targets: "tree", spread: 10, seed }),
  );
  await withAndWithoutTidying("spanning tree, 100,000-node lattice", large, 1);

  const work = "1,000 observed paths in Borlänge";
  if (existsSync(OBSERVED_PATHS)) {
    await withAndWithoutTidying(work, [parse(readFileSync(OBSERVED_PATHS, "utf8")).problem], 3);
  } else {
    console.log(`| Tidying: ${work} | skipped | ${OBSERVED_PATHS} is absent |`);
  }
}

async function inDijkstras(work, options, runs = 3) {
  const samples = [];
  for (const seed of SEEDS) {
    const problem = problemFor({ ...options, seed });
    const search = plainDijkstra(problem);
    const dijkstra = await time(options.nodes < 1e5 ? 99 : 9, (run) =>
      search(problem.targets[run % problem.targets.length].root),
    );
    const { milliseconds } = await timeSolve(problem, runs);
    samples.push({ ratio: milliseconds / dijkstra, milliseconds });
  }
  const ratios = samples.map(({ ratio }) => ratio);
  const spread = `${ratios.map(rounded).join(", ")} by seed`;
  report(
    work,
    geometricMean(ratios),
    " Dijkstras",
    `${spread}; ${ms(median(samples.map(({ milliseconds }) => milliseconds)))}`,
  );
}

export const route = () =>
  inDijkstras("One route, lattice of a million links", { graph: "lattice", nodes: 501_264, spread: 3 }, 5);
export const lattice = () =>
  inDijkstras("Spanning tree, 100,000-node lattice", {
    graph: "lattice",
    nodes: 100_000,
    targets: "tree",
    spread: 10,
  });
export const configuration = () =>
  inDijkstras("Spanning tree, 100,000-node configuration graph", {
    graph: "configuration",
    nodes: 100_000,
    targets: "tree",
    spread: 10,
  });
export const routes = () =>
  inDijkstras("100 routes, 10,000-node lattice", {
    graph: "lattice",
    nodes: 10_000,
    targets: "paths",
    count: 100,
    spread: 3,
  });
