import { expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { problemOf } from "../support/helpers.js";

test("tidying that runs out of work keeps the proof, saves links, and gives the same answer again", async () => {
  const problem = problemOf(
    generate({ graph: "lattice", nodes: 10_000, targets: "tree", spread: 10, seed: 1 }),
  );
  const plain = await solve(problem, { tidy: false });
  const tidied = await solve(problem);
  expect(tidied.status).toBe("optimal");
  expect(tidied.value).toBeCloseTo(plain.value, 6);
  expect(tidied.changes.length).toBeLessThan(0.85 * plain.changes.length);
  expect((await solve(problem)).changes).toEqual(tidied.changes);
});

test("one path in a large network is spared two fifths of its changes", async () => {
  const changed = { plain: 0, tidied: 0 };
  for (let seed = 1; seed <= 8; seed++) {
    const problem = problemOf(generate({ graph: "lattice", nodes: 2500, spread: 4, seed }));
    changed.plain += (await solve(problem, { tidy: false })).changes.length;
    changed.tidied += (await solve(problem)).changes.length;
  }
  expect(changed.tidied).toBeLessThan(0.6 * changed.plain);
});
