// Shortcuts that only large problems take must end at the optimum that HiGHS finds for the whole model.
import { expect, test } from "vitest";
import { build, generate, solve } from "../../src/index.js";
import { meetsTargets, wholeModel } from "../bench/baselines.js";
import { city } from "../support/city.js";
import { problemOf } from "../support/helpers.js";

test.each([
  ["a wide tree", { graph: "lattice", nodes: 2500, targets: "tree", spread: 10 }],
  ["a wide tree of one-way links", { graph: "configuration", nodes: 2800, directed: true, targets: "tree" }],
  ["many paths", { graph: "lattice", nodes: 100, targets: "paths", count: 100, spread: 3 }],
  ["many one-way paths", { graph: "er", nodes: 70, directed: true, targets: "paths", count: 200, spread: 3 }],
])("%s", async (_, options) => {
  const problem = problemOf(generate({ seed: 1, ...options }));
  const solution = await solve(problem);
  expect(solution.status).toBe("optimal");
  expect(meetsTargets(problem, solution)).toBe(true);
  expect(solution.value).toBeCloseTo(wholeModel(problem).value, 6);
});

test("where many paths force ties, a weight that must be 0 is not left at 1e-11", async () => {
  const { links, trips } = city({ side: 18, trips: 300, noise: 0.99, seed: 3 });
  const sevenths = links.map((link) => ({ ...link, weight: link.weight / 7 }));
  const { status, changes } = await solve(build({ links: sevenths, targets: trips }).problem, {
    tidy: false,
  });
  expect(status).toBe("optimal");
  expect(changes.filter((change) => change.new === 0).length).toBeGreaterThan(800);
  expect(changes.filter((change) => change.new > 0 && change.new < 1e-7)).toEqual([]);
});
