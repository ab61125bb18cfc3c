import { describe, expect, test } from "vitest";
import { applyChanges, check, solve } from "../../src/index.js";
import { groupTargets } from "../../src/problem/groups.js";
import { withLinks } from "../../src/problem/problem.js";
import { allRules, bruteForce, isFeasible, keeps, weightsAfter } from "../support/brute-force.js";
import { lines, problemOf, solveText } from "../support/helpers.js";
import { forAll, problems } from "../support/random-problems.js";

const EVERYTHING = ["paths", "trees", "limits", "margin", "failures", "integer", "decimals"];

test.each([
  ["total", 500],
  ["largest", 300],
  ["count", 150],
])("minimize %s agrees with brute force under any mix of features", async (objective, runs) => {
  let changed = 0;
  await forAll(
    problems([...EVERYTHING, objective], { nodes: 5, links: objective === "count" ? 8 : 11 }),
    runs,
    async (text) => {
      const problem = problemOf(text);
      const [solution, expected] = [await solve(problem), bruteForce(problem)];
      expect(solution.status).toBe(expected ? "optimal" : "infeasible");
      if (!expected) {
        return;
      }
      const total = solution.changes.reduce(
        (sum, change) => sum + problem.links.cost[change.link] * Math.abs(change.new - change.old),
        0,
      );
      expect([solution.value, total]).toEqual([
        expect.closeTo(expected.value, 6),
        expect.closeTo(expected.total, 6),
      ]);
      expect(keeps(allRules(problem), weightsAfter(problem, solution))).toBe(true);

      const applied = problemOf(applyChanges(text, solution.changes));
      expect(check(applied).filter(({ met }) => !met)).toEqual([]);
      expect((await solve(applied)).changes).toEqual([]);
      changed += Number(expected.value > 0);
    },
  );
  expect(changed).toBeGreaterThan(runs / 4);
});

test("whole weights are optimal where the continuous optimum is fractional", async () => {
  let fractional = 0;
  await forAll(problems(["paths", "margin"], { nodes: 7, links: 13 }), 400, async (text) => {
    const relaxed = await solveText(text);
    if (relaxed.changes.every((change) => Number.isInteger(change.new))) {
      return;
    }
    const problem = problemOf(`${text}weights integer\n`);
    expect(await solve(problem)).toMatchObject({
      status: "optimal",
      value: expect.closeTo(bruteForce(problem).value, 6),
    });
    fractional++;
  });
  expect(fractional).toBeGreaterThan(20);
});

test("count needs no range, however far a weight must go", async () => {
  const text = lines(
    "minimize count",
    "a -> b 1e9 fixed",
    "b -> d 1e9 fixed",
    "a -> c 5",
    "c -> d 5 cost 2",
    "a -> d 7",
    "path a -> b -> d",
  );
  expect((await solveText(text)).changes.map((change) => change.new)).toEqual([2e9 - 5, 2e9]);
});

describe("conflicts", () => {
  test("every one is minimal, in its targets and in its limits, and its advice works", async () => {
    const seen = { several: 0, limits: 0, advice: 0 };
    await forAll(problems(EVERYTHING), 700, async (text) => {
      const problem = problemOf(text);
      const { conflict } = await solve(problem);
      if (!conflict) {
        return;
      }
      expect(conflict.minimal).toBe(true);
      const clashing = {
        ...problem,
        targets: problem.targets.filter(({ line }) => conflict.targets.includes(line)),
      };
      const groups = groupTargets(clashing);
      for (const group of groups) {
        expect(
          isFeasible({
            ...problem,
            targets: clashing.targets.filter((target) => !group.targets.includes(target)),
          }),
        ).toBe(true);
      }

      const linkOn = (line) => problem.links.line.indexOf(line);
      const limitedBy = (limits) => {
        const ranges = { min: problem.links.min.map(() => 0), max: problem.links.max.map(() => Infinity) };
        for (const { line, side, value } of limits) {
          ranges[side][linkOn(line)] = value;
        }
        return withLinks(clashing, ranges);
      };
      expect(isFeasible(limitedBy(conflict.limits))).toBe(false);
      for (const limit of conflict.limits) {
        expect(isFeasible(limitedBy(conflict.limits.filter((other) => other !== limit)))).toBe(true);
        if (limit.needed === undefined) {
          continue;
        }
        const movedTo = (value) =>
          withLinks(clashing, { [limit.side]: problem.links[limit.side].with(linkOn(limit.line), value) });
        expect(isFeasible(movedTo(limit.needed))).toBe(true);
        expect(isFeasible(movedTo(limit.needed + (limit.side === "min" ? 0.01 : -0.01)))).toBe(false);
        seen.advice++;
      }
      seen.several += Number(groups.length > 1);
      seen.limits += Number(conflict.limits.length > 0);
    });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  });

  test("two ways between the same nodes are named", async () => {
    const text = lines(
      "margin 1",
      "a -> b",
      "b -> d",
      "a -> c",
      "c -> d",
      "d -> e",
      "path x: a -> b -> d",
      "path d -> e",
      "path y: a -> c -> d -> e",
    );
    const { conflict } = await solveText(text);
    expect(conflict).toMatchObject({ targets: [7, 9], links: [] });
    expect(conflict.message).toContain(
      "x (line 7) and y (line 9) take different ways from a to d: a → b → d and a → c → d",
    );
  });

  test("the limit to loosen is named, with how far", async () => {
    const { conflict } = await solveText(
      lines("a -> b 5 fixed", "b -> c 5 in 4..", "a -> c 2 in ..7", "path a -> b -> c"),
    );
    expect(conflict.limits.map(({ line, side, needed }) => [line, side, needed])).toEqual([
      [1, "min", 3],
      [2, "min", 2],
      [3, "max", 9],
    ]);
    expect(conflict.message).toContain("a -> c (line 3) rise to 9");
  });
});

describe("explanations", () => {
  test("every change has a reason, and undoing the change lets that rival in", async () => {
    let rivals = 0;
    await forAll(problems([...EVERYTHING, "total", "largest", "count"]), 500, async (text) => {
      const problem = problemOf(text);
      const solution = await solve(problem, { explain: true });
      for (const change of solution.changes) {
        expect(change.reasons).not.toEqual([]);
        const undone = weightsAfter(problem, solution).with(change.link, change.old);
        const length = (route) =>
          route.lines.reduce((sum, line) => sum + undone[problem.links.line.indexOf(line)], 0);
        for (const { rival, stretch } of change.reasons.filter(({ kind }) => kind === "rival")) {
          expect([rival.nodes[0], rival.nodes.at(-1)]).toEqual([stretch.nodes[0], stretch.nodes.at(-1)]);
          expect(length(rival)).toBeLessThan(length(stretch) + problem.margin - 1e-9);
          rivals++;
        }
      }
    });
    expect(rivals).toBeGreaterThan(200);
  });

  test("a target shows its lengths, today's winner and where they differ", async () => {
    const { targets } = await solveText(
      lines(
        "s -> a 1 fixed",
        "a -> b 4",
        "b -> c 4 fixed",
        "a -> c 5 fixed",
        "c -> t 1 fixed",
        "path s -> a -> b -> c -> t",
      ),
    );
    expect(targets).toMatchObject([
      {
        before: 10,
        after: 7,
        excess: 3,
        rival: { nodes: ["s", "a", "c", "t"] },
        differs: { target: { nodes: ["a", "b", "c"] }, rival: { nodes: ["a", "c"] } },
      },
    ]);
  });
});

describe("side effects", () => {
  /** The shortest routes between every two nodes, found by listing all routes. */
  function shortestRoutes({ graph }, weights) {
    const found = new Map();
    const walk = (nodes, arcs, length) => {
      const key = `${nodes[0]} ${nodes.at(-1)}`;
      if (arcs.length > 0) {
        found.set(key, [...(found.get(key) ?? []), { length, arcs: arcs.join() }]);
      }
      for (let arc = 0; arc < 2 * graph.linkCount; arc++) {
        if (!graph.allows(arc) || graph.tail(arc) !== nodes.at(-1) || nodes.includes(graph.head(arc))) {
          continue;
        }
        walk([...nodes, graph.head(arc)], [...arcs, arc], length + weights[arc >> 1]);
      }
    };
    for (let node = 0; node < graph.nodeCount; node++) {
      walk([node], [], 0);
    }
    const shortest = (routes) =>
      routes.filter(({ length }) => routes.every((other) => length <= other.length)).map(({ arcs }) => arcs);
    return new Map([...found].map(([key, routes]) => [key, shortest(routes).join(";")]));
  }

  test("they are exactly the other pairs whose shortest routes differ", async () => {
    let moved = 0;
    await forAll(problems([]), 400, async (text) => {
      const problem = problemOf(text.length % 3 ? `${text.replaceAll(" 0  ", " 1  ")}weights 1..` : text);
      const { graph, targets } = problem;
      const solution = await solve(problem, { sideEffects: true });
      const [before, after] = [problem.links.weight, weightsAfter(problem, solution)].map((weights) =>
        shortestRoutes(problem, weights),
      );
      const same = (from, to) => (graph.twoWay.includes(0) ? `${from} ${to}` : [from, to].sort().join(" "));
      const pairs = [...before.keys()].filter(
        (key) =>
          key === same(...key.split(" ")) &&
          !targets.some(({ root, arcs }) => key === same(root, graph.head(arcs.at(-1)))),
      );
      const expected = pairs.filter((key) => before.get(key) !== after.get(key)).length;
      expect(solution.sideEffects).toMatchObject({ pairs: pairs.length, sampled: false });
      // Among cycles of weight 0, a moved pair may be missed, but none is made up.
      const hasZeros = [...problem.links.weight, ...weightsAfter(problem, solution)].includes(0);
      expect(solution.sideEffects.moved).toBeLessThanOrEqual(expected);
      if (hasZeros) {
        return;
      }
      expect(solution.sideEffects.moved).toBe(expected);
      moved += expected;
    });
    expect(moved).toBeGreaterThan(100);
  });

  test("above 2,000 nodes they come from a sample that repeats, and only on request", async () => {
    const ring = Array.from({ length: 2100 }, (_, i) => `${i} -> ${(i + 1) % 2100}`);
    const text = lines(...ring, "0 -> 2 5 cost 0.5", "path 0 -> 2");
    const [first, second] = [
      await solveText(text, { sideEffects: true }),
      await solveText(text, { sideEffects: true }),
    ];
    expect(first.sideEffects).toMatchObject({
      sampled: true,
      routes: expect.arrayContaining([expect.objectContaining({ kind: "tied" })]),
    });
    expect(second.sideEffects.moved).toBe(first.sideEffects.moved);
    expect((await solveText(text)).sideEffects).toBeUndefined();
  });
});
