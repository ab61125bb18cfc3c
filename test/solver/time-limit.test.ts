// The clock is replaced by one that ticks each time it is read, so these tests do not depend on speed.
import { afterEach, expect, test, vi } from "vitest";
import { solve } from "../../src/index.js";
import { faultOf } from "../../src/verify/verify.js";
import { weightsAfter } from "../support/brute-force.js";
import { problemOf, solveText, TRIANGLE } from "../support/helpers.js";
import { forAll, problems } from "../support/random-problems.js";

afterEach(() => vi.restoreAllMocks());

function tickingClock() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 100_000));
}

test("wherever time runs out, the result is a verified answer with a true bound, or says why there is none", async () => {
  const seen = { feasible: 0, stopped: 0 };
  await forAll(
    problems(["paths", "trees", "integer", "total", "largest", "count"], { nodes: 14, links: 40 }),
    25,
    async (text) => {
      const problem = problemOf(text);
      const optimum = (await solve(problem)).value;
      tickingClock();
      for (const ticks of [1, 4, 12, 24, 40, 80, 160]) {
        const solution = await solve(problem, { timeLimit: 100 * ticks });
        expect(solution.bound).toBeLessThanOrEqual(optimum + 1e-9);
        if (solution.status === "stopped") {
          expect(solution.reason).toContain("time limit");
        } else {
          expect(faultOf(problem, Float64Array.from(weightsAfter(problem, solution)))).toBeUndefined();
          expect(solution.gap).toBeCloseTo(solution.value && 1 - solution.bound / solution.value);
          if (solution.status === "optimal") {
            expect(solution.value).toBeCloseTo(optimum);
          }
        }
        seen[solution.status]++;
      }
      vi.restoreAllMocks();
    },
  );
  expect(Math.min(seen.feasible, seen.stopped)).toBeGreaterThan(10);
});

test("progress tells the round, the bound and the best value", async () => {
  tickingClock();
  const reports = [];
  await solveText(TRIANGLE, { onProgress: (progress) => reports.push(progress) });
  expect(reports.at(-1)).toMatchObject({ round: 1, bound: 3, best: 3 });
});
