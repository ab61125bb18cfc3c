import { expect, test } from "vitest";
import { solveText } from "../support/helpers.js";
import { forAll } from "../support/random-problems.js";
import { Coverage } from "./coverage.js";
import { specs } from "./random-specs.js";
import { isFeasible, validWeights } from "./reference/answers.js";
import { demandsOf } from "./reference/demands.js";
import { changedCount } from "./reference/weights.js";
import { nodeName, textOf } from "./text.js";

const INFEASIBLE = { infeasible: 100 };

async function conflictOf(spec) {
  const solution = await solveText(textOf(spec));
  expect(solution.status, solution.reason).toBe("infeasible");
  return solution.conflict;
}

/** The spec with only the targets, the classes and the `limit` that the conflict names. All ranges stay. */
function namedPart(spec, { targets, classes = [], linkLimit }) {
  return {
    ...spec,
    targets: spec.targets.filter(({ line }) => targets.includes(line)),
    links: spec.links.map((link) => (classes.includes(link.class) ? link : { ...link, class: undefined })),
    limit: linkLimit?.value,
  };
}

/** The spec's demands, with each `route` and `keep` cut down to these pairs. */
function demandsFor(spec, pairs) {
  const isListed = ({ lines, from, to }) =>
    pairs.some((pair) => pair.line === lines[0] && pair.from === nodeName(from) && pair.to === nodeName(to));
  return demandsOf(spec).filter((demand) => demand.from === undefined || isListed(demand));
}

test("a minimal conflict has no answer, needs each of its targets, and names enough pairs", async () => {
  const coverage = new Coverage();
  let conflicts = 0;
  let notMinimal = 0;
  await forAll(specs({ keep: INFEASIBLE }), 300, async (spec) => {
    const conflict = await conflictOf(spec);
    const { minimal, message, pairs = [], classes = [] } = conflict;
    conflicts++;
    if (!minimal) {
      notMinimal++;
      return;
    }
    const part = namedPart(spec, conflict);
    expect(part.targets).toHaveLength(conflict.targets.length);
    expect(isFeasible(part), message).toBe(false);
    for (const target of part.targets) {
      const targets = part.targets.filter((other) => other !== target);
      expect(isFeasible({ ...part, targets }), `line ${target.line} should be needed: ${message}`).toBe(true);
    }
    expect(isFeasible(part, demandsFor(part, pairs)), `too few pairs: ${JSON.stringify(pairs)}`).toBe(false);
    coverage.add({
      severalTargets: part.targets.length > 1,
      route: part.targets.some(({ kind }) => kind === "route"),
      keep: part.targets.some(({ kind }) => kind === "keep"),
      fewerPairs: demandsFor(part, pairs).length < demandsOf(part).length,
      class: classes.length > 0,
    });
  });
  coverage.expectEach(5);
  expect(notMinimal).toBeLessThan(conflicts / 10);
});

test("when `limit` is too low, the conflict says how many links it takes", async () => {
  const coverage = new Coverage();
  const tooFew = specs({ limits: 100, keep: INFEASIBLE }).filter((spec) =>
    isFeasible({ ...spec, limit: undefined }),
  );
  await forAll(tooFew, 60, async (spec) => {
    const conflict = await conflictOf(spec);
    const unlimited = validWeights({ ...spec, limit: undefined });
    const needed = Math.min(...unlimited.map((weights) => changedCount(spec, weights)));
    expect(conflict.linkLimit).toMatchObject({ value: spec.limit, needed });
    expect(needed).toBeGreaterThan(spec.limit);
    coverage.add({ oneMore: needed === spec.limit + 1, severalMore: needed > spec.limit + 1 });
  });
  coverage.expectEach(5);
});
