import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BestSoFar } from "../../src/extension/best-so-far.js";
import { applyChanges, check, conclude, generate, InputError } from "../../src/index.js";
import { problemOf, solveText, TRIANGLE } from "../support/helpers.js";

const example = (name) => readFileSync(`examples/${name}.ispp`, "utf8");
const SEVERAL_PATHS = generate({ graph: "er", nodes: 20, targets: "paths", count: 4, hops: 5, seed: 2 });

async function answersOf(text, options?) {
  const answers = [];
  const solution = await solveText(text, { ...options, onAnswer: (answer) => answers.push(answer) });
  return { answers, solution };
}

test.each([
  ["several paths", `minimize count\n${SEVERAL_PATHS}`],
  ["classes", example("road-classes")],
  ["a drain", example("drain")],
  ["routes", example("firewall-pair")],
])(
  "each answer on the way to solving %s can be concluded and applied, and the last is the best",
  async (_, text) => {
    const { answers, solution } = await answersOf(text);
    expect(answers.at(-1).best).toBeCloseTo(solution.value, 9);
    for (const soFar of answers) {
      const answer = conclude(problemOf(text), structuredClone(soFar), { explain: true });
      expect(answer.value).toBeCloseTo(soFar.best, 9);
      expect(answer.bound).toBeLessThanOrEqual(solution.value + 1e-9);
      expect(answer.notes[0]).toContain("The search was stopped.");
      expect(answer.changes.some(({ reasons }) => reasons.length > 0)).toBe(true);
      expect(check(problemOf(applyChanges(text, answer.changes))).filter(({ met }) => !met)).toEqual([]);
    }
  },
);

test("an answer is optimal only if its bound says so", async () => {
  const [soFar] = (await answersOf(TRIANGLE)).answers;
  const withBound = (bound) => conclude(problemOf(TRIANGLE), { ...soFar, bound });
  expect(withBound(1.5)).toMatchObject({ status: "feasible", value: 3, bound: 1.5, gap: 0.5 });
  expect(withBound(3)).toMatchObject({ status: "optimal", gap: 0 });
});

test("a stopped solve keeps its last weights, with a bound that came after them", async () => {
  const [soFar] = (await answersOf(TRIANGLE)).answers;
  const best = new BestSoFar();
  best.take({ round: 1, bound: 1 });
  expect(best.final()).toBeUndefined();
  best.take({ ...soFar, bound: 1 });
  best.take({ round: 7, bound: 2 });
  expect(conclude(problemOf(TRIANGLE), best.final())).toMatchObject({ value: 3, bound: 2, rounds: 7 });
});

test("weights that do not meet the targets are refused", async () => {
  const [soFar] = (await answersOf(TRIANGLE)).answers;
  for (const weights of [Float64Array.of(2, 4, 3), Float64Array.of(2)]) {
    expect(() => conclude(problemOf(TRIANGLE), { ...soFar, weights })).toThrow(InputError);
  }
});
